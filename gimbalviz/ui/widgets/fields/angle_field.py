"""A typed angle. What cannot be read changes nothing, and the reason appears beside it."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QLineEdit, QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats.numbers import read_angle
from gimbalviz.model.readouts.notation import in_unit, trimmed
from gimbalviz.ui.widgets.basics import described, set_style
from gimbalviz.ui.widgets.text.bubble import Problem


@guarded
class AngleField(QLineEdit):
    """A field for one angle. `action` gets degrees, and may itself refuse them with a ValueError."""

    def __init__(self, name: str, problem: Problem, action: Callable[[float], object]) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignRight)
        described(self, name, "Type an angle, such as 30, -12.5, pi/2 or 0.3 rad, and press Enter.")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._problem, self._action = problem, action
        self._degrees: float | None = None
        self._radians = False
        self.editingFinished.connect(self._commit)

    def show_angle(self, degrees: float, radians: bool) -> None:
        if (degrees, radians) != (self._degrees, self._radians):
            self._degrees, self._radians = degrees, radians
            self._restore()

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("−000.00°00"), super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("−000.0°0"), super().sizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        if not self.isModified():
            self._restore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.isModified():
            self._restore()
        else:
            super().keyPressEvent(event)

    def _commit(self) -> None:
        if not self.isModified():  # The text is rounded, and must not replace the exact value.
            return
        try:
            self._action(read_angle(self.text(), self._radians))
        except ValueError as refusal:
            self._problem.say(f"{refusal}.")
            set_style(self, "refused", True)
        else:
            self._restore()

    def _restore(self) -> None:
        value = in_unit(self._degrees or 0.0, self._radians)
        texts = [trimmed(value, digits + 2) if self._radians else trimmed(value, digits) + "°" for digits in (2, 1, 0)]
        nearest = 90 * round((self._degrees or 0.0) / 90)
        if (
            not self._radians and 1e-9 < abs(value - nearest) < 0.005
        ):  # Rounded, it would claim a lock that is not there.
            texts = [trimmed(value, 9) + "°", trimmed(value, 4) + "°", f"≈{trimmed(nearest, 0)}°"]
            texts = [text for text in texts if text != f"{trimmed(nearest, 0)}°"]
        room = self.width() - self.fontMetrics().height()
        self.setText(next((text for text in texts if self.fontMetrics().horizontalAdvance(text) <= room), texts[-1]))
        self.setCursorPosition(0)
        if self.property("refused"):
            self._problem.say("")
            set_style(self, "refused", False)
