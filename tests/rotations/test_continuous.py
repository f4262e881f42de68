import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gimbalviz import continuous_euler, euler_solutions, euler_to_matrix, nearest_euler
from tests.oracle import CONVENTIONS, assert_close, lock_angles, matrix_of


@given(st.sampled_from(CONVENTIONS), st.integers(0, 10**6), st.sampled_from([0, 0.3, 0.9, 1]), st.booleans())
def test_it_is_the_sample_by_sample_definition(convention, seed, share_locked, with_start):
    rng = np.random.default_rng(seed)
    angles = rng.normal(0, rng.choice([5, 40, 200]), (40, 3)).cumsum(axis=0)
    locked = np.repeat(rng.random(20) < share_locked, 2) ^ (rng.random(40) < 0.1)
    angles[locked, 1] = rng.choice(lock_angles(convention), locked.sum(), p=(0.8, 0.2))
    poses, start = matrix_of(convention, angles), rng.uniform(-900, 900, 3) if with_start else None
    found = continuous_euler(poses, convention, start=start, degrees=True)
    before = np.vstack([start if with_start else euler_solutions(poses[0], convention, degrees=True)[0], found[:-1]])
    # From one lock to the other the middle ring is as near either way round, so compare distances there.
    expected = nearest_euler(poses, convention, before, degrees=True)
    assert_close(np.abs(found - before), np.abs(expected - before), 1e-8)
    assert_close(matrix_of(convention, found), poses, 1e-12)


@pytest.mark.parametrize("convention", ["ZYX", "zxz", "unreal", "bunge", "blender:YZX"])
def test_a_long_smooth_motion_comes_back_as_it_was_across_blocks(convention):
    phase = np.arange(20000)[:, None] / 300
    angles = phase * (0.3, 0.41, -0.5) + np.sin(phase * (1, 1.7, 2.3)) + 0.2
    assert_close(continuous_euler(euler_to_matrix(angles, convention), convention, start=angles[0]), angles, 1e-7)


def test_a_lock_longer_than_a_block_shares_the_turning():
    angles = np.column_stack([np.arange(10000.0), np.full(10000, 90), np.zeros(10000)])
    assert_close(continuous_euler(matrix_of("ZYX", angles), "ZYX", degrees=True)[-1], (4999.5, 90, -4999.5), 1e-8)


def test_shapes():
    assert continuous_euler(np.empty((0, 3, 3)), "ZYX").shape == (0, 3)
    with pytest.raises(ValueError, match=r"\(N, 3, 3\)"):
        continuous_euler(np.eye(3), "ZYX")
    with pytest.raises(ValueError, match="start"):
        continuous_euler([np.eye(3)], "ZYX", start=[[0, 0, 0]])
