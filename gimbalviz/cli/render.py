"""gimbalviz render: draw the stage, or the whole window, to a file."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from gimbalviz.cli.opening import add_scene_options, scene_from
from gimbalviz.cli.options import Parser
from gimbalviz.desktop.application import application
from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.desktop.system import chosen_platform, has_display
from gimbalviz.desktop.xvfb import virtual_display

_STAGE_SIZES = (16, 16), (16384, 16384)
_WINDOW_SIZES = (960, 540), (7680, 4320)
_ON_OWN_DISPLAY = "_GIMBALVIZ_ON_OWN_DISPLAY"


def add_options(parser: Parser) -> None:
    add_scene_options(parser)
    parser.add_argument("--window", action="store_true", help="draw the whole window, not only the stage")
    parser.add_argument("--size", metavar="WxH", help="in pixels (default 1280x720)", default="1280x720")
    parser.add_argument("--theme", choices=("light", "dark"), default="light")
    parser.add_argument("-o", "--output", metavar="OUT", required=True, type=Path, help="the file to write: OUT.png")


def run(options: Namespace) -> int:
    scene = scene_from(options)
    width, height = _size(options.size, _WINDOW_SIZES if options.window else _STAGE_SIZES)
    if options.output.suffix.lower() != ".png":
        raise ValueError(f"cannot write {options.output}: the name must end in .png")
    if sys.platform == "linux" and (not has_display() or chosen_platform() in ("offscreen", "minimal")):
        return _run_on_own_display(options.words)
    application()

    from PySide6.QtCore import QSize

    from gimbalviz.stage.compose import compose
    from gimbalviz.stage.studio import Studio
    from gimbalviz.stage.theme import THEMES
    from gimbalviz.ui.launch import window_picture
    from gimbalviz.ui.pictures import save_png

    if options.window:
        image = window_picture(scene, QSize(width, height), options.theme)
    else:
        with Studio() as studio:
            image = studio.photograph(compose(scene, THEMES[options.theme], width, height))
    save_png(image, options.output)
    print(f"Wrote {options.output}")
    return 0


def _size(text: str, bounds: tuple[tuple[int, int], tuple[int, int]]) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})[xX×](\d{1,9})", text.strip())
    if not match:
        raise ValueError(f"--size {text!r} is not a width and a height, such as 1280x720")
    width, height = int(match[1]), int(match[2])
    (least_width, least_height), (most_width, most_height) = bounds
    if not (least_width <= width <= most_width and least_height <= height <= most_height):
        raise ValueError(f"--size must be from {least_width}x{least_height} to {most_width}x{most_height}")
    return width, height


def _run_on_own_display(words: list[str]) -> int:
    """In a child process, because Qt must be gone before its display is."""
    if _ON_OWN_DISPLAY in os.environ:
        raise CannotDraw("Xvfb started, but does not answer. Try: xvfb-run gimbalviz render ...")
    with virtual_display() as display:
        environment = {**os.environ, **display, _ON_OWN_DISPLAY: "1"}
        return subprocess.run(
            [sys.executable, "-P", "-m", "gimbalviz", *words], env=environment, check=False
        ).returncode
