"""Picks one of the rotations that a file holds."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.tracks.names import words
from gimbalviz.formats.tracks.readers.fields import named_columns
from gimbalviz.formats.tracks.readers.series import Series
from gimbalviz.model.recording import Guess
from gimbalviz.model.scene.source import ReadOptions

WITHIN = "/"  # between a source and one group of its columns
_MOST_OFFERED = 5
_MOST_LISTED = 80
_NOT_MEASURED = re.compile(
    r"\b(?:des|desired|target|setpoint|sp|cmd|command|goal|plan|ref|reference|initial|initialpose|offsets?|rates?|err|"
    r"errors?|delta|bias|static|gyro|accel)\b"
)


class Picked(NamedTuple):
    series: Series
    group: str | None  # of its columns
    names: tuple[str, ...]  # of all
    guess: Guess | None = None


def picked(found: list[Series], choices: ReadOptions) -> Picked:
    if len(found) == 1 and not found[0].name:
        return Picked(found[0], choices.source, ())
    found = _uniquely_named(found)
    names = tuple(series.name for series in found)
    if choices.source is not None:
        return _asked_for(found, names, choices.source)
    if len(found) == 1:
        return Picked(found[0], None, names)
    ranks = [(_is_still(each), bool(_NOT_MEASURED.search(" ".join(words(each.name)))), each.rank) for each in found]
    order = sorted(range(len(found)), key=lambda n: (ranks[n], _doubt(found[n]), -len(found[n].places)))
    best = found[order[0]]
    if ranks[order[0]] < ranks[order[1]]:
        return Picked(best, None, names)
    others = {names[n]: replace(choices, source=names[n]) for n in order[1 : 1 + _MOST_OFFERED]}
    text = f"It holds {len(found):,} rotations and none stands out, so {quoted(best.name, 80)} was taken (--source)."
    return Picked(best, None, names, Guess(text, others, replace(choices, source=best.name)))


def _asked_for(found: list[Series], names: tuple[str, ...], wanted: str) -> Picked:
    for spelling in (str, lambda name: name.strip("/ ").lower()):
        if matching := [series for series in found if spelling(series.name) == spelling(wanted)]:
            return Picked(matching[0], None, names)
    if holders := [series for series in found if wanted.startswith(series.name + WITHIN)]:
        holder = max(holders, key=lambda series: len(series.name))
        return Picked(holder, wanted.removeprefix(holder.name + WITHIN), names)
    # The end of a name will do, such as a frame without its topic.
    if len(ending := [each for each in found if re.search(rf"[/:. ]{re.escape(wanted)}$", each.name)]) == 1:
        return Picked(ending[0], None, names)
    if len(found) == 1:
        return Picked(found[0], wanted, names)
    raise no_such_source(wanted, names)


def no_such_source(wanted: str, names: tuple[str, ...]) -> ValueError:
    listing = ", ".join(quoted(name, 120) for name in names[:_MOST_LISTED])
    more = f" and {len(names) - _MOST_LISTED:,} more" if len(names) > _MOST_LISTED else ""
    return ValueError(f"it has no source {quoted(wanted, 80)}. It has {listing}{more}")


def _rotation_columns(series: Series) -> list[int]:
    return named_columns(series.names) if series.focus is None else list(series.columns_of(series.focus))


def _doubt(series: Series) -> int:
    """Named parts leave least to assume, and three bare numbers most."""
    return 0 if series.focus is None else 2 if series.fields[series.focus].size == 3 else 1


def _is_still(series: Series) -> bool:
    if not (columns := _rotation_columns(series)):
        return False
    poses = ([cells[column] for column in columns] for cells in (row.split("\t") for row in series.rows()))
    first = next(poses, None)
    return all(pose == first for pose in poses)


def _uniquely_named(found: list[Series]) -> list[Series]:
    uses, taken, renamed = Counter(series.name for series in found), Counter[str](), []
    for series in found:
        name = series.name
        if not name or uses[name] > 1:
            name = " ".join(dict.fromkeys(f"{name} {_own_name(series)}".split()))
        name = "".join(letter if letter.isprintable() else " " for letter in name[:200])
        taken[name] += 1
        renamed.append(replace(series, name=name if taken[name] == 1 else f"{name} #{taken[name]}"))
    return renamed


def _own_name(series: Series) -> str:
    """What the names of the rotation's columns have in common."""
    if series.focus is not None:
        return series.fields[series.focus].label or "values"
    parts = [re.split(r"[ ._]", series.names[column].partition(" (")[0]) for column in _rotation_columns(series)]
    shared = [word for word in parts[0] if all(word in other for other in parts)] if parts else []
    return " ".join(shared) or ("quaternion" if len(parts) == 4 else "matrix" if len(parts) == 9 else "angles")
