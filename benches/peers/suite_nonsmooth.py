"""The r-algorithm and the d.c. search beside NLopt."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

import native
from isolation import isolated
from native import Array
from results import Findings, Run, charged, duration, figure, share, solved, times
from streams import Stream
from suite_equations import EVALUATIONS, SECONDS, mean_ratio

GAP = 1e-6
MOST_LOSSES = 8
LOCAL = ("LD_SLSQP", "LD_LBFGS", "LD_VAR2", "LN_SBPLX", "LN_NELDERMEAD")
CONVEX_METHODS = (*LOCAL, "LD_MMA", "LN_BOBYQA", "LN_COBYLA")
DC_METHODS = (*LOCAL, "G_MLSL_LDS with LD_SLSQP", "GN_CRS2_LM", "GN_DIRECT_L")


@dataclass(frozen=True)
class Case:
    """A function by its name on the C side, a start, and its least value."""

    name: str
    start: Array
    best: float


def read(name: str) -> list[Case]:
    """The standard starts of a set, at each of its sizes."""
    return [Case(*case) for case in native.classics(name)]


def solve(findings: Findings, method: str, case: Case, limit: float) -> Run:
    """The fastest of up to three runs, checked by evaluating the function again at the point returned."""
    n, gap = len(case.start), GAP * max(1, abs(case.best))
    answer = np.full(n, np.nan)
    call: tuple[native.Argument, ...] = (case.name, n, case.start, answer, float(case.best + gap), limit)
    if method == "dcopt":
        run_once = partial(native.timed, "minimum_by_dcopt", *call)
    else:
        outer, _, inner = method.partition(" with ")
        run_once = partial(native.timed, "minimum_by_nlopt", *call, outer, inner, max(10.0, 2 * abs(case.start).max()))
    outcome = run_once()
    if outcome.seconds < limit / 10:
        outcome = min(outcome, run_once(), run_once(), key=SECONDS)
    is_least = abs(native.number("objective_at", case.name, n, answer, np.zeros(n)) - case.best) <= 1.001 * gap
    if method == "dcopt":
        findings.verdict(f"{case.name} {n}", outcome.claimed, is_least)
    return Run(outcome.seconds, bool(outcome.claimed) and is_least, outcome.evaluations)


def compare(findings: Findings, title: str, cases: list[Case], methods: tuple[str, ...], limit: float) -> None:
    """One table, with NLopt's methods from the best down."""
    ours = [solve(findings, "dcopt", case, limit) for case in cases]
    peers = {
        method: [isolated(partial(solve, findings, method, case, limit), limit) for case in cases] for method in methods
    }
    best = [min(runs, key=lambda run: (not run.solved, run.seconds)) for runs in zip(*peers.values(), strict=True)]
    ranked = [("NLopt's fastest on each", best), *sorted(peers.items(), key=lambda entry: -solved(entry[1]))]
    unit = [Run(1, True, 1)] * len(ours)
    own = [figure(mean_ratio(EVALUATIONS, ours, unit)), duration(mean_ratio(SECONDS, ours, unit)), ""]
    rows = [["dcopt", share(ours), *own]]
    for name, runs in ranked:
        wins = sum(
            peer.solved and (not run.solved or peer.seconds < run.seconds) for run, peer in zip(ours, runs, strict=True)
        )
        ratios = [times(mean_ratio(measured, runs, ours)) for measured in (EVALUATIONS, SECONDS)]
        rows.append([name, share(runs), *ratios, str(wins)])
        if name == "LD_SLSQP":
            for k, (case, run, peer) in enumerate(zip(cases, ours, runs, strict=True)):
                ratio = charged(peer, limit) / charged(run, limit)
                findings.plot(f"{title} functions / restarted SLSQP", f"{k + 1}. {case.name} {len(case.start)}", ratio)
            if title == "D.c.":
                findings.target(
                    "restarted SLSQP is faster on", f"at most {MOST_LOSSES}", str(wins), wins <= MOST_LOSSES
                )
    findings.table(
        [f"{title}, within {duration(limit)}", "Reached", "Evaluations", "Time", "Faster than dcopt on"], rows
    )
    measured = f"{share(ours)}, NLopt's methods together {share(best)}"
    findings.target(title, "all reached", measured, solved(ours) == len(ours))


def measure(findings: Findings, quick: bool) -> None:
    """The convex set from its standard starts, and the d.c. set from those and from random ones."""
    limit, stream, standard = 0.03 if quick else 0.15, Stream(0), read("dc")
    scattered = [] if quick else [replace(case, start=10 * stream.signed(len(case.start))) for case in standard]
    compare(findings, "Convex", read("convex"), CONVEX_METHODS, limit)
    compare(findings, "D.c.", standard + scattered, DC_METHODS, limit)
