"""The 24 Euler conventions, and the ways people spell them."""

from __future__ import annotations

import re
from dataclasses import dataclass

ORDERS = ("ZYX", "ZXY", "YXZ", "YZX", "XYZ", "XZY", "ZXZ", "ZYZ", "YXY", "YZY", "XYX", "XZX")

_FRAME_WORDS = {
    "intrinsic": True,
    "moving": True,
    "rotating": True,
    "extrinsic": False,
    "fixed": False,
    "static": False,
}
_SPELLINGS = "Write 'ZYX' (moving axes), 'zyx' (fixed axes), 'zyx intrinsic', '3-2-1', 'rzyx' or 'sxyz'"


@dataclass(frozen=True, repr=False)
class Convention:
    """What three angles mean. Make one with `Convention.parse`; `str()` gives text that parses back to it.

    `axes` holds the axes in capitals, in the order of turning. `intrinsic` is true where they move with the body.
    """

    axes: str
    intrinsic: bool

    def __post_init__(self) -> None:
        if self.axes not in ORDERS:
            raise ValueError(f"unknown convention: axes must be one of {', '.join(ORDERS)}, not {self.axes!r}")

    @classmethod
    def parse(cls, text: Convention | str) -> Convention:
        """Read 'ZYX' (intrinsic), 'zyx' (extrinsic), 'Extrinsic X-Y-Z', '3-2-1', 'rzyx' or 'sxyz'."""
        if isinstance(text, Convention):
            return text
        if not isinstance(text, str):
            raise ValueError(f"unknown convention: expected text such as 'ZYX', not {type(text).__name__}")
        try:
            return cls(*_axes_and_frame(text))
        except ValueError as cause:
            raise ValueError(f"unknown convention {text[:60]!r}: {cause}") from None

    def __str__(self) -> str:
        return self.axes if self.intrinsic else self.axes.lower()

    def __repr__(self) -> str:
        return f"Convention.parse({str(self)!r})"


ALL_CONVENTIONS = tuple(Convention(axes, intrinsic) for intrinsic in (True, False) for axes in ORDERS)


def _axes_and_frame(text: str) -> tuple[str, bool]:
    words = re.split(r"[\s\-–_,()'′″\"]+", text)
    frames = {_FRAME_WORDS[word.lower()] for word in words if word.lower() in _FRAME_WORDS}
    letters = "".join(word for word in words if word.lower() not in (*_FRAME_WORDS, "axes"))
    if re.search("['′″\"]", text.strip(" '\"")):  # z-y'-x'' marks axes that have moved
        frames.add(True)
    if re.fullmatch("[rs][xyz]{3}", letters, re.IGNORECASE):
        frames.add(letters[0] in "rR")
        letters = letters[1:]
    elif re.fullmatch("[123]{3}", letters):
        letters = letters.translate(str.maketrans("123", "XYZ"))
    if not re.fullmatch("[xyz]{3}", letters, re.IGNORECASE):
        raise ValueError(_SPELLINGS)
    if letters.upper() not in ORDERS:
        raise ValueError("two turns in a row must be about different axes")
    if len(frames) > 1:
        raise ValueError("it says both intrinsic and extrinsic")
    if not frames and not (letters.isupper() or letters.islower()):
        raise ValueError("use capitals for moving axes (intrinsic) or small letters for fixed axes (extrinsic)")
    return letters.upper(), frames.pop() if frames else letters.isupper()
