"""The main window: lays out the panels round the stage, and keeps their look up to date."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QMainWindow

from gimbalviz.formats.tracks.recording import Choices
from gimbalviz.model.scene import Scene
from gimbalviz.ui.drawer import Drawer
from gimbalviz.ui.jobs import Worker
from gimbalviz.ui.look import Look, style_sheet, theme_for, type_size_for
from gimbalviz.ui.menus import add_menus
from gimbalviz.ui.panels.angles import AnglesPanel
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.lock import LockPanel
from gimbalviz.ui.panels.matrix import MatrixPanel
from gimbalviz.ui.panels.one_turn import AxisAnglePanel, QuaternionPanel
from gimbalviz.ui.panels.paste import PastePanel
from gimbalviz.ui.panels.solutions import SolutionsPanel
from gimbalviz.ui.settings import Settings
from gimbalviz.ui.stage_view import StageView
from gimbalviz.ui.store import Store
from gimbalviz.ui.widgets.basics import holder, row, rule
from gimbalviz.ui.widgets.sidebar import Sidebar


class MainWindow(QMainWindow):
    closed = Signal()

    def __init__(self, scene: Scene, settings: Settings) -> None:
        super().__init__()
        self.setWindowTitle("gimbalviz")
        self.settings = settings
        self.store = store = Store(scene, self)
        self.setAcceptDrops(True)
        self.setMinimumSize(960, 540)
        if not self.restoreGeometry(settings.geometry):
            self.resize(self.screen().availableSize().boundedTo(QSize(1280, 800)))
        self.angles = AnglesPanel(store)
        self.paste_box = PastePanel(store)
        self.stage = StageView(store)
        self._controls = Sidebar(21.5, ConventionPanel(store), self.angles, LockPanel(store))
        self._readouts = Sidebar(
            25, MatrixPanel(store), SolutionsPanel(store), QuaternionPanel(store), AxisAnglePanel(store), self.paste_box
        )
        top = row(self._controls, rule(True), self.stage, rule(True), self._readouts, spacing=0, grow=self.stage)
        self.drawer = Drawer(store, holder(top))
        self.setCentralWidget(self.drawer)
        add_menus(self)
        self.angles.controls[0].slider.setFocus()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._restyle)
        self._restyle()

    def choose_theme(self, choice: str) -> None:
        self.settings.theme = choice
        self._restyle()

    def open_recording(self, path: Path, choices: Choices) -> None:
        from gimbalviz.ui.tabs.motion import Tab

        self.store.open_tab("motion")
        tab = self.drawer.page("motion")
        assert isinstance(tab, Tab)
        tab.open_recording(path, choices)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if path := next((url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()), None):
            event.acceptProposedAction()
            self.open_recording(Path(path), Choices())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._restyle()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.store.stop()
        for worker in self.findChildren(Worker):
            worker.cancel()
        self.settings.geometry = self.saveGeometry()
        self.closed.emit()

    def _restyle(self) -> None:
        look = Look(theme_for(self.settings.theme), type_size_for(self.size()))
        if look == self.store.look and self.styleSheet():
            return
        em = look.type_size
        self.setStyleSheet(style_sheet(look))
        self._controls.fit(em)
        self._readouts.fit(em)
        self.store.restyle(look)
