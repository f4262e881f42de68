"""Picks the rotation out of well-known texts that hold other numbers too, and spells out named axes."""

from __future__ import annotations

import re

_LIST = r"[^\[\]]{1,200}"
_NUMBER = r"[-+\d.eE]{1,40}"
# Each gives the rotation alone, labelled so that it cannot be misread.
_EXCERPTS = [
    (re.compile(pattern), rewritten)
    for pattern, rewritten in (
        (rf"in Quaternion(?: \(xyzw\))? \[({_LIST})\]", r"xyzw [\1]"),  # ROS tf_echo
        (r"\brpy ?= ?[\"']([^\"']{1,200})[\"']", r"setRPY(\1)"),  # URDF
        (rf"\bp\[(?: ?{_NUMBER} ?,){{3}}({_LIST})\]", r"from_rotvec([\1])"),  # Universal Robots
        (rf"\[ ?\[{_LIST}\] ?, ?\[({_LIST})\] ?, ?\[{_LIST}\] ?, ?\[{_LIST}9E\+?0?9 ?\] ?\]", r"wxyz [\1]"),  # ABB
        (rf"\bTransform3D\(((?: ?{_NUMBER} ?,){{9}})(?: ?{_NUMBER} ?,?){{3}}\)", r"[\1]"),  # Godot's scene files
        (r"\bcols\W{1,4}\d[^\[]{0,40}\bdata\W{1,3}\[([^\]]{1,900})\]", r"[\1]"),  # OpenCV's YAML
        (r"(?s)\A ?>>[^\n]{1,300}\n\s{0,9}\w{1,40} =(.+)", r"\1"),  # MATLAB's answer, below its command
    )
]
_AXES = {
    "1, 0, 0": r"UnitX\(\)|Vector3\.right|Vector3\.RIGHT|Vec3::X\b|x_axis\(\)",
    "0, 1, 0": r"UnitY\(\)|Vector3\.up|Vector3\.UP|Vec3::Y\b|y_axis\(\)",
    "0, 0, 1": r"UnitZ\(\)|Vector3\.forward|Vector3\.BACK|Vec3::Z\b|z_axis\(\)",
}


def excerpted(code: str) -> tuple[str, list[str]]:
    for numbers, names in _AXES.items():
        code = re.sub(names, f"axis({numbers})", code)
    for pattern, rewritten in _EXCERPTS:
        found = {match.expand(rewritten) for match in pattern.finditer(code)}
        if len(found) > 1:
            raise ValueError(f"the text holds {len(found)} different rotations: paste one of them")
        if found:
            return found.pop(), ["Only the rotation was taken from the text."]
    return code, []
