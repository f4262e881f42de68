from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QPainter, QPicture
from PySide6.QtTest import QTest
from scipy.spatial.transform import Rotation

from gimbalviz import Convention, read_recording
from gimbalviz.model.scene.scene import Camera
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


def two_sensors():
    rows = [f"{n / 10},{name},5,20,{yaw + 3 * n}\n" for n in range(20) for name, yaw in (("arm", 0), ("arm goal", 90))]
    return "time,sensor,roll,pitch,yaw\n" + "".join(rows)


def export(user, button, path, *answers):
    with user.answering(path, *answers):
        user.click(button)
    wait_for_work(user.context)


@pytest.mark.parametrize("act", ["source", "zero", "mounting"])
def test_the_open_recordings_controls_still_work_after_another_file_is_refused(user, opened, act):
    opened("good.csv", two_sensors())
    opened("bad.csv", "nothing to see")
    assert not user.sees("Remove this mounting")
    if act == "source":
        pick_source(user, "arm goal")
    else:
        user.open_page("recording", "recording")
        user.click("Zero at this sample" if act == "zero" else "Mounting…")
    if act == "mounting":
        assert user.find("Remove this mounting").hasFocus()
        user.type("Remove this mounting", "Rx(40)")
    wait_for_work(user.context)
    expected = {"source": (90, 20, 5), "zero": (0, 0, 0), "mounting": (0, 20, -35)}[act]
    assert (user.scene.recording.path.name, user.store.shown.refusal) == ("good.csv", None)
    assert_close(user.scene.angles, expected, 1e-6)


def test_there_is_a_way_back_from_a_refusal(user, opened):
    opened("good.csv", two_sensors())
    opened("bad.csv", "nothing to see")
    assert user.sees("These options are for bad.csv")
    user.click("Back to the open recording")
    assert (user.find("Raw angles").isVisible(), user.store.shown.refusal) == (True, None)


def test_a_file_that_is_rescued_takes_no_joints_order_and_leaves_space_to_play(user, opened):
    opened("arm.bvh", ARM)
    opened("odd.csv", "one,two,three,four\n" + "".join(f"{30 + n},20,10,7\n" for n in range(50)))
    user.type("Columns of the file", "one,two,three")
    wait_for_work(user.context)
    assert (str(user.scene.convention), user.scene.angles) == ("ZYX", pytest.approx((30, 20, 10)))
    opened("jsbsim_controls.csv")
    user.press("Space")
    assert (user.scene.tab, bool(user.context.player.film)) == ("recording", True)


def test_a_mounting_does_not_follow_to_another_source(user, opened):
    opened("good.csv", two_sensors())
    user.click("Mounting…")
    user.type("Remove this mounting", "Rx(40)")
    wait_for_work(user.context)
    pick_source(user, "arm goal")
    assert_close(user.scene.angles, (90, 20, 5), 1e-6)
    assert user.sees("mounting was taken off")


def test_nothing_of_one_files_view_or_order_stays_for_the_next(user, opened):
    opened("arm.bvh", ARM)
    user.choose("Order of the repair", "all in XYZ")
    user.store.change(camera=user.scene.camera.orbited(38, 20))
    user.find("Safest orders").scrollToBottom()
    opened("other.bvh", ARM)
    assert (user.scene.camera, user.find("Safest orders").rowAt(0)) == (Camera(), 0)
    assert user.find("Order of the repair").currentText() == "in its own orders"
    user.choose("Order of the repair", "all in XYZ")
    user.click("Use the safest")
    assert user.find("Order of the repair").currentText() == "in each joint's safest"


def test_a_repair_of_the_original_is_shown_in_its_new_order(user, opened):
    path = opened("arm.bvh", ARM)
    user.choose("Order of the repair", "in each joint's safest")
    export(user, "Repair BVH…", path, "Yes", "Yes")
    shown = user.store.shown.recording
    assert user.scene.convention == shown.convention == shown.recording.track.convention != Convention.parse("ZXY")
    assert user.find("Kind of event").currentText() == "No events"


def test_only_the_latest_export_is_reported(user, opened, tmp_path):
    opened("arm.bvh", ARM)
    for name in ("first.csv", "second.csv"):
        export(user, "Export CSV…", tmp_path / name)
    assert (user.sees("first.csv"), user.sees("second.csv")) == (False, True)
    opened("edgetx.csv")
    assert not user.sees("second.csv")


def test_a_turn_about_a_level_axis_is_not_called_yaw(user, opened):
    opened("arm.bvh", ARM.replace("Xrotation Yrotation", "Yrotation Xrotation"))
    assert list(user.find("Raw angles").title.key) == [" α about Z", " β about Y", " γ about X"]
    assert {"α", "β", "γ"} <= {label.tag.text for label in user.stage.picture().labels}
    opened("jsbsim_controls.csv")
    assert next(iter(user.find("Raw angles").title.key)) == " yaw about Z"


def test_looking_at_a_pose_says_when_the_world_is_another(user, opened):
    for name, is_another in (("euroc.csv", False), ("jsbsim_controls.csv", True)):
        opened(name)
        user.click("Look at this pose")
        assert user.sees("The recording stands Z down") == is_another


def test_an_axis_keeps_its_numbers_after_many_turns(user, opened):
    opened("wheel.csv", "time,yaw (deg),pitch,roll\n" + "".join(f"{n / 50},{-40 * n},0,0\n" for n in range(2000)))
    plots = [user.find(name) for name in ("Raw angles", "Angles", "Distance to lock")]
    picture = QPicture()
    with QPainter(picture) as painter:
        labels = [text for _, _, text in plots[1].view.getAxis("left").generateDrawSpecs(painter)[2]]
    assert "-40000" in labels
    assert len({plot.box.geometry().left() for plot in plots}) == 1


def test_a_bvhs_page_fits_the_smallest_window(user, opened):
    opened("arm.bvh", ARM)
    user.resize(960, 540)
    assert user.clipped() == []


def test_a_bag_is_named_by_its_folder_when_its_index_is_opened(user, opened):
    opened("bag_in_degrees/metadata.yaml")
    assert user.sees("Recording: bag_in_degrees")


def test_a_slow_swing_is_shown_from_its_start_to_its_end(user, opened):
    poses = Rotation.from_euler("YX", np.c_[np.linspace(30, 150, 2000), np.zeros(2000)], degrees=True)
    poses = Rotation.from_euler("X", 6, degrees=True) * poses
    rows = "".join(f"{n / 100},{','.join(map(str, parts))}\n" for n, parts in enumerate(poses.as_quat()))
    opened("slow.csv", "time,qx,qy,qz,qw\n" + rows)
    user.click_row("Events", 0)
    near = np.flatnonzero(poses.as_euler("ZYX", degrees=True)[:, 1] > 75) / 100
    assert_close(user.find("Angles").box.viewRange()[0], (near[0] - 0.4, near[-1] + 0.4), 0.02)
