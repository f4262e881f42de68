"""A recording's raw and continuous angles, its events, and the safest orders."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from gimbalviz.analysis.events import KINDS
from gimbalviz.formats.files import same_file
from gimbalviz.formats.tracks.findings import without_options
from gimbalviz.formats.tracks.suffixes import PATTERNS
from gimbalviz.model.animation.playback import recording_illustration, trail_to
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import convention_title, in_unit, ring_speed, small_angle
from gimbalviz.model.recording import OpenRecording
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.model.tabs import RECORDING
from gimbalviz.rotations.chain import chain_of
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.transport import Transport
from gimbalviz.ui.state import recording_jobs
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.recording.event_list import EventList
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.basics import Chooser, Segments, button, column, holder, keep_room_for, label, row
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.plot import Curve, stacked
from gimbalviz.ui.widgets.table import Table
from gimbalviz.ui.widgets.text.status_line import StatusLine

_INVITATION = "Open a table or log of rotations, a ROS bag, a BVH or glTF file. You can also drop one on the window."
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
        self._joint = Chooser("Joint", "The joint that is shown, in its own channel order.", {}, self._choose_joint)
        self._joint.set_letters(8)
        self._curve = Segments("Rings follow", _CURVES, self._follow)
        self._csv = button("Export CSV…", "Write the time and the continuous angles.", lambda: self._export(".csv"))
        self._bvh = button(
            "Repair BVH…", "Write a copy with every joint's angles continuous.", lambda: self._export(".bvh")
        )
        self._angles, self._distance = stacked(context, ("Angles", "Distance to lock"), self.seek)
        self._events = EventList(context, self._show_event)
        tip = "How near each order comes to lock, and how fast its rings must turn. Click one to switch."
        self._orders = Table(context, "Safest orders", tip, (-2.9, 3.7, 5.2), self._adopt)
        safest = button("Use the safest", "Switch to the order that stays farthest from lock.", lambda: self._adopt(0))
        self.key_control = safest
        lists = row(self._events, column(self._orders, safest), grow=self._events)
        self.transport = Transport(context, self, "sample")
        body = column(row(self.transport, self._curve), self._angles, self._distance, lists, spacing=2)
        for place, share in ((1, 7), (2, 4), (3, 4)):
            body.setStretch(place, share)
        self._body, self._summary = holder(body), StatusLine("Summary")
        self._invitation = label(_INVITATION, "quiet", wrap=True)
        self._example = button("Open an example", "An aeroplane loops over the top.", self.show_example, "main")
        self._again = button("Read it now", "Read and solve the recording.", lambda: recording_jobs.try_again(context))
        opening = button("Open…", "Open a recording.", self._choose_file)
        files = self.not_in_lessons(holder(row(opening, self._csv, self._bvh, spacing=3)))
        asking = partial(self.store.open_page, RECORDING, "how-it-was-read")
        self._guessed = button("Read with a guess: see which", "Open “How it was read”.", asking, "main")
        layout = column(
            self._guessed, self._example, files, self._joint, self._invitation, self._again, self._body, self._summary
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
        for plotted in (self._angles, self._distance, self._events):
            keep_room_for(plotted).setVisible(is_plotted)
        for widget in (self._csv, self._body, self._summary):
            widget.setVisible(opened is not None)
        self._example.setVisible(not scene.recording)
        self._guessed.setVisible(bool(opened and opened.recording.guesses))
        self._joint.setVisible(bool(opened and opened.recording.joint))
        self._bvh.setVisible(bool(opened and opened.recording.joint and not opened.source.choices.turns_it))
        is_waiting = not (is_plotted or self.store.shown.jobs.running)
        self._invitation.setText(self._why_not_plotted() if is_waiting else "")
        self._invitation.setVisible(is_waiting)
        self._again.setVisible(is_waiting and bool(scene.recording))
        if not opened:
            return
        recording = opened.recording
        notes = " ".join(map(without_options, recording.notes[1:] or recording.notes))
        count = len(recording.track.times)
        self._summary.say(f"{recording.path.name}, sample {opened.within(scene.sample):,} of {count:,}. {notes}")
        self._curve.select("raw" if scene.raw_angles else "continuous")
        if not is_plotted:
            return
        wanted = opened, scene.radians, self.look
        if wanted != self._plotted:
            self._plotted = wanted
            self._plot(opened)
        for plot in (self._angles, self._distance):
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

    def _choose_file(self) -> None:
        if path := dialogs.path_to_open(self, "Open a recording", f"Recordings ({PATTERNS})"):
            recording_jobs.open_file(self.context, Source.at(path, ReadOptions()))

    def _choose_joint(self, joint: str) -> None:
        source = self._opened.source
        self._joint.select(self._opened.recording.joint)  # until the other one has been read
        recording_jobs.open_recording(
            self.context, Source(source.path, replace(source.choices, joint=joint, source=None))
        )

    def _follow(self, curve: str) -> None:
        self.store.change(raw_angles=curve == "raw")

    def _show_event(self, event: int) -> None:
        diagnosis, times = self._opened.diagnosis, self._opened.recording.track.times
        title, explanation = KINDS[diagnosis.kind(event)]
        index = int(diagnosis.indices[event])
        self._angles.zoom_to(*times[np.clip([index - 40, index + 40], 0, len(times) - 1)])
        marked = replace(trail_to(diagnosis.curves, index), caption=f"Sample {index:,}: {title}", detail=explanation)
        self.staging.show(marked, replace(self.store.scene, sample=index))

    def _adopt(self, rank: int) -> None:
        order, _ = self._opened.diagnosis.orders[rank]
        self.store.edit(edits.with_convention(self.store.scene, order, keep_pose=True))

    def _export(self, suffix: str) -> None:
        self.player.stop()
        opened, scene = self._opened, self.store.scene  # as they are now: another file may arrive during the dialog
        source = opened.source.path
        suggestion = (
            Path() if source == examples.RECORDING_PATH else source.parent
        ) / f"{source.stem}-continuous{suffix}"
        if not (path := dialogs.path_to_save(self, "Write the continuous angles", suggestion)):
            return
        if same_file(path, source):
            question, answer = f"{path.name} is the recording itself. Replace the original?", dialogs.Answer
            if opened.source.choices.turns_it:
                question += " The new file will hold the poses as they are shown, already turned."
            if dialogs.ask(self, question, answer.Yes | answer.No, answer.No) != answer.Yes:
                return
        recording_jobs.export(self.context, opened, scene, path, as_bvh=suffix == ".bvh")

    def _plot(self, opened: OpenRecording) -> None:
        recording, diagnosis = opened.recording, opened.diagnosis
        curves, theme, radians = diagnosis.curves, self.look.theme, self.store.scene.radians
        chain, times = chain_of(curves.convention), recording.track.times
        scale, unit = in_unit(1.0, radians), "rad" if radians else "deg"
        colours = [theme.rings[chain.ring_of(slot)] for slot in range(3)]
        raw = [
            Curve(values, mixed(colour, theme.text, 0.2), 1)
            for values, colour in zip(curves.raw.T, colours, strict=True)
        ]
        smooth = [Curve(values, colour, 2) for values, colour in zip(curves.continuous.T, colours, strict=True)]
        key = {name: theme.ring_text[chain.ring_of(slot)] for slot, name in enumerate(chain.names)}
        self._angles.show_title(f"{convention_title(curves.convention)} angles ({unit})", key)
        self._angles.show_curves(times, [*raw, *smooth], scale, times[diagnosis.indices])
        self._distance.show_title(
            f"Distance to lock ({unit}) against {'seconds' if recording.track.in_seconds else 'rows'}"
        )
        self._distance.show_curves(times, [Curve(curves.distance, theme.lock)], scale)
        self._events.show_events(diagnosis)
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
        self._orders.show_rows(("order", "lock", "peak"), rows)
        self._joint.offer({name: name for name in recording.joints})
        if recording.joint is not None:
            self._joint.select(recording.joint)
