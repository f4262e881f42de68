"""The result of a slow calculation, kept up to date with its question while a view can be seen."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget

from gimbalviz.analysis.progress import Progress
from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing.jobs import Job, Jobs
from gimbalviz.ui.state.context import Context

_Question = TypeVar("_Question")
_Answer = TypeVar("_Answer")


@guarded
class BackgroundResult(QObject, Generic[_Question, _Answer]):
    """During a drag, one question is finished before the next is begun."""

    def __init__(
        self,
        context: Context,
        view: QWidget,
        question: Callable[[], _Question],
        work: Callable[[_Question, Progress], _Answer],
    ) -> None:
        super().__init__(view)
        self._context = context
        self._view = view
        self._question = question
        self._work = work
        self._asked: tuple[Jobs, _Question] | None = None
        self._answered: tuple[_Question, _Answer] | None = None
        context.store.edited.connect(self._keep_up)
        view.installEventFilter(self)

    @property
    def answer(self) -> _Answer | None:
        """To the question as it is now. One that was asked of another pose or subject is never given."""
        return self._answered[1] if self._answered and self._answered[0] == self._question() else None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._keep_up()
        return False

    def _keep_up(self) -> None:
        jobs = self._context.store.workspace.jobs
        if not self._view.isVisible() or jobs.busy_with(self):
            return
        question, work = self._question(), self._work
        if self.answer is None and self._asked != (jobs, question):
            self._asked = jobs, question
            self._context.jobs.start(
                jobs, self, Job("", lambda progress: (question, work(question, progress)), self._take)
            )

    def _take(self, answered: tuple[_Question, _Answer]) -> None:
        self._answered = answered
