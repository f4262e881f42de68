import numpy as np
import pytest
from PySide6.QtWidgets import QApplication

from tests.oracle import assert_close, degrees_apart, matrix_of
from tests.user import pixels


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def open_page(user, name):
    user.click("Conventions tab")
    user.click(f"Page: {name}")


def test_a_paste_is_taken_up_by_the_nearest_rule_and_explained(user):
    user.set_angles(358, 20, 0)
    user.slider(0).setFocus()
    paste(user, repr(matrix_of("ZYX", (5, 20, 0)).round(4)))
    assert_close(user.scene.angles, (365, 20, 0), 0.01)
    assert user.sees("Read as a 3 × 3 matrix, rows first. Rounding was repaired")


def test_a_refusal_or_a_doubt_leaves_the_scene(user):
    before = user.scene
    paste(user, "1 0 0\n0 1 0\n0 0 -1")
    assert user.sees("mirror")
    user.find("Paste a rotation").setFocus()
    paste(user, "0.038135 0.189308 0.239298 0.951549")
    assert user.scene == before
    assert user.find("Reading 2").text() == "x y z w\n30°, 20°, 10°"
    user.click("Reading 2")
    assert_close(user.scene.angles, (30, 20, 10), 1e-3)


def test_small_angles_can_be_taken_again_as_radians(user):
    user.type("Paste a rotation", "0.5 0.3 0.1")
    assert_close(user.scene.angles, (0.5, 0.3, 0.1))
    user.click("Reading 2")
    assert_close(user.scene.angles, np.degrees((0.5, 0.3, 0.1)))


def test_a_guess_is_a_question_with_pictures_and_a_pick_settles_it(user):
    paste(user, "makeAttitude(30, 20, 10)")
    assert user.sees("“makeAttitude” was not understood")
    cards = [user.find(f"Reading {n}") for n in (1, 2, 3, 4)]
    pictures = {bytes(card.icon().pixmap(card.iconSize()).toImage().constBits()) for card in cards}
    assert (len(pictures), cards[3].text().split("\n")[0]) == (4, "as in Unity")
    assert all(card.visibleRegion().boundingRect() == card.rect() for card in cards)
    user.click("Reading 4")
    assert_close(matrix_of("ZYX", user.scene.angles), matrix_of("YXZ", (20, 30, 10)))
    assert (user.sees("Which did you mean?"), user.find("Quaternion").isVisible()) == (False, True)


def test_a_preset_brings_its_names_order_and_quaternion(user):
    user.choose("Preset", "ROS")
    user.set_angles(10, 20, 30)
    assert user.slider(0).accessibleName() == "roll, about X, inner ring"
    assert user.reads("Quaternion") == "0.038, 0.189, 0.239, 0.952"
    user.choose("Preset", "Blender")
    user.choose("Axis order", "Z X Y")
    assert str(user.scene.convention) == "blender:ZXY"


def test_code_is_copied_from_the_menu(user):
    user.set_angles(30, 20, 10)
    user.click("Axes: fixed")
    action = next(each for each in user.find("Copy as code").menu().actions() if each.text() == "SciPy")
    action.trigger()
    assert 'from_euler("zyx", [30, 20, 10], degrees=True)' in QApplication.clipboard().text()


@pytest.mark.parametrize("frame", ["moving", "fixed"])
def test_the_two_ways_part_and_meet_again(user, frame):
    user.click(f"Axes: {frame}")
    user.set_angles(60, 30, -45)
    user.click("Conventions tab")
    for made in ((60, 0, 0), (60, 30, 0), (60, 30, -45)):
        user.click("Next turn")
        user.finish()
        own, twin = user.context.staging.illustration.lineup
        assert user.scene.angles == made
        assert_close(own.pose, matrix_of(str(user.scene.convention), made))
        assert (degrees_apart(own.pose, twin.pose) < 1e-9) == (made[2] != 0)


def test_same_angles_shows_twelve_different_pictures_and_adopts_one(user):
    user.set_angles(60, 30, -45)
    open_page(user, "Same angles")
    user.qtbot.waitUntil(lambda: user.find("Adopt XYZ").text() != "")
    cards = [widget for widget in user.visible() if widget.accessibleName().startswith("Adopt")]
    assert len({pixels(card.icon().pixmap(90).toImage()).tobytes() for card in cards}) == 12
    for card in cards:  # Each object is whole, in the middle of its own picture.
        picture = pixels(card.icon().pixmap(90).toImage())
        assert (picture[:, [0, -1]] == picture[0, 0]).all()
        assert (picture[len(picture) // 2, len(picture) // 2] != picture[0, 0]).any()
    away = degrees_apart(matrix_of("ZYX", (60, 30, -45)), matrix_of("XYZ", (60, 30, -45)))
    assert f"{away:.0f}°" in user.find("Adopt XYZ").text()
    user.click("Adopt XYZ")
    assert (str(user.scene.convention), user.scene.angles) == ("XYZ", (60, 30, -45))


def test_same_pose_sorts_marks_lock_and_keeps_the_pose(user):
    user.set_angles(30, 90, 10)
    open_page(user, "Same pose")
    user.choose("Sort by", "distance to lock")
    listed = user.rows("Every convention")
    assert [line[0] for line in listed if line[-1] == "LOCK"] == ["ZYX moving", "XYZ fixed"]
    distances = [float(line[4][:-1].replace("LOC", "0")) for line in listed]
    assert (len(distances), distances) == (24, sorted(distances))
    user.click_row("Every convention", 23)
    assert_close(matrix_of(str(user.scene.convention), user.scene.angles), matrix_of("ZYX", (30, 90, 10)))


def test_identify_opens_on_an_example_and_adopts_it(user):
    open_page(user, "Identify")
    ((_, presets, _),) = user.rows("Explanations")
    assert "Unity" in presets
    user.click_row("Explanations", 0)
    assert_close(user.store.readings.matrix, matrix_of("YXZ", (-40, 25, 70)))
    assert user.sees_an_example
    user.type("Angles given to the tool", "1 2")
    assert (user.sees_an_example, user.scene.angles, user.sees("Fill in both boxes")) == (False, (0, 0, 0), True)
    user.find("Result from the tool").setPlainText("w=1 x=0 y=0 z=0")
    assert user.sees("three angles are needed")


def test_display_choices_change_the_readouts_and_not_the_pose(user):
    user.set_angles(30, 20, 10)
    open_page(user, "Display")
    for choice in ("Matrix: transposed", "Quaternion order: x y z w", "Quaternion sign: −q", "Outer angles: 0 to 360"):
        user.click(choice)
    user.click("Axis: polar")
    user.click("Digits: 4")
    assert user.reads("Quaternion") == "-0.0381, -0.1893, -0.2393, -0.9515"
    user.click("Numbers tab")
    assert user.reads("Rotation matrix").startswith("0.8138, 0.4698, -0.3420")
    user.click("Factors")
    assert user.reads("Factor of the outer ring").startswith(".87, .50")
    assert user.reads("Quaternion") == "-0.0381, -0.1893, -0.2393, -0.9515"
    assert user.reads("Euler solutions").endswith("210.00°, 160.00°, 190.00°")
    assert user.reads("Axis and angle") == "38.90°, 78.61°, 35.82°"
    assert user.scene.angles == (30, 20, 10)
