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
    product_reading,
    quaternion_reading,
)
from gimbalviz.formats.paste.scan import Number
from gimbalviz.model.scene import DEFAULT_CONVENTION
from gimbalviz.rotations.chain import FLIGHT_NAMES, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.presets import PRESETS

_NOT_ROTATIONS = re.compile(
    "position|^pos$|transl|veloc|accel|linear|scale|location|^loc$|origin|rate|speed|gyro|covar", re.IGNORECASE
)
_ALIASES = {"α": "alpha", "β": "beta", "γ": "gamma", "φ1": "phi1", "φ2": "phi2", "φ": "phi", "heading": "yaw"}
Found = tuple[Reading, int]  # with how many numbers it took


def labelled_readings(numbers: list[Number], code: str, clues: Clues, convention: Convention, unit: str) -> list[Found]:
    """All the rotations of the most exact kind that is there."""
    searches: list[Callable[[], Iterator[Found]]] = [
        lambda: _quaternions(numbers),
        lambda: _bases(numbers),
        lambda: _turns(numbers, unit),
        lambda: _products(numbers, code, unit),
        lambda: _angles(numbers, clues, convention, unit),
    ]
    # Beside a robot's W, P, R the letters X, Y, Z are its position, and make no quaternion.
    if (clues.kind == "euler" and not clues.source) or next(_named(numbers, "wpr"), None):
        searches.reverse()
    return next((found for search in searches if (found := list(search()))), [])


def with_labels_from_elsewhere(
    numbers: list[Number], code: str, comments: str, clues: Clues, convention: Convention
) -> list[Number]:
    """Names listed apart from their numbers: a heading row, 'roll, pitch, yaw = 1, 2, 3', or a remark after them."""
    if not 3 <= len(numbers) <= 16 or any(number.label for number in numbers[1:]):
        return numbers
    start = re.search(r"(?<![\w.])[-+.]?\d", code)
    before = re.sub(r"[(\[](?:deg|rad)\w{0,5}[)\]]", " ", code[: start.start()] if start else "")
    words = re.findall(r"[^\W\d][\w.]*", before)
    known = {*FLIGHT_NAMES, *"wxyz", "qw", "rx", "angle", *map(_name, chain_of(convention).names)}
    if len(words) != len(numbers) or not any(_name(word) in known or _name(word).endswith("_w") for word in words):
        words = []
    if len(numbers) == 3 and not words:
        spoken = re.findall(r"\b(?:yaw|pitch|roll|rpy|ypr)\b", f"{code} {comments}".lower())
        spoken = {"rpy": list(FLIGHT_NAMES[::-1]), "ypr": list(FLIGHT_NAMES)}.get(spoken[0], spoken) if spoken else []
        words = list(clues.names) or (spoken if sorted(spoken) == sorted(FLIGHT_NAMES) and not clues.convention else [])
    if not words:
        return numbers
    return [replace(number, label=word, heading="", run=0) for number, word in zip(numbers, words, strict=True)]


def presets_naming(numbers: list[Number]) -> list[str]:
    """The presets whose own names for the angles are among the labels."""
    telling = {name: preset.names.split() for name, preset in PRESETS.items() if set(preset.names) != set("xyz ")}
    return [name for name, names in telling.items() if next(_named(numbers, names), None)]


def is_not_a_rotation(heading: str) -> bool:
    return bool(_NOT_ROTATIONS.search(heading))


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
    return len(owners) == 1 and not is_not_a_rotation(group[0].heading)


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
    among = axis if axis and len(numbers) != 4 else numbers
    rest = [number for number in among if not any(number is angle for angle in angles)]
    if len(angles) == 1 and len(rest) == 3:
        ordered = next(_named(rest, "xyz"), rest)
        yield axis_angle_reading(ordered, _with_label_units(angles)[0], unit), 4


def _products(numbers: list[Number], code: str, unit: str) -> Iterator[Found]:
    """Rz(30) @ Ry(20), rotateX(10deg), or SciPy's from_euler with one or two axes."""
    turns = [
        re.fullmatch(r"(?:r|rot|rotate|rotation|from_rotation)_?([xyz])", _name(each.heading.split("::")[-1]))
        for each in numbers
    ]
    if numbers and all(turns) and len({number.run for number in numbers}) == len(numbers):
        yield product_reading(numbers, "".join(turn[1] for turn in turns if turn), unit), len(numbers)
    elif (call := re.search(r"from_euler\( ?['\"]([xyz]{1,2}|[XYZ]{1,2})['\"]", code)) and len(call[1]) == len(numbers):
        step = 1 if call[1].isupper() else -1
        yield product_reading(numbers[::step], call[1].lower()[::step], unit), len(numbers)


def _angles(numbers: list[Number], clues: Clues, convention: Convention, unit: str) -> Iterator[Found]:
    if clues.kind not in (None, "euler"):
        return
    chain = chain_of(convention)
    by_axis = [chain.letter(chain.ring_of(slot)).lower() for slot in range(3)]
    options: list[tuple[Sequence[str], Convention, str]] = [(chain.names, convention, "")]
    if convention.preset == "unreal":
        options.append(("pyr", convention, ""))
    options.append(
        (FLIGHT_NAMES, DEFAULT_CONVENTION, "Yaw, pitch and roll were taken to mean Rz(yaw) Ry(pitch) Rx(roll).")
    )
    options.append(("wpr", Convention.parse("fanuc"), "W, P and R were taken as FANUC means them."))
    if not chain.repeated:
        robots = "If these come from a Universal Robots arm, they are a rotation vector in radians instead."
        options += [([f"r{letter}" for letter in by_axis], convention, robots), (by_axis, convention, "")]
    # A robot's pose has x, y, z for its position, so those are angles only when nothing else is there.
    for names, meaning, note in options:
        if set(names) == set("xyz") and len(numbers) > 3 and not _all_headed(numbers):
            continue
        if groups := list(_named(numbers, names)):
            notes = [note] if note else []
            yield from ((euler_reading(_with_label_units(group), meaning, unit, notes), 3) for group in groups)
            return


def _all_headed(numbers: list[Number]) -> bool:
    """Whether x, y, z are all that there is, so that headings or repetition must tell the groups apart."""
    return {_name(number.label) for number in numbers} <= {*"xyz", ""}


def _with_label_units(numbers: list[Number]) -> list[Number]:
    """As in yaw_rad."""
    marks = [
        re.search(r"(deg|rad)(?:rees?|ians?)?$", f"{each.heading} {each.label}".strip().lower()) for each in numbers
    ]
    units = [{"deg": "degrees", "rad": "radians"}[mark[1]] if mark else None for mark in marks]
    return [replace(number, unit=number.unit or unit) for number, unit in zip(numbers, units, strict=True)]
