"""Takes pictures of any size without a window."""

from __future__ import annotations

from PySide6.QtCore import QRect
from PySide6.QtGui import QImage, QOffscreenSurface, QOpenGLContext, QPainter
from PySide6.QtOpenGL import QOpenGLFramebufferObject

from gimbalviz.desktop.surface import surface_format
from gimbalviz.stage.picture import Picture
from gimbalviz.stage.renderer import Renderer

_TILE = 2048


class Studio:
    """An OpenGL context of its own, for the length of a `with` block."""

    def __enter__(self) -> Studio:
        self._context, self._surface = QOpenGLContext(), QOffscreenSurface()
        self._context.setFormat(surface_format())
        self._context.create()
        self._surface.setFormat(self._context.format())
        self._surface.create()
        self._context.makeCurrent(self._surface)
        self._renderer = Renderer()
        return self

    def __exit__(self, *_: object) -> None:
        self._context.makeCurrent(self._surface)
        self._renderer.delete()
        self._context.doneCurrent()
        self._surface.destroy()

    def photograph(self, picture: Picture) -> QImage:
        """Drawn in tiles, so that no driver's limit on surfaces applies."""
        self._context.makeCurrent(self._surface)
        width, height = picture.lens.width, picture.lens.height
        target = QOpenGLFramebufferObject(min(width, _TILE), min(height, _TILE))
        image = QImage(width, height, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            for top in range(0, height, _TILE):
                for left in range(0, width, _TILE):
                    tile = QRect(left, top, target.width(), target.height())
                    self._renderer.draw(picture, target.handle(), tile, 1.0, smooth=True)
                    painter.drawImage(left, top, target.toImage())
        return image
