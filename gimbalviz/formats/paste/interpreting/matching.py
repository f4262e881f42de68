"""Finds the rows of the tools' table that fit a run of numbers, and says how far each can be trusted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from gimbalviz.formats.paste.labels.runs import NumberRun, Phrase
from gimbalviz.formats.paste.labels.signatures import (
    CallName,
    Signature,
    arguments,
    signatures_of,
    takes_loose_numbers,
    wants_square_brackets,
)
from gimbalviz.formats.paste.options import TextContext
from gimbalviz.formats.paste.syntax.nodes import Number, Word
from gimbalviz.tools.record import Tool

_SCRIPTING = ("Python", "JavaScript", "GDScript", "MATLAB")  # which have neither :: nor 0.5f


class MatchReason(IntEnum):
    """Why a row is taken to be meant, the best reason first."""

    NAMED = 0  # The user named its tool.
    BUILT_ON = 1  # The user named a tool that builds on it.
    NAMESPACE = 2  # The text has its tool's namespace.
    NAME = 3
    SHARED_NAME = 4

    @property
    def knows_the_tool(self) -> bool:
        return self <= MatchReason.NAMESPACE


class SignatureMatch(NamedTuple):
    signature: Signature
    word: Word
    basis: MatchReason
    length: float  # of the name that fitted
    owner: str  # what stands before the name, where that has to be accounted for
    place: int  # in the run's surroundings
    slots: dict[str, Sequence[Number]]  # empty for numbers that have labels


def matches_of(run: NumberRun, context: TextContext, kind: str | None = None) -> list[SignatureMatch]:
    """The rows of the innermost name that fits, the likeliest first. There are several where tools share the name.

    For numbers with labels, `kind` is what the labels make of them.
    """
    shape = Phrase([Word(f"[{'_'.join(map(str, run.rows[:5]))}]")] if len(run.numbers) > 3 else [], "label")
    for place, (phrase, pieces) in enumerate([*run.surroundings, (shape, (len(run.numbers),))]):
        if phrase.role == "comment" or (phrase.role == "loose" and len(phrase.words) > 60):
            continue
        for word in reversed(phrase.words):
            if found := list(_fitting(word, place, pieces, run, context, kind)):
                return _likeliest(found)
        if phrase.subject == "rate" or (phrase.subject == "place" and not kind):
            break
    return []


def match_of(run: NumberRun, context: TextContext, kind: str | None = None) -> SignatureMatch | None:
    return next(iter(matches_of(run, context, kind)), None)


def rows_for(word: Word, context: TextContext) -> Iterator[tuple[CallName, Signature, str, MatchReason]]:
    """The rows that a word may mean in this text, whatever its arguments."""
    for name, signature, owner in signatures_of(word):
        basis = _basis(name, signature.tool, context)
        if not basis.knows_the_tool and (name.private or (name.shared and context.tool)):
            continue
        if not signature.beside or signature.beside & context.parts:
            yield name, signature, owner, basis


def _basis(name: CallName, tool: Tool, context: TextContext) -> MatchReason:
    if context.tool is tool:
        return MatchReason.NAMED
    if context.tool and tool.name in context.tool.builds_on.split():
        return MatchReason.BUILT_ON
    if context.namespaces.intersection(tool.namespaces.split()):
        return MatchReason.NAMESPACE
    return MatchReason.SHARED_NAME if name.shared else MatchReason.NAME


def _fitting(
    word: Word, place: int, pieces: tuple[int, ...], run: NumberRun, context: TextContext, kind: str | None
) -> Iterator[SignatureMatch]:
    for name, signature, owner, basis in rows_for(word, context):
        if not basis.knows_the_tool and not _is_its_syntax(signature, word, run):
            continue
        if (
            basis is MatchReason.SHARED_NAME
            and word.called
            and len(pieces) == 1 < len(run.numbers)
            and takes_loose_numbers(signature)
        ):
            continue
        slots = {} if kind else arguments(signature, run.numbers, pieces, run.rows)
        if slots or (kind and _family(signature.kind) == _family(kind)):
            owner = "" if name.any_receiver or basis.knows_the_tool else owner
            yield SignatureMatch(signature, word, basis, len(name.stem) + name.new / 2, owner, place, slots or {})


def _is_its_syntax(signature: Signature, word: Word, run: NumberRun) -> bool:
    is_compiled = "::" in word.text or any(number.suffixed for number in run.numbers)
    if is_compiled and signature.tool.language in _SCRIPTING:
        return False
    return run.in_square_brackets or not wants_square_brackets(signature)


def _family(kind: str) -> str:
    return "wxyz" if kind == "xyzw" else kind


def _likeliest(found: list[SignatureMatch]) -> list[SignatureMatch]:
    """One row for each tool that is in the running."""
    best = min(each.basis for each in found)
    found = [each for each in found if each.basis == best or not best.knows_the_tool]
    longest = max(each.length for each in found)
    by_tool: dict[str, SignatureMatch] = {}
    for each in sorted(found, key=lambda each: each.basis):
        if each.length == longest:
            by_tool.setdefault(each.signature.tool.name, each)
    return list(by_tool.values())
