"""The textbook way from a matrix to angles: which entries it reads, and the eight triples that it yields."""

from __future__ import annotations

from itertools import product
from typing import Any, NamedTuple

import numpy as np

from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, Chain
from gimbalviz.rotations.euler import index_roles


class MatrixEntry(NamedTuple):
    """A signed entry of the convention's own matrix."""

    row: int
    column: int
    sign: int = 1

    def of(self, matrix: np.ndarray[Any, Any]) -> np.ndarray[Any, Any]:
        entry = matrix[..., self.row, self.column]
        return entry if self.sign > 0 else -entry

    def __str__(self) -> str:
        return f"{'−' if self.sign < 0 else ''}r{'₁₂₃'[self.row]}{'₁₂₃'[self.column]}"


def entries_read(chain: Chain) -> tuple[tuple[MatrixEntry, ...], ...]:
    """For each ring. The outer and inner have two, in the ratio of their sine to their cosine.

    The middle ring has one: its sine, or its cosine where an axis repeats.
    """
    i, j, k, s = index_roles(chain)

    def entry(row: int, column: int, sign: int = 1) -> MatrixEntry:
        return MatrixEntry(column, row, sign) if chain.passive else MatrixEntry(row, column, sign)

    a, b, c = chain.signs
    if chain.repeated:
        return (entry(j, i, a), entry(k, i, -s)), (entry(i, i),), (entry(i, j, c), entry(i, k, s))
    return (entry(j, k, -s * a), entry(k, k)), (entry(i, k, s * b),), (entry(i, j, -s * c), entry(i, i))


def formulas(chain: Chain, half_turn: str = "180°") -> list[str]:
    """One for each ring, with both values that the inverse has in a turn."""
    lines = []
    for ring, entries in enumerate(entries_read(chain)):
        name = chain.names[chain.slots[ring]]
        if ring != MIDDLE:
            lines.append(f"{name} = atan({entries[0]} / {entries[1]}), or {half_turn} more")
        elif chain.repeated:
            lines.append(f"{name} = acos({entries[0]}), or minus that")
        else:
            lines.append(f"{name} = asin({entries[0]}), or {half_turn} − that")
    return lines


def eight_candidates(matrix: Array, chain: Chain) -> Array:
    """Typed angles in degrees, of shape (8, 3). They mean nothing at lock, where both ratios are 0/0."""
    entries = entries_read(chain)
    values: dict[int, tuple[float, float]] = {}
    for ring in (OUTER, INNER):
        sine, cosine = (entry.of(matrix) for entry in entries[ring])
        angle = np.degrees(np.arctan2(sine if cosine >= 0 else -sine, abs(cosine)))
        values[chain.slots[ring]] = angle, angle + 180
    read = np.clip(entries[MIDDLE][0].of(matrix), -1, 1)
    middle = np.degrees(np.arccos(read) if chain.repeated else np.arcsin(read))
    values[chain.middle] = middle, -middle if chain.repeated else 180 - middle
    return wrapped(np.array(list(product(values[0], values[1], values[2])))) + 0.0
