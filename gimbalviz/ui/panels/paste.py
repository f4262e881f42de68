"""The paste box: takes a rotation in any form, and says how it was read."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QHideEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QMenu

from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats import KIND_TITLES
from gimbalviz.formats.paste.alternatives import other_readings
from gimbalviz.formats.paste.kinds import Reading
from gimbalviz.formats.paste.reader import MOST_BYTES, Ambiguous, read_rotation
from gimbalviz.formats.snippets import SNIPPETS, code_for
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.pose_edits import taken_up
from gimbalviz.model.readouts.notation import sentence, short_angles
from gimbalviz.model.scene.texts import storable
from gimbalviz.model.tabs import GIMBAL, entry_of
from gimbalviz.rotations.euler import solve
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    Chooser,
    button,
    column,
    described,
    label,
    menu_button,
    row,
    set_style,
)
from gimbalviz.ui.widgets.keys import key_name
from gimbalviz.ui.widgets.reading_cards import Card, ReadingCards
from gimbalviz.ui.widgets.text.bubble import Bubble
from gimbalviz.ui.widgets.view import View

_TIP = "Angles, a matrix, a quaternion or an axis and angle, as any tool prints them."


def fill_code_menu(menu: QMenu, context: Context) -> None:
    def copy(tool: str) -> None:
        try:
            code, what = code_for(tool, context.store.scene)
        except ValueError as refusal:
            context.notices.add(Notice(sentence(refusal), problem=True))
        else:
            QGuiApplication.clipboard().setText(code)
            context.notices.add(Notice(f"Copied for {tool}: {what}."))

    for tool in SNIPPETS:
        menu.addAction(tool, partial(copy, tool))
    menu.addSeparator()
    remap = menu.addAction("Remap into the tool's axes")
    remap.setCheckable(True)
    remap.triggered.connect(lambda on: context.store.edit(edits.with_frames(context.store.scene, remap_code=on)))
    menu.aboutToShow.connect(lambda: remap.setChecked(context.store.scene.frames.remap_code))


@guarded
class _Entry(QLineEdit):
    """The box for a rotation. A paste goes to the reader whole, where a line edit would run its rows together."""

    def __init__(self, panel: PastePanel) -> None:
        super().__init__(placeholderText="Paste a rotation…", maxLength=MOST_BYTES + 1)
        described(self, "Paste a rotation", f"{_TIP} {key_name('Ctrl+V')} works anywhere.")
        self._panel = panel
        self.returnPressed.connect(self._take_text)

    def _take_text(self) -> None:
        if self.text().strip():  # A paste that was taken leaves the box empty.
            self._panel.take(self.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste) and not self.text():
            self._panel.paste()
        else:
            super().keyPressEvent(event)


@guarded
class PastePanel(View):
    asked = Signal()  # a question, which the user must be able to see
    settled = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._entry, self._text = _Entry(self), ""
        kinds = {None: "any kind"} | KIND_TITLES
        self._kind = Chooser("Read as", "What bare numbers are taken for.", kinds, lambda _: self._take_again())
        self._kind.set_letters(7)
        self._report = label(role="quiet", wrap=True)
        self._report.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._offered: list[Reading] = []
        self._cards = ReadingCards(context, self._pick)
        self._pair: tuple[str, str] | None = None
        self._comparing = button("Compare them", "Open both in the Frames tab.", self._compare, "main")
        self._about: object = None
        self._close = button("Close", "Put this question away.", lambda: self._say(""), "link")
        code, menu = menu_button("Copy as code", "Code that gives this rotation in another tool.")
        fill_code_menu(menu, context)
        entry = row(self._entry, self._kind, grow=self._entry, spacing=3)
        heading = row(title := label("Your own numbers", "heading"), STRETCH, code)
        reply = column(self._report, self._cards, self._comparing, row(STRETCH, self._close), spacing=3)
        self._reply = Bubble(reply, clear_of=title)
        self.setLayout(column(heading, entry, self._reply, spacing=3))
        self._say("")

    @property
    def asking(self) -> bool:
        return bool(self._offered or self._pair)

    def refresh(self) -> None:
        if self._about and self._about != self._subject():  # The report is of a pose that has gone.
            self._text = ""
            self._say("")

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # Out of sight, the choice would still steer a paste from the keyboard.
            self._kind.select(None)

    def paste(self) -> None:
        """Read the clipboard into the user's own gimbal, and bring that into view if it is not."""
        self.store.leave_example()
        scene = self.store.scene
        if self.store.workspace.subjects.in_view != GIMBAL or not entry_of(scene.tab, scene.page).controls:
            self.store.open_page(None)
        self.take(QGuiApplication.clipboard().text())

    def take(self, text: str) -> None:
        scene, self._text = self.store.scene, text
        try:
            reading = read_rotation(text, scene.chosen_convention, scene.radians, self._kind.value)
        except Ambiguous as doubt:
            self._say("Four bare numbers. Which are they?", {each.kind: each for each in doubt.readings})
        except ValueError as refusal:
            self._refuse(text, refusal)
        else:
            if scene.display.transposed and reading.kind == "matrix" and not reading.columns_first:
                as_shown = replace(reading, matrix=reading.matrix.T, how="a transposed matrix")
                question = " ".join([*reading.guesses, "The readout shows transposes. Which is this?"])
                self._say(question, {"transposed": as_shown, "matrix": reading})
            else:
                self._take_up(reading)

    def _refuse(self, text: str, refusal: ValueError) -> None:
        from gimbalviz.formats.paste.pairs import two_rotations

        scene = self.store.scene
        pair = two_rotations(text, refusal, scene.chosen_convention, scene.radians, self._kind.value)
        self._say("The text holds two rotations." if pair else sentence(refusal), refused=not pair, pair=pair)

    def _compare(self) -> None:
        pair = self._pair
        self._say("")
        self.store.edit(edits.with_frames(self.store.scene, compared=pair and tuple(map(storable, pair))))
        self.store.open_page("frames", "compare")

    def _take_again(self) -> None:
        if self._text:
            self.take(self._text)

    def _pick(self, index: int) -> None:
        picked = self._offered[index]
        self._take_up(
            replace(picked, guesses=(), notes=tuple(each for each in picked.notes if each not in picked.guesses))
        )

    def _take_up(self, reading: Reading) -> None:
        scene, text = self.store.scene, self._text
        offers = {"as assumed": reading} | other_readings(reading) if reading.guesses else {}
        try:
            self.store.edit(taken_up(scene, scene.chain.own(reading.matrix), precision=reading.precision))
        except ValueError as refusal:
            self._say(f"Read as {reading.how}. {sentence(refusal)}", offers, refused=True)
        else:
            self._text = text
            self._entry.clear()
            if offers:
                self._say(" ".join(["This is a guess.", *reading.guesses, "Which did you mean?"]), offers)
            else:
                self._say(" ".join([f"Read as {reading.how}.", *reading.notes]))

    def _say(
        self,
        text: str,
        offers: dict[str, Reading] | None = None,
        refused: bool = False,
        pair: tuple[str, str] | None = None,
    ) -> None:
        was_asking, offers, self._pair = self.asking, offers or {}, pair
        self._comparing.setVisible(bool(pair))
        self._offered = list(offers.values())
        self._about = self._subject() if text else None
        self._report.setText(text)
        self._close.setVisible(self.asking)
        set_style(self._report, "role", "problem" if refused else "" if offers else "quiet")
        self._cards.show_cards([self._card(name, each) for name, each in offers.items()])
        if self.asking:
            self.asked.emit()
        elif was_asking:
            self.settled.emit()
        self._reply.set_open(bool(text) and self.isVisible())
        if text and not self.isVisible():
            self.context.notices.add(Notice(text, problem=refused))

    def _card(self, name: str, reading: Reading) -> Card:
        scene = self.store.scene
        angles = short_angles(solve(reading.matrix, scene.chain).solutions[0], scene.radians)
        return Card(name, angles, scene.chain.own(reading.matrix))

    def _subject(self) -> object:
        return self.store.shown, self.store.scene.convention, self.store.scene.angles
