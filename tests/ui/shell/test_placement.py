"""Xvfb has no window manager, so Wayland is played by a window that answers as weston and mutter were seen to."""

import pytest
from PySide6.QtCore import QEvent, QMargins, QRect, QSize, Qt
from PySide6.QtWidgets import QApplication, QWidget

from gimbalviz.ui.shell import placement
from gimbalviz.ui.shell.placement import Placement
from gimbalviz.ui.state.settings import Settings

PLAIN, MAXIMISED, FULL = Qt.WindowState.WindowNoState, Qt.WindowState.WindowMaximized, Qt.WindowState.WindowFullScreen
SIZE, FRAME = QSize(1100, 700), QMargins(3, 30, 3, 3)


class WaylandWindow(QWidget):
    """Takes a state at once, as Qt does, and has it confirmed only by `answer`."""

    def __init__(self):
        super().__init__()
        self.state = self.confirmed = PLAIN
        self.requests = []
        self.watcher = None

    def windowHandle(self):
        return self

    def installEventFilter(self, watcher):
        self.watcher = watcher

    def frameMargins(self):
        return FRAME

    def windowState(self):
        return self.state

    def windowStates(self):
        return self.state

    def isFullScreen(self):
        return FULL in self.state

    def setWindowState(self, state):
        if state != self.state:
            self.requests.append(state)
        self.state = state

    def report(self, kind):
        self.watcher.eventFilter(self, QEvent(kind))
        for _ in range(3):
            QApplication.processEvents()

    def answer(self):
        """Confirm requests until there are none left, and return them."""
        answered = []
        while self.requests:
            assert len(self.requests) == 1, "one request overtook another"
            answered.append(self.requests.pop())
            if FULL in self.confirmed and not self.state:
                self.resize(SIZE.shrunkBy(FRAME))
            self.confirmed = self.state
            self.report(QEvent.Type.WindowStateChange)
        return answered


@pytest.fixture
def settings(qapp):
    earlier, kept = QWidget(), Settings(persistent=False)
    earlier.setGeometry(QRect(200, 100, SIZE.width(), SIZE.height()))
    kept.geometry = earlier.saveGeometry()
    return kept


@pytest.fixture
def start(qtbot, settings):
    def started(kind=QWidget):
        window = kind()
        qtbot.addWidget(window)
        place = Placement(window, settings)
        place.restore()
        return window, place

    return started


@pytest.fixture
def wayland(start, monkeypatch):
    monkeypatch.setattr(placement, "_on_wayland", lambda: True)
    window, place = start(WaylandWindow)
    window.report(QEvent.Type.Expose)
    return window, place


def test_size_and_place_last_from_start_to_start(start):
    for _ in range(3):
        window, place = start()
        assert (window.geometry().getRect(), window.windowState()) == ((200, 100, 1100, 700), PLAIN)
        place.remember()


@pytest.mark.parametrize("state", [PLAIN, MAXIMISED, FULL])
def test_full_screen_gives_back_the_state_that_it_found(start, state):
    window, place = start()
    window.setWindowState(state)
    place.enter_full_screen()
    place.enter_full_screen()
    assert window.isFullScreen()
    place.leave_full_screen()
    assert window.windowState() == state


def test_a_window_closed_in_full_screen_opens_as_it_was_before(start):
    window, place = start()
    window.setWindowState(MAXIMISED)
    place.enter_full_screen()
    place.remember()
    assert start()[0].windowState() == MAXIMISED


def test_a_window_too_tall_for_the_screen_is_maximised(start, settings, monkeypatch):
    settings.geometry = None
    window, _ = start()
    assert (window.size(), window.windowState()) == (QSize(1280, 800), PLAIN)
    monkeypatch.setattr(placement, "_FIRST_SIZE", QSize(1280, 9000))
    assert start()[0].windowState() == MAXIMISED


def test_on_wayland_the_frame_is_not_taken_out_of_the_size(wayland):
    window, _ = wayland
    for reported, expected in ((SIZE.shrunkBy(FRAME), SIZE), (QSize(1000, 600), QSize(1000, 600))):
        window.resize(reported)
        window.report(QEvent.Type.Resize)
        assert window.size() == expected


def test_on_wayland_the_plain_size_is_remembered_when_a_size_comes_before_its_state(wayland, settings):
    window, place = wayland
    window.resize(1000, 600)
    window.report(QEvent.Type.Resize)
    window.resize(1900, 1100)
    window.state = MAXIMISED
    window.report(QEvent.Type.Resize)
    place.remember()
    again = QWidget()
    again.restoreGeometry(settings.geometry)
    assert (again.normalGeometry().size(), again.windowState()) == (QSize(1000, 600), MAXIMISED)


def test_on_wayland_maximising_waits_for_the_first_frame(start, settings, monkeypatch):
    monkeypatch.setattr(placement, "_on_wayland", lambda: True)
    monkeypatch.setattr(placement, "_FIRST_SIZE", QSize(1280, 9000))
    settings.geometry = None
    window, _ = start(WaylandWindow)
    assert window.answer() == []
    window.report(QEvent.Type.Expose)
    assert window.answer() == [MAXIMISED]


@pytest.mark.parametrize("patient", [True, False])
def test_on_wayland_a_maximised_window_comes_back_one_step_at_a_time(wayland, patient):
    window, place = wayland
    window.setWindowState(MAXIMISED)
    window.answer()
    place.enter_full_screen()
    steps = window.answer() if patient else []
    place.leave_full_screen()
    assert steps + window.answer() == [MAXIMISED | FULL, PLAIN, MAXIMISED]


def test_on_wayland_full_screen_gives_back_the_size(wayland):
    window, place = wayland
    place.enter_full_screen()
    window.answer()
    place.leave_full_screen()
    place.enter_full_screen()
    assert window.answer() == [PLAIN, FULL]
    place.leave_full_screen()
    assert (window.answer(), window.size()) == ([PLAIN], SIZE)


def test_on_wayland_a_request_that_gets_no_answer_does_not_hold_up_the_next(wayland, monkeypatch, qtbot):
    monkeypatch.setattr(placement, "_PATIENCE_MS", 0)
    window, place = wayland
    place.enter_full_screen()
    place.leave_full_screen()
    qtbot.waitUntil(lambda: window.requests == [FULL, PLAIN])
