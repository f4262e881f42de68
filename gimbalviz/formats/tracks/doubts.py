"""Declares what a table leaves open, once its other columns have settled what they can."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from gimbalviz.formats.tracks.checking import Verdict
from gimbalviz.formats.tracks.findings import Findings, Unsettled, listed
from gimbalviz.formats.tracks.layout import Layout
from gimbalviz.formats.tracks.names import words
from gimbalviz.formats.tracks.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.tracks.poses import angular_part, last_digit
from gimbalviz.formats.tracks.readings import other_orders
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import chain_of

_MOST_OFFERED = 4


def unknown_order(plan: Plan, layout: Layout) -> Unsettled:
    question = f"{_columns(plan, layout)} hold a quaternion, but nothing says whether w is first or last"
    if _is_from_x_imu(plan, layout):
        return Unsettled(f"{question}. An x-IMU puts it first, and writes the inverse", "Add --from wxyz --invert")
    return Unsettled(question, "Add --from wxyz or --from xyzw")


def declare_order(verdict: Verdict, layout: Layout, choices: ReadOptions, findings: Findings) -> None:
    reading, plan = verdict.reading, verdict.reading.plan
    if plan.basis is Basis.NOTHING and not verdict.order_shown:
        raise unknown_order(plan, layout)
    if plan.basis is not Basis.GUESS:
        return
    columns = _columns(plan, layout)
    if plan.kind == "matrix":
        if not (verdict.direction_shown or choices.invert):
            text = f"Nothing says whether the matrix in {columns} is written rows first or columns first."
            text += " It was read rows first (--from matrix, or --invert)."
            findings.guess(text, {"kind": "matrix"}, {"columns first": {"invert": True}})
        return
    if verdict.order_shown:
        return
    if plan.kind in QUATERNIONS:
        text = f"Nothing says whether w is first or last in {columns}. It was taken to be first (--from)."
    else:
        text = f"Nothing says in what order the angles {columns} turn."
        text += f" They were taken as {plan.convention} (--convention)."
    others = [replace(reading, plan=other) for other in other_orders(plan)[:_MOST_OFFERED]]
    offered = {other.differences(reading)[0]: other.order_stated(choices) for other in others}
    findings.guess(text, reading.order_stated(choices), offered)


def declare_units(verdict: Verdict, values: Array, layout: Layout, findings: Findings) -> None:
    """For angles whose unit nobody has stated."""
    plan, unit = verdict.reading.plan, next(iter(verdict.reading.units.values()))
    angles = values[:, angular_part(plan.kind)]
    largest = f"No unit is given. The largest angle is {np.abs(angles).max():.4g}"
    objection = _objection(unit, angles, plan, layout)
    if verdict.units_shown:
        findings.notes.append(f"No unit is given. The angles were taken for {unit}, as the other columns show.")
    elif objection:
        other = "degrees" if unit == "radians" else "radians"
        text = f"{largest}, so they were taken for {unit}, though {objection} (--units)."
        findings.guess(text, {"units": unit}, {other: {"units": other}})
    else:
        findings.notes.append(f"{largest}, so they were taken for {unit} (--units).")


def declare_direction(verdict: Verdict, layout: Layout, choices: ReadOptions, findings: Findings) -> None:
    plan = verdict.reading.plan
    if choices.invert or verdict.direction_shown or plan.kind not in QUATERNIONS:
        return
    names = {word for name in layout.names for word in words(name)}
    if _is_from_x_imu(plan, layout) or any("ngimu" in words(line) for line in layout.preamble):
        producer = "an x-io sensor, which writes the inverse of its own rotation"
    elif {"image", "camera", "id", "tx"} <= names:
        producer = "COLMAP, which writes the rotation from the world to the camera"
    elif "jpl" in names or any("jpl" in words(line) for line in layout.preamble):
        producer = "a tool with JPL's quaternions, which can be the inverse of Hamilton's"
    else:
        return
    text = f"The file looks like one from {producer}. The quaternion was read as it stands (--invert)."
    findings.guess(text, None, {"inverted": {"invert": True}})


def _objection(unit: str, angles: Array, plan: Plan, layout: Layout) -> str:
    """What speaks against the unit that the angles' size suggests."""
    chain = chain_of(plan.convention)
    middle = np.abs(angles[:, chain.middle]).max() if plan.kind == "euler" and not chain.repeated else 0
    steps = np.abs(np.diff(angles[:10_000], axis=0))
    if unit == "degrees":
        if middle > 360 and not (angles % 1).any():
            return "such large whole numbers may be hundredths of a degree"
        return ""
    if not angles.any():
        return ""
    if middle > math.pi / 2 + 0.01 and plan.flight:
        return "the pitch then passes the vertical"
    if ((np.abs(angles).max(axis=0) > math.pi + 0.01) & (angles.min(axis=0) < 0)).any():
        return "a signed angle then passes half a turn"
    if len(steps) and np.median(np.abs(wrapped(steps, 2 * math.pi)).max(axis=1)) > 0.5:
        return "the object then leaps from row to row"
    if last_digit(layout, plan) not in (0.1, 0.01) and (angles % 1).any():
        return ""
    return "they have as few decimals as degrees do"


def _is_from_x_imu(plan: Plan, layout: Layout) -> bool:
    return words(layout.name(0)) == ("packet", "number") and words(layout.name(min(plan.columns))) == ("element", "1")


def _columns(plan: Plan, layout: Layout) -> str:
    return listed([layout.name(column) for column in sorted(plan.columns)], 4)
