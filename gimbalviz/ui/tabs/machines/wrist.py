"""A robot's wrist on a gentle path past straight, and the choice of angles that its ranges leave."""

from __future__ import annotations

import math
from functools import partial

from PySide6.QtCore import Qt

from gimbalviz.analysis.motors import choices_within
from gimbalviz.model.editing import edits
from gimbalviz.model.machines.wrist import WRIST
from gimbalviz.model.readouts.notation import column_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Overlay
from gimbalviz.rotations.arrays import Triple
from gimbalviz.ui.panels.switches import switch
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.machines.motor_page import MotorPage
from gimbalviz.ui.widgets.basics import STRETCH, check_box, column, label, row
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import TableView

_HEADINGS = ("", *WRIST.joints, "travel")


class Page(MotorPage):
    machine = WRIST
    question = "Why does a robot's wrist whip round?"
    look_at = "The gripper moves gently. As the wrist passes straight, two joints spin at top speed."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        tip = "Every way to hold this pose within the ranges of ±200°, ±120° and ±400°. Click one to go there."
        self._table = TableView(
            context, "Ways to hold the pose", tip, (-5, 4.5, 4.5, 4.5, 4.5), self._go, grows=0, lines=4
        )
        self._table.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self._choices: list[Triple] = []
        showing = partial(switch, context, Overlay.OTHER_SOLUTION)
        self._flipped = flipped = check_box("Show the flipped wrist", "The other solution for the same pose.", showing)
        self.key_control = self.miss
        settings = row(label("Miss", "quiet"), self.miss, STRETCH, flipped)
        self.setLayout(column(settings, self.plots, self.not_in_lessons(self._table), grow=self.plots))

    def refresh(self) -> None:
        super().refresh()
        self._flipped.setChecked(Overlay.OTHER_SOLUTION in self.store.scene.overlays)
        if self.player.playing:  # Its numbers could not be read, and those of a moment ago would be untrue.
            self._table.show_rows(_HEADINGS, [])
            return
        scene, theme = self.store.scene, self.look.theme
        now = readings(scene)
        found = choices_within(now.solved.solutions, scene.chain, scene.limits)
        found.sort(key=lambda each: math.dist(each[1], scene.angles))
        self._choices, rows = [angles for _, angles in found], []
        for number, angles in found:
            travel = math.dist(angles, scene.angles)
            texts = [column_angle(value, scene.radians, 2) for value in (*angles, travel)]
            name = "this wrist" if number == now.own_row else "flipped"
            rows.append([Cell(text, None, theme.lit if travel < 0.01 else None) for text in (name, *texts)])
        self._table.show_rows(_HEADINGS, rows)

    def _go(self, index: int) -> None:
        self.player.glide_to(edits.with_angles(self.store.scene, self._choices[index]), 1.2)
