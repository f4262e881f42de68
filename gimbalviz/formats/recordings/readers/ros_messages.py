"""Turns the messages of one ROS topic into series, with a getter that is made once for their type."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from gimbalviz.formats.recordings.fields import Field, column_names, rotation_of
from gimbalviz.formats.recordings.gathering import name_of
from gimbalviz.formats.recordings.lists import holds_rotation as has_rotation
from gimbalviz.formats.recordings.names import names_a_sender, rotation_columns
from gimbalviz.formats.recordings.opened import Refused, check_count
from gimbalviz.formats.recordings.series import Facts, Series
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.formats.recordings.tables.columns import Column, texts_of
from gimbalviz.formats.recordings.unit_names import angle_unit
from gimbalviz.tools.record import Z_DOWN

_Types: TypeAlias = dict[str, Any]  # rosbags' definitions: by name, the constants and the fields
_NO_MOTION = re.compile(r"visualization_msgs|OccupancyGrid|MapMetaData|Costmap|Particle|Grid")
_ANGLES_TOPIC = re.compile(r"rpy|euler", re.IGNORECASE)
_PATH, _STAMP = "nav_msgs/msg/Path", ("header.stamp.sec", "header.stamp.nanosec")
_BASE, _NAME, _ARRAY = 1, 2, 3  # rosbags' kinds of field. The fourth is a sequence.
_DEEPEST, _MOST_FIELDS, _MOST_MEMBERS, _MOST_KINDS = 8, 300, 256, 5000
_BLOCK_ROWS = 4096


def holds_rotation(types: _Types, name: str, topic: str = "", depth: int = 0) -> bool:
    if name not in types or _NO_MOTION.search(name) or depth > _DEEPEST:
        return False
    fields = dict(types[name][1])
    if name.endswith("/Quaternion") or {"roll", "pitch", "yaw"} <= set(fields) or {"q", "q_d"} & set(fields):
        return True
    if "/Vector3" in name and _ANGLES_TOPIC.search(topic):
        return True
    # A field's type is a name, or for a list of them, ((kind, name), length).
    inner = [detail if kind == _NAME else detail[0][1] for kind, detail in fields.values() if kind != _BASE]
    return any(isinstance(each, str) and holds_rotation(types, each, "", depth + 1) for each in inner)


class _Shape:
    """The values of one type of message, by their paths."""

    def __init__(self, types: _Types, name: str, depth: int = 0) -> None:
        self.sizes: dict[str, int] = {}
        self.lists: list[tuple[str, Any, _Shape]] = []  # of messages, each of which is a sample of its own
        self._types = types
        self._take(name, "", depth)
        self.has_rotation = bool(rotation_of(tuple(Field(*each) for each in self.sizes.items()))) or "/Vector3" in name
        self.values = attrgetter(*self.sizes) if len(self.sizes) > 1 else self._lone_value
        if "child_frame_id" in self.sizes and "header.frame_id" in self.sizes:
            self._naming = ["header.frame_id", "child_frame_id"]
        else:
            senders = [path for path in self.sizes if "." not in path and names_a_sender(path)]
            self._naming = sorted(senders, key=lambda path: path.endswith("type"))[:1]
        self.sender = attrgetter(*self._naming) if self._naming else None

    def name_of(self, sender: object) -> str:
        if isinstance(sender, tuple):
            return ".".join(map(name_of, sender))
        return name_of(sender) if isinstance(sender, str) else f"{self._naming[0]} {sender}"

    def _lone_value(self, message: Any) -> tuple[Any, ...]:
        """With one name, attrgetter gives no tuple."""
        return tuple(attrgetter(path)(message) for path in self.sizes)

    def _take(self, name: str, prefix: str, depth: int) -> None:
        for key, (kind, detail) in self._types[name][1] if depth <= _DEEPEST and name in self._types else ():
            path = prefix + key
            if len(self.sizes) >= _MOST_FIELDS:
                return
            if kind == _NAME:
                self._take(detail, f"{path}.", depth + 1)
            elif kind == _BASE:
                self.sizes[path] = 1
            elif detail[0][0] == _NAME and holds_rotation(self._types, detail[0][1]):
                self.lists.append((path, attrgetter(path), _Shape(self._types, detail[0][1], depth + 3)))
            elif detail[0][0] == _BASE and detail[0][1][0].startswith("float") and not key.endswith("covariance"):
                # A list of any length is kept only where its name says that it is a quaternion.
                size = detail[1] if kind == _ARRAY else 4 * (key in ("q", "q_d"))
                self.sizes |= {path: size} if 2 < size <= 16 else {}


@dataclass
class _Samples:
    """Rows wait end to end in flat lists, since a tuple for each would keep the cycle collector busy."""

    shape: _Shape
    cells: list[Any] = field(default_factory=list)
    moments: list[int] = field(default_factory=list)  # three a row: the message's number, its stamp, when it came
    blocks: list[list[Column]] = field(default_factory=list)

    def settle(self) -> None:
        if self.moments:
            sizes = self.shape.sizes.values()
            columns = [each for n, size in enumerate(sizes) for each in _columns(self.cells[n :: len(sizes)], size)]
            self.blocks.append([*np.array(self.moments, np.int64).reshape(-1, 3).T, *columns])
            self.cells, self.moments = [], []
            check_count(len(self.blocks) * _BLOCK_ROWS - _BLOCK_ROWS)


def _columns(cells: list[Any], size: int) -> list[Column]:
    if size > 1:
        return list(np.array([each if len(each) == size else np.full(size, np.nan) for each in cells]).T)
    return [
        texts_of(cells)
        if isinstance(cells[0], str)
        else np.array(cells, float if isinstance(cells[0], float) else None)
    ]


class Topic:
    def __init__(self, name: str, kind: str, types: _Types) -> None:
        self._name, self._kind, self._shape = name, kind, _Shape(types, kind)
        self._samples: dict[tuple[object, ...], _Samples] = {}
        self._count = 0
        self._path: list[Any] = []
        self._may_lack_it = "orientation_covariance" in dict(types[kind][1])

    def add(self, message: Any, received: int) -> None:
        self._count += 1
        if self._kind == _PATH:
            self._path = message.poses or self._path  # Each message repeats the path so far.
        elif not (self._may_lack_it and message.orientation_covariance.item(0) == -1):
            self._add((), self._shape, message, 0, received)

    def series(self) -> list[Series]:
        for place, pose in enumerate(self._path, 1):
            self._count = place
            self._add((), self._shape.lists[0][2], pose, 0, 0)
        tables = [(" ".join(self._names(key)), self._table(samples)) for key, samples in self._samples.items()]
        tables = [(name, table) for name, table in tables if _is_set(table)]
        is_frames = self._kind.lower().endswith("/tfmessage")
        world = Z_DOWN if self._kind.startswith("px4_msgs/") else None
        facts = Facts(angle_unit(self._name), world=world, zero_is_unset=True)
        return [
            Series(
                f"{self._name}:{name}" if is_frames or (len(tables) > 1 and name) else self._name,
                table,
                facts,
                int(is_frames or self._kind == _PATH),
            )
            for name, table in tables
        ]

    def _add(self, key: tuple[object, ...], shape: _Shape, message: Any, stamp: int, received: int) -> None:
        if _STAMP[1] in shape.sizes:
            own = message.header.stamp
            stamp = own.sec * 1_000_000_000 + own.nanosec or stamp
        if shape.has_rotation:
            if not (samples := self._samples.get(key)):
                if len(self._samples) == _MOST_KINDS:
                    raise Refused(f"it has over {_MOST_KINDS:,} kinds of sample. Keep only those that you want")
                samples = self._samples[key] = _Samples(shape)
            samples.cells += shape.values(message)
            samples.moments += self._count, stamp, received
            if len(samples.moments) == 3 * _BLOCK_ROWS:
                samples.settle()
        for path, members, inner in shape.lists:
            for place, member in enumerate(members(message)[:_MOST_MEMBERS]):
                sender = inner.sender(member) if inner.sender else ""
                self._add(
                    (*key, (inner, sender) if sender != "" else f"{path}[{place}]"), inner, member, stamp, received
                )

    def _names(self, key: tuple[Any, ...]) -> Iterator[str]:
        return (part if isinstance(part, str) else part[0].name_of(part[1]) for part in key)

    def _table(self, samples: _Samples) -> ArrayTable:
        samples.settle()
        places, stamps, received, *columns = map(np.concatenate, zip(*samples.blocks, strict=True))
        values, start = {}, 0
        for path, size in samples.shape.sizes.items():
            values[path], start = columns[start : start + size], start + size
        # Many publishers leave the stamp at zero, or never change it.
        is_stamped = np.count_nonzero(stamps) > len(stamps) / 2 and (len(stamps) < 2 or np.ptp(stamps))
        is_stamped = is_stamped or (len(stamps) == 1 and "child_frame_id" in values)  # Zero marks a fixed frame.
        times = {"time (ns)": [stamps if is_stamped else received]}
        if self._kind.startswith("px4_msgs/"):
            times = {"timestamp (us)": values.pop("timestamp", [received // 1000])}
            for key in {"q", "q_d"} & set(values):
                values |= {f"{key}.{part}": [each] for part, each in zip("wxyz", values.pop(key), strict=False)}
        elif "/Vector3" in self._kind:
            values = {
                f"angle.{path[-1]}": each for path, each in values.items() if path[-2:].strip(".") in ("x", "y", "z")
            }
        named = times | {path: each for path, each in values.items() if path not in _STAMP}
        fields = tuple(Field(path, len(each)) for path, each in named.items())
        return ArrayTable(fields, [column for each in named.values() for column in each], "message", places)


def _is_set(table: ArrayTable) -> bool:
    """A sensor with no orientation to give leaves it at zero."""
    columns = rotation_columns(column_names(table.fields))
    return has_rotation(table.sample) and (len(columns) != 4 or any(table.columns[n].any() for n in columns))
