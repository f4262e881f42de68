"""Finds rotations whose numbers are named, wherever they stand among other numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from gimbalviz.formats.paste.clues import Clues
from gimbalviz.formats.paste.kinds import (
    Reading,
    axis_angle_reading,
    euler_reading,
    matrix_reading,
    polar_reading,
    quaternion_reading,
)
from gimbalviz.formats.paste.scan import Number
from gimbalviz.model.scene import DEFAULT_CONVENTION
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention

_NOT_ROTATIONS = re.compile("pos|transl|veloc|accel|linear|scale|loc|origin|rate|speed|gyro|covar", re.IGNORECASE)
_ALIASES = {"α": "alpha", "β": "beta", "γ": "gamma", "φ1": "phi1", "φ2": "phi2", "φ": "phi", "heading": "yaw"}
_FLIGHT = ("yaw", "pitch", "roll")
Found = tuple[Reading, int]  # with how many numbers it took


def labelled_readings(numbers: list[Number], clues: Clues, convention: Convention, unit: str) -> list[Found]:
    """All the rotations of the most exact kind that is there."""
    searches: list[Callable[[], Iterator[Found]]] = [
        lambda: _quaternions(numbers),
        lambda: _bases(numbers),
        lambda: _turns(numbers, unit),
        lambda: _angles(numbers, clues, convention, unit),
    ]
    return next((found for search in searches if (found := list(search()))), [])


def with_header_labels(numbers: list[Number], code: str) -> list[Number]:
    """Names listed before their numbers, as a spreadsheet's heading row or as in 'roll, pitch, yaw = 1, 2, 3'."""
    start = re.search(r"(?<![\w.])[-+.]?\d", code)
    before = re.sub(r"[(\[](?:deg|rad)\w{0,5}[)\]]", " ", code[: start.start()] if start else "")
    words = re.findall(r"[^\W\d][\w.]*", before)
    if len(numbers) == 3 and (short := {"rpy", "ypr"} & {word.lower() for word in words}):
        words = list(_FLIGHT[:: 1 if "ypr" in short else -1])
    if len(words) != len(numbers) or len(words) < 3 or any(number.label for number in numbers[1:]):
        return numbers
    return [replace(number, label=word, heading="", run=0) for number, word in zip(numbers, words, strict=True)]


def _name(label: str) -> str:
    name = re.sub(r"_?(deg|rad)\w*$", "", label.lower().split(".")[-1]).strip("_")
    return _ALIASES.get(name, name)


def _named(numbers: list[Number], names: Sequence[str]) -> Iterator[list[Number]]:
    """Each stretch of numbers that has just these names, put into their order."""
    start, labels, wanted = 0, [_name(number.label) for number in numbers], sorted(map(_name, names))
    while start + len(names) <= len(numbers):
        span = slice(start, start + len(names))
        group = numbers[span]
        if sorted(labels[span]) == wanted and _belong_together(group):
            yield [group[labels[span].index(_name(name))] for name in names]
            start = span.stop
        else:
            start += 1


def _belong_together(group: list[Number]) -> bool:
    owners = {(number.heading, number.label.rpartition(".")[0]) for number in group}
    return len(owners) == 1 and not _NOT_ROTATIONS.search(group[0].heading.replace("pose", "").replace("Pose", ""))


def _quaternions(numbers: list[Number]) -> Iterator[Found]:
    for prefix in ("", "q", "q_", "quat_", "quat", "quaternion_", "orientation_", "rot_"):
        for group in _named(numbers, [prefix + letter for letter in "wxyz"]):
            if len({number.run for number in group}) == 1:
                yield quaternion_reading(group, "wxyz", ", by its labels"), 4
    imaginary = {number.label: number for number in numbers if number.label.startswith("*")}
    real = [number for number in numbers if not number.label.startswith("*")]
    if imaginary and len(real) <= 1 and len(imaginary) + len(real) == len(numbers):
        parts = [*(real or [Number(0)]), *(imaginary.get(f"*{letter}", Number(0)) for letter in "ijk")]
        yield quaternion_reading(parts, "wxyz", ", by its i, j and k"), len(numbers)


def _bases(numbers: list[Number]) -> Iterator[Found]:
    headings = [re.sub("_axis$", "", number.heading.lower()) for number in numbers[:9]]
    if headings == [*"xxxyyyzzz"]:
        yield matrix_reading(numbers[:9], columns_first=True), 9


def _turns(numbers: list[Number], unit: str) -> Iterator[Found]:
    for polar, azimuth, angle in _named(numbers, ("polar", "azimuth", "angle")):
        yield polar_reading(polar, azimuth, angle, unit), 3
    angles = [number for number in numbers if _name(number.label) in ("angle", "theta", "θ")]
    axis = [number for number in numbers if "axis" in f"{number.heading} {number.label}".lower()]
    rest = [number for number in axis or numbers if not any(number is angle for angle in angles)]
    if len(numbers) == 4:
        rest = [number for number in numbers if not any(number is angle for angle in angles)]
    if len(angles) == 1 and len(rest) == 3:
        ordered = next(_named(rest, "xyz"), rest)
        yield axis_angle_reading(ordered, angles[0], _unit_in_label(angles[0], unit)), 4


def _angles(numbers: list[Number], clues: Clues, convention: Convention, unit: str) -> Iterator[Found]:
    if clues.kind not in (None, "euler"):
        return
    chain = chain_of(convention)
    by_axis = [chain.letter(chain.ring_of(slot)).lower() for slot in range(3)]
    options: list[tuple[Sequence[str], Convention, str]] = [(chain.names, convention, "")]
    if convention.preset == "unreal":
        options.append(("pyr", convention, ""))
    options.append((_FLIGHT, DEFAULT_CONVENTION, "Yaw, pitch and roll were taken to mean Rz(yaw) Ry(pitch) Rx(roll)."))
    if not chain.repeated:
        robots = "If these come from a Universal Robots arm, they are a rotation vector in radians instead."
        options += [([f"r{letter}" for letter in by_axis], convention, robots), (by_axis, convention, "")]
    # A robot's pose has x, y, z for its position, so those are angles only when nothing else is there.
    for names, meaning, note in options:
        if set(names) == set("xyz") and len(numbers) > 3 and not _all_headed(numbers):
            continue
        if groups := list(_named(numbers, names)):
            notes = [note] if note else []
            yield from ((euler_reading(group, meaning, _unit_in_label(group[0], unit), notes), 3) for group in groups)
            return


def _all_headed(numbers: list[Number]) -> bool:
    """Whether x, y, z are all that there is, so that headings or repetition must tell the groups apart."""
    return {_name(number.label) for number in numbers} <= {*"xyz", ""}


def _unit_in_label(number: Number, unit: str) -> str:
    match = re.search(r"(deg|rad)(?:rees?|ians?)?$", f"{number.heading} {number.label}".strip().lower())
    return {"deg": "degrees", "rad": "radians"}[match[1]] if match else unit
