"""The one place where bytes from outside become text."""

from __future__ import annotations

import codecs
import locale

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In order of preference, since a few accented letters fit several of them equally well.
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "cp936", "cp949", "cp950"]


def encoding_of(start: bytes) -> str:
    """From the first bytes of a file: its byte-order mark, UTF-16 without one, UTF-8, or else a Windows code page."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 4 and start[1 - offset :: 2].count(0) < len(start) / 20:
            return encoding
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        # UTF-8 with a stray byte is damaged UTF-8. Read as a code page, all its other accents would be garbled.
        mended = start.decode("utf-8", "replace")
        if sum(not letter.isascii() for letter in mended) < 3 * mended.count("\ufffd"):
            return _code_page(start)
    return "utf-8"


def decoded(data: bytes, name: str) -> str:
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as fault:
        raise ValueError(f"{name} is not text, or is damaged: byte {fault.start} is not {encoding}") from None
    if "\0" in text:
        raise ValueError(f"{name} is not text")
    return text


def _code_page(start: bytes) -> str:
    from charset_normalizer import from_bytes

    if (own := locale.getencoding().lower()) in _CODE_PAGES and "\ufffd" not in start.decode(own, "replace")[:-1]:
        return own  # This machine's editors write it.
    telling = b"\n".join(line for line in start.splitlines() if not line.isascii())[:20000]
    # Western text has its accents and signs one or two at a time, and so little of it misleads any detector.
    if not any(len(run) > 2 for run in bytes(byte if byte > 127 else 32 for byte in telling).split(b" ")):
        return "cp1252" if not set(telling) & {0x81, 0x8D, 0x8F, 0x90, 0x9D} else "latin-1"
    best = from_bytes(telling, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "latin-1"
