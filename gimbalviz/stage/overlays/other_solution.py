"""The other solution, as a second gimbal. It cannot stand inside the first: its rings lie in the very same planes."""

from __future__ import annotations

from gimbalviz.model.readouts.notation import short_angles
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.chain import MIDDLE, OUTER
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.stage.machines import assembly
from gimbalviz.stage.machines.body import body_of
from gimbalviz.stage.overlays import sweeps
from gimbalviz.stage.overlays.figures import add_title
from gimbalviz.stage.picture import Picture


def add_other_solution(picture: Picture, now: Readings, with_angles: bool) -> None:
    scene, chain, angles = now.scene, now.chain, now.other_solution
    gimbal = Gimbal.at(angles, chain)
    assembly.add_machine(picture, scene, gimbal, picture.theme.rings, place=1)
    if now.locked:
        titles = "the gimbal", "another solution"
    else:
        titles = scene.machine.solution_titles or (
            f"solution {now.own_row + 1}: the gimbal",
            f"solution {2 - now.own_row}",
        )
    for place, (title, each) in enumerate(zip(titles, (scene.angles, angles), strict=True)):
        add_title(picture, title, short_angles(each, scene.radians), place, 1.05)
    for ring in range(3) if with_angles else ():
        sweeps.add_angle(picture, angles, chain, ring, scene.radians, 1, with_zero_tag=False)
    if not with_angles and body_of(scene).has_rings:
        assembly.name_rings(picture, gimbal, chain, (OUTER, MIDDLE), 1, "turned over")
