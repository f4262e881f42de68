"""A second rotation: both orders of the product, the inverse, a vector, and active beside passive."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QGridLayout, QLineEdit

from gimbalviz.formats.paste.reader import read_three_angles
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.model.animation.clips import combining_clip
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import sentence, trimmed
from gimbalviz.model.scene.angles import checked_angles
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import combining
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import triple
from gimbalviz.rotations.euler import solve
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.text_entry.rotation_box import RotationBox
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    Segments,
    button,
    column,
    described,
    frame,
    holder,
    label,
    row,
    set_style,
)
from gimbalviz.ui.widgets.fields.angle_field import AngleField
from gimbalviz.ui.widgets.fields.angle_slider import AngleSlider, Dial
from gimbalviz.ui.widgets.text.bubble import Problem
from gimbalviz.ui.widgets.text.remark import Remark

_VIEWS = {
    "orders": ("orders", "The gimbal's rotation A and a second one B, in both orders."),
    "inverse": ("inverse", "A beside the rotation that undoes it."),
    "vector": ("vector", "Where A takes a vector."),
    "passive": ("passive", "Turning the object, beside turning the observer's axes the other way."),
}
_POINTS = {
    "orders": "A second rotation B, made before A or after it, ends in another pose.",
    "inverse": "The inverse undoes A: the same axis and angle, the other way. Negating the three angles does not.",
    "vector": "A v is where a vector that is fixed in the body points in the world.",
    "passive": "Turn the object one way, or the observer's axes the other: the vector gets the same coordinates.",
}
_SIDES = {"body": ("body", "About the body's axes: A B."), "world": ("world", "About the world's axes: B A.")}


class Page(TabPage):
    question = "What can be done with a rotation?"
    look_at = "A is the rotation of the sliders. Pick a view, and compare its two figures."
    example = "Play both sides"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._problem = problem = Problem()
        self._views = Segments("Show", _VIEWS, lambda view: self._change(combination=view))
        grid = QGridLayout()
        grid.setSpacing(2)
        self._rows = []
        for slot in range(3):
            name, action = f"Second rotation, angle {slot + 1}", partial(self._set_angle, slot)
            parts = label(), AngleSlider(context, name, action), AngleField(f"{name} value", problem, action)
            for place, part in enumerate(parts):
                grid.addWidget(part, slot, place)
            self._rows.append(parts)
        grid.setColumnStretch(1, 1)
        self._paste = RotationBox(context, "Paste the second rotation", "Or paste it", self._take_second)
        self._sides = Segments("Turn about", _SIDES, lambda side: self._change(side=side))
        apply = button("Apply B", "Make the product the gimbal's pose.", partial(self._move, combining.combined))
        applying = self.not_in_lessons(
            holder(column(self._paste, row(label("About the", "quiet"), self._sides, apply)))
        )
        self.key_control = self._second = frame(column(label("The second rotation, B", "heading"), grid, applying))
        self._invert = button("Invert the gimbal", "Give it the inverse pose.", partial(self._move, combining.inverted))
        self._vector = described(QLineEdit(), "Vector", "Three numbers, in the body's axes. Press Enter.")
        self._vector.editingFinished.connect(self._take_vector)
        self._vector_row = holder(row(label("The vector v"), self._vector, grow=self._vector))
        self._shown_vector: object = None
        self._point = Remark("What this view shows", 3)
        self.setLayout(
            column(self._views, self._point, self._second, self._invert, self._vector_row, problem, STRETCH, spacing=8)
        )

    def refresh(self) -> None:
        scene, theme = self.store.scene, self.look.theme
        work, chain = scene.frames, scene.chain
        self._views.select(work.combination)
        self._point.say(_POINTS[work.combination])
        self._sides.select(work.side)
        self._second.setVisible(work.combination == "orders")
        self._invert.setVisible(work.combination == "inverse")
        self._vector_row.setVisible(work.combination in ("vector", "passive"))
        for slot, (name, slider, field) in enumerate(self._rows):
            name.setText(chain.names[slot])
            set_style(name, "ring", chain.ring_of(slot))
            slider.show_dial(Dial(work.second[slot], theme.rings[chain.ring_of(slot)], scene.radians))
            field.show_angle(work.second[slot], scene.radians)
        if work.vector != self._shown_vector:
            self._shown_vector = work.vector
            self._vector.setText(", ".join(trimmed(part, 6) for part in work.vector))

    def show_example(self) -> None:
        if not any(self.store.scene.angles):
            self.store.show_example(examples.to_combine(self.store.scene))
        self.aim_at_figures()
        self.player.play(combining_clip(self.store.scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        return combining.combination(scene)

    def _change(self, **fields: object) -> None:
        self._problem.say("")
        self.store.edit(edits.with_frames(self.store.scene, **fields))

    def _set_angle(self, slot: int, angle: float) -> None:
        self._change(second=edits.replaced(self.store.scene.frames.second, slot, angle))

    def _move(self, edit: Callable[[Scene], Scene]) -> None:
        try:
            self.store.edit(edit(self.store.scene))
        except ValueError as refusal:
            self._problem.say(sentence(refusal))

    def _take_second(self, reading: Reading) -> None:
        self._change(second=triple(solve(reading.matrix, self.store.scene.chain).solutions[0]))

    def _take_vector(self) -> None:
        if not self._vector.isModified():
            return
        try:
            vector = checked_angles([number.value for number in read_three_angles(self._vector.text())])
        except ValueError:
            self._problem.say("The vector must be three numbers, such as 1, 0, 0.")
        else:
            self._change(vector=vector)
