import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import Convention, lock_distance
from gimbalviz.analysis.coordinates import safer_order
from gimbalviz.analysis.neighbours import base_change, cloud_round, example_pose
from gimbalviz.analysis.voting import tallies
from gimbalviz.rotations.chain import chain_of
from tests.oracle import CONVENTIONS, assert_close, lock_angles, matrix_of

ZYX = chain_of("ZYX")


def torn(pose, convention="ZYX", escape="none"):
    cloud = cloud_round(example_pose(pose, chain_of(convention)), Convention.parse(convention), 8, 1, escape)
    return {
        name
        for name in ("euler", "polar", "rotvec", "quaternion")
        if getattr(cloud, name).spread > 3 * cloud.true_spread
    }


def test_each_set_of_coordinates_tears_where_it_should():
    assert (torn("general"), torn("identity"), torn("lock")) == (set(), {"polar"}, {"euler"})
    assert torn("half turn") == {"polar", "rotvec", "quaternion"}


def test_at_the_identity_the_balls_show_the_true_spread():
    cloud = cloud_round(np.eye(3), Convention.parse("ZYX"), 8, 1)
    assert_close([cloud.rotvec.spread, cloud.quaternion.spread], [cloud.true_spread] * 2, 0.1)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_a_change_of_base_moves_every_lock_45_degrees_and_the_lock_elsewhere(convention):
    assert "euler" in torn("lock", convention)
    base = base_change(chain_of(convention))
    locked = matrix_of(convention, [(turn, middle, 20) for turn in (-100, 30) for middle in lock_angles(convention)])
    assert_close(lock_distance(base @ locked, convention, degrees=True), [45] * 4, 1e-9)
    moved = cloud_round(np.eye(3), Convention.parse(convention), 8, 1, "base").locked
    assert lock_distance(base @ Rotation.from_quat(moved, scalar_first=True).as_matrix(), convention).max() < 1e-14


@pytest.mark.parametrize("convention", ["ZYX", "ZYZ"])
def test_both_escapes_make_the_example_compact_again(convention):
    assert "euler" not in torn("lock", convention, "order") | torn("lock", convention, "base")


def test_the_published_base_and_the_45_degree_guarantee():
    assert_close(base_change(chain_of("ZYZ")), matrix_of("ZYZ", (45, 45, 135)))
    assert (
        min(lock_distance(pose, safer_order(pose), degrees=True) for pose in Rotation.random(300, rng=17).as_matrix())
        >= 45
    )


@pytest.mark.parametrize("kind", ["identity", "lock", "half turn", "nearly a half turn", "random"])
def test_the_two_stage_vote_is_within_half_a_degree(kind):
    for seed in range(25):
        rng = np.random.default_rng(seed)
        axis = Rotation.random(rng=rng).apply((1, 0, 0))
        pose = {
            "identity": np.eye(3),
            "lock": matrix_of("ZYX", (rng.uniform(-180, 180), rng.choice([90, -90]), 0)),
            "half turn": Rotation.from_rotvec(np.pi * axis).as_matrix(),
            "nearly a half turn": Rotation.from_rotvec(rng.uniform(1.8, 3.1) * axis).as_matrix(),
            "random": Rotation.random(rng=rng).as_matrix(),
        }[kind]
        assert tallies(pose, ZYX, 100, 1, seed)["Two-stage"].error < 0.5, seed


def test_each_single_grid_fails_where_it_tears_and_only_there():
    def lost(pose, grid):
        return sum(tallies(example_pose(pose, ZYX), ZYX, 100, 1, seed)[grid].error > 5 for seed in range(5))

    assert (lost("lock", "Euler grid"), lost("identity", "Axis-angle grid")) == (5, 5)
    assert (lost("general", "Euler grid"), lost("general", "Axis-angle grid")) == (0, 0)
