"""Draws a skeleton, and moves the gimbal onto one of its joints."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

import numpy as np

from gimbalviz.model.staging.illustration import Skeleton
from gimbalviz.stage.geometry.mesh import Mesh, ellipsoid, frame, lathe
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag

_REACH = 2.6
_GIMBAL_SCALE = 0.42
_LONGEST_NAME = 18
_NOT_ON_A_JOINT = ("shadow", "stand", "object", "strut")


@cache
def _bone() -> Mesh:
    mesh = lathe([(0, 0), (0.15, 1), (0.15, 1), (1, 0.25), (1, 0)], sides=6)
    # The shader stretches normals with the mesh, which would turn them all along the bone and leave it dark.
    return replace(mesh, normals=mesh.normals * (0.02, 1, 1))


@cache
def _ball() -> Mesh:
    return ellipsoid(1, 1, sides=10)


def put_on_skeleton(picture: Picture, skeleton: Skeleton) -> None:
    """The picture holds a gimbal at its origin. The bones that the joint turns are in the colour of what is meant."""
    theme, positions = picture.theme, _REACH * skeleton.positions
    centre, onto = positions[skeleton.chosen], _GIMBAL_SCALE * skeleton.mount
    picture.parts = [part for part in picture.parts if part.name not in _NOT_ON_A_JOINT]
    for part in (part for part in picture.parts if part.finish is not Finish.CORNER):
        part.turn, part.at = onto @ part.turn, centre + onto @ part.at
    for label in (label for label in picture.labels if not label.in_corner):
        label.at, label.may_cover_its_point = centre + onto @ label.at, False
    turned = {skeleton.chosen}
    for node, (parent, at) in enumerate(zip(skeleton.parents, positions, strict=True)):
        colour = theme.ghost if parent in turned else theme.stand
        turned |= {node} if parent in turned else set()
        if parent >= 0 and (length := float(np.linalg.norm(along := at - positions[parent]))) > 1e-6:
            girth = min(0.16 * length, 0.11)
            turn = frame(along / length) * (length, girth, girth)
            picture.parts.append(Part(f"bone {node}", _bone(), turn, colour, at=positions[parent]))
            if source := skeleton.sources[parent]:  # Its far end belongs to the next joint.
                picture.bones.append((source, positions[parent], positions[parent] + 0.8 * along))
        if source := skeleton.sources[node]:
            picture.parts.append(Part(f"joint {node}", _ball(), 0.055 * np.eye(3), theme.text, at=at))
            picture.bones.append((source, at, at))
    name = re.split("[/:|]", skeleton.sources[skeleton.chosen])[-1]  # The title has its animation and namespace.
    name = name if len(name) <= _LONGEST_NAME else f"…{name[1 - _LONGEST_NAME :]}"
    beside = centre + 2.3 * _GIMBAL_SCALE * picture.projection.right * (
        1 if centre @ picture.projection.right > 0 else -1
    )
    picture.labels.append(Label(Tag(name, theme.text, theme.panel, theme.border), beside))
