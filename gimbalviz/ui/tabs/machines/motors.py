"""The principal solution against the nearest one, with the same motors."""

from __future__ import annotations

from gimbalviz.analysis.motors import Run
from gimbalviz.model.machines import motor_driven
from gimbalviz.model.scene.scene import Scene
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.tabs.machines.motor_page import MotorPage
from gimbalviz.ui.widgets.basics import Segments, column, label, row

_WANTED = {
    "pass": ("a pass", "A steady turn that misses lock by a little."),
    "keys": ("keys", "The keyframes of the Motion tab."),
    "recording": ("recording", "Up to 20 seconds of the open recording, from its playhead."),
}


class Page(MotorPage):
    kind = "gimbal"
    question = "Does the choice of solution matter?"
    look_at = "Both have the same motors. The one that takes the principal solution falls behind."

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._wanted = Segments("Wanted motion", _WANTED, lambda wanted: self.change(wanted=wanted))
        self._missing = label(role="problem", wrap=True)
        self.key_control = self.miss
        wanted = self.extra(self._wanted)
        self.setLayout(column(row(wanted), self._missing, self.settings(), self.plots, grow=self.plots, spacing=5))

    def runs(self, scene: Scene) -> dict[str, Run]:
        return {
            "principal": motor_driven.run_of(scene, self.track, "principal"),
            "nearest": motor_driven.run_of(scene, self.track, "nearest"),
        }

    def refresh(self) -> None:
        super().refresh()
        scene, wanted = self.store.scene, self.store.scene.machine.wanted
        self._wanted.select(wanted)
        is_there = {"pass": True, "keys": len(scene.keys) > 1, "recording": bool(self.track and self.track.times[-1])}[
            wanted
        ]
        self._missing.setText(f"The Motion tab has no {wanted} yet, so the pass is shown.")
        self._missing.setVisible(not is_there)
        self.miss.setEnabled(wanted == "pass" or not is_there)
