"""Excel and OpenDocument workbooks, through python-calamine. Formulas give their saved values."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import IO, Any

from gimbalviz.analysis.progress import sub_progress
from gimbalviz.formats.recordings.opened import Opened, Refused, check_count, damage_named, require
from gimbalviz.formats.recordings.packed import blocks_of, check_unpacked
from gimbalviz.formats.recordings.series import Series, at_least_one
from gimbalviz.formats.recordings.tables.sheets import series_of_sheet
from gimbalviz.formats.recordings.tables.text_table import TextTable

MOST_CELLS = 50_000_000
_CELLS_A_BYTE = 50  # A real sheet has less than one.
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED = re.compile(rb' r="([A-Z]{0,3})(\d{1,9})"[^<>/]{0,200}>(?!</)')  # A cell that is only coloured is empty.


def is_spreadsheet(opened: Opened) -> bool:
    suffix = opened.stored.suffix.lower()
    if opened.head.startswith(_OLE):
        return suffix in (".xls", ".xlsx") or "Workbook".encode("utf-16-le") in opened.head
    named = suffix in (".xlsx", ".xlsm", ".xlsb", ".ods")
    return opened.head.startswith(_ZIP) and (
        named or bool(re.search(rb"xl/work|opendocument\.spreadsheet", opened.head))
    )


def read_spreadsheet(opened: Opened) -> list[Series]:
    require("python_calamine", "a spreadsheet")
    from python_calamine import CalamineWorkbook, PasswordError

    with damage_named("a spreadsheet", "Open it, and save it as CSV"):
        check_unpacked(opened.size)
        if opened.head.startswith(_ZIP):
            _check_size(opened)
        opened.file.seek(0)
        try:
            book = CalamineWorkbook.from_filelike(opened.file)
        except PasswordError:
            raise Refused("it is a spreadsheet with a password. Save it without one") from None
        with book:
            found = [each for name in book.sheet_names for each in _sheet(opened, name, book.get_sheet_by_name(name))]
    return at_least_one(found, "no sheet has rows of three or more numbers, so it holds no table of rotations")


def _check_size(opened: Opened) -> None:
    """The library makes room for every cell up to the farthest one, and unpacks without a limit."""
    import zipfile

    with zipfile.ZipFile(opened.file) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():
            with archive.open(member) as file:
                rows, columns = (_ods_extent if member.filename == "content.xml" else _xlsx_extent)(file, opened)
            if rows * columns > MOST_CELLS:
                raise Refused(f"a sheet spans over {MOST_CELLS:,} cells, the most that can be read. Save it as CSV")


def _column_number(letters: bytes) -> int:
    return sum(26**place * (letter - 64) for place, letter in enumerate(reversed(letters)))


def _xlsx_extent(file: IO[bytes], opened: Opened) -> tuple[int, int]:
    rows, columns, tail = 1, 26, b""
    for block in blocks_of(file):
        filled, tail = _FILLED.findall(tail + block), block[-240:]
        rows = max([rows, *(int(row) for _, row in filled)])
        columns = max([columns, *map(_column_number, {letters for letters, _ in filled})])
        opened.progress(0.1)
    return rows, columns


def _ods_extent(file: IO[bytes], opened: Opened) -> tuple[int, int]:
    """Up to the last cell with a value, where one element can stand for many rows or cells. Sheets are added up."""
    from xml.parsers import expat

    rows = columns = row = column = before = 0

    def begin(tag: str, attributes: dict[str, str]) -> None:
        nonlocal rows, columns, row, column, before
        given = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if tag.endswith(":table"):
            before, row = rows, 0
        elif tag.endswith("table-row"):
            row, column = row + abs(int(given.get("number-rows-repeated", 1))), 0
        elif tag.endswith("table-cell"):
            column += abs(int(given.get("number-columns-repeated", 1)))
            if any(key.endswith(("value", "value-type", "formula")) for key in given):
                rows, columns = before + row, max(columns, column)
                check_count(rows)

    parser = expat.ParserCreate()
    parser.StartElementHandler = begin
    for block in blocks_of(file):
        parser.Parse(block)
        opened.progress(0.1)
    if rows * columns > _CELLS_A_BYTE * opened.size + 100_000:
        raise Refused(f"its rows repeat to {rows * columns:,} cells, far more than its size holds. Save it as CSV")
    return rows, columns


def _sheet(opened: Opened, name: str, sheet: Any) -> list[Series]:
    """Nothing, where it is no table."""
    rows, top = sheet.to_python(), sheet.start[0] + 1 if sheet.start else 1
    if sheet.width > 1:
        return series_of_sheet(name, rows, top, sub_progress(opened.progress, 0.1, 0.5))
    # A CSV file that was opened with the wrong separator is still text, in one column.
    lines = [" ".join(str(cell).splitlines()) for row in rows for cell in row]
    with suppress(ValueError):
        return [Series(name, TextTable.of_lines(lines, range(top, top + len(rows)), place_word="row"))]
    return []
