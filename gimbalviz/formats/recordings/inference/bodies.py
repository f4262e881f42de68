"""Parts the rows of a table in which a column says whose each row is."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from gimbalviz.formats.recordings.inference.sources import Picker, SourceCandidate, never_changes
from gimbalviz.formats.recordings.names import Group, is_secondary, rank_by_name
from gimbalviz.formats.recordings.series import Rows, Sample, Timing
from gimbalviz.formats.recordings.spelling import phrase_of
from gimbalviz.rotations.arrays import Array, Indices

_BODY = re.compile(
    r"(?:.* )?(?:sensor|imu|device|body|object|tracker|marker|joint|bone|segment|link|node|face|robot|vehicle|drone|"
    r"camera|cam|mpu|dev|channel|ch|hand|side|serial|src|addr|tag|subject|person|instance|core|topic|child frame)"
    r"(?: ?(?:id|name|index|idx|number|num|no|nr|address))?"
)
_MAYBE_BODY = re.compile(r"(?:.* )?(?:id|name|type|kind|source|frame|label|title|trial|run|track|address|mac)|c|i")
_IDENTIFIER = re.compile(r"(?:.* )?(?:frame id|frame|address|mac|type|label)|id|name|source|title")
_ADDRESS = re.compile(r"(?:.* )?(?:id|address|mac)|name|source")
_MOST_BODIES, _MOST_IN_TURNS = 1000, 12
_MOST_COLUMNS_TRIED = 100


def body_columns(sample: Sample, columns: Group, timing: Timing) -> Group:
    """Those that together say whose each row is, such as a device and its hand."""
    taken = set(timing.columns)
    if (first := _body_column(sample, columns, timing.column, taken)) is None:
        return ()
    found = [first]
    for column in range(sample.columns):
        is_named = _BODY.fullmatch(name := _spelled(sample, column)) or _IDENTIFIER.fullmatch(name)
        if is_named and column not in (*found, *columns, *taken):
            before, after = (set(zip(*map(sample.cells, each), strict=True)) for each in (found, [*found, column]))
            found += [column] if len(before) < len(after) <= min(len(sample.rows) / 2, _MOST_IN_TURNS) else []
    return tuple(sorted(found)) if len(found) > 1 else (first,)


def _body_column(sample: Sample, columns: Group, time: int | None, taken: set[int]) -> int | None:
    """One that is seen to part the first rows, or else one whose name suggests that it may part later ones."""
    free = [n for n in range(sample.columns) if n not in taken and n not in columns]
    hinted = [n for pattern in (_BODY, _MAYBE_BODY) for n in free if pattern.fullmatch(_spelled(sample, n))]
    whole = np.flatnonzero(np.isfinite(sample.values[:, list(columns)]).all(axis=1))
    values = sample.values[whole][:, list(columns)]
    stamps = None if time is None else sample.values[whole, time]
    possible: list[int] = []
    for column in dict.fromkeys(hinted + free[:_MOST_COLUMNS_TRIED]):
        cells = np.array(sample.cells(column), dtype=object)[whole]
        if (np.modf(sample.values[whole, column])[0] ** 2 > 0).any():  # A measurement names no body.
            continue
        names, bodies = np.unique(cells, return_inverse=True)
        in_turns = _take_turns(bodies, len(names))
        if (in_turns or column in hinted) and _are_apart(bodies, values, stamps):
            return column
        if in_turns and column in hinted:
            possible.insert(0, column)
        if column in hinted and len(names) <= max(len(cells) / 2, 1):
            possible.append(column)
    return next(iter(possible or [n for n in hinted if _BODY.fullmatch(_spelled(sample, n))]), None)


def chosen_body(
    rows: Rows, names: list[str], sample: Sample, columns: Group, timed: bool, picker: Picker
) -> int | None:
    """The body to read, as a place in `names`. It is None where the rows are not those of several bodies."""
    present, firsts = np.unique(rows.bodies, return_index=True)
    present = present[firsts.argsort()]
    name, count = _spelled(sample, columns[0]), len(present)
    by_name = (_BODY.fullmatch(name) or columns[1:]) and count <= min(max(len(rows.keys) / 2, 1), _MOST_BODIES)
    # Bodies that move together are not seen to be apart, but a few identifiers that take turns say enough.
    in_turns = _IDENTIFIER.fullmatch(name) and _take_turns(rows.bodies, count) and count <= _MOST_IN_TURNS
    may_count = len(rows.keys) <= 2 and names[present[0]].isdigit()
    # In a stream, a second sender may join the only one so far.
    is_alone = count == 1 and not may_count and _ADDRESS.fullmatch(name)
    if not (by_name or in_turns or is_alone or _are_apart(rows.bodies, rows.values, rows.stamps if timed else None)):
        return None
    shown = [names[body] or "(empty)" for body in present]
    labels = sample.name(columns[0]), sample.name(columns[0]).rpartition(".")[2]
    if sample.fields and labels[0] != "value":  # In a log no heading stands over a number to say what it counts.
        shown = [f"{labels[1]} {name}" if name.isdigit() else name for name in shown]
    candidates = [
        SourceCandidate(
            name,
            rank_by_name(name),
            aliases=[name.rpartition(" ")[2], *(f"{label} {name}" for label in labels)],
            is_secondary=is_secondary(name),
        )
        for name in shown
    ]
    taken = picker.pick(candidates, lambda n: never_changes(rows.values[rows.bodies == present[n]]))
    return int(present[taken])


def _take_turns(bodies: Indices, count: int) -> bool:
    return bool(np.count_nonzero(np.diff(bodies)) > max(2 * count, len(bodies) / 5))


def _spelled(sample: Sample, column: int) -> str:
    return phrase_of(sample.name(column))


def _are_apart(bodies: Indices, values: Array, stamps: np.ndarray[Any, Any] | None) -> bool:
    """Whether the time stands still, or the rotation leaps, where the body changes, and not within one body."""
    if not 2 <= len(np.unique(bodies)) <= min(len(bodies) / 2, _MOST_BODIES):
        return False
    changes = np.flatnonzero(np.diff(bodies))
    order = bodies.argsort(kind="stable")
    same = np.flatnonzero(np.diff(bodies[order]) == 0)[:10_000]
    earlier, later = order[same], order[same + 1]
    if stamps is not None:
        stands = (stamps[changes + 1] <= stamps[changes]).mean() > 0.4
        if stands and (stamps[later] > stamps[earlier]).mean() > 0.9:
            return True
    # A quaternion's sign is no leap.
    across = np.minimum(*(np.abs(values[changes + 1] + sign * values[changes]).sum(axis=1) for sign in (1, -1)))
    within = np.abs(values[later] - values[earlier]).sum(axis=1)
    factor = 2 if len(changes) > len(bodies) / 5 else 10
    return bool(np.median(across) > factor * np.percentile(within, 75))
