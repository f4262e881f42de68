"""How the readouts are written."""

from __future__ import annotations

from functools import partial
from typing import Any

from PySide6.QtWidgets import QGridLayout

from gimbalviz.model.editing import edits
from gimbalviz.model.scene.display import DIGITS
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.matrix import MatrixNumbers
from gimbalviz.ui.panels.readouts.one_turn import AxisNumbers, QuaternionNumbers
from gimbalviz.ui.panels.readouts.solutions import SolutionRows
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, Segments, column, holder, label, row

_CHOICES: dict[str, tuple[str, dict[Any, str], str]] = {
    "transposed": (
        "Matrix",
        {False: "as it is", True: "transposed"},
        "The transpose is the passive matrix, and the one for row vectors (Maya, Unreal, DirectX).",
    ),
    "quaternion_order": ("Quaternion order", {"wxyz": "w x y z", "xyzw": "x y z w"}, "Tools differ on where w goes."),
    "negated": ("Quaternion sign", {False: "q", True: "−q"}, "Both are the same rotation. q is the one with w ≥ 0."),
    "smooth": (
        "Quaternion w",
        {False: "positive", True: "smooth"},
        "A smooth q follows the rings, so one whole turn of a ring gives −q.",
    ),
    "from_zero": (
        "Outer angles",
        {False: "±180", True: "0 to 360"},
        "The range of the solutions' first and last angles.",
    ),
    "axis_form": (
        "Axis",
        {"vector": "x y z", "polar": "polar", "rotvec": "rotation vector"},
        "A rotation vector is the axis times the angle.",
    ),
    "digits": ("Digits", {count: str(count) for count in DIGITS}, "Decimals shown. Copy always gives 15 digits."),
}


class Page(TabPage):
    question = "How are the numbers written?"
    look_at = "Tools write one pose in many ways. These choices never change the pose."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        grid, self._segments = QGridLayout(), {}
        grid.setSpacing(3)
        for line, (field, (title, texts, tip)) in enumerate(_CHOICES.items()):
            choices = {value: (text, tip) for value, text in texts.items()}
            self._segments[field] = Segments(title, choices, partial(self._choose, field))
            grid.addWidget(label(title.replace("Quaternion", "q"), "quiet"), line, 0)
            grid.addLayout(row(self._segments[field]), line, 1)
        more = self.not_in_lessons(holder(column(SolutionRows(context, buttons=False), AxisNumbers(context))))
        self.setLayout(column(grid, MatrixNumbers(context, size=1.0), QuaternionNumbers(context), more, STRETCH))

    def refresh(self) -> None:
        for field, segments in self._segments.items():
            segments.select(getattr(self.store.scene.display, field))

    def _choose(self, field: str, value: Any) -> None:
        self.store.edit(edits.with_display(self.store.scene, **{field: value}))
