"""Plays the three turns one at a time, about moving axes and about fixed ones."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.animation.demonstrations import turn_by_turn, turn_order
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import short_angle, short_angles
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, button, check_box, column, label, row
from gimbalviz.ui.widgets.painting import CENTRED, font, pen
from gimbalviz.ui.widgets.view import View

_SECONDS_A_TURN = 1.8
_IDEA = "About moving axes each new turn multiplies on the right, and about fixed axes on the left."


class Page(TabPage):
    question = "Moving axes or fixed axes?"
    look_at = "The same three turns, taken in opposite orders, follow different paths to the same end."
    example = "Play the three turns"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.target, self.done = self.store.scene, 0.0  # the scene being built up, and how many turns of it are made
        self._shown: Illustration | None = None
        self._beside = check_box("side by side", "Show both ways of making the turns.", self._switch)
        self._beside.setChecked(True)
        step = button("Next turn", "Make one more turn.", self._next)
        self._cards = _Cards(context, self)
        idea = self.only_in_full(label(_IDEA, "quiet", wrap=True))
        self.setLayout(column(row(step, STRETCH, self._beside), self._cards, idea, STRETCH, spacing=8))

    def refresh(self) -> None:
        if self.staging.illustration is not self._shown:
            self.target, self.done = self.store.scene, 0.0
        self._cards.update()

    def show_example(self) -> None:
        self._play(0, 3)

    def illustration_for(self, scene: Scene) -> Illustration:
        if not self._beside.isChecked():
            return NOTHING
        return replace(turn_by_turn(scene, 3, beside=True)[1], detail=short_angles(scene.angles, scene.radians))

    def _next(self) -> None:
        start = int(self.done + 0.999) % 3
        self._play(start, start + 1)

    def _switch(self, _: bool) -> None:
        if self.done:
            scene, illustration = self._frame(self.target, self.done)
            self.staging.show(illustration, scene.viewed_as(self.store.scene))
        else:
            self.store.announce()

    def _play(self, start: int, end: int) -> None:
        """On an example, since on the way the later angles are zero."""
        self.player.stop()
        target = edits.placed_at(self.store.scene, self.target.angles)
        target = target if target.angles.count(0) < 2 else examples.three_turns(target)
        self.store.show_example(target)
        self.player.play(
            Clip(
                lambda fraction: self._frame(target, start + fraction * (end - start)), _SECONDS_A_TURN * (end - start)
            )
        )

    def _frame(self, target: Scene, done: float) -> tuple[Scene, Illustration]:
        scene, self._shown = turn_by_turn(target, done, self._beside.isChecked())
        self.target, self.done = target, done
        return scene, self._shown


@guarded
class _Cards(View):
    def __init__(self, context: Context, page: Page) -> None:
        super().__init__(context)
        self._page = page

    def minimumSizeHint(self) -> QSize:
        return QSize(18, 14) * self.look.type_size

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, em, scene, done = self.look.theme, self.look.type_size, self._page.target, self._page.done
        chain, width = scene.chain, self.width() / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for line, moving in enumerate((scene.convention.intrinsic, not scene.convention.intrinsic)):
                painter.setPen(QColor(theme.text))
                painter.setFont(font(1.1 * em, bold=True))
                heading = QRectF(line * width, 0, width, 1.7 * em)
                painter.drawText(heading, CENTRED, "Moving axes" if moving else "Fixed axes")
                for n, ring in enumerate(turn_order(moving)):
                    box, colour = (
                        QRectF(line * width + 0.3 * em, (2 + 4 * n) * em, width - 0.6 * em, 3.5 * em),
                        theme.ring_text[ring],
                    )
                    active = n < done <= n + 1
                    painter.setPen(pen(colour, 1.5))
                    painter.setBrush(QColor(colour if active else theme.panel))
                    painter.drawRoundedRect(box, 0.5 * em, 0.5 * em)
                    angle = short_angle(scene.angles[chain.slots[ring]] * chain.signs[ring], scene.radians)
                    axis = f"body {chain.letter(ring).lower()}" if moving else f"world {chain.letter(ring)}"
                    painter.setPen(QColor(theme.panel if active else colour))
                    painter.drawText(box, CENTRED, f"{n + 1}.  R{chain.letter(ring).lower()}({angle})\nabout {axis}")
