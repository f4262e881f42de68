"""Puts the user's own text into a message."""

from __future__ import annotations

from collections.abc import Sequence


def quoted(text: str, most: int = 24) -> str:
    """A piece of the user's text, safe to put in a message of one line."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text.strip()[: most + 1])
    return f"“{shown[:most]}…”" if len(shown) > most else f"“{shown}”"


def listed(names: Sequence[str], most: int = 12, letters: int = 40) -> str:
    shown = ", ".join(quoted(name, letters) for name in names[:most])
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown
