import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import gimbalviz as gv
from tests.oracle import assert_close

TAKES_A_MATRIX = [
    lambda m: gv.euler_solutions(m, "ZYX"),
    lambda m: gv.nearest_euler(m, "ZYX", (0, 0, 0)),
    lambda m: gv.lock_distance(m, "ZYX"),
    lambda m: gv.matrix_to_quaternion(m, order="wxyz"),
    gv.matrix_to_axis_angle,
]
FAULTY = {
    "NaN": np.diag([1, np.nan, 1]),
    "infinity": np.diag([1, 1, np.inf]),
    "mirror": np.diag([1.0, 1, -1]),
    "singular": np.zeros((3, 3)),
    "scaled or sheared": np.eye(3) * 1.05,
    "not a rotation": np.eye(3) * 1e200,
}


@pytest.mark.parametrize("function", TAKES_A_MATRIX)
@pytest.mark.parametrize("cause", FAULTY)
def test_a_faulty_matrix_is_named_with_its_index(function, cause):
    with pytest.raises(ValueError, match=cause) as single:
        function(FAULTY[cause])
    assert "index" not in str(single.value)
    batch = np.tile(np.eye(3), (2, 5000, 1, 1))
    batch[1, 4321] = FAULTY[cause]
    with pytest.raises(ValueError, match=r"index \(1, 4321\)"):
        function(batch)


@pytest.mark.parametrize("function", TAKES_A_MATRIX)
@pytest.mark.parametrize("value", [np.eye(4), [1, 0, 0], 5, None, "abc", [[1, 0], [1]], np.eye(3) * 1j, {}])
def test_what_is_not_a_matrix_is_refused(function, value):
    with pytest.raises(ValueError, match="matrix must"):
        function(value)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: gv.euler_to_matrix([[0, 0, 0], [0, np.nan, 0]], "ZYX"), "NaN in angles at index 1"),
        (lambda: gv.euler_to_matrix(np.ma.array([1, 2, 3], mask=[0, 1, 0]), "ZYX"), "NaN in angles"),
        (lambda: gv.euler_to_matrix([1, 2], "ZYX"), "shape"),
        (lambda: gv.quaternion_to_matrix([[1, 0, 0, 0], [0] * 4], order="wxyz"), "quaternion at index 1 is zero"),
        (lambda: gv.quaternion_to_matrix([1, 0, 0, 0], order="wzyx"), "order"),
        (lambda: gv.axis_angle_to_matrix([0, 0, 0], 1), "axis is zero"),
        (lambda: gv.axis_angle_to_matrix([0, 0, 1], [0, np.inf]), "infinity in angle at index 1"),
    ],
)
def test_other_faults_are_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_every_matrix_within_two_hundredths_is_repaired_to_the_nearest_rotation():
    rng = np.random.default_rng(6)
    rough = Rotation.random(20000, rng=rng).as_matrix() + rng.choice([-0.02, 0.02], (20000, 3, 3))
    untouched = rough.copy()
    left, _, right = np.linalg.svd(rough)
    assert_close(gv.euler_to_matrix(gv.euler_solutions(rough, "ZYX")[:, 0], "ZYX"), left @ right, 2e-14)
    assert (rough == untouched).all()
