"""Makes the quarter turns easy to hit, without putting their neighbours out of reach."""

from __future__ import annotations

import math

_HOLD = 3.0
_RELEASE = 9.0


def through_detents(degrees: float) -> float:
    """A dragged angle: it rests on a quarter turn for a moment, then catches up with the pointer."""
    detent = 90.0 * round(degrees / 90)
    away = abs(degrees - detent)
    if away >= _RELEASE:
        return degrees
    return detent + math.copysign(max(away - _HOLD, 0) * _RELEASE / (_RELEASE - _HOLD), degrees - detent)


def stepped(degrees: float, step: float) -> float:
    """The next multiple of the step in its direction, or the quarter turn that comes before it."""

    def following(size: float) -> float:
        return (math.floor(degrees / size + 1e-6) + 1) * size

    return round(min(following(step), following(math.copysign(90.0, step)), key=lambda at: abs(at - degrees)), 11)
