"""A film gives what is on the stage at each fraction played, and a clip is a film with a length."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from gimbalviz.model.editing import edits
from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration

# With NOTHING for its illustration, a frame has the page's own.
Film: TypeAlias = Callable[[float], tuple[Scene, Illustration]]


class Clip(NamedTuple):
    film: Film
    seconds: float

    def seen_from(self, camera: Camera) -> Clip:
        def film(fraction: float) -> tuple[Scene, Illustration]:
            scene, illustration = self.film(fraction)
            return replace(scene, camera=camera), illustration

        return Clip(film, self.seconds)

    def viewed_as(self, other: Scene) -> Clip:
        """The same, with that scene's page and camera, as it is when it plays there."""

        def film(fraction: float) -> tuple[Scene, Illustration]:
            scene, illustration = self.film(fraction)
            return scene.viewed_as(other), illustration

        return Clip(film, self.seconds)

    def returning_to(self, scene: Scene) -> Clip:
        """The same, with that scene for its very last frame."""
        return Clip(lambda fraction: self.film(fraction) if fraction < 1 else (scene, NOTHING), self.seconds)


def eased(film: Film) -> Film:
    return lambda fraction: film(fraction * fraction * (3 - 2 * fraction))


def glide(start: Scene, end: Scene) -> Film:
    return lambda fraction: (edits.part_way(start, end, fraction), NOTHING)
