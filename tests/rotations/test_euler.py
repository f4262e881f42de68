import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.transform import Rotation

from gimbalviz import euler_solutions, euler_to_matrix, lock_distance
from tests.oracle import CONVENTIONS, angle_triples, assert_close, conventions, lock_angles, matrix_of


@given(conventions, angle_triples)
def test_matrix_agrees_with_scipy(convention, angles):
    expected = matrix_of(convention, angles)
    assert_close(euler_to_matrix(angles, convention, degrees=True), expected, 2e-15)
    assert_close(euler_to_matrix(np.radians(angles), convention), expected, 2e-15)


@given(conventions, angle_triples)
def test_both_solutions_rebuild_any_pose_and_the_principal_one_is_in_range(convention, angles):
    pose = matrix_of(convention, angles)
    solutions = euler_solutions(pose, convention, degrees=True)
    assert_close(matrix_of(convention, solutions), [pose, pose], 1e-14)
    assert np.abs(solutions).max() <= 180
    assert min(lock_angles(convention)) <= solutions[0, 1] <= max(lock_angles(convention))


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize(("dtype", "bound"), [(np.float64, 1e-14), (np.float32, 2e-6)])
def test_both_solutions_rebuild_the_pose_at_every_distance_from_lock(convention, dtype, bound):
    rng = np.random.default_rng(1)
    distances = np.repeat([0, *np.logspace(-18, -1, 120)], 30)
    angles = rng.uniform(-np.pi, np.pi, (len(distances), 3))
    angles[:, 1] = rng.choice(np.radians(lock_angles(convention)), len(angles))
    angles[:, 1] += distances * rng.choice([-1, 1], len(angles))
    # There and back, so that the small entries carry rounding as real matrices do.
    detour = Rotation.random(len(angles), rng=rng).as_matrix().astype(dtype)
    poses = matrix_of(convention, angles, degrees=False).astype(dtype) @ detour @ detour.swapaxes(1, 2)
    solutions = euler_solutions(poses, convention)
    for which in (0, 1):
        assert_close(matrix_of(convention, solutions[:, which], degrees=False), poses, bound)
    assert_close(lock_distance(poses, convention), distances, bound)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_principal_solution_is_scipys_away_from_lock(convention):
    poses = Rotation.random(5000, rng=2)
    assert_close(euler_solutions(poses, convention)[:, 0], poses.as_euler(convention), 1e-12)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_at_lock_the_last_angle_is_zero_as_in_scipy(convention):
    for middle in lock_angles(convention):
        pose = Rotation.from_euler(convention, [40, middle, 25], degrees=True)
        with pytest.warns(UserWarning, match="Gimbal lock"):
            expected = pose.as_euler(convention, degrees=True)
        principal = euler_solutions(pose, convention, degrees=True)[0]
        assert_close(principal, expected)
        assert (principal[1], principal[2], lock_distance(pose, convention)) == (middle, 0, 0)


def test_quarter_turns_in_degrees_are_exact():
    assert euler_to_matrix([90, 450, -180], "ZYX", degrees=True).tolist() == [[0, 1, 0], [0, 0, -1], [-1, 0, 0]]


@pytest.mark.parametrize("batch", [(), (0,), (1,), (2, 5), (3, 3), (4, 0, 2)])
def test_any_leading_shape_is_kept(batch):
    angles = np.random.default_rng(3).uniform(-1, 1, (*batch, 3))
    matrices = euler_to_matrix(angles, "xyz")
    assert matrices.shape == (*batch, 3, 3)
    assert_close(euler_solutions(matrices, "xyz")[..., 0, :], angles)
    assert_close(lock_distance(matrices, "xyz"), np.pi / 2 - np.abs(angles[..., 1]))
