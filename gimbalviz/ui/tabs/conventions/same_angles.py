"""The same three numbers under each axis order, as small pictures."""

from __future__ import annotations

from functools import partial

import numpy as np
from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QIcon, QPixmap, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QToolButton

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import short_angle, short_angles
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import ORDERS, Convention
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.stage.compose import contact_strip
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import column, described

_EXAMPLE = (60.0, 30.0, -45.0)


@guarded
class Page(TabPage):
    question = "What do three numbers mean?"
    look_at = "Nothing, until you give the order: the same angles make twelve different poses."
    example = "Show a clear example"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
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
        self.glide_to_example(edits.with_angles(self.store.scene, _EXAMPLE))

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        axes, moving = scene.convention.axes, scene.convention.intrinsic
        order = axes[::-1] if axes != axes[::-1] else axes[1] + axes[0] + axes[1]
        if not any(scene.angles):
            if not untouched:
                return NOTHING
            poses = {each: euler_to_matrix(_EXAMPLE, Convention(each, moving), degrees=True) for each in (axes, order)}
            lineup = tuple(
                Figure(pose, f"in {' '.join(each)}", series=n) for n, (each, pose) in enumerate(poses.items())
            )
            caption = f"For example, {short_angles(_EXAMPLE, scene.radians)} in two orders"
            return Illustration(lineup=lineup, caption=caption, apart_from_sliders=True)
        pose = euler_to_matrix(scene.angles, Convention(order, moving), degrees=True)
        return Illustration((Figure(pose, f"the same angles in {' '.join(order)}"),))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh_if_visible()

    def _draw(self) -> None:
        now, look = self.store.readings, self.store.look
        scene, moving = now.scene, now.scene.convention.intrinsic
        angles = scene.angles if any(scene.angles) else _EXAMPLE
        poses = np.array([euler_to_matrix(angles, Convention(order, moving), degrees=True) for order in ORDERS])
        own = poses[ORDERS.index(scene.convention.axes)] if angles is _EXAMPLE else now.gimbal.pose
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
            card.setChecked(Convention(order, moving) == scene.convention)

    def _adopt(self, order: str, *_: object) -> None:
        scene = self.store.scene
        self.store.edit(edits.with_convention(scene, Convention(order, scene.convention.intrinsic), keep_pose=False))
