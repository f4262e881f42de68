"""One small scatter of the cloud. Painted directly, since thousands of plot symbols cannot follow a slider."""

from __future__ import annotations

from typing import NamedTuple

from pyqtgraph.functions import arrayToQPolygonF
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.rotations.arrays import Array
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import CENTRED, fill, font, paint_axis_names, pen

_TIP = (
    "The spread is the root-mean-square distance of the points from their mean, over all three coordinates. "
    "The balls turn with the stage's camera."
)


class Chart(NamedTuple):
    """What one scatter shows.

    Points run from -1 to 1, right and up. A square has `axes`; a ball has a `view` of its x, y and z.
    """

    title: str
    points: Array
    spread: str
    ratio: str
    torn: bool
    axes: tuple[str, str] | None = None
    view: Array | None = None
    locked: Array | None = None


@guarded
class CloudChart(QWidget):
    def __init__(self, context: Context, name: str) -> None:
        super().__init__()
        described(self, name, _TIP)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._context = context
        self._chart: Chart | None = None

    def show_chart(self, chart: Chart) -> None:
        self._chart = chart
        self.setAccessibleDescription(f"{chart.spread}, {chart.ratio}{', torn' if chart.torn else ''}")
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(9, 7) * self._context.look.type_size

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (chart := self._chart):
            return
        theme, em = self._context.look.theme, self._context.look.type_size
        side = min(self.height() - 3.9 * em, self.width() - 1.6 * em)
        square = QRectF(max(1.4 * em, (self.width() - side) / 2), 2.6 * em, side, side)
        with QPainter(self) as painter:
            painter.setFont(font(0.92 * em, bold=True))
            painter.setPen(QColor(theme.text))
            painter.drawText(QRectF(0, 0, self.width(), 1.3 * em), CENTRED, chart.title)
            painter.setFont(font(0.85 * em, bold=chart.torn))
            painter.setPen(QColor(theme.lock if chart.torn else theme.quiet))
            verdict = f"TORN: {chart.ratio}" if chart.torn else f"{chart.spread}, {chart.ratio}"
            painter.drawText(QRectF(0, 1.2 * em, self.width(), 1.3 * em), CENTRED, verdict)
            if chart.axes:
                painter.fillRect(square, QColor(theme.field))
                paint_axis_names(painter, square, chart.axes, theme.quiet, em)
            if chart.view is not None:
                self._paint_ball(painter, square, chart.view)
            for points, colour, size in ((chart.locked, theme.lock, 0.12), (chart.points, theme.accent, 0.17)):
                if points is not None:
                    painter.setPen(QPen(QColor(colour), max(round(size * em), 1)))
                    x, y = (points * (side / 2, -side / 2) + square.center().toTuple()).T
                    painter.drawPoints(arrayToQPolygonF(x, y))

    def _paint_ball(self, painter: QPainter, square: QRectF, view: Array) -> None:
        theme, em = self._context.look.theme, self._context.look.type_size
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        fill(painter, theme.field)
        painter.setPen(pen(theme.border))
        painter.drawEllipse(square)
        painter.setFont(font(0.8 * em))
        for letter, (x, y) in zip("xyz", view.tolist(), strict=True):
            tip = square.center() + QPointF(x, -y) * (square.width() / 2)
            painter.setPen(pen(theme.border))
            painter.drawLine(QLineF(square.center(), tip))
            painter.setPen(QColor(theme.quiet))
            painter.drawText(QRectF(tip.x() - em, tip.y() - 0.5 * em, 1.4 * em, 1.2 * em), CENTRED, letter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(QColor(theme.lock))
        painter.drawText(QRectF(0, square.bottom(), self.width(), 1.3 * em), CENTRED, "— poses that lock")
