"""A camera on three motors, which tracks a target that flies over it."""

from __future__ import annotations

from gimbalviz.model.machines.motor_driven import MotorDriven
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import OUTER, Chain


class CameraMount(MotorDriven):
    name, title, drawing = "camera-mount", "Camera mount", "camera_mount"
    takes_any_convention = False
    joints = "pan", "tilt", "roll"
    solution_titles = "this mount", "the other solution"
    miss, speed, sweep = 8.0, 40.0, (-15.0, -165.0)

    def suits(self, chain: Chain) -> bool:
        """It pans about the vertical."""
        return not chain.repeated and bool(chain.world.upright[2, chain.axes[OUTER]])

    def joint_names(self, chain: Chain) -> tuple[str, ...]:
        """Each is named for its axis, whatever the order."""
        axes = [chain.axes[chain.ring_of(slot)] for slot in range(3)]
        return tuple(self.joints[int(abs(chain.world.upright[::-1, axis]).argmax())] for axis in axes)

    def pass_by_lock(self, chain: Chain, miss: float, turns: Array) -> Array:
        """The target flies the same way whatever the order."""
        tilt, upright = axis_angle_to_matrix((1, 0, 0), miss, degrees=True), chain.world.upright
        poses: Array = upright.T @ tilt @ axis_angle_to_matrix((0, 1, 0), turns, degrees=True) @ upright
        return poses


CAMERA_MOUNT = CameraMount()
