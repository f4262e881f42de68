"""A machine with motors: its settings, and the plots of its run."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from gimbalviz.analysis.motors import Run
from gimbalviz.model.machines import motor_driven
from gimbalviz.model.scene.machine import MISSES, SPEEDS
from gimbalviz.model.scene.scene import Scene
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.tabs.machines.machine_page import MachinePage
from gimbalviz.ui.tabs.machines.motor_plots import MotorPlots
from gimbalviz.ui.widgets.basics import holder, label, number_box, row, show_number


class MotorPage(MachinePage):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        tip = "How far from lock the wanted motion passes."
        self.miss = number_box("Miss", tip, MISSES, 0, lambda: self.change(miss=self.miss.value()), "°")
        self.speed = number_box(
            "Top speed", "Of every motor.", SPEEDS, 10, lambda: self.change(speed=self.speed.value()), "°/s"
        )
        self.speed.setSingleStep(10)
        self.plots = MotorPlots(store, self.seek)

    def settings(self) -> QWidget:
        return holder(row(label("Miss", "quiet"), self.miss, label("Top speed", "quiet"), self.speed, spacing=4))

    def runs(self, scene: Scene) -> dict[str, Run]:
        return {scene.machine.rule: motor_driven.run_of(scene, self.track)}

    def refresh(self) -> None:
        super().refresh()
        shown = self.shown
        show_number(self.miss, motor_driven.miss_of(shown))
        show_number(self.speed, motor_driven.top_speeds(shown)[0])
        self.plots.show_runs(shown, self.runs(shown), motor_driven.telling_time(shown, self.track))
