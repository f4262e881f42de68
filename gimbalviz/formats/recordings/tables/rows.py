"""Reads the wanted columns of a whole table: regular lines with NumPy's fast reader, the rest one by one."""

from __future__ import annotations

from collections import defaultdict
from itertools import compress, count, repeat
from typing import Any

import numpy as np

from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.series import Rows, Wanted
from gimbalviz.formats.recordings.tables.cells import COMMENT_MARKS, is_comment, is_no_data, with_cells_mended
from gimbalviz.formats.recordings.tables.columns import Column, is_too_long_for_a_float, number_in, stamps_of, texts_of
from gimbalviz.formats.recordings.tables.layout import Layout
from gimbalviz.formats.recordings.tables.summaries import SummaryRows
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.rotations.arrays import Indices

_PIECE_LINES = 128
_STAMP_TEXT = np.dtype("S48")
_NO_VALUE = ("", " ", "NA", "N/A", "n/a", "null", "NULL", "None", "-", "--", "?")


class RowReader:
    def __init__(self, layout: Layout, wanted: Wanted, skipped: Skipped) -> None:
        columns, timing, self._body_columns = wanted
        self._layout, self._columns, self._timing = layout, columns, timing
        self._skipped = skipped
        self.bodies: dict[str, int] = defaultdict(count().__next__)
        self._not_data: list[Any] = [np.empty(0, np.intp)]
        dialect, self._summaries = layout.dialect, SummaryRows(layout)
        self._dated = {n for n in timing.columns if n in layout.text_columns}
        numbers = [dialect.plain(cell) or "" for n in timing.columns[:1] for cell in layout.cells(n)]
        self._long = set(timing.columns[:1] if any(map(is_too_long_for_a_float, numbers)) else ()) - self._dated
        self.stamp_type: Any = _STAMP_TEXT if self._dated or self._long or timing.parts else float
        if timing.fraction is not None and not (self._dated or timing.parts):
            self.stamp_type = np.int64
        types: dict[int, Any] = {n: _STAMP_TEXT if n in self._dated | self._long else float for n in timing.columns}
        types.update([*((n, object) for n in wanted.bodies), *((n, float) for n in columns)])
        self._record = np.dtype([(f"c{n}", types.get(n, "U1")) for n in range(layout.width)])
        self._fast = max(types) < layout.width and dialect.decimal != dialect.delimiter
        self._fewest = layout.fewest_cells if dialect.delimiter else layout.columns
        self._irregular = False

    def ordinals(self, lines: Indices) -> Indices:
        """Each line's place among the rows of data, skipped ones included."""
        before = np.sort(np.concatenate(self._not_data)).searchsorted(lines)
        ordinals: Indices = lines - before - self._layout.first_line - 1
        return ordinals

    def rows_in(self, first: int, text: str) -> Rows:
        """`first` is the number of the text's first line."""
        lines = text.split("\n")
        numbers = np.arange(first, first + len(lines))
        for place in self._summaries.places(lines, text):
            self._skipped.add(NoteKind.SUMMARY_ROW, int(numbers[place]))
            lines[place] = ""
        if not self._irregular and (rows := self._at_once(lines, numbers)):
            return rows
        self._irregular = False
        if '"' in text:
            return self._in_pieces(with_cells_mended(lines), numbers)
        delimiter = self._layout.dialect.delimiter
        lengths = map(str.count, lines, repeat(delimiter)) if delimiter else map(len, map(str.split, lines))
        cells = np.fromiter(lengths, np.intp, len(lines)) + bool(delimiter)
        regular, cut = cells == self._layout.width, cells < self._fewest
        cut[cut] = [line.lstrip(" -")[:1].isdigit() for line in compress(lines, cut.tolist())]
        self._skipped.add(NoteKind.MISSHAPEN, *numbers[cut & ~regular].tolist())
        # After a stretch with many short lines, the next will have some too, and a try at once would be wasted.
        self._irregular = bool(cut.sum() > 10)
        rest = ~(regular | cut)
        whole = list(compress(lines, regular.tolist()))
        rows = self._at_once(whole, numbers[regular], fill=True) or self._in_pieces(whole, numbers[regular])
        if not rest.any():
            return rows
        rows = _joined([rows, self._one_by_one(list(compress(lines, rest.tolist())), numbers[rest])])
        return rows.only(rows.keys.argsort(kind="stable"))

    def _in_pieces(self, lines: list[str], numbers: Indices) -> Rows:
        starts = range(0, max(len(lines), 1), _PIECE_LINES)
        pieces = [(lines[n : n + _PIECE_LINES], numbers[n : n + _PIECE_LINES]) for n in starts]
        return _joined([self._at_once(*piece, fill=True) or self._one_by_one(*piece) for piece in pieces])

    def _at_once(self, lines: list[str], numbers: Indices, fill: bool = False) -> Rows | None:
        dialect, text = self._layout.dialect, "\n".join(lines)
        if not self._fast or not text.strip():
            return None
        # One letter is far quicker to look for.
        if any(mark[0] in text and mark in text for mark in COMMENT_MARKS) and any(map(is_comment, lines)):
            return None
        if dialect.decimal == "," and "." in text:
            return None
        plain = text.replace(",", ".") if dialect.decimal == "," else text
        plain = _filled(plain, dialect.delimiter or " ") if fill else plain
        try:
            ready = lines if plain is text else plain.split("\n")
            table = np.loadtxt(ready, self._record, comments=None, delimiter=dialect.delimiter, quotechar='"', ndmin=1)
        except ValueError:
            return None
        blank = np.zeros(len(lines), bool) if len(table) == len(lines) else np.array([not n.strip() for n in lines])
        if len(table) + blank.sum() != len(lines):
            return None
        times = {n: table[f"c{n}"] for n in self._timing.columns}
        times |= {n: np.strings.strip(times[n]) for n in self._dated | self._long}
        if any((times[n] == b"nan").any() for n in self._dated) or not all(_all_plain(times[n]) for n in self._long):
            return None
        self._not_data.append(numbers[blank])
        names = list(
            map(" ".join, zip(*(map(str.strip, table[f"c{n}"].tolist()) for n in self._body_columns), strict=True))
        )
        bodies = np.array([self.bodies[name] for name in names]) if names else np.zeros(len(table), np.int8)
        stamps = stamps_of(self._timing, times, len(table))
        return Rows(numbers[~blank], stamps, bodies, np.column_stack([table[f"c{n}"] for n in self._columns]))

    def _one_by_one(self, lines: list[str], line_numbers: Indices) -> Rows:
        layout, dialect = self._layout, self._layout.dialect
        numbers, not_data, rows = [], [], []
        for number, line in zip(line_numbers.tolist(), lines, strict=True):
            cells = dialect.cells(line.replace("\x1a", "")) if line else []
            if is_no_data(cells, line):
                not_data.append(number)
            elif layout.is_a_header(cells):
                if layout.is_another_header(cells):
                    raise ValueError(f"line {number} is a second header, with other columns. Split the file there")
                self._skipped.add(NoteKind.REPEATED_HEADER, number)
                not_data.append(number)
            elif len(cells) > max(layout.columns, layout.width) or len(dialect.split(line)) < self._fewest:
                self._skipped.add(NoteKind.MISSHAPEN, number)
            else:
                numbers.append(number)
                rows.append(cells + [""] * (layout.columns - len(cells)))
        self._not_data.append(np.array(not_data, np.intp))
        stamps = stamps_of(self._timing, {n: self._column(n, rows) for n in self._timing.columns}, len(rows))
        bodies = [self.bodies[" ".join(cells[n] for n in self._body_columns)] for cells in rows]
        values = np.column_stack([self._column(n, rows) for n in self._columns])
        return Rows(np.array(numbers, np.intp), stamps, np.array(bodies, np.int32), values)

    def _column(self, column: int, rows: list[list[str]]) -> Column:
        if column in self._dated:
            return texts_of(cells[column] for cells in rows)
        plain = [self._layout.plain(cells[column]) for cells in rows]
        if column in self._long:
            return texts_of(cell if abs(number_in(cell)) < 1e100 else None for cell in plain)
        return np.array([float(cell or "nan") for cell in plain])


def _joined(parts: list[Rows]) -> Rows:
    return Rows(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def _filled(text: str, delimiter: str) -> str:
    """With nan in the cells that have no value. An empty first cell is left, since the whole row may be empty."""
    marks = _NO_VALUE[2:] if delimiter == " " else _NO_VALUE
    for mark in marks:
        if mark.strip(" -") and mark[0] not in text:  # One letter is far quicker to look for.
            continue
        cell = f"{delimiter}{mark}{delimiter}"
        if cell in text:  # Twice, since neighbours share a delimiter.
            text = text.replace(cell, f"{delimiter}nan{delimiter}").replace(cell, f"{delimiter}nan{delimiter}")
        text = f"{text}\n".replace(f"{delimiter}{mark}\n", f"{delimiter}nan\n")[:-1]
    return text


def _all_plain(stamps: np.ndarray[Any, Any]) -> bool:
    if np.strings.isdigit(stamps).all():
        return True
    try:
        return bool((np.abs(stamps.astype(float)) < 1e100).all())
    except ValueError:
        return False
