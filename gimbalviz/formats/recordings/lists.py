"""Finds the rotation within a list of numbers that nothing names."""

from __future__ import annotations

from typing import NamedTuple

from gimbalviz.formats.recordings.fields import is_bare
from gimbalviz.formats.recordings.names import Group, names_a_rotation
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.formats.recordings.spelling import words

_QUATERNION_WORDS = {"q", "quat", "quats", "quaternion", "quaternions", "qvec"}


class MatrixLayout(NamedTuple):
    columns: Group  # of the rotation, by rows
    is_shown: bool  # by the place of a translation
    columns_first: bool = False


def matrix_layout(sample: Sample, columns: Group) -> MatrixLayout:
    """Of 9, 12 or 16 columns. A pose's translation stands in its last column, which shows how it is stored."""
    width = 3 if len(columns) == 9 else 4
    by_rows = tuple(columns[width * row + column] for row in range(3) for column in range(3))
    height = 4 if len(columns) == 16 else 3
    by_columns = tuple(columns[height * column + row] for row in range(3) for column in range(3))
    if len(columns) == 16:
        values = sample.whole_rows(columns)
        in_last_column, in_last_row = bool(values[:, 3:12:4].any()), bool(values[:, 12:15].any())
        if in_last_row and not in_last_column:
            return MatrixLayout(by_columns, True, True)
        return MatrixLayout(by_rows, in_last_column)
    if len(columns) == 12 and not sample.is_rotation(by_rows) and sample.is_rotation(by_columns):
        return MatrixLayout(by_columns, False, True)  # or nine numbers by rows, and then the translation
    return MatrixLayout(by_rows, len(columns) == 12)


def is_a_date(sample: Sample, group: Group) -> bool:
    """Whether three columns are a year, a month and a day, in either order."""
    values = sample.whole_rows(group)
    if not len(values) or (values < 0).any() or (values[:, :2] % 1).any():
        return False
    return any(
        ((year >= 1970) & (year <= 2100)).all() and ((others >= 1) & (others <= 31)).all()
        for year, others in ((values[:, 0], values[:, 1:]), (values[:, 2], values[:, :2]))
    )


def rotation_within(sample: Sample, place: int) -> Group:
    """The columns of one field that may be a rotation. All of a matrix's are given, and none if there is none."""
    field, columns = sample.fields[place], sample.columns_of(place)
    if not is_bare(field):
        return ()
    if field.size == 3:
        return () if not field.label and is_a_date(sample, columns) else columns
    if field.size >= 9:
        return columns if sample.is_rotation(matrix_layout(sample, columns).columns) else ()
    for first in (field.size - 4, 0, 1):
        if len(window := columns[first : first + 4]) == 4 and sample.is_unit(window):
            return window
    return columns if field.size == 4 and _QUATERNION_WORDS & set(words(field.label)) else ()


def holds_rotation(sample: Sample) -> bool:
    """By its names, or by what is in its lists."""
    return names_a_rotation(sample.names) or any(rotation_within(sample, n) for n in range(len(sample.fields)))
