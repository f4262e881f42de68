import numpy as np
import pytest

from gimbalviz.model.animation.demonstrations import travel_to_other_solution
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.pose_edits import nudged
from gimbalviz.model.scene.scene import opening_scene
from tests.oracle import CONVENTIONS, assert_close, degrees_apart, lock_angles, matrix_of


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize(("away", "travel"), [(1, 45), (0, 90)])
def test_a_nudge_about_the_lost_direction_swings_two_rings(convention, away, travel):
    for middle in lock_angles(convention):
        start = opening_scene((25, middle + away, -70), convention, degrees=True)
        end = nudged(start, "the lost direction", 1)
        assert_close(np.abs(np.subtract(end.angles, start.angles))[[0, 2]], [travel] * 2, 0.01)
        assert_close(degrees_apart(*matrix_of(convention, [start.angles, end.angles])), 1, 1e-9)


def test_body_and_world_nudges_multiply_on_opposite_sides():
    start = opening_scene((25, 40, -70), "zxz", degrees=True)
    pose, turn = matrix_of("zxz", start.angles), matrix_of("y", 1)
    assert_close(matrix_of("zxz", nudged(start, "body y", 1).angles), pose @ turn)
    assert_close(matrix_of("zxz", nudged(start, "world Y", 1).angles), turn @ pose)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_object_is_still_along_the_line_of_solutions(convention):
    for middle in lock_angles(convention):
        start = opening_scene((25, middle, -70), convention, degrees=True)
        for first in (-180, -33, 170, 400):
            moved = edits.along_lock_line(start, first)
            assert moved.angles[0] == first
            assert_close(matrix_of(convention, moved.angles), matrix_of(convention, start.angles), 1e-14)


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("angles", [(30, 20, 10), (365, -140, -700)])
def test_travel_ends_at_the_same_pose_and_leaves_it_between(convention, angles):
    film = travel_to_other_solution(opening_scene(angles, convention, degrees=True))
    start, middle, end = matrix_of(convention, [film(fraction)[0].angles for fraction in (0, 0.5, 1)])
    assert_close(end, start)
    assert degrees_apart(start, middle) > 19
    assert abs(film(1)[0].angles[0] - angles[0]) == 180
