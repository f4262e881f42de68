"""Apollo's platform: fly the spacecraft round the lock."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QGridLayout

from gimbalviz.model.animation.clips import round_the_lock
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.pose_edits import OutOfReach, nudged
from gimbalviz.model.machines import apollo
from gimbalviz.model.readouts.notation import sentence, short_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import ZERO, Scene
from gimbalviz.model.staging.illustration import NOTHING
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.ui.state.store import Notice, Store
from gimbalviz.ui.tabs.machines.machine_page import MachinePage
from gimbalviz.ui.widgets.basics import STRETCH, button, column, frame, label, row, set_style
from gimbalviz.ui.widgets.status_line import StatusLine

_STEP = 5.0
_THRUSTERS = (
    ("A", "left", "body z", 1),
    ("D", "right", "body z", -1),
    ("W", "up", "body y", -1),
    ("S", "down", "body y", 1),
    ("Q", "roll left", "body x", -1),
    ("E", "roll right", "body x", 1),
)
_STORY = (
    "The computer did not steer round lock: the crew did. After a loss they had to align the platform on stars again."
)


class Page(MachinePage):
    kind = "apollo"
    question = "Why did Apollo's crews avoid lock?"
    look_at = "The platform inside must stay still among the stars. Fly the nose into the red, and it is lost."
    example = "Fly straight to the purple attitude"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._lamps = label("GIMBAL LOCK", "lamp"), label("NO ATT", "lamp")
        grid = QGridLayout()
        grid.setSpacing(3)
        for n, (key, name, axis, sign) in enumerate(_THRUSTERS):
            fire = partial(self._fire, axis, sign)
            made = button(f"{name} ({key})", f"Turn the spacecraft by {_STEP:.0f}°. The {key} key does the same.", fire)
            made.setAutoRepeat(True)
            QShortcut(QKeySequence(key), self, fire)
            grid.addWidget(made, n % 2, n // 2)
        self.key_control = thrusters = frame(grid)
        self._status = StatusLine("Flight")
        self._realign = button("Realign", "Align the platform on the stars again.", self._align)
        again = button(
            "Start again", "Go back to the start, aligned.", lambda: store.edit(self.start_of_control(), NOTHING)
        )
        way = self.extra(button("Show a way round", "Watch the task being done.", self._go_round))
        task = label(
            "Your task: reach the purple attitude without losing the alignment. Use the keys, or drag the craft.",
            wrap=True,
        )
        story = self.extra(label(_STORY, "quiet", wrap=True))
        parts = row(*self._lamps), self.extra(task), thrusters, self._status, row(self._realign, again), way, story
        self.setLayout(column(*parts, STRETCH, spacing=6))

    def refresh(self) -> None:
        scene = self.shown
        now, lost = readings(scene), apollo.is_lost(scene)
        for lamp, lit in zip(self._lamps, (now.distance < apollo.LAMP, lost), strict=True):
            set_style(lamp, "on", lit)
            lamp.setAccessibleDescription("lit" if lit else "dark")
        self._realign.setEnabled(lost and self.in_control)
        away = short_angle(round(float(angle_between(now.gimbal.pose, apollo.target(scene)))), scene.radians)
        middle = short_angle(round(90 - now.distance), scene.radians)
        self._status.say(
            "✓ Arrived, and still aligned." if apollo.has_arrived(scene) else f"{away} to go. Middle angle {middle}."
        )

    def start_of_control(self) -> Scene:
        return edits.with_machine_state(edits.with_angles(self.built, ZERO), lost_at=None)

    def _fire(self, axis: str, sign: int) -> None:
        self.take_controls()
        try:
            self.store.edit(nudged(self.store.scene, axis, sign * _STEP))
        except OutOfReach as refusal:
            self.store.notify(Notice(sentence(refusal)))

    def _align(self) -> None:
        try:
            self.store.edit(apollo.realigned(self.store.scene))
        except ValueError as refusal:
            self.store.notify(Notice(sentence(refusal)))

    def _go_round(self) -> None:
        self.store.animate(*round_the_lock(self.start_of_control()))
