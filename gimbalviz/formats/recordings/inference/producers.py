"""Knows a file's producer by its columns, from the tools' table."""

from __future__ import annotations

import re
from dataclasses import replace

from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.recordings.inference.poses import unit_by_size
from gimbalviz.formats.recordings.names import Group, as_one_phrase, producers_columns
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.record import FileColumns, Tool, Upright
from gimbalviz.tools.table import TOOLS

_TRANSPOSED = (0, 3, 6, 1, 4, 7, 2, 5, 8)


def producers_rotations(sample: Sample, options: ReadOptions) -> list[Plan]:
    found = producers_columns(sample.names[: sample.columns], sample.preamble, options.tool)
    plans = [_plan(tool, known, group, options.convention) for tool, known, group in found]
    return [plan for plan in plans if options.kind in (None, plan.kind)]


def inverse_writer(sample: Sample) -> Tool | None:
    """The tool that the file looks to be from, if that is one that writes the inverse."""
    spelled = as_one_phrase([*sample.names, *sample.preamble[:50]])
    return next((tool for tool in TOOLS.values() if tool.inverse_if and re.search(tool.inverse_if, spelled)), None)


def world_of(plan: Plan, options: ReadOptions) -> Upright | None:
    tool = _writer_of(plan, options)
    return tool and (tool.preset.world if tool.preset else tool.world)


def usual_time_unit(plan: Plan, options: ReadOptions) -> str | None:
    tool = _writer_of(plan, options)
    return tool and tool.time_unit


def as_the_named_tool_means_it(plan: Plan, sample: Sample, options: ReadOptions) -> Plan:
    """Settles what the file leaves open, where the user has said whose it is."""
    if not (tool := TOOLS.get(options.tool or "")) or plan.producer:
        return plan
    is_open, (typed, _, angles) = plan.basis is not Basis.STATED, tool.bare_angles.rpartition(" ")
    settled = replace(plan, basis=Basis.STATED, notes=())
    if is_open and plan.kind in QUATERNIONS and tool.quaternion and plan.basis is not Basis.CUSTOM:
        return replace(settled, kind=tool.quaternion)
    if is_open and plan.kind == "matrix" and tool.flat:
        stored = sorted(plan.columns)
        columns = tuple(stored if tool.flat == "rows" else (stored[n] for n in _TRANSPOSED))
        return replace(settled, columns=columns, notes=(_storage(tool, tool.flat),))
    if plan.kind != "euler" or options.convention:
        return plan
    if is_open and angles == "rotvec" and not (plan.flight or options.kind):
        plan = settled.as_rotation_vector()
    elif is_open and plan.flight and tool.flight:
        plan = replace(settled, columns=plan.flight, convention=Convention.parse(tool.flight))
    elif is_open and angles and angles != "rotvec":
        plan = replace(settled, by_axis=plan.by_axis or (plan.columns if typed else ()))
        plan = plan.in_convention(Convention.parse(angles))
    # A tool that computes in radians may well log degrees, which the sizes then show.
    is_belied = tool.unit == "radians" and unit_by_size(sample.whole_rows(plan.columns)) == "degrees"
    return plan if is_belied or options.radians else replace(plan, units=plan.units or tool.unit)


def _writer_of(plan: Plan, options: ReadOptions) -> Tool | None:
    return TOOLS.get(options.tool or plan.producer or "")


def _storage(tool: Tool, first: str) -> Note:
    return Note(NoteKind.TOOLS_STORAGE, {"tool": tool.title, "first": first})


def _plan(tool: Tool, known: FileColumns, group: Group, convention: Convention | None) -> Plan:
    """The user's convention outranks the tool's, but named angles keep to their own axes."""
    said = {"tool": tool.title, "remark": known.remark, "role": known.negated}
    notes = [Note(NoteKind.TOOLS_REMARK if known.remark else NoteKind.TOOLS_NAMES, said)]
    if negated := tuple(n for n, role in zip(group, known.roles.split(), strict=True) if role == known.negated):
        notes.append(Note(NoteKind.SIGN_CHANGED, said))
    plan = Plan("euler", group, notes=tuple(notes), units=known.unit, negated=negated, producer=tool.name)
    plan = replace(plan, other_matrix=known.other_matrix)
    how, _, means = known.means.rpartition(" ")
    if means in ("rows", "columns"):
        columns = group if means == "rows" else tuple(group[n] for n in _TRANSPOSED)
        return replace(plan, kind="matrix", columns=columns, notes=(*notes, _storage(tool, means)))
    if means in ("rotvec", *QUATERNIONS):
        return replace(plan, kind=means)
    own = Convention.parse(means)
    # Most makers can be set to other orders, which the file's other columns may then show.
    plan = replace(plan, basis=Basis.CUSTOM if how and not convention else Basis.STATED)
    plan = replace(plan, flight=group if how == "flight" else (), by_axis=group if how == "axes" else ())
    if (
        convention
        and convention.intrinsic
        and not convention.preset
        and chain_of(convention).axes == chain_of(own).axes
    ):
        return replace(plan.in_convention(own), convention=convention)
    return plan.in_convention(convention or own)
