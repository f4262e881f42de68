"""Reads one typed number. Text is matched against patterns, never evaluated."""

from __future__ import annotations

import math
import re
import unicodedata

from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.scene.angles import LARGEST_ANGLE

_DASHES = str.maketrans(dict.fromkeys("−–—‒‐‑", "-") | {"º": "°", "˚": "°", "⁄": "/", "·": "*", "×": "*"})
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_VALUE = re.compile(rf"([-+]?)({_DECIMAL})?(\*?(?:pi|π))?(?:/({_DECIMAL}))?(°|deg(?:rees?)?|rad(?:ians?)?)?", re.ASCII)
_WANTED = "an angle, such as 30, -12.5 or pi/2"


def plain_text(text: str) -> str:
    """Typographic signs, spaces and digits replaced by the plain ones."""
    # Normalising would turn 10² into 102, so raised and fractional digits are first set apart.
    marked = re.sub("[²³¹⁰⁴-⁹¼-¾⅐-⅞]+", lambda match: f"^{match[0]}", text.translate(_DASHES))
    return unicodedata.normalize("NFKC", marked).translate(_DASHES)


def read_angle(text: str, radians: bool = False) -> float:
    """An angle in degrees from text such as '30', '−12,5°', 'pi/2' or '0.3 rad'. A multiple of pi is radians."""
    value, in_pi, unit = _read(text)
    if unit.startswith("rad") or (not unit and (radians or in_pi)):
        value = value * 180 if in_pi else math.degrees(value)
    elif in_pi:
        value *= math.pi
    if not abs(value) <= LARGEST_ANGLE:
        raise ValueError(f"{quoted(text)} is too large: keep within {LARGEST_ANGLE:,.0f} degrees")
    return value


def _read(text: str) -> tuple[float, bool, str]:
    # Spaces between digits stay, so that '1 2' is not taken for 12.
    compact = re.sub(r"(?<![\d.,])\s+|\s+(?![\d.,])", "", plain_text(text[:200]).lower()).replace(",", ".")
    if not compact:
        raise ValueError(f"Type {_WANTED}")
    match = _VALUE.fullmatch(compact) if len(text) <= 200 else None
    if not match or not (match[2] or match[3]):
        raise ValueError(f"{quoted(text)} is not {_WANTED}")
    sign, number, pi, divisor, unit = match.groups()
    if divisor and float(divisor) == 0:
        raise ValueError(f"{quoted(text)} divides by zero")
    return float(sign + (number or "1")) / float(divisor or 1), bool(pi), unit or ""
