"""Pictures and animations as files."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.files import replacing
from gimbalviz.model.clips import Clip
from gimbalviz.model.exhibit import Exhibit
from gimbalviz.model.scene import Scene

if TYPE_CHECKING:
    from PIL.Image import Image


def save_png(image: QImage, path: Path) -> None:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise ValueError(f"cannot write {path}: {writer.errorString()}")
    with replacing(path) as file:
        file.write(buffer.data().data())


def save_gif(clip: Clip, draw: Callable[[Scene, Exhibit], QImage], path: Path, progress: Progress) -> None:
    from PIL import Image as pillow

    from gimbalviz.formats.gif import write_gif

    def frame_at(fraction: float) -> Image:
        image = draw(*clip.film(fraction)).convertToFormat(QImage.Format.Format_RGB888)
        size = image.width(), image.height()
        return pillow.frombytes("RGB", size, bytes(image.constBits()), "raw", "RGB", image.bytesPerLine())

    write_gif(frame_at, clip.seconds, path, progress)
