"""What the code round some numbers says about them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from gimbalviz.rotations.convention import ORDERS

_ORDER = r"""(?:['"]|EULER_ORDER_|EulerRot::|\bRot)([XYZ]{3}|[rs]?[xyz]{3}|[XYZ][xyz]{2})\b"""


@dataclass(frozen=True)
class Clues:
    source: str = ""  # who writes it this way
    kind: str | None = None
    convention: str | None = None
    unit: str | None = None
    angle_first: bool = False
    columns_first: bool = False
    inverted: bool = False
    names: tuple[str, ...] = ()  # of three angles that are given by position


_COLUMNS_FIRST = Clues("the code", columns_first=True)

# The first that matches is taken.
_SIGNATURES = [
    (re.compile(pattern), clues)
    for pattern, clues in (
        (
            r"\bQuaternion\.Euler\b|[eE]ulerAngles(?:Hint)?\b(?!\()|\btransform\.Rotate\b",
            Clues("Unity", "euler", "unity", "degrees"),
        ),
        (
            r"\bunreal\.Rotator\b",
            Clues("Unreal's Python", "euler", "unreal", "degrees", names=("roll", "pitch", "yaw")),
        ),
        (r"\brotation_degrees\b", Clues("Godot", "euler", "godot", "degrees")),
        (r"\brotation_euler\b", Clues("Blender", "euler", "blender:{}", "radians")),
        (r"\.rotation\.set\b", Clues("three.js", "euler", "threejs:{}", "radians")),
        (r"\bfrom_euler_angles\b", Clues("nalgebra", "euler", "ros", "radians")),
        (r"\bEulerRot::[XYZ]{3}\b|\bRot[XYZ]{3}\(", Clues("the code", "euler", "intrinsic {}", "radians")),
        (r"\bangle2dcm\b", Clues("MATLAB", "euler", "intrinsic {}", "radians", inverted=True)),
        (r"\b(?:E6POS|POS|FRAME):", Clues("KUKA", "euler", "kuka", "degrees")),
        (
            r"\bFRotator\b|\bRotator\b|\bP=\S{1,30} Y=\S{1,30} R=|\(Pitch=\S{1,30},Yaw=",
            Clues("Unreal", "euler", "unreal", "degrees"),
        ),
        (r"\b(?:Basis|Quaternion)\.from_euler\b", Clues("Godot", "euler", "godot:{}", "radians")),
        (r"\bTHREE\.Euler\b|\bnew Euler\b|\bisEuler\b|\b_order\b", Clues("three.js", "euler", "threejs:{}", "radians")),
        (r"\bEuler ?\(\(|<Euler\b", Clues("Blender", "euler", "blender:{}", "radians")),
        (r"\bfrom_euler\b", Clues("SciPy", "euler", "{}", "radians")),
        (r"\beul2(?:rotm|quat|tform)\b", Clues("MATLAB", "euler", "intrinsic {}", "radians")),
        (
            r"\bsetRPY\b|\bquaternion_from_euler\b(?![^\n]{0,200}['\"])",
            Clues("ROS", "euler", "ros", "radians"),
        ),
        (
            r"\b(?:quaternion_from_euler|euler2mat|euler2quat|euler_matrix)\b",
            Clues("transforms3d", "euler", "{}", "radians"),
        ),
        (r"\bfrom_rotvec\b|\bRodrigues\b|\brvec\b", Clues("a rotation vector", "rotvec", unit="radians")),
        (r"(?i)\brotvec\b|\brotation vector\b", Clues("its label", "rotvec")),
        (r"\bQuaternion\.AngleAxis\b", Clues("Unity", "axis-angle", unit="degrees", angle_first=True)),
        (r"\b[Aa]ngleAxis[df]?\b", Clues("AngleAxis", "axis-angle", unit="radians", angle_first=True)),
        (r"\bsetFromAxisAngle\b|\bfrom_axis_angle\b|\baxang", Clues("the code", "axis-angle", unit="radians")),
        (r"\bscalar_first ?= ?True\b", Clues("SciPy", "wxyz")),
        (r"\bfrom_quat\b|\bas_quat\b", Clues("SciPy", "xyzw")),
        (r"(?i)wxyz\b|\bq?w[, ]+q?x[, ]+q?y[, ]+q?z\b", Clues("its label", "wxyz")),
        (r"(?i)xyzw\b|\bq?x[, ]+q?y[, ]+q?z[, ]+q?w\b", Clues("its label", "xyzw")),
        (r"\bcoeffs\b|\bQuaternion[df]\b[^\n]{0,60}\bVector4", Clues("Eigen's coefficients", "xyzw")),
        (r"\bQuaternion[df]\b|\bEigen::Quaternion\b", Clues("Eigen's constructor", "wxyz")),
        (r"\bglm::d?quat\b|\bQuaternion::new\b|\bQuatRotation\b", Clues("its constructor", "wxyz")),
        (r"\bQuaternion ?\(\(", Clues("Blender", "wxyz")),
        (r"\bquat2(?:rotm|eul)\b|\bquaternion\(", Clues("MATLAB and numpy-quaternion", "wxyz")),
        (r"\b(?:tf2?::|THREE\.|new )Quaternion\b|\bFQuat\b", Clues("its constructor", "xyzw")),
        (
            r"\belements\b|\bglm::d?mat|\bd?mat[34](?:x[34])?\(|\bfrom_col|\bBasis\(|(?i:column.major)",
            _COLUMNS_FIRST,
        ),
        (r"\bfromArray\b|\bmatrix3d\(|\bx_axis:", _COLUMNS_FIRST),
        (r"\bFMatrix\b|\bMMatrix\b|\bXMMATRIX\b|\border=['\"]F['\"]", _COLUMNS_FIRST),
    )
]
_INVERSION = re.compile(
    r"\.(?:T|mT)\b|\b(?:[tT]ransposed?|inv|[iI]nverse|invert(?:ed)?|conj|conjugated?) ?\("
    r"|[\])] ?\^\{?(?:T|top|-1)|\]\.?' ?;? ?$"
    r"|\^\{?(?:T|top|-1)\}? ?$",
    re.MULTILINE,
)
_DEGREES = (
    r"degrees ?= ?True|\(deg(?:rees?)?\)|\[deg\]|\bin degrees\b|\b(?:deg2rad|radians) ?\( ?[\[(]|[\])] ?(?:°|deg\b)"
)
_RADIANS = r"\(rad(?:ians?)?\)|\[rad\]|\bin radians\b|[\])] ?rad\b"
_DEFAULT_ORDERS = {"MATLAB": "ZYX", "transforms3d": "sxyz"}


def clues_in(code: str, comments: str) -> Clues:
    clues = next(
        (clues for text in (code, comments) for pattern, clues in _SIGNATURES if pattern.search(text)), Clues()
    )
    if clues.convention:
        order = match[1] if (match := re.search(_ORDER, code)) else _DEFAULT_ORDERS.get(clues.source, "")
        clues = replace(clues, convention=clues.convention.format(order).rstrip(":") or None)
    if re.search(r"\b(?:from|as)_(?:mrp|davenport)\b", code):
        raise ValueError("Rodrigues parameters and Davenport angles are not read: paste the quaternion or the matrix")
    for unit, pattern in (("radians", _RADIANS), ("degrees", _DEGREES)):
        if re.search(pattern, f"{code} {comments}", re.IGNORECASE):
            clues = replace(clues, unit=unit)
    if re.search(r"(?:#|//|%) ?transposed\b", comments):
        clues = replace(clues, source="its comment", columns_first=True)
    return replace(clues, inverted=(clues.inverted + len(_INVERSION.findall(code))) % 2 == 1)


def without_inversions(code: str) -> str:
    """So that the -1 of an inverse is not taken for a number."""
    return re.sub(r"\^\{?-1\}?(?![\d.])", " ", code)


def named_order(text: str) -> str | None:
    """An axis order that stands as a word. Small letters count only in quotes, as xyz is often just a label."""
    match = re.search(r"\b([XYZ]{3})\b|['\"]([xyz]{3})['\"](?! ?:)", text)
    order = match and (match[1] or match[2])
    if not order or order.upper() not in ORDERS:
        return None
    frame = re.search(r"(?i)\b(?:in|ex)trinsic\b", text)
    return f"{frame[0]} {order}" if frame else order
