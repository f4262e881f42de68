"""What a file says beside its samples about their unit or order, as in `"units": "deg"`."""

from __future__ import annotations

import re
from dataclasses import replace

from gimbalviz.formats import SECONDS_IN, UNITS
from gimbalviz.formats.recordings.findings import Findings
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.recordings.series import Sample, Series
from gimbalviz.formats.recordings.spelling import phrase_of, words
from gimbalviz.formats.recordings.unit_names import angle_unit, time_unit
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.rotations.convention import Convention

_ORDER_WORDS = {"order", "convention", "sequence", "seq", "format"}
_ANGLES = (
    r"(?:(?:all|euler|the) )*(?:angles?|orientations?|rotations?|attitude|euler|(?:(?:roll|pitch|yaw) (?:and )?){2}\w+)"
)
_ANGLES_IN = re.compile(rf"(?:^|\b(?:all|euler|with|and) ){_ANGLES} (?:(?:are|is|given) )*(?:in|units?(?: are)?) (\S+)")
_HEADING = re.compile(rf"{_ANGLES} (\S+)")
_ALL_UNITS = re.compile(r"(?:all )?units? (?!.*\b(?:c|f|celsius|lat\w*|lon\w*)\b)")
_PER_SECOND = re.compile(r"(?:deg|rad|°)\w{0,5} ?(?:/|per) ?s\w*", re.IGNORECASE)


def with_stated(plan: Plan, series: Series) -> Plan:
    plan = replace(plan, units=series.facts.units or _unit_above(series.table.sample) or plan.units)
    for label, text in _statements(series):
        if {"unit", "units"} & set(words(label)) and angle_unit(text) in UNITS and words(text)[1:] == ():
            plan = replace(plan, units=angle_unit(text))
        elif text.lower() in QUATERNIONS and plan.kind in QUATERNIONS and plan.basis in (Basis.GUESS, Basis.NOTHING):
            plan = replace(plan, kind=text.lower(), basis=Basis.STATED)
    return plan


def _unit_above(sample: Sample) -> str | None:
    """The angles' unit, from a title or a heading above the header, if those name only one."""
    units = set[str | None]()
    for line in (sample.preamble[:-1] if sample.names else sample.preamble)[:50]:
        text = _PER_SECOND.sub(" ", line[:500])
        spelled, cells = phrase_of(text), [phrase_of(cell) for cell in re.split("[,;|\t]", text)[:50]]
        said = _ANGLES_IN.findall(spelled) + [found[1] for cell in cells if (found := _HEADING.fullmatch(cell))]
        units |= set(map(angle_unit, said + (spelled.split() if _ALL_UNITS.match(spelled) else [])))
    units &= set(UNITS)
    return units.pop() if len(units) == 1 else None


def declare_order_not_applied(series: Series, used: Convention, findings: Findings) -> None:
    """Three letters do not say whether the axes move, and tools differ on that."""
    for label, text in _statements(series):
        letters = text.upper()
        is_order = len(letters) == 3 and set(letters) <= set("XYZ") and letters[0] != letters[1] != letters[2]
        if is_order and _ORDER_WORDS & set(words(label)) and letters != str(used):
            spellings = {f"{letters} about moving axes": letters, f"{letters} about fixed axes": letters.lower()}
            others = {name: {"convention": Convention.parse(each)} for name, each in spellings.items()}
            return findings.guess(NoteKind.AXES_MAY_MOVE, {"convention": used}, others, order=text, convention=used)
    return None


def stated_time_unit(series: Series) -> str | None:
    """From the format, a key such as time_unit, or a line above the header such as “time in seconds”."""
    if series.facts.time_unit:
        return series.facts.time_unit
    said = [f"{label} {text}" for label, text in series.facts.settings] + series.table.sample.preamble[:50]
    for text in said:
        if found := re.search(r"\btime(?:stamps?|s)? (?:(?:is |are )?in|units?) (\w+)\b", phrase_of(text)):
            return next((name for name, unit in SECONDS_IN.items() if unit == time_unit(found[1])), None)
    return None


def _statements(series: Series) -> list[tuple[str, str]]:
    sample = series.table.sample
    return [*zip(sample.names, sample.rows[0], strict=False), *series.facts.settings]
