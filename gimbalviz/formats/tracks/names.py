"""What the names of a table's columns say."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeAlias

from gimbalviz.formats.numbers import plain_text
from gimbalviz.rotations.chain import FLIGHT_NAMES
from gimbalviz.rotations.convention import Convention

Group: TypeAlias = tuple[int, ...]  # columns, in the order of their roles
_Words: TypeAlias = tuple[str, ...]

_ANGLE_UNITS = {
    "degrees": ("deg", "degs", "degree", "degrees", "°", "grad"),
    "radians": ("rad", "rads", "radian", "radians"),
    "milliradians": ("mrad", "milliradians"),
    "centidegrees": ("cdeg", "cd", "centidegrees"),
    "millidegrees": ("mdeg", "millidegrees"),
}
DEGREES_IN = {
    "degrees": 1.0,
    "radians": 180 / math.pi,
    "milliradians": 0.18 / math.pi,
    "centidegrees": 0.01,
    "millidegrees": 0.001,
}
TIME_UNITS = {
    1e-9: ("ns", "nsec", "nanos", "nanoseconds"),
    1e-6: ("us", "μs", "usec", "micros", "microseconds"),
    1e-3: ("ms", "msec", "millis", "milliseconds"),
    1.0: ("s", "sec", "secs", "seconds"),
}
_NOT_POSES = re.compile(
    r"\b(?:rates?|speeds?|vel|velocity|gyr|gyro|acc|accel|acceleration|mag|dot|dps|rps|cov|covariance|std|stddev|sigma|"
    r"err|error|var|variance|angular|linear|delta|reset|bias|accuracy|pos|position|translation|scale)\b"
)
_QUATERNION_STEMS = ("q", "quat", "quaternion", "orientation")
_SYNONYMS = {"heading": "yaw", "azimuth": "yaw", "bank": "roll", "α": "alpha", "β": "beta", "γ": "gamma"}
_PARTS = {"i": "x", "j": "y", "k": "z", "real": "w", "scalar": "w", "r": "w", "s": "w"}


@lru_cache(maxsize=4096)
def words(name: str) -> _Words:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain_text(name[:200]))
    found = []
    for word in re.findall(r"[^\W\d_]+|\d+|°", spaced.lower()):
        glued = re.fullmatch(r"(q|quat|quaternion|orientation|r|rot|rotation|euler|angle)([wxyz])|(q)([ijkr])", word)
        glued = glued or re.fullmatch(r"(roll|pitch|yaw|time|timestamp)(deg|rad|angle|[num]s)", word)
        found += [part for part in glued.groups() if part] if glued else [_SYNONYMS.get(word, word)]
    return tuple(found)


def angle_unit(name: str) -> str | None:
    return next((unit for unit, spellings in _ANGLE_UNITS.items() if set(spellings) & set(words(name))), None)


def time_unit(name: str) -> float | None:
    return next((unit for unit, spellings in TIME_UNITS.items() if set(spellings) & set(words(name))), None)


def time_column(names: Sequence[str]) -> int | None:
    for wanted in (
        {"time", "timestamp", "timestamps", "t", "zeit"},
        {"stamp", "seconds", "secs", "elapsed", "datetime", "ts", "millis"},
    ):
        found = [
            n for n, name in enumerate(names) if wanted & set(words(name)) and not {"x", "y", "z"} & set(words(name))
        ]
        if found:
            return min(found, key=lambda n: len(set(words(names[n])) - wanted) > 1)
    return None


def quaternions(names: Sequence[str]) -> list[Group]:
    """In the order w, x, y, z."""

    def letters(parts: _Words) -> _Words:
        return tuple(
            _PARTS.get(part, part) if n == 1 and parts[0] in _QUATERNION_STEMS and len(parts) == 2 else part
            for n, part in enumerate(parts)
        )

    groups = _groups(names, list("wxyz"), letters)
    # Where the names repeat, only the two usual orders are believed.
    usual = [(w, x, y, z) for w, x, y, z in groups if w < x < y < z or x < y < z < w]
    return list(usual) if usual and len(groups) > 1 else groups


def adjacent_quaternions(names: Sequence[str]) -> list[Group]:
    """Four neighbours that say x, y, z, w or w, x, y, z, though not in the same way: x.1, y.1, z.1, w."""
    letters = ["".join(word for word in words(name) if word in ("w", "x", "y", "z")) or "-" for name in names]
    places = {"wxyz": (0, 1, 2, 3), "xyzw": (3, 0, 1, 2)}
    return [
        tuple(n + step for step in steps)
        for n in range(len(names))
        for order, steps in places.items()
        if letters[n : n + 4] == list(order)
    ]


def numbered(names: Sequence[str], first: int, count: int) -> list[Group]:
    groups = _groups(names, [str(n) for n in range(first, first + count)])
    longer = _groups(names, [str(n) for n in range(max(first - 1, 0), max(first - 1, 0) + count + 1)])
    return [group for group in groups if not any(set(group) < set(other) for other in longer)]


def is_quaternion_name(name: str) -> bool:
    return bool(set(words(name)) & set(_QUATERNION_STEMS))


def matrices(names: Sequence[str]) -> list[Group]:
    """Rows first."""

    def joined(parts: _Words) -> _Words:
        return tuple(re.sub(r"\b(\d) (\d)\b", r"\1\2", " ".join(parts)).split())

    zero_based, one_based = ([f"{row}{column}" for row in digits for column in digits] for digits in ("012", "123"))
    return _groups(names, zero_based, joined) or _groups(names, one_based, joined)


def angles(names: Sequence[str], roles: Sequence[str]) -> list[Group]:
    """Columns that carry three given names, in that order."""
    wanted = [" ".join(words(role)) for role in roles]

    def joined(parts: _Words) -> _Words:
        return tuple(re.sub(r"\b(phi|r) ([12xyz])\b", r"\1_\2", " ".join(parts)).split())

    wanted = [role.replace(" ", "_") for role in wanted]
    holders = [[n for n in _usable(names) if role in joined(words(names[n]))] for role in wanted]
    if all(len(columns) == 1 for columns in holders) and len({columns[0] for columns in holders}) == 3:
        return [tuple(columns[0] for columns in holders)]
    return _groups(names, wanted, joined)


def angles_by_axis(names: Sequence[str]) -> list[Group]:
    """Columns such as rot_x, in the order x, y, z."""
    stems = {"r", "rot", "rotation", "euler", "eul", "angle", "angles", "orientation"}
    return [
        group
        for group in _groups(names, list("xyz"))
        if stems & set(words(names[group[0]])) or angle_unit(names[group[0]])
    ]


def names_a_rotation(names: Sequence[str]) -> bool:
    finds = quaternions(names), matrices(names), angles(names, FLIGHT_NAMES), angles_by_axis(names)
    return any(finds) or any(
        is_quaternion_name(names[group[0]]) for first in (0, 1) for group in numbered(names, first, 4)
    )


def _usable(names: Sequence[str]) -> list[int]:
    return [
        n
        for n, name in enumerate(names)
        if not _NOT_POSES.search(" ".join(words(name)))
        and not re.search(r"(?:deg|rad|°|m)\w{0,5}[/_ ]s(?:ec)?\b", name, re.IGNORECASE)
    ]


def _groups(names: Sequence[str], roles: list[str], respell: Callable[[_Words], _Words] = tuple) -> list[Group]:
    """Sets of columns whose names are alike but for one word, which runs through the roles."""
    units = {word for spellings in _ANGLE_UNITS.values() for word in spellings}
    stems: dict[_Words, list[tuple[str, int]]] = defaultdict(list)
    for column in _usable(names):
        parts = [part for part in respell(words(names[column])) if part not in units]
        for place, part in enumerate(parts):
            if part in roles:
                stems[(*parts[:place], "", *parts[place + 1 :])].append((part, column))
    # A name can come twice, as x, y, z for a position and again beside w, so each stretch of them is a candidate.
    stretches = [dict(members[n : n + len(roles)]) for members in stems.values() for n in range(len(members))]
    return [tuple(stretch[role] for role in roles) for stretch in stretches if len(stretch) == len(roles)]


def exported_convention(names: Sequence[str]) -> Convention | None:
    """A file that gimbalviz wrote has a time, then three angles such as 'yaw (deg ZYX)'."""
    marks = [re.fullmatch(r"\w+ \((?:deg|rad) ([\w:]+)\)", name) for name in names[1:]]
    spellings = {mark[1] if mark else "" for mark in marks}
    try:
        return Convention.parse(spellings.pop()) if len(marks) == 3 and len(spellings) == 1 else None
    except ValueError:
        return None
