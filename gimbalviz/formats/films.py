"""Writes an animation as a GIF or an MP4, one frame at a time, so that memory does not grow with its length."""

from __future__ import annotations

import importlib.util
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from gimbalviz.formats.files import replacing

if TYPE_CHECKING:
    from PIL.Image import Image

RATES = {".gif": 20, ".mp4": 30}  # frames a second, unless another number is chosen
LONGEST = {".gif": 20.0, ".mp4": 600.0}  # seconds; a longer animation is sped up
FASTEST = 30
LARGEST_MP4 = 1920, 1080
_LAST_FRAME_MS = 1000
_SAMPLE_SIDE = 400


def check_mp4(width: int, height: int) -> None:
    """Refuses an MP4 that could not be written, or that slides could not play."""
    if importlib.util.find_spec("av") is None:
        raise ValueError(
            'an MP4 needs the extra “video”. In gimbalviz\'s folder, run: pip install ".[video]"'
            ' (or: uv tool install --reinstall ".[logs,video]")'
        )
    if width % 2 or height % 2:
        raise ValueError(f"an MP4's width and height must be even, such as {width + width % 2}x{height + height % 2}")
    if max(width, height) > LARGEST_MP4[0] or min(width, height) > LARGEST_MP4[1]:
        raise ValueError(f"an MP4 can be at most {LARGEST_MP4[0]}x{LARGEST_MP4[1]}")


def write_mp4(frames: Iterable[Image], size: tuple[int, int], rate: int, path: Path) -> None:
    """H.264 in yuv420p, which every slide program plays."""
    check_mp4(*size)
    import av
    from av.video.reformatter import Colorspace

    with replacing(path) as file, av.open(file, "w", format="mp4") as container:
        stream = container.add_stream("libx264", rate, {"crf": "18", "preset": "veryfast"})
        (stream.width, stream.height), stream.pix_fmt = size, "yuv420p"
        # Players guess the colours of an unmarked film from its size. 1 stands for BT.709.
        coder = stream.codec_context
        coder.colorspace = coder.color_primaries = coder.color_trc = 1
        for image in frames:
            frame = av.VideoFrame.from_bytes(image.tobytes("raw", "RGBX"), *size, format="rgba")
            container.mux(stream.encode(frame.reformat(format="yuv420p", dst_colorspace=Colorspace.ITU709)))
        container.mux(stream.encode())


def write_gif(frames: Iterable[Image], count: int, samples: Sequence[Image], rate: int, path: Path) -> None:
    """The `samples` give the colours. Pillow's own `save` would hold every frame until the end."""
    from PIL import GifImagePlugin, ImageChops
    from PIL.Image import Dither

    palette, before = _palette(samples), None
    with replacing(path) as file:
        for n, image in enumerate(frames):
            changed = (ImageChops.difference(image, before).getbbox() or (0, 0, 1, 1)) if before else None
            part = image.crop(changed).quantize(palette=palette, dither=Dither.NONE)
            if not before:
                file.writelines(GifImagePlugin.getheader(part, info={"loop": 0, "optimize": False})[0])
            # Delays are whole hundredths of a second, so they take turns to keep the true pace.
            delay = 10 * (round(100 * (n + 1) / rate) - round(100 * n / rate)) if n < count - 1 else _LAST_FRAME_MS
            file.writelines(
                GifImagePlugin.getdata(part, changed[:2] if changed else (0, 0), duration=delay, disposal=1)
            )
            before = image
        file.write(b";")


def _palette(samples: Sequence[Image]) -> Image:
    """One for all the frames, so that what stands still does not flicker."""
    from PIL import Image as pillow

    sheet = pillow.new("RGB", (_SAMPLE_SIDE, _SAMPLE_SIDE * len(samples)))
    for n, sample in enumerate(samples):
        sheet.paste(sample.resize((_SAMPLE_SIDE, _SAMPLE_SIDE), pillow.Resampling.NEAREST), (0, n * _SAMPLE_SIDE))
    # Median cut serves the large soft areas, and maximum coverage the small bright ones.
    shares = (pillow.Quantize.MEDIANCUT, 150), (pillow.Quantize.MAXCOVERAGE, 105)
    palette = pillow.new("P", (1, 1))
    palette.putpalette(
        [level for method, count in shares for level in (sheet.quantize(count, method).getpalette() or [])[: 3 * count]]
    )
    return palette
