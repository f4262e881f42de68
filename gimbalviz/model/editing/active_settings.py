"""The settings that are on and change an answer, each with the scene that has it off."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from gimbalviz.model.editing import edits
from gimbalviz.model.machines.motor_driven import MotorDriven
from gimbalviz.model.readouts.notation import frame_title, short_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import Source
from gimbalviz.model.tabs import page_of
from gimbalviz.rotations.frames import Frame


class ActiveSetting(NamedTuple):
    name: str
    effect: str
    without: Scene


_DISPLAY = {
    "transposed": ("transposed matrix", "Matrices are shown and copied as their transposes."),
    "negated": ("−q", "Quaternions are shown and copied with the opposite sign."),
    "smooth": ("smooth q", "The quaternion follows the rings, so its w may be negative."),
    "from_zero": ("0 to 360", "The solutions' outer angles are given from 0 to 360°."),
}
_AT_LOCK = {"hold": "the reference's first angle is kept", "zero": "the last angle is made zero"}


def active_settings(scene: Scene) -> list[ActiveSetting]:
    return [*_of_solving(scene), *_of_writing(scene), *_of_the_machine(scene), *_of_the_recording(scene)]


def _of_solving(scene: Scene) -> Iterator[ActiveSetting]:
    if scene.limits != scene.machine.limits:
        spans = [
            f"{scene.chain.names[slot]} from {' to '.join(short_angle(end, scene.radians) for end in limit)}"
            for slot, limit in zip(scene.chain.slots, scene.limits, strict=True)
            if limit
        ]
        effect = f"Solutions must keep {', and '.join(spans)}." if spans else "The machine's own stops are off."
        yield ActiveSetting(
            "end stops" if spans else "no end stops", effect, replace(scene, limits=scene.machine.limits)
        )
    if scene.reference_mode != "previous":
        effect = "“Nearest” is measured from fixed angles, and not from those before the last move."
        unpinned = replace(scene, reference_mode="previous", reference=scene.angles)
        yield ActiveSetting(f"{scene.reference_mode} reference", effect, unpinned)
    if scene.drag_rule == "principal":
        effect = "When a drag or a sensor turns the object, the rings take the principal solution."
        yield ActiveSetting("principal rule", effect, replace(scene, drag_rule="nearest"))
    if scene.at_lock in _AT_LOCK:
        effect = f"At lock {_AT_LOCK[scene.at_lock]}."
        yield ActiveSetting(f"“{scene.at_lock}” at lock", effect, replace(scene, at_lock="nearest"))


def _of_writing(scene: Scene) -> Iterator[ActiveSetting]:
    for field, (name, effect) in _DISPLAY.items():
        if getattr(scene.display, field):
            yield ActiveSetting(name, effect, edits.with_display(scene, **{field: False}))
    if scene.frames.remap_code:
        source = f" from those of {frame_title(Frame.parse(scene.frames.source))}" if scene.frames.source else ""
        effect = f"Copy as code changes the rotation into each tool's own axes{source}."
        yield ActiveSetting("remapped code", effect, edits.with_frames(scene, remap_code=False))
    if scene.frames.mistake and page_of(scene) == "between-tools":  # It changes nothing elsewhere.
        effect = "The target is given the source's quaternion unchanged."
        yield ActiveSetting("the mistake", effect, edits.with_frames(scene, mistake=False))


def _of_the_machine(scene: Scene) -> Iterator[ActiveSetting]:
    if not isinstance(scene.machine, MotorDriven):
        return
    state = scene.machine_state
    if state.rule == "principal":
        effect = "The motors on the sliders head for the principal solution."
        yield ActiveSetting("principal motors", effect, edits.with_machine_state(scene, rule="nearest"))
    if state.wanted != "pass":
        passing = replace(edits.with_machine_state(scene, wanted="pass"), keys=(), recording=None, sample=0)
        effect = "The motors follow that, where there is one to follow, in place of the pass."
        yield ActiveSetting(f"wanted: your {state.wanted}", effect, passing)


def _of_the_recording(scene: Scene) -> Iterator[ActiveSetting]:
    if not (source := scene.recording):
        return

    def read_with(**options: Any) -> Scene:
        return replace(scene, recording=Source(source.path, replace(source.choices, **options)))

    options = source.choices
    if scene.raw_angles:
        effect = "The rings follow the angles as recorded, with their wraps and flips."
        yield ActiveSetting("raw angles", effect, replace(scene, raw_angles=False))
    if options.invert:
        yield ActiveSetting("inverted", "Every rotation of the file is inverted.", read_with(invert=False))
    if options.mounting is not None:
        effect = f"The mounting {options.mounting[:80]} is taken out of every pose."
        yield ActiveSetting("mounting", effect, read_with(mounting=None))
    if options.zero_at is not None:
        effect = f"Every pose is turned about the body's axes, so that sample {options.zero_at:,} is the identity."
        yield ActiveSetting("zeroed", effect, read_with(zero_at=None))
    if options.body_turn is not None:
        effect = f"Every pose is turned about the body's axes by {options.body_turn[:80]}."
        yield ActiveSetting("body turn", effect, read_with(body_turn=None))
    if options.world_turn is not None:
        effect = f"Every pose is turned about the world's axes by {options.world_turn[:80]}."
        yield ActiveSetting("world turn", effect, read_with(world_turn=None))
    if options.frame or options.to_frame:
        effect = "The file's axes are remapped to another frame's."
        yield ActiveSetting("remapped axes", effect, read_with(frame=None, to_frame=None))
