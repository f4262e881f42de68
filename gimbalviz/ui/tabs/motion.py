"""The Motion tab: keyframes, and recordings."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gimbalviz.formats.tracks.recording import Choices
from gimbalviz.ui import dialogs
from gimbalviz.ui.jobs import WorkBar
from gimbalviz.ui.store import Store
from gimbalviz.ui.tabs.keyframes_page import KeyframesPage
from gimbalviz.ui.tabs.paged import PagedTab
from gimbalviz.ui.tabs.reading_page import ReadingPage
from gimbalviz.ui.tabs.recorder import Recorder
from gimbalviz.ui.tabs.recording_page import RecordingPage


class Tab(PagedTab):
    height_in_ems = 18.5

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.recorder = Recorder(store, self)
        self.add_above(WorkBar(self.recorder.worker))
        self.recorder.refused.connect(lambda: self.open_page("How it was read"))

    def pages(self) -> dict[str, tuple[str, Callable[[Store], QWidget]]]:
        return {
            "Keyframes": ("Three ways between the same keys.", KeyframesPage),
            "Recording": (
                "Find and remove the flips in a file.",
                lambda store: RecordingPage(store, self.recorder, self._choose),
            ),
            "How it was read": (
                "Check and correct the columns, kind and units.",
                lambda store: ReadingPage(store, self.recorder),
            ),
        }

    def open_recording(self, path: Path, choices: Choices) -> None:
        self.open_page("Recording")
        self.recorder.open(path, choices)

    def _choose(self) -> None:
        if path := dialogs.path_to_open(self, "Open a recording", "Recordings (*.csv *.tsv *.txt *.dat *.bvh)"):
            self.open_recording(path, Choices())
