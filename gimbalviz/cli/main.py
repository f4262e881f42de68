"""Picks the command, and turns every refusal into a short message and exit status 2."""

from __future__ import annotations

import importlib
import io
import os
import sys
from collections.abc import Sequence

from gimbalviz.cli.options import COMMANDS, Parser
from gimbalviz.desktop.errors import CannotDraw


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    name = words.pop(0) if words and words[0] in COMMANDS else "window"
    # Only the chosen command is imported, so the ones that draw nothing never pay for Qt.
    command = importlib.import_module(f"gimbalviz.cli.{name}")
    parser = Parser(name)
    command.add_options(parser)
    if isinstance(sys.stdout, io.TextIOWrapper):  # An old code page has no Greek letters.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options = parser.parse_args(words)
        options.words = [name, *words]
        status: int = command.run(options)
        sys.stdout.flush()
    except (ValueError, CannotDraw) as refusal:
        print(f"gimbalviz: {refusal}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again on its way out
        return 141
    return status
