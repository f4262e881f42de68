"""Tables, which are also what any other text is taken for."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from gimbalviz.formats.recordings.names import rank_by_name
from gimbalviz.formats.recordings.opened import Opened, check_rows
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.tables.cells import is_comment
from gimbalviz.formats.recordings.tables.layout import NO_TABLE
from gimbalviz.formats.recordings.tables.text_layout import layout_of
from gimbalviz.formats.recordings.tables.text_table import TextTable
from gimbalviz.formats.recordings.text.marked_tables import tag_of, tagged_series

_ONLY_NUMBERS = re.compile(r'[-+\d.,;|eE\s"]*+')
_SERIAL_STAMP = re.compile(r"\s*(\d\d?:\d\d:\d\d(?:[.:]\d+)?) -> ?")
_IN_DEGREES = {  # as OpenSim says it, now and in older files
    "indegrees=yes": "degrees",
    "indegrees=no": "radians",
    "anglesareindegrees.": "degrees",
    "anglesareinradians.": "radians",
}


def is_row_of_numbers(line: str) -> bool:
    return bool(_ONLY_NUMBERS.fullmatch(line)) and len(re.findall(r"[\d.]+", line[:4000])) > 2


def read_table(opened: Opened) -> list[Series]:
    filled = [line for line in opened.start[:400] if line.strip() and not is_comment(line)]
    if sum(bool(_SERIAL_STAMP.match(line)) for line in filled) > len(filled) / 2:
        return [_of_serial_monitor(opened)]
    tags = Counter(filter(None, map(tag_of, filled)))
    if tags.total() > 0.8 * len(filled) and 1 < len(tags) <= tags.total() / 2 and not _has_header(opened.start):
        found = [replace(each, rank=rank_by_name(each.name)) for each in tagged_series(opened) if each.table.count > 1]
        return at_least_one(found, NO_TABLE)
    layout = layout_of(opened.start)
    check_rows(opened, layout.first_line)
    units = next(filter(None, (_IN_DEGREES.get("".join(line.lower().split())) for line in layout.preamble)), None)
    return [Series("", TextTable(opened.file, opened.encoding, layout), Facts(units))]


def _has_header(start: list[str]) -> bool:
    try:
        return bool(layout_of(start).names)
    except ValueError:
        return False


def _of_serial_monitor(opened: Opened) -> Series:
    """The Arduino serial monitor's stamp becomes a first column."""
    bare = layout_of([_SERIAL_STAMP.sub("", line, count=1) for line in opened.start])
    delimiter, rows, places = bare.dialect.delimiter or " ", [], []
    for number, line in opened.lines():
        stamp = _SERIAL_STAMP.match(line)
        rest = line[stamp.end() :] if stamp else line
        if number > bare.first_line and rest.strip() and not is_comment(rest):
            rows.append(f"{stamp[1] if stamp else ''}{delimiter}{rest}")
            places.append(number)
    return Series("", TextTable.of_lines(rows, places, ["received", *bare.names] if bare.names else None))
