"""Reads the one rotation in a text. Whatever it does not understand refuses the text, or is declared."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from gimbalviz.formats.paste.interpreting.alternatives import likely_others, other_signs
from gimbalviz.formats.paste.interpreting.bare import Ambiguous, bare_reading
from gimbalviz.formats.paste.interpreting.constructors import in_unit
from gimbalviz.formats.paste.interpreting.finding import (
    finished,
    multiplied,
    product_of,
    rotation_in,
    with_names_from_elsewhere,
)
from gimbalviz.formats.paste.interpreting.leftovers import (
    FoundRotation,
    declared,
    is_in_a_pose,
    unknown_calls,
    unknown_words,
)
from gimbalviz.formats.paste.interpreting.named_angles import presets_naming
from gimbalviz.formats.paste.labels import vocabulary as known
from gimbalviz.formats.paste.labels.binding import runs_of
from gimbalviz.formats.paste.labels.runs import NumberRun, Phrase, hints_of, joined
from gimbalviz.formats.paste.labels.words import meaning_of
from gimbalviz.formats.paste.options import COUNTS, PasteOptions, TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.cleaning import CleanText, cleaned
from gimbalviz.formats.paste.syntax.grammar import parsed
from gimbalviz.formats.paste.syntax.nodes import Number, Word, leaves
from gimbalviz.formats.paste.syntax.tokens import words_of
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.imaging import NO_SYMMETRY
from gimbalviz.tools.table import TOOLS

__all__ = ["MOST_BYTES", "TOO_LONG", "Ambiguous", "Several", "read_part", "read_rotation", "read_three_angles"]

MOST_BYTES = 64 * 1024
TOO_LONG = "the text is over 64 kB, far more than one rotation needs"
_NO_OPTIONS = PasteOptions()
_MOST_ROTATIONS = 24
_MOST_EXACT_FIRST = {"wxyz": 0, "xyzw": 0, "matrix": 1, "axis-angle": 2, "rotvec": 3, "euler": 4}
_LOOSE_SIGN = "A sign that stands apart from its number, or against the one before, was taken for that number's own."
_OF_SYMMETRY = ("symmetry", "crystal", "misorient", "disorient", "m-3m", "/mmm", "point group")


class Several(ValueError):
    def __init__(self, readings: list[Reading]) -> None:
        super().__init__(f"the text holds {len(readings)} different rotations: paste one of them")
        self.readings = readings


class _Parsed(NamedTuple):
    text: CleanText
    runs: list[NumberRun]
    context: TextContext


def read_rotation(text: str, options: PasteOptions = _NO_OPTIONS) -> Reading:
    """Raises Ambiguous where the user must pick, and ValueError for everything else that cannot be read."""
    speaks_of_symmetry = any(word in text[:MOST_BYTES].lower() for word in _OF_SYMMETRY)
    try:
        reading = _read(*_parsed(text, options))
    except ValueError as refusal:
        if speaks_of_symmetry:
            raise ValueError(f"{refusal}. {NO_SYMMETRY}") from None
        raise
    preset = reading.convention and reading.convention.preset
    reminders = [tool.reminder for tool in (reading.tool, TOOLS.get(preset or "")) if tool and tool.reminder]
    notes = [*reading.notes, *reminders, *([NO_SYMMETRY] if speaks_of_symmetry else [])]
    return replace(reading, notes=tuple(dict.fromkeys(notes)))


def read_part(text: str, where: str, options: PasteOptions) -> Reading:
    """One of several texts. A refusal says `where`, such as "the first text"."""
    try:
        return read_rotation(text, options)
    except Ambiguous as doubt:
        raise ValueError(f"in {where}, {doubt}. Write wxyz or xyzw before them") from None
    except ValueError as refusal:
        raise ValueError(f"in {where}, {refusal}") from None


def read_three_angles(text: str) -> list[Number]:
    runs = _parsed(text, _NO_OPTIONS).runs
    numbers = [number for run in runs for number in in_unit(run.numbers, hints_of(run.phrases).unit)]
    if len(numbers) != 3:
        raise ValueError(f"three angles are needed, and there {'is 1' if len(numbers) == 1 else f'are {len(numbers)}'}")
    return numbers


def _read(text: CleanText, runs: list[NumberRun], context: TextContext) -> Reading:
    if "davenport" in context.parts or ("gibbs" in context.parts and sum(len(run.numbers) for run in runs) % 4):
        raise ValueError("Gibbs vectors and Davenport angles are not read: paste the quaternion or the matrix")
    runs = [each for run in runs for each in with_names_from_elsewhere(run, context)]
    context = replace(context, crowded=len(runs) > 1)

    found = _rotations(runs, context) or [_last_resort(runs, context)]
    chosen = _most_exact(found, context.kind)
    agreeing = [each for each in found if chosen.reading.agrees_with(each.reading)]
    used = {id(number) for each in found for number in _numbers_in(each.run)}
    others = [run for run in runs if run.numbers and id(run.numbers[0]) not in used]
    takes_the_rest = any(each.match and "rest" in each.match.signature.flags for each in agreeing)
    strays = [] if takes_the_rest else [run for run in others if not _is_aside(run, context)]

    reading = chosen.reading
    if len(agreeing) < len(found):
        other = next(each for each in found if each not in agreeing).reading
        doubt = f"The text also has {other.how}, which disagrees. It was read as {reading.how}."
        reading = reading.doubting(doubt, {"the other form": other})
    if reading.kind != "matrix" and any(number.loose_sign for number in chosen.run.numbers):
        reading = reading.doubting(_LOOSE_SIGN, other_signs(reading), always=not reading.numbers)
    unknown = unknown_words(chosen, context)
    unknown.grave.extend(word for run in others for word in unknown_calls(run, context))
    unknown.grave.extend(
        word for word in text.unclear if not meaning_of(Word(word)).understood and word != "transposed"
    )
    reading = declared(chosen._replace(reading=reading), unknown, strays, "jpl" in context.parts)
    left_out = sum(len(run.numbers) for run in others)
    notes = [f"{left_out} other number{'s were' if left_out > 1 else ' was'} left out."] if left_out else []
    left_out += max(len(chosen.run.numbers) - len(reading.numbers), 0) if reading.numbers else 0
    notes = [*text.notes, *notes, *reading.notes]
    return replace(reading, notes=tuple(notes), tool=context.tool or reading.tool, left_out=left_out)


def _parsed(text: str, options: PasteOptions) -> _Parsed:
    if len(text) > MOST_BYTES or len(text.encode(errors="replace")) > MOST_BYTES:
        raise ValueError(TOO_LONG)
    tool = TextContext(options).tool
    clean = cleaned(text, tool)
    tree = parsed(clean.code)
    if not tree.count:
        raise ValueError("there are no numbers in the text")
    comment = Phrase([Word(each) for each in words_of(clean.comments)], "comment")
    parts, namespaces = set(comment.parts & {"jpl"}), set()
    for leaf in leaves(tree):
        if isinstance(leaf, Number):
            leaf.value, leaf.step = leaf.value * clean.factor, leaf.step * clean.factor
        elif isinstance(leaf, Word):
            parts.update(meaning_of(leaf).parts)
            namespaces.update(re.split(r"\.|::", leaf.text)[:-1])
    runs = runs_of(tree)
    if not runs:
        raise ValueError("there are no numbers in the text, but for counts and indices")
    for run in runs:
        run.wrap(comment)
    parts.update(
        *(phrase.parts for phrase in {phrase for run in runs for phrase in run.phrases if phrase is not comment})
    )
    return _Parsed(clean, runs, TextContext(options, frozenset(parts), frozenset(namespaces)))


def _numbers_in(run: NumberRun) -> list[Number]:
    return [*run.numbers, *(number for factor in run.factors for number in _numbers_in(factor))]


def _rotations(runs: list[NumberRun], context: TextContext) -> list[FoundRotation]:
    found: list[FoundRotation] = []
    doubt: Ambiguous | None = None
    for run in runs:
        try:
            if each := rotation_in(run, context):
                found.append(each)
        except Ambiguous as raised:
            doubt = raised
        if len(found) > _MOST_ROTATIONS:
            raise ValueError(f"the text holds over {_MOST_ROTATIONS} rotations: paste one of them")
    if doubt and not found:
        raise doubt
    if len(found) > 1 and all(each.match and "chains" in each.match.signature.flags for each in found):
        return [multiplied(found, NumberRun([], factors=[each.run for each in found]), context)]
    if len(found) > 1 and all(len(each.reading.axes) == 1 for each in found):
        return [_turns_in_a_row(found, context)]
    return found


def _turns_in_a_row(turns: list[FoundRotation], context: TextContext) -> FoundRotation:
    """The product of turns that no operator joins, as in Rz(30) Ry(20)."""
    run = NumberRun([], factors=[each.run for each in turns])
    moving, fixed = product_of(turns, run, context), product_of(turns[::-1], run, context)
    if all(each.match and "." not in each.match.word.text for each in turns):
        return moving
    says_fixed = hints_of(phrase for each in turns for phrase in each.run.phrases).frame == "extrinsic"
    taken, other = (fixed, moving) if says_fixed else (moving, fixed)
    axes, other_axes = ("fixed axes", "moving axes")[:: 1 if says_fixed else -1]
    doubt = f"The turns were taken about {axes}, in the order written."
    return taken._replace(reading=taken.reading.doubting(doubt, {other_axes: other.reading}))


def _is_aside(run: NumberRun, context: TextContext) -> bool:
    """Whether it is a position, a time or the like, given that there is a rotation beside it."""
    names = {number.name for number in run.numbers}
    is_a_point = run.named and names <= set("xyzts") and run.subject is None
    is_a_place = run.subject in ("place", "rate") or (
        len(run.numbers) < 4 and run.is_labelled(*known.PLACES_BESIDE_A_ROTATION)
    )
    is_a_vector = run.named and names <= set("xyz") and not run.is_labelled(*known.ROTATIONS)
    return is_a_place or is_a_point or is_a_vector or is_in_a_pose(run, context)


def _likeliest_runs(runs: list[NumberRun], context: TextContext) -> list[NumberRun]:
    """The runs that together have as many numbers as a rotation."""
    kept = [run for run in runs if not _is_aside(run, context)] if len(runs) > 1 else runs
    if len(kept) > 1 and sum(len(run.numbers) for run in kept) not in (3, 4, 9, 12, 16):
        wanted = COUNTS[context.kind] if context.kind else (3, 4, 9, 12, 16)
        fitting = [run for run in kept if len(run.numbers) in wanted]
        about_rotation = [run for run in fitting if run.subject == "rotation"]
        kept = next((each for each in (about_rotation, fitting) if len(each) == 1), kept)
    if sorted(len(run.numbers) for run in kept) == [1, 3] and not context.kind:
        kept = [run for run in kept if len(run.numbers) == 3]  # Four numbers in two places are no quaternion.
    return kept if sum(len(run.numbers) for run in kept) >= 3 else runs


def _last_resort(runs: list[NumberRun], context: TextContext) -> FoundRotation:
    """Nothing says what the numbers are, so their count must."""
    kept, kind = _likeliest_runs(runs, context), context.kind
    numbers = [number for run in kept for number in run.numbers]
    run = kept[0] if len(kept) == 1 else joined(kept, numbers, all(each.named for each in kept))
    if len(kept) > 1 and run.named and (found := rotation_in(run, replace(context, crowded=False))):
        doubt = "Labels that differ in more than their names were taken together."
        return found._replace(reading=found.reading.doubting(doubt, likely_others(found.reading), always=True))
    doubts = []
    if run.subject in ("place", "rate") and len(numbers) in (3, 4):
        label = next((each.words[-1].text for each in run.phrases if each.subject), "its unit")
        if not kind:
            raise ValueError(f"{quoted(label)} does not name a rotation")
        doubts.append(f"{quoted(label)} does not name a rotation, but was read as one.")
    if run.named and not kind and (presets_naming(numbers) or len(numbers) == 3):
        raise ValueError(_unknown_names(numbers, context.convention))
    if "mrp" in context.parts and len(numbers) == 3:
        raise ValueError("tools differ over Rodrigues parameters: paste the call that takes them, or the quaternion")
    reading = bare_reading(run, context)
    if any(each.named for each in kept) or len(kept) > 1:
        labels = "".join(f" {number.label[:12]}," for number in numbers[:4] if number.label).rstrip(",")
        doubts.append(f"The labels{labels} were not understood. The numbers were taken as they stand.")
    for doubt in doubts:
        reading = reading.doubting(doubt, likely_others(reading), always=True)
    is_firm = reading.settled or (reading.kind != "euler" and bool(kind or context.tool))
    return finished(FoundRotation(reading, run, firm=is_firm), context)


def _unknown_names(numbers: list[Number], convention: Convention) -> str:
    names, presets = ", ".join(number.label[:12] for number in numbers[:6]), presets_naming(numbers)
    own = ", ".join(chain_of(convention).names)
    remedy = f"They fit {', '.join(presets)}" if presets else f"Choose their convention, and type them bare, as {own}"
    labels = [TOOLS[name].labels for name in presets]
    if len(labels) == 1 and labels[0] and sum(tool.labels == labels[0] for tool in TOOLS.values()) > 1:
        remedy += ", though other makers mean other turns by them"
    return f"convention {convention} has no angles named {names}. {remedy}"


def _most_exact(found: list[FoundRotation], kind: str | None) -> FoundRotation:
    def rank(each: FoundRotation) -> tuple[bool, int]:
        asked_for = kind is not None and _MOST_EXACT_FIRST[kind] == _MOST_EXACT_FIRST[each.reading.kind]
        return not asked_for, _MOST_EXACT_FIRST[each.reading.kind]

    best = [each for each in found if rank(each) == min(map(rank, found))]
    distinct: list[Reading] = []
    for each in best:
        if not any(each.reading.agrees_with(other) for other in distinct):
            distinct.append(each.reading)
    if len(distinct) > 1:
        raise Several(distinct)
    return min(best, key=lambda each: len(each.reading.doubts))
