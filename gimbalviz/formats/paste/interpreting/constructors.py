"""Makes a rotation of numbers whose kind is known, and says what had to be repaired."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce

import numpy as np

from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.nodes import Number
from gimbalviz.model.scene.angles import checked_angles
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.rotations.matrices import FARTHEST_ACCEPTED, nearest_rotations, refusal
from gimbalviz.rotations.quaternion import QuaternionOrder, quaternion_to_matrix

_IN_DEGREES = {"degrees": 1.0, "radians": 180 / math.pi, "centidegrees": 0.01, "milliradians": 0.18 / math.pi}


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
    notes = () if f"{length:.9g}" == "1" else (f"Its length was {length:.9g}; it was scaled to 1.",)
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


def mrp_reading(numbers: Sequence[Number]) -> Reading:
    """From modified Rodrigues parameters, whose length is the tangent of a quarter of the angle."""
    vector = [number.value for number in numbers]
    length = math.hypot(*vector)
    matrix = axis_angle_to_matrix(vector, 4 * math.atan(length)) if length else np.eye(3)
    return Reading(matrix, "rotvec", "modified Rodrigues parameters", blur=4 * max(each.step for each in numbers))


def shortest_turn_reading(start: Sequence[Number], end: Sequence[Number]) -> Reading:
    one, other = _direction(start), _direction(end)
    axis = np.cross(one, other)
    sine, cosine = float(np.linalg.norm(axis)), float(one @ other)
    if sine < 1e-9 and cosine < 0:
        raise ValueError("the two directions are opposite, and tools differ over which half turn that is")
    matrix = axis_angle_to_matrix(axis, math.atan2(sine, cosine)) if sine else np.eye(3)
    return Reading(matrix, "axis-angle", "the shortest turn from one direction to another")


def two_axes_reading(numbers: Sequence[Number]) -> Reading:
    """From where x points, and a direction in the plane of x and y."""
    x = _direction(numbers[:3])
    z = np.cross(x, _direction(numbers[3:]))
    if np.linalg.norm(z) < 1e-9:
        raise ValueError("the two axes lie on one line")
    z /= np.linalg.norm(z)
    return Reading(np.column_stack([x, np.cross(z, x), z]), "matrix", "the directions of x and y", settled=True)


def _direction(numbers: Sequence[Number]) -> Array:
    values = [number.value for number in numbers]
    if math.hypot(*values) < 1e-100:
        raise ValueError("a direction has length zero")
    return np.array([value / math.hypot(*values) for value in values])


def plane_reading(numbers: Sequence[Number]) -> Reading:
    """From a 2 × 2 matrix, rows first."""
    a, b, c, d = numbers
    try:
        reading = matrix_reading([a, b, Number(0), c, d, *map(Number, (0, 0, 0, 1))])
    except ValueError:
        raise ValueError(
            "the text is a 2 × 2 matrix, and no turn of the plane. For a quaternion, give its order"
        ) from None
    return replace(reading, how="a 2 × 2 matrix, which turns about z", settled=True)


def rebuilt(reading: Reading, numbers: Sequence[Number]) -> Reading | None:
    """The same kind of reading from other numbers, or None where it has none or they are too large."""
    with suppress(ValueError):
        if not reading.numbers:
            return None
        if reading.axes:
            return product_reading(numbers, reading.axes, reading.unit)
        if reading.convention:
            return euler_reading(numbers, reading.convention, reading.unit)
        if reading.kind == "rotvec":
            return rotvec_reading(numbers, reading.unit)
        if reading.kind == "axis-angle":
            return axis_angle_reading(numbers[:3], numbers[3], reading.unit)
        return quaternion_reading(numbers, "wxyz" if reading.kind == "wxyz" else "xyzw")
    return None


def in_unit(numbers: Sequence[Number], unit: str | None) -> list[Number]:
    """Copies, of which those without a unit have this one."""
    return [replace(number, unit=number.unit or unit) for number in numbers]


def reordered(numbers: Sequence[Number], typed: str, convention: Convention) -> list[Number]:
    """Angles in the convention's own order. `typed` gives theirs, by axis or by name, or is “reversed”."""
    if typed == "reversed":
        return list(numbers[::-1])
    if "," not in typed:
        return list(numbers)
    given, chain = typed.split(","), chain_of(convention)
    if set(given) == set("xyz") and chain.repeated:
        raise ValueError(f"angles about x, y and z cannot be in the order {convention}")
    wanted = axes_typed(convention) if set(given) == set("xyz") else chain.names
    return [numbers[given.index(name)] for name in wanted]


def axes_typed(convention: Convention) -> list[str]:
    """The axis of each angle, in the order that they are typed."""
    chain = chain_of(convention)
    return [chain.letter(chain.ring_of(slot)).lower() for slot in range(3)]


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
    scales = [_IN_DEGREES[number.unit or _shared_unit(numbers, unit)] for number in numbers]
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
    return replace(reading, numbers=numbers, unit=_shared_unit(numbers, unit))
