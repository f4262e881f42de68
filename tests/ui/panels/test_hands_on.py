from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gimbalviz import euler_to_matrix
from gimbalviz.model.scene.scene import Camera, opening_scene
from gimbalviz.stage.geometry.hardware import RING_RADII
from gimbalviz.stage.interaction.picking import pick
from gimbalviz.stage.theme import LIGHT
from tests.oracle import assert_close, matrix_of
from tests.user import looks_like


def grip_on(user, ring):
    """A point of a ring, far from its axis and near the viewer, that nothing hides."""
    picture = user.stage.picture()
    turn = picture.part(f"{('outer', 'middle', 'inner')[ring]} ring").turn
    points = [turn @ (np.cos(at), np.sin(at), 0) * RING_RADII[ring] for at in np.radians([90, 270, 70, 250, 110, 290])]
    for point in sorted(points, key=lambda point: -point @ picture.projection.towards):
        if pick(picture, picture.projection.on_screen(point)).what == ring:
            return point
    raise AssertionError("the ring is hidden")


@pytest.mark.parametrize("convention", ["ZYX", "ZXZ", "yzx", "unreal"])
def test_a_dragged_ring_follows_the_pointer_and_no_other_moves(user, convention):
    for ring in range(3):
        start = opening_scene((10 if convention == "yzx" else 25, 40, -35), convention, degrees=True)
        user.store.edit(start)
        slot, projection, point = (
            {"yzx": (2, 1, 0), "unreal": (1, 0, 2)}.get(convention, (0, 1, 2))[ring],
            user.stage.picture().projection,
            grip_on(user, ring),
        )
        # Where that point of the ring goes if its angle grows: the object turns with it.
        steps = np.add(start.angles, np.outer([0, 5, 10, 15], np.eye(3)[slot]))
        poses = euler_to_matrix(steps, convention, degrees=True)
        path = poses @ poses[0].T @ point
        user.drag(user.stage, projection.on_screen(path))
        change = np.subtract(user.scene.angles, start.angles)
        assert 4 < change[slot] < 22
        assert np.count_nonzero(change) == 1
        user.press("Ctrl+Z")
        assert user.scene == start


def over_the_top(user):
    """The pointer takes the nose up and over, a little off line as a hand would."""
    projection = user.stage.picture().projection
    nose = np.array([(np.cos(at), 0.04 * np.sin(at), np.sin(at)) for at in np.radians(np.arange(20, 121, 1.5))])
    user.store.change(angles=(0, -20, 0))
    return np.array([scene.angles for scene in user.drag(user.stage, projection.on_screen(0.93 * nose))])


def test_over_the_top_the_rings_jump_under_principal_and_not_under_nearest(user):
    user.store.aim(Camera(60, 35))
    smooth = over_the_top(user)
    assert smooth[-1, 1] < -100
    assert np.abs(np.diff(smooth, axis=0)).max() < 12
    user.open_page("nearest", "flip")
    user.click("Drag rule: principal")
    user.store.open_page(None)
    user.settle()
    jumpy = over_the_top(user)
    assert_close(np.abs((np.diff(jumpy, axis=0) + 180) % 360 - 180).max(axis=0)[[0, 2]], (180, 180), 3)
    assert_close(matrix_of("ZYX", jumpy[-1]), matrix_of("ZYX", smooth[-1]), 1e-6)


@pytest.mark.parametrize("convention", ["ZYX", "ZXZ", "xzy"])
def test_the_nose_follows_the_pointer_even_from_lock(user, convention):
    user.store.edit(replace(opening_scene(None, convention, degrees=True), camera=Camera(70, 35)))
    projection, target = user.stage.picture().projection, np.array([0.7, 0.6, 0.39])
    user.drag(user.stage, projection.on_screen(0.9 * np.linspace((1, 0, 0), target, 12)))
    assert matrix_of(convention, user.scene.angles)[:, 0] @ target > 0.98


def test_limits_stop_the_object_and_the_stage_says_so(user):
    user.store.change(limits=((-10, 10), (-10, 10), (-10, 10)), camera=Camera(70, 35))
    points = user.stage.picture().projection.on_screen(np.linspace((0.9, 0, 0), (0.3, 0.85, 0), 20)).round().astype(int)
    QTest.mousePress(user.stage, Qt.MouseButton.LeftButton, pos=QPoint(*points[0]))
    for point in points:
        QTest.mouseMove(user.stage, QPoint(*point))
    assert 4 < user.scene.angles[0] <= 10
    assert user.stage.picture().hint == "No solution fits the rings' limits"
    QTest.mouseRelease(user.stage, Qt.MouseButton.LeftButton)


def test_hovering_outlines_what_a_drag_would_take_and_the_right_button_still_orbits(user, qtbot):
    x, y = user.stage.picture().projection.on_screen(grip_on(user, 1))
    QTest.mouseMove(user.window.windowHandle(), user.stage.mapTo(user.window, QPoint(int(x), int(y))))
    qtbot.waitUntil(lambda: user.stage.picture().hint == "Drag to turn the middle ring (pitch)")
    assert looks_like(user.stage_pixels(), LIGHT.ghost).sum() > 1500
    user.drag(user.stage, [(x, y), (x + 50, y)], Qt.MouseButton.RightButton)
    assert (user.scene.angles, user.scene.camera.azimuth) == ((0, 0, 0), 32)
