"""One subject at a time: examples, the recording and the machines leave the user's gimbal alone."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QLineEdit, QPlainTextEdit, QPushButton

from gimbalviz import euler_to_matrix
from gimbalviz.analysis.key import Key
from gimbalviz.cli.main import main
from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.model.editing.scene_set import SUBJECTS
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.text.status_line import StatusLine
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.on_screen import check_one_rotation
from tests.oracle import assert_close, matrix_of
from tests.ui.tabs.test_conventions_tab import paste
from tests.user import PAGES

LOOP = Path(__file__).parents[3] / "assets/loop.csv"
MORE_EXAMPLES = {
    "flip": ["Play the cure"],
    "step-by-step": ["Next turn"],
    "apollo": ["Show a way round"],
    "cloud": ["half turn"],
    "voting": ["general"],
    "errors": ["On stage"],
}


def chips(user):
    names = [each.accessibleName() for each in user.visible(QPushButton)]
    return [name.removeprefix("Take off: ") for name in names if name.startswith("Take off: ")]


def open_loop(user, **options):
    user.window.files.open_recording(LOOP, ReadOptions(**options))
    wait_for_work(user.context)


def set_up_everything(user):
    user.choose("Preset", "Unity")
    user.set_angles(30, 20, 10)
    user.click("Reference…")
    user.type("Reference angle 1", "100")
    user.store.change(keys=(Key(0, (1, 2, 3)), Key(1, (40, 50, 60))), limits=((-170, 170), None, None), at_lock="hold")


def test_pressing_every_example_changes_nothing_of_the_users(user):
    set_up_everything(user)
    user.open_page("machines", "apollo")
    user.click("nose up\nW")
    user.click("Numbers tab")
    before, steps = user.own, len(user.store.history._past)
    for tab, name in PAGES:
        user.open_page(tab, name)
        example = user.window.columns.page.example
        for button in [*filter(None, [example]), *MORE_EXAMPLES.get(name, [])]:
            user.click(button)
            check_one_rotation(user)
            user.finish()
            wait_for_work(user.context)
            check_one_rotation(user)
        if user.sees_an_example and user.slider(0).isVisible():
            user.set_angles(5, 6, 7)
            assert user.scene.angles == (5, 6, 7)
            check_one_rotation(user)
    user.click("Numbers tab")
    assert [user.own[name] for name in SUBJECTS] == [
        replace(before[name], page=user.own[name].page) for name in SUBJECTS
    ]
    assert len(user.store.history._past) == steps


def test_a_page_opens_on_its_example_only_where_the_user_has_nothing_to_show(user):
    def pages_with_examples():
        found = []
        for tab, name in PAGES:
            user.open_page(tab, name)
            check_one_rotation(user)
            found += [name] * user.sees_an_example
        return found

    always = ["identify", "compare", "align", "keyframes", "recording", "how-it-was-read", "errors"]
    at_zero = ["candidates", "choice", "flip", "step-by-step", "same-angles", "same-pose", "combine"]
    assert sorted(pages_with_examples()) == sorted(always + at_zero)
    user.click("Numbers tab")
    user.set_angles(30, 20, 10)
    assert pages_with_examples() == always


def test_an_example_is_kept_as_one_step_or_put_away(user):
    user.set_angles(30, 20, 10)
    user.open_page("nearest", "limits")
    own = user.scene
    user.click("Put a stop in the way")
    assert (user.sees_an_example, chips(user)) == (True, ["end stops", "pinned reference"])
    user.click("Back to yours")
    assert (user.scene, chips(user), user.reads("What is on the stage")) == (own, [], "Your gimbal, in ZYX")
    user.click("Put a stop in the way")
    user.type("roll value", "44")
    example = user.scene
    user.click("Keep")
    user.click("Numbers tab")
    assert user.scene.viewed_as(example) == example
    user.press("Ctrl+Z")
    assert user.scene.viewed_as(own) == own


def test_an_example_is_not_spoilt_by_the_users_stops(user):
    user.store.change(limits=((-10, 10), (-10, 10), (-10, 10)), reference_mode="zero", at_lock="zero")
    user.click("Lock tab")
    user.click("Go to 1° from lock")
    assert (user.reads("Travel of the rings"), chips(user)) == ("45.0°, 0.4°, 45.0°", [])


def test_a_file_keeps_the_gimbal_the_recording_and_the_machines_and_never_an_example(user, tmp_path):
    user.set_angles(30, 20, 10)
    open_loop(user)
    user.click("Step on")
    user.open_page("machines", "wrist")
    user.type("joint 5 value", "40")
    user.open_page("nearest", "limits")
    user.click("Put a stop in the way")
    with user.answering(tmp_path / "all.toml"):
        user.press("Ctrl+S")
    saved = scene_or_lesson(tmp_path / "all.toml")
    assert (saved.shown.angles, any(saved.shown.limits), user.sees("The example is not in it")) == (
        (30, 20, 10),
        False,
        True,
    )
    assert (saved["wrist"].angles[1], saved["recording"].sample, saved["recording"].recording.path) == (40, 1, LOOP)
    user.click("Machines tab")
    user.type("joint 5 value", "41")
    assert user.window.isWindowModified()


def test_numbers_and_nearest_star_the_same_solution(user):
    user.set_angles(30, 20, 10)
    assert user.marks() == ["1 ●★", "2"]
    user.click("Nearest tab")
    assert [line[0] for line in user.rows("Differences")] == ["1 ★", "2"]


@pytest.mark.parametrize("preset", ["Unity", "Unreal", "Bunge"])
def test_a_recording_keeps_its_pose_under_a_preset_and_reaches_the_gimbal_only_on_request(user, preset):
    user.set_angles(1, 2, 3)
    user.store.change(keys=(Key(0, (30, 20, 10)),))
    open_loop(user)
    user.drag_on_plot(user.find("Angles"), (6, 0))
    pose = user.store.readings.gimbal.pose
    user.choose("Preset", preset)
    for _ in range(2):  # while it is being solved, and afterwards
        check_one_rotation(user)
        assert_close(user.store.readings.gimbal.pose, pose, 1e-9)
        wait_for_work(user.context)
    user.press("Ctrl+L")
    user.drag(user.stage, [user.stage.rect().center().toTuple(), (100, 100)])
    assert_close(user.store.readings.gimbal.pose, pose, 1e-9)
    assert user.own["gimbal"].angles == (1, 2, 3)
    user.click("Look at this pose")
    assert (user.reads("What is on the stage")[:11], user.scene.angles) == ("Your gimbal", user.own["recording"].angles)
    assert_close(user.store.readings.gimbal.pose, pose, 1e-9)
    key = user.scene.chain.own(euler_to_matrix(user.scene.keys[0].angles, user.scene.convention, degrees=True))
    assert_close(key, matrix_of("ZYX", (30, 20, 10)))
    user.press("Ctrl+Z")
    assert (user.scene.angles, str(user.scene.convention)) == ((1, 2, 3), "ZYX")


def test_every_setting_that_changes_an_answer_has_a_chip_that_takes_it_off(user):
    plain = user.scene
    display = replace(plain.display, transposed=True, negated=True, smooth=True, from_zero=True)
    user.store.change(
        limits=((-90, 90), None, None),
        reference_mode="pinned",
        drag_rule="principal",
        at_lock="hold",
        display=display,
        frames=replace(plain.frames, remap_code=True),
    )
    found = [user.find(f"Take off: {name}") for name in chips(user)]
    assert (len(found), user.clipped()) == (9, [])
    assert all(chip.visibleRegion().boundingRect() == chip.rect() for chip in found)
    assert not any(one.geometry().intersects(other.geometry()) for one in found for other in found if one is not other)
    for name in chips(user):
        user.click(f"Take off: {name}")
        assert name not in chips(user)
    assert user.scene == plain


def test_a_recordings_turns_have_chips_and_their_text_stays_text(user):
    open_loop(user, invert=True, body_turn="Rz(90) # <b>mounted</b>")
    assert (chips(user), "&lt;b&gt;mounted" in user.find("Take off: body turn").toolTip()) == (
        ["inverted", "body turn"],
        True,
    )
    for name in chips(user):
        user.click(f"Take off: {name}")
        wait_for_work(user.context)
    assert_close(user.scene.angles, (140, 15, 0), 1e-3)


def test_reset_all_gives_the_first_screen_back_as_one_step(user):
    set_up_everything(user)
    user.click("Top")
    own = user.scene
    user.click("Machines tab")
    user.window.lessons.start("lock")
    user.menu("Reset all")
    assert (user.scene, chips(user), user.find("Numbers tab").isChecked()) == (Scene(), [], True)
    user.press("Ctrl+Z")
    assert user.scene.viewed_as(own) == own


@pytest.mark.parametrize("place", [("machines", "apollo"), ("recording", "recording"), ("precision", "errors")])
def test_a_paste_goes_to_the_users_gimbal_from_anywhere(user, place):
    user.open_page(*place)
    paste(user, "yaw=30 pitch=20 roll=10")
    assert user.reads("What is on the stage") == "Your gimbal, in ZYX"
    assert_close(user.own["gimbal"].angles, (30, 20, 10))


def test_what_is_typed_into_compare_is_the_users_own_though_the_page_opened_on_its_example(user):
    user.open_page("frames", "compare")
    paste(user, "yaw=30 pitch=20 roll=10")
    user.click("Numbers tab")
    assert (user.scene.frames.compared, user.scene.angles) == (("yaw=30 pitch=20 roll=10", ""), (0, 0, 0))


def test_in_a_lesson_another_subject_neither_does_the_task_nor_reaches_the_users(user):
    user.window.lessons.start("lock")
    user.click("Whole app")
    user.open_page("machines", "wrist")
    user.type("joint 5 value", "0")
    assert not user.window.lessons.state.met
    user.window.lessons.show_me()
    user.finish()
    assert (user.window.lessons.state.met, user.scene.machine.name) == (True, "gimbal")
    user.window.lessons.leave()
    assert user.own["wrist"].angles[1] != 0


INTERNAL = re.compile(
    r"\b(unity|unreal|ros|gltf|threejs|blender|px4|bunge|rotvec|camera-mount|what-is-lost|None)\b|\de-\d+°|\w_\w"
)


def texts_on_screen(user):
    picture = user.stage.picture()
    texts = [f"{tag.text} {tag.detail}" for tag in [*(label.tag for label in picture.labels), picture.banner] if tag]
    for widget in user.visible():
        if isinstance(widget, TableView):
            texts += [cell.text for line in widget.cells for cell in line]
        elif isinstance(widget, QComboBox):
            texts += map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QLabel | QLineEdit | QAbstractButton):
            texts.append(widget.text())
        elif isinstance(widget, QPlainTextEdit):
            texts.append(widget.toPlainText())
        elif isinstance(widget, StatusLine):
            texts.append(widget.accessibleDescription())
        elif hasattr(widget, "words"):
            texts.append(widget.words)
    return texts


@pytest.mark.parametrize(("preset", "angles"), [("Unity", (89.99999, 20, 10)), ("Bunge", (30, 0, 10))])
def test_no_internal_name_reaches_the_screen_and_every_page_agrees_with_the_sliders(user, preset, angles):
    user.choose("Preset", preset)
    user.set_angles(*angles)
    user.store.change(display=replace(user.scene.display, transposed=True, negated=True))
    for tab, name in PAGES:
        user.open_page(tab, name)
        check_one_rotation(user)
        assert (name, [text for text in texts_on_screen(user) if INTERNAL.search(text)]) == (name, [])


@pytest.mark.parametrize(
    ("words", "subject", "tab", "angles"),
    [
        ("--machine wrist --angles 10 20 30", "wrist", "machines", (10, 20, 30)),
        ("--machine apollo --tab lock --angles 10 20 30", "apollo", "machines", (10, 20, 30)),
        ("--machine gimbal --tab lock --angles 10 20 30", "gimbal", "lock", (10, 20, 30)),
        ("--tab machines", "camera-mount", "machines", None),
        ("--tab recording", "recording", "recording", (140, 15, 0)),
        (f"{LOOP} --tab motion", "recording", "recording", (140, 15, 0)),
        (f"{LOOP} --tab solutions --radians", "gimbal", "solutions", (140, 15, 0)),
    ],
)
def test_the_options_open_their_subject(qapp, monkeypatch, words, subject, tab, angles):
    seen = []

    def look(window):
        wait_for_work(window.context)
        seen.extend([window.store.workspace.own.in_view, window.store.scene])
        window.abandon()

    monkeypatch.setattr("gimbalviz.ui.shell.event_loop.wait_until_closed", look)
    assert main(words.split()) == 0
    assert (seen[0], seen[1].tab, seen[1].radians) == (subject, tab, "radians" in words)
    assert angles is None or np.allclose(seen[1].angles, angles, atol=1e-3)


def test_at_lock_solutions_says_infinitely_many_and_lists_two_that_differ(user):
    user.store.change(angles=(30, 90, 10), reference=(30, 90, 10))
    user.click("Solutions tab")
    assert (user.sees("infinitely many"), user.sees("Two sets"), user.marks()) == (True, False, ["∞ ●★", "∞"])
    one, other = ([float(text[:-1]) for text in line] for line in user.rows("Euler solutions"))
    assert one != other
    assert_close(matrix_of("ZYX", one), matrix_of("ZYX", other))
    assert user.sees("roll + that angle")


@pytest.mark.parametrize("transposed", [False, True])
def test_the_candidates_formulas_read_the_matrix_as_it_is_shown(user, transposed):
    user.store.change(angles=(30, 20, 10), display=replace(user.scene.display, transposed=transposed))
    user.open_page("solutions", "candidates")
    pose = matrix_of("ZYX", (30, 20, 10))
    assert_close(np.array(user.rows("Entries that are read"), dtype=float), pose.T if transposed else pose, 1e-3)
    assert user.sees("pitch = asin(−r₁₃)" if transposed else "pitch = asin(−r₃₁)")


@pytest.mark.parametrize(
    ("preset", "order"), [("Unity", "YXZ"), ("Unreal", "ZYX"), ("Bunge", "ZXZ"), ("Blender", "XYZ")]
)
def test_a_tools_own_order_is_this_pose_and_each_other_card_gives_what_it_says(user, preset, order):
    user.choose("Preset", preset)
    user.set_angles(60, 30, -45)
    user.open_page("conventions", "same-angles")
    user.qtbot.waitUntil(lambda: user.find("Adopt XZY").text() != "")
    assert (user.find(f"Adopt {order}").text().split("\n")[1], user.find(f"Adopt {order}").isChecked()) == (
        "this pose",
        True,
    )
    pose, said = user.store.readings.gimbal.pose, user.find("Adopt XZY").text()
    user.click("Adopt XZY")
    assert f"{np.degrees(np.arccos((np.trace(pose.T @ user.store.readings.gimbal.pose) - 1) / 2)):.0f}° off" in said


def test_enter_after_a_paste_leaves_its_report(user):
    user.find("Paste a rotation").setFocus()
    paste(user, "yaw=30 pitch=20 roll=10")
    user.press("Return")
    assert user.sees("Read as")


def test_a_machine_with_a_tab_takes_that_tabs_overlays(qapp, monkeypatch):
    seen = []

    def look(window):
        seen.extend(part.name for part in window.stage.picture().parts)
        window.abandon()

    monkeypatch.setattr("gimbalviz.ui.shell.event_loop.wait_until_closed", look)
    assert (main(["--machine", "wrist", "--tab", "solutions"]), "other outer link" in seen) == (0, True)


def test_undo_in_a_recording_takes_the_pose_from_the_file_as_it_now_is(user, tmp_path):
    for yaw in (10, 50):
        (tmp_path / "a.csv").write_text("yaw (deg),pitch,roll\n" + "".join(f"{yaw + n},20,30\n" for n in range(5)))
        user.window.files.open(tmp_path / "a.csv")
        wait_for_work(user.context)
        user.click("Step on")
    for _ in range(3):
        user.press("Ctrl+Z")
    assert_close(user.scene.angles, (50, 20, 30))


def test_leaving_a_recording_that_is_playing_leaves_its_playhead(user):
    open_loop(user)
    user.click("Play")
    user.click("Numbers tab")
    assert (user.own["recording"].sample < 200, user.context.player.playing) == (True, False)


def test_typing_a_text_is_one_step_and_undoing_it_out_of_sight_says_so(user):
    user.open_page("conventions", "identify")
    user.type("Angles given to the tool", "11, 22, 33")
    user.click("Numbers tab")
    user.press("Ctrl+Z")
    assert (user.scene.identify, user.sees("That undid a change in the Conventions tab")) == (("", ""), True)


def test_leaving_a_page_finishes_the_move_that_was_playing(user):
    user.click("Go to lock")
    user.store.open_page("machines", "apollo")
    assert user.own["gimbal"].angles == (0, 90, 0)


def test_a_drag_on_the_map_is_over_once_its_subject_has_left(user):
    user.set_angles(30, 20, 10)
    user.open_page("nearest", "choice")
    gimbal, chart = user.store.shown, user.find("Map of angle space")

    def path():
        yield from [chart.place(-90, 90).toTuple(), chart.place(-100, 90).toTuple()]
        user.store.open_page("machines", "apollo")

    user.drag(chart, path())
    assert (gimbal.scene.reference_mode, gimbal.history.in_gesture) == ("pinned", False)
