"""How well each extraction method rebuilds the matrix as lock nears."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis import sampling
from gimbalviz.analysis.extraction import METHODS, extracted
from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.rotations.arrays import Array, Triple, triple
from gimbalviz.rotations.chain import MIDDLE, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose

TRIALS = 200
_PER_DECADE = 4


class Case(NamedTuple):
    """Typed angles in degrees. The error, and some of the returned angles, are NaN where the method failed."""

    method: str
    distance: float
    true: Triple
    returned: Triple
    error: float


@dataclass(frozen=True, eq=False)
class Sweep:
    convention: Convention
    distances: Array  # in radians
    true: Array  # (distance, trial, 3)
    returned: dict[str, Array]
    errors: dict[str, Array]  # (distance, trial): the worst entry of |matrix - rebuilt matrix|

    def worst(self, method: str) -> Array:
        """At each distance, among the trials that gave numbers; NaN if none did."""
        worst: Array = np.fmax.reduce(self.errors[method], axis=1)
        return worst

    def failures(self, method: str) -> Array:
        """At each distance, the share of trials that gave NaN."""
        share: Array = np.isnan(self.errors[method]).mean(axis=1)
        return share

    def case(self, method: str, place: int, failed: bool = False) -> Case:
        errors = self.errors[method][place]
        trial = np.argmax(errors if failed else np.nan_to_num(errors, nan=-1))  # argmax stops at the first NaN
        angles = triple(self.true[place, trial]), triple(self.returned[method][place, trial])
        return Case(method, float(self.distances[place]), *angles, float(errors[trial]))


def sweep(convention: Convention, dtype: str, noise: float, seed: int, progress: Progress = unwatched) -> Sweep:
    """Every matrix carries the rounding of two products in `dtype`, and then `noise` in each entry."""
    chain, rng, decades = chain_of(convention), np.random.default_rng(seed), 9 if dtype == "float32" else 17
    distances = np.logspace(-decades, -0.5, round((decades - 0.5) * _PER_DECADE) + 1)
    count = len(distances) * TRIALS
    rings, side = rng.uniform(-np.pi, np.pi, (count, 3)), rng.choice([-1, 1], count)
    rings[:, MIDDLE] = side * (np.pi / 2 - distances.repeat(TRIALS)) + chain.repeated * np.pi / 2
    detour = sampling.anywhere(rng, count).astype(dtype)
    poses = compose(chain.typed_angles(rings), chain, degrees=False).astype(dtype) @ detour @ detour.swapaxes(1, 2)
    poses += (noise * rng.normal(size=poses.shape)).astype(dtype)
    reference = rings + np.radians(2) * rng.normal(size=rings.shape)  # as the frame before would be
    returned, errors = {}, {}
    for done, method in enumerate(METHODS):
        progress(done / len(METHODS))
        angles = chain.typed_angles(extracted(method, poses, chain, reference).astype(float))
        errors[method] = np.abs(compose(angles, chain, degrees=False) - poses).max(axis=(1, 2)).reshape(-1, TRIALS)
        returned[method] = np.degrees(angles).reshape(-1, TRIALS, 3)
    return Sweep(convention, distances, np.degrees(chain.typed_angles(rings)).reshape(-1, TRIALS, 3), returned, errors)
