"""Lays out the columns round the stage: for working, for presenting, for a lesson or for plots."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from gimbalviz.model.course.lesson import PAGE
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.model.tabs import RECORDING, TABS, entry_of, overlays_of, page_of
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.page_host import PageHost
from gimbalviz.ui.panels.angles import AnglesPanel
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.readouts.lock import LockPanel
from gimbalviz.ui.panels.readouts.matrix import MatrixPanel
from gimbalviz.ui.panels.readouts.one_turn import AxisAnglePanel, PoseLines, QuaternionPanel
from gimbalviz.ui.panels.readouts.solutions import SolutionsPanel
from gimbalviz.ui.panels.readouts.strip_chart import StripChart
from gimbalviz.ui.panels.stage_view import StageView
from gimbalviz.ui.panels.text_entry.paste import PastePanel
from gimbalviz.ui.shell.bars.menus import Parts
from gimbalviz.ui.shell.bars.notice_bar import NoticeBar
from gimbalviz.ui.shell.bars.stage_footer import StageFooter
from gimbalviz.ui.shell.bars.subject_bar import SubjectBar
from gimbalviz.ui.shell.bars.top_bar import TopBar
from gimbalviz.ui.shell.column_splitter import ColumnSplitter
from gimbalviz.ui.widgets.basics import column, holder, rule
from gimbalviz.ui.widgets.sidebar import Sidebar

if TYPE_CHECKING:
    from gimbalviz.ui.course.course_page import CoursePage
    from gimbalviz.ui.course.lesson_column import LessonColumn

# Least widths, in multiples of the type size.
_WIDTHS = {
    "controls": 21.5,
    "slim-controls": 15.5,
    "joints": 17.3,
    "lesson": 31.0,
    "presented-lesson": 28.0,
    "page": 26.0,
}
_READOUTS = ("matrix", "solutions", "quaternion", "axis")
_SHARE_OF_PLOTS = 0.62  # of the window's width


class Columns(QWidget):
    def __init__(self, parts: Parts, paste_box: PastePanel) -> None:
        super().__init__()
        self._parts = parts
        self._context = context = parts.context
        self._store = context.store
        self._paste_box = paste_box
        self._arranged: object = None
        self._lesson: tuple[LessonColumn, QWidget] | None = None
        self._course: CoursePage | None = None
        self.page: TabPage | None = None  # the one that can be seen
        self.angles = AnglesPanel(context)
        self.stage = StageView(context, parts.appearance.renderer)
        self.pages = PageHost(context)
        self._top, self._subject, self._footer = TopBar(parts), SubjectBar(context), StageFooter(context)
        left = {"convention": ConventionPanel(context), "angles": self.angles, "lock": LockPanel(context)}
        self._left = Sidebar(left | {"pose": PoseLines(context), "strip-chart": StripChart(context)}, "strip-chart")
        readouts = MatrixPanel(context), SolutionsPanel(context), QuaternionPanel(context), AxisAnglePanel(context)
        right = dict(zip(_READOUTS, readouts, strict=True))
        self._right = Sidebar(right | {"paste": paste_box, PAGE: self.pages}, PAGE)
        self._right.add("wide-chart", StripChart(context), grows=True)
        self._middle = column(self._subject, self.stage, self._footer, spacing=0, grow=self.stage)
        self._sample: QWidget | None = None
        self._sensor_bar: QWidget | None = None
        middle = holder(self._middle)
        NoticeBar(context, self.stage, middle)
        self._splitter = ColumnSplitter(context, self._left, middle, self._right)
        self._column = column(self._top, rule(), self._splitter, spacing=0, grow=self._splitter)
        self.setLayout(self._column)
        middle.raise_()  # The stage is then painted last, by when its renderer has finished.
        self._store.edited.connect(self._arrange)
        parts.appearance.changed.connect(self._arrange)
        parts.appearance.renderer_changed.connect(lambda: self.stage.use_renderer(parts.appearance.renderer))
        paste_box.asked.connect(self._bring_paste_box)
        paste_box.settled.connect(self._arrange)

    @property
    def is_drawing(self) -> bool:
        """Whether the Course tab's pictures are still coming."""
        return bool(self._course and self._course.is_drawing)

    @property
    def _is_live(self) -> bool:
        return self._store.workspace.has_a_sensor and self._store.workspace.shows_own_gimbal

    def resting_place(self) -> QWidget:
        """The control that has the keyboard until the user picks another."""
        course = self._course and self._course.continue_button
        for widget in (course, self.page and self.page.first_field, self.angles.controls[0].slider):
            if widget and widget.isVisible():
                return widget
        return self.stage

    def _arrange(self) -> None:
        store, appearance = self._store, self._parts.appearance
        scene, lesson = store.scene, store.workspace.lesson
        wanted = (
            (store.shown, scene.tab, scene.page, self._panels(), bool(scene.recording), self._is_live),
            (self._context.look, appearance.presenting, lesson and lesson.whole_app, store.workspace.shows_course),
        )
        if wanted != self._arranged:
            self._arranged = wanted
            self._lay_out()

    def _lay_out(self) -> None:
        store, presenting = self._store, self._parts.appearance.presenting
        lesson, em = store.workspace.lesson, self._context.look.type_size
        step = lesson.step if lesson and not lesson.whole_app else None
        left, right = self._panels()
        focused = self.window().focusWidget()
        self._show_course(store.workspace.shows_course)
        if lesson and not self._lesson:
            self._add_lesson()
        has_plots = not step and store.scene.tab == RECORDING
        self._show_sample(has_plots and bool(store.scene.recording))
        self._show_sensor_bar(self._is_live)
        self.pages.hide_other_pages()
        if self._lesson:
            self._lesson[0].panels.pages.hide_other_pages()
        host = self.pages if PAGE in right or not self._lesson else self._lesson[0].panels.pages
        before, self.page = self.page, host.current_page()
        self._context.staging.illustrate_with(self._illustrator())
        self.pages.set_presenting(presenting)
        slim = (
            (presenting or entry_of(store.scene.tab, store.scene.page).wide) and not step and "convention" not in left
        )
        self.angles.set_lean(slim)
        slim_kind = "joints" if store.scene.machine.joints else "slim-controls"  # Joints have longer names.
        lesson_kind = "presented-lesson" if presenting else "lesson"  # Its type is larger already.
        kind = lesson_kind if step else slim_kind if slim else "controls"
        self._left.show_only(left, _WIDTHS[kind], em)
        self._right.show_only(right, _WIDTHS["page"], em)
        host.show_page()
        self._splitter.set_kinds(
            kind, *(("plots", _SHARE_OF_PLOTS + 0.07 * presenting) if has_plots else ("page", 0.0))
        )
        self._top.setHidden(bool(step) and not presenting)
        for bar in (self._subject, self._footer):
            bar.setHidden(bool(step))
        if self._lesson:
            self._lesson[1].setHidden(not (lesson and lesson.whole_app))
        if self.page and self.page is not before and store.workspace.example:
            self.page.aim_at_figures()
        # From a control that has gone, Qt would pass the keyboard on to a tab's button, which Space then presses.
        if self.page is not before and (not focused or focused is self.stage or not focused.isVisible()):
            self.resting_place().setFocus()

    def _illustrator(self) -> Callable[[Scene], Illustration]:
        """What adds to the stage while nothing else does: the page, or a lesson's step."""
        lesson = self._store.workspace.lesson
        if lesson and lesson.of_the_step is self._store.shown and (lesson.step.has_own_picture or not self.page):
            return lesson.step.illustration
        return self.page.illustration_for if self.page else lambda scene: scene.machine.illustration(scene)

    def _panels(self) -> tuple[set[str], set[str]]:
        """Those of the left column, and those of the right."""
        scene, lesson, appearance = self._store.scene, self._store.workspace.lesson, self._parts.appearance
        if lesson and not lesson.whole_app:
            return {"lesson"}, set() if PAGE in lesson.step.panels or not scene.tab else {PAGE}
        left = set(entry_of(scene.tab, scene.page).controls)
        right = {*_READOUTS, "paste"}
        if appearance.presenting:
            left &= {"angles", TABS[scene.tab].about if scene.tab else "", *appearance.settings.presented}
            right &= {*appearance.settings.presented, *(["paste"] if self._paste_box.asking else [])}
        if self._is_live and appearance.presenting and not scene.tab:  # For the back row, which is to see the flips.
            return left, right | {"wide-chart"}
        # The page about the flip has a chart of its own.
        if left and (Overlay.STRIP_CHART in overlays_of(scene) or (self._is_live and page_of(scene) != "flip")):
            left = left - {"pose"} | {"strip-chart"}
        return left, {PAGE} if scene.tab else right

    def _show_course(self, shown: bool) -> None:
        if shown and not self._course:
            from gimbalviz.ui.course.course_page import CoursePage

            self._course = CoursePage(self._context, self._parts.lessons)
            self._column.insertWidget(self._column.indexOf(self._splitter), self._course, 1)
        if self._course:
            self._course.setVisible(shown)
            self._splitter.setHidden(shown)

    def _add_lesson(self) -> None:
        from gimbalviz.ui.course.lesson_column import LessonColumn, LessonStrip

        context, lessons = self._context, self._parts.lessons
        self._lesson = LessonColumn(context, lessons, self.pages, self._left), LessonStrip(context, lessons)
        self._left.add("lesson", self._lesson[0], grows=True)
        self._column.addWidget(self._lesson[1])

    def _show_sample(self, shown: bool) -> None:
        if shown and not self._sample:
            from gimbalviz.ui.panels.readouts.sample import SamplePanel

            self._sample = SamplePanel(self._context)
            self._middle.addWidget(self._sample)
        if self._sample:
            self._sample.setVisible(shown)

    def _show_sensor_bar(self, shown: bool) -> None:
        if shown and not self._sensor_bar:
            from gimbalviz.ui.live.sensor_bar import SensorBar

            self._sensor_bar = SensorBar(self._context)
            self._middle.addWidget(self._sensor_bar)
        if self._sensor_bar:
            self._sensor_bar.setVisible(shown)

    def _bring_paste_box(self) -> None:
        if not self._paste_box.isVisible():
            self._parts.lessons.show_whole_app(True)
            self._store.open_page(None)
        self._arrange()
