"""The parser, and the options that several commands share."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from gimbalviz.formats import KINDS
from gimbalviz.formats.numbers import read_angle
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.table import tool_named

COMMANDS = {
    "render": "draw the stage or the whole window to a picture",
    "convert": "read a rotation in any form, and print it in all of them",
    "compare": "say how far apart two rotations are, and why",
    "align": "find the conversion between two tools from examples, or from two recordings",
    "identify": "find a tool's convention from three angles and what it made of them",
    "track": "find the breaks in a recording's angles, and write it without them",
    "live": "follow a sensor, and print its continuous angles as they come",
    "tools": "list the tools that --tool knows",
    "lessons": "list the lessons",
}

SAFEST = "safest"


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
        raise ValueError(f"{message}\nFor the options, run: {self.prog} --help")


def add_angles(parser: Parser, flag: str, meaning: str, required: bool = False) -> None:
    parser.add_argument(flag, nargs=3, metavar=("A", "B", "C"), help=meaning, required=required)


def add_convention(parser: Parser, to: bool = False, safest: bool = False) -> None:
    spellings = "ZYX (moving axes, the default), zyx (fixed axes), 3-2-1, sxyz, or a preset such as ros or unity"
    parser.add_argument("--convention", metavar="C", type=_convention, help=spellings)
    if to:
        meaning = "write the angles in this convention instead" + f", or in the {SAFEST}" * safest
        parser.add_argument(
            "--to",
            metavar="C",
            type=lambda text: text if safest and text == SAFEST else _convention(text),
            help=meaning,
        )
    parser.add_argument("--radians", action="store_true", help="angles are radians, not degrees")


def add_kind(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--from", dest="kind", metavar="KIND", choices=KINDS, help=f"one of {', '.join(KINDS)}")


def add_tool(parser: argparse._ActionsContainer, second: bool = False) -> None:
    meaning = "whose numbers they are, which settles order, storage, unit and convention; gimbalviz tools lists them"
    parser.add_argument("--tool", metavar="NAME", type=_tool, help=meaning)
    if second:
        parser.add_argument("--second-tool", metavar="NAME", type=_tool, help="the second's, if that is another")


def add_json(parser: Parser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_text(parser: Parser, meaning: str) -> None:
    parser.add_argument("text", metavar="TEXT", nargs="+", help=f"{meaning}; - reads standard input")


def read_text(words: list[str]) -> str:
    if words != ["-"]:
        return " ".join(words)
    from gimbalviz.formats.decoding import decoded
    from gimbalviz.formats.paste.reader import MOST_BYTES, TOO_LONG

    data = sys.stdin.buffer.read(MOST_BYTES + 1) if sys.stdin else b""
    if len(data) > MOST_BYTES:
        raise ValueError(TOO_LONG)
    return decoded(data, "standard input")


def _convention(text: str) -> Convention:
    try:
        return Convention.parse(text)
    except ValueError as refusal:
        raise argparse.ArgumentTypeError(str(refusal)) from None


def _tool(text: str) -> str:
    try:
        return tool_named(text).name
    except ValueError as refusal:
        raise argparse.ArgumentTypeError(str(refusal)) from None


def read_angles(flag: str, texts: Sequence[str], radians: bool) -> Triple:
    try:
        return triple(read_angle(text.rstrip(","), radians) for text in texts)
    except ValueError as refusal:
        raise ValueError(f"{flag}: {refusal}") from None


def add_strict(parser: Parser) -> None:
    parser.add_argument("--strict", action="store_true", help="refuse the input if reading it takes a guess")


def declare(guesses: Sequence[str], strict: bool) -> None:
    """A guess is never silent: it goes to standard error, or with --strict refuses the input."""
    if guesses and strict:
        raise ValueError("\n  ".join(["--strict refuses a guess:", *guesses]))
    for guess in guesses:
        print(f"gimbalviz: guess: {guess}", file=sys.stderr)
