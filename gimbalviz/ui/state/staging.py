"""What stands on the stage besides the scene: the page's illustration or a passing one, and the marks of movement."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, QTimer

from gimbalviz.model.editing.open_scene import Cause, OpenScene
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.model.staging.marks import FLIP_SECONDS, NO_MARKS, Pointed, StageMarks
from gimbalviz.ui.state.store import Store

_LINGER_MS = 700  # of a ring's angle on the stage, after it has stopped


class _Passing(NamedTuple):
    """An illustration that takes the place of the page's, for as long as its scene is the one in view."""

    illustration: Illustration
    scene: Scene


class Staging(QObject):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._store = store
        self._of_the_page: Callable[[Scene], Illustration] = lambda _: NOTHING
        self._passing: _Passing | None = None
        self._current: Illustration | None = None  # worked out when it is first asked for after a change
        self._marks: WeakKeyDictionary[OpenScene, StageMarks] = WeakKeyDictionary()
        self._moved_at = 0.0
        self._lingering = QTimer(self, singleShot=True)
        self._lingering.timeout.connect(self.clear_motion_marks)
        store.edited.connect(self._follow)

    @property
    def illustration(self) -> Illustration:
        if self._current is None:
            self._current = self._passing.illustration if self._passing else self._of_the_page(self._store.scene)
        return self._current

    @property
    def marks(self) -> StageMarks:
        """Each subject has its own."""
        return self._marks.get(self._store.shown, NO_MARKS)

    def or_the_pages(self, illustration: Illustration, scene: Scene) -> Illustration:
        """A film's illustration, or where it has none, what the open page adds to that scene."""
        return self._of_the_page(scene) if illustration is NOTHING else illustration

    def illustrate_with(self, of_the_page: Callable[[Scene], Illustration]) -> None:
        """Set what the open page adds to any scene."""
        self._of_the_page, self._current = of_the_page, None

    def show(self, illustration: Illustration, scene: Scene | None = None, cause: Cause = Cause.EDIT) -> None:
        """Show it until the scene next changes. A scene that is given is first made the one in view."""
        if cause is not Cause.FILM:
            self._store.interrupting.emit()
        if scene:
            self._store.shown.edit(scene, cause)
        self._passing = None if illustration is NOTHING else _Passing(illustration, self._store.scene)
        self._store.announce(cause if scene else Cause.VIEW)

    def show_marks(self, marks: StageMarks) -> None:
        self._marks[self._store.shown] = marks
        self._store.changed.emit()

    def point(self, pointed: Pointed | None) -> None:
        if pointed != self.marks.pointed:
            self.show_marks(replace(self.marks, pointed=pointed))

    def clear_motion_marks(self) -> None:
        self._lingering.stop()
        self.show_marks(replace(self.marks, moving=frozenset(), flip=None))

    def pass_through(self, scene: Scene, seconds: float) -> None:
        """Chart a scene that came that long after the last movement."""
        self._marks[self._store.shown] = self.marks.following(scene, seconds)

    def _follow(self, cause: Cause) -> None:
        scene, strip, self._current = self._store.scene, self.marks.strip, None
        if self._passing and (cause is Cause.SWITCH or replace(self._passing.scene, camera=scene.camera) != scene):
            self._passing = None
        has_moved = not strip or strip.samples[-1].angles != scene.angles
        if cause is Cause.RESET or (has_moved and cause in (Cause.SWITCH, Cause.VIEW, Cause.UNDO)):
            self._marks[self._store.shown] = NO_MARKS  # The rings did not travel there, so nothing is charted.
        elif cause is Cause.SWITCH:
            self._marks[self._store.shown] = StageMarks(strip, self.marks.trail)
        now = time.monotonic()
        self.pass_through(scene, now - self._moved_at)
        if has_moved:
            self._moved_at = now
        if has_moved and self.marks.moving:
            self._lingering.start(round(1000 * FLIP_SECONDS) if self.marks.flip else _LINGER_MS)
