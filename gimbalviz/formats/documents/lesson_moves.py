"""What a lesson's `animation` and `show_me` can play."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from gimbalviz.formats.documents.tables import fields, listing, number, one_of
from gimbalviz.model.animation import clips
from gimbalviz.model.animation.clips import Clip
from gimbalviz.model.course import lesson_clips
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING

SceneReader: TypeAlias = Callable[[Any], Callable[[Scene], Scene]]
_AT_ONCE = 0.1  # seconds


def _recording(_: Scene, scene: Scene, raw: bool) -> Clip:
    from gimbalviz.analysis.track import curves_of
    from gimbalviz.formats.tracks.reader import read_recording

    if not scene.recording:
        raise ValueError("the scene needs a recording")
    track = read_recording(scene.recording.path, scene.recording.choices).track
    return clips.through_recording(scene, curves_of(track, scene.convention), track, raw)


def _round_the_lock(_: Scene, scene: Scene) -> Clip:
    if scene.body != "apollo":
        raise ValueError("the scene's machine must be apollo")
    return clips.round_the_lock(scene)


MOVES: dict[str, Callable[[Scene, Scene], Clip]] = {
    "angles": clips.by_angles,
    "object": clips.by_object,
    "turns": lambda _, end: clips.turns(end, beside=False),
    "both-ways": lambda _, end: clips.turns(end, beside=True),
    "travel": lambda _, end: clips.travel(end),
    "keys": lambda _, end: clips.through_keys(end),
    "nudge": lambda _, end: lesson_clips.nudge(end),
    "spin": lambda _, end: clips.steadily(end),
    "run": lambda _, end: clips.machine_run(end),
    "round-the-lock": _round_the_lock,
    "recording": partial(_recording, raw=False),
    "raw-recording": partial(_recording, raw=True),
    "combine": lambda _, end: clips.both_sides(end),
    "copy": lesson_clips.copied_across,
    "steer": lambda _, end: lesson_clips.steering(end),
    "average": lambda _, end: lesson_clips.average(end),
}


def clip_from(table: object, start: Scene, changes: SceneReader) -> Clip:
    given = fields(
        table, {"kind": one_of(MOVES), "to": changes, "via": listing(changes), "seconds": number(_AT_ONCE, 120)}
    )
    kind = given.get("kind", "angles")
    if kind in ("angles", "object", "copy") and "to" not in given:
        raise ValueError("to is missing: it gives the scene to move to")
    if "via" in given and kind != "angles":
        raise ValueError("via goes only with the kind angles")
    end = given["to"](start) if "to" in given else start
    if end.reference_mode == "previous" and end.convention == start.convention:
        end = replace(end, reference=start.angles)
    if kind == "angles" and given.get("seconds") == _AT_ONCE:
        return Clip(lambda fraction: (end if fraction else start, NOTHING), _AT_ONCE)
    stops = [change(start) for change in given.get("via", ())]
    clip = clips.by_way_of([start, *stops, end]) if stops else MOVES[kind](start, end)
    return clip._replace(seconds=given.get("seconds", clip.seconds))
