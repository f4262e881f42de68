from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.formats.test_recording_exports import ARM, arm_angles, forward_kinematics
from tests.oracle import assert_close, matrix_of

LEFT = Qt.MouseButton.LeftButton
CASES = Path(__file__).parents[2] / "cases/more_recordings"


def pick_source(user, name):
    table = user.find("Sources")
    item = table.item([row[0].text for row in table.cells].index(name), 0)
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualItemRect(item).center())
    wait_for_work(user.context)


@pytest.fixture
def opened(user, tmp_path):
    def open_it(name, text=None):
        path = CASES / name if text is None else tmp_path / name
        if text is not None:
            path.write_text(text)
        user.window.files.open(path)
        wait_for_work(user.context)
        return path

    return open_it


def test_the_plots_get_most_of_the_window_and_share_a_cursor_and_a_zoom(user, opened):
    opened("jsbsim_controls.csv")
    plots = [user.find(name) for name in ("Raw angles", "Angles", "Distance to lock")]
    assert min(plot.width() for plot in plots) > 0.55 * user.window.width()
    assert not user.sees("The thin, raw curves")
    user.click("Step on")
    assert [plot.cursor_time for plot in plots] == [0.5] * 3
    for undo_the_zoom in (
        lambda: user.click("Zoom to fit"),
        lambda: opened("b.csv", (CASES / "jsbsim_controls.csv").read_text()),
    ):
        plots[0].zoom_to(0.2, 3)
        assert_close(plots[2].box.viewRange()[0], (0.2, 3))
        undo_the_zoom()
        assert_close([plot.box.viewRange()[0] for plot in plots], [(0, 5.5)] * 3)


def test_space_plays_from_a_list_too(user, opened):
    opened("arm.bvh", ARM)
    for name in ("Events", "Sources", "Safest orders"):
        user.find(name).setFocus()
        QTest.keyClick(user.find(name), Qt.Key.Key_Space)
        assert user.context.player.film
        user.context.player.stop()


def test_the_stage_stands_in_the_files_own_world(user, opened):
    for name, text, up in (
        ("jsbsim_controls.csv", None, (0, 0, -1)),
        ("arm.bvh", ARM, (0, 1, 0)),
        ("euroc.csv", None, (0, 0, 1)),
    ):
        opened(name, text)
        assert user.stage.picture().projection.above @ up > 0.7
    assert str(user.scene.convention) == "ZYX"  # The joint's order went with its file.


def test_the_gimbal_stands_on_the_joint_and_a_click_picks_another(user, opened):
    opened("arm.bvh", ARM)
    assert user.find("Sources").cells[0][0].text == user.store.shown.recording.recording.source == "Arm"
    user.store.change(sample=20)
    picture = user.stage.picture()
    places, rotations = forward_kinematics(ARM, 20)
    drawn = np.array([picture.part(f"joint {n}").at for n in range(3)])
    scale = np.linalg.norm(drawn[1] - drawn[0]) / np.linalg.norm(places[1] - places[0])
    assert_close(drawn - drawn[0], scale * (places - places[0]), 1e-6)
    assert_close(picture.part("outer ring").at, drawn[1])
    outer_axis = picture.part("outer ring").turn[:, 0]
    assert_close(outer_axis / np.linalg.norm(outer_axis), rotations[0][:, 2], 1e-6)
    x, y = picture.projection.on_screen(drawn[2]).round().astype(int).tolist()
    QTest.mouseClick(user.stage, LEFT, pos=QPoint(x, y))
    wait_for_work(user.context)
    assert (user.store.shown.recording.recording.source, user.scene.sample, user.sees("arm.bvh: Hand")) == (
        "Hand",
        20,
        True,
    )


def test_a_long_file_name_does_not_cut_off_the_source(user, opened):
    opened("take_" + "0" * 90 + ".bvh", ARM)
    title = user.find("What is on the stage").as_drawn()[0]
    assert (title[:5], "…" in title, title[-5:]) == ("take_", True, ": Arm")


def test_each_guess_is_a_question_of_its_own(user, opened):
    opened("two.csv", "time,rot_x,rot_y,rot_z\n" + "".join(f"{10 * n},{10 + n},20,30\n" for n in range(31)))
    cards = [user.find(f"Reading {n}") for n in (1, 2)]
    assert [card.text() for card in cards] == ["as assumed\nlasts 0.3 s", "seconds\nlasts 5 minutes"]
    assert sum(card.isVisible() for card in cards[0].parent().findChildren(type(cards[0]))) == 2
    QTest.mouseClick(cards[0], LEFT)
    wait_for_work(user.context)
    assert (user.scene.recording.choices.time_unit, user.scene.recording.choices.convention) == ("ms", None)
    assert user.sees("This is a guess. Nothing says in what order")
    assert user.sees("Which did you mean?")
    QTest.mouseClick(cards[0], LEFT)
    wait_for_work(user.context)
    assert (user.store.shown.recording.recording.guesses, user.find("Raw angles").isVisible()) == ((), True)


def test_a_guess_with_no_other_reading_gives_advice_and_asks_nothing(user, opened):
    opened("counts.csv", "roll (LSB),pitch (LSB),yaw (LSB)\n" + "".join(f"{10 + n},20,30\n" for n in range(31)))
    assert (user.sees("write it in the header"), user.sees("Which did you mean?"), user.clipped()) == (True, False, [])
    user.click("Reading 1")
    wait_for_work(user.context)
    assert (user.scene.recording.choices.units, user.store.shown.recording.recording.guesses) == ("degrees", ())


def test_a_card_parts_a_long_name_between_its_words(user, opened):
    rows = [f"base_link.{side}_wheel_hub,0,10,{20 + n}\n" for n in range(20) for side in ("left", "right")]
    opened("wheels.csv", "sensor,roll,pitch,yaw\n" + "".join(rows))
    assert user.find("Reading 2").text() == "base_link.right_\nwheel_hub"


def test_sources_without_events_are_listed_by_their_distance_to_lock(user, opened):
    motions = {"still": (70, 0), "busy": (10, 3), "near": (50, 1)}
    rows = [f"{name},0,{pitch},{20 + speed * n}\n" for n in range(20) for name, (pitch, speed) in motions.items()]
    opened("three.csv", "sensor,roll,pitch,yaw\n" + "".join(rows))
    assert [row[0].text for row in user.find("Sources").cells] == ["near", "busy", "still"]


def test_a_new_file_resets_the_stages_zoom(user, opened):
    opened("arm.bvh", ARM)
    user.store.change(camera=user.scene.camera.zoomed(2))
    pick_source(user, "Hand")
    assert user.scene.camera.zoom == 2
    opened("edgetx.csv")
    assert user.scene.camera.zoom == 1


def test_zero_and_a_mounting_need_no_inverse(user, opened):
    poses = read_recording(opened("euroc.csv")).matrices
    for _ in range(3):
        user.click("Step on")
    user.click("Zero at this sample")
    wait_for_work(user.context)
    assert (user.scene.sample, np.abs(user.scene.angles).max() < 1e-9) == (3, True)
    user.click("Take off: zeroed")
    wait_for_work(user.context)
    user.click("Mounting…")
    user.type("Remove this mounting", "Rx(40)")
    wait_for_work(user.context)
    assert_close(user.store.shown.recording.recording.track.matrices @ matrix_of("x", 40), poses, 1e-8)


def test_the_repair_takes_the_order_that_was_advised(user, opened, tmp_path):
    opened("arm.bvh", ARM)
    user.click("Use the safest")
    wait_for_work(user.context)
    with user.answering(tmp_path / "out.bvh"):
        user.click("Repair BVH…")
    wait_for_work(user.context)
    assert (user.sees("ZXY became"), user.sees("No events remain")) == (True, True)
    user.choose("Form of the export", "as quaternions, w last")
    with user.answering(tmp_path / "out.csv"):
        user.click("Export CSV…")
    wait_for_work(user.context)
    written = Rotation.from_quat(np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)[:, 1:])
    assert_close(written.as_matrix(), Rotation.from_euler("ZXY", arm_angles(), degrees=True).as_matrix(), 1e-4)


def test_a_level_flight_does_not_stretch_the_distance_to_lock_past_a_right_angle(user, opened):
    opened("level.csv", "time,yaw (deg),pitch,roll\n0,10,0.1,0\n0.5,20,0,0\n")
    assert_close(user.find("Distance to lock").box.viewRange()[1], (88.9, 90.1))
