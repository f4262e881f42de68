"""Keys on a timeline, and three ways between them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gimbalviz.analysis.interpolation import WAYS, ways_between
from gimbalviz.model.animation import keyframes
from gimbalviz.model.animation.keyframes import SERIES
from gimbalviz.model.editing import examples
from gimbalviz.model.readouts.notation import in_unit, sentence
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.transport import Transport
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice
from gimbalviz.ui.tabs.motion.timeline import Timeline
from gimbalviz.ui.widgets.basics import Chooser, button, check_box, column, holder, label, row
from gimbalviz.ui.widgets.legend import Legend, LegendEntry
from gimbalviz.ui.widgets.plot import LINE_STYLES, Curve, stacked

_HOW = "To edit a key, click it, move the sliders and press Update key. Drag it to change its time."
_EXAMPLE = "over the top"
_NO_TIME = np.array([0.0, 8.0])  # the plots' span while there is nothing to plot


class Page(TabPage):
    question = "What lies between two key poses?"
    look_at = "Blending the angles that libraries return (principal) goes astray. Slerp is the shortest turn."
    example = "Play an example"
    transport: Transport

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._plotted: object = None
        offered = {None: "Examples…"} | {name: name for name in keyframes.EXAMPLES}
        self._examples = Chooser(
            "Examples", "Show an example in Z Y X. Your own keys stay as they are.", offered, self._load
        )
        self._followed = Chooser(
            "Rings follow",
            "The way that the sliders, the gimbal and the plot of angles show.",
            WAYS,
            lambda _: self.seek(self.time),
        )
        self._followed.select("nearest")
        self._all_three = check_box(
            "all three", "Show the three ways side by side, instead of the gimbal.", lambda _: self.seek(self.time)
        )
        self._all_three.setChecked(True)
        self.transport = Transport(context, self, "key")
        self._set = button("Add key", f"Keep the gimbal's angles as the key at the cursor. {_HOW}", self._set_key)
        self._delete = button(
            "Delete key",
            "Remove the key at the cursor.",
            lambda: self._change(lambda: keyframes.without_key(self.store.scene, self.time), self.time),
        )
        self._own = button(
            "Edit your own keys", "Put the example away. To edit its keys, keep it first.", self.store.leave_example
        )
        self._timeline = Timeline(context, self.seek, self._move_key)
        self._plots = stacked(context, ("Angles", "Angular speed", "Distance to lock"), self._seek_within)
        self._legend = Legend(context, "Ways", columns=3)
        self._examples.set_letters(8)
        keys = holder(row(self._set, self._delete, self._own, self._examples, grow=self._examples, spacing=3))
        ways = holder(row(label("Rings follow", "quiet"), self._followed, self._all_three, grow=self._followed))
        plots = column(*self._plots, spacing=0)
        for extra in (keys, ways):
            self.not_in_lessons(extra)
        self.setLayout(column(self.transport, self._timeline, plots, self._legend, keys, ways, grow=plots, spacing=3))

    @property
    def time(self) -> float:
        return self.store.scene.key_time

    def refresh(self) -> None:
        scene = self.store.scene
        on_key = keyframes.key_at(scene, self.time) is not None
        self._set.setText("Update key" if on_key else "Add key")
        self._set.setMinimumWidth(round(7 * self.look.type_size))
        self._delete.setEnabled(on_key)
        # Keys that were made on an example would be lost with it.
        for each in (self._set, self._delete, self._own):
            each.setVisible((each is self._own) == bool(self.store.workspace.example))
        self.transport.setEnabled(len(scene.keys) > 1)
        wanted = scene.keys, scene.convention, scene.radians, self._followed.value, self.look
        if wanted != self._plotted:
            self._plotted = wanted
            self._plot(scene)
        time = self.time if self._is_on_the_way(scene) else None
        for plot in self._plots:
            plot.show_cursor(time)

    def show_example(self) -> None:
        self._load(_EXAMPLE)
        self.transport.play()

    def illustration_for(self, scene: Scene) -> Illustration:
        """At a key the gimbal stays on the stage, to be posed."""
        if not self._is_on_the_way(scene):
            return NOTHING
        all_three = self._all_three.isChecked() and not keyframes.key_at(scene, scene.key_time)
        return keyframes.moment(scene, scene.key_time, self._followed.value, all_three)[1]

    def _is_on_the_way(self, scene: Scene) -> bool:
        """Whether the gimbal's angles are those that the keys give at the cursor."""
        if len(scene.keys) < 2 or not scene.keys[0].time <= scene.key_time <= scene.keys[-1].time:
            return False
        angles, _ = ways_between(scene.keys, scene.convention)[self._followed.value].at(scene.key_time)
        return bool(np.abs(np.subtract(angles, scene.angles)).max() < 0.01)

    def span(self) -> tuple[float, float, float]:
        keys = self.store.scene.keys
        return keys[0].time, keys[-1].time, 1.0

    def frame(self, time: float) -> tuple[Scene, Illustration]:
        return keyframes.moment(self.store.scene, time, self._followed.value, self._all_three.isChecked())

    def seek(self, time: float) -> None:
        keys = self.store.scene.keys
        if keys and keys[0].time <= time <= keys[-1].time:
            scene, illustration = self.frame(time)
            self.staging.show(illustration, scene)
        else:  # Beyond the keys the gimbal keeps its pose, ready to become the next one.
            self.store.edit(replace(self.store.scene, key_time=min(time, keyframes.LATEST_TIME)))

    def step(self, direction: int) -> None:
        ahead = [key.time for key in self.store.scene.keys[::direction] if (key.time - self.time) * direction > 1e-6]
        if ahead:
            self.seek(ahead[0])

    def _seek_within(self, time: float) -> None:
        if keys := self.store.scene.keys:
            self.seek(min(max(time, keys[0].time), keys[-1].time))

    def _load(self, name: str | None) -> None:
        self._examples.select(None)
        if name:
            self.store.show_example(
                replace(keyframes.with_example(examples.plain(self.store.scene), name), key_time=0.0)
            )

    def _set_key(self) -> None:
        self.player.stop()
        scene, time = self.store.scene, keyframes.on_tick(self.time)
        appended = not scene.keys or time > scene.keys[-1].time
        self._change(lambda: keyframes.with_key(scene, time), time + 2 if appended else time)

    def _move_key(self, to: float) -> None:
        scene = self.store.scene
        if keyframes.key_at(scene, self.time) and not keyframes.key_at(scene, to):
            self._change(lambda: keyframes.with_key_moved(scene, self.time, to), to)

    def _change(self, edit: Callable[[], Scene], time: float) -> None:
        try:
            self.store.edit(replace(edit(), key_time=time))
        except ValueError as refusal:
            self.context.notices.add(Notice(sentence(refusal)))

    def _plot(self, scene: Scene) -> None:
        theme, chain, (angles, speeds, distances) = self.look.theme, scene.chain, self._plots
        scale, unit = in_unit(1.0, scene.radians), "rad" if scene.radians else "deg"
        colours = [theme.ring_text[chain.ring_of(slot)] for slot in range(3)]
        title = f"{WAYS[self._followed.value]} ({unit})" if len(scene.keys) > 1 else "Add two keys to see these"
        angles.show_title(title, dict(zip(chain.names, colours, strict=True)))
        speeds.show_title(f"Angular speed ({unit}/s)")
        distances.show_title(f"Distance to lock ({unit})")
        if len(scene.keys) < 2:
            self._legend.show_entries([])
            for plot in self._plots:
                plot.show_curves(_NO_TIME, [])
            return
        ways = ways_between(scene.keys, scene.convention)
        way_colours = [theme.series[each] for each in SERIES]
        followed, looks = ways[self._followed.value], list(zip(ways.values(), way_colours, LINE_STYLES, strict=True))
        times = followed.times
        angles.show_curves(times, list(map(Curve, followed.angles.T, colours)), scale)
        speeds.show_curves(times, [Curve(way.speeds, colour, 2, style) for way, colour, style in looks], scale)
        distances.show_curves(
            times, [Curve(way.distances, colour, 2, style, most=90) for way, colour, style in looks], scale
        )
        self._legend.show_entries([LegendEntry(way.name, "", colour, style) for way, colour, style in looks])
