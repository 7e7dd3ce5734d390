"""Linear programs in the shapes of applications, beside GLPK and HiGHS."""

import math

from lp_solvers import DCOPT, PEERS, Answer, Solver, fastest, is_near
from program_shapes import SHAPES, Shaped
from results import Findings, Run, duration, geometric_mean, share, solved, speedup, total
from streams import Stream

SPARSE_PEERS = ("GLPK", "HiGHS")
MOST_GROWTH = 15


def answers_of(solver: Solver, programs: list[Shaped], rounds: int) -> list[Answer]:
    """A solver's cold solves."""
    return [answer for (answer,) in fastest(solver, [(region, cost[None]) for region, cost in programs], rounds)]


def values_of(answers: list[Answer], programs: list[Shaped]) -> list[float]:
    """The cost of each answer, which is infinite unless it is claimed and feasible."""
    return [
        float(cost @ answer.x) if answer.claimed and region.contains(answer.x) else math.inf
        for answer, (region, cost) in zip(answers, programs, strict=True)
    ]


def race(findings: Findings, title: str, programs: list[Shaped], rounds: int) -> tuple[list[Run], dict[str, list[Run]]]:
    """dcopt's runs, and each peer's at its best setting. The optimum is the median of all the peers' values."""
    answers = {peer: [answers_of(solver, programs, rounds) for solver in PEERS[peer].values()] for peer in SPARSE_PEERS}
    values = [values_of(series, programs) for settings in answers.values() for series in settings]
    optima = [sorted(column)[len(column) // 2] for column in zip(*values, strict=True)]

    def checked(series: list[Answer]) -> list[Run]:
        rows = zip(series, values_of(series, programs), optima, strict=True)
        return [Run(answer.seconds, is_near(value, optimum)) for answer, value, optimum in rows]

    own = answers_of(DCOPT, programs, rounds)
    ours = checked(own)
    for answer, run in zip(own, ours, strict=True):
        findings.verdict(title, answer.claimed, run.solved)
    return ours, {
        peer: min(map(checked, settings), key=lambda runs: (-solved(runs), total(runs)))
        for peer, settings in answers.items()
    }


def measure(findings: Findings, quick: bool) -> None:
    """One row for each shape and size."""
    seeds, rounds = (1, 1) if quick else (4, 3)
    rows, over_highs = [], []
    for name, (draw, sizes) in SHAPES.items():
        times = []
        for size in sizes:
            title, programs = f"{name} {size}", [draw(size, Stream(seed)) for seed in range(seeds)]
            ours, peers = race(findings, title, programs, rounds)
            ratios = {peer: total(runs) / total(ours) for peer, runs in peers.items()}
            for peer, ratio in ratios.items():
                findings.at_least(f"{title}, {peer}", 1, ratio, solved(ours) == len(ours))
                findings.plot(f"LPs of applications / {peer}", title, ratio)
            shape = "{} x {}".format(*programs[0][0].a.shape)
            cells = [speedup(ratios[peer], ours, runs) for peer, runs in peers.items()]
            rows.append([title, shape, f"{duration(total(ours) / seeds)}, {share(ours)}", *cells])
            over_highs.append(ratios["HiGHS"])
            times.append(total(ours))
        if name.endswith("fit"):
            growth = times[1] / times[0]
            wanted = f"at most {MOST_GROWTH}x"
            findings.target(f"{name}, ten times the points", wanted, f"{growth:.0f}x", growth <= MOST_GROWTH)
    findings.table(["Program", "Size", "dcopt: mean, solved", *SPARSE_PEERS], rows)
    findings.at_least("HiGHS, geometric mean", 3, geometric_mean(over_highs))
