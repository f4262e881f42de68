"""A 3-D model of the user's own, as a scene holds it: its file, and which way it faces."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from gimbalviz.model.scene.source import settled_path
from gimbalviz.rotations.world import World

AXES = ("+X", "-X", "+Y", "-Y", "+Z", "-Z")
# Forward and up, by suffix. glTF prescribes its own. The others are what modelling and CAD programs usually write.
CUSTOMS = {
    ".stl": ("+X", "+Z"),
    ".ply": ("+X", "+Z"),
    ".obj": ("+Z", "+Y"),
    ".glb": ("+Z", "+Y"),
    ".gltf": ("+Z", "+Y"),
}


@dataclass(frozen=True)
class OwnModel:
    path: Path  # absolute
    forward: str
    up: str

    def __post_init__(self) -> None:
        if self.forward[1] == self.up[1]:
            raise ValueError("forward and up must be along different axes")

    def __str__(self) -> str:
        return "model"

    @classmethod
    def at(cls, path: Path, forward: str | None = None, up: str | None = None) -> OwnModel:
        """What is not given is as its format's custom has it."""
        if not (custom := CUSTOMS.get(path.suffix.lower())):
            raise ValueError(f"{path.name} is no model: its name must end in .stl, .obj, .ply, .glb or .gltf")
        return cls(settled_path(path), forward or custom[0], up or custom[1])

    @property
    def world(self) -> World:
        return World(self.up, self.forward)
