"""Finds the rotations in a series: the columns that the user gave, or by their names, or by their values."""

from __future__ import annotations

from dataclasses import replace

from gimbalviz.formats.recordings import names as named
from gimbalviz.formats.recordings.findings import Unsettled
from gimbalviz.formats.recordings.inference.by_values import (
    in_given_order,
    listed_rotations,
    matrix_plan,
    unnamed_rotations,
)
from gimbalviz.formats.recordings.inference.groups import axis_angles, candidates_of, flight_angles, named_rotations
from gimbalviz.formats.recordings.inference.plan import SIZES, Basis, Plan
from gimbalviz.formats.recordings.inference.producers import as_the_named_tool_means_it, producers_rotations
from gimbalviz.formats.recordings.inference.sources import Picker, SourceCandidate, is_still
from gimbalviz.formats.recordings.inference.stated import with_stated
from gimbalviz.formats.recordings.inference.times.timing import likeliest_time
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Sample, Series
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.model.notes.quoting import listed, quoted
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import FLIGHT_NAMES

_COLUMNS_REMEDY = "Name the columns with --columns A,B,C (names, or numbers from 1), and their kind with --from"
_MOST_LISTED = 12


def rotations_in(sample: Sample, options: ReadOptions) -> list[Plan]:
    """Those that names or lists mark out."""
    by_name = named_rotations(sample, options)
    used = {column for plan in by_name for column in plan.columns}
    return by_name + [
        each for each in listed_rotations(sample, options, bool(by_name)) if used.isdisjoint(each.columns)
    ]


def plan_for(series: Series, options: ReadOptions, picker: Picker) -> Plan:
    sample, facts = series.table.sample, series.facts
    if facts.convention and not options.columns:
        convention = facts.convention if series.joint else options.convention or facts.convention
        return Plan("euler", (1, 2, 3), time=0, convention=convention, units=facts.units)
    exported = named.exported_convention(sample.names)
    overruled = options.columns or options.kind not in (None, "euler") or options.convention not in (None, exported)
    if exported and sample.columns == 4 and not overruled:
        return Plan("euler", (1, 2, 3), time=0, convention=exported)
    if options.columns:
        plan = _of_given_columns(sample, options)
    elif plans := rotations_in(sample, options) or unnamed_rotations(sample, options, likeliest_time(sample)):
        plan = plans[picker.pick(_candidates(plans, sample), lambda n: is_still(series.table, plans[n].columns))]
    elif not sample.fields and named.names_a_rotation(sample.cells(0)):
        raise ValueError("its names run down the first column. Transpose it, so that each row is one sample")
    else:
        question = f"no {options.kind or 'rotation'} was recognised among its columns ({_likely(sample)})"
        raise Unsettled(question, _COLUMNS_REMEDY)
    return as_the_named_tool_means_it(with_stated(plan, series), sample, options)


def _candidates(plans: list[Plan], sample: Sample) -> list[SourceCandidate]:
    """Names outrank bare lists, and a quaternion or a matrix outranks three numbers."""
    by_name = [plan for plan in plans if plan.label is None]
    has_fuller = any(plan.size > 3 for plan in plans)
    return (candidates_of(by_name, sample) if by_name else []) + [
        SourceCandidate(
            plan.label,
            int(bool(by_name) or (has_fuller and plan.size == 3)),
            is_secondary=named.is_secondary(plan.label),
        )
        for plan in plans
        if plan.label is not None
    ]


def _of_given_columns(sample: Sample, options: ReadOptions) -> Plan:
    """One column more than the rotation needs is the time, and comes first."""
    columns, kind = tuple(column_named(sample, text) for text in options.columns or ()), options.kind
    if len(set(columns)) < len(columns):
        raise ValueError("a column is named twice")
    timed = len(columns) in (5, 10, 13, 17) or (
        len(columns) == 4 and (SIZES.get(kind or "") == 3 or columns[0] == likeliest_time(sample))
    )
    time, columns = (columns[0], columns[1:]) if timed else (None, columns)
    count = 9 if len(columns) in (12, 16) else len(columns)
    if count not in SIZES.values() or (kind and SIZES[kind] != count):
        wanted = f"{kind} needs {SIZES[kind]}" if kind else "a rotation needs 3, 4 or 9"
        raise ValueError(f"{wanted} columns, with the time before them if you like, and {count} are named")
    return replace(_of_columns(sample, columns, options), time=time)


def _of_columns(sample: Sample, columns: Group, options: ReadOptions) -> Plan:
    names, kind = [sample.name(column) for column in columns], options.kind
    if not (kind or options.convention):
        for plan in producers_rotations(sample, options):
            if set(plan.columns) == set(columns):
                return plan
    if len(columns) >= 9:
        return matrix_plan(sample, columns, is_stated=True)
    if len(columns) == 4 and not kind:
        if lettered := named.quaternions(names):
            return Plan("wxyz", tuple(columns[n] for n in lettered[0]))
        return Plan("wxyz", columns, Basis.NOTHING)
    if len(columns) == 3 and kind != "rotvec" and not options.convention:
        if flight := named.angles(names, FLIGHT_NAMES):
            return flight_angles(tuple(columns[n] for n in flight[0]), sample.names, None)
        if by_axis := named.by_axis(names):
            return axis_angles(tuple(columns[n] for n in by_axis[0]), None)
    return in_given_order(kind or "euler", columns, options)


def column_named(sample: Sample, text: str) -> int:
    names, wanted = sample.names[: sample.columns], words(text)
    for same in (lambda name: name == text.strip(), lambda name: words(name) == wanted):
        if found := [n for n, name in enumerate(names) if name and same(name)]:
            if len(found) > 1:
                raise ValueError(f"{len(found)} columns are named {quoted(text)}: give its number instead, from 1")
            return found[0]
    if text.strip().isdecimal() and len(text) < 9 and 1 <= int(text) <= sample.columns:
        return int(text) - 1
    # The name may lack the unit after it, or the heading above it.
    for part in (slice(len(wanted)), slice(-len(wanted), None)):
        found = [n for n, name in enumerate(names) if wanted and words(name)[part] == wanted]
        if len(found) == 1:
            return found[0]
    raise ValueError(f"it has no column {quoted(text)}. It has {_likely(sample, text)}")


def _likely(sample: Sample, like: str = "") -> str:
    names = [sample.name(column) for column in range(sample.columns)]
    shown = listed([names[n] for n in named.likeliest(names, _MOST_LISTED, like)], _MOST_LISTED)
    return f"{shown} and {len(names) - _MOST_LISTED:,} others" if len(names) > _MOST_LISTED else shown
