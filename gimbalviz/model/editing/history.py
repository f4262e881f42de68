"""Undo and redo."""

from __future__ import annotations

from collections.abc import Callable

from gimbalviz.model.scene.scene import Scene

MOST_STEPS = 2000


class History:
    """The current scene and the steps round it. All that happens within one gesture is one step."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._past: list[Scene] = []
        self._future: list[Scene] = []
        self._gesture_start: Scene | None = None

    @property
    def settled(self) -> Scene:
        """The scene as it was when the gesture in progress began."""
        return (self._gesture_start or self.scene).viewed_as(self.scene)

    @property
    def can_undo(self) -> bool:
        return bool(self._past) or self.settled != self.scene

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def edit(self, scene: Scene, continues: bool = False) -> None:
        """Make it the current scene. One that `continues` the last edit is part of the same step."""
        before, self.scene = self.scene, scene
        if self._gesture_start is None and not (continues and self._past):
            self._remember(before)

    @property
    def in_gesture(self) -> bool:
        return self._gesture_start is not None

    def begin_gesture(self) -> None:
        self.end_gesture()
        self._gesture_start = self.scene

    def end_gesture(self) -> None:
        start, self._gesture_start = self._gesture_start, None
        if start is not None:
            self._remember(start)

    def rewrite(self, change: Callable[[Scene], Scene]) -> None:
        """Change every scene, past and future too, for a fact that no undo can take back."""
        self.scene, self._gesture_start = change(self.scene), self._gesture_start and change(self._gesture_start)
        self._past, self._future = list(map(change, self._past)), list(map(change, self._future))

    def undo(self) -> None:
        self._step(self._past, self._future)

    def redo(self) -> None:
        self._step(self._future, self._past)

    def _step(self, source: list[Scene], destination: list[Scene]) -> None:
        self.end_gesture()
        if source:
            destination.append(self.scene)
            self.scene = source.pop().viewed_as(self.scene)

    def _remember(self, before: Scene) -> None:
        if before.viewed_as(self.scene) == self.scene:
            return
        self._past.append(before)
        self._future.clear()
        if len(self._past) > MOST_STEPS:
            del self._past[1]  # The very first stays, so that undoing everything still returns to the start.
