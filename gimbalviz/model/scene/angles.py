"""What any three angles must be. Apart from the scene, so that the commands start without loading it."""

from __future__ import annotations

import numpy as np

from gimbalviz.rotations.arrays import Triple, finite_array, triple
from gimbalviz.rotations.convention import Convention

DEFAULT_CONVENTION = Convention("ZYX", intrinsic=True)
# Beyond this an angle has too few digits left for its place within the turn.
LARGEST_ANGLE = 1e9


def checked_angles(angles: object, name: str = "angles", *, degrees: bool = True) -> Triple:
    """Exactly three angles that a scene can hold, in degrees."""
    given = finite_array(angles, name, (3,))
    if given.ndim != 1:
        raise ValueError(f"{name} must be three numbers, not an array of shape {given.shape}")
    if np.abs(given).max() > (LARGEST_ANGLE if degrees else np.radians(LARGEST_ANGLE)):
        raise ValueError(f"{name} must be within {LARGEST_ANGLE:,.0f} degrees of zero")
    return triple(given if degrees else np.degrees(given))
