"""The dialogs that ask how a picture or a film is to be saved."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import astuple
from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from gimbalviz.formats import LARGEST_GIF, LARGEST_PNG, SMALLEST_PICTURE, films
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.ui.export.pictures import Extras
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, check_box, number_box, row

# Each kind's name, and the size that it starts with.
_KINDS = {".gif": ("GIF", QSize(800, 600)), ".mp4": ("MP4, for slides", QSize(*films.LARGEST_MP4))}


class PictureRequest(NamedTuple):
    size: QSize
    extras: Extras
    crop: bool


class FilmRequest(NamedTuple):
    size: QSize
    extras: Extras
    clip: str
    suffix: str
    rate: int


class _Dialog(QDialog):
    def __init__(self, window: QWidget, title: str, size: QSize, largest: int, extras: Extras) -> None:
        super().__init__(window)
        self.setWindowTitle(title)
        self.form = QFormLayout(self)
        self._sides = [
            number_box(name, "In pixels.", (SMALLEST_PICTURE, largest), value, lambda: None, " px")
            for name, value in (("Width", size.width()), ("Height", size.height()))
        ]
        for side in self._sides:
            self.form.addRow(side.accessibleName(), side)
        names = "angles", "convention", "strip chart"
        self._boxes = [check_box(name, "Under the stage.", lambda _: None) for name in names]
        for box, checked in zip(self._boxes, astuple(extras), strict=True):
            box.setChecked(checked)
        self.form.addRow("With the", row(*self._boxes, spacing=12))

    def show_size(self, size: QSize) -> None:
        for side, value in zip(self._sides, (size.width(), size.height()), strict=True):
            side.setValue(value)

    def answers(self, check: Callable[[QSize], None] = lambda _: None) -> tuple[QSize, Extras] | None:
        """Shows the dialog. None if it is cancelled. It stays open while `check` refuses the size."""

        def accept_if_possible() -> None:
            try:
                check(self._size())
            except ValueError as refusal:
                dialogs.ask(self, sentence(refusal))
            else:
                self.accept()

        save = button("Save…", "Choose the file.", accept_if_possible, "main")
        self.form.addRow(row(STRETCH, button("Cancel", "Save nothing.", self.reject), save))
        save.setDefault(True)
        accepted = self.exec()
        self.deleteLater()
        return (self._size(), Extras(*(box.isChecked() for box in self._boxes))) if accepted else None

    def _size(self) -> QSize:
        for side in self._sides:
            side.interpretText()
        return QSize(*(side.value() for side in self._sides))


def ask_about_picture(window: QWidget, extras: Extras) -> PictureRequest | None:
    dialog = _Dialog(window, "Save a picture", QSize(1920, 1080), LARGEST_PNG, extras)
    crop = check_box("Crop to the figures", "Cut off the empty edges, so it may be smaller than asked.", lambda _: None)
    crop.setChecked(True)
    dialog.form.addRow(crop)
    answers = dialog.answers()
    return PictureRequest(*answers, crop.isChecked()) if answers else None


def ask_about_film(window: QWidget, extras: Extras, clips: Iterable[str]) -> FilmRequest | None:
    dialog = _Dialog(window, "Save an animation", _KINDS[".gif"][1], LARGEST_GIF, extras)
    rate = number_box(
        "Frames a second", "More is smoother, and larger.", (1, films.FASTEST), films.RATES[".gif"], lambda: None
    )

    def suit(suffix: str) -> None:
        dialog.show_size(_KINDS[suffix][1])
        rate.setValue(films.RATES[suffix])

    clip = Chooser("Animation", "What the film shows.", {name: name for name in clips}, lambda _: None)
    tip = "A GIF is sped up to last at most 20 seconds, and an MP4 to last at most 10 minutes."
    kind = Chooser("Format", tip, {suffix: name for suffix, (name, _) in _KINDS.items()}, suit)
    for place, widget in enumerate((clip, kind, rate)):
        dialog.form.insertRow(place, widget.accessibleName(), widget)

    def check(size: QSize) -> None:
        if kind.value == ".mp4":
            films.check_mp4(size.width(), size.height())

    answers = dialog.answers(check)
    rate.interpretText()
    return FilmRequest(*answers, clip.currentText(), kind.value, rate.value()) if answers else None
