"""Lesson files, the shipped ones and a teacher's own."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from gimbalviz.formats.documents import lesson_panels, tables
from gimbalviz.formats.documents.glossary import glossary
from gimbalviz.formats.documents.lesson_moves import clip_from, slider_from
from gimbalviz.formats.documents.lesson_sources import ALL_RECORDINGS, LessonSources, RecordingAccess
from gimbalviz.formats.documents.lesson_tasks import prediction_from, task_from
from gimbalviz.formats.documents.scene_keys import three_angles
from gimbalviz.formats.documents.tables import Document, fields, inside, listing, one_of, text, whole_number
from gimbalviz.formats.files import folder_of
from gimbalviz.model.course import practice
from gimbalviz.model.course.lesson import HIDEABLE, OBJECT, PAGE, SLIDER, STEP_PANELS, Lesson, Step
from gimbalviz.model.course.pictures import PICTURES, SecondGimbal
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.rotations.euler import compose

_SHIPPED = Path(__file__).parents[2] / "lessons"
_MOST_STEPS = 200
# These lessons can also be asked for by number, from 1.
_NUMBERED = ("rings", "lock", "loss", "order", "other-order", "two-solutions", "nearest", "quaternions", "rounding")


class LessonSummary(NamedTuple):
    title: str
    chapter: str
    steps: int
    question: str  # that it answers
    cover: int  # the step, from 1, whose picture stands for it


def shipped_paths() -> dict[str, Path]:
    """The shipped lessons' files by name, in teaching order."""
    return {path.stem.partition("-")[2]: path for path in sorted(_SHIPPED.glob("[0-9]*.toml"))}


@cache
def contents() -> dict[str, LessonSummary]:
    read = {name: tables.read_document(path).table for name, path in shipped_paths().items()}
    return {
        name: LessonSummary(table["title"], table["chapter"], len(table["steps"]), table["question"], table["cover"])
        for name, table in read.items()
    }


def chapters() -> dict[str, list[str]]:
    """The names of each chapter's lessons."""
    found: dict[str, list[str]] = {}
    for name, entry in contents().items():
        found.setdefault(entry.chapter, []).append(name)
    return found


def lesson_named(name: str, access: RecordingAccess = ALL_RECORDINGS) -> Lesson:
    """A shipped lesson, practice[:SEED[:CHAPTER]], or else a lesson file, to which `access` applies."""
    paths = shipped_paths()
    shipped = {str(n): each for n, each in enumerate(_NUMBERED, 1)}.get(name, name.lower())
    if shipped.partition(":")[0] == practice.NAME:
        seed, _, chapter = shipped.partition(":")[2].partition(":")
        seed, chapters = seed or "1", [str(each) for each in practice.CHAPTERS]
        if chapter not in ("", *chapters):
            raise ValueError(f"the chapter {quoted(chapter)} must be one of {', '.join(chapters)}")
        if not (seed.isascii() and seed.isdigit() and len(seed) <= len(str(practice.LARGEST_SEED))):
            raise ValueError(f"the seed {quoted(seed)} must be a whole number from 0 to {practice.LARGEST_SEED}")
        return practice.practice(int(seed), int(chapter) if chapter else None)
    if shipped not in paths and not Path(name).suffix:
        raise ValueError(f"there is no lesson {quoted(name)}. The lessons are {', '.join(paths)}, and {practice.NAME}")
    return lesson_in(paths[shipped], ALL_RECORDINGS, shipped) if shipped in paths else lesson_in(Path(name), access)


def lesson_in(path: Path, access: RecordingAccess, shipped_as: str | None = None) -> Lesson:
    with inside(shipped_as or str(path)):
        document = tables.read_document(path)
        if document.kind != tables.LESSON:
            raise ValueError("it is a scene, not a lesson")
        return lesson_from(document, path, access, shipped_as)


def lesson_from(document: Document, path: Path, access: RecordingAccess, shipped_as: str | None = None) -> Lesson:
    sources, table = LessonSources(folder_of(path), access), document.table
    readers: dict[str, Callable[[Any], Any]] = {"title": text, "chapter": text, "scene": sources.changes}
    readers |= {"question": text, "cover": whole_number(1, _MOST_STEPS)}
    given = fields(table, readers | {"steps": listing(lambda step: step)}, ("title", "steps"))
    if not 1 <= len(given["steps"]) <= _MOST_STEPS:
        raise ValueError(f"a lesson needs from 1 to {_MOST_STEPS} steps")
    usual, steps = given["scene"](Scene()) if "scene" in given else Scene(), []
    for place, written in enumerate(given["steps"], 1):
        with inside(f"step {place}"):
            step = _step(written, usual, sources, document.version)
            steps.append(replace(step, own_camera=_names_a_camera([table.get("scene"), written])))
    return Lesson(
        shipped_as or str(path),
        given["title"],
        tuple(steps),
        file=None if shipped_as else path,
        paths=frozenset(sources.paths),
        recordings=tuple(sources.read.values()),
        lacks_recordings=sources.skipped,
    )


def _names_a_camera(value: object) -> bool:
    if isinstance(value, dict):
        return "camera" in value or _names_a_camera(list(value.values()))
    return isinstance(value, list) and any(map(_names_a_camera, value))


def _second_gimbal(table: object, sources: LessonSources) -> SecondGimbal:
    readers: dict[str, Callable[[Any], Any]] = {"scene": sources.settings, "titles": listing(text, 2)}
    given = fields(table, readers, readers)
    return SecondGimbal(given["scene"], given["titles"])


def _step(table: object, usual: Scene, sources: LessonSources, version: int) -> Step:
    readers: dict[str, Callable[[Any], Any]] = {
        "text": text,
        "scene": sources.changes,
        "panels": listing(one_of(STEP_PANELS)),
        "hide": listing(one_of(HIDEABLE)),
        "omit": listing(one_of(HIDEABLE)),
        "ghost": three_angles,
        "arrow": one_of(RING_NAMES),
        "recap": listing(text),
        "picture": one_of(PICTURES),
        "beside": lambda value: _second_gimbal(value, sources),
        "defines": listing(one_of(glossary())),
    }
    given = fields(
        table, readers | dict.fromkeys(("animation", "task", "prediction", SLIDER), lambda value: value), ["text"]
    )
    scene = given["scene"](usual) if "scene" in given else usual
    if version == 1 and scene.tab == "solutions":  # The tab then had this one page.
        scene = replace(scene, page=scene.page or "candidates")
    with inside("animation"):
        animation = clip_from(given["animation"], scene, sources) if "animation" in given else None
    with inside("prediction"):
        prediction = prediction_from(given["prediction"], scene, sources) if "prediction" in given else None
    with inside(SLIDER):
        slider = slider_from(given[SLIDER], scene, sources) if SLIDER in given else None
    if len(shown := [key for key in ("picture", "beside", "ghost") if key in given]) > 1:
        raise ValueError(f"{' and '.join(shown)} cannot go together")
    beside = given.get("beside")
    with inside("task"):
        start = animation.film(1.0)[0] if animation else scene
        task = task_from(given["task"], start, sources, beside, slider) if "task" in given else None
    step = Step(
        given["text"],
        scene,
        tuple(dict.fromkeys(given.get("panels", ()))),
        animation,
        task,
        prediction=prediction,
        hide=frozenset(given.get("hide", ())),
        omit=frozenset(given.get("omit", ())),
        ghost=compose(np.array(given["ghost"]), scene.chain) if "ghost" in given else None,
        arrow=RING_NAMES.index(given["arrow"]) if "arrow" in given else None,
        recap=given.get("recap", ()),
        picture=beside.picture if beside else PICTURES.get(given.get("picture", "")),
        slider=slider,
        defines=given.get("defines", ()),
    )
    if bool(slider) != (SLIDER in step.panels):
        raise ValueError("its panels do not list slider" if slider else "panels: the step has no slider")
    if PAGE in step.panels and not scene.tab:
        raise ValueError("panels: page needs a tab in the step's scene")
    if version > 1 and "panels" in given:
        if task and "lit" in given["task"] and not set(task.lit) <= {*step.panels, OBJECT, *[PAGE] * bool(scene.tab)}:
            raise ValueError("task: lit: it can name only the step's panels, its tab's page, and object")
        return step
    words = " ".join([step.text, *((task.text, task.hint, task.done) if task else ())])
    panels = lesson_panels.chosen_for(scene, {*step.panels, *(task.lit if task else ())}, step.clips, words)
    return replace(step, panels=panels, whole_app=bool(task and lesson_panels.needs_whole_app(start, task.show_me)))
