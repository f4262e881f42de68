"""NumPy's .npy and .npz files. Nothing is ever unpickled."""

from __future__ import annotations

import math
import warnings
from typing import IO, Any

import numpy as np

from gimbalviz.formats.recordings.opened import Opened, damage_named
from gimbalviz.formats.recordings.packed import check_unpacked
from gimbalviz.formats.recordings.readers.arrays import as_tables, series_of_arrays
from gimbalviz.formats.recordings.series import Series, at_least_one
from gimbalviz.model.notes.quoting import quoted

_NPY_MARK = b"\x93NUMPY"
_SHAPES = "(N, 3, 3), (N, 4, 4), (N, 4) or (N, 3)"


def is_numpy(opened: Opened) -> bool:
    head = opened.head
    first_name = head[30 : 30 + int.from_bytes(head[26:28], "little")]
    return head.startswith(_NPY_MARK) or (head.startswith(b"PK\x03\x04") and first_name.endswith(b".npy"))


def read_numpy(opened: Opened) -> list[Series]:
    with damage_named("a NumPy file"):
        loaded = {"": _array(opened.file)} if opened.head.startswith(_NPY_MARK) else _archive(opened)
    arrays = {name: array for name, array in loaded.items() if array is not None}
    found = [] if opened.options.columns and len(arrays) == 1 else series_of_arrays(arrays)
    found = found or as_tables(arrays, opened.options) or series_of_arrays(arrays)
    shapes = ", ".join(
        f"{quoted(name) if name else 'one'} of shape {each.shape}" for name, each in list(arrays.items())[:20]
    )
    refusal = f"none of its arrays holds rotations, as {_SHAPES} would. It has {shapes or 'none'}"
    if len(arrays) < len(loaded):
        refusal = f"it holds pickled Python objects, which are never loaded. Save plain numbers, shaped {_SHAPES}"
    return at_least_one(found, refusal)


def _archive(opened: Opened) -> dict[str, np.ndarray[Any, Any] | None]:
    import zipfile

    arrays = {}
    with zipfile.ZipFile(opened.file) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        check_unpacked(sum(member.file_size for member in members))
        for place, member in enumerate(members):
            with archive.open(member) as file:
                arrays[member.filename.removesuffix(".npy")] = _array(file)
            opened.progress(0.4 * place / len(members))
    return arrays


def _array(file: IO[bytes]) -> np.ndarray[Any, Any] | None:
    """None for pickled objects."""
    form = np.lib.format
    with warnings.catch_warnings(action="ignore"):  # about headers that Python 2 wrote
        file.seek(0)
        read_header = form.read_array_header_1_0 if form.read_magic(file) == (1, 0) else form.read_array_header_2_0
        shape, _, dtype = read_header(file)
        if dtype.hasobject:
            return None
        check_unpacked(math.prod(shape) * max(dtype.itemsize, 1))
        file.seek(0)
        return form.read_array(file, allow_pickle=False)
