"""Finds the rotation that one run is, by its labels, its call or its shape. Products are multiplied out."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import reduce

import numpy as np

from gimbalviz.formats.paste.interpreting.alternatives import likely_others, with_unit_checked
from gimbalviz.formats.paste.interpreting.bare import bare_matrix, bare_reading
from gimbalviz.formats.paste.interpreting.calls import called_reading, with_flags
from gimbalviz.formats.paste.interpreting.labelled import labelled_reading
from gimbalviz.formats.paste.interpreting.leftovers import FoundRotation, is_in_a_pose, unknown_words
from gimbalviz.formats.paste.interpreting.matching import SignatureMatch, match_of, matches_of
from gimbalviz.formats.paste.labels import vocabulary as known
from gimbalviz.formats.paste.labels.records import spread
from gimbalviz.formats.paste.labels.runs import NumberRun
from gimbalviz.formats.paste.options import COUNTS, TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.arithmetic import last_name
from gimbalviz.model.notes.quoting import quoted


def with_names_from_elsewhere(run: NumberRun, context: TextContext) -> list[NumberRun]:
    if run.named or run.factors:
        return [run]
    match = match_of(run, context)
    return spread(run, match.place if match and "printed" not in match.signature.flags else len(run.surroundings))


def rotation_in(run: NumberRun, context: TextContext) -> FoundRotation | None:
    """None where nothing but the count of its numbers says what it is."""
    find = _written_product if run.factors else _labelled if run.named else _listed
    found = find(run, context)
    return found and finished(found, context)


def finished(found: FoundRotation, context: TextContext) -> FoundRotation:
    """With its unit checked, and each inverse and transpose applied. Transposing a plain list changes nothing."""
    reading, turns = with_unit_checked(found.reading, context), 0
    for place, phrase in enumerate(found.run.phrases):
        name = last_name(phrase.words[0].text) if phrase.role == "call" else ""
        is_made = found.run.factors or (found.match and found.match.word.called and found.match.place < place)
        turns += name in known.INVERTING or (name in known.TRANSPOSING and bool(reading.kind == "matrix" or is_made))
    if turns % 2:
        reading = reading.changed(np.transpose).noting("The code transposes or inverts it, and so was the rotation.")
    return found._replace(reading=reading)


def _labelled(run: NumberRun, context: TextContext) -> FoundRotation | None:
    if not (labelled := labelled_reading(run, context)):
        return None
    reading, match, used, is_firm = labelled
    others = [each for each in run.numbers if each not in used and each.name not in ("x", "y", "z", "s", "t")]
    reading = with_flags(reading, run, match) if match else reading
    return FoundRotation(reading, run, match, is_firm, tuple(number.label for number in others))


def _listed(run: NumberRun, context: TextContext) -> FoundRotation | None:
    matches, kind, count = matches_of(run, context), context.kind, len(run.numbers)
    if kind and count in COUNTS[kind]:
        matches = [match for match in matches if match.signature.kind == kind]
    if matches:
        reading, match = called_reading(run, matches, context)
        if kind == reading.kind and kind in ("wxyz", "xyzw"):
            reading = replace(reading, doubts=())
        return FoundRotation(_beside_the_named_tool(reading, match, run, context), run, match, firm=True)
    if count in COUNTS["matrix"] and run.subject != "rate" and kind in (None, "matrix"):
        with suppress(ValueError):
            reading = bare_matrix(run, context)
            return FoundRotation(reading, run, firm=reading.settled)
    return None


def _beside_the_named_tool(reading: Reading, match: SignatureMatch, run: NumberRun, context: TextContext) -> Reading:
    """Doubts a name that is known only from another tool than the user's, unless both come to the same."""
    tool, other = context.tool, match.signature.tool
    if not tool or match.basis.knows_the_tool or not other.name:
        return reading
    others = likely_others(reading)
    with suppress(ValueError):
        if (own := bare_reading(run, context)).agrees_with(reading) and not own.doubts:
            return reading
        others = {f"as bare numbers in {tool.title}": own}
    doubt = f"{quoted(match.word.text)} is not known from {tool.title}. It was read as in {other.title}."
    return reading.doubting(doubt, others, always=True)


def _written_product(run: NumberRun, context: TextContext) -> FoundRotation:
    alone = replace(context, options=replace(context.options, kind=None), crowded=False)
    factors = []
    for sign, factor in zip(f" {run.signs}", run.factors, strict=True):
        (factor, *others) = with_names_from_elsewhere(factor, alone)
        if (
            len(factor.numbers) == 3
            and (factor.subject == "place" or is_in_a_pose(factor, alone))
            and not match_of(factor, alone)
        ):
            continue  # A translation turns nothing.
        found = None if others else rotation_in(factor, alone) or _bare_quaternion(factor, alone)
        name = quoted(next((each.words[-1].text.strip(".") for each in factor.phrases[::-1]), "a list of numbers"))
        if sign == "." and not (found and found.match and "chains" in found.match.signature.flags):
            raise ValueError(f"{name} takes numbers, and may change the rotation: work it out first")
        if not found or (found.reading.kind == "euler" and not (found.match or found.run.factors)):
            raise ValueError(f"the text is a product, and {name} is not a known rotation: work it out first")
        if "*" in run.signs and not found.match and any(each.parts & {"array", "tensor"} for each in factor.phrases):
            raise ValueError("between arrays, * multiplies entry by entry. Write @ for the product of two rotations")
        factors.append(found)
    if not factors:
        raise ValueError("the text is a product of translations, with no rotation")
    return multiplied(factors, run, context)


def _bare_quaternion(run: NumberRun, context: TextContext) -> FoundRotation | None:
    is_one = context.tool and context.tool.quaternion and len(run.numbers) == 4 and not run.named
    return finished(FoundRotation(bare_reading(run, context), run, firm=True), context) if is_one else None


def multiplied(factors: list[FoundRotation], run: NumberRun, context: TextContext) -> FoundRotation:
    """The product, from the side that the factors' tool multiplies."""
    backwards = [_multiplies_backwards(each) for each in factors]
    if any(backwards) and not all(backwards):
        raise ValueError("some factors of the product multiply from the other side: work it out first")
    return product_of(factors[::-1] if all(backwards) else factors, run, context)._replace(backwards=all(backwards))


def _multiplies_backwards(found: FoundRotation) -> bool:
    return found.backwards or bool(found.match and "row-vectors" in found.match.signature.flags)


def product_of(factors: list[FoundRotation], run: NumberRun, context: TextContext) -> FoundRotation:
    readings = [each.reading for each in factors]
    product = _product(readings)
    for doubt in {doubt.text: doubt for each in readings for doubt in each.doubts}.values():
        # A doubt that several factors share, such as their unit, is settled the same way for all of them.
        others = {name: _product([each.others.get(name, each) for each in readings]) for name in doubt.others}
        product = product.doubting(doubt.text, others, doubt.option, always=not doubt.others)
    unknown = tuple(word for each in factors for word in unknown_words(each, context).grave)
    return FoundRotation(product, run, firm=True, unknown=unknown)


def _product(readings: list[Reading]) -> Reading:
    of_turns = all(each.axes for each in readings)
    names = " ".join(f"R{axis}" for each in readings for axis in each.axes)
    units = " and ".join(sorted({each.unit for each in readings}))
    return Reading(
        reduce(np.matmul, (each.matrix for each in readings)),
        "euler" if of_turns else "matrix",
        f"the product {names} in {units}" if of_turns else f"the product of {len(readings)} rotations",
        tuple(dict.fromkeys(note for each in readings for note in each.notes)),
        sum(each.blur for each in readings),
        tool=readings[0].tool,
    )
