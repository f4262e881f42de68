"""The main window: lays out the panels round the stage, for working or for presenting."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QIcon, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from gimbalviz.model.scene import Scene
from gimbalviz.ui.bottom_bar import BottomBar
from gimbalviz.ui.drawer import Drawer
from gimbalviz.ui.files import Files
from gimbalviz.ui.jobs import Worker
from gimbalviz.ui.look import ICONS, Look, style_sheet, theme_for, type_size_for
from gimbalviz.ui.menus import add_menus
from gimbalviz.ui.panels.angles import AnglesPanel
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.lesson_bar import LessonBar
from gimbalviz.ui.panels.lock import LockPanel
from gimbalviz.ui.panels.matrix import MatrixPanel
from gimbalviz.ui.panels.one_turn import AxisAnglePanel, QuaternionPanel
from gimbalviz.ui.panels.paste import PastePanel
from gimbalviz.ui.panels.solutions import SolutionsPanel
from gimbalviz.ui.settings import Settings
from gimbalviz.ui.stage_view import StageView
from gimbalviz.ui.store import Store
from gimbalviz.ui.tutor import Tutor
from gimbalviz.ui.widgets.basics import column, holder, reveal, row, rule
from gimbalviz.ui.widgets.sidebar import Sidebar

if TYPE_CHECKING:
    from gimbalviz.ui.tabs import motion

_PRESENTING_TYPE = 1.25


class MainWindow(QMainWindow):
    closed = Signal()

    def __init__(self, scene: Scene, settings: Settings) -> None:
        super().__init__()
        self.setWindowTitle("gimbalviz")
        self.setWindowIcon(QIcon(str(ICONS / "gimbalviz.svg")))
        self.setAcceptDrops(True)
        self.setMinimumSize(960, 540)
        if not self.restoreGeometry(settings.geometry):
            self.resize(self.screen().availableSize().boundedTo(QSize(1280, 800)))
        self.settings, self.presenting = settings, False
        self.store = store = Store(scene, self)
        self.tutor, self.files = Tutor(store), Files(self)
        self.angles, self.stage, self.paste_box = AnglesPanel(store), StageView(store), PastePanel(store)
        left = {"convention": ConventionPanel(store), "angles": self.angles, "lock": LockPanel(store)}
        right = {
            "matrix": MatrixPanel(store),
            "solutions": SolutionsPanel(store),
            "quaternion": QuaternionPanel(store),
            "axis": AxisAnglePanel(store),
            "paste": self.paste_box,
        }
        self._panels: dict[str, QWidget] = {**left, **right}
        self._sidebars = Sidebar(21.5, left), Sidebar(25, right)
        top = row(self._sidebars[0], rule(True), self.stage, rule(True), self._sidebars[1], spacing=0, grow=self.stage)
        self.drawer = Drawer(store, holder(top))
        self._bottom = BottomBar(self)
        self.setCentralWidget(
            holder(column(LessonBar(self.tutor), self.drawer, rule(), self._bottom, spacing=0, grow=self.drawer))
        )
        add_menus(self)
        self.angles.controls[0].slider.setFocus()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._restyle)
        self.tutor.stepped.connect(self._arrange)
        self.drawer.toggled.connect(self._arrange)
        self._restyle()

    def motion_tab(self) -> motion.Tab:
        return cast("motion.Tab", self.drawer.page("motion"))

    def choose_theme(self, choice: str) -> None:
        self.settings.theme = choice
        self._restyle()

    def toggle_presenting(self) -> None:
        self.presenting = not self.presenting
        if self.presenting:
            self.settings.geometry = self.saveGeometry()
            if not self.tutor.lesson:
                self.store.open_tab(None)
            self.showFullScreen()
        else:
            self.showNormal()
            self.restoreGeometry(self.settings.geometry)
        self.menuBar().setVisible(not self.presenting)
        self._bottom.refresh()
        self._arrange()

    def toggle_presented(self, panel: str) -> None:
        self.settings.presented ^= {panel}
        self._arrange()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.presenting:
            self.toggle_presenting()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if path := next((url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()), None):
            event.acceptProposedAction()
            # Later, because a question asked during a drop holds up the program that it came from.
            QTimer.singleShot(0, self, lambda: self.files.open(Path(path)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._restyle()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.store.stop()
        if not self.files.may_lose_keys():
            event.ignore()
            return
        for worker in self.findChildren(Worker):
            worker.cancel()
        if not self.presenting:
            self.settings.geometry = self.saveGeometry()
        self.closed.emit()

    def _arrange(self) -> None:
        """Show the panels that are wanted now, and scroll to the ones that matter most."""
        spoken_of = self.tutor.step.panels if self.tutor.step else ()
        shown = {"angles", *self.settings.presented, *spoken_of} if self.presenting else set(self._panels)
        for sidebar in self._sidebars:
            sidebar.show_only(shown)
        self._restyle()
        for name in ("matrix", "angles", *spoken_of):
            reveal(self._panels[name])

    def _restyle(self) -> None:
        large = self.presenting and not self.store.scene.tab  # The drawer's tabs need the whole width as they are.
        look = Look(
            theme_for(self.settings.theme), round(type_size_for(self.size()) * (_PRESENTING_TYPE if large else 1))
        )
        if look == self.store.look and self.styleSheet():
            return
        self.setStyleSheet(style_sheet(look))
        for sidebar in self._sidebars:
            sidebar.fit(look.type_size)
        self.store.restyle(look)
