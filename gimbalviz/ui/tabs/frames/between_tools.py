"""One pose in two tools' axes, with the numbers that each would hold."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QGridLayout, QWidget

from gimbalviz.analysis.remapping import quaternion_mapping, quaternion_rule
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import column_angle, convention_title, fixed, frame_title
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import between_tools
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.frames import Frame
from gimbalviz.tools.table import TOOLS
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.matrix import matrix_cells
from gimbalviz.ui.panels.text_entry.code_menu import fill_code_menu, fill_conversion_menu
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, check_box, column, holder, label, menu_button, row
from gimbalviz.ui.widgets.fields.frame_box import FrameBox
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid
from gimbalviz.ui.widgets.text.bubble import Problem
from gimbalviz.ui.widgets.text.remark import Remark
from gimbalviz.ui.widgets.text.status_line import StatusLine


class _Numbers:
    def __init__(self, context: Context, side: str) -> None:
        self._context = context
        self.heading = StatusLine(f"{side} frame's name", "heading")
        self.angles = NumberGrid(context, f"{side} angles", 1, size=1.0, headed=True)
        self.quaternion = NumberGrid(context, f"{side} quaternion", 1, size=1.0, headed=True)
        self.matrix = NumberGrid(context, f"{side} matrix", 3, size=0.85)

    def parts(self) -> list[QWidget]:
        return [self.heading, self.angles, self.quaternion, self.matrix]

    def show(self, holding: between_tools.Holding, xyzw: Array) -> None:
        scene, theme = self._context.store.scene, self._context.look.theme
        radians, display = scene.radians, scene.display
        xyzw = -xyzw if display.negated else xyzw
        chain, preset = chain_of(holding.convention), holding.convention.preset
        order = (TOOLS[preset].quaternion if preset else None) or "xyzw"
        angles = "" if preset == holding.frame.name else f", as {convention_title(holding.convention)} angles"
        self.heading.say(f"In {frame_title(holding.frame)} axes{angles}")
        cells = [Cell(column_angle(angle, radians, 3)) for angle in holding.angles]
        self.angles.show_cells([cells], 7, list(map(Cell, chain.names)))
        cells = [Cell(fixed(part, 3)) for part in xyzw[["xyzw".index(letter) for letter in order]]]
        self.quaternion.show_cells([cells], 6, [Cell(f"q{letter}") for letter in order])
        self.matrix.show_cells(matrix_cells(display.matrix(holding.matrix), 3), 6, brackets=theme.text)


class Page(TabPage):
    question = "Why is it wrong in the other tool?"
    look_at = "The two objects have one pose. Each tool points x, y and z its own way, so its numbers differ."
    example = "Show a pose from ROS in Unity"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        problem = Problem()
        self._source = FrameBox(context, "Source frame", problem, self._choose_source)
        self._target = FrameBox(context, "Target frame", problem, lambda frame: self._change(target=str(frame)))
        swap = button(
            "⇅ Swap",
            "Swap the source and the target.",
            lambda: self.store.edit(between_tools.swapped(self.store.scene)),
        )
        swap.setAccessibleName("Swap the frames")
        frames = QGridLayout()
        frames.setSpacing(3)
        for line, (word, box) in enumerate((("From", self._source), ("To", self._target))):
            frames.addWidget(label(word, "quiet"), line, 0)
            frames.addWidget(box, line, 1)
        tip = "Give the target the source's quaternion unchanged, as is so often done."
        self.key_control = self._mistake = check_box("Show the mistake", tip, lambda on: self._change(mistake=on))
        self._rule = Remark("The rule", 2)
        code, menu = menu_button("Copy the pose", "Code that gives this pose in another tool's own axes.")
        fill_code_menu(menu, context)
        function, menu = menu_button("Copy the conversion", "Functions that convert any quaternion and position.")
        fill_conversion_menu(menu, context)
        copying = self.not_in_lessons(holder(row(code, function, STRETCH)))
        self._sides = _Numbers(context, "Source"), _Numbers(context, "Target")
        numbers = [*self._sides[0].parts(), *self._sides[1].parts()]
        for side in self._sides:
            self.only_in_full(side.angles)  # The stage has them too.
            self.only_in_full(side.matrix)
        choices = row(self._mistake, STRETCH, swap)
        self.setLayout(column(frames, problem, choices, self._rule, *numbers, copying, STRETCH, spacing=3))

    def refresh(self) -> None:
        scene, (source, target) = self.store.scene, self._frames()
        self._source.show_frame(source)
        self._target.show_frame(target)
        self._mistake.setChecked(scene.frames.mistake)
        self._rule.say(quaternion_rule(source, target))
        own, carried = between_tools.holdings(scene)
        quaternion = np.roll(self.store.readings.shown_quaternion, -1) * ((-1, -1, -1, 1) if scene.chain.passive else 1)
        self._sides[0].show(own, quaternion)
        # With the sign that the rule gives, so that the two can be checked against it.
        self._sides[1].show(
            carried, quaternion if scene.frames.mistake else quaternion_mapping(source, target) @ quaternion
        )

    def show_example(self) -> None:
        scene = between_tools.with_source(examples.plain(self.store.scene), Frame.parse("ros"))
        scene = replace(scene, frames=replace(scene.frames, target="unity", mistake=False))
        self.store.show_example(edits.placed_at(scene, (15.0, 25.0, 20.0)))

    def illustration_for(self, scene: Scene) -> Illustration:
        return between_tools.two_tools(scene)

    def _frames(self) -> tuple[Frame, Frame]:
        return between_tools.source_frame(self.store.scene), between_tools.target_frame(self.store.scene)

    def _choose_source(self, frame: Frame | None) -> None:
        if frame:
            self.store.edit(between_tools.with_source(self.store.scene, frame))

    def _change(self, **fields: object) -> None:
        self.store.edit(edits.with_frames(self.store.scene, **fields))
