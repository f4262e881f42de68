"""A lesson as a page of a book: its words, and under them only the controls and readouts that they speak of."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame, QWidget

from gimbalviz.formats.documents.lessons import contents
from gimbalviz.model.course.lesson import PAGE
from gimbalviz.model.course.lesson_state import LessonState
from gimbalviz.model.course.practice import LARGEST_SEED, practice
from gimbalviz.ui.course.lesson_runner import LessonRunner
from gimbalviz.ui.course.prediction import PredictionPanel
from gimbalviz.ui.page_host import PageHost
from gimbalviz.ui.panels.angles import AngleControl, UnitsControl
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.lock import LockLine, LockMeter, LockPanel
from gimbalviz.ui.panels.matrix import MatrixPanel
from gimbalviz.ui.panels.one_turn import AxisAnglePanel, QuaternionPanel
from gimbalviz.ui.panels.solutions import ReferenceControl, SolutionsPanel
from gimbalviz.ui.panels.strip_chart import StripChart
from gimbalviz.ui.panels.symbols import SymbolMatrix
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    button,
    column,
    copy_button,
    frame,
    holder,
    label,
    number_box,
    row,
    set_style,
    show_number,
)
from gimbalviz.ui.widgets.keys import key_name
from gimbalviz.ui.widgets.text.prose import Prose
from gimbalviz.ui.widgets.view import View

_PANELS: dict[str, Callable[[Context], QWidget]] = {
    "convention": ConventionPanel,
    "order": partial(ConventionPanel, lean=True),
    "units": UnitsControl,
    **{f"angle-{slot + 1}": partial(AngleControl, slot=slot) for slot in range(3)},
    "lock": LockPanel,
    "lock-meter": LockMeter,
    "lock-line": LockLine,
    "strip-chart": StripChart,
    "matrix": partial(MatrixPanel, lean=True),
    "symbols": SymbolMatrix,
    "solutions": partial(SolutionsPanel, lean=True),
    "reference": ReferenceControl,
    "quaternion": partial(QuaternionPanel, lean=True),
    "axis": partial(AxisAnglePanel, lean=True),
    PAGE: partial(PageHost, in_a_lesson=True),
}
_GROWING = ("strip-chart", PAGE)
_MOST_DOTS = 8


class _Steps(View):
    """What the lesson's column and its strip both have."""

    def __init__(self, context: Context, lessons: LessonRunner) -> None:
        super().__init__(context)
        self._lessons = lessons
        self._task = Prose(context, "task")
        self._back = button("Back", f"The step before. {key_name('Ctrl+Left')} does the same.", lessons.back)
        self._next = button("Next", f"The next step. {key_name('Ctrl+Right')} does the same.", lessons.onward, "main")
        self._shown: object = None

    def refresh(self) -> None:
        now = self.store.workspace.lesson
        if now and self._shown != (now.subjects, now.met, now.hinted, now.answered):
            self._shown = now.subjects, now.met, now.hinted, now.answered
            self._show(now)

    def _show(self, now: LessonState) -> None:
        self._back.setEnabled(now.index > 0)
        last = "Next lesson" if now.at_last_step and self._lessons.following_lesson() else "Finish"
        self._next.setText(last if now.at_last_step else "Next")
        if task := now.step.task:
            asked = f"Try it: {task.text} {task.hint}" if now.hinted else f"Try it: {task.text}"
            self._task.setText(f"✓ Done. {task.done}" if now.met else asked)
            set_style(self._task, "role", "done" if now.met else "task")


class LessonColumn(_Steps):
    def __init__(self, context: Context, lessons: LessonRunner, side: PageHost) -> None:
        super().__init__(context, lessons)
        self._side = side
        self._prediction, self._recap = PredictionPanel(context, lessons), Prose(context, "recap")
        self._seed = number_box(
            "Seed", "The same seed gives everyone the same exercises.", (0, LARGEST_SEED), 1, self._reseed
        )
        results = copy_button("your results", lessons.summary)
        self._practice = holder(row(label("Seed", "quiet"), self._seed, STRETCH, label("Results:", "quiet"), results))
        self._title = label(role="question", wrap=True)
        self._dots = label(role="quiet")
        self._text = Prose(context, "prose")
        self._hint = button("Hint", "Say how to do it.", lessons.hint)
        self._show_me = button("Show me", "Reveal the answer, or watch the task being done.", lessons.show_me)
        again = button("Again", "Start this step again.", lessons.again, "link")
        whole = button("Whole app", "Bring back every control and tab.", partial(lessons.show_whole_app, True), "link")
        leave = button("Leave the lesson", "Go back to your own scene.", lessons.leave, "link")
        self._frames: dict[str, tuple[QFrame, QWidget]] = {}
        self._lit: list[QWidget] = []
        self._panels = column(STRETCH, spacing=2)
        self.setLayout(
            column(
                row(self._title, self._dots, grow=self._title),
                self._text,
                self._prediction,
                self._task,
                self._panels,
                self._recap,
                self._practice,
                row(self._hint, self._show_me, STRETCH, self._back, self._next, spacing=3),
                row(again, STRETCH, whole, leave, spacing=0),
                grow=self._panels,
                spacing=5,
            )
        )

    @property
    def pages(self) -> PageHost:
        """For a step that has its page among its panels."""
        host = self._frame(PAGE)[1]
        assert isinstance(host, PageHost)
        return host

    def _show(self, now: LessonState) -> None:
        super()._show(now)
        step, count = now.step, len(now.lesson.steps)
        self._title.setText(now.lesson.title)
        where = f"{now.index + 1} of {count}" if now.lesson.seed is None else f"exercise {now.index + 1}"
        self._dots.setText(("●" * (now.index + 1)).ljust(count, "○") if count <= _MOST_DOTS else where)
        self._dots.setAccessibleName(f"Step {where}")
        self._practice.setVisible(now.lesson.seed is not None)
        show_number(self._seed, now.lesson.seed or 0)
        self._prediction.show_step(now)
        self._show_recap(now)
        self._text.setText(step.text)
        for widget in (self._task, self._hint):
            widget.setVisible(step.task is not None and not now.asking)
        self._show_me.setVisible(step.task is not None or now.asking)
        self._hint.setEnabled(bool(step.task and step.task.hint) and not (now.hinted or now.met))
        for name, (made, _) in self._frames.items():
            if name not in step.panels:
                made.hide()
        lit = step.task.lit if step.task and not (now.met or now.asking) else ()
        for control in self._lit:
            set_style(control, "lit", False)
        self._lit = []
        for place, name in enumerate(step.panels):
            made, _ = self._frame(name)
            self._panels.removeWidget(made)
            self._panels.insertWidget(place, made, 100 if name in _GROWING else 0)
            made.show()
            if name in lit:
                page = self.pages.show_page() if name == PAGE else None
                self._lit.append((page and page.key_control) or made)
        if PAGE in lit and PAGE not in step.panels and (page := self._side.show_page()) and page.key_control:
            self._lit.append(page.key_control)
        for control in self._lit:
            set_style(control, "lit", True)

    def _show_recap(self, now: LessonState) -> None:
        following = self._lessons.following_lesson() if now.at_last_step else None
        way_on = [f"Next: {contents()[following].title}"] if following else []
        self._recap.setText("\n".join([*(f"• {line}" for line in now.step.recap), *way_on]))
        self._recap.setVisible(bool(now.step.recap) and now.complete)
        # Once the task is done, the recap takes the room of the text that led to it.
        self._text.setHidden(bool(now.step.recap and now.met))

    def _reseed(self) -> None:
        self._lessons.start(practice(self._seed.value()))

    def _frame(self, name: str) -> tuple[QFrame, QWidget]:
        if name not in self._frames:
            panel = _PANELS[name](self.context)
            layout = column(panel)
            layout.setContentsMargins(5, 3, 5, 2)
            made = frame(layout)
            made.setParent(self)
            made.hide()
            self._frames[name] = made, panel
        return self._frames[name]


class LessonStrip(_Steps):
    """Stands in for the column while the whole app is shown."""

    def __init__(self, context: Context, lessons: LessonRunner) -> None:
        super().__init__(context, lessons)
        words = button("Back to the text", "Show only what the step speaks of.", partial(lessons.show_whole_app, False))
        self._task.setMinimumWidth(1)
        layout = row(words, self._task, self._back, self._next, grow=self._task, spacing=8)
        layout.setContentsMargins(8, 2, 8, 2)
        self.setLayout(layout)

    def _show(self, now: LessonState) -> None:
        super()._show(now)
        if now.asking or not now.step.task:
            self._task.setText(now.step.prediction.text if now.asking and now.step.prediction else now.step.text)
            set_style(self._task, "role", "")
