"""Finds the units that times with no stated unit may have."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from gimbalviz.formats import SECONDS_IN
from gimbalviz.formats.recordings.dates import DAY

_UNITS = {name: seconds for name, seconds in SECONDS_IN.items() if seconds <= 1}
# Seconds between samples
_FASTEST_LOOP = 0.00012  # a flight controller's, at 8 kHz
_FASTEST, _TYPICAL, SLOWEST = 0.00049, 0.01, 2.0  # an ordinary sensor's
_SHORT_INTERVALS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60)  # that people set
_SENSOR_PERIODS = (4, 8, 16, 17, 20, 25, 33, 40, 50)  # usual as milliseconds, and rare as seconds
_LONG_INTERVALS = (30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200)

_FASTEST_TURNING = 2000  # degrees a second, where most gyros' range ends
_UNRELATED = 60  # degrees between two samples, which then show no speed
_CENTURY = 9.4e8, 4.2e9  # in seconds since 1970
_CENTURY_IN_DAYS = 36_526, 73_050  # as spreadsheets count them
_OTHER_DAY_COUNTS = 730_486, 2_451_544  # at the start of this century: MATLAB's and the Julian


class Pace(NamedTuple):
    """How the stamps and the poses advance. Times are in the unknown unit."""

    start: float
    step: float  # the usual one
    duration: float
    is_whole: bool
    is_even: bool
    turn: float  # the usual degrees from one sample to the next
    name: str  # of their column, in small words


def plausible_units(pace: Pace) -> list[str]:
    """The likeliest first."""
    if days := _in_days(pace):
        return days
    dated = [name for name, unit in _UNITS.items() if _CENTURY[0] < abs(pace.start) * unit < _CENTURY[1]]
    # A long uptime in a finer unit looks like a date too, and then the step tells.
    if dated and pace.step * _UNITS[dated[0]] <= (300 if dated[0] in ("s", "ms") else SLOWEST):
        return dated
    ordinary = _at_an_ordinary_pace(pace) or dated or ["ns"]
    unusual = [name for name in _UNITS if _fits_an_unusual_pace(pace, _UNITS[name], _UNITS[ordinary[0]])]
    is_daily = may_be_a_sheets_date(pace.start) and pace.step == 1
    is_a_slow_log = dated and _is_among(_LONG_INTERVALS, pace.step * _UNITS[dated[0]])
    likeliest = dated if is_a_slow_log and pace.is_even else ordinary
    return list(dict.fromkeys([*likeliest, *ordinary, *dated, *unusual, *(["days"] if is_daily else [])]))


def is_since_1970(stamp: float) -> bool:
    """Whether it is a date of this century in some unit."""
    return any(_CENTURY[0] < stamp * unit < _CENTURY[1] for unit in _UNITS.values())


def may_be_a_sheets_date(stamp: float) -> bool:
    return _CENTURY_IN_DAYS[0] < stamp < _CENTURY_IN_DAYS[1]


def _in_days(pace: Pace) -> list[str]:
    """Where the stamps may be dates that count days, or a spreadsheet's times of day."""
    is_a_date = may_be_a_sheets_date(pace.start)
    is_round, is_tiny = _is_among(_SHORT_INTERVALS, pace.step * DAY), pace.step < _FASTEST_LOOP
    counts_days = is_a_date or any(0 < pace.start - first < 36_525 for first in _OTHER_DAY_COUNTS)
    if counts_days and (is_round or "date" in pace.name.split()):
        return ["days"]
    if (counts_days and is_tiny) or (is_a_date and _is_among(_LONG_INTERVALS, pace.step * DAY)):
        return ["days", "s"]
    if 0 <= pace.start < 1 and is_round:
        return ["days", "s"]
    # A simulation has tiny steps too, but begins at zero.
    return ["s", "days"] if 0.01 < pace.start < 1 and is_tiny else []


def _at_an_ordinary_pace(pace: Pace) -> list[str]:
    step = pace.step
    # 0, 1, 2 are seconds under “time”, but under “timestamp” as likely a sensor at 1 kHz.
    if (step == 1 and pace.start <= 1 and "stamp" not in pace.name) if pace.is_whole else step <= SLOWEST:
        return ["s"]
    found = [name for name, unit in _UNITS.items() if _FASTEST <= step * unit <= SLOWEST]
    found.sort(key=lambda name: abs(math.log(step * _UNITS[name] / _TYPICAL)))
    if step < 2 or (step < 4 and not pace.is_whole):
        return ["s", *found]
    is_slow = step <= 60 and (not pace.is_whole or (pace.is_even and step not in _SENSOR_PERIODS))
    return [*found, "s"] if is_slow else found


def _fits_an_unusual_pace(pace: Pace, unit: float, ordinary_unit: float) -> bool:
    """Every step could be a thousand times longer or shorter, so it takes more than that to raise a doubt."""
    seconds = pace.step * unit
    if unit < ordinary_unit:
        is_long_enough = pace.is_whole and pace.duration * unit >= 1
        return seconds >= _FASTEST_LOOP and is_long_enough and pace.turn / seconds <= _FASTEST_TURNING
    is_too_fast = pace.turn < _UNRELATED and pace.turn / (pace.step * ordinary_unit) > 2 * _FASTEST_TURNING
    return _is_among(_LONG_INTERVALS, seconds) or (is_too_fast and seconds <= 3600)


def _is_among(intervals: tuple[float, ...], seconds: float) -> bool:
    return bool(np.isclose(seconds, intervals, rtol=0.005).any())
