import threading
from pathlib import Path

import numpy as np
import PySide6
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.oracle import assert_close, matrix_of
from tests.recordings import ANGLES, POSES, QUATERNIONS, STEP, W, X, Y, Z, bvh, table
from tests.ui.tabs.test_recording_tab import pick_source
from tests.user import LEFT


@pytest.fixture
def drop(user, tmp_path):
    def drop_file(text, name="motion.csv", wait=True):
        path = tmp_path / name
        path.write_text(text)
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path)])
        rest = Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier
        # Older PySide takes only whole pixels here, and newer warns about them.
        at = QPoint(600, 300) if PySide6.__version_info__ < (6, 12) else QPointF(600, 300)
        QApplication.sendEvent(user.window, QDragEnterEvent(at, *rest))
        QApplication.sendEvent(user.window, QDropEvent(QPointF(600, 300), *rest))
        user.settle()
        if wait:
            wait_for_work(user.context)
        return path

    return drop_file


def test_keys_are_added_moved_edited_and_deleted(user):
    user.click("Motion tab")
    user.click("Edit your own keys")
    user.click("Add key")
    user.set_angles(40, 10, 0)
    user.click("Add key")
    assert user.scene.keys == ((0, (0, 0, 0)), (2, (40, 10, 0)))
    line = user.find("Timeline")
    user.drag(line, [(line.x_of(time), 10) for time in (2, 3, 5)])
    assert_close(user.scene.keys[1].time, 5, 0.02)
    user.type("roll value", "25")
    user.click("Add key")
    assert_close(user.scene.keys[1].angles, (40, 10, 25))
    user.click("Step back")
    user.click("Delete key")
    assert len(user.scene.keys) == 1
    user.press("Ctrl+Z")
    assert len(user.scene.keys) == 2


def test_an_example_plays_three_ways_and_the_plots_scrub(user, qtbot):
    user.click("Motion tab")
    user.click("Play an example")
    qtbot.waitUntil(lambda: user.scene.angles[1] < -2)
    user.click("Play")
    assert not user.context.player.playing
    assert [figure.detail.partition("so far, ")[2] for figure in user.context.staging.illustration.lineup][1:] == [
        "of 170°; on the sliders",
        "of 170°",
    ]
    assert [curve.colour for curve in user.find("Angles").curves] == list(user.context.look.theme.ring_text)
    plot = user.find("Angular speed")
    user.drag_on_plot(plot, (1, 50), (3, 50))
    assert_close(user.scene.angles, (0, -90, 0), 1.5)
    principal, nearest, slerp = (figure.pose for figure in user.context.staging.illustration.lineup)
    assert_close(nearest, slerp, 1e-6)
    assert np.abs(principal - nearest).max() > 0.5
    assert user.clipped() == []


def test_looping_starts_again(user, qtbot):
    from gimbalviz.analysis.key import Key

    user.store.change(keys=(Key(0, (0, 0, 0)), Key(0.3, (90, 0, 0))), tab="motion")
    seen = []
    user.store.changed.connect(lambda: seen.append(user.scene.angles[0]))
    user.click("loop")
    user.click("Play")
    qtbot.waitUntil(lambda: len(seen) > 2 and np.diff(seen).min() < -20)
    assert user.context.player.playing


def test_a_dropped_recording_is_diagnosed_and_an_event_goes_there(user, drop):
    drop(QUATERNIONS)
    assert_close(user.scene.angles, ANGLES[0], 1e-4)
    user.choose("Kind of event", "1 × flip")
    events = user.find("Events")
    QTest.mouseClick(events.viewport(), LEFT, pos=QPoint(20, 8))
    assert user.reads("Stage") == "Sample 13: flip of solution"
    assert_close(user.scene.angles, ANGLES[13], 1e-3)
    user.click("Rings follow: raw")
    assert_close(user.scene.angles, (8.5, 87, -176.3), 1e-3)
    assert user.clipped() == []


def test_the_safest_order_keeps_the_pose_and_exports(user, drop, tmp_path):
    drop(QUATERNIONS)
    safest = user.rows("Safest orders")[0][0]
    user.click("Use the safest")
    user.click("Step on")
    wait_for_work(user.context)
    assert str(user.scene.convention) == safest != "ZYX"
    assert_close(matrix_of(safest, user.scene.angles), POSES[1], 1e-6)
    with user.answering(tmp_path / "out"):
        user.click("Export CSV…")
    wait_for_work(user.context)
    assert_close(matrix_of(safest, np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)[:, 1:]), POSES, 1e-6)


def test_an_ambiguous_file_is_settled_in_the_preview(user, drop):
    drop(table("n,<b>e1,<b>e2,<b>e3,<b>e4", STEP, X, Y, Z, W))
    assert user.sees("“<b>e1”")
    assert user.scene.angles == (0, 0, 0)
    user.choose("Kind of the file", "x y z w")
    wait_for_work(user.context)
    assert_close(user.store.readings.matrix, POSES[0], 1e-6)
    assert user.find("Start of the file").horizontalHeaderItem(4).text() == "<b>e4\nw"
    user.click("invert")
    wait_for_work(user.context)
    assert_close(user.store.readings.matrix, POSES[0].T, 1e-6)


def test_a_joint_brings_its_own_order(user, drop):
    drop(bvh(), "walk.bvh")
    pick_source(user, "Left Arm")
    wait_for_work(user.context)
    assert str(user.scene.convention) == "ZXY"
    assert_close(user.scene.angles, ANGLES[0, ::-1], 1e-6)


def test_reading_runs_beside_the_window_and_can_be_cancelled(user, drop, monkeypatch, qtbot):
    stopped = threading.Event()

    def endless(path, choices, preview, progress):
        try:
            while not stopped.wait(0.005):
                progress(0.5)
        finally:
            stopped.set()

    monkeypatch.setattr("gimbalviz.formats.recordings.reading.read_recording", endless)
    drop(QUATERNIONS, wait=False)
    qtbot.waitUntil(lambda: user.find("Progress").value() > 0)
    user.click("Numbers tab")
    user.set_angles(1, 2, 3)
    user.click("Cancel")
    assert stopped.wait(5)
    assert user.scene.angles == (1, 2, 3)


def test_an_event_zooms_a_long_recording_and_playing_scrolls_it(user, drop):
    drop((Path(__file__).parents[3] / "assets/loop.csv").read_text())
    events = user.find("Events")
    (line,) = [n for n in range(events.model().rowCount()) if " at 3.34 s" in events.model().index(n, 0).data()][:1]
    events.scrollTo(events.model().index(line, 0))
    QTest.mouseClick(events.viewport(), LEFT, pos=events.visualRect(events.model().index(line, 0)).center())
    plot = user.find("Angles")
    assert_close(plot.box.viewRange()[0], (127 / 50, 207 / 50))
    assert "sample 167 of 400" in user.reads("Summary")
    user.click("Play")
    user.finish()
    assert_close(plot.box.viewRange()[0][1], 399 / 50)
