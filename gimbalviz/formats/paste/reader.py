"""Decides what kind of rotation a text holds."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.paste import kinds
from gimbalviz.formats.paste.clues import Clues, clues_in, named_order, without_inversions
from gimbalviz.formats.paste.excerpts import excerpted
from gimbalviz.formats.paste.kinds import Reading
from gimbalviz.formats.paste.labelled import (
    is_not_a_rotation,
    labelled_readings,
    presets_naming,
    with_labels_from_elsewhere,
)
from gimbalviz.formats.paste.scan import Number, scanned
from gimbalviz.formats.paste.tidy import tidied
from gimbalviz.model.scene import DEFAULT_CONVENTION
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import spelled_out
from gimbalviz.rotations.convention import Convention, with_order

MOST_BYTES = 64 * 1024
TOO_LONG = "the text is over 64 kB, far more than one rotation needs"
_COUNTS = {"euler": (3,), "rotvec": (3,), "wxyz": (4,), "xyzw": (4,), "axis-angle": (4,), "matrix": (9, 12, 16)}
_UNKNOWN_CALL = re.compile(r"(?i)\b\w{0,30}(?:rot|eul|quat|angle)\w{0,30}(?=\()")
_COMMON_FACTOR = re.compile(r"(?<![\d.])1\.0e([-+]\d{2}) \* ?\n")


class Ambiguous(ValueError):
    def __init__(self, readings: Sequence[Reading]) -> None:
        super().__init__("four bare numbers can be a quaternion in either order, wxyz or xyzw")
        self.readings = readings


def read_rotation(
    text: str, convention: Convention = DEFAULT_CONVENTION, radians: bool = False, kind: str | None = None
) -> Reading:
    """Raises Ambiguous where the user must pick, and ValueError for everything else that cannot be read.

    Labels and code in the text outrank `convention` and `radians`, which say how to take bare angles.
    """
    numbers, code, comments, clues, notes = _numbers_in(text)
    if clues.convention:
        convention = Convention.parse(clues.convention)
        notes.append(f"The angles were read as {clues.source} reads them.")
    elif len(numbers) == 3 and clues.kind is None and (order := named_order(f"{code} {comments}")):
        named = Convention.parse(order)
        within_preset = with_order(convention, named.axes)
        convention = within_preset if within_preset.preset else named
        notes.append(f"The text names the order, which was taken as {spelled_out(convention)[0]}.")
    unit = clues.unit or ("radians" if radians else "degrees")
    clues = replace(clues, kind=kind, source="") if kind and kind != clues.kind else clues
    numbers = with_labels_from_elsewhere(numbers, code, comments, clues, convention)

    found = labelled_readings(numbers, code, clues, convention, unit)
    if found and (kind is None or _COUNTS[kind] == _COUNTS[found[0][0].kind] or len(numbers) not in _COUNTS[kind]):
        reading = _the_one(found)
        if (unused := len(numbers) - sum(count for _, count in found)) > 0:
            notes.append(f"{unused} other number{'s were' if unused > 1 else ' was'} left out.")
    else:
        if clues.kind == "euler" and not clues.convention and clues.source == "SciPy":
            raise ValueError("the order given to from_euler is not in the text, or does not fit its angles")
        reading = _unlabelled(numbers, clues, convention, unit)
        if reading.kind == "euler" and not clues.source and (call := _UNKNOWN_CALL.search(code)):
            notes.append(f"{quoted(call[0])} is not known here. Check that it means this convention.")
    if clues.inverted:
        reading = replace(reading, matrix=reading.matrix.T)
        notes.append("The code transposes or inverts it, and so was the rotation.")
    return replace(reading, notes=(*notes, *reading.notes))


def read_three_angles(text: str) -> list[Number]:
    numbers = _numbers_in(text)[0]
    if len(numbers) != 3:
        raise ValueError(f"three angles are needed, and there {'is 1' if len(numbers) == 1 else f'are {len(numbers)}'}")
    return numbers


def _numbers_in(text: str) -> tuple[list[Number], str, str, Clues, list[str]]:
    if len(text) > MOST_BYTES or len(text.encode(errors="replace")) > MOST_BYTES:
        raise ValueError(TOO_LONG)
    code, comments, notes = tidied(text)
    code, omissions = excerpted(code)
    clues, factor = clues_in(code, comments), 1.0
    if match := _COMMON_FACTOR.search(code):  # MATLAB prints it above a matrix with large entries.
        factor, code = 10.0 ** int(match[1]), code[: match.start()] + code[match.end() :]
    numbers = scanned(without_inversions(code))
    numbers = [
        replace(each, value=each.value * factor, step=each.step * factor, unit=each.unit or clues.unit)
        for each in numbers
    ]
    return numbers, code, comments, clues, notes + omissions


def _the_one(found: list[tuple[Reading, int]]) -> Reading:
    first = found[0][0]
    if any(angle_between(first.matrix, other.matrix) > 0.01 + math.degrees(6 * first.blur) for other, _ in found):
        raise ValueError(f"the text holds {len(found)} different rotations: paste one of them")
    return first


def _unlabelled(numbers: list[Number], clues: Clues, convention: Convention, unit: str) -> Reading:
    kind, count = clues.kind, len(numbers)
    if not count:
        raise ValueError("there are no numbers in the text")
    if kind and count not in _COUNTS[kind]:
        if not clues.source or clues.convention:
            raise ValueError(f"{kind} needs {' or '.join(map(str, _COUNTS[kind]))} numbers, and the text has {count}")
        kind = None  # The clue was about something else in the text.
    if count > 4 and (presets := presets_naming(numbers)):
        raise ValueError(f"the angles' names are not those of convention {convention}. They fit {', '.join(presets)}")
    if count in _COUNTS["matrix"]:
        if not clues.unit and any(number.unit == "degrees" for number in numbers):
            raise ValueError(f"the text has {count} numbers, some of them angles: paste one rotation")
        return kinds.matrix_reading(numbers, clues.columns_first)
    if count == 3 and kind == "rotvec":
        return kinds.rotvec_reading(numbers, unit)
    if count == 3:
        if all(number.label for number in numbers) and not kind:
            raise ValueError(_unknown_names(numbers, convention))
        return kinds.euler_reading(numbers, convention, unit)
    if count == 4:
        return _four(numbers, replace(clues, kind=kind), unit)
    raise ValueError(
        f"the text has {count} number{'s' * (count > 1)}. A rotation is 3 (angles), 4 (a quaternion, or an axis "
        "and an angle), or 9, 12 or 16 (a matrix)"
    )


def _four(numbers: list[Number], clues: Clues, unit: str) -> Reading:
    why = f", as in {clues.source}" if clues.source else ""
    if clues.kind == "wxyz":
        return kinds.quaternion_reading(numbers, "wxyz", why)
    if clues.kind == "xyzw":
        return kinds.quaternion_reading(numbers, "xyzw", why)
    with_unit = [n for n, number in enumerate(numbers) if number.unit and not clues.unit]
    if clues.angle_first or with_unit == [0]:
        return kinds.axis_angle_reading(numbers[1:], numbers[0], unit)
    if clues.kind == "axis-angle" or with_unit == [3]:
        return kinds.axis_angle_reading(numbers[:3], numbers[3], unit)
    readings = [kinds.quaternion_reading(numbers, "wxyz"), kinds.quaternion_reading(numbers, "xyzw")]
    values = [number.value for number in numbers]
    if abs(math.hypot(*values) - 1) > 0.02 and any(values[:3]) and abs(values[3]) <= 720:
        readings.append(kinds.axis_angle_reading(numbers[:3], numbers[3], unit))
    raise Ambiguous(readings)


def _unknown_names(numbers: list[Number], convention: Convention) -> str:
    names, heading = ", ".join(number.label[:12] for number in numbers), numbers[0].heading
    if is_not_a_rotation(heading):
        return f"{quoted(heading)} does not name a rotation"
    presets = presets_naming(numbers)
    remedy = f"They fit {', '.join(presets)}" if presets else "Remove the names, or say that the kind is euler"
    return f"convention {convention} has no angles named {names}. {remedy}"
