"""A note is a value: its kind, its arguments and its rows. It is put into words only to be shown."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from string import Formatter
from typing import Any, NamedTuple, TypeAlias

from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.quoting import listed, quoted

Changes: TypeAlias = dict[str, Any]  # to the fields of ReadOptions

_MOST_PLACES_NAMED = 20
_SPANS = ((86_400, "days"), (3600, "hours"), (60, "minutes"))
_FLAGS = {"kind": "--from", "convention": "--convention", "units": "--units"}


class Places(NamedTuple):
    """Rows as their file counts them."""

    numbers: Sequence[int]
    word: str = "line"

    def __str__(self) -> str:
        numbers, word = self
        shown = ", ".join(map(str, sorted(numbers)[:_MOST_PLACES_NAMED]))
        more = f" and {len(numbers) - _MOST_PLACES_NAMED:,} more" if len(numbers) > _MOST_PLACES_NAMED else ""
        return f"{word}s {shown}{more}" if len(numbers) > 1 else f"{word} {shown}"


@dataclass(frozen=True)
class Note:
    kind: NoteKind
    arguments: Mapping[str, Any] = field(default_factory=dict, hash=False)
    rows: Places | None = field(default=None, hash=False)

    @property
    def sentence(self) -> str:
        """For the window, which has controls in place of options."""
        return self._filled(self.kind.sentence)

    @property
    def text(self) -> str:
        """For a command: the sentence, with the options that bear on it."""
        options = self._filled(self.kind.options)
        return f"{self.sentence.removesuffix('.')} ({options})." if options else self.sentence

    def _filled(self, template: str) -> str:
        return _Wording().format(template, rows=self.rows, **self.arguments)


@dataclass(frozen=True, kw_only=True)
class Guess(Note):
    """What was assumed. `settled_by` states just that, if any option can. `others` are the likely readings, by name."""

    settled_by: Changes = field(default_factory=dict, hash=False)
    others: dict[str, Changes] = field(default_factory=dict, hash=False)


def settling(guesses: Iterable[Guess]) -> Changes:
    """The options that give the same reading, without those guesses that options can settle."""
    return {name: value for guess in guesses for name, value in guess.settled_by.items()}


def _as_flags(changes: Changes) -> str:
    flags = [f"{flag} {changes[name]}" for name, flag in _FLAGS.items() if name in changes]
    if "columns" in changes:
        flags.append(f"--columns {','.join(changes['columns'])}")
    return " ".join([*flags, "--invert"] if changes.get("invert") else flags)


def span(seconds: float) -> str:
    """A length of time, in a unit that suits it."""
    size, unit = next((each for each in _SPANS if seconds >= 2 * each[0]), (1, "s"))
    return f"{seconds / size:.4g} {unit}"


_SPECS: dict[str, Callable[[Any], str]] = {
    "quoted": lambda text: quoted(text, 60),
    "listed": lambda names: listed(names, 6, 60),
    "few": lambda names: listed(names, 4),
    "roles": lambda pairs: ", ".join(f"{role} = {quoted(name, 40)}" for role, name in pairs),
    "commas": ", ".join,
    "and": " and ".join,
    "and the": " and the ".join,
    "or --tool": " or --tool ".join,
    "flags": _as_flags,
    "span": span,
}


class _Wording(Formatter):
    """Python's own format specs, and ours. An argument is never itself taken for a template."""

    def format_field(self, value: Any, format_spec: str) -> str:
        return _SPECS[format_spec](value) if format_spec in _SPECS else format(value, format_spec)
