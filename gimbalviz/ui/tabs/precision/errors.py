"""Five extraction methods, and how each fares near lock."""

from __future__ import annotations

import math

import numpy as np

from gimbalviz.analysis.extraction import METHODS
from gimbalviz.analysis.precision import Case, Sweep, sweep
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import column_angle, small_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.euler import compose
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.background_result import BackgroundResult
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.tabs.precision.error_plot import ErrorPlot, method_looks
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, Segments, button, column, holder, label, row, seed_box
from gimbalviz.ui.widgets.legend import Entry, Legend
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.status_line import StatusLine
from gimbalviz.ui.widgets.table import Table

_MOST_TELLING = "hold reference"
_DTYPES = {name: (name, f"Do all the arithmetic in {name}.") for name in ("float32", "float64")}
_NOISES = {0.0: "none"} | {10.0**-power: f"1e−{power}" for power in (14, 12, 10, 8, 7, 6, 5, 4, 3)}


class Page(TabPage):
    question = "Why do libraries go wrong near lock?"
    look_at = "Five formulas turn a matrix into angles. Toward lock, on the plot's left, all but one go wrong."
    example = "Put the worst case in the gimbal"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._dtype = "float32"
        self._sweep: Sweep | None = None
        self._case: Case | None = None
        self._dtypes = Segments("Arithmetic", _DTYPES, self._choose_dtype)
        self._noise = Chooser(
            "Noise", "Added to each entry of the matrix, beyond its rounding.", _NOISES, lambda _: store.announce()
        )
        self._seed = seed_box(store.announce)
        self._plot, self._legend = ErrorPlot(store, self._pick), Legend(store, "Worst errors", columns=2, rows=3)
        self._method = Chooser(
            "Worst case of",
            "Put a method's worst case on the stage.",
            {name: name for name in METHODS},
            self._pick_worst,
        )
        self._table = Table(
            store,
            "The case",
            "The true angles, and those returned.",
            (-4.6, 5.8, 5.8, 5.8),
            lambda _: self._stage(),
            grows=0,
            lines=2,
        )
        self._verdict = StatusLine("How far off")
        self._noise.set_letters(4)
        seed = row(STRETCH, label("Seed", "quiet"), self._seed)
        controls = holder(column(row(self._dtypes, label("Noise", "quiet"), self._noise, grow=self._noise), seed))
        stage = button("On stage", "Show this case: the truth solid, the result as a ghost.", self._stage)
        self._method.set_letters(5)
        self.key_control = stage
        chosen = row(self._method, stage, grow=self._method)
        case = self.extra(holder(column(self._table, self._verdict, spacing=1)))
        self.setLayout(column(self._plot, self._legend, chosen, case, self.extra(controls), grow=self._plot))
        store.restyled.connect(self._draw)
        self._background = BackgroundResult(
            self,
            lambda: (store.scene.convention, self._dtype, self._noise.value, self._seed.value()),
            lambda settings, progress: sweep(*settings, progress),
        )

    def refresh(self) -> None:
        self._dtypes.select(self._dtype)
        if self._background.answer and self._background.answer is not self._sweep:
            self._swept(self._background.answer)
        self._describe()

    def show_example(self) -> None:
        self._pick_worst(_MOST_TELLING)

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        result = self._background.answer
        if not (untouched and result and result.convention == scene.convention):
            return NOTHING
        place = _worst_place(result, _MOST_TELLING)
        case = result.case(_MOST_TELLING, place)
        trial = int(np.abs(result.true[place] - case.true).sum(axis=1).argmin())
        true = compose(np.array(case.true), scene.chain)
        lineup = [Figure(true, "the true pose", series=1)]
        for series, method in ((2, _MOST_TELLING), (1, "compensated")):
            pose = compose(result.returned[method][place, trial], scene.chain)
            away = small_angle(float(angle_between(true, pose)), scene.radians)
            lineup.append(Figure(pose, method, f"{away} off", series))
        caption, detail = "One matrix, read by two of the five", f"An example, {case.distance:.0e} rad from lock"
        return Illustration(lineup=tuple(lineup), caption=caption, detail=detail, apart_from_sliders=True)

    def _choose_dtype(self, dtype: str) -> None:
        self._dtype = dtype
        self.store.announce()

    def _swept(self, result: Sweep) -> None:
        method, self._sweep = self._case.method if self._case else _MOST_TELLING, result
        self._case = result.case(method, _worst_place(result, method))
        self._draw()
        self._describe()

    def _draw(self) -> None:
        if self._sweep:
            self._plot.show_sweep(self._sweep)
            looks = method_looks(self.store.look.theme)
            worst = {name: self._sweep.worst(name)[_worst_place(self._sweep, name)] for name in METHODS}
            entries = [Entry(name.split()[0], f"{worst[name]:.0e}", *looks[name]) for name in METHODS]
            self._legend.show_entries(entries)
            self._plot.mark(self._case)

    def _pick(self, method: str, place: int, failed: bool) -> None:
        if self._sweep:
            self._case = self._sweep.case(method, place, failed)
            self._plot.mark(self._case)
            self._stage()

    def _pick_worst(self, method: str) -> None:
        if self._sweep:
            self._pick(method, _worst_place(self._sweep, method), False)

    def _describe(self) -> None:
        if not (self._case and self._sweep):
            return
        case, chain, radians = self._case, chain_of(self._sweep.convention), self.store.scene.radians
        self._method.select(case.method)
        rows = [
            [name, *("NaN" if math.isnan(angle) else column_angle(angle, radians, 4) for angle in angles)]
            for name, angles in (("true", case.true), ("returned", case.returned))
        ]
        self._table.show_rows(("", *chain.names), [list(map(Cell, texts)) for texts in rows])
        self._verdict.say(self._outcome(case))

    def _outcome(self, case: Case) -> str:
        assert self._sweep
        if math.isnan(case.error):
            return "It failed: the result is NaN."
        away = float(angle_between(*compose(np.array([case.true, case.returned]), chain_of(self._sweep.convention))))
        return f"The returned pose is {small_angle(away, self.store.scene.radians)} from the true one."

    def _stage(self) -> None:
        case, scene = self._case, self.store.scene
        if case and self._sweep and self._sweep.convention == scene.convention:
            ghosts = (
                () if math.isnan(case.error) else (Figure(compose(np.array(case.returned), scene.chain), "returned"),)
            )
            illustration = Illustration(
                ghosts,
                caption=f"The {case.method} method, {case.distance:.0e} rad from lock",
                detail=self._outcome(case),
            )
            self.store.edit(edits.with_angles(scene, case.true), illustration)


def _worst_place(result: Sweep, method: str) -> int:
    return int(np.nan_to_num(result.worst(method)).argmax())
