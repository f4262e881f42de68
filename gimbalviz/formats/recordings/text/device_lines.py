"""Lines that the tools' table describes: those of Arduino sketches, trackers and ships."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from functools import cache

from gimbalviz.formats.recordings.fields import Field
from gimbalviz.formats.recordings.findings import passed_over
from gimbalviz.formats.recordings.gathering import Gatherer
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.text.line_shapes import LONGEST_LINE, STAMP
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Guess, Note
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.record import ANY_START, DeviceLine, Tool
from gimbalviz.tools.table import TOOLS

_NUMBER = r" *([-+]?+(?:\d++\.?+\d*+|\.\d++)(?:[eE][-+]?+\d++)?+) *"
_STAMPED = rf"(?:\W?({STAMP}|\d{{9,}}+\.\d++)\W?(?: ->)? *+)?"  # by a serial monitor or a logger
_START_LINES, _START_LETTERS = 400, 40_000


def is_from_a_device(opened: Opened) -> bool:
    return _writer_of(opened) is not None


def read_device_lines(opened: Opened) -> list[Series]:
    lines = DeviceLog(opened)
    for first, chunk in opened.chunks():
        lines.add(first, chunk)
    return at_least_one(lines.series(), "no line holds a rotation")


def doubt_about_the_writer(opened: Opened, read_as: Convention) -> Guess | None:
    """For lines that were read by their labels, though some sketches print the like and mean something else."""
    options = opened.options
    if options.tool or options.kind or options.columns or _writer_of(opened):
        return None
    tools = [tool for tool in TOOLS.values() if any("yaw" in line.names for line in _printed(tool, opened))]
    if not tools:
        return None
    return Guess(
        NoteKind.MAYBE_A_SKETCH,
        {"titles": [tool.title for tool in tools], "tools": [tool.name for tool in tools]},
        settled_by={"convention": read_as},
        others={tool.title: {"tool": tool.name} for tool in tools},
    )


def _writer_of(opened: Opened) -> Tool | None:
    """The tool that is named, or else the first whose lines these plainly are. What the user has said comes first."""
    options = opened.options
    named = TOOLS.get(options.tool or "")
    if named and _printed(named, opened):
        return named
    for tool in TOOLS.values():
        for line in _printed(tool, opened):
            is_overruled = options.columns or options.kind not in (None, "wxyz" if "qw" in line.names else "euler")
            if not (is_overruled or (named and line.marker)) and re.search(line.marker, opened.text):
                return tool
    return None


def _printed(tool: Tool, opened: Opened) -> list[DeviceLine]:
    start = opened.start[:_START_LINES] if tool.lines else []
    text = "\n".join(start)[:_START_LETTERS]
    # A rough search comes first, since the whole patterns are slow to compile.
    likely = [
        line
        for line in tool.lines
        if re.search(line.pattern.replace("{}", r" *[-+\d.eE]++ *").removeprefix(ANY_START), text)
    ]
    return [line for line in likely if any(_pattern(line).fullmatch(each[:LONGEST_LINE].strip()) for each in start)]


@cache
def _pattern(line: DeviceLine) -> re.Pattern[str]:
    return re.compile(_STAMPED + line.pattern.replace("{}", _NUMBER))


class DeviceLog:
    def __init__(self, opened: Opened) -> None:
        tool = _writer_of(opened)
        assert tool
        self._tool, self._lines = tool, tool.lines
        self.gatherer = Gatherer()
        self._is_stamped: dict[str, bool] = {}  # by source, as most of its first lines are
        self._seen: dict[str, DeviceLine] = {}

    def add(self, first: int, chunk: str) -> None:
        texts, taken = [text[:LONGEST_LINE].strip() for text in chunk.split("\n")], set[int]()
        for line in self._lines:
            matches = enumerate(map(_pattern(line).fullmatch, texts), first)
            if found := {place: match.groups() for place, match in matches if match}:
                self._add(line, list(found), list(found.values()))
                taken.update(found)
        self.gatherer.others += [n for n, text in enumerate(texts, first) if n not in taken and re.search(r"\d", text)]
        self.gatherer.settle()

    def series(self) -> list[Series]:
        found = []
        for series in self.gatherer.series():
            line = self._seen[series.name]
            facts = Facts(self._tool.unit, inverted=line.inverse, one_body=True, world=self._tool.world)
            notes = (*_notes_on(self._tool, line), *passed_over(self.gatherer.others))
            found.append(replace(series, facts=facts, rank=self._lines.index(line), notes=notes))
        return found

    def _add(self, line: DeviceLine, places: list[int], rows: list[tuple[str, ...]]) -> None:
        names = line.names.split(",")
        if line.negated or line.yaw_offset or line.tilts:
            rows = [(stamp, *_true_angles(line, *map(float, cells))) for stamp, *cells in rows]
        if line.source not in self._seen:
            self._is_stamped[line.source] = 2 * sum(bool(row[0]) for row in rows) > len(rows) and "time" not in names[0]
        is_stamped = self._is_stamped[line.source]
        fields = tuple(map(Field, ["time", *names] if is_stamped else names))
        self.gatherer.add(line.source, fields, places, rows if is_stamped else [row[1:] for row in rows])
        self._seen[line.source] = line


def _notes_on(tool: Tool, line: DeviceLine) -> list[Note]:
    said = {"tool": tool.title, "remark": line.remark}
    if line.negated or line.yaw_offset or line.inverse or line.tilts:
        return [Note(NoteKind.LINES_CORRECTED, said)]
    return [Note(NoteKind.TOOLS_LINES, said), *([Note(NoteKind.TOOLS_REMARK, said)] if line.remark else [])]


def _true_angles(line: DeviceLine, yaw: float, pitch: float, roll: float) -> tuple[str, ...]:
    angles = {"yaw": yaw - line.yaw_offset, "pitch": pitch, "roll": roll}
    if line.tilts and math.isfinite(yaw + pitch + roll):
        angles = dict(zip(angles, _from_tilts(*map(math.radians, (yaw, pitch, roll))), strict=True))
    return tuple(f"{-angle if name in line.negated else angle:.12g}" for name, angle in angles.items())


def _from_tilts(yaw: float, pitch: float, roll: float) -> tuple[float, ...]:
    """ZYX in degrees. The printed yaw is atan2(R01, R00), and both are linear in the true yaw's sine and cosine."""
    true_pitch = -math.asin(math.sin(pitch))  # Upside down, the sketch prints the supplement.
    sine = math.sin(true_pitch) * math.sin(roll) * math.cos(yaw) - math.cos(true_pitch) * math.sin(yaw)
    true_yaw = math.atan2(sine * math.copysign(1, math.cos(roll)), math.cos(yaw) * abs(math.cos(roll)))
    return tuple(map(math.degrees, (true_yaw, true_pitch, roll)))
