"""Reads more lines of a stream in the way that its first lines were read."""

from __future__ import annotations

import io
import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gimbalviz.analysis.progress import unwatched
from gimbalviz.analysis.track import Track
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.gathering import LineReader
from gimbalviz.formats.recordings.inference.poses import (
    LARGEST_IN_RADIANS,
    angular_part,
    last_digit,
    with_rotations,
)
from gimbalviz.formats.recordings.inference.series_reading import Decisions
from gimbalviz.formats.recordings.series import Rows, Table
from gimbalviz.formats.recordings.tables.text_table import TextTable
from gimbalviz.formats.recordings.text.echo import EchoLines
from gimbalviz.formats.recordings.text.marked_tables import tag_of
from gimbalviz.rotations.arrays import Array

_LARGE_FOR_DEGREES = 3
_SAMPLE_ROWS = 12  # that a table keeps of its start, since each stretch of lines is compared with them


class Samples(NamedTuple):
    stamps: np.ndarray[Any, Any]  # as the lines give them, or else the rows' numbers
    track: Track  # which has no times


class SettledReader:
    """`reader` is the format's own. A text table needs none."""

    def __init__(self, decisions: Decisions, reader: LineReader | None) -> None:
        self._decisions, self._reader = decisions, reader
        self.reading = decisions.reading
        self.has_a_clock = decisions.wanted.timing.column is not None and not decisions.wanted.timing.only_counts
        self.count = self.passed_over = 0
        self._lines = self._rows = self._large_in_a_row = 0
        self._step = last_digit(decisions.series.table.sample, self.reading.plan)
        if isinstance(table := decisions.series.table, TextTable):
            self._layout = replace(table.sample, first_line=0, rows=table.sample.rows[:_SAMPLE_ROWS])
            self._tag, self._above = (decisions.series.name, 0) if table.places else ("", table.sample.first_line)
        elif not (reader and decisions.series.key):
            raise ValueError("its format has no sample on each line, so it can be read only as a whole file")

    def samples_in(self, lines: list[str], is_the_end: bool) -> Samples | None:
        if is_the_end and isinstance(self._reader, EchoLines):
            lines = [*lines, "---"]  # which ends its last message
        parts = self._gathered(lines) if self._reader else self._of_a_table(lines)
        self._lines += len(lines)
        count = sum(len(part.keys) for part in parts)
        self.count += count
        if not isinstance(self._reader, EchoLines):
            self.passed_over += sum(bool(line.strip()) for line in lines) - count
        if not count:
            return None
        stamps, values = (np.concatenate([getattr(part, name) for part in parts]) for name in ("stamps", "values"))
        if not self._decisions.units_are_known and "radians" in self.reading.units.values():
            self._watch_the_unit(values[:, angular_part(self.reading.plan.kind)])
        return Samples(stamps, self.reading.track(values, self._step))

    def new_header_in(self, lines: list[str]) -> int | None:
        """The place of a line that gives a table's columns other names, as after a board is programmed anew."""
        for place, line in enumerate(lines if not (self._reader or self._tag) else ()):
            cells = self._layout.dialect.cells(line) if re.match(r"\W*[^\W\d]", line) else []
            if len(cells) == self._layout.columns and self._layout.is_another_header(cells):
                return place
        return None

    def _watch_the_unit(self, angles: Array) -> None:
        """Angles over 2π are degrees. One may be a garbled line, so it takes several to change the unit for good."""
        is_large = np.abs(angles).max(axis=1) > LARGEST_IN_RADIANS
        for large in is_large.tolist():
            self._large_in_a_row = self._large_in_a_row + 1 if large else 0
            if self._large_in_a_row == _LARGE_FOR_DEGREES:
                self.reading = self.reading.in_unit("degrees")
                return
        angles[is_large] = np.radians(angles[is_large])

    def _gathered(self, lines: list[str]) -> list[Rows]:
        assert self._reader
        assert self._decisions.series.key
        self._reader.add(self._lines + 1, "\n".join(lines))
        if isinstance(self._reader, EchoLines):  # There a sample has many lines, and whole messages are counted.
            self.passed_over += len(self._reader.gatherer.others)
        table = self._reader.gatherer.take(self._decisions.series.key)
        return [self._loaded(table, table.count)] if table else []

    def _of_a_table(self, lines: list[str]) -> list[Rows]:
        own = [
            line for line in lines[max(self._above - self._lines, 0) :] if not self._tag or tag_of(line) == self._tag
        ]
        return self._table_rows(own) if own else []

    def _table_rows(self, lines: list[str]) -> list[Rows]:
        table = TextTable(io.BytesIO("\n".join([*lines, ""]).encode(errors="replace")), "utf-8", self._layout)
        try:
            return [self._loaded(table, len(lines) + 1)]
        except ValueError:  # One line that would have a file refused must not cost the others.
            half = len(lines) // 2
            return self._table_rows(lines[:half]) + self._table_rows(lines[half:]) if half else []

    def _loaded(self, table: Table, next_key: int) -> Rows:
        wanted, body, skipped = self._decisions.wanted, self._decisions.body, Skipped()
        rows, names, ordinals = table.load(
            wanted, skipped, lambda part: with_rotations(part, self.reading.plan.kind, skipped), unwatched
        )
        if body is None:
            *places, count = ordinals(np.append(rows.keys, next_key)).tolist()
        else:
            rows = rows.only(rows.bodies == (names.index(body) if body in names else -1))
            places, count = list(range(len(rows.keys))), len(rows.keys)
        if wanted.timing.column is None:
            rows = rows._replace(stamps=self._rows + np.array(places, float))
        self._rows += count
        return rows
