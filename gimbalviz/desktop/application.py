"""Makes the QApplication, or joins the one that exists, and checks that OpenGL works."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING

from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.system import check_libraries, has_display

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

NO_DISPLAY = (
    "there is no display to open the window on.\n"
    "To get a picture of it instead, run: gimbalviz render --window -o gimbalviz.png"
)
NO_OPENGL = (
    "OpenGL 3.3 is not available on this display.\n"
    "Update the graphics driver, or use Mesa's software renderer. On Debian or Ubuntu, run:\n"
    "sudo apt-get install libgl1-mesa-dri libglx-mesa0, then start again with LIBGL_ALWAYS_SOFTWARE=1"
)


def application() -> QApplication:
    """Call this before importing anything that draws. Raises CannotDraw with the remedy."""
    check_libraries()
    from PySide6.QtWidgets import QApplication

    app = QApplication.instance() or _new_application()
    if not isinstance(app, QApplication):
        raise CannotDraw("the running Qt application has no widgets: create a QApplication instead")
    _check_opengl()
    if app.platformName().startswith("wayland"):
        os.environ.setdefault("PYOPENGL_PLATFORM", "egl")
    elif app.platformName() == "xcb" and os.environ.get("QT_XCB_GL_INTEGRATION") != "xcb_egl":
        os.environ.setdefault("PYOPENGL_PLATFORM", "glx")
    return app


def _new_application() -> QApplication:
    from PySide6.QtCore import Qt
    from PySide6.QtGui import QSurfaceFormat
    from PySide6.QtWidgets import QApplication

    from gimbalviz.desktop.surface import surface_format

    if not has_display():
        raise CannotDraw(NO_DISPLAY)
    if sys.platform == "darwin":  # There the window's own context must be core profile too.
        QSurfaceFormat.setDefaultFormat(surface_format())
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseDesktopOpenGL)
    app = QApplication(["gimbalviz"])
    app.setStyle("Fusion")
    return app


def _check_opengl() -> None:
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtGui import QOpenGLContext

    from gimbalviz.desktop.surface import surface_format

    def on_message(kind: QtMsgType, _context: object, _text: str) -> None:
        # Qt aborts once this returns from a fatal message, so here is the last chance to say why.
        if kind == QtMsgType.QtFatalMsg:
            print(f"gimbalviz: {NO_OPENGL}", file=sys.stderr, flush=True)
            os._exit(2)

    previous = qInstallMessageHandler(on_message)
    try:
        context = QOpenGLContext()
        context.setFormat(surface_format())
        usable = context.create() and (context.format().majorVersion(), context.format().minorVersion()) >= (3, 3)
    finally:
        qInstallMessageHandler(previous)
    if not usable:
        raise CannotDraw(NO_OPENGL)
