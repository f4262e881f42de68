"""A recording's events, all or of one kind. There can be millions, so rows are made as they are looked at."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QTableView, QWidget

from gimbalviz.analysis.events import KINDS, WORST_FIRST, Diagnosis
from gimbalviz.desktop.overrides import guarded
from gimbalviz.rotations.arrays import Array
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import Chooser, column, described
from gimbalviz.ui.widgets.keys import leaving_space

_ROOT = QModelIndex()
_SEVERITY = np.array([WORST_FIRST.index(kind) for kind in KINDS], np.int8)


@guarded
class _Rows(QAbstractListModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.diagnosis: Diagnosis | None = None
        self.seconds: Array | None = None
        self.events = np.empty(0, dtype=np.intp)

    def rowCount(self, parent: QModelIndex | QPersistentModelIndex = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.events)

    def data(self, index: QModelIndex | QPersistentModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole) or not self.diagnosis:
            return None
        event = self.events[index.row()]
        sample = self.diagnosis.indices[event]
        moment = f"sample {sample:,}"
        if self.seconds is not None and role == Qt.ItemDataRole.DisplayRole:
            moment = f"{self.seconds[sample]:,.2f} s"
        return f"{KINDS[self.diagnosis.kind(event)][0]} at {moment}"


class EventList(QWidget):
    def __init__(self, context: Context, chosen: Callable[[int], object]) -> None:
        super().__init__()
        self._context, self._rows = context, _Rows(self)
        self._kind = leaving_space(
            Chooser("Kind of event", "List only the events that have one cause.", {None: ""}, self._list)
        )
        self._kind.set_letters(10)
        self._view = described(
            QTableView(showGrid=False, wordWrap=False),
            "Events",
            "Each break, the worst kinds first. Click one to go there.",
        )
        leaving_space(self._view).setModel(self._rows)
        self._view.setTabKeyNavigation(False)
        self._view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._view.verticalHeader().setMinimumSectionSize(1)
        for header in (self._view.horizontalHeader(), self._view.verticalHeader()):
            header.hide()
        for signal in (self._view.clicked, self._view.activated):
            signal.connect(lambda index: chosen(int(self._rows.events[index.row()])))
        self.setLayout(column(self._kind, self._view, grow=self._view))

    def show_events(self, diagnosis: Diagnosis, seconds: Array | None) -> None:
        counts = diagnosis.counts()
        kinds = {n: f"{counts[kind]:,} × {title}" for n, (kind, (title, _)) in enumerate(KINDS.items()) if counts[kind]}
        self._kind.offer({None: _all_of(len(diagnosis.indices))} | kinds)
        self._view.verticalHeader().setDefaultSectionSize(round(1.5 * self._context.look.type_size))
        self._rows.diagnosis, self._rows.seconds = diagnosis, seconds
        self._list(None)

    def _list(self, kind: int | None) -> None:
        assert self._rows.diagnosis
        kinds = self._rows.diagnosis.kinds
        self._rows.beginResetModel()
        self._rows.events = (
            np.argsort(_SEVERITY[kinds], kind="stable") if kind is None else np.flatnonzero(kinds == kind)
        )
        self._rows.endResetModel()


def _all_of(count: int) -> str:
    return {0: "No events", 1: "One event"}.get(count, f"All {count:,} events")
