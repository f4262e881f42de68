"""Declares what a table leaves open, once its other columns have settled what they can."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from gimbalviz.formats import UNITS
from gimbalviz.formats.recordings.findings import Findings, Unsettled
from gimbalviz.formats.recordings.inference.checking import Verdict
from gimbalviz.formats.recordings.inference.interpretations import Interpretation, other_orders
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.recordings.inference.poses import angular_part, last_digit
from gimbalviz.formats.recordings.inference.producers import inverse_writer
from gimbalviz.formats.recordings.inference.scales import angle_scale
from gimbalviz.formats.recordings.series import Rows, Sample
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Changes
from gimbalviz.model.notes.quoting import listed
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import chain_of

_MOST_OFFERED = 4


def unknown_order(plan: Plan, sample: Sample) -> Unsettled:
    question = f"{listed(_columns(plan, sample))} may hold a quaternion, but nothing says whether w is first or last"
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
            others: dict[str, Changes] = {f"{other} first": {"kind": "matrix", "invert": True}}
            findings.guess(NoteKind.STORAGE_UNKNOWN, {"kind": "matrix"}, others, columns=columns, first=taken)
        return
    if verdict.order_shown:
        return
    rivals = [replace(reading, plan=each) for each in other_orders(plan)[:_MOST_OFFERED]]
    others = {each.differences(reading)[0]: each.order_stated(options) for each in rivals}
    if plan.kind in QUATERNIONS:
        kind = NoteKind.PLACE_OF_W_UNKNOWN
        said = {"place": "first" if plan.kind == "wxyz" else "last", "taken": plan.kind, "other": rivals[0].plan.kind}
    else:
        kind = NoteKind.ORDER_UNKNOWN if plan.flight else NoteKind.ORDER_OR_FORM_UNKNOWN
        said = {"convention": str(plan.convention)}
    findings.guess(kind, reading.order_stated(options), others, columns=columns, **said)


def declare_lengths(plan: Plan, rows: Rows, findings: Findings) -> None:
    """For a quaternion. In a sensor's own counts it is far from length 1 too, but keeps one length."""
    lengths = np.sqrt(np.einsum("ij,ij->i", rows.values, rows.values))
    odd = rows.keys[np.abs(lengths - 1) > 0.02].tolist()
    if len(odd) > len(lengths) / 2 and plan.basis is not Basis.STATED and np.ptp(lengths) > 0.002 * lengths.max():
        findings.guess(NoteKind.MAYBE_NO_QUATERNION, {"kind": plan.kind}, {}, kind=plan.kind)
    elif odd:
        findings.note(NoteKind.SCALED, odd)


def declare_units(verdict: Verdict, values: Array, sample: Sample, findings: Findings) -> None:
    """For angles whose unit nobody has stated."""
    plan, unit = verdict.reading.plan, next(iter(verdict.reading.units.values()))
    angles = values[:, angular_part(plan.kind)]
    said = {"unit": unit, "largest": float(np.abs(angles).max())}
    if verdict.units_shown:
        findings.note(NoteKind.UNIT_SHOWN, unit=unit)
    elif objection := _objection(unit, angles, plan, sample):
        other = "degrees" if unit == "radians" else "radians"
        findings.guess(objection, {"units": unit}, {other: {"units": other}}, **said)
    else:
        findings.note(NoteKind.UNIT_BY_SIZE, **said)


def declare_scale(reading: Interpretation, sample: Sample, findings: Findings) -> None:
    """For angles whose names speak of one."""
    angles = tuple(reading.units)
    scales = {n: scale for n in angles if (scale := angle_scale(sample, n, angles))}
    if scales:
        column = next((n for n in scales if scales[n].remark is NoteKind.SCALE_UNKNOWN), next(iter(scales)))
        unit = reading.units[column]
        scales[column].declare(sample.name(column), "--units", {"units": unit} if unit in UNITS else {}, findings)


def declare_direction(verdict: Verdict, sample: Sample, options: ReadOptions, findings: Findings) -> None:
    plan = verdict.reading.plan
    if options.invert or verdict.direction_shown or plan.kind not in QUATERNIONS:
        return
    others: dict[str, Changes] = {"inverted": {"invert": True}}
    if tool := inverse_writer(sample):
        findings.guess(NoteKind.MAYBE_INVERSE, {}, others, producer=tool.inverse_because)
    elif any("jpl" in words(text) for text in (*sample.names, *sample.preamble)):
        findings.guess(NoteKind.MAYBE_JPL, {}, others)


def _objection(unit: str, angles: Array, plan: Plan, sample: Sample) -> NoteKind | None:
    """What speaks against the unit that the angles' size suggests."""
    chain = chain_of(plan.convention)
    middle = np.abs(angles[:, chain.middle]).max() if plan.kind == "euler" and not chain.repeated else 0
    steps = np.abs(np.diff(angles[:10_000], axis=0))
    if unit == "degrees":
        if middle > 360 and not (angles % 1).any():
            return NoteKind.MAYBE_HUNDREDTHS
        return None
    if not angles.any():
        return None
    if middle > math.pi / 2 + 0.01 and plan.flight:
        return NoteKind.PITCH_TOO_STEEP
    if ((np.abs(angles).max(axis=0) > math.pi + 0.01) & (angles.min(axis=0) < 0)).any():
        return NoteKind.PAST_HALF_A_TURN
    if len(steps) and np.median(np.abs(wrapped(steps, 2 * math.pi)).max(axis=1)) > 0.5:
        return NoteKind.LEAPS
    if last_digit(sample, plan) not in (0.1, 0.01) and (angles % 1).any():
        return None
    return NoteKind.FEW_DECIMALS


def _columns(plan: Plan, sample: Sample) -> list[str]:
    return [plan.label] if plan.label and sample.fields else [sample.name(n) for n in sorted(plan.columns)]
