"""Scene files: the keys of the user's gimbal, and under `subjects` those of the recording and the machines."""

from __future__ import annotations

import json
import os
from dataclasses import fields as fields_of
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from gimbalviz.formats.documents.scene_keys import scene_changes
from gimbalviz.formats.documents.tables import SCENE, VERSION, Table, document_from, fields, one_of
from gimbalviz.formats.files import folder_of, replacing
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.scene_set import SUBJECTS, SceneSet, untouched
from gimbalviz.model.scene.machine import Machine
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import Source
from gimbalviz.model.tabs import GIMBAL, subject_at
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.rotations.convention import Convention


def scenes_from(table: Table, folder: Path) -> SceneSet:
    # A file cut short loses its end, and what is left may well be good TOML.
    if not {"convention", "angles"} <= set(table):
        raise ValueError("a scene needs its convention and its angles. The file may have been cut short")
    others: Table = {name: partial(_subject_from, name, folder) for name in SUBJECTS if name != GIMBAL}
    readers: Table = {"subjects": lambda value: fields(value, others), "in_view": one_of(SUBJECTS)}
    given = fields({key: value for key, value in table.items() if key in readers}, readers)
    top = scene_changes(
        {key: value for key, value in table.items() if key not in readers}, folder, may_name_a_model=True
    )(Scene())
    split = SceneSet.split_from(top)
    return replace(
        split, scenes={**split.scenes, **given.get("subjects", {})}, in_view=given.get("in_view", split.in_view)
    )


def _subject_from(name: str, folder: Path, table: object) -> Scene:
    usual = untouched(name)
    # A time that is left out is the run's telling moment, whatever the settings make that.
    scene = scene_changes(table, folder, may_name_a_model=True)(edits.with_machine_state(usual, time=None))
    if subject_at(scene.tab, scene.page) != name or scene.machine_state.kind is not usual.machine:
        raise ValueError("its tab, its page and its kind of machine must be its own")
    if scene.machine is not usual.machine:
        raise ValueError(f"it cannot be built as {scene.convention}. Try {usual.convention}")
    return scene


def save_scenes(scenes: SceneSet, path: Path) -> None:
    """Replaces the file only once the new text has been read back."""
    folder = folder_of(path)
    try:
        data = _text_of(scenes, folder).encode()
    except UnicodeEncodeError:
        raise ValueError(
            f"cannot write {path}: the name of its recording or model is not valid text. Rename that file"
        ) from None
    try:
        scenes_from(document_from(data).table, folder)
    except ValueError as refusal:
        raise ValueError(f"{path} was not written, because it would not open again: {refusal}") from None
    with replacing(path) as file:
        file.write(data)


def _text_of(scenes: SceneSet, folder: Path) -> str:
    lines: Table = {"format": SCENE, "version": VERSION}
    if scenes.in_view != GIMBAL:
        lines["in_view"] = scenes.in_view
    for name, scene in scenes.scenes.items():
        if name != GIMBAL and scene != untouched(name):
            keys = _keys_of(scene, untouched(name), folder)
            lines |= {f"subjects.{name}.{key}": value for key, value in keys.items()}
    lines |= _keys_of(scenes[GIMBAL], Scene(), folder)
    return "".join(f"{key} = {_written(value)}\n" for key, value in lines.items())


def _keys_of(scene: Scene, usual: Scene, folder: Path) -> Table:
    """What gives the scene when it is laid over `usual`. The convention and the angles come last."""
    limits = {name: limit for name, limit in zip(RING_NAMES, scene.limits, strict=True) if limit}
    keys = {
        "radians": scene.radians,
        "keep_pose": scene.keep_pose,
        "reference": scene.reference,
        "reference_mode": scene.reference_mode,
        "at_lock": scene.at_lock,
        "drag_rule": scene.drag_rule,
        "overlays": sorted(scene.overlays),
        "object": _model_table(scene.held, folder) if isinstance(scene.held, OwnModel) else scene.held,
        "tab": scene.tab,
        "page": scene.page,
        "limits": limits if limits or any(usual.limits) else None,
        "camera": _table_of(scene.camera),
        "display": _table_of(scene.display),
        "keys": [key._asdict() for key in scene.keys] or None,
        "frames": _changes_in(scene.frames) or None,
        "identify": scene.identify if any(scene.identify) else None,
        "machine": _changes_in(scene.machine_state) or None,
        "spin": _changes_in(scene.spin) or None,
        "key_time": scene.key_time or None,
        "recording": _source_table(scene.recording, folder) if scene.recording else None,
        "sample": scene.sample or None,
        "raw_angles": scene.raw_angles or None,
        "convention": scene.convention,
        "angles": scene.angles,
    }
    return {key: value for key, value in keys.items() if value is not None}


def _table_of(settings: Any) -> Table:
    return {field.name: getattr(settings, field.name) for field in fields_of(settings)}


def _changes_in(settings: Any) -> Table:
    """The fields that are not at their defaults."""
    usual = _table_of(type(settings)())
    return {name: value for name, value in _table_of(settings).items() if value != usual[name]}


def _source_table(source: Source, folder: Path) -> Table:
    return {"path": _seen_from(folder, source.path)} | _changes_in(source.choices)


def _model_table(model: OwnModel, folder: Path) -> Table:
    return {"path": _seen_from(folder, model.path), "forward": model.forward, "up": model.up}


def _seen_from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # It is on another of Windows' drives.
        return path.as_posix()


def _written(value: object) -> str:
    """A value as TOML. TOML spells numbers, flags and text as JSON does, but for one control character."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{name} = {_written(each)}" for name, each in value.items()) + " }"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + "".join(f"    {_written(each)},\n" for each in value) + "]"
    if isinstance(value, Convention | Machine):
        return _written(str(value))
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
