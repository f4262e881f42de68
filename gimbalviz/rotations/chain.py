"""Every convention reduced to one form: three rings, outer to inner, each turning about a coordinate axis."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.world import World
from gimbalviz.tools.table import PRESETS

OUTER, MIDDLE, INNER = range(3)
RING_NAMES = ("outer", "middle", "inner")
FLIGHT_NAMES = ("yaw", "pitch", "roll")
_GREEK_NAMES = ("α", "β", "γ")


@dataclass(frozen=True)
class Chain:
    """pose = R[axes[0]] R[axes[1]] R[axes[2]], where ring n turns by signs[n] * angles[slots[n]].

    A *slot* is a position in the angles as the user types them; `names` are in that order too.
    """

    axes: tuple[int, ...]
    slots: tuple[int, ...]
    names: tuple[str, ...]
    signs: tuple[int, ...] = (1, 1, 1)
    passive: bool = False
    world: World = field(default_factory=World)

    @property
    def repeated(self) -> bool:
        return self.axes[OUTER] == self.axes[INNER]

    @property
    def first(self) -> int:
        """The slot of whichever of the outer and inner angles is typed first."""
        return min(self.slots[OUTER], self.slots[INNER])

    @property
    def middle(self) -> int:
        return self.slots[MIDDLE]

    @property
    def last(self) -> int:
        return max(self.slots[OUTER], self.slots[INNER])

    def in_world(self, world: World | None) -> Chain:
        """Standing in a file's own world. Where its outer axis lies level there, that turn is no yaw."""
        if world is None:
            return self
        is_tipped = set(self.names) == set(FLIGHT_NAMES) and world.up[1] != self.world.up[1]
        return replace(self, world=world, names=_GREEK_NAMES if is_tipped else self.names)

    def ring_of(self, slot: int) -> int:
        return self.slots.index(slot)

    def letter(self, ring: int) -> str:
        return "XYZ"[self.axes[ring]]

    def ring_angles(self, angles: Array) -> Array:
        turns: Array = angles[..., list(self.slots)] * self.signs
        return turns

    def typed_angles(self, ring_angles: Array) -> Array:
        typed: Array = (ring_angles * self.signs)[..., np.argsort(self.slots)]
        return typed + 0.0

    def own(self, matrix: Array) -> Array:
        """Go from the body's pose to the convention's own matrix, or back: they differ where it is passive."""
        return matrix.swapaxes(-1, -2) if self.passive else matrix


def chain_of(convention: Convention | str) -> Chain:
    return _chain(Convention.parse(convention))


@cache
def _chain(convention: Convention) -> Chain:
    step = 1 if convention.intrinsic else -1
    rings = convention.axes[::step]
    axes = tuple("XYZ".index(letter) for letter in rings)
    if convention.preset:
        preset = PRESETS[convention.preset]
        slots = tuple(map(preset.typed.index, rings)) if preset.typed else (0, 1, 2)[::step]
        signs = tuple(preset.signs[slot] for slot in slots)
        return Chain(axes, slots, tuple(preset.names.split()), signs, preset.passive, World(*preset.world))
    names = {"ZYX": FLIGHT_NAMES, **dict.fromkeys(("ZXZ", "ZYZ"), ("precession", "nutation", "spin"))}
    return Chain(
        axes=axes,
        slots=(0, 1, 2)[::step],
        names=names[rings][::step] if rings in names else _GREEK_NAMES,
    )


def spelled_out(convention: Convention) -> tuple[str, str]:
    """The convention as turns about its own kind of axes, and the same rotation about the other kind."""
    kinds = ("moving axes (intrinsic)", "fixed axes (extrinsic)")[:: 1 if convention.intrinsic else -1]
    return f"{', '.join(convention.axes)} about {kinds[0]}", f"{', '.join(convention.axes[::-1])} about {kinds[1]}"


def differences_between(source: Convention, target: Convention) -> list[str]:
    """What a conversion that keeps the matrix does not do."""
    one, other, notes = chain_of(source), chain_of(target), []
    if one.world != other.world:
        notes.append(f"The axes were not remapped, though {source} is {one.world} and {target} is {other.world}.")
    if one.passive != other.passive:
        passive = source if one.passive else target
        notes.append(f"{passive} is passive. The matrix was kept, so the body's pose is the inverse of what it was.")
    return notes
