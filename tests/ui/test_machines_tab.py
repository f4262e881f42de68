import numpy as np
import pytest
from PIL import Image

from gimbalviz.cli.main import main
from gimbalviz.model.machines import apollo
from tests.oracle import assert_close, matrix_of


def open_machine(user, page):
    user.click("Machines tab")
    if page != "Camera mount":
        user.click(f"Page: {page}")
    user.settle()
    playing = user.context.player.playing
    user.finish()
    return playing


def parts(user):
    return {part.name: part for part in user.stage.picture().parts}


def labels(user):
    return " | ".join(label.tag.text for label in user.stage.picture().labels)


@pytest.mark.parametrize("page", ["Camera mount", "Wrist", "Apollo", "Motors"])
def test_each_machine_opens_on_a_run_and_leaves_the_users_scene(user, page):
    user.set_angles(30, 20, 10)
    before = user.scene
    assert open_machine(user, page)
    user.click("Numbers tab")
    assert (user.scene, "outer ring" in parts(user)) == (before, True)


def test_the_target_leaves_the_picture_and_another_order_keeps_it(user):
    open_machine(user, "Camera mount")
    assert ("target lost" in labels(user), "target in view" in parts(user)) == (True, False)
    user.click("Order: pan, roll, tilt")
    assert (user.reads("Error"), "target in view" in parts(user)) == ("0°", True)
    assert_close(parts(user)["target in view"].at, 0, 1e-6)


def test_a_slider_takes_the_wrists_controls_and_undo_gives_them_back(user):
    before = user.scene
    open_machine(user, "Wrist")
    user.type(user.window.angles.controls[1].field.accessibleName(), "40")
    user.set_angles(170, 40, 10)
    assert (user.scene.body, str(user.scene.convention)) == ("wrist", "XYX")
    assert_close(parts(user)["object"].turn, matrix_of("XYX", (170, 40, 10)))
    assert len(user.rows("Ways to hold the pose")) == 8
    user.click_row("Ways to hold the pose", 1)
    user.finish()
    assert_close(user.scene.angles, (-10, -40, -170))
    while user.store.history.can_undo:
        user.store.undo()
    assert user.scene.viewed_as(before) == before


def test_apollos_lamps_the_loss_and_the_realignment(user):
    open_machine(user, "Apollo")
    user.slider(0).setFocus()
    lamps = []
    for _ in range(22):
        user.press("A")
        lamps.append((round(user.scene.angles[1]), user.stage.picture().banner))
    said = {angle: banner and banner.text for angle, banner in lamps}
    assert [said[angle] for angle in (65, 75, 80, 110)] == [None, "GIMBAL LOCK", "GIMBAL LOCK", "NO ATT"]
    assert_close(parts(user)["platform"].turn, matrix_of("z", 110 - 85))
    user.click("Realign")
    assert_close(parts(user)["platform"].turn, np.eye(3))


def test_apollo_can_be_flown_round_the_lock_and_dragged(user):
    open_machine(user, "Apollo")
    user.click("Start again")
    for key in "W" * 9 + "A" * 4:
        user.press(key)
    flown = user.scene.angles
    middle = np.array([user.stage.width(), user.stage.height()]) / 2
    user.drag(user.stage, [middle, middle + np.array([20, 10])])
    assert (user.scene.angles != flown, apollo.is_lost(user.scene)) == (True, False)
    user.click("Show a way round")
    user.finish()
    assert user.sees("Arrived")


def test_the_race_follows_a_pass_or_the_keys(user):
    open_machine(user, "Motors")
    assert user.stage.picture().banner.text == "Worst error: 22.1° against 2.3°"
    user.click("Wanted motion: keys")
    assert user.sees("has no keys yet")
    user.store.change(keys=((0.0, (0.0, 0.0, 0.0)), (0.5, (120.0, 0.0, 0.0))))
    assert user.reads("Error") == "60° and 60°"


def test_near_lock_two_arrows_are_huge_and_opposed_and_all_three_add_up_to_omega(user):
    user.open_page("lock", "rates")
    user.click("Turn slowly toward lock")
    user.finish()
    drawn = parts(user)
    yaw, pitch, roll, omega = (drawn.get(f"{name} rate's head") for name in ("yaw", "pitch", "roll", "ω"))
    assert_close(roll.at, omega.at, 1e-6)
    assert (pitch, yaw.turn[:, 0] @ roll.turn[:, 0] < -0.98) == (None, True)
    assert user.reads("Ring rates") == "-82.1°/s, 0.0°/s, 81.4°/s"
    user.click("Beside the gimbal: ellipsoid")
    sizes = np.linalg.svd(parts(user)["ellipsoid"].turn)[1]
    assert_close(sizes / sizes[1], np.sqrt(1 + np.cos(np.radians(7)) * np.array([1, 0, -1])))


@pytest.mark.parametrize("machine", ["apollo", "wrist", "camera-mount"])
def test_render_draws_a_machine_and_its_run(qapp, tmp_path, machine):
    assert main(["render", "--machine", machine, "--size", "64x64", "-o", str(tmp_path / "a.gif")]) == 0
    with Image.open(tmp_path / "a.gif") as image:
        assert image.n_frames > 20
    assert (
        main(["render", "--machine", machine, "--convention", "ZYX" if machine == "wrist" else "ZYZ", "-o", "a.png"])
        == 2
    )
