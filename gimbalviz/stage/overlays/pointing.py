"""Lights the part of the stage that is pointed at, there or among the numbers."""

from __future__ import annotations

from functools import cache, lru_cache

from gimbalviz.model.readouts.readings import Readings
from gimbalviz.model.scene.scene import Overlay
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.stage.geometry.hardware import halo
from gimbalviz.stage.geometry.mesh import Mesh, arrow, frame, triad
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag

BODY_REACH = 1.36
_LIT_REACH = 2.5


def overlays_for(pointed: Pointed | None, now: Readings) -> frozenset[Overlay]:
    if pointed and pointed.kind == "body axis":  # Its numbers are its coordinates in the world.
        return frozenset({Overlay.BODY_AXES, Overlay.WORLD_AXES})
    if pointed and pointed.kind == "object":
        return frozenset({Overlay.BODY_AXES})
    if pointed and pointed.kind == "single turn":
        return frozenset({Overlay.TURN_AXIS})
    if pointed and pointed.kind == "solution":
        own = pointed.which == now.own_row
        return frozenset({Overlay.ANGLES} if own else {Overlay.ANGLES, Overlay.OTHER_SOLUTION})
    return frozenset()


def rings_for(pointed: Pointed | None) -> frozenset[int]:
    return frozenset({pointed.which} if pointed and pointed.kind == "ring" else ())


def light(picture: Picture, pointed: Pointed | None, now: Readings) -> None:
    if not pointed:
        return
    if pointed.kind == "solution":
        names = [f"{'' if pointed.which == now.own_row else 'other '}{name} ring" for name in RING_NAMES]
    else:
        names = {"ring": [f"{RING_NAMES[pointed.which]} ring"], "object": ["object"]}.get(pointed.kind, [])
    for part in [each for each in picture.parts if each.name in names]:
        mesh = _outline(part.mesh.simplest) if part.name == "object" else halo(RING_NAMES.index(part.name.split()[-2]))
        picture.parts.append(Part("highlight", mesh, part.turn, picture.theme.ghost, Finish.FLAT, place=part.place))


def add_body_axes(picture: Picture, now: Readings, pointed: Pointed | None) -> None:
    theme, pose = picture.theme, now.gimbal.pose
    picture.parts.append(Part("body axes", triad(BODY_REACH, 0.021), pose, theme.text, Finish.FLAT, keep_clear=True))
    for n, (letter, axis) in enumerate(zip("xyz", pose.T, strict=True)):
        if pointed == Pointed("body axis", n):
            picture.parts.append(Part("lit axis", _lit_arrow(), frame(axis), theme.ghost, keep_clear=True))
            tag = Tag(f"body {letter}", theme.panel, theme.ghost, size=1.1, detail=now.body_axis_words(n))
            picture.labels.insert(0, Label(tag, axis * _LIT_REACH))
        else:
            picture.labels.append(Label(Tag(letter, theme.text, theme.panel, theme.quiet, 0.9), axis * BODY_REACH))


@lru_cache(maxsize=8)
def _outline(mesh: Mesh) -> Mesh:
    return mesh.outline(0.035)


@cache
def _lit_arrow() -> Mesh:
    return arrow(0, _LIT_REACH, 0.05)
