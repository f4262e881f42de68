"""A recording's raw and continuous angles, its events, and the safest orders."""

from __future__ import annotations

from dataclasses import replace
from textwrap import fill

import numpy as np
from PySide6.QtCore import Qt

from gimbalviz.analysis.events import KINDS
from gimbalviz.formats.recordings.export.bvh import can_repair
from gimbalviz.model.animation.playback import recording_illustration, shown_at
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import convention_title, in_unit, ring_speed, small_angle
from gimbalviz.model.recording import OpenRecording
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.convention import ConventionPanel
from gimbalviz.ui.panels.transport import Transport
from gimbalviz.ui.state import recording_jobs
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.recording.event_list import EventList
from gimbalviz.ui.tabs.recording.files_row import FilesRow
from gimbalviz.ui.widgets.basics import STRETCH, Segments, button, column, holder, keep_room_for, label, row
from gimbalviz.ui.widgets.keys import leaving_space
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.plot import Curve, fit_value_axes, stacked
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.text.status_line import StatusLine

_INVITATION = "Open a table or log of rotations, a ROS bag, a BVH or glTF file. You can also drop one on the window."
_ONE_POSE = "This is a single pose, so there is nothing to plot."
_CAPTION_LETTERS = 48  # in a line. A longer one would be shrunk to fit the narrow stage.
_CURVES = {
    "raw": ("raw", "The rings follow the angles as recorded, or the principal solution: wraps, flips and all."),
    "continuous": ("continuous", "The rings follow the nearest solution at each sample."),
}


class Page(TabPage):
    question = "Why do my recorded angles jump?"
    look_at = (
        "The thin, raw curves break where the object does not. The thick ones are the same poses, made continuous."
    )

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._plotted: object = None
        self._zoomed_on: object = None
        self._files = self.not_in_lessons(FilesRow(context))
        self._curve = Segments("Rings follow", _CURVES, self._follow)
        self._plots = stacked(context, ("Raw angles", "Angles", "Distance to lock"), self.seek)
        self._events = EventList(context, self._show_event)
        tip = "How near each order comes to lock, and how fast its rings must turn. Click one to switch."
        self._orders = leaving_space(
            TableView(context, "Safest orders", tip, (-4, 4, 6), self._adopt, grows=0, lines=3)
        )
        self._orders.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        self.key_control = button(
            "Use the safest", "Switch to the order that stays farthest from lock.", self._use_safest
        )
        convention = self.not_in_lessons(holder(column(ConventionPanel(context, keeps_pose=True), STRETCH)))
        lists = row(self._events, column(self._orders, self.key_control, STRETCH), convention, grow=self._events)
        self.transport = Transport(context, self, "sample")
        fit = button("Zoom to fit", "Show the whole recording in the plots.", self._plots[0].zoom_to_fit, "link")
        tip = "Take this pose for the sensor's mounting, so that it is the identity. The world's axes stay."
        zero = button("Zero at this sample", tip, self._zero, "link")
        mounting = button("Mounting…", "Take out how the sensor sits on the body.", self._show_reading, "link")
        tools = self.not_in_lessons(holder(row(zero, mounting, fit, spacing=0)))
        body = column(row(self.transport, tools, self._curve, grow=self.transport), *self._plots, lists, spacing=2)
        for place, share in enumerate((0, 6, 6, 4, 5)):
            body.setStretch(place, share)
        self._body, self._summary = holder(body), StatusLine("Summary")
        self._invitation = label(_INVITATION, "quiet", wrap=True)
        self._example = button("Open an example", "An aeroplane loops over the top.", self.show_example, "main")
        self._again = button("Read it now", "Read and solve the recording.", lambda: recording_jobs.try_again(context))
        self._guessed = button("Read with a guess: see which", "Open “How it was read”.", self._show_reading, "main")
        layout = column(
            self._guessed, self._example, self._files, self._invitation, self._again, self._body, self._summary
        )
        layout.setStretchFactor(self._body, 1000)
        layout.addStretch(1)
        self.setLayout(layout)

    def show_example(self) -> None:
        self.store.show_example(examples.looping(self.store.scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        return recording_illustration(scene, self.store.shown.recording)

    @property
    def time(self) -> float:
        return float(self._opened.recording.track.times[self._opened.within(self.store.scene.sample)])

    def refresh(self) -> None:
        scene, opened = self.store.scene, self.store.shown.recording
        # Plots in another convention would describe other angles than the stage does.
        is_plotted = opened is not None and opened.convention == scene.convention
        is_one_pose = opened is not None and len(opened.recording.track.times) == 1
        for plotted in (*self._plots, self._events):
            keep_room_for(plotted).setVisible(is_plotted and not is_one_pose)
        for widget in (self._body, self._summary):
            widget.setVisible(opened is not None)
        self._example.setVisible(not scene.recording)
        self._guessed.setVisible(bool(opened and opened.recording.guesses))
        self.introduce_only_an_example()
        is_waiting = not (is_plotted or self.store.shown.jobs.running)
        self._invitation.setText(self._why_not_plotted() if is_waiting else _ONE_POSE if is_one_pose else "")
        self._invitation.setVisible(is_waiting or is_one_pose)
        self._again.setVisible(is_waiting and bool(scene.recording))
        if not opened:
            return
        recording = opened.recording
        notes = " ".join(note.sentence for note in recording.remarks[1:] or recording.remarks)
        count = len(recording.track.times)
        self._summary.say(f"{recording.path.name}, sample {opened.within(scene.sample):,} of {count:,}. {notes}")
        self._curve.select("raw" if scene.raw_angles else "continuous")
        if not is_plotted:
            return
        wanted = opened, scene.radians, self.look
        if wanted != self._plotted:
            self._plotted = wanted
            self._plot(opened)
        for plot in self._plots:
            plot.show_cursor(self.time)

    def _why_not_plotted(self) -> str:
        scene = self.store.scene
        if not scene.recording:
            return _INVITATION
        if scene.recording.path in self.store.workspace.withheld:
            return f"{scene.recording.path.name} is outside the scene's folder, and you chose not to read it."
        if self.store.shown.recording:
            return f"It is not yet solved in {convention_title(scene.convention)}."
        return f"{scene.recording.path.name} is not read."

    def span(self) -> tuple[float, float, float]:
        track = self._opened.recording.track
        return float(track.times[0]), float(track.times[-1]), track.pace

    def frame(self, time: float) -> tuple[Scene, Illustration]:
        return replace(self.store.scene, sample=self._opened.sample_near(time)), NOTHING

    def seek(self, time: float) -> None:
        self.store.change(sample=self._opened.sample_near(time))

    def step(self, direction: int) -> None:
        self.store.change(sample=self._opened.within(self._opened.within(self.store.scene.sample) + direction))

    @property
    def _opened(self) -> OpenRecording:
        """The recording in view. The controls that use it are hidden while there is none."""
        opened = self.store.shown.recording
        assert opened
        return opened

    def _zero(self) -> None:
        self.player.stop()
        recording_jobs.read_again(
            self.context, self._opened.source, zero_at=self._opened.within(self.store.scene.sample)
        )

    def _show_reading(self) -> None:
        if focused := self.window().focusWidget():
            focused.clearFocus()  # The other page's first field then gets the keyboard.
        recording_jobs.show_open_recording(self.context, "how-it-was-read")

    def _follow(self, curve: str) -> None:
        self.store.change(raw_angles=curve == "raw")

    def _show_event(self, event: int) -> None:
        diagnosis, times = self._opened.diagnosis, self._opened.recording.track.times
        title, explanation = KINDS[diagnosis.kind(event)]
        index = int(diagnosis.indices[event])
        first, last = diagnosis.extent(event)
        self._plots[0].zoom_to(*times[np.clip([first - 40, last + 40], 0, len(times) - 1)])
        marked = replace(
            shown_at(self._opened.recording, diagnosis.curves, index),
            caption=f"Sample {index:,}: {title}",
            detail=fill(explanation, _CAPTION_LETTERS),
        )
        self.staging.show(marked, replace(self.store.scene, sample=index))

    def _adopt(self, rank: int) -> None:
        order, _ = self._opened.diagnosis.orders[rank]
        self.store.edit(edits.with_convention(self.store.scene, order, keep_pose=True))
        self._files.suggest_order(Convention("".join("XYZ"[axis] for axis in chain_of(order).axes), intrinsic=True))

    def _use_safest(self) -> None:
        """A BVH can have no order that repeats an axis."""
        orders = [order for order, _ in self._opened.diagnosis.orders]
        is_a_bvh = can_repair(self._opened.recording)
        self._adopt(next(n for n, order in enumerate(orders) if not (is_a_bvh and chain_of(order).repeated)))
        self._files.choose_order("safest")

    def _plot(self, opened: OpenRecording) -> None:
        recording, diagnosis = opened.recording, opened.diagnosis
        curves, theme, radians = diagnosis.curves, self.look.theme, self.store.scene.radians
        chain, times = chain_of(curves.convention).in_world(recording.world), recording.track.times
        scale, unit = in_unit(1.0, radians), "rad" if radians else "deg"
        colours = [theme.rings[chain.ring_of(slot)] for slot in range(3)]
        key = {
            f" {name} about {'XYZ'[chain.axes[chain.ring_of(slot)]]}": theme.ring_text[chain.ring_of(slot)]
            for slot, name in enumerate(chain.names)
        }
        raw, continuous, distance = self._plots
        raw.show_title(f"Raw {convention_title(curves.convention)} angles ({unit}), and events", key)
        raw.show_curves(times, list(map(Curve, curves.raw.T, colours, (1, 1, 1))), scale, times[diagnosis.indices])
        continuous.show_title(f"Continuous {convention_title(curves.convention)} angles ({unit}): the same poses")
        continuous.show_curves(times, list(map(Curve, curves.continuous.T, colours)), scale)
        distance.show_title(f"Distance to lock ({unit}) against {'seconds' if recording.track.in_seconds else 'rows'}")
        distance.show_curves(times, [Curve(curves.distance, theme.lock, most=90)], scale)
        if self._zoomed_on != (opened.source.path, recording.source):
            self._zoomed_on = opened.source.path, recording.source
            raw.zoom_to_fit()
            self._orders.scrollToTop()
        fit_value_axes(self._plots, scale * max(np.abs(each).max() for each in (curves.raw, curves.continuous)))
        self._events.show_events(diagnosis, times if recording.track.in_seconds else None)
        rows = [
            [
                Cell(text, None, theme.field if order == curves.convention else None)
                for text in (
                    convention_title(order),
                    small_angle(least, radians),
                    ring_speed(peak, radians, recording.track.in_seconds),
                )
            ]
            for (order, least), peak in zip(diagnosis.orders, diagnosis.peak_speeds, strict=True)
        ]
        self._orders.show_rows(("order", "to lock", "top speed"), rows)
