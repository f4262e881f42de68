"""The pose as a single turn: its quaternion, and its axis and angle. Pointing at either draws that turn."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QRectF, QSize
from PySide6.QtGui import QColor, QEnterEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats.printed import quaternion_text, turn_text
from gimbalviz.model.animation.demonstrations import single_turn
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.readouts.notation import column_angle, fixed
from gimbalviz.model.scene.display import polar_and_azimuth
from gimbalviz.model.scene.scene import Overlay
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.ui.panels.switches import switch
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, check_box, column, copy_button, described, holder, label, row
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.painting import LEFT, RIGHT, font
from gimbalviz.ui.widgets.view import View

_REMARKS = {0.0: "No turn, so any axis would do.", 180.0: "Half a turn: the opposite axis is as right."}
_TURN = Pointed("single turn")


def _cells(context: Context, texts: list[str]) -> list[list[Cell]]:
    backing = context.look.theme.lit if context.staging.marks.pointed == _TURN else None
    return [[Cell(text, None, backing) for text in texts]]


class QuaternionNumbers(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._grid = NumberGrid(context, "Quaternion", 1, headed=True, points_at=lambda *_: _TURN)
        self.setLayout(column(self._grid))

    def refresh(self) -> None:
        display = self.store.scene.display
        parts = display.quaternion(self.store.readings.shown_quaternion)
        cells = _cells(self.context, [fixed(part, display.digits) for part in parts.values()])
        self._grid.show_cells(cells, display.digits + 4, [Cell(letter) for letter in parts])


class QuaternionPanel(View):
    def __init__(self, context: Context, lean: bool = False) -> None:
        super().__init__(context)
        self._sign = label(role="quiet")
        copy = copy_button("the quaternion", lambda: quaternion_text(context.store.readings))
        heading = row(label("Quaternion", "heading"), self._sign, STRETCH, copy)
        self.setLayout(column(heading, QuaternionNumbers(context), spacing=1))
        copy.setHidden(lean)

    def refresh(self) -> None:
        self._sign.setText("−q: the same rotation" if self.store.scene.display.negated else "")


class AxisNumbers(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._grid = NumberGrid(context, "Axis and angle", 1, headed=True, points_at=lambda *_: _TURN)
        self.setLayout(column(self._grid))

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
            shown = {name: fixed(part, digits) for name, part in zip("xyz", axis, strict=True)}
            shown |= angles(("angle",), angle)
        self._grid.show_cells(_cells(self.context, list(shown.values())), digits + 4, list(map(Cell, shown)))


class AxisAnglePanel(View):
    def __init__(self, context: Context, lean: bool = False) -> None:
        super().__init__(context)
        self._title, self._remark = label(role="heading"), label(role="quiet")
        self._drawn = check_box(
            "on stage",
            "Draw the one turn that leads from the start to this pose.",
            lambda shown: switch(context, Overlay.TURN_AXIS, shown),
        )
        self._play = button("Play", "Watch a ghost make that one turn.", self._play_turn, "link")
        self._play.setAccessibleName("Play the single turn")
        tools = holder(row(self._drawn, copy_button("the axis and angle", lambda: turn_text(context.store.readings))))
        heading = row(self._title, self._play, STRETCH, tools, spacing=2)
        self.setLayout(column(heading, AxisNumbers(context), self._remark, spacing=1))
        tools.setHidden(lean)

    def refresh(self) -> None:
        scene, (_, angle) = self.store.scene, self.store.readings.axis_angle
        self._title.setText("Rotation vector" if scene.display.axis_form == "rotvec" else "Axis and angle")
        self._remark.setText(_REMARKS.get(round(angle, 9), " "))
        self._play.setEnabled(angle > 0)
        self._drawn.setChecked(Overlay.TURN_AXIS in scene.overlays)

    def _play_turn(self) -> None:
        self.player.stop()
        self.player.play(Clip(single_turn(self.store.scene), 1.5 + self.store.readings.axis_angle[1] / 90))


@guarded
class PoseLines(View):
    """The pose in two lines, for when a tab has taken the readouts' place."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        described(self, "The pose", "Its quaternion, and its single turn. The Numbers tab has the rest.")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._lines: list[tuple[str, str]] = []

    def refresh(self) -> None:
        now = self.store.readings
        parts, (axis, angle) = now.scene.display.quaternion(now.shown_quaternion), now.axis_angle
        about = "".join(f"{fixed(part, 2):>6}" for part in axis)
        lines = [
            (f"q {''.join(parts)}", "".join(f"{fixed(part, 3):>7}" for part in parts.values())),
            ("turn", f"{column_angle(angle, now.scene.radians, 3)} about{about}"),
        ]
        if lines != self._lines:
            self._lines = lines
            self.setAccessibleDescription("; ".join(" ".join(f"{name} {text}".split()) for name, text in lines))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(10, round(2.8 * self.look.type_size))

    def enterEvent(self, event: QEnterEvent) -> None:
        self.staging.point(_TURN)

    def leaveEvent(self, event: QEvent) -> None:
        self.staging.point(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, em = self.look.theme, self.look.type_size
        with QPainter(self) as painter:
            for n, (name, text) in enumerate(self._lines):
                line = QRectF(0, 1.4 * em * n, self.width(), 1.4 * em)
                painter.setFont(font(0.92 * em))
                painter.setPen(QColor(theme.quiet))
                painter.drawText(line, LEFT, name)
                painter.setFont(font(0.92 * em, digits=True))
                painter.setPen(QColor(theme.text))
                painter.drawText(line, RIGHT, text)
