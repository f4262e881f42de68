"""Each case opens a window, and returns it with a function that makes one step in it."""

from collections.abc import Callable
from functools import partial
from typing import Any

Case = tuple[Any, Callable[[int], object]]


def plain() -> Case:
    from plain_window import PlainWindow
    from PySide6.QtWidgets import QApplication

    QApplication([])
    window = PlainWindow()
    window.resize(1280, 800)
    window.show()
    return window, window.step


def first_screen() -> Case:
    """The yaw slider moves at a general pose, so that every readout changes."""
    import gimbalviz

    window = gimbalviz.show((30, 20, 10), degrees=True, block=False)
    slider = window.angles.controls[0].slider
    return window, lambda count: slider.setValue(count * 3 % 359 - 179)


def at_lock() -> Case:
    window, step = first_screen()
    window.angles.controls[1].slider.setValue(90)
    return window, step


def every_overlay() -> Case:
    """Near lock, where the lost direction and the warning are drawn too."""
    from gimbalviz.model.scene.scene import Overlay

    window, step = first_screen()
    window.store.change(angles=(30.0, 80.0, 10.0), overlays=frozenset(Overlay))
    return window, step


def in_tab(name: str) -> Case:
    window, step = first_screen()
    window.store.open_page(name)
    return window, step


def plain_1080() -> Case:
    """The peer for presenting: as large a window, and as large a view in it."""
    window, step = plain()
    window.stage.setFixedSize(1500, 1030)
    window.resize(1920, 1080)
    return window, step


def presenting_1080() -> Case:
    """With no window manager, full screen is only asked for, so the size is set as well."""
    window, step = first_screen()
    window.appearance.toggle_presenting()
    window.setGeometry(0, 0, 1920, 1080)
    return window, step


def scrubbing() -> Case:
    """The cursor moves through a recording of a million rows."""
    import tempfile
    from pathlib import Path

    from recordings import write_table

    from gimbalviz.model.scene.source import ReadOptions
    from gimbalviz.ui.widgets.waiting import wait_for_work

    window, _ = first_screen()
    with tempfile.TemporaryDirectory() as folder:
        window.files.open_recording(write_table(Path(folder), 1_000_000), ReadOptions())
        wait_for_work(window.context)
    page = window.columns.pages.page("recording", "recording")
    return window, lambda count: page.seek(count * 37.3 % 10_000)


def own_model() -> Case:
    """A wavy ring of 200,000 triangles."""
    import tempfile
    from pathlib import Path

    import numpy as np
    import trimesh

    from gimbalviz.ui.widgets.waiting import wait_for_work

    window, step = first_screen()
    ring = trimesh.creation.torus(3, 1, major_sections=500, minor_sections=200)
    ring.vertices *= 1 + 0.05 * np.sin(9 * ring.vertices[:, :1])
    with tempfile.TemporaryDirectory() as folder:
        ring.export(Path(folder, "ring.stl"))
        window.files.open(Path(folder, "ring.stl"))
        wait_for_work(window.context)
    window.context.notices.dismiss(*window.context.notices.waiting)
    return window, step


def keyframes() -> Case:
    from gimbalviz.model.animation.keyframes import with_example

    window, _ = in_tab("motion")
    window.store.edit(with_example(window.store.scene, "barrel roll"))
    page = window.columns.pages.page("motion", "keyframes")
    return window, lambda count: page.seek(count * 0.047 % 6)


def running(page_name: str) -> Case:
    """A machine's run, frame by frame."""
    window, _ = first_screen()
    window.store.open_page("machines", page_name)
    page = window.columns.pages.page("machines", page_name)
    if page_name == "apollo":  # It has no playhead.
        film = window.store.scene.machine.run(window.store.scene).film
        return window, lambda count: window.store.edit(film(count * 0.004 % 1)[0])
    return window, lambda count: page.seek(count * 0.033 % 4)


CASES: dict[str, Callable[[], Case]] = {
    case.__name__: case for case in (plain, first_screen, at_lock, every_overlay, keyframes, scrubbing, own_model)
}
CASES |= {"plain_1080": plain_1080, "presenting_1080": presenting_1080}
CASES |= {f"{name}_tab": partial(in_tab, name) for name in ("solutions", "nearest", "lock", "neighbours")}
CASES |= {name: partial(running, name) for name in ("camera-mount", "wrist", "apollo", "motors")}
