"""Reads the TOML of scenes and lessons, naming the place of whatever is wrong."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

from gimbalviz.formats.decoding import decoded, encoding_of
from gimbalviz.formats.files import reading
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.scene.texts import LONGEST_TEXT

Table: TypeAlias = dict[str, Any]
SCENE, LESSON = "gimbalviz scene", "gimbalviz lesson"
VERSION = 3
MOST_LEVELS = 16
_MOST_BYTES = 1_000_000
# The closing quotes are optional, so that a string left open is passed once and not again from each later quote.
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]|\\.?|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\.?)*+"?|'''
    r"""'''(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?|#[^\n]*""",
    re.DOTALL,
)
_Choice = TypeVar("_Choice")


class Document(NamedTuple):
    kind: str  # which of the two formats it is
    version: int
    table: Table  # the rest of its content


def is_document(path: Path) -> bool:
    """Whether a file is a scene or a lesson, as opposed to a recording."""
    with reading(path) as file:
        start = file.read(4096)
    return path.suffix.lower() == ".toml" or bool(
        re.search(r"format\s*=\s*.gimbalviz", start.decode(encoding_of(start), "replace"))
    )


def read_document(path: Path) -> Document:
    with reading(path) as file:
        return document_from(file.read(_MOST_BYTES + 1))


def document_from(data: bytes) -> Document:
    if len(data) > _MOST_BYTES:
        raise ValueError("it is over 1 MB, too large for a scene or a lesson")
    text = re.sub(r"\r\n?", "\n", decoded(data, "it")).rstrip("\x1a")
    _check_depth(text)
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as fault:
        curly = ". It has curly quotes, and TOML takes only straight ones" if re.search(r"= *[“‘„]", text) else ""
        raise ValueError(f"it is damaged, or is not TOML: {fault}{curly}") from None
    kind, version = table.pop("format", None), table.pop("version", None)
    if kind not in (SCENE, LESSON):
        raise ValueError(f'it has no line format = "{SCENE}" or format = "{LESSON}"')
    if type(version) is not int or version < 1:
        raise ValueError("it has no version number, such as version = 1")
    if version > VERSION:
        raise ValueError(
            f"it is in format version {version}, and this gimbalviz reads up to {VERSION}. Update gimbalviz"
        )
    return Document(kind, version, table)


def _check_depth(text: str) -> None:
    """Refuse keys and brackets that go too deep.

    The TOML reader's time and memory grow with the square of a key's parts, and its stack with the brackets.
    """
    bare = _STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    line, parts, brackets = 1, 1, 0
    for mark in re.findall(r"[.=,\n\[\]{}]", bare):
        parts = parts + 1 if mark == "." else 1
        if mark in "[{":
            brackets += 1
        elif mark in "]}":
            brackets = max(brackets - 1, 0)
        elif mark == "\n":
            line += 1
        if parts > MOST_LEVELS:
            raise ValueError(f"line {line} has a key with more than {MOST_LEVELS} dotted parts, the most that is read")
        if brackets > MOST_LEVELS:
            raise ValueError(f"line {line} has brackets more than {MOST_LEVELS} deep, the most that is read")


@contextmanager
def inside(place: str) -> Iterator[None]:
    try:
        yield
    except ValueError as refusal:
        raise ValueError(f"{place}: {refusal}") from None


def fields(value: object, readers: dict[str, Callable[[Any], Any]], required: Collection[str] = ()) -> Table:
    """Each entry of a table through its reader. An unknown key is refused, since it is most likely a slip."""
    if not isinstance(value, dict):
        raise ValueError("it must be a table")
    for key in value:
        if key not in readers:
            raise ValueError(f"unknown key {quoted(key)}. The keys here are {', '.join(readers)}")
    for key in required:
        if key not in value:
            raise ValueError(f"{key} is missing")
    read = {}
    for key, given in value.items():
        with inside(key):
            read[key] = readers[key](given)
    return read


def listing(reader: Callable[[Any], _Choice], count: int | None = None) -> Callable[[Any], tuple[_Choice, ...]]:
    def read(value: object) -> tuple[_Choice, ...]:
        if not isinstance(value, list) or count not in (None, len(value)):
            raise ValueError(f"it must be a list{f' of {count}' if count else ''}, in square brackets")
        items = []
        for place, item in enumerate(value, 1):
            with inside(f"number {place}"):
                items.append(reader(item))
        return tuple(items)

    return read


def one_of(choices: Collection[_Choice]) -> Callable[[Any], _Choice]:
    def read(value: object) -> _Choice:
        for choice in choices:
            if choice == value and not isinstance(value, bool):
                return choice
        raise ValueError(f"{quoted(str(value))} is not one of {', '.join(map(str, choices))}")

    return read


def number(low: float, high: float) -> Callable[[Any], float]:
    def read(value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
            raise ValueError(f"it must be a number from {low:g} to {high:g}, not {quoted(repr(value))}")
        return float(value)

    return read


def span(low: float, high: float) -> Callable[[Any], tuple[float, float]]:
    def read(value: object) -> tuple[float, float]:
        start, end = listing(number(low, high), 2)(value)
        if start > end:
            raise ValueError("the lower end must come first")
        return start, end

    return read


def flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError("it must be true or false")
    return value


def verbatim(value: object) -> str:
    """A name whose spaces matter."""
    if not isinstance(value, str) or len(value) > 4096 or "\0" in value:
        raise ValueError("it must be text in quotes, of at most 4096 letters")
    return value


def pasted(value: object) -> str:
    """Text as the user typed or pasted it, with any letter in it."""
    if not isinstance(value, str) or len(value) > LONGEST_TEXT:
        raise ValueError(f"it must be text in quotes, of at most {LONGEST_TEXT:,} letters")
    return value


def whole_number(low: int, high: int) -> Callable[[Any], int]:
    def read(value: object) -> int:
        if type(value) is not int or not low <= value <= high:
            raise ValueError(f"it must be a whole number from {low} to {high:,}, not {quoted(repr(value))}")
        return value

    return read


def text(value: object) -> str:
    if not isinstance(value, str) or len(value) > 2000:
        raise ValueError("it must be text in quotes, of at most 2000 letters")
    return " ".join(value.split())
