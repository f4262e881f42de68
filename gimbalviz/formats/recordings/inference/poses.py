"""Turns a table's numbers into rotations."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from gimbalviz.analysis.track import Track
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Plan
from gimbalviz.formats.recordings.inference.scales import angle_scale
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Rows, Sample
from gimbalviz.formats.recordings.tables.columns import are_missing, number_in
from gimbalviz.formats.recordings.unit_names import angle_unit, degrees_in
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.rotations.matrices import FARTHEST_ACCEPTED, LOOSEST_LOCK, nearest_rotations
from gimbalviz.rotations.quaternion import quaternion_to_matrix

LARGEST_IN_RADIANS = 2 * math.pi + 0.01
_NO_DATA_MARKS = (999, 9999, 99999, 999.9, 999.99)  # what loggers write, in all three angles, for no reading


def with_rotations(rows: Rows, kind: str, skipped: Skipped) -> Rows:
    """Without the rows that hold no rotation, and with rounded matrices repaired."""

    def without(faulty: Any, reason: NoteKind) -> Rows:
        skipped.add(reason, *rows.keys[faulty].tolist())
        return rows.only(~faulty) if faulty.any() else rows

    if not (np.abs(rows.values) <= LARGEST_ANGLE).all():
        rows = without(~np.isfinite(rows.values).all(axis=1), NoteKind.MISSING)
        rows = without((np.abs(rows.values) > LARGEST_ANGLE).any(axis=1), NoteKind.TOO_LARGE)
    rows = without(are_missing(rows.stamps), NoteKind.MISSING)
    if kind in QUATERNIONS:
        return without(np.einsum("ij,ij->i", rows.values, rows.values) < 1e-200, NoteKind.ZERO_QUATERNION)
    if kind == "euler":
        first = rows.values[:, :1]
        return without(
            np.isin(np.abs(first[:, 0]), _NO_DATA_MARKS) & (rows.values == first).all(axis=1), NoteKind.MISSING
        )
    if kind == "axis-angle":
        return without(~rows.values[:, :3].any(axis=1) & (rows.values[:, 3] != 0), NoteKind.ZERO_AXIS)
    if kind == "matrix":
        repaired, change = nearest_rotations(np.ascontiguousarray(rows.values.T).reshape(3, 3, -1))
        rows = rows._replace(values=repaired.reshape(9, -1).T)
        return without(~(change <= FARTHEST_ACCEPTED), NoteKind.NO_ROTATION_MATRIX)
    return rows


def angular_part(kind: str) -> slice:
    """Which of a rotation's numbers have a unit."""
    return {"euler": slice(3), "rotvec": slice(3), "axis-angle": slice(3, 4)}.get(kind, slice(0))


def stated_units(plan: Plan, sample: Sample, options: ReadOptions) -> dict[int, str]:
    """By column. It is empty where neither the user nor the file says."""
    columns = plan.columns[angular_part(plan.kind)]
    units = {n: options.units or _scaled_unit(sample, n, columns) for n in columns}
    fallback = next(filter(None, units.values()), plan.units or ("radians" if options.radians else None))
    return {n: unit or fallback for n, unit in units.items()} if fallback else {}


def _scaled_unit(sample: Sample, column: int, angles: Group) -> str | None:
    unit, scale = angle_unit(sample.name(column)), angle_scale(sample, column, angles)
    return f"{scale.factor} {unit}" if unit and scale and scale.factor != 1 else unit


def unit_by_size(angles: Array) -> str:
    return "degrees" if np.abs(angles).max(initial=0) > LARGEST_IN_RADIANS else "radians"


def track_of(values: Array, plan: Plan, units: dict[int, str], step: float = 0.0) -> Track:
    """A track that still lacks its times. `step` is the worth of the numbers' last digit."""
    untimed = np.empty(0)
    if plan.kind == "matrix":
        return Track(np.ascontiguousarray(values).reshape(-1, 3, 3), untimed, precision=min(1.5 * step, LOOSEST_LOCK))
    if plan.kind in QUATERNIONS:
        matrices = quaternion_to_matrix(values, order="wxyz" if plan.kind == "wxyz" else "xyzw")
        return Track(matrices, untimed, precision=min(2 * step, LOOSEST_LOCK), quaternions=values)
    angular = angular_part(plan.kind)
    scales = np.array([degrees_in(units[n]) for n in plan.columns[angular]])
    degrees = values[:, angular] * (scales * [-1 if n in plan.negated else 1 for n in plan.columns[angular]])
    precision = min(math.radians(step * scales.max()) / 2, LOOSEST_LOCK)
    if plan.kind == "euler":
        matrices = euler_to_matrix(degrees, plan.convention, degrees=True)
        return Track(matrices, untimed, precision=precision, angles=degrees, convention=plan.convention)
    axes = np.where(values[:, :3].any(axis=1, keepdims=True), values[:, :3], 1.0)
    turns = degrees[:, 0] if plan.kind == "axis-angle" else np.linalg.norm(degrees, axis=1)
    return Track(axis_angle_to_matrix(axes, turns, degrees=True), untimed, precision=precision)


def last_digit(sample: Sample, plan: Plan) -> float:
    """The worth of the last digit that the larger numbers are written with."""
    decimals = [
        len(plain.partition(".")[2])
        for row in sample.rows
        for n in plan.columns
        if n < len(row) and (plain := sample.plain(row[n])) and "e" not in plain.lower() and abs(number_in(plain)) > 0.1
    ]
    return 10.0 ** -max(decimals) if any(decimals) else 0.0
