"""Asks which of a model's axes are forward and up."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from gimbalviz.model.scene.own_model import AXES, OwnModel
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.model_jobs import AXES_TOPIC
from gimbalviz.ui.widgets.basics import STRETCH, Segments, button, label, row


class ModelAxes(QDialog):
    """It stands beside the stage, which shows each choice at once."""

    def __init__(self, context: Context, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Your model's axes")
        self._store = context.store
        choices = {axis: (axis.replace("-", "−"), f"The model's own {axis} axis.") for axis in AXES}
        self._forward = Segments("Forward", choices, lambda axis: self._choose(forward=axis))
        self._up = Segments("Up", choices, lambda axis: self._choose(up=axis))
        form = QFormLayout(self)
        form.addRow(
            label("At zero angles it should stand upright, and face the way that the aeroplane does.", "quiet", True)
        )
        form.addRow("Forward", self._forward)
        form.addRow("Up", self._up)
        form.addRow(row(STRETCH, button("Close", "Keep these axes.", self.accept, "main")))
        self.adjustSize()
        self.move(parent.geometry().topRight() + QPoint(-self.width() - 16, 64))
        context.store.changed.connect(self.refresh)

    def refresh(self) -> None:
        if isinstance(model := self._store.scene.held, OwnModel):
            self._forward.select(model.forward)
            self._up.select(model.up)
        else:
            self.hide()

    def _choose(self, forward: str = "", up: str = "") -> None:
        """Where the other is along the same axis, it takes this one's old place."""
        model = self._store.scene.held
        assert isinstance(model, OwnModel)
        if forward:
            up = model.forward if forward[1] == model.up[1] else model.up
        else:
            forward = model.up if up[1] == model.forward[1] else model.forward
        self._store.change(held=replace(model, forward=forward, up=up))


def ask_about_axes(context: Context, window: QWidget) -> None:
    context.notices.dismiss(*(notice for notice in context.notices.waiting if notice.topic == AXES_TOPIC))
    shown = window.findChild(ModelAxes) or ModelAxes(context, window)
    shown.show()
    shown.refresh()
