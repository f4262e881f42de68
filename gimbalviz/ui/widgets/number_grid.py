"""A table of live numbers that keeps still, and whose cells can be selected and copied."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFocusEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.keys import key_name
from gimbalviz.ui.widgets.painting import RIGHT, digit_width, font

_REST_MS = 300


def paint_brackets(painter: QPainter, box: QRectF, colour: str) -> None:
    """Draw a matrix's brackets.

    Filled and set in by a pixel: at a fractional scale factor a line along the very edge is rounded away.
    """
    left, top, right, bottom = box.left() + 1, box.top() + 1, box.right() - 2, box.bottom() - 2
    for upright, serif in ((left, left), (right, right - 4)):
        for stroke in ((upright, top, 1, bottom - top + 1), (serif, top, 5, 1), (serif, bottom, 5, 1)):
            painter.fillRect(QRectF(*stroke), QColor(colour))


class Cell(NamedTuple):
    text: str
    colour: str | None = None
    backing: str | None = None


@guarded
class NumberGrid(QWidget):
    """A grid of numbers. Painted in one pass: a label for each number would cost a relayout on every frame.

    `points_at` gives what a row and column stand for on the stage. A `patient` grid waits for the pointer to rest.
    """

    def __init__(
        self,
        context: Context,
        name: str,
        rows: int,
        size: float = 1.1,
        headed: bool = False,
        points_at: Callable[[int, int], Pointed] | None = None,
        patient: bool = False,
    ) -> None:
        super().__init__()
        described(self, name, f"Drag over numbers to select them, then press {key_name('Ctrl+C')}.")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setMouseTracking(points_at is not None)
        self._context = context
        self._row_count = rows
        self._size = size
        self._headed = headed
        self._points_at = points_at
        self.cells: Sequence[Sequence[Cell]] = []
        self.headings: Sequence[Cell] = []
        self._brackets: str | None = None
        self._selection: tuple[tuple[int, int], tuple[int, int]] | None = None
        self._letters: list[int] = []
        self._pointed: Pointed | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS if patient else 0)
        self._rest.timeout.connect(lambda: context.staging.point(self._pointed))

    def show_cells(
        self,
        cells: Sequence[Sequence[Cell]],
        letters: int | Sequence[int],
        headings: Sequence[Cell] = (),
        brackets: str | None = None,
    ) -> None:
        """Show new numbers.

        `letters` is the longest text to expect, overall or by column. Type is sized for it, and so is steady.
        """
        expected = [letters] * len(cells[0]) if isinstance(letters, int) else letters
        longest = [max(least, *(len(line[n].text) for line in cells)) for n, least in enumerate(expected)]
        shown = cells, headings, brackets, longest
        if shown != (self.cells, self.headings, self._brackets, self._letters):
            self.cells, self.headings, self._brackets, self._letters = shown
            self.setAccessibleDescription("; ".join(", ".join(cell.text for cell in line) for line in cells))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(10, self._heading_height() + self._row_count * self._row_height())

    def selected_text(self) -> str:
        lines = [
            "\t".join(cell.text for n, cell in enumerate(line) if not self._selection or self._is_selected(m, n))
            for m, line in enumerate(self.cells)
        ]
        return "\n".join(filter(None, lines)).replace("−", "-")

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.cells:
            return
        theme, em = self._context.look.theme, self._context.look.type_size
        edges, height, top = self._edges(), self._row_height(), self._heading_height()
        room = (edges[-1] - edges[0]) / (sum(self._letters) + len(self._letters))  # A whole letter parts the columns.
        pixels = round(em * self._size)
        while pixels > 6 and digit_width(pixels) > room:
            pixels -= 1
        spans = [
            (left, right, min((right - left - digit_width(pixels) * letters) / 2, 2 * em))
            for (left, right), letters in zip(pairwise(edges), self._letters, strict=True)
        ]
        with QPainter(self) as painter:
            painter.setFont(font(0.92 * em, bold=True))
            for heading, (left, right, spare) in zip(self.headings, spans, strict=False):
                painter.setPen(QColor(heading.colour or theme.quiet))
                needed = painter.fontMetrics().horizontalAdvance(heading.text)
                painter.drawText(
                    QRectF(left, 0, max(right - left - spare, min(needed, right - left)), top), RIGHT, heading.text
                )
            painter.setFont(font(pixels, digits=True))
            for m, line in enumerate(self.cells):
                for n, ((text, colour, backing), (left, right, spare)) in enumerate(zip(line, spans, strict=True)):
                    above = top + m * height
                    if self._selection and self._is_selected(m, n):
                        backing = mixed(theme.panel, theme.accent, 0.25)
                    if backing:
                        painter.fillRect(QRectF(left, above, right - left, height), QColor(backing))
                    painter.setPen(QColor(colour or theme.text))
                    painter.drawText(QRectF(left, above, right - left - spare, height), RIGHT, text)
            if self._brackets:
                paint_brackets(painter, QRectF(self.rect()).adjusted(0, top, 0, 0), self._brackets)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._select(self._cell_at(event.position()), self._cell_at(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.cells:
            return
        cell = self._cell_at(event.position())
        if self._selection and event.buttons():
            self._select(self._selection[0], cell)
        if self._points_at and self._points_at(*cell) != self._pointed:
            self._pointed = self._points_at(*cell)
            self._rest.start()

    def leaveEvent(self, event: QEvent) -> None:
        self._rest.stop()
        if self._pointed:
            self._pointed = None
            self._context.staging.point(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self._select_all()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Copy as shown", self._copy)
        menu.popup(event.globalPos())

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._select_all()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._selection = None
            self.update()

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.selected_text())

    def _select_all(self) -> None:
        self._select((0, 0), self._cell_at(QPointF(self.width(), self.height())))

    def _select(self, start: tuple[int, int], end: tuple[int, int]) -> None:
        self._selection = start, end
        self.update()

    def _is_selected(self, *cell: int) -> bool:
        assert self._selection
        return all(min(a, b) <= at <= max(a, b) for at, a, b in zip(cell, *self._selection, strict=True))

    def _cell_at(self, point: QPointF) -> tuple[int, int]:
        line = (point.y() - self._heading_height()) // self._row_height()
        return min(max(int(line), 0), self._row_count - 1), sum(point.x() >= edge for edge in self._edges()[1:-1])

    def _edges(self) -> list[float]:
        inset, shares = 3 if self._brackets else 0, [0, *accumulate(letters + 1 for letters in self._letters)]
        return [inset + (self.width() - 2 * inset) * share / shares[-1] for share in shares]

    def _row_height(self) -> int:
        return round(self._context.look.type_size * self._size * 1.42)

    def _heading_height(self) -> int:
        return round(self._context.look.type_size * 1.3) if self._headed else 0
