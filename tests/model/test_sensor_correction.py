import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz.model.live.correction import mounting_from, zero_of
from gimbalviz.model.live.following import Follower, in_world
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.convention import Convention
from tests.oracle import assert_close, degrees_apart, matrix_of


@pytest.mark.parametrize("seed", range(20))
def test_two_poses_give_any_mounting(seed):
    rng = np.random.default_rng(seed)
    mounting, body = Rotation.random(2, rng=rng).as_matrix()
    heading = matrix_of("z", rng.uniform(-180, 180))
    found = mounting_from(heading @ mounting, heading @ matrix_of("y", -rng.uniform(25, 140)) @ mounting)
    assert_close(found.applied(heading @ body @ mounting), body)


@pytest.mark.parametrize(("axis", "angle", "cause"), [("y", -5, "turned by 5°"), ("z", 50, "sideways")])
def test_a_move_that_shows_no_nose_is_refused(axis, angle, cause):
    with pytest.raises(ValueError, match=cause):
        mounting_from(np.eye(3), matrix_of(axis, angle))


@pytest.mark.parametrize("angles", [(130, 20, -50), (-70, -90, 0), (10, 0, 180)])
def test_zero_takes_out_the_heading_or_everything(angles):
    pose = matrix_of("ZYX", angles)
    assert_close(zero_of(pose, whole=False).applied(pose), matrix_of("ZYX", (0, *angles[1:])))
    assert_close(zero_of(pose, whole=True).applied(pose), np.eye(3))


@pytest.mark.parametrize("convention", ["ZYX", "unity", "aerospace"])
@pytest.mark.parametrize("miss", [-7, -1, 2, 4])
def test_led_over_lock_the_nearest_solution_stays_calm_though_the_hand_misses(convention, miss):
    poses = [matrix_of("ZXY", (40, miss, -pitch)) for pitch in np.arange(0, 150, 1.3)]
    swings = {}
    for leads in (False, True):
        follower, scenes = Follower(), [Scene(Convention.parse(convention))]
        follower.leads_over_lock = leads
        for pose in poses:
            scenes.append(follower.moved(scenes[-1], pose))
        shown = np.array([readings(scene).gimbal.pose for scene in scenes[1:]])
        apart = degrees_apart(shown, in_world(np.array(poses), scenes[0].chain.world))
        assert (np.max(apart) < (1.3 * abs(miss) if leads else 1e-6), apart[-1] < 1e-6) == (True, True)
        assert follower.near_miss == (None if leads else pytest.approx(abs(miss), abs=0.4))
        swings[leads] = np.ptp([scene.angles[scene.chain.slots[0]] for scene in scenes[1:]])
    assert swings[True] < 40 < 150 < swings[False]


def test_a_fresh_start_takes_the_principal_solution():
    assert Follower().moved(Scene(angles=(-180, 180, 180)), np.eye(3)).angles == (0, 0, 0)
