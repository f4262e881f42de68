"""Which of a table's columns hold a rotation, of what kind, and what the file leaves open about it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from gimbalviz.formats.recordings.names import Group
from gimbalviz.model.notes.note import Note
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention

_ROLES = {
    "wxyz": list("wxyz"),
    "xyzw": list("xyzw"),
    "matrix": [f"r{row}{column}" for row in "123" for column in "123"],
    "rotvec": list("xyz"),
    "axis-angle": [*"xyz", "angle"],
}
SIZES = {"euler": 3} | {kind: len(roles) for kind, roles in _ROLES.items()}
QUATERNIONS = ("wxyz", "xyzw")


class Basis(Enum):
    """What the order of the parts rests on."""

    STATED = auto()  # the file's names, or the user
    CUSTOM = auto()  # roll, pitch and yaw; q0; TUM's sample. Only the file's other columns can put it in doubt.
    GUESS = auto()
    NOTHING = auto()  # The file is refused, unless its other columns settle the order.


@dataclass(frozen=True)
class Plan:
    kind: str
    columns: Group
    basis: Basis = Basis.STATED
    notes: tuple[Note, ...] = ()
    time: int | None = None
    convention: Convention = DEFAULT_CONVENTION
    flight: Group = ()  # the columns named yaw, pitch and roll
    by_axis: Group = ()  # the columns named x, y and z
    units: str | None = None  # those that the format states, or its producer is known to write
    negated: Group = ()  # the columns that hold minus their angle
    producer: str | None = None  # the tool whose names these are
    other_matrix: bool = False  # Its producer's matrix is not the same rotation.
    label: str | None = None  # of the bare list that it was found in

    @property
    def size(self) -> int:
        return SIZES[self.kind]

    @property
    def form(self) -> str:
        return {3: "angles", 4: "quaternion", 9: "matrix"}[self.size]

    @property
    def roles(self) -> list[str]:
        return list(chain_of(self.convention).names) if self.kind == "euler" else _ROLES[self.kind]

    def in_convention(self, convention: Convention) -> Plan:
        """The same angles in another order of turning. Those that are named keep to their own axes."""
        chain, columns = chain_of(convention), self.columns
        axes = [chain.axes[chain.ring_of(slot)] for slot in range(3)]
        if self.flight and chain.repeated:
            columns = tuple(sorted(self.flight))
        elif self.flight:
            # Roll is about the world's forward axis, pitch about its sideways one, and yaw about its upright one.
            columns = tuple(self.flight[2 - int(np.abs(chain.world.upright[:, axis]).argmax())] for axis in axes)
        elif self.by_axis:
            columns = tuple(self.by_axis[axis] for axis in axes)
        return replace(self, columns=columns, convention=convention)

    def as_rotation_vector(self) -> Plan:
        return replace(self, kind="rotvec", columns=self.by_axis or self.columns)
