"""Hands the chosen series to the reader of tables, so that every format gets the same checks."""

from __future__ import annotations

import io
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from gimbalviz.analysis.progress import sub_progress
from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.tracks.findings import Unsettled
from gimbalviz.formats.tracks.names import time_column
from gimbalviz.formats.tracks.readers.bare import meaning_of, order_guess, rotations_in
from gimbalviz.formats.tracks.readers.fields import Field
from gimbalviz.formats.tracks.readers.opened import START_BYTES, Opened
from gimbalviz.formats.tracks.readers.series import Series, cell_of
from gimbalviz.formats.tracks.readers.sources import WITHIN, Picked, no_such_source, picked
from gimbalviz.formats.tracks.readers.stated import order_not_applied, with_stated
from gimbalviz.formats.tracks.table import read_table
from gimbalviz.model.recording import Guess, Recording
from gimbalviz.model.scene.source import ReadOptions

_LINES_NAMED = re.compile(r"\b([Ll])ine(s?) (\d+(?:, \d+)*)")


def read_series(opened: Opened, found: list[Series], otherwise: str) -> Recording:
    """`otherwise` is the refusal if there is no series at all."""
    if not found:
        raise ValueError(otherwise)
    # Where nothing looks like a rotation, the table's reader lists the columns and takes the user's word.
    rotations = [each for series in found for each in rotations_in(series)]
    pick = picked(rotations or found, opened.choices)
    try:
        recording = _read(opened, pick.series, replace(opened.choices, source=pick.group))
    except ValueError as refusal:
        if pick.group and len(pick.names) == 1:
            groups = _read(opened, pick.series, replace(opened.choices, source=None)).sources
            if pick.group not in groups:
                raise no_such_source(pick.group, groups or pick.names) from None
        within = f"in {quoted(pick.series.name, 80)}, " if len(pick.names) > 1 else ""
        others = f". Its sources are {', '.join(quoted(name, 80) for name in pick.names[:20])}" if within else ""
        refusal.args = (within + _renumbered(str(refusal), pick.series) + others,)
        raise
    return _among_sources(recording, pick)


def _among_sources(recording: Recording, pick: Picked) -> Recording:
    name, groups = pick.series.name, recording.sources if len(recording.sources) > 1 else ()
    if len(pick.names) < 2:
        return recording if groups or not name else replace(recording, source=name, sources=pick.names)

    def placed(choices: ReadOptions) -> ReadOptions:
        return replace(choices, source=f"{name}{WITHIN}{choices.source}" if choices.source else name)

    guesses = [_with_choices(guess, placed) for guess in recording.guesses]
    return replace(
        recording,
        source=f"{name}{WITHIN}{pick.group}" if pick.group else name,
        sources=(
            *pick.names,
            *(f"{name}{WITHIN}{group}" for group in groups if group != recording.source or pick.group),
        ),
        guesses=(*filter(None, [pick.guess]), *guesses),
    )


def _with_choices(guess: Guess, change: Callable[[ReadOptions], ReadOptions]) -> Guess:
    others = {name: change(choices) for name, choices in guess.others.items()}
    return Guess(guess.text, others, guess.settled and change(guess.settled))


def _read(opened: Opened, series: Series, choices: ReadOptions) -> Recording:
    data, meaning = _table_of(opened, series), meaning_of(series, with_stated(series, choices))
    start = data[:START_BYTES].decode(errors="replace").split("\n")[:-1]

    def read(settled: ReadOptions) -> Recording:
        progress = sub_progress(opened.progress, 0.6, 1)
        return read_table(opened.path, io.BytesIO(data), start, "utf-8", settled, opened.preview, progress)

    guess = meaning.guess
    try:
        recording = read(meaning.choices)
    except Unsettled:
        if meaning.choices.kind or not meaning.likely_order:
            raise
        recording = read(replace(meaning.choices, kind=meaning.likely_order))
        guess = order_guess(meaning.likely_order, choices)
    guess = guess or order_not_applied(series, choices, recording)
    notes = [*(_renumbered(note, series) for note in recording.notes), *filter(None, [meaning.note]), *series.notes]

    def as_asked(other: ReadOptions) -> ReadOptions:
        """Without the columns that were named on the user's behalf."""
        return replace(other, columns=choices.columns) if other.columns == meaning.choices.columns else other

    guesses = [
        _with_choices(replace(each, text=_renumbered(each.text, series)), as_asked) for each in recording.guesses
    ]
    return replace(recording, notes=notes, guesses=(*series.guesses, *filter(None, [guess]), *guesses))


def _table_of(opened: Opened, series: Series) -> bytes:
    table, rows = io.BytesIO(), 0
    if series.fields:
        table.write(("\t".join(map(cell_of, _header(series))) + "\n").encode(errors="replace"))
    for block in series.blocks:
        table.write(block.encode(errors="replace"))
        rows += block.count("\n")
        opened.progress(0.5 + 0.1 * min(rows / max(len(series.places), 1), 1))
    return table.getvalue()


def _header(series: Series) -> list[str]:
    """A rising number that opens each row with no label is the time, unless it only counts them."""
    names = list(series.names)
    if series.fields[0] in (Field(""), Field("", 5), Field("", 8)) and time_column(names) is None:
        steps = [after - before for before, after in pairwise(series.numbers([0])[:, 0].tolist())]
        counts = sum(step == 1 for step in steps) > len(steps) / 2
        if any(steps) and sum(step >= 0 for step in steps) > 0.8 * len(steps) and not counts:
            names[0] = "time"
    return names


def _renumbered(text: str, series: Series) -> str:
    """The table's lines, as the file that it came from counts them."""

    def place(line: str) -> str:
        row = int(line) - (2 if series.fields else 1)
        return str(series.places[row]) if 0 <= row < len(series.places) else line

    def renamed(match: re.Match[str]) -> str:
        word = series.place_word.capitalize() if match[1].isupper() else series.place_word
        return f"{word}{match[2]} {', '.join(map(place, match[3].split(', ')))}"

    return _LINES_NAMED.sub(renamed, text)
