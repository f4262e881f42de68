"""The base of the pages of machines with motors: their settings, and the plots of their run."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from gimbalviz.analysis.motors import Run
from gimbalviz.model.editing import edits
from gimbalviz.model.machines.motor_driven import MotorDriven
from gimbalviz.model.scene.machine import MISSES, SPEEDS
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.machines.motor_plots import MotorPlots
from gimbalviz.ui.widgets.basics import holder, label, number_box, row, show_number


class MotorPage(TabPage):
    machine: MotorDriven
    example = "Play the run"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        tip = "How far from lock the wanted motion passes."
        self.miss = number_box("Miss", tip, MISSES, 0, lambda: self._change(miss=self.miss.value()), "°")
        self.speed = number_box(
            "Top speed", "Of every motor.", SPEEDS, 10, lambda: self._change(speed=self.speed.value()), "°/s"
        )
        self.speed.setSingleStep(10)
        self.plots = MotorPlots(context, self.seek)

    def settings(self) -> QWidget:
        return holder(row(label("Miss", "quiet"), self.miss, label("Top speed", "quiet"), self.speed, spacing=4))

    def runs(self, scene: Scene) -> dict[str, Run]:
        """Those that are plotted, by name."""
        return {scene.machine_state.rule: self.machine.followed(scene, self.store.shown.track)}

    def refresh(self) -> None:
        scene, track, machine = self.store.scene, self.store.shown.track, self.machine
        show_number(self.miss, machine.miss_of(scene))
        show_number(self.speed, machine.top_speeds(scene)[0])
        time = machine.time_of(scene, track) if machine.is_on_its_run(scene, track) else None
        self.plots.show_runs(scene, self.runs(scene), machine.top_speeds(scene), time)

    def illustration_for(self, scene: Scene) -> Illustration:
        return self.machine.illustration(scene, self.store.shown.track)

    def show_example(self) -> None:
        """The run, with the user's own settings. It ends where the machine was, and so changes nothing."""
        self.player.come_to_rest()
        scene = self.store.scene
        self.player.play(self.machine.run(scene, self.store.shown.track).returning_to(scene))

    @property
    def can_play(self) -> bool:
        return True

    def play_or_pause(self) -> None:
        if self.player.playing:
            self.player.stop()
        else:
            self.show_example()

    def seek(self, time: float) -> None:
        scene, track = self.store.scene, self.store.shown.track
        time = min(max(time, 0.0), self.machine.followed(scene, track).seconds)
        self.store.edit(self.machine.at_time(scene, time, track))

    def _change(self, **settings: object) -> None:
        self.store.edit(edits.with_machine_state(self.store.scene, **settings))
