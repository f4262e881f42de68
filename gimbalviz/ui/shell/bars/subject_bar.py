"""The line above the stage, which says whose rotation is on it."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.model.editing.scene_set import untouched
from gimbalviz.model.readouts.notation import convention_title
from gimbalviz.model.tabs import GIMBAL, RECORDING, page_of
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice
from gimbalviz.ui.widgets.basics import button, row, set_style
from gimbalviz.ui.widgets.text.status_line import StatusLine
from gimbalviz.ui.widgets.view import View

_NOT_THE_GIMBAL = {"compare": "Your two pasted rotations", "align": "Your two sets of poses"}


def reset_all(context: Context) -> None:
    with context.store.switching() as workspace:
        workspace.reset_all()


@guarded
class SubjectBar(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.setObjectName("subject")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self._title = StatusLine("What is on the stage", "subject", keeps_end=True)  # A recording's source is there.
        self._shown: object = None
        keep = button("Keep", "Make this example your own. Undo brings back what you had.", self._keep, "slim")
        back = button("Back to yours", "Put the example away.", self.store.leave_example, "slim")
        tip = "Go back to the first screen, with everything off. It is one step for undo."
        look = button("Look at this pose", "Put these angles in your own gimbal, and go there.", self._look, "slim")
        again = button("Reset the machine", "Put back its first settings and pose.", self._reset_machine, "link")
        everything = button("Reset all", tip, lambda: reset_all(context), "link")
        self._buttons = {"example": [keep, back], GIMBAL: [everything], RECORDING: [look], "machine": [again]}
        layout = row(self._title, keep, back, everything, look, again, grow=self._title, spacing=4)
        layout.setContentsMargins(8, 0, 4, 0)
        self.setLayout(layout)

    def refresh(self) -> None:
        kind, title = self._subject()
        if (kind, title, self.look) == self._shown:
            return
        self._shown = kind, title, self.look
        self.setFixedHeight(round(1.75 * self.look.type_size))
        self._title.say(title)
        for widget in (self, self._title):
            set_style(widget, "example", kind == "example")
        for name, buttons in self._buttons.items():
            for each in buttons:
                each.setVisible(name == kind)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh_if_visible()

    def _subject(self) -> tuple[str, str]:
        """Which buttons it has, and its title."""
        workspace, scene = self.store.workspace, self.store.scene
        name = workspace.subjects.in_view
        if workspace.example:
            is_wide = self.width() > 36 * self.look.type_size
            return "example", "Example. Keep it, or go back to yours." if is_wide else "Example"
        if workspace.lesson:
            return "", "The lesson's scene. Your own is set aside."
        if name == GIMBAL:
            return GIMBAL, _NOT_THE_GIMBAL.get(page_of(scene), f"Your gimbal, in {convention_title(scene.convention)}")
        if name != RECORDING:
            return "machine", f"Machine: {scene.machine.title}"
        if not scene.recording:
            return "", "No recording is open"
        opened = self.store.shown.recording
        source = opened.recording.source if opened and len(opened.recording.sources) > 1 else None
        return (
            RECORDING,
            f"{scene.recording.path.name}: {source}" if source else f"Recording: {scene.recording.path.name}",
        )

    def _keep(self) -> None:
        with self.store.switching() as workspace:
            workspace.keep_example()

    def _look(self) -> None:
        opened, own = self.store.shown.recording, self.store.scene.chain.world
        text = "Your gimbal now has the recording's pose and convention. Undo brings back yours."
        if opened and (world := opened.recording.world) and world != own:
            text += f" The recording stands {world}, and your gimbal {own}, so the same angles look different."
        with self.store.switching() as workspace:
            workspace.take_pose_to_gimbal()
        self.context.notices.add(Notice(text))

    def _reset_machine(self) -> None:
        self.store.edit(untouched(self.store.workspace.subjects.in_view), Cause.RESET)
