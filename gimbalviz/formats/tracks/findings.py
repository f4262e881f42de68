"""What a reader finds wrong with a recording, and how it says so."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from gimbalviz.formats.numbers import quoted
from gimbalviz.model.recording import Guess
from gimbalviz.model.scene.source import ReadOptions

Changes: TypeAlias = dict[str, Any]  # to the fields of ReadOptions

MOST_ROWS = 10_000_000
_MOST_LINES_NAMED = 20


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


class Findings:
    """The notes and the guesses that gather while a table is read."""

    def __init__(self, choices: ReadOptions) -> None:
        self.notes: list[str] = []
        self._choices = choices
        self._guesses: list[tuple[Guess, bool]] = []
        self._settling: Changes = {}

    def guess(self, text: str, settled_by: Changes | None = None, others: dict[str, Changes] | None = None) -> None:
        """`settled_by` states what was assumed. It is None where no option can."""
        readings = {name: replace(self._choices, **changes) for name, changes in (others or {}).items()}
        self._guesses.append((Guess(text, readings), settled_by is not None))
        self._settling |= settled_by or {}

    def guesses(self) -> tuple[Guess, ...]:
        settled = replace(self._choices, **self._settling)
        return tuple(replace(guess, settled=settled) if can_settle else guess for guess, can_settle in self._guesses)


def lines_named(lines: list[int]) -> str:
    more = f" and {len(lines) - _MOST_LINES_NAMED:,} more" if len(lines) > _MOST_LINES_NAMED else ""
    return f"{'lines' if len(lines) > 1 else 'line'} {', '.join(map(str, sorted(lines)[:_MOST_LINES_NAMED]))}{more}"


def listed(names: Sequence[str], most: int = 12) -> str:
    shown = ", ".join(quoted(name, 40) for name in names[:most])
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown


def too_long(what: str) -> ValueError:
    return ValueError(f"it has more than {MOST_ROWS:,} {what}, the most that can be read. Split it, or thin it out")


def without_options(note: str) -> str:
    """For the window, which has controls where the command has the options that a note names."""
    return re.sub(r" \(--[^()]*\)\.$", ".", note)
