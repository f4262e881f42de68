"""What every reader gives: named columns of samples, and the facts that the format states about them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np

from gimbalviz.analysis.joints import JointSummary
from gimbalviz.analysis.progress import Progress
from gimbalviz.analysis.rig import Joint
from gimbalviz.formats.recordings.fields import Field
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.names import Group
from gimbalviz.model.notes.note import Guess, Note, Places
from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.matrices import FARTHEST_ACCEPTED, nearest_rotations
from gimbalviz.tools.record import Upright

KindKey: TypeAlias = tuple[str, tuple[str, ...]]  # a tag, and the names of the rotation's fields

SAMPLE_ROWS = 200


@dataclass(frozen=True, eq=False, kw_only=True)
class Sample:
    """A table's names and first rows, from which its meaning is found."""

    names: list[str]  # empty without a header
    rows: list[list[str]]
    values: Array  # the same as numbers, NaN where there is none
    fields: tuple[Field, ...] = ()  # where the file keeps some columns together as lists
    preamble: list[str] = field(default_factory=list)  # the lines above the data
    is_spaced: bool = False  # Only spaces part its cells.

    @property
    def columns(self) -> int:
        return int(self.values.shape[1])

    def plain(self, cell: str) -> str | None:
        """The cell as Python writes a number."""
        return cell

    def name(self, column: int) -> str:
        return self.names[column] if column < len(self.names) and self.names[column] else f"column {column + 1}"

    def columns_of(self, place: int) -> Group:
        """Those of one field."""
        starts = [0, *accumulate(each.size for each in self.fields)]
        return tuple(range(starts[place], starts[place + 1]))

    @cached_property
    def text_columns(self) -> list[int]:
        return [int(n) for n in np.flatnonzero(np.isnan(self.values).mean(axis=0) > 0.5)]

    def cells(self, column: int) -> list[str]:
        """One for each row, and empty where the row is too short."""
        return [row[column] if column < len(row) else "" for row in self.rows]

    def mostly(self, column: int, test: Callable[[str], bool]) -> bool:
        cells = [row[column] for row in self.rows[:20] if column < len(row)]
        return sum(map(test, cells)) > len(cells) / 2

    def whole_rows(self, group: Group) -> Array:
        values = self.values[:, list(group)]
        whole: Array = values[(np.abs(values) < 1e100).all(axis=1) & values.any(axis=1)]
        return whole

    def is_unit(self, group: Group, within: float = 0.02) -> bool:
        errors = self.off_length_one(group)
        return bool(len(errors)) and bool((errors < within).mean() > 0.7)

    def off_length_one(self, group: Group) -> Array:
        """How far each whole row's length is from 1."""
        errors: Array = np.abs(np.linalg.norm(self.whole_rows(group), axis=1) - 1)
        return errors

    def is_rotation(self, group: Group) -> bool:
        rows = self.whole_rows(group)
        if not len(rows):
            return False
        return bool((nearest_rotations(rows.T.reshape(3, 3, -1))[1] <= FARTHEST_ACCEPTED).mean() > 0.5)

    def rises(self, column: int, share: float = 0.9) -> bool:
        steps = np.diff(self.whole_rows((column,))[:, 0])
        if not len(steps):
            return column not in self.text_columns
        return bool((steps >= 0).mean() > share and steps.any())


@dataclass(frozen=True)
class Timing:
    column: int | None = None
    day: int | None = None  # the date, where `column` has only the time of day
    fraction: int | None = None  # where `column` has only whole seconds
    fraction_digits: int = 9  # three for milliseconds
    parts: tuple[tuple[str, int], ...] = ()  # from “year” to “second”, where `column` is only the last of them
    rate: float | None = None  # in hertz, where `column` is a counter or there is none
    only_counts: bool = False  # `column` numbers the samples, at a rate that is not known.

    @property
    def columns(self) -> list[int]:
        larger = [column for _, column in self.parts[:-1]]
        return [n for n in (self.column, self.day, self.fraction, *larger) if n is not None]


class Rows(NamedTuple):
    keys: Indices  # by which the table knows them. They rise.
    stamps: np.ndarray[Any, Any]  # numbers, or bytes for dates and where digits would be lost
    bodies: np.ndarray[Any, Any]  # places in the list of the bodies' names
    values: Array

    def only(self, wanted: Any) -> Rows:
        return Rows._make(column[wanted] for column in self)


class Wanted(NamedTuple):
    columns: Group
    timing: Timing = Timing()
    bodies: Group = ()  # the columns that say whose a row is


class Loaded(NamedTuple):
    rows: Rows
    bodies: list[str]
    ordinals: Callable[[Indices], Indices]  # from keys to places among all rows of data, skipped ones included


class Table(Protocol):
    @property
    def sample(self) -> Sample: ...

    @property
    def count(self) -> int:
        """How many rows it has, or at least has."""

    def places_of(self, keys: Sequence[int]) -> Places: ...

    def load(self, wanted: Wanted, skipped: Skipped, sift: Callable[[Rows], Rows], progress: Progress) -> Loaded:
        """`sift` is given the rows as they come, and returns those to keep."""

    def numbers_at(self, keys: Indices, columns: list[int]) -> Array:
        """Some columns of some rows, whose keys rise. The other columns are NaN."""


@dataclass(frozen=True)
class Facts:
    """What the format states. None of it is guessed again."""

    units: str | None = None
    convention: Convention | None = None  # of the three angles that follow the time
    inverted: bool = False
    rate: float | None = None  # in hertz
    time_unit: str | None = None
    counted: bool = False  # The first column numbers the samples.
    zero_is_unset: bool = False  # A stamp of zero is one that its sender did not fill in.
    one_body: bool = False
    world: Upright | None = None
    settings: tuple[tuple[str, str], ...] = ()  # the keys with short texts that stand around the samples


@dataclass(frozen=True, eq=False)
class Series:
    """One kind of sample in a file: a table, a topic, an array or a joint."""

    name: str
    table: Table
    facts: Facts = Facts()
    rank: int = 0  # Of several, the lowest is taken. Alone in its rank, it is the obvious one.
    notes: tuple[Note, ...] = ()
    guesses: tuple[Guess, ...] = ()
    joint: Joint | None = None
    summary: JointSummary | None = None  # of that joint
    key: KindKey | None = None  # by which its gatherer knows it


class UniqueNames:
    """Gives sources names that can be printed, and numbers those that come again."""

    def __init__(self) -> None:
        self._uses = Counter[str]()

    def __len__(self) -> int:
        return len(self._uses)

    def name_for(self, text: str) -> str:
        name = unique = "".join(letter if letter.isprintable() else " " for letter in text[:200])
        while self._uses[unique]:
            self._uses[name] += 1
            unique = f"{name} #{self._uses[name]}"
        self._uses[unique] += 1
        return unique


class NoKnownNames(ValueError):
    """The reader has passed over all samples for their names, and can be asked to keep them."""


def at_least_one(found: list[Series], refusal: str, kind: type[ValueError] = ValueError) -> list[Series]:
    if not found:
        raise kind(refusal)
    return found
