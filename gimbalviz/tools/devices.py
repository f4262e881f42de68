"""Boards, phones and trackers that send their attitude as it changes. They are known by their lines."""

from gimbalviz.tools.record import Z_DOWN, Z_UP, DeviceLine, Tool

_ANGLES, _QUATERNION = "yaw,pitch,roll", "qw,qx,qy,qz"
_SPACED, _WITH_COMMAS = "Orientation: {} {} {}", "Orientation: {}, {}, {}"
_ADAFRUIT_QUATERNION = "Quaternion: {}, {}, {}, {}"
_BNO055 = r"BNO055|Orientation Sensor Test|Calibration: \d,? \d,? \d,? \d"
_BACKWARDS = "Its three angles count the other way round, so their signs were changed."
_HALF_A_TURN = "The sketch adds 180° to the yaw, which was taken off."
_DMP = r"\bDMP\b|MPU6050 connection"
_NEVER = "(?!)"

TOOLS = (
    Tool(
        "bno055",
        "BNO055",
        "source: Adafruit's sketches and their viewer",
        unit="degrees",
        quaternion="wxyz",
        world=Z_UP,
        lines=(
            DeviceLine("Quaternion", _ADAFRUIT_QUATERNION, _QUATERNION, _BNO055),
            DeviceLine("Orientation", _SPACED, _ANGLES, _BNO055, "yaw pitch roll", remark=_BACKWARDS),
            DeviceLine(
                "Orientation", _WITH_COMMAS, _ANGLES, _BNO055, "pitch roll", remark="Pitch and roll changed sign."
            ),
            DeviceLine("", r"X: {}\tY: {}\tZ: {}(?:\t.*)?", _ANGLES, _BNO055, "yaw pitch roll", remark=_BACKWARDS),
        ),
        caution="Its sketches print the heading as X, and clockwise.",
    ),
    Tool(
        "adafruit-ahrs",
        "Adafruit AHRS",
        "source: the calibrated_orientation sketch",
        unit="degrees",
        quaternion="wxyz",
        world=Z_UP,
        lines=(
            DeviceLine("Quaternion", _ADAFRUIT_QUATERNION, _QUATERNION, r"Orientation: \S+, "),
            DeviceLine("Orientation", _WITH_COMMAS, _ANGLES, r"Quaternion: \S+, ", yaw_offset=180, remark=_HALF_A_TURN),
        ),
    ),
    Tool(
        "madgwick",
        "MadgwickAHRS",
        "source: the Visualize101 sketch",
        unit="degrees",
        world=Z_UP,
        lines=(DeviceLine("Orientation", _SPACED, _ANGLES, _NEVER, yaw_offset=180, remark=_HALF_A_TURN),),
        caution="It adds 180° to the yaw.",
    ),
    Tool(
        "mpu6050",
        "MPU6050 DMP",
        "source: i2cdevlib's MPU6050_DMP6 sketch",
        unit="degrees",
        quaternion="wxyz",
        world=Z_UP,
        lines=(
            DeviceLine("quat", r"quat\t{}\t{}\t{}\t{}", _QUATERNION),
            DeviceLine(
                "euler",
                r"euler\t{}\t{}\t{}",
                _ANGLES,
                _DMP,
                inverse=True,
                remark="These are the angles of the inverse rotation, so each pose was inverted.",
            ),
            DeviceLine(
                "ypr",
                r"ypr\t{}\t{}\t{}",
                _ANGLES,
                _DMP,
                tilts=True,
                remark="Its ypr are not Euler angles, and the pose was worked back from them. "
                "That loses the heading while the board is on its edge: have the sketch print quat.",
            ),
        ),
        prompt="Send any character to begin",
        caution="Its ypr are not Euler angles, and its euler are the inverse's.",
    ),
    Tool(
        "razor",
        "Razor AHRS",
        "source: its firmware",
        unit="degrees",
        world=Z_DOWN,
        lines=(DeviceLine("", "#YPR={},{},{}", _ANGLES),),
    ),
    Tool(
        "pyteapot",
        "PyTeapot",
        "source: its README",
        unit="degrees",
        quaternion="wxyz",
        lines=(
            DeviceLine("quaternion", r"w{}wa{}ab{}bc{}c.*", _QUATERNION),
            DeviceLine("angles", r"(?:w.*c)?y{}yp{}pr{}r.*", _ANGLES),
        ),
    ),
    # These two send no text, and their links write these lines for them.
    Tool(
        "opentrack",
        "opentrack",
        "source: its UDP output",
        unit="degrees",
        world=Z_DOWN,
        lines=(
            DeviceLine(
                "",
                "opentrack: yaw {} pitch {} roll {}",
                _ANGLES,
                remark="Its own Invert switches can reverse any of the three.",
            ),
        ),
    ),
    Tool(
        "phyphox",
        "phyphox",
        "source: its Android app",
        quaternion="wxyz",
        world=("+Z", "+Y", False),
        lines=(
            DeviceLine(
                "",
                "phyphox: t {} w {} x {} y {} z {}",
                f"time (s),{_QUATERNION}",
                remark="The phone's top is the nose.",
            ),
        ),
    ),
)
