"""Tests a reading against the file's other columns, and adopts another one that clearly fits."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from gimbalviz.formats.recordings.findings import Findings
from gimbalviz.formats.recordings.inference.cross_checks import CrossCheck
from gimbalviz.formats.recordings.inference.interpretations import Interpretation, all_interpretations
from gimbalviz.formats.recordings.inference.plan import Basis
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.rotations.axis_angle import angle_between

_MOST_RUNS, _LONGEST_RUN = 150, 8
_CLEARLY = 2.5  # times the best reading's error
_ALIKE = 1.0  # degrees between two readings that come to the same
_MOST_OFFERED = 3


@dataclass(frozen=True)
class Verdict:
    """The reading to use, and what the file's other columns have shown to be right about it."""

    reading: Interpretation
    order_shown: bool = False
    units_shown: bool = False
    direction_shown: bool = False


def sampled_runs(count: int) -> Indices:
    """Runs of neighbouring rows from all over a table, one run to a row."""
    run = min(max(count // 12, 2), _LONGEST_RUN, count)
    starts = np.unique(np.linspace(0, count - run, _MOST_RUNS).astype(np.intp))
    return starts[:, None] + np.arange(run)


def checked(
    first: Interpretation,
    units_stated: bool,
    checks: list[CrossCheck],
    table: Array,
    options: ReadOptions,
    findings: Findings,
) -> Verdict:
    readings = all_interpretations(first)
    poses = [reading.matrices(table) for reading in readings]
    fitting, telling, against = set(range(len(readings))), [], {}
    for check in checks:
        errors = np.array([check.error(matrices) for matrices in poses])
        allowed = _CLEARLY * errors.min() + check.margin
        if errors.min() <= check.fit:
            telling.append(check)
            fitting &= set(np.flatnonzero(errors <= allowed).tolist())
            if errors[0] > allowed:
                against[check] = errors[0], check.excused_error(poses[0]) <= allowed
        elif errors[0] > check.gross:
            if check.excused_error(poses[0]) > check.gross / 2:
                against[check] = errors[0], False
            else:
                findings.note(NoteKind.CHECK_HAS_OTHER_AXES, check=check.title)
    if not telling and not against:
        return Verdict(first)

    ranked = sorted(fitting if telling else (), key=lambda n: (len(readings[n].differences(first)), n))
    if not ranked:
        _question(against, [], first, options, findings)
        return Verdict(first)
    best = readings[ranked[0]]
    rivals = [readings[n] for n in ranked if angle_between(poses[n], poses[ranked[0]]).mean() > _ALIKE]
    # A rival that is wrong in more ways than one is too far-fetched to leave a doubt.
    rivals = [each for each in rivals if len(each.differences(first)) <= max(len(best.differences(first)), 1)]
    verdict = Verdict(
        best,
        order_shown=all(rival.plan == best.plan for rival in rivals),
        units_shown=all(rival.units == best.units for rival in rivals),
        direction_shown=all(rival.inverted == best.inverted for rival in rivals),
    )
    if not against:
        findings.note(NoteKind.CHECKS_AGREE, checks=_titles(telling))
        return verdict
    if options.invert and best.differences(first) == ["inverted"]:
        return Verdict(first, verdict.order_shown, verdict.units_shown, direction_shown=True)
    unexplained = any(check not in telling for check in against)
    if rivals or unexplained or not _may_adopt(best, first, units_stated, against, options):
        _question(against, [readings[n] for n in ranked], first, options, findings)
        return Verdict(first)
    findings.note(NoteKind.CHECKS_DECIDED, checks=_titles(against), differences=best.differences(first))
    if options.invert and best.inverted:  # The user has asked for the same, and it must not be done twice.
        return Verdict(Interpretation(best.plan, best.units), True, True, True)
    return verdict


def _may_adopt(
    best: Interpretation,
    first: Interpretation,
    units_stated: bool,
    against: dict[CrossCheck, tuple[float, bool]],
    options: ReadOptions,
) -> bool:
    if (best.plan != first.plan and first.plan.basis is Basis.STATED) or (best.units != first.units and units_stated):
        return False
    if best.inverted != first.inverted:
        # Of two forms that are each other's inverse, either may be the wrong one.
        shown = any(not (excused or check.kind) for check, (_, excused) in against.items())
        return shown and not (options.kind or options.columns or options.convention)
    doubted = first.plan.basis in (Basis.GUESS, Basis.NOTHING)
    return doubted or any(check.same_axes or not excused for check, (_, excused) in against.items())


def _question(
    against: dict[CrossCheck, tuple[float, bool]],
    better: list[Interpretation],
    first: Interpretation,
    options: ReadOptions,
    findings: Findings,
) -> None:
    if not against:
        return
    others = {", ".join(each.differences(first)): each.asked_for(first, options) for each in better[:_MOST_OFFERED]}
    others.pop("", None)
    said = {"checks": _titles(against), "error": max(error for error, _ in against.values())}
    forms = {f"the {each.title}": {"kind": each.kind, "columns": None, "source": None} for each in against if each.kind}
    if others:
        name, changes = next(iter(others.items()))
        findings.guess(NoteKind.CHECKS_FIT_ANOTHER, {}, others | forms, other=name, changes=changes, **said)
    else:
        findings.guess(NoteKind.CHECKS_DISAGREE, {}, forms, **said)


def _titles(checks: Iterable[CrossCheck]) -> list[str]:
    return [check.title for check in checks]
