"""The menu's ways to take the stage away: copy it, or save it as a PNG or a GIF."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QSize, Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QDialog, QFormLayout, QProgressDialog

from gimbalviz.analysis.progress import Cancelled, Progress, unwatched
from gimbalviz.formats import LARGEST_GIF, LARGEST_PNG, SMALLEST_PICTURE
from gimbalviz.model.clips import clips_for
from gimbalviz.model.notation import sentence
from gimbalviz.stage.compose import compose
from gimbalviz.stage.studio import Studio
from gimbalviz.ui import dialogs
from gimbalviz.ui.pictures import save_gif, save_png
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, number_box, row

if TYPE_CHECKING:
    from gimbalviz.ui.window import MainWindow


def copy_picture(window: MainWindow) -> None:
    """At twice the size on screen, which stays sharp on a slide."""
    QGuiApplication.clipboard().setImage(_photograph(window, window.stage.size() * 2, unwatched))


def save_picture(window: MainWindow) -> None:
    window.store.stop()
    if (asked := _ask(window, "Save a picture", QSize(1920, 1080), LARGEST_PNG)) and (
        path := dialogs.path_to_save(window, "Save a picture", Path("gimbal.png"))
    ):
        _with_progress(window, lambda progress: save_png(_photograph(window, asked[0], progress), path))


def save_animation(window: MainWindow) -> None:
    store, step = window.store, window.tutor.step
    store.stop()
    clips = clips_for(store.scene)
    if store.scene.tab == "motion" and (recording := window.motion_tab().recorder.clip()):
        clips = {"The recording": recording} | clips
    if step and (shown := step.animation or (step.task and step.task.show_me)):
        clips = {"This step of the lesson": shown} | clips
    asked = _ask(window, "Save an animation", QSize(800, 600), LARGEST_GIF, clips)
    if not asked or not (path := dialogs.path_to_save(window, "Save an animation", Path("gimbal.gif"))):
        return
    (size, name), theme = asked, store.look.theme

    def work(progress: Progress) -> None:
        with Studio() as studio:
            save_gif(
                clips[name],
                lambda scene, exhibit: studio.photograph(compose(scene, theme, size.width(), size.height(), exhibit)),
                path,
                progress,
            )

    _with_progress(window, work)


def _photograph(window: MainWindow, size: QSize, progress: Progress) -> QImage:
    store = window.store
    with Studio() as studio:
        return studio.photograph(
            compose(store.scene, store.look.theme, size.width(), size.height(), store.exhibit, store.trail), progress
        )


def _ask(
    window: MainWindow, title: str, size: QSize, largest: int, clips: Iterable[str] = ()
) -> tuple[QSize, str] | None:
    dialog = QDialog(window)
    dialog.setWindowTitle(title)
    form = QFormLayout(dialog)
    chooser = Chooser(
        "Animation",
        "What the GIF shows. A long one is sped up to 20 seconds.",
        {name: name for name in clips},
        lambda _: None,
    )
    if chooser.count():
        form.addRow("Animation", chooser)
    width, height = (
        number_box(name, "In pixels.", (SMALLEST_PICTURE, largest), value, lambda: None, " px")
        for name, value in (("Width", size.width()), ("Height", size.height()))
    )
    form.addRow("Width", width)
    form.addRow("Height", height)
    save = button("Save…", "Choose the file.", dialog.accept, "main")
    form.addRow(row(STRETCH, button("Cancel", "Save nothing.", dialog.reject), save))
    save.setDefault(True)
    accepted = dialog.exec()
    dialog.deleteLater()
    for box in (width, height):
        box.interpretText()
    return (QSize(width.value(), height.value()), chooser.currentText()) if accepted else None


def _with_progress(window: MainWindow, work: Callable[[Progress], None]) -> None:
    """Drawing needs the window's own thread, so events are handled between one frame and the next."""
    dialog = QProgressDialog("Drawing…", "Cancel", 0, 101, window)
    dialog.setWindowTitle("gimbalviz")
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.show()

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
    except ValueError as refusal:
        problem = sentence(refusal)
    finally:
        dialog.close()
        dialog.deleteLater()
    if problem:
        dialogs.ask(window, problem)
