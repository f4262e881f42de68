"""Parts a name into its words and numbers."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache

from gimbalviz.formats.numbers import plain_text

_SYNONYMS = {"heading": "yaw", "azimuth": "yaw", "bank": "roll", "α": "alpha", "β": "beta", "γ": "gamma"}


def in_small_letters(name: str) -> str:
    """With a space where a capital began a word."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain_text(name[:200])).lower()


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    found = []
    for word in re.findall(r"[^\W\d_]+|\d+|°", in_small_letters(name)):
        glued = re.fullmatch(r"(q|quat|quaternion|orientation|r|rot|rotation|euler|angle)([wxyz])|(q)([ijkr])", word)
        glued = glued or re.fullmatch(r"(roll|pitch|yaw|time|timestamp)(deg|rad|angle|[num]s)", word)
        glued = glued or re.fullmatch(r"(gps|utc|unix|ros)(time|timestamp)", word)
        found += [part for part in glued.groups() if part] if glued else [_SYNONYMS.get(word, word)]
    return tuple(found)


def phrase_of(name: str) -> str:
    """Its words with a space between each two, for patterns that span several."""
    return " ".join(words(name))


def natural_order(name: str) -> list[str | Decimal]:
    """A key for sorting, by which frame_9 comes before frame_10."""
    return [Decimal(part) if place % 2 else part for place, part in enumerate(re.split(r"(\d+(?:\.\d+)?)", name))]
