"""Two gimbals leave the reference together, one for each solution. Every ring has the same top speed."""

from __future__ import annotations

import numpy as np

from gimbalviz.model.animation.film import Clip
from gimbalviz.model.readouts.notation import short_angle, short_angles
from gimbalviz.model.readouts.readings import Readings, readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.limits import Candidate

_WAIT, _RUN, _REST = 0.8, 4.0, 1.7  # seconds; the run is the slower gimbal's
_TIE = 1e-6  # degrees


def rivals(now: Readings) -> tuple[Candidate, Candidate]:
    """The gimbal's own solution, and the one that it is up against. At lock that is the policy's."""
    if now.locked:
        return now.own_candidate, now.candidates[0]
    return now.candidates[now.own_row], now.candidates[1 - now.own_row]


def rival_names(now: Readings) -> tuple[str, str]:
    if now.locked:
        return "the gimbal", f"the {now.scene.at_lock} policy"
    return f"solution {now.own_row + 1}", f"solution {2 - now.own_row}"


def longest_turn(candidate: Candidate) -> float:
    """It decides when a gimbal arrives, as its rings all turn at once."""
    return max(map(abs, candidate.differences))


def angles_after(scene: Scene, candidate: Candidate, degrees: float) -> Triple:
    """Where a gimbal is when each ring has had time to turn that far."""
    return triple(scene.reference + np.clip(candidate.differences, -degrees, degrees))


def outcome(now: Readings) -> str:
    """Which gimbal travels least, and which arrives first."""
    entries = [each for each in zip(rival_names(now), rivals(now), strict=True) if each[1].fits]
    if len(entries) < 2:
        return f"Only {entries[0][0]} is within the stops." if entries else "Both lie past a stop."
    (name, near), (other_name, far) = sorted(entries, key=lambda each: each[1].distance)
    lead, name = longest_turn(far) - longest_turn(near), name.capitalize()
    if far.distance - near.distance < _TIE:
        return "Both travel equally far."
    if lead < -_TIE:
        return f"{name} travels least, but {other_name.removeprefix('solution ')} arrives first."
    return f"{name} travels least, and {'arrives first' if lead > _TIE else 'they arrive together'}."


def answer(scene: Scene) -> Illustration:
    """The caption over the two solutions while they stand still."""
    now = readings(scene)
    caption = f"Take {short_angles(now.nearest, scene.radians)}" if now.nearest else "No solution fits"
    by_travel = not now.locked and all(each.fits for each in rivals(now))
    start = f"from the reference, {short_angles(scene.reference, scene.radians)}"
    return Illustration(caption=caption, detail=f"Same pose, least travel {start}" if by_travel else start)


def verdict_of_stops(scene: Scene) -> Illustration:
    """The caption over the two solutions on the page about limits."""
    detail = "A ring's arrow cannot enter the red zone between its stops." if any(scene.limits) else ""
    return Illustration(caption=outcome(readings(scene)).removesuffix("."), detail=detail, yields_to_lock=True)


def race(scene: Scene) -> Clip:
    now, seconds = readings(scene), _WAIT + _RUN + _REST
    longest = max(map(longest_turn, rivals(now)))
    speed = f"From the reference. No ring turns faster than {short_angle(longest / _RUN, scene.radians)} a second."

    def film(fraction: float) -> tuple[Scene, Illustration]:
        if fraction >= 1:
            return scene, NOTHING
        run = min(max((fraction * seconds - _WAIT) / _RUN, 0.0), 1.0)
        caption = outcome(now) if run == 1 else "A race to the purple pose"
        return scene, Illustration(raced=run * longest, caption=caption, detail=speed)

    return Clip(film, seconds)
