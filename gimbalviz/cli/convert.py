"""gimbalviz convert: read a rotation in any form, and print it in all of them."""

from __future__ import annotations

import json
import math
from argparse import Namespace
from dataclasses import replace
from typing import Any

import numpy as np

from gimbalviz.cli.options import (
    Parser,
    add_angles,
    add_convention,
    add_json,
    add_kind,
    add_strict,
    add_text,
    add_tool,
    declare,
    read_angles,
    read_text,
)
from gimbalviz.cli.printing import angle_text, named_angles, principal_angles
from gimbalviz.cli.turns import add_turn_options, unremapped_notes, with_turns
from gimbalviz.formats.numbers import plain_text
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.formats.paste.reader import Ambiguous, Several, read_rotation
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.readouts.notation import in_unit
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.display import Display
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import triple
from gimbalviz.rotations.axis_angle import matrix_to_axis_angle
from gimbalviz.rotations.chain import chain_of, spelled_out
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import solve
from gimbalviz.rotations.frames import frame_of, reframe
from gimbalviz.rotations.nearest import nearest_of
from gimbalviz.rotations.quaternion import matrix_to_quaternion


def add_options(parser: Parser) -> None:
    add_text(parser, "angles, a matrix, a quaternion or an axis and angle, as any tool prints them")
    add_tool(parser)
    add_kind(parser)
    add_convention(parser, to=True)
    add_angles(parser, "--near", "also give the solution nearest these angles")
    parser.add_argument("--from-zero", action="store_true", help="give the solutions' outer angles from 0 to 360")
    parser.add_argument("--invert", action="store_true", help="take the inverse")
    parser.add_argument(
        "--vector", nargs=3, metavar=("X", "Y", "Z"), help="also give where the result takes this vector"
    )
    add_turn_options(parser)
    add_strict(parser)
    add_json(parser)


def run(options: Namespace) -> int:
    target = options.to or options.convention or DEFAULT_CONVENTION
    reading = _read(options, target)
    source = reading.convention if reading.convention and reading.convention.preset else options.convention
    choices = ReadOptions(
        convention=options.convention, radians=options.radians, invert=options.invert, tool=options.tool
    )
    choices, guesses = with_turns(choices, options, source, reading.tool), reading.guesses_with_options
    if choices.turns_it:
        from gimbalviz.formats.paste.turns import remapping_of

        remapping, how, more = remapping_of(choices)
        matrix = remapping.applied(reading.matrix, bool(source and chain_of(source).passive))
        reading = replace(reading, matrix=matrix, notes=(*reading.notes, *how, *remapping.notes("It")))
        guesses += more
    declare(guesses, options.strict)
    report = _report(reading, target, options) | {"guesses": guesses}
    if not choices.frame and (options.to or options.convention) and (source or reading.kind == "euler"):
        source = source or DEFAULT_CONVENTION
        report["notes"] += unremapped_notes(source, target, _remapped(reading, source, target, options.radians))
    if options.vector:
        report["vector"] = (reading.matrix @ _vector(options.vector)).tolist()
    print(json.dumps(report, indent=2) if options.json else _for_reading(report, target, options.radians))
    return 0


def _read(options: Namespace, target: Convention) -> Reading:
    text = read_text(options.text)
    try:
        return read_rotation(text, PasteOptions(options.convention, options.radians, options.kind, options.tool))
    except Ambiguous as doubt:
        choices = "".join(
            f"\n  --from {each.kind:11} {principal_angles(each.matrix, target, options.radians)}"
            for each in doubt.readings
        )
        unit = "\n  Add --radians if that angle is in radians." * (len(doubt.readings) > 2 and not options.radians)
        raise ValueError(f"{doubt}. Say whose they are with --tool, or say which:{choices}{unit}") from None
    except Several as refusal:
        raise ValueError(f"{refusal}, or give two to gimbalviz compare") from None


def _remapped(reading: Reading, source: Convention, target: Convention, radians: bool) -> str:
    """What --remap would give, or for a source with no preset what it would give from the stage's own axes."""
    start, end = frame_of(source), frame_of(target)
    if not end or (source.preset and not start):
        return ""
    angles = principal_angles(reframe(reading.matrix, str(start or "FLU"), str(end)), target, radians)
    return f", which gives {angles}" if start else f", which for FLU gives {angles}"


def _vector(texts: list[str]) -> list[float]:
    try:
        vector = [float(plain_text(text).rstrip(",")) for text in texts]
    except ValueError:
        vector = [math.nan]
    if not all(abs(part) < 1e150 for part in vector):
        raise ValueError(f"--vector: {quoted(' '.join(texts))} is not three finite numbers")
    return vector


def _report(reading: Reading, convention: Convention, options: Namespace) -> dict[str, Any]:
    chain, scale = chain_of(convention), in_unit(1.0, options.radians)
    solved = solve(reading.matrix, chain, precision=reading.precision)
    shown = Display(from_zero=options.from_zero)
    axis, angle = matrix_to_axis_angle(reading.matrix, degrees=not options.radians)
    report: dict[str, Any] = {
        "matrix": reading.matrix.tolist(),
        "quaternion": dict(zip("wxyz", matrix_to_quaternion(reading.matrix, order="wxyz").tolist(), strict=True)),
        "axis": axis.tolist(),
        "angle": float(angle),
        "solutions": (np.array([shown.solution(triple(each), chain) for each in solved.solutions]) * scale).tolist(),
    }
    if options.near:
        near = np.array(read_angles("--near", options.near, options.radians))
        report["nearest"] = (nearest_of(solved, chain, near) * scale).tolist()
    notes = [f"Read as {reading.how}.", *reading.notes]
    if solved.locked:
        names, sign = chain.names, "+" if solved.coupling > 0 else "-"
        total = angle_text(report["solutions"][0][chain.first], options.radians)
        notes.append(f"Gimbal lock: any angles with {names[chain.first]} {sign} {names[chain.last]} = {total} will do.")
    lock = {"locked": bool(solved.locked), "lock_distance": float(solved.distance) * scale}
    return report | lock | {"notes": notes, "rotvec": (axis * angle).tolist()}


def _for_reading(report: dict[str, Any], convention: Convention, radians: bool) -> str:
    rows = ["  ".join(f"{entry: z.6f}" for entry in row) for row in report["matrix"]]
    away = report["lock_distance"]
    axis = ", ".join(f"{part:z.6f}" for part in report["axis"])
    solutions = dict(zip(("principal", "other"), report["solutions"], strict=True))
    solutions |= {"nearest": report["nearest"]} if "nearest" in report else {}
    lines = [
        *zip(("Matrix", "", ""), rows, strict=True),
        ("Quaternion", " " + ", ".join(f"{name}={part:z.6f}" for name, part in report["quaternion"].items())),
        ("Axis, angle", f" axis=({axis}), angle={angle_text(report['angle'], radians)}"),
        ("As a vector", f" rotvec=({', '.join(angle_text(part, radians) for part in report['rotvec'])})"),
        ("Euler angles", f" {convention}: {spelled_out(convention)[0]}"),
        *((f"  {name}", " " + named_angles(angles, convention, radians, away)) for name, angles in solutions.items()),
        *([("Vector", " " + ", ".join(f"{part:z.6f}" for part in report["vector"]))] if "vector" in report else []),
        ("Lock", " LOCKED" if report["locked"] else f" {angle_text(away, radians, away)} away"),
    ]
    return "\n".join([*(f"{title:14}{text}" for title, text in lines), "", *(f"# {note}" for note in report["notes"])])
