"""Finds a table's shape from its first rows of cells: the titles, the header, and where the data starts.

People lay out a spreadsheet as they do a text table, so both come here.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from gimbalviz.formats.recordings.dates import is_clock, is_day
from gimbalviz.formats.recordings.names import names_a_rotation, time_column
from gimbalviz.formats.recordings.series import SAMPLE_ROWS, Sample
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.formats.recordings.tables.cells import Dialect

NO_TABLE = "it has no rows of three or more numbers, so it is not a table of rotations"
_MOST_TITLES = 20
_UNIT = re.compile(r"[(\[]?(?:°|deg(?:rees?)?|rad(?:ians?)?|[nuµm]?s|sec(?:onds)?)[)\]]?", re.IGNORECASE)


class Row(NamedTuple):
    text: str
    cells: list[str]  # without the empty ones at the end
    width: int  # with them
    names: list[str]  # the cells, if it is a header
    is_comment: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class Layout(Sample):
    dialect: Dialect
    first_line: int  # of the data, from 0
    width: int  # how many cells a line usually has, empty ones at the end included

    @cached_property
    def fewest_cells(self) -> int:
        """A shorter line has lost a value, and the rest may have shifted. Only remarks at the end can be left off."""
        return int(np.flatnonzero(np.isfinite(self.values).mean(axis=0) >= 0.5).max(initial=0)) + 1

    def plain(self, cell: str) -> str | None:
        return self.dialect.plain(cell)

    def is_a_header(self, cells: list[str]) -> bool:
        return not any(map(self.plain, cells)) and names_a_rotation(cells)

    def is_another_header(self, cells: list[str]) -> bool:
        """One with other columns. Its own names may have gained a heading or a unit from the rows around them."""
        pairs = zip(cells, self.names, strict=False)
        is_own = len(cells) == len(self.names) and all(set(words(cell)) <= set(words(name)) for cell, name in pairs)
        return not is_own and self.is_a_header(cells)


def usual_numbers(rows: Iterable[list[str]], dialect: Dialect) -> float:
    """How many numbers the fuller rows have."""
    counts = sorted(_numbers_in(cells, dialect) for cells in rows)
    return median(counts[len(counts) // 2 :]) if counts else 0


def layout_of_rows(
    start: Iterable[Row], dialect: Dialect, usual: float, known_names: list[str] | None = None
) -> Layout:
    """`usual` is from `usual_numbers`. `known_names` are for a format that has its names elsewhere than in a header."""
    rows, data = [], []
    for place, row in enumerate(start):
        rows.append(row)
        if not row.is_comment and _numbers_in(row.cells, dialect) >= max(3, usual / 2):
            data.append(place)
            if len(data) == SAMPLE_ROWS:
                break
    if not data:
        raise ValueError(NO_TABLE)
    data = _without_titles(rows, data)
    cells = [rows[n].cells for n in data]
    columns = _usual_length(list(map(len, cells)))
    names, first_line = _header(rows, data[0], dialect, columns)
    names = _for_each_body(known_names or names or _names_within(cells[0], dialect), columns, rows[:first_line])
    columns = max(columns, len(names)) if dialect.delimiter else columns
    values = [[float(dialect.plain(cell) or "nan") for cell in [*row, *[""] * columns][:columns]] for row in cells]
    return Layout(
        names=names,
        rows=cells,
        values=np.array(values),
        preamble=[row.text for row in rows[: min(first_line, 200)]],
        is_spaced=not dialect.delimiter,
        dialect=dialect,
        first_line=first_line,
        width=_usual_length([rows[n].width for n in data]),
    )


def _numbers_in(cells: list[str], dialect: Dialect) -> int:
    return sum(dialect.plain(cell) is not None for cell in cells[:2000])


def _for_each_body(names: list[str], columns: int, above: list[Row]) -> list[str]:
    """One header can stand for several bodies side by side, whose names are listed above it.

    The first keeps the plain names, and so is the one that is read unless another is asked for.
    """
    for row in above[:50] if names and columns >= 2 * len(names) else ():
        key, *bodies = row.cells or [""]
        if words(key) == ("body", "names") and len(bodies) > 1:
            # A blank column may part them.
            for gap in ([], [""]):
                if len(bodies) * (len(names) + len(gap)) - len(gap) == columns:
                    return names + [
                        each for body in bodies[1:] for each in (*gap, *(f"{body} {name}" for name in names))
                    ]
    return names


def _usual_length(lengths: list[int]) -> int:
    """Where rows that were cut short are about as common as whole ones, the whole ones count."""
    counts = Counter(lengths)
    most = max(counts.values())
    return max(length for length, count in counts.items() if count == most or count >= max(0.7 * most, 3))


def _without_titles(rows: list[Row], data: list[int]) -> list[int]:
    """A title can hold numbers too. It gives itself away by standing above the header."""

    def is_a_header(names: list[str]) -> bool:
        # X, Y, Z name a rotation only with the headings above them.
        return names_a_rotation(names) or (len(names) == len(rows[data[-1]].cells) and time_column(names) is not None)

    def have_a_header(some: list[Row]) -> bool:
        return any(is_a_header(row.names) for row in some if not row.is_comment)

    for place in range(min(len(data) - 1, _MOST_TITLES), 0, -1):
        if have_a_header(rows[data[place - 1] + 1 : data[place]]):
            return data if have_a_header(rows[: data[0]]) else data[place:]
    return data


def _names_within(row: list[str], dialect: Dialect) -> list[str]:
    """Lines such as 'roll: 10 pitch: 20 yaw: 30' carry their own names."""
    names = [
        before.rstrip(":=") if dialect.plain(cell) and not dialect.plain(before) else ""
        for before, cell in pairwise(["", *row])
    ]
    return names if names_a_rotation(names) else []


def _header(rows: list[Row], first_data: int, dialect: Dialect, columns: int) -> tuple[list[str], int]:
    """The nearest line above the data that names a rotation; failing that, the nearest with a name for each column."""
    above = [(n, rows[n].names) for n in range(first_data - 1, max(first_data - 2000, -1), -1)]
    above = [(n, names) for n, names in above if len(names) >= 3 and sum(map(_is_name, names)) >= 3]
    above[:2] = [(n, _under_headings(names, rows[max(n - 4, 0) : n], dialect)) for n, names in above[:2]]
    if not dialect.delimiter:
        above[:1] = [(n, _with_date(names, rows[first_data].cells)) for n, names in above[:1]]
    fitting = [
        (n, names) for n, names in above if len(names) == columns or (dialect.delimiter and not rows[n].is_comment)
    ]
    named = [(n, names) for n, names in fitting if names_a_rotation(names)]
    named = named or [(n, names) for n, names in fitting if time_column(names) is not None]
    if not fitting:
        if any(names_a_rotation(names) and not rows[n].is_comment for n, names in above[:1]):
            raise ValueError(f"its header has {len(above[0][1])} names, but its rows have {columns} values")
        return [], _start_without_header(rows, first_data, dialect)
    line, names = (named or fitting)[0]
    units = [*rows[line + 1].names, *[""] * len(names)]
    if line + 1 < first_data and any(map(_UNIT.fullmatch, units)):
        pairs = zip(names, units, strict=False)
        return [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in pairs], line + 2
    return names, line + 1


def _with_date(names: list[str], row: list[str]) -> list[str]:
    """Between spaces, a date and its time of day are two cells under one name."""
    if len(names) == len(row) - 1 and is_day(row[0]) and is_clock(row[1]):
        return ["date", *names]
    return names


def _under_headings(names: list[str], above: list[Row], dialect: Dialect) -> list[str]:
    """Names that say too little alone, such as X, Y, Z twice, are joined to the headings that span them."""
    if not dialect.delimiter or sum(bool(_UNIT.fullmatch(name)) for name in names) > len(names) / 2:
        return names
    joined = names
    for row in reversed(above):
        repeated = len(set(filter(None, joined))) < len(list(filter(None, joined)))
        if not (repeated or not joined[0] or _UNIT.fullmatch(joined[0]) or not names_a_rotation(joined)):
            break
        cells = [*row.cells, *[""] * (row.width - len(row.cells))]
        headings: list[str] = []
        for cell in cells:
            headings.append(cell or (headings[-1] if headings else ""))
        aligned = len(cells) >= len(names) or (len(cells) > 2 and "" in cells)
        if row.is_comment or not aligned or not any(cells):
            break
        # OptiTrack has a row of long identifiers between the names and the headings.
        if "ID" not in cells[:2] and not any(re.fullmatch("[0-9A-F]{32}", cell) for cell in cells):
            headings += headings[-1:] * len(names)
            joined = [f"{heading} {name}".strip() for heading, name in zip(headings, joined, strict=False)]
    return joined if names_a_rotation(joined) else names


def _start_without_header(rows: list[Row], first_data: int, dialect: Dialect) -> int:
    """Incomplete rows just above the first whole one are data too, and must be reported."""
    while first_data and (cells := rows[first_data - 1].cells) and dialect.plain(cells[0]):
        first_data -= 1
    return first_data


def _is_name(cell: str) -> bool:
    has_letters = re.search(r"[^\W\d_]", cell) and not Dialect(None).plain(cell)
    return bool(has_letters) and cell.lower() not in ("nan", "na", "n/a", "null", "none", "#n/a")
