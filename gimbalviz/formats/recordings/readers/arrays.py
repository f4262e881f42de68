"""Turns named arrays into series. Time runs along the first axis, unless only the last can hold it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from gimbalviz.formats.recordings.fields import Field, says_other
from gimbalviz.formats.recordings.lists import holds_rotation
from gimbalviz.formats.recordings.names import names_a_rotation, time_column
from gimbalviz.formats.recordings.opened import check_count
from gimbalviz.formats.recordings.series import Series
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.formats.recordings.tables.columns import texts_of
from gimbalviz.model.scene.source import ReadOptions

_Array: TypeAlias = np.ndarray[Any, Any]
_MATRICES = ((3, 3), (3, 4), (4, 4))
_WIDTHS = (3, 4, 5, 7, 8, 9, 12, 16)
_MOST_BODIES, _MOST_COLUMNS = 256, 2000


def series_of_arrays(arrays: dict[str, _Array]) -> list[Series]:
    """Those that hold a rotation."""
    arrays = _unpacked(arrays)
    columns, blocks = _plain_columns(arrays), dict[str, _Array]()
    for name, array in arrays.items():
        if _is_numeric(array) and array.size > len(array):
            blocks |= _bodies(name, _time_first(array))
    beside = {name: block for name, block in blocks.items() if block.shape[1:] == (3,) and says_other(name)}
    found = []
    for plain in columns.values():
        if names_a_rotation(list(plain)):
            found.append(_series("", plain, beside))
    for name, block in blocks.items():
        if name not in beside:
            plain = columns[len(block)]
            times = {"time" if key == "times" else key: each for key, each in plain.items() if _is_time(key)}
            series = _series(name, times | _split(name, block), beside)
            found.append(series if block.shape[1:] != (3,) else replace(series, rank=1))
    return [series for series in found if holds_rotation(series.table.sample)]


def as_tables(arrays: dict[str, _Array], options: ReadOptions) -> list[Series]:
    """Arrays of rows, and columns of one length, whether or not they are seen to hold a rotation."""
    found = []
    for name, array in arrays.items():
        if says_other(name) and not (options.columns or options.kind):  # Any three numbers would pass for angles.
            continue
        if array.ndim == 2 and _is_numeric(array) and 2 < array.shape[1] < _MOST_COLUMNS:
            check_count(len(array))
            found.append(Series(name, ArrayTable((), list(array.T))))
    columns = _plain_columns(_unpacked(arrays)).values()
    return found or [_series("", plain, {}) for plain in columns if 2 < len(plain) < _MOST_COLUMNS]


def _plain_columns(arrays: dict[str, _Array]) -> dict[int, dict[str, _Array]]:
    """The arrays with one value in a row, by their length."""
    columns: dict[int, dict[str, _Array]] = defaultdict(dict)
    for name, array in arrays.items():
        if array.ndim == 1 and array.size and array.dtype.kind in "SU":
            columns[len(array)][name] = array if array.dtype.kind == "S" else texts_of(array.tolist())
        elif _is_numeric(array) and array.size == len(array):
            columns[len(array)][name] = array.ravel()
    return columns


def _is_numeric(array: _Array) -> bool:
    return array.dtype.kind in "fiu" and array.size > 0 and array.ndim > 0


def _is_time(name: str) -> bool:
    return name == "times" or time_column([name]) is not None


def _unpacked(arrays: dict[str, _Array]) -> dict[str, _Array]:
    """A structured array is several arrays."""
    unpacked: dict[str, _Array] = {}
    for name, array in arrays.items():
        if array.dtype.names:
            unpacked |= _unpacked({f"{name}.{key}".strip("."): array[key] for key in array.dtype.names})
        elif array.dtype.kind == "M":
            unpacked[name] = array.astype(str)
        else:
            unpacked[name] = array.astype(float) if array.dtype.kind == "f" and array.itemsize > 8 else array
    return unpacked


def _time_first(array: _Array) -> _Array:
    if array.ndim > 2 and array.shape[-1] == 1:  # OpenCV's vectors are columns.
        array = array[..., 0]
    if array.shape in _MATRICES and _is_one_matrix(array):
        return array[None]
    if array.shape[-1] not in _WIDTHS and (
        array.shape[:-1] in _MATRICES or (array.ndim == 2 and len(array) in _WIDTHS)
    ):
        return np.moveaxis(array, -1, 0) if array.shape[-1] > len(array) else array
    return array


def _is_one_matrix(array: _Array) -> bool:
    corner = np.clip(np.nan_to_num(array[:3, :3].astype(float)), -2, 2)
    return bool(np.allclose(corner @ corner.T, np.eye(3), atol=0.02))


def _bodies(name: str, array: _Array) -> dict[str, _Array]:
    """An axis between time and the rotation counts joints or bodies."""
    if array.ndim == 2 or (array.shape[1:] in _MATRICES and _holds_matrices(array)):
        return {name: array}
    if len(array) == 1:
        return _bodies(name, array[0])
    if array.shape[1] > _MOST_BODIES or array.ndim > 4:
        return {}
    if array.shape[1] == 1:
        return _bodies(name, array[:, 0])
    return {key: body for n in range(array.shape[1]) for key, body in _bodies(f"{name}[{n}]", array[:, n]).items()}


def _holds_matrices(array: _Array) -> bool:
    return any(map(_is_one_matrix, array[:: len(array) // 20 + 1]))


def _split(name: str, block: _Array) -> dict[str, _Array]:
    """Takes off a first column that is the time."""
    label = "" if name.startswith(("[", "arr_")) else name  # NumPy's own names say nothing.
    if block.ndim == 2 and block.shape[1] in (4, 5, 8, 10, 13, 17) and len(block) > 1:
        some = np.clip(np.nan_to_num(block[:200].astype(float)), -1e100, 1e100)
        is_quaternion = block.shape[1] == 4 and np.median(np.abs(np.linalg.norm(some, axis=1) - 1)) < 0.02
        if (np.diff(some[:, 0]) > 0).all() and not is_quaternion:
            return {"time": block[:, 0], label: block[:, 1:]}
    return {label: block}


def _series(name: str, arrays: dict[str, _Array], beside: dict[str, _Array]) -> Series:
    count = len(next(iter(arrays.values())))
    check_count(count)
    arrays = arrays | {label: array for label, array in beside.items() if len(array) == count}
    fields = tuple(Field(label, each[0].size, len(each[0]) if each.ndim > 2 else 0) for label, each in arrays.items())
    columns = [array[(slice(None), *index)] for array in arrays.values() for index in np.ndindex(array.shape[1:])]
    return Series(name, ArrayTable(fields, columns))
