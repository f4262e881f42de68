"""What each tool means by its three angles."""

from __future__ import annotations

from dataclasses import dataclass

from gimbalviz.rotations.quaternion import QuaternionOrder
from gimbalviz.rotations.world import World

Z_UP, Z_DOWN, Y_UP = World(), World(up="-Z"), World(up="+Y", forward="+Z")
_Y_UP_FACING_AWAY = World(up="+Y", forward="-Z")


@dataclass(frozen=True)
class Preset:
    """`turns` is in SciPy's spelling. `names` and `signs` are in the order that the tool's user types the angles."""

    title: str
    turns: str
    names: str
    typed: str | None = None  # the axes of the typed angles, where that is not the order of turning
    quaternion: QuaternionOrder | None = None
    world: World = Z_UP
    signs: tuple[int, int, int] = (1, 1, 1)
    passive: bool = False
    any_order: bool = False  # takes the tool's own name for another order, as in blender:ZXY


PRESETS = {
    "aerospace": Preset("Aerospace", "ZYX", "yaw pitch roll", quaternion="wxyz", world=Z_DOWN),
    "px4": Preset("PX4", "xyz", "roll pitch yaw", quaternion="wxyz", world=Z_DOWN),
    "ros": Preset("ROS", "xyz", "roll pitch yaw", quaternion="xyzw"),
    "matlab": Preset("MATLAB", "ZYX", "z y x", quaternion="wxyz"),
    "mujoco": Preset("MuJoCo", "XYZ", "x y z", quaternion="wxyz"),
    "blender": Preset("Blender", "xyz", "x y z", "XYZ", "wxyz", any_order=True),
    "maya": Preset("Maya", "xyz", "x y z", "XYZ", "xyzw", Y_UP, any_order=True),
    "threejs": Preset("three.js", "XYZ", "x y z", "XYZ", "xyzw", Y_UP, any_order=True),
    "godot": Preset("Godot", "YXZ", "x y z", "XYZ", "xyzw", _Y_UP_FACING_AWAY, any_order=True),
    "unity": Preset("Unity", "YXZ", "x y z", "XYZ", "xyzw", World("+Y", "+Z", left_handed=True)),
    "unreal": Preset("Unreal", "ZYX", "pitch yaw roll", "YZX", "xyzw", World(left_handed=True), signs=(-1, 1, -1)),
    "glm": Preset("GLM", "xyz", "x y z", world=_Y_UP_FACING_AWAY),  # built wxyz, stored xyzw
    "kuka": Preset("KUKA", "ZYX", "A B C"),
    "fanuc": Preset("FANUC", "xyz", "W P R"),
    "abb": Preset("ABB", "ZYX", "z y x", quaternion="wxyz"),
    "yaskawa": Preset("Yaskawa", "xyz", "rx ry rz"),
    "staubli": Preset("Stäubli", "XYZ", "rx ry rz"),
    "mecademic": Preset("Mecademic", "XYZ", "alpha beta gamma"),
    "kawasaki": Preset("Kawasaki", "ZYZ", "O A T"),
    "w3c": Preset("W3C device orientation", "ZXY", "alpha beta gamma", world=World(forward="+Y")),
    "bunge": Preset("Bunge (crystals)", "ZXZ", "phi1 Phi phi2", quaternion="wxyz", passive=True),
    "relion": Preset("RELION (cryo-EM)", "ZYZ", "rot tilt psi", passive=True),
}
