"""Dense linear programs, cold and warm, beside GLPK, HiGHS and DAQP."""

from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import nnls

from lp_solvers import DCOPT, PEERS, TOLERANCE, Answer, Polyhedron, Solver, fastest, is_near
from native import Array
from results import Findings, Run, duration, share, solved, speedup, total
from streams import Stream

# n: (programs, rounds)
FULL = {20: (40, 5), 50: (20, 3), 200: (5, 2)}
QUICK = {20: (10, 3), 50: (4, 2), 200: (1, 1)}
STARTS = {"cold": slice(0, 1), "new cost": slice(1, 4), "cost moved 10%": slice(4, 7)}
FLOORS: dict[str, dict[str, float]] = {
    "cold": {"GLPK": 7, "HiGHS": 15, "DAQP": 3},
    "new cost": {"GLPK": 10, "HiGHS": 20, "DAQP": 2.5},
}


@dataclass
class Program:
    """Minimise each cost in turn over a x <= row_upper and x >= 0."""

    region: Polyhedron
    costs: Array
    optima: dict[int, float] = field(default_factory=dict)

    def is_optimal(self, turn: int, x: Array) -> bool:
        """Checks an answer. The first to pass the optimality conditions fixes the optimum for the others."""
        if not self.region.contains(x):
            return False
        cost, a, row_upper = self.costs[turn], self.region.a, self.region.row_upper
        if turn not in self.optima:
            tight = row_upper - a @ x < 10 * TOLERANCE
            weights, misfit = nnls(np.c_[-a[tight].T, np.eye(len(x))[:, x < 10 * TOLERANCE]], cost)
            if misfit > 1e-9:
                return False
            self.optima[turn] = -row_upper[tight] @ weights[: tight.sum()]
        return is_near(cost @ x, self.optima[turn])


def dense_program(n: int, seed: int) -> Program:
    """Normal rows with slack around a point of the unit box; the first row is positive, which bounds the region."""
    stream = Stream(seed)
    a = stream.normal(n * n).reshape(n, n)
    a[0] = 0.1 + 0.9 * stream.uniform(n)
    point, slack = stream.uniform(n), 0.1 + 0.9 * stream.uniform(n)
    costs = [stream.normal(n) for _ in range(STARTS["new cost"].stop)]
    while len(costs) < STARTS["cost moved 10%"].stop:
        costs.append(costs[-1] + 0.1 * stream.normal(n))
    infinite = np.full(n, np.inf)
    return Program(Polyhedron(a, np.zeros(n), infinite, -infinite, a @ point + slack * n**0.5 / 2), np.array(costs))


def runs_by_start(solver: Solver, programs: list[Program], rounds: int, findings: Findings) -> dict[str, list[Run]]:
    """A solver's checked runs, for each kind of start."""

    def checked(program: Program, turn: int, answer: Answer) -> Run:
        is_right = answer.claimed and program.is_optimal(turn, answer.x)
        if solver is DCOPT:
            findings.verdict(f"dense LP {len(answer.x)}", answer.claimed, is_right)
        return Run(answer.seconds, is_right)

    answers = fastest(solver, [(program.region, program.costs) for program in programs], rounds)
    series = [
        [checked(program, turn, answer) for turn, answer in enumerate(turns)]
        for program, turns in zip(programs, answers, strict=True)
    ]
    return {start: [run for runs in series for run in runs[turns]] for start, turns in STARTS.items()}


def measure(findings: Findings, quick: bool) -> None:
    """One row for each size and start, with each peer at its best setting for that row."""
    rows = []
    for n, (count, rounds) in (QUICK if quick else FULL).items():
        programs = [dense_program(n, seed) for seed in range(count)]
        peers = {
            peer: {name: runs_by_start(solver, programs, rounds, findings) for name, solver in settings.items()}
            for peer, settings in PEERS.items()
        }
        own = runs_by_start(DCOPT, programs, rounds, findings)
        for start, ours in own.items():
            if start != "cold":
                gain = total(own["cold"]) / len(own["cold"]) / (total(ours) / len(ours))
                findings.at_least(f"n = {n}, {start}, over a cold start", 1, gain)
            row = [str(n), start, f"{duration(total(ours) / len(ours))}, {share(ours)}"]
            for peer, settings in peers.items():
                candidates = [(name, runs[start]) for name, runs in settings.items()]
                name, theirs = min(candidates, key=lambda entry: (-solved(entry[1]), total(entry[1])))
                ratio = total(theirs) / total(ours)
                misses = "" if solved(theirs) == len(theirs) else f", {share(theirs)}"
                row.append(f"{speedup(ratio, ours, theirs)} ({name}{misses})")
                findings.plot(f"Dense LPs / {peer}", f"{n}, {start}", ratio)
                if start in FLOORS:
                    findings.at_least(
                        f"n = {n}, {start}, {peer}", FLOORS[start][peer], ratio, solved(ours) == len(ours)
                    )
            rows.append(row)
    findings.table(["n", "Start", "dcopt: mean, solved", *PEERS], rows)
