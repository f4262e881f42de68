"""Plays a clip on the scene in view, as one step for undo."""

from __future__ import annotations

import numpy as np
from PySide6.QtCore import QObject, QVariantAnimation

from gimbalviz.model.animation.film import Clip, Film, eased, glide
from gimbalviz.model.animation.viewpoint import EDGE_ON, openness
from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.model.readouts.strip_chart import SPAN
from gimbalviz.model.scene.scene import Scene
from gimbalviz.ui.state.staging import Staging
from gimbalviz.ui.state.store import Store

LONGEST_FILM = 86_400.0  # seconds; Qt counts milliseconds in 32 bits
_SKIPPING_STEP = 0.08  # seconds


class Player(QObject):
    """Any edit stops the clip where it is. Leaving the page skips to its end, so that no pose is left half made."""

    def __init__(self, store: Store, staging: Staging) -> None:
        super().__init__(store)
        self.film: Film | None = None
        self.last_played: Clip | None = None  # on this page, unless it has a playhead
        self._store = store
        self._staging = staging
        self._pauses = False
        self._animation = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._animation.valueChanged.connect(self._show_frame)
        self._animation.finished.connect(self.stop)
        store.interrupting.connect(self.stop)
        store.leaving.connect(self.come_to_rest)
        store.leaving.connect(self._forget)

    @property
    def playing(self) -> bool:
        return self.film is not None

    def play(self, clip: Clip, pauses: bool = False) -> None:
        """One that `pauses` has a playhead, which stays where it is when the page is left."""
        self._store.begin_gesture(Cause.FILM)
        self._animation.setDuration(max(round(1000 * min(clip.seconds, LONGEST_FILM)), 1))
        self._animation.start()
        self.film, self._pauses = clip.film, pauses
        self.last_played = None if pauses else clip
        self._show_frame(0.0)

    def play_in_good_view(self, clip: Clip) -> None:
        """Play it, from a better view if something that it starts or ends on would be edge-on or hidden."""
        from gimbalviz.model.animation.clips import best_view_of

        self.stop()
        start, end = (clip.film(fraction)[0].viewed_as(self._store.scene) for fraction in (0.0, 1.0))
        if min(openness(start), openness(end)) < EDGE_ON:
            self._store.aim(best_view_of(start, [clip]))
        self.play(clip)

    def glide_to(self, end: Scene, seconds: float = 0.5) -> None:
        self.play(Clip(eased(glide(self._store.scene, end)), seconds))

    def finish(self) -> None:
        """Jump to the end of whatever is playing."""
        if film := self.film:
            # The strip chart and the trail are then as they would have been.
            seconds, played = self._animation.duration() / 1000, self._animation.currentTime() / 1000
            for moment in np.arange(max(played, seconds - SPAN), seconds, _SKIPPING_STEP):
                self._staging.pass_through(film(float(moment) / seconds)[0], _SKIPPING_STEP)
        self._show_frame(1.0)
        self.stop()

    def come_to_rest(self) -> None:
        """Stop a clip that pauses, and skip to the end of any other."""
        if self._pauses:
            self.stop()
        else:
            self.finish()

    def stop(self) -> None:
        if self.playing:
            self.film = None
            self._animation.stop()
            self._store.end_gesture(Cause.FILM)
            self._store.announce()

    def _forget(self) -> None:
        self.last_played = None

    def _show_frame(self, fraction: float) -> None:
        if not self.film:
            return
        try:
            scene, illustration = self.film(fraction)
        except Exception:
            self.stop()  # It would fail again on every frame.
            raise
        self._staging.show(illustration, scene.viewed_as(self._store.scene), Cause.FILM)
