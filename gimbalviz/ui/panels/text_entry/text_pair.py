"""Two text boxes whose texts a scene keeps."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit

from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.texts import storable
from gimbalviz.ui.state.context import Context

Texts: TypeAlias = tuple[str, str]
_Box: TypeAlias = QLineEdit | QPlainTextEdit


class TextPair:
    """An example's texts stand in the boxes as placeholders. What is typed is the user's own, and ends the example."""

    def __init__(
        self,
        context: Context,
        boxes: tuple[_Box, _Box],
        texts_of: Callable[[Scene], Texts],
        with_texts: Callable[[Scene, Texts], Scene],
    ) -> None:
        self._store = context.store
        self._boxes = boxes
        self._texts_of = texts_of
        self._with_texts = with_texts
        for place, box in enumerate(boxes):
            box.textChanged.connect(lambda *_, place=place: self._take(place))
            if isinstance(box, QPlainTextEdit):
                box.setTabChangesFocus(True)

    def refresh(self) -> None:
        is_an_example = self._store.workspace.example is not None
        for box, text in zip(self._boxes, self._texts_of(self._store.scene), strict=True):
            box.setPlaceholderText(text if is_an_example else "")
            text = "" if is_an_example else text
            if _text_in(box) != text:
                box.blockSignals(True)
                (box.setText if isinstance(box, QLineEdit) else box.setPlainText)(text)
                box.blockSignals(False)

    def _take(self, place: int) -> None:
        workspace, typed = self._store.workspace, _text_in(self._boxes[place])
        own = workspace.subjects.shown.scene
        first, second = self._texts_of(own)
        edited = self._with_texts(own, (first, typed) if place else (typed, second))
        if not workspace.example:
            self._store.edit(edited, Cause.TYPING)
        elif typed:
            with self._store.switching():
                workspace.leave_example()
                workspace.shown.edit(edited, Cause.TYPING)


def _text_in(box: _Box) -> str:
    return storable(box.text() if isinstance(box, QLineEdit) else box.toPlainText())
