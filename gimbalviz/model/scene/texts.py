"""What a scene can hold of a text that the user typed or pasted."""

from __future__ import annotations

LONGEST_TEXT = 64 * 1024 + 1  # just more than a paste may be, so that one cut short is still refused


def storable(text: str) -> str:
    """Cut to length, and with “?” for half a surrogate pair, which no file can hold."""
    return text[:LONGEST_TEXT].encode(errors="replace").decode()
