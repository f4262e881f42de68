"""Finds a tool's convention from one worked example."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QSizePolicy

from gimbalviz.analysis.identify import Match
from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats.paste.example import identified
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.scene import ZERO, Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.rotations.presets import PRESETS
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import column, described, label, set_style
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import Table

_EXAMPLE = "25, -40, 70", "(-0.02492, -0.39018, 0.58685, 0.70904)"
_MOST_SHOWN = 100


@guarded
class Page(TabPage):
    question = "Which convention does my tool use?"
    look_at = "Give it three angles, and paste what it made of them. Every convention is tried."
    example = "Show an example from Unity"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._angles = described(
            QLineEdit(_EXAMPLE[0]), "Angles given to the tool", "In the order that you typed them."
        )
        self._result = described(QPlainTextEdit(_EXAMPLE[1]), "Result from the tool", "Paste it as it was printed.")
        self._result.setTabChangesFocus(True)
        self._result.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self._result.setMinimumHeight(30)
        tip = "The simplest explanation comes first. Click one to put it on the stage."
        self._table = Table(store, "Explanations", tip, (-10.5, -8, 4.8), self._adopt, grows=0)
        self._table.setWordWrap(True)
        self.key_control = self._table
        self._notes = label(role="quiet", wrap=True)
        self._matches: list[Match] = []
        self._typed = ZERO
        self._angles.textChanged.connect(self._ask)
        self._result.textChanged.connect(self._ask)
        store.restyled.connect(self._identify)
        layout = column(
            label("The angles that you gave the tool", "heading"),
            self._angles,
            label("The quaternion or matrix it made", "heading"),
            self._result,
            self._table,
            self._notes,
        )
        layout.setStretchFactor(self._result, 2)
        layout.setStretchFactor(self._table, 5)
        self.setLayout(layout)
        self._identify()

    def refresh(self) -> None:
        pass

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._table.resizeRowsToContents()

    def show_example(self) -> None:
        self._angles.setText(_EXAMPLE[0])
        self._result.setPlainText(_EXAMPLE[1])
        self._adopt(0)

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        if not (untouched and self._matches):
            return NOTHING
        match = self._matches[0]
        angles, recipe = self._in_degrees(match), match.recipe
        made = euler_to_matrix(recipe.turns(angles), recipe.convention, degrees=True)
        lineup = (
            Figure(euler_to_matrix(angles, scene.convention, degrees=True), f"read as {scene.convention}", series=1),
            Figure(made.T if recipe.transposed else made, "what the tool made", f"it uses {recipe.convention}"),
        )
        return Illustration(
            lineup=lineup, caption="The same three angles, here and in the tool", apart_from_sliders=True
        )

    def _ask(self) -> None:
        self._identify()
        self.store.announce()

    def _in_degrees(self, match: Match) -> np.ndarray:
        degrees = np.degrees(self._typed) if match.units == "radians" else np.array(self._typed)
        return np.clip(degrees, -LARGEST_ANGLE, LARGEST_ANGLE)

    def _identify(self) -> None:
        try:
            found, self._typed = identified(self._angles.text(), self._result.toPlainText())
        except ValueError as refusal:
            self._matches, notes = [], [sentence(refusal)]
        else:
            self._matches, notes = found.matches[:_MOST_SHOWN], found.notes
        if len(self._matches) == 1 and self._matches[0].equivalents:
            notes.append(f"It can also be said as: {self._matches[0].equivalents[0]}.")
        self._notes.setText(" ".join(notes))
        set_style(self._notes, "role", "quiet" if len(self._matches) == 1 else "problem")
        rows = [[str(match), "\n".join(map(_title, match.presets)), f"{match.error:.4f}°"] for match in self._matches]
        self._table.show_rows(("what fits", "presets", "off by"), [list(map(Cell, texts)) for texts in rows])
        self._table.resizeRowsToContents()

    def _adopt(self, index: int) -> None:
        match, scene = self._matches[index], self.store.scene
        angles = self._in_degrees(match)
        presets = sorted(match.presets, key=lambda each: each.preset != "unity" or self._angles.text() != _EXAMPLE[0])
        convention = presets[0] if presets else match.recipe.convention
        scene = edits.with_convention(scene, convention, keep_pose=False)
        scene = edits.with_angles(scene, angles if match.presets else match.recipe.turns(angles))
        display = replace(scene.display, transposed=match.recipe.transposed and not match.presets)
        self.store.edit(replace(scene, radians=match.units == "radians", display=display))


def _title(preset: Convention) -> str:
    name, _, order = str(preset).partition(":")
    return f"{PRESETS[name].title} {order}".strip()
