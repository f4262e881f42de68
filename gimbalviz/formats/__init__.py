"""Internal: text and files, in and out. No Qt."""

# The ways to write a rotation as numbers.
KIND_TITLES = {
    "euler": "Euler angles",
    "matrix": "matrix",
    "wxyz": "w x y z",
    "xyzw": "x y z w",
    "rotvec": "rotation vector",
    "axis-angle": "axis and angle",
}
KINDS = tuple(KIND_TITLES)
FORMS = ("euler", "wxyz", "xyzw", "matrix", "rotvec")  # in which a recording is written
UNITS = ("degrees", "radians")
SECONDS_IN = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60.0, "h": 3600.0, "days": 86_400.0}
TIME_UNIT_TITLES = {
    "ns": "nanoseconds",
    "us": "microseconds",
    "ms": "milliseconds",
    "s": "seconds",
    "min": "minutes",
    "h": "hours",
    "days": "days",
}

# Pixels on a side.
SMALLEST_PICTURE, LARGEST_GIF, LARGEST_PNG = 16, 2048, 16384
