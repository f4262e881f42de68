"""The options that say how a recording is read."""

from __future__ import annotations

import argparse
from argparse import Namespace

from gimbalviz.cli.options import add_kind
from gimbalviz.formats.tracks.recording import Choices, Recording


def add_reading_options(parser: argparse._ActionsContainer) -> None:
    add_kind(parser)
    parser.add_argument("--columns", metavar="A,B,..", help="the rotation's columns, by name or by number from 1")
    parser.add_argument(
        "--units", choices=("degrees", "radians"), help="of the file's angles, whatever its header says"
    )
    parser.add_argument("--joint", metavar="NAME", help="the joint of a BVH file")
    parser.add_argument("--invert", action="store_true", help="take the inverse of every rotation")


def choices_from(options: Namespace) -> Choices:
    columns = tuple(options.columns.split(",")) if options.columns else None
    return Choices(
        options.kind, columns, options.convention, options.units, options.radians, options.joint, options.invert
    )


def read_named_recording(options: Namespace) -> Recording:
    from gimbalviz.formats.tracks.reader import read_recording

    try:
        return read_recording(options.file, choices_from(options))
    except ValueError as refusal:
        raise ValueError(f"{options.file}: {refusal}") from None
