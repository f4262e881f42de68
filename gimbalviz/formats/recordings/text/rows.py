"""Reads the wanted columns of a whole table: regular lines with NumPy's fast reader, the rest one by one."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import compress, count, islice, repeat
from typing import Any, TextIO

import numpy as np

from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.names import names_a_rotation, words
from gimbalviz.formats.recordings.series import Rows, Wanted
from gimbalviz.formats.recordings.text.cells import COMMENT_MARKS, is_comment, with_cells_mended
from gimbalviz.formats.recordings.text.layout import Layout
from gimbalviz.formats.recordings.text.summaries import SummaryRows
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.rotations.arrays import Array, Indices

_CHUNK_LETTERS = 1 << 19
_LONGEST_LINE = 1 << 22
_PIECE_LINES = 128
_STAMP_BYTES = 48
_NO_VALUE = ("", " ", "NA", "N/A", "n/a", "null", "NULL", "None", "-", "--", "?")
_SPREADSHEET_ERRORS = ("#N/A", "#VALUE", "#NUM", "#DIV", "#REF")


class RowReader:
    def __init__(self, layout: Layout, wanted: Wanted, skipped: Skipped) -> None:
        columns, timing, self._body_columns = wanted
        self._layout, self._columns, self._timing = layout, columns, timing
        self._skipped = skipped
        self.bodies: dict[str, int] = defaultdict(count().__next__)
        self._not_data: list[Any] = [np.empty(0, np.intp)]
        dialect, time = layout.dialect, timing.column
        self._summaries = SummaryRows(layout, time)
        stamps = [dialect.plain(row[time]) for row in layout.rows if time is not None and time < len(row) and row[time]]
        self._textual = sum(stamp is None for stamp in stamps) > len(stamps) / 2
        # A float keeps 15 digits, and a time in nanoseconds has 19.
        long = timing.fraction is not None or any(
            stamp and sum(map(str.isdigit, stamp.lower().partition("e")[0].lstrip("-0."))) > 15 for stamp in stamps
        )
        self.stamp_type = np.dtype(f"S{_STAMP_BYTES}" if self._textual or long else float)
        types: dict[int | None, Any] = dict.fromkeys((time, timing.second_column), self.stamp_type)
        types.update([*((n, object) for n in wanted.bodies), *((n, float) for n in columns)])
        self._record = np.dtype([(f"c{n}", types.get(n, "U1")) for n in range(layout.width)])
        self._fast = all(n is None or n < layout.width for n in types) and dialect.decimal != dialect.delimiter
        self._fewest = layout.fewest_cells if dialect.delimiter else layout.columns
        self._irregular = False

    def read(self, file: TextIO) -> Iterator[Rows]:
        first = self._layout.first_line + 1
        for _ in range(self._layout.first_line):
            file.readline()
        while text := file.read(_CHUNK_LETTERS):
            rest = file.readline(_LONGEST_LINE)
            lines = (text + rest).removesuffix("\n").split("\n")
            if len(rest) == _LONGEST_LINE:
                raise ValueError(
                    f"line {first + len(lines) - 1} is over {_LONGEST_LINE:,} letters long, too long for a row"
                )
            yield self._chunk(lines, np.arange(first, first + len(lines)), text + rest)
            first += len(lines)

    def ordinals(self, lines: Indices) -> Indices:
        """Each line's place among the rows of data, skipped ones included."""
        before = np.sort(np.concatenate(self._not_data)).searchsorted(lines)
        ordinals: Indices = lines - before - self._layout.first_line - 1
        return ordinals

    def _chunk(self, lines: list[str], numbers: Indices, text: str) -> Rows:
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
        if any(mark in text for mark in COMMENT_MARKS) and any(map(is_comment, lines)):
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
        stamps = self._stamps(table)
        if stamps is None:
            return None
        self._not_data.append(numbers[blank])
        names = list(
            map(" ".join, zip(*(map(str.strip, table[f"c{n}"].tolist()) for n in self._body_columns), strict=True))
        )
        bodies = np.array([self.bodies[name] for name in names]) if names else np.zeros(len(table), np.int8)
        return Rows(numbers[~blank], stamps, bodies, np.column_stack([table[f"c{n}"] for n in self._columns]))

    def _stamps(self, table: np.ndarray[Any, Any]) -> np.ndarray[Any, Any] | None:
        """None where a line needs a closer look."""
        time, second = self._timing.column, self._timing.second_column
        if time is None:
            return np.zeros(len(table))
        if self.stamp_type.kind != "S":
            return np.array(table[f"c{time}"])
        parts = [np.strings.strip(table[f"c{n}"]) for n in (time, second) if n is not None]
        if not all(np.strings.str_len(part).all() and (part != b"nan").all() for part in parts):
            return None
        if self._timing.day is not None:
            parts = [parts[1] + b" " + parts[0]]
        elif self._timing.fraction is not None:
            digits = self._timing.fraction_digits
            parts = [parts[0] + np.strings.ljust(np.strings.zfill(parts[1], digits), 9, b"0")]
        sound = self._textual or (np.strings.isdigit(parts[0]).all() if second is not None else _all_plain(parts[0]))
        return parts[0].astype(self.stamp_type) if sound else None

    def _one_by_one(self, lines: list[str], line_numbers: Indices) -> Rows:
        layout, dialect = self._layout, self._layout.dialect
        numbers, not_data, stamps, bodies, values = [], [], [], [], []
        for number, line in zip(line_numbers.tolist(), lines, strict=True):
            cells = dialect.cells(line.replace("\x1a", "")) if line else []
            if not cells or (is_comment(line) and not cells[0].startswith(_SPREADSHEET_ERRORS)):
                not_data.append(number)
            elif not any(dialect.plain(cell) for cell in cells) and names_a_rotation(cells):
                if not is_header(cells, layout.names):
                    raise ValueError(f"line {number} is a second header, with other columns. Split the file there")
                not_data.append(number)
            elif len(cells) > max(layout.columns, layout.width) or len(dialect.split(line)) < self._fewest:
                self._skipped.add(NoteKind.MISSHAPEN, number)
            elif stamp := self._stamp(cells := cells + [""] * (layout.columns - len(cells))):
                numbers.append(number)
                stamps.append(stamp.encode(errors="replace") if self.stamp_type.kind == "S" else float(stamp))
                bodies.append(self.bodies[" ".join(cells[n] for n in self._body_columns)])
                values.append([float(dialect.plain(cells[n]) or math.nan) for n in self._columns])
            else:
                self._skipped.add(NoteKind.MISSING, number)
        self._not_data.append(np.array(not_data, np.intp))
        table = np.reshape(values, (-1, len(self._columns)))
        return Rows(np.array(numbers, np.intp), np.array(stamps, self.stamp_type), np.array(bodies, np.int32), table)

    def _stamp(self, cells: list[str]) -> str | None:
        timing, plain = self._timing, self._layout.dialect.plain
        if timing.column is None:
            return "0"
        cell = cells[timing.column]
        if self._textual:
            return f"{cells[timing.day]} {cell}" if cell and timing.day is not None else cell
        stamp = plain(cell)
        if not stamp or not abs(float(stamp)) < 1e100:
            return None
        if timing.fraction is None:
            return stamp
        part = float(plain(cells[timing.fraction]) or math.nan) * 10 ** (9 - timing.fraction_digits)
        return str(int(float(stamp)) * 10**9 + int(part)) if 0 <= part < 1e9 else None


def _joined(parts: list[Rows]) -> Rows:
    return Rows(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def numbers_at(file: TextIO, layout: Layout, lines: Indices, columns: list[int]) -> Array:
    """Some columns of some lines, which must rise. The other columns are NaN."""
    values, passed = np.full((len(lines), layout.columns), np.nan), 0
    for row, line in zip(values, lines.tolist(), strict=True):
        cells = layout.dialect.cells(next(islice(file, line - passed - 1, None), "")) + [""] * layout.columns
        row[columns] = [float(layout.dialect.plain(cells[n]) or math.nan) for n in columns]
        passed = line
    return values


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


def is_header(cells: list[str], names: list[str]) -> bool:
    """The names may have gained a heading or a unit from the rows around them."""
    pairs = zip(cells, names, strict=False)
    return len(cells) == len(names) and all(set(words(cell)) <= set(words(name)) for cell, name in pairs)


def _all_plain(stamps: np.ndarray[Any, Any]) -> bool:
    if np.strings.isdigit(stamps).all():
        return True
    try:
        return bool((np.abs(stamps.astype(float)) < 1e100).all())
    except ValueError:
        return False
