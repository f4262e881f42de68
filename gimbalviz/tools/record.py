"""What one tool's entry holds.

`Tool.calls` has a line for each way to call the tool: `names | takes | means`.

names   A trailing ( is a call only, = a key only, and =" an XML attribute. "name" is a key in quotes. A leading dot
        allows any receiver, and + asks for `new`. {XYZ} stands for each axis order and {X} for each axis, in the case
        written. Unless the tool is named, or its namespace is there, ?name is a guess and !name is not used.
takes   The arguments, in order. A slot in brackets must be passed as a list or vector, and in square ones as a list
        that is written so.
        angles          three, as the convention types them. Names with commas, or `reversed`, give another order.
        turns           as many angles as the order has letters
        indices         the axes of the turns, as 0, 1 and 2
        wxyz, xyzw, scalar and vector, axis and angle, rotvec, mrp, from and to, zaxis, xyaxes
        rows, columns   a matrix. flat9 and flat16 are columns in one list, and rows9 has something after it.
        position, other, rest   are left out
        same, pose      take no numbers of their own: they hand on a rotation, `pose` with a position beside it
        product         takes rotations, and multiplies them
means   A convention, in which {} is the order that the text gives, or else order=. It is in SciPy's spelling, or
        follows intrinsic, extrinsic, swapped (small letters move) or a preset. A unit. Then any of these:
        inverse         The tool's matrix is the transpose.
        true=           what a bare True says
        beside=         One of these words is in the text too.
        rest            What follows is harmless.
        printed         The numbers are what it returned, and stand after it.
        keeps-order     It leaves the order as it was set before.
        unit-varies     A setting elsewhere can change the unit.
        row-vectors     Its products run from right to left.
        chains          As a method, it turns a pose further: about its own axes, or with row-vectors the world's.
"""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

Storage: TypeAlias = Literal["rows", "columns"]
Language: TypeAlias = Literal["Python", "JavaScript", "C#", "C++", "Rust", "GDScript", "MATLAB", "LaTeX"]
Upright: TypeAlias = tuple[str, str, bool]  # the axis that is up, the one that is forward, and whether left-handed

ANY_START = "[^$]*"  # of a pattern for an NMEA sentence, before which a logger may write what it likes

Z_UP, Z_DOWN = ("+Z", "+X", False), ("-Z", "+X", False)
Y_UP, Y_UP_FACING_AWAY = ("+Y", "+Z", False), ("+Y", "-Z", False)


class Preset(NamedTuple):
    """Euler angles that go by the tool's name. `names` and `signs` are in the order that its user types them."""

    turns: str  # in SciPy's spelling
    names: str
    typed: str | None = None  # the axes of the typed angles, where that is not the order of turning
    world: Upright = Z_UP
    signs: tuple[int, int, int] = (1, 1, 1)
    passive: bool = False
    any_order: bool = False  # takes the tool's own name for another order, as in blender:ZXY
    small_letters: bool = False  # in which it writes that name


class NamedFrame(NamedTuple):
    name: str
    title: str
    letters: str
    holds: Literal["model", "camera"]
    evidence: str
    caution: str = ""  # shown whenever it is used
    typical: bool = False  # It is the one to name, of the frames that have its letters.
    world: str = ""  # in a word, where the tool has more than one


class Printout(NamedTuple):
    """Rewrites a form that only this tool prints. It applies where the tool is named, or the text has `marker`."""

    pattern: str  # Every repeat in it is bounded, so that no text can make it slow.
    replacement: str
    marker: str = ""


class FileColumns(NamedTuple):
    """How a tool's files name a rotation. Names are cut into small words first: `TCP_pose_3` is `tcp pose 3`."""

    roles: str  # the one word in which the names differ, in the order that `means` takes them
    means: str  # a convention as it is typed; one after "flight" or "axes"; or rotvec, wxyz, rows or columns
    stem: str = ".*"  # a pattern for the words that they share
    beside: str = ""  # a pattern for the other names and the lines above, unless the user names the tool
    unit: Literal["degrees", "radians"] | None = None  # where the names give none
    negated: str = ""  # the role that is logged with the opposite sign
    other_matrix: bool = False  # A matrix beside them is not the same rotation.
    remark: str = ""


class DeviceLine(NamedTuple):
    """A line that a device prints, where its labels say too little or mislead."""

    source: str
    pattern: str  # for the whole line, with {} for each number
    names: str  # of those numbers, with commas between
    marker: str = (
        ""  # Others print such lines too, so this pattern must be in the text, or the user must name the tool.
    )
    negated: str = ""  # the names of the angles that are printed with the opposite sign
    yaw_offset: float = 0.0  # the degrees that were added
    inverse: bool = False  # The numbers are those of the inverse rotation.
    tilts: bool = False  # The pitch and the roll are those of gravity's direction, and the yaw is the inverse's.
    remark: str = ""


class Tool(NamedTuple):
    name: str
    title: str
    evidence: str  # "ran" and the version, "source" for the maker's code or manual, or "third party"
    language: Language | None = None

    # What its numbers mean where they stand bare. None is for what it has not got, or has in more than one way.
    preset: Preset | None = None
    angles: str | None = None  # without a preset: a convention, after any order of typing; or "rotvec"
    flight: str | None = None  # the convention of its yaw, pitch and roll, where that is not ZYX
    unit: Literal["degrees", "radians"] | None = None
    shows_degrees: bool = False  # in its editor, though its code takes radians
    quaternion: Literal["wxyz", "xyzw"] | None = None
    flat: Storage | None = None  # what comes first in a matrix that is one list
    printed: Storage | None = "rows"  # what each line, or inner list, of a matrix is
    pose_lines: tuple[tuple[int, int], ...] = ()  # the count of numbers in a line, and where its quaternion starts

    frames: tuple[NamedFrame, ...] = ()  # the usual one first

    # How its text is known.
    words: str = ""  # that name it in prose, besides a preset's own name
    namespaces: str = ""
    labels: str = ""  # that together tell it; the last three are its angles
    vectors: str = ""  # its types that only hold numbers, where the name does not say so
    inverses: str = ""  # its own names for taking the inverse
    axes: str = ""  # its names for unit vectors, as name=+x
    calls: str = ""
    printouts: tuple[Printout, ...] = ()
    builds_on: str = ""  # the tools whose calls its users write too

    # How its files are known.
    columns: tuple[FileColumns, ...] = ()
    clocks: tuple[tuple[str, tuple[float, ...]], ...] = ()  # a time column of its own, and the seconds a tick may last
    time_unit: Literal["s", "ms", "us"] | None = None  # of its own stamps
    above_rate: tuple[str, ...] = ()  # first lines, under which a bare number is the rate in hertz
    lines: tuple[DeviceLine, ...] = ()  # the one to prefer first
    prompt: str = ""  # It prints this, and then waits for a character.
    world: Upright | None = None  # where it has no preset that says
    inverse_if: str = ""  # a pattern as for `beside`, in files whose quaternions are likely to be the inverse
    inverse_because: str = ""

    code: str = ""  # a template for Copy as code; formats/code/rotation.py has the fields
    reminder: str = ""  # said whenever its numbers are read
    caution: str = ""  # for the manual

    @property
    def bare_angles(self) -> str:
        """What three bare numbers are: its own preset, or else `angles`. It is empty where they have no one meaning."""
        return self.name if self.preset else self.angles or ""
