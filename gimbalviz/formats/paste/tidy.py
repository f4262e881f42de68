"""Clears away what surrounds the numbers and holds digits of its own: types, shapes, prompts, comments, LaTeX."""

from __future__ import annotations

import re

from gimbalviz.formats.numbers import plain_text

_COMMENT = re.compile(r"/\*.{0,500}?\*/|(?:#|//|(?<!\\)%)[^\n]*", re.DOTALL)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_ARGUMENT = r"\{((?:[^{}]|\{[^{}]{0,40}\}){0,40})\}"

# Every repeat is bounded, so that no text can make a pattern slow.
_RULES = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        # LaTeX
        (r"\\(?:begin|end)\{[a-zA-Z*]{1,20}\}(?:\{[lcr|]{1,9}\}|\[[lcr]\])?", " "),
        (r"\\[hv]?phantom\{[^{}]{0,20}\}|\\(?:left|right|quad|qquad)\b|\$", " "),
        (r"\\\\(?:\[[^\]]{0,12}\])?|\\cr\b", "\n"),
        (r"\\[,;:! ]|&", " "),
        (r"\^\{?\\circ\}?|\\degree\b", "°"),
        (r"\\(?:mathbf|mathrm|text|hat|vec|boldsymbol)\{([a-zA-Z ]{1,20})\}", r" \1"),
        (r"\\(?:times|cdot)\b", "*"),
        (rf"\\[dt]?frac ?{_ARGUMENT} ?{_ARGUMENT}", r"\1/\2"),
        (r"\\sqrt ?\{([^{}]{1,40})\}", r"sqrt(\1)"),
        (r"√ ?([\d.]{1,20})", r"sqrt(\1)"),
        (r"\{,\}", "."),
        (r"_\{[^{}]{0,20}\}", ""),
        (r"\\(?=[a-zA-Z])", ""),
        (r"(?<=[\d.]) ?[*x] ?10\^[{(]?([-+]?\d{1,3})[})]?|\*\^([-+]?\d{1,3})", r"e\1\2"),
        # Prompts, log prefixes and the headings of printed arrays
        (r"^ ?(?:In ?|Out)\[\d{1,6}\]:|\[ ?(?:INFO|WARN|DEBUG|ERROR)\] \[[\d., ]{1,50}\]", " "),
        (r"^ ?\d{1,2}(?:[*x]\d{1,2}|-element) [A-Za-z][^\n]{0,200}:(?= ?$)", " "),
        (r"(?<![\w.])[1-4] ?[*x] ?[1-4](?![\w.*/])|\bColumns? \d(?: through \d)?", " "),
        (r"\[\d?,\d?\]|^\[1\]", " "),
        # Types, sizes and options in code
        (
            r"\b(?:dtype|device|grad_fn|shape|precision) ?= ?"
            r"(?:\([\d, ]{0,20}\)|<[^>\n]{0,60}>|['\"][^'\"\n]{0,30}['\"]|[\w.]{1,40})",
            " ",
        ),
        (r"\.(?:reshape|view|resize) ?\(\(?[-\d, ]{1,20}\)?\)|\bCV_\w{1,8}", " "),
        (r"(?<=\w)<[\w:<>, ]{1,60}>(?: ?\([34], ?[34]\)(?= ?<<))?", " "),
        (r"(?<=\w) ?\([34], ?[34]\)(?= ?(?:;|<<))", " "),
        (r"(?<=[A-Za-z\d])\{[A-Za-z][\w, ]{0,40}\}|(?<=[A-Za-z])\{\d, ?[\w, ]{0,20}[A-Za-z]\w{0,9}\}", " "),
        (r"\[{1,3} ?[fiu]\d{1,2} ?(?:; ?\d{1,2} ?\] ?){1,3}", " "),
        (r"(?<=\w)(?:\[\d{0,2}(?:, ?\d{0,2})?\]){1,3}(?= ?[={:;]|\s\w)", " "),
        (r"(?<=[\d.])f(?=-?\d(?!\d))", "e"),
        (r"(?<![\w.])([\d.]{1,40}(?:[eE][-+]?\d{1,3})?)(?:_?f(?:32|64)|[fFdDL])\b", r"\1"),
        (r"\.\.\.(?= ?$)", " "),
    )
]


def tidied(text: str) -> tuple[str, str, list[str]]:
    """The text to read numbers from, its comments, and notes on what was assumed."""
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda match: "^" + match[0].translate(_RAISED), text.replace("ᵀ", "^T"))
    text = plain_text(text).replace("\r\n", "\n").replace("\r", "\n").replace("’", "'").replace("‘", "'")
    text = re.sub(r"[^\S\n]+", " ", re.sub("[\u200b-\u200f\u2060\ufeff]", "", text))
    comments = " ".join(_COMMENT.findall(text))
    text = _COMMENT.sub(" ", text)
    for pattern, replacement in _RULES:
        text = pattern.sub(replacement, text)
    if _has_decimal_commas(text):
        return re.sub(r"(?<=\d),(?=\d)", ".", text), comments, ["Commas between digits were read as decimal commas."]
    return text, comments, []


def _has_decimal_commas(text: str) -> bool:
    if re.search(r"\d\.|\.\d|\d,[-+]", text):
        return False
    runs = re.findall(r"\d+(?:,\d+)*", text)
    return len(runs) >= 3 and max(run.count(",") for run in runs) == 1
