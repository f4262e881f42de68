"""Shows how a file was read, and lets the user correct that."""

from __future__ import annotations

import re
from typing import Any

from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractItemView,
    QGridLayout,
    QLineEdit,
    QPlainTextEdit,
    QSizePolicy,
    QTableWidget,
    QTableWidgetItem,
)

from gimbalviz.formats import KIND_TITLES
from gimbalviz.model.animation.playback import recording_illustration
from gimbalviz.model.recording import Preview
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.convention import every_convention
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.recording_jobs import read_again
from gimbalviz.ui.tabs.recording.guess_question import GuessQuestion
from gimbalviz.ui.tabs.recording.turns import Turns
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    Chooser,
    check_box,
    column,
    columns,
    described,
    holder,
    label,
    row,
    set_style,
)
from gimbalviz.ui.widgets.fields.tool_box import ToolBox

_COLUMNS_TIP = "Names, or numbers from 1, with commas between. A click on a column's heading adds it."
_MOST_COLUMNS, _LONGEST_NAME = 300, 16
_TIME_UNITS = {"s": "seconds", "ms": "milliseconds", "us": "microseconds", "ns": "nanoseconds"}


class Page(TabPage):
    question = "Was the file read rightly?"
    look_at = "The columns in use are marked with their roles. Correct anything that is wrong, and it is read again."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._shown: object = None
        offers: dict[str, tuple[str, str, dict[Any, str]]] = {
            "kind": ("Kind", "What the columns hold.", KIND_TITLES),
            "convention": (
                "Order",
                "What Euler angles in the file mean.",
                every_convention(),
            ),
            "units": ("Units", "Of the file's angles.", {"degrees": "degrees", "radians": "radians"}),
            "time_unit": ("Time unit", "Of the file's times.", _TIME_UNITS),
        }
        self._choosers = {
            field: Chooser(f"{name} of the file", tip, {None: "as found"} | choices, lambda _: self._read())
            for field, (name, tip, choices) in offers.items()
        }
        self._columns = described(QLineEdit(placeholderText="as found"), "Columns of the file", _COLUMNS_TIP)
        self._columns.returnPressed.connect(self._read)
        self._time = described(
            QLineEdit(placeholderText="as found"), "Time of the file", "Its column's name or number."
        )
        self._time.returnPressed.connect(self._read)
        self._invert = check_box("invert", "Take the inverse of every rotation.", lambda _: self._read())
        grid = QGridLayout()
        grid.setSpacing(3)
        self._tool = ToolBox("Tool of the file", lambda _: self._read())
        rows = {"From": self._tool, "Columns": self._columns} | {
            name: self._choosers[field] for field, (name, *_) in offers.items()
        }
        rows["Time column"] = self._time
        for line, (name, control) in enumerate(rows.items()):
            grid.addWidget(label(name, "quiet"), line, 0)
            grid.addWidget(control, line, 1)
        self._for_tables = holder(grid)
        self._turns = self.not_in_lessons(Turns(context, self._read))
        self._question = GuessQuestion(context)
        reading = column(self._for_tables, self._invert, STRETCH)
        self._controls = holder(columns((reading, 2), (self._turns, 3)))
        self._table = described(QTableWidget(), "Start of the file", "The columns in use are marked with their roles.")
        self._table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self._table.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self._table.setTabKeyNavigation(False)
        self._table.verticalHeader().hide()
        self._table.horizontalHeader().sectionClicked.connect(self._add_column)
        self._notes = described(QPlainTextEdit(readOnly=True), "Notes on the file", "What was found and assumed.")
        self._notes.setTabChangesFocus(True)
        found = row(self._table, self._notes)
        for widget, share in ((self._table, 3), (self._notes, 2)):
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            found.setStretchFactor(widget, share)
        self.setLayout(column(self._question, self._controls, found, grow=found))

    def refresh(self) -> None:
        self.introduce_only_an_example()
        subject = self.store.shown
        latest = subject.refusal or subject.recording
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
        for widget in (self._controls, self._table):
            widget.setVisible(latest is not None)
        self._for_tables.setEnabled(bool(refusal) or not (opened and opened.recording.skeleton))
        for field, chooser in self._choosers.items():
            chooser.select(getattr(choices, field))
        self._columns.setText(",".join(choices.columns or ()))
        self._tool.select(choices.tool)
        self._invert.setChecked(choices.invert)
        self._turns.show_choices(choices)
        self._time.setText(choices.time or "")
        notes = [each.sentence for each in (*opened.recording.guesses, *opened.recording.remarks)] if opened else []
        self._notes.setPlainText(refusal.problem if refusal else "\n".join(notes) or "No recording is open.")
        set_style(self._notes, "role", "problem" if refusal else "quiet")
        names = preview.names[:_MOST_COLUMNS]
        self._table.clear()
        self._table.setRowCount(len(preview.rows))
        self._table.setColumnCount(len(names))
        self._table.setHorizontalHeaderLabels(
            [f"{_end_of(name)}\n{preview.roles.get(n, '–')}" for n, name in enumerate(names)]
        )
        self._table.verticalHeader().setDefaultSectionSize(round(1.6 * self.look.type_size))
        for m, cells in enumerate(preview.rows):
            for n, cell in enumerate(cells[: len(names)]):
                item = QTableWidgetItem(_shortened(cell))
                item.setBackground(QColor(mixed(theme.panel, theme.ghost, 0.16 * (n in preview.roles))))
                self._table.setItem(m, n, item)
        self._table.resizeColumnsToContents()
        for n in range(len(names)):  # Qt leaves the style sheet's padding out of a heading's width.
            self._table.setColumnWidth(n, self._table.columnWidth(n) + 2 * self.look.type_size)
        header = self._table.horizontalHeader()
        for place, n in enumerate(sorted(range(len(names)), key=lambda n: n not in preview.roles)):
            header.moveSection(header.visualIndex(n), place)  # Those in use come first.
        self._table.horizontalScrollBar().setValue(0)

    def _add_column(self, place: int) -> None:
        self._columns.setText(",".join(filter(None, [self._columns.text(), str(place + 1)])))
        self._columns.setFocus()

    def _read(self, turns: dict[str, Any] | None = None) -> None:
        text = self._columns.text().strip()
        picked = {field: chooser.value for field, chooser in self._choosers.items()}
        picked |= {"tool": self._tool.value, "time": self._time.text().strip() or None} | (turns or {})
        read_again(
            self.context, columns=tuple(text.split(",")) if text else None, invert=self._invert.isChecked(), **picked
        )


def _end_of(name: str) -> str:
    """Names such as pose.pose.orientation.x differ at the end."""
    return name if len(name) <= _LONGEST_NAME else f"…{name[1 - _LONGEST_NAME :]}"


def _shortened(cell: str) -> str:
    return re.sub(r"(?<=\.\d{6})\d{2,}$", "…", cell[:40])
