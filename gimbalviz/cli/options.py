"""The parser, and the options that several commands share."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from typing import NoReturn

from gimbalviz.formats.numbers import read_angle
from gimbalviz.rotations.arrays import Triple, triple

COMMANDS = {
    "render": "draw the stage or the whole window to a picture",
}


class Parser(argparse.ArgumentParser):
    def __init__(self, command: str) -> None:
        listing = "".join(f"\n  {name:10}{summary}" for name, summary in COMMANDS.items())
        is_command = command in COMMANDS
        super().__init__(
            prog=f"gimbalviz {command}" if is_command else "gimbalviz",
            description=COMMANDS.get(command, "See Euler angles and gimbal lock on a 3-D gimbal."),
            epilog=None if is_command else f"commands (each has its own --help):{listing}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,  # An abbreviation would stop working as soon as a like-named option is added.
        )
        # argparse takes -1e-3, -pi/2 and -0.1,0.2 for options unless it is told what numbers look like.
        self._negative_number_matcher = re.compile(r"-(\.?\d|pi|π|nan|inf)", re.IGNORECASE)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"gimbalviz: {message}\nFor the options, run: {self.prog} --help\n")


def add_angles(parser: Parser, flag: str, meaning: str, required: bool = False) -> None:
    parser.add_argument(flag, nargs=3, metavar=("A", "B", "C"), help=meaning, required=required)


def add_convention(parser: Parser) -> None:
    parser.add_argument(
        "--convention", metavar="C", help="ZYX (moving axes, the default), zyx (fixed axes), 3-2-1, sxyz and so on"
    )
    parser.add_argument("--radians", action="store_true", help="angles are radians, not degrees")


def read_angles(flag: str, texts: Sequence[str], radians: bool) -> Triple:
    try:
        return triple(read_angle(text.rstrip(","), radians) for text in texts)
    except ValueError as refusal:
        raise ValueError(f"{flag}: {refusal}") from None
