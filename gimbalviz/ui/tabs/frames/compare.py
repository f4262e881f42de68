"""Two pasted rotations: the turn between them, and the simplest reason for it."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy

from gimbalviz.formats.paste.comparing import Comparison, compared
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.model.animation.film import Clip, eased
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import sentence, short_angle, small_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import combining
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import solve
from gimbalviz.tools.table import FRAMES
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.angles import units_switch
from gimbalviz.ui.panels.convention import convention_chooser
from gimbalviz.ui.panels.text_entry.text_pair import TextPair
from gimbalviz.ui.panels.text_entry.tool_pair import ToolPair, options_for
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, column, described, holder, label, row, set_style


@lru_cache(maxsize=1)
def _compared(texts: tuple[str, str], options: tuple[PasteOptions, PasteOptions]) -> Comparison | str:
    if not all(text.strip() for text in texts):
        return "Paste a rotation into each box."
    try:
        return compared(texts, options, frame_name=lambda name: FRAMES[name].title)
    except ValueError as refusal:
        return sentence(refusal)


def _outcome(scene: Scene) -> Comparison | str:
    return _compared(scene.frames.compared, options_for(scene, scene.frames.compared_tools))


def _on_stage(scene: Scene, done: float = 1.0) -> Illustration:
    found, own = _outcome(scene), scene.chain.own
    if isinstance(found, str):
        empty = Figure(np.eye(3), "the first", pending=True), Figure(np.eye(3), "the second", pending=True)
        return Illustration(lineup=empty, caption="There are not yet two rotations to compare")
    return combining.two_poses(own(found.first.matrix), own(found.second.matrix), scene.radians, done)


def _differences(found: Comparison, scene: Scene) -> list[str]:
    """The turn from the first to the second, as angles."""
    lines = []
    for side, turn in (("body", found.body_turn), ("world", found.world_turn)) if found.angle > 1e-4 else ():
        angles = zip(scene.chain.names, solve(turn, scene.chain).solutions[0], strict=True)
        named = ", ".join(f"{name} {short_angle(angle, scene.radians)}" for name, angle in angles)
        lines.append(f"About the {side}'s axes, the difference is {named}.")
    return lines


class Page(TabPage):
    question = "Why do these two differ?"
    look_at = "Paste two rotations that ought to agree. The usual mix-ups are tried, the simplest first."
    example = "Play the turn between them"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        first, second = (
            described(QPlainTextEdit(), f"{name} rotation", "In any form, as the tool printed it.")
            for name in ("First", "Second")
        )
        self._texts = TextPair(
            context,
            (first, second),
            lambda scene: scene.frames.compared,
            lambda scene, texts: edits.with_frames(scene, compared=texts),
        )
        self.key_control = self.first_field = first
        self._verdict = label(role="heading", wrap=True)
        self._verdict.setAccessibleName("Explanation")
        self._notes = described(QPlainTextEdit(readOnly=True), "Notes on the comparison", "How each was read.")
        self._notes.setTabChangesFocus(True)
        self._units, self._bare = units_switch(context), convention_chooser("Bare angles", self._read_in)
        bare = self.not_in_lessons(holder(row(label("Bare angles", "quiet"), self._bare, self._units, grow=self._bare)))
        # The answer has a share of the height, so that the boxes stay as they are however long it is.
        answer = holder(column(self._verdict, self._notes, grow=self._notes))
        self._tools = ToolPair(context, "compared_tools")
        one, other = (
            self.not_in_lessons(holder(row(label(f"The {name}", "heading"), STRETCH, label("From", "quiet"), box)))
            for name, box in zip(("first", "second"), self._tools.boxes, strict=True)
        )
        layout = column(one, first, other, second, bare, answer, spacing=4)
        for widget in (first, second, answer, self._notes):
            widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            layout.setStretchFactor(widget, 4 if widget is answer else 1)
        self._shown: object = None
        self.setLayout(layout)

    def refresh(self) -> None:
        scene, found = self.store.scene, _outcome(self.store.scene)
        self._texts.refresh()
        self._tools.refresh()
        self._units.select(scene.radians)
        self._bare.select(scene.convention)
        if (found, scene.convention, scene.radians) == self._shown:
            return
        self._shown = found, scene.convention, scene.radians
        if isinstance(found, str):
            verdict, notes = found, []
        else:
            parts = [f"{small_angle(found.angle, scene.radians)} apart.", found.verdict]
            if found.also:
                parts.append("But this pose cannot tell.")
            if found.guesses:
                parts.append("Reading it took a guess.")
            verdict = " ".join(parts)
            notes = [*found.guesses, *(f"Or: {each}" for each in found.also), *_differences(found, scene), *found.notes]
        self._verdict.setText(verdict)
        set_style(self._verdict, "role", "problem" if isinstance(found, str) or found.guesses else "heading")
        self._notes.setPlainText("\n".join(note for note in notes if note not in verdict))

    def show_example(self) -> None:
        if isinstance(_outcome(self.store.scene), str):
            self.store.show_example(examples.to_compare(self.store.scene))
        self.aim_at_figures()
        scene = self.store.scene
        self.player.play(Clip(eased(lambda fraction: (scene, _on_stage(scene, fraction))), 2.5).returning_to(scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        return _on_stage(scene)

    def _read_in(self, convention: Convention) -> None:
        """It is the gimbal's convention too, and the gimbal is out of sight, so its pose is kept."""
        self.store.edit(edits.with_convention(self.store.scene, convention, keep_pose=True))
