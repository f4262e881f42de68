"""gimbalviz: open the window."""

from __future__ import annotations

from argparse import Namespace

from gimbalviz import __version__
from gimbalviz.cli.opening import Opening, add_opening_options, opening_from
from gimbalviz.cli.options import Parser
from gimbalviz.cli.recording import check_start_of_recording, choices_from
from gimbalviz.desktop import RENDERERS
from gimbalviz.desktop.application import application
from gimbalviz.formats.live.address import SPELLINGS, Address


def add_options(parser: Parser) -> None:
    parser.add_argument("--version", action="version", version=f"gimbalviz {__version__}")
    add_opening_options(parser)
    parser.add_argument("--live", metavar="SOURCE", help=f"follow a sensor: {SPELLINGS}")
    parser.add_argument(
        "--renderer",
        choices=RENDERERS[1:],
        help="draw in an OpenGL widget, or to an image, for a driver that garbles that",
    )


def run(options: Namespace) -> int:
    address = None if options.live is None else Address.parse(options.live)
    opening = opening_from(options, asks=True, is_live=address is not None)
    if opening.is_recording:
        check_start_of_recording(options)
    application(options.refuse)

    from gimbalviz.ui.shell.event_loop import holding_ctrl_c

    with holding_ctrl_c():
        _show(opening, address)
    return 0


def _show(opening: Opening, address: Address | None) -> None:
    from gimbalviz.ui.shell.event_loop import wait_until_closed
    from gimbalviz.ui.shell.launch import open_window

    window = open_window(opening.workspace(), opening.options.renderer)
    opening.take_up(window)
    if address:
        window.context.sensor.connect_to(address, choices_from(opening.options))
    wait_until_closed(window)
