"""A sensor on a real socket, and the window's own controls."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from gimbalviz.ui.state import sensor
from gimbalviz.ui.widgets.waiting import handle_events_for, wait_for_work
from tests.oracle import assert_close, matrix_of
from tests.sensors import free_port, over_the_top, quaternion_lines, send, until


class Hand:
    def __init__(self, user):
        self.user, self.port, self.sensor = user, free_port(), user.context.sensor
        user.menu("Connect a sensor…")
        user.click("Kind of sensor: Network")
        user.type("UDP port", str(self.port))
        self.waits_for(lambda: self.sensor.connection.stream.has_been_open)

    def waits_for(self, condition):
        until(condition, lambda: handle_events_for(10))

    def sends(self, *lines):
        """Returns once the window has taken the poses, however long it rests between frames."""
        before = self.sensor.newest
        send(self.port, "\n".join(lines))
        self.waits_for(lambda: self.sensor.newest is not before and not self.sensor.connection.has_poses_waiting)

    def moves(self, rotations):
        self.sends(*quaternion_lines(rotations))

    def holds(self, matrix):
        self.moves(Rotation.from_matrix([matrix]))


@pytest.fixture
def hand(user, monkeypatch):
    # The window rests as long as on a slow machine, so a test that only waits a moment fails on every machine.
    monkeypatch.setattr(sensor, "_REST", 1000)
    monkeypatch.setattr(sensor, "_REST_WHILE_HANDLED", 1000)
    made = Hand(user)
    user.click("Close")
    user.activate()
    return made


@pytest.mark.parametrize(
    ("rule", "end", "marks"), [("principal", (-160, -10, -179.99), "flip"), ("nearest", (20, -170, 0.01), "")]
)
def test_over_the_top_the_rings_follow_the_rule_and_make_no_undo_steps(user, hand, rule, end, marks):
    hand.moves(over_the_top()[:1])
    assert not user.store.history.can_undo
    user.click(f"The sensor's rule: {rule}")
    hand.moves(over_the_top())
    assert user.scene.angles == pytest.approx(end, abs=1e-3)
    assert user.reads("Strip chart") == marks
    user.click("Take off: sensor")
    assert user.scene.angles == pytest.approx(end, abs=1e-3)
    assert not user.context.sensor.connection


@pytest.mark.parametrize(
    "page", [("lock", "what-is-lost"), ("solutions", "candidates"), ("nearest", "choice"), ("nearest", "flip")]
)
def test_each_tab_of_the_gimbal_follows_it_at_any_size(user, hand, page):
    user.open_page(*page)
    hand.holds(matrix_of("ZYX", (30, 40, 50)))
    assert (user.sees_an_example, user.scene.angles) == (False, pytest.approx((30, 40, 50), abs=1e-3))
    user.resize(960, 540)
    assert user.clipped() == []


def test_it_leaves_other_subjects_alone_and_catches_up_afterwards(user, hand):
    user.open_page("machines", "wrist")
    before = user.scene
    hand.holds(matrix_of("z", 70))
    assert user.scene == before
    user.click("Numbers tab")
    hand.waits_for(lambda: user.scene.angles == pytest.approx((70, 0, 0), abs=1e-3))


def test_pause_freezes_the_pose_and_so_does_a_hand_on_a_slider(user, hand):
    hand.holds(matrix_of("z", 10))
    user.click("Pause the sensor")
    hand.holds(matrix_of("z", 20))
    assert user.scene.angles[0] == pytest.approx(10, abs=1e-3)
    user.click("Pause the sensor")
    assert user.scene.angles[0] == pytest.approx(20, abs=1e-3)
    user.type("yaw value", "55")
    hand.holds(matrix_of("z", 30))
    assert (user.scene.angles[0], user.find("Take off: sensor").text()) == (55, f"UDP {hand.port}: paused  ×")


def test_the_mounting_is_worked_out_and_a_zero_is_a_chip(user, hand):
    heading, mounting = matrix_of("z", 100), matrix_of("ZYX", (90, 10, 180))
    hand.holds(heading @ mounting)
    user.menu("Which way is it mounted?")
    user.click("It is level")
    user.click("It is raised")
    assert user.sees("It has turned by 0°")
    hand.holds(heading @ matrix_of("y", -50) @ mounting)
    user.click("It is raised")
    body = matrix_of("ZYX", (25, -30, 15))
    hand.holds(heading @ body @ mounting)
    assert_close(user.store.readings.gimbal.pose, body, 1e-5)
    user.menu("The heading only")
    assert_close(user.store.readings.gimbal.pose, matrix_of("ZYX", (0, -30, 15)), 1e-5)
    user.click("Take off: zeroed")
    assert_close(user.store.readings.gimbal.pose, body, 1e-5)


def test_a_sensor_whose_z_points_down_moves_the_object_as_it_moves_itself(user, hand):
    hand.sends("#YPR=30.00,20.00,10.00")  # The nose is up, and to the right.
    assert user.scene.angles == pytest.approx((-30, -20, 10))
    user.click("Sensor's lines")
    assert user.sees("The sensor has Z down")


def test_every_sample_is_on_disk_as_it_comes_and_opens_afterwards(user, hand, tmp_path):
    poses, path = over_the_top(600), tmp_path / "take.csv"
    hand.moves(poses[:1])
    with user.answering(path):
        user.click("Record the sensor")
    user.click("Pause the sensor")
    hand.moves(poses)
    hand.waits_for(lambda: path.read_text().count("\n") == 601)
    assert_close(read_recording(path).matrices, poses.as_matrix(), 1e-6)
    user.click("Record the sensor")
    wait_for_work(user.context)
    assert (user.scene.tab, len(user.store.shown.recording.recording.stamps)) == ("recording", 600)
    assert user.store.shown.recording.diagnosis.counts()["flip"] == 1


def test_the_window_says_why_nothing_moves_and_a_guess_can_be_answered(user):
    hand = Hand(user)
    send(hand.port, *["<b>1,0,0</b>?", "hello"])
    hand.waits_for(lambda: user.sees("<b>1,0,0</b>?") and user.sees("Not yet read"))
    lines = ["Orientation: 200.00 10.00 5.00"] * 4
    hand.sends(*lines)
    hand.waits_for(lambda: user.sees("A guess"))
    user.click("Read as: MadgwickAHRS")
    hand.waits_for(lambda: hand.sensor.connection.stream.decoder.options.tool)
    hand.sends(*lines)
    assert_close(user.store.readings.gimbal.pose, matrix_of("ZYX", (20, 10, 5)))
    hand.waits_for(lambda: not user.sees("A guess"))


def test_a_silent_or_still_sensor_draws_no_frames_and_no_scene_holds_it(user, hand, tmp_path):
    hand.holds(np.eye(3))
    handle_events_for(1100)
    frames = []
    user.stage.frameSwapped.connect(lambda: frames.append(1))
    hand.holds(np.eye(3))
    handle_events_for(300)
    assert frames == []
    with user.answering(tmp_path / "scene.toml"):
        user.menu("Save scene")
    assert str(hand.port) not in (tmp_path / "scene.toml").read_text()


def test_a_near_miss_is_explained_and_can_be_led_over_lock(user, hand):
    tip = Rotation.from_euler("XY", [(5, -pitch) for pitch in range(140)], degrees=True)
    hand.moves(tip)
    hand.waits_for(lambda: user.sees("beside lock"))
    user.click("Lead it over lock")
    hand.moves(tip[::-1])
    user.menu("The heading only")
    hand.moves(tip)
    assert (user.find("lead over lock").isChecked(), user.scene.angles) == (True, pytest.approx((0, -139, 0), abs=8))
