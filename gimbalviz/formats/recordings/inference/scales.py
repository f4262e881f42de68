"""Finds the scale that a column's name puts on its unit, as in “yaw (0.01 deg)” and “yaw (deg*16)”."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

import numpy as np

from gimbalviz.formats.recordings.findings import Findings
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Sample
from gimbalviz.formats.recordings.spelling import in_small_letters
from gimbalviz.formats.recordings.unit_names import ANGLE_UNIT_WORDS, TIME_UNITS, angle_unit, degrees_in
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Changes
from gimbalviz.rotations.arrays import Array

_ANGLE_UNITS = "|".join(sorted(ANGLE_UNIT_WORDS))
_TIME_UNITS = "|".join(word for spellings in TIME_UNITS.values() for word in spellings)

# In these patterns U stands for the unit.
_WHOLE = r"[1-9]\d{0,8}"
_FRACTIONAL = rf"1/{_WHOLE}|(?:1e|10\^)-?\d\d?|(?:0|{_WHOLE})?[.,]\d{{1,12}}(?:e-\d\d?)?"
# A whole number needs brackets, since “arm 2 deg” is the second arm.
_STEP = re.compile(rf"(?:[(\[] ?[x*]? ?({_FRACTIONAL}|{_WHOLE})|[ _]({_FRACTIONAL}))[ _]?U")
_MULTIPLIED = re.compile(
    rf"U(?:[ _]?[*x/][ _]?((?:1e|10\^)\d|{_WHOLE})|[ _]?e(\d))(?![.,]?\d|e|\^)"
    rf"|[(\[]({_WHOLE}) ?(?:lsb|counts?) ?(?:/|per )U"
)
_OTHER_SCALE = re.compile(
    r"U ?[*/xe] ?[-.\d]|\d ?[*x] ?U|[ _(\[][x*/] ?10+(?!\d)"
    r"|(?<![a-z])(?:lsb|tenths|hundredths|thousandths|semicircles)(?![a-z])"
    r"|[(\[](?:counts?|turns?|revs?|revolutions?|mils?|bams?|(?:pi|π)[ *]?U)[)\]]"
)
_INDEX = re.compile(r"((?:[xyzXYZ][ _]?)?\d+)")
_RANGES = re.compile(r"[(\[](?:90|180|360) ?(?:deg|°)")


class Scale(NamedTuple):
    factor: float  # by which the values are multiplied
    remark: NoteKind

    def declare(self, name: str, option: str, settled_by: Changes, findings: Findings) -> None:
        """`option` overrules the name, and `settled_by` states the unit that was used."""
        if self.remark is NoteKind.SCALE_UNKNOWN:
            findings.guess(self.remark, settled_by, {}, name=name, option=option)
        else:
            findings.note(self.remark, name=name, factor=self.factor, option=option)


_UNKNOWN = Scale(1.0, NoteKind.SCALE_UNKNOWN)


def time_scale(name: str, values: Array) -> Scale | None:
    """None where the name speaks of no scale. `values` are some of the column's."""
    return _scale_of(name, _TIME_UNITS, values, math.inf)


def angle_scale(sample: Sample, column: int, angles: Group) -> Scale | None:
    """None where the name speaks of no scale. It is judged by all the `angles`, since one alone may stand still."""
    name = _without_index(sample.name(column), [sample.name(n) for n in angles if n != column])
    two_turns = 720 / degrees_in(angle_unit(name) or "degrees")
    return _scale_of(name, _ANGLE_UNITS, sample.values[:, list(angles)].T.ravel(), two_turns)


def _without_index(name: str, others: list[str]) -> str:
    """Without a number that alone tells it from another angle's name: “deg/2” beside “deg/1”, “x10” beside “y10”."""
    parts = _INDEX.split(name)
    for other in map(_INDEX.split, others):
        if other[::2] == parts[::2]:
            return "".join(part if part == same else " " for part, same in zip(parts, other, strict=True))
    return name


def _scale_of(name: str, units: str, values: Array, largest: float) -> Scale | None:
    """Values over `largest` cannot be in the plain unit."""
    spelled = in_small_letters(name).replace("×", "x")
    text = re.sub(rf"(?<![a-z])(?:{units})(?![a-z]{{2}}|[a-df-wyz])", "U", spelled)
    values = values[np.abs(values) < 1e100]
    if found := _MULTIPLIED.search(text):
        times, power, counts = found.groups()
        return Scale(1 / (10 ** int(power) if power else _number(times or counts)), NoteKind.SCALE_APPLIED)
    if (found := _STEP.search(text)) and not _RANGES.search(spelled):
        return _of_a_step(found[1] or found[2], values, largest)
    return _UNKNOWN if _OTHER_SCALE.search(text) else None


def _of_a_step(spelled: str, values: Array, largest: float) -> Scale | None:
    """“0.5 s” may be what one count is worth, or how finely plain seconds are given."""
    step = _number(spelled)
    if step in (0, 1):
        return None
    counts, are_whole = values / step, not (values % 1).any()
    moves = np.abs(np.diff(counts))
    # A clock jitters, and then only its usual step shows the interval.
    are_multiples = np.allclose(counts, counts.round(), rtol=0, atol=0.01) or (
        len(moves) and abs(np.median(moves) - 1) < 0.05
    )
    is_a_usual_scale = "/" in spelled or math.log10(step) % 1 == 0
    if are_multiples and 0 < np.abs(values).max(initial=0) <= largest and (step > 1 or not are_whole):
        # 0, 100, 200 under “100 us” may as well be a sensor at 100 Hz that counts such steps.
        return _UNKNOWN if are_whole and is_a_usual_scale else Scale(1.0, NoteKind.SCALE_IS_RESOLUTION)
    return Scale(step, NoteKind.SCALE_APPLIED) if are_whole or is_a_usual_scale else _UNKNOWN


def _number(spelled: str) -> float:
    above, _, below = spelled.replace(",", ".").replace("10^", "1e").partition("/")
    return float(above) / float(below or 1)
