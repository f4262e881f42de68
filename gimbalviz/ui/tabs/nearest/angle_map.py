"""A map of angle space, first angle against last. Its opposite edges are joined."""

from __future__ import annotations

from itertools import product

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Triple
from gimbalviz.rotations.limits import Candidate, forbidden
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import CENTRED, LEFT, RIGHT, fill, font, pen, pointer
from gimbalviz.ui.widgets.view import View

_COPIES = list(product((-360, 0, 360), repeat=2))


@guarded
class AngleMap(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        described(self, "Map of angle space", "The edges wrap round. Click or drag to pin the reference.")
        self.setCursor(Qt.CursorShape.CrossCursor)

    def minimumSizeHint(self) -> QSize:
        return QSize(18, 8) * self.look.type_size

    def place(self, first: float, last: float) -> QPointF:
        square = self._square()
        return square.center() + QPointF(first, -last) * (square.width() / 360)

    def paintEvent(self, event: QPaintEvent) -> None:
        now, theme, em = self.store.readings, self.look.theme, self.look.type_size
        scene, square = now.scene, self._square()
        if now.locked:
            points = now.policy_points
        else:
            points = {f"solution {n + 1}": each for n, each in enumerate(now.candidates)}
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_axes(painter)
            painter.setClipRect(square)
            self._paint_limits(painter)
            if now.locked:
                coupling, total = float(now.solved.coupling), now.solved.solutions[0, now.chain.first]
                painter.setPen(pen(theme.lock, 0.22 * em))
                for line in (total - 360, total, total + 360):
                    painter.drawLine(self.place(line + 180 * coupling, -180), self.place(line - 180 * coupling, 180))
            for each in points.values():
                self._paint_way(painter, each)
            painter.setClipping(False)
            painter.setFont(font(0.85 * em))
            key = QRectF(square.right() + 0.6 * em, square.top(), 9 * em, 1.5 * em)
            for name, each in points.items():
                self._paint_point(painter, QPointF(key.left() + 0.6 * em, key.center().y()), name, each)
                painter.setPen(QColor(theme.text))
                painter.drawText(key.adjusted(1.6 * em, 0, 0, 0), LEFT, name)
                key.translate(0, 1.6 * em)
            for name, each in reversed(points.items()):
                self._paint_point(painter, self.place(*self._pair(each.angles)), name, each)
            fill(painter, theme.ghost)
            for centre in (
                self.place(*self._pair(scene.reference)),
                QPointF(key.left() + 0.6 * em, key.center().y()),
            ):
                painter.drawPolygon(pointer(centre.x(), centre.y() - 0.45 * em, 0.75 * em))
            painter.setPen(QColor(theme.text))
            painter.drawText(key.adjusted(1.6 * em, 0, 0, 0), LEFT, "reference")
            if now.locked:
                key.translate(0, 1.6 * em)
                painter.setPen(pen(theme.lock, 0.22 * em))
                painter.drawLine(QLineF(key.left(), key.center().y(), key.left() + 1.2 * em, key.center().y()))
                painter.drawText(key.adjusted(1.6 * em, 0, 0, 0), LEFT, "solutions")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._square().contains(event.position()):
            self.store.begin_gesture()
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        scene, square = self.store.scene, self._square()
        if square.contains(event.position()):
            offset = (event.position() - square.center()) * (360 / square.width())
            reference = edits.replaced(scene.reference, scene.chain.first, round(offset.x()))
            reference = edits.replaced(reference, scene.chain.last, round(-offset.y()))
            self.store.edit(edits.with_pinned_reference(scene, reference))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.store.end_gesture()

    def _square(self) -> QRectF:
        em = self.look.type_size
        side = min(self.height() - 2.2 * em, self.width() - 9 * em)
        return QRectF(2 * em, 0.7 * em, side, side)

    def _pair(self, angles: Triple) -> tuple[float, float]:
        chain = self.store.scene.chain
        first, last = wrapped(np.array(angles))[[chain.first, chain.last]]
        return first, last

    def _paint_axes(self, painter: QPainter) -> None:
        scene, theme, em = self.store.scene, self.look.theme, self.look.type_size
        chain, square, end = scene.chain, self._square(), "π" if scene.radians else "180"
        painter.fillRect(square, QColor(theme.field))
        painter.setPen(pen(theme.border))
        for at in range(-180, 181, 90):
            painter.drawLine(self.place(at, -180), self.place(at, 180))
            painter.drawLine(self.place(-180, at), self.place(180, at))
        below = QRectF(square.left(), square.bottom() + 0.1 * em, square.width(), 1.3 * em)
        for turned, slot in enumerate((chain.first, chain.last)):
            painter.save()
            if turned:
                painter.translate(square.center())
                painter.rotate(-90)
                painter.translate(-square.center() - QPointF(0, square.height() + 1.6 * em))
            painter.setFont(font(0.8 * em))
            painter.setPen(QColor(theme.quiet))
            painter.drawText(below, LEFT, f"−{end}")
            painter.drawText(below, RIGHT, end)
            painter.setFont(font(0.92 * em, bold=True))
            painter.setPen(QColor(theme.ring_text[chain.ring_of(slot)]))
            painter.drawText(below, CENTRED, chain.names[slot])
            painter.restore()

    def _paint_limits(self, painter: QPainter) -> None:
        scene, theme = self.store.scene, self.look.theme
        for upright, slot in enumerate((scene.chain.first, scene.chain.last)):
            for start, end in forbidden(scene.limits[scene.chain.ring_of(slot)]):
                corners = ((-180, start), (180, end)) if upright else ((start, -180), (end, 180))
                painter.fillRect(
                    QRectF(*(self.place(*corner) for corner in corners)), QColor(mixed(theme.field, theme.quiet, 0.3))
                )

    def _paint_way(self, painter: QPainter, candidate: Candidate) -> None:
        now, theme = self.store.readings, self.look.theme
        wins = candidate.angles == now.nearest
        painter.setPen(pen(theme.text, 2) if wins else pen(theme.quiet, 1, Qt.PenStyle.DashLine))
        first, last = self._pair(now.scene.reference)
        across, up = np.clip(candidate.differences, -720, 720)[[now.chain.first, now.chain.last]]
        for x, y in _COPIES:
            painter.drawLine(self.place(first + x, last + y), self.place(first + x + across, last + y + up))

    def _paint_point(self, painter: QPainter, centre: QPointF, name: str, candidate: Candidate) -> None:
        theme, radius = self.look.theme, 0.62 * self.look.type_size
        wins = candidate.angles == self.store.readings.nearest
        painter.setPen(pen(theme.text if candidate.fits else theme.lock, 1.2))
        painter.setBrush(QColor(theme.text if wins else theme.panel))
        painter.drawEllipse(centre, radius, radius)
        box = QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)
        if not candidate.fits:
            painter.drawLine(box.bottomLeft(), box.topRight())
        painter.setPen(QColor(theme.panel if wins else theme.text))
        painter.drawText(box, CENTRED, name.split()[-1][0].upper())
