"""The matrix, and under it on request either the three factors that make it or its entries in symbols."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats.printed import matrix_text
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import fixed, short_angle
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.panels.readouts.symbols import SymbolMatrix
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, column, copy_button, holder, label, row
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.painting import CENTRED, font
from gimbalviz.ui.widgets.view import View


def matrix_cells(matrix: Array, digits: int, colour: str | None = None) -> list[list[Cell]]:
    return [[Cell(fixed(entry, digits), colour) for entry in line] for line in matrix.tolist()]


def _brief(entry: float) -> str:
    """An entry of a factor, as text.

    A factor has little room, so its noughts and ones are bare, and the rest lose their leading zero.
    """
    return fixed(entry, 2).removesuffix(".00").replace("0.", ".")


def _rings_in_order(context: Context) -> range:
    """The rings in the order of their factors on screen. A transpose's factors run backwards, each turned back."""
    return range(3)[:: -1 if context.store.readings.shows_transpose else 1]


def _is_lit(context: Context, ring: int) -> bool:
    return ring == context.staging.illustration.lit_ring or context.staging.marks.pointed == Pointed("ring", ring)


class MatrixNumbers(View):
    """The matrix's nine entries. A column is a body axis, and pointing at either lights both."""

    def __init__(self, context: Context, size: float = 1.2) -> None:
        super().__init__(context)
        self._grid = NumberGrid(context, "Rotation matrix", 3, size=size, points_at=self._body_axis)
        self.setLayout(column(self._grid))

    def refresh(self) -> None:
        now, theme = self.store.readings, self.look.theme
        display = now.scene.display
        cells = matrix_cells(display.matrix(now.matrix), display.digits)
        lit = self.staging.illustration.lit_entries
        if (pointed := self.staging.marks.pointed) and pointed.kind == "body axis":
            lit = tuple((pointed.which, n) if now.shows_transpose else (n, pointed.which) for n in range(3))
        for m, n in lit:
            cells[m][n] = cells[m][n]._replace(backing=theme.lit)
        self._grid.show_cells(cells, display.digits + 3, brackets=theme.text)

    def _body_axis(self, line: int, place: int) -> Pointed:
        return Pointed("body axis", line if self.store.readings.shows_transpose else place)


class BothMatrices(View):
    """The active matrix beside the passive one, with the first row of one and the first column of the other lit."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._grids = {
            name: NumberGrid(context, f"{name} matrix", 3, size=1.05, headed=True) for name in ("Active", "Passive")
        }
        self.setLayout(
            row(*(column(label(name, "heading"), grid, spacing=1) for name, grid in self._grids.items()), spacing=16)
        )

    def refresh(self) -> None:
        theme = self.look.theme
        active = matrix_cells(self.store.readings.gimbal.pose, 2)
        active[0] = [cell._replace(backing=theme.lit) for cell in active[0]]
        passive = [list(line) for line in zip(*active, strict=True)]
        self._grids["Active"].show_cells(active, 5, list(map(Cell, ("nose", "wing", "fin"))))
        self._grids["Passive"].show_cells(passive, 5, list(map(Cell, "XYZ")))


@guarded
class _FactorName(View):
    def __init__(self, context: Context, place: int) -> None:
        super().__init__(context)
        self._place = place
        self._shown = "", "", False

    def refresh(self) -> None:
        now, ring = self.store.readings, _rings_in_order(self.context)[self._place]
        chain, scene = now.chain, now.scene
        turn = scene.angles[chain.slots[ring]] * chain.signs[ring] * (-1 if now.shows_transpose else 1)
        angle = short_angle(turn, scene.radians).removesuffix(" rad")
        text = f"{'×' if self._place else '='} R{chain.letter(ring).lower()}({angle})"
        wanted = text, self.look.theme.ring_text[ring], _is_lit(self.context, ring)
        if wanted != self._shown:
            self._shown = wanted
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(10, round(1.45 * self.look.type_size))

    def paintEvent(self, event: QPaintEvent) -> None:
        (text, colour, lit), look = self._shown, self.look
        with QPainter(self) as painter:
            if lit:
                painter.fillRect(self.rect(), QColor(colour))
            painter.setFont(font(0.9 * look.type_size, bold=True))
            painter.setPen(QColor(look.theme.panel if lit else colour))
            painter.drawText(QRectF(self.rect()), CENTRED, text)


class _Factors(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._grids = [NumberGrid(context, "Factor", 3, size=0.85, points_at=partial(self._ring, n)) for n in range(3)]
        factors = row(
            *(column(_FactorName(context, n), grid, spacing=1) for n, grid in enumerate(self._grids)), spacing=5
        )
        for place in range(3):
            factors.setStretch(place, 1)
        self.setLayout(factors)

    def refresh(self) -> None:
        now, theme = self.store.readings, self.look.theme
        for grid, ring in zip(self._grids, _rings_in_order(self.context), strict=True):
            factor, colour = now.gimbal.factors[ring], theme.ring_text[ring]
            backing = mixed(theme.panel, colour, 0.16) if _is_lit(self.context, ring) else None
            grid.setAccessibleName(f"Factor of the {RING_NAMES[ring]} ring")
            entries = (factor.T if now.shows_transpose else factor).tolist()
            # The axis's own column is only ever 0 or 1, and leaves its room to the others.
            letters = [1 if place == now.chain.axes[ring] else 4 for place in range(3)]
            cells = [[Cell(_brief(each), colour, backing) for each in line] for line in entries]
            grid.show_cells(cells, letters, brackets=colour)

    def _ring(self, place: int, *_: int) -> Pointed:
        return Pointed("ring", _rings_in_order(self.context)[place])


class MatrixPanel(View):
    def __init__(self, context: Context, lean: bool = False) -> None:
        super().__init__(context)
        self._kind = label(role="quiet")
        self._kind.setToolTip("An active matrix turns column vectors. Its transpose is passive, or turns row vectors.")
        self._factors = _Factors(context)
        self._symbols = SymbolMatrix(context)
        self._unfolded = False
        self._fold = button("Factors", "Show or hide the three rings' own matrices.", self._toggle_factors, "link")
        self._swap = button("Symbols", "Show or hide the entries as sines and cosines.", self._toggle, "link")
        tools = holder(
            row(
                self._fold,
                self._swap,
                copy_button("the matrix", lambda: matrix_text(context.store.readings)),
                spacing=0,
            )
        )
        heading = row(label("Matrix", "heading"), self._kind, STRETCH, tools, spacing=5)
        self.setLayout(column(heading, MatrixNumbers(context), self._factors, self._symbols, spacing=3))
        tools.setHidden(lean)

    def refresh(self) -> None:
        symbols = self.store.scene.display.symbols
        self._kind.setText("passive" if self.store.readings.shows_transpose else "active")
        self._factors.setHidden(symbols or not self._unfolded)
        self._symbols.setHidden(not symbols)

    def _toggle_factors(self) -> None:
        self._unfolded = self._factors.isHidden()
        self.store.edit(edits.with_display(self.store.scene, symbols=False))
        self.refresh()

    def _toggle(self) -> None:
        display = self.store.scene.display
        self.store.change(display=replace(display, symbols=not display.symbols))
