"""Loads a model as coloured triangles, through trimesh."""

from __future__ import annotations

import codecs
import io
import logging
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

import numpy as np

from gimbalviz.formats.files import folder_of, is_inside
from gimbalviz.formats.models.checking import bytes_of, check_triangles, checked_bytes
from gimbalviz.formats.recordings.opened import Refused, damage_named
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.rotations.arrays import Array

_PLAIN = (0.82, 0.85, 0.9)  # where the file gives no colour
_GAMMA = 1 / 2.2  # from glTF's linear colours to a screen's
_MOST_PIXELS = 8192 * 8192  # of a texture


class Triangles(NamedTuple):
    corners: Array  # (N, 3, 3)
    colours: Array  # of each corner, from 0 to 1
    notes: list[str]


def load_model(path: Path) -> Triangles:
    data, suffix, neighbours = checked_bytes(path), path.suffix.lower(), _Neighbours(folder_of(path))
    import trimesh

    logging.getLogger("trimesh").addHandler(logging.NullHandler())
    try:
        with damage_named("a model"), np.errstate(all="ignore"):
            scene = trimesh.load_scene(io.BytesIO(data), suffix[1:], resolver=neighbours, process=False)
            placed = [
                (scene.geometry[name], matrix) for matrix, name in map(scene.graph.get, scene.graph.nodes_geometry)
            ]
            placed = [(mesh, matrix) for mesh, matrix in placed if len(getattr(mesh, "faces", ()))]
    except Refused:
        if neighbours.missed:
            raise ValueError(f"it needs {neighbours.missed[0]}") from None
        raise
    check_triangles(sum(len(mesh.faces) for mesh, _ in placed))
    if not placed:
        raise ValueError("it has no triangles, so it is damaged, or no model")
    with damage_named("a model"), np.errstate(all="ignore"):
        parts = [_placed_triangles(mesh, matrix, suffix in (".glb", ".gltf")) for mesh, matrix in placed]
    corners, colours = (np.concatenate(each) for each in zip(*parts, strict=True))
    is_sound = (np.abs(corners) < 1e30).all(axis=(1, 2))
    if not is_sound.any() or not np.ptp(corners[is_sound].reshape(-1, 3), axis=0).any():
        raise ValueError("its triangles have no size")
    notes = [f"It is shown without {each}." for each in neighbours.missed[:1]]
    if not is_sound.all():
        notes.append(f"{np.count_nonzero(~is_sound):,} triangles have corners that are no numbers, and are left out.")
    return Triangles(corners[is_sound], colours[is_sound], notes)


class _Neighbours(Mapping[str, bytes]):
    """The files that a model may name, which are those in its own folder or below. trimesh gets no others."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.missed: list[str] = []  # each one's name and why

    def __getitem__(self, name: str) -> bytes:
        cause = "is outside its own folder"
        for spelling in dict.fromkeys([name.strip(), unquote(name.strip())]):
            parts = spelling.replace("\\", "/").split("/")
            if parts[0] and ":" not in spelling and "\0" not in spelling and ".." not in parts:
                path = self._folder.joinpath(*parts)
                try:
                    if is_inside(path, self._folder):
                        return bytes_of(path).removeprefix(codecs.BOM_UTF8)
                except ValueError as refusal:
                    cause = f"cannot be read: {refusal}"
        self.missed.append(f"{quoted(name, 60)}, which {cause}")
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return iter(())

    def __len__(self) -> int:
        return 0

    def __bool__(self) -> bool:
        return True


def _placed_triangles(mesh: Any, matrix: Array, is_gltf: bool) -> tuple[Array, Array]:
    corners = (np.asarray(mesh.vertices) @ matrix[:3, :3].T + matrix[:3, 3])[np.asarray(mesh.faces)]
    is_linear = is_gltf and mesh.visual.kind in ("vertex", "face")
    colours = np.broadcast_to(_colours_of(mesh) ** (_GAMMA if is_linear else 1), corners.shape)
    order = slice(None, None, -1 if np.linalg.det(matrix[:3, :3]) < 0 else 1)  # A mirror turns faces inside out.
    return corners[:, order], colours[:, order]


def _colours_of(mesh: Any) -> Array:
    """One for all, for each triangle or for each corner. A texture is taken at the corners."""
    visual, faces = mesh.visual, np.asarray(mesh.faces)
    if visual.kind == "vertex":
        return np.take(_fractions(visual.vertex_colors), faces, axis=0)
    if visual.kind == "face":
        return _fractions(visual.face_colors)[:, None]
    if visual.kind != "texture":
        return np.array(_PLAIN)
    material = visual.material
    if hasattr(material, "baseColorFactor"):  # glTF's, whose factors are linear
        image = material.baseColorTexture
        tint = np.ones(3) if material.baseColorFactor is None else _fractions(material.baseColorFactor) ** _GAMMA
        if (painted := visual.vertex_attributes.get("color")) is not None:
            tint = tint * _fractions(painted)[faces] ** _GAMMA
    else:
        # trimesh makes up a material, with a blank picture, for a file that names none.
        image = material.image if material.image and material.image.format else None
        is_given = "kd" in material.kwargs
        tint = np.ones(3) if image else _fractions(material.diffuse) if is_given else np.array(_PLAIN)
    if image is None or visual.uv is None or image.width * image.height > _MOST_PIXELS:
        return tint
    places = np.nan_to_num(np.asarray(visual.uv)[faces])
    places = (0.9 * places + 0.1 * places.mean(axis=1, keepdims=True)) % 1  # clear of the edge of a texture's patch
    across, down = places[..., 0] * (image.width - 1), (1 - places[..., 1]) * (image.height - 1)
    texels: Array = np.asarray(image.convert("RGB"))[down.round().astype(int), across.round().astype(int)] / 255
    return tint * texels


def _fractions(colours: Any) -> Array:
    values = np.asarray(colours)[..., :3]
    fractions: Array = values / (np.iinfo(values.dtype).max if values.dtype.kind == "u" else 1.0)
    return np.nan_to_num(fractions).clip(0, 1)
