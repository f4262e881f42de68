"""What the machines' pages share. Each shows its run in place of the user's scene, until the controls are taken."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent

from gimbalviz.analysis.track import Track
from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits
from gimbalviz.model.machines import motor_driven
from gimbalviz.model.scene.machine import Kind
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import button


@guarded
class MachinePage(TabPage):
    kind: Kind
    example = "Play the run"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._before = store.scene
        tip = "Drive this machine with the sliders, in every tab. View → Machine brings the gimbal back."
        self.controls = button("Take the controls", tip, self.take_controls)
        store.edited.connect(self._follow_the_sliders)

    @property
    def track(self) -> Track | None:
        opened = self.store.desk.recording
        return opened.poses if opened else None

    @property
    def built(self) -> Scene:
        return motor_driven.built_as(self.store.scene, self.kind)

    @property
    def in_control(self) -> bool:
        return self.store.scene.body == self.kind != "gimbal"

    @property
    def shown(self) -> Scene:
        """The machine as it stands on the stage."""
        return self.store.illustration.instead or self.built

    def showEvent(self, event: QShowEvent) -> None:
        self._before = self.store.scene
        super().showEvent(event)
        if not event.spontaneous():
            QTimer.singleShot(0, self, self._open_on_a_run)

    def refresh(self) -> None:
        self.controls.setEnabled(not self.in_control)

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        if self.in_control:
            return motor_driven.shown_with(scene, self.track)
        return motor_driven.preview(scene, self.kind, track=self.track)

    def show_example(self) -> None:
        self.store.stop()
        scene, track, driven = self.store.scene, self.track, self.in_control
        seconds = motor_driven.seconds_of(self.built, track)

        def film(fraction: float) -> tuple[Scene, Illustration]:
            if driven:
                moved, illustration = motor_driven.moment(scene, fraction * seconds, track)
                return moved, illustration if fraction < 1 else NOTHING
            return scene, motor_driven.preview(scene, self.kind, fraction * seconds, track) if fraction < 1 else NOTHING

        self.store.animate(film, seconds)

    def seek(self, time: float) -> None:
        time = min(max(time, 0.0), motor_driven.seconds_of(self.built, self.track))
        if self.in_control:
            self.store.edit(motor_driven.moment(self.store.scene, time, self.track)[0], NOTHING)
        else:
            self.store.present(motor_driven.preview(self.store.scene, self.kind, time, self.track))

    def take_controls(self) -> None:
        self.store.stop()
        if not self.in_control:
            self.store.edit(self.start_of_control(), NOTHING)

    def start_of_control(self) -> Scene:
        built = self.built
        return motor_driven.moment(built, motor_driven.telling_time(built, self.track), self.track)[0]

    def change(self, scene: Scene | None = None, **settings: object) -> None:
        """Another setting, shown at the moment where it tells most."""
        changed = edits.with_machine_state(scene or self.store.scene, time=None, **settings)
        if changed.body == self.kind != "gimbal":
            changed = motor_driven.moment(changed, motor_driven.telling_time(changed, self.track), self.track)[0]
        self.store.edit(changed, NOTHING)

    def _open_on_a_run(self) -> None:
        if self.isVisible() and not (self.in_control or self.store.animating or self.store.workspace.lesson):
            self.show_example()

    def _follow_the_sliders(self) -> None:
        """Moving a slider takes the controls. Undoing or opening something does not."""
        store, now = self.store, self.store.scene
        before, self._before = self._before, now
        if not self.isVisible() or self.kind in ("gimbal", now.body) or store.animating or store.workspace.lesson:
            return
        is_an_undo = store.history.can_redo and store.history.settled == now
        only_turned = before.angles != now.angles and replace(before, angles=now.angles, reference=now.reference) == now
        if only_turned and not is_an_undo:
            store.edit(self.built, NOTHING)
