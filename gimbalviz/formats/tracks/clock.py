"""Turns a time column into seconds from the start, and notes what is odd about it."""

from __future__ import annotations

import re
from datetime import UTC, datetime
from typing import Any

import numpy as np

from gimbalviz.formats.tracks.names import TIME_UNITS, time_unit
from gimbalviz.rotations.arrays import Array, Indices

_GAP = 5  # times the usual step


def seconds_of(stamps: np.ndarray[Any, Any], name: str, lines: Indices) -> tuple[Array | None, list[str]]:
    """None where the times cannot order the samples."""
    try:
        elapsed, unit, notes = _elapsed(stamps, name)
    except ValueError:
        return None, ["The times are not numbers, ISO dates or clock times, so row numbers stand in for them."]
    steps = np.diff(elapsed)
    if not steps.any():
        return None, ["The times never change, so row numbers stand in for them."] * bool(len(steps))
    if (steps < 0).any():
        where = lines[1 + np.argmax(steps < 0)]
        return None, [f"Time runs backwards at line {where}. The rows keep their order, and are plotted by number."]
    for odd, what in ((steps == 0, "A time is repeated"), (steps > _GAP * _usual(steps), "There is a gap in time")):
        if count := int(odd.sum()):
            notes.append(
                f"{what} at line {lines[1 + np.argmax(odd)]}" + (f", and {count - 1:,} more." if count > 1 else ".")
            )
    return elapsed * unit, notes


def _usual(steps: Array) -> float:
    some = steps[steps > 0][:10_000]
    return float(np.median(some)) if len(some) else 0.0


def _elapsed(stamps: np.ndarray[Any, Any], name: str) -> tuple[Array, float, list[str]]:
    if stamps.dtype.kind != "S":
        numbers = stamps
    elif re.search(rb"\d[-:]\d", stamps[0]):
        numbers = np.array([_moment(stamp.decode()) for stamp in stamps.tolist()])
        return numbers - numbers[0], 1.0, []
    else:
        try:
            numbers = stamps.astype(np.int64)  # Subtracting before rounding keeps the nanoseconds.
        except (ValueError, OverflowError):
            numbers = stamps.astype(float)
    elapsed = (numbers - numbers[0]).astype(float)
    if unit := time_unit(name):
        return elapsed, unit, []
    start, step, whole = abs(float(numbers[0])), _usual(np.diff(elapsed[:10_000])), not (elapsed[:10_000] % 1).any()
    # Either the start is a date of this century, or whole-number steps are those of a sensor.
    tests = (1e-9, 1e17, 5e5), (1e-6, 1e14, 500), (1e-3, 1e11, 2)
    dated = next((unit for unit, since, _ in tests if since <= start < 100 * since), None)
    unit = dated or next((unit for unit, _, least in tests if whole and step >= least), 1.0)
    return elapsed, unit, [f"The times were taken for {TIME_UNITS[unit][-1]}, from their values."] * (unit != 1)


def _moment(text: str) -> float:
    if clock := re.fullmatch(r"(?:(\d+):)?(\d+):(\d+(?:[.,]\d*)?)", text):
        return 3600 * float(clock[1] or 0) + 60 * float(clock[2]) + float(clock[3].replace(",", "."))
    moment = datetime.fromisoformat(text)
    return (moment - datetime(2000, 1, 1, tzinfo=moment.tzinfo and UTC)).total_seconds()
