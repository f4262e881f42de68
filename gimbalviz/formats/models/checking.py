"""What can be told of a model's file without loading it: whether it is one, and whether it is too large."""

from __future__ import annotations

import codecs
import json
import re
import struct
from contextlib import suppress
from pathlib import Path
from typing import Any

from gimbalviz.formats.files import reading
from gimbalviz.formats.models.ply_faces import with_triangles_only
from gimbalviz.model.scene.own_model import CUSTOMS

MOST_BYTES = 150_000_000
MOST_TRIANGLES = 500_000
PATTERNS = " ".join(f"*{suffix}" for suffix in CUSTOMS)

_GLTF = (".glb", ".gltf")
_COMPRESSIONS = ("KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression")
_DAMAGE = ValueError, KeyError, IndexError, TypeError, AttributeError, RecursionError, struct.error


def is_a_model(path: Path) -> bool:
    """A glTF file in which something turns is a recording."""
    if path.suffix.lower() not in _GLTF:
        return path.suffix.lower() in CUSTOMS
    with suppress(*_DAMAGE), reading(path) as file:
        head = file.read(20)
        size = struct.unpack_from("<I", head, 12)[0] if head.startswith(b"glTF") else MOST_BYTES
        document = _gltf_document(head + file.read(min(size, MOST_BYTES)))
        targets = [channel["target"] for each in document.get("animations", ()) for channel in each["channels"]]
        return bool(document.get("meshes")) and not any(target["path"] in ("rotation", "pointer") for target in targets)
    return False


def checked_bytes(path: Path) -> bytes:
    """The file's content as trimesh can take it, unless it declares more than can be drawn."""
    data, suffix = bytes_of(path), path.suffix.lower()
    data = data.removeprefix(codecs.BOM_UTF8)
    if not data.strip():
        raise ValueError("it is empty")
    if suffix in _GLTF:
        _check_gltf(data)
    elif suffix == ".ply":
        data = _plain_ply(data)
    elif suffix == ".obj":
        data = _plain_obj(data)
        check_triangles(data.count(b"\nf "))
    else:
        count = int.from_bytes(data[80:84], "little")
        is_binary = 0 <= len(data) - (84 + 50 * count) < 512  # Some writers pad the end.
        check_triangles(count if is_binary else data.count(b"endfacet"))
        data = data[: 84 + 50 * count] if is_binary else data
    return data


def check_triangles(count: int) -> None:
    if count > MOST_TRIANGLES:
        raise ValueError(
            f"it has {count:,} triangles, and {MOST_TRIANGLES:,} is the most. Simplify it, as Blender's Decimate does"
        )


def bytes_of(path: Path) -> bytes:
    with reading(path) as file:
        if file.seek(0, 2) > MOST_BYTES:
            raise ValueError(f"it is over {MOST_BYTES // 10**6} MB, the most that can be read of a model")
        file.seek(0)
        return file.read()


def _plain_ply(data: bytes) -> bytes:
    header = data.partition(b"end_header")[0]
    counts = dict(re.findall(rb"element\s+(\w+)\s+(\d{1,18})", header))
    check_triangles(int(counts.get(b"face", 0)))
    if not int(counts.get(b"face", 0)) and b"vertex" in counts:
        raise ValueError("it has only points, and no faces. Make a surface of them first")
    if sum(map(int, counts.values())) > len(data):
        raise ValueError("it declares more than it holds, so it is damaged or cut short")
    if b"texturefile" not in header.lower():  # Places in a texture would have trimesh drop the colours.
        data = re.sub(rb"(property\s+\w+\s+)(s|u|texture_u)\b", rb"\1unused", header) + data[len(header) :]
    try:
        data, count = with_triangles_only(data)
    except _DAMAGE:
        raise ValueError("it is a PLY file that is damaged or cut short") from None
    check_triangles(count)
    return data


def _plain_obj(data: bytes) -> bytes:
    """trimesh knows a line only by a letter and a space at its very start, and would miscount the others' vertices."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    return re.sub(rb"\n +", b"\n", b"\n" + data.replace(b"\r\n", b"\n").replace(b"\r", b"\n").replace(b"\t", b" "))


def _gltf_document(data: bytes) -> dict[str, Any]:
    text = data[20 : 20 + struct.unpack_from("<I", data, 12)[0]] if data.startswith(b"glTF") else data
    return dict(json.loads(text))


def _check_gltf(data: bytes) -> None:
    """A mesh counts once for each node that shows it, and an accessor needs no data to be large."""
    try:
        document = _gltf_document(data)
        counts = [int(accessor["count"]) for accessor in document.get("accessors", ())]
        sizes = [
            sum(
                counts[each["indices"] if "indices" in each else each["attributes"]["POSITION"]]
                for each in mesh["primitives"]
            )
            for mesh in document.get("meshes", ())
        ]
        corners = sum(sizes[node["mesh"]] for node in document.get("nodes", ()) if "mesh" in node)
        is_compressed = any(name in _COMPRESSIONS for name in document.get("extensionsRequired", ()))
    except _DAMAGE:
        raise ValueError("it is a glTF file that is damaged or cut short") from None
    if is_compressed:
        raise ValueError("its mesh is compressed, with Draco or meshopt. Export it without compression")
    check_triangles(max(corners, sum(sizes)) // 3)
    if sum(map(abs, counts)) > 100 * MOST_TRIANGLES:
        raise ValueError("it declares far more data than a model of its size needs")
