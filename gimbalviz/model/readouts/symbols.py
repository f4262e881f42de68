"""A convention's matrix in symbols, and what is left of it at lock."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.chain import Chain
from gimbalviz.rotations.euler import compose


class Factor(NamedTuple):
    function: str  # "sin" or "cos"
    slot: int


class SignedProduct(NamedTuple):
    sign: int
    factors: tuple[Factor, ...]


Entry: TypeAlias = tuple[SignedProduct, ...]
Matrix: TypeAlias = tuple[tuple[Entry, ...], ...]


@cache
def pose_in_symbols(chain: Chain) -> Matrix:
    product: list[list[Entry]] = [
        [(SignedProduct(1, ()),) if row == column else () for column in range(3)] for row in range(3)
    ]
    for ring in range(3):
        turn = _turn(chain, ring)
        product = [[_dot(line, [each[column] for each in turn]) for column in range(3)] for line in product]
    return tuple(map(tuple, product))


def vanishing(chain: Chain) -> Factor:
    """The factor that is zero at lock."""
    return Factor("sin" if chain.repeated else "cos", chain.middle)


def pose_at_lock(now: Readings) -> list[list[str]]:
    """Each entry as "0", "1", "sin" or "cos", with its sign. The angle is the one sum or difference that is left."""
    chain = now.chain
    angles = np.zeros((2, 3))
    angles[:, chain.middle] = 90 * round(now.scene.angles[chain.middle] / 90)
    angles[1, chain.first] = 90
    at_zero, at_quarter_turn = compose(angles, chain).tolist()
    names = {(0, 0): "0", (1, 1): "1", (-1, -1): "−1", (1, 0): "cos", (-1, 0): "−cos", (0, 1): "sin", (0, -1): "−sin"}
    lines = zip(at_zero, at_quarter_turn, strict=True)
    return [[names[round(a), round(b)] for a, b in zip(*pair, strict=True)] for pair in lines]


def _turn(chain: Chain, ring: int) -> list[list[Entry]]:
    axis, slot, sign = chain.axes[ring], chain.slots[ring], chain.signs[ring]
    u, v = (axis + 1) % 3, (axis + 2) % 3
    turn: list[list[Entry]] = [[(), (), ()] for _ in range(3)]
    turn[axis][axis] = (SignedProduct(1, ()),)
    turn[u][u] = turn[v][v] = (SignedProduct(1, (Factor("cos", slot),)),)
    turn[v][u] = (SignedProduct(sign, (Factor("sin", slot),)),)
    turn[u][v] = (SignedProduct(-sign, (Factor("sin", slot),)),)
    return turn


def _dot(row: list[Entry], column: list[Entry]) -> Entry:
    terms = [
        SignedProduct(one.sign * other.sign, tuple(sorted(one.factors + other.factors, key=lambda factor: factor.slot)))
        for left, right in zip(row, column, strict=True)
        for one in left
        for other in right
    ]
    return tuple(sorted(terms, key=lambda term: -term.sign))
