"""Chooses the panels of a lesson's step that does not list them all: those that it moves, or has a word for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from gimbalviz.model.animation.film import Clip
from gimbalviz.model.course.lesson import SLIDERS, STEP_PANELS
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene


def needed_for(start: Scene, show_me: Clip) -> tuple[str, ...]:
    """The panels with which a student can do what `show_me` does."""
    end = show_me.film(1.0)[0]
    if (end.convention, end.keep_pose) != (start.convention, start.keep_pose):
        return ("convention",)
    moved = [name for name, before, after in zip(SLIDERS, start.angles, end.angles, strict=True) if before != after]
    return (*moved, *(["units"] if end.radians != start.radians else []))


def needs_whole_app(start: Scene, show_me: Clip) -> bool:
    """Whether `show_me` changes a setting that no panel has a control for."""
    end = show_me.film(1.0)[0]
    others = "reference_mode", "at_lock", "drag_rule", "limits", "overlays", "keys", "held", "recording", "tab", "page"
    display = replace(end.display, quaternion_order=start.display.quaternion_order)  # That follows the convention.
    return display != start.display or any(getattr(end, name) != getattr(start, name) for name in others)


def chosen_for(scene: Scene, named: Iterable[str], clips: Iterable[Clip], words: str) -> tuple[str, ...]:
    panels, spoken = set(named), set(re.findall(r"\w+", words.lower()))
    for clip in clips:
        start, end = (clip.film(fraction)[0] for fraction in (0.0, 1.0))
        panels |= {*needed_for(scene, clip), *needed_for(start, clip)}
        if readings(start).locked and readings(end).locked and start.angles != end.angles:
            panels.add("lock-line")
    panels |= {slider for slider, name in zip(SLIDERS, scene.chain.names, strict=True) if name.lower() in spoken}
    if not panels & {*SLIDERS, "convention"} or {"slider", "sliders"} & spoken:
        panels |= set(SLIDERS)
    if "lock" in panels:  # It has the fourth slider already.
        panels.discard("lock-line")
    first = "convention", "units", *SLIDERS
    return tuple(name for name in dict.fromkeys([*first, *STEP_PANELS]) if name in panels)
