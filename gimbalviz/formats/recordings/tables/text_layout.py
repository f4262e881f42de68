"""Finds how a text table's lines are parted into cells, and from those its layout."""

from __future__ import annotations

import re

from gimbalviz.formats.recordings.tables.cells import Dialect, decimal_mark, is_comment, without_comment_mark
from gimbalviz.formats.recordings.tables.layout import Layout, Row, layout_of_rows, usual_numbers

_DELIMITERS = ("\t", ";", ",", "|", None)


def layout_of(lines: list[str], known_names: list[str] | None = None) -> Layout:
    filled = [line for line in lines if re.search(r"\d", line) and not is_comment(line)]
    probe = filled[:: len(filled) // 40 + 1]
    dialects = [_dialect(delimiter, probe) for delimiter in _DELIMITERS]
    scores = {dialect: usual_numbers(map(dialect.cells, probe), dialect) for dialect in dialects}
    best = max(dialects, key=scores.__getitem__)
    return layout_of_rows((_row(line, best) for line in lines), best, scores[best], known_names)


def _dialect(delimiter: str | None, lines: list[str]) -> Dialect:
    return Dialect(delimiter, decimal_mark([cell for line in lines for cell in Dialect(delimiter).cells(line)[:300]]))


def _row(line: str, dialect: Dialect) -> Row:
    return Row(line, dialect.cells(line), len(dialect.split(line)), _names_in(line, dialect), is_comment(line))


def _names_in(line: str, dialect: Dialect) -> list[str]:
    line = without_comment_mark(line.replace("\ufeff", ""))
    if dialect.delimiter and len(names := dialect.cells(line)) > 1:
        return names
    # Spaces part the names too, so a unit in brackets must stay with its own.
    names = re.findall(r'"[^"]*"|[^\s,;]+(?: ?[(\[][^)\]]{0,20}[)\]])?', line)
    return [name.strip('"') for name in names]
