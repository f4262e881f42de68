"""Picks one of a file's several rotations."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis.progress import unwatched
from gimbalviz.formats.recordings.findings import Findings, Skipped
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Table, Wanted
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.quoting import listed, quoted
from gimbalviz.rotations.arrays import Array

_MOST_OFFERED = 5


class SourceCandidate(NamedTuple):
    name: str
    rank: int = 0  # The lowest is taken. Alone in its rank, it is the obvious one.
    preference: tuple[float, ...] = ()  # among equals, the lowest first
    aliases: Sequence[str] = ()
    is_secondary: bool = False  # It is wished for, belongs to something carried, or is not its producer's attitude.
    is_doubtful: bool = False  # No rotation of the kind that is wanted is seen in it.


class NoSuchSource(ValueError):
    pass


class _Fork(NamedTuple):
    names: Sequence[str]  # in the file's order
    taken: int
    rivals: Sequence[str]  # where the pick is a guess, the likeliest first


class Picker:
    """A file can fork by the kind of sample, then by columns, then by a column that names the body.

    A source's name has one part for each fork, with slashes between. A part that is left out takes its default.
    """

    def __init__(self, wanted: str | None) -> None:
        self._wanted = self.unmatched = wanted or ""
        self._forks: list[_Fork] = []
        self._only: str | None = None

    def pick(self, candidates: Sequence[SourceCandidate], is_still: Callable[[int], bool] = lambda _: False) -> int:
        """A body's own rotation goes before one that is wished for, and then one that moves before one at rest."""
        taken, names = self._asked(candidates), [each.name for each in candidates]
        if len(candidates) == 1:
            return 0
        rivals = []
        if taken is None:
            ranks = [(each.is_doubtful, each.is_secondary, is_still(n), each.rank) for n, each in enumerate(candidates)]
            taken, *others = sorted(range(len(names)), key=lambda n: (ranks[n], candidates[n].preference))
            rivals = [names[n] for n in others] if ranks[others[0]] == ranks[taken] else []
        self._forks.append(_Fork(names, taken, rivals))
        return taken

    def name_the_only_one(self, name: str) -> None:
        """What the source is called if the file does not fork."""
        self._only = name or None

    @property
    def source(self) -> str | None:
        return "/".join(fork.names[fork.taken] for fork in self._forks) or self._only

    @property
    def sources(self) -> tuple[str, ...]:
        paths = [self._path(depth, name) for depth, fork in enumerate(self._forks) for name in fork.names]
        return tuple(dict.fromkeys(paths or filter(None, [self._only])))

    def finish(self, findings: Findings) -> None:
        """Refuses a name that matched nothing, and declares a pick that was not obvious."""
        if self.unmatched:
            has = f"It has {listed(self.sources, 80, 120)}" if self.sources else "It holds only one rotation"
            raise NoSuchSource(f"it has no source {quoted(self._wanted, 80)}. {has}")
        for depth, fork in enumerate(self._forks):
            if fork.rivals:
                paths = [self._path(depth, name) for name in fork.rivals[:_MOST_OFFERED]]
                findings.guess(
                    NoteKind.SOURCE_PICKED,
                    {"source": self.source},
                    {path: {"source": path} for path in paths},
                    count=len(fork.names),
                    names=fork.names,
                    taken=fork.names[fork.taken],
                )

    def _path(self, depth: int, name: str) -> str:
        if name == self._forks[depth].names[self._forks[depth].taken]:
            return str(self.source)
        return "/".join([*(fork.names[fork.taken] for fork in self._forks[:depth]), name])

    def _asked(self, candidates: Sequence[SourceCandidate]) -> int | None:
        """A name need not be exact: its case, a leading slash or a topic before a frame can be left out."""
        if not (wanted := self.unmatched):
            return None
        names = [each.name for each in candidates]
        for spelled in (str, lambda name: name.strip("/ ").lower()):
            asked = spelled(wanted)
            starts = [
                n
                for n, name in enumerate(names)
                if name and f"{asked}/".startswith((f"{spelled(name)}/", f"{spelled(name)} "))
            ]
            if starts:
                longest = max(starts, key=lambda n: len(names[n]))
                self.unmatched = asked[len(spelled(names[longest])) + 1 :]
                return longest
        for first, rest in ((wanted, ""), wanted.partition("/")[::2], wanted.rpartition(" ")[::2]):
            alike = [n for n, each in enumerate(candidates) if words(first) in map(words, [each.name, *each.aliases])]
            if len(alike) == 1 and words(first):
                self.unmatched = rest
                return alike[0]
        ending = [n for n, name in enumerate(names) if re.search(rf"[/:. ]{re.escape(wanted)}$", name)]
        self.unmatched = "" if len(ending) == 1 else wanted
        return ending[0] if len(ending) == 1 else None


def is_still(table: Table, columns: Group) -> bool:
    """The whole table is gone through only where its first rows are all alike."""
    if not never_changes(table.sample.values[:, list(columns)]):
        return False
    return never_changes(table.load(Wanted(columns), Skipped(), lambda rows: rows, unwatched).rows.values)


def never_changes(values: Array) -> bool:
    whole = values[np.isfinite(values).all(axis=1)]
    return bool((whole == whole[:1]).all())
