"""Turns a time column into seconds from the start, and notes what is odd about it."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gimbalviz.formats import SECONDS_IN
from gimbalviz.formats.recordings.dates import DAY, is_clock, is_day, is_moment, seconds_at
from gimbalviz.formats.recordings.findings import Findings
from gimbalviz.formats.recordings.names import TIME_UNITS, time_unit
from gimbalviz.formats.recordings.series import Rows
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.rotations.arrays import Array

_GAP = 5  # times the usual step
_ROUND_STEPS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60)  # seconds
_FASTEST, _TYPICAL, _SLOWEST = 0.00049, 0.01, 2.0  # seconds between a sensor's samples
_CENTURY = 9.4e8, 4.2e9  # in seconds since 1970
_FAR_FROM_ZERO = 1000  # steps
_AN_HOUR_RUN_TOGETHER = 10_000
_RUN_TOGETHER = re.compile(r"(20\d\d)(0[1-9]|1[0-2])([0-3]\d)([0-2]\d)([0-5]\d)([0-5]\d(?:\.\d+)?)")


class Clock(NamedTuple):
    """What is known of the stamps, besides their values."""

    name: str  # of their column, which may give the unit
    rate: float | None  # in hertz, where they count samples
    usual_unit: str | None  # of the file's producer. It decides between plausible ones.
    zero_is_unset: bool


def seconds_of(rows: Rows, clock: Clock, findings: Findings) -> Array | None:
    """None where the times cannot order the samples."""
    rate = clock.rate
    try:
        seconds = _counted(rows.stamps.astype(float)) / rate if rate else _elapsed(rows, clock, findings)
    except ValueError:
        findings.note(NoteKind.UNREADABLE_TIMES)
        return None
    steps = np.diff(seconds)
    if not steps.any():
        if len(steps):
            findings.note(NoteKind.TIME_STANDS)
        return None
    after = rows.keys[1:]  # each step
    if (steps < 0).any():
        findings.note(NoteKind.TIME_FALLS, [int(after[np.argmax(steps < 0)])])
        return None
    if rate:
        findings.note(NoteKind.TIME_FROM_RATE, rate=rate)
    if repeats := int((steps == 0).sum()):
        kind = NoteKind.REPEATED_TIMES if repeats > 1 else NoteKind.REPEATED_TIME
        findings.note(kind, [int(after[np.argmax(steps == 0)])], more=repeats - 1)
    if gaps := int((steps > _GAP * _usual(steps)).sum()):
        kind = NoteKind.GAPS if gaps > 1 else NoteKind.GAP
        findings.note(kind, [int(after[steps.argmax()])], count=gaps, longest=float(steps.max()))
    return seconds


def first_second(stamps: np.ndarray[Any, Any], duration: float) -> float:
    """What the file's own clock reads at the first sample, in seconds. `duration` shows the unit of its stamps."""
    first, last = (each.decode(errors="replace") if isinstance(each, bytes) else each for each in stamps[[0, -1]])
    if isinstance(first, str) and (is_moment(first) or is_day(first)):
        return float(seconds_at(first, True))
    span = float(last) - float(first)
    return float(first) * float(f"{duration / span:.6g}") if span > 0 else 0.0


def _usual(steps: Array) -> float:
    some = steps[steps > 0][:10_000]
    return float(np.median(some)) if len(some) else 0.0


def _counted(counts: Array) -> Array:
    """A counter of 8, 16 or 32 bits starts again when it is full."""
    size = next((2**bits for bits in (8, 16, 32) if counts.max() < 2**bits), 0)
    return _carried(counts, size, 0.9 * size)


def _carried(numbers: Array, period: float, least_fall: float) -> Array:
    turns = np.cumsum(np.diff(numbers, prepend=numbers[0]) < -least_fall)
    carried: Array = numbers - numbers[0] + period * turns
    return carried


def _elapsed(rows: Rows, clock: Clock, findings: Findings) -> Array:
    numbers, unit = rows.stamps, time_unit(clock.name)
    if not unit and (texts := _run_together_dates(numbers)):
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit="dates such as 20300120103000")
        return _dated(texts, findings)
    if numbers.dtype.kind == "S":
        if is_moment(first := numbers[0].decode(errors="replace")) or is_day(first):
            return _dated([stamp.decode() for stamp in numbers.tolist()], findings)
        try:
            numbers = numbers.astype(np.int64)  # Subtracting before rounding keeps the nanoseconds.
        except (ValueError, OverflowError):
            numbers = numbers.astype(float)
    is_unset = _unset(numbers, _GAP if clock.zero_is_unset else _FAR_FROM_ZERO)
    start = numbers[is_unset.argmin()]
    with np.errstate(invalid="ignore", over="ignore"):
        elapsed: Array = (numbers - start).astype(float)
    if not np.isfinite(elapsed).all():
        raise ValueError("a time is not finite")
    if is_unset.any():
        elapsed = _filled_in(elapsed, is_unset)
        findings.note(NoteKind.ZERO_TIME, rows.keys[is_unset].tolist())
    step = _usual(np.diff(elapsed[:10_000]))
    if unit or not step:
        return elapsed * (unit or 1)
    if 36_526 < start < 73_050 and np.isclose(step * DAY, _ROUND_STEPS, rtol=0.01).any():
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit="a spreadsheet's days")
        return (elapsed * DAY).round(3)
    plausible = _plausible_units(abs(float(start)), step, elapsed[:10_000], is_a_stamp="stamp" in clock.name.lower())
    taken, *others = [clock.usual_unit] if clock.usual_unit in plausible and step > _SLOWEST else plausible
    words = {each: TIME_UNITS[seconds][-1] for each, seconds in SECONDS_IN.items()}
    if others and (np.diff(elapsed) >= 0).all():
        findings.guess(
            NoteKind.TIME_UNIT_UNKNOWN,
            {"time_unit": taken},
            {words[each]: {"time_unit": each} for each in others},
            unit=words[taken],
            seconds=float(elapsed[-1] * SECONDS_IN[taken]),
            other=words[others[0]],
        )
    elif taken != "s":
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit=words[taken])
    return elapsed * SECONDS_IN[taken]


def _run_together_dates(stamps: np.ndarray[Any, Any]) -> list[str]:
    """Stamps such as 20300120103000.25 in ISO's spelling, if all are such. As nanoseconds they would be too close."""

    def spelled(stamp: Any) -> str:
        match = _RUN_TOGETHER.fullmatch(stamp.decode(errors="replace") if isinstance(stamp, bytes) else str(stamp))
        return match.expand(r"\1-\2-\3T\4:\5:\6") if match else ""

    first = stamps[:100]
    if not all(map(spelled, first)):
        return []
    steps = np.diff(first.astype(float))
    if not ((steps > 0) & (steps <= _AN_HOUR_RUN_TOGETHER)).any():
        return []
    texts = list(map(spelled, stamps))
    return texts if all(texts) else []


def _unset(numbers: np.ndarray[Any, Any], far: int) -> NDArray[np.bool_]:
    """The stamps that are zero among others that rise. The first count only if the rest are `far` steps off."""
    is_zero: NDArray[np.bool_] = numbers == 0
    if not 0 < is_zero.sum() <= len(numbers) - 3:
        return np.zeros(len(numbers), bool)
    others = numbers[~is_zero]
    step = _usual(np.diff(others[:10_000]).astype(float))
    if others[0] < far * step:
        is_zero[: is_zero.argmin()] = False
    return is_zero & bool(step and (np.diff(others) >= 0).all())


def _filled_in(elapsed: Array, is_unset: NDArray[np.bool_]) -> Array:
    places, known = np.arange(len(elapsed)), np.flatnonzero(~is_unset)
    beyond = (places - places.clip(known[0], known[-1])) * _usual(np.diff(elapsed[known][:10_000]))
    filled: Array = np.interp(places, known, elapsed[known]) + beyond
    filled -= filled[0]
    return filled


def _plausible_units(start: float, step: float, elapsed: Array, is_a_stamp: bool) -> list[str]:
    """The likeliest first. Either the start is a date of this century, or the step is a sensor's."""
    is_whole = not (elapsed % 1).any()
    dated = [name for name, unit in SECONDS_IN.items() if _CENTURY[0] < start * unit < _CENTURY[1]]
    # A long uptime in a finer unit looks like a date too, and then the step tells.
    if dated and step * SECONDS_IN[dated[0]] <= (300 if dated[0] in ("s", "ms") else _SLOWEST):
        return dated
    # 0, 1, 2 are seconds under “time”, but under “timestamp” as likely a sensor at 1 kHz.
    if (step == 1 and start <= 1 and not is_a_stamp) if is_whole else step <= _SLOWEST:
        return ["s"]
    found = [name for name, unit in SECONDS_IN.items() if _FASTEST <= step * unit <= _SLOWEST]
    found.sort(key=lambda name: abs(math.log(step * SECONDS_IN[name] / _TYPICAL)))
    is_round = is_whole and step in _ROUND_STEPS and np.count_nonzero(np.diff(elapsed) == step) > 0.9 * len(elapsed) - 1
    if step < 2 or (step < 4 and not is_whole):
        found.insert(0, "s")
    elif is_round or (not is_whole and step <= 60):
        found.append("s")
    return list(dict.fromkeys([*found, *dated])) or ["ns"]


def _dated(texts: list[str], findings: Findings) -> Array:
    if is_clock(texts[0]):
        return _carried(_moments(texts, True), DAY, DAY / 2).round(9)
    firsts = ["day", "month"] if re.match(r"\W?\d\d?[-/]\d\d?[-/]", texts[0]) else ["day"]
    firsts += ["year"] if re.match(r"\d\d[-/]\d\d[-/]\d\d\b", texts[0]) else []
    readings = {}
    for first in firsts:
        with suppress(ValueError):
            moments = _moments([f"20{text}" for text in texts] if first == "year" else texts, first != "month")
            readings[first] = (moments - moments[0]).round(6)  # A float holds a date no finer.
    rising = {first: times for first, times in readings.items() if (np.diff(times) >= 0).all()} or readings
    if not rising:
        raise ValueError("the dates cannot be read")
    taken = min(rising, key=lambda each: rising[each][-1])
    # A short year seldom comes first, so that reading raises no doubt about another.
    if rivals := [each for each in rising if each != "year" and (rising[each] != rising[taken]).any()]:
        findings.guess(NoteKind.DATE_ORDER_UNKNOWN, {}, {}, example=texts[0], taken=taken, other=rivals[0])
    times: Array = rising[taken]
    return times


def _moments(texts: list[str], day_first: bool) -> Array:
    return np.array([seconds_at(text, day_first) for text in texts], dtype=float)
