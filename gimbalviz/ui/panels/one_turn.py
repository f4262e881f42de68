"""The pose as a single turn: its quaternion, and its axis and angle."""

from __future__ import annotations

from gimbalviz.formats.printed import axis_angle_text, quaternion_text
from gimbalviz.model.notation import column_angle, fixed
from gimbalviz.model.scene import Overlay
from gimbalviz.ui.store import Store
from gimbalviz.ui.switches import switch
from gimbalviz.ui.view import View
from gimbalviz.ui.widgets.basics import STRETCH, check_box, column, copy_button, label, row
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid


class QuaternionPanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._grid = NumberGrid(store, "Quaternion", 1, headed=True)
        copy = copy_button("the quaternion", lambda: quaternion_text(store.readings.quaternion))
        self.setLayout(column(row(label("Quaternion", "heading"), STRETCH, copy), self._grid, spacing=1))

    def refresh(self) -> None:
        cells = [Cell(fixed(part, 3)) for part in self.store.readings.quaternion]
        self._grid.show_cells([cells], 7, [Cell(letter) for letter in "wxyz"])


class AxisAnglePanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._grid = NumberGrid(store, "Axis and angle", 1, headed=True)
        self._remark = label(role="quiet")
        self._drawn = check_box(
            "on stage",
            "Draw the axis of the one turn that leads from the start to this pose.",
            lambda shown: switch(store, Overlay.TURN_AXIS, shown),
        )
        copy = copy_button("the axis and angle", self._text)
        heading = row(label("Axis and angle", "heading"), STRETCH, self._drawn, copy)
        self.setLayout(column(heading, self._grid, self._remark, spacing=1))

    def refresh(self) -> None:
        scene = self.store.scene
        axis, angle = self.store.readings.axis_angle
        cells = [*(Cell(fixed(part, 3)) for part in axis), Cell(column_angle(angle, scene.radians, 3))]
        self._grid.show_cells([cells], 7, [Cell(name) for name in ("x", "y", "z", "angle")])
        remarks = {0.0: "No turn, so any axis would do.", 180.0: "Half a turn: the opposite axis is as right."}
        self._remark.setText(remarks.get(round(angle, 9), " "))
        self._drawn.setChecked(Overlay.TURN_AXIS in scene.overlays)

    def _text(self) -> str:
        return axis_angle_text(*self.store.readings.axis_angle, self.store.scene.radians)
