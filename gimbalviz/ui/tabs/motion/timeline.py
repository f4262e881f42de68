"""The strip of time on which the keys lie."""

from __future__ import annotations

import math
from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.animation import keyframes
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import CENTRED, fill, font, pen
from gimbalviz.ui.widgets.view import View

_ARROWS = {Qt.Key.Key_Left: -0.1, Qt.Key.Key_Right: 0.1}
_TIP = "Drag to move through time, and drag a key to move it. Arrow keys step; with Shift they move the key."


@guarded
class Timeline(View):
    def __init__(self, context: Context, seek: Callable[[float], object], move: Callable[[float], object]) -> None:
        super().__init__(context)
        described(self, "Timeline", _TIP)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._seek, self._move = seek, move
        self._drag: tuple[bool, float, float] | None = None  # on a key or not, where it began, and the span then

    @property
    def time(self) -> float:
        return self.store.scene.key_time

    def sizeHint(self) -> QSize:
        return QSize(100, round(2.5 * self.look.type_size))

    def x_of(self, time: float) -> float:
        margin = 1.2 * self.look.type_size
        return margin + (self.width() - 2 * margin) * time / self._span()

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, theme, em = self.store.scene, self.look.theme, self.look.type_size
        y, span = 0.8 * em, self._span()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme.quiet if self.hasFocus() else theme.border, 0.3 * em))
            painter.drawLine(QLineF(self.x_of(0), y, self.x_of(span), y))
            painter.setFont(font(0.78 * em))
            painter.setPen(QColor(theme.quiet))
            for second in range(0, int(span) + 1, math.ceil(span / 16)):
                painter.drawText(QRectF(self.x_of(second) - 2 * em, 1.45 * em, 4 * em, em), CENTRED, f"{second} s")
            painter.setPen(pen(theme.text, 2))
            cursor = self.x_of(self.time)
            painter.drawLine(QLineF(cursor, 1, cursor, 1.55 * em))
            for key in scene.keys:
                chosen = key is keyframes.key_at(scene, self.time)
                x, size = self.x_of(key.time), (0.72 if chosen else 0.5) * em
                fill(painter, theme.text if chosen else theme.stand)
                painter.drawPolygon(
                    QPolygonF([QPointF(x + a * size, y + b * size) for a, b in ((0, -1), (1, 0), (0, 1), (-1, 0))])
                )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        x = event.position().x()
        key = min(self.store.scene.keys, key=lambda each: abs(self.x_of(each.time) - x), default=None)
        on_key = key is not None and abs(self.x_of(key.time) - x) < 0.7 * self.look.type_size
        self._drag = on_key, x, self._span()
        self.store.begin_gesture()
        self._seek(key.time if key and on_key else self._time_at(x))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._drag:
            return
        (on_key, began, span), x = self._drag, event.position().x()
        if not on_key:
            self._seek(self._time_at(x))
        elif abs(x - began) > 3:  # A click only picks the key.
            self._drag = True, math.inf, span
            self._move(self._time_at(x))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = None
        self.store.end_gesture()
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _ARROWS.get(Qt.Key(event.key())):
            moving = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            (self._move if moving else self._seek)(keyframes.on_tick(max(self.time + step, 0)))
        else:
            super().keyPressEvent(event)

    def _span(self) -> float:
        """The seconds shown. It leaves room for the next key, and holds still during a drag."""
        keys = self.store.scene.keys
        return self._drag[2] if self._drag else max(keys[-1].time + 2 if keys else 0, self.time, 8.0)

    def _time_at(self, x: float) -> float:
        time = self._span() * (x - self.x_of(0)) / (self.x_of(self._span()) - self.x_of(0))
        return keyframes.on_tick(min(max(time, 0), self._span()))
