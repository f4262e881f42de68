"""The controls that say how a recording's or a sensor's numbers are to be read."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from gimbalviz.formats import KIND_TITLES, TIME_UNIT_TITLES, UNITS
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.ui.panels.convention import every_convention
from gimbalviz.ui.widgets.basics import Chooser, described, label
from gimbalviz.ui.widgets.fields.tool_box import ToolBox


class ReadingForm(QWidget):
    """`what` is being read, and `changed` is called at each change. A `timed` one asks about time too."""

    def __init__(self, what: str, changed: Callable[[], object], timed: bool) -> None:
        super().__init__()
        offers: dict[str, tuple[str, str, dict[Any, str]]] = {
            "kind": ("Kind", "What the columns hold.", KIND_TITLES),
            "convention": ("Order", f"What the {what}'s Euler angles mean.", every_convention()),
            "units": ("Units", f"Of the {what}'s angles.", {unit: unit for unit in UNITS}),
        }
        offers |= {"time_unit": ("Time unit", f"Of the {what}'s times.", TIME_UNIT_TITLES)} if timed else {}
        self._choosers = {
            field: Chooser(f"{name} of the {what}", tip, {None: "as found"} | choices, lambda _: changed())
            for field, (name, tip, choices) in offers.items()
        }
        self._tool = ToolBox(f"Tool of the {what}", lambda _: changed())
        self._columns = _field(f"Columns of the {what}", "Names, or numbers from 1, with commas between.", changed)
        self._time = _field(f"Time of the {what}", "Its column's name or number.", changed) if timed else None
        rows: dict[str, QWidget] = {"From": self._tool, "Columns": self._columns}
        rows |= {name: self._choosers[field] for field, (name, *_) in offers.items()}
        rows |= {"Time column": self._time} if self._time else {}
        grid = QGridLayout(self)
        grid.setSpacing(3)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        for line, (name, control) in enumerate(rows.items()):
            grid.addWidget(label(name, "quiet"), line, 0)
            grid.addWidget(control, line, 1)

    def chosen(self) -> dict[str, Any]:
        """By the fields of ReadOptions."""
        columns = self._columns.text().strip()
        chosen = {field: chooser.value for field, chooser in self._choosers.items()}
        chosen |= {"tool": self._tool.value, "columns": tuple(columns.split(",")) if columns else None}
        return chosen | ({"time": self._time.text().strip() or None} if self._time else {})

    def show_options(self, options: ReadOptions) -> None:
        for field, chooser in self._choosers.items():
            chooser.select(getattr(options, field))
        self._columns.setText(",".join(options.columns or ()))
        self._tool.select(options.tool)
        if self._time:
            self._time.setText(options.time or "")

    def add_column(self, place: int) -> None:
        self._columns.setText(",".join(filter(None, [self._columns.text(), str(place + 1)])))
        self._columns.setFocus()


def _field(name: str, tip: str, changed: Callable[[], object]) -> QLineEdit:
    field = described(QLineEdit(placeholderText="as found"), name, tip)
    field.returnPressed.connect(changed)
    return field
