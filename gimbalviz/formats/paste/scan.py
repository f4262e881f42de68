"""Finds the numbers in tidied text, each with its label, its unit and how finely it was written."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

from gimbalviz.formats.numbers import quoted

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_PI = r"(?:\w{1,9}(?:\.|::)){0,3}(?:pi|PI|Pi|M_PI|π)\b"
_ROOT = rf"(?:\w{{1,9}}(?:\.|::))?[sS]qrt\( ?({_DECIMAL}) ?\)"
_FACTOR = re.compile(rf"({_DECIMAL})|({_PI})|{_ROOT}")
_OPERATOR = re.compile(r" ?([*/]) ?")
_SIGN = re.compile(r"([-+]) ?")
_UNIT = re.compile(r" ?(°|(?:deg(?:rees?)?|rad(?:ians?)?)\b(?! ?[=:(]))", re.IGNORECASE)
_IMAGINARY = re.compile(r" ?\*? ?([ijk])\b(?! ?[=:])")
_WORD = re.compile(r"[^\W\d]\w*(?:(?:\.|::)[^\W\d]\w*)*")
_TO_RADIANS = r"(?:\w{1,9}(?:\.|::)){0,3}(?:radians|deg2rad|degToRad|deg_to_rad|toRadians|DegreesToRadians)"
_CONVERSION = re.compile(rf"{_TO_RADIANS}\( ?([-+]?{_DECIMAL}) ?\)")
_NEGATED_LIST = re.compile(r"(?<!\w)-[\w.:]{0,40}[(\[]")
_NOT_FINITE = {"nan", "nanf", "inf", "infinity", "∞"}
_FORMULAS = {"sin", "cos", "tan", "sind", "cosd", "asin", "acos", "atan", "atan2", "exp", "pow", "sqrt", "rad2deg"}
MOST_NUMBERS = 2000


@dataclass(frozen=True)
class Number:
    value: float
    step: float = 0.0  # the worth of its last digit; 0 for a whole number or an expression
    unit: str | None = None  # "degrees" or "radians", where the text says
    label: str = ""  # the word just before it
    heading: str = ""  # the latest word that led a list
    run: int = 0  # shared by numbers with nothing but labels between them
    line: int = 0  # shared by the numbers of one row


def scanned(text: str) -> list[Number]:
    numbers: list[Number] = []
    position = run = line = 0
    word = heading = ""
    ended = -9
    while position < len(text):
        if found := _number_at(text, position):
            _check_not_a_sum(text, ended, position, found[1])
            if len(numbers) == MOST_NUMBERS:
                raise ValueError(f"there are over {MOST_NUMBERS} numbers here: paste one rotation")
            number, ended = found
            numbers.append(replace(number, label=number.label or word, heading=heading, run=run, line=line))
            position, word = ended, ""
        elif match := _WORD.match(text, position):
            _check_word(match[0], text[match.end() : match.end() + 2])
            if word:
                heading, run = word, run + 1
            word, position = match[0], match.end()
        else:
            sign = text[position]
            _check_word(sign, "")
            if sign in "^*/" and numbers and not text[max(ended, position - 2) : position].strip(" "):
                raise ValueError(f"{quoted(text[max(position - 8, 0) : position + 9])} is a formula: work it out first")
            if sign == "-" and _NEGATED_LIST.match(text, position):
                raise ValueError("a minus sign stands before a bracket: apply it to the numbers first")
            if sign in "([{\n" and word:
                heading, word, run = word, "", run + 1
            run += sign in ")]}"
            line += sign in "\n;)]}"
            position += 1
    return numbers


def _number_at(text: str, position: int) -> tuple[Number, int] | None:
    sign = 1.0
    if match := _SIGN.match(text, position):
        sign, position = float(match[1] + "1"), match.end()
    if match := _CONVERSION.match(text, position):
        return Number(sign * _finite(match[1]), _step(match[1]), "degrees"), match.end()
    value, dividing, factors = sign, False, []
    while match := _FACTOR.match(text, position):
        size = math.pi if match[2] else math.sqrt(_finite(match[3])) if match[3] else _finite(match[1])
        if dividing and size == 0:
            raise ValueError("a number is divided by zero")
        value, position = value / size if dividing else value * size, match.end()
        factors.append(match)
        operator = _OPERATOR.match(text, position)
        if operator and _FACTOR.match(text, operator.end()):
            dividing, position = operator[1] == "/", operator.end()
        elif text.startswith(("pi", "π", "sqrt"), position):
            dividing = False
        else:
            break
    if not factors:
        return None
    if re.match(r"\.[0-9]", text[position : position + 2]):
        raise ValueError(f"{quoted(text[factors[0].start() : position + 8])} is not a number")
    if not abs(value) < 1e150:
        raise ValueError("a number is too large")
    step = _step(factors[0][1]) if len(factors) == 1 and factors[0][1] else 0.0
    unit = "radians" if any(factor[2] for factor in factors) else None
    if match := _UNIT.match(text, position):
        return Number(value, step, "radians" if match[1].lower().startswith("rad") else "degrees"), match.end()
    if match := _IMAGINARY.match(text, position):
        return Number(value, step, label=f"*{match[1]}"), match.end()
    return Number(value, step, unit), position


def _finite(digits: str) -> float:
    if not abs(value := float(digits)) < 1e150:
        raise ValueError(f"{quoted(digits)} is too large")
    return value


def _step(digits: str) -> float:
    mantissa, _, exponent = digits.lower().partition("e")
    decimals = len(mantissa.partition(".")[2])
    return float(f"1e{min(max(float(exponent or 0) - decimals, -300), 0):.0f}") if decimals else 0.0


def _check_word(word: str, following: str) -> None:
    name = re.split(r"\.|::", word)[-1].lower()
    if name in _NOT_FINITE:
        raise ValueError(f"{quoted(word)} is not a finite number (nan and inf describe no rotation)")
    if name in _FORMULAS and "=" not in following:
        raise ValueError(f"{quoted(word)} is a formula, and text is never evaluated: work it out first")


def _check_not_a_sum(text: str, ended: int, start: int, end: int) -> None:
    """'90 - 30' and '90-30' are sums. '0.8-0.4' is columns run together, and '1 + 2i' a quaternion."""
    if (
        text[start] not in "+-"
        or ended < 0
        or text[ended:start].strip(" ")
        or re.search(r"[ijk]\b", text[ended - 1 :][:60])
    ):
        return
    number = text[start:end]
    if (start == ended and "." not in number) or (number[1] == " " and ("," in text or "." not in number)):
        raise ValueError(f"{quoted(text[max(ended - 6, 0) : end])} looks like a sum: work it out first")
