"""The kind of OpenGL context that the stage needs."""

from __future__ import annotations

from PySide6.QtGui import QSurfaceFormat


def surface_format() -> QSurfaceFormat:
    wanted = QSurfaceFormat()
    wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
    wanted.setVersion(3, 3)  # macOS answers a core request with 4.1
    wanted.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    return wanted


def windows_can_share_with_the_stage() -> bool:
    """Whether a window's own context is of our kind. In another program's application it may not be."""
    default, wanted = QSurfaceFormat.defaultFormat(), surface_format()
    same_kind = (default.renderableType(), default.profile()) == (wanted.renderableType(), wanted.profile())
    return same_kind and default.version() >= wanted.version()
