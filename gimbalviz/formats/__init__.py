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
UNITS = ("degrees", "radians")

# Pixels on a side.
SMALLEST_PICTURE, LARGEST_GIF, LARGEST_PNG = 16, 2048, 16384
