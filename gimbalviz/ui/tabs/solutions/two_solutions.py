"""Both solutions side by side, and the trip from one to the other."""

from __future__ import annotations

from gimbalviz.model.animation.clips import travel
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.solutions import SolutionRows
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import STRETCH, button, column, label, set_style

_SAME_POSE = Illustration(caption="Two sets of angles, one pose", yields_to_lock=True)
_WHY = "Going from one set to the other swings the object far away and back. So it matters which one a program picks."


class Page(TabPage):
    question = "Which angles give this pose?"
    look_at = "Two sets. The objects face exactly the same way, but the two larger rings have turned over."
    example = "Show a clear example"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._rules = [label() for _ in range(3)]
        tip = "Move all three angles evenly from this solution to the other, and watch the object."
        self._travel = button("Travel to the other solution", tip, lambda: store.play(travel(store.scene)))
        recipe = column(label("From one to the other", "heading"), *self._rules, spacing=2)
        why = label(_WHY, "quiet", wrap=True)
        self.setLayout(column(SolutionRows(store), recipe, self._travel, why, STRETCH, spacing=10))

    def refresh(self) -> None:
        now = self.store.readings
        half = "π" if now.scene.radians else "180°"
        rules = {OUTER: f"{{0}} ± {half}", MIDDLE: "−{0}" if now.chain.repeated else f"{half} − {{0}}"}
        rules[INNER] = rules[OUTER]
        for slot, (shown, name) in enumerate(zip(self._rules, now.chain.names, strict=True)):
            ring = now.chain.ring_of(slot)
            shown.setText(f"{name}  becomes  {rules[ring].format(name)}")
            set_style(shown, "ring", ring)
        self._travel.setEnabled(not now.locked or self.store.animating)

    def show_example(self) -> None:
        self.glide_to_example(self.general_scene(anew=True))

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        return _SAME_POSE
