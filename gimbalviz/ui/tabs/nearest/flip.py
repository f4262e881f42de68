"""The flip: the object goes smoothly over the top, and the principal angles jump."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from gimbalviz.model.animation.clips import over_the_top
from gimbalviz.model.readouts.notation import short_angles
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.readouts.strip_chart import Strip
from gimbalviz.model.scene.scene import DragRule, Overlay, Scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.strip_chart import StripChart
from gimbalviz.ui.panels.switches import Switches
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import STRETCH, Segments, button, column, label, row

_RULES = {
    "principal": ("principal", "When the object is dragged, the rings take the principal solution, and jump at lock."),
    "nearest": ("nearest", "When the object is dragged, the rings take the solution nearest the reference."),
}
_STEPS = 45


@lru_cache(maxsize=1)
def _preview(convention: Convention, radians: bool) -> tuple[Illustration, Strip]:
    """The gimbal on either side of the example's flip, and the chart of all of it."""
    film, seconds = over_the_top(Scene(convention, drag_rule="principal"))
    scenes = [film(n / _STEPS)[0] for n in range(_STEPS + 1)]
    strip = Strip.starting_at(scenes[0])
    for scene in scenes[1:]:
        strip = strip.extended(scene, seconds / _STEPS)
    sides = ("just before", scenes[_STEPS // 2 - 1]), ("just after", scenes[_STEPS // 2 + 2])
    lineup = tuple(
        Figure(readings(each).gimbal.pose, name, short_angles(map(round, each.angles), radians), 1, angles=each.angles)
        for name, each in sides
    )
    detail = "The object hardly moves, but two rings turn over."
    return Illustration(lineup=lineup, caption="An example of a flip", detail=detail, apart_from_sliders=True), strip


class Page(TabPage):
    question = "Why do the angles flip?"
    look_at = "The object goes smoothly through lock, but the angles that libraries return (the principal ones) jump."
    example = "Play the flip"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._rule = Segments("Drag rule", _RULES, lambda rule: store.change(drag_rule=rule))
        cure = button("Play the cure", "The same motion, with the nearest solution.", lambda: self._play("nearest"))
        chart, beside = StripChart(store, self._example_strip), self.extra(Switches(store, Overlay.STRIP_CHART))
        rule = row(label("Your own drags take", "quiet"), STRETCH, self._rule)
        self.setLayout(column(cure, chart, rule, beside, grow=chart, spacing=6))

    def refresh(self) -> None:
        self._rule.select(self.store.scene.drag_rule)

    def show_example(self) -> None:
        self._play("principal")

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        if not untouched:
            return super().standing_illustration(scene, untouched)
        return _preview(scene.convention, scene.radians)[0]

    def _example_strip(self) -> Strip | None:
        illustration, strip = _preview(self.store.scene.convention, self.store.scene.radians)
        return strip if self.store.illustration is illustration else None

    def _play(self, rule: DragRule) -> None:
        self.store.play(over_the_top(replace(self.store.scene, drag_rule=rule, reference_mode="previous")))
