"""A box that takes a rotation in any form, asks about what is doubtful, and says how it was read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QHideEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.formats.paste.reader import MOST_BYTES, Ambiguous, read_rotation
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.model.readouts.notation import sentence, short_angles
from gimbalviz.rotations.euler import solve
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice
from gimbalviz.ui.widgets.basics import STRETCH, button, column, described, label, row, set_style
from gimbalviz.ui.widgets.fields.tool_box import ToolBox
from gimbalviz.ui.widgets.reading_cards import MOST_CARDS, Card, ReadingCards
from gimbalviz.ui.widgets.text.bubble import Bubble
from gimbalviz.ui.widgets.view import View

TIP = "Angles, a matrix, a quaternion or an axis and angle, as any tool prints them."


@guarded
class _Entry(QLineEdit):
    """A paste goes to the reader whole, where a line edit would run its rows together."""

    def __init__(self, box: RotationBox) -> None:
        super().__init__(placeholderText="Paste a rotation…", maxLength=MOST_BYTES + 1)
        self._box = box

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste) and self.selectedText() == self.text():
            self._box.paste()
        else:
            super().keyPressEvent(event)


@guarded
class RotationBox(View):
    """`use` is given each reading, a guess too, and again the one that the user then picks. It may raise ValueError."""

    asked = Signal()  # a question, which the user must be able to see
    settled = Signal()
    emptied = Signal()  # Enter was pressed after its text had been deleted.

    def __init__(
        self, context: Context, name: str, title: str, use: Callable[[Reading], object], tip: str = TIP
    ) -> None:
        super().__init__(context)
        self._use, self._text = use, ""
        self._offered: list[Reading] = []
        self._about: object = None
        self.entry = described(_Entry(self), name, tip)
        self.entry.returnPressed.connect(self._take_typed)
        self.tool = ToolBox(f"{name}: from", lambda _: self.take_again())
        self._report = label(role="quiet", wrap=True)
        self._report.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._cards = ReadingCards(context, self._pick)
        self._close = button("Close", "Put this away.", lambda: self.say(""), "link")
        self._said = column(self._report, self._cards, row(STRETCH, self._close), spacing=3)
        self.lay_out(title)

    def lay_out(self, title: str) -> None:
        heading = row(name := label(title), STRETCH, label("From", "quiet"), self.tool)
        self._reply = Bubble(self._said, clear_of=name)
        self.setLayout(column(heading, self.entry, self._reply, spacing=2))

    @property
    def asking(self) -> bool:
        return bool(self._offered)

    @property
    def options(self) -> PasteOptions:
        return PasteOptions.for_scene(self.store.scene, self.tool.value)

    def refresh(self) -> None:
        if self._about and self._about != self.subject():  # The report is of something that has gone.
            self._text = ""
            self.say("")

    def subject(self) -> object:
        """What a report is about. The report goes when this changes."""
        scene = self.store.scene
        return self.store.shown, scene.convention, scene.angles, scene.frames.second

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # Out of sight, the choice would still steer a paste from the keyboard.
            self.tool.select(None)
            self._text = ""
            self.say("")

    def paste(self) -> None:
        self.take(QGuiApplication.clipboard().text())

    def take(self, text: str) -> None:
        self._text = text
        try:
            reading = read_rotation(text, self.options)
        except Ambiguous as doubt:
            self.say("Four bare numbers. Which are they?", {each.kind: each for each in doubt.readings})
        except ValueError as refusal:
            self.refuse(text, refusal)
        else:
            is_bare_matrix = reading.kind == "matrix" and not (reading.columns_first or self.tool.value)
            if self.store.scene.display.transposed and is_bare_matrix:
                as_shown = replace(reading, matrix=reading.matrix.T, how="a transposed matrix")
                question = " ".join([*reading.guesses, "The readout shows transposes. Which is this?"])
                self.say(question, {"transposed": as_shown, "matrix": reading})
            else:
                self._take_up(reading)

    def take_again(self) -> None:
        if self._text:
            self.take(self._text)

    def refuse(self, text: str, refusal: ValueError) -> None:
        self.say(sentence(refusal), refused=True)

    def say(self, text: str, offers: dict[str, Reading] | None = None, refused: bool = False) -> None:
        offers = dict(list((offers or {}).items())[:MOST_CARDS])
        self._offered = list(offers.values())
        self._about = self.subject() if text else None
        self._report.setText(text)
        set_style(self._report, "role", "problem" if refused else "" if offers else "quiet")
        self._cards.show_cards([self._card(name, each) for name, each in offers.items()])
        (self.asked if self.asking else self.settled).emit()
        self._reply.set_open(bool(text) and self.isVisible())
        if text and not self.isVisible():
            self.context.notices.add(Notice(text, problem=refused))

    def _take_typed(self) -> None:
        if self.entry.text().strip():  # A paste that was taken leaves the box empty.
            self.take(self.entry.text())
        elif self.entry.isModified():
            self.emptied.emit()

    def _pick(self, index: int) -> None:
        self._take_up(replace(self._offered[index], doubts=()))

    def _take_up(self, reading: Reading) -> None:
        text, offers = self._text, {reading.name: reading} | reading.others if reading.doubts else {}
        typed = self.entry.text()
        self.entry.clear()
        try:
            self._use(reading)
        except ValueError as refusal:
            self.entry.setText(typed)
            self.say(f"Read as {reading.how}. {sentence(refusal)}", offers, refused=True)
        else:
            self._text = text
            if offers:
                self.say(" ".join(["This is a guess.", *reading.guesses, "Which did you mean?"]), offers)
            else:
                self.say(" ".join([f"Read as {reading.how}.", *reading.notes]))

    def _card(self, name: str, reading: Reading) -> Card:
        scene = self.store.scene
        angles = short_angles(solve(reading.matrix, scene.chain).solutions[0], scene.radians)
        return Card(name, angles, scene.chain.own(reading.matrix))
