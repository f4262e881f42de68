"""A map of angle space, first angle against last. Its opposite edges are joined."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import product

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QMouseEvent, QPainter, QPaintEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Triple
from gimbalviz.rotations.limits import Candidate, forbidden, winners
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.fields.angle_slider import whole_turns
from gimbalviz.ui.widgets.painting import CENTRED, LEFT, RIGHT, fill, font, pen, pointer
from gimbalviz.ui.widgets.view import View

_COPIES = list(product((-360, 0, 360), repeat=2))
_ASIDE = sorted(product((0, 1.05, -1.05, 2.1, -2.1), repeat=2), key=lambda step: math.hypot(*step))


@guarded
class AngleMap(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        described(
            self,
            "Map of angle space",
            "A solution wins while the reference is on its shade. Drag either, and the edges wrap round.",
        )
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._holds_a_solution = False
        self._pressed = QPointF()

    def minimumSizeHint(self) -> QSize:
        return QSize(18, 8) * self.look.type_size

    def place(self, first: float, last: float) -> QPointF:
        square = self._square()
        return square.center() + QPointF(first, -last) * (square.width() / 360)

    def paintEvent(self, event: QPaintEvent) -> None:
        now, theme, em = self.store.readings, self.look.theme, self.look.type_size
        square, points = self._square(), self._points()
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
            for (name, each), (point, centre) in zip(points.items(), self.markers().values(), strict=False):
                painter.setPen(pen(theme.text, 1.2))
                painter.drawLine(point, centre)
                self._paint_point(painter, centre, name, each)
            self._paint_reference(painter, self.markers()["reference"][0])
            self._paint_key(painter, points)

    def markers(self) -> dict[str, tuple[QPointF, QPointF]]:
        """Each marker's true point, and where it is drawn: beside that, if another is already there."""
        gap, square = 1.35 * self.look.type_size, self._square()
        reference = self.place(*self._pair(self.store.scene.reference))
        found, taken = {}, [reference]
        for name, each in self._points().items():
            point = self.place(*self._pair(each.angles))
            trials = [point + QPointF(x, y) * gap for x, y in _ASIDE]
            clear = [each for each in trials if all(QLineF(each, other).length() >= gap for other in taken)]
            taken.append(next((each for each in clear if each == point or square.contains(each)), clear[0]))
            found[name] = point, taken[-1]
        return found | {"reference": (reference, reference)}

    def _points(self) -> dict[str, Candidate]:
        now = self.store.readings
        return now.policy_points if now.locked else {f"solution {n + 1}": each for n, each in enumerate(now.candidates)}

    def _shades(self) -> tuple[str, str]:
        """Of the places where each solution wins."""
        theme = self.look.theme
        return theme.panel, mixed(theme.panel, theme.quiet, 0.3)

    def _paint_winners(self, painter: QPainter) -> None:
        now, theme, square = self.store.readings, self.look.theme, self._square()
        scene, chain = now.scene, now.chain
        steps = np.linspace(-180, 180, max(round(square.width()), 2))
        firsts, lasts = (steps + whole_turns(scene.reference[slot]) for slot in (chain.first, chain.last))
        cells = winners(now.solved, chain, scene.reference, scene.limits, firsts, lasts[::-1])
        pixels = np.array([QColor(each).rgb() for each in (*self._shades(), theme.field)], np.uint32)[cells]
        painter.drawImage(square, QImage(pixels.data, len(steps), len(steps), QImage.Format.Format_RGB32))

    def _paint_reference(self, painter: QPainter, centre: QPointF) -> None:
        em = self.look.type_size
        fill(painter, self.look.theme.ghost)
        painter.drawPolygon(pointer(centre.x(), centre.y() - 0.55 * em, 0.95 * em))

    def _paint_key(self, painter: QPainter, points: dict[str, Candidate]) -> None:
        theme, em, square = self.look.theme, self.look.type_size, self._square()
        locked = self.store.readings.locked
        names = ["reference", *points, *(["solutions"] if locked else ["1 wins here", "2 wins here"])]
        for n, name in enumerate(names):
            centre = QPointF(square.right() + 1.3 * em, square.top() + (0.75 + 1.55 * n) * em)
            swatch = QRectF(centre.x() - 0.55 * em, centre.y() - 0.55 * em, 1.1 * em, 1.1 * em)
            if name == "reference":
                self._paint_reference(painter, centre)
            elif name in points:
                self._paint_point(painter, centre, name, points[name])
            elif locked:
                painter.setPen(pen(theme.lock, 0.22 * em))
                painter.drawLine(swatch.bottomLeft(), swatch.topRight())
            else:
                painter.setPen(pen(theme.quiet))
                painter.setBrush(QColor(self._shades()[n - 3]))
                painter.drawRect(swatch)
            painter.setPen(QColor(theme.text))
            painter.drawText(QRectF(swatch.right() + 0.4 * em, swatch.top() - 0.2 * em, 8 * em, 1.5 * em), LEFT, name)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Take hold of the solution under the pointer, or else bring the reference there."""
        self._pressed, markers = event.position(), self.markers()
        gaps = [QLineF(markers[name][1], self._pressed).length() for name in self._points()]
        self._holds_a_solution = min(gaps) < 0.7 * self.look.type_size
        if self._holds_a_solution or self._square().contains(self._pressed):
            self.store.begin_gesture()
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.store.history.in_gesture:
            return
        if self._holds_a_solution:
            self._move_pose(event.position() - self._pressed)
        else:
            self._move_reference(event.position())

    def _move_pose(self, shift: QPointF) -> None:
        """Both solutions move alike when the first and last angles do. The reference stays where it is."""
        start, degrees = self.store.history.settled, shift * (360 / self._square().width())
        angles = start.angles
        for slot, turn in ((start.chain.first, degrees.x()), (start.chain.last, -degrees.y())):
            angles = edits.replaced(angles, slot, angles[slot] + round(turn))
        self.store.edit(replace(edits.with_angles(start, angles), reference=start.reference))

    def _move_reference(self, to: QPointF) -> None:
        scene, square = self.store.scene, self._square()
        if square.contains(to):
            offset = (to - square.center()) * (360 / square.width())
            reference = scene.reference
            for slot, angle in ((scene.chain.first, offset.x()), (scene.chain.last, -offset.y())):
                reference = edits.replaced(reference, slot, round(angle) + whole_turns(reference[slot]))
            self.store.edit(edits.with_pinned_reference(scene, reference))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.store.end_gesture()

    def _square(self) -> QRectF:
        em = self.look.type_size
        side = min(self.height() - 2.2 * em, self.width() - 9.6 * em)
        return QRectF(2 * em, 0.7 * em, side, side)

    def _pair(self, angles: Triple) -> tuple[float, float]:
        chain = self.store.scene.chain
        first, last = wrapped(np.array(angles))[[chain.first, chain.last]]
        return first, last

    def _paint_axes(self, painter: QPainter) -> None:
        scene, theme, em = self.store.scene, self.look.theme, self.look.type_size
        chain, square, end = scene.chain, self._square(), "π" if scene.radians else "180"
        if self.store.readings.locked:
            painter.fillRect(square, QColor(theme.field))
        else:
            self._paint_winners(painter)
        painter.setPen(pen(theme.border))
        for at in (-180, 0, 180):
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
                    QRectF(*(self.place(*corner) for corner in corners)),
                    QBrush(QColor(theme.text), Qt.BrushStyle.BDiagPattern),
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
