"""The end stops of the three rings."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QGridLayout

from gimbalviz.model.animation import race
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.chain import OUTER, RING_NAMES
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.solutions import SolutionRows
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.nearest.angle_map import AngleMap
from gimbalviz.ui.widgets.basics import check_box, column, label, set_style
from gimbalviz.ui.widgets.fields.angle_field import AngleField
from gimbalviz.ui.widgets.text.bubble import Problem

_FIRST_OFFER = (-120.0, 120.0)


class Page(TabPage):
    question = "What if the rings have end stops?"
    look_at = "A solution beyond a stop is out of reach, so the other one wins, however far it is."
    example = "Put a stop in the way"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        problem, grid = Problem(), QGridLayout()
        grid.setSpacing(4)
        self._last_used = [_FIRST_OFFER] * 3
        self._rows = []
        for ring, name in enumerate(RING_NAMES):
            box = check_box(
                name, f"Give the {name} ring end stops, as a robot's wrist has.", partial(self._switch, ring)
            )
            box.setAccessibleName(f"Limit the {name} ring")
            set_style(box, "ring", ring)
            low, high = (
                AngleField(f"{word} limit of the {name} ring", problem, partial(self._set, ring, end))
                for end, word in enumerate(("Lower", "Upper"))
            )
            for place, widget in enumerate((box, low, label("to", "quiet"), high)):
                grid.addWidget(widget, ring, place)
            self._rows.append((box, low, high))
        chart = AngleMap(context)
        self.setLayout(column(grid, problem, SolutionRows(context), chart, grow=chart, spacing=6))

    def show_example(self) -> None:
        scene = edits.with_limit(examples.general(self.store.scene), OUTER, _FIRST_OFFER)
        slot = scene.chain.slots[OUTER]
        before = edits.replaced(scene.angles, slot, 100.0)
        self.show_still_example(edits.with_pinned_reference(edits.with_angle(scene, slot, 150), before))

    def illustration_for(self, scene: Scene) -> Illustration:
        return race.verdict_of_stops(scene)

    def refresh(self) -> None:
        scene = self.store.scene
        for ring, (limit, (box, *fields)) in enumerate(zip(scene.limits, self._rows, strict=True)):
            box.setChecked(limit is not None)
            self._last_used[ring] = limit or self._last_used[ring]
            for field, angle in zip(fields, self._last_used[ring], strict=True):
                field.setEnabled(limit is not None)
                field.show_angle(angle, scene.radians)

    def _switch(self, ring: int, limited: bool) -> None:
        self.store.edit(edits.with_limit(self.store.scene, ring, self._last_used[ring] if limited else None))

    def _set(self, ring: int, end: int, angle: float) -> None:
        low, high = self._last_used[ring]
        self.store.edit(edits.with_limit(self.store.scene, ring, (low, angle) if end else (angle, high)))
