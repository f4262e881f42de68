"""Gathers samples that come one by one into series, one for each kind of sample."""

from __future__ import annotations

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any, Protocol

import numpy as np

from gimbalviz.formats.recordings.fields import Field, column_names, rotation_of
from gimbalviz.formats.recordings.names import names_a_sender
from gimbalviz.formats.recordings.opened import Refused, check_count
from gimbalviz.formats.recordings.series import KindKey, Series
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.formats.recordings.tables.columns import LONGEST_TEXT, Column, is_text, numbers_of, texts_of

_MOST_KINDS = 5000
_NO_NUMBER = re.compile(r"[-+]?(?:nan|inf|ovf|none|null|n/?a)?", re.IGNORECASE)


@dataclass
class _Kind:
    fields: tuple[Field, ...]
    blocks: list[list[Column]] = field(default_factory=list)
    places: array[int] = field(default_factory=lambda: array("q"))
    waiting: list[tuple[Sequence[int], Sequence[Sequence[Any]]]] = field(default_factory=list)
    is_text: dict[int, bool] = field(default_factory=dict)  # by column, once it has had a value


class Gatherer:
    """Sorts samples into kinds, by a tag and by which of their fields are the rotation. A cell is a number or text."""

    def __init__(self, place_word: str = "line") -> None:
        self._place_word = place_word
        self.places: dict[Series, Sequence[int]] = {}  # of the rows of each series that it has given
        self.others: list[int] = []  # the places that gave no sample
        self._kinds: dict[KindKey, _Kind] = {}

    def expect(self, tag: str, fields: tuple[Field, ...]) -> _Kind:
        """The first fields of a kind become its columns."""
        key = tag, rotation_of(fields)
        if key not in self._kinds:
            if len(self._kinds) == _MOST_KINDS:
                raise Refused(f"it has over {_MOST_KINDS:,} kinds of sample. Keep only those that you want")
            self._kinds[key] = _Kind(fields)
        return self._kinds[key]

    def add(self, tag: str, fields: tuple[Field, ...], places: Sequence[int], rows: Sequence[Sequence[Any]]) -> None:
        kind = self.expect(tag, fields)
        if fields != kind.fields:
            have = {key: column for column, key in enumerate(_counted(column_names(fields)))}
            columns = [have.get(key, -1) for key in _counted(column_names(kind.fields))]
            rows = [[row[column] if column >= 0 else None for column in columns] for row in rows]
        kind.waiting.append((places, rows))

    def settle(self) -> None:
        """Turns what has been added since the last call into arrays, in the file's order."""
        for kind in self._kinds.values():
            if not kind.waiting:
                continue
            places, rows = kind.waiting[0]
            if len(kind.waiting) > 1:
                pairs = sorted((pair for each in kind.waiting for pair in zip(*each, strict=True)), key=itemgetter(0))
                places, rows = [place for place, _ in pairs], [row for _, row in pairs]
            kind.blocks.append([_column(kind, n, list(map(itemgetter(n), rows))) for n in range(len(rows[0]))])
            kind.places.extend(places)
            kind.waiting.clear()
            check_count(len(kind.places))

    def series(self) -> list[Series]:
        self.settle()
        kinds = [(key, kind) for key, kind in self._kinds.items() if kind.places]
        found = []
        for key, kind in sorted(kinds, key=lambda each: each[1].places[0]):
            table = self._table_of(kind)
            found.append(Series(key[0] or _sender_of(table), table, key=key))
            self.places[found[-1]] = kind.places
        return found

    def take(self, key: KindKey) -> ArrayTable | None:
        """The samples of one kind that have come since the last call. All others are forgotten."""
        self.settle()
        kind = self._kinds.get(key)
        self._kinds = {key: _Kind(kind.fields, is_text=kind.is_text)} if kind else {}
        self.others.clear()
        return self._table_of(kind) if kind and kind.places else None

    def _table_of(self, kind: _Kind) -> ArrayTable:
        kind.blocks = [[_joined(parts) for parts in zip(*kind.blocks, strict=True)]]
        return ArrayTable(kind.fields, kind.blocks[0], self._place_word, kind.places)


class LineReader(Protocol):
    """Reads a format's lines a stretch at a time, so that it can also follow a stream."""

    gatherer: Gatherer

    def add(self, first: int, chunk: str) -> None: ...


def name_of(text: str) -> str:
    return re.sub(r'[\x00-\x1f"]', " ", text[:LONGEST_TEXT]).strip().lstrip("#%/")


def _column(kind: _Kind, column: int, cells: Sequence[Any]) -> Column:
    if column not in kind.is_text:
        some = [cell for cell in cells[:200] if cell is not None and not _NO_NUMBER.fullmatch(str(cell))]
        if some:
            kind.is_text[column] = is_text(column_names(kind.fields)[column], column, some)
    return texts_of(cells) if kind.is_text.get(column) else numbers_of(cells)


def _joined(parts: Sequence[Column]) -> Column:
    """Before a text column's first value, its blocks are numbers that are all missing."""
    has_text = any(part.dtype.kind == "S" for part in parts)
    return np.concatenate([np.zeros(len(n), "S1") if has_text and n.dtype.kind != "S" else n for n in parts])


def _sender_of(table: ArrayTable) -> str:
    """The one sensor or topic that all of the rows are from, if a column says so."""
    for name, column in zip(column_names(table.fields), table.columns, strict=True):
        if column.dtype.kind == "S" and names_a_sender(name) and (column == column[0]).all():
            return name_of(column[0].decode(errors="replace"))
    return ""


def _counted(names: Sequence[str]) -> Iterator[tuple[str, int]]:
    seen: dict[str, int] = defaultdict(int)
    for name in names:
        seen[name] += 1
        yield name, seen[name]
