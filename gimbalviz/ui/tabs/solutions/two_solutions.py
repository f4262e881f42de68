"""Both solutions side by side, and the trip from one to the other."""

from __future__ import annotations

from gimbalviz.model.animation.clips import travel
from gimbalviz.model.editing import examples
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.solutions import SolutionRows
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, column, label, set_style
from gimbalviz.ui.widgets.text.lock_text import LockAwareText

_SAME_POSE = Illustration(caption="Two sets of angles, one pose", yields_to_lock=True)
_WHY = "Going from one set to the other swings the object far away and back. So it matters which one a program picks."
_WHY_AT_LOCK = "Going from one set to another leaves the object still. The red slider does it."


class Page(TabPage):
    question = "Which angles give this pose?"
    look_at = "Two sets. The objects face exactly the same way, but the two larger rings have turned over."
    look_at_lock = "At lock, infinitely many. Here are two: two rings share an axis, so one can undo the other."
    example = "Show a clear example"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._rules = [label() for _ in range(3)]
        tip = "Move all three angles evenly from this solution to the other, and watch the object."
        self._travel = button(
            "Travel to the other solution", tip, lambda: self.player.play_in_good_view(travel(self.store.scene))
        )
        recipe = column(label("From one to another", "heading"), *self._rules, spacing=2)
        why = LockAwareText(context, _WHY, _WHY_AT_LOCK, "quiet")
        self.setLayout(column(SolutionRows(context), recipe, self._travel, why, STRETCH, spacing=10))

    def refresh(self) -> None:
        now = self.store.readings
        half = "π" if now.scene.radians else "180°"
        rules = {OUTER: f"{{0}} ± {half}", MIDDLE: "−{0}" if now.chain.repeated else f"{half} − {{0}}"}
        rules[INNER] = rules[OUTER]
        if now.locked:
            same_way = "−" if now.solved.coupling > 0 else "+"
            rules = {OUTER: "{0} + any angle", MIDDLE: "itself", INNER: f"{{0}} {same_way} that angle"}
        for slot, (shown, name) in enumerate(zip(self._rules, now.chain.names, strict=True)):
            ring = now.chain.ring_of(slot)
            shown.setText(f"{name}  becomes  {rules[ring].format(name)}")
            set_style(shown, "ring", ring)
        self._travel.setEnabled(not now.locked or self.player.playing)

    def show_example(self) -> None:
        self.show_still_example(examples.general(self.store.scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        return _SAME_POSE
