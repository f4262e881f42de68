"""Motion capture, inertial sensors and trackers. They are known by their files."""

from gimbalviz.tools.record import ANY_START, Z_DOWN, DeviceLine, FileColumns, Tool

_APPLE = "user acceleration|rotation rate|gravity [xyz]"  # Other makers also write attitude.roll.
_PHONE = "These are an iPhone's names: pitch is about X, and roll about Y."

TOOLS = (
    Tool(
        "qualisys",
        "Qualisys",
        "source: the QTM manual",
        unit="degrees",
        flat="columns",
        columns=(FileColumns("0 1 2 3 4 5 6 7 8", "columns", "(?:.* )?rot", r"\bresidual\b"),),
    ),
    Tool(
        "vicon",
        "Vicon",
        "third party: Tracker's usual export",
        angles="rotvec",
        quaternion="xyzw",
        above_rate=("Objects", "Segments", "Joints", "Model Outputs", "Trajectories", "Devices"),
        caution="Its RX, RY, RZ are a rotation vector, unless Euler angles were chosen for the export.",
    ),
    Tool(
        "opensim",
        "OpenSim",
        "third party: its gait models",
        quaternion="wxyz",
        world=("+Y", "+X", False),
        columns=(FileColumns("tilt list rotation", "ZXY", "(?:jointset .* )?pelvis(?: value)?"),),
    ),
    Tool(
        "coremotion",
        "Core Motion",
        "source: CMAttitude",
        flight="ZXY",
        unit="radians",
        quaternion="xyzw",
        columns=(
            FileColumns("yaw pitch roll", "flight w3c", r".*\bmotion\b.*", _APPLE, "radians", remark=_PHONE),
            FileColumns("yaw pitch roll", "flight w3c", r".*\battitude\b.*", _APPLE, remark=_PHONE),
        ),
    ),
    Tool(
        "openface",
        "OpenFace",
        "source: its output format",
        angles="XYZ",
        unit="radians",
        columns=(FileColumns("x y z", "axes XYZ", "pose r", r"\bpose tx\b", "radians"),),
    ),
    Tool(
        "xsens",
        "Xsens",
        "third party: MT Manager's and DOT's exports",
        quaternion="wxyz",
        clocks=(("sample time fine", (1e-4, 1e-6)),),
    ),
    Tool(
        "seapath",
        "Seapath",
        "third party: ships' loggers",
        unit="degrees",
        lines=(DeviceLine("", ANY_START + r"\$PSXN,23,{},{},{}[,*].*", "roll,pitch,heading"),),
        world=Z_DOWN,
    ),
    Tool(
        "x-io",
        "x-IMU, NGIMU",
        "source: the makers' manuals",
        quaternion="wxyz",
        inverse_if=r"^packet number\b.*\belement 1\b|\bngimu\b",
        inverse_because="an x-io sensor, which puts w first and writes the inverse of its own rotation",
    ),
)
