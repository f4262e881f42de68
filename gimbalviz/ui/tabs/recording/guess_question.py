"""Asks about a recording that was read with a guess, with a picture of each likely reading."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from gimbalviz.analysis.progress import Progress, sub_progress
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Guess, span
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.tabs import RECORDING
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
_Answer = list[tuple[Card, ReadOptions]]


def _pictured(question: _Question, progress: Progress) -> _Answer:
    """Each reading's pose at the moment when they differ most, and its length if that differs.

    One that is refused is not offered.
    """
    path, readings = question or (Path(), ())
    found, lengths = [], []
    for n, (name, choices) in enumerate(readings):
        with suppress(ValueError):
            part = sub_progress(progress, n / len(readings), (n + 1) / len(readings))
            track = read_recording(path, choices, None, part).track
            found.append((name, choices, track.matrices[np.linspace(0, len(track.times) - 1, _MOMENTS).astype(int)]))
            lengths.append(f"lasts {span(track.times[-1])}" if track.in_seconds else "")
    apart = sum((angle_between(found[0][2], poses) for _, _, poses in found), np.zeros(_MOMENTS))
    is_of_time = len(set(lengths)) > 1 and apart.max() < 1e-6
    return [
        (Card(name, length, None) if is_of_time else Card(name, "", poses[apart.argmax()]), choices)
        for (name, choices, poses), length in zip(found, lengths, strict=True)
    ]


def _asked_first(guesses: Sequence[Guess]) -> Guess:
    """One question is asked at a time, and one that has no answer must not hold up the others."""
    return next((guess for guess in guesses if guess.settled_by), guesses[0])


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
        guess, options = _asked_first(opened.recording.guesses), opened.source.choices
        assumed = replace(options, **guess.settled_by)
        others = {name: replace(options, **changes) for name, changes in guess.others.items()}
        title = str(assumed.source) if guess.kind is NoteKind.SOURCE_PICKED else "as assumed"
        return opened.source.path, ((title, assumed), *others.items())[:MOST_CARDS]

    def refresh(self) -> None:
        question, opened, readings = self._question(), self.store.shown.recording, self._background.answer
        text = _asked_first(opened.recording.guesses).sentence if opened and question else ""
        text = text if len(text) <= _LONGEST_QUESTION else f"{text[:_LONGEST_QUESTION]}…"
        has_a_choice = question is not None and len(question[1]) > 1
        self._text.setText(f"This is a guess. {text}{' Which did you mean?' if has_a_choice else ''}")
        self._text.setVisible(bool(question))
        if readings is not self._drawn:
            self._drawn = readings
            self._cards.show_cards([card for card, _ in readings or []])

    def _pick(self, index: int) -> None:
        opened, answer = self.store.shown.recording, self._background.answer
        if opened and answer:
            choices = answer[index][1]
            if sum(bool(guess.settled_by) for guess in opened.recording.guesses) < 2:
                self.store.open_page(RECORDING, RECORDING)
            if choices != opened.source.choices:
                source: Source = replace(opened.source, choices=choices)
                open_recording(self.context, source)
