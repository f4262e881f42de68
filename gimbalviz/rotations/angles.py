"""Arithmetic on plain angles, in either unit."""

from __future__ import annotations

import numpy as np

from gimbalviz.rotations.arrays import Array


def full_turn(degrees: bool) -> float:
    return 360.0 if degrees else 2 * np.pi


def wrapped(angles: Array, turn: float = 360.0) -> Array:
    """The same directions within half a turn of zero."""
    result: Array = angles - turn * np.rint(angles / turn)
    return result


def unwrapped_near(angles: Array, reference: Array, turn: float = 360.0) -> Array:
    """The same directions within half a turn of the reference. Only whole turns are added, so 90 stays exact."""
    result: Array = angles + turn * np.rint((reference - angles) / turn)
    return result


def sine_and_cosine(angles: Array, degrees: bool) -> tuple[Array, Array]:
    """Exact at every multiple of 90 when the angles are degrees."""
    if not degrees:
        return np.sin(angles), np.cos(angles)
    within_turn = np.fmod(angles, 360.0)
    quarters = np.rint(within_turn / 90.0)
    rest = np.radians(within_turn - 90.0 * quarters)
    sine, cosine = np.sin(rest), np.cos(rest)
    quadrant = quarters.astype(np.intp) % 4
    cycle = (sine, cosine, -sine, -cosine)
    return np.choose(quadrant, cycle) + 0.0, np.choose((quadrant + 1) % 4, cycle) + 0.0
