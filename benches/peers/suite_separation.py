"""The fewest separating planes beside successive LP and a MILP, and soft mode beside a linear SVM."""

import statistics
from collections.abc import Callable
from functools import partial

import numpy as np
from sklearn.datasets import load_iris
from sklearn.model_selection import RepeatedStratifiedKFold
from sklearn.svm import SVC

import dcopt
import native
from isolation import isolated
from native import AUTO, LEVEL, Array, Outcome
from point_sets import FAMILIES, Sets, planted
from results import Findings, Run, duration, figure, median_speedup, median_time, share, speedup
from separation_peers import big_m, successive_lp

MAX_PLANES = 32
# family: (time limit, the step between the sets that the slower solvers get)
FULL = {"S": (1.0, 1), "M": (1.5, 4), "L": (3.0, 9)}
QUICK = {"S": (0.3, 7), "M": (0.3, 19), "L": (0.5, 10)}
PEERS: dict[str, Callable[[Sets, float], Run]] = {"successive LP": successive_lp, "big-M MILP": big_m}
FLOORS = {"successive LP": 20, "big-M MILP": 500}


def separate(sets: Sets, room: int, method: int, goal: int, limit: float) -> tuple[Outcome, Array, Array]:
    """dcopt's outcome, normals and offsets. It is not told the goal: the caller only stops stepping there."""
    n, count = sets.inside.shape[1], np.zeros(1, np.uintp)
    normals, offsets = np.zeros((room, n)), np.zeros(room)
    points = (n, len(sets.inside), sets.inside, len(sets.outside), sets.outside)
    outcome = native.timed("separation_by_dcopt", *points, room, count, normals, offsets, method, goal, limit)
    return outcome, normals[: int(count[0])], offsets[: int(count[0])]


def by_dcopt(findings: Findings, sets: Sets, limit: float, method: int = AUTO, to_proof: bool = False) -> Run:
    """A run until the minimum is reached, or proved."""
    outcome, normals, offsets = separate(sets, MAX_PLANES, method, 0 if to_proof else sets.planes, limit)
    is_right = len(offsets) == sets.planes and sets.are_cut_by(normals, offsets)
    is_solved = findings.verdict(f"separation of {sets.inside.shape}", outcome.claimed, is_right)
    return Run(outcome.seconds, is_solved, memory=outcome.workspace_bytes)


def cells(runs: list[Run], limit: float) -> list[str]:
    """The count, the median time and the most memory."""
    memory = max(run.memory for run in runs)
    return [share(runs), median_time(runs, limit), f"{figure(memory / 2**20)} MiB" if memory else "-"]


def compare(findings: Findings, quick: bool) -> None:
    """The table of families."""
    rows, tiny = [], planted(2, 2, 8, 0).standardized()
    for family, (limit, step) in (QUICK if quick else FULL).items():
        shapes = list(enumerate(FAMILIES[family]))
        everything = [planted(*shape, seed) for seed, shape in shapes[:: step if quick else 1]]
        step = 1 if quick else step
        ours = [by_dcopt(findings, sets, limit) for sets in everything]
        proofs = [by_dcopt(findings, sets, limit, to_proof=True) for sets in everything]
        title = f"{family}, {duration(limit)}"
        rows += [[title, "dcopt", *cells(ours, limit), ""], ["", "dcopt, to a proof", *cells(proofs, limit), ""]]
        sample = everything[::step]
        others = {"LEVEL": [by_dcopt(findings, sets, limit, LEVEL) for sets in sample]}
        for name, peer in PEERS.items():
            solves = (partial(peer, sets.standardized(), limit) for sets in sample)
            others[name] = [isolated(solve, limit, partial(peer, tiny, limit)) for solve in solves]
        for name, theirs in others.items():
            ratio = median_speedup(ours[::step], theirs, limit)
            rows.append(["", name, *cells(theirs, limit), speedup(ratio, (), theirs)])
            if name in FLOORS:
                findings.plot(f"Separation / {name}", family, ratio)
            if family == "S" and name in FLOORS:
                findings.at_least(f"family S, {name}", FLOORS[name], ratio)
    findings.table(["Family, limit", "Solver", "Minimum reached", "Median time", "Memory", "Median ratio"], rows)


def classify(findings: Findings, quick: bool) -> None:
    """Ten-fold accuracy on iris, versicolor against the rest."""
    iris = load_iris()
    points, is_inside = iris.data, iris.target_names[iris.target] == "versicolor"
    splitter = RepeatedStratifiedKFold(n_splits=10, n_repeats=1 if quick else 5, random_state=0)
    folds = list(splitter.split(points, is_inside))

    def by_planes(train: Array, test: Array) -> Array:
        inside, outside = points[train][is_inside[train]], points[train][~is_inside[train]]
        planes = dcopt.separate(inside, outside, max_planes=2, soft=True, time_limit=10)
        return np.all(points[test] @ planes.normals.T < planes.offsets, axis=1)

    def by_svm(penalty: float, train: Array, test: Array) -> Array:
        return SVC(kernel="linear", C=penalty).fit(points[train], is_inside[train]).predict(points[test])

    def accuracy(predict: Callable[[Array, Array], Array]) -> float:
        return statistics.fmean((predict(train, test) == is_inside[test]).mean() for train, test in folds)

    ours = accuracy(by_planes)
    theirs, penalty = max((accuracy(partial(by_svm, penalty)), penalty) for penalty in (0.1, 1, 10, 100))
    rows = [["dcopt, soft mode, two planes", f"{ours:.1%}"], [f"linear SVM, C = {penalty:g}", f"{theirs:.1%}"]]
    findings.table(["Iris versicolor", "Ten-fold accuracy"], rows)
    findings.target("soft mode on iris", "95%", f"{ours:.1%}, SVM {theirs:.1%}", ours >= 0.95)


def measure(findings: Findings, quick: bool) -> None:
    """Both tables."""
    compare(findings, quick)
    classify(findings, quick)
