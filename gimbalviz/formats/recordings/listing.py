"""The formats, in the order in which they are asked whether a file is their own. The content decides, not the name."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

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
from gimbalviz.formats.recordings.text import aem, echo, line_logs, marked_tables, plain_tables, telemetry


class Format(NamedTuple):
    claims: Callable[[Opened], bool]
    read: Callable[[Opened], list[Series]]
    suffixes: str = ""  # that its files usually have, for a file dialog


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
    Format(telemetry.is_subtitles, telemetry.read_subtitles, "srt"),
    Format(telemetry.has_known_lines, telemetry.read_known_lines, "nmea"),
    Format(json_files.is_json_lines, json_files.read_json_lines, "jsonl ndjson"),
    Format(json_files.is_json, json_files.read_json, "json gltf"),
    Format(colmap.is_colmap, colmap.read_colmap),
    Format(echo.is_echo, echo.read_echo, "yaml yml"),
    Format(line_logs.is_line_log, line_logs.read_line_log),
    Format(echo.is_stacked, echo.read_echo),
    Format(line_logs.is_other_log, line_logs.read_other_log),
    Format(lambda _: True, plain_tables.read_table, "csv tsv txt dat mot gz"),
)
PATTERNS = " ".join(f"*.{suffix}" for each in FORMATS for suffix in each.suffixes.split())
