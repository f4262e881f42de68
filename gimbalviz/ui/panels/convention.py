"""Chooses the convention, and what is kept when it changes."""

from __future__ import annotations

from dataclasses import replace

from gimbalviz.model.editing import edits
from gimbalviz.rotations.chain import spelled_out
from gimbalviz.rotations.convention import ORDERS, Convention, with_order
from gimbalviz.rotations.presets import PRESETS
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, Segments, column, holder, label, row
from gimbalviz.ui.widgets.view import View

_FRAMES = {
    True: ("moving", "Intrinsic: each turn is about an axis that the earlier turns have carried along."),
    False: ("fixed", "Extrinsic: every turn is about one of the world's axes."),
}
_KEPT = {
    False: ("angles", "On a change of convention the angles stay, and the object moves."),
    True: ("pose", "On a change of convention the object stays, and the angles change."),
}


class ConventionPanel(View):
    def __init__(self, store: Store, lean: bool = False) -> None:
        super().__init__(store)
        self._order = Chooser(
            "Axis order",
            "The axes of the three turns, in the order that they are made.",
            {order: " ".join(order) for order in ORDERS},
            lambda axes: self._choose(with_order(store.scene.convention, axes)),
        )
        self._frame = Segments("Axes", _FRAMES, lambda moving: self._choose(Convention(self._order.value, moving)))
        self._preset = Chooser(
            "Preset",
            "A tool's own angle names, typed order, signs and world.",
            {None: "no preset"} | {name: preset.title for name, preset in PRESETS.items()},
            lambda name: self._choose(Convention.parse(name) if name else replace(store.scene.convention, preset=None)),
        )
        self._preset.set_letters(6)
        self._kept = Segments("Keep", _KEPT, lambda pose: store.change(keep_pose=pose))
        self._meaning = label(role="quiet", wrap=True)
        self.setLayout(
            column(
                heading := holder(row(label("Convention", "heading"), self._preset, grow=self._preset, spacing=12)),
                row(self._order, self._frame, grow=self._order),
                self._meaning,
                kept := holder(row(label("On a change keep", "quiet"), STRETCH, self._kept)),
                spacing=4,
            )
        )
        for widget in (heading, kept):
            widget.setHidden(lean)

    def refresh(self) -> None:
        scene = self.store.scene
        self._order.select(scene.convention.axes)
        self._frame.select(scene.convention.intrinsic)
        self._kept.select(scene.keep_pose)
        self._preset.select(scene.convention.preset)
        meaning = "\n= ".join(spelled_out(scene.convention))
        if scene.convention.preset:
            chain = scene.chain
            negated = [f"−{chain.names[slot]}" for slot, sign in zip(chain.slots, chain.signs, strict=True) if sign < 0]
            meaning += "\n" + ", ".join([str(chain.world), *negated, *(["passive"] if chain.passive else [])])
        self._meaning.setText(meaning)

    def _choose(self, convention: Convention) -> None:
        self.store.edit(edits.with_convention(self.store.scene, convention, self.store.scene.keep_pose))
