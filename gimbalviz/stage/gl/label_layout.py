"""Finds each label a place by its point, where it hides no arrow, no ghost and no other label."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable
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
_STEP_ASIDE = 0.5  # type sizes a frame
_NUMBER = re.compile(r"[-−+.,\d]")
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
    if not free:
        return placed
    points = projection.on_screen(np.array([each.at for each in free]), [each.place for each in free]) * pixel_ratio
    keys = _keys(free)
    known = {key: picture.label_offsets[key] for key in keys if picture.in_motion and key in picture.label_offsets}
    if len(known) < len(keys):
        offsets = _best_offsets(picture, free, points[:, None], placed, pixel_ratio, type_size)
        known = dict(zip(keys, offsets, strict=True)) | known
    picture.label_offsets.clear()
    across, down = stage.tolist()
    for label, key, (x, y) in zip(free, keys, points.tolist(), strict=True):
        (width, height), (right, below) = size_of(label.tag, type_size), known[key]
        box = QRectF(x + right - width / 2, y + below - height / 2, width, height)
        if picture.in_motion:
            below += _step_aside(box, placed, type_size)
        picture.label_offsets[key] = right, below
        if -0.05 * across < x < 1.05 * across and -0.05 * down < y < 1.05 * down:
            left, top = min(box.left(), across - width), min(y + below - height / 2, down - height)
            box.moveTo(round(max(left, 0)), round(max(top, 0)))
            leader = QLineF(x, y, min(max(x, box.left()), box.right()), min(max(y, box.top()), box.bottom()))
            far = leader.length() > _NO_LEADER * type_size
            placed.append(Placed(label.tag, type_size, box, label.opacity, leader if far else None))
    return placed


def _keys(labels: list[Label]) -> list[Hashable]:
    """What tells each label from the others from one frame to the next, while its numbers change."""
    kinds = [(label.place, label.tag.backing, _NUMBER.sub("", label.tag.text)) for label in labels]
    return [(kind, kinds[:n].count(kind)) for n, kind in enumerate(kinds)]


def _step_aside(box: QRectF, placed: list[Placed], type_size: int) -> float:
    """A small step down or up, out from under another label. It takes a few frames to get clear, and so never hops."""
    for other in placed:
        if depth := box.intersected(other.box).height():
            return math.copysign(min(depth + 1, _STEP_ASIDE * type_size), box.center().y() - other.box.center().y())
    return 0.0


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
            top = type_size // 5 if at_top else round(height) - down - type_size // 4
            left = (width - across) // 2 if at_top else type_size // 4  # The middle of the bottom is the stand's.
            placed.append(Placed(tag, fitted, QRectF(left, top, across, down)))
    return placed


def _best_offsets(
    picture: Picture, labels: list[Label], points: Array, fixed: list[Placed], pixel_ratio: float, type_size: int
) -> list[tuple[float, float]]:
    """From each label's point to its centre."""
    projection = picture.projection
    stage = np.array([projection.width, projection.height]) * pixel_ratio
    places = [label.place for label in labels]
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
    offsets = []
    for n, (x, y) in enumerate(points[:, 0].tolist()):
        box = QRectF(*starts[n, costs[n].argmin()].tolist(), *sizes[n, 0].tolist())
        keep_off(box)
        offsets.append((box.center().x() - x, box.center().y() - y))
    return offsets


def _cells_hidden(picture: Picture, starts: Array, ends: Array) -> Array:
    """How much of what must be kept clear each box would cover, from running sums over a coarse grid."""
    projection = picture.projection
    cell = max(_CELL * projection.pixels_per_unit / 2, max(projection.width, projection.height) / 200)
    last = np.array([projection.width, projection.height]) // cell
    parts = [part for part in picture.parts if part.keep_clear]
    if not parts:
        return np.zeros(starts.shape[:2])
    clouds = [_samples(part.mesh.simplest) @ part.turn.T + part.at for part in parts]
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
