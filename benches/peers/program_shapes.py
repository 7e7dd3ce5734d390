"""Linear programs as applications write them down. Each function returns a region and a cost to minimise."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from lp_solvers import Polyhedron
from native import Array
from streams import Stream

Shaped: TypeAlias = tuple[Polyhedron, Array]


def _equalities(a: Array, values: Array, lower: Array, upper: Array | None = None) -> Polyhedron:
    return Polyhedron(a, lower, np.full(len(lower), np.inf) if upper is None else upper, values, values)


def minimax_fit(points: int, stream: Stream) -> Shaped:
    """The quartic nearest to an exponential on a grid. The last unknown is the error, and all six are free."""
    grid = np.linspace(-1, 1, points)
    curve = np.exp((1 + stream.uniform(1)) * grid)
    powers = grid[:, None] ** np.arange(4, -1, -1)
    a = np.c_[np.r_[powers, -powers], np.full(2 * points, -1.0)]
    free, unlimited = np.full(6, np.inf), np.full(2 * points, -np.inf)
    return Polyhedron(a, -free, free, unlimited, np.r_[curve, -curve]), np.r_[np.zeros(5), 1.0]


def quantile_fit(points: int, stream: Stream) -> Shaped:
    """A plane under 70% of noisy points. Each residual is the difference of two unknowns that are not negative."""
    features = np.c_[np.ones(points), stream.normal(4 * points).reshape(points, 4)]
    normals = stream.normal(4 * points).reshape(4, points)
    student = normals[0] / np.sqrt((normals[1:] ** 2).mean(axis=0))
    a = np.hstack([features, np.identity(points), -np.identity(points)])
    counts = [5, points, points]
    region = _equalities(a, features @ stream.normal(5) + student, np.repeat([-np.inf, 0, 0], counts))
    return region, np.repeat([0, 0.3, 0.7], counts)


def transport(side: int, stream: Stream) -> Shaped:
    """Whole loads from as many sources as sinks, with an unknown for each route."""
    supplies = np.floor(1 + 98 * stream.uniform(side))
    routes = np.arange(side * side)
    a = np.zeros((2 * side, side * side))
    a[routes // side, routes] = a[side + routes % side, routes] = 1
    return _equalities(a, np.r_[supplies, stream.shuffled(supplies)], np.zeros(len(routes))), stream.uniform(
        len(routes)
    )


def basis_pursuit(length: int, stream: Stream) -> Shaped:
    """The signal of least 1-norm that explains a quarter as many measurements, split into its two signs."""
    sensing = stream.normal(length // 4 * length).reshape(-1, length)
    signal = np.r_[stream.normal(length // 20), np.zeros(length - length // 20)]
    return _equalities(np.hstack([sensing, -sensing]), sensing @ signal, np.zeros(2 * length)), np.ones(2 * length)


def least_fuel(steps: int, stream: Stream) -> Shaped:
    """Three masses are brought to rest. Each step of each has a position, a speed, a push and a pull as unknowns."""
    stages = 3 * steps
    a, values = np.zeros((2 * stages, 4 * stages)), np.zeros(2 * stages)
    lower, upper = np.tile([-np.inf, -2, 0, 0], stages), np.tile([np.inf, 2, 0.3, 0.3], stages)
    for stage in range(stages):
        row, column = 2 * stage, 4 * stage
        a[row : row + 2, column : column + 4] = np.array([[1, 0, -0.5, 0.5], [0, 1, -1, 1]])
        if stage % steps == 0:
            values[row] = steps * (1 + stream.uniform(1)[0]) / 2
        else:
            a[row : row + 2, column - 4 : column - 2] = [[-1, -1], [0, -1]]
        if stage % steps == steps - 1:
            lower[column : column + 2] = upper[column : column + 2] = 0
    return _equalities(a, values, lower, upper), np.tile([0.0, 0, 1, 1], stages)


SHAPES: dict[str, tuple[Callable[[int, Stream], Shaped], tuple[int, ...]]] = {
    "minimax fit": (minimax_fit, (400, 4000)),
    "quantile fit": (quantile_fit, (100, 1000)),
    "transport": (transport, (20, 80)),
    "basis pursuit": (basis_pursuit, (400,)),
    "least fuel": (least_fuel, (20, 80)),
}
