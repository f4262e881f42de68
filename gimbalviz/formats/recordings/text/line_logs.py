"""Logs that are lines and not tables: `Roll:1, Pitch:2`, `ypr 1 2 3`, `[INFO] [17.5]: (0, 0, 0, 1)`."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from gimbalviz.formats.numbers import plain_text
from gimbalviz.formats.recordings.fields import rotation_of
from gimbalviz.formats.recordings.findings import passed_over
from gimbalviz.formats.recordings.gathering import Gatherer
from gimbalviz.formats.recordings.lists import holds_rotation
from gimbalviz.formats.recordings.names import names_a_rotation, rotation_columns, time_column
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.series import Series, at_least_one
from gimbalviz.formats.recordings.tables.cells import is_comment
from gimbalviz.formats.recordings.tables.text_layout import layout_of
from gimbalviz.formats.recordings.text.headings import Headings
from gimbalviz.formats.recordings.text.line_shapes import LONGEST_LINE, STAMP, Shape, parsed
from gimbalviz.formats.recordings.text.plain_tables import is_row_of_numbers

_SAMPLE_LINES, _MOST_TITLES = 150, 8
_SAMPLE_LETTERS = 25_000
_WORTH_A_PATTERN = 16  # lines
_MOST_PATTERNS = 8  # for the lines that differ only in their digits
_MOST_SKELETONS = 2000
_COLOURS = re.compile(r"\x1b\[[\d;]*[A-Za-z]")
_DECIMAL_COMMA = re.compile(r",(?=\d)(?<=\d,)")
_PADDED_SIGN = re.compile(r"([:=,] *)- +(?=\d)")
_THREE_NUMBERS = re.compile(r"^(?:\D*+\d++){3}|nan", re.IGNORECASE)
_CHECKSUM = re.compile(r"\*[0-9A-F]{2,4} *$", re.MULTILINE)


def is_line_log(opened: Opened) -> bool:
    lines = _sample(opened)
    plain_rows = sum(map(is_row_of_numbers, lines))
    if plain_rows > 0.8 * len(lines) or _columns_fit_a_table(opened) or _is_headed_table(opened, lines):
        return False
    log = LineLog(opened)
    log.add(1, "\n".join(lines))
    found = [
        series for series in log.gatherer.series() if holds_rotation(series.table.sample) or _is_unlabelled(series)
    ]
    count = sum(series.table.count for series in found)
    # A title above a table can give a starting pose in just this way. But a log can print a matrix under each pose.
    is_most = count > plain_rows or count > max(plain_rows / 2, _MOST_TITLES)
    return is_most and (count > 2 or count > len(lines) / 4)


def is_other_log(opened: Opened) -> bool:
    """Its labels name no rotation, so the user must name them. Only where it would not do as a table."""
    lines = _sample(opened)
    labelled = sum(len(re.findall(r"\w *[:=] *[-+]?\d", re.sub(STAMP, "", line))) > 2 for line in lines)
    if labelled <= len(lines) / 2 or _columns_fit_a_table(opened):
        return False
    try:
        return not layout_of(opened.start).names and bool(opened.options.columns)
    except ValueError:
        return True


def read_other_log(opened: Opened) -> list[Series]:
    return read_line_log(opened, any_labels=True)


def read_line_log(opened: Opened, any_labels: bool = False) -> list[Series]:
    log = LineLog(opened, any_labels)
    for first, chunk in opened.chunks():
        log.add(first, chunk)
    gathered = log.gatherer.series()
    found = [series for series in gathered if holds_rotation(series.table.sample)] or gathered
    # A line that is alone of its kind is a remark, or was cut when the log began.
    if max((series.table.count for series in found), default=0) > 3:
        found = [series for series in found if series.table.count > 1]
    notes = passed_over(
        log.gatherer.others + [place for each in gathered if each not in found for place in log.gatherer.places[each]]
    )
    return at_least_one([replace(series, notes=notes) for series in found], "no line holds a rotation")


def _sample(opened: Opened) -> list[str]:
    lines = [line for line in opened.start if line.strip() and not _is_remark(line) and len(line) <= LONGEST_LINE]
    later = lines[_SAMPLE_LINES // 3 :]
    # In short stretches, since a single line from each would miss a kind that comes in turn.
    step = max(len(later) // 10, 10)
    some = lines[: _SAMPLE_LINES // 3] + [line for n in range(0, len(later), step) for line in later[n : n + 10]]
    return [line for line, end in zip(some, accumulate(map(len, some)), strict=True) if end <= _SAMPLE_LETTERS]


def _is_remark(line: str) -> bool:
    return is_comment(line) and not line.startswith("#YPR")  # The Razor AHRS's samples begin so.


def _is_unlabelled(series: Series) -> bool:
    return any(not field.label and field.size > 2 for field in series.table.sample.fields)


def _columns_fit_a_table(opened: Opened) -> bool:
    """Numbers given as --columns count the cells of a line, if there are numbers in those cells."""
    columns = opened.options.columns or ()
    if not columns or not all(text.strip().isdecimal() and len(text) < 9 for text in columns):
        return False
    try:
        values = layout_of(opened.start).values
    except ValueError:
        return False
    return all(
        0 < int(text) <= values.shape[1] and np.isfinite(values[:, int(text) - 1]).any() for text in columns[-3:]
    )


def _is_headed_table(opened: Opened, lines: list[str]) -> bool:
    """A table's cells can hold words like “rpy” too, but then a header gives one name to each cell."""
    if sum(bool(re.search(r"->|[^\W\d] *[:=] *[-+]?\d", line)) for line in lines) > len(lines) / 2:
        return False
    try:
        layout = layout_of(opened.start)
    except ValueError:
        return False
    if layout.dialect.delimiter and len(layout.names) == layout.width > 5 and time_column(layout.names) is not None:
        return True
    columns = [column for column in rotation_columns(layout.names) if column < layout.columns]
    if not columns or layout.names[columns[0]] in layout.rows[0]:
        return False
    return bool(np.isfinite(layout.values[:, columns]).any(axis=0).all())


class LineLog:
    def __init__(self, opened: Opened, any_labels: bool = False) -> None:
        self._any_labels = any_labels
        self._worth_a_pattern = 1 if opened.is_live else _WORTH_A_PATTERN
        self.gatherer = Gatherer()
        self._shapes: dict[bytes, list[Shape]] = defaultdict(list)
        lines = _sample(opened)
        values = re.sub(STAMP, "", "\n".join(lines))
        commas, points = (len(re.findall(rf"\d[{mark}]\d", values)) for mark in ",.")
        self._decimal_commas = commas > 2 * points and not re.search(r"\d,-?\d+,-?\d", values)
        lines = self._cleaned("\n".join(lines)).split("\n")
        self._header = _header_in(lines)
        samples = {line for line in lines if self._parsed(line)}
        self._headings = Headings(lines, samples.__contains__)
        lines = Headings(lines, samples.__contains__).carried("\n".join(lines)).split("\n")
        shapes = Counter((found[0].tag, found[0].fields) for line in lines if (found := self._parsed(line)))
        for (tag, fields), _ in shapes.most_common():
            self.gatherer.expect(tag, fields)

    def add(self, first: int, chunk: str) -> None:
        """Lines that differ only in their digits are matched together, which is what makes a long log quick."""
        chunk = self._headings.carried(self._cleaned(chunk))
        lines = chunk.split("\n")
        skeletons = chunk.encode(errors="replace").translate(None, b"0123456789.-+ ").split(b"\n")
        if skeletons.count(skeletons[0]) == len(lines):
            self._add_alike(skeletons[0], range(first, first + len(lines)), lines)
        else:
            groups: dict[bytes, list[int]] = defaultdict(list)
            for place, skeleton in enumerate(skeletons):
                groups[skeleton].append(place)
            for skeleton, places in groups.items():
                self._add_alike(skeleton, [first + place for place in places], [lines[place] for place in places])
        self.gatherer.settle()

    def _add_alike(self, skeleton: bytes, places: Sequence[int], lines: list[str]) -> None:
        tried = 0
        if len(self._shapes) > _MOST_SKELETONS:  # Noise has a new one on each line.
            self._shapes.clear()
        while len(lines) >= self._worth_a_pattern and tried < _MOST_PATTERNS:
            shapes = self._shapes[skeleton]
            if tried == len(shapes):
                if not (found := parsed(lines[len(lines) // 2], self._header)):
                    break
                shapes.append(found[0])
            shape, tried = shapes[tried], tried + 1
            rows, taken = shape.pattern.findall("\n".join(lines)), places
            if len(rows) == len(lines):
                places, lines = [], []
            else:
                fits = list(map(shape.pattern.match, lines))
                taken = [place for place, fit in zip(places, fits, strict=True) if fit]
                places = [place for place, fit in zip(places, fits, strict=True) if not fit]
                lines = [line for line, fit in zip(lines, fits, strict=True) if not fit]
            if not self._is_wanted(shape):
                self.gatherer.others += [] if _is_remark(shape.texts[0]) else taken
            elif rows:
                self.gatherer.add(shape.tag, shape.fields, taken, rows)
        for place, line in zip(places, lines, strict=True):
            if found := self._parsed(line):
                self.gatherer.add(found[0].tag, found[0].fields, [place], [found[1]])
            elif re.search(r"\d", line) and not _is_remark(line):
                self.gatherer.others.append(place)

    def _parsed(self, line: str) -> tuple[Shape, tuple[str, ...]] | None:
        if not _THREE_NUMBERS.search(line[:LONGEST_LINE]):
            return None
        found = parsed(line, self._header)
        return found if found and self._is_wanted(found[0]) else None

    def _is_wanted(self, shape: Shape) -> bool:
        if _is_remark(shape.texts[0]) or shape.kinds.count("number") < 3 or not shape.marked:
            return False
        return self._any_labels or bool(rotation_of(shape.fields)) or _is_stamped_row(shape)

    def _cleaned(self, text: str) -> str:
        if "\x1b" in text:
            text = _COLOURS.sub("", text)
        if "- " in text:
            text = _PADDED_SIGN.sub(r"\1-", text)
        if "$" in text:
            text = _CHECKSUM.sub("", text)
        if not text.replace("°", "").isascii():
            text = plain_text(text.replace("m/s²", "m/s2")).replace("→", "->")
        return _DECIMAL_COMMA.sub(".", text) if self._decimal_commas else text


def _is_stamped_row(shape: Shape) -> bool:
    """A table's row, behind the serial monitor's stamp."""
    return shape.kinds[0] == "stamp" and shape.texts[1].strip() == "->" and not shape.fields[-1].label


def _header_in(lines: list[str]) -> tuple[str, ...]:
    """The last line of only names above the first line of numbers."""
    header: tuple[str, ...] = ()
    for line in lines:
        found = parsed(line, ())
        if found and found[0].kinds.count("number") > 2:
            break
        text = line.rpartition("->")[2].strip(" ()[]")
        cells = re.split(r"\s*[,;|\t]\s*", text)
        names = cells if len(cells) > 1 else text.split()
        if len(cells) > 1 or names_a_rotation(names):
            header = tuple(name.strip('"') for name in names)
    return header
