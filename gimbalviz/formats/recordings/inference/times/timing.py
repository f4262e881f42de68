"""Finds the columns that say when each row was taken."""

from __future__ import annotations

import math
import re
from dataclasses import replace

import numpy as np

from gimbalviz.formats.recordings import names as named
from gimbalviz.formats.recordings.dates import is_clock, is_day, is_moment
from gimbalviz.formats.recordings.fields import Field
from gimbalviz.formats.recordings.inference.times.parts import clock_parts
from gimbalviz.formats.recordings.inference.times.units import is_since_1970, may_be_a_sheets_date
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Facts, Sample, Timing
from gimbalviz.formats.recordings.spelling import phrase_of, words
from gimbalviz.formats.recordings.unit_names import TIME_UNITS, time_unit
from gimbalviz.rotations.arrays import Array
from gimbalviz.tools.table import TOOLS

_COUNTER = re.compile(
    r"(?:(?:packet|sample|frame) ?)?(?:counter|count|index|idx)|(?:frame|sample)(?: (?:number|no|nr))?|n"
)
_NUMBER = r"(\d{1,9}(?:[.,]\d{1,20})?)"
_RATES = (
    rf"(?:\b(?:sampl(?:e|ing)|update|data|frame|output|export)[ _]?(?:rate|freq(?:uency)?)"
    r"|^\W*(?:rate|frequency|fs|fps))"
    rf"(?: ?[(\[]hz[)\]])?[\s:=,;\"]{{1,9}}{_NUMBER} ?(k?)(?:hz|fps|\W|$)",
    rf"\b(?:sampled|recorded|logged|captured) at {_NUMBER} ?(k?)(?:hz|fps)",
    rf"^\W*{_NUMBER} ?(k?)(?:hz|fps)\W*$",
)
_ENDS_IN_SECONDS = re.compile(r"\d:\d\d:\d\d$")
_TOO_SHORT = {"s", "h", "cs", "min", "hr"}  # Alone, these may name other things.
_LONE_NAMES = {"duration", "uptime", "clock", "utc", "tow", "gps tow"}.union(*TIME_UNITS.values()) - _TOO_SHORT
_IN_BRACKETS = re.compile(r"[(\[] ?(\w{1,12}) ?[)\]]")
_AGREEING = 0.03  # powers of a thousand between two durations: about a fifth
_ABOVE_A_RATE = {line for tool in TOOLS.values() for line in tool.above_rate}


def likeliest_time(sample: Sample) -> int | None:
    """By its name, or else by holding dates or times of day, or else by rising."""
    by_name = next(iter(_named_times(sample)), None)
    if by_name is not None and not sample.mostly(by_name, is_day):
        return by_name
    tests = (is_clock, is_moment, is_day)
    by_text = next((n for test in tests for n in sample.text_columns if sample.mostly(n, test)), by_name)
    return _rising_column(sample) if by_text is None else by_text


def _rising_column(sample: Sample) -> int | None:
    """One with a name such as ms, Date or Temps (s). It is no mere part of a date, since it rises on every row."""
    for column, name in enumerate(sample.names[: sample.columns]):
        word, values = phrase_of(name), sample.values[:, column]
        is_a_date = word == "date" and may_be_a_sheets_date(values[0])
        is_a_date = is_a_date or (word in ("date", "epoch", "unix") and is_since_1970(values[0]))
        is_named = word in _LONE_NAMES or any(map(time_unit, _IN_BRACKETS.findall(name[:200])))
        if (is_named or is_a_date) and len(values) > 2 and (values[1:] > values[:-1]).all():
            return column
    return None


def rival_times(sample: Sample, timing: Timing, rotation: Group) -> list[int]:
    """The other columns that are named for time, and in no unit give the same duration."""
    if timing.column is None or len(timing.columns) > 1 or not (span := _span(sample, timing.column)):
        return []
    if timing.column != likeliest_time(sample) or _own_times(sample, rotation):
        return []
    rivals = []
    for column in _named_times(sample):
        # A clock that seldom ticks says too little.
        if len(np.unique(sample.whole_rows((column,)))) > 5 and (other := _span(sample, column)):
            thousands = math.log10(other / span) / 3
            is_a_part = {"nsec", "nsecs", "nanosec", "usec", "fine"} & set(words(sample.name(column)))
            rivals += [column] if abs(thousands - round(thousands)) > _AGREEING and not is_a_part else []
    return rivals


def _span(sample: Sample, column: int) -> float:
    values = sample.values[:, column]
    values = values[np.abs(values) < 1e100]
    return float(values[-1] - values[0]) if len(values) > 2 and sample.rises(column) and values[-1] > values[0] else 0.0


def _named_times(sample: Sample) -> list[int]:
    """A name such as t_comp_cor or exposure_time says too little, unless its values rise."""
    return [
        n
        for n in named.time_columns(sample.names[: sample.columns])
        if named.says_only_time(sample.names[n])
        or (sample.rises(n, 0.8) and not _only_begins_with_t(sample.names[n]))
        or any(sample.mostly(n, test) for test in (is_moment, is_day))
    ]


def _own_times(sample: Sample, rotation: Group) -> list[int]:
    """Where each of several sensors has a clock, the one that is named as the rotation is: b_time beside b_qw.

    Tables side by side repeat one name, and then it is the last before the rotation.
    """
    times = _named_times(sample)
    if len(times) > 1 and len({sample.name(n) for n in times}) == 1:
        return [n for n in times if n < min(rotation)][-1:]
    owners = [set(words(sample.name(n))) for n in times]
    if not owners or any(len(words ^ owners[0]) not in (0, 2) for words in owners):  # They differ in more than whose.
        return []
    whose = set(words(sample.name(rotation[0])))
    whose &= set(words(sample.name(rotation[-1])))
    own = [n for n, words in zip(times, owners, strict=True) if (words - set.intersection(*owners)) & whose]
    return own if len(own) == 1 and sample.rises(own[0]) and own[0] not in sample.text_columns else []


def _only_begins_with_t(name: str) -> bool:
    return len(words(name)) > 2 and not time_unit(name) and not re.search("time|stamp|zeit", name.lower())


def timing_of(sample: Sample, facts: Facts, time: int | None, taken: Group) -> Timing:
    """`time` is the column, where it is given."""
    spelled = [phrase_of(name) for name in sample.names[: sample.columns]]
    if facts.counted:
        return Timing(0, only_counts=True)
    time = next(iter(_own_times(sample, taken)), likeliest_time(sample)) if time is None else time
    parts = clock_parts(sample, taken)
    if parts and (time is None or time in dict(parts).values() or sample.mostly(time, is_day)):
        time = parts[-1][1]
    else:
        parts = ()
    if time is None and not {0, 1} & set(taken) and _opens_with_a_stamp(sample):
        return Timing(0, fraction=1)
    if time is None and 0 not in taken and _opens_with_a_bare_number(sample) and sample.rises(0, 0.8):
        steps = np.diff(sample.values[:, 0])
        if facts.rate and _counts_frames(steps, facts.rate):
            return Timing(0, rate=facts.rate)
        if np.count_nonzero(steps == 1) <= len(steps) / 2:
            return Timing(0)
        if not sample.names:
            return Timing(0, rate=_stated_rate(sample.preamble), only_counts=True)
    if time is None or time in taken:
        rate = facts.rate or _stated_rate(sample.preamble)
        counters = [n for n, name in enumerate(spelled) if _COUNTER.fullmatch(name) and n not in taken]
        return Timing(next((n for n in counters if rate and n not in sample.text_columns), None), rate=rate)
    days = (n for n in sample.text_columns if sample.mostly(n, is_day))
    is_a_time_of_day = "day" not in dict(parts) if parts else sample.mostly(time, is_clock)
    timing = Timing(time, day=next(days, None) if is_a_time_of_day else None, parts=parts)
    for digits in (9, 6, 3):
        for column, name in enumerate(spelled):
            is_named = name.rpartition(" ")[2] in TIME_UNITS[10.0**-digits] and column not in (time, *taken)
            if is_named and _is_the_fraction(sample, time, column, digits):
                return replace(timing, fraction=column, fraction_digits=digits)
    return timing


def _is_the_fraction(sample: Sample, time: int, column: int, digits: int) -> bool:
    """Whether `time` has whole seconds and `column` the rest. The same time may also stand twice, in two units."""
    is_text, parts = time in sample.text_columns, sample.values[:, column]
    if is_text:
        is_whole = sample.mostly(time, lambda cell: bool(_ENDS_IN_SECONDS.search(cell)))
    else:
        is_whole = not (sample.whole_rows((time,)) % 1).any() and time_unit(sample.name(time)) in (None, 1)
    if not is_whole or (np.abs(parts) >= 10**digits).any():
        return False
    (*stem, last), own = words(sample.name(time)) or ("",), words(sample.name(column))
    if last in ("sec", "secs", "second", "seconds") and own[:-1] == tuple(stem) and digits > 3 and not is_text:
        return True
    # Other names say too little, so it must be seen to rise within a second, and to fall as the next begins.
    seconds, steps = np.array(sample.cells(time)), np.diff(parts)
    is_new = seconds[1:] != seconds[:-1]
    return bool(not (steps[~is_new] < 0).any() and (steps[~is_new] > 0).any() and (steps[is_new] < 0).any())


def _counts_frames(steps: Array, rate: float) -> bool:
    """Whole numbers beside a stated rate do, unless they are its period in some unit."""
    is_the_period = len(steps) and np.isclose(np.median(steps) * rate, (1e3, 1e6, 1e9), rtol=0.1).any()
    return not ((steps % 1).any() or is_the_period)


def _opens_with_a_stamp(sample: Sample) -> bool:
    """Seconds and nanoseconds with no header, as `ros2 topic echo --csv` prints them."""
    return not sample.names and bool((sample.values[:, 1] > 1e6).any()) and _is_the_fraction(sample, 0, 1, 9)


def _opens_with_a_bare_number(sample: Sample) -> bool:
    """Seven, twelve or sixteen numbers are a pose, which begins with a position or a matrix."""
    if sample.fields:
        return sample.fields[0] in (Field(""), Field("", 5), Field("", 8))
    return not sample.names and sample.columns not in (7, 12, 16)


def _stated_rate(preamble: list[str]) -> float | None:
    lines = [line[:500].strip(" \t,;") for line in preamble]
    if len(lines) > 1 and lines[0] in _ABOVE_A_RATE and re.fullmatch(_NUMBER, lines[1]):
        lines = [f"{lines[1]} Hz"]
    for pattern in _RATES:
        for line in lines:
            if stated := re.search(pattern, line, re.IGNORECASE):
                return float(stated[1].replace(",", ".")) * (1000 if stated[2] else 1) or None
    return None
