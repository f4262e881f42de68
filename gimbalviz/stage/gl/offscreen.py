"""Takes pictures of any size without a window."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import product

from PySide6.QtCore import QObject, QRect
from PySide6.QtGui import QImage, QOffscreenSurface, QOpenGLContext

from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.surface import surface_format
from gimbalviz.stage.gl.renderer import Renderer
from gimbalviz.stage.gl.resources import Target, Uploads
from gimbalviz.stage.picture import Picture

_TILE = 2048


class OffscreenRenderer:
    """An OpenGL context of its own, until the end of a `with` block or of its owner."""

    def __init__(self, owner: QObject | None = None) -> None:
        self._context, self._surface = QOpenGLContext(owner), QOffscreenSurface(None, owner)
        self._context.setFormat(surface_format())
        self._context.create()
        self._surface.setFormat(self._context.format())
        self._surface.create()
        self._context.makeCurrent(self._surface)
        try:
            self._renderer = Renderer()
        except CannotDraw:
            self._release()
            raise
        self._targets: Uploads[tuple[int, int], Target] = Uploads(lambda size: Target(*size), 2)
        self.software = self._renderer.software

    def __enter__(self) -> OffscreenRenderer:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._context.makeCurrent(self._surface)
        self._targets.delete()
        self._renderer.delete()
        self._release()

    def image_of(self, picture: Picture, progress: Progress = unwatched) -> QImage:
        return self.start_drawing(picture, progress)()

    def start_drawing(
        self, picture: Picture, progress: Progress = unwatched, pixel_ratio: float = 1.0, smooth: bool = True
    ) -> Callable[[], QImage]:
        """Sets the driver to work, and gives the function that fetches the image. Other work can be done meanwhile.

        It is drawn in tiles, so that no driver's limit on surfaces applies.
        """
        width, height = round(picture.projection.width * pixel_ratio), round(picture.projection.height * pixel_ratio)
        image = QImage(width, height, QImage.Format.Format_RGB32)
        if image.isNull():
            raise ValueError("there is not enough memory for a picture of that size")

        def fetch(target: Target, tile: QRect) -> QImage:
            self._context.makeCurrent(self._surface)
            target.read_into(image, tile.left(), tile.top())
            return image

        corners = list(product(range(0, width, _TILE), range(0, height, _TILE)))
        for done, (left, top) in enumerate(corners, 1):
            progress((done - 1) / len(corners))
            self._context.makeCurrent(self._surface)  # Reporting may have let the window draw.
            tile = QRect(left, top, min(width - left, _TILE), min(height - top, _TILE))
            target = self._targets[tile.width(), tile.height()]
            self._renderer.draw(picture, target.handle, tile, pixel_ratio, smooth, top_row_first=True)
            if done < len(corners):
                fetch(target, tile)
        return partial(fetch, target, tile)

    def _release(self) -> None:
        self._context.doneCurrent()
        self._surface.destroy()
