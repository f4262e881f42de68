"""Turns nested records, such as JSON objects and ROS messages, into series."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

from gimbalviz.formats.recordings.fields import Field, rotation_of
from gimbalviz.formats.recordings.findings import passed_over
from gimbalviz.formats.recordings.gathering import Gatherer, name_of
from gimbalviz.formats.recordings.lists import holds_rotation
from gimbalviz.formats.recordings.names import names_a_sender, time_column
from gimbalviz.formats.recordings.series import Series

_DEEPEST = 12
_LONGEST_LIST = 16
_MOST_MEMBERS = 256
_MOST_FIELDS = 2000
_SETTLE_EVERY = 4096
_CLOCKS = (("sec", "nanosec"), ("secs", "nsecs"), ("sec", "nsec"), ("seconds", "nanos"))
_WHOLE = re.compile(r"-?[0-9]{1,19}")
ROS_TIME = "time (ns)"


class Records:
    """With `any_keys`, records are kept though nothing in them looks like a rotation."""

    def __init__(self, place_word: str = "line", any_keys: bool = False) -> None:
        self._any_keys = any_keys
        self.gatherer, self._place_word, self._count = Gatherer(place_word), place_word, 0

    def add(self, place: int, record: object, tag: str = "") -> None:
        taken = False
        for name, flat in _samples(record, tag):
            fields = tuple(flat.fields)
            if rotation_of(fields) or (self._any_keys and len(flat.cells) > 2):
                self.gatherer.add(name, fields, [place], [flat.cells])
                taken = True
        if not taken:
            self.gatherer.others.append(place)
        self._count += 1
        if self._count % _SETTLE_EVERY == 0:
            self.gatherer.settle()

    def series(self) -> list[Series]:
        notes = passed_over(self.gatherer.others, self._place_word)
        found = [each for each in self.gatherer.series() if self._any_keys or holds_rotation(each.table.sample)]
        return [replace(series, notes=notes) for series in found]


class _Flat:
    def __init__(self) -> None:
        self.fields: list[Field] = []
        self.cells: list[Any] = []
        self.members: list[tuple[str, list[Any]]] = []  # lists of records, each of which is a sample of its own

    def inherit(self, parent: _Flat) -> None:
        own, column = {field.label for field in self.fields}, 0
        for field in parent.fields:
            if field.size == 1 and field.label not in own and _is_inherited(field.label):
                self.put(field, parent.cells[column])
            column += field.size

    def put(self, field: Field, *cells: object) -> None:
        if len(self.fields) < _MOST_FIELDS:
            self.fields.append(field)
            self.cells += cells

    def take(self, label: str, value: object, depth: int = 0) -> None:
        if isinstance(value, dict):
            self._take_record(label, value, depth)
        elif not isinstance(value, list):
            self.put(Field(label), _cell(value))
        elif value and isinstance(value[0], dict):
            self.members.append((label, value[:_MOST_MEMBERS]))
        elif _is_matrix(value):
            self.put(Field(label, len(value) * len(value[0]), len(value)), *(_cell(n) for row in value for n in row))
        elif value and isinstance(value[0], list) and len(value) <= _MOST_MEMBERS and depth < _DEEPEST:
            for place, member in enumerate(value):
                self.take(f"{label}[{place}]", member, depth + 1)
        elif 2 < len(value) <= _LONGEST_LIST:
            self.put(Field(label, len(value)), *map(_cell, value))

    def _take_record(self, label: str, record: dict[Any, Any], depth: int) -> None:
        if len(record) <= 2 and (stamp := _nanoseconds(record, label)) is not None:
            first = all(field.label != ROS_TIME for field in self.fields)
            return self.put(Field(ROS_TIME if first else label), stamp)
        if depth < _DEEPEST:
            for key, value in record.items():
                self.take(f"{label}.{key}" if label else str(key), value, depth + 1)
        return None


def _nanoseconds(record: dict[Any, Any], label: str) -> int | None:
    """Of a stamp in two parts. Protobuf leaves out a part that is zero, and writes long numbers as text."""
    for keys in _CLOCKS if len(record) == 2 or (record and label.endswith("stamp")) else ():
        if record.keys() <= set(keys):
            whole, part = (str(record.get(key, 0)) for key in keys)
            return int(whole) * 10**9 + int(part) if _WHOLE.fullmatch(whole) and _WHOLE.fullmatch(part) else None
    return None


@lru_cache(maxsize=1024)
def _is_inherited(label: str) -> bool:
    return time_column([label]) is not None or names_a_sender(label)


def _cell(value: object) -> object:
    if isinstance(value, str):
        return name_of(value)
    return value if type(value) in (int, float) else None


def _is_matrix(rows: list[Any]) -> bool:
    if len(rows) not in (3, 4) or not all(isinstance(row, list) and len(row) == len(rows[0]) for row in rows):
        return False
    return len(rows[0]) in (3, 4) and not any(isinstance(cell, list | dict) for cell in rows[0])


def _samples(record: object, tag: str, parent: _Flat | None = None, depth: int = 0) -> Iterator[tuple[str, _Flat]]:
    flat = _Flat()
    flat.take("", record)
    if parent:
        flat.inherit(parent)
    yield tag, flat
    for label, members in flat.members if depth < 3 else ():
        for place, member in enumerate(members):
            yield from _samples(member, f"{tag} {member_name(member, label, place)}".strip(), flat, depth + 1)


def member_name(member: object, label: str, place: int) -> str:
    if isinstance(member, dict):
        if "child_frame_id" in member:
            header = member.get("header")
            parent = header.get("frame_id", "") if isinstance(header, dict) else ""
            return f"{name_of(str(parent))}.{name_of(str(member['child_frame_id']))}"
        for key in sorted(member, key=lambda key: str(key).lower().endswith("type")):
            if names_a_sender(str(key)) and isinstance(value := member[key], str | int) and value != "":
                return name_of(value) if isinstance(value, str) else f"{key} {value}"
    return f"{label}[{place}]"
