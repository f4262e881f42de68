"""A recording in memory: its samples, how it was read, and its angles in some convention."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from gimbalviz.analysis.events import Diagnosis, diagnosed
from gimbalviz.analysis.joints import JointSummary
from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.analysis.rig import Joint
from gimbalviz.analysis.track import Curves, Track, curves_of
from gimbalviz.model.notes.note import Guess, Note
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.source import Source
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.world import World


@dataclass
class Preview:
    """The start of a file, and what each column was taken for. It is filled in as far as reading gets."""

    names: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    roles: dict[int, str] = field(default_factory=dict)
    wants_liveliest: bool = False  # Unless a joint is named, the one with most to see is read.
    wants_summaries: bool = False  # They cost a reading of each source.
    summaries: list[JointSummary] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Recording:
    path: Path
    track: Track
    stamps: np.ndarray[Any, Any]  # each sample's time as the file gave it: numbers, or bytes where digits would be lost
    time_name: str
    remarks: tuple[Note, ...]  # The first says what was read.
    source: str | None = None  # the one that was read
    sources: tuple[str, ...] = ()  # the names that `ReadOptions.source` takes
    guesses: tuple[Guess, ...] = ()
    skeleton: tuple[JointSummary, ...] = ()  # one for each source, where those are joints
    joint: Joint | None = None  # the one that was read
    world: World | None = None  # where the file says which way is up

    @property
    def notes(self) -> list[str]:
        return [note.text for note in self.remarks]

    @property
    def is_a_bvh(self) -> bool:
        return bool(self.skeleton and self.track.convention)


@dataclass(frozen=True, eq=False)
class OpenRecording:
    source: Source
    recording: Recording
    preview: Preview
    diagnosis: Diagnosis

    @classmethod
    def of(
        cls, source: Source, recording: Recording, preview: Preview, convention: Convention, progress: Progress
    ) -> OpenRecording:
        return cls(source, recording, preview, diagnosed(_seen_in(convention, source, recording), convention, progress))

    @property
    def convention(self) -> Convention:
        return self.diagnosis.curves.convention

    @cached_property
    def poses(self) -> Track:
        """The track of the body's poses, even where it was recorded in a passive convention."""
        return _seen_in(DEFAULT_CONVENTION, self.source, self.recording)

    def solved_in(self, convention: Convention, progress: Progress) -> OpenRecording:
        return self.of(self.source, self.recording, self.preview, convention, progress)

    def curves_in(self, convention: Convention, progress: Progress = unwatched) -> Curves:
        if convention == self.convention:
            return self.diagnosis.curves
        return curves_of(_seen_in(convention, self.source, self.recording), convention, progress)

    def sample_near(self, time: float) -> int:
        times = self.recording.track.times
        after = min(int(times.searchsorted(time)), len(times) - 1)
        return after - 1 if after and time - times[after - 1] < times[after] - time else after

    def within(self, sample: int) -> int:
        """The nearest sample that exists. A saved playhead may lie past the end of a file that has since been cut."""
        return min(max(sample, 0), len(self.recording.track.times) - 1)


@dataclass(frozen=True)
class Refusal:
    """A recording that could not be read, kept so that the user can correct how."""

    source: Source
    preview: Preview
    problem: str


def _seen_in(convention: Convention, source: Source, recording: Recording) -> Track:
    """The track for a convention.

    On the stage the body's pose is what stays, so the matrices turn over between active and passive.
    """
    track = recording.track
    passive = track.is_passive(source.choices.convention)
    return replace(track, matrices=track.matrices.swapaxes(1, 2)) if passive != chain_of(convention).passive else track
