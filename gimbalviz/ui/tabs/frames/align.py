"""The conversion between two tools, found from poses that both have measured."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy, QWidget

from gimbalviz.analysis.alignment.aligning import Aligned, Poses, aligned
from gimbalviz.analysis.alignment.wording import as_typed, doubt_about
from gimbalviz.analysis.progress import Progress, sub_progress
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.formats.pose_lists import poses_in_file, poses_in_text
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import in_unit, sentence, small_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.aligning import nothing_to_align, side_by_side
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.tools.table import FRAMES
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.text_entry.text_pair import TextPair
from gimbalviz.ui.panels.text_entry.tool_pair import ToolPair, options_for
from gimbalviz.ui.panels.transport import Transport
from gimbalviz.ui.state.background_result import BackgroundResult
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    button,
    check_box,
    column,
    copy_button,
    described,
    holder,
    label,
    row,
    set_style,
)
from gimbalviz.ui.widgets.dialogs import path_to_open
from gimbalviz.ui.widgets.plot import Curve, TimePlot

_NAMES = ("first", "second")
_PAIRS_A_SECOND = 0.7
_FILE = "The file "


class _Side(NamedTuple):
    given: str | Path
    options: PasteOptions


def _read(side: _Side, name: str, progress: Progress) -> Poses:
    try:
        if isinstance(side.given, Path):
            return poses_in_file(side.given, side.options, None, progress)
        if side.given.startswith(_FILE):
            raise ValueError("choose its file again with File…, or delete that line and type the poses")
        return poses_in_text(side.given, side.options)
    except ValueError as refusal:
        raise ValueError(f"the {name}: {refusal}") from None


def _outcome(sides: tuple[_Side, ...], progress: Progress) -> Aligned | str:
    if not all(str(side.given).strip() for side in sides):
        return "Give each side its poses: one a line, or a file."
    try:
        first, second = (
            _read(side, _NAMES[n], sub_progress(progress, n / 2, (n + 1) / 2)) for n, side in enumerate(sides)
        )
        return aligned(first, second, lambda name: FRAMES[name].title)
    except ValueError as refusal:
        return sentence(refusal)


class Page(TabPage):
    question = "What converts one to the other?"
    look_at = "Give four poses or more as each tool has them, or two recordings of one motion."

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.time = 0.0
        self._shown: object = None
        # By the line that stands for each in its box. Only files that the user has picked are read, never a scene's.
        self._files: dict[str, Path] = {}
        self._boxes = (
            described(QPlainTextEdit(), "First poses", "One rotation a line, in any form."),
            described(QPlainTextEdit(), "Second poses", "The same poses in the same order, from the other tool."),
        )
        self._texts = TextPair(
            context,
            self._boxes,
            lambda scene: scene.frames.aligned,
            lambda scene, texts: edits.with_frames(scene, aligned=texts),
        )
        self._tools = ToolPair(context, "aligned_tools")
        self._result = BackgroundResult(context, self, self._question, _outcome)
        self._verdict = label(role="heading", wrap=True)
        self._verdict.setAccessibleName("Conversion")
        self._notes = described(QPlainTextEdit(readOnly=True), "Notes on the alignment", "How each was read.")
        self._notes.setTabChangesFocus(True)
        self._plot = TimePlot(context, "Error that remains", self._seek)
        self._converted = check_box("converted", "Apply the conversion to the first.", lambda _: self.store.announce())
        self._converted.setChecked(True)
        self._copy = copy_button("the options for gimbalviz track", self._options, "Copy as options for track")
        self.key_control = self.first_field = self._boxes[0]
        self.transport = Transport(context, self, "pair")
        answer = holder(column(self._verdict, self._notes, row(STRETCH, self._copy), grow=self._notes, spacing=2))
        playing = row(self.transport, self._converted, grow=self.transport)
        layout = column(
            self._heading(0), self._boxes[0], self._heading(1), self._boxes[1], answer, self._plot, playing, spacing=3
        )
        for widget, share in ((self._boxes[0], 2), (self._boxes[1], 2), (answer, 6), (self._notes, 0), (self._plot, 4)):
            widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            layout.setStretchFactor(widget, share)
        self.setLayout(layout)

    @property
    def _found(self) -> Aligned | None:
        answer = self._result.answer
        return answer if isinstance(answer, Aligned) else None

    def refresh(self) -> None:
        self._texts.refresh()
        self._tools.refresh()
        answer, found, radians = self._result.answer, self._found, self.store.scene.radians
        if (id(answer), self.look, radians) != self._shown:
            self._shown = id(answer), self.look, radians
            self._show_answer(answer)
        self._plot.show_cursor(self._time_in(found) if found else None)

    def illustration_for(self, scene: Scene) -> Illustration:
        if found := self._found:
            return side_by_side(found, self._time_in(found), self._converted.isChecked(), scene.radians)
        return nothing_to_align("There are not yet two sets of poses to align" if self._result.answer else "Aligning…")

    def span(self) -> tuple[float, float, float]:
        if not (found := self._found):
            return 0.0, 0.0, 1.0
        pace = 1.0 if found.is_timed else _PAIRS_A_SECOND
        return float(found.pairs.times[0]), float(found.pairs.times[-1]), pace

    def frame(self, time: float) -> tuple[Scene, Illustration]:
        self.time = time
        return self.store.scene, self.illustration_for(self.store.scene)

    def step(self, direction: int) -> None:
        if found := self._found:
            times = found.pairs.times
            place = times.searchsorted(self._time_in(found), "right" if direction > 0 else "left") - (direction < 0)
            self._seek(float(times[min(max(int(place), 0), len(times) - 1)]))

    def _heading(self, place: int) -> QWidget:
        opening = button(
            "File…", "Take the poses from a recording, or a list in a file.", partial(self._open, place), "link"
        )
        opening.setAccessibleName(f"Open the {_NAMES[place]} file")
        parts = (
            label(f"The {_NAMES[place]}", "heading"),
            opening,
            STRETCH,
            label("From", "quiet"),
            self._tools.boxes[place],
        )
        return holder(row(*parts))

    def _question(self) -> tuple[_Side, ...]:
        frames = self.store.scene.frames
        options = options_for(self.store.scene, frames.aligned_tools)
        return tuple(_Side(self._files.get(text.strip(), text), options[n]) for n, text in enumerate(frames.aligned))

    def _open(self, place: int) -> None:
        if path := path_to_open(self, f"Open the {_NAMES[place]} poses", "Recordings and lists (*)"):
            self.store.leave_example()
            line = f"{_FILE}{path.name}, in {path.parent}".strip()
            self._files[line] = path
            first, second = self.store.scene.frames.aligned
            self.store.edit(edits.with_frames(self.store.scene, aligned=(first, line) if place else (line, second)))

    def _time_in(self, found: Aligned) -> float:
        return float(min(max(self.time, found.pairs.times[0]), found.pairs.times[-1]))

    def _seek(self, time: float) -> None:
        self.player.stop()
        self.time = time
        self.store.announce()

    def _options(self) -> str:
        return as_typed(self._found.track_options) if self._found else ""

    def _show_answer(self, answer: Aligned | str | None) -> None:
        found, radians = self._found, self.store.scene.radians
        for widget in (self._plot, self.transport, self._converted):
            assert widget
            widget.setEnabled(bool(found))
        self._plot.setVisible(bool(found))
        self.time = self.time if found else 0.0
        self._copy.setEnabled(bool(found and found.track_options))
        if not found:
            self._verdict.setText(answer if isinstance(answer, str) else "Aligning…")
            set_style(self._verdict, "role", "problem" if answer else "quiet")
            self._notes.clear()
            return
        alignment, doubt = found.alignment, doubt_about(found.fit, found.pairs.first)
        parts = [doubt] if doubt and found.track_options else [alignment.description]
        if alignment.time_offset is not None and not doubt:
            parts.append(f"Add {alignment.time_offset:z.3f} s to the second's clock.")
        self._verdict.setText(" ".join([*parts, *(["This took a guess."] if alignment.guesses else [])]))
        set_style(self._verdict, "role", "heading" if alignment.determined and not alignment.guesses else "problem")
        notes = [
            *alignment.guesses,
            *([f"One that fits: {alignment.description}"] if doubt in parts else []),
            *alignment.notes,
        ]
        self._notes.setPlainText("\n".join(note for note in notes if note not in parts))
        across = "second" if found.is_timed else "pair"
        self._plot.show_title(f"Error by {across}: {small_angle(alignment.error, radians)} in all, root mean square")
        curve, outliers = (
            Curve(found.fit.errors.round(6), self.look.theme.series[1]),
            found.pairs.times[found.fit.outliers],
        )
        self._plot.show_curves(found.pairs.times, [curve], in_unit(1.0, radians), outliers)
