"""Finds by their names which columns hold a rotation, a time or a sender."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import TypeAlias

from gimbalviz.formats.recordings.spelling import phrase_of, words
from gimbalviz.formats.recordings.unit_names import ANGLE_UNIT_WORDS, TIME_UNITS, angle_unit
from gimbalviz.rotations.chain import FLIGHT_NAMES
from gimbalviz.rotations.convention import Convention
from gimbalviz.tools.record import FileColumns, Tool
from gimbalviz.tools.table import TOOLS

Group: TypeAlias = tuple[int, ...]  # columns, in the order of their roles
_Words: TypeAlias = tuple[str, ...]

_TIME_WORDS = (
    {"time", "timestamp", "timestamps", "t", "zeit"},
    {"stamp", "seconds", "secs", "elapsed", "datetime", "ts", "millis", "micros"},
)
_IN_LIST_T = re.compile(r"(?<![a-z])t(?:_\w{1,20})? #\w+$", re.IGNORECASE)
_KNOWN_COLUMNS = [(tool, known) for tool in TOOLS.values() for known in tool.columns]
_PLACE_IN_LIST = re.compile(r"#([a-p])$")
_EFFORTS = "torque|moment|nm|pwm|kp|ki|kd|gain"  # about an axis. A torque sensor may still have a pose.
_NOT_POSES = re.compile(
    r"\b(?:rates?|speeds?|vel|velocity|gyr|gyro|acc|accel|acceleration|mag|dot|dps|rps|cov|covariance|std|stddev|sigma|"
    r"err|error|var|variance|angular|linear|delta|reset|bias|accuracy|pos|position|translation|scale|trim|fcs|"
    rf"(?:roll|pitch|yaw) (?:{_EFFORTS})|(?:{_EFFORTS}) (?:roll|pitch|yaw))\b"
)
# A rotation that is wished for, or belongs to something carried, yields to the body's own.
_SECONDARY = re.compile(
    r"\b(?:des|desired|dem|demand|\w*target|tgt|tar|cmd|command|commanded|\w*setpoint|sp|set|goal|nav|ref|"
    r"reference|gimbal|mount|offset|rc|stick|home|wind|gps|raw|prev|previous|initial|initialpose|plan|offsets|rates?|"
    r"errors?|err|delta|bias|static|gyro|accel|rsol|(?:q|roll|pitch|yaw) d)\b"
)
_SENDER = re.compile(
    r"(?:^| )(?:\w*type|topic|sensor|imu|mpu|device|dev|node|body|bone|joint|tracker|marker|object|camera|cam|"
    r"channel|ch|source|src|instance|addr|address|mac|serial|hand|side|name|label|tag|id)"
    r"(?: (?:no|num|number|index|idx))?$"
)
_A_LENGTH = re.compile(r"[(\[] ?(?:[mck]?m|ft|in)(?:[ /][^)\]]{0,9})?[)\]]|^\W*[pv]_\w{1,8}_[xyz]\b")
_OTHER_QUANTITY = re.compile(
    r"\b(?:lat|lon|lng|alt|latitude|longitude|altitude|acc|accel|acceleration|gyr|gyro|mag|vel|velocity|translation|"
    r"(?<!angular )pos(?:ition)? [xyz])\b"
)
_ANGLE_NAMES = (FLIGHT_NAMES, ("alpha", "beta", "gamma"), ("phi", "theta", "psi"))
_ANGLE_STEMS = {"r", "rot", "rotvec", "rotation", "euler", "eul", "angle", "angles", "orientation"}
_FORM_WORDS = {
    *_ANGLE_STEMS,
    *("q", "quat", "quaternion", "element", "mat", "matrix", "m", "dcm", "att", "attitude", "field", "pose"),
    *ANGLE_UNIT_WORDS,
}
_LIKELY = {"w", "roll", "pitch", "yaw", "phi", "theta", "psi", "alpha", "beta", "gamma", "tilt", "pan", "ori", "ang"}
_QUATERNION_STEMS = ("q", "quat", "quaternion", "orientation")
_PARTS = {"i": "x", "j": "y", "k": "z", "real": "w", "scalar": "w", "r": "w", "s": "w"}


def time_columns(names: Sequence[str]) -> list[int]:
    """Those whose names speak of time, the plainest first."""
    found: list[int] = []
    # A list that is called t is a translation.
    scalars = [n for n, name in enumerate(names) if not (set("xyz") & set(words(name)) or _IN_LIST_T.search(name))]
    for wanted in _TIME_WORDS:
        named = [n for n in scalars if wanted & set(words(names[n]))]
        found += sorted((n for n in named if n not in found), key=lambda n: len(set(words(names[n])) - wanted) > 1)
    spelled = [words(name) for name in names]
    # Alone, “sec” is as likely to be a part of a date.
    has_parts = {each[:-1] for each in spelled if each[-1:] in (("nsec",), ("nanosec",), ("usec",))}
    return found + [
        n for n, each in enumerate(spelled) if each[-1:] == ("sec",) and each[:-1] in has_parts and n not in found
    ]


def time_column(names: Sequence[str]) -> int | None:
    return next(iter(time_columns(names)), None)


def says_only_time(name: str) -> bool:
    return set(words(name)) <= set().union(*_TIME_WORDS, *TIME_UNITS.values())


def quaternions(names: Sequence[str]) -> list[Group]:
    """In the order w, x, y, z."""

    def letters(parts: _Words) -> _Words:
        # Android's rotation vector has a scalar too, and is a quaternion.
        if (len(parts) == 2 and parts[0] in _QUATERNION_STEMS) or parts[-1:] == ("scalar",):
            return *parts[:-1], _PARTS.get(parts[-1], parts[-1])
        return parts

    groups = alike_but_for(names, list("wxyz"), letters)
    # Where the names repeat, only the two usual orders are believed.
    usual = [(w, x, y, z) for w, x, y, z in groups if w < x < y < z or x < y < z < w]
    return list(usual) if usual and len(groups) > 1 else groups


def adjacent_quaternions(names: Sequence[str]) -> list[Group]:
    """Four neighbours that say x, y, z, w or w, x, y, z, though not in the same way: x.1, y.1, z.1, w."""

    def letter(parts: _Words) -> str:
        if parts == ("q", "0"):
            return "w"
        return _PARTS.get(" ".join(parts)) or "".join(word for word in parts if word in ("w", "x", "y", "z"))

    letters = [letter(words(name)) for name in names]
    places = {"wxyz": (0, 1, 2, 3), "xyzw": (3, 0, 1, 2)}
    return [
        tuple(n + step for step in steps)
        for n in range(len(names))
        for order, steps in places.items()
        if letters[n : n + 4] == list(order)
    ]


def numbered(names: Sequence[str], first: int, count: int) -> list[Group]:
    groups = alike_but_for(names, [str(n) for n in range(first, first + count)])
    longer = alike_but_for(names, [str(n) for n in range(max(first - 1, 0), max(first - 1, 0) + count + 1)])
    return [group for group in groups if not any(set(group) < set(other) for other in longer)]


def is_secondary(name: str) -> bool:
    return bool(_SECONDARY.search(phrase_of(name)))


def names_another_quantity(name: str) -> bool:
    """Such as a place or a raw sensor's reading."""
    parts = words(name)
    is_other = _OTHER_QUANTITY.search(" ".join(parts)) or _A_LENGTH.search(name[:200])
    return bool(is_other) and not set(parts) & (_ANGLE_STEMS | {*FLIGHT_NAMES, *_QUATERNION_STEMS})


def rank_by_name(name: str) -> int:
    """Among kinds of row, QUAT goes before ACC."""
    return 0 if re.search("(?<![a-z])(?:quat|orient|att|eul|ypr|rpy|rot|angle|q$)", name, re.IGNORECASE) else 1


def names_a_sender(label: str) -> bool:
    return bool(_SENDER.search(phrase_of(label)))


def stem(names: Sequence[str]) -> str:
    """The words that they share, without a unit."""
    return " ".join(
        word for word in words(names[0]) if word not in ANGLE_UNIT_WORDS and all(word in words(n) for n in names)
    )


def are_related(names: Sequence[str]) -> bool:
    """Whether they differ in one word only, which is as short as an axis or an index: e0 to e3, or a, b, c, d."""
    spelled = [words(name) for name in names]
    differing = [set(each) for each in zip(*spelled, strict=False) if len(set(each)) > 1]
    is_alike = len(set(map(len, spelled))) == 1 and len(differing) <= 1
    return is_alike and all(_are_axes_or_indices(each) for each in differing)


def _are_axes_or_indices(parts: set[str]) -> bool:
    """Two letters may be a stem and an axis, as in ex, but then the stem is shared. That rules out ax, ay, az, gx."""
    pairs = [part for part in parts if len(part) == 2 and not part.isdigit()]
    shares_a_letter = len({pair[0] for pair in pairs}) < 2 or len({pair[1] for pair in pairs}) < 2
    return shares_a_letter and sum(len(part) > 2 and not part.isdigit() for part in parts) <= 1


def owner(names: Sequence[str]) -> _Words:
    """The words that a rotation's columns share, and that say whose it is rather than what form it has."""
    shared = [word for word in words(names[0]) if all(word in words(name) for name in names)]
    # R and M stand for a rotation or a matrix only at the end: R_qw is on the right.
    return tuple(word for word in shared if word not in _FORM_WORDS or (word in ("r", "m") and word != shared[-1]))


def likeliest(names: Sequence[str], most: int, like: str = "") -> list[int]:
    """The columns that look most like a rotation's, or like a given name, in the file's order."""
    usable, wanted = set(_usable(names)), set(words(like))
    close = get_close_matches(like[:200].lower(), [name[:200].lower() for name in names], 3) if like else []

    def likeness(column: int) -> tuple[bool, bool, bool, int]:
        parts = set(words(names[column]))
        turning = bool(parts & (_LIKELY | _FORM_WORDS) - {"field", "pose", "m"})
        return names[column].lower() in close, turning and column in usable, bool(parts & wanted), -column

    return sorted(sorted(range(len(names)), key=likeness)[-most:])


def is_quaternion_name(name: str) -> bool:
    return bool(set(words(name)) & set(_QUATERNION_STEMS))


def matrices(names: Sequence[str]) -> list[Group]:
    """Rows first."""

    def joined(parts: _Words) -> _Words:
        return tuple(re.sub(r"\b(\d) (\d)\b", r"\1\2", " ".join(parts)).split())

    zero_based, one_based = ([f"{row}{column}" for row in digits for column in digits] for digits in ("012", "123"))
    groups = alike_but_for(names, zero_based, joined) or alike_but_for(names, one_based, joined)
    # x_11 to x_33 are no matrix where x_18 and x_19 stand among them.
    counted = {group[0] for group in alike_but_for(names, ["11", "18", "19"], joined)} if groups else set()
    return [group for group in groups if counted.isdisjoint(group)]


def angles(names: Sequence[str], roles: Sequence[str]) -> list[Group]:
    """Columns that carry three given names, in that order."""
    wanted = [phrase_of(role) for role in roles]

    def joined(parts: _Words) -> _Words:
        return tuple(re.sub(r"\b(phi|r) ([12xyz])\b", r"\1_\2", " ".join(parts)).split())

    wanted = [role.replace(" ", "_") for role in wanted]
    holders = [[n for n in _usable(names) if role in joined(words(names[n]))] for role in wanted]
    if all(len(columns) == 1 for columns in holders) and len({columns[0] for columns in holders}) == 3:
        return [tuple(columns[0] for columns in holders)]
    groups = alike_but_for(names, wanted, joined)
    # The names of one set need not be alike: compass_heading, pitch and roll, beside gimbal_heading and gimbal_pitch.
    grouped = {column for group in groups for column in group}
    rest = [[n for n in columns if n not in grouped and not is_secondary(names[n])] for columns in holders]
    if all(len(columns) == 1 for columns in rest) and len({columns[0] for columns in rest}) == 3:
        groups.insert(0, tuple(columns[0] for columns in rest))
    return groups


def by_axis(names: Sequence[str]) -> list[Group]:
    """Columns that are alike but for x, y and z, in that order."""
    return alike_but_for(names, list("xyz"))


def angles_by_axis(names: Sequence[str]) -> list[Group]:
    """Columns such as rot_x, in the order x, y, z."""
    return [
        group for group in by_axis(names) if _ANGLE_STEMS & set(words(names[group[0]])) or angle_unit(names[group[0]])
    ]


def vectors(names: Sequence[str], stems: str) -> list[Group]:
    """Columns such as gyro_x or GyroX or gyro[0], in the order x, y, z, whose names begin with one of the stems."""
    found: dict[str, dict[int, int]] = defaultdict(dict)
    for column, name in enumerate(names):
        if match := re.search(rf"(?:^| )(?:{stems})(?: [a-z]+)*? ?([xyz012])(?= |$)", phrase_of(name)):
            rest = match.string[: match.start(1)] + match.string[match.end(1) :]
            found[rest].setdefault("xyz012".index(match[1]) % 3, column)
    return [(axes[0], axes[1], axes[2]) for axes in found.values() if len(axes) == 3]


def as_one_phrase(texts: Sequence[str]) -> str:
    """As the patterns in the tools' table expect names and titles."""
    return " , ".join(map(phrase_of, texts))


def producers_columns(
    names: Sequence[str], above: Sequence[str] = (), named_tool: str | None = None
) -> Iterator[tuple[Tool, FileColumns, Group]]:
    """The rotations that the tools' table knows by their names. `above` are the lines above a header."""
    # A tool's pose_3 is also the fourth number of a list called pose.
    names = [_PLACE_IN_LIST.sub(lambda place: str(ord(place[1]) - ord("a")), name) for name in names]
    spelled = as_one_phrase([*names, *above[:50]])
    present = set(spelled.split())
    for tool, known in _KNOWN_COLUMNS:
        roles = known.roles.split()
        if present.issuperset(roles) and (tool.name == named_tool or re.search(known.beside, spelled)):
            for group in alike_but_for(names, roles):
                is_in_order = len(roles) < 9 or list(group) == sorted(group)  # Where names repeat, so do the bodies.
                if is_in_order and re.fullmatch(known.stem, stem([names[n] for n in group])):
                    yield tool, known, group


def rotation_columns(names: Sequence[str]) -> list[int]:
    """The columns whose names make them part of a rotation."""
    groups = [
        *quaternions(names),
        *(group for first in (0, 1) for group in numbered(names, first, 4) if is_quaternion_name(names[group[0]])),
        *matrices(names),
        *(group for roles in _ANGLE_NAMES for group in angles(names, roles)),
        *angles_by_axis(names),
        *(group for _, _, group in producers_columns(names)),
    ]
    return sorted({column for group in groups for column in group})


def names_a_rotation(names: Sequence[str]) -> bool:
    return bool(rotation_columns(names))


def _usable(names: Sequence[str]) -> list[int]:
    return [n for n, name in enumerate(names) if _may_be_a_pose(name)]


@lru_cache(maxsize=4096)
def _may_be_a_pose(name: str) -> bool:
    per_second = re.search(r"(?:deg|rad|°|m)\w{0,5}[/_ ]s(?:ec)?\b", name[:200], re.IGNORECASE)
    return not (per_second or _A_LENGTH.search(name[:200]) or _NOT_POSES.search(phrase_of(name)))


def alike_but_for(names: Sequence[str], roles: list[str], respell: Callable[[_Words], _Words] = tuple) -> list[Group]:
    """Sets of columns whose names are alike but for one word, which runs through the roles."""
    stems: dict[_Words, list[tuple[str, int]]] = defaultdict(list)
    for column in _usable(names):
        parts = [part for part in respell(words(names[column])) if part not in ANGLE_UNIT_WORDS]
        for place, part in enumerate(parts):
            if part in roles:
                stems[(*parts[:place], "", *parts[place + 1 :])].append((part, column))
    # A name can come twice, as x, y, z for a position and again beside w, so each stretch of them is a candidate.
    stretches = [dict(members[n : n + len(roles)]) for members in stems.values() for n in range(len(members))]
    return [tuple(stretch[role] for role in roles) for stretch in stretches if len(stretch) == len(roles)]


def exported_convention(names: Sequence[str]) -> Convention | None:
    """A file that gimbalviz wrote has a time, then three angles such as 'yaw (deg ZYX)'."""
    marks = [re.fullmatch(r"\w+ \((?:deg|rad) ([\w:]+)\)", name) for name in names[1:]]
    spellings = {mark[1] if mark else "" for mark in marks}
    try:
        return Convention.parse(spellings.pop()) if len(marks) == 3 and len(spellings) == 1 else None
    except ValueError:
        return None
