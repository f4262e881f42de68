"""All that a view is given: the store, the few services round it, and the window's look."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.ui.state.job_runner import JobRunner
from gimbalviz.ui.state.look import Look
from gimbalviz.ui.state.notices import Notices
from gimbalviz.ui.state.player import Player
from gimbalviz.ui.state.sensor import Sensor
from gimbalviz.ui.state.settings import Settings
from gimbalviz.ui.state.staging import Staging
from gimbalviz.ui.state.store import Store


class Context(QObject):
    restyled = Signal()

    def __init__(self, workspace: Workspace, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self.settings = settings
        self.look = Look()
        self.store = Store(workspace, self)
        self.staging = Staging(self.store)
        self.player = Player(self.store, self.staging)
        self.jobs = JobRunner(self.store)
        self.notices = Notices(self)
        self.sensor = Sensor(self.store, self.staging)

    def restyle(self, look: Look) -> None:
        self.look = look
        self.restyled.emit()
        self.store.announce()
