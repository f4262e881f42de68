"""A picture: what is on the stage, as plain data that the renderer draws."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.lens import Lens
from gimbalviz.stage.mesh import Mesh
from gimbalviz.stage.theme import Theme


class Finish(Enum):
    """Parts are drawn in this order."""

    BACKDROP = auto()  # unlit, and hides nothing
    LIT = auto()
    FLAT = auto()
    GHOST = auto()  # all in the part's colour, and clearest at its edges
    CORNER = auto()  # lit, in the corner's own small view


def origin() -> Array:
    return np.zeros(3)


@dataclass(slots=True)
class Part:
    name: str
    mesh: Mesh
    turn: Array
    colour: str
    finish: Finish = Finish.LIT
    opacity: float = 1.0
    at: Array = field(default_factory=origin)
    place: int = 0  # which of the things standing abreast it belongs to

    def points(self) -> Array:
        """The mesh's vertices in world coordinates."""
        return self.mesh.points @ self.turn.T + self.at


@dataclass(frozen=True, slots=True)
class Tag:
    """How a piece of text looks. `size` is in multiples of the stage's ordinary type."""

    text: str
    colour: str
    backing: str | None = None
    outline: str | None = None
    size: float = 1.0
    detail: str = ""


@dataclass(slots=True)
class Label:
    tag: Tag
    at: Array
    opacity: float = 1.0
    in_corner: bool = False
    place: int = 0


@dataclass(slots=True)
class Picture:
    theme: Theme
    lens: Lens
    parts: list[Part] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    banner: Tag | None = None
    hint: str = ""

    def part(self, name: str) -> Part:
        return next(part for part in self.parts if part.name == name)
