"""How the textbook finds the angles: eight candidates, of which two rebuild the matrix."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis.textbook import eight_candidates, entries_read, formulas
from gimbalviz.model.editing import examples
from gimbalviz.model.readouts.notation import short_angle, small_angle
from gimbalviz.model.readouts.readings import Readings, readings
from gimbalviz.model.readouts.solution_rows import angle_texts
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER
from gimbalviz.rotations.euler import compose
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.matrix import matrix_cells
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, label, set_style
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.text.remark import Remark

_COUNT = "atan2, with both entries divided by {}, picks the two that fit."
_LOCKED = "At lock the four entries under atan are all zero. 0/0 says nothing, so there are no candidates to list."


class Page(TabPage):
    question = "Why exactly two?"
    look_at = "Each formula has two answers. Of the eight sets, only two give the pose."
    look_at_lock = "Off lock there are. At lock the formulas give 0/0, and infinitely many sets fit."
    example = "Show a clear example"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._matrix = NumberGrid(context, "Entries that are read", 3, size=1.0)
        self._formulas = [label() for _ in range(3)]
        self._remark = Remark("Why two fit", 3, "quiet")
        tip = "Click a candidate to see its pose as a ghost."
        self._table = TableView(context, "Eight candidates", tip, (5.4, 5.8, 5.0, -7), self._show_candidate)
        self.key_control = self._table
        formulas = column(*self._formulas, spacing=0)
        self.setLayout(column(self._matrix, formulas, self._table, self.only_in_full(self._remark), grow=self._table))

    def show_example(self) -> None:
        self.store.show_example(examples.general(self.store.scene))
        self.aim_at_figures()

    def illustration_for(self, scene: Scene) -> Illustration:
        found = _candidates(readings(scene))
        wrong = [each for each in found if not each.fits]
        if not wrong:
            return NOTHING
        return _on_stage(scene, min(wrong, key=lambda each: abs(each.error - 100)))

    def refresh(self) -> None:
        now, theme = self.store.readings, self.look.theme
        chain, radians = now.chain, now.scene.radians
        display = now.scene.display
        as_shown = replace(chain, passive=now.shows_transpose)  # Its formulas read the matrix that is on the screen.
        cells = matrix_cells(display.matrix(now.matrix), display.digits, theme.quiet)
        for ring, entries in enumerate(entries_read(as_shown)):
            for line, place, _ in entries:
                cells[line][place] = Cell(cells[line][place].text, None, mixed(theme.panel, theme.rings[ring], 0.38))
        self._matrix.show_cells(cells, display.digits + 3, brackets=theme.text)
        for shown, ring in zip(self._formulas, (MIDDLE, OUTER, INNER), strict=True):
            shown.setText(formulas(as_shown, "π" if radians else "180°")[ring])
            set_style(shown, "ring", ring)
        divisor = f"{'sin' if chain.repeated else 'cos'}({chain.names[chain.middle]})"
        self._remark.say(_LOCKED if now.locked else _COUNT.format(divisor))

        rows = []
        for candidate in _candidates(now):
            angles, error, fits = candidate
            texts = [*angle_texts(now, angles, 3), " ✓ the pose" if fits else f" ✗ {_off(error, radians)} off"]
            on_stage = self.staging.illustration.caption == _caption(now.scene, candidate)
            backing = theme.lit if on_stage else theme.field if fits else None
            rows.append([Cell(text, None if fits else theme.quiet, backing) for text in texts])
        self._table.show_rows((*chain.names, " gives"), rows)

    def _show_candidate(self, index: int) -> None:
        self.staging.show(_on_stage(self.store.scene, _candidates(self.store.readings)[index]))


class _Candidate(NamedTuple):
    angles: Triple
    error: float
    fits: bool


@lru_cache(maxsize=1)
def _candidates(now: Readings) -> list[_Candidate]:
    if now.locked:
        return []
    angles = eight_candidates(now.matrix, now.chain)
    # So near lock asin has lost the digits that tell its two values apart.
    angles[:, now.chain.middle] = now.solved.solutions[np.arange(8) >> (2 - now.chain.middle) & 1, now.chain.middle]
    errors = angle_between(compose(angles, now.chain), now.gimbal.pose)
    best = np.argsort(errors)[:2]
    return [
        _Candidate(now.scene.display.solution(triple(each), now.chain), float(errors[n]), n in best)
        for n, each in enumerate(angles)
    ]


def _off(error: float, radians: bool) -> str:
    return short_angle(round(error), radians) if error >= 1 else small_angle(error, radians)


def _on_stage(scene: Scene, candidate: _Candidate) -> Illustration:
    angles, error, fits = candidate
    verdict = "the same pose" if fits else f"{_off(error, scene.radians)} off"
    pose = compose(np.array(angles), scene.chain)
    lineup = (
        Figure(readings(scene).gimbal.pose, "the pose to match", "on the sliders"),
        Figure(pose, "a right candidate" if fits else "a wrong candidate", verdict, 1 if fits else 2),
    )
    detail = "One of eight sets of angles that the formulas offer."
    return Illustration(lineup=lineup, caption=_caption(scene, candidate), detail=detail)


def _caption(scene: Scene, candidate: _Candidate) -> str:
    return f"Candidate {', '.join(angle_texts(readings(scene), candidate.angles, 3))}"
