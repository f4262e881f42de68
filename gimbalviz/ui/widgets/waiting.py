"""Waits for the work in hand, while the window goes on handling its events."""

from __future__ import annotations

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.job_runner import POLL_MS
from gimbalviz.ui.widgets.basics import label


def handle_events_for(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def wait_for_work(context: Context) -> None:
    while context.store.workspace.running:
        handle_events_for(POLL_MS)


def finish_writing(context: Context, parent: QWidget) -> bool:
    """Wait for the files being written. False if the user would rather stay, or one failed and the window says so."""
    writes = context.store.workspace.writes
    if not writes.running:
        return True
    told = list(context.notices.waiting)
    dialog = progress_dialog(parent, "", "Keep the window open")
    while writes.running and dialog.isVisible():
        job = writes.running[0]
        dialog.setLabelText(f"{job.title}. The window closes when that is done.")
        dialog.setValue(round(100 * job.fraction))
        handle_events_for(POLL_MS)
    stays = not dialog.isVisible()
    dialog.close()
    dialog.deleteLater()
    handle_events_for(0)  # An unexpected fault is told a moment later.
    return not stays and not any(
        notice.problem and all(notice is not old for old in told) for notice in context.notices.waiting
    )


def progress_dialog(parent: QWidget, text: str, way_out: str) -> QProgressDialog:
    dialog = QProgressDialog("", way_out, 0, 101, parent)
    dialog.setLabel(label(text))
    dialog.setWindowTitle("gimbalviz")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.show()
    return dialog
