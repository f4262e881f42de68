"""Short animations, each a function from the fraction played to what is then on the stage."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from gimbalviz.model import edits
from gimbalviz.model.exhibit import NOTHING, Exhibit, Figure
from gimbalviz.model.notation import short_angle
from gimbalviz.model.readings import readings
from gimbalviz.model.scene import Scene
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.euler import compose

Film: TypeAlias = Callable[[float], tuple[Scene, Exhibit]]


def glide(start: Scene, end: Scene) -> Film:
    return lambda fraction: (edits.part_way(start, end, fraction), NOTHING)


def travel_to_other_solution(start: Scene) -> Film:
    end = edits.with_angles(start, readings(start).other_solution)

    def frame(fraction: float) -> tuple[Scene, Exhibit]:
        scene = edits.part_way(start, end, fraction)
        path = compose(np.linspace(start.angles, scene.angles, 90), start.chain)
        away = angle_between(path, path[0])
        if fraction < 1:
            caption, detail = "Travelling to the other solution", f"{away[-1]:3.0f}° from the pose that both ends share"
        else:
            caption = "Same pose, other angles"
            detail = f"On the way the object swung {short_angle(away.max(), start.radians)} away."
        return scene, Exhibit((Figure(path[0], "start and end", path=path),), caption=caption, detail=detail)

    return frame
