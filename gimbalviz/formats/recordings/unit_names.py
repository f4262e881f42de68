"""Finds the unit of angle or of time that a name states."""

from __future__ import annotations

import math
import re

from gimbalviz.formats.recordings.spelling import phrase_of, words
from gimbalviz.tools.table import TOOLS

_ANGLE_UNITS = {
    "degrees": ("deg", "degs", "degree", "degrees", "°", "grad"),
    "radians": ("rad", "rads", "radian", "radians"),
    "milliradians": ("mrad", "milliradians"),
    "microradians": ("urad", "μrad", "microradians"),
    "decidegrees": ("ddeg", "decidegrees"),
    "centidegrees": ("cdeg", "cd", "centidegrees"),
    "millidegrees": ("mdeg", "millidegrees"),
    "arcminutes": ("arcmin", "arcmins", "arcminutes"),
    "arcseconds": ("arcsec", "arcsecs", "arcseconds"),
    "gons": ("gon", "gons", "gradians"),
}
ANGLE_UNIT_WORDS = {word for spellings in _ANGLE_UNITS.values() for word in spellings}
_DEGREES_IN = {
    "degrees": 1.0,
    "radians": 180 / math.pi,
    "milliradians": 0.18 / math.pi,
    "microradians": 0.00018 / math.pi,
    "decidegrees": 0.1,
    "centidegrees": 0.01,
    "millidegrees": 0.001,
    "arcminutes": 1 / 60,
    "arcseconds": 1 / 3600,
    "gons": 0.9,
}
TIME_UNITS = {
    1e-9: ("ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecond", "nanoseconds"),
    1e-6: ("us", "μs", "usec", "usecs", "micros", "microsec", "microsecond", "microseconds"),
    1e-3: ("ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds"),
    1e-2: ("cs", "centiseconds"),
    1.0: ("s", "sec", "secs", "second", "seconds"),
    60.0: ("min", "mins", "minute", "minutes"),
    3600.0: ("h", "hr", "hrs", "hour", "hours"),
    86_400.0: ("jd", "mjd", "julian", "days"),
}
TICKS = {name: seconds for tool in TOOLS.values() for name, seconds in tool.clocks}


def angle_unit(name: str) -> str | None:
    return next((unit for unit, spellings in _ANGLE_UNITS.items() if set(spellings) & set(words(name))), None)


def degrees_in(unit: str) -> float:
    """`unit` is as `angle_unit` gives it, after any factor: “degrees”, or “0.0625 degrees”."""
    factor, _, plain = unit.rpartition(" ")
    return float(factor or 1) * _DEGREES_IN[plain]


def time_unit(name: str) -> float | None:
    """In seconds."""
    if ticks := TICKS.get(phrase_of(name)):
        return ticks[0]
    parts = set(words(re.sub(r"[(\[](?:d|day)[)\]]", " days", name[:200])))  # Without brackets these say too little.
    return next((unit for unit, spellings in TIME_UNITS.items() if parts & set(spellings)), None)
