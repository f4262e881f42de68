"""Scene files. Angles in them are always degrees."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, get_args

from gimbalviz.analysis.key import Key
from gimbalviz.formats import KINDS, UNITS
from gimbalviz.formats.documents.tables import (
    SCENE,
    VERSION,
    Table,
    fields,
    flag,
    listing,
    number,
    one_of,
    span,
    verbatim,
    whole_number,
)
from gimbalviz.formats.files import folder_of, replacing
from gimbalviz.model.animation import keyframes
from gimbalviz.model.editing import edits
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.display import DIGITS, AxisForm
from gimbalviz.model.scene.frame_settings import Combination, FrameSettings, Side
from gimbalviz.model.scene.machine import FASTEST_SPIN, MISSES, SPEEDS, Kind, MachineState, Spin, Wanted
from gimbalviz.model.scene.scene import OBJECTS, ZERO, ZOOMS, DragRule, Overlay, ReferenceMode, Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.tabs import NUMBERS, TABS
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.frames import Frame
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
    "symbols": flag,
    "smooth": flag,
}
_NESTED = ("display", "camera", "frames", "machine", "spin")
_CAMERA = {"azimuth": number(-360, 360), "elevation": number(-90, 90), "zoom": number(*ZOOMS)}


def _frame(value: object) -> str:
    return str(Frame.parse(verbatim(value)))


_READING: dict[str, Callable[[Any], Any]] = {
    "kind": one_of(KINDS),
    "columns": listing(verbatim),
    "convention": Convention.parse,
    "units": one_of(UNITS),
    "radians": flag,
    "joint": verbatim,
    "invert": flag,
    "source": verbatim,
    "body_turn": verbatim,
    "world_turn": verbatim,
    "frame": _frame,
    "to_frame": _frame,
}
_MACHINE: dict[str, Callable[[Any], Any]] = {
    "kind": one_of(get_args(Kind)),
    "miss": number(*MISSES),
    "speed": number(*SPEEDS),
    "rule": one_of(get_args(DragRule)),
    "wanted": one_of(get_args(Wanted)),
    "time": number(0, 3600),
    "lost_at": three_angles,
}
_SPIN: dict[str, Callable[[Any], Any]] = {
    "velocity": listing(number(-FASTEST_SPIN, FASTEST_SPIN), 3),
    "frame": one_of(get_args(Side)),
    "ellipsoid": flag,
}
_FRAMES: dict[str, Callable[[Any], Any]] = {
    "source": _frame,
    "target": _frame,
    "mistake": flag,
    "remap_code": flag,
    "second": three_angles,
    "side": one_of(get_args(Side)),
    "combination": one_of(get_args(Combination)),
    "vector": three_angles,
    "compared": listing(verbatim, 2),
}


def _source(value: object, folder: Path) -> Source:
    given = fields(value, {"path": verbatim, **_READING}, required=["path"])
    return Source.at(folder / given.pop("path"), ReadOptions(**given))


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
    "tab": one_of(["none", NUMBERS, *TABS]),
    "page": one_of([page for tab in TABS.values() for page in tab.pages]),
    "limits": lambda value: tuple(map(fields(value, dict.fromkeys(RING_NAMES, span(*_ANGLE))).get, RING_NAMES)),
    "display": lambda value: fields(value, _DISPLAY),
    "camera": lambda value: fields(value, _CAMERA),
    "frames": lambda value: fields(value, _FRAMES),
    "machine": lambda value: fields(value, _MACHINE),
    "spin": lambda value: fields(value, _SPIN),
    "keys": _keys,
    "example_reference": three_angles,
    "key_time": number(0, 2 * keyframes.LATEST_TIME),
    "sample": whole_number(0, 10**9),
}


def scene_changes(table: object, folder: Path) -> Callable[[Scene], Scene]:
    """Checks a whole or partial scene from a file in `folder`, and gives the function that lays it over another."""
    given = fields(table, _SCENE | {"recording": lambda value: _source(value, folder)})
    tab = TABS.get(given.get("tab", ""))
    if "page" in given and not (tab and given["page"] in tab.pages):
        raise ValueError(f"page: {given['page']} needs the tab that it belongs to")
    if "tab" in given:
        given |= {"tab": None if given["tab"] in ("none", NUMBERS) else given["tab"], "page": given.get("page")}
    if "object" in given:
        given["held"] = given.pop("object")

    def laid_over(scene: Scene) -> Scene:
        scene = edits.with_convention(
            scene, given.get("convention", scene.convention), given.get("keep_pose", scene.keep_pose)
        )
        nested = {name: replace(getattr(scene, name), **given[name]) for name in _NESTED if name in given}
        scene = replace(scene, **given | nested)
        if "angles" in given and "reference" not in given and scene.reference_mode == "previous":
            return replace(scene, reference=scene.angles)
        return replace(scene, reference=ZERO) if scene.reference_mode == "zero" else scene

    return laid_over


def scene_from(table: Table, folder: Path) -> Scene:
    # A file cut short loses its end, and what is left may well be good TOML.
    if not {"convention", "angles"} <= set(table):
        raise ValueError("a scene needs its convention and its angles. The file may have been cut short")
    return scene_changes(table, folder)(Scene())


def scene_text(scene: Scene, folder: Path) -> str:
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
        "frames": _changed(scene.frames) or None,
        "machine": _changed(scene.machine) or None,
        "spin": _changed(scene.spin) or None,
        "example_reference": scene.example_reference,
        "key_time": scene.key_time or None,
        "recording": _source_table(scene.recording, folder) if scene.recording else None,
        "sample": scene.sample or None,
        "convention": str(scene.convention),
        "angles": scene.angles,
    }
    return "".join(f"{name} = {_written(value)}\n" for name, value in top.items() if value is not None)


def save_scene(scene: Scene, path: Path) -> None:
    try:
        data = scene_text(scene, folder_of(path)).encode()
    except UnicodeEncodeError:
        raise ValueError(f"cannot write {path}: the recording's name is not valid text. Rename that file") from None
    with replacing(path) as file:
        file.write(data)


def _changed(work: FrameSettings | MachineState | Spin) -> Table:
    return {name: value for name, value in asdict(work).items() if value != getattr(type(work)(), name)}


def _source_table(source: Source, folder: Path) -> Table:
    try:
        path = Path(os.path.relpath(source.path, folder))
    except ValueError:  # It is on another of Windows' drives.
        path = source.path
    choices = {name: getattr(source.choices, name) for name in _READING}
    choices["convention"] = choices["convention"] and str(choices["convention"])
    return {"path": path.as_posix()} | {name: choice for name, choice in choices.items() if choice}


def _written(value: object) -> str:
    """TOML spells numbers, flags and text as JSON does, but for one control character."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {_written(each)}" for name, each in value.items()) + " }"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + "".join(f"    {_written(each)},\n" for each in value) + "]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
