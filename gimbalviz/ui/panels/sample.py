"""A recording's convention, and its angles at the playhead. They are the file's, so there is nothing to drag."""

from __future__ import annotations

from gimbalviz.model.readouts.solution_rows import angle_texts
from gimbalviz.ui.panels.angles import units_switch
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.lock import LockMeter
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, column, label, row, rule
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.view import View


class SamplePanel(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._units, self._angles = units_switch(context), NumberGrid(context, "Angles of the sample", 1, 1.3, True)
        angles = row(label("At this sample", "heading"), STRETCH, self._units), self._angles
        lock = label("Gimbal lock", "heading"), LockMeter(context)
        self.setLayout(column(ConventionPanel(context, keeps_pose=True), rule(), *angles, rule(), *lock, spacing=6))

    def refresh(self) -> None:
        now = self.store.readings
        colours = [self.look.theme.ring_text[now.chain.ring_of(slot)] for slot in range(3)]
        cells = list(map(Cell, angle_texts(now, now.scene.angles, 3), colours))
        self._angles.show_cells([cells], 7, list(map(Cell, now.chain.names, colours)))
        self._units.select(now.scene.radians)
