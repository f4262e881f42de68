"""What the stage claims is measured on its meshes and pixels."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from PIL import Image

from gimbalviz.model.animation.viewpoint import best_view
from gimbalviz.model.readouts.strip_chart import Flip
from gimbalviz.model.scene.scene import Camera, Overlay, Scene, opening_scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.model.staging.marks import Pointed, StageMarks
from gimbalviz.rotations.euler import euler_solutions, euler_to_matrix
from gimbalviz.stage.compose import compose
from gimbalviz.stage.gl.label_layout import arranged
from gimbalviz.stage.theme import DARK, LIGHT
from tests.oracle import CONVENTIONS, assert_close, lock_angles, matrix_of
from tests.stage.test_machine import RINGS, normal_of, pin_ends
from tests.user import looks_like, pixels


def picture_of(convention, angles, *overlays, marks=None, size=(800, 700), illustration=NOTHING):
    scene = replace(opening_scene(angles, convention, degrees=True), overlays=frozenset(overlays))
    return compose(scene, LIGHT, *size, illustration, marks or StageMarks())


def far_end(part):
    points = part.points()
    end = points[np.linalg.norm(points, axis=1) > 0.98 * np.linalg.norm(points, axis=1).max()].mean(axis=0)
    return end / np.linalg.norm(end)


def swept(part):
    """The signed area of a sector's triangles, as degrees about the axis that it turns about."""
    _, one, other = (part.mesh.points[part.mesh.faces[: part.faces]] @ part.turn.T).swapaxes(0, 1)
    one, other = (each / np.linalg.norm(each, axis=1, keepdims=True) for each in (one, other))
    return np.degrees(np.cross(one, other).sum(axis=0))


@pytest.mark.parametrize("convention", [*CONVENTIONS[::5], "unreal", "unity", "bunge"])
def test_each_sector_runs_from_where_its_ring_was_at_zero_to_where_it_is(convention):
    angles = np.array([70.0, -130.0, 400.0])
    chain, picture = (
        opening_scene(angles, convention, degrees=True).chain,
        picture_of(convention, angles, Overlay.ANGLES),
    )
    for ring, slot in zip(RINGS, chain.slots, strict=True):
        at_zero = picture_of(convention, np.where(np.arange(3) == slot, 0, angles), Overlay.ANGLES)
        assert_close(far_end(picture.part(f"{ring} zero")), far_end(at_zero.part(f"{ring} pointer")), 0.02)
        assert_close(far_end(picture.part(f"{ring} pointer")), picture.part(f"{ring} ring").turn[:, 1], 0.02)
        # The axis and sense come from how the pose itself changes with this angle.
        poses = chain.own(euler_to_matrix([angles, angles + 1e-4 * np.eye(3)[slot]], convention, degrees=True))
        spin = (poses[1] @ poses[0].T)[[2, 0, 1], [1, 2, 0]] / np.radians(1e-4)
        assert_close(swept(picture.part(f"{ring} sector")), spin * angles[slot], 1.2)
    texts = [f"{label.tag.text} {label.tag.detail}".strip() for label in picture.labels]
    assert f"{chain.names[2]} 400° 1 turn + 40°" in texts


def small(offscreen, scene, theme):
    image = pixels(offscreen.image_of(compose(scene, theme, 700, 700)))
    return np.array(Image.fromarray(image.astype(np.uint8)).resize((200, 200), Image.Resampling.LANCZOS)).astype(int)


def share_that_differs(one, other):
    coloured = (np.ptp(one, axis=-1) > 40) | (np.ptp(other, axis=-1) > 40)
    return (np.abs(one - other).max(axis=-1)[coloured] > 40).mean()


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
@pytest.mark.parametrize(("convention", "angles"), [("ZYX", (30, 20, 10)), ("ZYX", (0, 0, 0)), ("ZXZ", (100, 50, -20))])
def test_the_two_solutions_look_different_in_a_thumbnail(offscreen, theme, convention, angles):
    both = euler_solutions(matrix_of(convention, angles), convention, degrees=True)
    one, other = (small(offscreen, opening_scene(each, convention, degrees=True), theme) for each in both)
    assert share_that_differs(one, other) >= 0.35


@pytest.mark.parametrize("slot", range(3))
def test_a_ring_turned_by_half_a_turn_looks_different(offscreen, slot):
    def ring_alone(angles):
        picture = picture_of("ZYX", angles, size=(300, 300))
        picture.parts, picture.labels = [picture.part(f"{RINGS[slot]} ring")], []
        return pixels(offscreen.image_of(picture))

    assert share_that_differs(ring_alone((30, 20, 10)), ring_alone((30, 20, 10) + 180 * np.eye(3)[slot])) > 0.12


@pytest.mark.parametrize(("size", "stacked"), [((1000, 500), False), ((400, 900), True)])
def test_two_figures_stand_whichever_way_draws_them_larger(size, stacked):
    projection = picture_of("ZYX", (30, 20, 10), Overlay.OTHER_SOLUTION, size=size).projection
    across, down = np.abs(np.diff(projection.centres, axis=0))[0]
    assert (down > across, projection.pixels_per_unit > 55) == (stacked, True)


def test_a_flip_has_arrows_on_the_two_rings_that_jumped():
    picture = picture_of("ZYX", (180, -85, 180), marks=StageMarks(flip=Flip((0, -88, 0), (180, -88, 180))))
    for ring in ("outer", "inner"):
        turn = swept(picture.part(f"{ring} flip sector"))
        assert_close(np.abs(turn), 180 * np.abs(pin_ends(picture, ring)[0]), 1)
    assert {"yaw jumped 180°", "roll jumped 180°"} <= {label.tag.text for label in picture.labels}


@pytest.mark.parametrize("convention", ["ZYX", "xzx", "bunge"])
def test_the_single_turn_takes_the_start_to_the_object(convention):
    picture = picture_of(convention, (100, 40, -30), illustration=Illustration(single_turn=1.0))
    ghost, held = next(part for part in picture.parts if part.name.startswith("ghost")), picture.part("object")
    assert_close(ghost.turn / np.linalg.norm(ghost.turn[0]), held.turn)
    nose = picture.part("turn head").at
    assert max(abs(held.turn.T @ nose)) / np.linalg.norm(nose) > 0.9999


@pytest.mark.parametrize("convention", CONVENTIONS[::3])
def test_at_lock_all_three_axes_lie_in_the_plane_that_is_drawn(convention):
    picture = picture_of(convention, (37, lock_angles(convention)[0], -112), Overlay.PLANE_OF_AXES)
    normal = np.linalg.svd(picture.part("plane of axes").points())[2][2]
    assert_close([picture.part(f"{ring} ring").turn[:, 0] @ normal for ring in RINGS], 0, 1e-9)


def test_the_nose_shows_in_the_dark_theme(offscreen):
    picture = compose(Scene(), DARK, 700, 700)
    x, y = picture.projection.on_screen(np.array([0.85, 0, 0])).astype(int)
    assert looks_like(pixels(offscreen.image_of(picture))[y - 2 : y + 3, x - 2 : x + 3], "#e0382c").all()


def test_labels_stay_by_their_points_and_hide_no_arrow_ghost_or_label(qapp):
    rng, covered, total = np.random.default_rng(11), 0, 0
    choices = Overlay.RING_AXES, Overlay.LOST_DIRECTION, Overlay.TURN_AXIS, Overlay.ANGLES
    for angles in rng.uniform(-180, 180, (40, 3)):
        ghost = Illustration((Figure(matrix_of("ZYX", rng.uniform(-180, 180, 3)), "reference"),))
        overlay = choices[rng.integers(4)]
        picture = picture_of(
            "ZYX", angles, overlay, size=(615, 640), illustration=NOTHING if overlay == "turn-axis" else ghost
        )
        placed = arranged(picture, 1.0)
        assert not any(one.box.intersects(other.box) for one, other in combinations(placed, 2))
        hideable = [
            part for part in picture.parts if any(word in part.name for word in ("ghost", "ax", "head", "lost"))
        ]
        x, y = picture.projection.on_screen(np.concatenate([part.points() for part in hideable if part.keep_clear])).T
        points = {label.tag: picture.projection.on_screen(label.at) for label in picture.labels if not label.in_corner}
        for each in (each for each in placed if each.tag in points):
            left, top, right, bottom = each.box.adjusted(3, 3, -3, -3).getCoords()
            covered, total = covered + ((left < x) & (x < right) & (top < y) & (y < bottom)).any(), total + 1
            away = np.linalg.norm(np.clip(points[each.tag], (left, top), (right, bottom)) - points[each.tag])
            assert away < 14 or each.leader is not None
            assert away < 85
    assert (covered, total > 100) == (0, True)


@pytest.mark.parametrize("convention", ["ZYX", "xyz", "ZXZ", "XYZ", "unity", "aerospace"])
def test_from_the_best_view_nothing_is_edge_on_or_behind_the_stand(convention):
    for angles in np.random.default_rng(5).uniform(-180, 180, (15, 3)):
        scene = opening_scene(angles, convention, degrees=True)
        picture = compose(replace(scene, camera=best_view([scene])), LIGHT, 800, 700)
        towards = picture.projection.towards
        planes = [*(normal_of(picture, ring) for ring in RINGS), picture.part("object").turn[:, 2]]
        assert np.abs(np.array(planes) @ towards).min() > 0.2
        stand = picture.part("stand").points()
        in_front = stand[stand @ towards > 0.5]
        assert (np.linalg.norm(np.cross(in_front, towards), axis=1) > 0.8).all()


def test_pointing_at_a_body_axis_lights_that_column_of_the_pose():
    for column in range(3):
        picture = picture_of("ZYX", (30, 20, 10), marks=StageMarks(pointed=Pointed("body axis", column)))
        assert_close(far_end(picture.part("lit axis")), matrix_of("ZYX", (30, 20, 10))[:, column], 1e-6)


@pytest.mark.parametrize("convention", ["ZYX", "aerospace", "unity", "godot"])
def test_the_worlds_triad_keeps_its_three_letters_apart_from_any_side(qapp, convention):
    for azimuth, elevation in product(range(0, 360, 15), (-90, 0, 18, 90)):
        scene = replace(opening_scene(None, convention, degrees=True), camera=Camera(azimuth, elevation))
        scene = replace(scene, overlays=frozenset({Overlay.WORLD_AXES}))
        boxes = [each.box for each in arranged(compose(scene, LIGHT, 600, 600), 1.0) if each.tag.text in "XYZ"]
        assert len(boxes) == 3
        assert not any(
            one.adjusted(3, 3, -3, -3).intersects(other.adjusted(3, 3, -3, -3)) for one, other in combinations(boxes, 2)
        )
