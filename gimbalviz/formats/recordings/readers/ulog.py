"""PX4's ULog files, through pyulog."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from gimbalviz.formats.recordings.opened import Opened, damage_named, require
from gimbalviz.formats.recordings.packed import check_unpacked
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.tools.record import Z_DOWN

# PX4's quaternions have w first, and its angles are radians.
_QUATERNION = re.compile(r"q|q_d|attitude_q|q_\w*att\w*")
_ANGLES = (("roll", "pitch", "yaw"), ("roll_body", "pitch_body", "yaw_body"))
_NO_ANGLES = re.compile(r"rates?_|manual_control|rc_|actuator")  # Their roll, pitch and yaw are rates or sticks.


def is_ulog(opened: Opened) -> bool:
    return opened.head.startswith(b"ULog\x01\x12\x35")


def read_ulog(opened: Opened) -> list[Series]:
    require("pyulog", "a PX4 log")
    from pyulog import ULog

    check_unpacked(opened.size)
    with damage_named("a PX4 log"), _quiet():
        with _Watched(opened) as file:
            formats = ULog(file, parse_header_only=True).message_formats
        wanted = [name for name, form in formats.items() if _may_hold_rotation({field[2] for field in form.fields})]
        with _Watched(opened) as file:
            log = ULog(file, wanted)
        found = [series for topic in log.data_list for series in _rotations_of(topic)]
    notes = (Note(NoteKind.ULOG_DAMAGED),) if log.file_corruption else ()
    refusal = "it is a PX4 log with no attitude, such as vehicle_attitude, or was cut short before the first"
    return at_least_one([replace(series, notes=notes) for series in found], refusal)


@contextmanager
def _quiet() -> Iterator[None]:
    """pyulog prints its warnings. Only its own `print` is hidden, since `sys.stdout` belongs to every thread."""
    from pyulog import core

    vars(core)["print"] = lambda *_, **__: None
    try:
        yield
    finally:
        vars(core).pop("print", None)


class _Watched(io.BufferedReader):
    """Reports how far pyulog has come."""

    def __init__(self, opened: Opened) -> None:
        super().__init__(io.FileIO(opened.stored))
        self._opened, self._reads = opened, 0

    def read(self, size: int | None = -1, /) -> bytes:
        self._reads += 1
        if self._reads % 20_000 == 0:
            self._opened.progress(0.5 * self.tell() / self._opened.size)
        return super().read(size)


def _may_hold_rotation(fields: set[str]) -> bool:
    return any(map(_QUATERNION.fullmatch, fields)) or any(fields.issuperset(names) for names in _ANGLES)


def _rotations_of(topic: Any) -> list[Series]:
    data, name = topic.data, f"{topic.name}_{topic.multi_id}" if topic.multi_id else topic.name
    stems = [key[:-3] for key in data if key.endswith("[3]") and _QUATERNION.fullmatch(key[:-3])]
    forms = [{f"{stem} {part}": data[f"{stem}[{n}]"] for n, part in enumerate("wxyz")} for stem in stems]
    if not _NO_ANGLES.search(topic.name):
        forms += [{f"{key} (rad)": data[key] for key in names} for names in _ANGLES if set(names) <= set(data)]
    for form in forms:
        values = np.column_stack(list(form.values()))
        if (np.isfinite(values).all(axis=1) & (values != 0).any(axis=1)).any():
            resets = {key: data[key] for key in ("quat_reset_counter",) if key in data}
            table = ArrayTable.of({"timestamp (us)": data["timestamp"]} | form | resets, "message")
            return [Series(name, table, Facts(one_body=True, world=Z_DOWN), rank=int(name != "vehicle_attitude"))]
    return []
