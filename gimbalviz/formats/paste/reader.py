"""Reads the one rotation in a text. Whatever it does not understand refuses the text, or is declared as a guess."""

from __future__ import annotations

import math
from dataclasses import replace

from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.paste import vocabulary as known
from gimbalviz.formats.paste.accounts import Found, after_methods, declared, unknown_calls, unknown_words
from gimbalviz.formats.paste.bare import Ambiguous, bare_reading
from gimbalviz.formats.paste.binding import runs_of
from gimbalviz.formats.paste.calls import give_unit
from gimbalviz.formats.paste.finding import product_of, rotation_in, with_names_from_elsewhere
from gimbalviz.formats.paste.grammar import parsed
from gimbalviz.formats.paste.kinds import Reading
from gimbalviz.formats.paste.labelled import presets_naming
from gimbalviz.formats.paste.meaning import meaning_of
from gimbalviz.formats.paste.nodes import Number, Word, leaves
from gimbalviz.formats.paste.runs import Phrase, Run, hints_of, joined
from gimbalviz.formats.paste.setting import COUNTS, Setting
from gimbalviz.formats.paste.tidy import Tidied, tidied
from gimbalviz.formats.paste.tokens import words_of
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention

__all__ = ["MOST_BYTES", "TOO_LONG", "Ambiguous", "Several", "read_part", "read_rotation", "read_three_angles"]

MOST_BYTES = 64 * 1024
TOO_LONG = "the text is over 64 kB, far more than one rotation needs"
_MOST_ROTATIONS = 24
_MOST_EXACT_FIRST = {"wxyz": 0, "xyzw": 0, "matrix": 1, "axis-angle": 2, "rotvec": 3, "euler": 4}
_LOOSE_SIGN = "A sign that stands apart from its number, or against the one before, was taken for that number's own."


class Several(ValueError):
    def __init__(self, readings: list[Reading]) -> None:
        super().__init__(f"the text holds {len(readings)} different rotations: paste one of them")
        self.readings = readings


def read_rotation(
    text: str, convention: Convention | None = None, radians: bool = False, kind: str | None = None
) -> Reading:
    """Raises Ambiguous where the user must pick, and ValueError for everything else that cannot be read.

    Labels and code in the text outrank `convention` and `radians`, which say how to take bare angles.
    """
    tidy, runs, parts = _taken_apart(text)
    if parts & {"mrp", "davenport", "gibbs"} and sum(len(run.numbers) for run in runs) % 4:
        raise ValueError("Rodrigues parameters and Davenport angles are not read: paste the quaternion or the matrix")
    unit = "radians" if radians else "degrees"
    setting = Setting(convention or DEFAULT_CONVENTION, convention is not None, unit, kind, parts)
    runs = [each for run in runs for each in with_names_from_elsewhere(run, setting)]
    setting = replace(setting, crowded=len(runs) > 1)

    found = _rotations(runs, setting) or [_last_resort(runs, setting)]
    chosen = _most_exact(found, kind)
    agreeing = [each for each in found if _agree(chosen.reading, each.reading)]
    used = {id(number) for each in found for number in _numbers_in(each.run)}
    others = [run for run in runs if run.numbers and id(run.numbers[0]) not in used]
    takes_the_rest = any(each.match and "rest" in each.match.signature.flags for each in agreeing)
    strays = [] if takes_the_rest else [run for run in others if not _is_aside(run)]

    reading = chosen.reading
    if len(agreeing) < len(found):
        other = next(each for each in found if each not in agreeing).reading
        reading = reading.doubting(f"The text also has {other.how}, which disagrees. It was read as {reading.how}.")
    if reading.kind != "matrix" and any(number.loose_sign for number in chosen.run.numbers):
        reading = reading.doubting(_LOOSE_SIGN)
    unknown = [
        *unknown_words(chosen),
        *(word for run in others for word in unknown_calls(run)),
        *(word for word in tidy.unclear if not meaning_of(Word(word)).understood and word != "transposed"),
    ]
    reading = declared(reading, unknown, strays, "jpl" in parts)
    left_out = sum(len(run.numbers) for run in others)
    notes = [f"{left_out} other number{'s were' if left_out > 1 else ' was'} left out."] if left_out else []
    return replace(reading, notes=(*tidy.notes, *notes, *reading.notes))


def read_part(text: str, where: str, convention: Convention | None, radians: bool, kind: str | None = None) -> Reading:
    """One of several texts. A refusal says `where`, such as "the first text"."""
    try:
        return read_rotation(text, convention, radians, kind)
    except Ambiguous as doubt:
        raise ValueError(f"in {where}, {doubt}. Write wxyz or xyzw before them") from None
    except ValueError as refusal:
        raise ValueError(f"in {where}, {refusal}") from None


def read_three_angles(text: str) -> list[Number]:
    _, runs, _ = _taken_apart(text)
    numbers = [number for run in runs for number in run.numbers]
    if len(numbers) != 3:
        raise ValueError(f"three angles are needed, and there {'is 1' if len(numbers) == 1 else f'are {len(numbers)}'}")
    for run in runs:
        give_unit(run.numbers, hints_of(run.phrases).unit)
    return numbers


def _taken_apart(text: str) -> tuple[Tidied, list[Run], frozenset[str]]:
    if len(text) > MOST_BYTES or len(text.encode(errors="replace")) > MOST_BYTES:
        raise ValueError(TOO_LONG)
    tidy = tidied(text)
    tree = parsed(tidy.code)
    if not tree.count:
        raise ValueError("there are no numbers in the text")
    comment = Phrase([Word(each) for each in words_of(tidy.comments)], "comment")
    parts = set(comment.parts & {"jpl"})
    for leaf in leaves(tree):
        if isinstance(leaf, Number):
            leaf.value, leaf.step = leaf.value * tidy.factor, leaf.step * tidy.factor
        elif isinstance(leaf, Word):
            parts.update(meaning_of(leaf).parts)
    runs = runs_of(tree)
    if not runs:
        raise ValueError("there are no numbers in the text, but for counts and indices")
    for run in runs:
        run.wrap(comment)
    parts.update(
        *(phrase.parts for phrase in {phrase for run in runs for phrase in run.phrases if phrase is not comment})
    )
    return tidy, runs, frozenset(parts)


def _numbers_in(run: Run) -> list[Number]:
    return [*run.numbers, *(number for factor in run.factors for number in _numbers_in(factor))]


def _rotations(runs: list[Run], setting: Setting) -> list[Found]:
    found: list[Found] = []
    doubt: Ambiguous | None = None
    for run in runs:
        try:
            if each := rotation_in(run, setting):
                found.append(each)
        except Ambiguous as raised:
            doubt = raised
        if len(found) > _MOST_ROTATIONS:
            raise ValueError(f"the text holds over {_MOST_ROTATIONS} rotations: paste one of them")
    if doubt and not found:
        raise doubt
    if len(found) > 1 and all(len(each.reading.axes) == 1 for each in found):  # as in Rz(30) Ry(20)
        product = product_of(found, Run([], factors=[each.run for each in found]))
        if not all(each.match for each in found) or any("." in each.match.word.text for each in found if each.match):
            doubt_of_order = "The turns were taken about moving axes, in the order written."
            product = product._replace(reading=product.reading.doubting(doubt_of_order))
        return [product]
    return found


def _is_aside(run: Run) -> bool:
    """Whether it is a position, a time or the like, given that there is a rotation beside it."""
    names = {number.name for number in run.numbers}
    is_a_point = run.named and names <= set("xyzts") and run.subject is None
    is_a_place = run.subject in ("place", "rate") or (
        len(run.numbers) < 4 and run.is_labelled(*known.PLACES_BESIDE_A_ROTATION)
    )
    return is_a_place or is_a_point or (run.named and names <= set("xyz") and not run.is_labelled(*known.ROTATIONS))


def _last_resort(runs: list[Run], setting: Setting) -> Found:
    """Nothing says what the numbers are, so their count must."""
    kept = [run for run in runs if not _is_aside(run)] if len(runs) > 1 else runs
    if len(kept) > 1 and sum(len(run.numbers) for run in kept) not in (3, 4, 9, 12, 16):
        wanted = COUNTS[setting.kind] if setting.kind else (3, 4, 9, 12, 16)
        fitting = [run for run in kept if len(run.numbers) in wanted]
        about_rotation = [run for run in fitting if run.subject == "rotation"]
        kept = next((each for each in (about_rotation, fitting) if len(each) == 1), kept)
    sizes = sorted(len(run.numbers) for run in kept)
    if sizes == [1, 3] and not setting.kind:  # Four numbers in two places are no quaternion.
        kept = [run for run in kept if len(run.numbers) == 3]
    if sum(len(run.numbers) for run in kept) < 3:
        kept = runs
    numbers = [number for run in kept for number in run.numbers]
    run = kept[0] if len(kept) == 1 else joined(kept, numbers, all(each.named for each in kept))
    if len(kept) > 1 and run.named and (found := rotation_in(run, replace(setting, crowded=False))):
        return found._replace(
            reading=found.reading.doubting("Labels that differ in more than their names were taken together.")
        )
    doubts = []
    if run.subject in ("place", "rate") and len(numbers) in (3, 4):
        label = next((each.words[-1].text for each in run.phrases if each.subject), "its unit")
        if not setting.kind:
            raise ValueError(f"{quoted(label)} does not name a rotation")
        doubts.append(f"{quoted(label)} does not name a rotation, but was read as one.")
    if (run.named and presets_naming(numbers) and not setting.kind) or (
        run.named and len(numbers) == 3 and not setting.kind
    ):
        raise ValueError(_unknown_names(numbers, setting.convention))
    reading = bare_reading(run, setting)
    if any(each.named for each in kept) or len(kept) > 1:
        labels = ", ".join(number.label[:12] for number in numbers[:4] if number.label)
        doubts.append(
            f"The labels{f' {labels}' * bool(labels)} were not understood. The numbers were taken as they stand."
        )
    for doubt in doubts:
        reading = reading.doubting(doubt)
    return after_methods(Found(reading, run, firm=reading.settled or (reading.kind != "euler" and bool(setting.kind))))


def _unknown_names(numbers: list[Number], convention: Convention) -> str:
    names, presets = ", ".join(number.label[:12] for number in numbers[:6]), presets_naming(numbers)
    own = ", ".join(chain_of(convention).names)
    remedy = f"They fit {', '.join(presets)}" if presets else f"Choose their convention, and type them bare, as {own}"
    remedy += ", though other makers mean other turns by them" * (presets == ["kuka"])
    return f"convention {convention} has no angles named {names}. {remedy}"


def _agree(one: Reading, other: Reading) -> bool:
    return bool(angle_between(one.matrix, other.matrix) <= 0.01 + math.degrees(6 * max(one.blur, other.blur)))


def _most_exact(found: list[Found], kind: str | None) -> Found:
    def rank(each: Found) -> tuple[bool, int]:
        asked_for = kind is not None and _MOST_EXACT_FIRST[kind] == _MOST_EXACT_FIRST[each.reading.kind]
        return not asked_for, _MOST_EXACT_FIRST[each.reading.kind]

    best = [each for each in found if rank(each) == min(map(rank, found))]
    distinct: list[Reading] = []
    for each in best:
        if not any(_agree(each.reading, other) for other in distinct):
            distinct.append(each.reading)
    if len(distinct) > 1:
        raise Several(distinct)
    return min(best, key=lambda each: len(each.reading.guesses))
