"""The matrix, and the three factors that make it."""

from __future__ import annotations

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from gimbalviz.formats.printed import matrix_text
from gimbalviz.model.notation import fixed, short_angle
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.ui.store import Store
from gimbalviz.ui.view import View
from gimbalviz.ui.widgets.basics import STRETCH, column, copy_button, label, row
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.painting import CENTRED, font


def matrix_cells(matrix: Array, digits: int, colour: str | None = None) -> list[list[Cell]]:
    return [[Cell(fixed(entry, digits), colour) for entry in line] for line in matrix.tolist()]


class FactorNames(View):
    def minimumSizeHint(self) -> QSize:
        return QSize(100, round(1.5 * self.store.look.type_size))

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, look = self.store.scene, self.store.look
        chain, width = scene.chain, self.width() / 3
        with QPainter(self) as painter:
            painter.setFont(font(look.type_size, bold=True))
            for ring, slot in enumerate(chain.slots):
                angle = short_angle(scene.angles[slot] * chain.signs[ring], scene.radians).removesuffix(" rad")
                text = f"{'×' if ring else '='} R{chain.letter(ring).lower()}({angle})"
                painter.setPen(QColor(look.theme.ring_text[ring]))
                painter.drawText(QRectF(ring * width, 0, width, self.height()), CENTRED, text)


class MatrixPanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._matrix = NumberGrid(store, "Rotation matrix", 3, size=1.2)
        self._factors = [NumberGrid(store, f"Factor of the {name} ring", 3, size=0.8) for name in RING_NAMES]
        self._kind = label("active, on column vectors", "quiet")
        copy = copy_button("the matrix", lambda: matrix_text(store.readings.matrix))
        heading = row(label("Matrix", "heading"), self._kind, STRETCH, copy)
        self.setLayout(column(heading, self._matrix, FactorNames(store), row(*self._factors, spacing=4), spacing=3))

    def refresh(self) -> None:
        now, theme = self.store.readings, self.store.look.theme
        self._matrix.show_cells(matrix_cells(now.matrix, 3), 6, brackets=theme.text)
        for grid, factor, colour in zip(self._factors, now.gimbal.factors, theme.ring_text, strict=True):
            grid.show_cells(matrix_cells(factor, 2, colour), 5, brackets=colour)
