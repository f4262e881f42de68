"""Turns a time column into seconds from the start, and notes what is odd about it."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gimbalviz.formats import SECONDS_IN, TIME_UNIT_TITLES
from gimbalviz.formats.recordings.dates import (
    DAY,
    elapsed_by_first_part,
    is_clock,
    is_day,
    is_moment,
    run_together_clocks,
    run_together_dates,
    seconds_at,
)
from gimbalviz.formats.recordings.findings import Findings
from gimbalviz.formats.recordings.inference.scales import time_scale
from gimbalviz.formats.recordings.inference.times.units import SLOWEST, Pace, plausible_units
from gimbalviz.formats.recordings.series import Rows
from gimbalviz.formats.recordings.spelling import phrase_of, words
from gimbalviz.formats.recordings.unit_names import TICKS, time_unit
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.rotations.arrays import Array

_GAP = 5  # times the usual step
_FAR_FROM_ZERO = 1000  # steps
_WINDOWS_TICK = 1e-7
_WINDOWS_CENTURIES = {".NET's": (6.3e17, 6.63e17), "Windows'": (1.259e17, 1.575e17)}  # from the years 1 and 1601
_TWO_PARTS = re.compile(r"\d\d?:\d\d")
_COUNTED = {"tick", "ticks", "frames", "samples", "cycles", "counts", "steps"}
_JUDGED = 10_000  # steps


class Clock(NamedTuple):
    """What is known of the stamps, besides their values."""

    name: str  # of their column, which may give the unit
    given_unit: str | None  # by the user
    rate: float | None  # in hertz, where they count samples
    usual_unit: str | None  # of the file's producer. It decides between plausible ones.
    zero_is_unset: bool
    turn: float  # the usual degrees from one sample to the next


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
    some = steps[steps > 0][:_JUDGED]
    return float(np.median(some)) if len(some) else 0.0


def _counted(counts: Array) -> Array:
    """A counter of 8, 16 or 32 bits starts again when it is full."""
    size = next((2**bits for bits in (8, 16, 32) if counts.max() < 2**bits), 0)
    return _carried(counts, size, 0.9 * size)


def _carried(numbers: Array, period: float, least_fall: float) -> Array:
    turns = np.cumsum(np.diff(numbers, prepend=numbers[0]) < -least_fall)
    carried: Array = numbers - numbers[0] + period * turns
    return carried


def _over_midnight(times_of_day: Array) -> Array:
    return _carried(times_of_day, DAY, DAY / 2)


def _elapsed(rows: Rows, clock: Clock, findings: Findings) -> Array:
    numbers, unit = rows.stamps, time_unit(clock.name)
    if not unit and (texts := run_together_dates(numbers)):
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit="dates such as 20300120103000")
        return _dated(texts, findings)
    if numbers.dtype.kind == "S":
        if _TWO_PARTS.fullmatch(first := numbers[0].decode(errors="replace")):
            return _of_two_parts([stamp.decode() for stamp in numbers.tolist()], clock, findings)
        if is_moment(first) or is_day(first):
            return _dated([stamp.decode() for stamp in numbers.tolist()], findings)
        try:
            numbers = numbers.astype(np.int64)  # Subtracting before rounding keeps the nanoseconds.
        except (ValueError, OverflowError):
            numbers = numbers.astype(float)
    if not unit and (seconds := run_together_clocks(numbers)) is not None:
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit="times of day such as 103000")
        return _over_midnight(seconds).round(6)
    is_unset = _unset(numbers, _GAP if clock.zero_is_unset else _FAR_FROM_ZERO)
    start = numbers[is_unset.argmin()]
    with np.errstate(invalid="ignore", over="ignore"):
        elapsed: Array = (numbers - start).astype(float)
    if not np.isfinite(elapsed).all():
        raise ValueError("a time is not finite")
    if is_unset.any():
        elapsed = _filled_in(elapsed, is_unset)
        findings.note(NoteKind.ZERO_TIME, rows.keys[is_unset].tolist())
    if ticks := TICKS.get(phrase_of(clock.name)):
        return elapsed * _producers_tick(ticks, _usual(np.diff(elapsed[:_JUDGED])), findings)
    if unit:
        return elapsed * unit * _declared_scale(clock.name, numbers, unit, findings)
    if not np.diff(elapsed[:_JUDGED]).clip(min=0).any():
        return elapsed
    for whose, (earliest, latest) in _WINDOWS_CENTURIES.items():
        if earliest < start < latest:
            findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit=f"{whose} ticks of 100 ns")
            return elapsed * _WINDOWS_TICK
    taken = _inferred_unit(float(start), elapsed, clock, findings)
    return (elapsed * DAY).round(3) if taken == "days" else elapsed * SECONDS_IN[taken]


def _producers_tick(ticks: tuple[float, ...], step: float, findings: Findings) -> float:
    """Where a maker's models differ, the first that gives a whole number of hertz, as their settings do."""
    rates = {tick: 1 / (step * tick) for tick in ticks if step}
    taken = next((tick for tick, rate in rates.items() if abs(rate - round(rate)) < 0.01 * rate), ticks[0])
    if taken != ticks[0]:
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit=f"ticks of {taken * 1e6:g} µs")
    return taken


def _declared_scale(name: str, numbers: np.ndarray[Any, Any], unit: float, findings: Findings) -> float:
    if not (scale := time_scale(name, numbers[:_JUDGED].astype(float))):
        return 1.0
    plain = next((each for each, seconds in SECONDS_IN.items() if seconds == unit), None)
    scale.declare(name, "--time-unit", {"time_unit": plain} if plain else {}, findings)
    return scale.factor


def _inferred_unit(start: float, elapsed: Array, clock: Clock, findings: Findings) -> str:
    steps = np.diff(elapsed[:_JUDGED])
    step, duration = _usual(steps), float(elapsed[-1])
    is_even = bool((steps == step).mean() >= 0.9)
    is_whole = not (start % 1 or (steps % 1).any())
    pace = Pace(start, step, duration, is_whole, is_even, clock.turn, phrase_of(clock.name))
    plausible = plausible_units(pace)
    taken, *others = [clock.usual_unit] if clock.usual_unit in plausible and step > SLOWEST else plausible
    found = {"unit": TIME_UNIT_TITLES[taken], "seconds": duration * SECONDS_IN[taken]}
    offers = {TIME_UNIT_TITLES[each]: {"time_unit": each} for each in others}
    rises = (np.diff(elapsed) >= 0).all()
    if rises and _COUNTED & set(words(clock.name)):
        findings.guess(NoteKind.TICK_UNKNOWN, {"time_unit": taken}, offers, name=clock.name, **found)
    elif rises and others:
        findings.guess(
            NoteKind.TIME_UNIT_UNKNOWN, {"time_unit": taken}, offers, other=TIME_UNIT_TITLES[others[0]], **found
        )
    elif taken != "s" or is_whole:
        findings.note(NoteKind.TIME_UNIT_BY_VALUES, unit=TIME_UNIT_TITLES[taken])
    return taken


def _unset(numbers: np.ndarray[Any, Any], far: int) -> NDArray[np.bool_]:
    """The stamps that are zero among others that rise. The first count only if the rest are `far` steps off."""
    is_zero: NDArray[np.bool_] = numbers == 0
    if not 0 < is_zero.sum() <= len(numbers) - 3:
        return np.zeros(len(numbers), bool)
    others = numbers[~is_zero]
    step = _usual(np.diff(others[:_JUDGED]).astype(float))
    if others[0] < far * step:
        is_zero[: is_zero.argmin()] = False
    return is_zero & bool(step and (np.diff(others) >= 0).all())


def _filled_in(elapsed: Array, is_unset: NDArray[np.bool_]) -> Array:
    places, known = np.arange(len(elapsed)), np.flatnonzero(~is_unset)
    beyond = (places - places.clip(known[0], known[-1])) * _usual(np.diff(elapsed[known][:_JUDGED]))
    filled: Array = np.interp(places, known, elapsed[known]) + beyond
    filled -= filled[0]
    return filled


def _of_two_parts(texts: list[str], clock: Clock, findings: Findings) -> Array:
    """10:30 can be minutes and seconds, or hours and minutes."""
    seconds, named = np.array([seconds_at(text, True) for text in texts]), set(words(clock.name))
    may_be_hours = all(map(_TWO_PARTS.fullmatch, texts))
    if may_be_hours and (clock.given_unit == "min" or (named & {"hh", "h", "hours"} and not clock.given_unit)):
        return _over_midnight(60 * seconds)
    is_stated = clock.given_unit or time_unit(clock.name) == 1 or "ss" in named
    if may_be_hours and not is_stated and 60 <= seconds[0] < seconds[-1] and seconds.max() < 24 * 60:
        offers = {"hours and minutes": {"time_unit": "min"}}
        findings.guess(NoteKind.CLOCK_PARTS_UNKNOWN, {"time_unit": "s"}, offers, example=texts[0])
    return _over_midnight(seconds).round(9)


def _dated(texts: list[str], findings: Findings) -> Array:
    if is_clock(texts[0]):
        return _over_midnight(np.array([seconds_at(text, True) for text in texts])).round(9)
    readings = elapsed_by_first_part(texts)
    rising = {first: times for first, times in readings.items() if (np.diff(times) >= 0).all()} or readings
    if not rising:
        raise ValueError("the dates cannot be read")
    taken = min(rising, key=lambda each: rising[each][-1])
    # A short year seldom comes first, so that reading raises no doubt about another.
    if rivals := [each for each in rising if each != "year" and (rising[each] != rising[taken]).any()]:
        findings.guess(NoteKind.DATE_ORDER_UNKNOWN, {}, {}, example=texts[0], taken=taken, other=rivals[0])
    times: Array = rising[taken]
    return times
