"""Finds rotations by their numbers, where no names say what the columns are."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, SIZES, Basis, Plan
from gimbalviz.formats.recordings.inference.times.parts import clock_parts
from gimbalviz.formats.recordings.lists import is_a_date, matrix_layout, rotation_within
from gimbalviz.formats.recordings.names import Group, are_related, names_another_quantity
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import FLIGHT_NAMES
from gimbalviz.tools.table import TOOLS

_USUAL = TOOLS["tum"]  # of the tools that write bare, spaced lines
_VECTOR_WORDS = {"rotvec", "rotvecs", "rvec", "rvecs", "vector", "vec", "axis"}


def listed_rotations(sample: Sample, options: ReadOptions, beside_named: bool) -> list[Plan]:
    """One for each bare list whose numbers fit. Three numbers always do, so without a label they come last."""
    found = [(field, group) for n, field in enumerate(sample.fields) if (group := rotation_within(sample, n))]
    sure = [(field, group) for field, group in found if field.size > 3 or field.label]
    plans = []
    for count, (field, group) in enumerate(sure if sure or beside_named else found, 1):
        if len(group) > 4:
            plan = matrix_plan(sample, group, is_stated=bool(field.rows or options.kind))
        elif len(group) == 4 and options.kind in (None, *QUATERNIONS):
            # Most recordings stay within a quarter turn or so of the identity, where w is the largest.
            sizes = np.abs(sample.whole_rows(group)).sum(axis=0)
            likely = "wxyz" if sizes[0] > sizes[3] else "xyzw"
            plan = Plan(options.kind or likely, group, Basis.STATED if options.kind else Basis.GUESS)
        elif not options.kind and _VECTOR_WORDS & set(words(field.label)):
            plan = Plan("rotvec", group, units="radians")
        else:
            plan = in_given_order(options.kind or "euler", group, options)
        if len(plan.columns) == SIZES[options.kind or plan.kind]:
            plans.append(replace(plan, label=field.label or f"list {count}"))
    return plans


def unnamed_rotations(sample: Sample, options: ReadOptions, time: int | None) -> list[Plan]:
    """They are looked for from the last column back, since that is where the common layouts have them."""
    times = {time, *dict(clock_parts(sample, ())).values()}
    numeric = tuple(
        n for n in range(sample.columns) if n not in times and np.isfinite(sample.values[:, n]).mean() > 0.4
    )
    kind, count = options.kind, len(numeric)
    if count <= 5 and sum(names_another_quantity(sample.name(n)) for n in numeric) >= max(count - 1, 3):
        return []
    if kind in (None, "matrix"):
        for size in (size for size in (16, 12, 9) if size <= count):
            plan = matrix_plan(sample, numeric[-size:], is_stated=bool(kind))
            if sample.is_rotation(plan.columns) or (kind and count == size):
                return [plan]
    if kind in (None, *QUATERNIONS) and count >= 4 and (plans := _quaternions(sample, numeric, kind)):
        return plans
    size = SIZES[kind or "euler"]
    fits = count == size or (count == size + 1 and sample.rises(numeric[0]))
    is_expected = kind or options.convention or options.tool or not sample.names
    # In “roll: 5 pitch: 10 temp: 24” the labels show that the three are no rotation.
    labels = {word for n in sample.text_columns for word in words(sample.cells(n)[0])}
    is_expected = is_expected and (kind or not 0 < len(labels.intersection(FLIGHT_NAMES)) < 3 or bool(sample.names))
    if fits and is_expected and not (size == 3 and is_a_date(sample, numeric[-3:])):
        return [in_given_order(kind or "euler", numeric[-size:], options)]
    return []


def matrix_plan(sample: Sample, columns: Group, is_stated: bool) -> Plan:
    layout = matrix_layout(sample, columns)
    if not (is_stated or layout.is_shown):
        return Plan("matrix", layout.columns, Basis.GUESS)
    kind = NoteKind.COLUMNS_FIRST if layout.columns_first else NoteKind.ROWS_FIRST
    return Plan("matrix", layout.columns, notes=(Note(kind),))


def in_given_order(kind: str, columns: Group, options: ReadOptions) -> Plan:
    basis = Basis.GUESS if kind == "euler" and not options.convention else Basis.STATED
    return Plan(kind, columns, basis, convention=options.convention or DEFAULT_CONVENTION)


def _quaternions(sample: Sample, numeric: Group, kind: str | None) -> list[Plan]:
    count, basis = len(numeric), Basis.STATED if kind else Basis.NOTHING
    windows = [numeric[n : n + 4] for n in range(count - 3) if sample.is_unit(numeric[n : n + 4])]
    if sample.names and (count > 5 or not kind):  # Any four can have length 1 by chance.
        windows = [each for each in windows if are_related([sample.name(n) for n in each])]
    fits = (count, count - 4) in _USUAL.pose_lines and numeric[-4:] in windows
    if fits and sample.is_spaced and not (sample.names or kind):
        return [Plan(str(_USUAL.quaternion), numeric[-4:], Basis.CUSTOM, (Note(NoteKind.TUM_COLUMNS),))]
    if not (numeric[-4:] in windows or len(windows) == 1):
        return [Plan(kind, windows[-1] if windows else numeric[-4:])] if kind and count <= 5 else []
    apart: list[Group] = []
    for window in reversed(windows):
        apart += [window] if not apart or window[-1] < apart[-1][0] else []
    return [Plan(kind or "wxyz", each, basis, label=f"columns {each[0] + 1} to {each[-1] + 1}") for each in apart]
