"""JSON with a list of poses, and JSON Lines."""

from __future__ import annotations

import json
import re
from typing import Any

from gimbalviz.formats.recordings.opened import Opened
from gimbalviz.formats.recordings.readers import gltf
from gimbalviz.formats.recordings.readers.records import Records
from gimbalviz.formats.recordings.readers.trees import series_in
from gimbalviz.formats.recordings.series import NoKnownNames, Series, at_least_one
from gimbalviz.model.notes.quoting import listed

MOST_BYTES = 200_000_000
_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*(?:\{|\]\s*$|\[\s*[-\d\[]))')
_BETWEEN = re.compile(r"(?:[\s,\x1a\0]++|(?://|```)[^\r\n]*+)*+")
_EXPECTED = "such as a quaternion, a matrix, or roll, pitch and yaw"


def is_json_lines(opened: Opened) -> bool:
    lines = [line for line in opened.start[:200] if line.strip()]
    # A list with an object on each line is read as a whole.
    if not lines or lines[0].strip() in ("[", "{") or lines[0].rstrip().endswith("["):
        return False
    records = sum(_record(line) is not None for line in lines if line.startswith("{"))
    return records > max(0 if opened.is_live else 1, len(lines) / 3)


def read_json_lines(opened: Opened) -> list[Series]:
    lines = JsonLines(opened)
    for number, chunk in opened.chunks():
        lines.add(number, chunk)
    first = next(filter(None, map(_record, opened.start)), {})
    refusal = f"no line holds a rotation, {_EXPECTED}{_keys_of(first, opened)}"
    return at_least_one(lines.records.series(), refusal, NoKnownNames)


class JsonLines:
    def __init__(self, opened: Opened) -> None:
        self.records = Records(any_keys=opened.keeps_all)
        self.gatherer = self.records.gatherer

    def add(self, first: int, chunk: str) -> None:
        for number, line in enumerate(chunk.split("\n"), first):
            if (record := _record(line)) is not None:
                self.records.add(number, record)
            elif line.strip():
                self.gatherer.others.append(number)


def _record(line: str) -> dict[str, Any] | None:
    try:
        record = json.loads(line.rstrip(", \t"))
    except (ValueError, RecursionError):
        return None
    return record if isinstance(record, dict) else None


def is_json(opened: Opened) -> bool:
    gap = _BETWEEN.match(opened.text)
    text = opened.text[gap.end() :] if gap else ""
    first, _, rest = text.partition("\n")
    # A table can have a line of JSON for its title.
    is_title = _record(first) is not None and rest.strip()[:1] not in ("", "{", "[", "`")
    return bool(_START.match(text)) and not is_title


def read_json(opened: Opened) -> list[Series]:
    documents = _documents(opened.whole(MOST_BYTES, "a JSON file").decode(opened.encoding, "replace"))
    document = documents[0] if len(documents) == 1 else documents
    if isinstance(document, dict) and isinstance(document.get("asset"), dict) and "version" in document["asset"]:
        return gltf.read_animation(opened, document, b"")
    first = document[0] if isinstance(document, list) and document else document
    refusal = f"it is JSON with no list of rotations, {_EXPECTED}{_keys_of(first, opened)}"
    return at_least_one(series_in(document, opened), refusal, NoKnownNames)


def _documents(text: str) -> list[Any]:
    """A logger may write one after another."""
    decoder, documents, place = json.JSONDecoder(), [], 0
    try:
        while (gap := _BETWEEN.match(text, place)) and gap.end() < len(text):
            document, place = decoder.raw_decode(text, gap.end())
            documents.append(document)
    except json.JSONDecodeError as fault:
        cause = f"{fault.msg.removesuffix(' at')} at line {fault.lineno}, column {fault.colno}"
        raise ValueError(f"it is JSON that is damaged or cut short: {cause}") from None
    except RecursionError:
        raise ValueError("it is JSON that is nested too deeply to be read") from None
    except ValueError:
        raise ValueError("it is JSON with a number too long to be read") from None
    return documents


def _keys_of(record: object, opened: Opened) -> str:
    if not (isinstance(record, dict) and record):
        return ""
    advice = "" if opened.keeps_all else ". Name the rotation's with --columns A,B,C"
    return f". Its keys are {listed(list(record), 20)}{advice}"
