"""Thousands of random actions. pytest-qt fails on any exception in a slot or a paint, and OpenGL errors raise."""

import os
import random
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QApplication, QComboBox, QLineEdit, QSpinBox

from gimbalviz.formats.documents.lessons import shipped_paths
from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.formats.documents.scenes import save_scenes
from gimbalviz.model.editing.scene_set import SUBJECTS
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.ui.widgets.plot import Plot
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.formats.test_paste import FORMS
from tests.on_screen import check_one_rotation
from tests.recordings import bvh
from tests.user import PAGES

ACTIONS = 750
LONG_RECORDING = Path(__file__).parents[2] / "assets/loop.csv"
SEEDS = range(*map(int, os.environ.get("RANDOM_USER_SEEDS", "0 2").split()))
TEXTS = ["0", "90", "-90", "180", "365", "89.9999", "pi/3", "-1e9", "1e-300", "abc", "", "1 2 3", "0.5 0.5 0.5 0.5"]
KEYS = ["Left", "Right", "Up", "Down", "Shift+Right", "PgUp", "PgDown", "Home", "End", "Tab", "Esc", "Ctrl+Z", "Ctrl+Y"]
# These ask for a file or leave the window; other tests cover them.
LEFT_OUT = ("…", "▾", "Quit", "Save", "About", "Shortcuts", "Present", "Copy picture")


def act(user, rng):
    widgets = [widget for widget in user.visible() if widget.isEnabled() and widget.accessibleName()]
    widget, roll = rng.choice(widgets), rng.random()
    if roll < 0.06:
        actions = [each for each in user.window.menuBar().findChildren(QAction) if each.isEnabled() and not each.menu()]
        rng.choice(
            [each for each in actions if not any(word in each.text().replace("&", "") for word in LEFT_OUT)]
        ).trigger()
    elif roll < 0.08:
        QApplication.clipboard().setText(rng.choice([*FORMS.values(), *TEXTS]))
        user.menu("Paste a rotation")
    elif roll < 0.085:
        user.window.lessons.start(rng.choice(list(shipped_paths())))
    elif roll < 0.10:
        user.window.lessons.leave()
    elif roll < 0.13:
        user.finish()
    elif roll < 0.17:
        user.store.open_page(*rng.choice(PAGES))
    elif roll < 0.23:
        middle = np.array(user.stage.rect().center().toTuple())
        user.drag(user.stage, [middle + rng.gauss(0, 70) * np.array([1, rng.uniform(-2, 2)]) for _ in range(4)])
    elif isinstance(widget, QAbstractButton):
        if not any(word in widget.text() for word in LEFT_OUT):
            QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=QPoint(6, widget.height() // 2))
    elif isinstance(widget, QComboBox | QSpinBox):
        for _ in range(rng.randint(1, 3)):
            QTest.keyClick(widget, rng.choice([Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_PageDown]))
    elif isinstance(widget, QLineEdit):
        user.type(widget.accessibleName(), rng.choice(TEXTS))
    elif roll < 0.5:
        widget.setFocus()
        user.press(rng.choice(KEYS))
    else:
        widget = widget.view if isinstance(widget, Plot) else widget
        widget = (
            widget.viewport() if isinstance(widget, QAbstractItemView) or widget.inherits("QGraphicsView") else widget
        )
        points = [(rng.uniform(1, widget.width()), rng.uniform(1, widget.height())) for _ in range(rng.choice([1, 3]))]
        user.drag(widget, points)


def work_of(user):
    """Each of the user's subjects, without its camera and page."""
    return {name: user.own[name].viewed_as(Scene()) for name in SUBJECTS}


def subject_in_view(user):
    """None for an example or a lesson, which are nothing of the user's."""
    workspace = user.store.workspace
    return None if workspace.example or workspace.lesson else workspace.own.in_view


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_user(user, tmp_path, seed):
    rng, start, seen = random.Random(seed), work_of(user), set()
    user.resize(1024, 600)
    (tmp_path / "walk.bvh").write_text(bvh())
    for count in range(ACTIONS):
        if count % 250 == 200:
            user.window.files.open_recording(rng.choice([tmp_path / "walk.bvh", LONG_RECORDING]), ReadOptions())
            wait_for_work(user.context)
        before, was_in_view = work_of(user), subject_in_view(user)
        act(user, rng)
        user.settle()
        check_one_rotation(user)
        if user.scene.tab == "recording":  # Its results would land while another subject is in view.
            wait_for_work(user.context)
        changed = {name for name, scene in work_of(user).items() if scene != before[name]}
        assert changed <= {was_in_view, subject_in_view(user)}, count
        seen.add(subject_in_view(user))
        if count % 25 == 0:
            save_scenes(user.own, tmp_path / "now.toml")
            assert not scene_or_lesson(tmp_path / "now.toml").differs_from(user.own)
    assert {None, "gimbal", "recording"} < seen
    user.window.lessons.leave()
    wait_for_work(user.context)
    for subject in user.store.workspace.own.opened:
        while subject.history.can_undo:
            subject.undo()
    assert work_of(user) == start
