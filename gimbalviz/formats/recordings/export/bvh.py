"""Writes a BVH file again with continuous angles, in the joints' own orders or in others. Its poses stay."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from gimbalviz.analysis.events import KINDS, NEAR_LOCK
from gimbalviz.analysis.joints import summary_of
from gimbalviz.analysis.progress import Progress, sub_progress, unwatched
from gimbalviz.analysis.track import Track, curves_of, ranked_orders
from gimbalviz.formats.decoding import encoding_of
from gimbalviz.formats.files import reading, replacing
from gimbalviz.formats.recordings.opened import START_BYTES
from gimbalviz.formats.recordings.readers.bvh import CHANNEL, BvhFile, BvhJoint, parsed, whole_bvh
from gimbalviz.formats.recordings.tables.columns import numbers_of
from gimbalviz.model.notes.note import Places
from gimbalviz.model.notes.quoting import listed
from gimbalviz.model.recording import Recording
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.rotations.arrays import Array, Flags
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import ORDERS, Convention
from gimbalviz.rotations.euler import euler_to_matrix, lock_distance

Order: TypeAlias = Convention | Literal["safest"] | None  # None keeps each joint's own.
_MORE_DECIMALS = 2  # for angles in another order, so that rounding them moves no pose by the file's last digit
_WORTH_CHANGING = 1.0  # degrees farther from lock


class Repair(NamedTuple):
    values: int  # how many changed
    orders: dict[str, tuple[str, str]]  # by joint, the old and the new
    events: dict[str, Counter[str]]  # that remain, by joint
    newly_near_lock: list[str]  # the joints that their new order has brought there
    damaged: list[int]  # the lines of the frames that are not whole

    def in_words(self, briefly: bool = False) -> list[str]:
        by_change: dict[tuple[str, str], list[str]] = {}
        for name, change in self.orders.items():
            by_change.setdefault(change, []).append(name)
        said = [f"{old} became {new} in {listed(names, 6)}." for (old, new), names in by_change.items()]
        if briefly and len(said) > 1:
            said = [f"{len(self.orders):,} joints have a new order."]
        if names := self.newly_near_lock:
            said.append(f"The new order comes within {NEAR_LOCK:g}° of lock in {listed(names, 6)}. The old did not.")
        if self.damaged:
            done = ", and only the joints that can be read there were reordered" if self.orders else ""
            said.append(f"The frame is still not whole at {Places(self.damaged)}{done}.")
        for kind, (title, _) in KINDS.items():
            if names := [name for name, counts in self.events.items() if counts[kind]]:
                count = sum(self.events[name][kind] for name in names)
                said.append(f"{count:,} × {title} {'remains' if count == 1 else 'remain'}, in {listed(names, 6)}.")
        return said if any(self.events.values()) else [*said, "No events remain."]


def can_repair(recording: Recording) -> bool:
    """Whether it is a BVH file whose poses have not been turned."""
    return recording.is_a_bvh and recording.track.angles is not None


def write_bvh(recording: Recording, path: Path, order: Order = None, progress: Progress = unwatched) -> Repair:
    """All but the angles that change, and their channels' names, stays byte for byte."""
    if not can_repair(recording):
        raise ValueError("only a BVH file can be written as BVH. Write a .csv instead")
    with reading(recording.path) as source:
        data = whole_bvh(source)
    encoding = encoding_of(data[:START_BYTES])
    if encoding in ("utf-16", "utf-32"):  # Named with its byte order, a codec keeps the mark as it is.
        encoding += "-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be"
    errors = "surrogatepass" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"
    motion = parsed(data.decode(encoding, errors), sub_progress(progress, 0, 0.3))
    lines, repair = _repaired(motion, _channel_order(order), sub_progress(progress, 0.3, 1))
    with replacing(path) as file:
        file.write("".join(lines).encode(encoding, errors))
    return repair


def _channel_order(order: Order) -> str | None:
    """A joint's channels multiply left to right, whatever order a convention types them in."""
    if not isinstance(order, Convention):
        return order
    if (chain := chain_of(order)).repeated:
        raise ValueError(f"a BVH joint turns once about each axis, and {order} does not. Choose an order such as ZXY")
    return "".join("XYZ"[axis] for axis in chain.axes)


def _safest(track: Track, own: str) -> str:
    distances = {order.axes: least for order, least in ranked_orders(track.matrices, True) if len(set(order.axes)) == 3}
    best = next(iter(distances))
    is_still = not np.ptp(track.matrices, axis=0).any()
    return own if is_still or distances.get(own, -np.inf) + _WORTH_CHANGING > distances[best] else best


def _repaired(motion: BvhFile, order: str | None, progress: Progress) -> tuple[list[str], Repair]:
    lines, orders, events, nearer = list(motion.lines), {}, {}, []
    count, width = motion.values.shape
    # A frame that is not whole stays in the file, so whatever is readable in it must follow the new orders too.
    old = np.vstack([motion.values, *(_values_in(lines[place], width) for place in motion.skipped)])
    new, is_reordered = old.copy(), np.zeros(width, bool)
    values, damaged = new[:count], new[count:]
    for place, joint in enumerate(motion.joints):
        if joint.axes not in ORDERS:  # With fewer rings there is no other solution, only wraps.
            values[:, joint.columns] = np.unwrap(values[:, joint.columns], period=360, axis=0)
            continue
        track = motion.track(joint)
        axes = _safest(track, joint.axes) if order == "safest" else order or joint.axes
        convention = Convention(axes, intrinsic=True)
        values[:, joint.columns] = angles = curves_of(track, convention).continuous
        written = Track(track.matrices, track.times, angles=angles, convention=convention)
        summary = summary_of(joint.name, written, convention)
        events[joint.name] = Counter(kind for _, kind in summary.events)
        if axes != joint.axes:
            before = sum(len(each.axes) for each in motion.joints[:place] if each.line == joint.line)
            lines[joint.line] = _with_channels(lines[joint.line], before, axes)
            orders[joint.name], is_reordered[joint.columns] = (joint.axes, axes), True
            _reorder_where_readable(damaged, joint, convention)
            if summary.min_lock_distance < NEAR_LOCK <= lock_distance(track.matrices, joint.axes, degrees=True).min():
                nearer.append(joint.name)
        progress(0.4 * place / len(motion.joints))
    places = [*motion.places.tolist(), *motion.skipped]
    changed = _write_values(places, old, new, is_reordered, lines, sub_progress(progress, 0.4, 1))
    return lines, Repair(changed, orders, events, nearer, [place + 1 for place in motion.skipped])


def _values_in(line: str, width: int) -> Array:
    """Counted from the start of the line, and NaN where there is no number."""
    values = numbers_of([*line.replace(",", ".").split(), *[""] * width][:width])
    return np.where(np.abs(values) <= LARGEST_ANGLE, values, np.nan)


def _reorder_where_readable(frames: Array, joint: BvhJoint, convention: Convention) -> None:
    cells = np.ix_(np.isfinite(frames[:, joint.columns]).all(axis=1), np.array(joint.columns))
    poses = euler_to_matrix(frames[cells], joint.axes, degrees=True)
    frames[cells] = curves_of(Track(poses, np.empty(0)), convention).raw


def _with_channels(line: str, before: int, axes: str) -> str:
    """`before` rotation channels on the line are other joints'."""
    turning = [match for match in CHANNEL.finditer(line) if match[2].lower() == "rotation"][before : before + 3]
    for match, axis in zip(turning, axes, strict=True):
        line = line[: match.start()] + (axis if match[1].isupper() else axis.lower()) + line[match.start() + 1 :]
    return line


def _write_values(
    places: list[int], before: Array, values: Array, is_reordered: Flags, lines: list[str], progress: Progress
) -> int:
    """Puts those that have changed into the frames' lines, which `places` gives, and counts them."""
    changed = np.abs(values - before) > 5e-7
    some = " ".join(lines[place] for place in places[:20])
    decimals = min(max(map(len, re.findall(r"[.,](\d+)", some)), default=0) + _MORE_DECIMALS, 12)
    for frame in np.flatnonzero(changed.any(axis=1)):
        pieces = re.split(r"(\S+)", lines[places[frame]])
        mark = "," if "," in lines[places[frame]] else "."
        for column in np.flatnonzero(changed[frame]):
            value, old = values[frame, column], pieces[2 * column + 1]
            digits = max(decimals, 4) if is_reordered[column] else _decimals_for(value, old)
            pieces[2 * column + 1] = f"{value:z.{digits}f}".replace(".", mark)
        lines[places[frame]] = "".join(pieces)
        progress(frame / len(values))
    return int(changed.sum())


def _decimals_for(value: float, old: str) -> int:
    """The old value's, or more where those would move the pose."""
    decimals = len(re.sub(r"^[^.,]*[.,]?|[eE].*", "", old))
    while decimals < 9 and abs(round(value, decimals) - value) > 1e-8:
        decimals += 1
    return decimals
