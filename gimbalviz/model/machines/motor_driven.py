"""Each machine's run: the motion that is wanted of it, what its motors make of that, and a moment of it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis.interpolation import slerp_through
from gimbalviz.analysis.motors import Rule, Run, followed, steps_over
from gimbalviz.analysis.track import Track
from gimbalviz.model.editing import edits
from gimbalviz.model.machines import apollo
from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.scene.machine import Kind, MachineState, suits
from gimbalviz.model.scene.scene import ZERO, Scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.arrays import Array, Triple, triple
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import MIDDLE, OUTER, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose
from gimbalviz.rotations.limits import NO_LIMITS, Limits

RATE = 30.0  # degrees a second, of the wanted pass
LONGEST_RUN = 20.0  # seconds
APOLLO_SECONDS = 8.0
WRIST_SPEEDS = (360.0, 360.0, 450.0)


class Machine(NamedTuple):
    page: str
    convention: str
    miss: float
    speed: float
    sweep: tuple[float, float]  # the middle angle, at the start and the end of the pass
    limits: Limits = NO_LIMITS


MACHINES: dict[Kind, Machine] = {
    "camera-mount": Machine("camera-mount", "ZYX", 8.0, 40.0, (-15.0, -165.0)),
    "wrist": Machine("wrist", "XYX", 3.0, 360.0, (60.0, -60.0), ((-200.0, 200.0), (-120.0, 120.0), (-400.0, 400.0))),
    "apollo": Machine("apollo", "YZX", 0.0, 360.0, (0.0, 0.0)),
    "gimbal": Machine("motors", "ZYX", 1.0, 120.0, (0.0, 180.0)),
}
KIND_OF = {machine.page: kind for kind, machine in MACHINES.items()}


def built_as(scene: Scene, kind: Kind) -> Scene:
    """The scene with that machine on the stage. It keeps its angles, and its convention if the machine can have it."""
    if scene.machine.kind == kind and scene.body == kind:
        return scene
    machine, before = MACHINES[kind], MACHINES[scene.machine.kind]
    keeps = suits(kind, scene.chain) and kind in ("gimbal", "camera-mount")
    moved = scene if keeps else edits.with_convention(scene, Convention.parse(machine.convention), keep_pose=False)
    limits = machine.limits if kind == "wrist" or scene.limits == before.limits else scene.limits
    settings = scene.machine if scene.machine.kind == "gimbal" or kind == "gimbal" else MachineState()
    return replace(moved, limits=limits, machine=replace(settings, kind=kind, time=None, lost_at=None))


def miss_of(scene: Scene) -> float:
    return MACHINES[scene.body].miss if scene.machine.miss is None else scene.machine.miss


def top_speeds(scene: Scene) -> Triple:
    speed = scene.machine.speed or MACHINES[scene.body].speed
    return WRIST_SPEEDS if scene.body == "wrist" else (speed, speed, speed)


def run_of(scene: Scene, track: Track | None = None, rule: Rule | None = None) -> Run:
    """Keys or a recording are followed where they are wanted and there are some, and otherwise a pass by lock."""
    wanted = scene.machine.wanted
    if wanted == "keys" and len(scene.keys) > 1:
        poses = _through_keys(scene.keys, scene.convention)
    elif wanted == "recording" and track and track.times[-1] > 0:
        poses = _through_recording(track, scene.sample)
    else:
        poses = _pass_by_lock(scene.body, scene.convention, miss_of(scene))
    return _run(poses, scene.convention, top_speeds(scene), rule or scene.machine.rule, scene.limits)


@dataclass(frozen=True, eq=False)
class _Motion:
    """Hashed by identity, so that its runs can be remembered."""

    poses: Array


@lru_cache(maxsize=4)
def _run(motion: _Motion, convention: Convention, speeds: Triple, rule: Rule, limits: Limits) -> Run:
    return followed(motion.poses, chain_of(convention), speeds, rule, limits)


@lru_cache(maxsize=2)
def _pass_by_lock(kind: Kind, convention: Convention, miss: float) -> _Motion:
    """A camera's target flies the same way whatever the order. Otherwise the turn is about the middle axis."""
    chain, (start, end) = chain_of(convention), MACHINES[kind].sweep
    turns = start + np.sign(end - start) * RATE * steps_over(abs(end - start) / RATE)
    if kind == "camera-mount":
        upright = chain.world.upright
        return _Motion(upright.T @ _turn((1, 0, 0), miss) @ _turn((0, 1, 0), turns) @ upright)
    outer, middle = np.eye(3)[chain.axes[OUTER]], np.eye(3)[chain.axes[MIDDLE]]
    turns = turns - 90 * (chain.repeated and kind == "gimbal")
    return _Motion(_turn(triple(np.cross(middle, outer)), miss) @ _turn(triple(middle), turns))


def _turn(axis: Triple, degrees: Array | float) -> Array:
    return axis_angle_to_matrix(axis, degrees, degrees=True)


@lru_cache(maxsize=1)
def _through_keys(keys: tuple[tuple[float, Triple], ...], convention: Convention) -> _Motion:
    times, angles = (np.array(each) for each in zip(*keys, strict=True))
    return _resampled(times, compose(angles, chain_of(convention)))


@lru_cache(maxsize=1)
def _through_recording(track: Track, sample: int) -> _Motion:
    """From the playhead, unless that is near the end."""
    times = track.times / track.pace
    first = min(sample, int(times.searchsorted(times[-1] - LONGEST_RUN)))
    part = slice(min(first, len(times) - 2), int(times.searchsorted(times[first] + LONGEST_RUN)) + 2)
    return _resampled(times[part], track.matrices[part])


def _resampled(times: Array, poses: Array) -> _Motion:
    seconds = min(max(float(times[-1] - times[0]), 0.01), LONGEST_RUN)
    return _Motion(slerp_through(times, poses, times[0] + steps_over(seconds)))


def telling_time(scene: Scene, track: Track | None = None) -> float:
    """Where the machine has been left, or else the moment that makes its point."""
    if scene.machine.time is not None:
        return scene.machine.time
    if scene.body == "apollo":
        return 0.9 * APOLLO_SECONDS
    run = run_of(scene, track, "principal" if scene.body == "gimbal" else None)
    strain = run.errors if run.errors.max() > 1 else np.abs(run.speeds).max(axis=1)
    return float(run.times[strain.argmax()]) if np.ptp(strain) > 1 else run.seconds / 2


def seconds_of(scene: Scene, track: Track | None = None) -> float:
    return APOLLO_SECONDS if scene.body == "apollo" else run_of(scene, track).seconds


def moment(scene: Scene, time: float, track: Track | None = None) -> tuple[Scene, Illustration]:
    if scene.body == "apollo":
        flown = apollo.straight_there(scene, min(time / APOLLO_SECONDS, 1))
        return edits.with_machine_state(flown, time=time), shown_with(flown, track)
    run = run_of(scene, track)
    moved = edits.with_machine_state(edits.with_angles(scene, run.angles[run.step_at(time)]), time=time)
    return moved, _race(moved, time, track) if scene.body == "gimbal" else shown_with(moved, track)


def shown_with(scene: Scene, track: Track | None = None) -> Illustration:
    """What is wanted of the machine, at the angles that it has."""
    if scene.body == "apollo":
        return Illustration(wanted=apollo.target(scene))
    run = run_of(scene, track)
    step = run.step_at(telling_time(scene, track))
    return Illustration(wanted=run.wanted[step], wanted_path=run.wanted)


def _race(scene: Scene, time: float, track: Track | None) -> Illustration:
    figures, worst = [], []
    rules: tuple[Rule, Rule] = "principal", "nearest"
    for series, rule in zip((2, 1), rules, strict=True):
        run = run_of(scene, track, rule)
        step = run.step_at(time)
        angles, detail = triple(run.angles[step]), f"{short_angle(run.errors[step], scene.radians)} off"
        figures.append(
            Figure(run.wanted[step], f"{rule} solution", detail, series, angles=angles, ghost=run.wanted[step])
        )
        worst.append(short_angle(run.errors.max(), scene.radians))
    detail = "The purple copy is the pose that is wanted."
    return Illustration(lineup=tuple(figures), caption=f"Worst error: {worst[0]} against {worst[1]}", detail=detail)


def preview(scene: Scene, kind: Kind, time: float | None = None, track: Track | None = None) -> Illustration:
    """A moment of a machine's run, shown in place of the user's own scene."""
    built = built_as(replace(scene, angles=ZERO), kind)
    shown, illustration = moment(built, telling_time(built, track) if time is None else time, track)
    return replace(illustration, instead=shown, apart_from_sliders=True)
