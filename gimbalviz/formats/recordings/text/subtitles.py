"""A drone's telemetry, in the subtitles of its film."""

from __future__ import annotations

import re
from dataclasses import replace

from gimbalviz.formats.recordings.dates import seconds_at
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.readers.records import Records
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.text.line_shapes import LONGEST_LINE
from gimbalviz.tools.record import Z_DOWN

_CUE = re.compile(r"\s*(\d\d?:\d\d:\d\d[,.]\d{1,3}) --> ")
_VALUE = re.compile(r"\b([A-Za-z][\w.]{0,40}) ?: ?([-+]?\d[\d.]{0,20})(?![\d:/])")
_FLYING = Facts("degrees", world=Z_DOWN)


def is_subtitles(opened: Opened) -> bool:
    return any(map(_CUE.match, opened.start[:5]))


def read_subtitles(opened: Opened) -> list[Series]:
    """Each cue is a sample, at the time when it appears."""
    records, first = Records(any_keys=opened.keeps_all), 0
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
