"""One scene being worked on."""

from __future__ import annotations

from enum import Enum, auto
from typing import TYPE_CHECKING

from gimbalviz.model.editing.history import History
from gimbalviz.model.editing.jobs import Jobs
from gimbalviz.model.editing.recording_cache import RecordingCache
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import Source
from gimbalviz.model.tabs import RECORDING

if TYPE_CHECKING:
    from gimbalviz.analysis.track import Track
    from gimbalviz.model.recording import OpenRecording, Refusal
    from gimbalviz.rotations.convention import Convention


class Cause(Enum):
    """Why the workspace changed."""

    EDIT = auto()  # by the user's hand
    TYPING = auto()  # a letter of a text, all of which is one step for undo
    FILM = auto()  # a frame of something that is playing
    SENSOR = auto()  # a live sensor's pose, which is no step for undo
    RESET = auto()  # a new start, which no machine has moved to
    UNDO = auto()  # or redo
    SWITCH = auto()  # another page or subject is in view
    VIEW = auto()  # the camera, or something that no scene holds, such as a job's result


class OpenScene:
    """A scene with its undo history, and the jobs that would change it. Each subject has one."""

    def __init__(self, scene: Scene, recordings: RecordingCache) -> None:
        self.history = History(scene)
        self.jobs = Jobs()
        self.refusal: Refusal | None = None  # of the latest attempt to read a recording
        self.tried: tuple[Source, Convention | None] | None = None  # so that cancelled work does not start again
        self._recordings = recordings
        self._last_cause = Cause.RESET
        self.follow_recording()

    @property
    def scene(self) -> Scene:
        return self.history.scene

    @property
    def recording(self) -> OpenRecording | None:
        """The scene's recording, once that has been read."""
        return self._recordings.get(self.scene.recording)

    @property
    def track(self) -> Track | None:
        return self.recording.poses if self.recording else None

    def edit(self, scene: Scene, cause: Cause = Cause.EDIT) -> None:
        """Take the scene, with what the change does to a machine or to a recording's pose."""
        before = self.scene
        if cause in (Cause.EDIT, Cause.FILM):
            opened = self._recordings.get(scene.recording)
            scene = scene.machine.after_edit(before, scene, opened.poses if opened else None)
        if _playhead(scene) != _playhead(before):
            scene = self._at_its_sample(scene)
        self.history.edit(scene, continues=cause is self._last_cause is Cause.TYPING)
        if cause is not Cause.VIEW:
            self._last_cause = cause

    def undo(self) -> None:
        self._last_cause = Cause.UNDO
        self.history.undo()
        self.follow_recording()

    def redo(self) -> None:
        self._last_cause = Cause.UNDO
        self.history.redo()
        self.follow_recording()

    def follow_recording(self) -> None:
        """Take the pose from the recording, after that has been read or solved anew. It is no step for undo."""
        self.history.scene = self._at_its_sample(self.scene)

    def _at_its_sample(self, scene: Scene) -> Scene:
        opened = self._recordings.get(scene.recording)
        if not opened or scene.tab != RECORDING:
            return scene
        from gimbalviz.model.animation.playback import at_sample

        return at_sample(scene, opened.diagnosis.curves, opened.within(scene.sample))


def _playhead(scene: Scene) -> object:
    return scene.recording, scene.sample, scene.raw_angles, scene.convention
