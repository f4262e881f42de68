import json
import re

import numpy as np
import pytest
from PIL import Image
from PySide6.QtWidgets import QLabel, QLineEdit, QMenu, QScrollArea

from gimbalviz.cli.main import main
from gimbalviz.formats.documents.lessons import shipped_paths
from gimbalviz.ui.widgets.table import Table
from gimbalviz.ui.widgets.text.prose import Prose
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.formats.test_saved_files import VERSION_1
from tests.user import looks_like, pixels

FIGURE = re.compile(r"(?<![\w.])[−-]?\d+(?:\.\d+)?(?=[°×])")
BY_DEFINITION = {90, 180}


def figures_on_screen(user):
    picture = user.stage.picture()
    texts = [f"{tag.text} {tag.detail}" for tag in [*(label.tag for label in picture.labels), picture.banner] if tag]
    for widget in user.visible():
        texts.append(widget.accessibleDescription())
        if isinstance(widget, Table):
            texts += [cell.text for line in widget.cells for cell in line]
        elif isinstance(widget, QLabel | QLineEdit) and not isinstance(widget, Prose):
            texts.append(widget.text())
    return {float(each.replace("−", "-")) for each in FIGURE.findall(" ".join(texts))}


def assert_fits(user):
    wait_for_work(user.context)
    assert (user.clipped(), user.scrolls(), user.stage.height() >= 0.85 * user.window.height()) == ([], [], True)


@pytest.mark.parametrize("name", shipped_paths())
def test_every_lesson_plays_by_show_me_and_its_figures_are_on_the_screen(user, name):
    lessons = user.window.lessons
    user.resize(1280, 720)
    lessons.start(name)
    for index, step in enumerate(lessons.state.lesson.steps):
        assert (lessons.state.index, user.sees(step.text)) == (index, True)
        shown, claims = figures_on_screen(user), [step.text]
        if step.prediction:
            assert not user.context.player.playing
            assert_fits(user)
            user.click("Show me")
            claims += [step.prediction.text, step.prediction.replies(None)[1]]
            assert user.sees(claims[-1])
        user.finish()
        assert_fits(user)
        shown |= figures_on_screen(user)
        if step.task:
            assert not lessons.state.met
            user.click("Hint")
            assert user.sees(step.task.hint)
            assert_fits(user)
            user.click("Show me")
            user.finish()
            assert user.sees(f"✓ Done. {step.task.done}")
            assert_fits(user)
            shown |= figures_on_screen(user)
            claims.append(step.task.done)
        quoted = {float(each.replace("−", "-")) for each in FIGURE.findall(" ".join(claims))}
        unseen = [
            each
            for each in quoted
            if abs(each) not in BY_DEFINITION and min((abs(abs(each) - abs(seen)) for seen in shown), default=1) > 0.06
        ]
        assert (index, unseen, all(map(user.sees, step.recap))) == (index, [], True)
        user.click("Next")
    assert lessons.state is None or lessons.state.lesson.name != name


def over_the_top(user):
    user.settle()
    nose = [(np.cos(at), 0.03, np.sin(at)) for at in np.radians(np.arange(68, 125, 2))]
    user.drag(user.stage, user.stage.picture().projection.on_screen(0.85 * np.array(nose)))


def along_the_red_slider(user):
    (slider,) = [each for each in user.visible() if type(each).__name__ == "AngleSlider"]
    user.drag(slider, [(slider.x_of(angle), slider.height() / 3) for angle in (30, 70, 110)])


def round_the_lock(user):
    for key in "W" * 18 + "E" * 27 + "S" * 18:
        user.press(key)


def fixed_xyz(user):
    user.choose("Axis order", "X Y Z")
    user.click("Axes: fixed")


BY_HAND = {
    ("loss", 1): lambda user: user.click("Nudge 1°"),
    ("machines", 1): lambda user: user.click("Order: pan, roll, tilt"),
    ("machines", 4): round_the_lock,
    ("other-order", 0): lambda user: user.choose("Axis order", "Z X Y"),
    ("two-solutions", 0): lambda user: user.click("Solution 1"),
    ("nearest", 0): over_the_top,
    ("recording", 2): lambda user: user.click("Use the safest"),
    ("quaternions", 3): along_the_red_slider,
    ("neighbours", 1): lambda user: user.click("lock"),
    ("order", 0): lambda user: user.choose("Axis order", "X Y Z"),
    ("order", 3): fixed_xyz,
    ("xyz", 2): lambda user: user.click_row("Explanations", 0),
    ("combining", 1): lambda user: user.type("Second rotation, angle 3 value", "0"),
    ("passive", 2): lambda user: user.click("Matrix: transposed"),
    ("frames", 1): lambda user: user.click("Show the mistake"),
}


def do_by_hand(user):
    now = user.window.lessons.state
    if way := BY_HAND.get((now.lesson.name, now.index)):
        return way(user)
    end = now.step.task.show_me.film(1.0)[0]
    for name, start, angle in zip(end.chain.names, user.scene.angles, end.angles, strict=True):
        if start != angle:
            user.type(f"{name} value", f"{angle:g}")
    return None


@pytest.mark.parametrize("name", shipped_paths())
def test_every_task_can_be_done_by_mouse_and_keys(user, name):
    lessons = user.window.lessons
    lessons.start(name)
    for index in [index for index, step in enumerate(lessons.state.lesson.steps) if step.task]:
        lessons.start(name, index)
        user.finish()
        if lessons.state.step.prediction:
            user.click("Show me")
            user.finish()
        wait_for_work(user.context)
        do_by_hand(user)
        user.finish()
        assert (index, lessons.state.met) == (index, True)


def test_the_flips_task_is_not_done_by_a_drag_without_one(user):
    user.window.lessons.start("nearest")
    user.store.change(drag_rule="nearest")
    over_the_top(user)
    assert (user.scene.angles[1] < -100, user.window.lessons.state.met) == (True, False)


def test_a_prediction_comes_before_the_animation_and_a_wrong_one_has_its_own_reply(user):
    user.window.lessons.start("lock", 1)
    assert (user.context.player.playing, user.stage.picture().banner) == (False, None)
    user.click("Choice 1")
    assert (user.context.player.playing, user.sees("Nothing is stuck"), user.sees("one undoes the other")) == (
        True,
    ) * 3
    user.window.lessons.start("nearest", 2)
    user.type("Your prediction", "many")
    assert user.sees("Type one number")
    user.type("Your prediction", "5°")
    assert (user.sees("✗ You said 5."), user.sees("✓ 365°")) == (True, True)


def test_a_task_does_not_give_itself_away_and_ring_names_have_their_colours(user):
    user.window.lessons.start("lock")
    pitch = "pitch, about Y, middle ring"
    assert user.find(pitch).dial.locks == ()
    user.type("pitch value", "90")
    assert user.find(pitch).dial.locks == (-90, 90)
    user.window.lessons.start("rings")
    (text,) = [each for each in user.visible(Prose) if "Euler angles" in each.text()]
    drawn = pixels(text.grab().toImage())
    assert all(looks_like(drawn, colour).any() for colour in user.context.look.theme.ring_text)


def lessons_menu(user):
    (menu,) = [each for each in user.window.findChildren(QMenu) if each.title() == "&Lessons"]
    menu.aboutToShow.emit()
    return [action.text() for action in menu.actions()]


def test_progress_is_remembered_and_can_be_forgotten(user):
    user.window.lessons.start("lock")
    user.type("pitch value", "90")
    user.click("Next")
    user.leave()
    user.open()
    assert "Find the lock\t1 of 4" in lessons_menu(user)
    user.menu("Forget my progress")
    assert "Find the lock" in lessons_menu(user)


def test_practice_is_checked_and_only_a_first_attempt_counts(user, qapp):
    lessons_menu(user)
    user.menu("Practice")
    user.type("Seed", "42")
    lessons = user.window.lessons
    do_by_hand(user)
    user.click("Next")
    user.type("Your prediction", "1000")
    user.click("Again")
    user.type("Your prediction", str(lessons.state.step.prediction.number))
    user.click("Next")
    user.click("Show me")
    user.finish()
    user.click("Copy your results")
    assert qapp.clipboard().text().splitlines() == [
        "gimbalviz practice, seed 42: 1 of 3 right unaided",
        "1. match a ghost: right",
        "2. read angles from a matrix: wrong",
        "3. give the other solution: shown",
    ]
    for _ in range(6):
        user.click("Next")
        assert_fits(user)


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
    lessons_menu(user)
    user.menu("Find the lock")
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
    assert (lessons.state.index, user.sees("✓ The aeroplane stays still")) == (1, True)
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
