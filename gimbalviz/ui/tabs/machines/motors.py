"""The principal solution against the nearest one, with the same motors."""

from __future__ import annotations

from gimbalviz.analysis.motors import Run
from gimbalviz.model.machines.motor_driven import follows_the_pass
from gimbalviz.model.machines.motors import MOTORS, RULES
from gimbalviz.model.scene.machine import Wanted
from gimbalviz.model.scene.scene import Scene
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.machines.motor_page import MotorPage
from gimbalviz.ui.widgets.basics import Segments, column, row
from gimbalviz.ui.widgets.text.status_line import StatusLine

_WANTED = {
    "pass": ("a pass", "A steady turn that misses lock by a little."),
    "keys": ("keys", "The keyframes of the Motion tab."),
    "recording": ("recording", "Up to 20 seconds of the open recording, from its playhead."),
}
_MISSING = {
    "pass": "",
    "keys": "Motion has no keys of yours, so this is the pass.",
    "recording": "No recording of yours is read, so this is the pass.",
}


class Page(MotorPage):
    machine = MOTORS
    question = "Does the choice of solution matter?"
    look_at = "Both have the same motors. The one that takes the principal solution falls behind."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._wanted = Segments("Wanted motion", _WANTED, self._want)
        self._missing = StatusLine("What is followed", "problem")
        self.key_control = self.miss
        wanted = self.not_in_lessons(self._wanted)
        self.setLayout(column(row(wanted), self._missing, self.settings(), self.plots, grow=self.plots, spacing=5))

    def runs(self, scene: Scene) -> dict[str, Run]:
        return {rule: MOTORS.followed(scene, self.store.shown.track, rule) for rule in RULES}

    def refresh(self) -> None:
        super().refresh()
        scene = self.store.scene
        wanted, passing = scene.machine_state.wanted, follows_the_pass(scene, self.store.shown.track)
        self._wanted.select(wanted)
        self._missing.say(_MISSING[wanted] if passing else "")
        self.miss.setEnabled(passing)

    def _want(self, wanted: Wanted) -> None:
        self.store.edit(self.store.workspace.subjects.wanting(self.store.scene, wanted))
