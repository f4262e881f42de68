"""Asks about a recording that was read with a guess, with a picture of each likely reading."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from gimbalviz.analysis.progress import Progress, sub_progress
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import settling
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.tabs import RECORDING
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.ui.state.background_result import BackgroundResult
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.recording_jobs import open_recording
from gimbalviz.ui.widgets.basics import column, label
from gimbalviz.ui.widgets.reading_cards import MOST_CARDS, Card, ReadingCards
from gimbalviz.ui.widgets.view import View

_MOMENTS = 40
_LONGEST_QUESTION = 230
_Question = tuple[Path, tuple[tuple[str, ReadOptions], ...]] | None
_Answer = list[tuple[str, ReadOptions, Array]]


def _pictured(question: _Question, progress: Progress) -> _Answer:
    """Each reading's pose, at the moment when they differ most. One that is refused is not offered."""
    path, readings = question or (Path(), ())
    found = []
    for n, (name, choices) in enumerate(readings):
        with suppress(ValueError):
            part = sub_progress(progress, n / len(readings), (n + 1) / len(readings))
            poses = read_recording(path, choices, None, part).track.matrices
            found.append((name, choices, poses[np.linspace(0, len(poses) - 1, _MOMENTS).astype(int)]))
    apart = sum((angle_between(found[0][2], poses) for _, _, poses in found), np.zeros(_MOMENTS))
    return [(name, choices, poses[apart.argmax()]) for name, choices, poses in found]


class GuessQuestion(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._text, self._cards = (
            label(role="problem", wrap=True),
            ReadingCards(context, self._pick, in_a_row=MOST_CARDS),
        )
        self._drawn: object = None
        self.setLayout(column(self._text, self._cards))
        self._background = BackgroundResult(context, self, self._question, _pictured)

    def _question(self) -> _Question:
        opened = None if self.store.shown.refusal else self.store.shown.recording
        if not (opened and opened.recording.guesses):
            return None
        guesses, options = opened.recording.guesses, opened.source.choices
        assumed = replace(options, **settling(guesses))
        others = {name: replace(options, **changes) for guess in guesses for name, changes in guess.others.items()}
        is_of_sources = [guess.kind for guess in guesses] == [NoteKind.SOURCE_PICKED]
        title = str(assumed.source) if is_of_sources else "as assumed"
        return opened.source.path, ((title, assumed), *others.items())[:MOST_CARDS]

    def refresh(self) -> None:
        question, opened, readings = self._question(), self.store.shown.recording, self._background.answer
        text = opened.recording.guesses[0].sentence if opened and question else ""
        text = text if len(text) <= _LONGEST_QUESTION else f"{text[:_LONGEST_QUESTION]}…"
        self._text.setText(f"This is a guess. {text} Which did you mean?")
        self._text.setVisible(bool(question))
        if readings is not self._drawn:
            self._drawn = readings
            self._cards.show_cards([Card(name, "", pose) for name, _, pose in readings or []])

    def _pick(self, index: int) -> None:
        opened, answer = self.store.shown.recording, self._background.answer
        if opened and answer:
            choices = answer[index][1]
            self.store.open_page(RECORDING, RECORDING)
            if choices != opened.source.choices:
                source: Source = replace(opened.source, choices=choices)
                open_recording(self.context, source)
