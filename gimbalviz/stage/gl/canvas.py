"""The widget that shows a picture, drawing only when it has changed.

A QOpenGLWidget makes Qt compose the whole window through OpenGL on every frame. A GPU does not notice, but a software
renderer takes longer over that than over the stage. So there the picture is drawn off screen, and shown as an image.
"""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QWidget

from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.overrides import guarded
from gimbalviz.desktop.surface import surface_format, windows_can_share_with_the_stage
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.stage.gl.renderer import Renderer
from gimbalviz.stage.picture import Picture

_SETTLE_MS = 180
_START_DRAWING = QEvent.Type(QEvent.registerEventType())


@guarded
class _OnTheGpu(QOpenGLWidget):
    def __init__(self, picture: Callable[[], Picture], parent: QWidget) -> None:
        super().__init__(parent)
        self.setFormat(surface_format())
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._picture = picture
        self._renderer: Renderer | None = None

    def initializeGL(self) -> None:
        self._renderer = Renderer()

    def paintGL(self) -> None:
        if self._renderer:
            ratio = self.devicePixelRatioF()
            tile = QRect(QPoint(), self.size() * ratio)
            self._renderer.draw(self._picture(), self.defaultFramebufferObject(), tile, ratio, smooth=True)


@guarded
class Canvas(QWidget):
    """Shows the picture that a subclass gives.

    Multisampling triples a software renderer's work, so there it is kept for one frame after things stop.
    """

    frameSwapped = Signal()

    def __init__(self, renderer: str) -> None:
        super().__init__()
        self.failure: CannotDraw | None = None
        self._offscreen: OffscreenRenderer | None = None
        self._on_the_gpu: _OnTheGpu | None = None
        self._image: QImage | None = None
        self._fetch_image: Callable[[], QImage] | None = None
        self._about_to_draw = False
        self._moving = True
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(lambda: self.redraw(moving=False))
        self.use_renderer(renderer)

    @property
    def is_on_the_gpu(self) -> bool:
        return self._on_the_gpu is not None

    def use_renderer(self, choice: str) -> None:
        """One of RENDERERS. Sets `failure` if the stage cannot be drawn."""
        try:
            offscreen = self._offscreen or OffscreenRenderer(self)
        except CannotDraw as fault:
            self.failure = fault
            return
        suits_a_widget = not offscreen.software and windows_can_share_with_the_stage()
        in_a_widget = choice == "gpu" or (choice == "automatic" and suits_a_widget)
        self._offscreen = None if in_a_widget else offscreen
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent, not in_a_widget)
        if in_a_widget:
            offscreen.close()
        if in_a_widget and not self._on_the_gpu:
            self._on_the_gpu = _OnTheGpu(self.picture, self)
            self._on_the_gpu.frameSwapped.connect(self.frameSwapped)
            self._on_the_gpu.setGeometry(self.rect())
            self._on_the_gpu.lower()
            self._on_the_gpu.show()
        elif self._on_the_gpu and not in_a_widget:
            self._on_the_gpu.hide()
            self._on_the_gpu.deleteLater()
            self._on_the_gpu = None
        self.redraw()

    def picture(self) -> Picture:
        raise NotImplementedError

    def redraw(self, moving: bool = True) -> None:
        self._moving = moving
        self._image = self._fetch_image = None
        self._settle.stop()
        if self._offscreen and not self._about_to_draw:
            self._about_to_draw = True
            QCoreApplication.postEvent(self, QEvent(_START_DRAWING))
        (self._on_the_gpu or self).update()

    def customEvent(self, event: QEvent) -> None:
        """Start drawing the next frame.

        This comes before Qt paints, so the renderer's own threads are at work while the readouts are painted.
        """
        self._about_to_draw = False
        if self._image is None and self.isVisible():
            self._fetch_image = self._start_drawing(self.devicePixelRatioF())

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._on_the_gpu:
            self._on_the_gpu.setGeometry(self.rect())
        self.redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._offscreen:
            return
        with QPainter(self) as painter:
            ratio = painter.deviceTransform().m11()
            if self._fetch_image:
                self._image, self._fetch_image = self._fetch_image(), None
            if self._image is None or self._image.width() != round(self.width() * ratio):
                self._image = self._start_drawing(ratio)()
            painter.drawImage(QRectF(self.rect()), self._image)

    def _start_drawing(self, pixel_ratio: float) -> Callable[[], QImage]:
        assert self._offscreen
        fetch = self._offscreen.start_drawing(self.picture(), pixel_ratio=pixel_ratio, smooth=not self._moving)

        def show() -> QImage:
            QTimer.singleShot(0, self, self.frameSwapped.emit)  # by when Qt has put it on the screen
            if self._moving:
                self._settle.start()
            return fetch()

        return show
