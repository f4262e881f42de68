"""The strip along the bottom of the window: work in progress, and messages. It takes no room while there are none."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QProgressBar, QWidget

from gimbalviz.model.editing.jobs import Job
from gimbalviz.ui.state.store import Notice, Store
from gimbalviz.ui.widgets.basics import button, column, holder, label, row, set_style

_NEWS_MS = 8000
_LONGEST = 600


class _JobRow(QWidget):
    def __init__(self, job: Job, store: Store) -> None:
        super().__init__()
        self.bar = QProgressBar()
        self.bar.setAccessibleName("Progress")
        cancel = button("Cancel", "Stop, and change nothing.", lambda: store.cancel(job))
        self.setLayout(row(label(job.title), self.bar, cancel, grow=self.bar))


class NoticeBar(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.setObjectName("notices")
        self._store = store
        self._rows: dict[Job, _JobRow] = {}
        self._shown: Notice | None = None
        self._text = label(wrap=True)
        self._text.setMinimumWidth(1)
        self._copy = button("Copy details", "Copy what a report of this fault needs.", self._copy_details)
        self._dismiss = button("Dismiss", "Put this message away.", self._dismiss_shown)
        self._message = holder(row(self._text, self._copy, self._dismiss, grow=self._text))
        self._column = column(self._message, spacing=2)
        self._column.setContentsMargins(10, 3, 8, 3)
        self.setLayout(self._column)
        self._expiry = QTimer(self, singleShot=True, interval=_NEWS_MS)
        self._expiry.timeout.connect(self._dismiss_news)
        store.reported.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        jobs = [job for job in self._store.workspace.running if job.title and not job.cancelled]
        for job in [job for job in self._rows if job not in jobs]:
            ended = self._rows.pop(job)
            ended.hide()
            ended.deleteLater()
        for job in jobs:
            if job not in self._rows:
                self._rows[job] = _JobRow(job, self._store)
                self._column.addWidget(self._rows[job])
            self._rows[job].bar.setValue(round(100 * job.fraction))
        self._show_latest(self._store.notices)
        self.setVisible(bool(jobs or self._shown))

    def _show_latest(self, notices: list[Notice]) -> None:
        problems = [notice for notice in notices if notice.problem]
        latest = (problems or notices)[-1] if notices else None
        if latest != self._shown:
            self._shown = latest
            self._expiry.start()
        self._message.setVisible(latest is not None)
        if latest:
            text = latest.text if latest.problem else " ".join(notice.text for notice in notices)
            self._text.setText(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…")
            self._copy.setVisible(bool(latest.details))
            self._dismiss.setText(f"Dismiss ({len(notices) - 1} more)" if problems and notices[1:] else "Dismiss")
            set_style(self._text, "role", "alarm" if latest.problem else "")

    def _copy_details(self) -> None:
        if self._shown:
            QGuiApplication.clipboard().setText(self._shown.details)

    def _dismiss_shown(self) -> None:
        if self._shown and self._shown.problem:
            self._store.dismiss(self._shown)
        else:
            self._dismiss_news()

    def _dismiss_news(self) -> None:
        if self._shown and not self._shown.problem:
            self._store.dismiss(*self._store.notices)
