"""Games with the structure of their applications. Each function returns the two players' payoffs."""

from collections.abc import Callable

import numpy as np

from native import Array
from streams import Stream


def win_lose(n: int, stream: Stream) -> tuple[Array, Array]:
    """One player wins a cell, or the other, or neither, with equal chances."""
    chance = 3 * stream.uniform(n * n).reshape(n, n)
    return (chance < 1).astype(float), (chance >= 2).astype(float)


def imitation(n: int, stream: Stream) -> tuple[Array, Array]:
    """The second player is paid for copying the first, who then gets nothing."""
    leader = stream.uniform(n * n).reshape(n, n).copy()
    np.fill_diagonal(leader, 0)
    return leader, np.identity(n)


def security(n: int, stream: Stream) -> tuple[Array, Array]:
    """The first player guards one of n targets, and the second attacks one. Each has stakes of their own."""
    stakes = 1 + 9 * stream.uniform(4 * n).reshape(4, n)
    defender, attacker = np.tile(-stakes[0], (n, 1)), np.tile(stakes[1], (n, 1))
    np.fill_diagonal(defender, stakes[2])
    np.fill_diagonal(attacker, -stakes[3])
    return defender, attacker


def all_pay(n: int, stream: Stream) -> tuple[Array, Array]:
    """Both pay their bid of 0 to n - 1. The higher takes a prize that each values differently, and a tie splits it."""
    first_bid, second_bid = np.indices((n, n), dtype=float)
    won = (first_bid > second_bid) + 0.5 * (first_bid == second_bid)
    prizes = n * (0.6 + 0.4 * stream.uniform(2))
    return prizes[0] * won - first_bid, prizes[1] * (1 - won) - second_bid


APPLIED: dict[str, Callable[[int, Stream], tuple[Array, Array]]] = {
    "win-lose": win_lose,
    "imitation": imitation,
    "security": security,
    "all-pay": all_pay,
}
