"""The options that say what the window, or a picture of it, starts with."""

from __future__ import annotations

import os
from argparse import Namespace
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from gimbalviz.cli.options import COMMANDS, Parser, add_angles, add_convention, read_angles
from gimbalviz.cli.recording import add_reading_options, choices_from
from gimbalviz.formats.models.checking import checked_bytes, is_a_model
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.scene_set import SceneSet
from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.model.machines.catalogue import MACHINES, built_as
from gimbalviz.model.scene.own_model import CUSTOMS, OwnModel
from gimbalviz.model.scene.scene import OBJECTS
from gimbalviz.model.scene.source import Source
from gimbalviz.model.tabs import COURSE, GIMBAL, NUMBERS, RECORDING, TABS, overlays_of, subject_at
from gimbalviz.rotations.chain import chain_of

if TYPE_CHECKING:
    from gimbalviz.formats.documents.lesson_sources import RecordingAccess
    from gimbalviz.model.course.lesson import Lesson
    from gimbalviz.ui.shell.window import MainWindow


@dataclass(frozen=True)
class Opening:
    options: Namespace
    scenes: SceneSet
    lesson: Lesson | None
    is_recording: bool
    saved: SceneSet | None  # as its file has them, before the options
    asks: bool  # before a file's recordings are read

    @property
    def _named_by_the_file(self) -> frozenset[Path]:
        return self.saved.paths & self.scenes.paths if self.saved else frozenset()

    def workspace(self) -> Workspace:
        """For the window to open on. No recording is read until `take_up` allows it."""
        path = self.options.file.absolute() if self.saved else None
        workspace = Workspace(self.scenes, path, self.saved, withheld=self._named_by_the_file)
        if not self.options.file:  # A page with nothing to show then opens on its example.
            workspace.open_page(self.scenes.shown.tab, self.scenes.shown.page)
        return workspace

    def take_up(self, window: MainWindow) -> None:
        """Do what needs the open window: ask, read, and start a lesson."""
        from gimbalviz.ui.state import model_jobs

        options, held = self.options, self.scenes[GIMBAL].held
        if self.asks and options.object and isinstance(held, OwnModel):
            model_jobs.tell_its_axes(window.context, held, window.files.offer_of_axes)
        if self.is_recording:
            self._open_recording(window)
        elif self.saved:
            withheld = window.files.not_allowed(options.file, self._named_by_the_file) if self.asks else set()
            window.store.workspace.withheld = withheld
            model_jobs.tell_of_any_withheld(window.context)
            window.store.announce()
            window.settings.remember(options.file)
        if options.tab == COURSE and not self.is_recording:
            window.lessons.open_course()
        if self.lesson and self.asks and self.lesson.file:
            window.files.start_lesson(self.lesson, self.lesson.file, options.step)
        elif self.lesson:
            window.lessons.start_at(self.lesson, options.step)

    def _open_recording(self, window: MainWindow) -> None:
        from gimbalviz.ui.state.recording_jobs import open_file

        def go_to_the_tab() -> None:
            """One of the gimbal's tabs shows the first pose. Motion stands for Recording, which was a part of it."""
            if tab == COURSE:
                window.lessons.open_course()
            elif tab not in (None, "motion", RECORDING):
                with window.store.switching() as workspace:
                    workspace.take_pose_to_gimbal(tab)

        tab = self.options.tab
        open_file(window.context, Source.at(self.options.file, choices_from(self.options)), go_to_the_tab)


def add_opening_options(parser: Parser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a scene, a lesson, a recording or a model")
    add_angles(parser, "--angles", "the three angles, in the convention's order")
    add_convention(parser)
    tabs = [COURSE, NUMBERS, *TABS]
    parser.add_argument("--tab", metavar="NAME", type=str.lower, choices=tabs, help=f"open a tab: {', '.join(tabs)}")
    kinds = [GIMBAL, *MACHINES]
    parser.add_argument("--machine", metavar="M", type=str.lower, choices=kinds, help=f"one of {', '.join(kinds)}")
    meaning = f"what the gimbal holds: {', '.join(OBJECTS)}, or an STL, OBJ, PLY or GLB file"
    parser.add_argument("--object", metavar="NAME|FILE", help=meaning)
    parser.add_argument("--lesson", metavar="NAME", help="start a lesson; gimbalviz lessons lists them")
    parser.add_argument("--step", metavar="N", type=int, help="go to this step of the lesson, from 1")
    add_reading_options(parser.add_argument_group("for a recording or a live sensor"))


def opening_from(options: Namespace, asks: bool, is_live: bool = False) -> Opening:
    """With `asks`, a lesson's recordings are left for the window to read. Without, they are read now."""
    if options.file and not options.object and is_a_model(options.file):
        options.object, options.file = str(options.file), None
    content = _content_of(options.file, asks) if options.file else SceneSet()
    scenes = content if isinstance(content, SceneSet) else SceneSet()
    lesson = None if isinstance(content, SceneSet) else content
    if options.lesson is not None:
        from gimbalviz.formats.documents.lessons import lesson_named

        if not isinstance(content, SceneSet):
            raise ValueError("give either --lesson or a lesson or recording file, not both")
        lesson = lesson_named(options.lesson, _access(asks))
    if options.step is not None and not (lesson and 1 <= options.step <= len(lesson.steps)):
        raise ValueError(f"--step must be from 1 to {len(lesson.steps)}" if lesson else "--step needs a lesson")
    reading = options.kind, options.columns, options.units, options.joint, options.source, options.invert
    if is_live and (lesson or content is None or options.machine in MACHINES):
        raise ValueError("--live turns your own gimbal, so it cannot go with a lesson, a recording or a machine")
    if content is not None and not is_live and any((*reading, options.tool, options.time, options.time_unit)):
        raise ValueError(
            "--from, --columns, --units, --joint, --source, --time, --tool and --invert need a recording as FILE, "
            "or --live"
        )
    if options.machine and (lesson or content is None):
        raise ValueError("--machine cannot go with a lesson or a recording")
    saved = content if options.file and isinstance(content, SceneSet) else None
    scenes = _with_options(scenes, options, from_a_file=saved is not None)
    if options.tab not in (None, COURSE) and content is not None:
        scenes = _with_tab(scenes, options.tab, stays=options.machine in MACHINES)
    if options.object is not None:
        scenes = _with_object(scenes, options.object, RECORDING if content is None else scenes.in_view, lesson)
    if options.radians:
        for subject in dict.fromkeys([GIMBAL, *([RECORDING] if content is None else []), scenes.in_view]):
            scenes = replace(scenes.showing(subject, replace(scenes[subject], radians=True)), in_view=scenes.in_view)
    return Opening(options, scenes, lesson, content is None, saved, asks)


def _with_options(scenes: SceneSet, options: Namespace, from_a_file: bool) -> SceneSet:
    """The convention and the angles go to the machine that is named, or else to what the file has in view."""
    subject = options.machine or scenes.in_view
    if options.angles and subject == RECORDING:  # Its angles are the file's.
        subject = GIMBAL
    scene, machine = scenes[subject], MACHINES.get(subject)
    if machine and from_a_file and subject not in scenes.scenes:
        scene = SceneSet.split_from(built_as(scenes.shown, machine))[subject]
    if options.convention:
        if machine and not machine.suits(chain_of(options.convention)):
            if options.machine:
                remedy = f"Leave --convention out, or try {machine.convention}"
                raise ValueError(f"the {options.machine} cannot be built as {options.convention}. {remedy}")
            subject, scene, machine = GIMBAL, scenes[GIMBAL], None
        scene = edits.with_convention(scene, options.convention, keep_pose=from_a_file)
        scene = machine.at_start(scene) if machine and not from_a_file else scene
    if options.angles:
        scene = edits.placed_at(scene, read_angles("--angles", options.angles, options.radians))
    return scenes.showing(subject, scene)


def _with_object(scenes: SceneSet, text: str, subject: str, lesson: Lesson | None) -> SceneSet:
    if lesson:
        raise ValueError("--object cannot go with a lesson, which has its own")
    held: str | OwnModel = text.lower()
    if held not in OBJECTS:
        if Path(text).suffix.lower() not in CUSTOMS:
            raise ValueError(f"--object must be {', '.join(OBJECTS)}, or a file that ends in {', '.join(CUSTOMS)}")
        held = OwnModel.at(Path(text))
        try:
            checked_bytes(held.path)
        except ValueError as refusal:
            raise ValueError(f"{text}: {refusal}") from None
    changed = {name: replace(scenes[name], held=held) for name in (GIMBAL, subject)}
    return replace(scenes, scenes={**scenes.scenes, **changed})


def _with_tab(scenes: SceneSet, tab: str, stays: bool) -> SceneSet:
    """Open a tab. A machine that `stays` in view takes what that tab draws, and the gimbal waits on the tab."""
    subject = subject_at(tab)
    if tab == (scenes.shown.tab or NUMBERS):
        return scenes
    on_the_tab = replace(scenes[subject], tab=None if tab == NUMBERS else tab)
    opened = scenes.showing(subject, on_the_tab if subject in MACHINES else replace(on_the_tab, page=None))
    if stays:
        return opened.showing(scenes.in_view, replace(scenes.shown, overlays=overlays_of(opened.shown)))
    return opened


def _access(asks: bool) -> RecordingAccess:
    from gimbalviz.formats.documents.lesson_sources import ALL_RECORDINGS, NO_RECORDINGS

    return NO_RECORDINGS if asks else ALL_RECORDINGS


def _content_of(path: Path, asks: bool) -> SceneSet | Lesson | None:
    from gimbalviz.formats.documents.opening import scene_or_lesson

    if not path.suffix and len(path.parts) == 1 and not os.path.lexists(path):
        raise ValueError(f"{path} is neither a file nor a command. The commands are {', '.join(COMMANDS)}")
    return scene_or_lesson(path, _access(asks))
