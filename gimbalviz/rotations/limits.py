"""The nearest solution for a gimbal whose rings have end stops. One pose at a time, in degrees."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from gimbalviz.rotations.angles import unwrapped_near
from gimbalviz.rotations.arrays import Array, Indices, Triple, triple
from gimbalviz.rotations.chain import Chain
from gimbalviz.rotations.euler import Solved
from gimbalviz.rotations.nearest import LockPolicy, on_lock_line

Limit: TypeAlias = tuple[float, float]
Limits: TypeAlias = tuple[Limit | None, ...]  # one a ring, outer to inner
NO_LIMITS: Limits = (None, None, None)
_SLACK = 1e-9  # An angle on its stop must not be refused for rounding.


@dataclass(frozen=True)
class Candidate:
    angles: Triple
    differences: Triple
    fits: bool

    @property
    def distance(self) -> float:
        return math.hypot(*self.differences)


def within(angles: Triple, chain: Chain, limits: Limits) -> bool:
    return all(
        low - _SLACK <= at <= high + _SLACK for at, (low, high) in zip(angles, _stops(chain, limits), strict=True)
    )


def candidates(solved: Solved, chain: Chain, reference: Triple, limits: Limits, policy: LockPolicy) -> list[Candidate]:
    """Both solutions, each as near the reference as the stops allow. At lock, the one point that the policy picks."""
    stops, near = _stops(chain, limits), np.array(reference)
    free = [on_lock_line(solved, chain, near, policy)] if solved.locked else unwrapped_near(solved.solutions, near)
    found = []
    for unlimited in free:
        angles = [_turned_into(angle, *stop) for angle, stop in zip(unlimited, stops, strict=True)]
        if solved.locked and not within(triple(unlimited), chain, limits):
            pair = _pair_on_line(solved, chain, reference, stops, policy)
            angles[chain.first], angles[chain.last] = pair or (math.inf, math.inf)
        fits = all(map(math.isfinite, angles))
        chosen = triple(angles if fits else unlimited)
        found.append(Candidate(chosen, triple(chosen - near), fits))
    return found


def winner(found: list[Candidate]) -> Candidate | None:
    return min((each for each in found if each.fits), key=lambda each: each.distance, default=None)


def winners(solved: Solved, chain: Chain, reference: Triple, limits: Limits, firsts: Array, lasts: Array) -> Indices:
    """Which solution wins, 0 or 1, or -1 if neither fits, with the reference moved to each of a grid of places.

    The grid has a row for each last angle and a column for each first one.
    """
    stops = _stops(chain, limits)

    def squares(slot: int, places: Array) -> Array:
        """Each solution's squared move in one angle. The three angles add up independently."""
        near = unwrapped_near(solved.solutions[:, slot, None], places)
        if limits[chain.ring_of(slot)]:
            near = np.array([[_turned_into(angle, *stops[slot]) for angle in each] for each in near.tolist()])
        moves: Array = (near - places) ** 2
        return moves

    middle = squares(chain.middle, np.array([reference[chain.middle]]))
    totals = squares(chain.first, firsts)[:, None, :] + (squares(chain.last, lasts) + middle)[:, :, None]
    return np.where(np.isinf(totals).all(axis=0), -1, totals.argmin(axis=0))


def _stops(chain: Chain, limits: Limits) -> list[Limit]:
    return [limits[chain.ring_of(slot)] or (-math.inf, math.inf) for slot in range(3)]


def _turned_into(angle: float, low: float, high: float) -> float:
    """The angle moved by the fewest whole turns that bring it between the stops; infinity if none do."""
    if angle < low - _SLACK:
        angle += 360 * math.ceil((low - _SLACK - angle) / 360)
    elif angle > high + _SLACK:
        angle -= 360 * math.ceil((angle - high - _SLACK) / 360)
    return angle if low - _SLACK <= angle <= high + _SLACK else math.inf


def _pair_on_line(
    solved: Solved, chain: Chain, reference: Triple, stops: list[Limit], policy: LockPolicy
) -> tuple[float, float] | None:
    # With u the first angle and v the last times the coupling, the solutions are u + v = total + whole turns.
    coupling, total = float(solved.coupling), float(solved.solutions[0, chain.first])
    (u_low, u_high), (v_low, v_high) = stops[chain.first], sorted(coupling * stop for stop in stops[chain.last])
    u_near, v_near = reference[chain.first], 0.0 if policy == "zero" else coupling * reference[chain.last]
    turns = round((min(max(u_near, u_low), u_high) + min(max(v_near, v_low), v_high) - total) / 360)
    ranked = []
    for line in (total + 360 * n for n in (turns - 1, turns, turns + 1)):
        low, high = max(u_low, line - v_high), min(u_high, line - v_low)
        if low <= high + _SLACK:
            ideal = {"nearest": (line + u_near - v_near) / 2, "hold": u_near, "zero": line}[policy]
            u = min(max(ideal, low), high)
            u_move, v_move = abs(u - u_near), abs(line - u - v_near)
            priority = {"nearest": 0.0, "hold": u_move, "zero": v_move}[policy]
            ranked.append((priority, math.hypot(u_move, v_move), u, coupling * (line - u)))
    return min(ranked)[2:] if ranked else None


def forbidden(limit: Limit | None) -> list[Limit]:
    """The stretches of -180 to 180 that no whole number of turns brings within a limit."""
    if limit is None or limit[1] - limit[0] >= 360:
        return []
    start = (limit[1] + 180) % 360 - 180
    end = start + 360 - (limit[1] - limit[0])
    return [(start, end)] if end <= 180 else [(start, 180.0), (-180.0, end - 360)]
