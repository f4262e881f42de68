"""gimbalviz: open the window."""

from __future__ import annotations

import signal
from argparse import Namespace

from gimbalviz import __version__
from gimbalviz.cli.opening import add_opening_options, opening_from
from gimbalviz.cli.options import Parser
from gimbalviz.cli.recording import check_start_of_recording
from gimbalviz.desktop.application import application


def add_options(parser: Parser) -> None:
    parser.add_argument("--version", action="version", version=f"gimbalviz {__version__}")
    add_opening_options(parser)


def run(options: Namespace) -> int:
    opening = opening_from(options)
    if opening.is_recording:
        check_start_of_recording(options)
    application()

    from gimbalviz.ui.launch import open_window, wait_until_closed

    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's own handler never runs while Qt waits.
    window = open_window(opening.scene)
    opening.take_up(window)
    wait_until_closed(window)
    return 0
