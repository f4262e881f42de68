"""Declares what a table leaves open, once its other columns have settled what they can."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.recordings.findings import Changes, Findings, Unsettled, listed
from gimbalviz.formats.recordings.inference.checking import Verdict
from gimbalviz.formats.recordings.inference.interpretations import other_orders
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.recordings.inference.poses import angular_part, last_digit
from gimbalviz.formats.recordings.inference.producers import inverse_writer
from gimbalviz.formats.recordings.names import words
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import chain_of

_MOST_OFFERED = 4


def unknown_order(plan: Plan, sample: Sample) -> Unsettled:
    question = f"{_columns(plan, sample)} hold a quaternion, but nothing says whether w is first or last"
    if tool := inverse_writer(sample):
        question += f". The file looks like one from {tool.inverse_because}"
        return Unsettled(question, f"Add --from {tool.quaternion} --invert")
    return Unsettled(question, "Add --from wxyz or --from xyzw")


def declare_order(verdict: Verdict, sample: Sample, options: ReadOptions, findings: Findings) -> None:
    reading, plan = verdict.reading, verdict.reading.plan
    if plan.basis is Basis.NOTHING and not verdict.order_shown:
        raise unknown_order(plan, sample)
    if plan.basis is not Basis.GUESS:
        return
    columns = _columns(plan, sample)
    if plan.kind == "matrix":
        if not (verdict.direction_shown or options.invert):
            taken, other = ("rows", "columns")[:: 1 if list(plan.columns) == sorted(plan.columns) else -1]
            text = f"Nothing says whether the matrix in {columns} is written rows first or columns first."
            others: dict[str, Changes] = {f"{other} first": {"kind": "matrix", "invert": True}}
            findings.guess(
                f"{text} It was read {taken} first.", "--from matrix, or --invert", {"kind": "matrix"}, others
            )
        return
    if verdict.order_shown:
        return
    plans = other_orders(plan)[:_MOST_OFFERED]
    if plan.kind in QUATERNIONS:
        text = f"Nothing says whether w is first or last in {columns}."
        text += f" It was taken to be {'first' if plan.kind == 'wxyz' else 'last'}."
        advice = f"--from {plan.kind} or --from {plans[0].kind}"
    else:
        text = f"Nothing says in what order the angles {columns} turn. They were taken as {plan.convention}"
        text += "." if plan.flight else ", and may also be a rotation vector."
        advice = "--convention" if plan.flight else "--convention, or --from rotvec"
    others = {
        each.differences(reading)[0]: each.order_stated(options) for each in (replace(reading, plan=n) for n in plans)
    }
    findings.guess(text, advice, reading.order_stated(options), others)


def declare_units(verdict: Verdict, values: Array, sample: Sample, findings: Findings) -> None:
    """For angles whose unit nobody has stated."""
    plan, unit = verdict.reading.plan, next(iter(verdict.reading.units.values()))
    angles = values[:, angular_part(plan.kind)]
    largest = f"No unit is given. The largest angle is {np.abs(angles).max():.4g}"
    objection = _objection(unit, angles, plan, sample)
    if verdict.units_shown:
        findings.note(f"No unit is given. The angles were taken for {unit}, as the other columns show.")
    elif objection:
        other = "degrees" if unit == "radians" else "radians"
        text = f"{largest}, so they were taken for {unit}, though {objection}."
        findings.guess(text, "--units", {"units": unit}, {other: {"units": other}}, "units")
    else:
        findings.note(f"{largest}, so they were taken for {unit}.", "--units", "units")


def declare_direction(verdict: Verdict, sample: Sample, options: ReadOptions, findings: Findings) -> None:
    plan = verdict.reading.plan
    if options.invert or verdict.direction_shown or plan.kind not in QUATERNIONS:
        return
    names = {word for name in sample.names for word in words(name)}
    if tool := inverse_writer(sample):
        producer = tool.inverse_because
    elif "jpl" in names or any("jpl" in words(line) for line in sample.preamble):
        producer = "a tool with JPL's quaternions, which can be the inverse of Hamilton's"
    else:
        return
    text = f"The file looks like one from {producer}. The quaternion was read as it stands."
    findings.guess(text, "--invert", None, {"inverted": {"invert": True}})


def _objection(unit: str, angles: Array, plan: Plan, sample: Sample) -> str:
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
    if last_digit(sample, plan) not in (0.1, 0.01) and (angles % 1).any():
        return ""
    return "they have as few decimals as degrees do"


def _columns(plan: Plan, sample: Sample) -> str:
    if plan.label and sample.fields:
        return quoted(plan.label, 40)
    return listed([sample.name(column) for column in sorted(plan.columns)], 4)
