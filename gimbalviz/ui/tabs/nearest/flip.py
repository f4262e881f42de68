"""The flip: the object goes smoothly over the top, and the principal angles jump."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np

from gimbalviz.model.animation.clips import over_the_top
from gimbalviz.model.editing import examples
from gimbalviz.model.readouts.notation import short_angles
from gimbalviz.model.readouts.strip_chart import Strip
from gimbalviz.model.scene.scene import DragRule, Overlay, Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.strip_chart import StripChart
from gimbalviz.ui.panels.switches import Switches, rule_switch
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, column, label, row


def _has_just_flipped(scene: Scene) -> bool:
    """Whether it is the moment of the example that the page opens on."""
    return scene.drag_rule == "principal" and scene.angles == examples.flip_in(scene.convention).after


@lru_cache(maxsize=1)
def _chart_of_the_example(convention: Convention) -> Strip:
    """Up to the moment that the stage shows."""
    flip = examples.flip_in(convention)
    strip = Strip.starting_at(flip.scenes[0])
    for scene in flip.scenes[1:]:
        strip = strip.extended(scene, flip.seconds_a_step)
    return strip


class Page(TabPage):
    question = "Why do the angles flip?"
    look_at = "The object goes smoothly through lock, but the angles that libraries return (the principal ones) jump."
    example = "Play the flip"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rule = rule_switch(context, "Drag rule")
        cure = button("Play the cure", "The same motion, with the nearest solution.", lambda: self._play("nearest"))
        chart, beside = (
            StripChart(context, self._example_strip),
            self.only_in_full(Switches(context, Overlay.STRIP_CHART)),
        )
        rule = row(label("A drag takes", "quiet"), STRETCH, self._rule)
        self.setLayout(column(cure, chart, rule, beside, grow=chart, spacing=6))

    def refresh(self) -> None:
        self._rule.select(self.store.scene.drag_rule)

    def show_example(self) -> None:
        self._play("principal")

    def illustration_for(self, scene: Scene) -> Illustration:
        if not _has_just_flipped(scene):
            return NOTHING
        sides = ("just before", examples.flip_in(scene.convention).before), ("now, just after", scene.angles)
        lineup = tuple(
            Figure(compose(np.array(angles), scene.chain), name, short_angles(angles, scene.radians), 1, angles=angles)
            for name, angles in sides
        )
        return Illustration(lineup=lineup, caption="A flip", detail="The object hardly moves, but two rings turn over.")

    def _example_strip(self) -> Strip | None:
        scene = self.store.scene
        return _chart_of_the_example(scene.convention) if _has_just_flipped(scene) and not self.player.playing else None

    def _play(self, rule: DragRule) -> None:
        clip = over_the_top(replace(examples.plain(self.store.scene), drag_rule=rule))
        self.store.show_example(clip.film(0.0)[0])
        self.player.play_in_good_view(clip)
