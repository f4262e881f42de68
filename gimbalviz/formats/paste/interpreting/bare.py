"""Reads numbers that have neither labels nor a known call, by how many they are and whose they are."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from gimbalviz.formats.paste.interpreting import constructors
from gimbalviz.formats.paste.interpreting.alternatives import inverse, likely_others, other_orders
from gimbalviz.formats.paste.labels import vocabulary as known
from gimbalviz.formats.paste.labels.runs import Hints, NumberRun, hints_of
from gimbalviz.formats.paste.labels.words import holds_numbers
from gimbalviz.formats.paste.options import COUNTS, TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.nodes import Number, Word
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.rotations.chain import chain_of, spelled_out
from gimbalviz.rotations.convention import Convention, with_order
from gimbalviz.tools.record import Tool
from gimbalviz.tools.table import TOOLS


class Ambiguous(ValueError):
    def __init__(self, readings: Sequence[Reading]) -> None:
        super().__init__("four bare numbers can be a quaternion in either order, wxyz or xyzw")
        self.readings = readings


class EulerMeaning(NamedTuple):
    convention: Convention
    typed: str = ""  # the order of the numbers, where it is not the convention's own
    is_known: bool = False  # The user, the tool or the text says so.
    doubt: str = ""


def tool_of(hints: Hints, context: TextContext) -> Tool | None:
    """The tool that the user names, or else the one that the words do."""
    return context.tool or (TOOLS[hints.tool] if hints.tool else None)


def euler_meaning(hints: Hints, context: TextContext) -> EulerMeaning:
    """What three angles mean, by the words round them, or else by the options."""
    meaning = EulerMeaning(context.convention, is_known=bool(context.options.convention))
    tool = TOOLS[hints.tool] if hints.tool else None if meaning.is_known else context.tool
    if tool and tool.name != meaning.convention.preset and (own := tool.bare_angles):
        typed, _, spelled = own.rpartition(" ")
        meaning = meaning if own == "rotvec" else EulerMeaning(Convention.parse(spelled), typed, True)
    meaning = meaning._replace(is_known=meaning.is_known or hints.tool == meaning.convention.preset is not None)
    if not hints.order or len(hints.order) < 3:
        return meaning
    axes = hints.order[-3:].upper()
    if hints.frame or len(hints.order) == 4:
        return EulerMeaning(Convention.parse(f"{hints.frame} {axes}" if hints.frame else hints.order), "", True)
    if (within := with_order(meaning.convention, axes)).preset:
        return EulerMeaning(within, "", True)
    named = Convention(axes, not hints.order.islower())
    if named == meaning.convention or (named.intrinsic and axes[0] == axes[2]):
        return EulerMeaning(named, "", True)
    return EulerMeaning(
        named, "", True, f"Tools differ over {quoted(hints.order)}. It was taken as {spelled_out(named)[0]}."
    )


def bare_reading(run: NumberRun, context: TextContext) -> Reading:
    count, kind, hints = len(run.numbers), context.kind, hints_of(run.phrases)
    if count in COUNTS["matrix"] and kind in (None, "matrix"):
        try:
            return bare_matrix(run, context)
        except ValueError:
            if not (found := _within_a_line(run, context)):
                raise
            return found
    if count == 3 and kind in (None, "euler", "rotvec"):
        return _three(run, hints, context)
    if run.rows == (2, 2) and (kind == "matrix" or not (kind or _is_unit([each.value for each in run.numbers]))):
        return constructors.plane_reading(run.numbers)
    if count == 4 and kind in (None, "wxyz", "xyzw", "axis-angle"):
        is_jpl = any("jpl" in phrase.parts for phrase in run.phrases)
        return four_numbers(run.numbers, kind or ("xyzw" if is_jpl else None), hints, context)
    if found := _within_a_line(run, context):
        return found
    if kind:
        raise ValueError(f"{kind} needs {' or '.join(map(str, COUNTS[kind]))} numbers, and the text has {count}")
    raise ValueError(
        f"the text has {count} number{'s' if count > 1 else ''}. A rotation is 3 (angles), 4 (a quaternion, or an axis "
        "and an angle), or 9, 12 or 16 (a matrix)"
    )


def bare_matrix(run: NumberRun, context: TextContext) -> Reading:
    hints, count = hints_of(run.phrases), len(run.numbers)
    if any(number.unit == "degrees" for number in run.numbers):
        raise ValueError(f"the text has {count} numbers, some of them angles: paste one rotation")
    is_remarked = any(each.role == "comment" and each.words[0].text == "transposed" for each in run.phrases)
    in_rows = len(run.rows) in (3, 4) and len(set(run.rows)) == 1
    tool = tool_of(hints, context)
    storage = tool and (tool.printed if in_rows and not (run.wrapped and tool.flat) else tool.flat)
    if is_remarked or hints.storage or (context.tool and storage):
        by_columns = is_remarked or (hints.storage == "columnmajor" if hints.storage else storage == "columns")
        reading = replace(constructors.matrix_reading(run.numbers, by_columns, run.rows), settled=True, tool=tool)
        if count == 12 and reading.columns_first and not by_columns:
            return reading.doubting("Four lines of three were taken for columns and a position.", inverse(reading))
        return reading
    reading = constructors.matrix_reading(run.numbers, False, run.rows)
    if reading.settled:
        return reading
    of_vectors = sum(bool(each.parts & known.VECTORS) for each in run.phrases if each.role == "call") > 2
    built = any(_is_a_type(word) for each in run.phrases if each.subject == "rotation" for word in each.words)
    unshaped = not in_rows and (count == 16 or run.subject == "rotation")
    if context.tool or (tool and "columns" in (tool.flat, tool.printed)) or of_vectors or built or unshaped:
        doubt = f"The text does not say whether rows or columns come first. It was read as {reading.how}."
        return reading.doubting(doubt, inverse(reading), "" if context.tool else "--tool")
    return replace(reading, settled=in_rows)


def _is_a_type(word: Word) -> bool:
    """Such as Matrix3. Each library has its own order for what it takes and prints."""
    return not holds_numbers(word) and (word.called or (not word.keyed and word.text[-1].isdigit()))


def four_numbers(numbers: Sequence[Number], kind: str | None, hints: Hints, context: TextContext) -> Reading:
    if kind in ("wxyz", "xyzw"):
        return constructors.quaternion_reading(numbers, "wxyz" if kind == "wxyz" else "xyzw")
    with_unit, values = [n for n, number in enumerate(numbers) if number.unit], [number.value for number in numbers]
    angles = constructors.in_unit(numbers, hints.unit)
    if with_unit == [0]:
        return constructors.axis_angle_reading(numbers[1:], angles[0], context.unit)
    if kind == "axis-angle" or with_unit == [3]:
        if with_unit or _is_unit(values[:3]) or not _is_unit(values[1:]):
            return constructors.axis_angle_reading(numbers[:3], angles[3], context.unit)
        reading = constructors.axis_angle_reading(numbers[1:], angles[0], context.unit)
        doubt = "The angle was taken to come first, as the last three numbers look like an axis."
        last = (
            {"angle last": constructors.axis_angle_reading(numbers[:3], angles[3], context.unit)}
            if any(values[:3])
            else {}
        )
        return reading.doubting(doubt, last, always=True)
    readings = [constructors.quaternion_reading(numbers, "wxyz"), constructors.quaternion_reading(numbers, "xyzw")]
    if abs(math.hypot(*values) - 1) > 0.02 and any(values[:3]) and abs(values[3]) <= 720:
        readings.append(four_numbers(numbers, "axis-angle", hints, context))
    if (tool := tool_of(hints, context)) and tool.quaternion:
        reading = replace(constructors.quaternion_reading(numbers, tool.quaternion, f", as in {tool.title}"), tool=tool)
        is_an_axis = _is_unit(values[:3]) or _is_unit(values[1:])
        if not (is_an_axis and readings[2:]):
            return reading
        doubt = "It is far from length 1, and was taken for an axis and an angle."
        return readings[2].doubting(doubt, {reading.kind: reading}, "--from")
    raise Ambiguous(readings)


def _is_unit(values: Sequence[float]) -> bool:
    return abs(math.hypot(*values) - 1) < 0.005


def is_a_rotation_vector(hints: Hints, context: TextContext) -> bool:
    """Whether three numbers are one, by the options or by their tool."""
    tool = None if context.kind or context.options.convention else tool_of(hints, context)
    return context.kind == "rotvec" or bool(tool and tool.angles == "rotvec")


def _three(run: NumberRun, hints: Hints, context: TextContext) -> Reading:
    numbers, tool = constructors.in_unit(run.numbers, hints.unit), tool_of(hints, context)
    if is_a_rotation_vector(hints, context):
        return replace(constructors.rotvec_reading(numbers, context.unit), tool=tool)
    convention, typed, is_known, doubt = euler_meaning(hints, context)
    is_in_the_text = hints.order or hints.tool
    notes = [f"The text names the order, which was taken as {spelled_out(convention)[0]}."] if is_in_the_text else []
    angles = constructors.reordered(numbers, typed, convention)
    reading = replace(constructors.euler_reading(angles, convention, context.unit, notes), tool=tool)
    parts = frozenset().union(*(each.parts for each in run.phrases if each.role != "comment"))
    from_a_tool = context.crowded or parts & (known.ROTATIONS - known.PLAIN_ANGLES) or parts & {"vector", "vec", "xyz"}
    if (tool or from_a_tool) and not is_known:
        who = f"{tool.title} has no one meaning for" if tool else "The text does not say what is meant by"
        doubt = f"{who} three numbers. They were taken for {', '.join(chain_of(convention).names)}, in {convention}."
    option = "--convention" if context.tool else "--tool or --convention"
    return reading.doubting(doubt, other_orders(reading), option) if doubt else reading


def _within_a_line(run: NumberRun, context: TextContext) -> Reading | None:
    """A rotation beside a position or a time, in one line of a log."""
    numbers, kind, hints = run.numbers, context.kind, hints_of(run.phrases)
    if kind in (None, "wxyz", "xyzw") and (found := _quaternion_in_a_line(run, context)):
        return found
    is_a_pose = len(numbers) == 6 and not any(number.unit for number in numbers[:3])
    is_typed_so = bool(context.tool or (context.options.convention and context.options.convention.preset))
    if is_a_pose and (kind in ("euler", "rotvec") or (is_typed_so and not kind and run.rows != (3, 3))):
        reading = _three(replace(run, numbers=numbers[3:]), hints, context)
        remark = "The first three numbers were taken for a position, and left out."
        first: dict[str, Reading] = {}
        if max(abs(number.value) for number in numbers[:3]) <= (360 if reading.unit == "degrees" else 2 * math.pi):
            first["the first three"] = _three(replace(run, numbers=numbers[:3]), hints, context)
        return reading.noting(remark) if is_typed_so else reading.doubting(remark, first, always=not first)
    if len(numbers) == 12 and kind in (None, "matrix"):
        for part, where in ((numbers[3:], "first"), (numbers[:9], "last")):
            with suppress(ValueError):
                reading = constructors.matrix_reading(part, columns_first=where == "last")
                doubt = f"The {where} three numbers were taken for a position, and the rest for {reading.how}."
                return reading.doubting(doubt, inverse(reading))
    if len(numbers) - 1 in COUNTS["matrix"] and kind in (None, "matrix"):
        with suppress(ValueError):
            reading = bare_matrix(replace(run, numbers=numbers[1:], rows=run.rows[1:]), context)
            doubt = "The first number was taken for a time or a count, and left out."
            return reading.doubting(doubt, likely_others(reading), always=True)
    return None


def _quaternion_in_a_line(run: NumberRun, context: TextContext) -> Reading | None:
    numbers = run.numbers
    is_counted = len(numbers) < 9 or (len(run.rows) == 1 and numbers[0].value > 0 and not numbers[0].step)
    for tool in (*filter(None, [context.tool]), *TOOLS.values()):
        for count, start in tool.pose_lines:
            found = numbers[start : start + 4]
            if count != len(numbers) or not is_counted or not _is_unit([number.value for number in found]):
                continue
            reading = four_numbers(found, context.kind or tool.quaternion, Hints(), context)
            who = "" if context.kind else f", as in {tool.title}"
            remark = f"Numbers {start + 1} to {start + 4} were taken for {reading.how}{who}. The others were left out."
            if tool is context.tool:
                return replace(reading, tool=tool).noting(remark)
            reading = reading.noting(tool.reminder) if tool.reminder else reading
            return reading.doubting(remark, other_orders(reading), "--tool", always=True)
    return None
