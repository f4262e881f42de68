"""A robot's wrist on a gentle path past straight, and the choice of angles that its ranges leave."""

from __future__ import annotations

import math
from functools import partial

from PySide6.QtCore import Qt

from gimbalviz.analysis.motors import choices_within
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import column_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Overlay
from gimbalviz.rotations.arrays import Triple
from gimbalviz.ui.panels.switches import switch
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.tabs.machines.motor_page import MotorPage
from gimbalviz.ui.widgets.basics import STRETCH, check_box, column, label, row
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import Table


class Page(MotorPage):
    kind = "wrist"
    question = "Why does a robot's wrist whip round?"
    look_at = "The gripper moves gently. As the wrist passes straight, two joints spin at top speed."

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        tip = "Every way to hold this pose within the ranges of ±200°, ±120° and ±400°. Click one to go there."
        self._table = Table(store, "Ways to hold the pose", tip, (-5, 4.6, 4.6, 4.6, 4.6), self._go, grows=0, lines=4)
        self._table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self._choices: list[Triple] = []
        showing = partial(switch, store, Overlay.OTHER_SOLUTION)
        self._flipped = flipped = check_box("Show the flipped wrist", "The other solution for the same pose.", showing)
        self.key_control = self.miss
        settings = row(label("Miss", "quiet"), self.miss, STRETCH, flipped)
        self.setLayout(
            column(settings, self.plots, self.extra(self._table), self.extra(self.controls), grow=self.plots)
        )

    def refresh(self) -> None:
        super().refresh()
        self._flipped.setChecked(Overlay.OTHER_SOLUTION in self.store.scene.overlays)
        if self.store.animating:  # Its numbers could not be read anyway.
            return
        scene, theme = self.shown, self.store.look.theme
        now = readings(scene)
        found = choices_within(now.solved.solutions, scene.chain, scene.limits)
        found.sort(key=lambda each: math.dist(each[1], scene.angles))
        self._choices, rows = [angles for _, angles in found], []
        for number, angles in found:
            travel = math.dist(angles, scene.angles)
            texts = [column_angle(value, scene.radians, 2) for value in (*angles, travel)]
            name = "this wrist" if number == now.own_row else "flipped"
            rows.append([Cell(text, None, theme.lit if travel < 0.01 else None) for text in (name, *texts)])
        self._table.show_rows(("", "joint 4", "joint 5", "joint 6", "travel"), rows)

    def _go(self, index: int) -> None:
        shown, angles = self.shown, self._choices[index]
        start = edits.with_machine_state(edits.with_angles(self.built, shown.angles), time=shown.machine.time)
        self.store.edit(start)
        self.store.glide_to(edits.with_angles(start, angles), 1.2)
