import json
import re

import numpy as np
import pytest
from PIL import Image
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractSlider, QLabel, QLineEdit, QScrollArea

from gimbalviz.cli.main import main
from gimbalviz.formats.documents.lessons import lesson_named, shipped_paths
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.ui.course.lesson_text import LessonText
from gimbalviz.ui.course.reply_box import ReplyBox
from gimbalviz.ui.course.step_panels import StepPanels
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.formats.test_saved_files import VERSION_1
from tests.user import LEFT, looks_like, pixels

VERSION_2 = VERSION_1.parent / "version-2"
FIGURE = re.compile(r"(?<![\w.])[−-]?\d+(?:\.\d+)?(?=[°×])")
BY_DEFINITION = {90, 180}


def figures_on_screen(user):
    picture = user.stage.picture()
    texts = [f"{tag.text} {tag.detail}" for tag in [*(label.tag for label in picture.labels), picture.banner] if tag]
    for widget in user.visible():
        texts.append(widget.accessibleDescription())
        if isinstance(widget, TableView):
            texts += [cell.text for line in widget.cells for cell in line]
        elif isinstance(widget, QLabel | QLineEdit) and not isinstance(widget, LessonText):
            texts.append(widget.text())
    return {float(each.replace("−", "-")) for each in FIGURE.findall(" ".join(texts))}


def assert_fits(user):
    wait_for_work(user.context)
    assert (user.clipped(), user.scrolls(), user.stage.height() >= 0.85 * user.window.height()) == ([], [], True)


def places_of_controls(user):
    controls = [each for each in user.visible() if isinstance(each, QAbstractButton | QAbstractSlider)]
    return [(each.accessibleName(), each.mapTo(user.window, each.rect().center()).y()) for each in controls]


@pytest.mark.parametrize("name", shipped_paths())
def test_every_step_waits_to_be_asked_fits_keeps_its_controls_still_and_shows_its_figures(user, name):
    lessons = user.window.lessons
    lessons.start(name)
    for index, step in enumerate(lessons.state.lesson.steps):
        assert (lessons.state.index, user.sees(step.text), user.context.player.playing) == (index, True, False)
        (words,) = [each for each in user.visible(LessonText) if each.text() == step.text]
        assert words.type_size >= 1.2 * user.context.look.type_size
        places, shown, claims = places_of_controls(user), figures_on_screen(user), []
        if lessons.state.awaits_play:
            user.click("Play")
            user.finish()
        if asked := step.prediction:
            user.click(f"Choice {1 if asked.right_answer else 2}")
            assert (user.sees("You chose"), user.sees("✗ You")) == (True, False)
            user.finish()
            assert (user.sees("✗ You chose"), user.sees(asked.text), lessons.state.complete) == (
                True,
                True,
                not step.is_a_trial,
            )
            assert_fits(user)
            if step.is_a_trial:
                user.click(f"Choice {asked.right_answer + 1}")
                user.finish()
            claims.append(asked.choices[asked.right_answer].reply)
        if step.task:
            user.click("Hint")
            assert (user.sees(step.task.hint), lessons.state.met) == (True, False)
            user.click("Show me")
            user.finish()
            assert user.sees(f"✓ Done. {step.task.done}")
            claims.append(step.task.done)
        assert_fits(user)
        shown |= figures_on_screen(user)
        quoted = {abs(float(each.replace("−", "-"))) for each in FIGURE.findall(" ".join(claims))}
        unseen = quoted - BY_DEFINITION - {abs(each) for each in shown}
        assert (index, unseen, places_of_controls(user)) == (index, set(), places)
        assert all(map(user.sees, [step.text, *step.recap, *claims]))
        user.click("Next")
    assert (user.store.workspace.shows_course, user.reads(lesson_named(name).title)) == (True, "✓")


def slide(user, slider, *places):
    """Take hold of the handle, pass through some places on the track, and let go at the last."""
    user.drag(slider, [(slider.x_of(place), 12) for place in (slider.dial.angle, *places)])


def angle_slider(user, slot):
    name = user.scene.chain.names[slot]
    (found,) = [each for each in user.visible(QAbstractSlider) if each.accessibleName().startswith(f"{name}, about")]
    return found


def round_the_lock(user):
    for name, presses in (("nose up\nW", 7), ("nose left\nA", 16), ("nose down\nS", 1)):
        for _ in range(presses):
            user.click(name)


def do_with_the_mouse(user):
    """As a hand does, it stops a little short of the very place."""
    step = user.window.lessons.state.step
    end = step.task.show_me.film(1.0)[0]
    if step.slider:
        slide(user, user.find("The step's slider"), *np.linspace(-170, 360 * step.slider.position_of(end) - 182, 20))
    elif "thrusters" in step.panels:
        round_the_lock(user)
    else:
        for slot in [slot for slot in range(3) if end.angles[slot] != user.scene.angles[slot]]:
            slide(user, angle_slider(user, slot), end.angles[slot] - 1)


@pytest.mark.parametrize(
    "name", [name for name in shipped_paths() if any(each.task for each in lesson_named(name).steps)]
)
def test_every_task_can_be_done_with_the_mouse_alone(user, name):
    lessons, lesson = user.window.lessons, lesson_named(name)
    for index in [index for index, step in enumerate(lesson.steps) if step.task]:
        lessons.start(lesson, index)
        do_with_the_mouse(user)
        assert (index, lessons.state.miss if not lessons.state.met else "met") == (index, "met")


def test_a_task_is_judged_where_the_hand_stops_and_a_near_miss_is_told(user):
    lessons = user.window.lessons
    lessons.start("lock")
    slide(user, angle_slider(user, 1), 40, 88, 90, 92, 120)
    assert (lessons.state.met, user.sees("are still 30° apart")) == (False, True)
    slide(user, angle_slider(user, 1), 100, 90)
    assert (lessons.state.met, user.sees("still 30°")) == (True, False)
    lessons.start("nearest")
    slide(user, user.find("The step's slider"), -100, 40, -32)
    assert (lessons.state.met, user.sees("You stopped 10° before the top")) == (False, True)


def test_a_drag_on_the_stage_is_judged_when_it_is_let_go(user):
    user.window.lessons.start("rings", 4)
    user.settle()
    nose = [(np.cos(at), np.sin(at), 0) for at in np.radians([0, 10, 20])]
    user.drag(user.stage, user.stage.picture().projection.on_screen(0.85 * np.array(nose)))
    assert user.sees("from the pose that is wanted")


def test_a_held_thruster_that_sweeps_past_the_target_does_not_count(user):
    user.window.lessons.start("machines", 4)
    user.store.edit(edits.placed_at(user.scene, (0, 120, 0)), Cause.RESET)
    held = user.find("nose left\nA")
    QTest.mousePress(held, LEFT)
    user.qtbot.waitUntil(lambda: user.scene.angles[1] > 149, timeout=20_000)
    QTest.mouseRelease(held, LEFT)
    assert (user.window.lessons.state.met, user.sees("to go")) == (False, True)


def test_flying_straight_through_lock_is_told_and_does_not_count(user):
    user.window.lessons.start("machines", 4)
    for _ in range(16):
        user.click("nose left\nA")
    assert (round(user.scene.angles[1]), user.window.lessons.state.met, user.sees("the star is lost")) == (
        135,
        False,
        True,
    )


def test_the_quaternions_slider_reaches_two_whole_turns_and_follows_undo(user):
    user.window.lessons.start("quaternions", 3)
    slider = user.find("The step's slider")
    slide(user, slider, 0, 200)
    assert (user.scene.angles[0], slider.dial.angle) == (720, 180)
    user.press("Ctrl+Z")
    assert (user.scene.angles[0], slider.dial.angle) == (0, -180)


def test_a_reply_stands_right_under_the_controls_whatever_the_step_before_said(user):
    for name, index in (("frames", 4), ("machines", 1)):
        user.window.lessons.start(name, index)
        user.click("Show me")
        user.finish()
    ((panels,), (replies,)) = (user.visible(kind) for kind in (StepPanels, ReplyBox))
    assert replies.y() - panels.geometry().bottom() < 12


def test_the_stage_speaks_of_arrow_keys_only_to_one_who_came_by_the_keyboard(user):
    user.window.lessons.start("lock")
    slide(user, angle_slider(user, 0), 50)
    user.window.lessons.start("loss")
    user.settle()
    assert (user.stage.hasFocus(), user.stage.picture().hint) == (True, "")


def test_an_answer_cannot_be_changed_once_given_but_can_be_played_again(user):
    user.window.lessons.start("lock", 1)
    user.click("Choice 1")
    user.finish()
    assert user.sees("✗ You chose “The rings cannot move”. Nothing is stuck.")
    assert user.sees("✓ The answer is “The aeroplane stays still”.")
    user.click("Choice 3")
    assert (user.window.lessons.state.answer, user.context.player.playing) == (0, False)
    user.click("Show me")
    assert (user.context.player.playing, user.sees("✗ You chose")) == (True, True)


def test_a_trials_choices_wait_for_its_motion_to_be_played(user):
    user.window.lessons.start("other-order", 3)
    assert not user.find("Choice 1").isEnabled()
    user.click("Play")
    user.finish()
    user.click("Choice 2")
    user.finish()
    assert (user.reads("Stage"), user.sees("Try another"), user.sees("Every order has")) == (
        "Nearest to lock: under 1°",
        True,
        False,
    )


def test_a_teachers_number_is_typed(user):
    user.window.files.open(VERSION_2 / "course/nearest.toml")
    user.window.lessons.start(user.window.lessons.state.lesson, 2)
    user.type("Your prediction", "many")
    assert user.sees("Type one number")
    user.type("Your prediction", "5°")
    user.finish()
    assert (user.sees("✗ You said 5."), user.sees("✓ 365°")) == (True, True)


def test_a_teachers_flip_is_done_by_a_drag_and_a_drag_that_passes_by_is_told_how_far(user):
    def drag(end):
        nose = [(np.cos(at), 0.03, np.sin(at)) for at in np.radians(np.arange(68, end, 2))]
        user.settle()
        user.drag(user.stage, user.stage.picture().projection.on_screen(0.85 * np.array(nose)))

    user.window.files.open(VERSION_2 / "course/nearest.toml")
    drag(79)
    assert re.fullmatch(r"You passed 1\d° from lock.", user.window.lessons.state.miss)
    user.click("Again")
    drag(125)
    assert user.window.lessons.state.met


@pytest.mark.parametrize("path", sorted((VERSION_2 / "course").glob("*.toml")), ids=lambda path: path.stem)
def test_lessons_of_version_2_still_play_to_their_end(user, path):
    lessons = user.window.lessons
    user.window.files.open(path)
    for step in lessons.state.lesson.steps:
        for _ in range(3):
            if not lessons.state.complete:
                lessons.click_on()
                user.finish()
        assert (lessons.state.complete, all(map(user.sees, [step.text, *step.recap]))) == (True, True)
        lessons.onward()
    assert (lessons.state, user.store.workspace.shows_course) == (None, False)


def test_a_task_does_not_give_itself_away_and_ring_names_have_their_colours(user):
    user.window.lessons.start("lock")
    pitch = "pitch, about Y, middle ring"
    user.type("pitch value", "90")
    assert user.find(pitch).dial.locks == ()  # The other lock is still to be found.
    user.window.lessons.start("lock", 2)
    assert user.find(pitch).dial.locks == ()
    user.type("pitch value", "-90")
    assert user.find(pitch).dial.locks == (-90, 90)
    user.window.lessons.start("rings")
    (text,) = [each for each in user.visible(LessonText) if "Euler angles" in each.text()]
    drawn = pixels(text.grab().toImage())
    assert all(looks_like(drawn, colour).any() for colour in user.context.look.theme.ring_text)


def test_a_slide_shows_the_step_as_its_animation_leaves_it(qapp, tmp_path, capsys):
    for window in ([], ["--window"]):
        for step in ("1", "2"):
            assert (
                main(["render", "--lesson", "lock", "--step", step, *window, "-o", str(tmp_path / f"{step}.png")]) == 0
            )
        with Image.open(tmp_path / "1.png") as first, Image.open(tmp_path / "2.png") as second:
            red = [
                (np.abs(np.array(each.convert("RGB"))[:120] - (207, 18, 89)).sum(axis=-1) < 20).sum()
                for each in (first, second)
            ]
        assert (red[0] < 100, red[1] > 5000) == (True, True)  # the lock's banner
    assert main(["render", "--lesson", "lock", "--step", "5", "-o", "a.png"]) == 2
    capsys.readouterr()
    main(["lessons", "--json"])
    assert json.loads(capsys.readouterr().out)[1] == {"name": "lock", "title": "Find the lock", "steps": 4}


def test_leaving_restores_the_scene_and_its_undo(user):
    user.set_angles(1, 2, 3)
    user.click("Lock tab")
    before = user.scene
    user.window.lessons.start("lock")
    user.type("pitch value", "90")
    assert user.sees("✓ Done")
    user.click("Leave the lesson")
    assert user.scene == before
    user.press("Ctrl+Z")
    assert user.scene.angles == (1, 2, 0)


def test_a_teachers_file_opens_and_its_text_stays_text(user):
    with user.answering(VERSION_1 / "lesson.toml"):
        user.press("Ctrl+O")
    assert user.sees("Plain <i>text</i>.")
    user.click("Show me")
    user.finish()
    assert (user.window.lessons.state.met, user.scene.camera.azimuth) == (True, 0)


def test_only_the_first_start_offers_the_first_lesson(user):
    user.click("Start the first lesson")
    assert user.sees("Three rings, three turns")
    user.leave()
    user.open()
    assert not user.sees("New to gimbal lock?")


def test_a_lecture_can_be_given_with_a_clicker(user):
    lessons, usual = user.window.lessons, user.context.look.type_size
    lessons.start("lock")
    user.press("F5")
    assert user.window.isFullScreen()
    user.activate()
    names = {widget.accessibleName() for widget in user.visible()}
    assert {"pitch value", "yaw value"} <= names
    assert not {"Rotation matrix", "Axis order", "Lock tab"} & names
    assert user.context.look.type_size > 1.2 * usual
    user.press("PgDown")
    user.finish()
    assert (lessons.state.index, lessons.state.met) == (0, True)
    user.press("PgDown")
    assert (lessons.state.index, lessons.state.asking) == (1, True)
    user.press("PgDown")
    user.press("PgDown")
    assert (lessons.state.index, user.sees("✓ The answer is")) == (1, True)
    assert user.clipped() == []
    assert not any(area.verticalScrollBar().maximum() for area in user.visible(QScrollArea))
    user.press("PgUp")
    assert lessons.state.index == 0
    user.click("Leave the lesson")
    user.window.appearance.toggle_presented("matrix")
    assert user.find("Rotation matrix")
    user.press("Esc")
    assert not user.window.isFullScreen()
    assert user.window.menuBar().isVisible()


def test_stepping_back_from_the_first_step_stays_there(user):
    user.window.lessons.start("lock")
    user.press("PgUp")
    assert user.window.lessons.state.index == 0
