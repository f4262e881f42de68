"""Finds the lists of poses in one whole document, such as a JSON file."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from gimbalviz.formats.recordings.dates import is_day, is_moment
from gimbalviz.formats.recordings.names import names_a_sender, time_column
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.readers.arrays import as_tables, series_of_arrays
from gimbalviz.formats.recordings.readers.records import Records, member_name
from gimbalviz.formats.recordings.series import Series
from gimbalviz.formats.recordings.spelling import natural_order, words
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note

_RATE = re.compile(r"fps|(?:mocap)?framerate|sampl(?:e|ing)rate(?:hz)?")
_DEEPEST = 12
_MOST_TRACKS = 256


def series_in(document: object, opened: Opened) -> list[Series]:
    """A document with no list of poses may still be a single one."""
    found = _within(document, "", opened, 0)
    return found or _of_records([document], "", replace(opened, is_second_try=False))


def _within(node: object, path: str, opened: Opened, depth: int) -> list[Series]:
    if depth > _DEEPEST:
        return []
    if isinstance(node, list):
        records = [each for each in node if isinstance(each, dict)]
        if not records:
            return _of_arrays(_arrays({path: node}), opened)
        inside = _within(node[0], path, opened, depth + 1) if len(node) == 1 else []
        inside = [each for each in inside if each.table.count > 1]
        # One member of such a list can be asked for by its key, as shots.img_0001.rotation.
        if inside and not any((opened.options.source or "").startswith(f"{each.name}.") for each in inside):
            return inside
        if not _are_tracks(records):
            return _of_records(node, path, opened)
        children = {member_name(each, path, place): each for place, each in enumerate(records)}
        if len(children) < len(records):
            children = {f"{path}[{place}]": each for place, each in enumerate(records)}
        return [found for name, each in children.items() for found in _within(each, name, opened, depth + 1)]
    if not isinstance(node, dict):
        return []
    if isinstance(names := node.get("columns"), list) and isinstance(rows := node.get("data"), list):
        records = [dict(zip(map(str, names), row, strict=False)) for row in rows if isinstance(row, list)]
        return _of_records(records, path, opened)
    if numbered := _numbered_in(node):
        beside = _within({key: node[key] for key in node if key not in numbered}, path, opened, depth + 1)
        found = _of_numbered(numbered, path, opened) + [each for each in beside if each.table.count > 1]
        return [_with_settings(each, node) for each in found]
    arrays = _arrays({key: _as_column(child) for key, child in node.items()})
    found = [replace(each, name=_joined(path, each.name)) for each in _of_arrays(arrays, opened)]
    for key, child in node.items():
        if key not in arrays:
            found += _within(child, _joined(path, key), opened, depth + 1)
    found = [_with_settings(each, node) for each in found]
    # One matrix beside the lists is a calibration, and not what was recorded.
    return [each for each in found if each.table.count > 1] or found


def _of_arrays(arrays: dict[str, np.ndarray[Any, Any]], opened: Opened) -> list[Series]:
    return series_of_arrays(arrays) or (as_tables(arrays, opened.options) if opened.keeps_all else [])


def _with_settings(series: Series, node: dict[str, Any]) -> Series:
    """What stands beside a list speaks of all of it."""
    settings = dict(node)
    for key in ("meta", "metadata", "header", "info"):
        settings |= inner if isinstance(inner := node.get(key), dict) else {}
    texts = [(key, value) for key, value in settings.items() if isinstance(value, str) and len(value) < 20]
    rates = [
        value for key, value in settings.items() if _RATE.fullmatch("".join(words(key))) and type(value) in (int, float)
    ]
    rate = series.facts.rate or (rates[0] if rates and 0 < rates[0] < 1e9 else None)
    return replace(series, facts=replace(series.facts, settings=(*series.facts.settings, *texts), rate=rate))


def _as_column(node: object) -> object:
    """pandas writes a column as an object whose keys are the rows' numbers."""
    if isinstance(node, dict) and all(
        key.isdigit() and not isinstance(each, dict | list) for key, each in node.items()
    ):
        return [node[key] for key in sorted(node, key=natural_order)]
    return node


def _joined(path: str, name: str) -> str:
    return f"{path}.{name}".strip(".")


def _are_tracks(records: list[dict[str, Any]]) -> bool:
    """As opposed to moments, which may also hold lists, of bodies."""
    first = records[0]
    single = [key for key, value in first.items() if not isinstance(value, list)]
    if len(records) > _MOST_TRACKS or time_column(single) is not None or any("frame" in words(key) for key in single):
        return False
    lists = [value for value in first.values() if isinstance(value, list) and len(value) > len(records)]
    return any(isinstance(each[0], dict) or len(each) > (4 if isinstance(each[0], list) else 16) for each in lists)


def _numbered_in(node: dict[str, Any]) -> dict[str, Any]:
    """The poses under keys such as “12”, “0.5” or “frame_0012”. A few other keys may stand among many of those."""
    stems = {key: key.translate(dict.fromkeys(b"0123456789.-")) for key in node}
    stem, count = next(iter(Counter(stems.values()).most_common(1)), ("", 0))
    are_bodies = names_a_sender(stem) and "cam" not in stem.lower()  # Numbered cameras are mostly one that moved.
    if count < 3 or count < 0.8 * len(node) or are_bodies:
        return {}
    numbered = {key: node[key] for key in node if stems[key] == stem}
    first = next(iter(numbered.values()))
    if isinstance(first, dict):
        return {} if _are_tracks([first]) else numbered
    is_short = isinstance(first, list) and first and len(first) <= (4 if isinstance(first[0], list | dict) else 16)
    return numbered if is_short else {}


def _of_numbered(node: dict[str, Any], path: str, opened: Opened) -> list[Series]:
    """An object's members have no order of their own, and many writers sort or shuffle them."""
    keys, first = list(node), next(iter(node.values()))
    stamps: dict[str, float | str] = {}
    if all(re.fullmatch(r"-?\d+(?:\.\d+)?", key) for key in keys):
        stamps = {key: float(key) for key in keys}
    elif is_moment(keys[0]):
        stamps = {key: key for key in keys}
    has_a_clock = (
        is_day(keys[0]) or is_moment(keys[0]) or (isinstance(first, dict) and time_column(list(first)) is not None)
    )
    if not has_a_clock or keys == sorted(keys):
        keys.sort(key=float if isinstance(stamps.get(keys[0]), float) else natural_order)
    notes = (Note(NoteKind.IN_ORDER_OF_NAMES, {"things": "items"}),) if keys != list(node) else ()
    records = [_stamped(node[key], stamps[key]) if stamps else node[key] for key in keys]
    return [replace(each, notes=(*notes, *each.notes)) for each in _of_records(records, path, opened)]


def _stamped(record: object, stamp: float | str) -> dict[str, Any]:
    return {"": stamp} | (record if isinstance(record, dict) else {"pose": record})


def _of_records(records: list[Any], path: str, opened: Opened) -> list[Series]:
    gathered = Records("item", any_keys=opened.keeps_all)
    for place, record in enumerate(records):
        gathered.add(place + 1, record)
        if place % 4096 == 0:
            opened.progress(0.5 * place / len(records))
    found = gathered.series()
    return [replace(each, name=(each.name or path) if len(found) > 1 else path) for each in found]


def _arrays(node: dict[str, Any]) -> dict[str, np.ndarray[Any, Any]]:
    arrays = {}
    for key, value in node.items():
        if isinstance(value, list) and value and not isinstance(value[0], dict):
            blank = next((np.full(np.shape(each), np.nan) for each in value[:1] if _is_even(each)), np.nan)
            try:
                array = np.array([blank if each is None else each for each in value])
                arrays[key] = array.astype(float) if array.dtype == object else array
            except (ValueError, TypeError, OverflowError):
                continue
    return arrays


def _is_even(value: Any) -> bool:
    try:
        np.shape(value)
    except ValueError:
        return False
    return True
