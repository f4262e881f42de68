import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.transform import Rotation

from gimbalviz import axis_angle_to_matrix, matrix_to_axis_angle, matrix_to_quaternion, quaternion_to_matrix
from tests.oracle import angle_triples, assert_close, matrix_of

HAIRS = np.array([0, *np.logspace(-18, -1, 50)])


def test_known_values():
    pose = matrix_of("ZYX", (30, 20, 10))
    assert_close(matrix_to_quaternion(pose, order="wxyz"), (0.951549, 0.038135, 0.189308, 0.239298), 1e-6)
    axis, angle = matrix_to_axis_angle(pose, degrees=True)
    assert_close([*axis, angle], (0.124015, 0.615638, 0.778209, 35.8171), 1e-4)


@given(angle_triples)
def test_quaternions_agree_with_scipy_in_both_orders(angles):
    pose = matrix_of("ZXY", angles)
    for order in ("wxyz", "xyzw"):
        quaternion = matrix_to_quaternion(pose, order=order)
        assert quaternion[order.index("w")] >= 0
        assert_close(np.linalg.norm(quaternion), 1, 1e-15)
        assert_close(Rotation.from_quat(quaternion, scalar_first=order == "wxyz").as_matrix(), pose, 1e-14)
        assert_close(quaternion_to_matrix(-3 * quaternion, order=order), pose, 1e-14)


@pytest.mark.parametrize("turns", [HAIRS, np.pi - HAIRS, np.linspace(0, np.pi, 50)], ids=["0", "180", "between"])
def test_full_precision_at_and_next_to_the_ends(turns):
    turns = np.repeat(turns, 40)
    axes = np.random.default_rng(5).normal(size=(len(turns), 3))
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    poses = Rotation.from_rotvec(axes * turns[:, None]).as_matrix()
    axis, angle = matrix_to_axis_angle(poses)
    assert_close(angle, turns, 1e-14)
    assert_close(np.linalg.norm(axis, axis=1), 1, 1e-15)
    assert_close(Rotation.from_rotvec(axis * angle[:, None]).as_matrix(), poses, 1e-14)
    assert_close(axis_angle_to_matrix(axes, turns), poses, 1e-14)
    assert_close(Rotation.from_quat(matrix_to_quaternion(poses, order="xyzw")).as_matrix(), poses, 1e-14)


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_length_never_matters(scale):
    quarter_turn = matrix_of("ZYX", (90, 0, 0))
    assert_close(quaternion_to_matrix([scale, 0, 0, scale], order="wxyz"), quarter_turn)
    assert_close(axis_angle_to_matrix([0, 0, scale], 90, degrees=True), quarter_turn)


def test_one_axis_broadcasts_over_many_angles():
    assert_close(axis_angle_to_matrix([0, 1, 0], [10, 20], degrees=True), matrix_of("y", [[10], [20]]))
