"""Reads a scene's recording, solves it in the scene's convention, and writes it out.

Each job works from what it was given when it began, and its result goes to the desk that asked for it. The readers and
writers are imported when they are first needed, so that they cost nothing at start-up.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from gimbalviz.analysis.progress import Progress, sub_progress
from gimbalviz.model.animation.viewpoint import EDGE_ON, best_view, openness
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.jobs import Job
from gimbalviz.model.editing.workspace import OpenScene
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.model.scene.source import Source
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.state.store import Notice, Store

if TYPE_CHECKING:
    from gimbalviz.model.recording import OpenRecording

_OPENING, _CATCHING_UP = "opening a recording", "catching up with the scene's recording"
_LONGEST_NAME = 40


def open_recording(store: Store, source: Source) -> None:
    """One step for undo, once it has been read. If it cannot be read, the scene keeps the recording that it had."""
    desk, before = store.desk, store.scene.recording
    fresh = not before or (before.path, before.choices.joint) != (source.path, source.choices.joint)

    def done(opened: OpenRecording) -> None:
        from gimbalviz.model.animation.clips import at_sample

        if desk is store.desk:
            store.stop()
        desk.keep(opened)
        # A joint has an order of its own, and that is the one whose flips the user has come to see.
        convention = opened.convention if fresh and opened.recording.joint else desk.scene.convention
        scene = replace(edits.with_convention(desk.scene, convention, keep_pose=True), recording=opened.source)
        scene, illustration = at_sample(scene, opened.diagnosis.curves, 0)
        if scene.camera == Camera() and openness(scene) < EDGE_ON:
            scene = replace(scene, camera=best_view([scene]))
        store.edit_on(desk, scene, illustration)
        if opened.recording.guesses and fresh and desk is store.desk:
            if desk.scene.tab == "motion":
                store.open_tab("motion", "how-it-was-read")
            else:
                store.notify(Notice(f"{source.path.name} was read with a guess. {opened.recording.guesses[0].text}"))

    def refused(problem: str) -> None:
        if desk is store.desk and desk.scene.tab == "motion":
            store.open_tab("motion", "how-it-was-read")
        else:
            store.notify(Notice(f"Cannot open {problem}", problem=True))

    desk.jobs.cancel(_CATCHING_UP)
    desk.tried = None
    store.start(_OPENING, _reading(desk, source, fresh, done, refused))


def keep_up(store: Store) -> None:
    """Read the recording that the scene names, and solve it again if its plots are of another convention."""
    desk, scene = store.desk, store.scene
    source, opened = scene.recording, desk.recording
    if not source or (opened and (opened.convention == scene.convention or scene.page != "recording")):
        desk.jobs.cancel(_CATCHING_UP)
        desk.tried = None
        return
    wanted = source, scene.convention if opened else None
    if wanted == desk.tried or desk.jobs.busy_with(_OPENING):
        return

    def refused(problem: str) -> None:
        store.notify(
            Notice(f"The scene is open without its recording, from {source.path.parent}. {problem}", problem=True)
        )

    desk.tried = wanted
    job = _solving(desk, opened, scene.convention) if opened else _reading(desk, source, False, desk.keep, refused)
    store.start(_CATCHING_UP, job)


def try_again(store: Store) -> None:
    store.desk.tried = None
    store.announce()


def export(store: Store, opened: OpenRecording, scene: Scene, path: Path, as_bvh: bool) -> None:
    """A CSV is in the scene's convention and unit, whatever the plots have got to."""
    from gimbalviz.formats.tracks.export import write_bvh, write_csv

    def work(progress: Progress) -> Notice:
        if as_bvh:
            return Notice(f"Wrote {path.name}, with {write_bvh(opened.recording, path, progress):,} values changed.")
        curves = opened.curves_in(scene.convention, sub_progress(progress, 0, 0.1))
        write_csv(opened.recording, curves, scene.radians, path, sub_progress(progress, 0.1, 1))
        return Notice(f"Wrote {path.name}: the {scene.convention} angles of {opened.source.path.name}.")

    def refused(refusal: ValueError) -> None:
        store.notify(Notice(f"{path.name} was not written. {sentence(refusal)}", problem=True))

    store.write(Job(f"Writing {path.name[:_LONGEST_NAME]}", work, store.notify, refused))


def _reading(
    desk: OpenScene,
    source: Source,
    in_joints_order: bool,
    done: Callable[[OpenRecording], None],
    refused: Callable[[str], None],
) -> Job:
    from gimbalviz.formats.tracks import reader
    from gimbalviz.formats.tracks.findings import Unsettled
    from gimbalviz.model.recording import OpenRecording, Preview, Refusal

    preview, current = Preview(), desk.scene.convention

    def work(progress: Progress) -> OpenRecording:
        recording = reader.read_recording(source.path, source.choices, preview, sub_progress(progress, 0, 0.7))
        read, liveliest = source, recording.liveliest_joint
        if in_joints_order and liveliest != recording.joint and not (source.choices.joint or source.choices.source):
            read = replace(source, choices=replace(source.choices, joint=liveliest))
            recording = reader.read_recording(read.path, read.choices, preview, sub_progress(progress, 0.35, 0.7))
        own_order = recording.track.convention if in_joints_order and recording.joint else None
        return OpenRecording.of(read, recording, preview, own_order or current, sub_progress(progress, 0.7, 1))

    def accept(opened: OpenRecording) -> None:
        desk.refusal = None
        done(opened)

    def refuse(refusal: ValueError) -> None:
        cause = f"{refusal.question}. Set the Kind or the Columns" if isinstance(refusal, Unsettled) else refusal
        desk.refusal = Refusal(source, preview, f"{source.path.name}: {cause}.")
        refused(desk.refusal.problem)

    return Job(f"Reading {source.path.name[:_LONGEST_NAME]}", work, accept, refuse)


def _solving(desk: OpenScene, opened: OpenRecording, convention: Convention) -> Job:
    return Job(f"Solving in {convention}", lambda progress: opened.solved_in(convention, progress), desk.keep)
