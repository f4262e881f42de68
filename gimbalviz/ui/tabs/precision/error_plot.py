"""The log-log plot of rebuilding error against distance to lock."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from gimbalviz.analysis.extraction import KAPLINSKI_SINE, METHODS, SHOEMAKE_THRESHOLD
from gimbalviz.analysis.precision import TRIALS, Case, Sweep
from gimbalviz.stage.theme import Theme
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.painting import font
from gimbalviz.ui.widgets.plot import Plot

_THRESHOLDS = {"threshold": SHOEMAKE_THRESHOLD, "hold": math.acos(KAPLINSKI_SINE)}


def method_looks(theme: Theme) -> dict[str, tuple[str, Qt.PenStyle, float]]:
    style = Qt.PenStyle
    looks = [
        (theme.accent, style.DashLine, 2.0),
        (theme.quiet, style.DotLine, 2.0),
        (theme.lock, style.SolidLine, 2.0),
        (theme.others[1], style.DashDotLine, 2.0),
        (theme.text, style.SolidLine, 3.5),
    ]
    return dict(zip(METHODS, looks, strict=True))


class ErrorPlot(Plot):
    """Each method's error against the distance to lock.

    Both axes hold powers of ten. Failures have rows of their own above the greatest possible error.
    """

    def __init__(self, context: Context, picked: Callable[[str, int, bool], object]) -> None:
        tip = f"Click a point, the worst of {TRIALS} trials, to put it on the stage. A cross means NaN."
        super().__init__(context, "Error against distance", tip, self._pick)
        self.show_title("Worst error, against distance to lock (rad)")
        self._picked = picked
        self.points: dict[tuple[str, int, bool], tuple[float, float]] = {}
        self._sweep: Sweep | None = None
        self._ring = pg.ScatterPlotItem(size=15, brush=None)

    def show_sweep(self, result: Sweep) -> None:
        theme, em, self._sweep = self.context.look.theme, self.context.look.type_size, result
        self.view.clear()
        self.points = {}
        across, floor = np.log10(result.distances), math.floor(np.log10(result.distances[0])) + 1
        row_height, failing = -floor / 22, [name for name in METHODS if result.failures(name).any()]
        for name, (colour, style, width) in method_looks(theme).items():
            errors = np.log10(np.maximum(result.worst(name), 10.0**floor))
            self.view.plot(
                across, errors, pen=pg.mkPen(colour, width=width, style=style), connect="finite", antialias=True
            )
            self.points |= {(name, int(n), False): (across[n], errors[n]) for n in np.flatnonzero(np.isfinite(errors))}
            if name in failing:
                places, height = np.flatnonzero(result.failures(name)), 0.4 + row_height * (1.3 + failing.index(name))
                self.view.plot(
                    across[places],
                    np.full(len(places), height),
                    pen=None,
                    symbol="x",
                    symbolSize=0.55 * em,
                    symbolBrush=colour,
                    symbolPen=None,
                )
                self.points |= {(name, int(n), True): (across[n], height) for n in places}
        for text, distance in _THRESHOLDS.items():
            line = pg.InfiniteLine(math.log10(distance), pen=pg.mkPen(theme.quiet, style=Qt.PenStyle.DashLine))
            caption = pg.TextItem(text, theme.quiet, anchor=(0, 1))
            caption.setFont(font(0.8 * em))
            caption.setPos(math.log10(distance), floor - row_height)
            self.view.addItem(line)
            self.view.addItem(caption)
        self._ring.setPen(theme.text, width=2)
        self.view.addItem(self._ring)
        every = 2 if floor > -12 else 4
        ticks = [(power, f"1e{power}" if power else "1") for power in range(0, floor - 1, -every)]
        self.view.getAxis("left").setTicks([[(0.4 + row_height * (0.8 + len(failing) / 2), "NaN"), *ticks]])
        self.view.getAxis("bottom").setTicks([[(power, f"1e{power}") for power in range(-1, floor - 1, -every)]])
        self.box.setRange(
            xRange=(across[0], across[-1]),
            yRange=(floor - row_height, 0.4 + row_height * (len(failing) + 1)),
            padding=0.02,
        )

    def clear(self) -> None:
        self.view.clear()
        self.points, self._sweep = {}, None

    def mark(self, case: Case | None) -> None:
        point = None
        if case and self._sweep:
            place = int(self._sweep.distances.searchsorted(case.distance))
            point = self.points.get((case.method, place, math.isnan(case.error)))
        self._ring.setData(pos=[point] if point else [])

    def _pick(self, x: float, y: float) -> None:
        if self.points:
            pixel = np.array(self.box.viewPixelSize())
            gaps = (np.array(list(self.points.values())) - (x, y)) / pixel
            self._picked(*list(self.points)[int((gaps**2).sum(axis=1).argmin())])
