"""Turns a stream's lines into samples. The first lines are read as a recording, which settles how all are read."""

from __future__ import annotations

import io
import re
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from gimbalviz.analysis.progress import unwatched
from gimbalviz.formats.live.settled_reader import Samples, SettledReader
from gimbalviz.formats.paste.turns import remapping_of
from gimbalviz.formats.recordings.inference.series_reading import Decisions
from gimbalviz.formats.recordings.names import names_a_rotation, names_a_sender
from gimbalviz.formats.recordings.opened import START_BYTES, Opened
from gimbalviz.formats.recordings.reading import read_opened, turned
from gimbalviz.formats.recordings.text.plain_tables import is_row_of_numbers
from gimbalviz.model.notes.kinds import NoteKind, Topic
from gimbalviz.model.notes.note import Guess, Note
from gimbalviz.model.recording import Preview, Recording
from gimbalviz.model.scene.source import ReadOptions

_Note = TypeVar("_Note", bound=Note)

_FIRST_WAIT = 0.25  # seconds, for enough lines to show what they are
_QUIET = 1.5  # seconds, after which one or two samples must do
_FEWEST_FOR_A_GUESS, _FEWEST_FOR_TURNS = 3, 12  # samples
_MOST_KEPT = START_BYTES // 4  # letters. Each can take up to four bytes.
_PROVEN = 10  # samples, after which only another reading of the same source can take over
_MISFITS, _MISFITS_ONCE_PROVEN = 12, 60  # lines in a row, after which they are read afresh
_MOST_OPENING_LINES = 30
_NO_HEADER = re.compile(r"0x[0-9a-fA-F]|\ufffd|(?:!|\.\.\.)$")
_NUMBER = re.compile(r"(?<![\w.\[])\d")


class Decoder:
    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.start: Recording | None = None  # the first lines as they were read, with the notes and the guesses
        self.refusal: ValueError | None = None  # of the lines so far, while none has been read
        self._remapping = remapping_of(options).remapping
        self._reader: SettledReader | None = None
        self._unread: list[str] = []  # since the last sample
        self._next_try: float | None = None
        self._last_line_at = 0.0
        self._dropped = 0
        self._proven_at = _PROVEN
        self._opening: list[str] = []  # a header or a greeting, which is sent only once
        self._has_opened = self._has_a_clock = False

    def with_options(self, options: ReadOptions) -> Decoder:
        """One that reads the lines to come in another way."""
        other = Decoder(options)
        other._opening, other._has_opened, other._unread = self._opening, self._has_opened, list(self._opening)
        return other

    @property
    def passed_over(self) -> int:
        return self._dropped + (self._reader.passed_over if self._reader else len(self._unread))

    @property
    def clock(self) -> str | None:
        """The name of the lines' own time, if they say when each sample was taken."""
        return self.start.time_name if self.start and self._has_a_clock else None

    def expect_a_change(self) -> None:
        """After a break the sender may be another, so lines that do not fit are read afresh."""
        self._proven_at = (self._reader.count if self._reader else 0) + _PROVEN

    def samples_in(self, lines: list[str], now: float, is_the_end: bool = False) -> Samples | None:
        """It is called in a silence too, with no lines. `now` is in seconds."""
        self._last_line_at = now if lines else self._last_line_at
        if self._reader and (cut := self._reader.new_header_in(lines)) is not None:
            return self._up_to_a_new_header(lines, cut, now)
        self._keep_any_opening(lines)
        if self._reader and (samples := self._followed(lines, is_the_end)):
            self._unread, self._next_try = [], None
            return samples
        self._unread += lines
        if lines and self._next_try is None:
            self._next_try = now + _FIRST_WAIT
        is_full = sum(map(len, self._unread)) + len(self._unread) >= _MOST_KEPT
        is_due = is_full or is_the_end or (self._next_try is not None and now >= self._next_try)
        if not is_due or (self._reader and len(self._unread) < self._most_misfits and not is_full):
            return None
        return self._read_afresh(now, is_the_end, is_full)

    @property
    def _is_proven(self) -> bool:
        return bool(self._reader and self._reader.count >= self._proven_at)

    @property
    def _most_misfits(self) -> int:
        return _MISFITS_ONCE_PROVEN if self._is_proven else _MISFITS

    def _keep_any_opening(self, lines: list[str]) -> None:
        for line in () if self._has_opened else lines:
            numbers = len(_NUMBER.findall(line))
            if numbers > 2 or line.strip() == "---":
                # What stands above an echoed message's end is a part of it.
                self._has_opened, self._opening = True, self._opening if numbers else []
                return
            self._opening = [*self._opening, line][-_MOST_OPENING_LINES:] if not numbers else self._opening

    def _up_to_a_new_header(self, lines: list[str], cut: int, now: float) -> Samples | None:
        samples = self._followed(lines[:cut], False)
        self._dropped, self._reader = self.passed_over, None
        self._opening, self._unread, self._next_try = [lines[cut]], lines[cut:], now + _FIRST_WAIT
        return samples

    def _read_afresh(self, now: float, is_the_end: bool, is_full: bool) -> Samples | None:
        lines, self._next_try = self._unread, None
        first = _start_of(lines)
        try:
            start, decisions, reader = self._settled(first, is_whole=is_the_end and len(first) == len(lines))
            if self._is_proven and self.start and (start.source != self.start.source or start.guesses):
                raise ValueError("they are not surely from the same source")
        except ValueError as refusal:
            self.refusal = None if self._reader else refusal
            if self._is_proven:
                self._unread = []
            elif is_full:
                self._unread = lines[(len(first) + 1) // 2 :]
                self._dropped += 0 if self._reader else len(lines) - len(self._unread)
                return self.samples_in([], now, is_the_end)
            return None
        if _needs_more(start, decisions) and not (is_the_end or is_full or now - self._last_line_at >= _QUIET):
            self._next_try, self.refusal = now + _FIRST_WAIT, None
            return None
        self._dropped += max(self._reader.passed_over - len(lines), 0) if self._reader else 0
        self.start, self._reader, self.refusal, self._unread, self._proven_at = start, reader, None, [], _PROVEN
        self._has_a_clock = reader.has_a_clock
        return self._followed(lines, is_the_end)

    def _settled(self, lines: list[str], is_whole: bool) -> tuple[Recording, Decisions, SettledReader]:
        data = "\n".join(lines).encode(errors="replace")
        opened = Opened(Path(), Path(), io.BytesIO(data), data, self.options, unwatched, is_live=True)
        try:
            start, decisions, its_format = read_opened(opened, Preview())
        except ValueError:
            if (plainer := _without_greeting(lines)) == lines:
                raise
            return self._settled(plainer, is_whole)
        if not (is_whole or decisions.units_are_known) and "radians" in decisions.reading.units.values():
            start, decisions = _with_unit_left_open(start, decisions, opened)
        reader = SettledReader(decisions, its_format.lines(opened) if its_format.lines else None)
        return turned(start, self.options) if self.options.turns_it else start, decisions, reader

    def _followed(self, lines: list[str], is_the_end: bool) -> Samples | None:
        assert self._reader
        assert self.start
        units = self._reader.reading.units
        samples = self._reader.samples_in(lines, is_the_end) if lines or is_the_end else None
        if self._reader.reading.units != units:
            self.start = replace(self.start, guesses=(*_but_of_units(self.start.guesses), Guess(NoteKind.NOW_DEGREES)))
        if not (samples and self._remapping):
            return samples
        matrices = self._remapping.applied(samples.track.matrices, samples.track.is_passive(self.options.convention))
        return samples._replace(track=replace(samples.track, matrices=matrices, angles=None))


def _start_of(lines: list[str]) -> list[str]:
    size = 0
    for count, line in enumerate(lines):
        if (size := size + len(line) + 1) >= _MOST_KEPT:
            return lines[:count]
    return lines


def _needs_more(start: Recording, decisions: Decisions) -> bool:
    """A boot message can pass for a sample, and a few lines do not show whether several senders take turns."""
    sample, count = decisions.series.table.sample, len(start.stamps)
    senders = [n for n, name in enumerate(sample.names) if names_a_sender(name) and decisions.body is None]
    if any(len(set(sample.cells(n))) > 1 for n in senders):
        return count < _FEWEST_FOR_TURNS
    return bool(start.guesses or senders) and count < _FEWEST_FOR_A_GUESS


def _without_greeting(lines: list[str]) -> list[str]:
    """Blanks what stands above rows of bare numbers and cannot be their header, though it may be taken for one."""
    first = next((n for n, line in enumerate(lines) if is_row_of_numbers(line)), 0)
    separator = next((mark for mark in "\t;," if mark in "".join(lines[first : first + 1])), " ")

    def may_be_a_header(line: str) -> bool:
        return (separator in line and not _NO_HEADER.search(line)) or names_a_rotation(re.split(r"[\s,;]+", line))

    return [line if may_be_a_header(line) else "" for line in lines[:first]] + lines[first:]


def _with_unit_left_open(start: Recording, decisions: Decisions, opened: Opened) -> tuple[Recording, Decisions]:
    """A sensor that lies on a desk has small angles in either unit, so only their decimals give a hint."""
    sample, reading = decisions.series.table.sample, decisions.reading
    cells = [row[n] for row in sample.rows for n in reading.units if n < len(row)]
    is_coarse = all(len((sample.plain(cell) or "").partition(".")[2]) <= 2 for cell in cells)
    if not len(sample.whole_rows(tuple(reading.units))):  # All are zero, and only the text still has their decimals.
        is_coarse = not re.search(r"\b0\.000+\b\D+0\.000", opened.text)
    unit, other = ("degrees", "radians") if is_coarse else ("radians", "degrees")
    guess = Guess(
        NoteKind.UNIT_BY_DECIMALS, {"unit": unit}, settled_by={"units": unit}, others={other: {"units": other}}
    )
    start = replace(start, remarks=_but_of_units(start.remarks), guesses=(*_but_of_units(start.guesses), guess))
    return start, decisions._replace(reading=reading.in_unit(unit))


def _but_of_units(notes: tuple[_Note, ...]) -> tuple[_Note, ...]:
    return tuple(note for note in notes if note.kind.topic is not Topic.UNITS)
