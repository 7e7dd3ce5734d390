"""The Python package beside SciPy's functions of the same names, with the whole call on the clock."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.optimize

import dcopt
from lp_solvers import is_near
from native import Array
from results import Findings, duration, times
from suite_lp import dense_program

# The settings of SciPy's that are tried.
LP_SETTINGS = [{"method": name, "options": {"presolve": on}} for name in ("highs", "highs-ds") for on in (True, False)]
TIMES = np.linspace(0, 3, 30)


def fastest(call: Callable[[], Any], rounds: int) -> tuple[float, Any]:
    """The least time of a call, and its result."""
    seconds = []
    for _ in range(rounds):
        began = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - began)
    return min(seconds), result


def programs(findings: Findings, n: int, count: int, rounds: int) -> tuple[float, float]:
    """The mean time of each side."""
    ours, theirs = 0.0, np.zeros(len(LP_SETTINGS))
    for program in (dense_program(n, seed) for seed in range(count)):
        data = program.costs[0], program.region.a, program.region.row_upper
        seconds, result = fastest(partial(dcopt.linprog, *data), rounds)
        peers = [fastest(partial(scipy.optimize.linprog, *data, **setting), rounds) for setting in LP_SETTINGS]
        findings.verdict(f"linprog of {n}", True, result.success and is_near(result.fun, peers[0][1].fun))
        ours, theirs = ours + seconds, theirs + [seconds for seconds, _ in peers]
    return ours / count, theirs.min() / count


def tridiagonal(x: Array) -> Array:
    """Broyden's system."""
    return (3 - 2 * x) * x + 1 - np.convolve(x, [2, 0, 1], "same")


def decay(x: Array) -> Array:
    return x[0] * np.exp(-x[1] * TIMES) + x[2] - np.exp(-(TIMES**1.2))


def measure(findings: Findings, quick: bool) -> None:
    """One table."""
    rounds, rows = 5 if quick else 30, {}
    for n in 2, 5, 10, 20, 50:
        rows[f"`linprog`, {n} by {n}"] = ours, theirs = programs(findings, n, 3 if quick else 10, rounds)
        if n <= 10:
            findings.at_least(f"linprog of {n} through Python", 10, theirs / ours)

    ours, root = fastest(partial(dcopt.root, tridiagonal, -np.ones(10)), rounds)
    findings.verdict("root", True, abs(tridiagonal(root.x)).max() < 1e-8)
    rows["`root`, 10 equations"] = ours, fastest(partial(scipy.optimize.root, tridiagonal, -np.ones(10)), rounds)[0]
    theirs, best = fastest(partial(scipy.optimize.least_squares, decay, [1, 1, 0], method="lm"), rounds)
    for method in "local", "auto":
        ours, fit = fastest(partial(dcopt.least_squares, decay, [1, 1, 0], method=method), rounds)
        findings.verdict("least_squares", True, fit.cost <= best.cost * (1 + 1e-6))
        rows[f"`least_squares`, 3 parameters, {method}"] = ours, theirs
    cells = [[name, duration(ours), duration(theirs), times(theirs / ours)] for name, (ours, theirs) in rows.items()]
    for name, (ours, theirs) in rows.items():
        findings.plot("From Python / SciPy", name.replace("`", ""), theirs / ours)
    findings.table(["Call", "dcopt", "SciPy", "Ratio"], cells)
