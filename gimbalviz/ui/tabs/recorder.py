"""The open recording: reads it, diagnoses it in the scene's convention, and writes it out."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from gimbalviz.analysis.events import Diagnosis, diagnosed
from gimbalviz.analysis.progress import Progress, stretch
from gimbalviz.analysis.track import Track
from gimbalviz.formats.tracks.export import write_bvh, write_csv
from gimbalviz.formats.tracks.reader import read_recording
from gimbalviz.formats.tracks.recording import Choices, Preview, Recording, Unsettled
from gimbalviz.model import edits
from gimbalviz.model.clips import Clip, through_recording
from gimbalviz.model.notation import sentence
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.jobs import Worker
from gimbalviz.ui.store import Store


class Recorder(QObject):
    """`path`, `choices` and `preview` are of the latest attempt. If that fails, the earlier recording stays."""

    changed = Signal()
    opened = Signal()
    refused = Signal()

    def __init__(self, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        # Writing has a worker of its own, so that opening something else does not cancel it.
        self._store, self.worker, self.writer = store, Worker(self), Worker(self)
        self.path: Path | None = None
        self.choices, self.preview, self.problem, self.message = Choices(), Preview(), "", ""
        self.recording: Recording | None = None
        self.diagnosis: Diagnosis | None = None
        self.inverted = False
        self._passive = False
        self._asked: Convention | None = None

    def open(self, path: Path, choices: Choices) -> None:
        preview, current, fresh = (
            Preview(),
            self._store.scene.convention,
            path != self.path or choices.joint != self.choices.joint,
        )

        def work(progress: Progress) -> tuple[Recording, Diagnosis, bool]:
            recording = read_recording(path, choices, preview, stretch(progress, 0, 0.7))
            source = recording.track.convention or choices.convention
            passive = bool(source and chain_of(source).passive)
            # A joint has an order of its own, and that is the one whose flips the user has come to see.
            convention = (recording.track.convention if recording.joint and fresh else None) or current
            return (
                recording,
                diagnosed(_seen_in(recording.track, passive, convention), convention, stretch(progress, 0.7, 1)),
                passive,
            )

        def done(result: tuple[Recording, Diagnosis, bool]) -> None:
            self.path, self.choices, self.preview, self.problem, self.message = path, choices, preview, "", ""
            (self.recording, self.diagnosis, self._passive), self.inverted = result, choices.invert
            self._asked = self.diagnosis.curves.convention
            self._store.edit(edits.with_convention(self._store.scene, self._asked, keep_pose=True))
            self.opened.emit()
            self.changed.emit()

        def failed(refusal: ValueError) -> None:
            self.path, self.choices, self.preview = path, choices, preview
            unsettled = isinstance(refusal, Unsettled) and f"{refusal.question}. Set the Kind or the Columns above"
            self.problem = f"{path.name}: {unsettled or refusal}."
            self.refused.emit()
            self.changed.emit()

        self.worker.start(f"Reading {path.name[:40]}", work, done, failed)

    def choose_joint(self, joint: str) -> None:
        assert self.recording
        self.open(self.recording.path, Choices(joint=joint, invert=self.inverted))

    def keep_up(self) -> None:
        """Diagnose again if the scene's convention has changed."""
        convention = self._store.scene.convention
        if self.recording and convention != self._asked and self.worker.fraction is None:
            track, self._asked = _seen_in(self.recording.track, self._passive, convention), convention
            self.worker.start(
                f"Solving in {convention}", lambda progress: diagnosed(track, convention, progress), self._diagnosed
            )

    def clip(self) -> Clip | None:
        if not (self.recording and self.diagnosis):
            return None
        return through_recording(self._store.scene, self.diagnosis.curves, self.recording.track)

    def export(self, path: Path, as_bvh: bool) -> None:
        recording, diagnosis, radians = self.recording, self.diagnosis, self._store.scene.radians
        assert recording
        assert diagnosis

        def work(progress: Progress) -> str:
            if as_bvh:
                return f"Wrote {path.name}, with {write_bvh(recording, path, progress):,} values changed."
            write_csv(recording, diagnosis.curves, radians, path, progress)
            return f"Wrote {path.name}."

        self.writer.start(f"Writing {path.name[:40]}", work, self._say, lambda refusal: self._say(sentence(refusal)))

    def _diagnosed(self, diagnosis: Diagnosis) -> None:
        self.diagnosis = diagnosis
        self.changed.emit()

    def _say(self, message: str) -> None:
        self.message = message
        self.changed.emit()


def _seen_in(track: Track, passive: bool, convention: Convention) -> Track:
    """On the stage the body's pose is what stays, so the matrices turn over between active and passive."""
    return replace(track, matrices=track.matrices.swapaxes(1, 2)) if passive != chain_of(convention).passive else track
