"""Short animations, each a function from the fraction played to what is then on the stage."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from gimbalviz.model.animation.film import Film, eased
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import short_angle, small_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.arrays import triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER
from gimbalviz.rotations.euler import compose


def travel_to_other_solution(start: Scene) -> Film:
    end = edits.with_angles(start, readings(start).other_solution)

    def frame(fraction: float) -> tuple[Scene, Illustration]:
        scene = edits.part_way(start, end, fraction)
        path = compose(np.linspace(start.angles, scene.angles, 90), start.chain)
        away = angle_between(path, path[0])
        if fraction < 1:
            caption, detail = "Travelling to the other solution", f"{away[-1]:3.0f}° from the pose that both ends share"
        else:
            caption = "Same pose, other angles"
            detail = f"On the way the object swung {short_angle(away.max(), start.radians)} away."
        return scene, Illustration((Figure(path[0], "start and end", path=path),), caption=caption, detail=detail)

    return frame


def single_turn(scene: Scene) -> Film:
    """A ghost makes the one turn from the start, and ends on the object."""
    return eased(lambda fraction: (scene, Illustration(single_turn=fraction)))


def turn_order(moving: bool) -> tuple[int, ...]:
    """The rings in the order that their turns are made."""
    return (OUTER, MIDDLE, INNER)[:: 1 if moving else -1]


def turn_by_turn(target: Scene, done: float, beside: bool) -> tuple[Scene, Illustration]:
    """The target with `done` of its three turns made. `beside` shows both ways of making them."""
    chain, own = target.chain, target.convention.intrinsic
    turn = min(max(math.ceil(done) - 1, 0), 2)
    figures, reached = [], []
    for series, moving in enumerate((own, not own), 1):
        order = turn_order(moving)
        starts = np.array([order.index(chain.ring_of(slot)) for slot in range(3)])
        angles = np.clip(np.linspace(0, done, 120)[:, None] - starts, 0, 1) * target.angles
        path, ring = compose(angles, chain), order[turn]
        axis = (path[-1] if moving else np.eye(3))[:, chain.axes[ring]]
        name = f"{'Moving' if moving else 'Fixed'} axes: {', '.join(map(chain.letter, order))}"
        about = f"about body {chain.letter(ring).lower()}" if moving else f"about world {chain.letter(ring)}"
        if beside and done >= 3:
            about = "about the body's own axes" if moving else "about the world's axes"
        figures.append(Figure(path[-1], name, about, series, path, turning=(ring, axis) if done < 3 else None))
        reached.append(triple(angles[-1]))
    if not beside:
        caption = f"Turn {turn + 1} of 3, {figures[0].detail}"
    elif done < 3:
        caption = f"Turn {turn + 1} of 3: {float(angle_between(figures[0].pose, figures[1].pose)):.0f}° apart"
    else:
        caption = "Different paths, the same end" if target.angles.count(0) < 2 else "One turn alone has only one path"
    illustration = Illustration(
        lineup=tuple(figures) if beside else (), lit_ring=turn_order(own)[turn], caption=caption
    )
    return replace(target, angles=reached[0]), illustration


def how_far_from_lock(scene: Scene) -> Illustration:
    names, chain = scene.chain.names, scene.chain
    away = small_angle(readings(scene).distance, scene.radians)
    caption = f"Not locked: the {names[chain.first]} and {names[chain.last]} axes are {away} apart"
    return Illustration(caption=caption, detail=f"Move {names[chain.middle]} until they line up.", yields_to_lock=True)
