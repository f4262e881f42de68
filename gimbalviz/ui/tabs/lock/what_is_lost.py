"""What lock loses: nudge the object by a degree, and see what that asks of the rings."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.animation.demonstrations import how_far_from_lock
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.editing.pose_edits import NUDGE_AXES, OutOfReach, nudged
from gimbalviz.model.readouts.notation import column_angle
from gimbalviz.model.scene.scene import ZERO, Overlay, Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.switches import Switches
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, column, described, holder, label, row
from gimbalviz.ui.widgets.painting import LEFT, RIGHT, fill, font
from gimbalviz.ui.widgets.text.status_line import StatusLine
from gimbalviz.ui.widgets.view import View


@guarded
class TravelBars(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        described(self, "Travel of the rings", "How far each ring turns for the nudge. A full bar is a quarter turn.")
        self.travel = ZERO

    def show_travel(self, travel: Triple) -> None:
        self.travel = travel
        self.setAccessibleDescription(", ".join(self._texts()))
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(18, 7) * self.look.type_size

    def paintEvent(self, event: QPaintEvent) -> None:
        chain, theme, em = self.store.scene.chain, self.look.theme, self.look.type_size
        with QPainter(self) as painter:
            for slot, text in enumerate(self._texts()):
                line, ring = QRectF(0, 2.3 * em * slot, self.width(), 2.3 * em), chain.ring_of(slot)
                bar = line.adjusted(max(4, 0.68 * max(map(len, chain.names))) * em, 0.5 * em, -5.6 * em, -0.5 * em)
                fill(painter, theme.field)
                painter.drawRect(bar)
                bar.setWidth(bar.width() * min(abs(self.travel[slot]) / 90, 1))
                fill(painter, theme.rings[ring])
                painter.drawRect(bar)
                painter.setPen(QColor(theme.ring_text[ring]))
                painter.setFont(font(1.05 * em, bold=True))
                painter.drawText(line, LEFT, chain.names[slot])
                painter.setFont(font(1.35 * em, bold=True, digits=True))
                painter.drawText(line, RIGHT, text)

    def _texts(self) -> list[str]:
        return [column_angle(abs(angle), self.store.scene.radians, 3) for angle in self.travel]


class Page(TabPage):
    question = "What does lock take away?"
    look_at = "Two ring axes line up, and no ring is left to make the purple turn. Near lock it costs a wide swing."
    example = "Go to 1° from lock"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        choices = {axis: axis for axis in NUDGE_AXES}
        self._about = Chooser("Nudge about", "The axis to turn the object about.", choices, self._axis_chosen)
        self._status, self._bars = StatusLine("What the bars show"), TravelBars(context)
        self._made: tuple[Scene, Scene] | None = None
        self._foreseen: tuple[Scene, Scene] | None = None
        nudge = button("Nudge 1°", "Turn the object by one degree, and let the rings follow.", self._nudge)
        self.key_control = nudge
        self._back = button("And back", "Return to where the last nudge began.", self._go_back)
        about = self.not_in_lessons(holder(row(label("Turn the object about"), self._about, grow=self._about)))
        reach = self.only_in_full(
            label("Every pose can still be reached, though not always directly.", "quiet", wrap=True)
        )
        switches = self.only_in_full(Switches(context, Overlay.TRAIL, Overlay.LOCK_DIRECTIONS))
        self.setLayout(
            column(about, row(nudge, self._back), self._status, self._bars, reach, switches, STRETCH, spacing=8)
        )

    def show_example(self) -> None:
        chain = self.store.scene.chain
        self._about.select(NUDGE_AXES[0])
        near = edits.replaced(ZERO, chain.middle, 1.0 if chain.repeated else 89.0)
        self.show_still_example(examples.at_angles(self.store.scene, near))

    def illustration_for(self, scene: Scene) -> Illustration:
        return how_far_from_lock(scene)

    def refresh(self) -> None:
        scene = self.store.scene
        if not self.player.playing and not self._at_end_of_nudge():
            self._made = self._foreseen  # A lesson may have made the nudge.
            self._made = self._made if self._at_end_of_nudge() else None
        self._back.setEnabled(self._made is not None)
        try:
            start, end = self._made or (scene, nudged(scene, self._about.value, 1))
        except OutOfReach as refusal:
            self._status.say(f"{refusal} 1° further on.")
            self._bars.show_travel(ZERO)
        else:
            self._foreseen = self._foreseen if self.player.playing else (start, end)
            self._status.say("The rings had to travel:" if self._made else "From here the rings would have to travel:")
            self._bars.show_travel(triple(np.subtract(end.angles, start.angles)))

    def _at_end_of_nudge(self) -> bool:
        scene = self.store.scene
        return bool(self._made and (scene.convention, scene.angles) == (self._made[1].convention, self._made[1].angles))

    def _axis_chosen(self, _: str) -> None:
        self._made = self._foreseen = None
        self.refresh()

    def _nudge(self) -> None:
        self.player.finish()
        start = self.store.scene
        try:
            end = nudged(start, self._about.value, 1)
        except OutOfReach as refusal:
            self._status.say(f"{refusal}, so the object stays.")
            return
        self._move(start, end)

    def _go_back(self) -> None:
        self.player.finish()
        if self._made:
            self._move(self.store.scene, edits.with_angles(self.store.scene, self._made[0].angles))

    def _move(self, start: Scene, end: Scene) -> None:
        self.player.glide_to(end, min(0.15 + np.abs(np.subtract(end.angles, start.angles)).max() / 90, 2.5))
        self._made = start, end
        self.refresh()
