"""From world coordinates to the screen, and back."""

from __future__ import annotations

import copy
import math

import numpy as np

from gimbalviz.model.scene import Camera
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.world import World

_DISTANCE = 15.0
_HEIGHT, _WIDTH = 6.35, 6.1  # what the gimbal and its marks take up
_LINEUP_WIDTH = 4.7  # Three abreast are bare objects.


class Lens:
    """A camera's view of a world on a stage of some size. Screen points are pixels from the top left.

    `abreast` things stand side by side, `pitch` pixels apart. Each is seen from straight ahead, so that equal poses
    look equal.
    """

    def __init__(self, camera: Camera, world: World, width: int, height: int, abreast: int = 1) -> None:
        self.width, self.height = max(width, 1), max(height, 1)
        around, up = math.radians(camera.azimuth), math.radians(camera.elevation)
        right = (-math.sin(around), math.cos(around), 0)
        above = (-math.sin(up) * math.cos(around), -math.sin(up) * math.sin(around), math.cos(up))
        towards = (math.cos(up) * math.cos(around), math.cos(up) * math.sin(around), math.sin(up))
        self.view: Array = np.array([right, above, towards]) @ world.upright
        self.right, self.above, self.towards = self.view
        self.mirrored = world.left_handed
        self.type_size = max(12.0, min(self.height / 40, self.width / 42), min(self.height / 28, self.width / 46, 15))
        below_banner = self.height - min(3.4 * self.type_size, self.height / 5)
        fit = min(below_banner / _HEIGHT, self.width / ((_WIDTH if abreast < 3 else _LINEUP_WIDTH) * abreast))
        self.pixels_per_unit = fit * camera.zoom
        self.distance, self.abreast = _DISTANCE, abreast
        self.pitch = min(self.width / abreast, 1.2 * _WIDTH * fit) * max(camera.zoom, 1)
        self.centre = np.array([(self.width - (abreast - 1) * self.pitch) / 2, self.height - 0.525 * below_banner])

    @property
    def roomy(self) -> bool:
        """Whether the gimbal is large enough not to be buried by full-sized labels."""
        return self.pixels_per_unit > 4.6 * self.type_size

    def corner(self) -> Lens:
        """The same direction of view, for a small figure at the bottom left."""
        small = copy.copy(self)
        small.pixels_per_unit, small.distance = 2.3 * self.type_size, 100.0
        small.centre = np.array([3.9 * self.type_size, self.height - 3.7 * self.type_size])
        return small

    def projection(self, place: int = 0) -> Array:
        """From view coordinates, with the origin at the gimbal's centre, to OpenGL's clip space."""
        x, y = 2 * (self.centre[0] + place * self.pitch) / self.width - 1, 1 - 2 * self.centre[1] / self.height
        scale, shrink = 2 * self.pixels_per_unit, -1 / self.distance
        return np.array(
            [
                [scale / self.width, 0, x * shrink, x],
                [0, scale / self.height, y * shrink, y],
                [0, 0, -0.05, 0],
                [0, 0, shrink, 1],
            ]
        )

    def on_screen(self, points: Array, place: int = 0) -> Array:
        seen = points @ self.view.T
        scale = self.pixels_per_unit / (1 - seen[..., 2:] / self.distance)
        screen: Array = self.centre + np.array([place * self.pitch, 0]) + seen[..., :2] * scale * (1, -1)
        return screen

    def in_sight(self, axis: Array) -> Array:
        """Whichever end of an axis is higher and nearer, and so less likely to be hidden."""
        return axis if axis @ (2 * self.above + self.towards) >= 0 else -axis

    def ray(self, point: Array) -> tuple[Array, Array]:
        """The eye, and the unit direction from it through a screen point."""
        across, down = (point - self.centre) / self.pixels_per_unit
        eye = self.towards * self.distance
        direction = across * self.right - down * self.above - eye
        return eye, direction / np.linalg.norm(direction)
