"""The pose as a single turn: its quaternion, and its axis and angle."""

from __future__ import annotations

from gimbalviz.formats.printed import quaternion_text, turn_text
from gimbalviz.model.display import polar_and_azimuth
from gimbalviz.model.notation import column_angle, fixed
from gimbalviz.model.scene import Overlay
from gimbalviz.ui.store import Store
from gimbalviz.ui.switches import switch
from gimbalviz.ui.view import View
from gimbalviz.ui.widgets.basics import STRETCH, check_box, column, copy_button, label, row
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid

_REMARKS = {0.0: "No turn, so any axis would do.", 180.0: "Half a turn: the opposite axis is as right."}


class QuaternionPanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._grid = NumberGrid(store, "Quaternion", 1, headed=True)
        self._sign = label(role="quiet")
        copy = copy_button("the quaternion", lambda: quaternion_text(store.readings))
        self.setLayout(column(row(label("Quaternion", "heading"), self._sign, STRETCH, copy), self._grid, spacing=1))

    def refresh(self) -> None:
        display = self.store.scene.display
        parts = display.quaternion(self.store.readings.quaternion)
        cells = [Cell(fixed(part, display.digits)) for part in parts.values()]
        self._grid.show_cells([cells], display.digits + 4, [Cell(letter) for letter in parts])
        self._sign.setText("−q: the same rotation" if display.negated else "")


class AxisAnglePanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._grid = NumberGrid(store, "Axis and angle", 1, headed=True)
        self._title, self._remark = label(role="heading"), label(role="quiet")
        self._drawn = check_box(
            "on stage",
            "Draw the axis of the one turn that leads from the start to this pose.",
            lambda shown: switch(store, Overlay.TURN_AXIS, shown),
        )
        copy = copy_button("the axis and angle", lambda: turn_text(store.readings))
        self.setLayout(column(row(self._title, STRETCH, self._drawn, copy), self._grid, self._remark, spacing=1))

    def refresh(self) -> None:
        scene, (axis, angle) = self.store.scene, self.store.readings.axis_angle
        form, digits = scene.display.axis_form, scene.display.digits

        def angles(names: tuple[str, ...], *values: float) -> dict[str, str]:
            return {name: column_angle(value, scene.radians, digits) for name, value in zip(names, values, strict=True)}

        if form == "rotvec":
            shown = angles(("x", "y", "z"), *(axis * angle))
        elif form == "polar":
            shown = angles(("polar", "azimuth", "angle"), *polar_and_azimuth(axis), angle)
        else:
            shown = {name: fixed(part, digits) for name, part in zip("xyz", axis, strict=True)} | angles(
                ("angle",), angle
            )
        self._grid.show_cells([list(map(Cell, shown.values()))], digits + 4, list(map(Cell, shown)))
        self._title.setText("Rotation vector" if form == "rotvec" else "Axis and angle")
        self._remark.setText(_REMARKS.get(round(angle, 9), " "))
        self._drawn.setChecked(Overlay.TURN_AXIS in scene.overlays)
