"""Makes the QApplication, or joins the one that exists, and checks that OpenGL works."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

from gimbalviz.desktop.bindings import keep_to_pyside
from gimbalviz.desktop.console import print_refusal
from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.remedies import graphics_remedy
from gimbalviz.desktop.system import check_libraries, has_display

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

NO_DISPLAY = (
    "there is no display to open the window on.\n"
    "To get a picture of it instead, run: gimbalviz render --window -o gimbalviz.png"
)

_this_thread = threading.local()


class _Shutdown:
    """Ends the application with the thread that made it. Left to the main thread at exit, Qt would abort."""

    has_happened = False

    def __init__(self, app: QApplication) -> None:
        self._app = app

    def __del__(self) -> None:
        _Shutdown.has_happened = True
        self._app.shutdown()


def application(refuse: Callable[[str], None] = print_refusal) -> QApplication:
    """Call this before importing anything that draws. Raises CannotDraw with the remedy.

    Where Qt ends the process instead, `refuse` is given the remedy first.
    """
    app = plain_application()
    _check_opengl(refuse)
    if app.platformName().startswith("wayland"):
        os.environ.setdefault("PYOPENGL_PLATFORM", "egl")
    elif app.platformName() == "xcb" and os.environ.get("QT_XCB_GL_INTEGRATION") != "xcb_egl":
        os.environ.setdefault("PYOPENGL_PLATFORM", "glx")
    return app


def plain_application() -> QApplication:
    """Enough for widgets that need no OpenGL. Raises CannotDraw with the remedy."""
    keep_to_pyside()
    check_libraries()
    try:
        from PySide6.QtCore import QThread
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise CannotDraw(f"PySide6 does not load ({error}).\nInstall gimbalviz again in a new environment.") from error

    app = QApplication.instance() or _new_application()
    if not isinstance(app, QApplication):
        raise CannotDraw("the running Qt application has no widgets: create a QApplication instead")
    if not QThread.isMainThread():  # To Qt, the main thread is the one that made the application.
        raise CannotDraw("the Qt application belongs to another thread: open the window from that one")
    return app


def _new_application() -> QApplication:
    from PySide6.QtCore import Qt
    from PySide6.QtGui import QSurfaceFormat
    from PySide6.QtWidgets import QApplication

    from gimbalviz.desktop.surface import surface_format

    if not has_display():
        raise CannotDraw(NO_DISPLAY)
    if _Shutdown.has_happened:  # A second application would hang.
        raise CannotDraw("Qt ended with the thread that first opened a window: open every window from one thread")
    on_main_thread = threading.current_thread() is threading.main_thread()
    if sys.platform == "darwin" and not on_main_thread:
        raise CannotDraw("macOS lets only the main thread open a window")
    # The window's own context must be able to share with the stage's. Left to itself it is OpenGL 2.1 on macOS, and
    # OpenGL ES with NVIDIA's EGL.
    QSurfaceFormat.setDefaultFormat(surface_format())
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseDesktopOpenGL)
    app = QApplication(["gimbalviz"])
    app.setStyle("Fusion")
    if not on_main_thread:
        _this_thread.shutdown = _Shutdown(app)
    return app


def _check_opengl(refuse: Callable[[str], None]) -> None:
    from PySide6.QtCore import QtMsgType, qInstallMessageHandler
    from PySide6.QtGui import QOpenGLContext

    from gimbalviz.desktop.surface import surface_format

    def on_message(kind: QtMsgType, _context: object, _text: str) -> None:
        # Qt aborts once this returns from a fatal message, so here is the last chance to say why.
        if kind == QtMsgType.QtFatalMsg:
            refuse(_no_opengl())
            os._exit(2)

    previous = qInstallMessageHandler(on_message)
    try:
        context = QOpenGLContext()
        context.setFormat(surface_format())
        usable = context.create() and (context.format().majorVersion(), context.format().minorVersion()) >= (3, 3)
    finally:
        qInstallMessageHandler(previous)
    if not usable:
        raise CannotDraw(_no_opengl())


def _no_opengl() -> str:
    return f"OpenGL 3.3 is not available on this display.\n{graphics_remedy()}"
