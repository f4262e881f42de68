"""Takes one line of a log apart into labels and values, and makes a pattern that fits the lines like it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from gimbalviz.formats.recordings.fields import Field, says_rotation, spelled_names
from gimbalviz.formats.recordings.names import time_column
from gimbalviz.formats.recordings.spelling import words

LONGEST_LINE = 4000
_DATE = r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}"
STAMP = rf"(?:(?:{_DATE})[T ])?\d\d?:\d\d:\d\d(?:\.\d++|[,:]\d{{3}}(?=[ \]]))?+(?:Z|[-+]\d\d:\d\d)?+"
_NUMBER = r"[-+]?+(?:\d++\.?+\d*+|\.\d++)(?:[eE][-+]?+\d++)?+"
_MISSING = r"[-+]?(?i:nan|inf|ovf|none|null)\b"
_TOKEN = re.compile(
    rf"(?P<stamp>{STAMP})|(?P<name>0[xX][0-9a-fA-F]++|(?:[0-9a-fA-F]{{2}}:){{5}}\w\w|\d++\.\d++\.[\d.]++)"
    rf"|(?P<number>{_NUMBER}|{_MISSING})|m/s(?:\^?2|²)|np\.float\d++"
    r"|[^\W\d](?:[^\W\d]|\d++(?!\.\d)|[./](?=[^\W\d])|-\d++(?=\])|\[\d\])*+"
)
_UNIT = re.compile(
    r" ?[(\[]?((?:°|º|[cm]?deg(?:rees?)?|m?rad(?:ians?)?)(?:/s(?:ec)?)?|m/s(?:\^?2|²)?|"
    r"°?[CF]|dps|[uµ]T|[mnuµ]?s|[mc]?m|m?g|%)"
    r"(?!\w| *[:=])[)\]]?"
)
_NOISE = re.compile(
    r"\b(?:INFO|WARN|WARNING|DEBUG|TRACE|info|debug|in|np\.float\d+|array|tensor)\b|^[IWD] (?=\($)"
    r"|(?i:\b(?:sensor|name|type|device)\W? *[:=](?= *\W?[^\W\d]\w*\W? *[,;|]))"
    r"|(?i:\b(?:state|status|mode)\W? *[:=] *\W?[^\W\d]\w*\b(?! *[:=]))"
)
_TAG = re.compile(r"\[ *(?!(?:deg|rad)\w*\]|[rpy]{3}\]|[wxyz]{3,4}\])([^\W\d][^\[\], ]+|/[^\[\], ]+) *\]")
_WORD = re.compile(r"°|[^\W\d](?:[\w./]|\[\d\])*")
_FAMILIES = ({"w", "x", "y", "z"}, {"roll", "pitch", "yaw"}, {"r", "p", "y", "h"}, {"i", "j", "k", "real", "r"})
_PATTERNS = {
    "stamp": f"({STAMP})",
    "name": r"([\w.:/]++)",
    "number": rf"([-+]?+[\d.]++(?:[eE][-+]?+\d++)?+|{_MISSING})",
}


@dataclass(frozen=True)
class Shape:
    tag: str  # the words that are no label
    fields: tuple[Field, ...]
    kinds: tuple[str, ...]  # of the values
    texts: tuple[str, ...]  # around the values
    marked: bool  # by more than a table's rows would be

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """It matches whole lines, and its groups are their values."""
        literals = [r"[ \t]*+".join(map(re.escape, text.split())) for text in self.texts]
        pieces = [rf"^[ \t]*+{literals[0]}"]
        for kind, text, literal in zip(self.kinds, self.texts[1:], literals[1:], strict=True):
            pieces += [_PATTERNS[kind], literal] if literal or not text else [_PATTERNS[kind] + r"(?![^ \t\n])"]
        return re.compile(r"[ \t]*+".join(filter(None, pieces)) + r"[ \t]*+$", re.MULTILINE)


@dataclass
class _Values:
    """Values that stand together, and the text before them."""

    kind: str
    before: str
    cells: list[str] = field(default_factory=list)
    unit: str = ""
    rows: int = 0


@lru_cache(maxsize=256)  # The first lines are looked at several times.
def parsed(line: str, header: tuple[str, ...] = ()) -> tuple[Shape, tuple[str, ...]] | None:
    """`header` holds names for lines that have no labels of their own."""
    if len(line) > LONGEST_LINE:
        return None
    values = [(kind, match) for match in _TOKEN.finditer(line) if (kind := _kind_of(match))]
    if not values:
        return None
    edges = [0, *(edge for _, match in values for edge in match.span()), len(line)]
    texts = [line[first:last] for first, last in zip(edges[::2], edges[1::2], strict=True)]
    if any(text.strip() in ("*", "^", "**") for text in texts[1:-1]):  # Arithmetic is not worked out.
        return None
    runs, after = _runs([(kind, match[0]) for kind, match in values], texts)
    if _labels_trail(runs, after):
        for run, text in zip(runs, [*(run.before for run in runs[1:]), after], strict=True):
            run.before = " ".join(_WORD.findall(text)) + ":"
        after = ""
    tags: list[str] = []
    fields = _with_header(_fields(runs, tags), header)
    tags += _WORD.findall(_NOISE.sub("", after))
    lists = [run for run in runs if len(run.cells) > 2]
    marked = not lists or any(re.search(r"[:=>(\[{<]\W*$", run.before) for run in lists)
    marked = marked or any(
        each.size in (3, 4, 9) and (says_rotation(each.label) or spelled_names(each)) for each in fields
    )
    shape = Shape(" ".join(dict.fromkeys(tags)), tuple(fields), tuple(kind for kind, _ in values), tuple(texts), marked)
    return shape, tuple(match[0] for _, match in values)


def _kind_of(match: re.Match[str]) -> str | None:
    """A word with a digit is a value too, unless it labels what follows. It may name a sensor, or only a picture."""
    if match.lastgroup:
        return match.lastgroup
    labels = re.match(rf"[\s:=(\[\"']*(?:{_NUMBER}|{_MISSING})", match.string[match.end() :])
    is_plain = re.fullmatch(r"[\w./]*\d[\w./]*", match[0]) and not match[0].startswith(("m/s", "np."))
    return "name" if is_plain and not labels and not re.fullmatch(r"q\d", match[0]) else None


def _runs(values: list[tuple[str, str]], texts: list[str]) -> tuple[list[_Values], str]:
    runs: list[_Values] = []
    before = texts[0]
    for (kind, cell), after in zip(values, texts[1:], strict=True):
        joins = re.fullmatch(r"[\s,;/|\"']*|\)?, *np\.float\d+\(", before)
        if not (runs and joins and kind == runs[-1].kind == "number"):
            runs.append(_Values(kind, before))
        runs[-1].cells.append(cell)
        before = after
        # In “1.0 deg 2.0” it is a unit, and in “1.0 m 2.0” it could as well be a label. Either way it is no angle.
        if kind == "number" and (unit := _UNIT.match(after)):
            runs[-1].unit, before = unit[1].replace("º", "°"), after[unit.end() :]
    return _with_matrices_joined(runs), before


def _with_matrices_joined(runs: list[_Values]) -> list[_Values]:
    for place, run in enumerate(runs):
        if len(run.cells) in (3, 4) and re.search(r"[\[(] *[\[(] *$", run.before):
            rows = [run]
            for other in runs[place + 1 : place + 4]:
                if len(other.cells) != len(run.cells) or not re.fullmatch(r" *[\])][ ,;]*[\[(] *", other.before):
                    break
                rows.append(other)
            if len(rows) > 2:
                matrix = _Values("number", run.before, [cell for row in rows for cell in row.cells], rows=len(rows))
                return [*runs[:place], matrix, *_with_matrices_joined(runs[place + len(rows) :])]
    return runs


def _labels_trail(runs: list[_Values], after: str) -> bool:
    """As in “10 roll, 20 pitch, 30 yaw”."""
    texts = [*(run.before for run in runs[1:]), after]
    if _WORD.search(runs[0].before) or not _WORD.search(after) or any(re.search(r"\w *[:=]", text) for text in texts):
        return False
    return _family(after) is not None or any(re.fullmatch(r" *\w+ *[,;|] *", text) for text in texts[:-1])


def _family(label: str) -> set[str] | None:
    parts = words(label.partition("(")[0])
    return next((family for family in _FAMILIES if parts and parts[-1] in family), None)


def _fields(runs: list[_Values], tags: list[str]) -> list[Field]:
    """Adds to `tags` the words that label nothing."""
    fields: list[Field] = []
    stem, family, seen = "", set[str](), set[str]()
    repeats = sum("roll" in words(run.before) for run in runs) > 1
    for run, last in zip(runs, [None, *runs], strict=False):
        text = _NOISE.sub("", run.before)
        tags += _TAG.findall(text)
        text, unit = _TAG.sub("|", text), f" ({run.unit})" if run.unit else ""
        phrases = [" ".join(found) for part in re.split(r"[:=|,;>{}\t]", text) if (found := _WORD.findall(part))]
        heading, label = " ".join(phrases[:-1]), phrases[-1] if phrases else ""
        label = re.sub(r" (°|deg\w*|rad\w*|[mnu]?s)(/s)?$", r" (\1\2)", label)
        if run.kind != "number":
            tags += phrases if run.kind == "name" else []
            fields.append(Field("stamp" if run.kind == "stamp" else "name"))
        elif len(run.cells) > 3 and (among := _angles_among(label, run)):
            tags += [heading]
            fields += among
        elif len(run.cells) > 1 and not _is_one_value(label, heading, run):
            whole = " ".join(phrases) + unit
            tags += [heading]
            # A time, or ROS's two clocks.
            timed = len(run.cells) == 2 and not phrases
            fields += [Field(""), Field("")] if timed else [Field(whole.strip(), len(run.cells), run.rows)]
        else:
            own, role = _family(label), label.partition(" (")[0].rpartition(" ")[2]
            if last and last.kind == "name" and repeats:
                heading = f"{last.cells[0]} {heading}".strip()
            # In “Accel: x=1 y=2 z=3” the heading belongs to all three.
            if own and not heading and label.startswith(role) and role.lower() in family - seen:
                label = f"{stem} {label}"
            elif own:
                kept = heading if own is _FAMILIES[0] or repeats else ""
                stem, seen = f"{kept} {label.rpartition(role)[0]}".strip(), set()
                family = {"heading"}.union(*(each for each in _FAMILIES if each is own or role.lower() in each))
                label = f"{kept} {label}"
            seen.add(role.lower())
            tags += [heading]
            fields += [
                Field((label + unit).strip() if label else unit and f"time{unit}" if run.unit[-1:] == "s" else "")
            ]
            fields += [Field("")] * (len(run.cells) - 1)
    tags[:] = [word for tag in tags for word in tag.split()]
    fields = _with_one_time(fields)
    # Alone on a line, “X: Y: Z:” need not even be axes: Bosch's sensors print the heading as X.
    if [each.label.lower() for each in fields[-3:]] == list("xyz") and len(fields) < 5:
        return [*fields[:-3], Field("", 3)]
    return fields


def _angles_among(label: str, run: _Values) -> list[Field]:
    """As in “ypr, 7020, 1.5, 2.5, 3.5”, where only the angles have decimals."""
    places = [place for place, cell in enumerate(run.cells) if not cell.isdigit()]
    if len(places) != 3 or places[2] - places[0] != 2 or not spelled_names(Field(label, 3)):
        return []
    return [*[Field("")] * places[0], Field(label, 3), *[Field("")] * (len(run.cells) - places[2] - 1)]


def _is_one_value(label: str, heading: str, run: _Values) -> bool:
    """As in “yaw: 30.0, 17”, where what follows has no label. But “30,5” may be one number."""
    if spelled_names(Field(f"{heading} {label}", len(run.cells))) or len(run.cells) > 2:
        return False
    return _family(label) is not None and not run.cells[0].lstrip("-+").isdigit()


def _with_one_time(fields: list[Field]) -> list[Field]:
    """The sender's own time is better than the moment that its line arrived."""
    others = [each.label for each in fields if each.label != "stamp" and each.size == 1]
    name = "time" if time_column(others) is None else "received"
    return [Field(name) if each.label == "stamp" else each for each in fields]


def _with_header(fields: list[Field], header: tuple[str, ...]) -> list[Field]:
    first = next((n for n, each in enumerate(fields) if not each.label), len(fields))
    rest = fields[first:]
    if not header or not rest or any(each.label for each in rest):
        return fields
    if len(header) == sum(each.size for each in rest):
        return _with_one_time(
            [*(Field("stamp") if each.label == "time" else each for each in fields[:first]), *map(Field, header)]
        )
    if len(header) == len(rest):
        return [*fields[:first], *(each._replace(label=name) for each, name in zip(rest, header, strict=True))]
    return fields
