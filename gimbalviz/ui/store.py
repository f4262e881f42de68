"""The one place where the scene changes. Views listen to it, and never to each other."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QObject, QVariantAnimation, Signal

from gimbalviz.model import edits
from gimbalviz.model.history import History
from gimbalviz.model.readings import Readings, readings
from gimbalviz.model.scene import Camera, Scene
from gimbalviz.ui.look import Look


class Store(QObject):
    changed = Signal()
    restyled = Signal()

    def __init__(self, scene: Scene, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = History(scene)
        self.look = Look()
        self._frame_at: Callable[[float], Scene] | None = None
        self._animation = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._animation.valueChanged.connect(self._show_frame)
        self._animation.finished.connect(self.stop)

    @property
    def scene(self) -> Scene:
        return self.history.scene

    @property
    def readings(self) -> Readings:
        return readings(self.scene)

    @property
    def animating(self) -> bool:
        return self._frame_at is not None

    def edit(self, scene: Scene) -> None:
        """One step for undo, or part of the gesture in progress."""
        self.stop()
        self.history.edit(scene)
        self.changed.emit()

    def change(self, **fields: object) -> None:
        self.edit(replace(self.scene, **fields))  # type: ignore[arg-type]

    def aim(self, camera: Camera) -> None:
        """Moving the camera is no step for undo, and interrupts nothing."""
        self.history.edit(replace(self.scene, camera=camera))
        self.changed.emit()

    def begin_gesture(self) -> None:
        self.stop()
        self.history.begin_gesture()

    def end_gesture(self) -> None:
        if not self.animating:
            self.history.end_gesture()

    def undo(self) -> None:
        self.stop()
        self.history.undo()
        self.changed.emit()

    def redo(self) -> None:
        self.stop()
        self.history.redo()
        self.changed.emit()

    def glide_to(self, end: Scene, seconds: float = 0.5) -> None:
        start = self.scene
        self.animate(lambda fraction: edits.part_way(start, end, fraction), seconds)

    def animate(self, frame_at: Callable[[float], Scene], seconds: float, eased: bool = True) -> None:
        """Play scenes for fractions from 0 to 1, as one step for undo. Any edit stops it where it is."""
        self.begin_gesture()
        self._animation.setDuration(round(1000 * seconds))
        self._animation.setEasingCurve(QEasingCurve.Type.InOutSine if eased else QEasingCurve.Type.Linear)
        self._animation.start()
        self._frame_at = frame_at
        self._show_frame(0.0)

    def finish(self) -> None:
        """Jump to the end of whatever is playing."""
        self._show_frame(1.0)
        self.stop()

    def stop(self) -> None:
        if self.animating:
            self._frame_at = None
            self._animation.stop()
            self.history.end_gesture()
            self.changed.emit()

    def restyle(self, look: Look) -> None:
        self.look = look
        self.restyled.emit()
        self.changed.emit()

    def _show_frame(self, fraction: float) -> None:
        if self._frame_at:
            self.history.edit(self._frame_at(fraction).viewed_as(self.scene))
            self.changed.emit()
