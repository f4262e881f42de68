"""The other solution, as a second gimbal. It cannot stand inside the first: its rings lie in the very same planes."""

from __future__ import annotations

from gimbalviz.model.readouts.notation import short_angle, short_angles
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.chain import MIDDLE, OUTER
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.rotations.limits import Candidate
from gimbalviz.stage.machines import assembly
from gimbalviz.stage.machines.body import body_of
from gimbalviz.stage.overlays import sweeps
from gimbalviz.stage.overlays.figures import add_title
from gimbalviz.stage.picture import Label, Picture, Tag


def add_other_solution(picture: Picture, now: Readings, with_angles: bool, with_travel: bool) -> None:
    scene, chain = now.scene, now.chain
    own, other = _candidates(now)
    angles = other.angles if with_travel and other else now.other_solution
    gimbal = Gimbal.at(angles, chain)
    assembly.add_machine(picture, scene, gimbal, picture.theme.rings, place=1)
    if with_travel and other:
        _add_verdict(picture, now, "the gimbal" if now.locked else _numbered(now, own), own, 0)
        _add_verdict(picture, now, f"the {scene.at_lock} policy" if now.locked else _numbered(now, other), other, 1)
        sweeps.add_travel(picture, scene.reference, angles, chain, scene.radians, 1, with_bars=True)
        sweeps.add_stops(picture, angles, chain, scene.limits, 1)
        return
    titles = scene.machine.solution_titles
    add_title(picture, titles[0], short_angles(scene.angles, scene.radians), 0, 1.05)
    add_title(picture, "another solution" if now.locked else titles[1], short_angles(angles, scene.radians), 1, 1.05)
    for ring in range(3) if with_angles else ():
        sweeps.add_angle(picture, angles, chain, ring, scene.radians, 1)
    if not with_angles and body_of(scene).has_rings:
        assembly.name_rings(picture, gimbal, chain, (OUTER, MIDDLE), 1, "turned over")


def add_own_travel(picture: Picture, now: Readings, with_bars: bool) -> None:
    scene, (own, _) = now.scene, _candidates(now)
    sweeps.add_travel(picture, scene.reference, own.angles, now.chain, scene.radians, 0, with_bars)
    sweeps.add_stops(picture, own.angles, now.chain, scene.limits, 0)


def _candidates(now: Readings) -> tuple[Candidate, Candidate]:
    """The gimbal's own solution, and the one that it is up against."""
    if now.locked:
        return now.own_candidate, now.candidates[0]
    own = now.solution_index(now.scene.angles)
    return now.candidates[own], now.candidates[1 - own]


def _numbered(now: Readings, candidate: Candidate) -> str:
    return f"solution {now.solution_index(candidate.angles) + 1}"


def _add_verdict(picture: Picture, now: Readings, name: str, candidate: Candidate, place: int) -> None:
    theme = picture.theme
    detail = f"distance {short_angle(candidate.distance, now.scene.radians)}"
    if not candidate.fits:
        tag = Tag(f"✗ {name}", theme.lock, theme.panel, theme.lock, 1.05, f"{detail}, but past a stop")
    elif candidate.angles == now.nearest:
        tag = Tag(f"★ {name}", theme.panel, theme.ghost, theme.ghost, 1.05, detail)
    else:
        tag = Tag(name, theme.text, theme.panel, theme.border, 1.05, detail)
    picture.labels.append(Label(tag, picture.projection.title_point(), place=place, fixed=True))
