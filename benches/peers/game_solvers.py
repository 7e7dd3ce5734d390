"""Square two-player games: the families, the check of an equilibrium, and QuantEcon under a time limit."""

import functools
import time
from typing import NamedTuple

import numpy as np
from quantecon.game_theory.lemke_howson import _get_mixed_actions, _lemke_howson_capping
from quantecon.optimize import minmax

from game_shapes import APPLIED
from native import Array
from results import Run
from streams import Stream

TOLERANCE = 1e-8
COVARIANCES = {"covariance -0.5": -0.5, "covariance -0.9": -0.9, "zero-sum": -1.0}


class Game(NamedTuple):
    """The payoffs of the row and the column player."""

    a: Array
    b: Array

    def is_equilibrium(self, x: Array, y: Array, tolerance: float = TOLERANCE) -> bool:
        """Whether x and y are strategies, and neither regret exceeds the tolerance times that player's range."""
        return all(
            own.min() >= -tolerance
            and abs(own.sum() - 1) <= tolerance
            and replies.max() - own @ replies <= tolerance * np.ptp(payoffs)
            for own, replies, payoffs in ((x, self.a @ y, self.a), (y, x @ self.b, self.b))
        )


def draw(family: str, n: int, seed: int) -> Game:
    """A game of one of the families that docs/performance.md describes."""
    stream = Stream(seed)
    if family in APPLIED:
        return Game(*APPLIED[family](n, stream))
    if family in COVARIANCES:
        first, second = stream.normal(2 * n * n).reshape(2, n, n)
        rho = COVARIANCES[family]
        return Game(first, rho * first + (1 - rho**2) ** 0.5 * second)
    payoffs = stream.uniform(2 * n * n).reshape(2, n, n)
    if family == "degenerate":
        payoffs = np.floor(3 * payoffs)
        payoffs[1, payoffs.min(axis=0) == 2] = 0
    elif family == "full support":
        payoffs /= 2 * n
        moves = np.arange(n)
        payoffs[0, moves, moves] += 1
        payoffs[1, moves, (moves + 1) % n] += 1
    return Game(*payoffs)


def _pivot(game: Game, capping: int | None, pivots: int) -> tuple[float, int, tuple[Array, Array]]:
    """The compiled core of `lemke_howson`, without the Python that checks its arguments and allocates."""
    n = len(game.a)
    payoffs = (game.a, np.ascontiguousarray(game.b.T))
    tableaux = (np.ones((n, 2 * n + 1)), np.ones((n, 2 * n + 1)))
    bases = (np.ones(n, dtype=int), np.ones(n, dtype=int))
    began = time.thread_time()
    _, made, _ = _lemke_howson_capping(payoffs, tableaux, bases, 0, pivots, capping or pivots)
    return time.thread_time() - began, made, _get_mixed_actions(tableaux, bases)


@functools.cache
def _pivots_a_second(n: int) -> float:
    """Compiled code cannot be interrupted, so a time limit becomes the pivots that fit in it at full speed."""
    game = draw("covariance -0.9", n, 0)
    return max(made / seconds for seconds, made, _ in (_pivot(game, None, 100) for _ in range(4)))


def by_lemke_howson(game: Game, capping: int | None, limit: float) -> Run:
    """QuantEcon's Lemke-Howson. Its answer counts whenever it passes the check."""
    seconds, _, (x, y) = _pivot(game, capping, int(limit * _pivots_a_second(len(game.a))))
    return Run(seconds, game.is_equilibrium(x, y))


def by_minmax(game: Game, limit: float) -> Run:
    """QuantEcon's simplex for zero-sum games."""
    pivots = int(limit * _pivots_a_second(len(game.a)))
    minmax(np.eye(2), pivots)  # compiles
    began = time.thread_time()
    _, x, y = minmax(game.a, pivots)
    return Run(time.thread_time() - began, game.is_equilibrium(x, y))
