"""A run's ring speeds against their limits, and its error."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gimbalviz.analysis.motors import Run
from gimbalviz.model.readouts.notation import in_unit, short_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Triple
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, label
from gimbalviz.ui.widgets.plot import Curve, stacked

_IDEAL = "The motors are ideal: a top speed, and no inertia."


class MotorPlots(QWidget):
    def __init__(self, context: Context, seek: Callable[[float], object]) -> None:
        super().__init__()
        self._context = context
        self._speeds, self._errors = stacked(context, ("Ring speeds", "Error"), seek)
        self._plotted: object = None
        plots = column(self._speeds, self._errors, spacing=0)
        self.setLayout(column(plots, label(_IDEAL, "quiet", wrap=True), spacing=1, grow=plots))

    def show_runs(self, scene: Scene, runs: dict[str, Run], top_speeds: Triple, time: float | None) -> None:
        """Plot the runs, with the cursor at a time.

        One run shows each ring's speed. Two show each one's fastest ring.
        """
        wanted = runs, scene.radians, self._context.look
        if wanted != self._plotted:
            self._plotted = wanted
            self._plot(scene, runs, top_speeds)
        for plot in (self._speeds, self._errors):
            plot.show_cursor(time)

    def _plot(self, scene: Scene, runs: dict[str, Run], top_speeds: Triple) -> None:
        theme, chain, first = self._context.look.theme, scene.chain, next(iter(runs.values()))
        scale, unit = in_unit(1.0, scene.radians), "rad" if scene.radians else "deg"
        if len(runs) == 1:
            key = {name: theme.ring_text[chain.ring_of(slot)] for slot, name in enumerate(chain.names)}
            speeds, colours = list(np.abs(first.speeds).T), [theme.lock]
        else:
            colours = [theme.series[2], theme.series[1]]
            key = dict(zip(runs, colours, strict=True))
            speeds = [np.abs(run.speeds).max(axis=1) for run in runs.values()]
        curves = [
            Curve(values, colour, width) for values, colour, width in zip(speeds, key.values(), (4, 2, 2), strict=False)
        ]
        limits = [Curve(0 * first.times + top, theme.quiet, 1, Qt.PenStyle.DashLine) for top in set(top_speeds)]
        self._speeds.show_title(f"Speed and its limit ({unit}/s)", key)
        self._speeds.show_curves(first.times, [*curves, *limits], scale)
        worst = " and ".join(short_angle(run.errors.max(), scene.radians) for run in runs.values())
        self._errors.show_title(f"Error ({unit}) against seconds: at worst {worst}")
        self._errors.setAccessibleDescription(worst)
        self._errors.show_curves(
            first.times, [Curve(run.errors, colour) for run, colour in zip(runs.values(), colours, strict=True)], scale
        )
