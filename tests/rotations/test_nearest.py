import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gimbalviz import nearest_euler
from tests.oracle import CONVENTIONS, angle_triples, assert_close, conventions, lock_angles, matrix_of

references = st.tuples(*[st.floats(-1500, 1500)] * 3)


def wrap(angles):
    return (angles + 180) % 360 - 180


@pytest.mark.parametrize(
    ("convention", "angles", "reference", "expected"),
    [
        ("ZYX", (10, 91, 0), (10, 89, 0), (10, 91, 0)),
        ("ZYX", (5, 20, 0), (358, 20, 0), (365, 20, 0)),
        ("ZYX", (30, 90, 10), (0, 80, 0), (10, 90, -10)),
        ("ZXZ", (40, 0, 30), (0, 5, 0), (35, 0, 35)),
        ("XYZ", (100, 100, 100), (0, 0, 0), (-80, 80, -80)),
    ],
)
def test_known_values(convention, angles, reference, expected):
    pose = matrix_of(convention, angles)
    assert_close(nearest_euler(pose, convention, reference, degrees=True), expected, 1e-10)
    assert_close(nearest_euler(pose, convention, np.radians(reference)), np.radians(expected))


@given(conventions, angle_triples, references, st.sampled_from(["nearest", "hold", "zero"]))
def test_every_policy_keeps_the_pose(convention, angles, reference, policy):
    pose = matrix_of(convention, angles)
    found = nearest_euler(pose, convention, reference, degrees=True, at_lock=policy)
    assert_close(matrix_of(convention, found), pose, 1e-13)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_no_solution_is_nearer_by_brute_force(convention):
    rng = np.random.default_rng(4)
    steps = np.arange(-180, 180, 2.0)
    first, last = (grid.ravel() for grid in np.meshgrid(steps, steps))
    for middle in (*lock_angles(convention), 38.0, -126.0):
        pose = matrix_of(convention, [rng.choice(steps), middle, rng.choice(steps)])
        middles = {middle, -middle, 180 - middle}
        grid = np.concatenate([np.column_stack([first, np.full_like(first, b), last]) for b in middles])
        fitting = grid[np.abs(matrix_of(convention, grid) - pose).max(axis=(1, 2)) < 1e-9]
        near = rng.uniform(-1500, 1500, (40, 3))
        best = np.linalg.norm(wrap(fitting - near[:, None]), axis=-1).min(axis=1)
        found = nearest_euler(pose, convention, near, degrees=True)
        assert_close(matrix_of(convention, found), [pose] * len(near))
        assert (np.linalg.norm(found - near, axis=-1) <= best + 1e-9).all()


@pytest.mark.parametrize(
    ("convention", "angles", "policy", "expected"),
    [
        ("ZYX", (30, 90, 10), "hold", (365, 90, -15)),
        ("ZYX", (30, 90, 10), "zero", (380, 90, 0)),
        ("xyz", (10, 90, 30), "hold", (365, 90, 25)),
        ("xyz", (10, 90, 30), "zero", (340, 90, 0)),
        ("XYZ", (0, 90, 150), "hold", (365, 90, 145)),
    ],
)
def test_policies_at_lock(convention, angles, policy, expected):
    found = nearest_euler(matrix_of(convention, angles), convention, (365, 80, 7), degrees=True, at_lock=policy)
    assert_close(found, expected)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="at_lock"):
        nearest_euler(np.eye(3), "ZYX", (0, 0, 0), at_lock="keep")
    with pytest.raises(ValueError, match=r"matrix \(2,\) and reference \(4,\)"):
        nearest_euler([np.eye(3)] * 2, "ZYX", np.zeros((4, 3)))
