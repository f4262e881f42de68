"""Five ways from a matrix to angles, each in use somewhere. They are built with their flaws, to be compared.

Each works wholly in the dtype of the poses it is given, and returns the rings' angles in radians.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from gimbalviz.analysis.textbook import entries_read
from gimbalviz.rotations.chain import INNER, OUTER, Chain
from gimbalviz.rotations.euler import index_roles

Floats: TypeAlias = np.ndarray[Any, Any]
_Angles: TypeAlias = tuple[Floats, Floats, Floats]

SHOEMAKE_THRESHOLD = 16 * float(np.finfo(np.float32).eps)
KAPLINSKI_SINE = 0.99999


class _Entries:
    """What the methods read from a batch of poses."""

    def __init__(self, poses: Floats, chain: Chain) -> None:
        self.poses, self.chain = poses, chain
        outer, middle, inner = entries_read(replace(chain, signs=(1, 1, 1), passive=False))
        self.outer, self.inner = ([entry.of(poses) for entry in pair] for pair in (outer, inner))
        self.middle = middle[0].of(poses)
        self.off_axis = np.hypot(*self.inner)
        self.coupling = np.sign(poses[:, chain.axes[OUTER], chain.axes[INNER]])

    def middle_by_inverse(self) -> tuple[Floats, Floats]:
        """The angle from asin or acos, and what the outer entries were scaled by."""
        angle = np.arccos(self.middle) if self.chain.repeated else np.arcsin(self.middle)
        return angle, np.sin(angle) if self.chain.repeated else np.cos(angle)

    def middle_by_atan2(self) -> Floats:
        pair = (self.off_axis, self.middle) if self.chain.repeated else (self.middle, self.off_axis)
        angle: Floats = np.arctan2(*pair)
        return angle

    def inner_after(self, outer: Floats) -> tuple[Floats, Floats]:
        """The sine and cosine of the inner angle, once a given outer turn is undone."""
        i, j, k, s = index_roles(self.chain)
        left = np.cos(outer)[:, None] * self.poses[:, j] + s * np.sin(outer)[:, None] * self.poses[:, k]
        return -s * left[:, k] if self.chain.repeated else s * left[:, i], left[:, j]

    def with_last_zero(self, locked: Floats, outer: Floats, middle: Floats, inner: Floats) -> _Angles:
        zero = np.zeros_like(middle)
        total = np.arctan2(*self.inner_after(zero))
        at_lock = (self.coupling * total, zero) if self.chain.slots[INNER] == self.chain.last else (zero, total)
        return np.where(locked, at_lock[0], outer), middle, np.where(locked, at_lock[1], inner)


def _textbook(read: _Entries, _: Floats) -> _Angles:
    middle, scale = read.middle_by_inverse()
    outer, inner = (np.arctan2(sine / scale, cosine / scale) for sine, cosine in (read.outer, read.inner))
    return read.with_last_zero(np.abs(read.middle) == 1, outer, middle, inner)


def _arccos(read: _Entries, _: Floats) -> _Angles:
    scale = np.sqrt(1 - read.middle**2)
    outer, inner = (np.copysign(np.arccos(cosine / scale), sine) for sine, cosine in (read.outer, read.inner))
    return outer, read.middle_by_inverse()[0], inner


def _threshold(read: _Entries, _: Floats) -> _Angles:
    locked = read.off_axis <= SHOEMAKE_THRESHOLD
    return read.with_last_zero(locked, np.arctan2(*read.outer), read.middle_by_atan2(), np.arctan2(*read.inner))


def _hold_reference(read: _Entries, reference: Floats) -> _Angles:
    one = np.array(_textbook(read, reference))
    other = one + np.pi
    other[1] = (0 if read.chain.repeated else np.pi) - one[1]
    costs = [(((each - reference + np.pi) % (2 * np.pi) - np.pi) ** 2).sum(axis=0) for each in (one, other)]
    nearer = np.where(costs[1] < costs[0], other, one)
    side = np.sign(read.middle)
    # As published: the middle angle is snapped, and the last comes from asin, which loses its quadrant.
    held = (
        reference[0],
        np.arccos(side) if read.chain.repeated else np.arcsin(side),
        np.arcsin(read.inner_after(reference[0])[0]),
    )
    outer, middle, inner = np.where(np.abs(read.middle) >= KAPLINSKI_SINE, held, nearer)
    return outer, middle, inner


def _compensated(read: _Entries, _: Floats) -> _Angles:
    outer = np.arctan2(*read.outer)
    return outer, read.middle_by_atan2(), np.arctan2(*read.inner_after(outer))


METHODS: dict[str, Callable[[_Entries, Floats], _Angles]] = {
    "textbook": _textbook,
    "arccos": _arccos,
    "threshold": _threshold,
    "hold reference": _hold_reference,
    "compensated": _compensated,
}


def extracted(method: str, poses: Floats, chain: Chain, reference: Floats) -> Floats:
    """For poses of shape (n, 3, 3). The reference and the result are ring angles of shape (n, 3); NaN is a failure."""
    with np.errstate(all="ignore"):
        return np.stack(METHODS[method](_Entries(poses, chain), reference.T.astype(poses.dtype)), axis=-1)
