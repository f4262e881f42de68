"""What reading a recording takes, and what it gives."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from gimbalviz.analysis.track import Track
from gimbalviz.rotations.convention import Convention

MOST_ROWS = 10_000_000
_MOST_LINES_NAMED = 20


@dataclass(frozen=True)
class Choices:
    """What the user has settled. Whatever is None is found from the file."""

    kind: str | None = None
    columns: tuple[str, ...] | None = None
    convention: Convention | None = None
    units: str | None = None
    radians: bool = False  # for angles whose header is silent
    joint: str | None = None
    invert: bool = False


@dataclass
class Preview:
    """The start of a file, and what each column was taken for. It is filled in as far as reading gets."""

    names: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    roles: dict[int, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Recording:
    path: Path
    track: Track
    stamps: np.ndarray[Any, Any]  # each sample's time as the file gave it: numbers, or bytes where digits would be lost
    time_name: str
    notes: list[str]
    joint: str | None = None
    joints: tuple[str, ...] = ()


class Unsettled(ValueError):
    """The file can be read in more than one way. `remedy` names the command's option that says which."""

    def __init__(self, question: str, remedy: str) -> None:
        super().__init__(f"{question}. {remedy}")
        self.question = question


class Skipped:
    """The lines that gave no sample, by reason."""

    def __init__(self) -> None:
        self._lines: dict[str, list[int]] = defaultdict(list)

    def add(self, reason: str, *lines: int) -> None:
        if lines:
            self._lines[reason] += lines

    def notes(self) -> list[str]:
        return [f"Skipped {lines_named(lines)}: {reason}." for reason, lines in self._lines.items()]


def lines_named(lines: list[int]) -> str:
    more = f" and {len(lines) - _MOST_LINES_NAMED:,} more" if len(lines) > _MOST_LINES_NAMED else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, sorted(lines)[:_MOST_LINES_NAMED]))}{more}"


def too_long(what: str) -> ValueError:
    return ValueError(f"it has more than {MOST_ROWS:,} {what}, the most that can be read. Split it, or thin it out")


def without_options(note: str) -> str:
    """For the window, which has controls where the command has the options that a note names."""
    return re.sub(r" \(--[^()]*\)\.$", ".", note)
