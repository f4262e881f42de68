"""Reads a scene's recording, solves it in the scene's convention, and writes it out.

Each job works from what it was given when it began, and its result goes to the subject that asked for it. The readers
and writers are imported when they are first needed, so that they cost nothing at start-up.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gimbalviz.analysis.joints import JointSummary
from gimbalviz.analysis.progress import Progress, sub_progress
from gimbalviz.formats.files import same_file
from gimbalviz.model.animation.viewpoint import EDGE_ON, best_view, openness
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.jobs import Job
from gimbalviz.model.editing.open_scene import Cause, OpenScene
from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.model.readouts.notation import convention_title, sentence
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.tabs import GIMBAL, RECORDING
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import Convention
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice

if TYPE_CHECKING:
    from gimbalviz.formats.recordings.export.bvh import Order
    from gimbalviz.model.recording import OpenRecording

_OPENING, _CATCHING_UP = "opening a recording", "catching up with the scene's recording"
_LONGEST_NAME = 40


def open_file(context: Context, source: Source, then: Callable[[], object] = lambda: None) -> None:
    """Bring the user's own recording into view, and read a file into it. The first is in the gimbal's convention."""
    if source.path.name == "metadata.yaml":  # A file dialog cannot choose a bag's folder, whose name is the bag's.
        source = replace(source, path=source.path.parent)
    with context.store.switching() as workspace:
        workspace.leave_lesson()
        workspace.open_page(RECORDING, RECORDING)
        workspace.leave_example()
        workspace.withheld.discard(source.path)
    open_recording(context, source, then)


def _usual_convention(workspace: Workspace) -> Convention:
    """For a new file. A joint's order was the last file's choice, and not the user's."""
    shown = workspace.shown
    is_the_users = shown.scene.recording and not (shown.recording and shown.recording.recording.is_a_bvh)
    return (shown if is_the_users else workspace.own[GIMBAL]).scene.convention


def open_recording(context: Context, source: Source, then: Callable[[], object] = lambda: None) -> None:
    """Read it into the scene in view, as one step for undo. If it cannot be read, the scene keeps what it had."""
    store = context.store
    subject, before = store.shown, store.scene.recording
    is_the_same_file = bool(before and before.path == source.path)
    fresh = not (before and is_the_same_file and before.choices.joint == source.choices.joint)

    was_a_bvh = bool(subject.recording and subject.recording.recording.is_a_bvh)

    def done(opened: OpenRecording) -> None:
        if subject is store.shown:
            context.player.stop()
        was = subject.recording if is_the_same_file and before != source else None
        moment = _same_moment(was, subject.scene.sample, opened) if was else 0.0
        store.workspace.keep_recording(opened)
        # A joint has an order of its own, and that is the one whose flips the user has come to see.
        takes_its_order = not before or (fresh and (opened.recording.is_a_bvh or was_a_bvh))
        scene = edits.with_convention(
            subject.scene, opened.convention if takes_its_order else subject.scene.convention, True
        )
        if before and not is_the_same_file:  # What suited one file may crop another, or show it edge-on.
            scene = replace(scene, camera=Camera())
        subject.history.end_gesture()
        subject.edit(
            replace(scene, recording=opened.source, sample=opened.sample_near(moment) if moment else 0), Cause.RESET
        )
        seen = subject.scene.in_world(opened.recording.world)
        if subject.scene.camera == Camera() and not opened.recording.skeleton and openness(seen) < EDGE_ON:
            subject.edit(replace(subject.scene, camera=best_view([seen])), Cause.VIEW)
        store.announce(Cause.RESET if subject is store.shown else Cause.VIEW)
        if subject is store.shown:
            then()
        if opened.recording.guesses and fresh:
            show_how_it_was_read(
                Notice(f"{source.path.name} was read with a guess. {opened.recording.guesses[0].sentence}")
            )

    def show_how_it_was_read(otherwise: Notice) -> None:
        if subject is store.shown and subject is not store.workspace.example:
            with store.switching() as workspace:
                workspace.subjects.open_page(RECORDING, "how-it-was-read")
        else:
            context.notices.add(otherwise)

    def refused(problem: str) -> None:
        show_how_it_was_read(Notice(f"Cannot open {problem}", problem=True))

    context.notices.dismiss_news()  # It would seem to speak of the new reading.
    subject.jobs.cancel(_CATCHING_UP)
    subject.tried = None
    convention = store.scene.convention if is_the_same_file else _usual_convention(store.workspace)
    job = _reading(subject, source, convention, fresh, done, refused)
    context.jobs.start(subject.jobs, _OPENING, job)
    store.announce()


def read_again(context: Context, source: Source, /, **changes: Any) -> None:
    """With some of its options changed."""
    open_recording(context, Source(source.path, replace(source.choices, **changes)))


def show_open_recording(context: Context, page: str) -> None:
    """Open a page of the tab for the recording that is in view, and not for a file that was refused since."""
    with context.store.switching() as workspace:
        workspace.shown.refusal = None
        workspace.open_page(RECORDING, page)


def choose_source(context: Context, name: str) -> None:
    """Another of the open file's rotations. Columns, a mounting and a zero belong only to the one before."""
    if (opened := context.store.shown.recording) and name != opened.recording.source:
        chosen = {"joint": name, "source": None} if opened.recording.skeleton else {"source": name, "columns": None}
        read_again(context, opened.source, **chosen, mounting=None, zero_at=None)
        own = {"mounting": opened.source.choices.mounting, "zero": opened.source.choices.zero_at}
        if names := [name for name, given in own.items() if given is not None]:
            text = f"The other source's {' and '.join(names)} {'were' if names[1:] else 'was'} taken off."
            context.notices.add(Notice(text))


def keep_up(context: Context) -> None:
    """Read the recording that the scene in view uses, and solve it again if its plots are of another convention."""
    workspace, subject, scene = context.store.workspace, context.store.shown, context.store.scene
    source, opened, plotted = scene.recording, subject.recording, scene.tab == RECORDING
    needed = source and source.path not in workspace.withheld and (plotted or scene.machine_state.wanted == RECORDING)
    if not (source and needed) or (opened and (opened.convention == scene.convention or not plotted)):
        subject.jobs.cancel(_CATCHING_UP)
        subject.tried = None
        return
    wanted = source, scene.convention if opened else None
    if wanted == subject.tried or subject.jobs.busy_with(_OPENING):
        return

    def refused(problem: str) -> None:
        text = f"The scene is open without its recording, from {source.path.parent}. {problem}"
        context.notices.add(Notice(text, problem=True))

    def done(result: OpenRecording) -> None:
        subject.tried, before = None, readings(subject.scene).gimbal.pose
        workspace.keep_recording(result)
        is_as_saved = workspace.saved[RECORDING].recording == source and not (
            subject.history.can_undo or subject.history.can_redo
        )
        if is_as_saved and angle_between(before, readings(subject.scene).gimbal.pose) > 1:
            text = f"{source.path.name} is at the saved sample, but not in the pose that the scene was saved in."
            context.notices.add(Notice(text))

    subject.tried = wanted
    if opened:
        title = f"Solving in {convention_title(scene.convention)}"
        job = Job(title, lambda progress: opened.solved_in(scene.convention, progress), done)
    else:
        job = _reading(subject, source, scene.convention, False, done, refused)
    context.jobs.start(subject.jobs, _CATCHING_UP, job)


def try_again(context: Context) -> None:
    """Read the recording that is in view after all, though that was cancelled, failed or was not allowed."""
    workspace, source = context.store.workspace, context.store.scene.recording
    if source and source.path in workspace.withheld:
        workspace.withheld.discard(source.path)
        if workspace.path and not workspace.lesson:
            context.settings.set_may_read(workspace.path, source.path, True)
    workspace.shown.tried = None
    context.store.announce()


def export(
    context: Context, opened: OpenRecording, scene: Scene, path: Path, form: str | None, order: Order = None
) -> None:
    """Write a CSV in one of FORMS, or with no form a BVH in an order.

    A CSV is in the scene's convention and unit, whatever the plots have got to.
    """
    from gimbalviz.formats.recordings.export import bvh, tables

    context.notices.dismiss_news()  # What was said of an earlier file would run into this one's report.
    subject, new_orders = context.store.shown, dict[str | None, str]()

    def work(progress: Progress) -> str:
        if not form:
            repair = bvh.write_bvh(opened.recording, path, order, progress)
            new_orders.update({joint: new for joint, (_, new) in repair.orders.items()})
            return " ".join(
                [f"Wrote {path.name}, with {repair.values:,} values changed.", *repair.in_words(briefly=True)]
            )
        curves = opened.curves_in(scene.convention, sub_progress(progress, 0, 0.1))
        tables.write_csv(opened.recording, curves, scene.radians, path, form, sub_progress(progress, 0.1, 1))
        what = {
            "euler": f"{convention_title(scene.convention)} angles",
            "matrix": "matrices",
            "rotvec": "rotation vectors",
        }
        source = f"{opened.recording.source} in " if len(opened.recording.sources) > 1 else ""
        turned = ", turned as they are shown" if opened.source.choices.turns_it else ""
        return f"Wrote {path.name}: the {what.get(form, 'quaternions')} of {source}{opened.source.path.name}{turned}."

    def done(news: str) -> None:
        shown = subject.recording
        if shown and same_file(shown.source.path, path) and (new := new_orders.get(shown.recording.source)):
            # In the old order the plots would still show what has just been repaired.
            subject.edit(edits.with_convention(subject.scene, Convention(new, intrinsic=True), True), Cause.RESET)
        if forget_old_content(context, path, keeps_options=not form):
            news += " The scene now reads the new file as it stands."
        context.notices.add(Notice(news))

    def refused(refusal: ValueError) -> None:
        context.notices.add(Notice(f"{path.name} was not written. {sentence(refusal)}", problem=True))

    context.jobs.write(Job(f"Writing {path.name[:_LONGEST_NAME]}", work, done, refused))


def forget_old_content(context: Context, path: Path, keeps_options: bool) -> bool:
    """After a file was written over. True if a scene names it.

    A CSV holds the poses as they were shown, and says what its columns are, so the old options would misread it.
    """
    workspace = context.store.workspace
    return workspace.file_was_replaced(
        lambda source: source.path not in workspace.withheld and same_file(source.path, path),
        lambda source: source if keeps_options else Source(source.path, ReadOptions()),
    )


def _same_moment(was: OpenRecording, sample: int, opened: OpenRecording) -> float:
    """The time of a sample on another source's axis. Each counts from its own start, on the same clock."""
    from gimbalviz.formats.recordings.inference.times.clock import first_second

    both = was.recording, opened.recording
    moment = float(both[0].track.times[was.within(sample)])
    if both[0].source == both[1].source or not all(each.track.in_seconds for each in both):
        return moment
    start, other_start = (first_second(each.stamps, float(each.track.times[-1])) for each in both)
    return moment + start - other_start if abs(start - other_start) < both[0].track.times[-1] else moment


def _summaries_that_hold(opened: OpenRecording | None, source: Source) -> list[JointSummary]:
    """Those of the open file, if only another of its sources or another zero is wanted."""

    def file_of(each: Source) -> Source:
        return Source(each.path, replace(each.choices, source=None, joint=None, zero_at=None))

    is_the_same = opened and opened.source != source and file_of(opened.source) == file_of(source)
    return opened.preview.summaries if opened and is_the_same else []


def _reading(
    subject: OpenScene,
    source: Source,
    convention: Convention,
    in_joints_order: bool,
    done: Callable[[OpenRecording], None],
    refused: Callable[[str], None],
) -> Job:
    from gimbalviz.formats.recordings import reading
    from gimbalviz.formats.recordings.findings import Unsettled
    from gimbalviz.model.recording import OpenRecording, Preview, Refusal

    known = _summaries_that_hold(subject.recording, source)
    preview = Preview(wants_liveliest=in_joints_order, wants_summaries=True, summaries=known)

    def work(progress: Progress) -> OpenRecording:
        recording = reading.read_recording(source.path, source.choices, preview, sub_progress(progress, 0, 0.7))
        read = source
        if recording.skeleton and recording.source != recording.skeleton[0].name and not source.choices.source:
            read = replace(source, choices=replace(source.choices, joint=source.choices.joint or recording.source))
        own_order = recording.track.convention if in_joints_order and recording.skeleton else None
        return OpenRecording.of(read, recording, preview, own_order or convention, sub_progress(progress, 0.7, 1))

    def accept(opened: OpenRecording) -> None:
        subject.refusal = None
        done(opened)

    def refuse(refusal: ValueError) -> None:
        cause = f"{refusal.question}. Set the Kind or the Columns" if isinstance(refusal, Unsettled) else refusal
        subject.refusal = Refusal(source, preview, f"{source.path.name}: {cause}.")
        refused(subject.refusal.problem)

    return Job(f"Reading {source.path.name[:_LONGEST_NAME]}", work, accept, refuse)
