"""A frame, chosen by its tool and by what is posed, with its axes drawn."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from gimbalviz.model.readouts.notation import sentence
from gimbalviz.rotations.frames import Frame, UnknownFrame
from gimbalviz.tools.record import NamedFrame
from gimbalviz.tools.table import TOOLS
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.axes_sketch import AxesSketch
from gimbalviz.ui.widgets.basics import Chooser, column, row
from gimbalviz.ui.widgets.fields.tool_box import ToolBox
from gimbalviz.ui.widgets.text.bubble import Problem

_TIP = "Whose axes these are. For any others, type the directions of x, y and z, such as FLU or NED/FRD."


class FrameBox(QWidget):
    """With `optional` it may be empty, and `action` then gets None. `sketched` is for where the stage has no axes."""

    def __init__(
        self,
        context: Context,
        name: str,
        problem: Problem,
        action: Callable[[Frame | None], object],
        optional: bool = False,
        sketched: bool = False,
    ) -> None:
        super().__init__()
        self._problem, self._action = problem, action
        self.frame: Frame | None = None
        tools = [tool for tool in TOOLS.values() if tool.frames]
        self._tool = ToolBox(name, self._choose_tool, _TIP, "none" if optional else None, tools, self._choose)
        self._held = Chooser(
            f"{name} holds",
            "Whose pose it is, and in which world. A camera's axes are often not a model's.",
            {},
            self._choose,
        )
        self._held.set_letters(8)
        self._held.setEnabled(False)
        self._sketch = AxesSketch(context, f"{name} axes")
        choosers = (column if sketched else row)(self._tool, self._held, spacing=2)
        self.setLayout(row(choosers, self._sketch, spacing=3, grow=choosers))
        self._sketch.setVisible(sketched)

    def show_frame(self, frame: Frame | None) -> None:
        if frame == self.frame:
            return
        self.frame, tool = frame, frame.tool if frame else None
        self._tool.select(tool.name if tool else None, frame.letters if frame and not tool else "")
        self._held.offer({each.name: _in_words(each) for each in tool.frames} if tool else {})
        self._held.setEnabled(self._held.count() > 1)
        if frame and tool:
            self._held.select(frame.name)
        self._sketch.show_frame(frame)

    def _choose_tool(self, name: str | None) -> None:
        """A camera stays a camera, if the tool has one."""
        holds = self.frame.about.holds if self.frame else "model"
        self._choose(min(TOOLS[name].frames, key=lambda each: each.holds != holds).name if name else None)

    def _choose(self, text: str | None) -> None:
        try:
            frame = None if text is None else Frame.parse(text)
        except ValueError as refusal:
            self._problem.say(sentence(refusal.cause if isinstance(refusal, UnknownFrame) else refusal))
            return
        self._problem.say("")
        if frame != self.frame:
            self.show_frame(frame)
            self._action(frame)


def _in_words(frame: NamedFrame) -> str:
    return f"{frame.holds}, {frame.world}" if frame.world else frame.holds
