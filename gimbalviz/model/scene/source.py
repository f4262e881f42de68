"""Which recording a scene uses, and how it is read. Apart from its samples, so that a scene can hold it."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from gimbalviz.rotations.convention import Convention


@dataclass(frozen=True)
class ReadOptions:
    """How a recording is to be read. Whatever is None is found from the file."""

    kind: str | None = None
    columns: tuple[str, ...] | None = None
    convention: Convention | None = None
    units: str | None = None
    radians: bool = False  # for angles whose header is silent
    joint: str | None = None
    invert: bool = False
    source: str | None = None  # which of the file's rotations: a topic, frame, node, array or sensor
    body_turn: str | None = None  # as it was typed
    world_turn: str | None = None
    frame: str | None = None
    to_frame: str | None = None
    tool: str | None = None  # whose file it is
    time: str | None = None  # the column, by name or by number
    time_unit: str | None = None
    mounting: str | None = None  # of the sensor on the body, as it was typed. It is taken out.
    zero_at: int | None = None  # the sample that is made the identity

    @property
    def turns_it(self) -> bool:
        """Whether the poses are no longer the file's own."""
        return self.invert or any(
            each is not None
            for each in (self.mounting, self.body_turn, self.world_turn, self.frame, self.to_frame, self.zero_at)
        )


@dataclass(frozen=True)
class Source:
    path: Path  # absolute
    choices: ReadOptions

    @classmethod
    def at(cls, path: Path, choices: ReadOptions) -> Source:
        return cls(settled_path(path), choices)


def settled_path(path: Path) -> Path:
    """Absolute, with the folder's links followed, so that “..” in a saved path leads to the same place."""
    if path.drive.startswith("\\\\"):  # Even looking at a Windows share would connect to its server.
        return Path(os.path.normpath(path))
    return Path(os.path.realpath(path.parent), path.name)
