"""Time to reach the proven optimum of a disjoint bilinear program, beside SCIP."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyscipopt

import corpus
import native
from native import Array
from results import Findings, Run, charged, median_speedup, median_time, share, speedup

GAP = 1e-5
FEASIBILITY = 1e-6
SEEDS = 5
# (whether Q is factored out into linear rows, whether SCIP's heuristics are aggressive)
SETTINGS = ((True, False), (True, True), (False, False))


@dataclass(frozen=True)
class Program:
    """Maximise c'x + x'Qy + d'y with a x <= a_upper, b y <= b_upper and x, y >= 0. Reaching `goal` counts."""

    name: str
    goal: float
    c: Array
    d: Array
    q: Array
    a: Array
    a_upper: Array
    b: Array
    b_upper: Array

    def is_reached(self, x: Array, y: Array) -> bool:
        """Whether the pair is feasible and its objective, recomputed, meets the goal."""
        is_feasible = all(
            z.min() >= -FEASIBILITY and (rows @ z - upper <= FEASIBILITY * (1 + abs(rows) @ abs(z))).all()
            for z, rows, upper in ((x, self.a, self.a_upper), (y, self.b, self.b_upper))
        )
        return is_feasible and bool(self.c @ x + x @ self.q @ y + self.d @ y >= self.goal - 1e-9 * abs(self.goal))


def read(name: str, optimum: float) -> Program:
    """Reads a program of the corpus."""
    numbers = corpus.Numbers("bilinear", name)
    m, n, x_rows, y_rows = numbers.sizes(4)
    goal = float(optimum - numbers.take(1)[0] - GAP * max(1, abs(optimum)))
    shapes = ((m,), (n,), (m, n), (x_rows, m), (x_rows,), (y_rows, n), (y_rows,))
    return Program(name, goal, *(numbers.take(*shape) for shape in shapes))


def by_dcopt(findings: Findings, p: Program, limit: float) -> Run:
    """The median run of several seeds."""
    runs, (m, n) = [], p.q.shape
    for seed in range(SEEDS):
        x, y = np.zeros(m), np.zeros(n)
        arrays = (p.c, p.d, p.q, p.a, p.a_upper, p.b, p.b_upper, np.zeros(max(m, n)), x, y)
        outcome = native.timed("bilinear_by_dcopt", m, n, len(p.a), len(p.b), *arrays, seed, p.goal, limit)
        runs.append(Run(outcome.seconds, findings.verdict(p.name, outcome.claimed, p.is_reached(x, y))))
    return sorted(runs, key=lambda run: charged(run, math.inf))[SEEDS // 2]


def _dot(weights: Array, variables: Sequence[Any]) -> pyscipopt.Expr:
    return pyscipopt.quicksum(float(weights[k]) * variables[k] for k in np.flatnonzero(weights).tolist())


def by_scip(p: Program, is_factored: bool, is_aggressive: bool, limit: float) -> Run:
    """SCIP's own time stamp on its first solution that meets the goal, where it is told to stop."""
    model = pyscipopt.Model()
    model.hideOutput()
    x, y = ([model.addVar() for _ in range(size)] for size in p.q.shape)
    for variables, rows, upper in ((x, p.a, p.a_upper), (y, p.b, p.b_upper)):
        for row, bound in zip(rows, upper, strict=True):
            model.addCons(_dot(row, variables) <= bound)
    few, many, q = (x, y, p.q) if len(x) <= len(y) else (y, x, p.q.T)
    factors = [_dot(row, many) for row in q]
    if is_factored:
        sums, factors = factors, [model.addVar(lb=None) for _ in few]
        for factor, terms in zip(factors, sums, strict=True):
            model.addCons(factor == terms)
    product = model.addVar(lb=None)
    model.addCons(product <= pyscipopt.quicksum(u * v for u, v in zip(few, factors, strict=True)))
    model.setObjective(product + _dot(p.c, x) + _dot(p.d, y), "maximize")
    if is_aggressive:
        model.setHeuristics(pyscipopt.SCIP_PARAMSETTING.AGGRESSIVE)
    model.setParams({"limits/time": limit, "limits/primal": p.goal})
    model.optimize()
    if not model.getNSols():
        return Run(limit, False)
    best = model.getBestSol()
    seconds = model.getSolTime(best)
    return Run(seconds, seconds <= limit and p.is_reached(*(np.array([best[v] for v in side]) for side in (x, y))))


def best_scip(program: Program, limit: float) -> Run:
    """The fastest setting on this program. Each need only run for as long as the best before it took."""
    best = Run(limit, False)
    for is_factored, is_aggressive in SETTINGS:
        run = by_scip(program, is_factored, is_aggressive, best.seconds)
        best = run if run.solved else best
    return best


def measure(findings: Findings, quick: bool) -> None:
    """One row for each family of the corpus."""
    entries = [entry for entry in corpus.index("bilinear") if entry["proof"] != "best known"]
    entries, limit = (entries[::5], 0.3) if quick else (entries, 1.0)
    programs = [read(entry["name"], float(entry["optimum"])) for entry in entries]
    pairs = [(by_dcopt(findings, program, limit), best_scip(program, limit)) for program in programs]
    rows = []
    for family in [*sorted({program.name.split("_")[0] for program in programs}), "all"]:
        members = [pair for p, pair in zip(programs, pairs, strict=True) if family in ("all", p.name.split("_")[0])]
        ours, theirs = zip(*members, strict=True)
        ratio = median_speedup(ours, theirs, limit)
        worst = min(members, key=lambda pair: median_speedup(pair[:1], pair[1:], limit))
        cells = [f"{median_time(runs, limit)}, {share(runs)}" for runs in (ours, theirs)]
        least = speedup(median_speedup(worst[:1], worst[1:], limit), (), worst[1:])
        findings.plot("Bilinear programs / SCIP", family, ratio)
        rows.append([family, *cells, speedup(ratio, (), theirs), least])
    findings.table(["Family", "dcopt: median, reached", "SCIP", "Median ratio", "Least ratio"], rows)
    findings.blocks.append(f"The time limit was {limit:g} s.")
    findings.at_least("SCIP, median", 100, ratio)
