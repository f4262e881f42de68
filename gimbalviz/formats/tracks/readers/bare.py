"""Says what a bare list of numbers is, and what had to be assumed to say so."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.tracks.names import words
from gimbalviz.formats.tracks.readers.fields import is_bare, named_columns
from gimbalviz.formats.tracks.readers.series import Series
from gimbalviz.model.recording import Guess
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array

_QUATERNION_WORDS = {"q", "quat", "quats", "quaternion", "quaternions", "qvec"}
_VECTOR_WORDS = {"rotvec", "rotvecs", "rvec", "rvecs", "vector", "vec", "axis"}


class Meaning(NamedTuple):
    choices: ReadOptions  # with the columns named
    guess: Guess | None = None
    note: str = ""
    likely_order: str | None = None  # of a quaternion, should the file have nothing to check it against


def rotations_in(series: Series) -> list[Series]:
    """One for the named columns, and one for each bare list whose numbers fit."""
    if not series.fields:
        return [series]
    bare = [n for n, field in enumerate(series.fields) if is_bare(field) and _columns(series, n)]
    # Three numbers always fit, so without a label they come last.
    sure = [n for n in bare if series.fields[n].size > 3 or series.fields[n].label]
    named = [series] if named_columns(series.names) else []
    bare = sure if sure or named else bare
    if len(named) + len(bare) == 1:
        return named or [replace(series, focus=bare[0])]
    fullest = max((series.fields[n].size > 3 for n in bare), default=False)
    return named + [
        replace(
            series,
            name=f"{series.name} {series.fields[n].label or f'list {count}'}".strip(),
            focus=n,
            rank=series.rank + (1 if named or (fullest and series.fields[n].size == 3) else 0),
        )
        for count, n in enumerate(bare, 1)
    ]


def _columns(series: Series, place: int) -> list[int]:
    """The rotation's own, a matrix's by rows. None if the numbers are no rotation."""
    field, columns = series.fields[place], list(series.columns_of(place))
    if field.size == 3:
        return columns
    values = series.numbers(columns)
    if field.size < 9:
        for first in (field.size - 4, 0, 1):
            if len(window := columns[first : first + 4]) == 4 and _mostly(_off_unit(values[:, first : first + 4])):
                return window
        return columns if field.size == 4 and _QUATERNION_WORDS & set(words(field.label)) else []
    width = 3 if field.size == 9 else 4
    by_rows = [width * row + column for row in range(3) for column in range(3)]
    by_columns = [(4 if field.size == 16 else 3) * column + row for row in range(3) for column in range(3)]
    # A pose's translation stands in its last column, so one in the last row shows the matrix to be transposed.
    transposed = field.size == 16 and values[:, 12:15].any() and not values[:, 3:12:4].any()
    for order in (by_columns,) if transposed else (by_rows, by_columns):
        matrices = values[:, order].reshape(-1, 3, 3)
        if _mostly(np.abs(matrices @ matrices.swapaxes(1, 2) - np.eye(3)).max(axis=(1, 2), initial=0) / 3):
            return [columns[n] for n in order]
    return []


def _off_unit(quaternions: Array) -> Array:
    errors: Array = np.abs(np.linalg.norm(quaternions, axis=1) - 1)
    return errors


def _mostly(errors: Array) -> bool:
    return bool(len(errors)) and bool((errors < 0.02).mean() > 0.7)


def meaning_of(series: Series, choices: ReadOptions) -> Meaning:
    if series.focus is None or choices.columns:
        return Meaning(choices)
    field, columns = series.fields[series.focus], _columns(series, series.focus)
    what = quoted(field.label, 40) if field.label else f"the {len(columns)} numbers"
    exact = replace(choices, columns=tuple(str(column + 1) for column in columns))
    if len(columns) == 4:
        # Most recordings stay within a quarter turn or so of the identity, where w is the largest.
        sizes = np.abs(series.numbers(columns)).sum(axis=0)
        return Meaning(exact, likely_order="wxyz" if sizes[0] > sizes[3] else "xyzw")
    if len(columns) == 3:
        is_vector = not choices.kind and _VECTOR_WORDS & set(words(field.label))
        return Meaning(replace(exact, kind="rotvec", radians=True) if is_vector else exact)
    exact = replace(exact, kind=choices.kind or "matrix")
    if columns != sorted(columns):
        return Meaning(exact, note="The matrix is stored columns first, as the place of its translation shows.")
    translated = field.size == 16 and series.numbers(series.columns_of(series.focus))[:, 3:12:4].any()
    if field.rows or field.size == 12 or translated or choices.kind:
        return Meaning(exact)
    text = f"Nothing says how {what} store a matrix, so rows were taken to come first (--from matrix, --invert)."
    settled = replace(choices, kind="matrix")
    return Meaning(exact, Guess(text, {"columns first": replace(settled, invert=not choices.invert)}, settled))


def order_guess(order: str, choices: ReadOptions) -> Guess:
    other, place = ("xyzw", "first") if order == "wxyz" else ("wxyz", "last")
    text = f"Nothing says whether the quaternion's w is first or last, so it was taken to be {place} (--from {other})."
    return Guess(text, {", ".join(other): replace(choices, kind=other)}, replace(choices, kind=order))
