"""Text formats that are tables once their rows of one kind are taken out, or their cells are parted."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

from gimbalviz.formats.recordings.names import names_a_rotation
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.tables.text_table import TextTable
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.tools.record import Z_DOWN

_TAG = re.compile(r"\s*([$@]?[A-Za-z][\w:.]{0,40}?):?(?:\s*[,;\t]|\s)\s*[-+.\d]")
_POSE = ["x", "y", "z", "qx", "qy", "qz", "qw"]
_G2O = {"VERTEX_SE3:QUAT": ["kind", "id", *_POSE], "EDGE_SE3:QUAT": ["kind", "from", "to", *_POSE]}
_MOST_TAGS = 500


def tag_of(line: str) -> str:
    return match[1] if (match := _TAG.match(line)) else ""


def tagged_series(opened: Opened, names: dict[str, list[str]] | None = None) -> list[Series]:
    """One for each word that lines begin with. With `names` for their columns, only for those words."""
    kinds: dict[str, tuple[list[str], list[int]]] = defaultdict(lambda: ([], []))
    for number, line in opened.lines():
        if (tag := tag_of(line)) and (names is None or tag in names):
            kinds[tag][0].append(line)
            kinds[tag][1].append(number)
    found = []
    for tag, (lines, places) in list(kinds.items())[:_MOST_TAGS]:
        with suppress(ValueError):  # Its rows have fewer than three numbers.
            table = TextTable.of_lines(lines, places, names[tag] if names else None)
            found.append(Series(tag, table, notes=(Note(NoteKind.ONLY_TAGGED_ROWS, {"tag": tag}),)))
    return found


def is_g2o(opened: Opened) -> bool:
    return any(re.match(r"(?:VERTEX|EDGE)_SE[23]", line) for line in opened.start[:200])


def read_g2o(opened: Opened) -> list[Series]:
    found = [
        replace(each, facts=Facts(one_body=True), rank=list(_G2O).index(each.name))
        for each in tagged_series(opened, _G2O)
    ]
    return at_least_one(found, "it is a pose graph with no rotations in space: it has no VERTEX_SE3:QUAT rows")


def is_ardupilot(opened: Opened) -> bool:
    return any(re.match(r"FMT\s*,", line) for line in opened.start[:20])


def read_ardupilot(opened: Opened) -> list[Series]:
    """Each FMT line names the columns of one kind of row."""
    formats = [[cell.strip() for cell in line.split(",")] for _, line in opened.lines() if line.startswith("FMT")]
    w_first = {"Q1": "qw", "Q2": "qx", "Q3": "qy", "Q4": "qz"}
    columns = {
        cells[3]: ["message", *(w_first.get(name, name) for name in cells[5:])] for cells in formats if len(cells) > 5
    }
    found = tagged_series(opened, {tag: names for tag, names in columns.items() if names_a_rotation(names)})
    found = [replace(each, facts=Facts("degrees", world=Z_DOWN), rank=int(each.name != "ATT")) for each in found]
    return at_least_one(found, "it is an ArduPilot log with no attitude: it has no ATT rows")


def is_opensense(opened: Opened) -> bool:
    return any(re.fullmatch(r"DataType\s*=\s*Quaternion\s*", line, re.IGNORECASE) for line in opened.start[:50])


def read_opensense(opened: Opened) -> list[Series]:
    """Each cell after the time is a whole quaternion, w first, with commas in it."""
    lines = [(number, line.strip()) for number, line in opened.lines() if line.strip()]
    end = next((n for n, (_, line) in enumerate(lines) if line.lower() == "endheader"), len(lines))
    if end + 2 >= len(lines):
        raise ValueError("it is an OpenSim file with no table after endheader")
    (_, header), *body = lines[end + 1 :]
    time, *sensors = header.split("\t" if "\t" in header else None)
    rows = [re.sub(r"[ \t]*,[ \t]*|\t| +", ",", line) for _, line in body]
    names = [time, *(f"{name}_q{part}" for name in sensors for part in "wxyz")]
    return [Series("", TextTable.of_lines(rows, [number for number, _ in body], names))]


def is_star(opened: Opened) -> bool:
    lines = [line.strip() for line in opened.start[:200]]
    return "loop_" in lines and any(line.startswith("data_") for line in lines)


def read_star(opened: Opened) -> list[Series]:
    """A STAR file has blocks, each with a loop that lists the names of its columns and then its rows."""
    loops: list[tuple[str, list[str], list[str], list[int]]] = []
    block = ""
    for number, text in opened.lines():
        if (line := text.strip()).startswith("data_"):
            block = line.removeprefix("data_")
        elif line == "loop_":
            loops.append((block, [], [], []))
        elif loops and line.startswith("_"):
            loops[-1][1].extend([] if loops[-1][2] else line.split()[:1])
        elif loops and line and not line.startswith("#"):
            loops[-1][2].append(line)
            loops[-1][3].append(number)
    found = []
    for name, names, rows, places in loops[:_MOST_TAGS]:
        with suppress(ValueError):
            found.append(Series(name, TextTable.of_lines(rows, places, names), Facts(one_body=True)))
    return at_least_one(found, "it is a STAR file with no loop of three or more numbers")
