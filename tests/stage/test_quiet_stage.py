"""The stage is large, has few labels, and shows lock and the two solutions plainly."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from gimbalviz.model.animation.viewpoint import best_view
from gimbalviz.model.scene.scene import Camera, Overlay, opening_scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.model.staging.marks import Pointed, StageMarks
from gimbalviz.stage.compose import compose
from gimbalviz.stage.gl.label_layout import arranged
from gimbalviz.stage.interaction.picking import pick
from gimbalviz.stage.theme import DARK, LIGHT, rgb
from tests.oracle import CONVENTIONS, lock_angles, matrix_of
from tests.stage.test_explaining import picture_of
from tests.user import pixels


def names_in(picture):
    return {part.name for part in picture.parts}


def test_axes_planes_and_zero_tags_come_only_when_asked_for():
    extras = {"body axes", "world axes", "plane of axes"}
    for angles in ((30, 20, 10), (30, 85, 10), (30, 90, 10)):
        assert not extras & names_in(picture_of("ZYX", angles))
    assert extras <= names_in(
        picture_of("ZYX", (30, 20, 10), Overlay.BODY_AXES, Overlay.WORLD_AXES, Overlay.PLANE_OF_AXES)
    )
    assert "world axes" in names_in(picture_of("unity", (30, 20, 10)))  # A left-handed world is never silent.
    for marks, zeros in ((StageMarks(moving=frozenset({0})), 0), (StageMarks(pointed=Pointed("ring", 0)), 1)):
        assert [label.tag.text for label in picture_of("ZYX", (30, 20, 10), marks=marks).labels].count("0") == zeros


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_arrows_at_lock_agree_exactly_when_the_two_angles_add(convention):
    for middle in lock_angles(convention):
        picture = picture_of(convention, (30, middle, 10))
        outer, inner = (picture.part(f"{ring} arrow").turn[:, 0] for ring in ("outer", "inner"))
        adds = np.allclose(matrix_of(convention, (30, middle, 10)), matrix_of(convention, (40, middle, 0)))
        assert outer @ inner == pytest.approx(1 if adds else -1)
        assert [label.tag.detail for label in picture.labels] == [
            "",
            f"same line, {'same' if adds else 'opposite'} way",
        ]
        ends = [picture.part(f"{ring} arrow").points().mean(axis=0) for ring in ("outer", "inner")]
        assert ends[0] @ ends[1] < 0  # One is at each end, so neither hides the other.


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_lock_can_be_told_in_a_small_grey_picture(offscreen, theme):
    def grey(pitch):
        scene = opening_scene((30, pitch, 10), "ZYX", degrees=True)
        return pixels(offscreen.image_of(compose(scene, theme, 320, 320))) @ (0.3, 0.59, 0.11)

    assert (np.abs(grey(90) - grey(70))[:28] > 40).mean() > 0.5


def test_the_lost_turn_is_clear_of_the_object():
    for angles in np.random.default_rng(3).uniform(-180, 180, (60, 3)):
        picture = picture_of("ZYX", angles, Overlay.LOST_DIRECTION)
        arrow, body = (
            picture.projection.on_screen(picture.part(name).points()[::7]) for name in ("lost direction", "object")
        )
        assert np.linalg.norm(arrow[:, None] - body, axis=-1).min() > 10, angles


@pytest.mark.parametrize("overlays", [(Overlay.OTHER_SOLUTION,), (Overlay.OTHER_SOLUTION, Overlay.RING_TRAVEL)])
@pytest.mark.parametrize("pitch", [20, 130, -150])
def test_solution_1_is_on_the_left(overlays, pitch):
    picture = picture_of("ZYX", (30, pitch, 10), *overlays, size=(900, 600))
    titles = [each for each in picture.labels if "solution" in each.tag.text]
    left, right = sorted(titles, key=lambda each: picture.projection.centres[each.place, 0])
    assert ("solution 1" in left.tag.text, "solution 2" in right.tag.text) == (True, True)
    assert left.place == (0 if abs(pitch) < 90 else 1)


@pytest.mark.parametrize("overlays", [(), (Overlay.RING_AXES,), (Overlay.ANGLES,)])
@pytest.mark.parametrize("slot", range(3))
def test_labels_do_not_hop_during_a_drag(qapp, overlays, slot):
    offsets, frames = {}, []
    for step in range(120):
        picture = picture_of("ZYX", np.array([30, -65, 10]) + np.eye(3)[slot] * step, *overlays)
        picture.label_offsets, picture.in_motion = offsets, True
        frames.append([each.box.center().toTuple() for each in arranged(picture, 1.0)])
    assert max(np.abs(np.subtract(one, other)).max() for one, other in pairwise(frames)) < 25


def test_a_ring_keeps_its_colour_however_it_is_lit(offscreen):
    for yaw in range(-20, 130, 20):
        picture = picture_of("ZYX", (yaw, 0, 0))
        picture.labels, picture.parts = [], [picture.part("outer ring")]
        image = pixels(offscreen.image_of(picture))
        face = np.median(image[np.abs(image - image[0, 0]).sum(axis=-1) > 60], axis=0)
        assert np.abs(face - 255 * np.array(rgb(LIGHT.rings[0]))).max() < 36, yaw


def test_an_edge_on_ring_can_be_seen_and_held(offscreen):
    scene = replace(opening_scene((0, 30, 0), "ZYX", degrees=True), camera=Camera(90, 0))
    picture = compose(scene, LIGHT, 650, 650)
    x, y = picture.projection.on_screen(np.array([0, 0, 1.75]))
    row = pixels(offscreen.image_of(replace(picture, labels=[])))[round(y)]
    assert (row[:, 2] - row[:, 0] > 100).sum() >= 9
    assert [pick(picture, np.array([x + aside, y])).what for aside in (-12, 0, 12)] == [0, 0, 0]


def test_a_ghosts_top_is_paler_than_its_bottom(offscreen):
    def lightness(roll):
        scene = replace(opening_scene((0, 0, 0), "ZYX", degrees=True), camera=Camera(0, 90))
        picture = compose(scene, LIGHT, 400, 400, Illustration((Figure(matrix_of("ZYX", (0, 0, roll)), "g"),)))
        image = pixels(offscreen.image_of(replace(picture, labels=[], parts=[picture.part("ghost g")])))
        return np.median(image[np.abs(image - image[0, 0]).sum(axis=-1) > 30])

    assert lightness(0) > lightness(180) + 50


@pytest.mark.parametrize("slot", range(3))
@pytest.mark.parametrize("convention", ["ZYX", "XYZ", "YXY"])
def test_the_best_view_faces_the_angle_that_is_drawn(convention, slot):
    scene = replace(opening_scene(np.eye(3)[slot] * 50, convention, degrees=True), overlays=frozenset({Overlay.ANGLES}))
    picture = compose(replace(scene, camera=best_view([scene])), LIGHT, 600, 600)
    axis = picture.part(f"{('outer', 'middle', 'inner')[slot]} ring").turn[:, 0]
    assert abs(axis @ picture.projection.towards) > 0.5
