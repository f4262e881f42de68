"""The rates of the three angles as sums of terms in the angular velocity, for any convention."""

from __future__ import annotations

from typing import NamedTuple

from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, Chain


class RateTerm(NamedTuple):
    """sign × function of the near angle × a part of ω. The function is sin, cos, or nothing."""

    sign: int
    function: str
    axis: int


class Line(NamedTuple):
    """rate = plain terms + (scaled terms) × a function of the middle angle, which is the one that blows up."""

    slot: int
    plain: tuple[RateTerm, ...]
    scaled: tuple[RateTerm, ...] = ()
    blow_up: str = ""  # "/ cos", "/ sin", "· tan" or "/ tan"


def rate_equation(chain: Chain, frame: str) -> tuple[int, list[Line]]:
    """The near angle's slot, and the lines in typed order. The near ring is the one on that frame's side."""
    # Seen from the body the chain runs backwards, with its angles negated.
    near, far, way = (OUTER, INNER, 1) if frame == "world" else (INNER, OUTER, -1)
    i, j = chain.axes[near], chain.axes[MIDDLE]
    k, s = 3 - i - j, 1 if (j - i) % 3 == 1 else -1
    near_sign, middle_sign = way * chain.signs[near], way * chain.signs[MIDDLE]

    def along_lost(factor: int) -> tuple[RateTerm, ...]:
        return RateTerm(factor * s, "cos", k), RateTerm(-factor * near_sign, "sin", j)

    if chain.repeated:
        far_terms, far_blow_up, near_terms, near_blow_up = -middle_sign, "/ sin", middle_sign, "/ tan"
    else:
        far_terms, far_blow_up, near_terms, near_blow_up = s, "/ cos", -middle_sign, "· tan"
    own = chain.signs
    lines = [
        Line(chain.slots[near], (RateTerm(own[near], "", i),), along_lost(near_terms * own[near]), near_blow_up),
        Line(chain.slots[MIDDLE], (RateTerm(own[MIDDLE], "cos", j), RateTerm(own[MIDDLE] * s * near_sign, "sin", k))),
        Line(chain.slots[far], (), along_lost(far_terms * own[far]), far_blow_up),
    ]
    return chain.slots[near], sorted(lines)
