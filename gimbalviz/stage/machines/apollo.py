"""Apollo: the gimbal inside out. The spacecraft turns outside, and the platform at the centre keeps to the stars."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.machines import apollo
from gimbalviz.model.readouts.readings import Readings, readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, OUTER, RING_NAMES
from gimbalviz.stage.geometry.mesh import Mesh, arrow, band, box, cone, ellipsoid, frame, lathe, merged, paint, rod
from gimbalviz.stage.machines.body import Body
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.projection import SPACECRAFT
from gimbalviz.stage.theme import LIGHT, Theme

_RADII = (0.62, 0.88, 1.14)  # from the platform outward
_BASE, _RIM, _NECK, _TOP = -1.25, 1.95, 1.55, 0.42
_SKY = 2.85
_STAR = np.array([-0.48, -0.64, 0.6])  # forward, left and up: behind, so that a drift from it is across the view
_SHIELD, _GLASS, _RED = map(paint, ("#8a6a4f", "#27405f", "#e0382c"))
_Z_TO_X = np.roll(np.eye(3), 1, axis=0)


def _hoop(at: float, radius: float, thickness: float) -> Mesh:
    return band(radius, thickness, thickness, np.arange(0, 361, 10.0), sides=5).moved(_Z_TO_X, (at, 0, 0))


@cache
def _hull() -> Mesh:
    return lathe([(_BASE - 0.3, 0), (_BASE - 0.22, 1.1), (_BASE, _RIM), (_NECK, _TOP), (_NECK, 0)], sides=32)


@cache
def _far_wall() -> Mesh:
    """The hull inside out, so that only its far side is drawn, as in a cutaway."""
    hull = _hull()
    shield = (hull.points[:, :1] < _BASE + 0.01) & (
        np.linalg.norm(hull.points[:, 1:], axis=1, keepdims=True) < _RIM - 0.01
    )
    return Mesh(hull.points, -hull.normals, np.where(shield, _SHIELD, paint("#f4f6fa")), hull.faces[:, ::-1])


@cache
def _model() -> Mesh:
    return _hull() + _craft()


@cache
def _ribs(thickness: float) -> Mesh:
    ribs = []
    for turn in np.radians([45, 135, 225, 315]):
        outward = np.array([0, np.cos(turn), np.sin(turn)])
        start, end = (np.array([at, 0, 0]) + radius * outward for at, radius in ((_BASE, _RIM), (_NECK, _TOP)))
        length = float(np.linalg.norm(end - start))
        ribs.append(rod(0, length, thickness, sides=5).moved(frame((end - start) / length), start))
    return merged([*ribs, _hoop(_BASE, _RIM, thickness), _hoop(_NECK, _TOP, thickness), rod(_NECK, 2.3, 2 * thickness)])


@cache
def _craft() -> Mesh:
    """Its ribs, heat shield's rim, two windows on top, and the docking tunnel with a red probe."""
    slope = frame(np.array([0.877, 0, -0.48]), np.array([0.0, 1, 0]))
    windows = [box((0.2, 0.14, 0.02), _GLASS).moved(slope, (0.55, side, 0.95)) for side in (0.2, -0.2)]
    tunnel = lathe(
        [(_NECK - 0.3, _TOP + 0.17), (_NECK, _TOP), (_NECK + 0.3, 0.36), (_NECK + 0.3, 0)], paint("#fbfcfe"), 18
    )
    probe = cone(_NECK + 0.3, 2.45, 0.2).painted(_RED)
    return merged([_ribs(0.02), _hoop(_BASE, _RIM, 0.11).painted(_SHIELD), *windows, tunnel, probe])


@cache
def _ring(which: int) -> Mesh:
    """One of the platform's gimbals. Its pins reach inward along x. The outermost is bolted to the spacecraft."""
    radius, inward = _RADII[which], (0.2, *_RADII)[which]
    pins = [rod(inward, radius, 0.04, sides=8), rod(-radius, -inward, 0.04, sides=8)]
    struts = [
        rod(*span, 0.03, sides=6).moved(frame(np.array([0.0, 1, 0]))) for span in ((radius, 1.27), (-1.27, -radius))
    ]
    return merged(
        [band(radius, 0.045, 0.075, np.arange(0, 361, 7.5), sides=6), *pins, *(struts if which == INNER else [])]
    )


@cache
def _platform() -> Mesh:
    return box((0.24, 0.24, 0.24)) + arrow(0, 2.2, 0.035).moved(frame(_STAR))


@cache
def _stars() -> Mesh:
    directions = np.random.default_rng(7).normal(size=(45, 3))
    spots = 3.3 * directions / np.linalg.norm(directions, axis=1, keepdims=True)
    return merged([ellipsoid(0.025, 0.025, sides=5).moved(to=spot) for spot in spots])


@cache
def _star() -> Mesh:
    return merged([cone(0, 0.3, 0.08).moved(frame(way)) for way in np.vstack([np.eye(3), -np.eye(3)])])


@cache
def _zones() -> Mesh:
    """Where the nose lights the lamp, at both ends of x."""
    along, across = 2.55 * np.cos(np.radians(apollo.LAMP)), 2.55 * np.sin(np.radians(apollo.LAMP))
    cap = lathe([(along, across), (2.5, 0.5), (2.55, 0)], sides=24)
    return cap + cap.moved(np.diag([-1.0, 1, 1]))


def _facing(scene: Scene, pose: Array) -> Array:
    """The turn of the spacecraft's mesh at a pose. The spacecraft's long axis is the last one of the chain."""
    chain = scene.chain
    axis = np.eye(3)[chain.axes[INNER]]
    up = next(each for each in chain.world.upright[::-1] if not each @ axis)
    return pose @ frame(axis, np.cross(up, axis))


def _held(scene: Scene, pose: Array) -> tuple[Mesh, Array]:
    return _craft(), _facing(scene, pose)


def _parts(picture: Picture, scene: Scene, turns: Array, colours: tuple[str, ...]) -> tuple[list[Part], list[Array]]:
    """Its parts, and a point by each joint."""
    theme, chain, lost = picture.theme, scene.chain, apollo.is_lost(scene)
    pose, carried = readings(scene).gimbal.pose, apollo.platform(scene)
    made = [Part(f"{name} link", _ring(ring), turns[ring], colours[ring]) for ring, name in enumerate(RING_NAMES)]
    made += [
        Part(
            "platform",
            _platform(),
            carried @ chain.world.upright.T,
            theme.lock if lost else theme.text,
            keep_clear=True,
        ),
        Part("stars", _stars(), chain.world.upright.T, theme.quiet, Finish.FLAT),
        Part("hull", _far_wall(), _facing(scene, pose), theme.stand),
        Part("lock zones", _zones(), frame(np.eye(3)[chain.axes[OUTER]]), theme.lock, Finish.VEIL, 0.4),
    ]
    return made, [turn @ (0.7, -0.7, 0) * radius for turn, radius in zip(turns, _RADII, strict=True)]


def _add_flight_marks(picture: Picture, scene: Scene, illustration: Illustration) -> None:
    theme, star, lost = picture.theme, _STAR @ scene.chain.world.upright, apollo.is_lost(scene)
    text = "the platform has left its star" if lost else "the platform keeps to its star"
    picture.labels.append(Label(Tag(text, theme.panel, theme.lock if lost else theme.accent, size=0.9), _SKY * star))
    picture.parts.append(
        Part("guide star", _star(), np.eye(3), "#e8a800", Finish.FLAT, at=_SKY * star, keep_clear=True)
    )
    zone = 2.55 * picture.projection.in_sight(np.eye(3)[scene.chain.axes[OUTER]])
    for end in (zone, -zone):
        picture.labels.append(Label(Tag("lock: keep the nose out", theme.lock, theme.panel, theme.lock, 0.85), end))
    nose = 2.2 * _facing(scene, readings(scene).gimbal.pose)[:, 0]
    picture.labels.append(Label(Tag("nose", theme.text, theme.panel, theme.border, 0.85), nose))
    if illustration.wanted is not None:
        turn = _facing(scene, illustration.wanted)
        at = 2.55 * turn[:, 0]
        picture.parts.append(
            Part("ghost wanted", _model(), 0.2 * turn, theme.ghost, Finish.GHOST, at=at, keep_clear=True)
        )
        picture.labels.append(Label(Tag("wanted", theme.panel, theme.ghost, size=0.9), at))


def _lamp(now: Readings, theme: Theme) -> Tag | None:
    scene = now.scene
    if apollo.is_lost(scene):
        return Tag(
            "NO ATT", "#ffffff", LIGHT.lock, size=1.4, detail="Past 85° the alignment is lost, until it is realigned."
        )
    if now.distance < apollo.LAMP:
        return Tag(
            "GIMBAL LOCK", "#1a202c", "#ffd23f", size=1.4, detail="The lamp lights when the middle angle passes 70°."
        )
    if arrival := apollo.arrival(scene):
        return Tag(arrival, theme.panel, theme.ring_text[INNER], size=1.2)
    return None


BODY = Body(_parts, _held, _add_flight_marks, _lamp, SPACECRAFT, has_floor=False, has_room_beside=False)
