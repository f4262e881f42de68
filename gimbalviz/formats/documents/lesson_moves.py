"""What a lesson's `animation` and `show_me` can play."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from gimbalviz.formats.documents.lesson_sources import LessonSources
from gimbalviz.formats.documents.tables import fields, listing, number, one_of
from gimbalviz.model.animation import clips
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.animation.playback import through_recording
from gimbalviz.model.course import lesson_clips
from gimbalviz.model.editing import edits
from gimbalviz.model.machines import apollo
from gimbalviz.model.machines.motors import MOTORS
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING

_PLAYS_RAW = {"recording": False, "raw-recording": True}
_AT_ONCE = 0.1  # seconds


def _recording(scene: Scene, sources: LessonSources, raw: bool) -> Clip:
    if not (opened := sources.recording_of(scene)):
        return Clip(lambda _: (scene, NOTHING), _AT_ONCE)
    return through_recording(replace(scene, raw_angles=raw), opened.diagnosis.curves, opened.recording.track)


def _run(_: Scene, scene: Scene) -> Clip:
    """The plain gimbal's run is the race between motors."""
    return scene.machine.run(scene) or MOTORS.run(edits.with_machine_state(scene, kind=MOTORS))


def _round_the_lock(_: Scene, scene: Scene) -> Clip:
    if scene.machine is not apollo.APOLLO:
        raise ValueError("the scene's machine must be apollo")
    return apollo.way_round(scene)


MOVES: dict[str, Callable[[Scene, Scene], Clip]] = {
    "angles": clips.by_angles,
    "object": clips.by_object,
    "turns": lambda _, end: clips.turns(end, beside=False),
    "both-ways": lambda _, end: clips.turns(end, beside=True),
    "travel": lambda _, end: clips.travel(end),
    "keys": lambda _, end: clips.through_keys(end),
    "nudge": lambda _, end: lesson_clips.nudge(end),
    "spin": lambda _, end: clips.steadily(end),
    "run": _run,
    "round-the-lock": _round_the_lock,
    "combine": lambda _, end: clips.both_sides(end),
    "copy": lesson_clips.copied_across,
    "steer": lambda _, end: lesson_clips.steering(end),
    "average": lambda _, end: lesson_clips.average(end),
}


def clip_from(table: object, start: Scene, sources: LessonSources) -> Clip:
    changes, kinds = sources.changes, [*MOVES, *_PLAYS_RAW]
    given = fields(
        table, {"kind": one_of(kinds), "to": changes, "via": listing(changes), "seconds": number(_AT_ONCE, 120)}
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
    if kind in _PLAYS_RAW:
        clip = _recording(end, sources, _PLAYS_RAW[kind])
    else:
        clip = clips.by_way_of([start, *stops, end]) if stops else MOVES[kind](start, end)
    return clip._replace(seconds=given.get("seconds", clip.seconds))
