"""Writes an animation as a GIF."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PIL import Image

from gimbalviz.analysis.progress import Progress
from gimbalviz.formats.files import replacing

FRAMES_A_SECOND = 20
MOST_FRAMES = 400
_MOST_PIXELS = 400_000_000  # Pillow holds every frame until the end.
_LAST_FRAME_MS = 1000
_SAMPLE_SIDE = 400


def write_gif(frame_at: Callable[[float], Image.Image], seconds: float, path: Path, progress: Progress) -> None:
    """`frame_at` takes the fraction played. A long animation is sped up, and a large one gets fewer frames."""
    samples = []
    for fraction in (0, 0.25, 0.5, 0.75, 1):
        samples.append(frame_at(fraction))
        progress(0.05 * fraction)
    width, height = samples[0].size
    seconds = min(seconds, MOST_FRAMES / FRAMES_A_SECOND)
    count = max(min(round(seconds * FRAMES_A_SECOND), _MOST_PIXELS // (width * height)), 2)
    palette = _palette(samples)
    frames = []
    for n in range(count):
        frames.append(frame_at(n / (count - 1)).quantize(palette=palette, dither=Image.Dither.NONE))
        progress(0.05 + 0.9 * n / count)
    durations = [round(100 * seconds / count) * 10] * (count - 1) + [_LAST_FRAME_MS]
    with replacing(path) as file:
        frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)


def _palette(samples: list[Image.Image]) -> Image.Image:
    """One for all the frames, so that what stands still does not flicker."""
    sheet = Image.new("RGB", (_SAMPLE_SIDE, _SAMPLE_SIDE * len(samples)))
    for n, sample in enumerate(samples):
        sheet.paste(sample.resize((_SAMPLE_SIDE, _SAMPLE_SIDE), Image.Resampling.NEAREST), (0, n * _SAMPLE_SIDE))
    # Median cut serves the large soft areas, and maximum coverage the small bright ones.
    shares = (Image.Quantize.MEDIANCUT, 150), (Image.Quantize.MAXCOVERAGE, 105)
    palette = Image.new("P", (1, 1))
    palette.putpalette(
        [level for method, count in shares for level in (sheet.quantize(count, method).getpalette() or [])[: 3 * count]]
    )
    return palette
