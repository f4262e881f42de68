"""What a reader finds wrong with a recording, and how it says so."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from gimbalviz.formats.numbers import quoted
from gimbalviz.model.recording import Guess, Note, Topic
from gimbalviz.model.scene.source import ReadOptions

Changes: TypeAlias = dict[str, Any]  # to the fields of ReadOptions

MOST_ROWS = 10_000_000
_MOST_PLACES_NAMED = 20


class Unsettled(ValueError):
    """The file can be read in more than one way. `remedy` names the command's option that says which."""

    def __init__(self, question: str, remedy: str) -> None:
        super().__init__(f"{question}. {remedy}")
        self.question = question


class Skipped:
    """The rows that gave no sample, by reason."""

    def __init__(self) -> None:
        self._rows: dict[str, list[int]] = defaultdict(list)

    def add(self, reason: str, *rows: int) -> None:
        if rows:
            self._rows[reason] += rows

    def notes(self, named: Callable[[Sequence[int]], str]) -> list[Note]:
        return [Note(f"Skipped {named(rows)}: {reason}.", topic="rows") for reason, rows in self._rows.items()]


class Findings:
    """The notes and the guesses that gather while a series is read. `named` words rows as its file counts them."""

    def __init__(self, options: ReadOptions, named: Callable[[Sequence[int]], str]) -> None:
        self.notes: list[Note] = []
        self.named = named
        self._options = options
        self._guesses: list[tuple[Guess, bool]] = []
        self._settling: Changes = {}

    def note(self, sentence: str, options: str = "", topic: Topic | None = None) -> None:
        self.notes.append(Note(sentence, options, topic=topic))

    def guess(
        self,
        sentence: str,
        options: str,
        settled_by: Changes | None = None,
        others: dict[str, Changes] | None = None,
        topic: Topic | None = None,
    ) -> None:
        """`settled_by` states what was assumed. It is None where no option can."""
        readings = {name: replace(self._options, **changes) for name, changes in (others or {}).items()}
        self._guesses.append((Guess(sentence, options, readings, topic=topic), settled_by is not None))
        self._settling |= settled_by or {}

    def guesses(self) -> tuple[Guess, ...]:
        settled = replace(self._options, **self._settling)
        return tuple(replace(guess, settled=settled) if can_settle else guess for guess, can_settle in self._guesses)


def places_named(places: Sequence[int], word: str = "line") -> str:
    more = f" and {len(places) - _MOST_PLACES_NAMED:,} more" if len(places) > _MOST_PLACES_NAMED else ""
    return f"{word}{'s' * (len(places) > 1)} {', '.join(map(str, sorted(places)[:_MOST_PLACES_NAMED]))}{more}"


def passed_over(places: Sequence[int], word: str = "line") -> tuple[Note, ...]:
    said = f"Passed over {places_named(places, word)}, where there is no whole sample."
    return (Note(said, topic="rows"),) if places else ()


def listed(names: Sequence[str], most: int = 12, letters: int = 40) -> str:
    shown = ", ".join(quoted(name, letters) for name in names[:most])
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown


def too_long(what: str) -> ValueError:
    return ValueError(f"it has more than {MOST_ROWS:,} {what}, the most that can be read. Split it, or thin it out")
