import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import angular_velocity, euler_rates, euler_to_matrix
from gimbalviz.model.readouts.rate_equation import rate_equation
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import ALL_CONVENTIONS, preset_conventions
from tests.oracle import assert_close

EVERY = pytest.mark.parametrize("convention", [*ALL_CONVENTIONS, *preset_conventions()], ids=str)
ANGLES, RATES = np.random.default_rng(8).uniform(-3, 3, (2, 50, 3))


def pose(angles, convention):
    return Rotation.from_matrix(chain_of(convention).own(euler_to_matrix(angles, convention)))


@EVERY
def test_both_functions_against_finite_differences(convention):
    before, after = (pose(ANGLES + step * RATES, convention) for step in (-1e-6, 1e-6))
    for frame, turn in (("world", after * before.inv()), ("body", before.inv() * after)):
        velocity = angular_velocity(ANGLES, RATES, convention, frame=frame)
        assert_close(velocity, turn.as_rotvec() / 2e-6, 1e-8)
        assert_close(euler_rates(ANGLES, velocity, convention, frame=frame), RATES, 1e-10)


@EVERY
def test_the_equation_in_symbols_gives_the_same_rates(convention):
    chain, angles, velocity = chain_of(convention), ANGLES[0], RATES[0]
    middle = angles[chain.middle]
    factors = {"": 0, "/ cos": 1 / np.cos(middle), "/ sin": 1 / np.sin(middle), "· tan": np.tan(middle)}
    factors["/ tan"] = 1 / np.tan(middle)
    for frame in ("world", "body"):
        near, lines = rate_equation(chain, frame)
        functions = {"": 1, "sin": np.sin(angles[near]), "cos": np.cos(angles[near])}
        sums = [
            [sum(sign * functions[f] * velocity[n] for sign, f, n in terms) for terms in line[1:3]] for line in lines
        ]
        found = [plain + scaled * factors[line.blow_up] for (plain, scaled), line in zip(sums, lines, strict=True)]
        assert_close(found, euler_rates(angles, velocity, convention, frame=frame))


@EVERY
def test_at_lock_the_rates_are_the_least_that_come_closest(convention):
    angles = np.array([20.0, 30.0, 40.0])
    for lock in (0, 180) if chain_of(convention).repeated else (90, -90):
        angles[chain_of(convention).middle] = lock
        jacobian = angular_velocity(angles, np.eye(3), convention, frame="world", degrees=True).T
        assert_close(
            euler_rates(angles, RATES[0], convention, frame="world", degrees=True),
            np.linalg.pinv(jacobian, 1e-9) @ RATES[0],
        )


def test_a_worked_example_and_bad_input():
    found = angular_velocity((30, 60, 10), (10, 20, 30), "ZYX", frame="body", degrees=True)
    assert_close(found, (21.3397, 20.5644, 1.4511), 1e-4)
    with pytest.raises(ValueError, match="'world' or 'body'"):
        euler_rates((0, 0, 0), (1, 0, 0), "ZYX", frame="space")
    with pytest.raises(ValueError, match="do not broadcast"):
        angular_velocity(np.zeros((2, 3)), np.zeros((4, 3)), "ZYX", frame="world")
