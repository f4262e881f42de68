"""Two pasted rotations: the turn between them, and the simplest reason for it."""

from __future__ import annotations

from functools import lru_cache

from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy

from gimbalviz.formats.paste.pairs import Comparison, compared
from gimbalviz.model.animation.demonstrations import eased
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import sentence, small_angle
from gimbalviz.model.scene.frame_settings import LONGEST_TEXT
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import combining
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import column, described, label, set_style

_EXAMPLE = "x=0.5868 y=-0.1569 z=0.3581 w=0.7090", "x=0.3581 y=-0.5868 z=-0.1569 w=-0.7090"
_MOST_SHOWN = 6


@lru_cache(maxsize=1)
def _compared(texts: tuple[str, str], convention: Convention | None, radians: bool) -> Comparison | str:
    if not all(text.strip() for text in texts):
        return "Paste a rotation into each box."
    try:
        return compared(texts, convention, radians)
    except ValueError as refusal:
        return sentence(refusal)


def _outcome(scene: Scene) -> Comparison | str:
    texts = scene.frames.compared
    return _compared(texts if any(texts) else _EXAMPLE, scene.chosen_convention, scene.radians)


def _on_stage(scene: Scene, done: float = 1.0) -> Illustration:
    found, own = _outcome(scene), scene.chain.own
    if isinstance(found, str):
        return NOTHING
    return combining.two_poses(own(found.first.matrix), own(found.second.matrix), scene.radians, done)


class Page(TabPage):
    question = "Why do these two differ?"
    look_at = "Paste two rotations that ought to agree. The usual mix-ups are tried, the simplest first."
    example = "Play the turn between them"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._boxes = [
            described(QPlainTextEdit(), f"{name} rotation", "In any form, as the tool printed it.")
            for name in ("First", "Second")
        ]
        self._verdict = label(role="heading", wrap=True)
        self._verdict.setAccessibleName("Explanation")
        self._notes = described(QPlainTextEdit(readOnly=True), "Notes on the comparison", "How each was read.")
        layout = column(*self._boxes, self._verdict, self._notes, spacing=6)
        for box, example in zip(self._boxes, _EXAMPLE, strict=True):
            box.setPlaceholderText(f"Until you paste, this example is used: {example}")
            box.textChanged.connect(self._keep_texts)
        for box in (*self._boxes, self._notes):
            box.setTabChangesFocus(True)
            box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            layout.setStretchFactor(box, 2 if box is self._notes else 1)
        self.key_control = self._boxes[0]
        self._shown: object = None
        self.setLayout(layout)

    def refresh(self) -> None:
        scene, found = self.store.scene, _outcome(self.store.scene)
        for box, text in zip(self._boxes, scene.frames.compared, strict=True):
            if box.toPlainText()[:LONGEST_TEXT] != text:
                box.blockSignals(True)
                box.setPlainText(text)
                box.blockSignals(False)
        if found is self._shown:
            return
        self._shown = found
        if isinstance(found, str):
            verdict, notes = found, []
        else:
            reasons = [each.description for each in found.explanations[:_MOST_SHOWN]] or [found.notes[-1]]
            doubt = " But this example cannot tell." * (len(reasons) > 1) + " Reading it took a guess." * bool(
                found.guesses
            )
            verdict = f"{small_angle(found.angle, scene.radians)} apart. {reasons[0]}{doubt}"
            notes = [*found.guesses, *found.notes, *(f"Or: {reason}" for reason in reasons[1:])]
        self._verdict.setText(verdict)
        set_style(self._verdict, "role", "problem" if isinstance(found, str) or found.guesses else "heading")
        self._notes.setPlainText("\n".join(note for note in notes if note not in verdict))

    def show_example(self) -> None:
        self.aim_at_figures()
        scene = self.store.scene
        self.store.animate(
            eased(lambda fraction: (scene, _on_stage(scene, fraction) if fraction < 1 else NOTHING)), 2.5
        )

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        return _on_stage(scene)

    def _keep_texts(self) -> None:
        texts = tuple(box.toPlainText()[:LONGEST_TEXT] for box in self._boxes)
        self.store.edit(edits.with_frames(self.store.scene, compared=texts))
