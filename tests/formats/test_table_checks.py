"""A table's gravity, accelerometer, gyro and second form, against a motion that SciPy makes."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import Convention
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.scene.source import ReadOptions
from tests.oracle import assert_close
from tests.recordings import table

TIME = np.arange(400) / 50
SEEDS = range(4)


class Flight:
    def __init__(self, seed, size=1.0):
        self.rng = np.random.default_rng(seed)
        speeds, phases = self.rng.uniform(0.5, 2, 3), self.rng.uniform(0, 6, 3)

        def pose(time):
            return Rotation.from_euler("ZYX", size * np.sin(time[:, None] * speeds + phases) * (2, 0.7, 0.9))

        self.pose = pose(TIME)
        self.gravity = self.pose.inv().apply([0, 0, -1])
        self.acc = self.noisy(-9.81 * self.gravity, 0.4)
        self.gyro = self.noisy((pose(TIME - 1e-4).inv() * pose(TIME + 1e-4)).as_rotvec() / 2e-4, 0.03 * size)

    def noisy(self, vectors, size):
        return vectors + self.rng.normal(0, size, vectors.shape) + self.rng.normal(0, size / 3, 3)

    def table(self, names, values, sensors, axes=(1, 1, 1)):
        header = ",".join(["time", names, *(f"{sensor}_{axis}" for sensor in sensors for axis in "xyz")])
        return table(header, TIME, *values.T, *(row for each in sensors for row in (getattr(self, each) * axes).T))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("sensors", [["gravity"], ["gyro"], ["acc", "gyro"], ["acc"]])
@pytest.mark.parametrize(
    ("names", "written"),
    [
        ("yaw,pitch,roll", lambda pose: pose.as_euler("ZYX", degrees=True)),
        ("rot_x,rot_y,rot_z", lambda pose: pose.as_euler("YXZ", degrees=True)[:, [1, 0, 2]]),
        ("rx,ry,rz", lambda pose: pose.as_rotvec()),
        ("qx,qy,qz,qw", lambda pose: pose.as_quat()),
        ("qx,qy,qz,qw", lambda pose: pose.inv().as_quat()),
        ("q0,q1,q2,q3", lambda pose: pose.as_quat()),
        ("q1,q2,q3,q4", lambda pose: pose.as_quat()),
    ],
)
def test_the_reading_that_the_sensors_show_is_taken(saved, seed, sensors, names, written):
    flight = Flight(seed)
    found = read_recording(saved(flight.table(names, written(flight.pose), sensors)), ReadOptions())
    right = np.abs(found.track.matrices - flight.pose.as_matrix()).max() < 1e-5
    # A noisy accelerometer alone cannot tell every order from the next, and then a question is the answer.
    assert (right and not found.guesses) or (sensors == ["acc"] and found.guesses)


@pytest.mark.parametrize("sensors", [["gravity"], ["acc", "gyro"]])
def test_a_phones_order_is_found_without_its_names(saved, sensors):
    flight = Flight(1)
    found = read_recording(saved(flight.table("yaw,pitch,roll", flight.pose.as_euler("ZXY"), sensors)), ReadOptions())
    assert_close(found.track.matrices, flight.pose.as_matrix(), 1e-5)
    assert not found.guesses


def test_small_degrees_are_told_from_radians(saved):
    flight = Flight(2, size=0.04)
    text = flight.table("yaw,pitch,roll", flight.pose.as_euler("ZYX", degrees=True), ["gravity"])
    found = read_recording(saved(text), ReadOptions())
    assert_close(found.track.matrices, flight.pose.as_matrix(), 1e-6)
    assert not found.guesses


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("size", [0.001, 0.05, 0.3, 1])
@pytest.mark.parametrize("axes", [(1, 1, 1), (-1, -1, -1), (1, -1, -1), (-1, -1, 1)])
@pytest.mark.parametrize("sensors", [["acc"], ["acc", "gyro"]])
def test_noise_and_a_sensors_own_axes_never_change_a_right_reading(saved, seed, size, axes, sensors):
    flight = Flight(seed, size)
    angles = flight.pose.as_euler("ZYX", degrees=True)
    for names, values in (("qx,qy,qz,qw", flight.pose.as_quat()), ("yaw (deg),pitch (deg),roll (deg)", angles)):
        found = read_recording(saved(flight.table(names, values, sensors, axes)), ReadOptions())
        assert_close(found.track.matrices, flight.pose.as_matrix(), 1e-5)
        assert not found.guesses or axes != (1, 1, 1)


def test_what_the_user_states_is_questioned_and_kept(saved):
    flight = Flight(3)
    angles = flight.pose.as_euler("ZXY")
    path = saved(flight.table("yaw,pitch,roll", angles, ["gravity"]))
    found = read_recording(path, ReadOptions(convention=Convention.parse("ZYX")))
    assert_close(found.track.matrices, Rotation.from_euler("ZYX", angles).as_matrix(), 1e-5)
    (guess,) = found.guesses
    advised = read_recording(path, ReadOptions(**next(iter(guess.others.values()))))
    assert_close(advised.track.matrices, flight.pose.as_matrix(), 1e-5)
    assert not advised.guesses


def test_an_inversion_that_the_user_asks_for_is_done_once(saved):
    flight = Flight(0)
    path = saved(flight.table("qx,qy,qz,qw", flight.pose.inv().as_quat(), ["acc", "gyro"]))
    found = read_recording(path, ReadOptions(invert=True))
    assert_close(found.track.matrices, flight.pose.as_matrix(), 1e-5)
    assert not found.guesses


def test_sensors_that_fit_no_reading_are_said_to_disagree(saved):
    text = Flight(0).table("qx,qy,qz,qw", Flight(5).pose.as_quat(), ["gravity"])
    assert "gravity columns disagree" in read_recording(saved(text), ReadOptions()).guesses[0].text


@pytest.mark.parametrize(
    ("names", "inverted", "signs", "guesses"),
    [
        ("qx,qy,qz,qw", False, (1, 1, 1), 0),
        ("q0,q1,q2,q3", False, (1, 1, 1), 0),
        ("q1,q2,q3,q4", False, (1, 1, 1), 0),
        ("qx,qy,qz,qw", False, (-1, -1, 1), 0),
        ("qx,qy,qz,qw", True, (1, 1, 1), 1),
    ],
)
def test_a_second_form_checks_the_first(saved, names, inverted, signs, guesses):
    pose = Flight(1).pose
    written = pose.inv() if inverted else pose
    text = table(f"{names},yaw,pitch,roll", *written.as_quat().T, *(pose.as_euler("ZYX", degrees=True) * signs).T)
    found = read_recording(saved(text), ReadOptions())
    assert_close(found.track.matrices, written.as_matrix(), 1e-5)
    assert len(found.guesses) == guesses
