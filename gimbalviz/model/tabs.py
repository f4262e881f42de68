"""The one list of tabs. Each has a folder of its name under ui/tabs/, which is imported when it is first opened."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import triple

NUMBERS = "numbers"  # the first screen's tab, which a scene holds as no tab at all


class Tab(NamedTuple):
    """Each page has a module of its name, and the overlays that it adds to the stage. A tab opens on its first."""

    tip: str
    pages: dict[str, frozenset[Overlay]]
    advanced: bool


def _tab(tip: str, *pages: str, advanced: bool = False) -> Tab:
    listed = [page.split() for page in pages]
    return Tab(tip, {name: frozenset(map(Overlay, overlays)) for name, *overlays in listed}, advanced)


TABS = {
    "lock": _tab(
        "What is lost at lock, and what is not.",
        "what-is-lost ring-axes lost-direction",
        "matrix ring-axes",
        "rates rates",
    ),
    "solutions": _tab("Why one pose has two sets of angles.", "two-solutions other-solution", "candidates"),
    "nearest": _tab(
        "How one solution is chosen.", "choice other-solution ring-travel", "flip", "limits other-solution ring-travel"
    ),
    "conventions": _tab("What three angles mean.", "step-by-step", "same-angles", "same-pose", "identify", "display"),
    "frames": _tab("Other tools' axes, products, and why two rotations differ.", "between-tools", "combine", "compare"),
    "motion": _tab("Keyframes and recordings, and their flips.", "keyframes", "recording", "how-it-was-read"),
    "machines": _tab("What lock costs a real machine.", "camera-mount", "wrist", "apollo", "motors"),
    "precision": _tab("Why five ways of finding the angles fare so differently near lock.", "errors", advanced=True),
    "neighbours": _tab("Where close rotations get far numbers.", "cloud", "voting", advanced=True),
}


def page_of(scene: Scene) -> str | None:
    return scene.page or next(iter(TABS[scene.tab].pages)) if scene.tab else None


def overlays_of(scene: Scene) -> frozenset[Overlay]:
    """The user's own, and the open page's."""
    return scene.overlays | TABS[scene.tab].pages[page_of(scene) or ""] if scene.tab else scene.overlays


def with_tab(scene: Scene, tab: str | None, page: str | None = None) -> Scene:
    """A page that shows the rings' travel lends a reference from which the gimbal's own angles are the long way."""
    if (tab, page) == (scene.tab, scene.page):
        return scene
    opened = replace(scene, tab=None if tab == NUMBERS else tab, page=page, example_reference=None)
    if not opened.tab or Overlay.RING_TRAVEL not in TABS[opened.tab].pages[page_of(opened) or ""]:
        return opened
    return with_example_reference(opened)


def with_example_reference(scene: Scene) -> Scene:
    near_other = wrapped(readings(scene).other_solution + np.array([-45.0, -35.0, 40.0]))
    return replace(scene, example_reference=triple(5 * np.rint(near_other / 5)))
