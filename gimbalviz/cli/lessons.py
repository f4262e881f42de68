"""gimbalviz lessons: list the shipped lessons."""

from __future__ import annotations

from argparse import Namespace

from gimbalviz.cli.options import Parser
from gimbalviz.formats.lessons import shipped_titles


def add_options(parser: Parser) -> None:
    parser.epilog = "Start one with: gimbalviz --lesson NAME"


def run(options: Namespace) -> int:
    for name, title in shipped_titles().items():
        print(f"{name:15}{title}")
    return 0
