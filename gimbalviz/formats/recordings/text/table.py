"""A table that is text. Its rows are parsed when they are asked for, and then only the columns that are wanted."""

from __future__ import annotations

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.opened import MOST_ROWS, check_count
from gimbalviz.formats.recordings.series import Loaded, Rows, Wanted
from gimbalviz.formats.recordings.text.cells import text_of
from gimbalviz.formats.recordings.text.layout import Layout, layout_of
from gimbalviz.formats.recordings.text.rows import RowReader, numbers_at
from gimbalviz.model.notes.note import Places
from gimbalviz.rotations.arrays import Array, Indices

_START_ROWS = 400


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
        size, reader = self._size_within_limit(), RowReader(self.sample, wanted, skipped)
        # Buffers that grow in place. Parts that were joined at the end would leave their room in the heap.
        buffers = [bytearray() for _ in Rows._fields]
        types: list[Any] = [np.intp, reader.stamp_type, np.int32 if wanted.bodies else np.int8, float]
        with text_of(self.file, self.encoding) as text:
            for part in reader.read(text):
                for buffer, column, kind in zip(buffers, sift(part), types, strict=True):
                    buffer += column.astype(kind, copy=False).tobytes()
                progress(self.file.tell() / size)
        rows = Rows._make(map(np.frombuffer, buffers, types))
        rows = rows._replace(values=rows.values.reshape(-1, len(wanted.columns)))
        return Loaded(rows, list(reader.bodies), reader.ordinals)

    def numbers_at(self, keys: Indices, columns: list[int]) -> Array:
        with text_of(self.file, self.encoding) as text:
            return numbers_at(text, self.sample, keys, columns)

    def _size_within_limit(self) -> int:
        """Counts lines, which is far quicker than reading them, where the file is large enough to have too many."""
        size = self.file.seek(0, io.SEEK_END)
        self.file.seek(0)
        feeds = returns = 0
        while size > 5 * MOST_ROWS and (block := self.file.read(1 << 22)):
            feeds += block.count(b"\n")
            returns += 0 if feeds else block.count(b"\r")
            check_count(max(feeds, returns) - self.sample.first_line, "rows")
        return size
