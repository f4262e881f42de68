"""Both Euler solutions, and the reference that picks between them."""

from __future__ import annotations

from functools import partial
from typing import Any

from gimbalviz.formats.printed import solutions_text
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import short_angles, small_angle
from gimbalviz.model.readouts.solution_rows import angle_texts, solution_rows
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, column, copy_button, holder, label, row, set_style
from gimbalviz.ui.widgets.fields.angle_field import AngleField
from gimbalviz.ui.widgets.fields.angle_slider import AngleSlider, Dial
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.text.bubble import Problem
from gimbalviz.ui.widgets.text.status_line import StatusLine
from gimbalviz.ui.widgets.view import View

_LOOKS_LOCKED = 0.05  # degrees: nearer than this, the rounded angles read as locked
_MODES = {"previous": "previous", "zero": "zero", "pinned": "pinned"}


class ReferenceControl(View):
    """The reference's mode and its three angles, in a line or else each with a slider."""

    def __init__(self, context: Context, with_sliders: bool = False) -> None:
        super().__init__(context)
        tip = "The angles that 'nearest' is measured from: those before your last move, zero, or ones that you type."
        self._mode = Chooser("Reference", tip, _MODES, self._choose)
        problem = Problem()
        self._fields = [AngleField(f"Reference angle {n + 1}", problem, partial(self._pin, n)) for n in range(3)]
        self._sliders = [
            AngleSlider(context, f"Reference slider {n + 1}", partial(self._pin, n), with_scale=False)
            for n in range(3 * with_sliders)
        ]
        if with_sliders:
            lines = [row(slider, field, grow=slider) for slider, field in zip(self._sliders, self._fields, strict=True)]
            self.setLayout(column(row(label("Reference", "heading"), STRETCH, self._mode), *lines, problem, spacing=1))
        else:
            self.setLayout(column(row(self._mode, *self._fields, spacing=3), problem, spacing=0))

    def refresh(self) -> None:
        scene = self.store.scene
        self._mode.select(scene.reference_mode)
        for field, angle in zip(self._fields, scene.reference, strict=True):
            field.show_angle(angle, scene.radians)
        for slot, slider in enumerate(self._sliders):
            slider.show_dial(
                Dial(scene.reference[slot], self.look.theme.rings[scene.chain.ring_of(slot)], scene.radians)
            )

    def _choose(self, mode: Any) -> None:
        self.store.edit(edits.with_reference_mode(self.store.scene, mode))

    def _pin(self, slot: int, angle: float) -> None:
        scene = self.store.scene
        self.store.edit(edits.with_pinned_reference(scene, edits.replaced(scene.reference, slot, angle)))


class SolutionRows(View):
    """The two rows of angles. Pointing at a row shows that solution on the stage, and its button goes there."""

    def __init__(self, context: Context, buttons: bool = True) -> None:
        super().__init__(context)
        self._grid = NumberGrid(context, "Euler solutions", 2, headed=True, points_at=self._solution, patient=True)
        self._choices = [
            button(f"Solution {n + 1}", "Move the sliders to this solution.", partial(self._choose, n), "mark")
            for n in range(2)
        ]
        marks = holder(column(STRETCH, *self._choices, spacing=2))
        self.setLayout(row(marks, self._grid, spacing=2, grow=self._grid))
        marks.setHidden(not buttons)

    def refresh(self) -> None:
        now, theme, pointed = self.store.readings, self.look.theme, self.staging.marks.pointed
        chain, rows = now.chain, solution_rows(now)
        colours = [theme.ring_text[chain.ring_of(slot)] for slot in range(3)]
        cells = []
        for n, (each, choice) in enumerate(zip(rows, self._choices, strict=True)):
            backing = theme.lit if pointed == Pointed("solution", n) else theme.field if each.own else None
            texts = angle_texts(now, each.shown, now.scene.display.digits)
            cells.append([Cell(text, colour, backing) for text, colour in zip(texts, colours, strict=True)])
            verdict = "✗" if not each.fits else "★" if each.nearest else ""
            choice.setText(f"{'∞' if now.locked else n + 1} {'●' if each.own else ''}{verdict}".strip())
        headings = [Cell(name, colour) for name, colour in zip(chain.names, colours, strict=True)]
        self._grid.show_cells(cells, now.scene.display.digits + 4, headings)

    def _solution(self, line: int, _: int) -> Pointed:
        return Pointed("solution", line)

    def _choose(self, index: int) -> None:
        self.store.edit(edits.with_angles(self.store.scene, solution_rows(self.store.readings)[index].target))


class SolutionsPanel(View):
    def __init__(self, context: Context, lean: bool = False) -> None:
        super().__init__(context)
        self._title = label("Euler solutions", "heading")
        self._count = StatusLine("How many solutions")
        self._key = StatusLine("Key to the marks")
        copy, reference = copy_button("the solutions", self._text), ReferenceControl(context)
        tip = "Show or hide the angles that ★ is measured from."
        fold = button("Reference…", tip, lambda: reference.setHidden(not reference.isHidden()), "link")
        heading = row(self._title, STRETCH, fold, copy, spacing=0)
        self.setLayout(column(heading, self._count, SolutionRows(context), self._key, reference, spacing=3))
        reference.hide()
        for widget in (copy, fold):
            widget.setHidden(lean)

    def refresh(self) -> None:
        now = self.store.readings
        radians, rows = now.scene.radians, solution_rows(now)
        if not now.nearest:
            count = "✗ No solution fits the rings' limits."
        elif now.locked:
            count = f"Any {now.lock_equation}"
        elif not all(each.fits for each in rows):
            count = "✗ marks the one outside the limits."
        elif now.distance < _LOOKS_LOCKED:
            count = f"Still two: it is {small_angle(now.distance, radians)} short of lock."
        elif any(each.whole_turns for each in rows):
            count = "Two give this pose. ★ keeps its whole turns."
        else:
            count = "Two give this pose. 1 is the principal one."
        self._title.setText("Infinitely many solutions" if now.locked else "Euler solutions")
        self._count.say(count)
        set_style(self._count, "role", "problem" if now.locked or not now.nearest else "quiet")
        elsewhere = [each.target for each in rows if each.nearest and each.goes_elsewhere]
        nearest = f"goes to {short_angles(elsewhere[0], radians)}" if elsewhere else "nearest the reference"
        self._key.say(f"● the gimbal    ★ {nearest}")

    def _text(self) -> str:
        return solutions_text(self.store.readings, [each.shown for each in solution_rows(self.store.readings)])
