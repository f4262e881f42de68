"""Opens the window for a person, or briefly for a picture."""

from __future__ import annotations

from PySide6.QtCore import QEventLoop, QSize, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from gimbalviz.model.scene import Scene
from gimbalviz.ui.jobs import wait_for_work
from gimbalviz.ui.settings import Settings
from gimbalviz.ui.window import MainWindow

# Keeps a window alive when its caller drops it.
_open_windows: set[MainWindow] = set()


def open_window(scene: Scene) -> MainWindow:
    window = MainWindow(scene, Settings())
    _open_windows.add(window)
    window.closed.connect(lambda: _open_windows.discard(window), Qt.ConnectionType.QueuedConnection)
    window.show()
    return window


def wait_until_closed(window: MainWindow) -> None:
    """Runs a loop of its own, which works inside a host's running loop as well."""
    loop = QEventLoop()
    window.closed.connect(loop.quit)
    loop.exec()


def window_picture(scene: Scene, size: QSize, theme: str) -> QImage:
    settings = Settings(persistent=False)
    settings.theme = theme
    window = MainWindow(scene, settings)
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    window.resize(size)
    window.show()
    for _ in range(3):  # Layouts settle over a few passes.
        QApplication.processEvents()
        wait_for_work(window)
    window.stage.settle()
    image = window.grab().toImage()
    window.close()
    return image
