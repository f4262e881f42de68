"""The labelled values of one sample, and the names that they get as a table's columns."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from gimbalviz.formats.recordings.names import rotation_columns
from gimbalviz.formats.recordings.spelling import phrase_of, words

_INITIALS = (
    {"r": "roll", "p": "pitch", "y": "yaw"},
    {"r": "roll", "p": "pitch", "h": "heading"},
    {"q0": "qw", "qx": "qx", "qy": "qy", "qz": "qz"},
    *({scalar: "qw", "i": "qx", "j": "qy", "k": "qz"} for scalar in ("r", "real", "w")),
)
_INITIAL = re.compile(r"(|.*[ ._])([rpyhijkw]|q[0xyz]|real)( \(.*\))?", re.IGNORECASE)
_ROTATION = re.compile(
    r"\b(?:q|quat\w*|ori|orient\w*|att|attitude|r|rot|rotations?|eul|eulers?|angles?|rvecs?|rotvecs?|qvecs?|rpy|ypr)\b"
)
_NO_ROTATION = re.compile(
    r"\b(?:rates?|speeds?|vel\w*|gyr\w*|acc\w*|mag\w*|grav\w*|cov\w*|std\w*|err\w*|angular|linear|delta|bias|pos|"
    r"positions?|trans|translations?|scales?|colou?rs?|rgba?|box|bbox|intrinsics?|distortion|motors?|cal|calib\w*|"
    r"coordinates|vertices|normals)\b"
)
_UNIT = re.compile(r"°|deg(?:ree)?s?|rad(?:ian)?s?", re.IGNORECASE)
_LIST_SIZES = (4, 5, 7, 8, 9, 12, 16)  # a quaternion, with a time or a position beside it, or a matrix


class Field(NamedTuple):
    label: str
    size: int = 1
    rows: int = 0  # where the numbers were written as a matrix


def says_rotation(label: str) -> bool:
    return bool(_ROTATION.search(phrase_of(label))) and not says_other(label)


def says_other(label: str) -> bool:
    """By the last word that says anything, so that gyro.quaternion is a rotation and orientation_covariance is not."""
    for word in reversed(words(label)):
        if _NO_ROTATION.fullmatch(word):
            return True
        if _ROTATION.fullmatch(word):
            return bool({"delta", "error"} & set(words(label)))
    return False


def spelled_names(field: Field) -> list[str] | None:
    """Where the label gives the order: ypr, quat_wxyz, or Yaw, Pitch, Roll."""
    parts = re.findall(r"°|[^\W_]+(?:/s\b)?", re.sub(r"(?<=[a-z])(?=[A-Z])|\B(?=YPR\b)", " ", field.label))
    unit = "".join(f" ({part})" for part in parts if _UNIT.match(part) and part.endswith("/s"))
    unit = unit or next((f" ({part})" for part in parts if _UNIT.fullmatch(part)), "")
    parts = [part for part in parts if not _UNIT.fullmatch(part.removesuffix("/s"))]
    for place in reversed(range(len(parts))):
        for length, roles in ((1, list(parts[place].lower())), (field.size, parts[place : place + field.size])):
            if len(roles) == field.size and (full := _in_full([role.lower() for role in roles])):
                stem = parts[:place] + parts[place + length :]
                return [" ".join([*stem, role]) + unit for role in full]
    return None


def _in_full(roles: list[str]) -> list[str] | None:
    for spelling in _INITIALS:
        if sorted(roles) == sorted(spelling):
            return [spelling[role] for role in roles]
    last = sorted(words(role)[-1] for role in roles if words(role))
    known = (["pitch", "roll", "yaw"], list("xyz"), list("wxyz"))
    return roles if len(last) == len(roles) and last in known else None


def is_bare(field: Field) -> bool:
    """A list that may be a rotation, though nothing names its numbers."""
    if field.size < 3 or spelled_names(field) or says_other(field.label):
        return False
    return field.size in _LIST_SIZES or (field.size == 3 and (says_rotation(field.label) or not field.label))


@lru_cache(maxsize=1024)
def column_names(fields: tuple[Field, ...]) -> tuple[str, ...]:
    names: list[str] = []
    for field in fields:
        label = field.label or "value"
        if field.size == 1:
            names.append(label)
        elif spelled := spelled_names(field):
            names += spelled
        elif field.size == 3 and says_other(label):
            names += [f"{label} {axis}" for axis in "xyz"]
        else:  # Numbers or axes here would tell the table's reader more than the file does.
            names += [f"{label} {_lettered(n)}" for n in range(field.size)]
    return tuple(_with_initials_spelled(names))


def _lettered(place: int) -> str:
    return f"#{chr(ord('a') + place)}" if place < 16 else f"#n{place + 1}"


def _with_initials_spelled(names: list[str]) -> list[str]:
    """Neighbours such as R, P, Y, or i, j, k, real, whose meaning shows only when they stand together."""
    parts = [match.groups("") if (match := _INITIAL.fullmatch(name)) else ("", "", "") for name in names]
    for spelling in _INITIALS:
        for place in range(len(names)):
            together = parts[place : place + len(spelling)]
            if sorted(role.lower() for _, role, _ in together) == sorted(spelling):
                full = [stem + spelling[role.lower()] + unit for stem, role, unit in together]
                names[place : place + len(spelling)] = full
    return names


@lru_cache(maxsize=1024)
def rotation_of(fields: tuple[Field, ...]) -> tuple[str, ...]:
    """What in these fields may be a rotation. Samples that differ in this are of different kinds."""
    names = column_names(fields)
    bare = [f"{field.label}[{field.size}]" for field in fields if is_bare(field)]
    return tuple(sorted([*(names[column] for column in rotation_columns(names)), *bare]))
