"""Reads the numbers that are passed to a function, or stand under a key, that the tools' table has."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from gimbalviz.formats.paste.interpreting import constructors
from gimbalviz.formats.paste.interpreting.alternatives import angles_of, likely_others, other_orders, other_unit
from gimbalviz.formats.paste.interpreting.matching import MatchReason, SignatureMatch
from gimbalviz.formats.paste.labels.runs import Hints, NumberRun, hints_of
from gimbalviz.formats.paste.labels.signatures import MATRIX_SLOTS
from gimbalviz.formats.paste.options import TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.nodes import Number
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.rotations.convention import Convention

_MOST_TOOLS_NAMED = 3


def hints_for(run: NumberRun, match: SignatureMatch | None) -> Hints:
    """A call hears only its own arguments. A key, and what a call has printed, also hear what stands round them."""
    if not match:
        return hints_of(run.phrases)
    signature, inside = match.signature, run.phrases[: match.place]
    is_closed = match.word.called and "printed" not in signature.flags
    heard = hints_of(run.phrases[: match.place + 1] if is_closed else run.phrases)
    has_true = any("true" in each.parts for each in (inside if is_closed else run.phrases))
    unit = hints_of(inside).unit if is_closed else heard.unit
    if "keeps-order" in signature.flags:
        heard = heard._replace(order=hints_of(run.phrases).order)
    if has_true and signature.true:
        unit, heard = (
            ("degrees", heard) if signature.true == "degrees" else (unit, heard._replace(frame=signature.true))
        )
    return heard._replace(unit=unit or (None if "unit-varies" in signature.flags else signature.unit))


def convention_of(match: SignatureMatch, hints: Hints) -> Convention:
    signature = match.signature
    assert signature.convention
    order = _indexed_axes(match.slots["indices"]) if "indices" in match.slots else hints.order or signature.order
    kind, has_order, _ = signature.convention.partition("{}")
    if not has_order:
        return Convention.parse(kind)
    if not order:
        raise _no_order(match)
    if kind == "swapped":
        return Convention.parse(order.swapcase())
    if signature.true == "extrinsic" and hints.frame:
        kind = hints.frame
    return Convention.parse(f"{kind} {order}" if kind.endswith("trinsic") else f"{kind}{order}")


def called_reading(
    run: NumberRun, matches: Sequence[SignatureMatch], context: TextContext
) -> tuple[Reading, SignatureMatch]:
    """The likeliest reading and its row. Where the tools that share the name differ, it doubts itself."""
    camps: list[list[tuple[Reading, SignatureMatch]]] = []
    refusals = []
    for match in matches:
        try:
            reading = with_flags(_reading(run, match, context), run, match)
        except ValueError as refusal:
            refusals.append(refusal)
            continue
        if camps and match.basis is MatchReason.SHARED_NAME and _is_too_large(reading):
            continue
        camp = next((each for each in camps if each[0][0].agrees_with(reading)), None)
        if camp:
            camp.append((reading, match))
        else:
            camps.append([(reading, match)])
    if not camps:
        raise refusals[0]
    camps = [camp for camp in camps if not camp[0][0].doubts] or camps  # The text is at odds with the others.
    camps.sort(key=lambda camp: (camp[0][1].basis, -len(camp)))
    (reading, match), names = camps[0][0], [_titles([each for _, each in camp]) for camp in camps]
    doubt = f"Tools differ over {quoted(match.word.text)}. It was read as in {names[0]}: {reading.how}."
    if len(camps) > 1:
        others = {name: camp[0][0] for name, camp in zip(names[1:], camps[1:], strict=True)}
        reading = replace(reading, name=names[0], tool=None)
        return reading.doubting(doubt, others, "--tool"), match
    if match.basis is MatchReason.SHARED_NAME and not reading.settled:
        others = other_orders(reading) if reading.kind in ("wxyz", "xyzw") else likely_others(reading)
        reading = replace(reading, name=names[0], tool=None)
        return reading.doubting(doubt, others, "--tool"), match
    return (reading if len(camps[0]) == 1 else replace(reading, tool=None)), match


def _titles(matches: list[SignatureMatch]) -> str:
    titles = [match.signature.tool.title for match in matches]
    if len(titles) > _MOST_TOOLS_NAMED + 1:
        titles = [*titles[:_MOST_TOOLS_NAMED], f"{len(titles) - _MOST_TOOLS_NAMED} others"]
    return titles[0] if len(titles) == 1 else f"{', '.join(titles[:-1])} and {titles[-1]}"


def _is_too_large(reading: Reading) -> bool:
    return reading.unit == "radians" and any(abs(number.value) > 2 * math.pi for number in angles_of(reading))


def _reading(run: NumberRun, match: SignatureMatch, context: TextContext) -> Reading:
    slots, hints, tool = match.slots, hints_for(run, match), match.signature.tool
    why = f", as in {tool.title}"
    if match.signature.kind == "matrix":
        slot = next(name for name in slots if name in MATRIX_SLOTS)
        by_columns = hints.storage == "columnmajor" if hints.storage else slot in ("columns", "flat9", "flat16")
        return constructors.matrix_reading(slots[slot], by_columns, run.rows)
    if "scalar" in slots:
        return constructors.quaternion_reading([*slots["scalar"], *slots["vector"]], "wxyz", why)
    if "wxyz" in slots:
        return constructors.quaternion_reading(slots["wxyz"], "wxyz", why)
    if "xyzw" in slots:
        return constructors.quaternion_reading(slots["xyzw"], "xyzw", why)
    if "mrp" in slots:
        return constructors.mrp_reading(slots["mrp"])
    if "from" in slots:
        return constructors.shortest_turn_reading(slots["from"], slots["to"])
    if "zaxis" in slots:
        return constructors.shortest_turn_reading([Number(0), Number(0), Number(1)], slots["zaxis"])
    if "xyaxes" in slots:
        return constructors.two_axes_reading(slots["xyaxes"])
    return _reading_of_angles(match, hints, context)


def _reading_of_angles(match: SignatureMatch, hints: Hints, context: TextContext) -> Reading:
    signature = match.signature
    slot = next(
        name for name in match.slots if name in ("rotvec", "angle", "angles", "turns", "reversed") or "," in name
    )
    angles, unit = constructors.in_unit(match.slots[slot], hints.unit), context.unit
    if "unit-varies" in signature.flags and max(abs(each.value) for each in angles) > 2 * math.pi:
        unit = "degrees"
    if slot == "rotvec":
        return constructors.rotvec_reading(angles, unit)
    if slot == "angle":
        return constructors.axis_angle_reading(match.slots["axis"], angles[0], unit)
    if slot == "turns" and (len(angles) < 3 or not signature.convention):
        order = _indexed_axes(match.slots["index"]) if "index" in match.slots else signature.order or hints.order or ""
        if len(order) != len(angles):
            raise _no_order(match)
        step = 1 if order.isupper() else -1
        return constructors.product_reading(angles[::step], order.lower()[::step], unit)
    convention = convention_of(match, hints)
    note = f"The angles were read as {signature.tool.title} reads them."
    return constructors.euler_reading(constructors.reordered(angles, slot, convention), convention, unit, [note])


def _indexed_axes(indices: Sequence[Number]) -> str:
    if any(number.value not in (0, 1, 2) for number in indices):
        raise ValueError("an axis is given by a number other than 0, 1 or 2")
    return "".join("XYZ"[int(number.value)] for number in indices)


def _no_order(match: SignatureMatch) -> ValueError:
    return ValueError(f"the order given to {quoted(match.word.text)} is not in the text, or does not fit its angles")


def with_flags(reading: Reading, run: NumberRun, match: SignatureMatch) -> Reading:
    """Applies the row's flags, and declares whatever in the text is at odds with it."""
    signature, name, hints = match.signature, quoted(match.word.text), hints_for(run, match)
    if signature.tool.name and (match.slots or match.basis.knows_the_tool):
        reading = replace(reading, tool=signature.tool)
    if reading.unit and hints.unit and match.word.called:
        around = hints_of(each for each in run.phrases[match.place + 1 :] if each.role in ("loose", "comment")).unit
        other = next((each.passed_as for each in run.numbers if each.passed_as not in (None, hints.unit)), None)
        if other or around not in (None, hints.unit):
            doubt = f"{name} takes {hints.unit}, but the text has {other or around}. Read as {reading.how}."
            reading = reading.doubting(doubt, other_unit(reading), always=True)
    has_one_order = signature.convention and "{}" not in signature.convention
    if has_one_order and match.slots and hints.order and hints.order not in match.word.text:
        doubt = f"{name} takes no order, so {quoted(hints.order)} was left out."
        reading = reading.doubting(doubt, other_orders(reading), always=True)
    elsewhere = hints_of(run.phrases).order
    if signature.convention and not has_one_order and match.slots and elsewhere and not hints.order:
        doubt = f"{quoted(elsewhere)} is not passed to {name}, and was left out."
        reading = reading.doubting(doubt, other_orders(reading), always=True)
    if "inverse" in signature.flags:
        reading = reading.changed(lambda matrix: matrix.T).noting(f"{name} gives the transpose.")
    return reading
