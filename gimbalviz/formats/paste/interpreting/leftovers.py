"""Accounts for every word and number round a rotation. What could change it is a guess, and the rest is noted."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from gimbalviz.formats.paste.interpreting.alternatives import inverse, largest_angle, likely_others
from gimbalviz.formats.paste.interpreting.matching import SignatureMatch, rows_for
from gimbalviz.formats.paste.labels import vocabulary as known
from gimbalviz.formats.paste.labels.runs import NumberRun, Phrase
from gimbalviz.formats.paste.labels.words import holds_numbers, meaning_of, only_names_a_thing
from gimbalviz.formats.paste.options import TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.arithmetic import last_name
from gimbalviz.formats.paste.syntax.nodes import Word
from gimbalviz.model.notes.quoting import quoted

_MOST_NAMED = 5
_JPL = (
    "The text says JPL. Its numbers were read as a Hamilton quaternion, which gives the rotation from the body to "
    "the world. JPL's own matrix is the inverse."
)


class FoundRotation(NamedTuple):
    """A rotation, and where it stands. A firm one is not changed by what it is called, or by a comment."""

    reading: Reading
    run: NumberRun
    match: SignatureMatch | None = None
    firm: bool = False
    unknown: tuple[str, ...] = ()  # from within a product, or left over in a record
    backwards: bool = False  # It is a product of a tool that multiplies from the right.


class UnknownWords(NamedTuple):
    grave: list[str]  # They could change any rotation: calls, operators, arguments, and words such as “inverse”.
    other: list[str]


def unknown_words(found: FoundRotation, context: TextContext) -> UnknownWords:
    unknown, match = UnknownWords(list(found.unknown), []), found.match
    if match and match.owner and not _is_its_owner(match):
        unknown.grave.append(match.word.text)
    for place, phrase in enumerate(found.run.phrases):
        is_an_argument = bool(match and match.word.called and place < match.place)
        for word in phrase.words:
            if not _is_accounted(word, phrase, found, context):
                is_grave = word.called or word.says or is_an_argument or _may_change_it(word)
                (unknown.grave if is_grave else unknown.other).append(word.text)
    return unknown


def unknown_calls(run: NumberRun, context: TextContext) -> Iterator[str]:
    """Round a position or a time. Within one they are harmless."""
    outside = not any(phrase.subject in ("place", "rate") for phrase in run.phrases)
    for phrase in run.phrases:
        word = phrase.words[0]
        if outside and phrase.role == "call" and not (_hands_on(word) or _takes_a_rotation(word, context)):
            yield word.text
        outside |= phrase.subject in ("place", "rate")


def is_in_a_pose(run: NumberRun, context: TextContext) -> bool:
    """Whether it is the position or the scale that a call takes beside a rotation."""
    words = [word for phrase in run.phrases for word in phrase.words if word.called]
    return len(run.numbers) in (1, 3, 6) and any(
        row[1].kind == "pose" for word in words for row in rows_for(word, context)
    )


def _is_its_owner(match: SignatureMatch) -> bool:
    meaning = meaning_of(Word(match.owner))
    return meaning.understood and meaning.tool in (None, match.signature.tool.name)


def _takes_a_rotation(word: Word, context: TextContext) -> bool:
    """A quaternion's or a matrix's constructor can also be given a rotation in another form."""
    return any(
        (basis.knows_the_tool or name.any_receiver or not owner or meaning_of(Word(owner)).understood)
        and signature.kind in ("wxyz", "xyzw", "matrix", "same", "pose")
        and "inverse" not in signature.flags
        for name, signature, owner, basis in rows_for(word, context)
    )


def _hands_on(word: Word) -> bool:
    name = last_name(word.text)
    is_a_step = name in known.KEEPING | known.INVERTING | known.TRANSPOSING
    if name in known.SHAPING:
        return "." in word.text  # MATLAB's and Fortran's function fills columns first, and NumPy's method rows.
    first, *rest = meaning_of(Word(name)).parts or [""]
    converts = first in known.CONVERTING and bool(rest) and set(rest) <= known.ROTATIONS - known.EULER_WORDS - {"axis"}
    return holds_numbers(word) or only_names_a_thing(word) or is_a_step or converts


def _returned_it(word: Word, found: FoundRotation, context: TextContext) -> bool:
    """Whether it is the command that printed the numbers, and the tool says all that there is to say about those."""
    if not (word.returned and context.tool):
        return False
    if found.reading.kind == "euler":
        return bool(known.EULER_WORDS.intersection(meaning_of(word).parts))
    return found.reading.kind in ("wxyz", "xyzw", "matrix")


def _may_change_it(word: Word) -> bool:
    parts = meaning_of(word).parts
    return not parts or bool(known.CHANGING.intersection(parts))


def _is_accounted(word: Word, phrase: Phrase, found: FoundRotation, context: TextContext) -> bool:
    match, meaning = found.match, meaning_of(word)
    if match and (word is match.word or (word.text in ("True", "False") and match.signature.true)):
        return True
    if phrase.role == "comment":
        return found.firm or meaning.understood
    if match and "rest" in match.signature.flags and word.start > match.word.start and phrase.role != "call":
        return True
    if _returned_it(word, found, context):
        return True
    if word.called:
        is_made = found.firm and bool(found.run.factors or found.run.named or (match and match.slots))
        names_itself = only_names_a_thing(word) and not (found.run.named or found.firm or found.reading.settled)
        return (is_made and _takes_a_rotation(word, context)) or (_hands_on(word) and not names_itself)
    return meaning.understood or (word.keyed and found.firm) or (bool(match) and any(rows_for(word, context)))


def declared(found: FoundRotation, unknown: UnknownWords, strays: list[NumberRun], says_jpl: bool) -> Reading:
    """The reading with a doubt for whatever could change it, and a note for the words that cannot."""
    reading = found.reading
    grave, other = (list(dict.fromkeys(each)) for each in unknown)
    if grave:
        doubt = f"{_listed(grave)} not understood. The rest was read as {reading.how}."
        reading = reading.doubting(doubt, likely_others(reading), always=True)
    # An unknown word after a number of this size may be its unit.
    if other and (not found.firm or largest_angle(reading) > 720):
        doubt = f"{_listed(other)} not understood. The rest was read as {reading.how}."
        reading = reading.doubting(doubt, likely_others(reading))
    elif other:
        reading = reading.noting(f"{_listed(other)} left out.")
    if telling := [run for run in strays if not found.firm or _may_matter(run)]:
        doubt = f"{_listed([_described(run) for run in telling])} not understood, and left out."
        reading = reading.doubting(doubt, likely_others(reading), always=True)
    if says_jpl and reading.kind in ("wxyz", "xyzw"):
        reading = reading.doubting(_JPL, inverse(reading))
    return reading


def _may_matter(stray: NumberRun) -> bool:
    """Whether numbers beside a rotation could be another one, a further angle, or an option such as its order."""
    if len(stray.numbers) > 2 or not stray.phrases or any(each.role == "call" for each in stray.phrases[:1]):
        return True
    if not any(number.value for number in stray.numbers):
        return False
    label = stray.phrases[0]
    is_an_angle = any(number.unit for number in stray.numbers) or label.subject == "rotation"
    return is_an_angle or label.role != "label" or bool(label.parts & (known.CHANGING | known.OPTIONS_THAT_SAY))


def _described(run: NumberRun) -> str:
    label = next((each.words[-1].text for each in run.phrases if each.role in ("label", "call")), "")
    return " ".join([label, *(f"{number.value:g}" for number in run.numbers[:6])]).strip()


def _listed(texts: list[str]) -> str:
    """With its verb."""
    more = f" and {len(texts) - _MOST_NAMED} more" if len(texts) > _MOST_NAMED else ""
    return f"{', '.join(quoted(text, 40) for text in texts[:_MOST_NAMED])}{more} {'was' if len(texts) == 1 else 'were'}"
