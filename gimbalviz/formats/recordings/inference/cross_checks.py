"""A table's other columns that bear on its rotation: gravity, an accelerometer, a gyro, or a second form of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import permutations, product

import numpy as np

from gimbalviz.formats.recordings import names as named
from gimbalviz.formats.recordings.findings import Skipped
from gimbalviz.formats.recordings.inference.groups import is_second_form, named_rotations, owner
from gimbalviz.formats.recordings.inference.interpretations import Interpretation, all_interpretations
from gimbalviz.formats.recordings.inference.plan import Basis, Plan
from gimbalviz.formats.recordings.inference.poses import angular_part, stated_units, unit_by_size, with_rotations
from gimbalviz.formats.recordings.names import Group
from gimbalviz.formats.recordings.series import Rows, Sample
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.formats.recordings.unit_names import angle_unit
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import angle_between

_GRAVITY = "gravity|grav"
_ACCELEROMETER = "acc|accel|acceleration|accelerometer|a(?=[xyz]| [xyz])"
_GYRO = "gyr|gyro|gyroscope|angular velocity|angular rate|twist angular|ang vel|rotation rate|omega|g(?=[xyz]| [xyz])"
_NOT_RAW = {"user", "free", "bias", "cov", "covariance", "std", "var", "world", "earth", "global", "ned", "enu", "b"}
_SIGNS = np.array(list(product((1, -1), repeat=3)))
_AXIS_SWAPS = [np.eye(3)[list(order)] * signs for order in permutations(range(3)) for signs in _SIGNS]
_MOST_COMPARED = 200


@dataclass(frozen=True)
class CrossCheck:
    """All in degrees. `error` takes the matrices of one reading, for the sampled rows."""

    title: str
    error: Callable[[Array], float]
    excused_error: Callable[[Array], float]  # allowing that its own axes or signs may be others than the rotation's
    fit: float  # the most that counts as a fit
    margin: float  # a difference between two readings that it cannot tell
    gross: float = np.inf  # an error that must be told, even where no other reading does better
    same_axes: bool = False  # It comes from the same filter as the rotation, and so has the same axes.
    kind: str | None = None  # of a second form


@dataclass(frozen=True)
class Sensors:
    gravity: Group = ()
    accelerometer: Group = ()
    gyro: Group = ()
    second_form: Plan | None = None

    @property
    def columns(self) -> list[int]:
        return [*self.gravity, *self.accelerometer, *self.gyro, *(self.second_form.columns if self.second_form else ())]


def sensors_of(sample: Sample, plan: Plan) -> Sensors:
    """Where the table has several bodies, only the columns that are plainly this one's."""
    names, plans = sample.names[: sample.columns], named_rotations(sample, ReadOptions())
    others = [each for each in plans if set(each.columns).isdisjoint(plan.columns)]
    forms = [each for each in others if is_second_form(each, plan, sample)]
    own = set(owner(plan, sample))
    shared = any(owner(each, sample) for each in others if each not in forms) or (own and len(forms) < len(others))

    def find(stems: str) -> Group:
        groups = [group for group in named.vectors(names, stems) if set(group).isdisjoint(plan.columns)]
        groups = [group for group in groups if not _NOT_RAW & set(words(names[group[0]]))]
        if own and (shared or len(groups) > 1):
            groups = [group for group in groups if own <= set(words(names[group[0]]))]
        return groups[0] if groups else ()

    speeds = tuple(names.index(name) for name in ("rollspeed", "pitchspeed", "yawspeed") if name in names)
    gyro = find(_GYRO) or (speeds if len(speeds) == 3 else ())
    if shared:
        forms = [each for each in forms if set(owner(each, sample)) == own]
    return Sensors(find(_GRAVITY), find(_ACCELEROMETER), gyro, forms[0] if forms else None)


def cross_checks_of(sensors: Sensors, table: Array, run: int, steps: Array, sample: Sample) -> list[CrossCheck]:
    """`table` is made of runs of `run` neighbouring rows, and `steps` holds the times between them."""
    found = []
    if sensors.gravity or sensors.accelerometer:
        found.append(_down(table[:, list(sensors.gravity or sensors.accelerometer)], bool(sensors.gravity)))
    if sensors.gyro and run > 1:
        found.append(_gyro(table[:, list(sensors.gyro)].reshape(-1, run, 3), steps))
    if sensors.second_form:
        found.append(_second_form(sensors.second_form, table, sample))
    return [check for check in found if check]


def _degrees(cosines: Array) -> Array:
    angles: Array = np.degrees(np.arccos(np.clip(cosines, -1, 1)))
    return angles


def _spread(directions: Array) -> float:
    mean = directions.mean(axis=0)
    return float(_degrees(directions @ mean / max(float(np.linalg.norm(mean)), 1e-12)).mean())


def _down(vectors: Array, is_gravity: bool) -> CrossCheck | None:
    """Turned into the world, gravity lies along one axis. Which one, and which way, differs between makers."""
    lengths = np.nan_to_num(np.linalg.norm(vectors, axis=1))
    if not lengths.any():
        return None
    steady = np.abs(lengths / np.median(lengths[lengths > 0]) - 1) < 0.15
    if steady.sum() < max(0.5 * np.count_nonzero(lengths), 3):  # It is shaken hard, or has had gravity taken out.
        return None
    directions = vectors[steady] / lengths[steady, None]

    def error(matrices: Array, swap: Array = _AXIS_SWAPS[0]) -> float:
        world = np.einsum("nij,nj->ni", matrices[steady], directions @ swap)
        return float(_degrees(np.hstack([world, -world])).mean(axis=0).min())

    # A direction that never changes fits some reading by chance. A multirotor's stays put however it leans.
    spread = _spread(directions)
    return CrossCheck(
        "gravity columns" if is_gravity else "accelerometer columns",
        error,
        lambda matrices: min(error(matrices, swap) for swap in _AXIS_SWAPS),
        fit=min(max(0.4 * spread, 0.02), 15),
        margin=0.5 if is_gravity else 2,
        gross=(10 if is_gravity else 25) if spread > (3 if is_gravity else 12) else np.inf,
        same_axes=is_gravity,
    )


def _gyro(rates: Array, steps: Array) -> CrossCheck | None:
    """Over each run the body turns as the gyro says. Its unit is unknown, so only the directions are compared."""
    whole = np.isfinite(rates).all(axis=(1, 2))
    measured = ((rates[:, 1:] + rates[:, :-1]) * steps[..., None]).sum(axis=1)[whole]
    sizes = np.linalg.norm(measured, axis=1)
    if np.count_nonzero(sizes) < 4:
        return None
    # Noise at rest, or a motion sampled too slowly, changes from row to row as much as it differs from zero.
    changes = np.linalg.norm(np.diff(rates[whole], axis=1)) / np.linalg.norm(rates[whole, 1:] + rates[whole, :-1])
    if not changes < 0.35:
        return None

    def turns(matrices: Array, in_world: bool = False) -> Array:
        runs = matrices.reshape(*rates.shape, 3)[whole]
        before, after = runs[:, :-1].swapaxes(-1, -2), runs[:, 1:]
        turn = after @ before if in_world else before @ after
        sines: Array = (turn - turn.swapaxes(-1, -2))[..., [2, 0, 1], [1, 2, 0]].sum(axis=1)
        return sines

    def apart(turned: Array) -> float:
        scale = max(float(np.linalg.norm(turned) * np.linalg.norm(measured)), 1e-300)
        return float(_degrees(np.sum(turned * measured, keepdims=True) / scale).item())

    def excused(matrices: Array) -> float:
        turned = turns(matrices)
        return min(apart(turns(matrices, in_world=True)), *(apart(turned @ swap) for swap in _AXIS_SWAPS))

    spread = _spread(measured[sizes > 0] / sizes[sizes > 0, None])
    return CrossCheck(
        "gyro columns",
        lambda matrices: apart(turns(matrices)),
        excused,
        fit=min(max(0.5 * spread, 0.5), 20),
        margin=3,
        # With one length throughout, gx, gy and gz are more likely to be gravity.
        gross=50 if spread > 20 and sizes.std() > 0.02 * sizes.mean() else np.inf,
    )


def _second_form(plan: Plan, table: Array, sample: Sample) -> CrossCheck | None:
    """It may be in any order or unit that its own names leave open."""
    places = np.flatnonzero(np.nan_to_num(table[:, list(plan.columns)]).any(axis=1))
    places = places[:: len(places) // _MOST_COMPARED + 1]
    rows = Rows(places, places, places, table[places][:, list(plan.columns)])
    places = with_rotations(rows, plan.kind, Skipped()).keys
    if not len(places):
        return None
    table, angular = table[places], plan.columns[angular_part(plan.kind)]
    units = stated_units(plan, sample, ReadOptions()) or dict.fromkeys(angular, unit_by_size(table[:, list(angular)]))
    first = Interpretation(plan, units)
    readings = [first] if plan.basis is Basis.STATED else all_interpretations(first, inverses=False)
    if plan.kind == "matrix" and plan.basis is Basis.GUESS:
        readings.append(replace(first, inverted=True))
    forms = np.stack([reading.matrices(table) for reading in readings])

    def error(matrices: Array) -> float:
        return float(np.percentile(angle_between(forms, matrices[places]), 75, axis=1).min())

    def excused(matrices: Array) -> float:
        """Angles are often signed as a compass is, and measured from another north."""
        least = error(matrices)
        # Some sensors call yaw, pitch and roll x, y and z.
        for swap in _AXIS_SWAPS[: len(_AXIS_SWAPS) if plan.by_axis else len(_SIGNS)] if plan.kind == "euler" else ():
            signed = table.copy()
            signed[:, list(plan.columns)] = table[:, list(plan.columns)] @ swap
            for reading in readings[:3]:
                offsets = matrices[places] @ reading.matrices(signed).swapaxes(1, 2)
                level = _degrees(np.abs(offsets[:, 2, 2]))
                least = min(least, float(np.percentile(angle_between(offsets[0], offsets) + level, 75)))
        return least

    # In an ephemeris r_x, r_y, r_z are the position, so they can agree but not object.
    may_be_a_position = plan.by_axis and named.stem([sample.name(n) for n in plan.columns]) == "r"
    return CrossCheck(
        f"{plan.form.removesuffix('s')} columns",
        error,
        excused,
        fit=3,
        margin=0.5,
        gross=np.inf if may_be_a_position and not angle_unit(sample.name(plan.columns[0])) else 8,
        same_axes=True,
        kind=plan.kind,
    )
