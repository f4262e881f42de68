"""The rotation channels of glTF and GLB animations."""

from __future__ import annotations

import base64
import json
import re
import struct
from dataclasses import replace
from typing import Any
from urllib.parse import unquote

import numpy as np

from gimbalviz.analysis.joints import JointSummary, by_interest, summary_of
from gimbalviz.analysis.rig import Joint
from gimbalviz.analysis.track import Track
from gimbalviz.formats.files import reading
from gimbalviz.formats.recordings.opened import Opened, Refused, check_count, damage_named
from gimbalviz.formats.recordings.readers.gltf_rig import Channel, rig_of
from gimbalviz.formats.recordings.series import Facts, Series, UniqueNames, at_least_one
from gimbalviz.formats.recordings.tables.array_table import ArrayTable
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.rotations.quaternion import quaternion_to_matrix
from gimbalviz.tools.record import Y_UP

MOST_BYTES = 1_000_000_000
_COMPONENTS = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_NOTE = Note(NoteKind.GLTF_KEYFRAMES)
_MOST_CHANNELS = 20_000
_TYPES = {1: "SCALAR", 3: "VEC3", 4: "VEC4"}


def is_glb(opened: Opened) -> bool:
    return opened.head.startswith(b"glTF")


def read_glb(opened: Opened) -> list[Series]:
    data = memoryview(opened.whole(MOST_BYTES, "a GLB file"))
    with damage_named("a GLB file"):
        version, length, json_length = struct.unpack_from("<III", data, 4)
        if version != 2:
            raise Refused(f"it is glTF {version}, and only glTF 2 can be read. Export it again")
        if length > len(data):
            raise ValueError(f"it declares {length:,} bytes, and has {len(data):,}")
        document = json.loads(bytes(data[20 : 20 + json_length]))
    return read_animation(opened, document, data[28 + json_length :])


def read_animation(opened: Opened, document: dict[str, Any], binary: bytes | memoryview) -> list[Series]:
    with damage_named("a glTF file"):
        if not str(document["asset"]["version"]).startswith("2"):
            raise Refused("only glTF 2 can be read, and this is another version. Export it again")
        found = _channels(opened, document, _Data(opened, document, binary))
    if not found and "KHR_animation_pointer" in str(document.get("extensionsUsed")) + str(document.get("animations")):
        raise ValueError(
            "its animation uses KHR_animation_pointer, and turns no node. Export it without that extension"
        )
    ranks = {each.name: n for n, each in enumerate(by_interest([series.summary for series in found if series.summary]))}
    found = [replace(series, rank=ranks[series.name]) for series in found]
    return at_least_one(found, "it is a glTF file in which no node's rotation is animated")


def _channels(opened: Opened, document: dict[str, Any], data: _Data) -> list[Series]:
    found, animations, unique = [], document.get("animations", []), UniqueNames()
    for number, animation in enumerate(animations):
        channels, names = _of_animation(animation, data), {}
        for node in (node for node, path in channels if path == "rotation"):
            name = str(document["nodes"][node].get("name") or f"node {node}")
            if len(animations) > 1:
                name = f"{animation.get('name') or f'animation {number}'}/{name}"
            names[node] = unique.name_for(name)
        if len(unique) > _MOST_CHANNELS:
            raise Refused(f"it has over {_MOST_CHANNELS:,} animated rotations. Export only the animation that you want")
        if names:
            rig, places = rig_of(document["nodes"], channels, names)
        for node, name in names.items():
            times, values, _ = channels[node, "rotation"]
            table = ArrayTable.of(
                dict(zip(("time (s)", "qx", "qy", "qz", "qw"), (times, *values.T), strict=True)), "key"
            )
            joint, summary = Joint(rig, places[node], float(times[0])), _summary(name, times, values)
            found.append(Series(name, table, Facts(one_body=True, world=Y_UP), 0, (_NOTE,), (), joint, summary))
            opened.progress(0.5 * number / len(animations))
    return found


def _of_animation(animation: dict[str, Any], data: _Data) -> dict[tuple[int, str], Channel]:
    channels = {}
    for channel in animation["channels"]:
        target, sampler = channel["target"], animation["samplers"][channel["sampler"]]
        node, path = target.get("node"), target["path"]
        pointer = target.get("extensions", {}).get("KHR_animation_pointer", {}).get("pointer", "")
        if pointed := re.fullmatch(r"/nodes/(\d{1,9})/(\w+)", pointer):
            node, path = int(pointed[1]), pointed[2]
        if node is None or path not in ("rotation", "translation"):
            continue
        times, is_cubic = data.values(sampler["input"], 1)[:, 0], sampler.get("interpolation") == "CUBICSPLINE"
        values = data.values(sampler["output"], 4 if path == "rotation" else 3, len(times) * (3 if is_cubic else 1))
        # A spline's values each stand between their two tangents.
        channels[node, path] = Channel(
            times, values[1::3] if is_cubic else values, sampler.get("interpolation") == "STEP"
        )
    return channels


def _summary(name: str, times: np.ndarray[Any, Any], values: np.ndarray[Any, Any]) -> JointSummary:
    quaternions = np.nan_to_num(values.astype(float)).clip(-2, 2)
    quaternions[np.abs(quaternions).max(axis=1) < 1e-6] = 0, 0, 0, 1
    track = Track(quaternion_to_matrix(quaternions, order="xyzw"), times, quaternions=quaternions)
    return summary_of(name, track, DEFAULT_CONVENTION)


class _Data:
    def __init__(self, opened: Opened, document: dict[str, Any], binary: bytes | memoryview) -> None:
        self._folder, self._document, self._binary = opened.path.parent, document, binary
        self._buffers: dict[int, bytes | memoryview] = {}
        self._keys = 0

    def values(self, index: int, width: int, expected: int | None = None) -> np.ndarray[Any, Any]:
        """Without `expected` they are times, which must be stored: zeros cost a file nothing, however many."""
        accessor = self._document["accessors"][index]
        count, kind = accessor["count"], np.dtype(_COMPONENTS[accessor["componentType"]])
        if accessor["type"] != _TYPES[width]:
            raise ValueError(f"accessor {index} is a {accessor['type']}")
        if expected is None and "bufferView" not in accessor and count > accessor.get("sparse", {}).get("count", 0) + 1:
            raise Refused(f"its accessor {index} declares {count:,} times, and holds no data for them")
        if count < 1 or expected not in (None, count):
            raise ValueError(f"a channel has {count} values where {expected or 'some'} are needed")
        self._keys += count if expected is None else 0  # Many channels can share the same bytes.
        check_count(self._keys)
        values = (
            self._view(accessor, count, width, kind) if "bufferView" in accessor else np.zeros((count, width), kind)
        )
        if sparse := accessor.get("sparse"):
            index_kind = np.dtype(_COMPONENTS[sparse["indices"]["componentType"]])
            places, values = self._view(sparse["indices"], sparse["count"], 1, index_kind)[:, 0], values.copy()
            values[places] = self._view(sparse["values"], sparse["count"], width, kind)
        return values if kind.kind == "f" else np.maximum(values / np.iinfo(kind).max, -1).astype(np.float32)

    def _view(self, accessor: dict[str, Any], count: int, width: int, kind: np.dtype[Any]) -> np.ndarray[Any, Any]:
        view = self._document["bufferViews"][accessor["bufferView"]]
        if any("meshopt" in name for name in view.get("extensions", ())):
            raise Refused("its animation is compressed with meshopt. Export it without compression")
        start = view.get("byteOffset", 0)
        data = memoryview(self._buffer(view["buffer"]))[start : start + view["byteLength"]]
        stride, offset = view.get("byteStride") or width * kind.itemsize, accessor.get("byteOffset", 0)
        if min(stride, offset, count - 1) < 0 or offset + stride * (count - 1) + width * kind.itemsize > len(data):
            raise ValueError("an accessor lies outside its buffer")
        return np.ndarray((count, width), kind, data, offset, (stride, kind.itemsize))

    def _buffer(self, index: int) -> bytes | memoryview:
        if index not in self._buffers:
            uri = self._document["buffers"][index].get("uri")
            if uri is None:
                self._buffers[index] = self._binary
            elif uri.startswith("data:"):
                self._buffers[index] = base64.b64decode(uri.partition(",")[2])
            else:
                self._buffers[index] = self._beside(unquote(uri))
        return self._buffers[index]

    def _beside(self, name: str) -> bytes:
        """A file from elsewhere must not make the app read any other, or reach the network."""
        parts = name.replace("\\", "/").split("/")
        if ":" in name or not parts[0] or ".." in parts:
            raise Refused(f"its data is at {quoted(name, 80)}, outside its own folder. Export it as one .glb")
        try:
            with reading(self._folder.joinpath(*parts)) as file:
                if file.seek(0, 2) > MOST_BYTES:
                    raise ValueError(f"it is over {MOST_BYTES // 10**6:,} MB, the most that can be read")
                file.seek(0)
                return file.read()
        except ValueError as cause:
            raise Refused(f"its data is in {quoted(name, 80)}, but {cause}") from None
