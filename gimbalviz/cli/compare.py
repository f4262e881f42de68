"""gimbalviz compare: how far apart two rotations are, and why."""

from __future__ import annotations

import json
from argparse import Namespace
from typing import Any

from gimbalviz.cli.options import Parser, add_convention, add_json, add_kind, add_strict, declare, read_text
from gimbalviz.formats.paste.pairs import Comparison, compared
from gimbalviz.model.readouts.notation import in_unit, trimmed
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import matrix_to_axis_angle
from gimbalviz.rotations.quaternion import matrix_to_quaternion

_MOST_SHOWN = 4


def add_options(parser: Parser) -> None:
    parser.add_argument(
        "texts", metavar="TEXT", nargs=2, help="a rotation, as any tool prints it; - reads standard input"
    )
    add_kind(parser)
    add_convention(parser)
    add_strict(parser)
    add_json(parser)


def run(options: Namespace) -> int:
    if options.texts == ["-", "-"]:
        raise ValueError("only one of the two texts can come from standard input")
    first, second = (read_text([text]) for text in options.texts)
    found = compared((first, second), options.convention, options.radians, options.kind)
    declare(found.guesses, options.strict)
    print(
        json.dumps(_report(found, options.radians), indent=2) if options.json else _for_reading(found, options.radians)
    )
    return 0


def _quaternion(matrix: Array) -> dict[str, float]:
    return dict(zip("wxyz", matrix_to_quaternion(matrix, order="wxyz").tolist(), strict=True))


def _report(found: Comparison, radians: bool) -> dict[str, Any]:
    explanations = [
        {
            "description": each.description,
            "error": in_unit(each.error, radians),
            "inverted": each.inverted,
            "swapped": each.swapped,
            "other_units": each.other_units,
            "world_change": each.world_change.tolist(),
            "body_change": each.body_change.tolist(),
        }
        for each in found.explanations
    ]
    return {
        "angle": in_unit(found.angle, radians),
        "world_turn": _quaternion(found.world_turn),
        "body_turn": _quaternion(found.body_turn),
        "explanations": explanations,
        "notes": found.notes,
        "guesses": found.guesses,
    }


def _for_reading(found: Comparison, radians: bool) -> str:
    lines = [("Angle", f"{trimmed(in_unit(found.angle, radians), 4)}{' rad' if radians else '°'}")]
    for title, turn in (("World turn", found.world_turn), ("Body turn", found.body_turn)):
        axis = ", ".join(f"{part:z.4f}" for part in matrix_to_axis_angle(turn)[0])
        parts = ", ".join(f"{name}={part:z.6f}" for name, part in _quaternion(turn).items())
        lines.append((title, f"{parts}  about ({axis})"))
    lines += [("" if n else "Explanation", each.description) for n, each in enumerate(found.explanations[:_MOST_SHOWN])]
    if len(found.explanations) > _MOST_SHOWN:
        lines.append(("", f"... and {len(found.explanations) - _MOST_SHOWN} more, which --json lists."))
    return "\n".join([*(f"{title:13}{text}" for title, text in lines), "", *found.notes])
