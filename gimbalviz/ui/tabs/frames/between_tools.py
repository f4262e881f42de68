"""One pose in two tools' axes, with the numbers that each would hold."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gimbalviz.analysis.remapping import quaternion_mapping, quaternion_rule, rule_as_code
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import column_angle, fixed
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import between_tools
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.frames import Frame
from gimbalviz.rotations.presets import PRESETS
from gimbalviz.rotations.quaternion import matrix_to_quaternion
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.matrix import matrix_cells
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.angle_field import Problem
from gimbalviz.ui.widgets.basics import STRETCH, button, check_box, column, copy_button, label, row
from gimbalviz.ui.widgets.frame_box import FrameBox
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid


class _Numbers:
    def __init__(self, store: Store, side: str) -> None:
        self._store = store
        self.heading = label(role="heading")
        self.angles = NumberGrid(store, f"{side} angles", 1, size=1.0, headed=True)
        self.quaternion = NumberGrid(store, f"{side} quaternion", 1, size=1.0, headed=True)
        self.matrix = NumberGrid(store, f"{side} matrix", 3, size=0.85)

    def parts(self) -> list[QWidget]:
        return [self.heading, self.angles, self.quaternion, self.matrix]

    def show(self, holding: between_tools.Holding, xyzw: Array) -> None:
        theme, radians = self._store.look.theme, self._store.scene.radians
        chain, preset = chain_of(holding.convention), holding.convention.preset
        order = (PRESETS[preset].quaternion if preset else None) or "xyzw"
        self.heading.setText(
            f"{holding.frame} holds" + (f", in {holding.convention}" if preset != holding.frame.name else "")
        )
        cells = [Cell(column_angle(angle, radians, 3)) for angle in holding.angles]
        self.angles.show_cells([cells], 7, list(map(Cell, chain.names)))
        cells = [Cell(fixed(part, 3)) for part in xyzw[["xyzw".index(letter) for letter in order]]]
        self.quaternion.show_cells([cells], 6, [Cell(f"q{letter}") for letter in order])
        self.matrix.show_cells(matrix_cells(holding.matrix, 3), 6, brackets=theme.text)


class Page(TabPage):
    question = "Why is it wrong in the other tool?"
    look_at = "The two objects have one pose. Each tool points x, y and z its own way, so its numbers differ."
    example = "Show a pose from ROS in Unity"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        problem = Problem()
        self._source = FrameBox("Source frame", problem, self._choose_source)
        self._target = FrameBox("Target frame", problem, lambda frame: self._change(target=str(frame)))
        swap = button("⇄", "Swap the source and the target.", lambda: store.edit(between_tools.swapped(store.scene)))
        swap.setAccessibleName("Swap the frames")
        frames = row(self._source, swap, self._target, spacing=3)
        for place in (0, 2):
            frames.setStretch(place, 1)
        tip = "Give the target the source's quaternion unchanged, as is so often done."
        self.key_control = self._mistake = check_box("Show the mistake", tip, lambda on: self._change(mistake=on))
        self._rule = label(wrap=True)
        self._rule.setAccessibleName("The rule")
        copy = copy_button("the rule as code", lambda: rule_as_code(*self._frames()))
        self._sides = _Numbers(store, "Source"), _Numbers(store, "Target")
        numbers = [*self._sides[0].parts(), *self._sides[1].parts()]
        for side in self._sides:
            self.extra(side.angles)  # The stage has them too.
            self.extra(side.matrix)
        rule = row(self._rule, copy, grow=self._rule)
        self.setLayout(column(frames, problem, self._mistake, rule, *numbers, STRETCH, spacing=3))

    def refresh(self) -> None:
        scene, (source, target) = self.store.scene, self._frames()
        self._source.show_frame(str(source))
        self._target.show_frame(str(target))
        self._mistake.setChecked(scene.frames.mistake)
        self._rule.setText(quaternion_rule(source, target))
        own, carried = between_tools.holdings(scene)
        quaternion = matrix_to_quaternion(own.matrix, order="xyzw")
        self._sides[0].show(own, quaternion)
        # With the sign that the rule gives, so that the two can be checked against it.
        self._sides[1].show(
            carried, quaternion if scene.frames.mistake else quaternion_mapping(source, target) @ quaternion
        )

    def show_example(self) -> None:
        scene = between_tools.with_source(self.store.scene, Frame.parse("ros"))
        scene = replace(scene, frames=replace(scene.frames, target="unity", mistake=False))
        self.store.edit(edits.with_angles(scene, (15.0, 25.0, 20.0)))

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        return between_tools.between_tools(scene)

    def _frames(self) -> tuple[Frame, Frame]:
        return between_tools.source_frame(self.store.scene), between_tools.target_frame(self.store.scene)

    def _choose_source(self, frame: Frame | None) -> None:
        if frame:
            self.store.edit(between_tools.with_source(self.store.scene, frame))

    def _change(self, **fields: object) -> None:
        self.store.edit(edits.with_frames(self.store.scene, **fields))
