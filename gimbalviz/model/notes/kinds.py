"""Every kind of note and guess about a recording, with its words and the options that bear on it."""

from __future__ import annotations

from enum import Enum, auto, unique


class Topic(Enum):
    ROWS = auto()  # certain rows or times
    UNITS = auto()  # of the angles
    SIGNS = auto()  # and offsets, of the numbers as they were printed


_LARGEST = "No unit is given. The largest angle is {largest:.4g}, so they were taken for {unit}"
_NO_ORDER = "Nothing says in what order the angles {columns:few} turn. They were taken as {convention}"
_DISAGREE = "The {checks:and the} disagree with this reading by about {error:.0f}°, and it was kept."
_AEM_POSE = "This is the pose of {body:quoted} in {reference:quoted}"


@unique
class NoteKind(Enum):
    """The words are templates for a note's arguments and `rows`. Format specs such as `quoted` are in note.py."""

    def __init__(self, sentence: str, options: str = "", topic: Topic | None = None) -> None:
        self.sentence, self.options, self.topic = sentence, options, topic

    # What was read
    COLUMNS_READ = "Read as {form}: {columns:roles}."
    JOINT_READ = "Read joint {joint:quoted}, whose order is {convention}.", "--joint"
    SOURCE_PICKED = (
        "The file holds {count:,} rotations, and nothing says which is meant. {taken:quoted} was read.",
        "--source picks among {names:listed}",
    )
    ONLY_TAGGED_ROWS = "Only the rows that begin with {tag} were read."

    # Whose file it is
    TOOLS_NAMES = "These are the names that {tool} writes."
    TOOLS_LINES = "These are the lines that {tool} writes."
    TOOLS_REMARK = "{remark}"  # from the tools' table
    TOOLS_STORAGE = "{tool} writes {first} first."
    SIGN_CHANGED = "{tool} logs minus the {role}, whose sign was changed.", "", Topic.SIGNS
    LINES_CORRECTED = "These are the lines that {tool} writes. {remark}", "", Topic.SIGNS
    MAYBE_A_SKETCH = (
        "The angles were read as they stand, but {titles:and} sketches print such lines with other signs or offsets. "
        "If yours is one, name it.",
        "--tool {tools:or --tool}",
        Topic.SIGNS,
    )
    MAYBE_INVERSE = "The file looks like one from {producer}. The quaternion was read as it stands.", "--invert"
    MAYBE_JPL = (
        "The file looks like one from a tool with JPL's quaternions, which can be the inverse of Hamilton's. "
        "The quaternion was read as it stands.",
        "--invert",
    )

    # The order of the numbers
    ANGLES_TAKEN_AS = "The angles were taken as {convention}: {turns}."
    ANGLES_TAKEN_AS_PASSIVE = (
        "The angles were taken as {convention}: {turns}, and the matrix is the transpose of that turn."
    )
    ELEMENT_0_IS_W = "Element 0 was taken for w.", "--from xyzw if it is x"
    TUM_COLUMNS = "With no header, eight spaced columns were taken for TUM's t tx ty tz qx qy qz qw."
    ROWS_FIRST = "The matrix was taken to be written rows first."
    COLUMNS_FIRST = "The matrix is stored columns first, as the place of its translation shows."
    STORAGE_UNKNOWN = (
        "Nothing says whether the matrix in {columns:few} is written rows first or columns first. "
        "It was read {first} first.",
        "--from matrix, or --invert",
    )
    PLACE_OF_W_UNKNOWN = (
        "Nothing says whether w is first or last in {columns:few}. It was taken to be {place}.",
        "--from {taken} or --from {other}",
    )
    MAYBE_NO_QUATERNION = (
        "The four numbers were scaled to length 1, but their length varies, so they may be no quaternion.",
        "--from {kind} if they are one",
    )
    ORDER_UNKNOWN = f"{_NO_ORDER}.", "--convention"
    ORDER_OR_FORM_UNKNOWN = f"{_NO_ORDER}, and may also be a rotation vector.", "--convention, or --from rotvec"
    AXES_MAY_MOVE = (
        "The file gives the order {order:quoted}, but not whether the axes move, so {convention} was used.",
        "--convention",
    )

    # The unit of the angles
    UNIT_BY_SIZE = f"{_LARGEST}.", "--units", Topic.UNITS
    MAYBE_HUNDREDTHS = (
        f"{_LARGEST}, though such large whole numbers may be hundredths of a degree.",
        "--units",
        Topic.UNITS,
    )
    PITCH_TOO_STEEP = f"{_LARGEST}, though the pitch then passes the vertical.", "--units", Topic.UNITS
    PAST_HALF_A_TURN = f"{_LARGEST}, though a signed angle then passes half a turn.", "--units", Topic.UNITS
    LEAPS = f"{_LARGEST}, though the object then leaps from row to row.", "--units", Topic.UNITS
    FEW_DECIMALS = f"{_LARGEST}, though they have as few decimals as degrees do.", "--units", Topic.UNITS
    UNIT_SHOWN = "No unit is given. The angles were taken for {unit}, as the other columns show."
    UNIT_BY_DECIMALS = (
        "No unit is given, and the angles are small so far. By their decimals they were taken for {unit}.",
        "--units",
        Topic.UNITS,
    )
    NOW_DEGREES = "The angles have passed 2π, so from there on they are taken for degrees.", "--units", Topic.UNITS

    # A scale in the name of an angle or of the time
    SCALE_APPLIED = "The values of {name:quoted} were multiplied by {factor:g}, as its name says.", "{option}"
    SCALE_IS_RESOLUTION = "The number in {name:quoted} was taken for how finely it is given, and not for a scale."
    SCALE_UNKNOWN = (
        "{name:quoted} may name a scale, but not clearly, so none was applied. "
        "To apply one, write it in the header as in deg*16 or s*100. Or state the unit.",
        "{option}",
    )

    # The file's other columns
    CHECKS_AGREE = "The {checks:and the} agree with this reading."
    CHECK_HAS_OTHER_AXES = "The {check} agree with the rotation only with other axes or signs."
    CHECKS_DECIDED = "The {checks:and the} fit only this reading: {differences:commas}."
    CHECKS_DISAGREE = _DISAGREE
    CHECKS_FIT_ANOTHER = f"{_DISAGREE} They fit another: {{other}}.", "{changes:flags}"

    # Rows
    SCALED = "The quaternion is not of length 1, and was scaled to it, at {rows}."
    NO_WHOLE_SAMPLE = "Passed over {rows}, where there is no whole sample.", "", Topic.ROWS
    MISSING = "Skipped {rows}: a value is missing, or is not a number.", "", Topic.ROWS
    MISSHAPEN = "Skipped {rows}: it has too many or too few values.", "", Topic.ROWS
    SUMMARY_ROW = "Skipped {rows}: it sums up the others, and is no sample.", "", Topic.ROWS
    REPEATED_HEADER = "The header comes again at {rows}. What follows was read as more of one motion.", "", Topic.ROWS
    TOO_LARGE = "Skipped {rows}: a value is too large.", "", Topic.ROWS
    ZERO_QUATERNION = "Skipped {rows}: the quaternion is zero.", "", Topic.ROWS
    ZERO_AXIS = "Skipped {rows}: the axis is zero.", "", Topic.ROWS
    NO_ROTATION_MATRIX = "Skipped {rows}: the matrix is a mirror, or not a rotation.", "", Topic.ROWS
    SAMPLES_NOT_PARTED = (
        "Nothing parts the samples and the last is not whole, so each was taken to begin as the file does."
    )

    # Time
    NO_TIME = "There is no time column, so the row number is used.", "--time", Topic.ROWS
    ONLY_A_COUNTER = "The first column only counts the rows, so it was not taken for a time.", "--time-unit", Topic.ROWS
    UNREADABLE_TIMES = (
        "The times are not numbers, dates or clock times, so row numbers stand in for them.",
        "",
        Topic.ROWS,
    )
    TIME_STANDS = "The times never change, so row numbers stand in for them.", "", Topic.ROWS
    TIME_FALLS = "Time runs backwards at {rows}. The rows keep their order, and are plotted by number.", "", Topic.ROWS
    TIME_FROM_RATE = "The times come from the stated rate, {rate:g} Hz.", "", Topic.ROWS
    REPEATED_TIME = "A time is repeated at {rows}.", "", Topic.ROWS
    REPEATED_TIMES = "A time is repeated at {rows}, and {more:,} more.", "", Topic.ROWS
    GAP = "There is 1 gap in time, of {longest:.6g} s, at {rows}.", "", Topic.ROWS
    GAPS = "There are {count:,} gaps in time. The longest is {longest:.6g} s, at {rows}.", "", Topic.ROWS
    ZERO_TIME = "The time is zero at {rows}. It was taken from the neighbours.", "", Topic.ROWS
    TIME_UNIT_BY_VALUES = "The times were taken for {unit}, from their values.", "--time-unit", Topic.ROWS
    TIME_UNIT_UNKNOWN = (
        "The times have no unit. They were taken for {unit}, which makes it last {seconds:span}, but may be {other}.",
        "--time-unit",
    )
    TICK_UNKNOWN = (
        "{name:quoted} counts ticks, and nothing says how long one is. They were taken for {unit}, "
        "which makes it last {seconds:span}.",
        "--time-unit",
    )
    CLOCK_PARTS_UNKNOWN = (
        "Times such as {example:quoted} were taken for minutes and seconds, but may be hours and minutes.",
        "--time-unit s, or --time-unit min",
    )
    RIVAL_TIME = "{taken:quoted} was taken for the time, but {other:quoted} runs at another pace.", "--time"
    DATE_ORDER_UNKNOWN = (
        "Dates such as {example:quoted} can have the {taken} or the {other} first. The {taken} was taken to be first, "
        "which makes the recording shorter. Dates that begin with the whole year would settle it."
    )

    # Particular formats
    AEM_POSE = f"{_AEM_POSE}."
    AEM_POSE_INVERTED = f"{_AEM_POSE}, which is the inverse of what the file lists."
    BAG_LACKS_TYPES = "The bag does not hold the definitions of {types:listed}, so those messages cannot be read."
    BVH_JOINTS_LEFT_OUT = "Only joints with three rotation channels can be read. The others are {names:listed}."
    BVH_SHORT_FRAME = "Skipped {rows}: it is not {width} numbers."
    BVH_LONG_FRAME = "Skipped {rows}: it has surplus values, more than the {width} channels."
    BVH_SURPLUS = "Frames have {usual} values for {width} channels. The surplus at the end was ignored, at {rows}."
    BVH_FRAME_COUNT = "It declares {declared:.0f} frames, and holds {held}."
    BVH_NO_FRAME_TIME = "It has no usable Frame Time, so the frame number is used."
    COLMAP_INVERTED = "COLMAP stores world to camera. Each pose was inverted, to camera to world.", "--invert"
    COLMAP_BROKEN_POSE = "Skipped {rows}: it is not a whole pose."
    GLTF_KEYFRAMES = "The samples are the node's keyframes, each relative to its parent."
    IN_ORDER_OF_NAMES = "The {things} are in the order of their names."
    ULOG_DAMAGED = "The log is damaged in places, and what could not be read was passed over."

    # Turns that the user asked for
    TURN = "{words}"  # Pastes are turned too, and so the words are the ones that they have.
    ZEROED = "Every pose was then turned about the body's axes, so that sample {sample:,} is the identity."
    NO_SKELETON = "The skeleton is not drawn, since these are no longer its poses."
