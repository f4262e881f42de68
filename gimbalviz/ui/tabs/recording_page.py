"""A recording's raw and continuous angles, its events, and the safest orders."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gimbalviz.analysis.events import KINDS, Diagnosis
from gimbalviz.formats.files import same_file
from gimbalviz.formats.tracks.recording import without_options
from gimbalviz.model import edits
from gimbalviz.model.clips import at_sample
from gimbalviz.model.exhibit import Exhibit
from gimbalviz.model.notation import in_unit, small_angle
from gimbalviz.model.scene import Scene
from gimbalviz.rotations.chain import chain_of
from gimbalviz.stage.theme import mixed
from gimbalviz.ui import dialogs
from gimbalviz.ui.store import Store
from gimbalviz.ui.tabs.event_list import EventList
from gimbalviz.ui.tabs.recorder import Recorder
from gimbalviz.ui.view import View
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, Segments, button, column, holder, label, row
from gimbalviz.ui.widgets.legend import Entry, Legend
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.plot import Curve, TimePlot
from gimbalviz.ui.widgets.status_line import StatusLine
from gimbalviz.ui.widgets.table import Table
from gimbalviz.ui.widgets.transport import Transport

_INVITATION = (
    "Open a table of quaternions, Euler angles or matrices, or a BVH file. You can also drop one on the window."
)
_CURVES = {
    "raw": ("raw", "The rings follow the angles as recorded, or the principal solution: wraps, flips and all."),
    "continuous": ("continuous", "The rings follow the nearest solution at each sample."),
}


class RecordingPage(View):
    def __init__(self, store: Store, recorder: Recorder, choose_file: Callable[[], object]) -> None:
        super().__init__(store)
        self._recorder, self.index, self.time, self._followed = recorder, 0, 0.0, "continuous"
        self._plotted: object = None
        self._joint = Chooser("Joint", "The joint that is shown, in its own channel order.", {}, recorder.choose_joint)
        self._joint.set_letters(8)
        self._curve = Segments("Rings follow", _CURVES, self._follow)
        self._csv = button("Export CSV…", "Write the time and the continuous angles.", lambda: self._export(".csv"))
        self._bvh = button(
            "Repair BVH…", "Write a copy with every joint's angles continuous.", lambda: self._export(".bvh")
        )
        self._tools = holder(
            row(self._joint, Transport(store, self, "sample"), self._curve, STRETCH, self._csv, self._bvh, spacing=8)
        )
        self._angles, self._distance = (TimePlot(store, name, self.seek) for name in ("Angles", "Distance to lock"))
        self._legend = Legend(store, "Curves", 8.2)
        self._events = EventList(store, self._show_event)
        self._orders = Table(
            store, "Safest orders", "How near each order comes to lock. Click one to switch.", (-3.8, 5.6), self._adopt
        )
        safest = button("Use the safest", "Switch to the order that stays farthest from lock.", lambda: self._adopt(0))
        body = row(self._angles, self._legend, self._distance, self._events, column(self._orders, safest))
        for place, share in ((0, 7), (2, 3), (3, 3)):
            body.setStretch(place, share)
        self._body, self._summary = holder(body), StatusLine("Summary")
        self._invitation = label(_INVITATION, wrap=True)
        top = row(button("Open…", "Open a recording.", choose_file), self._tools, self._invitation)
        top.setStretch(1, 1)
        top.setStretch(2, 1)
        self._column = column(top, self._body, self._summary, grow=self._body)
        self._column.addStretch(0)
        self.setLayout(self._column)
        recorder.changed.connect(self.refresh_if_visible)
        recorder.opened.connect(self._rewind)

    def refresh(self) -> None:
        recorder, scene = self._recorder, self.store.scene
        recording, diagnosis = recorder.recording, recorder.diagnosis
        for widget in (self._tools, self._body, self._summary):
            widget.setVisible(recording is not None)
        self._invitation.setVisible(recording is None)
        if not recording or not diagnosis:
            return
        recorder.keep_up()
        self._curve.select(self._followed)
        wanted = diagnosis, scene.radians, self.store.look
        if wanted != self._plotted:
            self._plotted = wanted
            self._plot(diagnosis)
        for plot in (self._angles, self._distance):
            plot.show_cursor(self.time)
        notes = recorder.message or " ".join(map(without_options, recording.notes[1:] or recording.notes))
        self._summary.say(f"{recording.path.name}, sample {self.index:,} of {len(self._times):,}. {notes}")

    def span(self) -> tuple[float, float, float]:
        recording = self._recorder.recording
        return (
            float(self._times[0]),
            float(self._times[-1]),
            recording.track.pace if recording else 1.0,
        )

    def frame(self, time: float) -> tuple[Scene, Exhibit]:
        after = min(int(self._times.searchsorted(time)), len(self._times) - 1)
        nearer_before = after and time - self._times[after - 1] < self._times[after] - time
        return self._at(after - int(nearer_before))

    def seek(self, time: float) -> None:
        self.store.edit(*self.frame(time))

    def step(self, direction: int) -> None:
        self.store.edit(*self._at(min(max(self.index + direction, 0), len(self._times) - 1)))

    @property
    def _times(self) -> np.ndarray:
        return self._recorder.recording.track.times if self._recorder.recording else np.zeros(1)

    def _at(self, index: int, caption: str = "", detail: str = "") -> tuple[Scene, Exhibit]:
        assert self._recorder.diagnosis
        self.index, self.time = index, float(self._times[index])
        scene, exhibit = at_sample(self.store.scene, self._recorder.diagnosis.curves, index, self._followed == "raw")
        return scene, replace(exhibit, caption=caption, detail=detail)

    def _rewind(self) -> None:
        self.store.edit(*self._at(0))

    def _follow(self, curve: str) -> None:
        self._followed = curve
        self.step(0)

    def _show_event(self, event: int) -> None:
        assert self._recorder.diagnosis
        diagnosis = self._recorder.diagnosis
        title, explanation = KINDS[diagnosis.kind(event)]
        index = int(diagnosis.indices[event])
        for plot in (self._angles, self._distance):
            plot.zoom_to(*self._times[np.clip([index - 40, index + 40], 0, len(self._times) - 1)])
        self.store.edit(*self._at(index, f"Sample {index:,}: {title}", explanation))

    def _adopt(self, rank: int) -> None:
        assert self._recorder.diagnosis
        self.store.edit(
            edits.with_convention(self.store.scene, self._recorder.diagnosis.orders[rank][0], keep_pose=True)
        )

    def _export(self, suffix: str) -> None:
        assert self._recorder.recording
        source = self._recorder.recording.path
        path = dialogs.path_to_save(
            self, "Write the continuous angles", source.with_name(f"{source.stem}-continuous{suffix}")
        )
        if path and same_file(path, source):
            question = f"{path.name} is the recording itself. Replace the original?"
            if (
                dialogs.ask(self, question, dialogs.Answer.Yes | dialogs.Answer.No, dialogs.Answer.No)
                != dialogs.Answer.Yes
            ):
                return
        if path:
            self._recorder.export(path, as_bvh=suffix == ".bvh")

    def _plot(self, diagnosis: Diagnosis) -> None:
        assert self._recorder.recording
        recording, curves, theme, radians = (
            self._recorder.recording,
            diagnosis.curves,
            self.store.look.theme,
            self.store.scene.radians,
        )
        chain, times = chain_of(curves.convention), recording.track.times
        scale, unit = in_unit(1.0, radians), "rad" if radians else "deg"
        colours = [theme.rings[chain.ring_of(slot)] for slot in range(3)]
        raw = [
            Curve(values, mixed(colour, theme.field, 0.45), 1)
            for values, colour in zip(curves.raw.T, colours, strict=True)
        ]
        smooth = [Curve(values, colour, 2) for values, colour in zip(curves.continuous.T, colours, strict=True)]
        self._angles.title.setText(
            f"{curves.convention} angles ({unit}) against {'seconds' if recording.track.in_seconds else 'rows'}"
        )
        self._angles.show_curves(times, [*raw, *smooth], scale, times[diagnosis.indices])
        self._distance.title.setText(f"Distance to lock ({unit})")
        self._distance.show_curves(times, [Curve(curves.distance, theme.lock)], scale)
        names = [Entry(name, "", colour) for name, colour in zip(chain.names, colours, strict=True)]
        self._legend.show_entries(
            [*names, Entry("", "", None), Entry("continuous", "", theme.text), Entry("raw", "", theme.quiet, width=1)]
        )
        self._events.show_events(diagnosis)
        rows = [
            [
                Cell(text, None, theme.field if order == curves.convention else None)
                for text in (str(order), small_angle(least, radians))
            ]
            for order, least in diagnosis.orders
        ]
        self._orders.show_rows(("order", "to lock"), rows)
        self._joint.offer({name: name for name in recording.joints})
        self._joint.setVisible(recording.joint is not None)
        if recording.joint is not None:
            self._joint.select(recording.joint)
        self._bvh.setVisible(recording.joint is not None and not self._recorder.inverted)
