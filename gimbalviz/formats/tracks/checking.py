"""Tests a reading against the file's other columns, and adopts another one that clearly fits."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gimbalviz.formats.tracks.findings import Findings
from gimbalviz.formats.tracks.plan import Basis
from gimbalviz.formats.tracks.readings import Reading, all_readings
from gimbalviz.formats.tracks.witnesses import Witness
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

    reading: Reading
    order_shown: bool = False
    units_shown: bool = False
    direction_shown: bool = False


def sampled_runs(count: int) -> Indices:
    """Runs of neighbouring rows from all over a table, one run to a row."""
    run = min(max(count // 12, 2), _LONGEST_RUN, count)
    starts = np.unique(np.linspace(0, count - run, _MOST_RUNS).astype(np.intp))
    return starts[:, None] + np.arange(run)


def checked(
    first: Reading, units_stated: bool, witnesses: list[Witness], table: Array, choices: ReadOptions, findings: Findings
) -> Verdict:
    readings = all_readings(first)
    poses = [reading.matrices(table) for reading in readings]
    fitting, telling, against = set(range(len(readings))), [], {}
    for witness in witnesses:
        errors = np.array([witness.error(matrices) for matrices in poses])
        allowed = _CLEARLY * errors.min() + witness.margin
        if errors.min() <= witness.fit:
            telling.append(witness)
            fitting &= set(np.flatnonzero(errors <= allowed).tolist())
            if errors[0] > allowed:
                against[witness] = errors[0], witness.excused_error(poses[0]) <= allowed
        elif errors[0] > witness.gross:
            if witness.excused_error(poses[0]) > witness.gross / 2:
                against[witness] = errors[0], False
            else:
                findings.notes.append(f"The {witness.title} agree with the rotation only with other axes or signs.")
    if not telling and not against:
        return Verdict(first)

    ranked = sorted(fitting if telling else (), key=lambda n: (len(readings[n].differences(first)), n))
    if not ranked:
        _question(against, [], first, choices, findings)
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
        findings.notes.append(f"The {_titles(telling)} agree with this reading.")
        return verdict
    if choices.invert and best.differences(first) == ["inverted"]:
        return Verdict(first, verdict.order_shown, verdict.units_shown, direction_shown=True)
    unexplained = any(witness not in telling for witness in against)
    if rivals or unexplained or not _may_adopt(best, first, units_stated, against, choices):
        _question(against, [readings[n] for n in ranked], first, choices, findings)
        return Verdict(first)
    findings.notes.append(f"The {_titles(list(against))} fit only this reading: {', '.join(best.differences(first))}.")
    if choices.invert and best.inverted:  # The user has asked for the same, and it must not be done twice.
        return Verdict(Reading(best.plan, best.units), True, True, True)
    return verdict


def _may_adopt(
    best: Reading, first: Reading, units_stated: bool, against: dict[Witness, tuple[float, bool]], choices: ReadOptions
) -> bool:
    if (best.plan != first.plan and first.plan.basis is Basis.STATED) or (best.units != first.units and units_stated):
        return False
    if best.inverted != first.inverted:
        # Of two forms that are each other's inverse, either may be the wrong one.
        shown = any(not (excused or witness.kind) for witness, (_, excused) in against.items())
        return shown and not (choices.kind or choices.columns or choices.convention)
    doubted = first.plan.basis in (Basis.GUESS, Basis.NOTHING)
    return doubted or any(witness.same_axes or not excused for witness, (_, excused) in against.items())


def _question(
    against: dict[Witness, tuple[float, bool]],
    better: list[Reading],
    first: Reading,
    choices: ReadOptions,
    findings: Findings,
) -> None:
    if not against:
        return
    others = {", ".join(each.differences(first)): each.asked_for(first, choices) for each in better[:_MOST_OFFERED]}
    others.pop("", None)
    worst = max(error for error, _ in against.values())
    text = f"The {_titles(list(against))} disagree with this reading by about {worst:.0f}°, and it was kept."
    if others:
        name, changes = next(iter(others.items()))
        flags = {"kind": "--from", "convention": "--convention", "units": "--units"}
        options = [f"{flag} {changes[field]}" for field, flag in flags.items() if field in changes]
        if "columns" in changes:
            options.append(f"--columns {','.join(changes['columns'])}")
        if changes["invert"]:
            options.append("--invert")
        text += f" They fit another: {name} ({' '.join(options)})."
    others |= {
        f"the {each.title}": {"kind": each.kind, "columns": None, "source": None} for each in against if each.kind
    }
    findings.guess(text, None, others)


def _titles(witnesses: list[Witness]) -> str:
    return " and the ".join(witness.title for witness in witnesses)
