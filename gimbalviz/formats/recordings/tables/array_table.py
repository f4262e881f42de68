"""A table whose columns are already arrays: of numbers, or of bytes where they are text."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.recordings.fields import Field, column_names
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.opened import check_count
from gimbalviz.formats.recordings.series import SAMPLE_ROWS, Loaded, Rows, Sample, Wanted
from gimbalviz.formats.recordings.tables.columns import Column, as_numbers, as_texts, stamps_of
from gimbalviz.model.notes.note import Places
from gimbalviz.rotations.arrays import Array, Indices

_SEARCHED_ROWS = 50_000  # for a sample, where the first rows are empty


@dataclass(frozen=True, eq=False)
class ArrayTable:
    fields: tuple[Field, ...]  # empty where nothing names the columns
    columns: Sequence[Column]
    place_word: str = "row"
    places: Sequence[int] | Indices | None = None  # of the rows, where the file does not count them from 1
    layout: Sample | None = None  # of a sheet, whose header names the columns in place of fields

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
            names=self.layout.names if self.layout else list(column_names(self.fields)),
            rows=[list(row) for row in zip(*map(as_texts, some), strict=True)],
            values=np.column_stack(list(map(as_numbers, some))),
            fields=self.fields,
            preamble=self.layout.preamble if self.layout else [],
        )

    def places_of(self, keys: Sequence[int]) -> Places:
        return Places([key + 1 if self.places is None else int(self.places[key]) for key in keys], self.place_word)

    def load(self, wanted: Wanted, skipped: Skipped, sift: Callable[[Rows], Rows], progress: Progress) -> Loaded:
        values = np.empty((self.count, len(wanted.columns)))
        for place, column in enumerate(wanted.columns):
            values[:, place] = as_numbers(self.columns[column])
        names, bodies = self._bodies(wanted.bodies)
        stamps = stamps_of(wanted.timing, dict(enumerate(self.columns)), self.count)
        rows = Rows(np.arange(self.count), stamps, bodies, values)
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
            texts = as_texts(own)
            pairs, bodies = np.unique(bodies * len(own) + places, return_inverse=True)
            names = [f"{names[pair // len(own)]} {texts[pair % len(own)]}".strip() for pair in pairs.tolist()]
        return names, bodies
