"""What stands under a recording's stage: its angles at the playhead, and its sources."""

from __future__ import annotations

from collections import Counter

from PySide6.QtCore import Qt

from gimbalviz.analysis.events import KINDS, WORST_FIRST
from gimbalviz.analysis.joints import JointSummary, by_interest
from gimbalviz.model.readouts.notation import small_angle
from gimbalviz.model.readouts.solution_rows import angle_texts
from gimbalviz.model.recording import OpenRecording
from gimbalviz.ui.panels.angles import units_switch
from gimbalviz.ui.panels.readouts.one_turn import PoseLines
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.recording_jobs import choose_source
from gimbalviz.ui.widgets.basics import STRETCH, column, holder, label, row
from gimbalviz.ui.widgets.keys import leaving_space
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.view import View

_MOST_SOURCES = 2000
_LINES = 5


class SamplePanel(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._units, self._angles = units_switch(context), NumberGrid(context, "Angles of the sample", 1, 1.15, True)
        self._title, self._pose = label(role="heading"), PoseLines(context)
        self._listed: object = None
        self._names: list[str] = []
        tip = "The file's rotations, the most troubled first. Click one to read it."
        self._sources = leaving_space(
            TableView(context, "Sources", tip, (-9, -15.8), self._choose, grows=0, lines=_LINES)
        )
        self._sources.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self._sources.setTextElideMode(Qt.TextElideMode.ElideLeft)  # Frames and joints differ at the end.
        heading = row(self._title, STRETCH, self._units)
        self.setLayout(column(holder(column(heading, self._angles, self._pose, self._sources, spacing=2), margin=6)))

    def refresh(self) -> None:
        now, opened = self.store.readings, self.store.shown.recording
        colours = [self.look.theme.ring_text[now.chain.ring_of(slot)] for slot in range(3)]
        cells = list(map(Cell, angle_texts(now, now.scene.angles, 3), colours))
        names = now.chain.in_world(opened.recording.world if opened else None).names
        self._angles.show_cells([cells], 7, list(map(Cell, names, colours)))
        self._units.select(now.scene.radians)
        self._title.setText(_place_in(opened, now.scene.sample) if opened else "At the playhead")
        has_several = bool(opened and len(opened.recording.sources) > 1)
        self._sources.setVisible(has_several)
        self._pose.setHidden(has_several)
        if opened and has_several and self._listed != (wanted := (opened.recording, self.look, now.scene.radians)):
            self._listed = wanted
            self._list(opened)

    def _list(self, opened: OpenRecording) -> None:
        recording, theme, radians = opened.recording, self.look.theme, self.store.scene.radians
        summaries = {each.name: each for each in sorted(by_interest(opened.preview.summaries), key=_calmness)}
        self._names = list(dict.fromkeys([*summaries, *recording.sources]))[:_MOST_SOURCES]
        rows = []
        for name in self._names:
            colours = (theme.panel, theme.accent) if name == recording.source else (None, None)
            rows.append(
                [Cell(name, *colours), Cell(_trouble(summaries[name], radians) if name in summaries else "", *colours)]
            )
        what, orders = (
            "joints" if recording.skeleton else "sources",
            {str(each.convention) for each in summaries.values()},
        )
        trouble = f"worst trouble, in {orders.pop()}" if len(orders) == 1 else "worst trouble"
        trouble = "worst trouble, as recorded" if opened.source.choices.turns_it else trouble
        self._sources.show_rows((f"{len(recording.sources):,} {what}", trouble), rows)
        self._sources.clearSelection()
        if recording.source in self._names and (item := self._sources.item(self._names.index(recording.source), 0)):
            self._sources.scrollToItem(item)

    def _choose(self, line: int) -> None:
        choose_source(self.context, self._names[line])


def _place_in(opened: OpenRecording, sample: int) -> str:
    track, sample = opened.recording.track, opened.within(sample)
    return f"Sample {sample:,}" + (f", at {track.times[sample]:.2f} s" if track.in_seconds else "")


def _calmness(summary: JointSummary) -> tuple[bool, float]:
    """Those without events are listed by their distance to lock, since that is what their rows show."""
    return (False, -1.0) if summary.events else (not summary.travel, summary.min_lock_distance)


def _trouble(summary: JointSummary, radians: bool) -> str:
    counts = Counter(kind for _, kind in summary.events)
    if worst := next((kind for kind in WORST_FIRST if counts[kind]), None):
        more = counts.total() - counts[worst]
        return f"{counts[worst]:,} × {KINDS[worst][0]}" + (f", {more:,} more" if more else "")
    return f"{small_angle(summary.min_lock_distance, radians)} from lock" if summary.travel else "still"
