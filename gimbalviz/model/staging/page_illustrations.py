"""What a page adds to the stage, where that follows from the scene alone, so that a picture needs no window."""

from __future__ import annotations

from gimbalviz.model.machines import motor_driven
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import between_tools, combining
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.model.tabs import page_of


def illustration_of(scene: Scene) -> Illustration:
    page = page_of(scene) or ""
    if page == "between-tools":
        return between_tools.between_tools(scene)
    if page == "combine":
        return combining.combination(scene)
    if kind := motor_driven.KIND_OF.get(page):
        return motor_driven.shown_with(scene) if scene.body == kind != "gimbal" else motor_driven.preview(scene, kind)
    return motor_driven.shown_with(scene) if scene.body != "gimbal" else NOTHING
