"""COLMAP's images.txt, which holds each picture's world-to-camera pose and then a line of its points."""

from __future__ import annotations

import re
from collections import defaultdict
from decimal import Decimal

import numpy as np

from gimbalviz.formats.recordings.fields import Field
from gimbalviz.formats.recordings.gathering import name_of
from gimbalviz.formats.recordings.opened import Opened, check_count
from gimbalviz.formats.recordings.series import Facts, Series, at_least_one
from gimbalviz.formats.recordings.spelling import natural_order
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.formats.recordings.tables.columns import number_in, texts_of
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note, Places

_NUMBER = r"[-+]?+[\d.]++(?:[eE][-+]?\d++)?+\s++"
_IMAGE = re.compile(rf"\s*+\d++\s++((?:{_NUMBER}){{4}})(?:{_NUMBER}){{3}}\d++\s++(\S.*)")
_POINTS = re.compile(r"[-+\d.eE\s]*+")
_FIELDS = tuple(map(Field, ("qw", "qx", "qy", "qz", "picture")))
_NOTES = (Note(NoteKind.COLMAP_INVERTED), Note(NoteKind.IN_ORDER_OF_NAMES, {"things": "pictures"}))


def is_colmap(opened: Opened) -> bool:
    if re.search(r"IMAGE_ID, QW, QX, QY, QZ, TX", opened.text[:2000]):
        return True
    lines = [line for line in opened.start[:40] if not line.startswith("#")]
    named = [bool(_IMAGE.match(line) and re.search(r"\.[A-Za-z]{3,4}\s*$", line)) for line in lines]
    return len(lines) > 2 and named[0] and named[2] and bool(_POINTS.fullmatch(lines[1]))


def read_colmap(opened: Opened) -> list[Series]:
    # A rig keeps each camera's pictures in a folder of its own.
    folders: dict[str, list[tuple[list[str | Decimal], int, list[float], str]]] = defaultdict(list)
    damaged, points_next = [], False
    for number, line in opened.lines():
        image = _IMAGE.match(line)
        if image and not (_POINTS.fullmatch(line) and (points_next or len(line.split()) != 10)):
            quaternion, name = list(map(number_in, image[1].split())), name_of(image[2])
            pictures = folders[name.rpartition("/")[0] or "images"]
            pictures.append((natural_order(name), number, quaternion, name))
            check_count(len(pictures))
            points_next = True
        elif not line.lstrip().startswith("#"):
            if line.strip() and not (points_next and _POINTS.fullmatch(line)):
                damaged.append(number)
            points_next = points_next and not line.strip()
    notes = (*_NOTES, Note(NoteKind.COLMAP_BROKEN_POSE, rows=Places(damaged))) if damaged else _NOTES
    found = []
    for folder, pictures in folders.items():
        _, places, quaternions, names = zip(*sorted(pictures), strict=True)
        columns = [*(np.array(quaternions) * (1, -1, -1, -1)).T, texts_of(names)]
        found.append(Series(folder, ArrayTable(_FIELDS, columns, "line", places), Facts(one_body=True), notes=notes))
    return at_least_one(found, "it is COLMAP's images.txt, but lists no picture")
