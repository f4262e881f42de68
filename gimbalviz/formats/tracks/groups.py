"""Finds every rotation that a table's header names."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from itertools import takewhile

from gimbalviz.formats.tracks import names as named
from gimbalviz.formats.tracks.layout import Layout
from gimbalviz.formats.tracks.names import Group
from gimbalviz.formats.tracks.plan import QUATERNIONS, SIZES, Basis, Plan
from gimbalviz.formats.tracks.sources import Picker
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import FLIGHT_NAMES, chain_of
from gimbalviz.rotations.convention import Convention

PHONE = Convention.parse("w3c")  # Rz(yaw) Rx(pitch) Ry(roll)
_FORM_NAMES = {3: "angles", 4: "quaternion", 9: "matrix"}


def named_rotations(layout: Layout, choices: ReadOptions) -> list[Plan]:
    """The surest forms first. No column serves twice."""
    names, kind = layout.names[: layout.columns], choices.kind
    quaternions = _quaternions(layout, names, kind) if kind in (None, *QUATERNIONS) else []
    plans = [plan for plan in quaternions if plan.basis is not Basis.NOTHING]
    if kind in (None, "matrix"):
        plans += _matrices(layout, names, kind)
    if kind == "rotvec":
        plans += [Plan(kind, group) for group in named.angles_by_axis(names)]
    if kind in (None, "euler"):
        plans += _angles(names, choices)
    plans += [plan for plan in quaternions if plan.basis is Basis.NOTHING]
    apart: list[Plan] = []
    used: set[int] = set()
    for plan in plans:
        if used.isdisjoint(plan.columns):
            apart.append(plan)
            used.update(plan.columns)
    return apart


def picked(plans: list[Plan], layout: Layout, picker: Picker) -> Plan:
    """The body's own rotation is obvious beside one that is wished for, and so is the one with the plainest name."""
    own = [plan for plan in plans if not _is_secondary(plan, layout)] or plans
    rivals = [plan for plan in own if SIZES[plan.kind] == SIZES[own[0].kind]]
    plain = [plan for plan in rivals if not owner(plan, layout)]
    best = plain[0] if len(plain) == 1 else own[0]
    own = [plan for plan in own if not (plan.by_axis and best.flight)]
    obvious = len(plain) == 1 or all(plan is best or is_second_form(plan, best, layout) for plan in own)
    aliases = [[*_names(plan, layout), " ".join(owner(plan, layout))] for plan in plans]
    return plans[picker.pick(_source_names(plans, layout), plans.index(best), obvious, aliases)]


def is_second_form(one: Plan, other: Plan, layout: Layout) -> bool:
    """Whether the two claim to be the same rotation."""
    if SIZES[one.kind] == SIZES[other.kind] or _is_secondary(one, layout) != _is_secondary(other, layout):
        return False
    owners = owner(one, layout), owner(other, layout)
    return owners[0] == owners[1] or not all(owners)


def owner(plan: Plan, layout: Layout) -> tuple[str, ...]:
    return named.owner(_names(plan, layout))


def flight_angles(group: Group, names: list[str], convention: Convention | None) -> Plan:
    """`group` is yaw, pitch and roll."""
    plan = Plan("euler", group, Basis.STATED if convention else Basis.CUSTOM, flight=group)
    if not _is_from_core_motion(names[group[2]], names):
        # Alone, attitude.roll is as likely to be an iPhone's as an autopilot's.
        if not convention and names[group[2]].startswith("attitude") and "rollspeed" not in "".join(names):
            plan = replace(plan, basis=Basis.GUESS)
        return plan.in_convention(convention or DEFAULT_CONVENTION)
    plan = replace(plan, units="radians" if "motion" in named.words(names[group[2]]) else None)
    if convention is None:
        return replace(
            plan.in_convention(PHONE), remark="These are an iPhone's names: pitch is about X, and roll about Y."
        )
    if convention == Convention(PHONE.axes, intrinsic=True):
        return replace(plan.in_convention(PHONE), convention=convention)
    return plan.in_convention(convention)


def axis_angles(group: Group, names: list[str], convention: Convention | None) -> Plan:
    """`group` is x, y and z."""
    plan = Plan("euler", group, Basis.STATED if convention else Basis.GUESS, by_axis=group)
    if names[group[0]] == "pose_Rx" and "pose_Tx" in names:  # OpenFace
        return replace(plan, units="radians").in_convention(convention or Convention("XYZ", intrinsic=True))
    return plan.in_convention(convention or DEFAULT_CONVENTION)


def _is_from_core_motion(roll: str, names: list[str]) -> bool:
    """Other makers also write attitude.roll, so a second of Apple's names must be there."""
    spelled = [" ".join(named.words(name)) for name in names]
    apples = any(re.search("user acceleration|rotation rate|gravity [xyz]", name) for name in spelled)
    return apples and bool({"attitude", "motion"} & set(named.words(roll)))


def _quaternions(layout: Layout, names: list[str], kind: str | None) -> list[Plan]:
    plans = [Plan("wxyz", group) for group in _lettered_quaternions(layout, names)]
    for group in named.numbered(names, 0, 4):
        if not (named.is_quaternion_name(names[group[0]]) and _has_values(layout, group)):
            continue
        if kind:
            plans.append(Plan(kind, group))
        elif "q" in named.words(names[group[0]]):
            plans.append(Plan("wxyz", group, Basis.CUSTOM, "Element 0 was taken for w (--from xyzw if it is x)."))
        else:  # An array that was written out, which is x, y, z, w as often as not.
            plans.append(Plan("wxyz", group, Basis.GUESS))
    from_one = [group for group in named.numbered(names, 1, 4) if layout.is_unit(group)]
    return plans + [Plan(kind or "wxyz", group, Basis.STATED if kind else Basis.NOTHING) for group in from_one]


def _lettered_quaternions(layout: Layout, names: list[str]) -> list[Group]:
    """A position's x, y and z can pass for a quaternion's, so those that best keep length 1 come first."""
    alike = named.quaternions(names)
    candidates = dict.fromkeys(alike + named.adjacent_quaternions(names))
    exact = [group for group in candidates if layout.is_unit(group, 1e-3)]
    if unit := exact + [group for group in candidates if group not in exact and layout.is_unit(group)]:
        return unit
    plain = [group for group in alike if named.is_quaternion_name(names[group[1]]) or max(group) - min(group) == 3]
    return [group for group in plain if _has_values(layout, group)]


def _matrices(layout: Layout, names: list[str], kind: str | None) -> list[Plan]:
    by_entry = named.matrices(names)
    if by_entry:
        sound = [group for group in by_entry if layout.is_rotation(group)]
        return [Plan("matrix", group) for group in sound or by_entry]
    groups = named.numbered(names, 0, 9) or named.numbered(names, 1, 9)
    basis = Basis.STATED if kind else Basis.GUESS
    return [Plan("matrix", group, basis) for group in groups if layout.is_rotation(group)]


def _angles(names: list[str], choices: ReadOptions) -> list[Plan]:
    convention = choices.convention or DEFAULT_CONVENTION
    chain, plans = chain_of(convention), []
    if set(chain.names) not in (set("xyz"), set(FLIGHT_NAMES)):
        plans += [Plan("euler", group, convention=convention) for group in named.angles(names, chain.names)]
    plans += [flight_angles(group, names, choices.convention) for group in named.angles(names, FLIGHT_NAMES)]
    if not chain.repeated:
        plans += [axis_angles(group, names, choices.convention) for group in named.angles_by_axis(names)]
    return plans


def _has_values(layout: Layout, group: Group) -> bool:
    """Empty or zero columns yield to angles. With no angles there, their values may yet begin further down."""
    return bool(len(layout.whole_rows(group))) or not named.angles(layout.names, FLIGHT_NAMES)


def _names(plan: Plan, layout: Layout) -> list[str]:
    return [layout.name(column) for column in sorted(plan.columns)]


def _is_secondary(plan: Plan, layout: Layout) -> bool:
    return all(map(named.is_secondary, _names(plan, layout)))


def _shared_start(names: list[str]) -> str:
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return "".join(letters[0] for letters in alike)


def _source_names(plans: list[Plan], layout: Layout) -> list[str]:
    """What a rotation's columns begin with, if that tells them apart, and otherwise the first column's name."""
    firsts = [_names(plan, layout)[0] for plan in plans]
    short = []
    for plan, first in zip(plans, firsts, strict=True):
        start = _shared_start(_names(plan, layout)).strip(" _.:[(")
        start = re.sub(r"[ _.:]+(?:q|quat|r|rot)$", "", start, flags=re.IGNORECASE)
        if plan.flight and first[len(start) :][:1].isalpha():  # DesRoll says more than Des.
            short.append(first)
        elif not owner(plan, layout):
            short.append(first if plan.flight else _FORM_NAMES[SIZES[plan.kind]])
        else:
            short.append(start if set(owner(plan, layout)) <= set(named.words(start)) else first)
    counts = Counter(short)
    names = [name if counts[name] == 1 else first for name, first in zip(short, firsts, strict=True)]
    counts = Counter(names)
    return [
        name if counts[name] == 1 else f"{name} #{min(plan.columns) + 1}"
        for name, plan in zip(names, plans, strict=True)
    ]
