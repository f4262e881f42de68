"""What every link to a sensor does."""

from __future__ import annotations

WAIT = 0.05  # seconds, the longest that a link waits for its next bytes
MOST_BYTES = 1 << 16  # in one reading


class LinkDown(Exception):
    """The sensor cannot be reached just now. The message gives the cause and the remedy."""


class Link:
    """It is open from when it is made."""

    state = ""  # what it is doing, where that explains a silence
    if_silent = ""  # what to try when nothing comes

    def read(self) -> bytes:
        """The text that has come, if any. Raises LinkDown, or EOFError where no more can ever come."""
        raise NotImplementedError

    def close(self) -> None:
        pass


def is_text(data: bytes) -> bool:
    """Noise and binary numbers are mostly not printable."""
    text = data.decode(errors="replace")
    odd = sum(letter == "\ufffd" or not (letter.isprintable() or letter in "\r\n\t\x1b") for letter in text)
    return odd <= len(text) / 20
