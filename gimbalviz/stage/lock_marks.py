"""What the stage shows as lock nears, and at lock."""

from __future__ import annotations

from functools import cache

from gimbalviz.model.notation import factor, small_angle
from gimbalviz.model.readings import Readings
from gimbalviz.rotations.chain import INNER, OUTER, RING_NAMES
from gimbalviz.stage import hardware
from gimbalviz.stage.mesh import Mesh, curved_arrow, frame, rod
from gimbalviz.stage.picture import Finish, Part, Picture, Tag
from gimbalviz.stage.theme import LIGHT, Theme, mixed

_REACH = 2.86


@cache
def _axle(radius: float) -> Mesh:
    return rod(-_REACH, -1.1, radius) + rod(1.1, _REACH, radius) + rod(-1.1, 1.1, 0.024, sides=8)


@cache
def _curl() -> Mesh:
    return curved_arrow(0.42, 0.036, 270)


def add_lock_marks(picture: Picture, now: Readings) -> None:
    """The outer and inner axes fade in, and their rings gain an outline, until at lock they share one axle."""
    if not now.warning:
        return
    theme, axes, parts = picture.theme, now.gimbal.axes, picture.parts
    outline = theme.lock if now.locked else mixed(theme.stage, theme.lock, 0.6 * now.warning)
    opacity = min(1.0, 2.5 * now.warning)
    for ring, height in ((OUTER, 2.66), (INNER, 2.4)):
        name, colour = RING_NAMES[ring], theme.rings[ring]
        parts.append(Part(f"{name} halo", hardware.halo(ring), picture.part(f"{name} ring").turn, outline, Finish.FLAT))
        # Each curl shows the way that its angle grows, on the end of the axle that is in plain sight.
        along = frame(axes[ring] * now.chain.signs[ring])
        end = height * picture.lens.in_sight(axes[ring])
        parts.append(Part(f"{name} curl", _curl(), along, colour, opacity=opacity, at=end))
        if not now.locked:
            parts.append(Part(f"{name} axle", _axle(0.03), along, colour, opacity=opacity))
    if now.locked:
        picture.parts.append(Part("shared axle", _axle(0.062), frame(axes[OUTER]), theme.lock, Finish.FLAT))


def lock_banner(now: Readings, theme: Theme) -> Tag | None:
    if now.locked:
        detail = "The outer and inner rings turn about the same axis."
        if now.chain.repeated and not any(now.scene.angles):
            detail = f"{now.scene.convention.axes} starts locked: its first and last axes are the same."
        return Tag(f"GIMBAL LOCK: only {now.lock_equation} matters", "#ffffff", LIGHT.lock, size=1.25, detail=detail)
    if not now.warning:
        return None
    return Tag(
        f"{small_angle(now.distance, now.scene.radians)} from lock",
        theme.text,
        mixed(theme.panel, theme.lock, 0.28 * now.warning),
        mixed(theme.border, theme.lock, now.warning),
        size=1.1,
        detail=f"A ring may have to turn {factor(now.rate_factor)} as fast as the object.",
    )
