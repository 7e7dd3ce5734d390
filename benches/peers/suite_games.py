"""Nash equilibria beside QuantEcon, and the gain from a start."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

import native
from game_shapes import APPLIED
from game_solvers import TOLERANCE, Game, by_lemke_howson, by_minmax, draw
from native import AUTO, LEVEL, Array
from results import Findings, Run, duration, share, solved, speedup, total
from streams import Stream

CAPPINGS = (10, 30, 100, 1000, None)
LEVEL_TOLERANCE = 1e-4


class Row(NamedTuple):
    """Games of one family and size. `floor` is the target ratio; without one the target is to solve them all."""

    family: str
    n: int
    games: int
    quick_games: int
    limit: float
    floor: float | None


ROWS = (
    Row("uniform", 100, 200, 40, 1.0, 8),
    Row("uniform", 300, 40, 8, 1.0, 75),
    Row("uniform", 1000, 3, 1, 2.0, None),
    Row("covariance -0.5", 100, 20, 4, 1.0, 10),
    Row("covariance -0.5", 200, 3, 1, 2.0, None),
    Row("covariance -0.5", 300, 2, 1, 5.0, None),
    Row("covariance -0.9", 100, 40, 8, 1.0, 2),
    Row("covariance -0.9", 200, 5, 2, 2.0, 8),
    Row("zero-sum", 100, 40, 8, 1.0, 2),
    Row("zero-sum", 300, 10, 2, 1.0, 4),
    Row("full support", 100, 10, 3, 1.0, 2),
    Row("full support", 300, 4, 1, 1.0, 2),
    Row("degenerate", 30, 200, 40, 0.02, 2),
    Row("degenerate", 100, 12, 3, 0.25, None),
    *(Row(family, n, games, 3, 0.25, 2) for family in APPLIED for n, games in ((30, 100), (100, 20))),
)
RESTARTED = (("uniform", 100), ("covariance -0.5", 50), ("covariance -0.9", 100), ("zero-sum", 100))


def by_dcopt(
    findings: Findings,
    game: Game,
    limit: float,
    method: int = AUTO,
    tolerance: float = TOLERANCE,
    start: Array | None = None,
) -> tuple[Run, Array]:
    """A checked run, and its two strategies."""
    n = len(game.a)
    pair = np.zeros((2, n)) if start is None else start.copy()
    outcome = native.timed("nash_by_dcopt", n, *game, *pair, start is not None, method, tolerance, limit)
    is_solved = findings.verdict(f"game {n}", outcome.claimed, game.is_equilibrium(pair[0], pair[1], tolerance))
    return Run(outcome.seconds, is_solved, local_searches=outcome.local_searches), pair


def steadied(solve: Callable[[], Run]) -> Run:
    """A short run is made twice and the faster counts, since one interruption would swamp it."""
    first = solve()
    return first if first.seconds > 0.01 or not first.solved else min(first, solve(), key=lambda run: run.seconds)


def cost(runs: list[Run]) -> tuple[int, float]:
    """Orders settings by their failures, and then by their time. It only grows as runs are added."""
    return len(runs) - solved(runs), total(runs)


def best_peer(row: Row, games: list[Game], limit: float, favourite: str) -> tuple[str, list[Run]]:
    """QuantEcon at its best on these games. A setting is dropped once it cannot win, so the favourite goes first."""
    settings: dict[str, Callable[[Game], Run]] = {
        f"capping {capping}": partial(by_lemke_howson, capping=capping, limit=limit) for capping in CAPPINGS
    }
    if row.family == "zero-sum":
        settings = {"minmax": partial(by_minmax, limit=limit)}
    best: tuple[str, list[Run]] | None = None
    for name in sorted(settings, key=lambda name: name != favourite):
        runs: list[Run] = []
        for game in games:
            runs.append(steadied(partial(settings[name], game)))
            if best and cost(runs) >= cost(best[1]):
                break
        else:
            best = name, runs
    assert best
    return best


def mean_and_share(runs: list[Run]) -> str:
    """A cell of the table."""
    return f"{duration(total(runs) / len(runs))}, {share(runs)}"


def own_runs(
    findings: Findings, games: list[Game], limit: float, method: int, tolerance: float, allowance: float = np.inf
) -> list[Run]:
    """dcopt on the games in order, for as long as the allowance lasts."""

    def solve(game: Game) -> Run:
        return by_dcopt(findings, game, limit, method, tolerance)[0]

    runs: list[Run] = []
    for game in games:
        if total(runs) < allowance:
            runs.append(steadied(partial(solve, game)))
    return runs


def compare(findings: Findings, quick: bool) -> None:
    """The table of families."""
    rows, favourite = [], ""
    for row in ROWS:
        games = [draw(row.family, row.n, seed) for seed in range(row.quick_games if quick else row.games)]
        # A quick run cuts short only what is slow, so that its ratios remain lower bounds.
        limit = min(row.limit, 0.25 if row.floor else 0.05) if quick else row.limit
        ours = own_runs(findings, games, row.limit, AUTO, TOLERANCE)
        level = own_runs(findings, games, limit, LEVEL, LEVEL_TOLERANCE, 0.05 if quick else 1.0)
        loose = own_runs(findings, games[: len(level)], row.limit, AUTO, LEVEL_TOLERANCE)
        favourite, theirs = best_peer(row, games, limit, favourite)
        ratio = total(theirs) / total(ours)
        peer = f"{mean_and_share(theirs)} ({favourite if solved(theirs) else 'any setting'})"
        searched = sum(run.local_searches > 0 for run in ours)
        cells = [mean_and_share(ours), str(searched), peer, speedup(ratio, ours, theirs)]
        cells += [mean_and_share(level), speedup(total(level) / total(loose), loose, level)]
        rows.append([row.family, str(row.n), duration(limit), *cells])
        title, is_complete = f"{row.family} {row.n}", solved(ours) == len(ours)
        findings.plot("Games / QuantEcon", title, ratio)
        if row.floor:
            findings.at_least(title, row.floor, ratio, is_complete)
        else:
            findings.target(title, "all solved", f"{share(ours)}, QuantEcon {share(theirs)}", is_complete)
    header = ["Family", "n", "Limit", "dcopt: mean, solved", "Searched", "QuantEcon", "Ratio", "LEVEL", "Its ratio"]
    findings.table(header, rows)


def restart(findings: Findings, quick: bool) -> None:
    """The table of starts: each game is disturbed, and solved without and with the old equilibrium."""
    rows = []
    for family, n in RESTARTED:
        games = [draw(family, n, seed) for seed in range(4 if quick else 30)]
        pairs = [by_dcopt(findings, game, 1.0)[1] for game in games]
        for change in (1e-4, 1e-2):
            cold, warm = [], []
            for seed, (game, pair) in enumerate(zip(games, pairs, strict=True)):
                noise = change * game.a.std() * Stream(1000 + seed).normal(2 * n * n).reshape(2, n, n)
                moved = Game(game.a + noise[0], game.b + (-noise[0] if family == "zero-sum" else noise[1]))
                cold.append(by_dcopt(findings, moved, 1.0)[0])
                warm.append(by_dcopt(findings, moved, 1.0, start=pair)[0])
            gain = speedup(total(cold) / total(warm), warm, cold)
            findings.at_least(f"{family} {n}, moved by {change:.2%}, over no start", 1, total(cold) / total(warm))
            rows.append([family, str(n), f"{change:.2%}", mean_and_share(cold), mean_and_share(warm), gain])
    findings.table(["Family", "n", "Payoffs moved by", "No start: mean, solved", "`has_start`", "Gain"], rows)


def measure(findings: Findings, quick: bool) -> None:
    """Both tables."""
    compare(findings, quick)
    restart(findings, quick)
