"""Rotations as text for the clipboard: labelled, and with all their digits."""

from __future__ import annotations

from collections.abc import Iterable

from gimbalviz.model.notation import in_unit
from gimbalviz.rotations.arrays import Array


def exact(value: float) -> str:
    return f"{value:z.15g}"


def listed(values: Iterable[float]) -> str:
    return ", ".join(map(exact, values))


def angle_text(degrees: float, radians: bool) -> str:
    return exact(in_unit(degrees, radians)) + (" rad" if radians else "°")


def matrix_text(matrix: Array) -> str:
    return "[" + ",\n ".join(f"[{listed(row)}]" for row in matrix) + "]"


def euler_text(angles: Iterable[float], names: Iterable[str], radians: bool) -> str:
    return ", ".join(f"{name}={angle_text(angle, radians)}" for name, angle in zip(names, angles, strict=True))


def quaternion_text(wxyz: Array, order: str = "wxyz") -> str:
    return ", ".join(f"{letter}={exact(wxyz['wxyz'.index(letter)])}" for letter in order)


def axis_angle_text(axis: Array, degrees: float, radians: bool) -> str:
    return f"axis=({listed(axis)}), angle={angle_text(degrees, radians)}"
