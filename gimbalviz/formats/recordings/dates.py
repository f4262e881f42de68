"""Reads dates and times of day in their ordinary spellings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, date, datetime
from functools import lru_cache
from typing import Any

import numpy as np

from gimbalviz.rotations.arrays import Array

DAY = 86_400
_EPOCH = date(2000, 1, 1)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = re.compile(
    r"(?:(?P<hours>\d{1,4}):)?(?P<minutes>\d{1,6}):(?P<seconds>\d\d?)(?:[.,:](?P<fraction>\d{0,12}))?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?:z|utc|gmt|[a-z]{1,3}t)? ?(?:(?P<sign>[-+])(?P<zone>\d\d):?(?P<part>\d\d)?)?",
    re.IGNORECASE,
)
_RUN_TOGETHER = re.compile(r"(20\d\d)(0[1-9]|1[0-2])([0-3]\d)([0-2]\d)([0-5]\d)([0-5]\d(?:\.\d+)?)")
_AN_HOUR_RUN_TOGETHER = 10_000
_DAY_THEN_CLOCK = re.compile(r"(.*?\d)(?:,? +|[T_-]|,? at )(\d\d?:\d.*)")
_TIMEDELTA = re.compile(r"(-?\d{1,6}) days?,? \+?(.*)")  # a length of time, as pandas writes it


def is_clock(text: str) -> bool:
    return bool(_CLOCK.fullmatch(text.strip("[] ")))


def is_day(text: str) -> bool:
    return len(text) < 40 and ":" not in text and _is_read(text)


def is_moment(text: str) -> bool:
    return len(text) < 60 and ":" in text and _is_read(text)


def seconds_at(text: str, day_first: bool) -> float:
    """From the year 2000, or from midnight where there is no date. `day_first` settles 01/02/2030."""
    text = text.strip("[] ")
    if text[4:5] == "-":
        with suppress(ValueError):
            moment = datetime.fromisoformat(text)
            return (moment - datetime(2000, 1, 1, tzinfo=moment.tzinfo and UTC)).total_seconds()
    if clock := _CLOCK.fullmatch(text):
        return _on_the_clock(clock, has_hours=bool(clock["half"]))
    if (span := _TIMEDELTA.fullmatch(text)) and (clock := _CLOCK.fullmatch(span[2])):
        return DAY * int(span[1]) + _on_the_clock(clock, has_hours=True)
    parts = _DAY_THEN_CLOCK.fullmatch(text)
    if parts and (clock := _CLOCK.fullmatch(parts[2])):
        return DAY * _days(parts[1], day_first) + _on_the_clock(clock, has_hours=True)
    return DAY * _days(text, day_first)


def elapsed_by_first_part(texts: list[str]) -> dict[str, Array]:
    """The seconds from the first date, for each of day, month and year that the dates can begin with."""
    firsts = ["day", "month"] if re.match(r"\W?\d\d?[-/]\d\d?[-/]", texts[0]) else ["day"]
    firsts += ["year"] if re.match(r"\d\d[-/]\d\d[-/]\d\d\b", texts[0]) else []
    readings = {}
    for first in firsts:
        with suppress(ValueError):
            moments = np.array(
                [seconds_at(f"20{text}" if first == "year" else text, first != "month") for text in texts]
            )
            readings[first] = (moments - moments[0]).round(6).astype(float)  # A float holds a date no finer.
    return readings


def joined_moments(parts: Mapping[str, Array]) -> Iterator[str]:
    """ISO's spelling of columns from “year” to “second”, and nothing for a row that is no moment."""
    zeros = np.zeros_like(parts["minute"])
    clocks = (parts.get(part, zeros).tolist() for part in ("hour", "minute", "second"))
    days = (parts[part].tolist() for part in ("year", "month", "day") if part in parts)
    for hour, minute, second, *day in zip(*clocks, *days, strict=True):
        if not (0 <= hour < 10_000 and 0 <= minute < 10_000 and 0 <= second < 61):  # A stopwatch runs on.
            yield ""
            continue
        clock = f"{hour:02.0f}:{minute:02.0f}:{second:012.9f}".rstrip("0").removesuffix(".")
        try:
            yield f"{_date_of(*map(int, day))}T{clock}" if day else clock
        except (ValueError, OverflowError):
            yield ""


def run_together_dates(stamps: np.ndarray[Any, Any]) -> list[str]:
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


def run_together_clocks(numbers: np.ndarray[Any, Any]) -> Array | None:
    """The seconds since midnight of numbers such as 103059.5, which show by leaping 40 at each new minute."""
    if not 0 <= numbers.min() <= numbers.max() < 240_000 or not (numbers % 100 < 60).all():
        return None
    seconds: Array = numbers // 10_000 * 3600 + numbers // 100 % 100 * 60 + numbers % 100.0
    steps, is_a_new_minute = np.diff(seconds) % DAY, np.diff(numbers // 100) != 0
    if is_a_new_minute.all() or not is_a_new_minute.any():
        return None
    usual = np.median(steps[~is_a_new_minute])
    is_shown = 0 < usual <= 15 and steps[is_a_new_minute].max() <= 2 * usual
    return seconds if is_shown and (numbers % 10_000 < 6000).all() else None


def _is_read(text: str) -> bool:
    for day_first in (True, False):
        with suppress(ValueError):
            seconds_at(text, day_first)
            return True
    return False


def _on_the_clock(clock: re.Match[str], has_hours: bool) -> float:
    """Alone, 10:30 is minutes and seconds. After a date it is hours and minutes."""
    hours, minutes, seconds = int(clock["hours"] or 0), int(clock["minutes"]), int(clock["seconds"])
    if has_hours and clock["hours"] is None:
        hours, minutes, seconds = minutes, seconds, 0
    if clock["half"]:
        hours = hours % 12 + (12 if clock["half"] in "pP" else 0)
    zone = 3600 * int(clock["zone"] or 0) + 60 * int(clock["part"] or 0)
    whole = 3600 * hours + 60 * minutes + seconds + (zone if clock["sign"] == "-" else -zone)
    return whole + float(f"0.{clock['fraction'] or 0}")


@lru_cache(maxsize=64)
def _days(text: str, day_first: bool) -> int:
    numbers = re.findall(r"\d+", text)
    months = [_MONTHS.index(word[:3]) + 1 for word in re.findall("[a-z]+", text.lower()) if word[:3] in _MONTHS]
    if ordinal := re.fullmatch(r"(\d{4})-(\d{3})", text):
        return (date(int(ordinal[1]), 1, 1) - _EPOCH).days + int(ordinal[2]) - 1
    if len(months) == 1 and len(numbers) == 2 and all(len(number) <= 4 for number in numbers):
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        month = str(months[0])
    elif not re.fullmatch(r"\d{1,4}([-/.:]) ?\d\d?\1 ?\d{1,4}", text):
        raise ValueError(f"not a date: {text}")
    elif len(numbers[0]) == 4:
        year, month, day = numbers
    elif day_first or "." in text:
        day, month, year = numbers
    else:
        month, day, year = numbers
    return (_date_of(int(year), int(month), int(day)) - _EPOCH).days


def _date_of(year: int, month: int, day: int) -> date:
    return date(year + 2000 if year < 100 else year, month, day)
