"""The options that say what the window, or a picture of it, starts with."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace

from gimbalviz.cli.options import Parser, add_angles, add_convention, read_angles
from gimbalviz.model.scene import TABS, Scene, opening_scene


def add_scene_options(parser: Parser) -> None:
    add_angles(parser, "--angles", "the three angles, in the convention's order")
    add_convention(parser)
    parser.add_argument("--tab", metavar="NAME", type=str.lower, choices=TABS, help=f"open a tab: {', '.join(TABS)}")


def scene_from(options: Namespace) -> Scene:
    angles = options.angles and read_angles("--angles", options.angles, options.radians)
    return replace(
        opening_scene(angles, options.convention or "ZYX", degrees=True), radians=options.radians, tab=options.tab
    )
