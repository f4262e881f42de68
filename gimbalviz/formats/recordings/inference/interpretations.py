"""The ways in which the same columns can be read."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from gimbalviz.analysis.track import Track
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Plan
from gimbalviz.formats.recordings.inference.poses import track_of
from gimbalviz.model.notes.note import Changes
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.convention import ORDERS, Convention

_MOVING = [Convention(axes, intrinsic=True) for axes in ORDERS[:6]]
_FIXED = [Convention(axes, intrinsic=False) for axes in ("XYZ", "ZYX", "ZXY", "YXZ", "YZX", "XZY")]
_PHONE = Convention.parse("w3c")  # Rz(yaw) Rx(pitch) Ry(roll)
_UNITY = Convention.parse("unity")
_KIND_NAMES = {"wxyz": "w first", "xyzw": "w last", "rotvec": "rotation vector"}


@dataclass(frozen=True, eq=False)
class Interpretation:
    plan: Plan
    units: dict[int, str]  # by column
    inverted: bool = False

    def matrices(self, table: Array) -> Array:
        """`table` has all of the file's columns."""
        return self.track(table[:, list(self.plan.columns)]).matrices

    def track(self, values: Array, step: float = 0.0) -> Track:
        """`values` has the plan's columns only. `step` is the worth of their last digit."""
        track = track_of(values, self.plan, self.units, step)
        if self.inverted:
            return replace(track, matrices=np.ascontiguousarray(track.matrices.swapaxes(1, 2)), angles=None)
        return track

    def in_unit(self, unit: str) -> Interpretation:
        return replace(self, units=dict.fromkeys(self.units, unit))

    def differences(self, other: Interpretation) -> list[str]:
        """What sets this one apart, in a word or two each."""
        order = _KIND_NAMES.get(self.plan.kind, str(self.plan.convention))
        unit = next(iter(self.units.values()), "")
        found = {order: self.plan != other.plan, unit: self.units != other.units}
        return [name for name, differs in (found | {"inverted": self.inverted != other.inverted}).items() if differs]

    def order_stated(self, options: ReadOptions) -> Changes:
        """The options that ask for its order."""
        plan = self.plan
        changes: Changes = {"kind": plan.kind}
        if plan.kind == "euler":
            changes = {"convention": plan.convention}
        if options.columns and len(plan.columns) <= 4:
            timed = [plan.time] if plan.time is not None and len(options.columns) > len(plan.columns) else []
            changes |= {"kind": plan.kind, "columns": tuple(str(n + 1) for n in (*timed, *plan.columns))}
        return changes

    def asked_for(self, instead_of: Interpretation, options: ReadOptions) -> Changes:
        changes = self.order_stated(options) if self.plan != instead_of.plan else {}
        if self.units != instead_of.units:
            changes["units"] = next(iter(self.units.values()))
        return changes | {"invert": self.inverted != instead_of.inverted}


def other_orders(plan: Plan) -> list[Plan]:
    """The likeliest first."""
    if plan.kind in QUATERNIONS:
        return [replace(plan, kind="xyzw" if plan.kind == "wxyz" else "wxyz")]
    if plan.kind != "euler":
        return []
    if plan.flight:
        plans = [plan.in_convention(each) for each in (_MOVING[0], _PHONE, _UNITY, *_MOVING[1:])]
    elif plan.by_axis:
        likely = _MOVING[0], _UNITY, Convention("XYZ", intrinsic=True)
        rest = [each for each in _MOVING if each.axes not in ("ZYX", "YXZ", "XYZ")]
        plans = [*map(plan.in_convention, likely), plan.as_rotation_vector(), *map(plan.in_convention, rest)]
    else:
        plans = [plan.in_convention(each) for each in (_FIXED[0], Convention("XYZ", intrinsic=True))]
        plans += [plan.as_rotation_vector(), *map(plan.in_convention, _MOVING + _FIXED[1:])]
    return [each for each in dict.fromkeys(plans) if each != plan]


def all_interpretations(first: Interpretation, inverses: bool = True) -> list[Interpretation]:
    """`first`, then every other order, unit and direction."""
    readings = [first, *(replace(first, plan=plan) for plan in other_orders(first.plan))]
    if first.units:
        unit = "radians" if "degrees" in first.units.values() else "degrees"
        readings += [reading.in_unit(unit) for reading in readings]
    if inverses:
        readings += [replace(reading, inverted=not reading.inverted) for reading in readings]
    return readings
