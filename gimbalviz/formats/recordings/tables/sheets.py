"""Makes a table of a spreadsheet's cells. Its numbers stay numbers."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from itertools import islice
from typing import Any

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.recordings.names import time_column
from gimbalviz.formats.recordings.opened import Refused
from gimbalviz.formats.recordings.series import SAMPLE_ROWS, Facts, Series
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.formats.recordings.tables.cells import (
    Dialect,
    decimal_mark,
    is_comment,
    is_no_data,
    without_comment_mark,
)
from gimbalviz.formats.recordings.tables.columns import Column, is_text, numbers_of, rounded_to, texts_of
from gimbalviz.formats.recordings.tables.layout import Layout, Row, layout_of_rows, usual_numbers
from gimbalviz.formats.recordings.tables.summaries import LAST_ROWS, SummaryRows
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note, Places

_START_ROWS, _MOST_TABLES = 1000, 100
_DIGITS = 15  # all that a spreadsheet keeps


def series_of_sheet(name: str, rows: list[list[Any]], top: int, progress: Progress) -> list[Series]:
    """One for each table on it. Another header, or one under a title, begins another table.

    `top` is the number of the first row."""
    found, first = list[Series](), 0
    while first < len(rows):
        try:
            layout = _layout(rows[first : first + _START_ROWS])
        except ValueError:  # It has no more rows of numbers.
            break
        if len(found) == _MOST_TABLES:
            raise Refused(f"a sheet has over {_MOST_TABLES} tables. Keep only those that you want")
        samples, sums, first = _rows_below(layout, rows, first + layout.first_line, progress)
        found.append(_series(name, layout, {top + n: rows[n] for n in samples}, [top + n for n in sums]))
    return [each for each in found if each.table.count]


def _layout(start: list[list[Any]]) -> Layout:
    some = start[:: len(start) // 40 + 1]
    # Numbers may have been typed as text. The cells are apart already, as if by tabs.
    dialect = Dialect("\t", decimal_mark([cell for row in some for cell in row[:300] if isinstance(cell, str)]))
    return layout_of_rows(map(_row, start), dialect, usual_numbers((_row(row).cells for row in some), dialect))


def _rows_below(
    layout: Layout, rows: list[list[Any]], first: int, progress: Progress
) -> tuple[list[int], list[int], int]:
    """The places of a table's samples, those of its sums, and the place where it ends."""
    summaries, samples, sums = SummaryRows(layout), list[int](), list[int]()
    for place in range(first, len(rows)):
        if place % 4096 == 0:
            progress(place / len(rows))
        if str not in map(type, rows[place]):  # An empty cell is a text too.
            samples.append(place)
            continue
        row = _row(rows[place])
        if is_no_data(row.cells, row.text):
            continue
        if not layout.is_a_header(row.cells):
            (sums if summaries.includes(row.cells, place >= len(rows) - LAST_ROWS) else samples).append(place)
        elif len(samples) > 1 and place < len(rows) - LAST_ROWS and _is_a_title(rows[samples[-1]], layout):
            return samples[:-1], sums, samples[-1]
        elif samples and layout.is_another_header(row.cells):
            return samples, sums, place
    return samples, sums, len(rows)


def _is_a_title(row: list[Any], layout: Layout) -> bool:
    return not any(map(layout.plain, _row(row).cells))


def _series(name: str, layout: Layout, rows: dict[int, list[Any]], sums: list[int]) -> Series:
    """Both `rows` and `sums` are by the rows' numbers."""
    cells = [[row[n] for row in rows.values()] for n in range(layout.columns)]
    columns = [_column(layout, n, each) for n, each in enumerate(cells)]
    time = time_column(layout.names[: layout.columns])
    is_timed_by_durations = any(timedelta in map(type, each) for each in (cells if time is None else [cells[time]]))
    return Series(
        name,
        ArrayTable((), columns, "row", list(rows), layout),
        Facts(time_unit="s" if is_timed_by_durations else None),
        notes=(Note(NoteKind.SUMMARY_ROW, rows=Places(sums, "row")),) if sums else (),
    )


def _column(layout: Layout, column: int, cells: Sequence[Any]) -> Column:
    values = [cell if type(cell) is float else _value(cell, layout) for cell in cells]
    some = list(islice((value for value in values if value is not None), SAMPLE_ROWS))
    if some and is_text(layout.name(column), column, some):
        return texts_of(None if value is None else _text(value) for value in values)
    return rounded_to(_DIGITS, numbers_of(values))


def _value(cell: object, layout: Layout) -> float | str | None:
    if isinstance(cell, timedelta):
        return cell.total_seconds()
    return layout.plain(text := _text(cell)) or text or None


def _row(cells: list[Any]) -> Row:
    texts = list(map(_text, cells))
    while texts and not texts[-1]:
        texts.pop()
    text = "\t".join(texts)
    return Row(text, texts, len(cells), [*map(without_comment_mark, texts[:1]), *texts[1:]], is_comment(text))


def _text(cell: object) -> str:
    if isinstance(cell, timedelta):
        cell = cell.total_seconds()
    return f"{cell:.{_DIGITS}g}" if isinstance(cell, float) else " ".join(str(cell)[:1000].split())
