"""BVH motion files. Each joint multiplies its channels left to right, in degrees, in an order of its own."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from typing import BinaryIO, NamedTuple

import numpy as np

from gimbalviz.analysis import rig as rigs
from gimbalviz.analysis.events import may_have_events
from gimbalviz.analysis.joints import JointSummary, summary_of
from gimbalviz.analysis.progress import Progress, sub_progress, unwatched
from gimbalviz.analysis.rig import Rig
from gimbalviz.analysis.track import Track
from gimbalviz.formats.recordings.fields import Field
from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.packed import GZIP_MARK, gunzipped
from gimbalviz.formats.recordings.series import Facts, Series, UniqueNames
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note, Places
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.convention import ORDERS, Convention
from gimbalviz.rotations.euler import euler_to_matrix
from gimbalviz.tools.record import Y_UP

MOST_BYTES = 500_000_000
CHANNEL = re.compile(r"([xyz])(position|rotation|scale)", re.IGNORECASE)
_PART = re.compile(
    r"(?P<brace>[{}])|(?<![^\s{}])(?:(?:ROOT|JOINT)\s+(?P<name>[^{\r\n]*)|(?P<end>End\s+Site)"
    r"|OFFSET(?P<offset>(?:\s++[-+−\d.,e]++){3})|CHANNELS\s+(?P<count>\d{1,3})\b(?P<channels>(?:[\s,]++[xyz]\w++)*+))",
    re.IGNORECASE,
)


class BvhJoint(NamedTuple):
    name: str
    axes: str
    columns: list[int]  # of its rotation channels
    parent: int
    offset: list[float]
    moves: dict[int, int]  # the columns of its position channels, by axis
    line: int = -1  # that lists its channels, from 0


@dataclass(frozen=True, eq=False)
class BvhFile:
    lines: list[str]  # the whole file, with its line ends
    joints: list[BvhJoint]
    places: Indices  # of the frames, among the lines
    ordinals: Indices  # of the frames, skipped ones included
    values: Array
    frame_time: float | None
    notes: tuple[Note, ...]
    skipped: list[int]  # the places of the frames that are not whole

    def track(self, joint: BvhJoint) -> Track:
        convention, angles = Convention(joint.axes, intrinsic=True), self.values[:, joint.columns]
        matrices, times = (
            euler_to_matrix(angles, convention, degrees=True),
            self.ordinals.astype(float) * (self.frame_time or 1.0),
        )
        return Track(matrices, times, bool(self.frame_time), angles=angles, convention=convention)

    def local_at(self, time: float) -> tuple[Array, Array, Array]:
        """Each joint's rotation, offset and scale in the frame at that time."""
        place = self.ordinals.searchsorted(self.ordinals[0] + time / (self.frame_time or 1.0) - 0.5)
        frame = self.values[min(int(place), len(self.values) - 1)]
        rotations, offsets = (
            np.tile(np.eye(3), (len(self.joints), 1, 1)),
            np.array([each.offset for each in self.joints]),
        )
        for step in range(3):
            turning = [n for n, joint in enumerate(self.joints) if len(joint.axes) > step]
            axes = np.eye(3)[["XYZ".index(self.joints[n].axes[step]) for n in turning]]
            if turning:
                rotations[turning] @= axis_angle_to_matrix(
                    axes, frame[[self.joints[n].columns[step] for n in turning]], degrees=True
                )
        for offset, joint in zip(offsets, self.joints, strict=True):
            offset[list(joint.moves)] = frame[list(joint.moves.values())]
        return rotations, offsets, np.ones_like(offsets)


def is_bvh(opened: Opened) -> bool:
    return any(line.strip().upper().startswith("HIERARCHY") for line in opened.start[:50])


def read_bvh(opened: Opened) -> list[Series]:
    options = opened.options
    if options.kind not in (None, "euler") or options.columns or options.units:
        raise ValueError("a BVH file says what its columns are. Choose a joint instead")
    motion = parsed(whole_bvh(opened.file).decode(opened.encoding, "replace"), sub_progress(opened.progress, 0, 0.4))
    nodes = [n for n, joint in enumerate(motion.joints) if joint.axes in ORDERS]
    if not nodes:
        raise ValueError("none of its joints has three rotation channels")
    rig = Rig(
        [each.parent for each in motion.joints],
        [each.name * (each.axes in ORDERS) for each in motion.joints],
        motion.local_at,
    )
    others = [each.name for each in motion.joints if each.axes and each.axes not in ORDERS]
    left_out = [Note(NoteKind.BVH_JOINTS_LEFT_OUT, {"names": others})] if others else []
    lines, notes = motion.places + 1, (*motion.notes, *left_out)
    clock = "time (s)" if motion.frame_time else "frame"
    times = (motion.ordinals * (motion.frame_time or 1.0)).round(9)
    found: list[Series] = []
    summaries = _summaries(motion, [motion.joints[n] for n in nodes], sub_progress(opened.progress, 0.4, 0.5))
    for node, summary in zip(nodes, summaries, strict=True):
        name, axes, columns = motion.joints[node][:3]
        fields = tuple(map(Field, (clock, *(f"{axis}rotation" for axis in axes))))
        table = ArrayTable(fields, [times, *(motion.values[:, n] for n in columns)], "line", lines)
        facts = Facts("degrees", summary.convention, counted=not motion.frame_time, one_body=True, world=Y_UP)
        found.append(Series(name, table, facts, len(found), notes, (), rigs.Joint(rig, node), summary))
    return found


def whole_bvh(file: BinaryIO) -> bytes:
    file.seek(0)
    if file.read(2) == GZIP_MARK:
        return b"".join(gunzipped(file, MOST_BYTES))
    if file.seek(0, 2) > MOST_BYTES:
        raise ValueError(f"it is over {MOST_BYTES // 10**6} MB, the most that can be read of a BVH file")
    file.seek(0)
    return file.read()


def _summaries(motion: BvhFile, joints: list[BvhJoint], progress: Progress) -> tuple[JointSummary, ...]:
    """Most joints are calm, which their angles show without being solved."""
    angles = motion.values[:, [joint.columns for joint in joints]]
    moves = np.diff(angles, axis=0)
    travels = np.abs(wrapped(moves)).sum(axis=(0, 2))
    from_level = np.abs(wrapped(angles[:, :, 1], 180))
    repeated = [joint.axes[0] == joint.axes[2] for joint in joints]
    nearest = np.where(repeated, from_level, 90 - from_level).min(axis=0)
    lively = may_have_events(np.abs(moves).sum(axis=2).max(axis=0, initial=0), nearest) & moves.any(axis=(0, 2))
    summaries = []
    for n, joint in enumerate(joints):
        convention = Convention(joint.axes, intrinsic=True)
        events = summary_of(joint.name, motion.track(joint), convention).events if lively[n] else ()
        summaries.append(JointSummary(joint.name, convention, float(nearest[n]), float(travels[n]), events))
        progress(n / len(joints))
    return tuple(summaries)


def parsed(text: str, progress: Progress = unwatched) -> BvhFile:
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text)
    start = next((n for n, line in enumerate(lines) if line.strip().upper() == "MOTION"), None)
    if start is None:
        raise ValueError("it has a HIERARCHY but no MOTION section")
    joints, width = _joints(lines[:start])
    header: dict[str, float] = {}
    short, frames, places, ordinals, seen = [], [], [], [], 0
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
            short.append(place + 1)
        seen += 1
        if seen % 500 == 0:
            progress(place / len(lines))
    if not frames:
        raise ValueError(f"it has no frame with the {width} numbers that its channels call for")
    lengths, numbers = np.array(list(map(len, frames))), np.array(places) + 1
    usual = Counter(lengths.tolist()).most_common(1)[0][0]
    # Where only some frames have more, the surplus may stand anywhere in them.
    kept = (lengths == width) | (lengths == usual)
    odd = {
        NoteKind.BVH_SURPLUS: numbers[kept & (lengths > width)].tolist(),
        NoteKind.BVH_SHORT_FRAME: short,
        NoteKind.BVH_LONG_FRAME: numbers[~kept].tolist(),
    }
    notes = [Note(kind, {"usual": usual, "width": width}, Places(rows)) for kind, rows in odd.items() if rows]
    if header.get("count") != seen:
        notes.append(Note(NoteKind.BVH_FRAME_COUNT, {"declared": header.get("count", 0), "held": seen}))
    frame_time = header["time"] if header.get("time", 0) > 0 else None
    if frame_time is None:
        notes.append(Note(NoteKind.BVH_NO_FRAME_TIME))
    values = np.array([frame[:width] for frame in frames])[kept]
    skipped = sorted(number - 1 for number in (*short, *numbers[~kept].tolist()))
    return BvhFile(
        lines, joints, numbers[kept] - 1, np.array(ordinals)[kept], values, frame_time, tuple(notes), skipped
    )


def _numbers(line: str) -> Array:
    """Empty unless all are numbers of a sensible size."""
    try:
        numbers = np.array(list(map(float, line.replace("−", "-").split())))
    except ValueError:
        return np.empty(0)
    return numbers if (np.abs(numbers) <= LARGEST_ANGLE).all() and "_" not in line else np.empty(0)


def _joints(lines: list[str]) -> tuple[list[BvhJoint], int]:
    """End sites are among them, with no name and no channels."""
    joints: list[BvhJoint] = []
    open_ones: list[int] = []
    width, unique = 0, UniqueNames()
    for number, line in enumerate(lines):
        for part in () if line.lstrip().startswith(("#", "//")) else _PART.finditer(line):
            if part["name"] is not None or part["end"]:
                joints.append(
                    BvhJoint((part["name"] or "").strip(), "", [], open_ones[-1] if open_ones else -1, [0.0] * 3, {})
                )
            elif not joints:
                continue
            elif part["brace"]:
                open_ones = [*open_ones, len(joints) - 1] if part["brace"] == "{" else open_ones[:-1]
            elif part["offset"]:
                offset = _numbers(part["offset"].replace(",", "."))
                joints[-1].offset[:] = offset.tolist() if len(offset) == 3 else [0.0] * 3
            else:
                channels = [(axis.upper(), kind.lower()) for axis, kind in CHANNEL.findall(part["channels"])]
                if len(channels) != int(part["count"]):
                    raise ValueError(f"line {number + 1} declares {part['count']} channels, and names {len(channels)}")
                # A child may stand before its parent's own channels.
                own = open_ones[-1] if open_ones and joints[open_ones[-1]].line < 0 else len(joints) - 1
                turning = [n for n, (_, kind) in enumerate(channels) if kind == "rotation"]
                joints[own] = joints[own]._replace(
                    name=unique.name_for(joints[own].name),
                    axes="".join(channels[n][0] for n in turning),
                    columns=[width + n for n in turning],
                    moves={
                        "XYZ".index(axis): width + n for n, (axis, kind) in enumerate(channels) if kind == "position"
                    },
                    line=number,
                )
                width += len(channels)
    return joints, width
