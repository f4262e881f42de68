"""Shows how a file was read, and lets the user correct that."""

from __future__ import annotations

import re
from typing import Any

from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractItemView,
    QPlainTextEdit,
    QSizePolicy,
    QTableWidget,
    QTableWidgetItem,
)

from gimbalviz.model.animation.playback import recording_illustration
from gimbalviz.model.recording import Preview
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.model.tabs import RECORDING
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.text_entry.reading_form import ReadingForm
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.recording_jobs import read_again, show_open_recording
from gimbalviz.ui.tabs.recording.guess_question import GuessQuestion
from gimbalviz.ui.tabs.recording.turns import Turns
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    button,
    check_box,
    column,
    columns,
    described,
    holder,
    row,
    set_style,
)
from gimbalviz.ui.widgets.text.status_line import StatusLine

_MOST_COLUMNS, _LONGEST_NAME = 300, 16
_END_IN_USE = 6  # letters, so that a time and a quaternion fit side by side


class Page(TabPage):
    question = "Was the file read rightly?"
    look_at = "The columns in use are marked with their roles. Correct anything that is wrong, and it is read again."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._shown: object = None
        self._form = ReadingForm("file", self._read, timed=True)
        self._invert = check_box("invert", "Take the inverse of every rotation.", lambda _: self._read())
        self._turns = self.not_in_lessons(Turns(context, self._read))
        self._question = GuessQuestion(context)
        self._refused = StatusLine("The refused file", "problem", keeps_end=True)
        back = button("Back to the open recording", "Put the refusal away.", self._go_back)
        self._back = holder(row(self._refused, back, grow=self._refused))
        reading = column(self._form, self._invert, STRETCH)
        self._turning = holder(column(self._turns))
        self._controls = holder(columns((reading, 2), (self._turning, 3)))
        self._table = described(
            QTableWidget(), "Start of the file", "Those in use come first. A click on a heading adds it to Columns."
        )
        self._table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self._table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self._table.setTabKeyNavigation(False)
        self._table.verticalHeader().hide()
        self._table.horizontalHeader().sectionClicked.connect(self._form.add_column)
        self._notes = described(QPlainTextEdit(readOnly=True), "Notes on the file", "What was found and assumed.")
        self._notes.setTabChangesFocus(True)
        found = row(self._table, self._notes)
        for widget, share in ((self._table, 5), (self._notes, 3)):
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            found.setStretchFactor(widget, share)
        self.setLayout(column(self._back, self._question, self._controls, found, grow=found))

    def refresh(self) -> None:
        self.introduce_only_an_example()
        subject = self.store.shown
        latest = subject.refusal or subject.recording
        is_settled = subject.recording and not (subject.refusal or subject.recording.recording.guesses)
        self.first_field = self._turns.mounting if is_settled else None
        self._back.setVisible(bool(subject.refusal and subject.recording))
        self._refused.say(f"These options are for {subject.refusal.source.path.name}" if subject.refusal else "")
        wanted = latest and id(latest.preview), self.look, bool(subject.jobs.running)
        if wanted != self._shown and not subject.jobs.running:  # Meanwhile the controls show what is being tried.
            self._show()
        self._shown = wanted

    def illustration_for(self, scene: Scene) -> Illustration:
        return recording_illustration(scene, self.store.shown.recording)

    def _show(self) -> None:
        subject, theme = self.store.shown, self.look.theme
        refusal, opened = subject.refusal, subject.recording
        latest = refusal or opened
        preview, choices = (latest.preview, latest.source.choices) if latest else (Preview(), ReadOptions())
        self._controls.setVisible(latest is not None)
        self._table.setVisible(bool(preview.names))
        # A turn cannot mend a file, and would seem to be for the one that is still on the stage.
        self._turning.setVisible(not refusal or refusal.source.choices.turns_it)
        self._form.setEnabled(bool(refusal) or not (opened and opened.recording.skeleton))
        self._form.show_options(choices)
        self._invert.setChecked(choices.invert)
        self._turns.show_choices(choices)
        notes = [each.sentence for each in (*opened.recording.guesses, *opened.recording.remarks)] if opened else []
        self._notes.setPlainText(refusal.problem if refusal else "\n".join(notes) or "No recording is open.")
        set_style(self._notes, "role", "problem" if refusal else "quiet")
        names = preview.names[:_MOST_COLUMNS]
        self._table.clear()
        self._table.setRowCount(len(preview.rows))
        self._table.setColumnCount(len(names))
        self._table.setHorizontalHeaderLabels(
            [f"{_end_of(name, n in preview.roles)}\n{preview.roles.get(n, '–')}" for n, name in enumerate(names)]
        )
        self._table.verticalHeader().setDefaultSectionSize(round(1.6 * self.look.type_size))
        for m, cells in enumerate(preview.rows):
            for n, cell in enumerate(cells[: len(names)]):
                item = QTableWidgetItem(_shortened(cell))
                item.setBackground(QColor(mixed(theme.panel, theme.ghost, 0.16 * (n in preview.roles))))
                self._table.setItem(m, n, item)
        self._table.resizeColumnsToContents()
        for n in range(len(names)):  # Qt leaves the style sheet's padding out of a heading's width.
            self._table.setColumnWidth(n, self._table.columnWidth(n) + self.look.type_size)
        header = self._table.horizontalHeader()
        for place, n in enumerate(sorted(range(len(names)), key=lambda n: n not in preview.roles)):
            header.moveSection(header.visualIndex(n), place)  # Those in use come first.
        self._table.horizontalScrollBar().setValue(0)

    def _read(self, turns: dict[str, Any] | None = None) -> None:
        if latest := self.store.shown.refusal or self.store.shown.recording:
            chosen = {"invert": self._invert.isChecked(), **self._form.chosen(), **(turns or {})}
            read_again(self.context, latest.source, **chosen)

    def _go_back(self) -> None:
        show_open_recording(self.context, RECORDING)


def _end_of(name: str, is_in_use: bool) -> str:
    """Names such as pose.pose.orientation.x differ at the end. The notes have those in use in full."""
    if len(name) <= _LONGEST_NAME:
        return name
    return f"…{name[-_END_IN_USE if is_in_use else 1 - _LONGEST_NAME :]}"


def _shortened(cell: str) -> str:
    return re.sub(r"(?<=\.\d{6})\d{2,}$", "…", cell[:40])
