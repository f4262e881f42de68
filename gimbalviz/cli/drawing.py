"""The part of render that needs Qt."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from gimbalviz.analysis.progress import unwatched
from gimbalviz.analysis.track import curves_of
from gimbalviz.cli.opening import Opening
from gimbalviz.cli.options import declare
from gimbalviz.cli.recording import read_named_recording
from gimbalviz.model.animation import clips
from gimbalviz.model.animation.clips import Clip
from gimbalviz.model.editing import edits
from gimbalviz.model.recording import OpenRecording, Preview
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.model.staging.marks import NO_MARKS, StageMarks
from gimbalviz.model.staging.page_illustrations import illustration_of
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.stage.theme import THEMES
from gimbalviz.ui.export.pictures import Extras, PictureMaker, save_gif, save_png
from gimbalviz.ui.shell import launch


def draw(opening: Opening, width: int, height: int) -> None:
    options = opening.options
    still, clip = _subject(opening)
    illustration = illustration_of(still)
    if opening.lesson:
        step = opening.lesson.steps[(options.step or 1) - 1]
        still, illustration = step.as_left() if options.step else (still, step.illustration(still))

    def save(picture: Callable[[], QImage], frame: Callable[[Scene, Illustration, StageMarks], QImage]) -> None:
        if options.output.suffix.lower() == ".png":
            save_png(picture(), options.output)
        else:
            save_gif(clips.well_seen(clip), frame, options.output, _show_progress)
            _show_progress(None)

    if not options.window:
        with OffscreenRenderer() as offscreen:
            make_picture = PictureMaker(offscreen, THEMES[options.theme], QSize(width, height), Extras.shown_in(still))
            save(lambda: make_picture(still, illustration, NO_MARKS), make_picture)
        return

    window = launch.unseen_window(opening.scene, QSize(width, height), options.theme)
    opening.take_up(window)
    window.store.finish()
    launch.settle(window)
    window.store.finish()  # A machine's page opens on a run.
    window.store.calm()

    def grab(scene: Scene, illustration: Illustration, marks: StageMarks) -> QImage:
        window.store.edit(replace(scene.viewed_as(window.store.scene), camera=scene.camera), illustration)
        window.store.show_marks(marks)
        return launch.picture_of(window)

    try:
        save(lambda: launch.picture_of(window), grab)
    finally:
        window.abandon()


def _subject(opening: Opening) -> tuple[Scene, Clip]:
    """What a picture shows, and what an animation shows."""
    scene, options = opening.scene, opening.options
    if opening.lesson:
        step = opening.lesson.steps[(options.step or 1) - 1]
        first, played = step.opening, list(map(step.as_seen, step.clips)) if options.step else opening.lesson.clips()
        return first, clips.in_sequence(played) if played else clips.round_the_gimbal(first)
    if not opening.is_recording:
        return scene, _recording_of(scene) or next(iter(clips.clips_for(scene).values()))
    recording = read_named_recording(options)
    declare([guess.text for guess in recording.guesses], strict=False)
    convention = options.convention or recording.track.convention or scene.convention
    scene = edits.with_convention(scene, convention, keep_pose=False)
    clip = clips.through_recording(scene, curves_of(recording.track, convention), recording.track)
    return clip.film(0)[0], clip


def _recording_of(scene: Scene) -> Clip | None:
    """A scene's own recording plays, unless it was saved with its keys in view."""
    if not (source := scene.recording):
        return None
    from gimbalviz.formats.tracks.reader import read_recording

    try:
        recording = read_recording(source.path, source.choices)
    except ValueError as refusal:
        print(f"gimbalviz: the scene is drawn without its recording {source.path}: {refusal}", file=sys.stderr)
        return None
    declare([guess.text for guess in recording.guesses], strict=False)
    if len(scene.keys) > 1 and scene.page != "recording":
        return None
    opened = OpenRecording.of(source, recording, Preview(), scene.convention, unwatched)
    return clips.through_recording(scene, opened.diagnosis.curves, recording.track)


def _show_progress(fraction: float | None) -> None:
    if sys.stderr.isatty():
        line = "" if fraction is None else f"Drawing: {fraction:.0%} (Ctrl+C cancels)"
        print(f"\r{line:40}\r", end="", file=sys.stderr, flush=True)
