"""Both solutions over bars of their rings' travel from the reference, standing still or on their way."""

from __future__ import annotations

from functools import cache

from gimbalviz.model.animation import race
from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.arrays import Triple
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.rotations.limits import Candidate
from gimbalviz.stage.geometry.mesh import Mesh, box, frame
from gimbalviz.stage.machines import assembly
from gimbalviz.stage.overlays import sweeps
from gimbalviz.stage.overlays.figures import add_wanted_ghost
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.theme import mixed

_BAR_LENGTH, _FIRST_BAR, _BAR_PITCH = 3.9, 3.02, 0.39


def add_rivals(picture: Picture, now: Readings, raced: float | None) -> None:
    scene, chain = now.scene, now.chain
    for place, (name, rival) in enumerate(zip(race.rival_names(now), race.rivals(now), strict=True)):
        angles = rival.angles if raced is None else race.angles_after(scene, rival, raced)
        arrived = raced is None or raced >= race.longest_turn(rival)
        assembly.add_machine(picture, scene, Gimbal.at(angles, chain), picture.theme.rings, place)
        if not arrived:
            add_wanted_ghost(picture, scene, now.gimbal.pose, place)
        tag = _title(picture, now, name, rival, raced is not None, arrived)
        picture.labels.append(Label(tag, picture.projection.title_point(), place=place, fixed=True))
        _add_bars(picture, now, rival, angles, place)
        sweeps.add_stops(picture, angles, chain, scene.limits, place)


def _title(picture: Picture, now: Readings, name: str, rival: Candidate, racing: bool, arrived: bool) -> Tag:
    theme, travel = picture.theme, f"travel {short_angle(rival.distance, now.scene.radians)}"
    if not rival.fits:
        return Tag(f"✗ {name}", theme.lock, theme.panel, theme.lock, 1.05, f"{travel}, but past a stop")
    name = f"★ {name}" if rival.angles == now.nearest else name
    detail = travel if not racing else f"arrived: {travel}" if arrived else "on its way"
    if arrived and (racing or rival.angles == now.nearest):
        return Tag(name, theme.panel, theme.accent, theme.accent, 1.05, detail)
    return Tag(name, theme.text, theme.panel, theme.border, 1.05, detail)


def _add_bars(picture: Picture, now: Readings, rival: Candidate, angles: Triple, place: int) -> None:
    """Draw each ring's travel as a bar, which unlike an arc is never seen edge-on."""
    theme, projection, scene, chain = picture.theme, picture.projection, now.scene, now.chain
    full = max(180, *map(race.longest_turn, race.rivals(now)))
    facing = frame(projection.right, projection.above)
    has_room_for_words = projection.pixels_per_unit * _BAR_PITCH >= 1.25 * projection.type_size
    for slot, name in enumerate(chain.names):
        degrees = abs(angles[slot] - scene.reference[slot])
        middle = -(_FIRST_BAR + _BAR_PITCH * slot) * projection.above
        left, fill = middle - _BAR_LENGTH / 2 * projection.right, theme.rings[chain.ring_of(slot)]
        for kind, share, colour in (
            ("track", 1, theme.panel),
            ("goal", abs(rival.differences[slot]) / full, mixed(fill, theme.panel, 0.82)),
            ("bar", degrees / full, mixed(fill, theme.panel, 0.35)),
        ):
            stretch = max(_BAR_LENGTH * share, 0.03), 1, 1
            picture.parts.append(
                Part(f"{name} {kind}", _bar(), facing * stretch, colour, Finish.BACKDROP, at=left, place=place)
            )
        if has_room_for_words:
            done, whole = (short_angle(round(abs(each)), scene.radians) for each in (degrees, rival.differences[slot]))
            text = f"{name} turns {whole}" if done == whole else f"{name}: {done} of {whole}"
            picture.labels.append(Label(Tag(text, theme.text, size=0.95), middle, place=place, fixed=True))


@cache
def _bar() -> Mesh:
    return box((0.5, 0.17, 0.001)).moved(to=(0.5, 0, 0))
