"""Reads the poses of one side of an alignment: rotations in a list, or a recording."""

from __future__ import annotations

import math
import re
from pathlib import Path

import numpy as np

from gimbalviz.analysis.alignment.aligning import Poses
from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.formats.decoding import decoded
from gimbalviz.formats.paste.options import PasteOptions, TextContext
from gimbalviz.formats.paste.reader import Ambiguous, read_rotation
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.recordings.inference.times.clock import first_second
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.frames import frame_of
from gimbalviz.tools.record import Tool

MOST_LINES = 1000
_MOST_BYTES = 300_000
_MOST_GUESSES = 2


def poses_in_text(text: str, options: PasteOptions) -> Poses:
    """One rotation a line, or one in each stretch between empty lines."""
    return _as_poses(*_listed(text, options), options)


def poses_in_file(
    path: Path, options: PasteOptions, source: str | None = None, progress: Progress = unwatched
) -> Poses:
    """A short file whose lines are rotations and nothing more is a list. Any other is first tried as a recording."""
    listed, problem = None, None
    try:
        if not source and path.is_file() and path.stat().st_size <= _MOST_BYTES:
            listed = _listed(decoded(path.read_bytes(), "it"), options)
    except (ValueError, OSError) as refusal:
        problem = refusal
    if listed and all(not each.left_out and _has_its_own_size(each) for each in listed[0]):
        return _as_poses(*listed, options)
    choices = ReadOptions(
        options.kind, None, options.convention, None, options.radians, source=source, tool=options.tool
    )
    try:
        recording = read_recording(path, choices, None, progress)
    except ValueError as refusal:
        if listed:
            return _as_poses(*listed, options)
        also = f". As a list of rotations: {problem}" if isinstance(problem, _BadLine) else ""
        raise ValueError(f"{refusal}{also}") from None
    track = recording.track
    if listed and not track.in_seconds and len(listed[0]) == len(track.times) and recording.guesses:
        return _as_poses(*listed, options)
    convention = track.convention or options.convention
    poses = np.ascontiguousarray(chain_of(convention).own(track.matrices)) if convention else track.matrices
    read = Poses(
        poses,
        frame=_frame(convention, TextContext(options).tool),
        notes=tuple(recording.notes),
        guesses=tuple(guess.text for guess in recording.guesses),
    )
    if not track.in_seconds:
        return read
    return read._replace(times=track.times, start=first_second(recording.stamps, float(track.times[-1])))


class _BadLine(ValueError):
    pass


def _listed(text: str, options: PasteOptions) -> tuple[list[Reading], list[str]]:
    """The rotations, and what was guessed about them all."""
    lines = [(n, line) for n, line in enumerate(text.splitlines(), 1) if line.strip()[:1] not in ("", "#", "%")]
    if not lines:
        raise ValueError("there are no rotations in it")
    if len(lines) > MOST_LINES:
        raise ValueError(f"it has over {MOST_LINES:,} lines: save it as a file, and open that")
    stretches = [each for each in re.split(r"\n[^\S\n]*\n", text) if each.strip()]
    if len(stretches) > 1:
        try:
            return _read_all(list(enumerate(stretches, 1)), options)
        except ValueError:
            pass  # They are only empty lines among the others.
    return _read_all(lines, options)


def _read_all(parts: list[tuple[int, str]], options: PasteOptions) -> tuple[list[Reading], list[str]]:
    found: list[tuple[Reading, ...]] = []
    for number, part in parts:
        try:
            found.append((read_rotation(part, options),))
        except Ambiguous as doubt:
            found.append(tuple(doubt.readings[:2]))
        except ValueError as refusal:
            raise _BadLine(f"in line {number}, {refusal}") from None
    if not (bare := [each[0].numbers for each in found if len(each) > 1]):
        return _in_one_unit([each[0] for each in found], parts, options), []
    # Most tools keep w positive.
    is_last = all(each[3].value >= 0 for each in bare) and any(each[0].value < 0 for each in bare)
    guess = (
        f"Four bare numbers were taken for {'x, y, z, w' if is_last else 'w, x, y, z'}. The other order would show up "
        "as an inverse and a change of axes. Name the tool, or the order, to settle it."
    )
    return [each[-1 if is_last else 0] for each in found], [guess]


def _in_one_unit(readings: list[Reading], parts: list[tuple[int, str]], options: PasteOptions) -> list[Reading]:
    """Angles that are small in one line and large in another are degrees in both."""
    angles = [[number for number in each.numbers if not number.unit] for each in readings if each.convention]
    if options.radians or not any(abs(number.value) > 2 * math.pi for each in angles for number in each):
        return readings
    return [
        read_rotation(f"{part} # degrees", options) if each.convention and (each.doubts or each.notes) else each
        for each, (_, part) in zip(readings, parts, strict=True)
    ]


def _frame(convention: Convention | None, tool: Tool | None) -> str | None:
    frame = frame_of(convention, tool)
    return str(frame) if frame else None


def _has_its_own_size(reading: Reading) -> bool:
    """Four numbers that are far from length 1 are likelier a time and three angles than a quaternion."""
    is_a_quaternion = reading.kind in ("wxyz", "xyzw") and reading.numbers
    return not is_a_quaternion or abs(math.hypot(*(number.value for number in reading.numbers)) - 1) < 0.02


def _as_poses(readings: list[Reading], guesses: list[str], options: PasteOptions) -> Poses:
    conventions = [each.convention or options.convention for each in readings]
    poses = [
        chain_of(own).own(each.matrix) if own else each.matrix for each, own in zip(readings, conventions, strict=True)
    ]
    hows = list(dict.fromkeys(each.how for each in readings))
    note = f"{len(readings):,} rotation{'s' if len(readings) > 1 else ''}, read as {', or as '.join(hows[:3])}."
    by_doubt = {doubt.text: guess for each in readings for doubt, guess in zip(each.doubts, each.guesses, strict=True)}
    frame = _frame(conventions[0], readings[0].tool)
    return Poses(
        np.array(poses), frame=frame, notes=(note,), guesses=(*guesses, *list(by_doubt.values())[:_MOST_GUESSES])
    )
