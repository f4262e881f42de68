"""A table whose columns are already arrays: of numbers, or of bytes where they are text."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.recordings.fields import Field, column_names
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.opened import check_count
from gimbalviz.formats.recordings.series import SAMPLE_ROWS, Loaded, Rows, Sample, Timing, Wanted
from gimbalviz.formats.recordings.text.cells import Dialect
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Places
from gimbalviz.rotations.arrays import Array, Indices

Column: TypeAlias = np.ndarray[Any, Any]
_SEARCHED_ROWS = 50_000  # for a sample, where the first rows are empty


@dataclass(frozen=True, eq=False)
class ArrayTable:
    fields: tuple[Field, ...]  # empty where nothing names the columns
    columns: Sequence[Column]
    place_word: str = "row"
    places: Sequence[int] | Indices | None = None  # of the rows, where the file does not count them from 1

    @classmethod
    def of(cls, columns: dict[str, Column], place_word: str) -> ArrayTable:
        check_count(len(next(iter(columns.values()))))
        return cls(tuple(map(Field, columns)), list(columns.values()), place_word)

    @property
    def count(self) -> int:
        return len(self.columns[0])

    @cached_property
    def sample(self) -> Sample:
        keys = self._filled(SAMPLE_ROWS)
        keys = keys if len(keys) >= min(self.count, SAMPLE_ROWS) / 2 else self._filled(_SEARCHED_ROWS)[:SAMPLE_ROWS]
        some = [column[keys if len(keys) else slice(SAMPLE_ROWS)] for column in self.columns]
        return Sample(
            names=list(column_names(self.fields)),
            rows=[list(row) for row in zip(*map(_as_texts, some), strict=True)],
            values=np.column_stack(list(map(as_numbers, some))),
            fields=self.fields,
        )

    def places_of(self, keys: Sequence[int]) -> Places:
        return Places([key + 1 if self.places is None else int(self.places[key]) for key in keys], self.place_word)

    def load(self, wanted: Wanted, skipped: Skipped, sift: Callable[[Rows], Rows], progress: Progress) -> Loaded:
        values = np.empty((self.count, len(wanted.columns)))
        for place, column in enumerate(wanted.columns):
            values[:, place] = as_numbers(self.columns[column])
        names, bodies = self._bodies(wanted.bodies)
        rows = Rows(np.arange(self.count), self._stamps(wanted.timing), bodies, values)
        if rows.stamps.dtype.kind == "S" and (is_blank := rows.stamps == b"").any():
            skipped.add(NoteKind.MISSING, *rows.keys[is_blank].tolist())
            rows = rows.only(~is_blank)
        progress(0.5)
        return Loaded(sift(rows), names, lambda keys: keys)

    def numbers_at(self, keys: Indices, columns: list[int]) -> Array:
        values = np.full((len(keys), len(self.columns)), np.nan)
        for column in columns:
            values[:, column] = as_numbers(self.columns[column][keys])
        return values

    def _filled(self, most: int) -> Indices:
        """The rows that have three numbers, and something in each list that ever has."""
        values = np.column_stack([as_numbers(column[:most]) for column in self.columns[:200]])
        is_filled, start = np.isfinite(values).sum(axis=1) >= 3, 0
        for field in self.fields:
            has_some = np.nan_to_num(values[:, start : start + field.size]).any(axis=1)
            if field.size > 3 and (has_some.any() or most < min(self.count, _SEARCHED_ROWS)):
                is_filled &= has_some
            start += field.size
        return np.flatnonzero(is_filled)

    def _bodies(self, columns: Sequence[int]) -> tuple[list[str], Column]:
        names = [""]
        bodies: Column = np.zeros(self.count, np.intp if columns else np.int8)
        for column in columns:
            own, places = np.unique(self.columns[column], return_inverse=True)
            texts = _as_texts(own)
            pairs, bodies = np.unique(bodies * len(own) + places, return_inverse=True)
            names = [f"{names[pair // len(own)]} {texts[pair % len(own)]}".strip() for pair in pairs.tolist()]
        return names, bodies

    def _stamps(self, timing: Timing) -> Column:
        if timing.column is None:
            return np.zeros(self.count)
        stamps = self.columns[timing.column]
        if timing.day is not None:
            return np.where(stamps == b"", b"", self.columns[timing.day] + b" " + stamps)
        if timing.fraction is not None:
            whole = as_numbers(stamps)
            part = as_numbers(self.columns[timing.fraction]) * 10 ** (9 - timing.fraction_digits)
            is_sound = (np.abs(whole) < 9e9) & (part >= 0) & (part < 1e9)
            seconds, rest = (np.where(is_sound, each, 0).astype(np.int64) for each in (whole, part))
            return np.where(is_sound, (seconds * 10**9 + rest).astype("S20"), b"")
        if stamps.dtype.kind == "f":
            return _as_meant(stamps) if stamps.itemsize < 8 else np.array(stamps)
        return stamps if stamps.dtype.kind == "S" else stamps.astype(np.int64)


def as_numbers(column: Column) -> Array:
    """NaN where a cell is none."""
    try:
        return column.astype(float, copy=False)
    except ValueError:
        texts, places = np.unique(column, return_inverse=True)
        numbers: Array = np.array([number_in(text) for text in _as_texts(texts)])[places]
        return numbers


def number_in(cell: object) -> float:
    try:
        return float(cell)  # type: ignore[arg-type]
    except (ValueError, TypeError, OverflowError):
        return float(Dialect(None).plain(cell) or math.nan) if isinstance(cell, str) else math.nan


def _as_texts(column: Column) -> list[str]:
    if column.dtype.kind == "S":
        return [cell.decode(errors="replace") for cell in column.tolist()]
    is_short = column.dtype.kind == "f" and column.itemsize < 8
    return [
        "" if math.isnan(cell) else f"{cell:.7g}" if is_short else repr(cell).removesuffix(".0")
        for cell in column.tolist()
    ]


def _as_meant(short: Column) -> Array:
    """Nine digits would keep every bit of a float32, but seven are what its writer meant."""
    values = short.astype(float)
    scales = 10.0 ** (6 - np.floor(np.log10(np.where(np.isfinite(values) & (values != 0), np.abs(values), 1))))
    meant: Array = np.round(values * scales) / scales
    return meant
