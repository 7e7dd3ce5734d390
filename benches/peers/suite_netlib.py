"""Netlib's sparse linear programs beside GLPK and HiGHS."""

from dataclasses import dataclass

import numpy as np

import corpus
from lp_solvers import DCOPT, PEERS, Polyhedron, Solver, fastest, is_near
from native import Array
from results import Findings, Run, duration, geometric_mean, share, solved, speedup, times

SPARSE_PEERS = ("GLPK", "HiGHS")
BANDS = ((0, 10_000), (10_000, 50_000), (50_000, 150_000), (150_000, 1_000_000))


@dataclass(frozen=True)
class Program:
    """A minimisation whose optimum, less the constant term, is known."""

    name: str
    region: Polyhedron
    cost: Array
    optimum: float


def read(name: str, optimum: float) -> Program:
    """Reads a program of the corpus."""
    numbers = corpus.Numbers("lp", name)
    rows, cols, nonzeros, sense = numbers.sizes(4)
    offset, cost = numbers.take(1)[0], numbers.take(cols)
    bounds = [numbers.take(length) for length in (cols, cols, rows, rows)]
    i, j, values = numbers.take(nonzeros, 3).T
    a = np.zeros((rows, cols))
    a[i.astype(int), j.astype(int)] = values
    return Program(name.removeprefix("netlib_"), Polyhedron(a, *bounds), sense * cost, sense * (optimum - offset))


def checked_runs(solver: Solver, programs: list[Program], findings: Findings) -> list[Run]:
    """A solver's cold solves, checked against the known optima."""
    answers = fastest(solver, [(program.region, program.cost[None]) for program in programs], 1)
    runs = []
    for program, (answer,) in zip(programs, answers, strict=True):
        is_right = program.region.contains(answer.x) and is_near(float(program.cost @ answer.x), program.optimum)
        if solver is DCOPT:
            findings.verdict(program.name, answer.claimed, is_right)
        runs.append(Run(answer.seconds, answer.claimed and is_right))
    return runs


def race(programs: list[Program], rounds: int, findings: Findings) -> dict[Solver, list[Run]]:
    """Each solve's fastest round. The solvers take turns, so that a slow spell of the machine falls on them all."""
    solvers = [DCOPT, *(solver for peer in SPARSE_PEERS for solver in PEERS[peer].values())]
    passes = [{solver: checked_runs(solver, programs, findings) for solver in solvers} for _ in range(rounds)]
    return {
        solver: [min(runs, key=lambda run: run.seconds) for runs in zip(*(one[solver] for one in passes), strict=True)]
        for solver in solvers
    }


def mean_time(runs: list[Run]) -> float:
    """The geometric mean of the times."""
    return geometric_mean(run.seconds for run in runs)


def list_losses(findings: Findings, programs: list[Program], ours: list[Run], peers: dict[str, list[Run]]) -> None:
    """Tables the programs on which a sparse solver is the better choice, and says where they begin."""
    rows, sizes = [], []
    for k, (program, run) in enumerate(zip(programs, ours, strict=True)):
        if any(runs[k].solved and (runs[k].seconds < run.seconds or not run.solved) for runs in peers.values()):
            a = program.region.a
            ratios = [speedup(runs[k].seconds / run.seconds, [run], [runs[k]]) for runs in peers.values()]
            density = f"{np.count_nonzero(a) / a.size:.1%}"
            rows.append([program.name, "{} x {}".format(*a.shape), density, duration(run.seconds), *ratios])
            sizes.append(a.size)
    if not rows:
        findings.blocks.append("Neither sparse solver is faster on any of these programs.")
        return
    larger = sum(program.region.a.size >= sizes[0] for program in programs)
    findings.blocks.append(
        f"dcopt is the fastest on every program of fewer than {sizes[0]:,} entries. "
        f"Of the {larger} from that size on, a sparse solver is the better choice on these {len(rows)}:"
    )
    findings.table(["Program", "Size", "Nonzero", "dcopt", *peers], rows)


def measure(findings: Findings, quick: bool) -> None:
    """Geometric means by size, with each peer at the setting that is best over the whole set."""
    entries = [entry for entry in corpus.index("lp") if entry["name"].startswith("netlib_")]
    programs = sorted(
        (read(entry["name"], float(entry["optimum"])) for entry in entries), key=lambda p: p.region.a.size
    )
    programs, rounds = (programs[::3], 1) if quick else (programs, 5)
    results = race(programs, rounds, findings)
    ours, peers, titles = results[DCOPT], {}, []
    for peer in SPARSE_PEERS:
        settings = [(name, results[solver]) for name, solver in PEERS[peer].items()]
        name, peers[peer] = min(settings, key=lambda entry: (-solved(entry[1]), mean_time(entry[1])))
        titles.append(f"{peer} ({name})")

    rows = []
    for title, low, high in [*((f"{low:,} to {high:,}", low, high) for low, high in BANDS), ("all", 0, np.inf)]:
        if members := [k for k, program in enumerate(programs) if low <= program.region.a.size < high]:
            band = [ours[k] for k in members]
            row = [title, f"{duration(mean_time(band))}, {share(band)}"]
            for runs in peers.values():
                theirs = [runs[k] for k in members]
                row.append(f"{times(mean_time(theirs) / mean_time(band))}, {share(theirs)}")
            rows.append(row)
    findings.table(["Rows times columns", "dcopt: mean, solved", *titles], rows)
    list_losses(findings, programs, ours, peers)
    ratio = mean_time(peers["HiGHS"]) / mean_time(ours)
    findings.at_least("HiGHS, geometric mean", 2.5, ratio, solved(ours) == len(ours))
    for peer, runs in peers.items():
        ratios = {program.name: runs[k].seconds / ours[k].seconds for k, program in enumerate(programs)}
        for name, ratio in ratios.items():
            findings.plot(f"Netlib / {peer}", name, ratio)
        if peer == "HiGHS":
            findings.at_least("HiGHS, least", 0.5, min(ratios.values()))
