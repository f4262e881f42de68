"""The Motion tab: keyframes, and recordings."""

from __future__ import annotations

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
        super().__init__(
            store,
            "motion",
            [
                ("Three ways between the same keys.", KeyframesPage),
                ("Find and remove the flips in a file.", lambda _: RecordingPage(store, self.recorder, self._choose)),
                ("Check and correct the columns, kind and units.", lambda _: ReadingPage(store, self.recorder)),
            ],
        )
        self.recorder = Recorder(store, self)
        for worker in (self.recorder.worker, self.recorder.writer):
            self.add_above(WorkBar(worker))
        self.recorder.refused.connect(lambda: store.open_tab("motion", "how-it-was-read"))
        self.page("recording")  # It takes a new recording to its first sample, whichever page is showing.

    def _choose(self) -> None:
        if path := dialogs.path_to_open(self, "Open a recording", "Recordings (*.csv *.tsv *.txt *.dat *.bvh)"):
            self.recorder.open(path, Choices())
