"""The same three numbers under each axis order, as small pictures."""

from __future__ import annotations

from functools import partial

import numpy as np
from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QIcon, QPixmap, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QToolButton

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import short_angle, short_angles
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import ORDERS, with_order
from gimbalviz.rotations.euler import compose
from gimbalviz.stage.compose import contact_strip
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import column, described


def _in_order(scene: Scene, order: str) -> Scene:
    """The same three numbers with another axis order, as the order's chooser would give."""
    return edits.with_convention(scene, with_order(scene.convention, order), keep_pose=False)


def _pose_of(scene: Scene) -> Array:
    return compose(np.array(scene.angles), scene.chain)


@guarded
class Page(TabPage):
    question = "What do three numbers mean?"
    look_at = "Nothing, until you give the order: the same angles make twelve different poses."
    example = "Show a clear example"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        grid = QGridLayout()
        grid.setSpacing(5)
        self._cards = [
            described(QToolButton(), f"Adopt {order}", "Keep the angles, and use this order.") for order in ORDERS
        ]
        for n, card in enumerate(self._cards):
            card.setCheckable(True)
            card.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            card.setProperty("role", "card")
            card.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            card.clicked.connect(partial(self._adopt, ORDERS[n]))
            card.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            card.setMinimumHeight(40)
            grid.addWidget(card, *divmod(n, 4))
        self.setLayout(column(grid, grow=grid))
        self._offscreen: OffscreenRenderer | None = None
        # The pictures follow a drag a few times a second, so that the stage keeps its pace.
        self._soon = QTimer(self, singleShot=True, interval=120)
        self._soon.timeout.connect(self._draw)

    def refresh(self) -> None:
        if not self._soon.isActive():
            self._soon.start()

    def show_example(self) -> None:
        self.store.show_example(examples.three_numbers(self.store.scene))
        self.aim_at_figures()

    def illustration_for(self, scene: Scene) -> Illustration:
        axes = scene.convention.axes
        order = axes[::-1] if axes != axes[::-1] else axes[1] + axes[0] + axes[1]
        if not any(scene.angles):
            return Illustration(caption="With no turns, every order agrees", yields_to_lock=True)
        own, other = _pose_of(scene), _pose_of(_in_order(scene, order))
        away = short_angle(round(float(angle_between(own, other))), scene.radians)
        lineup = (
            Figure(own, f"in {' '.join(axes)}", "on the sliders", 1),
            Figure(other, f"in {' '.join(order)}", f"{away} off", 2),
        )
        angles = short_angles(scene.angles, scene.radians)
        return Illustration(lineup=lineup, caption="The same angles, in two orders", detail=angles)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh_if_visible()

    def _draw(self) -> None:
        now, look = self.store.readings, self.look
        scene, own = now.scene, now.gimbal.pose
        poses = np.array([_pose_of(_in_order(scene, order)) for order in ORDERS])
        self._offscreen = self._offscreen or OffscreenRenderer(self)
        side = max(min(self._cards[0].width() - 8, self._cards[0].height() - round(3.2 * look.type_size)), 16)
        pixels = round(side * self.devicePixelRatioF())
        strip = QPixmap.fromImage(self._offscreen.image_of(contact_strip(scene, poses, look.theme, pixels)))
        for n, (card, order, away) in enumerate(zip(self._cards, ORDERS, angle_between(poses, own), strict=True)):
            card.setIcon(QIcon(strip.copy(n * pixels, 0, pixels, pixels)))
            card.setIconSize(QSize(side, side))
            card.setText(
                f"{' '.join(order)}\n"
                + (f"{short_angle(round(away), scene.radians)} off" if away > 0.5 else "this pose")
            )
            card.setChecked(order == scene.convention.axes)

    def _adopt(self, order: str, *_: object) -> None:
        self.store.edit(_in_order(self.store.scene, order))
