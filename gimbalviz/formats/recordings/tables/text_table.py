"""A table that is text. Its rows are parsed when they are asked for, and then only the columns that are wanted."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.opened import chunks_of
from gimbalviz.formats.recordings.series import Loaded, Rows, Wanted
from gimbalviz.formats.recordings.tables.layout import Layout
from gimbalviz.formats.recordings.tables.rows import RowReader
from gimbalviz.formats.recordings.tables.text_layout import layout_of
from gimbalviz.model.notes.note import Places
from gimbalviz.rotations.arrays import Array, Indices

_START_ROWS = 400
_LONGEST_LINE = 1 << 22


@dataclass(frozen=True, eq=False)
class TextTable:
    """A row's key is the number of its line, from 1."""

    file: BinaryIO
    encoding: str
    sample: Layout
    places: Sequence[int] | None = None  # of its lines, where they were taken from among others
    place_word: str = "line"

    @classmethod
    def of_lines(
        cls, lines: list[str], places: Sequence[int], names: list[str] | None = None, place_word: str = "line"
    ) -> TextTable:
        file = io.BytesIO("\n".join(lines).encode(errors="replace"))
        return cls(file, "utf-8", layout_of(lines[:_START_ROWS], names), places, place_word)

    @property
    def count(self) -> int:
        return len(self.places or self.sample.rows)

    def places_of(self, keys: Sequence[int]) -> Places:
        return Places([self.places[key - 1] for key in keys] if self.places else keys, self.place_word)

    def load(self, wanted: Wanted, skipped: Skipped, sift: Callable[[Rows], Rows], progress: Progress) -> Loaded:
        size, reader = self.file.seek(0, io.SEEK_END), RowReader(self.sample, wanted, skipped)
        # Buffers that grow in place. Parts that were joined at the end would leave their room in the heap.
        buffers = [bytearray() for _ in Rows._fields]
        types: list[Any] = [np.intp, reader.stamp_type, np.int32 if wanted.bodies else np.int8, float]
        for first, chunk in self._chunks():
            for buffer, column, kind in zip(buffers, sift(reader.rows_in(first, chunk)), types, strict=True):
                buffer += column.astype(kind, copy=False).tobytes()
            progress(self.file.tell() / size)
        rows = Rows._make(map(np.frombuffer, buffers, types))
        rows = rows._replace(values=rows.values.reshape(-1, len(wanted.columns)))
        return Loaded(rows, list(reader.bodies), reader.ordinals)

    def numbers_at(self, keys: Indices, columns: list[int]) -> Array:
        layout, values = self.sample, np.full((len(keys), self.sample.columns), np.nan)
        for first, chunk in self._chunks():
            lines = chunk.split("\n")
            for place in range(*keys.searchsorted([first, first + len(lines)])):
                cells = layout.dialect.cells(lines[keys[place] - first]) + [""] * layout.columns
                values[place, columns] = [float(layout.plain(cells[n]) or "nan") for n in columns]
        return values

    def _chunks(self) -> Iterator[tuple[int, str]]:
        return chunks_of(self.file, self.encoding, _LONGEST_LINE, self.sample.first_line)
