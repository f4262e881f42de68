import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz.model.live.correction import mounting_from, zero_of
from tests.oracle import assert_close, matrix_of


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
