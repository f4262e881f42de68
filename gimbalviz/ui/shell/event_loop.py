"""Waits for the window to close, or for Ctrl+C in the terminal."""

from __future__ import annotations

import os
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from PySide6.QtCore import QEventLoop, QSocketNotifier, QTimer
from PySide6.QtWidgets import QDialog, QMenu

if TYPE_CHECKING:
    from gimbalviz.ui.shell.window import MainWindow

_DISMISS_MS = 50


class _CtrlC:
    """A signal handler that only takes note. An exception raised inside a call from Qt is lost, or crashes PySide6."""

    pressed = False

    def __call__(self, *_: object) -> None:
        self.pressed = True


def wait_until_closed(window: MainWindow) -> None:
    """Wait for the window to close, in a loop of its own, which works inside a host's running loop as well.

    Ctrl+C closes the window without a question and raises KeyboardInterrupt.
    """
    loop = QEventLoop()
    window.closed.connect(loop.quit)
    # The loop cannot return while a dialog runs one inside it, and dismissing one dialog may bring up the next.
    dismissing = QTimer(interval=_DISMISS_MS)
    dismissing.timeout.connect(lambda: _dismiss_dialogs(window))

    def stop_if_pressed() -> None:
        if ctrl_c.pressed:
            dismissing.start()
            loop.quit()

    with holding_ctrl_c() as ctrl_c, _on_any_signal(stop_if_pressed):
        if not ctrl_c.pressed:
            loop.exec()
        dismissing.stop()
        if ctrl_c.pressed:
            window.abandon()


@contextmanager
def holding_ctrl_c() -> Iterator[_CtrlC]:
    """Puts off KeyboardInterrupt to the end of the block. A wait inside the block ends at once."""
    previous = signal.getsignal(signal.SIGINT)
    ctrl_c = previous if isinstance(previous, _CtrlC) else _CtrlC()
    # None stands for a handler from outside Python, which could not be put back.
    if not _gets_signals() or previous in (None, signal.SIG_IGN):
        yield _CtrlC()
        return
    signal.signal(signal.SIGINT, ctrl_c)
    try:
        yield ctrl_c
    finally:
        signal.signal(signal.SIGINT, previous)
    if ctrl_c.pressed:
        raise KeyboardInterrupt


@contextmanager
def _on_any_signal(react: Callable[[], None]) -> Iterator[None]:
    """Call `react` on each signal within the block.

    Python runs no signal handler while Qt sleeps, but it can write to a socket that wakes Qt.
    """
    if not _gets_signals():
        yield
        return
    reader, writer = socket.socketpair()

    def wake() -> None:
        with suppress(BlockingIOError):
            numbers = reader.recv(4096)
            if previous != -1 and sys.platform != "win32":  # asyncio learns of its signals in the same way.
                os.write(previous, numbers)
        react()

    with reader, writer:
        reader.setblocking(False)
        writer.setblocking(False)
        notifier = QSocketNotifier(reader.fileno(), QSocketNotifier.Type.Read)
        notifier.activated.connect(wake)
        previous = signal.set_wakeup_fd(writer.fileno())
        try:
            yield
        finally:
            signal.set_wakeup_fd(previous)
            notifier.setEnabled(False)


def _gets_signals() -> bool:
    return threading.current_thread() is threading.main_thread()


def _dismiss_dialogs(window: MainWindow) -> None:
    for popup in (*window.findChildren(QMenu), *window.findChildren(QDialog)):
        if popup.isVisible():
            popup.close()
