"""A camera that tracks a target flying over."""

from __future__ import annotations

from gimbalviz.model.editing import edits
from gimbalviz.model.machines.camera_mount import CAMERA_MOUNT
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.machines.motor_page import MotorPage
from gimbalviz.ui.widgets.basics import Segments, column, frame, row

_ORDERS = {
    "ZYX": ("pan, tilt, roll", "Z Y X locks looking straight up or down."),
    "ZXY": ("pan, roll, tilt", "Z X Y locks at a roll of 90°, which a camera does not use."),
}


class Page(MotorPage):
    machine = CAMERA_MOUNT
    question = "Why does a camera lose its target?"
    look_at = "If the target passes close to the mount's lock, the pan motor cannot keep up, and it leaves the picture."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._orders = Segments("Order", _ORDERS, self._choose)
        self.key_control = orders = frame(row(self._orders))
        parts = orders, self.settings(), self.plots
        self.setLayout(column(*parts, grow=self.plots, spacing=5))

    def refresh(self) -> None:
        super().refresh()
        chain = self.store.scene.chain
        self._orders.select("ZXY" if chain.world.upright[0, chain.axes[1]] else "ZYX")

    def _choose(self, order: str) -> None:
        self.store.edit(edits.with_convention(self.store.scene, Convention.parse(order), keep_pose=True))
