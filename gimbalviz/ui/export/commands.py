"""The menu's ways to take the stage away: copy it, or save it as a PNG or a GIF."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import astuple, replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QSize
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from gimbalviz.analysis.progress import Cancelled, Progress, unwatched
from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.formats import LARGEST_GIF, LARGEST_PNG, SMALLEST_PICTURE
from gimbalviz.model.animation.clips import clips_for, well_seen
from gimbalviz.model.animation.playback import through_recording
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.tabs import RECORDING
from gimbalviz.stage.gl.canvas import Canvas
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.ui.export.pictures import Extras, PictureMaker, save_gif, save_png
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, check_box, number_box, row
from gimbalviz.ui.widgets.waiting import progress_dialog


class _Request(NamedTuple):
    size: QSize
    extras: Extras
    clip: str


def copy_picture(context: Context, window: QWidget) -> None:
    """Put the stage on the clipboard at twice its size on screen, which stays sharp on a slide."""
    stage = window.findChild(Canvas)
    assert stage
    image = _picture_of_stage(context, stage.size() * 2, Extras.shown_in(context.store.scene), unwatched)
    QGuiApplication.clipboard().setImage(image)


def save_picture(context: Context, window: QWidget) -> None:
    context.player.stop()
    asked = _ask(window, "Save a picture", QSize(1920, 1080), LARGEST_PNG, Extras.shown_in(context.store.scene))
    if asked and (path := dialogs.path_to_save(window, "Save a picture", Path("gimbal.png"))):
        _with_progress(
            window, lambda progress: save_png(_picture_of_stage(context, asked.size, asked.extras, progress), path)
        )


def save_animation(context: Context, window: QWidget) -> None:
    context.player.stop()
    scene, opened, lesson = context.store.scene, context.store.shown.recording, context.store.workspace.lesson
    clips = clips_for(scene, context.store.shown.track)
    if scene.tab == RECORDING and opened:
        clips = {"The recording": through_recording(scene, opened.diagnosis.curves, opened.recording.track)} | clips
    if lesson and lesson.step.clips:
        clips = {"This step of the lesson": lesson.step.as_seen(lesson.step.clips[0])} | clips
    asked = _ask(window, "Save an animation", QSize(800, 600), LARGEST_GIF, Extras.shown_in(scene), clips)
    if not asked or not (path := dialogs.path_to_save(window, "Save an animation", Path("gimbal.gif"))):
        return

    def work(progress: Progress) -> None:
        with OffscreenRenderer() as offscreen:
            draw = PictureMaker(offscreen, context.look.theme, asked.size, asked.extras)
            save_gif(well_seen(clips[asked.clip]), draw, path, progress)

    _with_progress(window, work)


def _picture_of_stage(context: Context, size: QSize, extras: Extras, progress: Progress) -> QImage:
    marks = replace(context.staging.marks, moving=frozenset(), pointed=None)
    with OffscreenRenderer() as offscreen:
        return PictureMaker(offscreen, context.look.theme, size, extras)(
            context.store.scene, context.staging.illustration, marks, progress
        )


def _ask(
    window: QWidget, title: str, size: QSize, largest: int, extras: Extras, clips: Iterable[str] = ()
) -> _Request | None:
    dialog = QDialog(window)
    dialog.setWindowTitle(title)
    form = QFormLayout(dialog)
    tip = "What the GIF shows. A long one is sped up to 20 seconds."
    chooser = Chooser("Animation", tip, {name: name for name in clips}, lambda _: None)
    if chooser.count():
        form.addRow("Animation", chooser)
    width, height = (
        number_box(name, "In pixels.", (SMALLEST_PICTURE, largest), value, lambda: None, " px")
        for name, value in (("Width", size.width()), ("Height", size.height()))
    )
    form.addRow("Width", width)
    form.addRow("Height", height)
    boxes = [check_box(name, "Under the stage.", lambda _: None) for name in ("angles", "convention", "strip chart")]
    for box, checked in zip(boxes, astuple(extras), strict=True):
        box.setChecked(checked)
    form.addRow("With the", row(*boxes, spacing=12))
    save = button("Save…", "Choose the file.", dialog.accept, "main")
    form.addRow(row(STRETCH, button("Cancel", "Save nothing.", dialog.reject), save))
    save.setDefault(True)
    accepted = dialog.exec()
    dialog.deleteLater()
    for side in (width, height):
        side.interpretText()
    chosen = Extras(*(box.isChecked() for box in boxes))
    return _Request(QSize(width.value(), height.value()), chosen, chooser.currentText()) if accepted else None


def _with_progress(window: QWidget, work: Callable[[Progress], None]) -> None:
    """Do some drawing behind a progress dialog.

    Drawing needs the window's own thread, so events are handled between one frame and the next.
    """
    dialog = progress_dialog(window, "Drawing…", "Cancel")

    def progress(fraction: float) -> None:
        dialog.setValue(round(100 * fraction))
        QCoreApplication.processEvents()
        if dialog.wasCanceled() or not dialog.isVisible():
            raise Cancelled

    problem = ""
    try:
        work(progress)
    except Cancelled:
        pass
    except (ValueError, CannotDraw) as refusal:
        problem = sentence(refusal)
    finally:
        dialog.close()
        dialog.deleteLater()
    if problem:
        dialogs.ask(window, problem)
