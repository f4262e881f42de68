"""Makes a rotation of numbers whose kind is known, and says what had to be repaired."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from gimbalviz.formats.paste.nodes import Number
from gimbalviz.model.scene.angles import checked_angles
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.rotations.matrices import FARTHEST_ACCEPTED, LOOSEST_LOCK, nearest_rotations, refusal
from gimbalviz.rotations.quaternion import QuaternionOrder, quaternion_to_matrix

SMALL = "The numbers are small"


@dataclass(frozen=True, eq=False)
class Reading:
    """One way to take some text. `blur` is how far, in radians, rounding may have moved the rotation."""

    matrix: Array
    kind: str
    how: str
    notes: tuple[str, ...] = ()
    blur: float = 0.0
    guesses: tuple[str, ...] = ()
    # What other readings are made from.
    numbers: Sequence[Number] = ()
    unit: str = ""
    convention: Convention | None = None
    axes: str = ""  # of a product of turns
    settled: bool = False  # The text shows whether a matrix's rows or its columns come first.
    columns_first: bool = False

    def doubting(self, guess: str) -> Reading:
        return replace(self, guesses=(*self.guesses, guess))

    @property
    def precision(self) -> float:
        """How near lock counts as locked."""
        return min(self.blur, LOOSEST_LOCK)


def euler_reading(numbers: Sequence[Number], convention: Convention, unit: str, notes: Sequence[str] = ()) -> Reading:
    angles, steps = _in_degrees(numbers, unit)
    chain = chain_of(convention)
    how = f"Euler angles {', '.join(chain.names)} in {_unit_name(numbers, unit)}, convention {convention}"
    matrix = euler_to_matrix(checked_angles(angles), convention, degrees=True)
    reading = Reading(matrix, "euler", how, tuple(notes), math.radians(steps[chain.middle]) / 2, convention=convention)
    return _with_angles(reading, numbers, unit)


def product_reading(numbers: Sequence[Number], axes: str, unit: str) -> Reading:
    """Turns about named axes, multiplied from left to right."""
    angles, _ = _in_degrees(numbers, unit)
    checked_angles((max(map(abs, angles)), 0, 0))
    factors = axis_angle_to_matrix(np.eye(3)[["xyz".index(axis) for axis in axes]], angles, degrees=True)
    how = f"the product {' '.join(f'R{axis}' for axis in axes)} in {_unit_name(numbers, unit)}"
    reading = Reading(reduce(np.matmul, factors), "euler", how, axes=axes)
    return _with_angles(reading, numbers, unit)


def quaternion_reading(numbers: Sequence[Number], order: QuaternionOrder, why: str = "") -> Reading:
    values = [number.value for number in numbers]
    matrix, length = quaternion_to_matrix(values, order=order), math.hypot(*values)
    notes = () if abs(length - 1) < 1e-9 else (f"Its length was {length:.9g}; it was scaled to 1.",)
    how = f"a quaternion {', '.join(order)}{why}"
    return Reading(matrix, order, how, notes, 2 * _finest_step(numbers, length), numbers=numbers)


def rotvec_reading(numbers: Sequence[Number], unit: str) -> Reading:
    vector, steps = _in_degrees(numbers, unit)
    angle = math.hypot(*checked_angles(vector, "a rotation vector"))
    matrix = axis_angle_to_matrix(vector, angle, degrees=True) if angle else np.eye(3)
    how = f"a rotation vector in {_unit_name(numbers, unit)}"
    return _with_angles(Reading(matrix, "rotvec", how, blur=math.radians(max(steps))), numbers, unit)


def axis_angle_reading(axis: Sequence[Number], angle: Number, unit: str) -> Reading:
    direction, ((degrees,), (step,)) = [number.value for number in axis], _in_degrees([angle], unit)
    checked_angles((degrees, 0, 0), "the angle")
    length = math.hypot(*direction)
    matrix = axis_angle_to_matrix(direction, degrees, degrees=True) if length or degrees else np.eye(3)
    notes = () if abs(length - 1) < 1e-4 or not length else (f"The axis had length {length:.6g}; it was scaled to 1.",)
    blur = math.radians(step) / 2 + 2 * _finest_step(axis, length or 1)
    reading = Reading(matrix, "axis-angle", f"an axis, and an angle in {angle.unit or unit}", notes, blur)
    return replace(_with_angles(reading, [angle], unit), numbers=[*axis, angle])


def polar_reading(polar: Number, azimuth: Number, angle: Number, unit: str) -> Reading:
    down, around = np.radians(_in_degrees([polar, azimuth], unit)[0])
    axis = np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down)
    return axis_angle_reading([Number(part) for part in axis], angle, unit)


def matrix_reading(numbers: Sequence[Number], columns_first: bool = False, rows: Sequence[int] = ()) -> Reading:
    """From 9, 12 or 16 numbers. `rows` are the lengths of the lines or lists that they stand in."""
    values = np.array([number.value for number in numbers])
    in_threes = tuple(rows[:1]) == (3,)
    shape = {9: (3, 3), 16: (4, 4)}.get(len(values), (4, 3) if in_threes or columns_first else (3, 4))
    given, notes, settled = values.reshape(shape), [], False
    if shape == (4, 4):
        rigid = [np.abs(edge - (0, 0, 0, 1)).max() < 1e-3 for edge in (given[3], given[:, 3])]
        if not any(rigid):
            raise ValueError("this 4 × 4 matrix is not a rotation and a translation: no edge of it is 0 0 0 1")
        columns_first = columns_first if all(rigid) else rigid[1]
        settled = not all(rigid)
    elif shape != (3, 3):
        columns_first = shape == (4, 3)
    given = given.T if columns_first else given
    if columns_first:
        notes.append("It was written columns first, or for row vectors, so it was transposed.")
    if given.shape[1] == 4 and given[:3, 3].any():
        notes.append(f"The translation ({', '.join(f'{part:g}' for part in given[:3, 3])}) was dropped.")
    matrix, scale, repairs = _repaired(given[:3, :3])
    how = f"a {shape[0]} × {shape[1]} matrix, {'columns' if columns_first else 'rows'} first"
    inner = np.arange(len(values)).reshape(shape)[:3, :3].ravel().tolist()
    blur = 1.5 * _finest_step([numbers[n] for n in inner], scale)
    settled = settled or bool(np.abs(matrix - matrix.T).max() < 1e-9)
    return Reading(matrix, "matrix", how, (*notes, *repairs), blur, settled=settled, columns_first=bool(columns_first))


def _repaired(given: Array) -> tuple[Array, float, list[str]]:
    """The rotation, the least scale that was taken out of it, and notes."""
    scalings = [np.ones((1, 3)), *(np.linalg.norm(given, axis=axis, keepdims=True) for axis in (0, 1))]
    for scales in scalings:
        if scales.min() < 1e-100:
            continue
        rotations, change = nearest_rotations((given / scales)[..., None])
        if change[0] <= FARTHEST_ACCEPTED:
            notes = []
            if scales is not scalings[0]:
                notes.append(f"A scale of ({', '.join(f'{scale:.4g}' for scale in scales.ravel())}) was removed.")
            if change[0] > 1e-12:
                notes.append(f"Rounding was repaired: the nearest rotation differs by {change[0]:.1g} in an entry.")
            return rotations[..., 0], float(scales.min()), notes
    raise refusal(given)


def _in_degrees(numbers: Sequence[Number], unit: str) -> tuple[list[float], list[float]]:
    scales = [1.0 if (number.unit or _shared_unit(numbers, unit)) == "degrees" else 180 / math.pi for number in numbers]
    pairs = list(zip(numbers, scales, strict=True))
    return [number.value * scale for number, scale in pairs], [number.step * scale for number, scale in pairs]


def _shared_unit(numbers: Sequence[Number], unit: str) -> str:
    """A unit written once, as in '0.1, 0.2, 0.3 rad', holds for the numbers that have none."""
    written = {number.unit for number in numbers if number.unit}
    return written.pop() if len(written) == 1 else unit


def _unit_name(numbers: Sequence[Number], unit: str) -> str:
    return " and ".join(sorted({number.unit or _shared_unit(numbers, unit) for number in numbers}))


def _finest_step(numbers: Sequence[Number], size: float) -> float:
    """Printers drop trailing zeros, and give tiny numbers tiny last digits, so the finest of the large ones tells."""
    return min((each.step for each in numbers if each.step and abs(each.value) > 0.1 * size), default=0.0) / size


def _with_angles(reading: Reading, numbers: Sequence[Number], unit: str) -> Reading:
    """Questions a unit that the text does not give and the sizes belie. Small whole numbers are plainly degrees."""
    reading = replace(reading, numbers=numbers, unit=_shared_unit(numbers, unit))
    largest = max(abs(number.value) for number in numbers)
    if any(number.unit for number in numbers) or not largest or (unit == "degrees") == (largest > 2 * math.pi):
        return reading
    if unit == "radians":
        remark = "The numbers are large, and were read as radians. They may be degrees."
        return replace(reading, notes=(*reading.notes, remark))
    remark = f"{SMALL}, and were read as degrees. They may be radians."
    reading = replace(reading, notes=(*reading.notes, remark))
    return reading if all(number.value % 1 == 0 for number in numbers) else reading.doubting(remark)
