"""The recordings that have been read, shared by every scene that names them."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING

from gimbalviz.model.scene.source import Source

if TYPE_CHECKING:
    from gimbalviz.model.recording import OpenRecording

_LATEST_KEPT = 2  # Undo is then at once, without holding every large file that was ever opened.


class RecordingCache:
    def __init__(self) -> None:
        self._recordings: dict[Source, OpenRecording] = {}

    def get(self, source: Source | None) -> OpenRecording | None:
        return self._recordings.get(source) if source else None

    def keep(self, recording: OpenRecording, in_use: Collection[Source | None]) -> None:
        """Add one, and drop those that are neither in use nor among the latest."""
        self._recordings.pop(recording.source, None)
        self._recordings[recording.source] = recording
        older = list(self._recordings)[:-_LATEST_KEPT]
        self.forget(lambda source: source in older and source not in in_use)

    def forget(self, unwanted: Callable[[Source], bool]) -> None:
        self._recordings = {source: each for source, each in self._recordings.items() if not unwanted(source)}
