"""Finds a tool's convention from one worked example."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QSizePolicy

from gimbalviz.analysis.identify import Match
from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats.paste.identifying import identified
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import convention_title, sentence
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.scene import ZERO, Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.arrays import Array, Triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.text_entry.text_pair import TextPair
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, described, label, set_style
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.text.remark import Remark

_MOST_SHOWN = 100


class _Outcome(NamedTuple):
    matches: list[Match]
    notes: list[str]
    typed: Triple = ZERO


@lru_cache(maxsize=1)
def _outcome(texts: tuple[str, str]) -> _Outcome:
    if not all(text.strip() for text in texts):
        return _Outcome([], ["Fill in both boxes."])
    try:
        found, typed = identified(*texts)
    except ValueError as refusal:
        return _Outcome([], [sentence(refusal)])
    matches = found.matches[:_MOST_SHOWN]
    also = [f"It can also be said as: {each}." for each in matches[0].equivalents[:1]] if len(matches) == 1 else []
    return _Outcome(matches, [*found.notes, *also], typed)


def _in_degrees(typed: Triple, match: Match) -> Array:
    return np.clip(np.degrees(typed) if match.units == "radians" else np.array(typed), -LARGEST_ANGLE, LARGEST_ANGLE)


@guarded
class Page(TabPage):
    question = "Which convention does my tool use?"
    look_at = "Give it three angles, and paste what it made of them. Every convention is tried."
    example = "Show an example from Unity"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        angles = described(QLineEdit(), "Angles given to the tool", "In the order that you typed them.")
        result = described(QPlainTextEdit(), "Result from the tool", "Paste it as it was printed.")
        result.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        result.setMinimumHeight(30)
        self._texts = TextPair(
            context, (angles, result), lambda scene: scene.identify, lambda scene, texts: replace(scene, identify=texts)
        )
        tip = "The simplest explanation comes first. Click one to put it in the gimbal."
        self.key_control = self._table = TableView(context, "Explanations", tip, (-10.5, -8, 4.8), self._adopt, grows=0)
        self._table.setWordWrap(True)
        self._notes = Remark("Notes on the search", 4, "quiet")
        self._shown: object = None
        layout = column(
            label("The angles that you gave the tool", "heading"),
            angles,
            label("The quaternion or matrix it made", "heading"),
            result,
            self._table,
            self._notes,
        )
        layout.setStretchFactor(result, 2)
        layout.setStretchFactor(self._table, 5)
        self.setLayout(layout)

    def refresh(self) -> None:
        self._texts.refresh()
        texts = self.store.scene.identify
        if (texts, self.look) == self._shown:
            return
        self._shown, (matches, notes, _) = (texts, self.look), _outcome(texts)
        self._notes.say(" ".join(notes))
        set_style(self._notes, "role", "quiet" if len(matches) == 1 or not all(texts) else "problem")
        rows = [[str(each), "\n".join(map(convention_title, each.presets)), f"{each.error:.4f}°"] for each in matches]
        self._table.show_rows(("what fits", "presets", "off by"), [list(map(Cell, line)) for line in rows])
        self._table.resizeRowsToContents()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._table.resizeRowsToContents()

    def show_example(self) -> None:
        self.store.show_example(examples.from_unity(self.store.scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        """What the tool made, as a ghost wherever the gimbal is not in that pose."""
        matches, _, typed = _outcome(scene.identify)
        if not matches:
            return NOTHING
        made = readings(self._adopted(scene, matches[0], typed)).matrix
        made = scene.chain.own(made.T if matches[0].recipe.transposed and not matches[0].presets else made)
        if angle_between(made, readings(scene).gimbal.pose) < 0.5:
            detail = f"The gimbal is set to {convention_title(scene.convention)}."
            return Illustration(caption="The gimbal holds what the tool made", detail=detail, yields_to_lock=True)
        detail = "Click the row that fits to put it in the gimbal."
        return Illustration((Figure(made, "what the tool made"),), caption="The tool made another pose", detail=detail)

    def _adopt(self, index: int) -> None:
        matches, _, typed = _outcome(self.store.scene.identify)
        self.store.edit(self._adopted(self.store.scene, matches[index], typed))

    def _adopted(self, scene: Scene, match: Match, typed: Triple) -> Scene:
        angles, is_the_example = _in_degrees(typed, match), scene.identify == examples.IDENTIFIED
        presets = sorted(match.presets, key=lambda each: not (is_the_example and each.preset == "unity"))
        scene = edits.with_convention(scene, presets[0] if presets else match.recipe.convention, keep_pose=False)
        scene = edits.with_angles(scene, angles if presets else match.recipe.turns(angles))
        scene = edits.with_display(scene, transposed=match.recipe.transposed and not presets)
        return replace(scene, radians=match.units == "radians")
