"""Long work, off the window's thread."""

from __future__ import annotations

import gc
import threading
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEventLoop, QObject, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from gimbalviz.analysis.progress import Cancelled, Progress
from gimbalviz.ui.widgets.basics import button, label, row

_POLL_MS = 15


class _CollectorPause:
    """Python's cycle collector runs on whichever thread trips it, and Qt's objects must not be freed off their own."""

    def __init__(self) -> None:
        self._lock, self._holders, self._was_enabled = threading.Lock(), 0, False

    def __enter__(self) -> None:
        with self._lock:
            if not self._holders:
                self._was_enabled = gc.isenabled()
                gc.disable()
            self._holders += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._holders -= 1
            if not self._holders and self._was_enabled:
                gc.enable()


_collector_paused = _CollectorPause()


class _Run(threading.Thread):
    """Touches nothing of Qt's, so it can outlive the window. Not a daemon, so a cancelled write still cleans up."""

    def __init__(self, work: Callable[[Progress], Any]) -> None:
        super().__init__()
        self._work = work
        self.fraction, self.cancelled = 0.0, False
        self.result: Any = None
        self.error: Exception | None = None

    def run(self) -> None:
        try:
            with _collector_paused:
                self.result = self._work(self._report)
        except Exception as error:  # noqa: BLE001 - raised again on the window's thread
            self.error = error

    def _report(self, fraction: float) -> None:
        self.fraction = fraction
        if self.cancelled or not threading.main_thread().is_alive():
            raise Cancelled


class Worker(QObject):
    """Does one piece of work at a time. Starting another cancels the first, whose result is dropped."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.title = ""
        self._current: tuple[_Run, Callable[[Any], object], Callable[[ValueError], object] | None] | None = None
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._check)

    @property
    def fraction(self) -> float | None:
        """None when there is no work."""
        return self._current[0].fraction if self._current else None

    def start(
        self,
        title: str,
        work: Callable[[Progress], Any],
        done: Callable[[Any], object],
        refused: Callable[[ValueError], object] | None = None,
    ) -> None:
        self.cancel()
        self.title, self._current = title, (_Run(work), done, refused)
        self._current[0].start()
        self._poll.start()
        self.changed.emit()

    def cancel(self) -> None:
        if self._current:
            self._current[0].cancelled = True
            self._finish()

    def _finish(self) -> None:
        self._current = None
        self._poll.stop()
        self.changed.emit()

    def _check(self) -> None:
        assert self._current
        run, done, refused = self._current
        if run.is_alive():
            self.changed.emit()
            return
        self._finish()
        error = ValueError("there is not enough memory for it") if isinstance(run.error, MemoryError) else run.error
        if error is None:
            done(run.result)
        elif refused and isinstance(error, ValueError):
            refused(error)
        else:
            raise error


def wait_for_work(window: QWidget) -> None:
    while any(worker.fraction is not None for worker in window.findChildren(Worker)):
        handle_events_for(_POLL_MS)


def handle_events_for(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


class WorkBar(QWidget):
    """Shows a worker's progress, with a way to cancel. Hidden while there is no work."""

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._worker, self._title, self._bar = worker, label(), QProgressBar()
        self._bar.setAccessibleName("Progress")
        self.setLayout(
            row(self._title, self._bar, button("Cancel", "Stop, and change nothing.", worker.cancel), grow=self._bar)
        )
        worker.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        fraction = self._worker.fraction
        self.setVisible(fraction is not None)
        self._title.setText(self._worker.title)
        self._bar.setValue(round(100 * (fraction or 0)))
