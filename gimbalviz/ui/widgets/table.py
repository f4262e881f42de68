"""A read-only table of plain text, whose rows can be picked."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QBrush, QColor, QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QSizePolicy, QTableWidget, QTableWidgetItem

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.painting import LEFT, RIGHT, font


@guarded
class TableView(QTableWidget):
    """A table of plain text.

    `widths` are in multiples of the type size: negative for words, set left, and positive for numbers.

    A click, Enter or Space calls `action` with the row. The column `grows` takes any spare room. With `lines` it is
    just tall enough for that many rows.
    """

    def __init__(
        self,
        context: Context,
        name: str,
        tip: str,
        widths: Sequence[float],
        action: Callable[[int], object],
        grows: int = -1,
        lines: int = 0,
    ) -> None:
        super().__init__(0, len(widths))
        described(self, name, tip)
        self._context, self._widths, self._action = context, widths, action
        self.cells: Sequence[Sequence[Cell]] = []
        self._headings: Sequence[str] = ()
        self._lines = lines
        if lines:
            self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.horizontalHeader().setMinimumSectionSize(1)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().setSectionResizeMode(grows % len(widths), QHeaderView.ResizeMode.Stretch)
        self.cellClicked.connect(lambda line, _: action(line))
        context.restyled.connect(self._fit)
        self._fit()

    def show_rows(self, headings: Sequence[str], cells: Sequence[Sequence[Cell]]) -> None:
        if headings != self._headings:
            self._headings = headings
            for n, heading in enumerate(headings):
                self.setHorizontalHeaderItem(n, self._item(n, heading, heading=True))
        old, self.cells = self.cells, cells
        self.setRowCount(len(cells))
        for m, line in enumerate(cells):
            for n, cell in enumerate(line):
                before = old[m][n] if m < len(old) else None
                if before is None or before[1:] != cell[1:]:
                    item = self._item(n, cell.text)
                    item.setForeground(QColor(cell.colour or self._context.look.theme.text))
                    item.setBackground(QColor(cell.backing) if cell.backing else QBrush())
                    self.setItem(m, n, item)
                elif before.text != cell.text and (shown := self.item(m, n)):
                    shown.setText(cell.text)

    def minimumSizeHint(self) -> QSize:
        em = self._context.look.type_size
        return QSize(
            round(em * (sum(map(abs, self._widths)) + 1)), round(1.55 * em) * (self._lines or 2) + round(1.6 * em) + 2
        )

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and self.currentRow() >= 0:
            self._action(self.currentRow())
        else:
            super().keyPressEvent(event)

    def _item(self, place: int, text: str, heading: bool = False) -> QTableWidgetItem:
        item, number = QTableWidgetItem(text), self._widths[place] > 0
        item.setTextAlignment(RIGHT if number else LEFT)
        if not heading:
            item.setFont(font(0.92 * self._context.look.type_size, digits=number))
        return item

    def _fit(self) -> None:
        em = self._context.look.type_size
        self.verticalHeader().setDefaultSectionSize(round(1.55 * em))
        for n, width in enumerate(self._widths):
            self.setColumnWidth(n, round(abs(width) * em))
        cells, self.cells = self.cells, []
        self.show_rows(self._headings, cells)
        self.updateGeometry()
