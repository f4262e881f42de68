"""pyqtgraph plots in the window's look."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QSinglePointEvent, QWheelEvent
from PySide6.QtWidgets import QFrame, QGraphicsItem, QSizePolicy, QWidget

from gimbalviz.analysis.envelope import envelope
from gimbalviz.desktop.overrides import guarded
from gimbalviz.rotations.arrays import Array
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, described
from gimbalviz.ui.widgets.keys import notches, pinch
from gimbalviz.ui.widgets.painting import LEFT, RIGHT, font

LINE_STYLES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)
# Repainting the cursor's strip then copies pixels, instead of drawing every curve again.
_CACHED = QGraphicsItem.CacheMode.DeviceCoordinateCache
_AXIS_WIDTH = 3.1  # type sizes


@guarded
class _Title(QWidget):
    def __init__(self, context: Context, words: str) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._context = context
        self.words = words
        self.key: Mapping[str, str] = {}

    def sizeHint(self) -> QSize:
        return QSize(1, round(1.25 * self._context.look.type_size))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, em, room = self._context.look.theme, self._context.look.type_size, QRectF(self.rect())
        with QPainter(self) as painter:
            painter.setFont(font(0.85 * em, bold=True))
            for name, colour in reversed(list(self.key.items())):
                painter.setPen(QColor(colour))
                painter.drawText(room, RIGHT, name)
                room.setRight(room.right() - painter.fontMetrics().horizontalAdvance(f"{name} "))
            painter.setFont(font(0.85 * em))
            painter.setPen(QColor(theme.quiet))
            words = painter.fontMetrics().elidedText(self.words, Qt.TextElideMode.ElideRight, int(room.width()))
            painter.drawText(room, LEFT, words)


@guarded
class Plot(QWidget):
    """A titled plot. The left button calls `pressed` with the data coordinates, on a press and all through a drag."""

    def __init__(self, context: Context, name: str, tip: str, pressed: Callable[[float, float], object]) -> None:
        super().__init__()
        described(self, name, tip)
        self.context, self._pressed, self._axis_width = context, pressed, _AXIS_WIDTH
        self.title, self.view = _Title(context, name), pg.PlotWidget(enableMenu=False)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.view.hideButtons()
        self.view.setMouseEnabled(False, False)
        self.view.viewport().installEventFilter(self)
        self.box = self.view.getViewBox()
        self.box.disableAutoRange()
        self.setLayout(column(self.title, self.view, spacing=0, grow=self.view))
        context.restyled.connect(self._restyle)
        self._restyle()

    def minimumSizeHint(self) -> QSize:
        return QSize(10, 4) * self.context.look.type_size

    def show_title(self, title: str, key: Mapping[str, str] | None = None) -> None:
        """Set the title. `key` has the curves' names with their colours."""
        self.title.words, self.title.key = title, key or {}
        self.title.update()

    def set_axis_width(self, type_sizes: float) -> None:
        self._axis_width = type_sizes
        self._restyle()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or not (event.buttons() | event.button()) & Qt.MouseButton.LeftButton:
            return False
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.context.store.end_gesture()
            return True
        if event.type() != QEvent.Type.MouseMove:
            self.context.store.begin_gesture()
        point = self.box.mapSceneToView(self.view.mapToScene(event.position().toPoint()))
        self._pressed(point.x(), point.y())
        return True

    def _restyle(self) -> None:
        theme, em = self.context.look.theme, self.context.look.type_size
        self.view.setBackground(theme.panel)
        self.box.setBackgroundColor(theme.field)
        for side in ("left", "bottom"):
            axis = self.view.getAxis(side)
            axis.setPen(theme.border)
            axis.setTextPen(theme.quiet)
            axis.setStyle(tickFont=font(0.78 * em), maxTickLevel=1, hideOverlappingLabels=True)
            axis.enableAutoSIPrefix(False)
        self.view.getAxis("left").setWidth(self._axis_width * em)
        self.view.getAxis("bottom").setHeight(1.4 * em)


class Curve(NamedTuple):
    values: Array
    colour: str
    width: float = 2.0
    style: Qt.PenStyle = Qt.PenStyle.SolidLine
    most: float = np.inf  # that such a value can be. The axis is not stretched beyond it.


@guarded
class TimePlot(Plot):
    """Curves against time, with a cursor."""

    def __init__(self, context: Context, name: str, seek: Callable[[float], object]) -> None:
        tip = "Drag to move through time. The wheel or a pinch zooms. A sideways swipe or a right-drag pans."
        super().__init__(context, name, tip, lambda time, _: seek(time))
        self._held: float | None = None  # the time that a pan has taken hold of
        self.times, self._flagged, self._scale = np.zeros(1), np.empty(0), 1.0
        self._curves: list[tuple[Curve, Any]] = []
        # A widget, not a plot item: moving an item makes Qt flush the whole window once more for each plot.
        self._cursor = QFrame(self.view)
        self.cursor_time: float | None = None
        self._cursor.setProperty("role", "cursor")
        self._cursor.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._marks = pg.ScatterPlotItem(symbol="t", pen=None, size=8)
        self._marks.setCacheMode(_CACHED)
        self.view.addItem(self._marks)
        self.box.sigXRangeChanged.connect(self._thin)
        self.box.sigResized.connect(self._thin)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QSinglePointEvent):
            return False
        (start, end), spread = self._in_view(), pinch(event)
        time = self.box.mapSceneToView(event.position()).x()
        if isinstance(event, QWheelEvent):
            sideways, upward = notches(event)
            if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                sideways, upward = sideways + upward, 0
            self.box.translateBy(x=-0.1 * sideways * (end - start))
            spread = 1.25**upward
        if spread is not None:
            self.box.scaleBy(x=1 / spread, center=QPointF(time, 0))
        elif event.buttons() & (Qt.MouseButton.RightButton | Qt.MouseButton.MiddleButton):
            if event.type() == QEvent.Type.MouseMove and self._held is not None:
                self.box.translateBy(x=self._held - time)
            else:
                self._held = time
        else:
            return super().eventFilter(watched, event)
        return True

    def show_curves(
        self, times: Array, curves: Sequence[Curve], scale: float = 1.0, marks: Array | None = None
    ) -> None:
        """Replace the curves. Values are drawn times `scale`. `marks` are times to flag along the top."""
        theme, same_span = self.context.look.theme, (times[0], times[-1]) == (self.times[0], self.times[-1])
        for _, item in self._curves:
            self.view.removeItem(item)
        self.times, self._scale, self._curves = times, scale, []
        start, end = float(times[0]), max(float(times[-1]), float(times[0]) + 1e-6)
        self.box.setLimits(xMin=start, xMax=end, minXRange=(end - start) / max(len(times), 10) * 4)
        if not same_span:
            self.box.setXRange(start, end, padding=0)
        for curve in curves:
            item = pg.PlotCurveItem(pen=pg.mkPen(curve.colour, width=curve.width, style=curve.style))
            item.setCacheMode(_CACHED)
            self.view.addItem(item)
            self._curves.append((curve, item))
        self._flagged = np.empty(0) if marks is None else marks
        self._marks.setBrush(theme.lock)
        self._thin()

    @property
    def curves(self) -> list[Curve]:
        return [curve for curve, _ in self._curves]

    def show_cursor(self, time: float | None) -> None:
        """None takes it away, for a pose that is at no time on the curves."""
        start, end = self._in_view()
        moved, self.cursor_time = time != self.cursor_time, None if time is None else float(time)
        if time is not None and moved and not start <= time <= end and self.times[0] <= time <= self.times[-1]:
            self.box.setXRange(time - (end - start) / 2, time + (end - start) / 2, padding=0)
        self._place_cursor()

    def _in_view(self) -> tuple[float, float]:
        """The first and last times shown, as plain floats: Qt refuses the booleans that NumPy's would give."""
        start, end = map(float, self.box.viewRange()[0])
        return start, end

    def _place_cursor(self) -> None:
        (start, end), area = self._in_view(), self.box.geometry()
        time = self.cursor_time
        self._cursor.setVisible(time is not None and start <= time <= end)
        along = min(max(((time or 0) - start) / (end - start), 0), 1)
        self._cursor.setGeometry(
            round(area.left() + along * area.width()) - 1, round(area.top()), 2, round(area.height())
        )

    def zoom_to(self, start: float, end: float) -> None:
        self.box.setXRange(start, end, padding=0)

    def zoom_to_fit(self) -> None:
        self.zoom_to(float(self.times[0]), max(float(self.times[-1]), float(self.times[0]) + 1e-6))

    def _thin(self) -> None:
        """Draw only what the width can show, and fit the height to that."""
        (start, end), columns = self._in_view(), max(int(self.box.width()), 100)
        low, high = np.inf, -np.inf
        self._place_cursor()
        for curve, item in self._curves:
            times, values = envelope(self.times, curve.values, start, end, columns)
            item.setData(times, values * self._scale, antialias=len(times) < 1000)
            low, high = min(low, values.min() * self._scale), max(high, values.max() * self._scale)
        if self._curves:
            low = min(low, (max(curve.most for curve, _ in self._curves) - 1) * self._scale)
            high = max(high, low + self._scale)
            self.box.setYRange(low, high, padding=0.1)
            places = np.unique(self._flagged.searchsorted(np.linspace(start, end, columns // 2)))
            flagged = self._flagged[places[places < len(self._flagged)]]
            self._marks.setData(flagged, np.full(len(flagged), high + 0.05 * (high - low)))


def stacked(context: Context, names: Sequence[str], seek: Callable[[float], object]) -> list[TimePlot]:
    """Plots for one column. They zoom and pan together, and only the last has the time axis."""
    plots = [TimePlot(context, name, seek) for name in names]
    for plot in plots[:-1]:
        plot.view.hideAxis("bottom")
    for one, other in permutations(plots, 2):
        one.box.sigXRangeChanged.connect(partial(_follow, other))
    return plots


def fit_value_axes(plots: Sequence[TimePlot], largest: float) -> None:
    """Make all as wide as a label of that size needs. pyqtgraph leaves out those that do not fit."""
    for plot in plots:
        plot.set_axis_width(max(_AXIS_WIDTH, 0.6 + 0.5 * len(f"{-largest:.0f}")))


def _follow(plot: TimePlot, _: object, span: Sequence[float]) -> None:
    if not np.allclose(plot.box.viewRange()[0], span, rtol=1e-12, atol=0):
        plot.zoom_to(*span)
