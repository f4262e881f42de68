"""Pictures of the stage, for files and the clipboard."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter

from gimbalviz.formats.files import replacing


def save_png(image: QImage, path: Path) -> None:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise ValueError(f"cannot write {path}: {writer.errorString()}")
    with replacing(path) as file:
        file.write(buffer.data().data())
