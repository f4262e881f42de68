"""The matrix in symbols. Nearing lock the entries that vanish fade, and at lock one sum or difference is left."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.model.readouts.symbols import Entry, pose_at_lock, pose_in_symbols, vanishing
from gimbalviz.stage.theme import Theme, mixed
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.number_grid import paint_brackets
from gimbalviz.ui.widgets.painting import font
from gimbalviz.ui.widgets.view import View

_SUBSCRIPTS = "₁₂₃"
_FADE_FROM = 30.0  # degrees from lock
_LINE = 1.45


class ColouredText(NamedTuple):
    text: str
    colour: str


@guarded
class SymbolMatrix(View):
    def __init__(self, context: Context, size: float = 1.0, boxed: bool = False) -> None:
        super().__init__(context)
        described(self, "Matrix in symbols", "Each entry as sines and cosines of the three angles.")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._size = size
        self._boxed = boxed  # the entries that vanish
        self.cells: list[list[list[ColouredText]]] = []
        self._key: list[ColouredText] = []

    def refresh(self) -> None:
        now, theme = self.store.readings, self.look.theme
        cells, key = _at_lock(now, theme) if now.locked else _in_general(now, theme)
        if now.shows_transpose:
            cells = [list(line) for line in zip(*cells, strict=True)]
        if (cells, key) != (self.cells, self._key):
            self.cells, self._key = cells, key
            self.setAccessibleDescription("; ".join(", ".join(map(_text, line)) for line in [*cells, [key]]))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(10, round((3 * _LINE + 1.35) * self._size * self.look.type_size))

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.cells:
            return
        em, room = self.look.type_size, self.width() - 12
        line = _LINE * self._size * em
        widths = [max(_width(cells[n], 100) for cells in self.cells) / 100 + 0.9 for n in range(3)]
        pixels = int(min(self._size * em, room / sum(widths)))
        with QPainter(self) as painter:
            paint_brackets(painter, QRectF(0, 0, self.width(), 3 * line), self.look.theme.text)
            for m, cells in enumerate(self.cells):
                for n, runs in enumerate(cells):
                    middle = 6 + room * (sum(widths[:n]) + widths[n] / 2) / sum(widths)
                    _paint(painter, runs, QPointF(middle, (m + 0.5) * line), pixels)
                    if self._boxed and self._vanishes(m, n):
                        across = _width(runs, pixels) + 0.4 * em
                        painter.setPen(QColor(self.look.theme.lock))
                        painter.drawRect(QRectF(middle - across / 2, (m + 0.08) * line, across, 0.84 * line))
            small = int(min(0.92 * self._size * em, 100 * room / _width(self._key, 100)))
            _paint(painter, self._key, QPointF(self.width() / 2, 3 * line + 0.7 * self._size * em), small)

    def _vanishes(self, line: int, place: int) -> bool:
        now = self.store.readings
        entries = pose_in_symbols(now.chain)
        entry = entries[place][line] if now.shows_transpose else entries[line][place]
        return all(vanishing(now.chain) in term.factors for term in entry)


def _in_general(now: Readings, theme: Theme) -> tuple[list[list[list[ColouredText]]], list[ColouredText]]:
    chain, zero = now.chain, vanishing(now.chain)
    colours = [theme.ring_text[chain.ring_of(slot)] for slot in range(3)]
    fade = round(0.78 * max(1 - now.distance / _FADE_FROM, 0), 2)

    def runs_of(entry: Entry) -> list[ColouredText]:
        runs = []
        for place, term in enumerate(entry):
            sign = (" − " if term.sign < 0 else " + ") if place else "−" if term.sign < 0 else ""
            runs.append(ColouredText(sign, theme.text))
            runs += [
                ColouredText(each.function[0] + _SUBSCRIPTS[each.slot], colours[each.slot]) for each in term.factors
            ]
        vanishes = all(zero in term.factors for term in entry)
        return [ColouredText(text, mixed(colour, theme.panel, fade)) for text, colour in runs] if vanishes else runs

    examples = zip(("cos", "sin", "cos"), _SUBSCRIPTS, chain.names, colours, strict=True)
    key = [
        ColouredText(f" {function[0]}{number} = {function} {name} ", colour)
        for function, number, name, colour in examples
    ]
    return [[runs_of(entry) for entry in line] for line in pose_in_symbols(chain)], key


def _at_lock(now: Readings, theme: Theme) -> tuple[list[list[list[ColouredText]]], list[ColouredText]]:
    long = len(now.lock_sum) > len("yaw − roll")
    angle = " θ" if long else f"({now.lock_sum})"

    def runs_of(entry: str) -> list[ColouredText]:
        return [ColouredText(entry + angle, theme.lock) if entry[-1].isalpha() else ColouredText(entry, theme.quiet)]

    key = f"θ = {now.lock_sum}, and nothing else is left" if long else f"Only {now.lock_sum} is left."
    return [[runs_of(entry) for entry in line] for line in pose_at_lock(now)], [ColouredText(key, theme.lock)]


def _text(runs: list[ColouredText]) -> str:
    return "".join(run.text for run in runs)


def _width(runs: list[ColouredText], pixels: int) -> float:
    return QFontMetricsF(font(pixels)).horizontalAdvance(_text(runs))


def _paint(painter: QPainter, runs: list[ColouredText], middle: QPointF, pixels: int) -> None:
    metrics = QFontMetricsF(font(pixels))
    x, baseline = middle.x() - _width(runs, pixels) / 2, middle.y() + (metrics.ascent() - metrics.descent()) / 2
    painter.setFont(font(pixels))
    for text, colour in runs:
        painter.setPen(QColor(colour))
        painter.drawText(QPointF(x, baseline), text)
        x += metrics.horizontalAdvance(text)
