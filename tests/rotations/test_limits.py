import numpy as np
import pytest

from gimbalviz import nearest_euler
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.euler import solve
from gimbalviz.rotations.limits import NO_LIMITS, candidates, forbidden, winner
from tests.oracle import CONVENTIONS, assert_close, lock_angles, matrix_of


def best(convention, pose, reference, limits, policy="nearest"):
    chain = chain_of(convention)
    return winner(candidates(solve(pose, chain), chain, tuple(reference), limits, policy))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_winner_is_the_nearest_that_fits_by_brute_force(convention):
    rng = np.random.default_rng(9)
    steps = np.arange(-180, 180, 10.0)
    grid = np.stack(np.meshgrid(steps, steps, steps), -1).reshape(-1, 3)
    poses = matrix_of(convention, grid)
    turns = 360 * (np.indices((5, 5, 5)).reshape(3, -1).T - 2)
    outcomes = set()
    for middle in (*lock_angles(convention), 40) * 12:
        pose = matrix_of(convention, (rng.choice(steps), middle, rng.choice(steps)))
        fitting = (grid[np.abs(poses - pose).max(axis=(1, 2)) < 1e-9][:, None] + turns).reshape(-1, 3)
        stops = np.sort(rng.choice(np.arange(-400, 401, 10.0), (3, 2)), axis=1)
        allowed = fitting[((stops[:, 0] <= fitting) & (fitting <= stops[:, 1])).all(axis=1)]
        reference = rng.uniform(-500, 500, 3)
        found = best(convention, pose, reference, tuple(map(tuple, stops[:: 1 if convention.isupper() else -1])))
        outcomes.add(found is None)
        assert (found is None) == (len(allowed) == 0)
        if found:
            assert_close(matrix_of(convention, found.angles), pose)
            assert ((stops[:, 0] - 1e-6 <= found.angles) & (found.angles <= stops[:, 1] + 1e-6)).all()
            assert found.distance <= np.linalg.norm(allowed - reference, axis=1).min() + 1e-9
    assert outcomes == {True, False}


@pytest.mark.parametrize("policy", ["nearest", "hold", "zero"])
@pytest.mark.parametrize("middle", [90, 30])
def test_without_limits_it_is_the_public_function(policy, middle):
    pose, reference = matrix_of("xyz", (20, middle, -70)), (400, 10, -900)
    expected = nearest_euler(pose, "xyz", reference, degrees=True, at_lock=policy)
    assert_close(best("xyz", pose, reference, NO_LIMITS, policy).angles, expected)


def test_forbidden_stretches_wrap_round():
    assert forbidden((-120, 100)) == [(100, 180), (-180, -120)]
    assert forbidden((0, 270)) == [(-90, 0)]
    assert forbidden((-270, 270)) == []
