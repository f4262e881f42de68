"""Lays out the columns round the stage: for working, for presenting, or for a lesson. Nothing opens under the stage."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QGraphicsOpacityEffect, QWidget

from gimbalviz.model.course.lesson import PAGE
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.model.tabs import overlays_of, page_of
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.angles import AnglesPanel
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.lock import LockPanel
from gimbalviz.ui.panels.matrix import MatrixPanel
from gimbalviz.ui.panels.one_turn import AxisAnglePanel, PoseLines, QuaternionPanel
from gimbalviz.ui.panels.paste import PastePanel
from gimbalviz.ui.panels.solutions import SolutionsPanel
from gimbalviz.ui.panels.stage_view import StageView, ViewButtons
from gimbalviz.ui.panels.strip_chart import StripChart
from gimbalviz.ui.shell.menus import Parts
from gimbalviz.ui.shell.page_host import PageHost
from gimbalviz.ui.shell.top_bar import TopBar
from gimbalviz.ui.widgets.basics import column, row, rule
from gimbalviz.ui.widgets.sidebar import Sidebar

if TYPE_CHECKING:
    from gimbalviz.ui.course.lesson_column import LessonColumn

# Widths, in multiples of the type size.
_LEFT, _LEFT_PRESENTING, _RIGHT, _LESSON = 21.5, 17.0, 26.0, 27.0
_READOUTS = ("matrix", "solutions", "quaternion", "axis")


def _dimmer_of(panel: QWidget) -> QGraphicsOpacityEffect:
    dimmer = QGraphicsOpacityEffect(panel, opacity=0.4)
    dimmer.setEnabled(False)
    panel.setGraphicsEffect(dimmer)
    return dimmer


class Columns(QWidget):
    def __init__(self, parts: Parts, paste_box: PastePanel) -> None:
        super().__init__()
        self._parts = parts
        self._store = store = parts.store
        self._paste_box = paste_box
        self._arranged: object = None
        self._opened: object = None
        self._lesson: tuple[LessonColumn, QWidget] | None = None
        self.angles = AnglesPanel(store)
        self.stage = StageView(store)
        self.pages = PageHost(store)
        self._views = ViewButtons(store)
        self._top = TopBar(parts)
        left = {"convention": ConventionPanel(store), "angles": self.angles, "lock": LockPanel(store)}
        left["pose"] = PoseLines(store)
        self._dimmers = [_dimmer_of(left[name]) for name in ("angles", "lock", "pose")]
        self._left = Sidebar(left | {"strip-chart": StripChart(store)}, "strip-chart")
        readouts = MatrixPanel(store), SolutionsPanel(store), QuaternionPanel(store), AxisAnglePanel(store)
        self._right = Sidebar(
            dict(zip(_READOUTS, readouts, strict=True)) | {"paste": paste_box, PAGE: self.pages}, PAGE
        )
        middle = column(self.stage, self._views, spacing=0, grow=self.stage)
        self._row = row(self._left, middle, self._right, spacing=0, grow=middle)
        self._column = column(self._top, rule(), self._row, spacing=0, grow=self._row)
        self.setLayout(self._column)
        self.stage.raise_()  # It is then painted last, by when its renderer has finished.
        store.edited.connect(self._arrange)
        store.changed.connect(self._dim)
        parts.appearance.changed.connect(self._arrange)
        paste_box.asked.connect(self._bring_paste_box)
        paste_box.settled.connect(self._arrange)

    def _dim(self) -> None:
        for dimmer in self._dimmers:
            dimmer.setEnabled(self._store.illustration.apart_from_sliders)

    def _arrange(self) -> None:
        store, appearance = self._store, self._parts.appearance
        scene, lesson = store.scene, store.workspace.lesson
        wanted = (
            (store.desk, scene.tab, scene.page, Overlay.STRIP_CHART in overlays_of(scene)),
            (store.look, appearance.presenting, appearance.presenting and appearance.settings.presented),
            (lesson and lesson.whole_app, self._paste_box.asking),
        )
        if wanted != self._arranged:
            self._arranged = wanted
            self._lay_out()

    def _lay_out(self) -> None:
        store, presenting = self._store, self._parts.appearance.presenting
        lesson, em = store.workspace.lesson, store.look.type_size
        step = lesson.step if lesson and not lesson.whole_app else None
        if lesson and not self._lesson:
            self._add_lesson()
        if step:
            left, right = {"lesson"}, set() if PAGE in step.panels or not store.scene.tab else {PAGE}
        else:
            left, right = self._panels()
        self.pages.set_lean(presenting)
        self.angles.set_lean(self._slim(left))
        page = None
        if PAGE in right:
            page = self.pages.show_page()
        elif self._lesson and step and store.scene.tab:
            page = self._lesson[0].show_page()
        self._left.show_only(left, _LESSON if step else _LEFT_PRESENTING if self._slim(left) else _LEFT, em)
        self._right.show_only(right, _RIGHT, em)
        self._top.setHidden(bool(step) and not presenting)
        self._views.setHidden(bool(lesson))
        if self._lesson:
            self._lesson[1].setHidden(not (lesson and lesson.whole_app))
        if (opened := (store.desk, page, page_of(store.scene))) != self._opened:
            self._opened = opened
            store.stand(self._standing(page), untouched=not lesson)

    def _standing(self, page: TabPage | None) -> Callable[[Scene, bool], Illustration] | None:
        lesson = self._store.workspace.lesson
        if lesson and (lesson.step.ghost is not None or not page):
            return lambda scene, _: lesson.step.illustration(scene)
        return page.standing_illustration if page else None

    def _panels(self) -> tuple[set[str], set[str]]:
        scene, appearance = self._store.scene, self._parts.appearance
        charted = Overlay.STRIP_CHART in overlays_of(scene)
        if appearance.presenting:
            shown = {"angles", *appearance.settings.presented}
            shown |= {"paste"} if self._paste_box.asking else set()
        else:
            shown = {"convention", "angles", "lock", "paste", *_READOUTS}
            shown |= {"pose"} if scene.tab and not charted else set()
        if self._paste_box.asking:  # Its pictures take the readouts' room.
            shown -= set(_READOUTS)
        shown |= {"strip-chart"} if charted else set()
        return shown, {PAGE} if scene.tab else shown

    def _slim(self, left: set[str]) -> bool:
        return self._parts.appearance.presenting and "convention" not in left

    def _add_lesson(self) -> None:
        from gimbalviz.ui.course.lesson_column import LessonColumn, LessonStrip

        self._lesson = (
            LessonColumn(self._store, self._parts.lessons, self.pages),
            LessonStrip(self._store, self._parts.lessons),
        )
        self._left.add("lesson", self._lesson[0], grows=True)
        self._column.addWidget(self._lesson[1])

    def _bring_paste_box(self) -> None:
        if not self._paste_box.isVisible():
            self._parts.lessons.show_whole_app(True)
            self._store.open_tab(None)
        self._arrange()
