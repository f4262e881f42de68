"""The controls of a live sensor, under the stage."""

from __future__ import annotations

import time
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy

from gimbalviz.formats.live.recorder import Recorder
from gimbalviz.model.live.passing_lock import LED_WITHIN
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.ui.live.connect_window import show_connect_window
from gimbalviz.ui.live.mounting_steps import MountingSteps
from gimbalviz.ui.panels.switches import rule_switch
from gimbalviz.ui.state import recording_jobs
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice, Offer
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.basics import STRETCH, button, check_box, column, holder, label, menu_button, row, set_style
from gimbalviz.ui.widgets.view import View

_LONGEST_MESSAGE = 260
_LEADING = (
    f"A hand always passes a little beside lock, and then the rings must swing. With this, a pass within "
    f"{LED_WITHIN:.0f}° is led straight over. Near lock the object then leans a few degrees from the sensor's pose."
)


class SensorBar(View):
    """Messages stand above the buttons, so that those stay where they are."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._sensor = sensor = context.sensor
        self._shown: object = None
        self._explained: object = None
        self.setObjectName("views")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._message, self._steps = label(role="problem", wrap=True), MountingSteps(sensor)

        self._chip = button(
            "Take off: sensor", "Disconnect it. The gimbal stays where it is.", sensor.disconnect_it, "chip"
        )
        self._details = button("Sensor's lines", "What arrives, and how it is read.", self._show_lines, "link")
        self._turns = {
            name: button(f"Take off: {name}", f"{effect} Click to take it off.", partial(self._take_off, name), "chip")
            for name, effect in (
                ("mounting", "The sensor's place on the body is taken out."),
                ("reversed", "The sensor's Z is taken to point the other way."),
                ("zeroed", "The pose is measured from where you zeroed it."),
            )
        }
        for name, chip in self._turns.items():
            chip.setText(f"{name}  ×")

        self._pause = button("Pause the sensor", "Freeze the pose, or follow the sensor again.", self._toggle_pause)
        self._record = button(
            "Record the sensor", "Write every sample to a CSV file, paused or not.", self._toggle_recording
        )
        self._zero, menu = menu_button("Zero here", "Measure from where the sensor is now, or say how it is mounted.")
        self._zero.setProperty("role", "")
        menu.addAction("The heading only", lambda: sensor.zero_here(whole=False))
        menu.addAction("The whole offset", lambda: sensor.zero_here(whole=True))
        menu.addSeparator()
        menu.addAction("Which way is it mounted?", self._steps.begin)
        menu.addAction(
            "It turns left when I turn right", lambda: sensor.correct(sensor.mounting, None, not sensor.is_reversed)
        )
        self._rule = rule_switch(context, "The sensor's rule")

        self._lead = check_box("lead over lock", _LEADING, self._lead_over_lock)

        chips = row(self._chip, *self._turns.values(), STRETCH, self._lead, self._details, spacing=4)
        buttons = holder(row(self._pause, self._zero, self._record, STRETCH, self._rule, spacing=3))
        layout = column(self._message, self._steps, chips, buttons, spacing=3)
        layout.setContentsMargins(4, 2, 4, 2)
        self.setLayout(layout)
        sensor.changed.connect(self.refresh_if_visible)
        sensor.changed.connect(self._show_rate)
        sensor.changed.connect(self._explain_any_near_miss)
        sensor.recording_ended.connect(self._open_recording)

    def refresh(self) -> None:
        sensor = self._sensor
        if not (connection := sensor.connection):
            return
        self._rule.select(self.store.scene.drag_rule)
        self._lead.setChecked(sensor.follower.leads_over_lock)
        start, recorder = connection.stream.decoder.start, sensor.recorder
        turns = {"mounting": bool(sensor.mounting), "reversed": sensor.is_reversed, "zeroed": bool(sensor.zero)}
        wanted = (
            self._problem(),
            sensor.is_paused,
            recorder,
            turns,
            bool(start and start.guesses),
            sensor.newest is None,
            self.look,
        )
        if wanted != self._shown:
            self._shown = wanted
            self._show(wanted[0], turns, wanted[4])

    def _show_rate(self) -> None:
        if connection := self._sensor.connection:
            rate = "paused" if self._sensor.is_paused else f"{float(f'{connection.rate:.2g}'):,.0f} Hz"
            self._chip.setText(f"{connection.stream.address.title.replace('&', '&&')}: {rate}  ×")

    def _show(self, problem: str, turns: dict[str, bool], is_a_guess: bool) -> None:
        sensor, em = self._sensor, self.look.type_size
        self._message.setText(problem if len(problem) <= _LONGEST_MESSAGE else f"{problem[:_LONGEST_MESSAGE]}…")
        self._message.setVisible(bool(problem))
        self._details.setText("Read with a guess…" if is_a_guess else "Lines…")
        set_style(self._details, "role", "offer" if is_a_guess else "link")
        for name, chip in self._turns.items():
            chip.setVisible(turns[name])
        self._pause.setText("Follow" if sensor.is_paused else "Pause")
        self._record.setText("■ Stop" if sensor.recorder else "Record")
        set_style(self._pause, "role", "main" if sensor.is_paused else "")
        set_style(self._record, "role", "main" if sensor.recorder else "")
        for each in (self._pause, self._record):
            each.setFixedWidth(round(5.2 * em))
        for each in (self._zero, self._record):
            each.setEnabled(sensor.newest is not None)
        self._show_rate()

    def _problem(self) -> str:
        assert self._sensor.connection
        is_stopped = self._sensor.is_out_of_reach and not self._sensor.is_paused
        return self._sensor.connection.stream.trouble or ("No solution fits the rings' limits." if is_stopped else "")

    def _explain_any_near_miss(self) -> None:
        """Once for each connection."""
        follower = self._sensor.follower
        if follower.near_miss is not None and follower is not self._explained:
            self._explained = follower
            text = f"The sensor passed {follower.near_miss:.1f}° beside lock, so the rings had to swing under any rule."
            offer = Offer("Lead it over lock", lambda: self._lead_over_lock(True))
            self.context.notices.add(Notice(text, offer=offer, topic="a near miss"))

    def _lead_over_lock(self, leads: bool) -> None:
        self._sensor.follower.leads_over_lock = leads
        self._sensor.changed.emit()

    def _show_lines(self) -> None:
        show_connect_window(self.context, self.window())

    def _take_off(self, name: str) -> None:
        """A zero was measured with the other turns in force, and goes with either."""
        sensor = self._sensor
        sensor.correct(None if name == "mounting" else sensor.mounting, None, sensor.is_reversed and name != "reversed")

    def _toggle_pause(self) -> None:
        self.player.stop()
        self._sensor.pause(not self._sensor.is_paused)

    def _toggle_recording(self) -> None:
        if self._sensor.recorder:
            self._sensor.stop_recording()
        elif path := dialogs.path_to_save(self, "Record to", Path(time.strftime("sensor-%Y-%m-%d-%H%M%S.csv"))):
            try:
                self._sensor.start_recording(path)
            except ValueError as refusal:
                self.context.notices.add(Notice(sentence(refusal), problem=True))

    def _open_recording(self, recorder: Recorder) -> None:
        notices, name = self.context.notices, recorder.path.name
        if recorder.fault:
            notices.add(
                Notice(f"Recording to {name} stopped: {recorder.fault}. What came before is kept.", problem=True)
            )
        else:
            notices.add(Notice(f"Recorded {recorder.count:,} samples in {name}."))
        if recorder.count:
            recording_jobs.forget_old_content(self.context, recorder.path, keeps_options=False)
            recording_jobs.open_file(self.context, Source.at(recorder.path, ReadOptions()))
