"""Splits a table's lines into cells, and reads numbers as spreadsheets in any country write them."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass

from gimbalviz.formats.numbers import plain_text

_PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9][0-9]{{0,2}}(?:[{marks}][0-9]{{3}})+(?:[{mark}][0-9]*)?")
    for mark, marks in ((".", ", '’"), (",", ". '’"))
}
_UNIT = re.compile(r"(?<=\d) ?(?:°|deg|rad|[nuμm]?s)$")
_ACCOUNTING = re.compile(r"\(([^-+]+)\)|([^-+]+)-")
_LONGEST = 80
_LONGEST_CELL_LINES = 20
_SPREADSHEET_ERRORS = ("#N/A", "#VALUE", "#NUM", "#DIV", "#REF")
COMMENT_MARKS = ("#", "//", "%")


@dataclass(frozen=True)
class Dialect:
    delimiter: str | None  # None for any run of spaces
    decimal: str = "."

    def split(self, line: str) -> list[str]:
        """The cells as they stand, empty ones at the end included."""
        if '"' not in line:
            return line.rstrip("\r\n").split(self.delimiter)
        try:
            return next(csv.reader([line.strip("\r\n ")], delimiter=self.delimiter or " ", skipinitialspace=True))
        except csv.Error:
            return [line]

    def cells(self, line: str) -> list[str]:
        cells = [cell.strip() for cell in self.split(line)]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def plain(self, cell: str) -> str | None:
        """The cell as Python writes a number; None if it is not one."""
        if self.decimal == "." and _PLAIN.fullmatch(cell):
            return cell
        if len(cell) > _LONGEST:
            return None
        text = _UNIT.sub("", plain_text(cell).strip().removeprefix("'"))
        if negative := _ACCOUNTING.fullmatch(text):
            text = "-" + (negative[1] or negative[2])
        if _GROUPED[self.decimal].fullmatch(text):
            text = re.sub(f"[^-+0-9{self.decimal}]", "", text)
        text = text.replace(self.decimal, ".")
        return text if _PLAIN.fullmatch(text) else None


def decimal_mark(cells: list[str]) -> str:
    """Cells such as 1,234 could be either, so the others decide."""
    cells = [cell for cell in cells if len(cell) <= _LONGEST]
    points, commas = (sum(_shows_decimal(cell, *marks) for cell in cells) for marks in (".,", ",."))
    if points or commas:
        return "," if commas > points else "."
    any_comma = any(re.fullmatch(r"-?\d+,\d+", cell) for cell in cells)
    return "," if any_comma and not any("." in cell for cell in cells) else "."


def _shows_decimal(cell: str, mark: str, other: str) -> bool:
    ends_in_decimals = re.search(rf"\d[{mark}]\d+(?:[eE][-+]?\d+)?\W?$", cell)
    return bool(ends_in_decimals and not _GROUPED[other].fullmatch(cell) and Dialect(None, mark).plain(cell))


def is_comment(line: str) -> bool:
    return line.lstrip(' \t"').startswith(COMMENT_MARKS)


def is_no_data(cells: list[str], line: str) -> bool:
    """Whether a row is empty or a comment. A spreadsheet's error only looks like one."""
    return not cells or (is_comment(line) and not cells[0].startswith(_SPREADSHEET_ERRORS))


def without_comment_mark(line: str) -> str:
    return re.sub(r'^( *"?)(?:#+|//+|%+) *', r"\1", line)


def with_cells_mended(lines: list[str]) -> list[str]:
    """Joins a quoted cell that runs over several lines. Blank lines take the others' places, so numbering holds."""
    mended, opened = list(lines), None
    for n, line in enumerate(lines):
        if line.count('"') % 2 == 0:
            continue
        if opened is not None and n - opened <= _LONGEST_CELL_LINES and not re.search(r'(?:^|[,;\t])"[^"\n,;\t]', line):
            mended[opened : n + 1] = [
                " ".join(each.rstrip("\n") for each in lines[opened : n + 1]),
                *[""] * (n - opened),
            ]
            opened = None
        else:
            opened = n if re.search(r'(?:^|[,;\t])"[^"]*$', line) else None
    return mended
