"""The messages that the user has not yet dismissed."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication


class Offer(NamedTuple):
    """A button on a notice."""

    text: str
    action: Callable[[], object]


class Notice(NamedTuple):
    """A problem, or a notice with an offer, stays until it is dismissed. Other news stays for a few seconds."""

    text: str
    problem: bool = False
    offer: Offer | None = None
    topic: str = ""  # A newer notice on the same topic takes its place.

    @property
    def stays(self) -> bool:
        return self.problem or self.offer is not None


class Notices(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.waiting: list[Notice] = []

    def add(self, notice: Notice) -> None:
        kept = [each for each in self.waiting if (each.topic or each.text) != (notice.topic or notice.text)]
        self.waiting = [*kept, notice]
        self.changed.emit()

    def dismiss(self, *notices: Notice) -> None:
        self.waiting = [each for each in self.waiting if each not in notices]
        self.changed.emit()

    def dismiss_news(self) -> None:
        self.dismiss(*(each for each in self.waiting if not each.stays))


def offer_to_copy(details: str) -> Offer:
    """For a fault, whose report needs more than its message."""
    return Offer("Copy details", lambda: QGuiApplication.clipboard().setText(details))
