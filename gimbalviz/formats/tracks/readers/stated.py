"""What a file says beside its samples about their unit or order, as in `"units": "deg"`."""

from __future__ import annotations

from dataclasses import replace

from gimbalviz.formats import UNITS
from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.tracks.names import angle_unit, words
from gimbalviz.formats.tracks.readers.series import Series
from gimbalviz.model.recording import Guess, Recording
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.convention import Convention

_ORDER_WORDS = {"order", "convention", "sequence", "seq", "format"}


def with_stated(series: Series, choices: ReadOptions) -> ReadOptions:
    for label, text in _statements(series):
        if {"unit", "units"} & set(words(label)) and angle_unit(text) in UNITS and words(text)[1:] == ():
            choices = replace(choices, units=choices.units or angle_unit(text))
        elif text.lower() in ("wxyz", "xyzw") and series.focus is not None and series.fields[series.focus].size > 3:
            choices = replace(choices, kind=choices.kind or text.lower())
    return choices


def order_not_applied(series: Series, choices: ReadOptions, recording: Recording) -> Guess | None:
    """Three letters do not say whether the axes move, and tools differ on that."""
    used = recording.track.convention
    if choices.convention or used is None:
        return None
    for label, text in _statements(series):
        letters = text.upper()
        is_order = len(letters) == 3 and set(letters) <= set("XYZ") and letters[0] != letters[1] != letters[2]
        if is_order and _ORDER_WORDS & set(words(label)) and letters != str(used):
            spellings = {f"{letters} about moving axes": letters, f"{letters} about fixed axes": letters.lower()}
            others = {name: replace(choices, convention=Convention.parse(each)) for name, each in spellings.items()}
            said = f"The file gives the order {quoted(text)}, but not whether the axes move"
            return Guess(f"{said}, so {used} was used (--convention).", others, replace(choices, convention=used))
    return None


def _statements(series: Series) -> list[tuple[str, str]]:
    return [*zip(series.names, series.sample[0], strict=False), *series.stated] if series.sample else []
