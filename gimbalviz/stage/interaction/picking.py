"""Finds what lies under the pointer, by casting a ray."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.stage.geometry.hardware import RING_RADII
from gimbalviz.stage.geometry.mesh import circle
from gimbalviz.stage.overlays.pointing import BODY_REACH
from gimbalviz.stage.picture import Part, Picture

OBJECT = 3  # follows the three rings
_HOOP = np.column_stack([*circle(240), np.zeros(240)])
_RING_GRIP = 0.12
_SPARE_PIXELS = 5


class Hold(NamedTuple):
    what: int
    point: Array


def pick(picture: Picture, pointer: Array) -> Hold | None:
    """The nearest thing that the ray hits; failing that, the nearest that it only just misses."""
    parts = {part.name: part for part in picture.parts}
    if "object" not in parts or not picture.can_be_held:
        return None
    eye, direction = picture.projection.ray(pointer)
    if "outer ring" not in parts:  # A machine is held by what it carries.
        solid = parts.get("hull", parts["object"])
        depth = min(_depth_of_hit(solid, eye, direction), _depth_within(parts["object"].points(), 0.1, eye, direction))
        return None if np.isinf(depth) else Hold(OBJECT, eye + depth * direction)
    clouds = [
        _HOOP * radius @ parts[f"{name} ring"].turn.T for name, radius in zip(RING_NAMES, RING_RADII, strict=True)
    ]
    spare = _SPARE_PIXELS / picture.projection.pixels_per_unit
    hits = [(_depth_of_hit(parts["object"], eye, direction), OBJECT)]
    hits += [(_depth_within(cloud, _RING_GRIP, eye, direction), ring) for ring, cloud in enumerate(clouds)]
    if np.isinf(min(hits)[0]):
        hits = [(_depth_within(parts["object"].points(), 2 * spare, eye, direction), OBJECT)]
        hits += [(_depth_within(cloud, _RING_GRIP + spare, eye, direction), ring) for ring, cloud in enumerate(clouds)]
    depth, what = min(hits)
    return None if np.isinf(depth) else Hold(what, eye + depth * direction)


def _depth_within(points: Array, reach: float, eye: Array, direction: Array) -> float:
    offsets = points - eye
    depths = offsets @ direction
    return float(depths[(offsets**2).sum(axis=1) - depths**2 < reach**2].min(initial=np.inf))


def _depth_of_hit(part: Part, eye: Array, direction: Array) -> float:
    a, b, c = (part.points() - eye)[part.mesh.simplest.faces.T]
    # The ray passes through a triangle where it is on the same side of all three edges.
    sides = np.array([np.cross(one, other) @ direction for one, other in ((b, c), (c, a), (a, b))])
    hit = (sides < 0).all(axis=0) | (sides > 0).all(axis=0)
    depths = (sides[:, hit] * (np.array([a[hit], b[hit], c[hit]]) @ direction)).sum(axis=0) / sides[:, hit].sum(axis=0)
    return float(depths.min(initial=np.inf))


def body_axis_at(picture: Picture, pointer: Array) -> int | None:
    """The body axis whose arrowhead is under the pointer."""
    for part in picture.parts:
        if part.name == "body axes":
            gaps = np.linalg.norm(picture.projection.on_screen(part.turn.T * 0.92 * BODY_REACH) - pointer, axis=1)
            return int(gaps.argmin()) if gaps.min() < 0.2 * picture.projection.pixels_per_unit else None
    return None


def joint_at(picture: Picture, pointer: Array) -> str | None:
    """The joint that is under the pointer, or that turns the bone that is."""
    if not picture.bones:
        return None
    starts, ends = (picture.projection.on_screen(np.array([bone[n] for bone in picture.bones])) for n in (1, 2))
    along = ends - starts
    parts = (((pointer - starts) * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9)).clip(0, 1)
    apart = np.linalg.norm(starts + parts[:, None] * along - pointer, axis=1)
    return picture.bones[int(apart.argmin())][0] if apart.min() < picture.projection.type_size else None
