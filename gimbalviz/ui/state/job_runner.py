"""Starts the workspace's jobs, and hands over their results on the window's thread."""

from __future__ import annotations

from collections.abc import Hashable

from PySide6.QtCore import QObject, QTimer, Signal

from gimbalviz.model.editing.jobs import Job, Jobs
from gimbalviz.ui.state.store import Store

POLL_MS = 15


class JobRunner(QObject):
    progressed = Signal()

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._store = store
        self._poll = QTimer(self, interval=POLL_MS)
        self._poll.timeout.connect(self._collect)

    def start(self, owner: Jobs, purpose: Hashable, job: Job) -> None:
        """The job ends with its owner: the workspace's jobs, or one subject's."""
        owner.start(purpose, job)
        self._watch()

    def write(self, job: Job) -> None:
        self._store.workspace.writes.add(job)
        self._watch()

    def cancel(self, job: Job) -> None:
        job.cancelled = True
        job.cancelled_by_the_user()
        self._collect()

    def _watch(self) -> None:
        self._poll.start()
        self.progressed.emit()

    def _collect(self) -> None:
        before = self._store.workspace.running
        try:
            self._store.workspace.collect()
        finally:
            if self._store.workspace.running != before:
                self._store.announce()
            if not self._store.workspace.running:
                self._poll.stop()
            self.progressed.emit()
