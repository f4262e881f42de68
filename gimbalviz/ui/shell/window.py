"""The main window: its parts, and its life from opening to closing."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QIcon, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.ui.course.lesson_runner import LessonRunner
from gimbalviz.ui.panels.text_entry.paste import PastePanel
from gimbalviz.ui.shell.bars.menus import Parts, add_menus
from gimbalviz.ui.shell.columns import Columns
from gimbalviz.ui.shell.faults import FaultWatch
from gimbalviz.ui.shell.files import Files
from gimbalviz.ui.shell.keyboard import Keyboard
from gimbalviz.ui.shell.placement import Placement
from gimbalviz.ui.state import model_jobs, recording_jobs
from gimbalviz.ui.state.appearance import Appearance
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.look import ICONS, Look, style_sheet, theme_for, type_size_for
from gimbalviz.ui.state.settings import Settings
from gimbalviz.ui.widgets.waiting import finish_writing

_PRESENTING_TYPE = 1.25


@guarded
class MainWindow(QMainWindow):
    closed = Signal()

    def __init__(self, workspace: Workspace, settings: Settings, renderer: str | None = None) -> None:
        super().__init__()
        self.setWindowIcon(QIcon(str(ICONS / "gimbalviz.svg")))
        self.setAcceptDrops(True)
        self.setMinimumSize(960, 540)
        self.settings = settings
        self.appearance = Appearance(settings, renderer, self)
        self.context = context = Context(workspace, settings, self)
        self.store = context.store
        self.lessons = LessonRunner(context)
        self.files = Files(context, self.lessons, self)
        self.placement = Placement(self, settings)
        self._faults = FaultWatch(context)
        self._abandoned = False
        paste_box = PastePanel(context)
        parts = Parts(context, self.lessons, self.files, self.appearance, paste_box.paste, self)
        self.columns = Columns(parts, paste_box)
        self.angles, self.stage = self.columns.angles, self.columns.stage
        self.setCentralWidget(self.columns)
        if self.stage.is_on_the_gpu:
            self.placement.keep_border_in_full_screen()
        add_menus(self.menuBar(), parts)
        Keyboard(context, self, self.columns.resting_place, self._action_of_space)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.restyle)
        self.appearance.presenting_changed.connect(self._take_or_leave_screen)
        self.appearance.changed.connect(self.restyle)
        self.store.edited.connect(lambda: recording_jobs.keep_up(context))
        self.store.edited.connect(lambda: model_jobs.load_if_needed(context))
        self.store.changed.connect(self._show_title)
        self.store.announce()

    def abandon(self) -> None:
        """Close without a question, as on Ctrl+C. A file that is being written stays as it was."""
        self._abandoned = True
        self.store.workspace.writes.cancel_all()
        self.close()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, presenting = event.key(), self.appearance.presenting
        if key == Qt.Key.Key_Space and (action := self._action_of_space()):
            action()
        elif key == Qt.Key.Key_Escape and presenting:
            self.appearance.toggle_presenting()
        elif key == Qt.Key.Key_Backspace and presenting:
            self.lessons.back()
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
        self.restyle()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()  # until it is certain that nothing is lost
        if not self._abandoned and not (self.files.may_close() and finish_writing(self.context, self)):
            return
        event.accept()
        self.context.player.stop()
        self.context.sensor.close()
        self.store.workspace.close()
        self._faults.end()
        self.placement.remember()
        self.closed.emit()

    def _action_of_space(self) -> Callable[[], None] | None:
        if self.appearance.presenting and self.lessons.state:
            return self.lessons.click_on
        page = self.columns.page
        return page.play_or_pause if page and page.can_play else None

    def _show_title(self) -> None:
        path = self.store.workspace.path
        name = f"{path.name.replace('[*]', '[*][*]')}[*] — " if path else ""
        title, modified = f"{name}gimbalviz", bool(path) and self.store.workspace.modified
        if (title, modified) != (self.windowTitle(), self.isWindowModified()):
            self.setWindowTitle(title)
            self.setWindowModified(modified)

    def _take_or_leave_screen(self) -> None:
        if self.appearance.presenting:
            self.placement.enter_full_screen()
        else:
            self.placement.leave_full_screen()
        self.menuBar().setVisible(not self.appearance.presenting)

    def restyle(self) -> None:
        scale = _PRESENTING_TYPE if self.appearance.presenting else 1
        look = Look(theme_for(self.settings.theme), round(type_size_for(self.size()) * scale))
        if look != self.context.look or not self.styleSheet():
            self.setStyleSheet(style_sheet(look))
            self.context.restyle(look)
            for widget in self.findChildren(QWidget):  # Size hints follow the type size, and layouts cache them.
                widget.updateGeometry()
