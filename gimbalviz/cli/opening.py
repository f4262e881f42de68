"""The options that say what the window, or a picture of it, starts with."""

from __future__ import annotations

import os
from argparse import Namespace
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from gimbalviz.cli.options import COMMANDS, Parser, add_angles, add_convention, read_angles
from gimbalviz.cli.recording import add_reading_options, choices_from
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.model.scene.machine import Kind, suits
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.tabs import NUMBERS, TABS, with_tab

if TYPE_CHECKING:
    from gimbalviz.model.course.lesson import Lesson
    from gimbalviz.ui.shell.window import MainWindow


@dataclass(frozen=True)
class Opening:
    options: Namespace
    scene: Scene
    lesson: Lesson | None
    is_recording: bool
    saved: Scene | None  # as its file has it, before the options

    def take_up(self, window: MainWindow) -> None:
        if self.is_recording:
            window.files.open_recording(self.options.file, choices_from(self.options))
            if self.options.tab:
                window.store.open_tab(self.options.tab)
        elif self.saved:
            window.store.open(Workspace(self.scene, self.options.file.absolute(), self.saved))
            window.settings.remember(self.options.file)
        if self.lesson:
            window.lessons.start(self.lesson, (self.options.step or 1) - 1)
        if self.lesson and self.options.step and self.lesson.seed is None:
            window.lessons.answer(None)
            window.store.finish()


def add_opening_options(parser: Parser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a scene, a lesson or a recording")
    add_angles(parser, "--angles", "the three angles, in the convention's order")
    add_convention(parser)
    tabs = [NUMBERS, *TABS]
    parser.add_argument("--tab", metavar="NAME", type=str.lower, choices=tabs, help=f"open a tab: {', '.join(tabs)}")
    kinds = get_args(Kind)
    parser.add_argument("--machine", metavar="M", type=str.lower, choices=kinds, help=f"one of {', '.join(kinds)}")
    parser.add_argument("--lesson", metavar="NAME", help="start a lesson; gimbalviz lessons lists them")
    parser.add_argument("--step", metavar="N", type=int, help="go to this step of the lesson, from 1")
    add_reading_options(parser.add_argument_group("when FILE is a recording"))


def opening_from(options: Namespace) -> Opening:
    content = _content_of(options.file) if options.file else Scene()
    scene = content if isinstance(content, Scene) else Scene()
    lesson = None if isinstance(content, Scene) else content
    if options.lesson is not None:
        from gimbalviz.formats.documents.lessons import lesson_named

        if not isinstance(content, Scene):
            raise ValueError("give either --lesson or a lesson or recording file, not both")
        lesson = lesson_named(options.lesson)
    if options.step is not None and not (lesson and 1 <= options.step <= len(lesson.steps)):
        raise ValueError(f"--step must be from 1 to {len(lesson.steps)}" if lesson else "--step needs a lesson")
    reading = options.kind, options.columns, options.units, options.joint, options.source, options.invert
    if content is not None and any(reading):
        raise ValueError("--from, --columns, --units, --joint, --source and --invert need a recording as FILE")
    saved = content if options.file and isinstance(content, Scene) else None
    scene = edits.with_convention(scene, options.convention or scene.convention, keep_pose=saved is not None)
    if options.machine:
        if not isinstance(content, Scene) or lesson:
            raise ValueError("--machine cannot go with a lesson or a recording")
        scene = _with_machine(scene, options, keeps_pose=saved is not None)
    if options.angles:
        angles = read_angles("--angles", options.angles, options.radians)
        scene = replace(
            scene, angles=angles, reference=angles if scene.reference_mode == "previous" else scene.reference
        )
    if options.tab and not (options.machine and options.tab == scene.tab):
        scene = with_tab(scene, options.tab)
    return Opening(options, replace(scene, radians=scene.radians or options.radians), lesson, content is None, saved)


def _with_machine(scene: Scene, options: Namespace, keeps_pose: bool) -> Scene:
    """Unless told otherwise, a machine opens on its own page, at the moment that makes its point."""
    from gimbalviz.model.machines import motor_driven

    built = motor_driven.built_as(scene, options.machine)
    if options.convention:
        if not suits(options.machine, scene.chain):
            usual = motor_driven.MACHINES[options.machine].convention
            raise ValueError(
                f"the {options.machine} cannot be built as {options.convention}. Leave --convention out, or try {usual}"
            )
        built = replace(built, convention=scene.convention, display=scene.display)
    if options.machine == "gimbal" or keeps_pose:
        return built
    if not options.angles:
        built = motor_driven.moment(built, motor_driven.telling_time(built))[0]
    return with_tab(built, "machines", motor_driven.MACHINES[options.machine].page)


def _content_of(path: Path) -> Scene | Lesson | None:
    from gimbalviz.formats.documents.opening import scene_or_lesson

    if not path.suffix and len(path.parts) == 1 and not os.path.lexists(path):
        raise ValueError(f"{path} is neither a file nor a command. The commands are {', '.join(COMMANDS)}")
    return scene_or_lesson(path)
