"""Pictures and animations as files, with a strip of the angles under the stage if that is wanted."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QImageWriter, QPainter

from gimbalviz.analysis.progress import Progress, unwatched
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
from gimbalviz.ui.panels.strip_chart import paint_strip
from gimbalviz.ui.widgets.painting import CENTRED, font

if TYPE_CHECKING:
    from PIL.Image import Image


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

    def __call__(
        self, scene: Scene, illustration: Illustration, marks: StageMarks, progress: Progress = unwatched
    ) -> QImage:
        (width, height), extras = (self.size.width(), self.size.height()), self.extras
        em = min(height / 30, width / 34)
        heights = [ems * em if wanted else 0 for ems, wanted in ((2, extras.angles), (1.5, extras.convention))]
        chart = 6 * em if extras.strip_chart else 0
        top = height - round(sum(heights) + chart)
        stage = self.offscreen.image_of(compose(scene, self.theme, width, top, illustration, marks), progress)
        if top == height:
            return stage
        image = QImage(self.size, stage.format())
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


def save_gif(
    clip: Clip, draw: Callable[[Scene, Illustration, StageMarks], QImage], path: Path, progress: Progress
) -> None:
    from PIL import Image as pillow

    from gimbalviz.formats.gif import FRAMES_A_SECOND, MOST_FRAMES, write_gif

    count = min(max(round(clip.seconds * FRAMES_A_SECOND) - 1, 1), MOST_FRAMES - 1)
    marks = [NO_MARKS]  # Frames are not asked for in order, and a trail is made of all that came before.
    for n in range(count + 1):
        marks.append(replace(marks[-1], moving=frozenset()).following(clip.film(n / count)[0], 1 / FRAMES_A_SECOND))
        progress(0)

    def frame_at(fraction: float) -> Image:
        image = draw(*clip.film(fraction), marks[1 + round(fraction * count)])
        image = image.convertToFormat(QImage.Format.Format_RGB888)
        size = image.width(), image.height()
        return pillow.frombytes("RGB", size, bytes(image.constBits()), "raw", "RGB", image.bytesPerLine())

    write_gif(frame_at, clip.seconds, path, progress)
