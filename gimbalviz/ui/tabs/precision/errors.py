"""Five extraction methods, and how each fares near lock."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis.extraction import METHODS
from gimbalviz.analysis.precision import Case, Sweep, sweep
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import column_angle, small_angle, tiny
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.euler import compose
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.background_result import BackgroundResult
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.precision.error_plot import ErrorPlot, method_looks
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, Segments, button, column, holder, label, row, seed_box
from gimbalviz.ui.widgets.legend import Legend, LegendEntry
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import TableView

_MOST_TELLING, _BEST = "hold reference", "compensated"
_DTYPES = {name: (name, f"Do all the arithmetic in {name}.") for name in ("float32", "float64")}
_NOISES = {0.0: "none"} | {10.0**-power: f"1e−{power}" for power in (14, 12, 10, 8, 7, 6, 5, 4, 3)}


class _Choice(NamedTuple):
    """A point of one sweep. In any other sweep it stands for the method's worst."""

    method: str
    place: int = 0
    failed: bool = False
    of_sweep: Sweep | None = None


class Page(TabPage):
    question = "Why do libraries go wrong near lock?"
    look_at = "Five formulas turn a matrix into angles. Toward lock, on the plot's left, all but one go wrong."
    example = "Show the worst case"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._dtype = "float32"
        self._choice = _Choice(_MOST_TELLING)
        self._drawn: object = None
        self._dtypes = Segments("Arithmetic", _DTYPES, self._choose_dtype)
        self._noise = Chooser(
            "Noise", "Added to each entry of the matrix, beyond its rounding.", _NOISES, lambda _: self.store.announce()
        )
        self._seed = seed_box(self.store.announce)
        self._plot, self._legend = ErrorPlot(context, self._pick), Legend(context, "Worst errors", columns=2, rows=3)
        self._method = Chooser(
            "Worst case of",
            "Put a method's worst case on the stage.",
            {name: name for name in METHODS},
            self._pick_worst,
        )
        self._table = TableView(
            context,
            "The case",
            "The true angles, and those returned.",
            (-4.6, 5.8, 5.8, 5.8),
            lambda _: None,
            grows=0,
            lines=2,
        )
        self._noise.set_letters(4)
        seed = row(STRETCH, label("Seed", "quiet"), self._seed)
        controls = holder(column(row(self._dtypes, label("Noise", "quiet"), self._noise, grow=self._noise), seed))
        stage = button("On stage", "Show this case as an example.", lambda: self._show(self._choice))
        self._method.set_letters(5)
        self.key_control = stage
        chosen = row(self._method, stage, grow=self._method)
        case = self.only_in_full(self._table)
        self.setLayout(column(self._plot, self._legend, chosen, case, self.not_in_lessons(controls), grow=self._plot))
        self.store.edited.connect(self._follow_the_case)
        self._background = BackgroundResult(
            context,
            self,
            lambda: (self.store.scene.convention, self._dtype, self._noise.value, self._seed.value()),
            lambda settings, progress: sweep(*settings, progress),
        )

    def refresh(self) -> None:
        self._dtypes.select(self._dtype)
        self._method.select(self._choice.method)
        result, case = self._background.answer, self._case_on_stage()
        if (result, self.look) != self._drawn:
            self._drawn = result, self.look
            self._draw(result)
        self._plot.mark(case)
        radians, named = self.store.scene.radians, (("true", case.true), ("returned", case.returned)) if case else ()
        rows = [
            [name, *("NaN" if math.isnan(angle) else column_angle(angle, radians, 4) for angle in angles)]
            for name, angles in named
        ]
        self._table.show_rows(("", *self.store.scene.chain.names), [list(map(Cell, texts)) for texts in rows])

    def show_example(self) -> None:
        self._pick_worst(_MOST_TELLING)

    def illustration_for(self, scene: Scene) -> Illustration:
        """The case's true pose, beside what its method and the compensated one make of it."""
        result, case = self._background.answer, self._case_on_stage()
        if not (result and case):
            return NOTHING
        place = int(result.distances.searchsorted(case.distance))
        trial = int(np.abs(result.true[place] - case.true).sum(axis=1).argmin())
        true = readings(scene).gimbal.pose
        lineup = [Figure(true, "the true pose", "on the sliders")]
        for method in dict.fromkeys((case.method, _BEST)):
            returned, series = result.returned[method][place, trial], 1 if method == _BEST else 2
            if np.isnan(returned).any():
                lineup.append(Figure(true, f"{method} method", "no pose: it gave NaN", series, pending=True))
            else:
                pose = compose(returned, scene.chain)
                away = small_angle(float(angle_between(true, pose)), scene.radians)
                lineup.append(Figure(pose, f"{method} method", f"{away} off", series))
        detail = f"The pose is {tiny(case.distance)} rad from lock."
        return Illustration(
            lineup=tuple(lineup), caption="Do the angles that are found give the pose back?", detail=detail
        )

    def _case(self) -> Case | None:
        """The one that is chosen, once the sweep is there."""
        if not (result := self._background.answer):
            return None
        method, place, failed, of_sweep = self._choice
        if of_sweep is not result:
            return result.case(method, _worst_place(result, method))
        return result.case(method, place, failed)

    def _case_on_stage(self) -> Case | None:
        case = self._case()
        return case if case and case.true == self.store.scene.angles else None

    def _follow_the_case(self) -> None:
        """An example that has not been touched is always the chosen case, which takes a moment to find."""
        example = self.store.workspace.example
        if self.isVisible() and example and not example.history.can_undo and (case := self._case()):
            example.history.rewrite(lambda scene: edits.placed_at(scene, case.true))

    def _choose_dtype(self, dtype: str) -> None:
        self._dtype = dtype
        self.store.announce()

    def _draw(self, result: Sweep | None) -> None:
        if not result:
            self._plot.clear()
            self._legend.show_entries([])
            return
        self._plot.show_sweep(result)
        looks, worst = (
            method_looks(self.look.theme),
            {name: result.worst(name)[_worst_place(result, name)] for name in METHODS},
        )
        self._legend.show_entries([LegendEntry(name.split()[0], _brief(worst[name]), *looks[name]) for name in METHODS])

    def _pick(self, method: str, place: int, failed: bool) -> None:
        self._show(_Choice(method, place, failed, self._background.answer))

    def _pick_worst(self, method: str) -> None:
        self._show(_Choice(method))

    def _show(self, choice: _Choice) -> None:
        self._choice, scene = choice, self.store.scene
        case = self._case()
        self.store.show_example(examples.at_angles(scene, case.true) if case else examples.near_lock(scene))


def _worst_place(result: Sweep, method: str) -> int:
    return int(np.nan_to_num(result.worst(method)).argmax())


def _brief(error: float) -> str:
    """To one digit, as the plot's axis is marked."""
    return f"{error:.1g}" if error >= 0.01 else f"{error:.0e}".replace("e-0", "e-")
