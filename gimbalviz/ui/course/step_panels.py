"""The controls and readouts that a step lists, each in a frame that can be lit."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame, QWidget

from gimbalviz.model.course.lesson import PAGE, SLIDER, Step
from gimbalviz.ui.page_host import PageHost
from gimbalviz.ui.panels.angles import AngleControl, UnitsControl
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.readouts.lock import LockLine, LockMeter, LockPanel
from gimbalviz.ui.panels.readouts.matrix import BothMatrices, MatrixPanel
from gimbalviz.ui.panels.readouts.one_turn import AxisAnglePanel, QuaternionPanel
from gimbalviz.ui.panels.readouts.solutions import ReferenceControl, SolutionsPanel
from gimbalviz.ui.panels.readouts.strip_chart import StripChart
from gimbalviz.ui.panels.readouts.symbols import SymbolMatrix
from gimbalviz.ui.panels.thrusters import Thrusters
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, frame, label, set_style
from gimbalviz.ui.widgets.fields.angle_slider import AngleSlider, Dial
from gimbalviz.ui.widgets.view import View

_TALLEST_CHART = 14  # type sizes


class _StepSlider(View):
    """The slider of a step's own."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._name, self._slider = (
            label(role="large", wrap=True),
            AngleSlider(context, "The step's slider", self._slide),
        )
        self.setLayout(column(self._name, self._slider, spacing=0))

    def refresh(self) -> None:
        if (now := self.store.workspace.lesson) and (slider := now.step.slider):
            self._name.setText(slider.name)
            place = 360 * slider.position_of(self.store.scene) - 180
            self._slider.show_dial(Dial(place, self.look.theme.accent, marks=slider.marks))

    def _slide(self, place: float) -> None:
        if (now := self.store.workspace.lesson) and (slider := now.step.slider):
            position = min(max((place + 180) / 360, 0), 1)
            self.store.edit(slider.scene_at(position).viewed_as(self.store.scene))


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
    "both-matrices": BothMatrices,
    "symbols": SymbolMatrix,
    "solutions": partial(SolutionsPanel, lean=True),
    "reference": ReferenceControl,
    "quaternion": partial(QuaternionPanel, lean=True),
    "axis": partial(AxisAnglePanel, lean=True),
    "thrusters": Thrusters,
    SLIDER: _StepSlider,
    PAGE: partial(PageHost, in_a_lesson=True),
}


class StepPanels(QWidget):
    """Each panel is built when a step first lists it. `side` holds the page of a step that does not list its own."""

    def __init__(self, context: Context, side: PageHost) -> None:
        super().__init__()
        self._context, self._side = context, side
        self._frames: dict[str, tuple[QFrame, QWidget]] = {}
        self._lit: list[QWidget] = []
        self._column = column(spacing=2)
        self.setLayout(self._column)

    @property
    def pages(self) -> PageHost:
        host = self._frame(PAGE)[1]
        assert isinstance(host, PageHost)
        return host

    def show_step(self, step: Step) -> None:
        for name, (made, _) in self._frames.items():
            if name not in step.panels:
                made.hide()
        for place, name in enumerate(step.panels):
            made, _ = self._frame(name)
            self._column.removeWidget(made)
            self._column.insertWidget(place, made, int(name in (PAGE, "strip-chart")))
            made.show()
        if "strip-chart" in step.panels:
            self._frame("strip-chart")[0].setMaximumHeight(_TALLEST_CHART * self._context.look.type_size)
        self.setVisible(bool(step.panels))
        self._column.invalidate()
        self.updateGeometry()

    def light(self, step: Step, names: tuple[str, ...]) -> None:
        """Outline the controls that a task needs."""
        lit: list[QWidget] = [self._frame(name)[0] for name in names if name in step.panels and name != PAGE]
        if PAGE in names:
            page = (self.pages if PAGE in step.panels else self._side).show_page()
            if page and page.key_control:
                lit.append(page.key_control)
            elif PAGE in step.panels:
                lit.append(self._frame(PAGE)[0])
        for control in (*self._lit, *lit):
            set_style(control, "lit", control in lit)
        self._lit = lit

    def _frame(self, name: str) -> tuple[QFrame, QWidget]:
        if name not in self._frames:
            panel = _PANELS[name](self._context)
            layout = column(panel)
            layout.setContentsMargins(5, 3, 5, 2)
            made = frame(layout)
            made.setParent(self)
            made.hide()
            self._frames[name] = made, panel
        return self._frames[name]
