"""CCSDS attitude ephemeris messages, in their plain text form."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.tables.text_table import TextTable
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.rotations.convention import Convention

_BODY_FRAMES = ("SC_BODY", "INSTRUMENT", "SENSOR", "STARTRACKER", "GYRO", "ACTUATOR", "CSS", "DSS", "IMU")


class _Meaning(NamedTuple):
    """The keys of a segment that say what its numbers are. Segments that agree in them make one track."""

    object_name: str = ""
    ref_frame_a: str = ""
    ref_frame_b: str = ""
    attitude_dir: str = "A2B"
    attitude_type: str = ""
    quaternion_type: str = ""
    euler_rot_seq: str = ""


def is_aem(opened: Opened) -> bool:
    return any(line.lstrip().startswith("CCSDS_AEM_VERS") for line in opened.start[:20])


def read_aem(opened: Opened) -> list[Series]:
    segments: dict[_Meaning, dict[int, str]] = defaultdict(dict)
    meaning, version = _Meaning(), ""
    for number, line in opened.lines():
        key, _, value = (part.strip() for part in line.partition("="))
        if key[:1].isdigit():
            segments[meaning][number] = line
        elif key == "META_START":
            meaning = _Meaning()
        elif key == "CCSDS_AEM_VERS":
            version = value
        elif key.lower() in _Meaning._fields:
            meaning = meaning._replace(**{key.lower(): value.upper()})
    if not segments:
        raise ValueError("it is an attitude ephemeris with no rows of data")
    found, refusals = [], []
    for place, (meaning, rows) in enumerate(segments.items(), 1):
        try:
            found.append(_segment(f"segment {place}" if len(segments) > 1 else "", meaning, version, rows))
        except ValueError as refusal:
            refusals.append(str(refusal))
    return at_least_one(found, "".join(refusals[:1]))


def _segment(name: str, meaning: _Meaning, version: str, rows: dict[int, str]) -> Series:
    frames = [meaning.ref_frame_a, meaning.ref_frame_b][:: -1 if meaning.attitude_dir == "B2A" else 1]
    # A turn from the body's frame to the reference is the inverse of the body's pose.
    from_body, to_body = (frame.startswith(_BODY_FRAMES) for frame in frames)
    inverted = from_body and not to_body if from_body != to_body else meaning.attitude_dir == "B2A"
    reference, body = frames[::-1] if inverted else frames
    note = Note(NoteKind.AEM_POSE_INVERTED if inverted else NoteKind.AEM_POSE, {"body": body, "reference": reference})
    if meaning.attitude_type.startswith("EULER_ANGLE"):
        names = ["angle 1", "angle 2", "angle 3"]
        facts = Facts("degrees", Convention.parse(meaning.euler_rot_seq), inverted, one_body=True)
    elif meaning.attitude_type.startswith("QUATERNION"):
        place = meaning.quaternion_type or ("" if version.startswith("1") else "LAST")  # Version 2 always has w last.
        names = [f"q{part}" for part in {"FIRST": "wxyz", "LAST": "xyzw"}.get(place, "1234")]
        facts = Facts(inverted=inverted, one_body=True)
    else:
        raise ValueError(
            f"its ATTITUDE_TYPE is {quoted(meaning.attitude_type)}. Export it as QUATERNION or EULER_ANGLE"
        )
    return Series(name, TextTable.of_lines(list(rows.values()), list(rows), ["epoch", *names]), facts, notes=(note,))
