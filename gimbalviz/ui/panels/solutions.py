"""Both Euler solutions, and the reference that picks between them."""

from __future__ import annotations

from functools import partial

from gimbalviz.formats.printed import solutions_text
from gimbalviz.model import edits
from gimbalviz.model.notation import column_angle, small_angle
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.limits import within
from gimbalviz.ui.store import Store
from gimbalviz.ui.view import View
from gimbalviz.ui.widgets.angle_field import AngleField, Problem
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, column, copy_button, label, row, set_style
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid

_LOOKS_LOCKED = 0.05  # degrees: nearer than this, the rounded angles read as locked
_MODES = {"previous": "previous", "zero": "zero", "pinned": "pinned"}


class ReferenceControl(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        tip = "The angles that 'nearest' is measured from: those before your last move, zero, or ones that you type."
        self._mode = Chooser(
            "Reference", tip, _MODES, lambda mode: store.edit(edits.with_reference_mode(store.scene, mode))
        )
        problem = Problem()
        self._fields = [AngleField(f"Reference angle {n + 1}", problem, partial(self._pin, n)) for n in range(3)]
        self.setLayout(column(row(self._mode, *self._fields, spacing=3), problem))

    def refresh(self) -> None:
        scene = self.store.scene
        self._mode.select(scene.reference_mode)
        for field, angle in zip(self._fields, scene.reference, strict=True):
            field.show_angle(angle, scene.radians)

    def _pin(self, slot: int, angle: float) -> None:
        scene = self.store.scene
        self.store.edit(edits.with_pinned_reference(scene, edits.replaced(scene.reference, slot, angle)))


class SolutionsPanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._grid = NumberGrid(store, "Euler solutions", 2, headed=True)
        self._choices = [
            button(f"Solution {n + 1}", "Move the sliders to this solution.", partial(self._choose, n), "mark")
            for n in range(2)
        ]
        self._count = label(role="quiet")
        self._rows: list[Triple] = []
        table = row(column(STRETCH, *self._choices, spacing=2), self._grid, spacing=2, grow=self._grid)
        self.setLayout(
            column(
                row(label("Euler solutions", "heading"), STRETCH, copy_button("the solutions", self._text)),
                self._count,
                table,
                label("● the gimbal    ★ nearest this reference:", "quiet"),
                ReferenceControl(store),
                spacing=3,
            )
        )

    def refresh(self) -> None:
        now, theme = self.store.readings, self.store.look.theme
        scene, chain = now.scene, now.chain
        if now.locked:
            self._rows, current, nearest = [scene.angles, now.candidates[0].angles], 0, 1
            fitting = [within(scene.angles, chain, scene.limits), bool(now.nearest)]
            count = f"Infinitely many: any {now.lock_equation}"
        else:
            self._rows = [scene.display.solution(triple(solution), chain) for solution in now.solved.solutions]
            current, nearest = now.solution_index(scene.angles), now.solution_index(now.nearest or scene.angles)
            fitting = [candidate.fits for candidate in now.candidates]
            count = (
                "Two give this pose. 1 is the principal one." if all(fitting) else "✗ marks the one outside the limits."
            )
            if now.distance < _LOOKS_LOCKED and all(fitting):
                count = f"Still two: it is {small_angle(now.distance, scene.radians)} short of lock."
        self._count.setText(count if now.nearest else "✗ No solution fits the rings' limits.")
        set_style(self._count, "role", "problem" if now.locked or not now.nearest else "quiet")
        colours = [theme.ring_text[chain.ring_of(slot)] for slot in range(3)]
        backings = [theme.field if n == current else None for n in range(2)]
        cells = [
            [
                Cell(column_angle(angle, scene.radians, scene.display.digits), colours[n], backing)
                for n, angle in enumerate(angles)
            ]
            for angles, backing in zip(self._rows, backings, strict=True)
        ]
        self._grid.show_cells(
            cells,
            scene.display.digits + 4,
            [Cell(name, colour) for name, colour in zip(chain.names, colours, strict=True)],
        )
        for n, choice in enumerate(self._choices):
            verdict = "✗" if not fitting[n] else "★" if n == nearest else ""
            choice.setText(f"{'∞' if now.locked else n + 1} {'●' if n == current else ''}{verdict}".strip())

    def _choose(self, index: int) -> None:
        now = self.store.readings
        # A solution's own numbers may be a whole turn outside the limits when the solution is not.
        shown = within(self._rows[index], now.chain, now.scene.limits) or now.locked or not now.candidates[index].fits
        self.store.edit(edits.with_angles(now.scene, self._rows[index] if shown else now.candidates[index].angles))

    def _text(self) -> str:
        return solutions_text(self.store.readings, self._rows)
