"""Finds each label a place by its point, where it hides no arrow, no ghost and no other label."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QRectF

from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import Mesh, circle
from gimbalviz.stage.gl.text_images import size_of
from gimbalviz.stage.picture import Label, Picture, Tag

_CELL = 0.11  # world units: how finely the things to keep clear of are sampled
_GAPS = np.array([0.35, 1.1, 2.0, 3.2, 4.8])  # from a point to its label, in type sizes
_NO_LEADER = 0.6
_MARGIN = 3  # pixels: what lies between the samples
_WAYS = np.tile(np.column_stack(circle(12)), (len(_GAPS), 1))
_WAY_GAPS = _GAPS.repeat(12)


class Placed(NamedTuple):
    """A label's place, in device pixels. One that had to move away has a leader back to its point."""

    tag: Tag
    type_size: int
    box: QRectF
    opacity: float = 1.0
    leader: QLineF | None = None


def arranged(picture: Picture, pixel_ratio: float) -> list[Placed]:
    """A place for each label and message. Earlier labels have the first choice."""
    projection = picture.projection
    type_size = round(projection.type_size * pixel_ratio)
    stage = np.array([projection.width, projection.height]) * pixel_ratio
    placed = _messages(picture, projection.width * pixel_ratio, projection.height * pixel_ratio, type_size)
    if not projection.roomy:
        type_size = round(0.9 * type_size)
    corner, free = projection.corner(), []
    for label in picture.labels:
        if not (label.in_corner or label.fixed):
            free.append(label)
            continue
        size = size_of(label.tag, type_size)
        centre = (corner if label.in_corner else projection).on_screen(label.at, label.place) * pixel_ratio
        left, top = np.clip(centre - np.divide(size, 2), 0, np.maximum(stage - size, 0)).round().tolist()
        box = QRectF(left, top, *size)
        if label.in_corner:
            box = _moved_clear(box, placed, QRectF(0, 0, *stage.tolist()), type_size)
        placed.append(Placed(label.tag, type_size, box, label.opacity))
    return placed + _beside_their_points(picture, free, placed, pixel_ratio, type_size) if free else placed


def _moved_clear(box: QRectF, placed: list[Placed], stage: QRectF, type_size: int) -> QRectF:
    """The box, or failing that the nearest copy of it on the stage that covers none of the others."""

    def is_clear(trial: QRectF) -> bool:
        return not any(trial.adjusted(3, 3, -3, -3).intersects(other.box) for other in placed)

    if is_clear(box):
        return box
    trials = (box.translated(*shift) for shift in (_WAYS * _WAY_GAPS[:, None] * type_size).round().tolist())
    return next((trial for trial in trials if stage.contains(trial) and is_clear(trial)), box)


def _messages(picture: Picture, width: float, height: float, type_size: int) -> list[Placed]:
    theme, placed = picture.theme, []
    hint = Tag(picture.hint, theme.text, theme.panel, theme.border, size=0.85) if picture.hint else None
    for tag, at_top in ((picture.banner, True), (hint, False)):
        if tag:
            fitted = max(int(type_size * min(1, (width - type_size) / size_of(tag, type_size)[0])), 1)
            across, down = size_of(tag, fitted)
            top = type_size // 2 if at_top else round(height) - down - type_size // 4
            placed.append(Placed(tag, fitted, QRectF((width - across) // 2, top, across, down)))
    return placed


def _beside_their_points(
    picture: Picture, labels: list[Label], fixed: list[Placed], pixel_ratio: float, type_size: int
) -> list[Placed]:
    projection = picture.projection
    stage = np.array([projection.width, projection.height]) * pixel_ratio
    places = [label.place for label in labels]
    points = projection.on_screen(np.array([label.at for label in labels]), places)[:, None] * pixel_ratio
    sizes = np.array([size_of(label.tag, type_size) for label in labels])[:, None]

    # Each label's choices: on its point, or with an edge at one of the gaps in one of the directions.
    to_edge = 1 / (np.abs(_WAYS) / (sizes / 2)).max(axis=-1)
    shifts = _WAYS * (to_edge + _WAY_GAPS * type_size)[..., None]
    wanted = np.concatenate([points, points + shifts], axis=1) - sizes / 2
    starts = np.clip(wanted, 0, np.maximum(stage - sizes, 0)).round()
    ends = starts + sizes

    outward = points - projection.centres[places][:, None] * pixel_ratio
    outward /= np.linalg.norm(outward, axis=-1, keepdims=True) + 1e-9
    costs = np.empty(starts.shape[:2])
    costs[:, 0] = [0 if label.may_cover_its_point else 1e4 for label in labels]
    costs[:, 1:] = 1 + _WAY_GAPS - 0.45 * (outward * _WAYS).sum(axis=-1)
    costs += np.abs(starts - wanted).sum(axis=-1) / type_size
    hidden = _cells_hidden(picture, starts / pixel_ratio - _MARGIN, ends / pixel_ratio + _MARGIN)
    costs += np.where(hidden, 8 + hidden, 0)

    def keep_off(box: QRectF) -> None:
        nonlocal costs
        across = (starts[..., 0] < box.right()) & (ends[..., 0] > box.left())
        costs = costs + 1e3 * (across & (starts[..., 1] < box.bottom()) & (ends[..., 1] > box.top()))

    for each in fixed:
        keep_off(each.box)
    placed = []
    for n, (label, (x, y)) in enumerate(zip(labels, points[:, 0].tolist(), strict=True)):
        if not (-0.05 * stage[0] < x < 1.05 * stage[0] and -0.05 * stage[1] < y < 1.05 * stage[1]):
            continue
        box = QRectF(*starts[n, costs[n].argmin()].tolist(), *sizes[n, 0].tolist())
        keep_off(box)
        leader = QLineF(x, y, min(max(x, box.left()), box.right()), min(max(y, box.top()), box.bottom()))
        far = leader.length() > _NO_LEADER * type_size
        placed.append(Placed(label.tag, type_size, box, label.opacity, leader if far else None))
    return placed


def _cells_hidden(picture: Picture, starts: Array, ends: Array) -> Array:
    """How much of what must be kept clear each box would cover, from running sums over a coarse grid."""
    projection = picture.projection
    cell = max(_CELL * projection.pixels_per_unit / 2, max(projection.width, projection.height) / 200)
    last = np.array([projection.width, projection.height]) // cell
    parts = [part for part in picture.parts if part.keep_clear]
    if not parts:
        return np.zeros(starts.shape[:2])
    clouds = [_samples(part.mesh) @ part.turn.T + part.at for part in parts]
    places = np.repeat([part.place for part in parts], list(map(len, clouds)))
    cells = np.clip(projection.on_screen(np.concatenate(clouds), places) // cell, 0, last).astype(int)
    grid = np.zeros((last + 2).astype(int), dtype=np.int32)
    grid[cells[:, 0] + 1, cells[:, 1] + 1] = 1
    sums = grid.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)
    (left, top), (right, bottom) = (np.clip(each // cell, 0, last).astype(int).T for each in (starts, ends))
    hidden: Array = sums[right + 1, bottom + 1] - sums[left, bottom + 1] - sums[right + 1, top] + sums[left, top]
    return hidden.T


@lru_cache(maxsize=64)
def _samples(mesh: Mesh) -> Array:
    """Points spread over a mesh. A rod has vertices only at its ends, so long edges are divided."""
    starts, ends = mesh.points[mesh.faces[:, 0]], mesh.points[mesh.faces[:, 2]]
    long = np.linalg.norm(ends - starts, axis=1) > 2 * _CELL
    along = np.linspace(0, 1, 24)[:, None, None]
    points = np.concatenate([mesh.points, (starts[long] + along * (ends[long] - starts[long])).reshape(-1, 3)])
    cells = np.rint(points / _CELL) @ (1, 1e3, 1e6)
    samples: Array = points[np.unique(cells, return_index=True)[1]]
    return samples
