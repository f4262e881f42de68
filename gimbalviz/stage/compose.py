"""Turns a scene into a picture."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from gimbalviz.model.readouts.readings import Readings, readings
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.model.staging.marks import NO_MARKS, Pointed, StageMarks
from gimbalviz.model.tabs import RECORDING, overlays_of
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER
from gimbalviz.rotations.world import World
from gimbalviz.stage.geometry.mesh import triad
from gimbalviz.stage.machines import assembly
from gimbalviz.stage.machines.body import body_of
from gimbalviz.stage.overlays import other_solution, pointing, sweeps, switchable
from gimbalviz.stage.overlays.figures import (
    add_active_axis,
    add_cloud,
    add_ghost,
    add_path,
    add_standing,
    add_trail,
)
from gimbalviz.stage.overlays.lock_marks import add_lock_marks, add_plane_of_axes
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.projection import (
    GIMBAL_OVER_BARS,
    OBJECT_OVER_AXES,
    OBJECT_WITH_ARROWS,
    TITLED_GIMBAL,
    TITLED_OBJECT,
    Extent,
    Projection,
)
from gimbalviz.stage.theme import Theme, mixed

_BESIDE = (Overlay.OTHER_SOLUTION, Overlay.RATES, Overlay.MIRRORS, Overlay.DIAL)
_RINGS = frozenset({OUTER, MIDDLE, INNER})


def compose(
    scene: Scene,
    theme: Theme,
    width: int,
    height: int,
    illustration: Illustration = NOTHING,
    marks: StageMarks = NO_MARKS,
    least_type: float = 12.0,
) -> Picture:
    now, body = readings(scene), body_of(scene)
    shown = overlays_of(scene) | pointing.overlays_for(marks.pointed, now)
    # One thing at a time can stand beside the machine.
    with_view = body.extent_with_view if illustration.wanted is not None else None
    beside = [each for each in _BESIDE if each in shown and body.has_room_beside and not with_view]
    shown = shown - set(_BESIDE) | set([Overlay.RATES] if scene.page == "rates" and beside else beside[:1])
    figures, extent = (2, with_view) if with_view else _figures(illustration, shown, body.extent)
    projection = Projection(scene.camera, now.chain.world, width, height, figures, extent, least_type)
    picture = Picture(theme, projection, banner=None if illustration.lineup else body.banner(now, theme))
    picture.can_be_held = not illustration.lineup and scene.tab != RECORDING
    if illustration.caption and not (illustration.yields_to_lock and picture.banner):
        picture.banner = Tag(illustration.caption, theme.text, theme.panel, theme.quiet, 1.15, illustration.detail)
    if projection.extent not in (
        GIMBAL_OVER_BARS,
        OBJECT_WITH_ARROWS,
        OBJECT_OVER_AXES,
    ):  # These need the corner, or have axes.
        _add_world_axes(picture, now.chain.world)
    for place, figure in enumerate(illustration.lineup):
        add_standing(picture, scene, figure, place)
    if not illustration.lineup:
        _add_gimbal(picture, now, shown, marks)
        _add_additions(picture, now, shown, illustration, marks)
        pointing.light(picture, marks.pointed or (Pointed("object") if illustration.lit_object else None), now)
    return picture


def contact_strip(scene: Scene, poses: Array, theme: Theme, side: int) -> Picture:
    """The object alone in each pose, in squares side by side."""
    projection = Projection(replace(scene.camera, zoom=1.0), scene.chain.world, side * len(poses), side)
    projection.pixels_per_unit = 0.45 * side
    projection.centres = np.array([(side * (n + 0.5), side / 2) for n in range(len(poses))])
    parts = [assembly.object_part("object", scene, pose, theme.fin, place) for place, pose in enumerate(poses)]
    return Picture(theme, projection, parts)


def _figures(illustration: Illustration, shown: frozenset[Overlay], alone: Extent) -> tuple[int, Extent]:
    """How many figures there are, and what each takes up."""
    if kinds := {arrow.kind for figure in illustration.lineup for arrow in figure.arrows}:
        return len(illustration.lineup), OBJECT_OVER_AXES if "world" in kinds else OBJECT_WITH_ARROWS
    if illustration.lineup:
        return len(illustration.lineup), TITLED_GIMBAL if illustration.lineup[0].angles else TITLED_OBJECT
    if Overlay.OTHER_SOLUTION in shown:
        return 2, GIMBAL_OVER_BARS if Overlay.RING_TRAVEL in shown else TITLED_GIMBAL
    return (2, TITLED_GIMBAL) if shown.intersection(_BESIDE) else (1, alone)


def _add_gimbal(picture: Picture, now: Readings, shown: frozenset[Overlay], marks: StageMarks) -> None:
    theme, scene, has_rings = picture.theme, now.scene, body_of(now.scene).has_rings
    colours = list(theme.rings)
    if now.locked:  # The middle ring steps back, so that the two that have become one stand out.
        colours[MIDDLE] = mixed(colours[MIDDLE], theme.stand, 0.45)
    assembly.add_machine(picture, scene, now.gimbal, tuple(colours))
    add_lock_marks(picture, now, with_outlines=has_rings)
    if has_rings or Overlay.LOST_DIRECTION in shown:
        add_plane_of_axes(picture, now, early=Overlay.LOST_DIRECTION in shown)
    paired = Overlay.OTHER_SOLUTION in shown
    travelling = paired and Overlay.RING_TRAVEL in shown
    if paired:
        other_solution.add_other_solution(picture, now, Overlay.ANGLES in shown, travelling)
    moving = marks.moving if has_rings and Overlay.RATES not in shown else frozenset()
    if marks.flip:
        sweeps.add_flip(picture, marks.flip, now.gimbal, now.chain, scene.radians)
    elif Overlay.RING_TRAVEL in shown:
        other_solution.add_own_travel(picture, now, paired)
    else:
        measured = _RINGS if Overlay.ANGLES in shown else moving | pointing.rings_for(marks.pointed)
        for ring in sorted(measured):
            sweeps.add_angle(picture, scene.angles, now.chain, ring, scene.radians)
        if Overlay.RING_AXES not in shown and has_rings:  # The axes, or a body's joints, carry the names.
            assembly.name_rings(picture, now.gimbal, now.chain, _RINGS - measured)


def _add_additions(
    picture: Picture, now: Readings, shown: frozenset[Overlay], illustration: Illustration, marks: StageMarks
) -> None:
    scene = now.scene
    if illustration.single_turn is not None or Overlay.TURN_AXIS in shown:
        switchable.add_single_turn(picture, now, illustration.single_turn or 0.0)
    for overlay, add in switchable.OVERLAYS.items():
        if overlay in shown:
            add(picture, now)
    if Overlay.TRAIL in shown:
        add_trail(picture, marks.trail, now.gimbal.pose @ scene.nose, picture.theme.text)
    for figure in illustration.ghosts:
        add_ghost(picture, scene, figure)
    if illustration.trail:
        add_path(picture, scene, illustration.trail)
    if illustration.cloud:
        add_cloud(picture, scene, illustration.cloud, now.gimbal.pose)
    if illustration.lit_ring is not None:
        add_active_axis(picture, illustration.lit_ring, now.gimbal.axes[illustration.lit_ring], in_gimbal=True)
    if Overlay.RATES in shown:
        from gimbalviz.stage.overlays.rates import add_rates

        add_rates(picture, now)
    if shown & {Overlay.MIRRORS, Overlay.DIAL}:
        from gimbalviz.stage.overlays.half_angle import add_dial, add_mirrors

        (add_mirrors if Overlay.MIRRORS in shown else add_dial)(picture, now)
    if Overlay.OTHER_SOLUTION not in shown:
        body_of(scene).add_wanted(picture, scene, illustration)
    is_bare = body_of(scene).has_rings and not shown.intersection(_BESIDE)
    if Overlay.OTHER_SOLUTION not in shown and (is_bare or marks.pointed):  # Two objects are to look exactly alike.
        pointing.add_body_axes(picture, now, marks.pointed)


def _add_world_axes(picture: Picture, world: World) -> None:
    theme, projection = picture.theme, picture.projection
    picture.parts.append(Part("world axes", triad(1.0, 0.04), np.eye(3), theme.quiet, Finish.CORNER))
    for letter, axis in zip("XYZ", np.eye(3), strict=True):
        picture.labels.append(Label(Tag(letter, theme.text), axis * 1.3, in_corner=True))
    caption = Tag("left-handed world" if projection.mirrored else "world axes", theme.quiet, size=0.8)
    # The caption goes on the side that the vertical axis does not point to.
    side = -1.15 if world.up.startswith("+") else 1.15
    picture.labels.append(Label(caption, side * projection.above, in_corner=True))
