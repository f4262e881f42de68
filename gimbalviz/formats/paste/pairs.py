"""Two pasted rotations: how they differ and why. And the two that one paste may hold."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from gimbalviz.analysis.comparison import Explanation, explanations
from gimbalviz.formats.paste.alternatives import in_other_unit
from gimbalviz.formats.paste.kinds import Reading
from gimbalviz.formats.paste.reader import Ambiguous, Several, read_part, read_rotation
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.frames import frame_of
from gimbalviz.rotations.quaternion import matrix_to_quaternion

_FLOAT32_SLACK = 2e-4  # degrees: many tools compute in float32, and print more digits than they have
_LOOSEST = 2.0
_MOST_LINES = 24
_MOST_LETTERS = 4000
_NOTHING_FITS = "None of these: it is no inverse, swap of order, mix-up of units or change of axes."


@dataclass(frozen=True, eq=False)
class Comparison:
    first: Reading
    second: Reading
    angle: float  # degrees
    explanations: list[Explanation]
    notes: list[str]
    guesses: list[str]

    @property
    def world_turn(self) -> Array:
        return self.second.matrix @ self.first.matrix.T

    @property
    def body_turn(self) -> Array:
        return self.first.matrix.T @ self.second.matrix


def compared(
    texts: tuple[str, str],
    convention: Convention | None = None,
    radians: bool = False,
    kind: str | None = None,
    frame_name: Callable[[str], str] = str,
) -> Comparison:
    readings = {}
    for name, text in zip(("first", "second"), texts, strict=True):
        readings[name] = read_part(text, f"the {name} text", convention, radians, kind)
    first, second = readings.values()
    tolerance = min(_rounding(first) + _rounding(second), _LOOSEST) + _FLOAT32_SLACK
    frames = [frame_of(each.convention) for each in (first, second)]
    likely = (str(frames[0]), str(frames[1])) if all(frames) else None
    found = [
        _in_detail(each, first, second)
        for each in explanations(first.matrix, second.matrix, tolerance, likely, frame_name)
    ]
    found = sorted([*found, *_unit_mix_ups(first, second, tolerance)], key=lambda each: each.oddity)
    notes = [f"The {name} was read as {reading.how}." for name, reading in readings.items()]
    if not found:
        notes.append(_NOTHING_FITS)
    elif len(found) > 1:
        notes.append(
            f"This example cannot tell {len(found)} explanations apart. Try a pose with no right angles and far from "
            "the start, such as 25, -40, 70, with at least four decimals."
        )
    guesses = [f"In the {name} text: {guess}" for name, reading in readings.items() for guess in reading.guesses]
    return Comparison(first, second, float(angle_between(first.matrix, second.matrix)), found, notes, guesses)


def _rounding(reading: Reading) -> float:
    """In degrees. For angles `blur` covers only the middle one."""
    if reading.kind != "euler":
        return math.degrees(reading.blur)
    scale = 1.0 if reading.unit == "degrees" else math.degrees(1)
    return max(sum(number.step for number in reading.numbers) * scale / 2, math.degrees(reading.blur))


def _in_detail(found: Explanation, first: Reading, second: Reading) -> Explanation:
    """Says why the same rotation has other numbers."""
    if found.oddity or not (first.numbers and second.numbers):
        return found
    values = [[number.value for number in each.numbers] for each in (first, second)]
    if {first.kind, second.kind} <= {"wxyz", "xyzw"}:
        one, other = (
            np.roll(each, reading.kind == "xyzw") for each, reading in zip(values, (first, second), strict=True)
        )
        why = "q and −q are one rotation" if one @ other < 0 else ""
    elif first.convention and (first.convention, first.unit) == (second.convention, second.unit):
        apart = np.subtract(values[0], values[1]) * (1 if first.unit == "degrees" else math.degrees(1))
        turned = np.abs(wrapped(apart)).max() > _LOOSEST
        why = "these are other angles for it, as the other solution is" if turned else ""
        why = why or ("the angles differ by whole turns" if np.abs(apart).max() > _LOOSEST else "")
    else:
        why = ""
    return replace(found, description=f"It is the same rotation: {why}.") if why else found


def _unit_mix_ups(first: Reading, second: Reading, tolerance: float) -> list[Explanation]:
    if angle_between(first.matrix, second.matrix) <= tolerance:
        return []
    for name, one, other in (("first", first, second), ("second", second, first)):
        with suppress(ValueError):  # The numbers can be too large to be radians.
            if restated := in_other_unit(one):
                error = float(angle_between(restated.matrix, other.matrix))
                if error <= min(tolerance + _rounding(restated), _LOOSEST):
                    text = (
                        f"Degrees and radians are mixed up: they agree if the {name} one's numbers are {restated.unit}."
                    )
                    return [Explanation(text, error, 1.7, other_units=True)]
    return []


def two_rotations(
    text: str, refusal: ValueError, convention: Convention | None, radians: bool, kind: str | None
) -> tuple[str, str] | None:
    """For a text that was refused: its two halves, if each of them is one rotation."""
    lines = text.strip().splitlines()
    lines = lines if len(lines) > 1 else text.split(";")
    splits = range(1, len(lines)) if len(lines) <= _MOST_LINES and len(text) <= _MOST_LETTERS else ()
    for split in sorted(splits, key=lambda each: abs(2 * each - len(lines)))[:3]:
        halves = "\n".join(lines[:split]).strip(), "\n".join(lines[split:]).strip()
        if all(_is_a_rotation(half, convention, radians, kind) for half in halves):
            return halves
    if isinstance(refusal, Several) and len(refusal.readings) == 2:
        return _as_text(refusal.readings[0]), _as_text(refusal.readings[1])
    return None


def _is_a_rotation(text: str, convention: Convention | None, radians: bool, kind: str | None) -> bool:
    try:
        read_rotation(text, convention, radians, kind)
    except ValueError as refusal:
        return isinstance(refusal, Ambiguous)
    return True


def _as_text(reading: Reading) -> str:
    digits = min(max(round(-math.log10(reading.blur)) + 1, 3), 12) if reading.blur else 12
    parts = zip("wxyz", matrix_to_quaternion(reading.matrix, order="wxyz"), strict=True)
    return ", ".join(f"{name}={part:z.{digits}f}" for name, part in parts)
