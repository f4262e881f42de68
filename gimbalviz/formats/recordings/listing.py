"""The formats, in the order in which they are asked whether a file is their own. The content decides, not the name."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from gimbalviz.formats.recordings.gathering import LineReader
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.readers import (
    bags,
    bvh,
    colmap,
    foreign,
    gltf,
    json_files,
    numpy_files,
    spreadsheets,
    ulog,
)
from gimbalviz.formats.recordings.series import Series
from gimbalviz.formats.recordings.text import aem, device_lines, echo, line_logs, marked_tables, plain_tables, subtitles


class Format(NamedTuple):
    claims: Callable[[Opened], bool]
    read: Callable[[Opened], list[Series]]
    suffixes: str = ""  # that its files usually have, for a file dialog
    lines: Callable[[Opened], LineReader] | None = None  # follows a stream. A text table needs none.


FORMATS = (
    Format(bags.is_bag, bags.read_bag, "bag mcap db3"),
    Format(ulog.is_ulog, ulog.read_ulog, "ulg"),
    Format(gltf.is_glb, gltf.read_glb, "glb"),
    Format(numpy_files.is_numpy, numpy_files.read_numpy, "npy npz"),
    Format(spreadsheets.is_spreadsheet, spreadsheets.read_spreadsheet, "xlsx xlsm xlsb xls ods"),
    Format(foreign.is_foreign, foreign.refuse),  # What gets past this is text.
    Format(bvh.is_bvh, bvh.read_bvh, "bvh"),
    Format(aem.is_aem, aem.read_aem, "aem"),
    Format(marked_tables.is_ardupilot, marked_tables.read_ardupilot, "log"),
    Format(marked_tables.is_g2o, marked_tables.read_g2o, "g2o"),
    Format(marked_tables.is_opensense, marked_tables.read_opensense, "sto"),
    Format(marked_tables.is_star, marked_tables.read_star, "star"),
    Format(subtitles.is_subtitles, subtitles.read_subtitles, "srt"),
    Format(device_lines.is_from_a_device, device_lines.read_device_lines, "nmea", device_lines.DeviceLog),
    Format(json_files.is_json_lines, json_files.read_json_lines, "jsonl ndjson", json_files.JsonLines),
    Format(json_files.is_json, json_files.read_json, "json gltf"),
    Format(colmap.is_colmap, colmap.read_colmap),
    Format(echo.is_echo, echo.read_echo, "yaml yml", echo.EchoLines),
    Format(line_logs.is_line_log, line_logs.read_line_log, lines=line_logs.LineLog),
    Format(echo.is_stacked, echo.read_echo, lines=echo.EchoLines),
    Format(line_logs.is_other_log, line_logs.read_other_log, lines=partial(line_logs.LineLog, any_labels=True)),
    Format(lambda _: True, plain_tables.read_table, "csv tsv txt dat mot gz"),
)
PATTERNS = " ".join(f"*.{suffix}" for each in FORMATS for suffix in each.suffixes.split())
