"""Where the window is and how large: from one start to the next, and into and out of full screen."""

from __future__ import annotations

from PySide6.QtCore import QByteArray, QEvent, QObject, QSize, Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.state.settings import Settings

State = Qt.WindowState

_FIRST_SIZE = QSize(1280, 800)
_FRAME_ROOM = 24  # With less to spare, the title bar would push the tabs off the screen.
_PATIENCE_MS = 3000  # A compositor that turns a request down need not say so.


class Placement:
    def __init__(self, window: QWidget, settings: Settings) -> None:
        self._window = window
        self._settings = settings
        self._states = _WaylandStates(window) if _on_wayland() else _States(window)
        self._full_screen = False
        self._usual_state = State.WindowNoState

    def keep_border_in_full_screen(self) -> None:
        """For a window that holds an OpenGL widget. Call it before the window is shown.

        Windows puts no menu or dialog over a borderless OpenGL window that fills the screen. Qt's Windows plug-in adds
        WS_BORDER, the remedy in Qt's "Windows - Specific Issues", to a window that is made with this property.
        """
        if QGuiApplication.platformName() == "windows":
            self._window.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)  # It then has a QWindow to set it on.
            self._window.windowHandle().setProperty("_q_has_border_in_fullscreen", True)

    def restore(self) -> None:
        """Put the window where it last was. Call this once the window has its widgets, and before it is shown."""
        window = self._window
        if not window.restoreGeometry(self._settings.geometry):
            window.resize(window.screen().availableSize().boundedTo(_FIRST_SIZE))
        state = window.windowState()
        if window.height() + _FRAME_ROOM > window.screen().availableSize().height():
            state |= State.WindowMaximized
        self._states.start_in(state)

    def remember(self) -> None:
        """Note the window's geometry for the next start. In full screen, what was remembered on the way in stands."""
        if not self._full_screen and self._states.settled():
            self._settings.geometry = self._states.saved_geometry()

    def enter_full_screen(self) -> None:
        if self._full_screen:
            return
        self.remember()
        self._full_screen = True
        self._usual_state = self._states.wanted()
        self._states.change_to(self._usual_state | State.WindowFullScreen)

    def leave_full_screen(self) -> None:
        if not self._full_screen:
            return
        self._full_screen = False
        self._states.change_to(self._usual_state)


class _States(QObject):
    """Changes the window's state where one request is enough."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window

    def start_in(self, state: State) -> None:
        self._window.setWindowState(state)

    def change_to(self, state: State) -> None:
        self._window.setWindowState(state)

    def wanted(self) -> State:
        return self._window.windowState()

    def settled(self) -> bool:
        return True

    def saved_geometry(self) -> QByteArray:
        return self._window.saveGeometry()


@guarded
class _WaylandStates(_States):
    """Makes one request at a time, and leaves full screen by way of the plain window.

    A request that overtakes another can make weston end the connection. Mutter gives an OpenGL window the wrong size
    if it is maximised before its first frame, or straight from full screen. Qt may hear of a new size before the
    state that goes with it, and then takes it for the plain size, which is therefore kept here.
    """

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._goal: State | None = None
        self._asked = State.WindowNoState
        self._has_drawn = True
        self._plain_size = window.size()
        self._may_shrink = True
        self._owes_size = False
        self._awaiting_answer = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._awaiting_answer.timeout.connect(self._step)

    def start_in(self, state: State) -> None:
        self._window.setWindowState(State.WindowNoState)
        self._goal = state
        self._has_drawn = False
        self._plain_size = self._window.size()
        self._window.createWinId()
        self._window.windowHandle().installEventFilter(self)

    def change_to(self, state: State) -> None:
        self._owes_size = True
        self._goal = state
        self._step()

    def wanted(self) -> State:
        if self._goal is not None:
            return self._goal
        return self._window.windowState() if self.settled() else self._asked

    def settled(self) -> bool:
        return self._goal is None and not self._awaiting_answer.isActive()

    def saved_geometry(self) -> QByteArray:
        twin = QWidget()
        twin.resize(self._plain_size)
        twin.setWindowState(self._window.windowState())
        return twin.saveGeometry()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Each reaction is put off, because Qt is still in the middle of applying what the compositor said.
        kind = event.type()
        if kind == QEvent.Type.Expose and not self._has_drawn:
            self._has_drawn = True
            QTimer.singleShot(0, self, self._step)
        elif kind == QEvent.Type.WindowStateChange:
            if _as_seen(self._window.windowHandle().windowStates()) == _as_seen(self._asked):
                self._awaiting_answer.start(0)
            elif self.settled():
                QTimer.singleShot(0, self, self._step)
        elif kind == QEvent.Type.Resize:
            QTimer.singleShot(0, self, self._on_resized)
        return False

    def _step(self) -> None:
        window = self._window
        if self._awaiting_answer.isActive() or not self._has_drawn:
            return
        # Between them, Qt and the compositor lose the plain size during full screen.
        if self._owes_size and not window.windowState():
            window.resize(self._plain_size)
            self._owes_size = self._goal not in (None, State.WindowNoState)
        if self._goal is None:
            return
        is_leaving = window.isFullScreen() and State.WindowFullScreen not in self._goal
        self._asked = State.WindowNoState if is_leaving else self._goal
        if self._asked == self._goal:
            self._goal = None
        if _as_seen(self._asked) != _as_seen(window.windowState()):
            self._awaiting_answer.start(_PATIENCE_MS)
            window.setWindowState(self._asked)

    def _on_resized(self) -> None:
        window = self._window
        if window.windowState() or self._owes_size:
            return
        frame = window.windowHandle().frameMargins()
        # An OpenGL window's first frame leaves no room for the title bar, and mutter takes that for its whole size.
        if self._may_shrink and not frame.isNull() and window.size() == self._plain_size.shrunkBy(frame):
            self._may_shrink = False  # Only once, so as not to fight a compositor that means it.
            window.resize(self._plain_size)
        elif _as_seen(self._asked) == State.WindowNoState or self.settled():
            self._plain_size = window.size()


def _as_seen(state: State) -> State:
    """The part of a state that every compositor reports.

    Full screen hides whether a window is maximised, and compositors differ in whether they still say so.
    """
    return State.WindowFullScreen if State.WindowFullScreen in state else state & State.WindowMaximized


def _on_wayland() -> bool:
    return QGuiApplication.platformName().startswith("wayland")
