"""Asks the user to hold the sensor level and then raise the nose, which shows how it is mounted."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from gimbalviz.model.live.correction import mounting_from
from gimbalviz.rotations.arrays import Array
from gimbalviz.ui.state.sensor import Sensor
from gimbalviz.ui.widgets.basics import button, label, row

_LEVEL = "1 of 2. Hold the thing level, with its nose pointing ahead."
_RAISE = "Now raise only its nose, by about 45°."


class MountingSteps(QWidget):
    def __init__(self, sensor: Sensor) -> None:
        super().__init__()
        self._sensor = sensor
        self._level: Array | None = None
        self._text = label(wrap=True)
        self._next = button("It is so", "Take the sensor's pose now.", self._take_pose, "main")
        cancel = button("Cancel", "Leave the mounting as it was.", self.hide)
        self.setLayout(row(self._text, self._next, cancel, grow=self._text))
        self.hide()
        sensor.changed.connect(self._hide_without_a_sensor)

    def begin(self) -> None:
        self._level = None
        self._ask(_LEVEL, "It is level")
        self.show()

    def _hide_without_a_sensor(self) -> None:
        if not self._sensor.connection:
            self.hide()

    def _ask(self, text: str, answer: str) -> None:
        self._text.setText(text)
        self._next.setText(answer)
        self._next.setAccessibleName(answer)

    def _take_pose(self) -> None:
        if self._level is None or self._sensor.newest is None:
            self._level = self._sensor.newest
            self._ask(f"2 of 2. {_RAISE}", "It is raised")
            return
        try:
            self._sensor.correct(mounting_from(self._level, self._sensor.newest), None, self._sensor.is_reversed)
        except ValueError as refusal:
            self._ask(f"{refusal}. {_RAISE}", "It is raised")
        else:
            self.hide()
