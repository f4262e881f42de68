"""Finds a clock that is spread over columns such as Hour, Minute and Second."""

from __future__ import annotations

from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.formats.recordings.unit_names import TIME_UNITS

_SPELLINGS = {
    "year": ("year", "yr", "yyyy"),
    "month": ("month", "mon"),
    "day": ("day", "dd"),
    "hour": (*TIME_UNITS[3600], "hh"),
    "minute": (*TIME_UNITS[60], "mm"),
    "second": (*TIME_UNITS[1], "ss"),
}
_PARTS = {word: part for part, spellings in _SPELLINGS.items() for word in spellings}
_ENDS = {"year": 10_000, "month": 13, "day": 32, "hour": 24, "minute": 60, "second": 61}


def clock_parts(sample: Sample, taken: Group) -> tuple[tuple[str, int], ...]:
    """Each part with its column, the largest first. Empty unless two or more make a time of day."""
    by_stem: dict[tuple[str, ...], dict[str, int]] = {}
    for column, name in enumerate(sample.names[: sample.columns]):
        *stem, last = words(name) or ("",)
        if (part := _PARTS.get(last)) and column not in taken and _may_hold(sample, column, part):
            by_stem.setdefault(tuple(stem), {}).setdefault(part, column)
    for found in by_stem.values():
        # Beside minutes that are still 0, the seconds may be the whole time.
        has_minutes = "minute" in found and len(sample.whole_rows((found["minute"],))) > 0
        if found.keys() >= {"hour", "minute"} or (has_minutes and "second" in found):
            is_dated = found.keys() >= {"year", "month", "day", "hour"}
            return tuple((part, found[part]) for part in list(_ENDS)[0 if is_dated else 3 :] if part in found)
    return ()


def _may_hold(sample: Sample, column: int, part: str) -> bool:
    """Minutes and Seconds can also be one time in two units, and then they have decimals or run past 60."""
    values = sample.whole_rows((column,))
    is_whole = part == "second" or not (values % 1).any()
    return column not in sample.text_columns and is_whole and bool(((values >= 0) & (values < _ENDS[part])).all())
