"""Reads a record by its labels, which outrank the order in which its numbers stand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gimbalviz.formats.paste.interpreting import constructors
from gimbalviz.formats.paste.interpreting.alternatives import inverse
from gimbalviz.formats.paste.interpreting.bare import four_numbers, is_a_rotation_vector, tool_of
from gimbalviz.formats.paste.interpreting.calls import hints_for
from gimbalviz.formats.paste.interpreting.matching import MatchReason, SignatureMatch, match_of
from gimbalviz.formats.paste.interpreting.named_angles import Record, may_be_angles, named_angles, tools_labelling
from gimbalviz.formats.paste.labels.runs import NumberRun, hints_of
from gimbalviz.formats.paste.options import TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.nodes import Number


class LabelledReading(NamedTuple):
    reading: Reading
    match: SignatureMatch | None
    used: Sequence[Number]
    firm: bool = True


def labelled_reading(run: NumberRun, context: TextContext) -> LabelledReading | None:
    record = {number.name: number for number in run.numbers}
    if len(record) < len(run.numbers) or run.subject == "rate":
        return None
    if any("w" in tool.labels for tool in tools_labelling(record)):  # This w is an angle, and x, y and z a position.
        return _angles(run, record, context)
    searches = (_quaternion, _indexed, _turn, _angles)
    return next((found for search in searches if (found := search(run, record, context))), None)


def _has(record: Record, names: Sequence[str]) -> bool:
    return all(name in record for name in names)


def _quaternion(run: NumberRun, record: Record, context: TextContext) -> LabelledReading | None:
    real = next((record[name] for name in ("w", "real", "scalar", "r", "s", "") if name in record), None)
    if real and real.name and _has(record, "xyz") and (real.name == "w" or len(record) == 4):
        parts, why = [real, *(record[name] for name in "xyz")], ", by its labels"
    elif set(record) & set("ijk") and set(record) <= {*"ijk", real.name if real else ""}:
        if not _has(record, "ijk") and run.pieces == (1,) * len(record) and run.phrases and "" not in record:
            return None
        parts, why = [real or Number(0), *(record.get(name, Number(0)) for name in "ijk")], ", by its i, j and k"
    elif set(record) == set("abcd"):
        parts = [record[name] for name in "abcd"]
        if abs(math.hypot(*(part.value for part in parts)) - 1) > 0.02:
            return None
        return LabelledReading(four_numbers(parts, context.kind, hints_of(run.phrases), context), None, parts)
    else:
        return None
    return LabelledReading(constructors.quaternion_reading(parts, "wxyz", why), match_of(run, context, "wxyz"), parts)


def _indexed(run: NumberRun, record: Record, context: TextContext) -> LabelledReading | None:
    """q0 to q3, or a matrix's entries by row and column."""
    if not all(name.isdigit() for name in record):
        return None
    numbers = sorted(run.numbers, key=lambda number: (len(number.name), number.name))
    if len(numbers) in (9, 12, 16):
        tool, by_row_and_column = context.tool, all(len(number.name) == 2 for number in numbers)
        storage = tool and (tool.printed if by_row_and_column else tool.flat)
        reading = constructors.matrix_reading(numbers, storage == "columns")
        if not (storage or reading.settled or (by_row_and_column and all(n.label[0] in "rR" for n in numbers))):
            doubt = "The first digit of each label was taken for the row. Some tools mean the column."
            reading = reading.doubting(doubt, inverse(reading), "--tool")
        return LabelledReading(reading, None, numbers)
    if len(numbers) != 4:
        return None
    match = match_of(run, context, "wxyz")
    scalar_is_named = numbers[0].name == "0" and "[" not in numbers[0].label and run.is_labelled("q", "e", "quat")
    kind = context.kind or (match.signature.kind if match and match.basis <= MatchReason.NAME else None)
    reading = four_numbers(numbers, kind or ("wxyz" if scalar_is_named else None), hints_of(run.phrases), context)
    return LabelledReading(replace(reading, how=f"{reading.how}, in the order of its labels"), match, numbers)


def _turn(run: NumberRun, record: Record, context: TextContext) -> LabelledReading | None:
    match = match_of(run, context, "axis-angle" if "angle" in record else "rotvec")
    if match and match.basis is MatchReason.SHARED_NAME:
        match = None
    hints = hints_for(run, match)
    angle = constructors.in_unit([record["angle"]], hints.unit)[0] if "angle" in record else None
    if angle and _has(record, ("polar", "azimuth")):
        reading = constructors.polar_reading(record["polar"], record["azimuth"], angle, context.unit)
        return LabelledReading(reading, None, [record[name] for name in ("polar", "azimuth", "angle")])
    if len(record) == 1 and set(record) < set("xyz"):
        is_a_turn = (
            run.subject == "rotation" and not context.crowded and not run.is_labelled("quaternion", "quat", "axis")
        )
        if not is_a_turn and not any(each.parts & {"about", "around"} for each in run.phrases[:2]):
            return None
        reading = constructors.product_reading(
            constructors.in_unit(run.numbers, hints.unit), run.numbers[0].name, context.unit
        )
        return LabelledReading(reading, None, run.numbers)
    if not _has(record, "xyz"):
        return None
    vector = [record[name] for name in "xyz"]
    if angle:
        reading = constructors.axis_angle_reading(vector, angle, context.unit)
        return LabelledReading(reading, match, [*vector, record["angle"]])
    if (match or is_a_rotation_vector(hints, context)) and may_be_angles(run, context):
        reading = constructors.rotvec_reading(constructors.in_unit(vector, hints.unit), context.unit)
        return LabelledReading(replace(reading, tool=tool_of(hints, context)), match, vector)
    return None


def _angles(run: NumberRun, record: Record, context: TextContext) -> LabelledReading | None:
    match = match_of(run, context, "euler")
    if match and not match.signature.convention:
        match = None
    if not (found := named_angles(run, record, match, context)):
        return None
    return LabelledReading(found.reading, match, found.used, found.firm)
