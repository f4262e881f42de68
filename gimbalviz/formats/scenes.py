"""Scene files. Angles in them are always degrees."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, get_args

from gimbalviz.analysis.key import Key
from gimbalviz.formats.documents import SCENE, VERSION, Table, fields, flag, listing, number, one_of, span
from gimbalviz.formats.files import replacing
from gimbalviz.model import edits, keyframes
from gimbalviz.model.display import DIGITS, AxisForm
from gimbalviz.model.scene import (
    LARGEST_ANGLE,
    OBJECTS,
    PAGES,
    TABS,
    ZERO,
    ZOOMS,
    DragRule,
    Overlay,
    ReferenceMode,
    Scene,
)
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.nearest import LOCK_POLICIES

# The window can step a little past the largest angle that it lets be typed, and whatever it saves must open.
_ANGLE = -10 * LARGEST_ANGLE, 10 * LARGEST_ANGLE
three_angles = listing(number(*_ANGLE), 3)
_DISPLAY: dict[str, Callable[[Any], Any]] = {
    "transposed": flag,
    "quaternion_order": one_of(("wxyz", "xyzw")),
    "negated": flag,
    "from_zero": flag,
    "axis_form": one_of(get_args(AxisForm)),
    "digits": one_of(DIGITS),
}
_CAMERA = {"azimuth": number(-360, 360), "elevation": number(-90, 90), "zoom": number(*ZOOMS)}


def _keys(value: object) -> tuple[Key, ...]:
    readers: dict[str, Callable[[Any], Any]] = {"time": number(0, keyframes.LATEST_TIME), "angles": three_angles}
    return keyframes.checked_keys(listing(lambda key: Key(**fields(key, readers, required=readers)))(value))


_SCENE: dict[str, Callable[[Any], Any]] = {
    "convention": Convention.parse,
    "angles": three_angles,
    "radians": flag,
    "keep_pose": flag,
    "reference": three_angles,
    "reference_mode": one_of(get_args(ReferenceMode)),
    "at_lock": one_of(LOCK_POLICIES),
    "drag_rule": one_of(get_args(DragRule)),
    "overlays": lambda value: frozenset(listing(one_of(list(Overlay)))(value)),
    "object": one_of(OBJECTS),
    "tab": one_of(["none", *TABS]),
    "page": one_of([page for pages in PAGES.values() for page in pages]),
    "limits": lambda value: tuple(map(fields(value, dict.fromkeys(RING_NAMES, span(*_ANGLE))).get, RING_NAMES)),
    "display": lambda value: fields(value, _DISPLAY),
    "camera": lambda value: fields(value, _CAMERA),
    "keys": _keys,
}


def scene_changes(table: object) -> Callable[[Scene], Scene]:
    """Checks a whole or partial scene, and gives the function that lays it over another."""
    given = fields(table, _SCENE)
    if "page" in given and given["page"] not in PAGES.get(given.get("tab", ""), ()):
        raise ValueError(f"page: {given['page']} needs the tab that it belongs to")
    if "tab" in given:
        given |= {"tab": None if given["tab"] == "none" else given["tab"], "page": given.get("page")}
    if "object" in given:
        given["held"] = given.pop("object")

    def laid_over(scene: Scene) -> Scene:
        scene = edits.with_convention(
            scene, given.get("convention", scene.convention), given.get("keep_pose", scene.keep_pose)
        )
        nested = {name: replace(getattr(scene, name), **given[name]) for name in ("display", "camera") if name in given}
        scene = replace(scene, **given | nested)
        if "angles" in given and "reference" not in given and scene.reference_mode == "previous":
            return replace(scene, reference=scene.angles)
        return replace(scene, reference=ZERO) if scene.reference_mode == "zero" else scene

    return laid_over


def scene_from(table: Table) -> Scene:
    # A file cut short loses its end, and what is left may well be good TOML.
    if not {"convention", "angles"} <= set(table):
        raise ValueError("a scene needs its convention and its angles. The file may have been cut short")
    return scene_changes(table)(Scene())


def scene_text(scene: Scene) -> str:
    top = {
        "format": SCENE,
        "version": VERSION,
        "radians": scene.radians,
        "keep_pose": scene.keep_pose,
        "reference": scene.reference,
        "reference_mode": scene.reference_mode,
        "at_lock": scene.at_lock,
        "drag_rule": scene.drag_rule,
        "overlays": sorted(scene.overlays),
        "object": scene.held,
        "tab": scene.tab,
        "page": scene.page,
        "limits": {name: limit for name, limit in zip(RING_NAMES, scene.limits, strict=True) if limit} or None,
        "camera": asdict(scene.camera),
        "display": asdict(scene.display),
        "keys": [key._asdict() for key in scene.keys] or None,
        "convention": str(scene.convention),
        "angles": scene.angles,
    }
    return "".join(f"{name} = {_written(value)}\n" for name, value in top.items() if value is not None)


def save_scene(scene: Scene, path: Path) -> None:
    with replacing(path) as file:
        file.write(scene_text(scene).encode())


def _written(value: object) -> str:
    """Only numbers, flags and our own names are written, and TOML spells those as JSON does."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {_written(each)}" for name, each in value.items()) + " }"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + "".join(f"    {_written(each)},\n" for each in value) + "]"
    return json.dumps(value)
