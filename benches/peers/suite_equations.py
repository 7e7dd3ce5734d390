"""Systems of equations beside cminpack's hybrd."""

import math
from collections.abc import Callable
from operator import attrgetter

import equation_cases as cases
import native
from equation_cases import Case
from results import Findings, Run, duration, figure, geometric_mean, share, solved, speedup, times

TOLERANCE = 1e-8
# MINPACK's settings: (whether it scales the unknowns, whether it is restarted)
PEERS = {"hybrd": (1, 0), "unscaled": (0, 0), "restarted": (1, 1), "restarted, unscaled": (0, 1)}
# dcopt with no tolerance, which goes on to confirm each root.
CONFIRMING = "confirming"
OTHERS = (CONFIRMING, *PEERS)
RESTARTED = [name for name, (_, restarts) in PEERS.items() if restarts]
GROWING = (("broyden_tridiagonal", -1.0), ("bratu", 0.0), ("broyden_banded", -1.0))
SECONDS, EVALUATIONS = attrgetter("seconds"), attrgetter("evaluations")


def solve(findings: Findings, solver: str, case: Case) -> Run:
    """One run at dcopt's default budget, checked by evaluating the system again at the point returned."""
    x, n = case.start.copy(), len(case.start)
    problem = (case.system, case.data, n, x)
    function = "roots_by_minpack" if solver in PEERS else "roots_by_dcopt"
    outcome = native.timed(
        function, *problem, 0.0 if solver == CONFIRMING else TOLERANCE, 2000 * (n + 1), *PEERS.get(solver, ())
    )
    is_root = native.number("residual_at", *problem) <= TOLERANCE
    if solver not in PEERS:
        findings.verdict(f"{case.system} {n}", outcome.claimed, is_root)
    return Run(outcome.seconds, bool(outcome.claimed) and is_root, outcome.evaluations)


def fastest(findings: Findings, solver: str, members: list[Case]) -> list[Run]:
    """The fastest of three rounds for each case; a long run is steady enough, and is made once."""
    runs = [solve(findings, solver, case) for case in members]
    for _ in range(2):
        runs = [
            min(run, solve(findings, solver, case), key=SECONDS) if run.seconds < 0.02 else run
            for run, case in zip(runs, members, strict=True)
        ]
    return runs


def mean_ratio(measured: Callable[[Run], float], above: list[Run], below: list[Run]) -> float:
    """The geometric mean of a ratio, over the cases that both solved."""
    pairs = zip(above, below, strict=True)
    return geometric_mean(measured(a) / measured(b) for a, b in pairs if a.solved and b.solved)


def compare(findings: Findings, quick: bool) -> None:
    """The tables of solved counts, and of evaluations and time."""
    classic = {title: cases.classic(title.lower()) for title in ("paper", "MINPACK", "hard")}
    standard = [case for members in classic.values() for case in members]
    sets = {**classic, "those, perturbed": cases.perturbed(standard, 1 if quick else 4)}
    for n, count in {5: 20, 10: 10, 20: 4, 40: 1}.items() if quick else {5: 100, 10: 100, 20: 50, 40: 10}.items():
        sets[f"quadratic, n = {n}"] = [cases.planted(n, seed) for seed in range(count)]
    results = {
        title: {solver: fastest(findings, solver, members) for solver in ("dcopt", *OTHERS)}
        for title, members in sets.items()
    }
    sizes = [len(case.start) for members in sets.values() for case in members]
    pooled = {solver: [run for runs in results.values() for run in runs[solver]] for solver in ("dcopt", *OTHERS)}
    large = {solver: [run for run, n in zip(runs, sizes, strict=True) if n >= 20] for solver, runs in pooled.items()}
    results |= {"all": pooled, "all with n ≥ 20": large}

    findings.table(
        ["Solved", "dcopt", *OTHERS], [[title, *map(share, runs.values())] for title, runs in results.items()]
    )
    for heading, measured, show in (("Evaluations", EVALUATIONS, figure), ("Time", SECONDS, duration)):
        rows = []
        for title, runs in results.items():
            own = show(geometric_mean(measured(run) for run in runs["dcopt"] if run.solved))
            rows.append([title, own, *(times(mean_ratio(measured, runs[peer], runs["dcopt"])) for peer in OTHERS)])
        findings.table([heading, "dcopt", *OTHERS], rows)

    for peer in RESTARTED:
        counts = f"{share(pooled['dcopt'])} against {share(pooled[peer])}"
        findings.target(f"solved, {peer}", "more", counts, solved(pooled["dcopt"]) > solved(pooled[peer]))
        spent = mean_ratio(EVALUATIONS, pooled["dcopt"], pooled[peer])
        findings.target(f"dcopt's evaluations over {peer}", "at most 1.2x", f"{spent:.2f}x", spent <= 1.2)
        findings.at_least(f"time from n = 20, {peer}", 2.5, mean_ratio(SECONDS, large[peer], large[CONFIRMING]))
    for title, runs in results.items():
        ratio = min(mean_ratio(SECONDS, runs[peer], runs[CONFIRMING]) for peer in RESTARTED)
        findings.plot("Equations, confirmed / restarted MINPACK", title, ratio)


def growth(findings: Findings, quick: bool) -> None:
    """The table of time against size, on systems that a local method solves."""
    sizes, rows = (40, 400) if quick else (40, 100, 200, 400), []
    for system, start in GROWING:
        members = [cases.repeating(system, n, start) for n in sizes]
        ours = fastest(findings, "dcopt", members)
        settings = (fastest(findings, peer, members) for peer in PEERS if peer not in RESTARTED)
        theirs = [min(runs, key=lambda run: (not run.solved, run.seconds)) for runs in zip(*settings, strict=True)]
        for solver, runs in (("dcopt", ours), ("hybrd", theirs)):
            power = math.log(runs[-1].seconds / runs[0].seconds, sizes[-1] / sizes[0])
            cells = [duration(run.seconds) if run.solved else "unsolved" for run in runs]
            rows.append([system.replace("_", " ").capitalize(), solver, *cells, f"n^{power:.1f}"])
        ratios = [speedup(peer.seconds / run.seconds, [run], [peer]) for run, peer in zip(ours, theirs, strict=True)]
        rows.append(["", "ratio", *ratios, ""])
    findings.table(["System", "Solver", *(f"n = {n}" for n in sizes), "Growth"], rows)


def measure(findings: Findings, quick: bool) -> None:
    """All four tables."""
    compare(findings, quick)
    growth(findings, quick)
