"""Finds a table's shape from its first lines: the separator, the header, and where the data starts."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

import numpy as np

from gimbalviz.formats.recordings.dates import is_clock, is_day
from gimbalviz.formats.recordings.names import names_a_rotation, time_column, words
from gimbalviz.formats.recordings.series import SAMPLE_ROWS, Sample
from gimbalviz.formats.recordings.text.cells import Dialect, decimal_mark, is_comment

_DELIMITERS = ("\t", ";", ",", "|", None)
_MOST_TITLES = 20
_UNIT = re.compile(r"[(\[]?(?:°|deg(?:rees?)?|rad(?:ians?)?|[nuµm]?s|sec(?:onds)?)[)\]]?", re.IGNORECASE)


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


def layout_of(lines: list[str], known_names: list[str] | None = None) -> Layout:
    """`known_names` are for a format that names its columns elsewhere than in a header."""
    filled = [n for n, line in enumerate(lines) if re.search(r"\d", line) and not is_comment(line)]
    probe = [lines[n] for n in filled[:: len(filled) // 40 + 1]]
    dialect = max((_dialect(delimiter, probe) for delimiter in _DELIMITERS), key=lambda each: _score(each, probe))
    usual = _score(dialect, probe)
    data = []
    for n in filled:
        if _numbers_in(dialect, lines[n]) >= max(3, usual / 2):
            data.append(n)
            if len(data) == SAMPLE_ROWS:
                break
    if not data:
        raise ValueError("it has no rows of three or more numbers, so it is not a table of rotations")
    data = _without_titles(lines, data, dialect)
    rows = [dialect.cells(lines[n]) for n in data]
    columns = _usual_length(list(map(len, rows)))
    names, first_line = _header(lines, data[0], dialect, columns)
    names = known_names or names or _names_within(rows[0], dialect)
    names = _for_each_body(names, columns, lines[:first_line], dialect)
    columns = max(columns, len(names)) if dialect.delimiter else columns
    values = np.array(
        [[float(dialect.plain(cell) or "nan") for cell in [*row, *[""] * columns][:columns]] for row in rows]
    )
    width = _usual_length([len(dialect.split(lines[n])) for n in data])
    return Layout(
        names=names,
        rows=rows,
        values=values,
        preamble=lines[: min(first_line, 200)],
        is_spaced=not dialect.delimiter,
        dialect=dialect,
        first_line=first_line,
        width=width,
    )


def _for_each_body(names: list[str], columns: int, above: list[str], dialect: Dialect) -> list[str]:
    """One header can stand for several bodies side by side, whose names are listed above it.

    The first keeps the plain names, and so is the one that is read unless another is asked for.
    """
    for line in above[:50] if names and columns >= 2 * len(names) else ():
        key, *bodies = dialect.cells(line) or [""]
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


def _dialect(delimiter: str | None, lines: list[str]) -> Dialect:
    return Dialect(delimiter, decimal_mark([cell for line in lines for cell in Dialect(delimiter).cells(line)[:300]]))


def _numbers_in(dialect: Dialect, line: str) -> int:
    return sum(dialect.plain(cell) is not None for cell in dialect.cells(line)[:2000])


def _score(dialect: Dialect, lines: list[str]) -> float:
    counts = sorted(_numbers_in(dialect, line) for line in lines)
    return median(counts[len(counts) // 2 :]) if counts else 0


def _without_titles(lines: list[str], data: list[int], dialect: Dialect) -> list[int]:
    """A title can hold numbers too. It gives itself away by standing above the header."""
    for place in range(min(len(data) - 1, _MOST_TITLES), 0, -1):
        between = [lines[n] for n in range(data[place - 1] + 1, data[place]) if not is_comment(lines[n])]
        if any(names_a_rotation(_names_in(line, dialect)) for line in between):
            above = any(names_a_rotation(_names_in(line, dialect)) for line in lines[: data[0]] if not is_comment(line))
            return data if above else data[place:]
    return data


def _names_within(row: list[str], dialect: Dialect) -> list[str]:
    """Lines such as 'roll: 10 pitch: 20 yaw: 30' carry their own names."""
    names = [
        before.rstrip(":=") if dialect.plain(cell) and not dialect.plain(before) else ""
        for before, cell in pairwise(["", *row])
    ]
    return names if names_a_rotation(names) else []


def _header(lines: list[str], first_data: int, dialect: Dialect, columns: int) -> tuple[list[str], int]:
    """The nearest line above the data that names a rotation; failing that, the nearest with a name for each column."""
    above = [(n, _names_in(lines[n], dialect)) for n in range(first_data - 1, max(first_data - 2000, -1), -1)]
    above = [(n, names) for n, names in above if len(names) >= 3 and sum(map(_is_name, names)) >= 3]
    above[:2] = [(n, _under_headings(names, lines[max(n - 4, 0) : n], dialect)) for n, names in above[:2]]
    if not dialect.delimiter:
        above[:1] = [(n, _with_date(names, dialect.cells(lines[first_data]))) for n, names in above[:1]]
    fitting = [
        (n, names) for n, names in above if len(names) == columns or (dialect.delimiter and not is_comment(lines[n]))
    ]
    named = [(n, names) for n, names in fitting if names_a_rotation(names)]
    named = named or [(n, names) for n, names in fitting if time_column(names) is not None]
    if not fitting:
        if any(names_a_rotation(names) and not is_comment(lines[n]) for n, names in above[:1]):
            raise ValueError(f"its header has {len(above[0][1])} names, but its rows have {columns} values")
        return [], _start_without_header(lines, first_data, dialect)
    line, names = (named or fitting)[0]
    units = _names_in(lines[line + 1], dialect)
    if line + 1 < first_data and any(map(_UNIT.fullmatch, units)):
        units += [""] * len(names)
        pairs = zip(names, units, strict=False)
        return [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in pairs], line + 2
    return names, line + 1


def _with_date(names: list[str], row: list[str]) -> list[str]:
    """Between spaces, a date and its time of day are two cells under one name."""
    if len(names) == len(row) - 1 and is_day(row[0]) and is_clock(row[1]):
        return ["date", *names]
    return names


def _under_headings(names: list[str], lines_above: list[str], dialect: Dialect) -> list[str]:
    """Names that say too little alone, such as X, Y, Z twice, are joined to the headings that span them."""
    if not dialect.delimiter or sum(bool(_UNIT.fullmatch(name)) for name in names) > len(names) / 2:
        return names
    joined = names
    for line in reversed(lines_above):
        repeated = len(set(filter(None, joined))) < len(list(filter(None, joined)))
        if not (repeated or not joined[0] or _UNIT.fullmatch(joined[0]) or not names_a_rotation(joined)):
            break
        cells = [cell.strip() for cell in dialect.split(line)]
        headings: list[str] = []
        for cell in cells:
            headings.append(cell or (headings[-1] if headings else ""))
        aligned = len(cells) >= len(names) or (len(cells) > 2 and "" in cells)
        if is_comment(line) or not aligned or not any(cells):
            break
        # OptiTrack has a row of long identifiers between the names and the headings.
        if "ID" not in cells[:2] and not any(re.fullmatch("[0-9A-F]{32}", cell) for cell in cells):
            headings += headings[-1:] * len(names)
            joined = [f"{heading} {name}".strip() for heading, name in zip(headings, joined, strict=False)]
    return joined if names_a_rotation(joined) else names


def _start_without_header(lines: list[str], first_data: int, dialect: Dialect) -> int:
    """Incomplete rows just above the first whole one are data too, and must be reported."""
    while first_data and (cells := dialect.cells(lines[first_data - 1])) and dialect.plain(cells[0]):
        first_data -= 1
    return first_data


def _is_name(cell: str) -> bool:
    has_letters = re.search(r"[^\W\d_]", cell) and not Dialect(None).plain(cell)
    return bool(has_letters) and cell.lower() not in ("nan", "na", "n/a", "null", "none", "#n/a")


def _names_in(line: str, dialect: Dialect) -> list[str]:
    line = re.sub(r'^( *"?)(?:#+|//+|%+) *', r"\1", line.replace("\ufeff", ""))
    if dialect.delimiter and len(names := dialect.cells(line)) > 1:
        return names
    # Spaces part the names too, so a unit in brackets must stay with its own.
    names = re.findall(r'"[^"]*"|[^\s,;]+(?: ?[(\[][^)\]]{0,20}[)\]])?', line)
    return [name.strip('"') for name in names]
