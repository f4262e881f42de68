"""The one place where the workspace changes. Views listen to it, and never to each other."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import QObject, QTimer, QVariantAnimation, Signal

from gimbalviz.model.animation.demonstrations import Film, eased, glide
from gimbalviz.model.animation.viewpoint import EDGE_ON, openness
from gimbalviz.model.editing.history import History
from gimbalviz.model.editing.jobs import Job
from gimbalviz.model.editing.workspace import OpenScene, Workspace
from gimbalviz.model.readouts.readings import Readings, readings
from gimbalviz.model.readouts.strip_chart import SPAN
from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.model.staging.marks import FLIP_SECONDS, NO_MARKS, Pointed, StageMarks
from gimbalviz.model.tabs import page_of, with_tab
from gimbalviz.ui.state.look import Look

if TYPE_CHECKING:
    from collections.abc import Hashable

    from gimbalviz.model.animation.clips import Clip

POLL_MS = 15
_SKIPPING_STEP = 0.08  # seconds
_LINGER_MS = 700  # of a ring's angle on the stage, after it has stopped
LONGEST_FILM = 86_400.0  # seconds; Qt counts milliseconds in 32 bits


class Notice(NamedTuple):
    """A problem stays until it is dismissed, and other news for a few seconds."""

    text: str
    problem: bool = False
    details: str = ""


class Store(QObject):
    edited = Signal()  # for whatever starts work on a change; it comes before `changed`
    changed = Signal()  # for views
    restyled = Signal()
    reported = Signal()  # the notices, or the progress of work

    def __init__(self, workspace: Workspace, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.look = Look()
        self.illustration = NOTHING  # what is on the stage: the one presented, or else the page's standing one
        self.marks = NO_MARKS
        self.notices: list[Notice] = []
        self.film: Film | None = None
        self._pages: dict[str | None, str | None] = {}
        self._presented: Illustration | None = None
        self._illustration_subject = self._subject()
        self._standing: Callable[[Scene, bool], Illustration] | None = None
        self._untouched: object = None
        self._moved_at = 0.0
        self._calm = QTimer(self, singleShot=True)
        self._calm.timeout.connect(self.calm)
        self._animation = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._animation.valueChanged.connect(self._show_frame)
        self._animation.finished.connect(self.stop)
        self._poll = QTimer(self, interval=POLL_MS)
        self._poll.timeout.connect(self._collect)

    @property
    def desk(self) -> OpenScene:
        return self.workspace.desk

    @property
    def history(self) -> History:
        return self.workspace.desk.history

    @property
    def scene(self) -> Scene:
        return self.workspace.desk.history.scene

    @property
    def readings(self) -> Readings:
        return readings(self.scene)

    @property
    def animating(self) -> bool:
        return self.film is not None

    @property
    def hidden(self) -> frozenset[str]:
        """What a lesson keeps from the student for now."""
        lesson = self.workspace.lesson
        if not lesson or (lesson.complete and (lesson.step.task or lesson.step.prediction)):
            return frozenset()
        return lesson.step.hide

    def open(self, workspace: Workspace) -> None:
        self.stop()
        self.workspace.give_way_to(workspace)
        self.workspace = workspace
        self.start_afresh()

    def start_afresh(self) -> None:
        """Another desk is on the stage."""
        self.marks = NO_MARKS
        self.announce(NOTHING)
        self.reported.emit()

    def edit(self, scene: Scene, illustration: Illustration | None = None) -> None:
        """One step for undo, or part of the gesture in progress."""
        self.stop()
        self.history.edit(self._flown_to(scene))
        self.announce(illustration)

    def edit_on(self, desk: OpenScene, scene: Scene, illustration: Illustration | None = None) -> None:
        """For a job's result: a step of its own, on a desk that a lesson may have set aside meanwhile."""
        desk.history.end_gesture()
        if desk is self.desk:
            self.edit(scene, illustration)
        else:
            desk.history.edit(scene)
            self.announce()

    def change(self, **fields: object) -> None:
        self.edit(replace(self.scene, **fields))  # type: ignore[arg-type]

    def present(self, illustration: Illustration) -> None:
        """The illustration stays until the gimbal moves, or the convention or the tab changes."""
        self.stop()
        self.announce(illustration)

    def open_tab(self, name: str | None, page: str | None = None) -> None:
        """Without a page, a tab opens where it was left."""
        self.stop()
        self._pages[self.scene.tab] = self.scene.page
        self.edit(with_tab(self.scene, name, page or self._pages.get(name)))

    def stand(self, standing: Callable[[Scene, bool], Illustration] | None, untouched: bool) -> None:
        """Called on `edited`, when a page opens or closes."""
        self._standing = standing
        self._untouched = self._subject() if untouched else None

    def point(self, pointed: Pointed | None) -> None:
        if pointed != self.marks.pointed:
            self.show_marks(replace(self.marks, pointed=pointed))

    def calm(self) -> None:
        """Take away the marks of what has just moved."""
        self._calm.stop()
        self.show_marks(replace(self.marks, moving=frozenset(), flip=None))

    def show_marks(self, marks: StageMarks) -> None:
        self.marks = marks
        self.changed.emit()

    def aim(self, camera: Camera) -> None:
        """Moving the camera is no step for undo, and interrupts nothing."""
        self.history.edit(replace(self.scene, camera=camera))
        self.announce()

    def begin_gesture(self) -> None:
        self.stop()
        self.history.begin_gesture()

    def end_gesture(self) -> None:
        if not self.animating:
            self.history.end_gesture()

    def undo(self) -> None:
        self.stop()
        self.history.undo()
        self.announce()

    def redo(self) -> None:
        self.stop()
        self.history.redo()
        self.announce()

    def glide_to(self, end: Scene, seconds: float = 0.5) -> None:
        self.animate(eased(glide(self.scene, end)), seconds)

    def play(self, clip: Clip) -> None:
        """From a better view, if something that the clip starts or ends on would be edge-on or hidden."""
        from gimbalviz.model.animation.clips import best_view_of

        self.stop()
        start, end = (clip.film(fraction)[0].viewed_as(self.scene) for fraction in (0.0, 1.0))
        if min(openness(start), openness(end)) < EDGE_ON:
            self.aim(best_view_of(start, [clip]))
        self.animate(*clip)

    def animate(self, film: Film, seconds: float) -> None:
        """Play scenes for fractions from 0 to 1, as one step for undo. Any edit stops it where it is."""
        self.begin_gesture()
        self._animation.setDuration(max(round(1000 * min(seconds, LONGEST_FILM)), 1))
        self._animation.start()
        self.film = film
        self._show_frame(0.0)

    def finish(self) -> None:
        """Jump to the end of whatever is playing."""
        if self.film:
            self._chart_the_rest(self.film)
        self._show_frame(1.0)
        self.stop()

    def stop(self) -> None:
        if self.animating:
            self.film = None
            self._animation.stop()
            self.history.end_gesture()
            self.announce()

    def start(self, purpose: Hashable, job: Job) -> None:
        """The job belongs to the desk that is on the stage now."""
        self.desk.jobs.start(purpose, job)
        self._watch_jobs()

    def write(self, job: Job) -> None:
        self.workspace.writes.add(job)
        self._watch_jobs()

    def cancel(self, job: Job) -> None:
        job.cancelled = True
        self._collect()

    def notify(self, notice: Notice) -> None:
        self.notices = [*(each for each in self.notices if each != notice), notice]
        self.reported.emit()

    def dismiss(self, *notices: Notice) -> None:
        self.notices = [each for each in self.notices if each not in notices]
        self.reported.emit()

    def restyle(self, look: Look) -> None:
        self.look = look
        self.restyled.emit()
        self.announce()

    def announce(self, illustration: Illustration | None = None) -> None:
        if illustration or self._subject() != self._illustration_subject:
            self._presented = None if illustration is NOTHING else illustration
            self._illustration_subject = self._subject()
        if self._untouched != self._subject():
            self._untouched = None
        self._follow_movement()
        self.edited.emit()
        standing = self._standing(self.scene, bool(self._untouched)) if self._standing and not self._presented else None
        self.illustration = self._presented or standing or NOTHING
        self.changed.emit()

    def _chart_the_rest(self, film: Film) -> None:
        """So that the strip chart and the trail are as they would have been."""
        seconds, played = self._animation.duration() / 1000, self._animation.currentTime() / 1000
        for moment in np.arange(max(played, seconds - SPAN), seconds, _SKIPPING_STEP):
            self.marks = self.marks.following(film(float(moment) / seconds)[0], _SKIPPING_STEP)

    def _follow_movement(self) -> None:
        now, before = time.monotonic(), self.marks.strip
        self.marks = self.marks.following(self.scene, now - self._moved_at)
        if self.marks.strip is not before:
            self._moved_at = now
            if self.marks.moving:
                self._calm.start(round(1000 * FLIP_SECONDS) if self.marks.flip else _LINGER_MS)

    def _show_frame(self, fraction: float) -> None:
        if not self.film:
            return
        try:
            scene, illustration = self.film(fraction)
        except Exception:
            self.stop()  # It would fail again on every frame.
            raise
        self.history.edit(self._flown_to(scene.viewed_as(self.scene)))
        self.announce(illustration)

    def _flown_to(self, scene: Scene) -> Scene:
        """However Apollo is moved, coming too near lock loses its alignment."""
        if scene.body != "apollo":
            return scene
        from gimbalviz.model.machines.apollo import flown

        return flown(self.scene, scene)

    def _subject(self) -> object:
        scene = self.scene
        return scene.convention, scene.angles, scene.tab, page_of(scene), scene.recording

    def _watch_jobs(self) -> None:
        self._poll.start()
        self.reported.emit()

    def _collect(self) -> None:
        before = self.workspace.running
        try:
            self.workspace.collect()
        finally:
            if not self.workspace.running:
                self._poll.stop()
            if self.workspace.running != before:
                self.announce()
            self.reported.emit()
