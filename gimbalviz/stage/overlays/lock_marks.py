"""What the stage shows as lock nears, and at lock."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.readouts.notation import factor, small_angle
from gimbalviz.model.readouts.readings import WARNING_DISTANCE, Readings
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, RING_NAMES
from gimbalviz.stage.geometry import hardware
from gimbalviz.stage.geometry.mesh import TINTED, Mesh, curved_arrow, frame, merged, rod
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.theme import LIGHT, Theme, mixed

_REACH = 2.86
_SHEET = 2.3, 2.3
_EARLY = 50.0  # degrees from lock


@cache
def _axle(radius: float) -> Mesh:
    return rod(-_REACH, -1.1, radius) + rod(1.1, _REACH, radius) + rod(-1.1, 1.1, 0.024, sides=8)


@cache
def _curl() -> Mesh:
    return curved_arrow(0.42, 0.036, 270)


def add_lock_marks(picture: Picture, now: Readings, with_outlines: bool) -> None:
    """The outer and inner axes fade in, and their rings gain an outline, until at lock they share one axle."""
    if not now.warning:
        return
    theme, axes, parts = picture.theme, now.gimbal.axes, picture.parts
    outline = theme.lock if now.locked else mixed(theme.stage, theme.lock, 0.6 * now.warning)
    opacity = min(1.0, 2.5 * now.warning)
    for ring, height in ((OUTER, 2.66), (INNER, 2.4)):
        name, colour = RING_NAMES[ring], theme.rings[ring]
        if with_outlines:
            turn = picture.part(f"{name} ring").turn
            parts.append(Part(f"{name} halo", hardware.halo(ring), turn, outline, Finish.FLAT))
        # Each curl shows the way that its angle grows, on the end of the axle that is in plain sight.
        along = frame(axes[ring] * now.chain.signs[ring])
        end = height * picture.projection.in_sight(axes[ring])
        parts.append(Part(f"{name} curl", _curl(), along, colour, opacity=opacity, at=end, keep_clear=True))
        if not now.locked:
            parts.append(Part(f"{name} axle", _axle(0.03), along, colour, opacity=opacity))
    if now.locked:
        picture.parts.append(Part("shared axle", _axle(0.062), frame(axes[OUTER]), theme.lock, Finish.FLAT))


@cache
def _sheet() -> Mesh:
    x, y = _SHEET
    points = np.array([(x, y, 0), (-x, y, 0), (-x, -y, 0), (x, -y, 0)])
    return Mesh(points, points, np.broadcast_to(TINTED, (4, 4)), np.array([(0, 1, 2), (0, 2, 3)]))


@cache
def _sheet_edge() -> Mesh:
    x, y = _SHEET
    along = [rod(-x, x, 0.012, sides=4).moved(to=(0, side * y, 0)) for side in (1, -1)]
    across = [rod(-y, y, 0.012, sides=4).moved(frame(np.eye(3)[1]), (side * x, 0, 0)) for side in (1, -1)]
    return merged([*along, *across])


@cache
def _middle_axle() -> Mesh:
    return rod(-_SHEET[1], _SHEET[1], 0.024, sides=6)


def add_plane_of_axes(picture: Picture, now: Readings, early: bool) -> None:
    """Draw the plane that the axes fall into.

    The outer and middle axes always span it, and at lock the inner axis has fallen into it too.
    """
    strength = min(1.0, 2 * (1 - now.distance / (_EARLY if early else WARNING_DISTANCE)))
    if strength <= 0:
        return
    theme, projection, axes = picture.theme, picture.projection, now.gimbal.axes
    turn = frame(axes[OUTER], axes[MIDDLE])
    picture.parts += [
        Part("plane of axes", _sheet(), turn, theme.ghost, Finish.VEIL, 0.11 * strength),
        Part("plane's edge", _sheet_edge(), turn, theme.ghost, Finish.FLAT, 0.7 * strength),
        Part("middle axle", _middle_axle(), frame(axes[MIDDLE]), theme.rings[MIDDLE], opacity=strength),
    ]
    if projection.roomy and strength > 0.5:
        corners = _sheet().points @ turn.T
        text = "all three axes\nin one plane" if now.locked else "the axes are falling\ninto this plane"
        corner = corners[np.argmax(corners @ (projection.right - 0.6 * projection.above))]
        picture.labels.append(Label(Tag(text, theme.ghost, theme.panel, theme.ghost, 0.8), corner, strength))


def lock_banner(now: Readings, theme: Theme) -> Tag | None:
    if now.locked:
        detail = "The outer and inner rings turn about the same axis."
        if now.scene.machine.joints:
            names = now.chain.names
            detail = f"{names[now.chain.first].capitalize()} and {names[now.chain.last]} turn about the same axis."
        elif now.chain.repeated and not any(now.scene.angles):
            detail = f"{now.scene.convention.axes} starts locked: its first and last axes are the same."
        return Tag(f"GIMBAL LOCK: only {now.lock_equation} matters", "#ffffff", LIGHT.lock, size=1.25, detail=detail)
    if not now.warning:
        return None
    part = "joint" if now.scene.machine.joints else "ring"
    return Tag(
        f"{small_angle(now.distance, now.scene.radians)} from lock",
        theme.text,
        mixed(theme.panel, theme.lock, 0.28 * now.warning),
        mixed(theme.border, theme.lock, now.warning),
        size=1.1,
        detail=f"A {part} may have to turn {factor(now.rate_factor)} as fast as the object.",
    )
