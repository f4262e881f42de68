"""The lock meter."""

from __future__ import annotations

from PySide6.QtCore import QLineF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import factor, small_angle
from gimbalviz.model.readouts.readings import WARNING_DISTANCE
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, column, described, keep_room_for, label, row
from gimbalviz.ui.widgets.fields.angle_slider import AngleSlider, Dial
from gimbalviz.ui.widgets.painting import LEFT, RIGHT, fill, font, pen
from gimbalviz.ui.widgets.view import View

_TIP = (
    "d is the angle between the outer and inner axes. "
    "To turn the object at some speed, a ring may have to turn 1/sin d times as fast."
)


@guarded
class LockMeter(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        described(self, "Lock meter", _TIP)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._lines: list[tuple[str, str]] = []

    def refresh(self) -> None:
        now = self.store.readings
        distance = "LOCKED" if now.locked else small_angle(now.distance, now.scene.radians)
        lines = [("Distance to lock, d", distance), ("Ring speed, 1/sin d", factor(now.rate_factor))]
        if lines != self._lines:
            self._lines = lines
            self.setAccessibleDescription(". ".join(f"{name}: {value}" for name, value in lines))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(100, round(4.5 * self.look.type_size))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, em, now = self.look.theme, self.look.type_size, self.store.readings
        urgency = 0.4 + 0.6 * now.warning if now.warning else 0.0
        bar = QRectF(0, 0.2 * em, self.width(), 0.85 * em)
        danger = bar.width() * (1 - WARNING_DISTANCE / 90)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for colour, start, end in (
                (theme.border, 0, bar.width()),
                (mixed(theme.panel, theme.lock, 0.35), danger, bar.width()),
                (mixed(theme.quiet, theme.lock, urgency), 0, bar.width() * (1 - now.distance / 90)),
            ):
                fill(painter, colour)
                painter.drawRoundedRect(QRectF(start, bar.top(), end - start, bar.height()), 3, 3)
            painter.setPen(pen(theme.panel, 2))
            painter.drawLine(QLineF(danger, bar.top(), danger, bar.bottom()))
            for n, (name, value) in enumerate(self._lines):
                line = QRectF(0, (1.4 + 1.55 * n) * em, self.width(), 1.5 * em)
                painter.setFont(font(em))
                painter.setPen(QColor(theme.quiet))
                painter.drawText(line, LEFT, name)
                painter.setFont(font(1.15 * em, bold=True, digits=True))
                painter.setPen(QColor(mixed(theme.text, theme.lock, urgency)))
                painter.drawText(line, RIGHT, value)


def go_to_lock(context: Context) -> None:
    context.player.glide_to(edits.locked(context.store.scene), 0.8)


class LockLine(View):
    """The fourth slider. It sets the first angle, and the last one makes up for it."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._slider = AngleSlider(context, "Along the lock", self._slide)
        self.setLayout(
            column(label("Spin two rings, keep the object still:", "problem", wrap=True), self._slider, spacing=0)
        )

    def refresh(self) -> None:
        scene = self.store.scene
        self.setEnabled(self.store.readings.locked)
        self._slider.show_dial(Dial(scene.angles[scene.chain.first], self.look.theme.lock, scene.radians))

    def _slide(self, first: float) -> None:
        self.player.stop()
        self.store.edit(edits.along_lock_line(self.store.history.settled, first))


class LockPanel(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        go = button("Go to lock", "Turn the middle ring to the nearer lock.", lambda: go_to_lock(context), "main")
        self._line = keep_room_for(LockLine(context))
        self.setLayout(
            column(row(label("Gimbal lock", "heading"), STRETCH, go), LockMeter(context), self._line, spacing=3)
        )

    def refresh(self) -> None:
        self._line.setVisible(self.store.readings.locked)
