"""What a suite measures, and how it is put into words."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Run:
    """One solver on one problem. `solved` is the verdict of the driver's check."""

    seconds: float
    solved: bool
    evaluations: int = 0
    memory: int = 0
    local_searches: int = 0


@dataclass
class Findings:
    """A suite's Markdown, its ratios for the chart, its targets for the terminal, and dcopt's wrong answers."""

    blocks: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    ratios: dict[str, dict[str, float]] = field(default_factory=dict)

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Adds a table, padded so that it also reads well on a terminal."""
        cells = [list(header), *([str(cell) for cell in row] for row in rows)]
        widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
        cells.insert(1, ["-" * width for width in widths])
        self.blocks.append("\n".join("| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in cells))

    def plot(self, line: str, case: str, ratio: float) -> None:
        """Puts a peer's time over dcopt's on a line of the chart."""
        if 0 < ratio < math.inf:
            self.ratios.setdefault(line, {})[case] = float(f"{ratio:.3g}")

    def target(self, what: str, wanted: str, measured: str, is_met: bool) -> None:
        """Notes a target beside its measured value."""
        self.targets.append(f"{'met ' if is_met else 'MISS'}  {what}: {measured} (target {wanted})")

    def at_least(self, what: str, floor: float, ratio: float, is_valid: bool = True) -> None:
        """Notes a ratio's floor. A ratio is not valid if dcopt left some of its problems unsolved."""
        measured = times(ratio) + ("" if is_valid else ", with some unsolved")
        self.target(what, f"{floor:g}x", measured, is_valid and ratio >= floor)

    def verdict(self, problem: str, claimed: bool, is_right: bool) -> bool:
        """Whether dcopt solved a problem. A claim that fails its check is kept as a fault."""
        if claimed and not is_right:
            self.faults.append(problem)
        return bool(claimed and is_right)


def figure(value: float) -> str:
    """Two significant digits, or the whole number if that has more."""
    if not math.isfinite(value):
        return "-"
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def times(ratio: float) -> str:
    """A ratio."""
    return f"{figure(ratio)}x" if math.isfinite(ratio) else "-"


def speedup(ratio: float, ours: Iterable[Run], theirs: Iterable[Run]) -> str:
    """A peer's time over dcopt's, marked as a bound where one side left problems unsolved."""
    sides = (all(run.solved for run in ours), all(run.solved for run in theirs))
    marks = {(True, True): "", (True, False): "≥ ", (False, True): "≤ "}
    return marks[sides] + times(ratio) if sides in marks else "-"


def duration(seconds: float) -> str:
    """A time in a fitting unit."""
    unit, name = (1e-6, "µs") if seconds < 1e-3 else (1e-3, "ms") if seconds < 1 else (1, "s")
    return f"{figure(seconds / unit)} {name}" if math.isfinite(seconds) else "-"


def solved(runs: Sequence[Run]) -> int:
    """How many runs passed their check."""
    return sum(run.solved for run in runs)


def share(runs: Sequence[Run]) -> str:
    """The solved runs out of all."""
    return f"{solved(runs)}/{len(runs)}"


def total(runs: Iterable[Run]) -> float:
    """The seconds of all runs, solved or not."""
    return sum(run.seconds for run in runs)


def geometric_mean(values: Iterable[float]) -> float:
    """NaN for no values."""
    listed = list(values)
    return statistics.geometric_mean(listed) if listed else math.nan


def charged(run: Run, limit: float) -> float:
    """The time to reach a goal, where a run that never did counts as the limit."""
    return run.seconds if run.solved else limit


def median_time(runs: Sequence[Run], limit: float) -> str:
    """The median time to reach a goal, which is past the limit unless more than half of the runs did."""
    middle = statistics.median(charged(run, math.inf) for run in runs)
    return duration(middle) if math.isfinite(middle) else f"> {duration(limit)}"


def median_speedup(ours: Sequence[Run], theirs: Sequence[Run], limit: float) -> float:
    """The median ratio of times to reach a goal. A miss of dcopt's counts as zero, so it never flatters."""
    pairs = zip(ours, theirs, strict=True)
    return statistics.median(charged(peer, limit) / run.seconds if run.solved else 0 for run, peer in pairs)
