"""The one place where the scene changes. Views listen to it, and never to each other."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QObject, QVariantAnimation, Signal

from gimbalviz.model.demonstrations import Film, eased, glide
from gimbalviz.model.exhibit import NO_TRAIL, NOTHING, Exhibit, extended_trail
from gimbalviz.model.history import History
from gimbalviz.model.readings import Readings, readings
from gimbalviz.model.scene import Camera, Overlay, Scene
from gimbalviz.ui.look import Look


class Store(QObject):
    changed = Signal()
    restyled = Signal()

    def __init__(self, scene: Scene, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = History(scene)
        self._set_aside: History | None = None
        self._pages: dict[str | None, str | None] = {}
        self.look = Look()
        self.exhibit, self.trail = NOTHING, NO_TRAIL
        self._exhibit_subject = self._subject()
        self.film: Film | None = None
        self._animation = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._animation.valueChanged.connect(self._show_frame)
        self._animation.finished.connect(self.stop)

    @property
    def scene(self) -> Scene:
        return self.history.scene

    @property
    def own_scene(self) -> Scene:
        """The user's, even during a lesson."""
        return (self._set_aside or self.history).scene

    @property
    def readings(self) -> Readings:
        return readings(self.scene)

    @property
    def animating(self) -> bool:
        return self.film is not None

    def edit(self, scene: Scene, exhibit: Exhibit | None = None) -> None:
        """One step for undo, or part of the gesture in progress."""
        self.stop()
        self.history.edit(scene)
        self._announce(exhibit)

    def present(self, exhibit: Exhibit) -> None:
        """The exhibit stays until the gimbal moves, or the convention or the tab changes."""
        self.stop()
        self._announce(exhibit)

    def open_tab(self, name: str | None, page: str | None = None) -> None:
        """Without a page, a tab opens where it was left."""
        self._pages[self.scene.tab] = self.scene.page
        self.edit(replace(self.scene, tab=name, page=page or self._pages.get(name)))

    def lend(self, scene: Scene) -> None:
        """Start afresh from a lesson's scene. The user's own, and its history, wait for `give_back`."""
        self.stop()
        self._set_aside = self._set_aside or self.history
        self.history, self.trail = History(scene), NO_TRAIL
        self._announce(NOTHING)

    def give_back(self) -> None:
        self.stop()
        self.history, self._set_aside, self.trail = self._set_aside or self.history, None, NO_TRAIL
        self._announce(NOTHING)

    def change(self, **fields: object) -> None:
        self.edit(replace(self.scene, **fields))  # type: ignore[arg-type]

    def aim(self, camera: Camera) -> None:
        """Moving the camera is no step for undo, and interrupts nothing."""
        self.history.edit(replace(self.scene, camera=camera))
        self._announce()

    def begin_gesture(self) -> None:
        self.stop()
        self.history.begin_gesture()

    def end_gesture(self) -> None:
        if not self.animating:
            self.history.end_gesture()

    def undo(self) -> None:
        self.stop()
        self.history.undo()
        self._announce()

    def redo(self) -> None:
        self.stop()
        self.history.redo()
        self._announce()

    def glide_to(self, end: Scene, seconds: float = 0.5) -> None:
        self.animate(eased(glide(self.scene, end)), seconds)

    def animate(self, film: Film, seconds: float) -> None:
        """Play scenes for fractions from 0 to 1, as one step for undo. Any edit stops it where it is."""
        self.begin_gesture()
        self._animation.setDuration(round(1000 * seconds))
        self._animation.start()
        self.film = film
        self._show_frame(0.0)

    def finish(self) -> None:
        """Jump to the end of whatever is playing."""
        self._show_frame(1.0)
        self.stop()

    def stop(self) -> None:
        if self.animating:
            self.film = None
            self._animation.stop()
            self.history.end_gesture()
            self._announce()

    def restyle(self, look: Look) -> None:
        self.look = look
        self.restyled.emit()
        self._announce()

    def _show_frame(self, fraction: float) -> None:
        if self.film:
            scene, exhibit = self.film(fraction)
            self.history.edit(scene.viewed_as(self.scene))
            self._announce(exhibit)

    def _subject(self) -> object:
        return self.scene.convention, self.scene.angles, self.scene.tab, self.scene.page

    def _announce(self, exhibit: Exhibit | None = None) -> None:
        if exhibit or self._subject() != self._exhibit_subject:
            self.exhibit, self._exhibit_subject = exhibit or NOTHING, self._subject()
        if Overlay.TRAIL in self.scene.overlays:
            self.trail = extended_trail(self.trail, self.readings.gimbal.pose @ self.scene.nose)
        else:
            self.trail = NO_TRAIL
        self.changed.emit()
