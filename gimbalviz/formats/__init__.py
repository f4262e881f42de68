"""Internal: text and files, in and out. No Qt."""

# The ways to write a rotation as numbers.
KINDS = ("euler", "matrix", "wxyz", "xyzw", "rotvec", "axis-angle")
