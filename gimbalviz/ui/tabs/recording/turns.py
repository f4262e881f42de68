"""The turns and the change of frame that a recording gets once it is read."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QApplication, QGridLayout, QWidget

from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.printed import unmistakable_text
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.frames import Frame
from gimbalviz.ui.panels.text_entry.rotation_box import RotationBox
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, label
from gimbalviz.ui.widgets.fields.frame_box import FrameBox
from gimbalviz.ui.widgets.text.bubble import Problem

_TURNS = {
    "mounting": ("Remove this mounting", "How the sensor sits on the body, in any form. Its inverse is applied."),
    "body_turn": ("Body turn", "A rotation in any form, about the body's axes."),
    "world_turn": ("World turn", "A rotation in any form, about the world's axes."),
}


class _TurnBox(RotationBox):
    def put_report_away(self, _: QWidget | None, focused: QWidget | None) -> None:
        """Once the user goes on to another control. It covers the next box, and the file's notes repeat it."""
        if self.isVisible() and focused and not self.asking and not self.isAncestorOf(focused):
            self.say("")

    def subject(self) -> object:
        """Not the pose, which the turn itself changes as soon as the file has been read again."""
        return self.store.shown, self.store.scene.convention, self.store.scene.sample


class Turns(QWidget):
    """`change` is given the options that the user has changed."""

    def __init__(self, context: Context, change: Callable[[dict[str, Any]], object]) -> None:
        super().__init__()
        self._store, self._change, self._problem = context.store, change, Problem()
        self._boxes = {
            field: _TurnBox(context, name, name, partial(self._take_turn, field), tip)
            for field, (name, tip) in _TURNS.items()
        }
        self.mounting = self._boxes["mounting"].entry
        self._frames = [
            FrameBox(context, name, self._problem, self._take_frames, optional=True, sketched=True)
            for name in ("From frame", "To frame")
        ]
        grid = QGridLayout()
        grid.setSpacing(3)
        for line, (name, part) in enumerate(zip(("Axes\nfrom", "Axes\nto"), self._frames, strict=True)):
            grid.addWidget(label(name, "quiet"), line, 0)
            grid.addWidget(part, line, 1)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        for field, box in self._boxes.items():
            box.emptied.connect(partial(change, {field: None}))
            application.focusChanged.connect(box.put_report_away)
        self.setLayout(column(*self._boxes.values(), grid, self._problem))

    def show_choices(self, choices: ReadOptions) -> None:
        for field, box in self._boxes.items():
            box.entry.setText(getattr(choices, field) or "")
            box.entry.setCursorPosition(0)
        for frame, name in zip(self._frames, (choices.frame, choices.to_frame), strict=True):
            frame.show_frame(Frame.parse(name) if name else None)

    def _take_turn(self, field: str, reading: Reading) -> None:
        """The file has options of its own, so the turn is kept as text that no option can change."""
        scene = self._store.scene
        self._change(
            {field: unmistakable_text(scene.chain.own(reading.matrix), reading.convention or scene.convention)}
        )

    def _take_frames(self, _: object) -> None:
        """Take the two frames, once there are both or neither."""
        source, target = (str(box.frame) if box.frame else None for box in self._frames)
        if bool(source) == bool(target):
            self._change({"frame": source, "to_frame": target})
        else:
            self._problem.say("Choose the other frame too.")
