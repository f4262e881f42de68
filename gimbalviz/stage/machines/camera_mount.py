"""A camera on three motors, the target that flies over it, and what the camera sees."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, RING_NAMES
from gimbalviz.stage.geometry import objects
from gimbalviz.stage.geometry.hardware import FLOOR
from gimbalviz.stage.geometry.mesh import Mesh, box, frame, merged, paint, rod, tube
from gimbalviz.stage.machines.body import Body
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.projection import Extent

HALF_VIEW = 7.0  # degrees, across
_REACH = {OUTER: 1.75, MIDDLE: 1.15}
_SKY = 2.45
_PICTURE = 1.4, 1.15
_BESIDE_ITS_VIEW = Extent(7.7, 3.0, 2.85, places=((-1.35, 0.0), (2.25, -1.2)))
_DARK = paint("#39455c")


def _motor(at: float) -> Mesh:
    return rod(at - 0.16, at + 0.16, 0.3, sides=16) + rod(at - 0.2, at + 0.2, 0.14, _DARK)


@cache
def _arm(ring: int) -> Mesh:
    """From its own motor, on -x, round a corner to the next motor, on -y."""
    reach = _REACH[ring]
    along_y = box((0.08, reach / 2 + 0.08, 0.15)).moved(to=(-reach, -reach / 2, 0))
    along_x = box((reach / 2 + 0.08, 0.08, 0.15)).moved(to=(-reach / 2, -reach, 0))
    return merged([_motor(-reach - 0.1), along_y, along_x, rod(-reach - 0.6, -reach, 0.07, _DARK)])


@cache
def _cradle() -> Mesh:
    return _motor(-_REACH[MIDDLE] + 0.2) + rod(-_REACH[MIDDLE], -0.2, 0.09)


@cache
def _tripod() -> Mesh:
    top = np.array([0, 0, -2.1])
    feet = [np.array([1.1 * np.cos(turn), 1.1 * np.sin(turn), FLOOR]) - top for turn in np.radians([20, 140, 260])]
    legs = [rod(0, float(np.linalg.norm(foot)), 0.07).moved(frame(foot / np.linalg.norm(foot)), top) for foot in feet]
    return merged([*legs, rod(-0.12, 0.1, 0.34).moved(frame(np.array([0.0, 0, 1])), top)])


def _held(scene: Scene, pose: Array) -> tuple[Mesh, Array]:
    return objects.camera(), pose @ scene.chain.world.upright.T


def _parts(picture: Picture, scene: Scene, turns: Array, colours: tuple[str, ...]) -> tuple[list[Part], list[Array]]:
    """Its parts, and a point by each joint."""
    upright = scene.chain.world.upright
    upward = turns[OUTER] * (np.sign(turns[OUTER][:, 0] @ upright[2]), 1, 1)
    links = (upward, _arm(OUTER)), (turns[MIDDLE], _arm(MIDDLE)), (turns[INNER], _cradle())
    made = [
        Part(f"{name} link", mesh, turn, colour)
        for name, (turn, mesh), colour in zip(RING_NAMES, links, colours, strict=True)
    ]
    motors = [-turn[:, 0] * reach for (turn, _), reach in zip(links, (1.9, 1.3, 0.95), strict=True)]
    return [Part("stand", _tripod(), upright.T, picture.theme.stand), *made], motors


@cache
def _beam() -> Mesh:
    return merged([rod(start, start + 0.12, 0.02, sides=5) for start in np.arange(1.0, _SKY, 0.2)])


@cache
def _screen() -> tuple[Mesh, Mesh]:
    x, y = _PICTURE
    edges = [box((x, 0.04, 0.01)).moved(to=(0, side * y, 0)) for side in (1, -1)]
    edges += [box((0.04, y, 0.01)).moved(to=(side * x, 0, 0)) for side in (1, -1)]
    return box((x, y, 0.001)), merged([*edges, box((0.35, 0.012, 0.01)), box((0.012, 0.35, 0.01))])


def _add_target(picture: Picture, scene: Scene, illustration: Illustration) -> None:
    """The target with its path, and beside the mount what the camera sees of it."""
    pose, wanted, path = readings(scene).gimbal.pose, illustration.wanted, illustration.wanted_path
    if wanted is None:
        return
    theme, projection, upright = picture.theme, picture.projection, scene.chain.world.upright
    toward, _, above = upright @ wanted.T
    flying = 0.5 * frame(above, np.cross(toward, above))
    picture.parts += [
        Part("target", objects.aeroplane(), flying, theme.ghost, at=_SKY * toward, keep_clear=True),
        Part("line of sight", _beam(), frame(pose @ upright[0]), theme.text, Finish.FLAT),
    ]
    picture.labels.append(Label(Tag("target", theme.panel, theme.ghost, size=0.9), _SKY * toward))
    if path is not None and (line := tube(_SKY * path[:: len(path) // 60 + 1] @ upright[0], 0.015)):
        picture.parts.append(Part("target's path", line, np.eye(3), theme.ghost, Finish.FLAT))

    # The view is drawn as a screen that faces the viewer, with the camera's left on its left.
    seen = upright @ pose.T @ wanted @ upright.T
    ahead, left, up = seen[:, 0]
    spot = np.array([-left, up]) / max(ahead, 1e-6) * _PICTURE[0] / np.tan(np.radians(HALF_VIEW))
    in_view, facing = (
        bool((np.abs(spot) < _PICTURE).all()),
        np.column_stack([projection.right, projection.above, projection.towards]),
    )
    sky, border = _screen()
    picture.parts += [
        Part("view", sky, facing, theme.panel, Finish.BACKDROP, place=1),
        Part("view's frame", border, facing, theme.text if in_view else theme.lock, Finish.BACKDROP, place=1),
    ]
    if in_view:
        heading = np.array([-seen[1, 2], seen[2, 2], 0])
        heading /= np.linalg.norm(heading)
        turn = 0.6 * facing @ frame(heading, np.array([heading[1], -heading[0], 0]))  # Its belly is to the camera.
        picture.parts.append(
            Part("target in view", objects.aeroplane(), turn, theme.ghost, at=facing[:, :2] @ spot, place=1)
        )
    else:
        edge = spot / np.abs(spot / _PICTURE).max() * 0.4
        arrow = "→↗↑↖←↙↓↘"[round(np.arctan2(spot[1], spot[0]) / (np.pi / 4)) % 8]
        lost = Tag(f"target lost {arrow}", theme.panel, theme.lock, size=1.1)
        picture.labels.append(Label(lost, facing[:, :2] @ edge, place=1, fixed=True))
    off = short_angle(np.degrees(np.arccos(np.clip(ahead, -1, 1))), scene.radians)
    title = Tag("What the camera sees", theme.text, theme.panel, theme.border, detail=f"{off} off the target")
    picture.labels.append(Label(title, projection.above * (_PICTURE[1] + 0.45), place=1, fixed=True))


BODY = Body(_parts, _held, _add_target, extent_with_view=_BESIDE_ITS_VIEW)
