"""gimbalviz render: draw the stage, or the whole window, to a picture or an animation."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from gimbalviz.cli.opening import add_opening_options, opening_from
from gimbalviz.cli.options import Parser
from gimbalviz.desktop.application import application
from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.system import chosen_platform, has_display
from gimbalviz.desktop.xvfb import virtual_display
from gimbalviz.formats import LARGEST_GIF, LARGEST_PNG, SMALLEST_PICTURE, films
from gimbalviz.formats.files import same_file

_SMALLEST_WINDOW, _LARGEST_WINDOW = (960, 540), 7680
_ON_OWN_DISPLAY = "_GIMBALVIZ_ON_OWN_DISPLAY"


def add_options(parser: Parser) -> None:
    add_opening_options(parser)
    parser.add_argument("--window", action="store_true", help="draw the whole window, not only the stage")
    parser.add_argument("--size", metavar="WxH", help="in pixels (default 1280x720)", default="1280x720")
    parser.add_argument("--crop", action="store_true", help="cut the empty edges off a PNG of the stage")
    parser.add_argument(
        "--fps", type=int, metavar="N", help="frames a second, up to 30 (default 20 for GIF, 30 for MP4)"
    )
    parser.add_argument("--theme", choices=("light", "dark"), default="light")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        type=Path,
        help="OUT.png, or OUT.gif or OUT.mp4 for an animation",
    )


def run(options: Namespace) -> int:
    opening, output = opening_from(options, asks=False), options.output
    kind = output.suffix.lower()
    if kind not in (".png", *films.RATES):
        raise ValueError(f"cannot write {output}: the name must end in .png, .gif or .mp4")
    if options.crop and (options.window or kind != ".png"):
        raise ValueError("--crop is only for a PNG of the stage")
    if options.fps is not None and not (kind in films.RATES and 1 <= options.fps <= films.FASTEST):
        raise ValueError(f"--fps must be from 1 to {films.FASTEST}, and is only for a GIF or an MP4")
    if not os.path.isdir(output.parent):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        raise ValueError(f"cannot write {output}: its folder does not exist")
    if options.file and same_file(output, options.file):
        raise ValueError(f"{output} is the input, which is never overwritten. Give -o another name")
    size = _size(options)
    if kind == ".mp4":
        films.check_mp4(*size)
    if sys.platform == "linux" and (not has_display() or chosen_platform() in ("offscreen", "minimal")):
        return _run_on_own_display(options.words)
    application()

    from gimbalviz.cli.drawing import draw

    draw(opening, *size)
    print(f"Wrote {output}")
    return 0


def _size(options: Namespace) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})[xX×](\d{1,9})", options.size.strip())
    if not match:
        raise ValueError(f"--size {options.size!r} is not a width and a height, such as 1280x720")
    width, height = int(match[1]), int(match[2])
    least = _SMALLEST_WINDOW if options.window else (SMALLEST_PICTURE, SMALLEST_PICTURE)
    most = (
        LARGEST_GIF if options.output.suffix.lower() != ".png" else _LARGEST_WINDOW if options.window else LARGEST_PNG
    )
    if not (least[0] <= width <= most and least[1] <= height <= most):
        raise ValueError(f"--size must be from {least[0]}x{least[1]} to {most}x{most} for this kind of picture")
    return width, height


def _run_on_own_display(words: list[str]) -> int:
    """In a child process, because Qt must be gone before its display is."""
    if _ON_OWN_DISPLAY in os.environ:
        raise CannotDraw("Xvfb started, but does not answer. Try: xvfb-run gimbalviz render ...")
    with virtual_display() as display:
        # The child must find this very copy of the package, even where it is not installed.
        search = os.pathsep.join(
            filter(None, [os.environ.get("PYTHONPATH"), *sys.path[1:], str(Path(__file__).parents[2])])
        )
        environment = {**os.environ, **display, _ON_OWN_DISPLAY: "1", "PYTHONPATH": search}
        return subprocess.run(
            [sys.executable, "-P", "-m", "gimbalviz", *words], env=environment, check=False
        ).returncode
