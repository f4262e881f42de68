"""Makes plain text of typography and LaTeX, and clears away what is known to be harmless but holds digits."""

from __future__ import annotations

import re
from typing import NamedTuple

from gimbalviz.formats.numbers import plain_text
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.tools.record import Tool
from gimbalviz.tools.table import TOOLS

_COMMENT = re.compile(r"<!--[^>]{0,500}>|/\*[^*]{0,500}\*/|(?:#|//|(?<!\\)%|(?<![^\s\d])!(?= ?[^\W\d]))[^\n]*")
_REMAINDER = re.compile(r"(?:%|//) ?(?:([-\d.]{1,30})|([A-Za-z_]\w{0,30}))\W{0,3}")
_SAID = r"(?:in )?(?:deg(?:rees?|s)?|rad(?:ians?|s)?|wxyz|xyzw|(?:row|column)[- ]major)\b"
_DENIED = re.compile(rf"(?i)\b(?:not|no|never|instead of|rather than) {_SAID}|\bexpect\w{{0,3}} {_SAID},? but\b")
_RESTATED = re.compile(r"(?i)(?<![\d.])([\d.]{1,20}) ?(?:°|deg(?:rees?|s)?\b|rad(?:ians?|s)?\b)")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_AXIS_NUMBERS = str.maketrans("123", "XYZ", "-")
_ARGUMENT = r"\{((?:[^{}]|\{[^{}]{0,40}\}){0,40})\}"
_COMMON_FACTOR = re.compile(r"(?<![\d.])1\.0e([-+]\d{2}) \* ?\n")
_BULLET = re.compile(r"^( *+)(?:[-*•] )++", re.MULTILINE)
_TEXT_KEYS = r"(?:\w{0,20}(?:name|_id|path)|id|label|description|comment|device|mesh|class|relative_to)"

# A longer word stands before any that it begins with.
_TRANSLATIONS = {
    "roll": "rollen rollwinkel roulis alabeo rollio rolagem крен 横滚角 滚转角 翻滚角 横滚 滚转 ロール",
    "pitch": "nicken nickwinkel tangage cabeceo beccheggio arfagem тангаж 俯仰角 俯仰 ピッチ",
    "yaw": "gieren gierwinkel hdg lacet guiñada imbardata guinada рыскание рысканье курс 偏航角 航向角 偏航 ヨー",
}

# Every repeat is bounded, so that no text can make a pattern slow.
_LATEX = (
    (r"\\begin\{[a-zA-Z*]{1,20}\}(?:\{[lcr|]{1,9}\}|\[[lcr]\])?", "["),
    (r"\\end\{[a-zA-Z*]{1,20}\}", "]"),
    (r"\\[hv]?phantom\{[^{}]{0,20}\}|\\(?:left|right|quad|qquad)\b", " "),
    (r"\\\\(?:\[[^\]]{0,12}\])?|\\cr\b", "\n"),
    (r"\\[,;:! ]", " "),
    (r"&", ","),
    (r"\^\{?\\circ\}?|\\degree\b", "°"),
    (r"\\(?:mathbf|mathrm|mathsf|text|hat|vec|boldsymbol)\{([a-zA-Z ]{1,20})\}", r" \1"),
    (r"\\(?:times|cdot)\b", "*"),
    (rf"\\[dt]?frac ?{_ARGUMENT} ?{_ARGUMENT}", r"(\1)/(\2)"),
    (r"\\sqrt ?\{([^{}]{1,40})\}", r"sqrt(\1)"),
    (r"\\(?=[a-zA-Z])", ""),
)
_NOISE = (
    (r"√ ?([\d.]{1,20})", r"sqrt(\1)"),
    (r"\{,\}", "."),
    (r"_\{(\w{0,20})[^{}]{0,20}\}", r"_\1"),
    (r"(?<=[\d.]) ?[*x] ?10\^[{(]?([-+]?\d{1,3})[})]?|\*\^([-+]?\d{1,3})", r"e\1\2"),
    # Prompts, imports, log prefixes and the headings of printed arrays
    (r"^ ?(?:In ?|Out)\[\d{1,6}\]:|\[ ?(?:INFO|WARN|DEBUG|ERROR)\] \[[\d., ]{1,50}\](?: \[[\w./]{1,60}\]:)?", " "),
    (r"^(?:from [\w.]{1,80} )?import [\w., ]{1,120}$|^```\w{0,12}|!!|&(?=\[)|&(?<=\w&)", " "),
    (r"<\?xml [^>\n]{0,80}>|(?<![\w$])\$\d{1,4}(?= ?=)", " "),
    (r"\[\d?,\d?\](?<!\w\[\d,\d\])|^\[1\]|^ {0,9}Column \d$", " "),
    (r"^\d\d-\d\d \d\d:\d\d:[\d. ]{2,30}[VDIWE][/ ][\w.]{1,40} ?(?:\([ \d]{1,8}\))?:", " "),
    # Markdown's emphasis and numbered lists, a closing question mark, and an uncertainty
    (r"(?<![\w)])\*\*([^\W\d][\w :]{0,30})\*\*", r"\1"),
    (r"^[1-9][.)] (?=[^\W\d]{3})|(?<=[\d°)\]])\?{1,3} ?$", " "),
    (r"(?<=\d)(°?) ?(?:±|\+/-) ?[\d.]{1,20}°?", r"\1"),
    # Names and remarks that are plainly text
    (rf"""\b{_TEXT_KEYS}["']? ?[:=] ?(?:"[^"\n]{{0,200}}"|'[^'\n]{{0,200}}')""", " "),
    (r'"(?:notes|guesses)": \[(?:\s{0,9}"[^"\n]{0,500}",?){0,20}\s{0,9}\]', " "),
    # Types, sizes and options in code
    (
        r"\b(?:grad_fn|shape|precision) ?= ?(?:\([\d, ]{0,20}\)|<[^>\n]{0,60}>|\d{1,2})",
        " ",
    ),
    (r"\((?:float|double)\)", " "),
    (r"(?<=\w)(?:::)?<[A-Za-z][\w:<>, ]{0,60}>(?=[ (:{&])", ""),
    (r"\[{1,3} ?[fiu]\d{1,2} ?(?:; ?\d{1,2} ?\] ?){1,3}", " "),
    (r"\.\.\.(?= ?$)|^ ?(?:\.\.\.|[-|: ]{0,3}---[-|: ]{0,200}$|={3,80})", " "),
    # Phrases that are one word
    (r"(?i)\brotation vector\b", "rotvec"),
    (r"(?i)\b(axis|angle)[- ](angle|axis)(?= ?[:=(\[])", r"\1_\2"),
    (r"(?i)\b(column|col|row|scalar|real|w)[- ](major|first|last)\b", r"\1_\2"),
    (r"(?i)\bthree\.js\b", "threejs"),
    (r"(?i)\b(theta|rot|angle)-([xyz])\b", r"\1_\2"),
    # “About” before a number, and a quaternion's terms as printers join them
    (r"(?<=[^\W\d]|[:=]) ?~ ?(?=[-+]?\.?\d)", " "),
    (r"\+ {0,3}(?:-([\d./e-]{1,40})|\(-([\d./e-]{1,40}) ?\))(?= ?\*?[ijk]\b|(?<=\d) ?$)", r"- \1\2"),
    (r"(?<=\()\*(?=[^\W\d]|\[)", ""),
)


class CleanText(NamedTuple):
    code: str
    comments: str
    factor: float  # which MATLAB prints above a matrix with large entries
    notes: list[str]
    unclear: list[str]  # comments that could be an operator and its operand


def cleaned(text: str, tool: Tool | None) -> CleanText:
    text = _without_row_numbers(_with_printouts_rewritten(text.replace("\r\n", "\n").replace("\r", "\n"), tool))
    text = re.sub(r"(?<![\w.])[1-4] ?[×x] ?[1-4](?![\w.*/])", " ", text)  # A shape, before × becomes a product.
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda match: "^" + match[0].translate(_RAISED), text.replace("ᵀ", "^T"))
    text = plain_text(text.replace("″", '"')).translate(str.maketrans("’‘′“”", "'''\"\""))
    text = re.sub(r"[^\S\n]", " ", re.sub("[\u200b-\u200f\u2060\ufeff]", "", text))
    text = re.sub(r"(?<=\S) +", " ", text)
    text = _DENIED.sub(" ", text)
    comments, unclear = " ".join(_COMMENT.findall(text)), _remainders(text)
    text = _COMMENT.sub(" ", text)
    comments = _without_other_angles(comments, text)
    for pattern, replacement in _rewritings_for(text):
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    text = _in_english(_in_decimal_degrees(text))
    text = re.sub(r"(?<![\w.-])[123]-[123]-[123]\b(?!\.\d)", _spelled_order, text)
    if len(_BULLET.findall(text)) >= 3 and not re.search(r"^ *+-?\d", text, re.MULTILINE):
        text = _BULLET.sub(r"\1  ", text)  # A YAML list, whose dashes are no minus signs.
    factor, notes = 1.0, []
    if match := _COMMON_FACTOR.search(text):
        factor, text = 10.0 ** int(match[1]), text[: match.start()] + text[match.end() :]
    if _has_decimal_commas(text):
        text, notes = re.sub(r"(?<=\d),(?=\d)", ".", text), ["Commas between digits were read as decimal commas."]
    return CleanText(text, comments, factor, notes, unclear)


def _without_other_angles(comments: str, code: str) -> str:
    """In “1.5708  # 90 deg” the unit is the comment's own, and says nothing of the code."""
    written = set(re.findall(r"[\d.]+", code)) if comments else set()
    return _RESTATED.sub(lambda match: match[0] if match[1] in written else " ", comments)


def _with_printouts_rewritten(text: str, named: Tool | None) -> str:
    for tool in TOOLS.values():
        for pattern, replacement, marker in tool.printouts:
            if marker in text and (marker or tool is named):
                text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return text


def _without_row_numbers(text: str) -> str:
    """A data frame prints the numbers of its columns above them, and of each row before it."""
    lines = [line.split() for line in text.strip().splitlines()[:6]]
    if len(lines) not in (4, 5) or len(lines[0]) not in (3, 4) or lines[0] != list("0123")[: len(lines[0])]:
        return text
    if any(line[:1] != [str(n)] or len(line) != len(lines[0]) + 1 for n, line in enumerate(lines[1:])):
        return text
    return "\n".join(" ".join(line[1:]) for line in lines[1:])


def _in_decimal_degrees(text: str) -> str:
    def decimal(match: re.Match[str]) -> str:
        return f"{int(match[1]) + float(match[2]) / 60 + float(match[3] or 0) / 3600:.9f}°"

    sixtieths = r"([0-5]?\d(?:\.\d{1,9})?)"
    pattern = rf"(?<![\d.])(\d{{1,3}})° ?{sixtieths}'(?: ?{sixtieths}(?:\"|''))?"
    return re.sub(pattern, decimal, text) if "°" in text and "'" in text else text


def _in_english(text: str) -> str:
    small = text.lower()
    for english, words in _TRANSLATIONS.items():
        for word in words.split():
            if word in small:
                text = re.sub(rf"(?i)(?<![a-zа-я]){word}(?![a-zа-я])", f" {english} ", text)
    return text


def _rewritings_for(text: str) -> tuple[tuple[str, str], ...]:
    """Compiling the patterns is a tenth of a command's start-up, so bare numbers go without."""
    if not re.search(r"[^-+\d.,;()\s]|\.\.\.|---", text):
        return ()
    return (*_LATEX, *_NOISE) if "\\" in text else _NOISE


def _spelled_order(match: re.Match[str]) -> str:
    return f"intrinsic {match[0].translate(_AXIS_NUMBERS)}"


def _remainders(text: str) -> list[str]:
    """% and // begin a comment in some languages, and divide in others."""
    unclear = []
    for comment in _COMMENT.finditer(text):
        follows_code = text[max(comment.start() - 2, 0) : comment.start()].rstrip(" ")[-1:] not in ("", "\n", ";", ",")
        if follows_code and (operand := _REMAINDER.fullmatch(comment[0])):
            if operand[1]:
                raise ValueError(f"{quoted(comment[0])} is a formula: work it out first")
            unclear.append(operand[2])
    return unclear


def _has_decimal_commas(text: str) -> bool:
    # A point, or a comma that plainly parts two values without a space
    if re.search(r"\d\.|\.\d|[^\d\s],\d|\d,(?![\d\s]|$|\w{1,30} ?[:=])", text):
        return False
    runs = re.findall(r"\d+(?:,\d+)*", text)
    return len(runs) >= 3 and max(run.count(",") for run in runs) == 1
