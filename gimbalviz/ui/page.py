"""The base of a tab's pages. Each page's module has a subclass named Page."""

from __future__ import annotations

import importlib
from typing import TypeVar

import numpy as np
from PySide6.QtWidgets import QWidget

from gimbalviz.model.animation.viewpoint import best_view, best_view_of_illustration
from gimbalviz.model.editing import edits
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.view import View

_Widget = TypeVar("_Widget", bound=QWidget)


class TabPage(View):
    question = ""  # that the page answers
    look_at = ""  # one sentence
    example = ""  # the text of the button that calls `show_example`

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.key_control: QWidget | None = None  # what a lesson lights, when its task is on this page
        self._extras: list[QWidget] = []

    def show_example(self) -> None:
        """Set up the case that makes the page's point best."""

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        """What the page adds to the stage while nothing plays. `untouched` holds until the gimbal is first moved."""
        return NOTHING

    def general_scene(self, anew: bool = False) -> Scene:
        """The user's scene, at angles that are nothing special if its own are all zero or locked, or if `anew`."""
        self.store.stop()
        scene = self.store.scene
        if not anew and any(scene.angles) and not self.store.readings.locked:
            return scene
        rings = np.array([30.0, 55.0 if scene.chain.repeated else 25.0, -20.0])
        return edits.with_angles(scene, scene.chain.typed_angles(rings))

    def glide_to_example(self, example: Scene) -> None:
        self.store.stop()
        self.store.aim(best_view([example]))
        self.store.glide_to(example, 0.8)

    def aim_at_figures(self) -> None:
        self.store.stop()
        self.store.aim(best_view_of_illustration(self.store.scene, self.standing_illustration(self.store.scene, False)))

    def extra(self, widget: _Widget) -> _Widget:
        """Marks a part that a lesson or a presentation does without."""
        self._extras.append(widget)
        return widget

    def set_lean(self, lean: bool) -> None:
        for widget in self._extras:
            widget.setHidden(lean)


def build_page(store: Store, tab: str, page: str) -> TabPage:
    tab = "recording" if page in ("recording", "how-it-was-read") else tab
    built: TabPage = importlib.import_module(f"gimbalviz.ui.tabs.{tab}.{page.replace('-', '_')}").Page(store)
    return built
