"""The likely readings of some input, as small pictures to pick from."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QToolButton, QWidget

from gimbalviz.formats import KIND_TITLES
from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.compose import contact_strip
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.tools.table import TOOLS
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import described

MOST_CARDS = 4
_SIDE = 5.5  # of a picture, in type sizes
_LETTERS = 21  # across a card


class Card(NamedTuple):
    name: str
    detail: str
    pose: Array | None  # None where a picture would not tell the readings apart


class ReadingCards(QWidget):
    def __init__(self, context: Context, picked: Callable[[int], object], in_a_row: int = 2) -> None:
        super().__init__()
        self._context = context
        self._in_a_row = in_a_row
        self._offscreen: OffscreenRenderer | None = None
        self._cards: Sequence[Card] = ()
        self._buttons = [described(QToolButton(), f"Reading {n + 1}", "Take it this way.") for n in range(MOST_CARDS)]
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for n, each in enumerate(self._buttons):
            each.setProperty("role", "card")
            each.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            each.clicked.connect(partial(lambda n, *_: picked(n), n))
            grid.addWidget(each, *divmod(n, in_a_row))
        context.restyled.connect(self._draw)
        self.hide()

    def show_cards(self, cards: Sequence[Card]) -> None:
        self._cards = cards[:MOST_CARDS]
        self.setVisible(bool(cards))
        self._draw()

    def _draw(self) -> None:
        for n, each in enumerate(self._buttons):
            each.setVisible(n < len(self._cards))
        if not self._cards:
            return
        side = round((_SIDE if self._in_a_row == 2 else 0.8 * _SIDE) * self._context.look.type_size)
        for each, card, icon in zip(self._buttons, self._cards, self._icons(side), strict=False):
            name = _on_two_lines(_in_words(card.name))
            each.setAccessibleDescription(card.name)
            each.setIcon(icon)
            each.setIconSize(QSize(0, 0) if icon.isNull() else QSize(side, side))
            text = f"{name}\n{card.detail}" if card.detail or "\n" not in name else name
            each.setText(text.replace("&", "&&"))

    def _icons(self, side: int) -> list[QIcon]:
        poses = [card.pose for card in self._cards if card.pose is not None]
        if len(poses) < len(self._cards):
            return [QIcon()] * len(self._cards)
        pixels = round(side * self.devicePixelRatioF())
        picture = contact_strip(self._context.store.scene, np.array(poses), self._context.look.theme, pixels)
        self._offscreen = self._offscreen or OffscreenRenderer(self)
        strip = QPixmap.fromImage(self._offscreen.image_of(picture))
        return [QIcon(strip.copy(n * pixels, 0, pixels, pixels)) for n in range(len(poses))]


def _on_two_lines(name: str) -> str:
    """A long path such as /tf:base_link.left_wheel is parted between its words."""
    if len(name) > _LETTERS and " " not in name:
        name = re.sub(rf"^.{{1,{_LETTERS - 1}}}[/:._]", r"\g<0> ", name)
    return "\n".join(textwrap.wrap(name, _LETTERS, max_lines=2, placeholder="…"))


def _in_words(name: str) -> str:
    """A reading is named by the options that give it. Each kind of numbers and each tool gets its own title."""
    titles = KIND_TITLES | {key: tool.title for key, tool in TOOLS.items()}
    return ", ".join(titles.get(part, part) for part in name.split(", "))
