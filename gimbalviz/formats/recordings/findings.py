"""What is found wrong or left open while a recording is read."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence

from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Changes, Guess, Note, Places


class Unsettled(ValueError):
    """The file can be read in more than one way. `remedy` names the command's option that says which."""

    def __init__(self, question: str, remedy: str) -> None:
        super().__init__(f"{question}. {remedy}")
        self.question = question


class Skipped:
    """The keys of the rows that gave no sample, by reason."""

    def __init__(self) -> None:
        self._keys: dict[NoteKind, list[int]] = defaultdict(list)

    def add(self, reason: NoteKind, *keys: int) -> None:
        if keys:
            self._keys[reason] += keys

    def notes(self, places_of: Callable[[Sequence[int]], Places]) -> list[Note]:
        return [Note(reason, rows=places_of(keys)) for reason, keys in self._keys.items()]


class Findings:
    """The notes and the guesses that gather while a series is read. `places_of` is its table's."""

    def __init__(self, places_of: Callable[[Sequence[int]], Places]) -> None:
        self.notes: list[Note] = []
        self.guesses: list[Guess] = []
        self._places_of = places_of

    def note(self, kind: NoteKind, keys: Sequence[int] = (), /, **arguments: object) -> None:
        self.notes.append(Note(kind, arguments, self._places_of(keys) if keys else None))

    def guess(self, kind: NoteKind, settled_by: Changes, others: dict[str, Changes], /, **arguments: object) -> None:
        self.guesses.append(Guess(kind, arguments, settled_by=settled_by, others=others))


def passed_over(places: Sequence[int], word: str = "line") -> tuple[Note, ...]:
    return (Note(NoteKind.NO_WHOLE_SAMPLE, rows=Places(places, word)),) if places else ()
