"""Thins a long curve for drawing, without losing any spike."""

from __future__ import annotations

import numpy as np

from gimbalviz.rotations.arrays import Array


def envelope(times: Array, values: Array, start: float, end: float, columns: int) -> tuple[Array, Array]:
    """The part between two times. Each column keeps its first, least, greatest and last value."""
    first, last = max(int(times.searchsorted(start)) - 1, 0), int(times.searchsorted(end, "right")) + 1
    times, values = times[first:last], values[first:last]
    if len(times) <= 4 * columns:
        return times, values
    starts = np.unique(np.r_[0, times.searchsorted(np.linspace(start, end, columns, endpoint=False))])
    starts = starts[starts < len(times)]
    ends = np.r_[starts[1:], len(times)] - 1
    kept = [values[starts], np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts), values[ends]]
    return np.column_stack([times[starts]] * 3 + [times[ends]]).ravel(), np.column_stack(kept).ravel()
