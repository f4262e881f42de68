import numpy as np

from gimbalviz.stage.theme import LIGHT
from gimbalviz.ui.panels.switches import SWITCHES
from tests.oracle import assert_close, matrix_of
from tests.user import looks_like


def test_choosing_a_solution_moves_the_sliders_and_not_the_object(user):
    user.set_angles(30, 20, 10)
    user.click("Solution 2")
    assert_close([user.slider(slot).dial.angle for slot in range(3)], (-150, 160, -170))
    assert user.reads("Quaternion") == "0.952, 0.038, 0.189, 0.239"


def test_the_ghost_gimbal_holds_the_same_pose_with_its_outer_rings_turned_over(user):
    user.set_angles(30, 20, 10)
    user.menu("Ghost of the other solution")
    picture = user.stage.picture()
    assert_close(picture.part("other object").points(), picture.part("object").points())
    for ring in ("outer ring", "middle ring"):
        assert_close(np.trace(picture.part(ring).turn.T @ picture.part(f"other {ring}").turn), -1)


def test_every_overlay_has_a_switch_that_changes_the_stage_and_changes_it_back(user):
    user.set_angles(30, 70, 10)
    for text, _ in SWITCHES.values():
        if "sliders" not in text:
            before = user.stage_pixels()
            user.menu(text)
            assert (np.abs(user.stage_pixels() - before).max(axis=-1) > 90).sum() > 100, text
            user.menu(text)


def test_travel_is_one_undo_step(user):
    user.set_angles(30, 20, 10)
    user.click("Solutions tab")
    user.click("Travel to the other solution")
    user.finish()
    assert (user.scene.angles, user.reads("Stage")) == ((-150, 160, -170), "Same pose, other angles")
    user.press("Ctrl+Z")
    assert (user.scene.angles, user.reads("Stage")) == ((30, 20, 10), "Two sets of angles, one pose")


def test_two_candidates_are_ticked_and_a_click_shows_its_pose_until_the_gimbal_moves(user):
    user.set_angles(30, 20, 10)
    user.open_page("solutions", "candidates")
    ticked = [line[:3] for line in user.rows("Eight candidates") if "✓" in line[3]]
    assert ticked == [["30.0°", "20.0°", "10.0°"], ["-150.0°", "160.0°", "-170.0°"]]
    user.click_row("Eight candidates", 2)
    assert_close(user.context.staging.illustration.lineup[1].pose, matrix_of("ZYX", (30, 160, 10)))
    assert looks_like(user.stage_pixels(), LIGHT.series[2]).sum() > 300
    user.type("pitch value", "90")
    assert (user.context.staging.illustration.lineup, user.rows("Eight candidates")) == ((), [])


def test_differences_wrap_and_the_winner_is_taken_up_unwrapped(user):
    user.set_angles(5, 20, 0)
    user.click("Reference…")
    user.type("Reference angle 1", "358")
    user.type("Reference angle 2", "20")
    user.click("Nearest tab")
    assert user.rows("Differences")[0] == ["1 ★", "7.0°", "0.0°", "0.0°", "7.0°"]
    user.click_row("Differences", 0)
    assert_close(user.scene.angles, (365, 20, 0))
    slider = user.slider(0)
    user.drag(slider, [(slider.x_of(5), 12), (slider.x_of(45), 12)])
    assert 403 <= user.scene.angles[0] <= 407


def test_each_policy_picks_its_point_at_lock(user):
    user.set_angles(30, 90, 10)
    user.click("Reference…")
    user.choose("Reference", "zero")
    user.click("Nearest tab")
    for policy, angles in (("hold", "0°, 90°, −20°"), ("zero", "20°, 90°, 0°"), ("nearest", "10°, 90°, −10°")):
        user.click(f"At lock: {policy}")
        assert user.find("The answer").accessibleDescription() == angles


def test_a_click_on_the_map_pins_the_reference(user):
    user.click("Nearest tab")
    user.type("Reference angle 2", "0")
    chart = user.find("Map of angle space")
    user.drag(chart, [chart.place(90, -45).toTuple()])
    assert_close(user.scene.reference, (90, 0, -45), 2)


def test_limits_pass_a_solution_over_and_say_when_none_fits(user):
    user.set_angles(150, 20, 10)
    user.open_page("nearest", "limits")
    user.click("Limit the outer ring")
    assert user.marks() == ["1 ●✗", "2 ★"]
    user.click("Limit the middle ring")
    assert user.marks() == ["1 ●✗", "2 ✗"]
    before = user.scene
    user.type("Lower limit of the outer ring", "130")
    assert user.scene == before
    assert user.sees("must not be above")


def test_the_nudge_reports_the_rings_travel(user):
    user.set_angles(0, 89, 0)
    user.click("Lock tab")
    user.click("Nudge 1°")
    user.finish()
    assert user.sees("had to travel")
    assert user.reads("Travel of the rings") == "45.0°, 0.4°, 45.0°"
    user.click("And back")
    user.finish()
    assert user.scene.angles == (0, 89, 0)


def test_the_fourth_slider_appears_at_lock_and_leaves_the_matrix_alone(user):
    assert "Along the lock" not in [widget.accessibleName() for widget in user.visible()]
    user.set_angles(30, 90, 10)
    matrix, slider = user.reads("Rotation matrix"), user.find("Along the lock")
    user.drag(slider, [(slider.x_of(angle), 12) for angle in (30, 0, -90)])
    assert (user.scene.angles, user.reads("Rotation matrix")) == ((-90, 90, -110), matrix)
