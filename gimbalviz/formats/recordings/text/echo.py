"""Logs with one value on each line: `ros2 topic echo`, `rostopic echo`, and sketches that print that way."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.readers.records import Records
from gimbalviz.formats.recordings.readers.trees import series_in
from gimbalviz.formats.recordings.series import NoKnownNames, Series, at_least_one
from gimbalviz.formats.recordings.text.line_shapes import STAMP
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Guess

_LINE = re.compile(
    rf"(?:(?P<stamp>{STAMP}) -> )?>?(?P<indent>[ \t]*+)(?P<dashes>(?:-(?: ++|$))*+)"
    r"(?:(?P<key>[^\W\d][-\w ./()\[\]°]{0,80}+)(?:[:=]|\{$)[ \t]*+)?(?P<value>.*)"
)
_MEASURE = re.compile(r"([-+]?[\d.]+(?:[eE][-+]?\d+)?) ?(°|deg\w*|rad\w*)?,?")
_SEPARATOR = re.compile(r"[-=*_]{3,}")
_DEEPEST = 30


def is_echo(opened: Opened) -> bool:
    """With nesting or ROS's dashes between the messages."""
    lines = opened.start[:400]
    return _is_keyed(lines) and any(line.strip() == "---" or re.match(r"[ \t]+(?:- )?\w+:", line) for line in lines)


def is_stacked(opened: Opened) -> bool:
    if not _is_keyed(opened.start[:400]):
        return False
    records = Records()
    for number, message in _Messages().of(enumerate(opened.start[:400], 1)):
        records.add(number, message)
    return bool(records.series())


def _is_keyed(lines: list[str]) -> bool:
    parts = [match for line in lines if re.search(r"\w", line) and line[0] != "#" and (match := _LINE.match(line))]
    keyed = [part for part in parts if part["key"] or part["dashes"]]
    single = [
        part for part in keyed if not re.search(r"\d[\s,;|]+[^\W\d]\w* *[:=]", part["value"]) or "{" in part["value"]
    ]
    return sum(bool(part["key"]) for part in single) > 2 and len(single) > 0.7 * len(parts)


def read_echo(opened: Opened) -> list[Series]:
    parser = _Messages()
    messages = parser.of(opened.lines())
    first = list(islice(messages, 2))
    if len(first) == 1 and not opened.is_live:
        found = series_in(first[0][1], opened)
    else:
        records = Records(any_keys=opened.keeps_all)
        for number, message in chain(first, messages):
            records.add(number, message)
        found = records.series()
    if parser.unsure:
        found = [replace(series, guesses=(Guess(NoteKind.SAMPLES_NOT_PARTED),)) for series in found]
    advice = "" if opened.keeps_all else ". Name its keys with --columns A,B,C"
    return at_least_one(found, f"no message holds a rotation, such as x, y, z and w{advice}", NoKnownNames)


class EchoLines:
    def __init__(self, opened: Opened) -> None:
        self._messages, self._records = _Messages(), Records(any_keys=opened.keeps_all)
        self.gatherer = self._records.gatherer

    def add(self, first: int, chunk: str) -> None:
        for number, message in self._messages.ended_by(enumerate(chunk.split("\n"), first)):
            self._records.add(number, message)


class _Messages:
    """The part of YAML that ROS writes, and Gazebo's blocks. A message also ends where its keys begin again."""

    def __init__(self) -> None:
        self.unsure = False
        self._open: list[tuple[int, Any, Any]] = []  # the indent, holder and key of each value that is still empty

        self._root: dict[str, Any] = {}
        self._order: dict[str, int] = {}  # of the outermost keys
        self._first, self._last, self._parted = 0, -1, False
        self._heading = ""  # A line of words above a message may say whose it is.

    def of(self, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, Any]]:
        yield from self.ended_by(lines)
        self.unsure = self.unsure and bool(self._root) and not self._parted and self._last < len(self._order) - 1
        if self._root:
            yield self._taken()

    def ended_by(self, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, Any]]:
        """The messages that these lines end. The last one may go on in later lines."""
        for number, line in lines:
            part = _LINE.match(line.replace("\xa0", " ").partition(" #")[0].rstrip().expandtabs(2))
            if part and (part["key"] or part["dashes"]):
                yield from self._add_value(number, part)
            elif part:
                yield from self._add_remark(part["value"])

    def _add_remark(self, text: str) -> Iterator[tuple[int, Any]]:
        if re.search(r"\w", text) and not text.startswith("#"):
            self._heading = text.strip("-=*[] ")
        if self._root and (_SEPARATOR.fullmatch(text) or (not text and not self._parted and _is_flat(self._root))):
            yield self._taken()
            self._last, self._order, self._parted = -1, {}, self._parted or bool(text)

    def _add_value(self, number: int, part: re.Match[str]) -> Iterator[tuple[int, Any]]:
        indent, key = len(part["indent"]), (part["key"] or "").strip()
        if key and not indent and not part["dashes"]:
            place = self._order.setdefault(key, len(self._order))
            if place <= self._last:
                yield self._taken()
                self.unsure = True
            self._last = place
        if not self._root:
            self._first, self._open = number, [(-2, {"": self._root}, "")]
            self._root.update({"time": part["stamp"]} if part["stamp"] else {})
            self._root.update({"title": self._heading} if self._heading else {})
        self._place(self._root, indent, part["dashes"], key, part["value"])

    def _taken(self) -> tuple[int, Any]:
        root, self._root = self._root, {}
        return self._first, root.get("", root)

    def _place(self, root: dict[str, Any], indent: int, dashes: str, key: str, text: str) -> None:
        # A list's dashes may stand right under its key, so they count as half a step further in.
        for dash in re.finditer("-", dashes):
            depth = 2 * (indent + dash.start()) + 1
            items = self._holder(root, depth, list)
            items.append(None)
            self._open.append((depth, items, len(items) - 1))
        value, unit = _value(text)
        if key:
            depth, key = 2 * (indent + len(dashes)), f"{key} ({unit})" if unit else key
            holder = self._holder(root, depth, dict)
            holder[key] = value
            if not text:
                self._open.append((depth, holder, key))
        else:
            _, items, place = self._open[-1]
            items[place] = value

    def _holder(self, root: dict[str, Any], depth: int, kind: type) -> Any:
        while self._open[-1][0] >= depth or len(self._open) > _DEEPEST:
            self._open.pop()
        _, parent, key = self._open[-1]
        if parent[key] is root and kind is list:
            parent, key = root, ""
            root.setdefault("", [])
        if not isinstance(parent[key], kind):
            parent[key] = kind()
        return parent[key]


def _is_flat(message: dict[str, Any]) -> bool:
    """And long enough to be a sample, so that blank lines between all lines part nothing."""
    return len(set(message) - {"time", "title"}) > 2 and not any(
        isinstance(each, dict | list | None) for each in message.values()
    )


def _value(text: str) -> tuple[Any, str]:
    if len(text) > 2000:
        return None, ""
    if listed := re.search(r"^(?:array\(\W*\w?\W*?)?[\[(]([^\[\]()]*)[\])]", text):
        return [_value(cell)[0] for cell in listed[1].replace(",", " ").split()], ""
    if text.startswith("{"):
        return {key: _value(cell.strip())[0] for key, cell in re.findall(r"(\w+): *([^,{}]+)", text)}, ""
    if measure := _MEASURE.fullmatch(re.sub(r"^(-?\d+),(?=\d)", r"\1.", text.replace("−", "-"))):
        try:
            return (int(measure[1]) if measure[1].isdigit() else float(measure[1])), measure[2] or ""
        except ValueError:
            return None, ""
    return text.strip("'\"") or None, ""
