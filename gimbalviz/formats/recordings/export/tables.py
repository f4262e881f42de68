"""Writes a recording as a table."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.analysis.track import Curves, Track, curves_of
from gimbalviz.formats.files import replacing
from gimbalviz.model.recording import Recording
from gimbalviz.rotations.arrays import Array, blocks
from gimbalviz.rotations.axis_angle import matrix_to_axis_angle
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.rotations.quaternion import matrix_to_quaternion

_IN_ASCII = {"α": "alpha", "β": "beta", "γ": "gamma"}
_NUMBER = re.compile(r"[-+]?[\d.]+(?:[eE][-+]?\d+)?")


def write_csv(
    recording: Recording, curves: Curves, radians: bool, path: Path, form: str = "euler", progress: Progress = unwatched
) -> None:
    """The times as the file had them, and the rotations in one of FORMS, with no breaks that can be avoided."""
    names, values = _columns(curves, radians, form)
    with replacing(path) as file:
        file.write(csv_header(recording.time_name, names).encode())
        for part in blocks(len(recording.stamps)):
            file.write(
                csv_rows(recording.stamps[part], values[part], form in ("euler", "rotvec") and not radians).encode()
            )
            progress(part.stop / len(recording.stamps))


class GrowingCsv:
    """Gives the text that `write_csv` writes for angles, a few samples at a time."""

    def __init__(self, time_name: str, convention: Convention, radians: bool) -> None:
        self._time_name, self._convention, self._radians = time_name, convention, radians
        self._previous: Array | None = None

    def text_for(self, stamps: np.ndarray[Any, Any], track: Track) -> str:
        curves = curves_of(track, self._convention, previous=self._previous)
        names, values = _columns(curves, self._radians, "euler")
        header = csv_header(self._time_name, names) if self._previous is None else ""
        self._previous = curves.continuous[-1]
        return header + csv_rows(stamps, values, not self._radians)


def csv_header(time_name: str, names: list[str]) -> str:
    return ",".join(map(_cell, [time_name, *names])) + "\n"


def csv_rows(stamps: np.ndarray[Any, Any], values: Array, in_degrees: bool) -> str:
    line = "{}" + (",{:z.9f}" if in_degrees else ",{:z.11f}") * values.shape[1] + "\n"
    if stamps.dtype.kind == "S":
        times = [_cell(stamp.decode(errors="replace")) for stamp in stamps.tolist()]
    else:
        times = [repr(stamp).removesuffix(".0") for stamp in stamps.tolist()]
    return "".join(map(line.format, times, *values.T.tolist()))


def _columns(curves: Curves, radians: bool, form: str) -> tuple[list[str], Array]:
    """The names say all that a reader needs, so that the file opens again with no option."""
    unit, scale = ("rad", math.pi / 180) if radians else ("deg", 1.0)
    if form == "euler":
        names = [
            f"{_IN_ASCII.get(name, name)} ({unit} {curves.convention})" for name in chain_of(curves.convention).names
        ]
        return names, np.radians(curves.continuous) if radians else curves.continuous
    matrices = euler_to_matrix(curves.continuous, curves.convention, degrees=True)
    if form == "matrix":
        return [f"r{row}{column}" for row in "123" for column in "123"], matrices.reshape(-1, 9)
    if form == "rotvec":
        axes, angles = matrix_to_axis_angle(matrices, degrees=True)
        return [f"rotvec_{axis} ({unit})" for axis in "xyz"], axes * (scale * angles)[:, None]
    return [f"q{part}" for part in form], without_sign_changes(
        matrix_to_quaternion(matrices, order="wxyz" if form == "wxyz" else "xyzw")
    )


def without_sign_changes(quaternions: Array, previous: Array | None = None) -> Array:
    """Each on the same side as the one before."""
    before = np.concatenate([quaternions[:1] if previous is None else previous[None], quaternions[:-1]])
    is_flipped = np.cumsum(np.einsum("ij,ij->i", quaternions, before) < 0) % 2 == 1
    return np.where(is_flipped[:, None], -quaternions, quaternions)


def _cell(text: str) -> str:
    """A spreadsheet would run text that begins like a formula."""
    if _NUMBER.fullmatch(text):
        return text
    text = "".join(letter if letter.isprintable() else " " for letter in text).strip()
    text = "'" + text if text.startswith(("=", "+", "-", "@")) else text
    return '"' + text.replace('"', '""') + '"' if re.search('[",;]', text) else text
