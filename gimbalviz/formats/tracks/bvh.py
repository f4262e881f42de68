"""BVH motion files. Each joint multiplies its channels left to right, in degrees, in an order of its own."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis.events import KINDS, events_of, may_have_events
from gimbalviz.analysis.joints import JointSummary
from gimbalviz.analysis.progress import Progress, sub_progress, unwatched
from gimbalviz.analysis.track import Track, curves_of, steps_of
from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.tracks.findings import Skipped, lines_named, listed
from gimbalviz.model.recording import Preview, Recording
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.rotations.convention import ORDERS, Convention
from gimbalviz.rotations.euler import euler_to_matrix

MOST_BYTES = 500_000_000
_CHANNEL = re.compile(r"([xyz])(position|rotation|scale)", re.IGNORECASE)


class Joint(NamedTuple):
    name: str
    axes: str
    columns: list[int]  # of its rotation channels


@dataclass(frozen=True, eq=False)
class Motion:
    lines: list[str]  # the whole file, with its line ends
    joints: list[Joint]
    places: Indices  # of the frames, among the lines
    ordinals: Indices  # of the frames, skipped ones included
    values: Array
    frame_time: float | None
    notes: list[str]

    def track(self, joint: Joint) -> Track:
        convention, angles = Convention(joint.axes, intrinsic=True), self.values[:, joint.columns]
        matrices, times = (
            euler_to_matrix(angles, convention, degrees=True),
            self.ordinals.astype(float) * (self.frame_time or 1.0),
        )
        return Track(matrices, times, bool(self.frame_time), angles=angles, convention=convention)


def is_bvh(start: list[str]) -> bool:
    return any(line.strip().upper().startswith("HIERARCHY") for line in start[:50])


def read_bvh(
    path: Path, motion: Motion, choices: ReadOptions, preview: Preview, progress: Progress = unwatched
) -> Recording:
    joints = [joint for joint in motion.joints if joint.axes in ORDERS]
    if not joints:
        raise ValueError("none of its joints has three rotation channels")
    names = tuple(joint.name for joint in joints)
    asked = choices.joint or choices.source
    wanted = asked or joints[0].name
    matching = [each for each in joints if each.name == wanted] or [
        each for each in joints if each.name.lower() == wanted.lower()
    ]
    if not matching:
        raise ValueError(f"it has no joint {quoted(wanted)} with three rotation channels. It has {listed(names, 80)}")
    joint = matching[0]
    preview.names, preview.roles = [f"{axis}rotation" for axis in joint.axes], dict(enumerate(joint.axes))
    preview.rows = [[f"{value:g}" for value in row] for row in motion.values[:20, joint.columns]]
    note = f"Read joint {quoted(joint.name, 60)}, whose order is {joint.axes}."
    if not asked and len(joints) > 1:
        note += f" There are {len(joints)} joints (--joint)."
    track = motion.track(joint)
    return Recording(
        path,
        track,
        track.times.round(9),
        "time (s)" if track.in_seconds else "frame",
        [note, *motion.notes],
        joint.name,
        names,
        source=joint.name,
        sources=names,
        skeleton=_summaries(motion, joints, progress),
    )


def _summaries(motion: Motion, joints: list[Joint], progress: Progress) -> tuple[JointSummary, ...]:
    """Most joints are calm, which their angles show without being solved."""
    angles = motion.values[:, [joint.columns for joint in joints]]
    moves = np.diff(angles, axis=0)
    travels = np.abs(wrapped(moves)).sum(axis=(0, 2))
    from_level = np.abs(wrapped(angles[:, :, 1], 180))
    repeated = [joint.axes[0] == joint.axes[2] for joint in joints]
    nearest = np.where(repeated, from_level, 90 - from_level).min(axis=0)
    lively = may_have_events(np.abs(moves).sum(axis=2).max(axis=0, initial=0), nearest) & moves.any(axis=(0, 2))
    summaries, kind_names = [], list(KINDS)
    for n, joint in enumerate(joints):
        convention, events = Convention(joint.axes, intrinsic=True), []
        if lively[n]:
            track = motion.track(joint)
            indices, kinds = events_of(track, curves_of(track, convention), steps_of(track.matrices))
            events = [(index, kind_names[kind]) for index, kind in zip(indices.tolist(), kinds.tolist(), strict=True)]
            progress(n / len(joints))
        summaries.append(JointSummary(joint.name, convention, float(nearest[n]), float(travels[n]), tuple(events)))
    return tuple(summaries)


def parsed(text: str, progress: Progress = unwatched) -> Motion:
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text)
    start = next((n for n, line in enumerate(lines) if line.strip().upper() == "MOTION"), None)
    if start is None:
        raise ValueError("it has a HIERARCHY but no MOTION section")
    joints, width = _joints(lines[:start])
    header: dict[str, float] = {}
    skipped, frames, places, ordinals, seen = Skipped(), [], [], [], 0
    for place in range(start + 1, len(lines)):
        line = lines[place].replace(",", ".").strip(" \t\r\n\x1a")
        if not line or line.startswith(("#", "//")):
            continue
        if not seen and (setting := re.fullmatch(r"(frames|frame\s*time)\s*:?\s*(\S*)", line, re.IGNORECASE)):
            header["count" if setting[1].lower() == "frames" else "time"] = float(_numbers(setting[2]).sum())
            continue
        if len(frame := _numbers(line)) >= max(width, 1):
            frames.append(frame)
            places.append(place)
            ordinals.append(seen)
        else:
            skipped.add(f"it is not {width} numbers", place + 1)
        seen += 1
        if seen % 500 == 0:
            progress(place / len(lines))
    if not frames:
        raise ValueError(f"it has no frame with the {width} numbers that its channels call for")
    lengths, notes = np.array(list(map(len, frames))), []
    usual = Counter(lengths.tolist()).most_common(1)[0][0]
    # Where only some frames have more, the surplus may stand anywhere in them.
    kept = (lengths == width) | (lengths == usual)
    skipped.add(f"it has surplus values, more than the {width} channels", *(np.array(places)[~kept] + 1).tolist())
    if usual > width:
        where = lines_named((np.array(places)[lengths == usual] + 1).tolist())
        notes.append(
            f"Frames have {usual} values for {width} channels. The surplus at the end was ignored, at {where}."
        )
    notes += skipped.notes()
    if header.get("count") != seen:
        notes.append(f"It declares {header.get('count', 0):.0f} frames, and holds {seen}.")
    frame_time = header["time"] if header.get("time", 0) > 0 else None
    if frame_time is None:
        notes.append("It has no usable Frame Time, so the frame number is used.")
    values = np.array([frame[:width] for frame in frames])[kept]
    return Motion(lines, joints, np.array(places)[kept], np.array(ordinals)[kept], values, frame_time, notes)


def repaired(data: bytes, encoding: str, progress: Progress = unwatched) -> tuple[bytes, int]:
    """The file with continuous angles in every joint, and how many values changed. All else stays byte for byte."""
    if encoding in ("utf-16", "utf-32"):  # Named with its byte order, a codec keeps the mark as it is.
        encoding += "-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be"
    errors = "surrogatepass" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"
    motion = parsed(data.decode(encoding, errors), sub_progress(progress, 0, 0.4))
    values = motion.values.copy()
    for joint in motion.joints:
        if joint.axes in ORDERS:
            values[:, joint.columns] = curves_of(motion.track(joint), Convention(joint.axes, intrinsic=True)).continuous
        else:  # With fewer rings there is no other solution, only wraps.
            values[:, joint.columns] = np.unwrap(values[:, joint.columns], period=360, axis=0)
    changed, lines = np.abs(values - motion.values) > 5e-7, list(motion.lines)
    for frame in np.flatnonzero(changed.any(axis=1)):
        pieces = re.split(r"(\S+)", lines[motion.places[frame]])
        comma = "," in lines[motion.places[frame]]
        for column in np.flatnonzero(changed[frame]):
            pieces[2 * column + 1] = _written(values[frame, column], pieces[2 * column + 1], comma)
        lines[motion.places[frame]] = "".join(pieces)
        progress(0.5 + 0.5 * frame / len(values))
    return "".join(lines).encode(encoding, errors), int(changed.sum())


def _written(value: float, old: str, comma: bool) -> str:
    """With the old value's decimals, or more where those would move the pose."""
    decimals = len(re.sub(r"^[^.,]*[.,]?|[eE].*", "", old))
    while decimals < 9 and abs(round(value, decimals) - value) > 1e-8:
        decimals += 1
    return f"{value:z.{decimals}f}".replace(".", "," if comma else ".")


def _numbers(line: str) -> Array:
    """Empty unless all are numbers of a sensible size."""
    try:
        numbers = np.array(list(map(float, line.replace("−", "-").split())))
    except ValueError:
        return np.empty(0)
    return numbers if (np.abs(numbers) <= LARGEST_ANGLE).all() and "_" not in line else np.empty(0)


def _joints(lines: list[str]) -> tuple[list[Joint], int]:
    joints: list[Joint] = []
    name, width, uses = "", 0, Counter[str]()
    for number, line in enumerate(lines, 1):
        if line.lstrip().startswith(("#", "//")):
            continue
        if opening := re.search(r"(?:^|[\s{}])(?:ROOT|JOINT)\s+([^{\r\n]*)", line, re.IGNORECASE):
            name = opening[1].strip()
        if listing := re.search(r"(?:^|[\s{])CHANNELS\s+(\d{1,3})\b(.*)", line, re.IGNORECASE):
            channels = [(axis.upper(), kind.lower()) for axis, kind in _CHANNEL.findall(listing[2])]
            if len(channels) != int(listing[1]):
                raise ValueError(f"line {number} declares {listing[1]} channels, and names {len(channels)}")
            turning = [n for n, (_, kind) in enumerate(channels) if kind == "rotation"]
            unique = name
            while uses[unique]:
                uses[name] += 1
                unique = f"{name} #{uses[name]}"
            uses[unique] += 1
            joints.append(Joint(unique, "".join(channels[n][0] for n in turning), [width + n for n in turning]))
            width += len(channels)
    return joints, width
