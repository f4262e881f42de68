"""A slow calculation that a view shows. The view only draws the answer, and this keeps it up to date."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QEvent, QObject

from gimbalviz.analysis.progress import Progress
from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing.jobs import Job
from gimbalviz.model.editing.workspace import OpenScene
from gimbalviz.ui.widgets.view import View

_Question = TypeVar("_Question")
_Answer = TypeVar("_Answer")


@guarded
class BackgroundResult(QObject, Generic[_Question, _Answer]):
    """While the view can be seen, each new `question()` is worked on. During a drag one finishes before the next."""

    def __init__(
        self, view: View, question: Callable[[], _Question], work: Callable[[_Question, Progress], _Answer]
    ) -> None:
        super().__init__(view)
        self.answer: _Answer | None = None
        self._view = view
        self._question = question
        self._work = work
        self._asked: tuple[OpenScene, _Question] | None = None
        view.store.edited.connect(self._keep_up)
        view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._keep_up()
        return False

    def _keep_up(self) -> None:
        store = self._view.store
        if not self._view.isVisible() or store.desk.jobs.busy_with(self):
            return
        question = self._question()
        if self._asked != (store.desk, question):
            self._asked = store.desk, question
            work = self._work
            store.start(self, Job("", lambda progress: work(question, progress), self._take))

    def _take(self, answer: _Answer) -> None:
        self.answer = answer
