"""A sensor's pass near lock. No hand steers exactly through it, and a near miss swings the rings under any rule."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import INNER, OUTER, Chain

LED_WITHIN, _LEFT_ALONE_FROM = 8.0, 25.0  # degrees from lock


@dataclass(frozen=True, eq=False)
class Pass:
    """It lasts while the inner axis is near the outer one."""

    chain: Chain
    came_from: Array  # a unit vector across the outer axis
    closest: float  # degrees
    outer_angle: float  # when it began


def pass_at(before: Pass | None, pose: Array, chain: Chain, outer_angle: float) -> Pass | None:
    """The pass that a pose belongs to, or None away from lock."""
    across = _across(pose, chain)
    if (distance := _distance(across)) >= _LEFT_ALONE_FROM:
        return None
    if before and before.chain == chain:
        return replace(before, closest=min(before.closest, distance))
    return Pass(chain, across / np.linalg.norm(across), distance, outer_angle) if distance > 1e-6 else None


def led_over(pose: Array, current: Pass) -> Array:
    """The pose, leant sideways onto the straight way from where the pass began through lock."""
    chain = current.chain
    inner, side = pose[:, chain.axes[INNER]], np.cross(np.eye(3)[chain.axes[OUTER]], current.came_from)
    freedom = (_distance(_across(pose, chain)) - LED_WITHIN) / (_LEFT_ALONE_FROM - LED_WITHIN)
    axis = np.cross(inner, led := inner - (1 - max(freedom, 0)) * (inner @ side) * side)
    if not axis.any():
        return pose
    leant: Array = axis_angle_to_matrix(axis, math.atan2(np.linalg.norm(axis), inner @ led)) @ pose
    return leant


def _across(pose: Array, chain: Chain) -> Array:
    """The part of the inner axis that is not along the outer one."""
    across: Array = pose[:, chain.axes[INNER]].copy()
    across[chain.axes[OUTER]] = 0
    return across


def _distance(across: Array) -> float:
    return math.degrees(math.asin(min(float(np.linalg.norm(across)), 1.0)))
