import numpy as np
import pytest
from scipy.spatial.transform import Rotation, Slerp

from gimbalviz import Convention
from gimbalviz.analysis.envelope import envelope
from gimbalviz.analysis.events import diagnosed
from gimbalviz.analysis.interpolation import ways_between
from gimbalviz.analysis.key import Key
from gimbalviz.analysis.track import Track
from gimbalviz.model.animation.keyframes import EXAMPLES
from tests.oracle import assert_close, lock_angles, matrix_of

ZYX = Convention.parse("ZYX")
RAMP = np.arange(0.5, 160, 1.0)
STILL = np.zeros_like(RAMP)


def events(poses, **recorded):
    diagnosis = diagnosed(Track(poses, np.arange(len(poses)), **recorded), ZYX)
    return [(int(index), diagnosis.kind(n)) for n, index in enumerate(diagnosis.indices)]


def of_angles(*columns):
    return matrix_of("ZYX", np.column_stack(columns))


def test_each_cause_is_told_from_the_others():
    assert events(of_angles(RAMP, STILL + 20, STILL)) == []
    assert events(of_angles(RAMP + 100, STILL + 20, STILL)) == [(80, "wrap")]
    assert events(of_angles(STILL + 20, RAMP, STILL + 5)) == [(90, "flip")]
    assert events(matrix_of("x", 3) @ of_angles(STILL, RAMP, STILL)) == [(90, "swing")]
    assert events(of_angles(RAMP / 10 + 50 * (RAMP > 70), STILL, STILL)) == [(70, "jump")]
    poses = of_angles(RAMP, STILL, STILL)
    quaternions = Rotation.from_matrix(poses).as_quat(canonical=True) * np.where(RAMP > 30, -1, 1)[:, None]
    assert events(poses, quaternions=quaternions) == [(30, "sign")]


def test_steady_coarse_steps_and_spinning_near_lock_are_no_events():
    assert events(of_angles(np.arange(-150, 151, 30), np.zeros(11), np.zeros(11))) == []
    assert events(of_angles(RAMP, STILL + 88, STILL)) == []


def test_recorded_angles_that_are_already_continuous_have_no_events():
    angles = np.column_stack([RAMP + 100, RAMP, STILL])
    assert events(matrix_of("ZYX", angles), angles=angles, convention=ZYX) == []


def test_orders_are_ranked_by_their_least_distance():
    rotations = Rotation.from_rotvec(np.random.default_rng(13).normal(0.3, 0.25, (300, 3)))
    ranking = diagnosed(Track(rotations.as_matrix(), np.arange(300)), ZYX).orders
    for order, least in ranking:
        middles = rotations.as_euler(str(order), degrees=True)[:, 1:2]
        assert_close(least, np.abs(middles - lock_angles(str(order))).min(), 1e-9)
    assert [round(least, 6) for _, least in ranking] == sorted((round(least, 6) for _, least in ranking), reverse=True)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_way_meets_the_keys_and_slerp_is_scipys_and_the_shortest(name):
    keys = EXAMPLES[name]
    ways, poses = ways_between(keys, ZYX), matrix_of("ZYX", [key.angles for key in keys])
    for way in ways.values():
        assert_close([matrix_of("ZYX", way.at(key.time)[0]) for key in keys], poses, 1e-9)
    oracle = Slerp([key.time for key in keys], Rotation.from_matrix(poses))
    assert_close(ways["slerp"].poses, oracle(ways["slerp"].times).as_matrix(), 1e-9)
    assert_close(ways["slerp"].at(2.7183)[1][-1], oracle(2.7183).as_matrix(), 1e-9)
    assert ways["slerp"].length - 1e-6 <= ways["nearest"].length <= ways["principal"].length + 1e-6


def test_over_the_top_is_a_plain_loop_only_by_the_nearest_angles():
    ways = ways_between(EXAMPLES["over the top"], ZYX)
    assert_close(ways["nearest"].length, 170, 1e-6)
    assert ways["principal"].length > 300


def test_thinning_hides_no_spike():
    rng = np.random.default_rng(14)
    times = rng.exponential(1, 200_000).cumsum()
    for place in (0, 77_777, 199_999):
        for height in (5, -5):
            values = np.zeros(len(times))
            values[place] = height
            shown_times, shown = envelope(times, values, times[0], times[-1], 300)
            assert len(shown) <= 1204
            assert abs(shown_times[np.abs(shown).argmax()] - times[place]) < times[-1] / 299
            assert height in shown


def test_a_quaternions_sign_change_is_found_however_far_the_object_turned_in_that_step():
    turns = Rotation.from_euler("z", [[0], [30], [60], [90]], degrees=True)
    track = Track(turns.as_matrix(), np.arange(4.0), quaternions=turns.as_quat() * [[1], [1], [-1], [-1]])
    diagnosis = diagnosed(track, Convention.parse("ZYX"))
    assert (diagnosis.indices.tolist(), diagnosis.kind(0)) == ([2], "sign")


def test_speeds_follow_keys_that_are_unevenly_spaced():
    keys = Key(0, (0, 0, 0)), Key(1, (40, 0, 0)), Key(5, (80, 0, 0))
    assert_close(ways_between(keys, Convention.parse("ZYX"))["slerp"].speeds[[0, -1]], (40, 10), 1e-6)
