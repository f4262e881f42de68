"""Telemetry that comes as text among other text: a drone's subtitles, and a ship's NMEA sentences."""

from __future__ import annotations

import re
from dataclasses import replace

from gimbalviz.formats.recordings.dates import seconds_at
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.readers.records import Records
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.text.line_shapes import LONGEST_LINE, STAMP
from gimbalviz.tools.record import Z_DOWN, Tool
from gimbalviz.tools.table import TOOLS

_CUE = re.compile(r"\s*(\d\d?:\d\d:\d\d[,.]\d{1,3}) --> ")
_VALUE = re.compile(r"\b([A-Za-z][\w.]{0,40}) ?: ?([-+]?\d[\d.]{0,20})(?![\d:/])")
_FLYING = Facts("degrees", world=Z_DOWN)


def is_subtitles(opened: Opened) -> bool:
    return any(map(_CUE.match, opened.start[:5]))


def read_subtitles(opened: Opened) -> list[Series]:
    """Each cue is a sample, at the time when it appears."""
    records, first = Records(any_keys=bool(opened.options.columns)), 0
    cue: dict[str, object] = {}
    for number, line in opened.lines():
        if start := _CUE.match(line):
            if cue:
                records.add(first, cue)
            first, cue = number, {"time (s)": round(seconds_at(start[1], True), 3)}
        elif cue:
            cue |= {key: value for key, value in _VALUE.findall(line[:LONGEST_LINE]) if "time" not in key.lower()}
    records.add(first, cue)
    found = [replace(series, facts=_FLYING) for series in records.series()]
    return at_least_one(found, "it is subtitles, and they give no attitude, such as gb_yaw, gb_pitch and gb_roll")


def has_known_lines(opened: Opened) -> bool:
    return _writer_of(opened) is not None


def _writer_of(opened: Opened) -> Tool | None:
    start = "\n".join(opened.start[:400])
    return next((tool for tool in TOOLS.values() if tool.line and tool.line.start in start), None)


def read_known_lines(opened: Opened) -> list[Series]:
    """Lines that the tools' table describes. A logger may put its own stamp before each."""
    tool, records = _writer_of(opened), Records()
    assert tool
    assert tool.line
    start, names = tool.line.start, tool.line.names.split(",")
    cells = ",".join(["([^,*]*)"] * len(names))
    pattern = re.compile(rf"\W?({STAMP}|\d+\.\d+)?[^$]*{re.escape(start)}{cells}[,*]")
    for number, line in opened.lines():
        if start in line and (found := pattern.match(line[:LONGEST_LINE])):
            stamp = {"time": found[1]} if found[1] else {}
            records.add(number, stamp | dict(zip(names, found.groups()[1:], strict=True)))
    facts = Facts(tool.unit, world=tool.world)
    return at_least_one(
        [replace(each, facts=facts) for each in records.series()], f"no {start.strip(',')} line is whole"
    )
