"""The part of render that needs Qt."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from gimbalviz.analysis.progress import unwatched
from gimbalviz.analysis.track import Track, curves_of
from gimbalviz.cli.opening import Opening
from gimbalviz.cli.options import declare
from gimbalviz.cli.recording import read_named_recording
from gimbalviz.model.animation import clips
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.animation.playback import through_recording
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.model.recording import OpenRecording, Preview
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.model.staging.marks import NO_MARKS, StageMarks
from gimbalviz.model.staging.page_illustrations import illustration_of
from gimbalviz.model.tabs import GIMBAL, RECORDING, TABS, subject_at
from gimbalviz.stage.geometry.own_models import keep_mesh
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.stage.theme import THEMES
from gimbalviz.ui.export.pictures import Extras, PictureMaker, save_film, save_png
from gimbalviz.ui.shell import launch
from gimbalviz.ui.state.model_jobs import loaded_mesh


def draw(opening: Opening, width: int, height: int) -> None:
    options = opening.options
    still, clip, track = _subject(opening)
    if isinstance(still.held, OwnModel):
        _load_model(still.held, is_required=options.object is not None)
    illustration = illustration_of(still, track)
    if opening.lesson:
        step = opening.lesson.steps[(options.step or 1) - 1]
        still, illustration = step.as_left() if options.step else (still, step.illustration(still))

    def save(picture: Callable[[], QImage], frame: Callable[[Scene, Illustration, StageMarks], QImage]) -> None:
        if options.output.suffix.lower() == ".png":
            save_png(picture(), options.output)
        else:
            save_film(clips.well_seen(clip), frame, options.output, _show_progress, options.fps)
            _show_progress(None)

    if not options.window:
        with OffscreenRenderer() as offscreen:
            size, extras = QSize(width, height), Extras.shown_in(still)
            make = PictureMaker(offscreen, THEMES[options.theme], size, extras, options.crop)
            save(
                lambda: make(still, illustration, NO_MARKS),
                lambda scene, shown, marks: make(
                    scene, illustration_of(scene, track) if shown is NOTHING else shown, marks
                ),
            )
        return

    window = launch.unseen_window(opening.workspace(), QSize(width, height), options.theme)
    opening.take_up(window)
    window.context.player.finish()
    launch.settle(window)
    window.context.staging.clear_motion_marks()

    def grab(scene: Scene, illustration: Illustration, marks: StageMarks) -> QImage:
        store = window.store
        if opening.is_recording and store.scene.tab == RECORDING:
            scene = replace(store.scene, sample=scene.sample, camera=scene.camera)
        elif not opening.lesson and subject_at(scene.tab, scene.page) != store.workspace.own.in_view:
            store.open_page(scene.tab, scene.page)
            launch.settle(window)
        store.leave_example()
        seen = replace(scene.viewed_as(store.scene), camera=scene.camera)
        window.context.staging.show(illustration, seen, Cause.FILM)
        window.context.staging.show_marks(marks)
        return launch.picture_of(window)

    try:
        save(lambda: launch.picture_of(window), grab)
    finally:
        window.abandon()


def _subject(opening: Opening) -> tuple[Scene, Clip, Track | None]:
    """What a picture shows, what an animation shows, and the poses of any recording that a machine follows."""
    scenes, options = opening.scenes, opening.options
    if opening.lesson:
        step = opening.lesson.steps[(options.step or 1) - 1]
        first, played = step.opening, list(map(step.as_seen, step.clips)) if options.step else opening.lesson.clips()
        return first, clips.in_sequence(played) if played else clips.round_the_gimbal(first), None
    if opening.is_recording:
        recording = read_named_recording(options)
        declare([guess.text for guess in recording.guesses], strict=False)
        convention = options.convention or recording.track.convention or scenes.shown.convention
        scene = edits.with_convention(scenes.shown, convention, keep_pose=False)
        scene = replace(scene, tab=options.tab if options.tab in TABS and subject_at(options.tab) == GIMBAL else None)
        clip = through_recording(scene, curves_of(recording.track, convention), recording)
        return clip.film(0)[0], clip, None
    if scenes.in_view == RECORDING and not scenes.shown.recording:
        scenes = scenes.showing(RECORDING, examples.looping(scenes.shown))
    filmed = scenes[scenes.filmed or scenes.in_view]
    opened = _recording_of(filmed if filmed.recording else scenes.shown)
    if opened and filmed.tab == RECORDING:
        return scenes.shown, through_recording(filmed, opened.diagnosis.curves, opened.recording), None
    track = opened.poses if opened else None
    return scenes.shown, next(iter(clips.clips_for(filmed, track).values())), track


def _recording_of(scene: Scene) -> OpenRecording | None:
    if not (source := scene.recording):
        return None
    from gimbalviz.formats.recordings.reading import read_recording

    try:
        recording = read_recording(source.path, source.choices)
    except ValueError as refusal:
        print(f"gimbalviz: the scene is drawn without its recording {source.path}: {refusal}", file=sys.stderr)
        return None
    declare([guess.text for guess in recording.guesses], strict=False)
    return OpenRecording.of(source, recording, Preview(), scene.convention, unwatched)


def _load_model(model: OwnModel, is_required: bool) -> None:
    try:
        mesh, notes = loaded_mesh(model, unwatched)
    except ValueError as refusal:
        if is_required:
            raise ValueError(f"{model.path}: {refusal}") from None
        mesh, notes = None, [f"The aeroplane stands in for it: {refusal}."]
    keep_mesh(model.path, mesh)
    for note in notes:
        print(f"gimbalviz: {model.path}: {note}", file=sys.stderr)


def _show_progress(fraction: float | None) -> None:
    if sys.stderr.isatty():
        line = "" if fraction is None else f"Drawing: {fraction:.0%} (Ctrl+C cancels)"
        print(f"\r{line:40}\r", end="", file=sys.stderr, flush=True)
