"""Reads Euler angles by their names: a convention's own, those of flight, a tool's, or their axes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from gimbalviz.formats.paste.interpreting import constructors
from gimbalviz.formats.paste.interpreting.alternatives import other_orders
from gimbalviz.formats.paste.interpreting.bare import EulerMeaning, euler_meaning, tool_of
from gimbalviz.formats.paste.interpreting.calls import convention_of, hints_for
from gimbalviz.formats.paste.interpreting.matching import SignatureMatch
from gimbalviz.formats.paste.labels.runs import NumberRun
from gimbalviz.formats.paste.labels.words import meaning_of
from gimbalviz.formats.paste.options import TextContext
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.formats.paste.syntax.nodes import Number, Word
from gimbalviz.model.readouts.notation import convention_title
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.rotations.chain import FLIGHT_NAMES, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.record import Tool
from gimbalviz.tools.table import PRESETS, TOOLS

Record: TypeAlias = dict[str, Number]
_ALIASES = {"heading": "yaw", "bank": "roll"}


class NamedAngles(NamedTuple):
    reading: Reading
    used: Sequence[Number]
    firm: bool  # The names say all that there is to say.


class _Choice(NamedTuple):
    names: Sequence[str]  # in the order that the convention types them
    convention: Convention
    note: str = ""
    doubt: str = ""
    unit: str | None = None
    negated: str = ""  # the angle that the tool writes with the opposite sign


def named_angles(
    run: NumberRun, record: Record, match: SignatureMatch | None, context: TextContext
) -> NamedAngles | None:
    hints = hints_for(run, match)
    meaning = EulerMeaning(convention_of(match, hints), "", True) if match else euler_meaning(hints, context)
    tool = match.signature.tool if match else tool_of(hints, context)
    record = {_ALIASES.get(name, name) if _ALIASES.get(name) not in record else name: n for name, n in record.items()}
    record = _with_initials_spelled(record, tool or TOOLS.get(meaning.convention.preset or ""))
    is_a_setting = bool(match) or (meaning.is_known and run.is_labelled("rotation"))
    left_out = _left_out(record, meaning.convention, bool(match) or not context.crowded, is_a_setting)
    whole = record | {name: Number(0, name=name) for name in left_out}
    is_in_the_text = bool(match or hints.tool or hints.order)
    choices = (
        _by_tools_flight_names(whole, tool)
        or _by_own_names(whole, meaning, is_in_the_text)
        or _by_flight_names(whole, meaning, is_in_the_text)
        or _by_tools_labels(whole, tool)
        or _by_greek_names(whole, meaning)
    )
    is_firm = bool(choices or match)
    choices = choices or _by_axes(run, whole, meaning, context)
    if not choices:
        return None
    choice, readings = choices[0], []
    for each in choices:
        signed = [replace(whole[n], value=-whole[n].value) if n == each.negated else whole[n] for n in each.names]
        angles = constructors.in_unit(signed, hints.unit or each.unit)
        readings.append(constructors.euler_reading(angles, each.convention, context.unit))
    notes = [f"The angles were read as {match.signature.tool.title} reads them."] if match else []
    notes += [choice.note] if choice.note and not choice.doubt else []
    notes += [f"No {' or '.join(left_out)} is given, so 0 was taken."] if left_out else []
    reading = replace(readings[0], notes=tuple(notes), tool=tool)
    others = {each.note: other for each, other in zip(choices[1:], readings[1:], strict=True)}
    if others:
        reading = replace(reading, name=choice.note)
    for doubt in filter(None, (meaning.doubt if choice.convention == meaning.convention else "", choice.doubt)):
        reading = reading.doubting(doubt, others or other_orders(reading), "--tool or --convention")
    return NamedAngles(reading, [record[name] for name in choice.names if name in record], is_firm and not left_out)


def tools_labelling(record: Record) -> list[Tool]:
    """The tools whose own labels are all there. Three single letters tell nothing among others."""
    found = [tool for tool in TOOLS.values() if tool.labels and _has(record, tool.labels.split())]
    return [tool for tool in found if "y" not in tool.labels.split()[-3:] or len(record) == 3]


def presets_naming(numbers: Sequence[Number]) -> list[str]:
    """The presets whose own names for the angles are among the labels."""
    names = {number.name for number in numbers}
    telling = {name: set(_names(preset.names.split())) for name, preset in PRESETS.items()}
    return [name for name, own in telling.items() if own <= names and own != set("xyz")]


def may_be_angles(run: NumberRun, context: TextContext) -> bool:
    """x, y and z are angles where their label says so, or where nothing else is there."""
    owner = run.phrases[0].parts - set("xyz") if run.phrases else frozenset()
    if run.subject == "place" or len(run.numbers) > 3 or owner & set("tpvagmws"):
        return False
    if any(number.unit for number in run.numbers) or owner & set("re") or not context.crowded:
        return True
    labels = [phrase for phrase in run.phrases if phrase.subject == "rotation"][:1]
    return any(not label.parts & {"pose", "transform"} for label in labels)


def _with_initials_spelled(record: Record, tool: Tool | None) -> Record:
    """R, P and Y are the angles of flight, unless they are a tool's own labels: it is named, or has that order."""
    initials = {name[0]: name for name in FLIGHT_NAMES}
    if set(record) != set(initials):
        return record
    if any(each is tool or (not tool and each.labels.split() == list(record)) for each in tools_labelling(record)):
        return record
    return {initials[name]: number for name, number in record.items()}


def _names(written: Sequence[str]) -> list[str]:
    return [_ALIASES.get(name, name) for name in (meaning_of(Word(each)).name for each in written)]


def _has(record: Record, names: Sequence[str]) -> bool:
    return all(name in record for name in names)


def _left_out(record: Record, convention: Convention, stands_alone: bool, by_axis_too: bool) -> list[str]:
    """The angles that are zero because only their fellows are named, as in “yaw 30”."""
    for names in (FLIGHT_NAMES, constructors.axes_typed(convention) if by_axis_too else ()):
        if stands_alone and set(record) < set(names):
            return [name for name in names if name not in record]
    return []


def _by_own_names(record: Record, meaning: EulerMeaning, is_in_the_text: bool) -> list[_Choice]:
    own = _names(chain_of(meaning.convention).names)
    if set(own) == set("xyz") or not _has(record, own):
        return []
    is_open = set(own) == {"alpha", "beta", "gamma"} and not (meaning.is_known or is_in_the_text)
    doubt = f"Alpha, beta and gamma were taken in the order of {meaning.convention}." if is_open else ""
    return [_Choice(own, meaning.convention, doubt=doubt)]


def _by_tools_flight_names(record: Record, tool: Tool | None) -> list[_Choice]:
    if not (tool and _has(record, FLIGHT_NAMES)):
        return []
    if negated := next((known.negated for known in tool.columns if known.negated), ""):
        note = f"{tool.title} logs minus the {negated}, whose sign was changed."
        return [_Choice(FLIGHT_NAMES, DEFAULT_CONVENTION, note, negated=negated)]
    note = f"Yaw, pitch and roll were taken as {tool.title} means them."
    return [_Choice(FLIGHT_NAMES, Convention.parse(tool.flight), note)] if tool.flight else []


def _by_flight_names(record: Record, meaning: EulerMeaning, is_in_the_text: bool) -> list[_Choice]:
    if not _has(record, FLIGHT_NAMES):
        return []
    chain, note = chain_of(meaning.convention), "Yaw, pitch and roll were taken to mean Rz(yaw) Ry(pitch) Rx(roll)."
    if chain.world.up[-1] == "Z" and (chain.axes == (2, 1, 0) or not is_in_the_text):
        return [_Choice(FLIGHT_NAMES, DEFAULT_CONVENTION, note)]
    return [
        _Choice(
            FLIGHT_NAMES,
            DEFAULT_CONVENTION,
            "yaw about z",
            f"{note} {convention_title(meaning.convention)} may mean other axes.",
        ),
        _Choice(FLIGHT_NAMES, Convention.parse("YXZ"), "yaw about y"),
        _Choice(FLIGHT_NAMES, Convention.parse("XYZ"), "yaw about x"),
    ]


def _by_tools_labels(record: Record, named: Tool | None) -> list[_Choice]:
    tools = tools_labelling(record)
    tools = [named] if named in tools and named else tools
    choices = []
    for tool in tools:
        names, convention = tool.labels.split()[-3:], Convention.parse(tool.bare_angles)
        note = f"{', '.join(names).title()} were taken as {tool.title} means them."
        doubt = f"{note} Other makers differ." if len(tools) > 1 else ""
        choices.append(_Choice(names, convention, tool.title if doubt else note, doubt, tool.unit))
    return choices


def _by_greek_names(record: Record, meaning: EulerMeaning) -> list[_Choice]:
    if not _has(record, ("phi", "theta", "psi")):
        return []
    convention = meaning.convention
    flight = _Choice(("psi", "theta", "phi"), DEFAULT_CONVENTION, "roll, pitch and yaw")
    spin = _Choice(("phi", "theta", "psi"), Convention.parse("ZXZ"), "precession, nutation and spin")
    if chain_of(convention).repeated:
        spin = spin._replace(names=spin.names[:: 1 if convention.intrinsic else -1], convention=convention)
    first, other = (spin, flight) if chain_of(convention).repeated else (flight, spin)
    remark = f"Phi, theta and psi were taken for {first.note}."
    is_of_flight = bool(convention.preset) and set(chain_of(convention).names) == set(FLIGHT_NAMES)
    if is_of_flight and chain_of(convention).signs == (1, 1, 1):
        return [flight._replace(note=remark)]
    return [first._replace(doubt=remark), other]


def _by_axes(run: NumberRun, record: Record, meaning: EulerMeaning, context: TextContext) -> list[_Choice]:
    convention = meaning.convention
    if chain_of(convention).repeated or not _has(record, "xyz") or not may_be_angles(run, context):
        return []
    choice = _Choice(constructors.axes_typed(convention), convention)
    doubt = f"The text does not give the order of the turns about x, y and z, so {convention} was assumed."
    if meaning.is_known:
        return [choice]
    if run.is_labelled("r") and max(abs(number.value) for number in run.numbers) < 2 * math.pi:
        return [choice._replace(doubt=f"{doubt} Some robots mean a rotation vector in radians by them.")]
    is_called = any(each.role == "call" for each in run.phrases)
    from_a_tool = context.tool or context.crowded or run.subject == "rotation" or is_called
    return [choice._replace(doubt=doubt) if from_a_tool else choice]
