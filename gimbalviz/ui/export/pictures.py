"""Pictures and animations as files, with a strip of the angles under the stage if that is wanted."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from PySide6.QtCore import QBuffer, QPoint, QPointF, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QImageWriter, QPainter

from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.formats import films
from gimbalviz.formats.files import replacing
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.readouts.notation import column_angle, convention_title
from gimbalviz.model.readouts.strip_chart import Strip
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.model.staging.marks import NO_MARKS, StageMarks
from gimbalviz.rotations.chain import spelled_out
from gimbalviz.stage.compose import compose
from gimbalviz.stage.gl.offscreen import OffscreenRenderer
from gimbalviz.stage.theme import Theme
from gimbalviz.ui.panels.readouts.strip_chart import paint_strip
from gimbalviz.ui.widgets.painting import CENTRED, font

if TYPE_CHECKING:
    from PIL.Image import Image

Draw: TypeAlias = Callable[[Scene, Illustration, StageMarks], QImage]


@dataclass(frozen=True)
class Extras:
    angles: bool = False
    convention: bool = False
    strip_chart: bool = False

    @classmethod
    def shown_in(cls, scene: Scene) -> Extras:
        charted = Overlay.STRIP_CHART in scene.overlays
        measured = charted or Overlay.ANGLES in scene.overlays
        return cls(measured, measured, charted)


@dataclass(frozen=True)
class PictureMaker:
    offscreen: OffscreenRenderer
    theme: Theme
    size: QSize
    extras: Extras
    crop: bool = False  # to the figures. `size` is then the most that it can be.
    label_offsets: dict[Hashable, tuple[float, float]] = field(default_factory=dict)  # kept from frame to frame

    def __call__(
        self, scene: Scene, illustration: Illustration, marks: StageMarks, progress: Progress = unwatched
    ) -> QImage:
        (width, height), extras = (self.size.width(), self.size.height()), self.extras
        em = min(height / 30, width / 34)
        heights = [ems * em if wanted else 0 for ems, wanted in ((2, extras.angles), (1.5, extras.convention))]
        chart = 6 * em if extras.strip_chart else 0
        top = height - round(sum(heights) + chart)
        picture = compose(scene, self.theme, width, top, illustration, marks)
        picture.label_offsets, picture.in_motion = self.label_offsets, bool(marks.strip and self.label_offsets)
        stage, strips = self.offscreen.image_of(picture, progress), height - top
        if self.crop:
            stage = _cropped(stage, self.theme.stage, round(em / 2), round(34 * em) if strips else 0)
        if not strips:
            return stage
        width, top, height = stage.width(), stage.height(), stage.height() + strips
        image = QImage(width, height, stage.format())
        image.fill(QColor(self.theme.panel))
        with QPainter(image) as painter:
            painter.drawImage(0, 0, stage)
            if extras.angles:
                _paint_angles(painter, QRectF(0, top, width, heights[0]), scene, self.theme, em)
            if extras.convention:
                preset = f"{convention_title(scene.convention)}: " if scene.convention.preset else ""
                painter.setFont(font(0.92 * em))
                painter.setPen(QColor(self.theme.quiet))
                line = QRectF(0, top + heights[0], width, heights[1])
                painter.drawText(line, CENTRED, preset + spelled_out(scene.convention)[0])
            if extras.strip_chart:
                box = QRectF(em / 2, height - chart, width - em, chart - 0.3 * em)
                paint_strip(painter, box, marks.strip or Strip.starting_at(scene), scene, self.theme, em)
        return image


def _paint_angles(painter: QPainter, box: QRectF, scene: Scene, theme: Theme, em: float) -> None:
    """Write the three angles in a line. Each name keeps its place while its digits change."""
    for slot, (name, angle) in enumerate(zip(scene.chain.names, scene.angles, strict=True)):
        words, digits = font(em, bold=True), font(1.1 * em, bold=True, digits=True)
        name_width = QFontMetricsF(words).horizontalAdvance(name)
        left = box.width() * (2 * slot + 1) / 6 - (name_width + 5 * em) / 2
        painter.setPen(QColor(theme.ring_text[scene.chain.ring_of(slot)]))
        painter.setFont(words)
        painter.drawText(QPointF(left, box.top() + 1.45 * em), name)
        painter.setFont(digits)
        painter.drawText(
            QPointF(left + name_width, box.top() + 1.45 * em), f"{column_angle(angle, scene.radians, 3):>8}"
        )


def save_png(image: QImage, path: Path) -> None:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise ValueError(f"cannot write {path}: {writer.errorString()}")
    with replacing(path) as file:
        file.write(buffer.data().data())


def save_film(clip: Clip, draw: Draw, path: Path, progress: Progress, rate: int | None = None) -> None:
    """Save a clip as the kind of film that the path's suffix names."""
    kind = path.suffix.lower()
    rate = rate or films.RATES[kind]
    count = max(round(min(clip.seconds, films.LONGEST[kind]) * rate), 2)

    def frames() -> Iterator[Image]:
        marks = NO_MARKS
        for n in range(count):
            scene, illustration = clip.film(n / (count - 1))
            marks = replace(marks, moving=frozenset()).following(scene, 1 / rate)
            yield _for_pillow(draw(scene, illustration, marks))
            progress((n + 1) / count)

    def sample(fraction: float) -> Image:
        progress(0)
        return _for_pillow(draw(*clip.film(fraction), NO_MARKS))

    if kind == ".gif":
        films.write_gif(frames(), count, [sample(fraction) for fraction in (1, 0.75, 0.5, 0.25, 0)], rate, path)
    else:
        films.write_mp4(frames(), sample(0).size, rate, path)


def _for_pillow(image: QImage) -> Image:
    from PIL.Image import frombytes

    image = image.convertToFormat(QImage.Format.Format_RGB888)
    return frombytes(
        "RGB", (image.width(), image.height()), bytes(image.constBits()), "raw", "RGB", image.bytesPerLine()
    )


def _cropped(image: QImage, background: str, margin: int, least_width: int) -> QImage:
    """The image without its empty edges."""
    pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1)
    used = (pixels & 0xFFFFFF) != int(background[1:], 16)
    rows, columns = np.flatnonzero(used.any(axis=1)), np.flatnonzero(used.any(axis=0))
    if not len(rows):
        return image
    box = QRect(QPoint(columns[0], rows[0]), QPoint(columns[-1], rows[-1]))
    beside = max(margin, (least_width - box.width() + 1) // 2)
    return image.copy(box.adjusted(-beside, -margin, beside, margin) & image.rect())
