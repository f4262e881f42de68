"""Keys on a timeline, and three ways between them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from gimbalviz.analysis.interpolation import WAYS, ways_between
from gimbalviz.model.animation import keyframes
from gimbalviz.model.readouts.notation import in_unit, sentence
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.transport import Transport
from gimbalviz.ui.state.store import Notice, Store
from gimbalviz.ui.tabs.motion.timeline import Timeline
from gimbalviz.ui.widgets.basics import Chooser, button, check_box, column, holder, label, row
from gimbalviz.ui.widgets.legend import Entry, Legend
from gimbalviz.ui.widgets.plot import LINE_STYLES, Curve, stacked

_HOW = "To edit a key, click it, move the sliders and press Update key. Drag it to change its time."
_EXAMPLE, _ITS_BEST_MOMENT = "over the top", 3.0


class Page(TabPage):
    question = "What lies between two key poses?"
    look_at = "Blending the angles that libraries return (principal) goes astray. Slerp is the shortest turn."
    example = "Play an example"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._plotted: object = None
        examples = {None: "Examples…"} | {name: name for name in keyframes.EXAMPLES}
        self._examples = Chooser(
            "Examples", "Replace the keys with an example in Z Y X. Undo brings yours back.", examples, self._load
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
        self._transport = Transport(store, self, "key")
        self._set = button("Add key", f"Keep the gimbal's angles as the key at the cursor. {_HOW}", self._set_key)
        self._delete = button(
            "Delete key",
            "Remove the key at the cursor.",
            lambda: self._change(lambda: keyframes.without_key(store.scene, self.time), self.time),
        )
        self._timeline = Timeline(store, self.seek, self._move_key)
        self._plots = stacked(store, ("Angles", "Angular speed", "Distance to lock"), self._seek_within)
        self._legend = Legend(store, "Ways", columns=3)
        self._examples.set_letters(8)
        keys = holder(row(self._set, self._delete, self._examples, grow=self._examples, spacing=3))
        ways = holder(row(label("Rings follow", "quiet"), self._followed, self._all_three, grow=self._followed))
        plots = column(*self._plots, spacing=0)
        for extra in (keys, ways):
            self.extra(extra)
        self.setLayout(column(self._transport, self._timeline, plots, self._legend, keys, ways, grow=plots, spacing=3))

    @property
    def time(self) -> float:
        return self.store.scene.key_time

    def refresh(self) -> None:
        scene = self.store.scene
        on_key = keyframes.key_at(scene, self.time) is not None
        self._set.setText("Update key" if on_key else "Add key")
        self._set.setMinimumWidth(round(7 * self.store.look.type_size))
        self._delete.setEnabled(on_key)
        self._transport.setEnabled(len(scene.keys) != 1)
        wanted = scene.keys, scene.convention, scene.radians, self._followed.value, self.store.look
        if wanted != self._plotted:
            self._plotted = wanted
            self._plot(scene if len(scene.keys) > 1 else keyframes.with_example(scene, _EXAMPLE), len(scene.keys) < 2)
        self._timeline.show_example_time(_ITS_BEST_MOMENT if self.store.illustration.apart_from_sliders else None)
        for plot in self._plots:
            plot.show_cursor(self.time if scene.keys else _ITS_BEST_MOMENT)

    def show_example(self) -> None:
        self._load(_EXAMPLE)
        self._transport.play()

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        if not untouched or len(scene.keys) == 1:
            return NOTHING
        if scene.keys:
            return keyframes.moment(scene, scene.key_time, self._followed.value, all_three=False)[1]
        _, illustration = keyframes.moment(keyframes.with_example(scene, _EXAMPLE), _ITS_BEST_MOMENT)
        detail = "Press Play, or move a slider to get the gimbal back."
        return replace(
            illustration, caption="An example, half way between two keys", detail=detail, apart_from_sliders=True
        )

    def span(self) -> tuple[float, float, float]:
        """With no keys, playing or scrubbing takes up the example that is shown."""
        if not self.store.scene.keys:
            self._load(_EXAMPLE)
        keys = self.store.scene.keys
        return keys[0].time, keys[-1].time, 1.0

    def frame(self, time: float) -> tuple[Scene, Illustration]:
        return keyframes.moment(self.store.scene, time, self._followed.value, self._all_three.isChecked())

    def seek(self, time: float) -> None:
        keys = self.store.scene.keys
        if keys and keys[0].time <= time <= keys[-1].time:
            self.store.edit(*self.frame(time))
        else:  # Beyond the keys the gimbal keeps its pose, ready to become the next one.
            self.store.edit(replace(self.store.scene, key_time=min(time, keyframes.LATEST_TIME)), Illustration())

    def step(self, direction: int) -> None:
        ahead = [key.time for key in self.store.scene.keys[::direction] if (key.time - self.time) * direction > 1e-6]
        if ahead:
            self.seek(ahead[0])

    def _seek_within(self, time: float) -> None:
        first, last, _ = self.span()
        self.seek(min(max(time, first), last))

    def _load(self, name: str | None) -> None:
        self._examples.select(None)
        if name:
            scene = keyframes.with_example(self.store.scene, name)
            self.store.edit(*keyframes.moment(scene, 0.0, self._followed.value, self._all_three.isChecked()))

    def _set_key(self) -> None:
        self.store.stop()
        scene, time = self.store.scene, keyframes.on_tick(self.time)
        appended = not scene.keys or time > scene.keys[-1].time
        self._change(lambda: keyframes.with_key(scene, time), time + 2 if appended else time)

    def _move_key(self, to: float) -> None:
        scene = self.store.scene
        if keyframes.key_at(scene, self.time) and not keyframes.key_at(scene, to):
            self._change(lambda: keyframes.with_key_moved(scene, self.time, to), to)

    def _change(self, edit: Callable[[], Scene], time: float) -> None:
        try:
            self.store.edit(replace(edit(), key_time=time), Illustration())
        except ValueError as refusal:
            self.store.notify(Notice(sentence(refusal)))

    def _plot(self, scene: Scene, is_example: bool) -> None:
        theme, chain, (angles, speeds, distances) = self.store.look.theme, scene.chain, self._plots
        scale, unit = in_unit(1.0, scene.radians), "rad" if scene.radians else "deg"
        colours = [theme.ring_text[chain.ring_of(slot)] for slot in range(3)]
        title = f"{'Example: ' if is_example else ''}{WAYS[self._followed.value]} ({unit})"
        angles.show_title(title, dict(zip(chain.names, colours, strict=True)))
        speeds.show_title(f"Angular speed ({unit}/s)")
        distances.show_title(f"Distance to lock ({unit})")
        ways = ways_between(scene.keys, scene.convention)
        followed, looks = ways[self._followed.value], list(zip(ways.values(), theme.series, LINE_STYLES, strict=True))
        times = followed.times
        angles.show_curves(times, list(map(Curve, followed.angles.T, colours)), scale)
        speeds.show_curves(times, [Curve(way.speeds, colour, 2, style) for way, colour, style in looks], scale)
        distances.show_curves(times, [Curve(way.distances, colour, 2, style) for way, colour, style in looks], scale)
        self._legend.show_entries([Entry(way.name, "", colour, style) for way, colour, style in looks])
