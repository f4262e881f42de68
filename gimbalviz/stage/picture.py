"""A picture: what is on the stage, as plain data that the renderer draws."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import Enum, auto

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import Mesh
from gimbalviz.stage.projection import Projection
from gimbalviz.stage.theme import Theme


class Finish(Enum):
    """How a part is drawn. Parts are drawn in this order."""

    BACKDROP = auto()  # unlit, and hides nothing
    LIT = auto()
    ENAMEL = auto()  # lit so gently that its colour is the same in shade
    FLAT = auto()
    GHOST = auto()  # all in the part's colour, and clearest at its edges
    VEIL = auto()  # an unlit sheet, seen from both sides, that hides nothing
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
    place: int = 0  # which of the figures it belongs to
    faces: int | None = None  # how many of the mesh's are drawn, if not all
    keep_clear: bool = False  # of labels

    def points(self) -> Array:
        """The vertices of its simplest mesh, in world coordinates."""
        mesh = self.mesh.simplest
        points = mesh.points if self.faces is None else mesh.points[np.unique(mesh.faces[: self.faces])]
        return points @ self.turn.T + self.at


@dataclass(frozen=True, slots=True)
class Tag:
    """How a piece of text looks. `size` is in multiples of the stage's ordinary type."""

    text: str
    colour: str
    backing: str | None = None
    outline: str | None = None
    size: float = 1.0
    detail: str = ""


def ring_tag(theme: Theme, ring: int, text: str, size: float = 1.05) -> Tag:
    return Tag(text, theme.panel, theme.ring_text[ring], theme.panel, size)


@dataclass(slots=True)
class Label:
    """A tag at a point of the stage.

    It stands beside its point, wherever there is room. A `fixed` one is centred on it whatever is there.
    """

    tag: Tag
    at: Array
    opacity: float = 1.0
    in_corner: bool = False
    spare: bool = False  # It only names a part, and is left out of a figure that has enough to say.
    place: int = 0
    fixed: bool = False
    may_cover_its_point: bool = False
    is_a_scale: bool = False  # It is a mark on an instrument, and does not count among the figure's labels.


@dataclass(slots=True)
class Picture:
    theme: Theme
    projection: Projection
    parts: list[Part] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    banner: Tag | None = None
    hint: str = ""
    # Each label's offset from its point in the frame before, if there was one. It is filled in as this one is drawn.
    label_offsets: dict[Hashable, tuple[float, float]] = field(default_factory=dict)
    in_motion: bool = False  # Labels then keep those offsets.
    can_be_held: bool = True  # False where a drag could not change the pose
    bones: list[tuple[str, Array, Array]] = field(default_factory=list)  # the source that turns each, and its ends

    def part(self, name: str) -> Part:
        return next(part for part in self.parts if part.name == name)
