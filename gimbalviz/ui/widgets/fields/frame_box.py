"""A frame, picked by name or typed as letters."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QCompleter

from gimbalviz.model.readouts.notation import frame_title, sentence
from gimbalviz.rotations.frames import FRAMES, Frame
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.text.bubble import Problem

_TIP = "Pick a name, or type the directions of x, y and z, such as FLU or NED/FRD, and press Enter."


class FrameBox(QComboBox):
    """A box for choosing or typing a frame. With `optional` it may be empty, and `action` then gets None."""

    def __init__(
        self, name: str, problem: Problem, action: Callable[[Frame | None], object], optional: bool = False
    ) -> None:
        super().__init__(editable=True, maxVisibleItems=20, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        described(self, name, _TIP)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(5)
        self.setCompleter(QCompleter(self))  # The usual one would turn typed letters into a name.
        self.addItems([""] * optional + [named.title for named in FRAMES.values()])
        self._problem, self._action, self._optional = problem, action, optional
        self.accepted = ""
        self.activated.connect(self._commit)
        if line := self.lineEdit():
            line.editingFinished.connect(self._commit)

    def show_frame(self, text: str) -> None:
        if text != self.accepted:
            self.accepted = text
            title = frame_title(Frame.parse(text)) if text else ""
            self.setCurrentIndex(self.findText(title))
            self.setEditText(title)

    def _commit(self, *_: object) -> None:
        text = self.currentText().strip()
        try:
            frame = None if self._optional and not text else Frame.parse(text)
        except ValueError as refusal:
            self._problem.say(sentence(str(refusal).partition(", or a name")[0]))
            return
        self._problem.say("")
        if (name := str(frame or "")) != self.accepted:
            self.show_frame(name)
            self._action(frame)
