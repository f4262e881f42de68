"""The last seconds of the three angles. A flip is a jump in it, marked as one."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.readouts.strip_chart import SPAN, Strip
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.stage.theme import Theme
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import CENTRED, LEFT, RIGHT, fill, font, pen
from gimbalviz.ui.widgets.view import View


@guarded
class StripChart(View):
    """A chart of the last seconds. `example` may give a strip to show in place of the user's own."""

    def __init__(self, context: Context, example: Callable[[], Strip | None] = lambda: None) -> None:
        super().__init__(context)
        self._example = example
        described(self, "Strip chart", f"The three angles over the last {SPAN:.0f} seconds of movement.")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._shown: object = None

    def refresh(self) -> None:
        strip = self._example() or self.staging.marks.strip
        wanted = strip, self.look, self.store.scene.radians
        if strip and wanted != self._shown:
            self._shown = wanted
            self.setAccessibleDescription(", ".join(sample.jump for sample in strip.samples if sample.jump))
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(10, 5) * self.look.type_size

    def paintEvent(self, event: QPaintEvent) -> None:
        context = self.context
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(context.look.theme.panel))
            box = QRectF(0, 0, self.width(), self.height())
            strip = self._example() or context.staging.marks.strip or Strip.starting_at(context.store.scene)
            paint_strip(painter, box, strip, context.store.scene, context.look.theme, context.look.type_size)


def paint_strip(painter: QPainter, box: QRectF, strip: Strip, scene: Scene, theme: Theme, em: float) -> None:
    """Draw the strip chart in a box. Time runs to the right. Each curve ends in its angle's name."""
    chain = scene.chain
    # A Greek letter says nothing without its slider beside it.
    names = [
        name if name.isascii() else f"{name} {RING_NAMES[chain.ring_of(slot)]}" for slot, name in enumerate(chain.names)
    ]
    painter.setFont(font(0.85 * em, bold=True))
    names_width = max(painter.fontMetrics().horizontalAdvance(name) for name in names) + 0.5 * em
    area = box.adjusted((4.1 if scene.radians else 2.9) * em, 0.45 * em, -names_width, -0.45 * em)
    angles, times = np.array([each.angles for each in strip.samples]), np.array([each.time for each in strip.samples])
    low, high = min(90 * math.floor(angles.min() / 90), -180), max(90 * math.ceil(angles.max() / 90), 180)

    def y_of(angle: np.ndarray | float) -> np.ndarray:
        return np.add(area.bottom(), np.subtract(low, angle) * (area.height() / (high - low)))

    painter.fillRect(area, QColor(theme.field))
    painter.setFont(font(0.75 * em))
    for level in (low, 0, high):
        y = float(y_of(level))
        painter.fillRect(QRectF(area.left(), y, area.width(), 1), QColor(theme.border))
        if level or min(y - area.top(), area.bottom() - y) > em:
            painter.setPen(QColor(theme.quiet))
            text = short_angle(level, scene.radians).removesuffix(" rad") if abs(level) < 1e4 else f"{level:.0e}"
            painter.drawText(QRectF(box.left(), y - em, area.left() - box.left() - 0.2 * em, 2 * em), RIGHT, text)

    xs = np.maximum(area.left() + (times - max(times[-1] - SPAN, 0)) * (area.width() / SPAN), area.left()).tolist()
    jumps = [(x, sample.jump) for x, sample in zip(xs, strip.samples, strict=True) if sample.jump and x > area.left()]
    for x, _ in jumps:
        painter.fillRect(QRectF(x - 0.45 * em, area.top(), 0.7 * em, area.height()), _faint(theme.lock))
    ys = y_of(angles)
    for slot in range(3):
        # Curves that coincide stay apart by a line's width, and can be told by their widths too.
        width = max(round(em * (0.2, 0.16, 0.12)[slot]), 1)
        points = [QPointF(x, y) for x, y in zip(xs, (ys[:, slot] + (slot - 1) * 0.12 * em).tolist(), strict=True)]
        painter.setPen(QPen(QColor(theme.rings[chain.ring_of(slot)]), width))
        painter.drawLines([QLineF(a, b) for a, b in pairwise(points)] or [QLineF(points[0], points[0])])
    painter.setFont(font(0.85 * em, bold=True))
    for slot, y in _apart(ys[-1].tolist(), area.top(), area.bottom(), 0.95 * em).items():
        painter.setPen(QColor(theme.ring_text[chain.ring_of(slot)]))
        painter.drawText(QRectF(xs[-1] + 0.35 * em, y - em, names_width, 2 * em), LEFT, names[slot])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    tags: list[QRectF] = []
    for x, kind in sorted(
        jumps, key=lambda jump: (jump[1] != "flip", -jump[0])
    ):  # Flips and the newest have first claim.
        tag = QRectF(x - 3.4 * em, area.bottom() - 1.3 * em, 2.9 * em, 1.2 * em)
        tag.moveLeft(tag.left() if tag.left() > area.left() else x + 0.4 * em)
        if any(map(tag.intersects, tags)):
            tag.translate(0, -1.3 * em)
        if any(map(tag.intersects, tags)):  # Its band alone must do, or tags would bury the curves.
            continue
        tags.append(tag)
        fill(painter, theme.lock if kind == "flip" else theme.quiet)
        painter.drawRoundedRect(tag, 0.4 * em, 0.4 * em)
        painter.setPen(pen(theme.panel))
        painter.drawText(tag, CENTRED, kind or "")
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    if len(strip.samples) < 2:
        painter.setFont(font(0.85 * em))
        painter.setPen(QColor(theme.quiet))
        painter.drawText(area.adjusted(names_width, 0, 0, -area.height() / 2), CENTRED, "draws as the rings move")


def _faint(colour: str) -> QColor:
    faint = QColor(colour)
    faint.setAlpha(50)
    return faint


def _apart(wanted: list[float], top: float, bottom: float, gap: float) -> dict[int, float]:
    order = sorted(range(3), key=wanted.__getitem__)
    first, second, third = (wanted[slot] for slot in order)
    second = min(max(second, top + gap), bottom - gap)
    return dict(zip(order, (min(first, second - gap), second, max(third, second + gap)), strict=True))
