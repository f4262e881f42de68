"""Columns as arrays: of numbers, or of bytes where they are text or a float would lose digits."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gimbalviz.formats.recordings.dates import joined_moments
from gimbalviz.formats.recordings.names import names_a_sender, time_column
from gimbalviz.formats.recordings.series import Timing
from gimbalviz.formats.recordings.tables.cells import Dialect
from gimbalviz.rotations.arrays import Array

Column: TypeAlias = np.ndarray[Any, Any]
LONGEST_TEXT = 120
_NO_STAMP = np.iinfo(np.int64).min  # Whole numbers have no NaN.


def is_text(name: str, column: int, cells: Sequence[Any]) -> bool:
    """Whether a column is kept as text, by some of its cells that are not empty."""
    words = np.isnan([number_in(cell) for cell in cells])
    if words.mean() > 0.5 or (words.any() and names_a_sender(name)):
        return True
    is_a_stamp = column == 0 or time_column([name]) is not None
    return is_a_stamp and any(is_too_long_for_a_float(str(cell)) for cell in cells if not isinstance(cell, float))


def is_too_long_for_a_float(number: str) -> bool:
    """A float keeps 15 digits, and a time in nanoseconds has 19."""
    return sum(map(str.isdigit, number.lower().partition("e")[0].lstrip("-0."))) > 15


def texts_of(cells: Iterable[Any]) -> Column:
    texts = ["" if cell is None else str(cell)[:LONGEST_TEXT] for cell in cells]
    try:
        return np.array(texts, "S")
    except UnicodeEncodeError:
        return np.array([text.encode(errors="replace") for text in texts], "S")


def numbers_of(cells: Sequence[Any]) -> Array:
    try:
        return np.fromiter(map(float, cells), float, len(cells))
    except (ValueError, TypeError, OverflowError):
        return np.fromiter(map(number_in, cells), float, len(cells))


def number_in(cell: object) -> float:
    """NaN where it is none."""
    try:
        return float(cell)  # type: ignore[arg-type]
    except (ValueError, TypeError, OverflowError):
        return float(Dialect(None).plain(cell) or math.nan) if isinstance(cell, str) else math.nan


def as_numbers(column: Column) -> Array:
    try:
        return column.astype(float, copy=False)
    except ValueError:
        texts, places = np.unique(column, return_inverse=True)
        numbers: Array = numbers_of(as_texts(texts))[places]
        return numbers


def as_texts(column: Column) -> list[str]:
    if column.dtype.kind == "S":
        return [cell.decode(errors="replace") for cell in column.tolist()]
    is_short = column.dtype.kind == "f" and column.itemsize < 8
    return [
        "" if math.isnan(cell) else f"{cell:.7g}" if is_short else repr(cell).removesuffix(".0")
        for cell in column.tolist()
    ]


def rounded_to(digits: int, column: Column) -> Array:
    """To so many significant digits, where further decimals are not what the writer meant."""
    values = column.astype(float)
    sizes = np.where(np.isfinite(values) & (values != 0), np.abs(values), 1)
    scales = 10.0 ** (digits - 1 - np.floor(np.log10(sizes))).clip(0, 22)  # Other powers of ten are not exact.
    rounded: Array = np.round(values * scales) / scales
    return rounded


def stamps_of(timing: Timing, columns: Mapping[int, Column], count: int) -> Column:
    """Joins the columns that together say when each of `count` rows was taken."""
    if timing.column is None:
        return np.zeros(count)
    stamps = columns[timing.column]
    if timing.parts:
        stamps = texts_of(joined_moments({part: as_numbers(columns[n]) for part, n in timing.parts}))
    if timing.fraction is not None:
        stamps = _with_fraction(stamps, as_numbers(columns[timing.fraction]), timing.fraction_digits)
    if timing.day is not None:
        stamps = np.where(stamps == b"", b"", columns[timing.day] + b" " + stamps)
    if stamps.dtype.kind == "f" and stamps.itemsize < 8:
        return rounded_to(7, stamps)
    return stamps.astype(np.int64 if stamps.dtype.kind in "iub" else stamps.dtype)


def are_missing(stamps: Column) -> NDArray[np.bool_]:
    if stamps.dtype.kind == "f":
        return ~(np.abs(stamps) < 1e100)
    missing: NDArray[np.bool_] = stamps == (b"" if stamps.dtype.kind == "S" else _NO_STAMP)
    return missing


def _with_fraction(seconds: Column, fraction: Array, digits: int) -> Column:
    """Times of day get decimals, and numbers become nanoseconds."""
    part = fraction * 10 ** (9 - digits)
    is_sound = (part >= 0) & (part < 1e9)
    if seconds.dtype.kind == "S" and (np.strings.find(seconds, b":") >= 0).any():
        decimals = np.strings.zfill(np.where(is_sound, fraction, 0).astype(np.int64).astype("S9"), digits)
        return np.where(is_sound & (seconds != b""), seconds + b"." + decimals, b"")
    whole = as_numbers(seconds)
    is_sound &= np.abs(whole) < 9e9
    first, rest = (np.where(is_sound, each, 0).astype(np.int64) for each in (whole, part))
    return np.where(is_sound, first * 10**9 + rest, _NO_STAMP)
