"""Writes a live sensor's samples to a CSV file as they come."""

from __future__ import annotations

import os
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from gimbalviz.formats.recordings.export.tables import csv_header, csv_rows, without_sign_changes
from gimbalviz.model.live.following import in_world
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.quaternion import matrix_to_quaternion
from gimbalviz.rotations.world import World

_BETWEEN_SYNCS = 0.5  # seconds. Each write reaches the system at once, and the disk within this time.
_LONGEST_BURST = 0.05  # seconds, over which samples that come together are spread


class Recorder:
    """It writes quaternions, so that the Recording tab can show any order's flips. Another thread may close it."""

    def __init__(self, path: Path, world: World) -> None:
        self.path, self.count, self.fault, self._world = path, 0, "", world
        self._previous: Array | None = None
        self._clock: str | None = None
        self._lock = threading.Lock()
        self._began = self._written_at = self._synced_at = time.monotonic()
        try:
            self._file = path.open("wb", buffering=0)
        except OSError as cause:
            raise ValueError(f"cannot write {path}: {cause.strerror}") from None

    def write(self, stamps: np.ndarray[Any, Any], clock: str | None, upright: Array) -> None:
        """`clock` names the stamps. Without one, the times are those of arrival."""
        now = time.monotonic()
        header = ""
        if self._previous is None:
            header, self._clock = csv_header(clock or "time (s)", ["qw", "qx", "qy", "qz"]), clock
        if self._clock not in (None, clock):
            self.fault = "the lines no longer have the time that they had"
        if self._clock is None:
            arrivals = np.linspace(max(self._written_at, now - _LONGEST_BURST), now, len(upright) + 1)[1:]
            stamps = (arrivals - self._began).round(6)
        quaternions = without_sign_changes(
            matrix_to_quaternion(in_world(upright, self._world), order="wxyz"), self._previous
        )
        text, self._previous = header + csv_rows(stamps, quaternions, in_degrees=False), quaternions[-1]
        with self._lock:
            if not (self._file.closed or self.fault):
                self._store(text.encode(), now)
                self.count += 0 if self.fault else len(upright)
        self._written_at = now

    def close(self) -> None:
        with self._lock, suppress(OSError), self._file:
            os.fsync(self._file.fileno())

    def _store(self, data: bytes, now: float) -> None:
        size = self._file.tell()
        try:
            while data:
                data = data[self._file.write(data) :]
            if now > self._synced_at + _BETWEEN_SYNCS:
                self._synced_at = now
                os.fsync(self._file.fileno())
        except OSError as cause:
            self.fault = cause.strerror or str(cause)
            with suppress(OSError):  # Half a row would be read as other numbers.
                self._file.truncate(size)
