"""What a page adds to the stage, where that follows from the scene alone, so that a picture needs no window."""

from __future__ import annotations

from gimbalviz.analysis.track import Track
from gimbalviz.model.animation import race
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import between_tools, combining
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.model.tabs import page_of


def illustration_of(scene: Scene, track: Track | None = None) -> Illustration:
    if page_of(scene) == "between-tools":
        return between_tools.two_tools(scene)
    if page_of(scene) == "combine":
        return combining.combination(scene)
    if page_of(scene) == "choice":
        return race.answer(scene)
    return scene.machine.illustration(scene, track)
