"""Reads the keys of one scene, in a scene file or a lesson. Angles in them are always degrees."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

from gimbalviz.analysis.key import Key
from gimbalviz.formats import KINDS, SECONDS_IN, UNITS
from gimbalviz.formats.documents.tables import (
    fields,
    flag,
    listing,
    number,
    one_of,
    pasted,
    span,
    verbatim,
    whole_number,
)
from gimbalviz.model.animation import keyframes
from gimbalviz.model.editing import edits
from gimbalviz.model.machines.catalogue import MACHINES
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.display import DIGITS, AxisForm
from gimbalviz.model.scene.frame_settings import Combination, Side
from gimbalviz.model.scene.machine import MISSES, PLAIN_GIMBAL, SPEEDS, Wanted
from gimbalviz.model.scene.own_model import AXES, OwnModel
from gimbalviz.model.scene.scene import OBJECTS, ZERO, ZOOMS, DragRule, Overlay, ReferenceMode, Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.scene.spin import FASTEST_SPIN
from gimbalviz.model.tabs import NUMBERS, RECORDING, TABS
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.frames import Frame
from gimbalviz.rotations.nearest import LOCK_POLICIES
from gimbalviz.tools.table import tool_named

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
_NESTED = ("display", "camera", "frames", "machine_state", "spin")
_RENAMED = {"object": "held", "machine": "machine_state"}  # keys whose fields have other names
KINDS_OF_MACHINE = {PLAIN_GIMBAL.name: PLAIN_GIMBAL, **MACHINES}
_CAMERA = {"azimuth": number(-360, 360), "elevation": number(-90, 90), "zoom": number(*ZOOMS)}


def _frame(value: object) -> str:
    return str(Frame.parse(verbatim(value)))


def _tool(value: object) -> str:
    return tool_named(verbatim(value)).name


_READING: dict[str, Callable[[Any], Any]] = {
    "kind": one_of(KINDS),
    "columns": listing(pasted),
    "convention": Convention.parse,
    "units": one_of(UNITS),
    "radians": flag,
    "joint": pasted,
    "invert": flag,
    "source": pasted,
    "body_turn": pasted,
    "world_turn": pasted,
    "frame": _frame,
    "to_frame": _frame,
    "tool": _tool,
    "time": pasted,
    "time_unit": one_of(SECONDS_IN),
    "mounting": pasted,
    "zero_at": whole_number(0, 10**9),
}
_MACHINE: dict[str, Callable[[Any], Any]] = {
    "kind": lambda value: KINDS_OF_MACHINE[one_of(KINDS_OF_MACHINE)(value)],
    "miss": number(*MISSES),
    "speed": number(*SPEEDS),
    "rule": one_of(get_args(DragRule)),
    "wanted": one_of(get_args(Wanted)),
    "time": number(0, 3600),
    "lost_at": three_angles,
    "realigned": flag,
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
    "compared": listing(pasted, 2),
    "compared_tools": listing(lambda value: value if value == "" else _tool(value), 2),
    "aligned": listing(pasted, 2),
    "aligned_tools": listing(lambda value: value if value == "" else _tool(value), 2),
}


def _source(value: object, folder: Path) -> Source:
    given = fields(value, {"path": verbatim, **_READING}, required=["path"])
    return Source.at(folder / given.pop("path"), ReadOptions(**given))


def _object(value: object, folder: Path) -> str | OwnModel:
    if not isinstance(value, dict):
        return str(one_of(OBJECTS)(value))
    given = fields(value, {"path": verbatim, "forward": one_of(AXES), "up": one_of(AXES)}, required=["path"])
    return OwnModel.at(folder / given.pop("path"), **given)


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
    "raw_angles": flag,
    "identify": listing(pasted, 2),
}


def scene_changes(table: object, folder: Path, may_name_a_model: bool = False) -> Callable[[Scene], Scene]:
    """Checks a whole or partial scene from a file in `folder`, and gives the function that lays it over another."""
    readers = _SCENE | {"recording": lambda value: _source(value, folder)}
    given = fields(table, readers | {"object": lambda value: _object(value, folder)} if may_name_a_model else readers)
    if given.get("tab") == "motion" and given.get("page") in TABS[RECORDING].pages:  # Up to version 2 they were there.
        given["tab"] = RECORDING
    tab = TABS.get(given.get("tab", ""))
    if "page" in given and not (tab and given["page"] in tab.pages):
        raise ValueError(f"page: {given['page']} needs the tab that it belongs to")
    if "tab" in given:
        given |= {"tab": None if given["tab"] in ("none", NUMBERS) else given["tab"], "page": given.get("page")}
    given = {_RENAMED.get(key, key): value for key, value in given.items()}
    lent = given.pop("example_reference", None)  # Version 2 showed it in place of the previous angles.

    def laid_over(scene: Scene) -> Scene:
        scene = edits.with_convention(
            scene, given.get("convention", scene.convention), given.get("keep_pose", scene.keep_pose)
        )
        nested = {name: replace(getattr(scene, name), **given[name]) for name in _NESTED if name in given}
        scene = replace(scene, **given | nested)
        if lent and scene.reference_mode == "previous":
            return replace(scene, reference=lent)
        if "angles" in given and "reference" not in given and scene.reference_mode == "previous":
            return replace(scene, reference=scene.angles)
        return replace(scene, reference=ZERO) if scene.reference_mode == "zero" else scene

    return laid_over
