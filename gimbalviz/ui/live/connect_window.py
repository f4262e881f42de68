"""File → Connect: says where a sensor is, and shows the lines that arrive beside how they are read."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QWidget

from gimbalviz.formats.live.connection import Connection
from gimbalviz.formats.recordings.findings import Unsettled
from gimbalviz.model.notes.kinds import Topic
from gimbalviz.model.notes.note import settling
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.model.tabs import GIMBAL
from gimbalviz.ui.live.source_form import SourceForm
from gimbalviz.ui.panels.text_entry.reading_form import ReadingForm
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, column, described, keep_room_for, label, row, set_style

_MOST_OFFERED = 4
_LONGEST_LINE_SHOWN = 200


class ConnectWindow(QDialog):
    def __init__(self, context: Context, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Connect a sensor")
        self._context, self._sensor, self._options = context, context.sensor, ReadOptions()
        self._known: Connection | None = None
        self._refusal = ""  # of the address
        self._offers: list[ReadOptions] = []
        self._source, self._reading = (
            SourceForm(self._connect),
            ReadingForm("sensor", self._read_as_the_form_says, timed=False),
        )
        self._status = label(wrap=True)
        self._status.setMinimumHeight(3 * context.look.type_size)
        self._lines, self._how = (
            described(QPlainTextEdit(readOnly=True, tabChangesFocus=True), name, tip)
            for name, tip in (
                ("Lines that arrive", "The newest is last."),
                ("How they are read", "And what was assumed."),
            )
        )
        self._lines.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self._lines.setStyleSheet(
            f"font-family: '{QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()}'"
        )
        self._others = [
            keep_room_for(button("", "Read the lines so.", partial(self._take_offer, n))) for n in range(_MOST_OFFERED)
        ]
        self._connect_button = button("Connect", "Listen to this sensor.", self._connect, "main")
        self._disconnect = button("Disconnect", "Stop listening.", self._sensor.disconnect_it)
        close = button("Close", "Close this window. A sensor stays connected.", self.accept)

        left = column(
            self._source,
            row(self._connect_button, self._disconnect, STRETCH),
            self._status,
            label("Lines that arrive", "heading"),
            self._lines,
            grow=self._lines,
        )
        right = column(
            label("How they are read", "heading"),
            self._how,
            *(row(*self._others[n : n + 2]) for n in (0, 2)),
            self._reading,
            row(STRETCH, close),
            grow=self._how,
        )
        layout = row(left, right, spacing=14)
        layout.setStretch(0, 3)
        layout.setStretch(1, 2)
        layout.setContentsMargins(12, 12, 12, 12)
        self.setLayout(layout)
        self.resize(60 * context.look.type_size, 33 * context.look.type_size)
        self._sensor.changed.connect(self.refresh)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        connection = self._sensor.connection
        if connection and connection is not self._known:
            self._source.show_address(connection.stream.address)
            self._read_as(connection.options)
        self._known = connection
        self._disconnect.setEnabled(connection is not None)
        problem = self._refusal or (connection.stream.trouble if connection else "")
        self._status.setText(problem or (_state_of(connection) if connection else "Not connected."))
        set_style(self._status, "role", "problem" if problem else "")
        lines = connection.stream.recent.copy() if connection else ()
        if _show_text(self._lines, "\n".join(_printable(line[:_LONGEST_LINE_SHOWN]) for line in lines)):
            self._lines.verticalScrollBar().setValue(self._lines.verticalScrollBar().maximum())
        _show_text(self._how, "\n\n".join(self._how_it_is_read(connection)) if connection else "")
        self._show_offers(_offers_for(connection) if connection else {})

    def _how_it_is_read(self, connection: Connection) -> list[str]:
        start, refusal = connection.stream.decoder.start, connection.stream.decoder.refusal
        if isinstance(refusal, Unsettled):
            return [f"Not yet read: {refusal.question}. Set the Kind or the Columns below."]
        if not start:
            return [f"Not yet read: {refusal}."] if refusal else []
        said = [f"A guess: {guess.sentence}" for guess in start.guesses]
        said += [note.sentence for note in start.remarks if note.kind.topic is not Topic.ROWS]
        own = self._context.store.workspace.own[GIMBAL].scene.chain.world
        if connection.world != own:
            said.append(
                f"The sensor has {connection.world}, and the gimbal {own}. The object moves as the sensor does, so "
                "the gimbal's angles differ from those in the lines."
            )
        return said

    def _show_offers(self, offers: dict[str, ReadOptions]) -> None:
        names, self._offers = list(offers)[:_MOST_OFFERED], list(offers.values())
        for place, each in enumerate(self._others):
            each.setVisible(place < len(names))
            if place < len(names):
                each.setText(names[place][-24:].replace("&", "&&"))
                each.setAccessibleName(f"Read as: {names[place]}")

    def _connect(self) -> None:
        try:
            address, self._refusal = self._source.address(), ""
        except ValueError as refusal:
            self._refusal = sentence(refusal)
        else:
            self._sensor.connect_to(address, replace(self._options, source=None))
        self.refresh()

    def _take_offer(self, place: int) -> None:
        self._read_as(self._offers[place])

    def _read_as_the_form_says(self) -> None:
        self._read_as(replace(self._options, **self._reading.chosen()))

    def _read_as(self, options: ReadOptions) -> None:
        self._options = options
        self._reading.show_options(options)
        if self._sensor.connection:
            self._sensor.connection.options = options


def show_connect_window(context: Context, window: QWidget) -> None:
    shown = window.findChild(ConnectWindow) or ConnectWindow(context, window)
    shown.show()
    shown.raise_()
    shown.activateWindow()
    shown.refresh()


def _state_of(connection: Connection) -> str:
    stream, passed = connection.stream, connection.stream.decoder.passed_over
    if not stream.decoder.start:
        return f"Listening to {stream.address.title}. {stream.state}"
    counted = f" Lines passed over: {passed:,}." if passed else ""
    return (
        f"{float(f'{connection.rate:.2g}'):,.0f} samples a second from {stream.address.title}. {stream.state}{counted}"
    )


def _offers_for(connection: Connection) -> dict[str, ReadOptions]:
    """The answers to any guess, or else the other sources. A sketch's name comes before any one order."""
    if not (start := connection.stream.decoder.start):
        return {}
    assumed = {"As assumed": changes} if (changes := settling(start.guesses)) else {}
    others = {name: changes for guess in reversed(start.guesses) for name, changes in guess.others.items()}
    sources = {name: {"source": name} for name in start.sources if name != start.source}
    return {name: replace(connection.options, **changes) for name, changes in (assumed | others or sources).items()}


def _show_text(box: QPlainTextEdit, text: str) -> bool:
    """Whether it changed. While the user has some of it selected, it does not."""
    if text == box.toPlainText() or box.textCursor().hasSelection():
        return False
    box.setPlainText(text)
    return True


def _printable(line: str) -> str:
    return "".join(letter if letter.isprintable() else " " if letter == "\t" else "·" for letter in line)
