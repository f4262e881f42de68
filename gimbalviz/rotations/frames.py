"""Frames say which way x, y and z point. Going from one to another permutes the entries of a matrix, with signs."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.matrices import Matrices
from gimbalviz.tools.record import NamedFrame, Tool
from gimbalviz.tools.table import FRAMES, TOOL_OF_FRAME, TOOLS

# Each letter's direction, as (forward, left, up).
_DIRECTIONS = {"F": (1, 0, 0), "B": (-1, 0, 0), "L": (0, 1, 0), "R": (0, -1, 0), "U": (0, 0, 1), "D": (0, 0, -1)}
_COMPASS = str.maketrans("NSEW", "FBRL")
_WORDS = dict(
    zip("FBLRUDNSEW", ["forward", "back", "left", "right", "up", "down", "north", "south", "east", "west"], strict=True)
)
_SPELLING = (
    "give the directions of x, y and z as three letters, one each of F or B, L or R, and U or D (or N, S, E, W), "
    "as in FLU or NED/FRD"
)


class UnknownFrame(ValueError):
    """Its message lists every frame's name. `cause` is for where those are in a list already."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"{cause}, or a name: {', '.join(FRAMES)}")
        self.cause = cause


@dataclass(frozen=True)
class Frame:
    """`world` and `body` are three capitals each."""

    world: str
    body: str
    name: str | None = None

    @classmethod
    def parse(cls, text: Frame | str) -> Frame:
        if isinstance(text, Frame):
            return text
        if not isinstance(text, str):
            raise ValueError(f"unknown frame: expected text such as 'ros' or 'NED/FRD', not {type(text).__name__}")
        name = re.sub(r"_|(?<=\w) (?=\w)", "-", text.strip().lower().replace(".", ""))  # A title is a spelling too.
        triples = [each.strip() for each in (FRAMES[name].letters if name in FRAMES else name).upper().split("/")]
        if len(triples) > 2 or not all(len(each) == 3 and set(each) <= set(_WORDS) for each in triples):
            raise UnknownFrame(f"unknown frame {text[:40]!r}: {_SPELLING}")
        for each in triples:
            if not _handedness(each):
                raise ValueError(f"impossible frame {text[:40]!r}: {each} has two axes on one line. Please {_SPELLING}")
        if _handedness(triples[0]) != _handedness(triples[-1]):
            raise ValueError(
                f"impossible frame {text[:40]!r}: its world and its body differ in handedness, and no rotation takes "
                "one to the other. Reverse one axis of either"
            )
        return cls(triples[0], triples[-1].translate(_COMPASS), name if name in FRAMES else None)

    @property
    def letters(self) -> str:
        return self.world if self.world.translate(_COMPASS) == self.body else f"{self.world}/{self.body}"

    @property
    def left_handed(self) -> bool:
        return _handedness(self.world) < 0

    @property
    def on_the_compass(self) -> bool:
        return self.world != self.world.translate(_COMPASS)

    @property
    def about(self) -> NamedFrame:
        return FRAMES[self.name] if self.name else NamedFrame(self.letters, self.letters, self.letters, "model", "")

    @property
    def tool(self) -> Tool | None:
        return TOOL_OF_FRAME[self.name] if self.name else None

    def in_words(self) -> str:
        world, body = (", ".join(words_for(each)) for each in (self.world, self.body))
        axes = f"x, y, z {world}" if world == body else f"the world's x, y, z {world}, and the body's {body}"
        return f"{self} ({axes}{'; left-handed' if self.left_handed else ''})"

    def __str__(self) -> str:
        return self.name or self.letters


def reframe(matrix: object, source: str, target: str) -> Array:
    """Body-to-world rotations of shape (..., 3, 3), as the same physical poses in another frame.

    A frame is a name such as 'ros' or 'unity', three letters such as 'FLU', or a world's and a body's: 'NED/FRD'.
    """
    world, body = changes_between(Frame.parse(source), Frame.parse(target))
    rows, columns = np.abs(world).argmax(axis=1), np.abs(body).argmax(axis=1)
    signs = np.outer(world.sum(axis=1), body.sum(axis=1))[..., None]
    matrices = Matrices(matrix)
    result = np.empty((matrices.count, 3, 3))
    for part, block in matrices:
        result[part] = (block[rows[:, None], columns] * signs + 0.0).transpose(2, 0, 1)
    return result.reshape(*matrices.batch, 3, 3)


def directions(triple: str) -> Array:
    """Its columns are the directions of x, y and z, as (forward, left, up)."""
    return np.array([_DIRECTIONS[letter] for letter in triple.translate(_COMPASS)], dtype=float).T


def words_for(triple: str) -> list[str]:
    return [_WORDS[letter] for letter in triple]


def changes_between(source: Frame, target: Frame) -> tuple[Array, Array]:
    """W and B, where the target's matrix is W R Bᵀ."""
    return directions(target.world).T @ directions(source.world), directions(target.body).T @ directions(source.body)


def frame_of(convention: Convention | None, tool: Tool | None = None) -> Frame | None:
    """The usual frame of a preset's tool, or else of the tool that is given. The robots' and MATLAB's fix none."""
    tools = TOOLS[convention.preset] if convention and convention.preset else None, tool
    return next((Frame.parse(each.frames[0].name) for each in tools if each and each.frames), None)


def _handedness(triple: str) -> int:
    x, y, z = directions(triple).T
    return round(float(np.cross(x, y) @ z))
