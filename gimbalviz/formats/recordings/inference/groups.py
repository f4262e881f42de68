"""Finds every rotation that a table's header names."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from itertools import takewhile

import numpy as np

from gimbalviz.formats.recordings import names as named
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, SIZES, Basis, Plan
from gimbalviz.formats.recordings.inference.producers import producers_rotations
from gimbalviz.formats.recordings.inference.sources import SourceCandidate
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import FLIGHT_NAMES, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.table import TOOLS

_EXACT = 1e-3  # off length 1


def named_rotations(sample: Sample, options: ReadOptions) -> list[Plan]:
    """The surest forms first. No column serves twice."""
    names, kind = sample.names[: sample.columns], options.kind
    known = producers_rotations(sample, options)
    angles = {column for plan in known if plan.size == 3 for column in plan.columns}
    quaternions = _quaternions(sample, names, kind) if kind in (None, *QUATERNIONS) else []
    # FANUC's X, Y, Z, W are a position and an angle.
    quaternions = [plan for plan in quaternions if angles.isdisjoint(plan.columns) or sample.is_unit(plan.columns)]
    plans = [plan for plan in (*known, *quaternions) if plan.size == 4 and plan.basis is not Basis.NOTHING]
    plans += [plan for plan in known if plan.size == 9 or plan.other_matrix]
    if kind in (None, "matrix"):
        plans += _matrices(sample, names, kind)
    plans += known
    if kind in (None, "rotvec"):
        plans += [Plan("rotvec", group) for group in named.by_axis(names) if "rotvec" in words(names[group[0]])]
    if kind == "rotvec":
        plans += [Plan(kind, group) for group in named.angles_by_axis(names)]
    if kind in (None, "euler"):
        plans += _angles(names, options)
    plans += [plan for plan in quaternions if plan.basis is Basis.NOTHING]
    apart: list[Plan] = []
    used: set[int] = set()
    for plan in plans:
        if used.isdisjoint(plan.columns):
            apart.append(plan)
            used.update(plan.columns)
    return apart


def candidates_of(plans: list[Plan], sample: Sample) -> list[SourceCandidate]:
    """The one with the plainest name is obvious, and so is one of which the others are only second forms."""
    own = [plan for plan in plans if not _is_secondary(plan, sample)] or plans
    own = [plan for plan in own if plan.producer] if own[0].producer else own
    plain = [plan for plan in own if plan.size == own[0].size and not owner(plan, sample)]
    best = plain[0] if len(plain) == 1 else own[0]
    rivals = [plan for plan in own if not (len(plain) == 1 or (plan.by_axis and best.flight))]
    rivals = [plan for plan in rivals if not is_second_form(plan, best, sample)]
    return [
        SourceCandidate(
            name,
            rank=0 if plan is best or plan in rivals else 1,
            preference=(plan is not best,),
            aliases=(*_names(plan, sample), " ".join(owner(plan, sample))),
            is_secondary=_is_secondary(plan, sample) or bool(best.producer and plan not in own),
        )
        for name, plan in zip(_source_names(plans, sample), plans, strict=True)
    ]


def is_second_form(one: Plan, other: Plan, sample: Sample) -> bool:
    """Whether the two claim to be the same rotation."""
    if SIZES[one.kind] == SIZES[other.kind] or _is_secondary(one, sample) != _is_secondary(other, sample):
        return False
    if (one.other_matrix or other.other_matrix) and "matrix" in (one.kind, other.kind):
        return False
    owners = owner(one, sample), owner(other, sample)
    return owners[0] == owners[1] or not all(owners)


def owner(plan: Plan, sample: Sample) -> tuple[str, ...]:
    return named.owner(_names(plan, sample))


def flight_angles(group: Group, names: list[str], convention: Convention | None) -> Plan:
    """`group` is yaw, pitch and roll."""
    plan = Plan("euler", group, Basis.STATED if convention else Basis.CUSTOM, flight=group)
    # Alone, attitude.roll is as likely to be an iPhone's as an autopilot's.
    if not convention and names[group[2]].startswith("attitude") and "rollspeed" not in "".join(names):
        plan = replace(plan, basis=Basis.GUESS)
    return plan.in_convention(convention or DEFAULT_CONVENTION)


def axis_angles(group: Group, convention: Convention | None) -> Plan:
    """`group` is x, y and z."""
    plan = Plan("euler", group, Basis.STATED if convention else Basis.GUESS, by_axis=group)
    return plan.in_convention(convention or DEFAULT_CONVENTION)


def _quaternions(sample: Sample, names: list[str], kind: str | None) -> list[Plan]:
    plans = [Plan("wxyz", group) for group in _lettered_quaternions(sample, names, kind)]
    for group in named.numbered(names, 0, 4):
        if not (named.is_quaternion_name(names[group[0]]) and _has_values(sample, group)):
            continue
        if kind:
            plans.append(Plan(kind, group))
        elif "q" in words(names[group[0]]):
            plans.append(Plan("wxyz", group, Basis.CUSTOM, (Note(NoteKind.ELEMENT_0_IS_W),)))
        else:  # An array that was written out, which is x, y, z, w as often as not.
            plans.append(Plan("wxyz", group, Basis.GUESS))
    from_one = [group for group in named.numbered(names, 1, 4) if sample.is_unit(group)]
    return plans + [Plan(kind or "wxyz", group, Basis.STATED if kind else Basis.NOTHING) for group in from_one]


def _lettered_quaternions(sample: Sample, names: list[str], kind: str | None) -> list[Group]:
    """A position's x, y and z can pass for a quaternion's, so those that best keep length 1 come first."""
    alike = named.quaternions(names)
    candidates = dict.fromkeys(alike + named.adjacent_quaternions(names))
    exact = [group for group in candidates if sample.is_unit(group, _EXACT)]
    # Small positions keep length 1 nearly as well, so of those that share a w only the best is kept.
    best: dict[int, Group] = {}
    for group in sorted(exact, key=lambda each: sample.off_length_one(each).clip(max=_EXACT).mean()):
        best.setdefault(group[0], group)
    exact = [group for group in exact if group == best[group[0]]]
    if unit := exact + [group for group in candidates if group not in exact and sample.is_unit(group)]:
        return unit
    # Without the word, x, y, z, w may be a place and a width. A quaternion in a sensor's own counts keeps its length.
    bare = [group for group in alike if max(group) - min(group) == 3 and (kind or _keeps_its_length(sample, group))]
    plain = [group for group in alike if named.is_quaternion_name(names[group[1]]) or group in bare]
    return [group for group in plain if _has_values(sample, group)]


def _keeps_its_length(sample: Sample, group: Group) -> bool:
    lengths = np.linalg.norm(sample.whole_rows(group), axis=1)
    return not len(lengths) or bool(np.isclose(lengths, np.median(lengths), rtol=0.02, atol=0).mean() > 0.7)


def _matrices(sample: Sample, names: list[str], kind: str | None) -> list[Plan]:
    by_entry = named.matrices(names)
    if by_entry:
        sound = [group for group in by_entry if sample.is_rotation(group)]
        return [Plan("matrix", group) for group in sound or by_entry]
    groups = named.numbered(names, 0, 9) or named.numbered(names, 1, 9)
    basis = Basis.STATED if kind else Basis.GUESS
    return [Plan("matrix", group, basis) for group in groups if sample.is_rotation(group)]


def _angles(names: list[str], options: ReadOptions) -> list[Plan]:
    tool = TOOLS.get(options.tool or "")
    convention = options.convention or (Convention.parse(tool.name) if tool and tool.preset else DEFAULT_CONVENTION)
    chain, plans = chain_of(convention), []
    if set(chain.names) not in (set("xyz"), set(FLIGHT_NAMES)):
        plans += [Plan("euler", group, convention=convention) for group in named.angles(names, chain.names)]
    plans += [flight_angles(group, names, options.convention) for group in named.angles(names, FLIGHT_NAMES)]
    # Their initials say enough only side by side, since y is also an axis.
    initials = [(y, p, r) for y, p, r in named.alike_but_for(names, list("ypr")) if abs(y - p) == abs(r - p) == 1]
    plans += [flight_angles(group, names, options.convention) for group in initials]
    if not chain.repeated:
        basis = Basis.STATED if options.convention else Basis.GUESS  # Mechanics has other meanings for these three.
        greek = named.angles(names, ("psi", "theta", "phi"))
        plans += [replace(flight_angles(group, names, options.convention), basis=basis) for group in greek]
        plans += [axis_angles(group, options.convention) for group in named.angles_by_axis(names)]
    return plans


def _has_values(sample: Sample, group: Group) -> bool:
    """Empty or zero columns yield to angles. With no angles there, their values may yet begin further down."""
    return bool(len(sample.whole_rows(group))) or not named.angles(sample.names, FLIGHT_NAMES)


def _names(plan: Plan, sample: Sample) -> list[str]:
    return [sample.name(column) for column in sorted(plan.columns)]


def _is_secondary(plan: Plan, sample: Sample) -> bool:
    return all(map(named.is_secondary, _names(plan, sample)))


def _shared_start(names: list[str]) -> str:
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return "".join(letters[0] for letters in alike)


def _source_names(plans: list[Plan], sample: Sample) -> list[str]:
    """What a rotation's columns begin with, if that tells them apart, and otherwise the first column's name."""
    firsts = [_names(plan, sample)[0] for plan in plans]
    short = []
    for plan, first in zip(plans, firsts, strict=True):
        start = _shared_start(_names(plan, sample)).strip(" _.:[(")
        start = re.sub(r"[ _.:]+(?:q|quat|r|rot)$", "", start, flags=re.IGNORECASE)
        if plan.flight and first[len(start) :][:1].isalpha():  # DesRoll says more than Des.
            short.append(first)
        elif not owner(plan, sample):
            short.append(first if plan.flight else plan.form)
        else:
            short.append(start if set(owner(plan, sample)) <= set(words(start)) else first)
    counts = Counter(short)
    names = [name if counts[name] == 1 else first for name, first in zip(short, firsts, strict=True)]
    counts = Counter(names)
    return [
        name if counts[name] == 1 else f"{name} #{min(plan.columns) + 1}"
        for name, plan in zip(names, plans, strict=True)
    ]
