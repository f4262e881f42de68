"""The turns and the change of frame that a recording gets once it is read."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.model.scene.texts import storable
from gimbalviz.ui.widgets.basics import column, described, label, row
from gimbalviz.ui.widgets.fields.frame_box import FrameBox
from gimbalviz.ui.widgets.text.bubble import Problem

_TIPS = {
    "Body turn": "A rotation in any form, about the body's axes, such as the inverse of a sensor's mounting.",
    "World turn": "A rotation in any form, about the world's axes.",
}


class Turns(QWidget):
    def __init__(self, changed: Callable[[], object]) -> None:
        super().__init__()
        self._changed, self._problem = changed, Problem()
        self._texts = [described(QLineEdit(placeholderText="none"), name, tip) for name, tip in _TIPS.items()]
        self._frames = [FrameBox(name, self._problem, self._take_frames, True) for name in ("From frame", "To frame")]
        self._chosen = ["", ""]
        grid = QGridLayout()
        grid.setSpacing(3)
        for line, text in enumerate(self._texts):
            text.returnPressed.connect(changed)
            grid.addWidget(label(text.accessibleName(), "quiet"), line, 0)
            grid.addWidget(text, line, 1)
        grid.addWidget(label("Frame", "quiet"), 2, 0)
        grid.addLayout(row(self._frames[0], label("to", "quiet"), self._frames[1]), 2, 1)
        self.setLayout(column(grid, self._problem))

    def show_choices(self, choices: ReadOptions) -> None:
        for box, text in zip(self._texts, (choices.body_turn, choices.world_turn), strict=True):
            box.setText(text or "")
        self._chosen = [choices.frame or "", choices.to_frame or ""]
        for frame, name in zip(self._frames, self._chosen, strict=True):
            frame.show_frame(name)

    def picked(self) -> dict[str, str | None]:
        texts = [*(storable(box.text().strip()) for box in self._texts), *self._chosen]
        names = "body_turn", "world_turn", "frame", "to_frame"
        return {name: text or None for name, text in zip(names, texts, strict=True)}

    def _take_frames(self, _: object) -> None:
        """Take the two frames, once there are both or neither."""
        source, target = (box.accepted for box in self._frames)
        if bool(source) == bool(target):
            self._chosen = [source, target]
            self._changed()
        else:
            self._problem.say("Choose the other frame too.")
