"""Reads a record by its labels, which outrank the order in which its numbers stand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from gimbalviz.formats.paste import kinds
from gimbalviz.formats.paste.bare import convention_in, four_numbers
from gimbalviz.formats.paste.calls import Match, convention_of, give_unit, hints_for, match_of
from gimbalviz.formats.paste.kinds import Reading
from gimbalviz.formats.paste.meaning import meaning_of
from gimbalviz.formats.paste.nodes import Number, Word
from gimbalviz.formats.paste.runs import Run
from gimbalviz.formats.paste.setting import Setting
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.rotations.chain import FLIGHT_NAMES, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.presets import PRESETS

_ROBOTS = {"wpr": "fanuc", "abc": "kuka", "oat": "kawasaki"}
_Record = dict[str, Number]


class Labelled(NamedTuple):
    reading: Reading
    match: Match | None
    used: Sequence[Number]


def labelled_reading(run: Run, setting: Setting) -> Labelled | None:
    record = {number.name: number for number in run.numbers}
    if len(record) < len(run.numbers) or run.subject == "rate":
        return None
    for alias, name in (("heading", "yaw"), ("bank", "roll")):
        if alias in record and name not in record:
            record[name] = record.pop(alias)
    if _has(record, "wpr"):  # Beside these, X, Y and Z are a robot's position.
        return _angles(run, record, setting)
    searches = (_quaternion, _indexed, _turn, _angles)
    return next((found for search in searches if (found := search(run, record, setting))), None)


def presets_naming(numbers: Sequence[Number]) -> list[str]:
    """The presets whose own names for the angles are among the labels."""
    names = {number.name for number in numbers}
    telling = {name: set(_names(preset.names.split())) for name, preset in PRESETS.items()}
    return [name for name, own in telling.items() if own <= names and own != set("xyz")]


def _names(written: Sequence[str]) -> list[str]:
    return [meaning_of(Word(name)).name for name in written]


def _has(record: _Record, names: Sequence[str]) -> bool:
    return all(name in record for name in names)


def _quaternion(run: Run, record: _Record, setting: Setting) -> Labelled | None:
    real = next((record[name] for name in ("w", "real", "scalar", "r", "s", "") if name in record), None)
    if real and real.name and _has(record, "xyz") and (real.name == "w" or len(record) == 4):
        parts, why = [real, *(record[name] for name in "xyz")], ", by its labels"
    elif set(record) & set("ijk") and set(record) <= {*"ijk", real.name if real else ""}:
        if not _has(record, "ijk") and run.pieces == (1,) * len(record) and run.phrases and "" not in record:
            return None
        parts, why = [real or Number(0), *(record.get(name, Number(0)) for name in "ijk")], ", by its i, j and k"
    else:
        return None
    return Labelled(kinds.quaternion_reading(parts, "wxyz", why), match_of(run, setting, "wxyz"), parts)


def _indexed(run: Run, record: _Record, setting: Setting) -> Labelled | None:
    """q0 to q3, or a matrix's entries by row and column."""
    if not all(name.isdigit() for name in record):
        return None
    numbers = sorted(run.numbers, key=lambda number: (len(number.name), number.name))
    if len(numbers) in (9, 12, 16):
        reading = kinds.matrix_reading(numbers)
        is_plain = all(len(number.name) == 2 and number.label[0] in "rR" for number in numbers)
        doubt = "The first digit of each label was taken for the row. Some tools mean the column."
        return Labelled(reading if is_plain or reading.settled else reading.doubting(doubt), None, numbers)
    if len(numbers) != 4:
        return None
    match = match_of(run, setting, "wxyz")
    scalar_is_named = numbers[0].name == "0" and "[" not in numbers[0].label and run.is_labelled("q", "e", "quat")
    kind = setting.kind or (match.signature.kind if match else "wxyz" if scalar_is_named else None)
    return Labelled(four_numbers(numbers, kind, setting.unit, ", in the order of its labels"), match, numbers)


def _turn(run: Run, record: _Record, setting: Setting) -> Labelled | None:
    kind = "axis-angle" if "angle" in record else "rotvec"
    match = match_of(run, setting, kind)
    hinted = hints_for(run, match).unit
    if "angle" in record:
        give_unit([record["angle"]], hinted)
    if _has(record, ("polar", "azimuth", "angle")):
        used = [record[name] for name in ("polar", "azimuth", "angle")]
        return Labelled(kinds.polar_reading(used[0], used[1], used[2], setting.unit), None, used)
    if (
        len(record) == 1
        and set(record) < set("xyz")
        and any(each.parts & {"about", "around"} for each in run.phrases[:2])
    ):
        return Labelled(kinds.product_reading(run.numbers, run.numbers[0].name, setting.unit), None, run.numbers)
    if not _has(record, "xyz"):
        return None
    vector = [record[name] for name in "xyz"]
    if "angle" in record:
        return Labelled(
            kinds.axis_angle_reading(vector, record["angle"], setting.unit), match, [*vector, record["angle"]]
        )
    if (match or setting.kind == "rotvec") and _may_be_angles(run, setting):
        give_unit(vector, hinted)
        return Labelled(kinds.rotvec_reading(vector, setting.unit), match, vector)
    return None


def _may_be_angles(run: Run, setting: Setting) -> bool:
    """x, y and z are angles where their label says so, or where nothing else is there."""
    owner = run.phrases[0].parts - set("xyz") if run.phrases else frozenset()
    if run.subject == "place" or len(run.numbers) > 3 or owner & set("tpvagmws"):
        return False
    if any(number.unit for number in run.numbers) or owner & set("re") or not setting.crowded:
        return True
    labels = [phrase for phrase in run.phrases if phrase.subject == "rotation"][:1]
    return any(not label.parts & {"pose", "transform"} for label in labels)


def _angles(run: Run, record: _Record, setting: Setting) -> Labelled | None:
    match = match_of(run, setting, "euler")
    hints = hints_for(run, match)
    if match and match.signature.convention:
        convention, doubt = convention_of(match, hints), None
    elif [number.label for number in run.numbers] == ["Pitch", "Yaw", "Roll"] and run.bracket == "(":
        convention, doubt, hints = Convention.parse("unreal"), None, hints._replace(unit="degrees")
    else:
        match, (convention, doubt) = None, convention_in(hints, setting)
    is_named = bool(match or hints.tool or hints.order)
    if not (found := _by_names(run, record, convention, setting, is_named)):
        return None
    names, meant, remark, own_doubt = found
    used = [record[name] for name in names]
    if hints.unit or (meant.preset in ("unreal", *_ROBOTS.values()) and meant != setting.convention):
        give_unit(used, hints.unit or "degrees")
    notes = [f"The angles were read as {match.signature.tool} reads them."] if match else []
    reading = kinds.euler_reading(used, meant, setting.unit, notes + ([remark] if remark else []))
    for each in filter(None, (doubt if meant == convention else None, own_doubt)):
        reading = reading.doubting(each)
    return Labelled(reading, match, used)


def _by_names(
    run: Run, record: _Record, convention: Convention, setting: Setting, is_named: bool
) -> tuple[Sequence[str], Convention, str, str | None] | None:
    """The names in the order that their convention types them, that convention, a note, and a doubt."""
    chain = chain_of(convention)
    own = _names(chain.names)
    if set(own) != set("xyz") and _has(record, own):
        greek = set(own) == {"alpha", "beta", "gamma"} and not (setting.stated or is_named)
        return own, convention, "", f"Alpha, beta and gamma were taken in the order of {convention}." if greek else None
    if _has(record, "pyr") and len(record) == 3:
        return "pyr", Convention.parse("unreal"), "P, Y and R were taken as Unreal means them.", None
    if _has(record, FLIGHT_NAMES):
        remark = "Yaw, pitch and roll were taken to mean Rz(yaw) Ry(pitch) Rx(roll)."
        at_odds = chain.world.up[-1] != "Z" or (is_named and chain.axes != (2, 1, 0))
        return (
            FLIGHT_NAMES,
            DEFAULT_CONVENTION,
            remark,
            f"{remark} {convention} may mean other axes." if at_odds else None,
        )
    for names, robot in _ROBOTS.items():
        if _has(record, names) and (robot == "fanuc" or _has(record, "xyz")):
            remark = f"{', '.join(names.upper())} were taken as {PRESETS[robot].title} means them."
            is_sure = robot != "kuka" or run.bracket == "{"
            return names, Convention.parse(robot), remark, None if is_sure else f"{remark} Other makers differ."
    if _has(record, ("phi", "theta", "psi")):
        if chain.repeated:
            in_turn = ("phi", "theta", "psi")[:: 1 if convention.intrinsic else -1]
            return in_turn, convention, "", "Phi, theta and psi were taken for precession, nutation and spin."
        remark = "Phi, theta and psi were taken for roll, pitch and yaw."
        sure = convention.preset in ("aerospace", "px4", "ros")
        return ("psi", "theta", "phi"), DEFAULT_CONVENTION, remark * sure, None if sure else remark
    if chain.repeated or not _has(record, "xyz") or not _may_be_angles(run, setting):
        return None
    by_axis = [chain.letter(chain.ring_of(slot)).lower() for slot in range(3)]
    if setting.stated or is_named:
        return by_axis, convention, "", None
    assumed = f"The text does not give the order of the turns about x, y and z, so {convention} was assumed."
    if run.is_labelled("r") and max(abs(number.value) for number in run.numbers) < 2 * math.pi:
        return by_axis, convention, "", f"{assumed} On a Universal Robots arm they are a rotation vector in radians."
    from_a_tool = setting.crowded or run.subject == "rotation" or any(each.role == "call" for each in run.phrases)
    return by_axis, convention, "", assumed if from_a_tool else None
