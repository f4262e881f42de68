import numpy as np
import pytest

from gimbalviz.analysis.textbook import eight_candidates, formulas
from gimbalviz.rotations.chain import chain_of
from tests.oracle import CONVENTIONS, degrees_apart, matrix_of


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_exactly_two_of_the_eight_rebuild_the_matrix(convention):
    for angles in [*np.random.default_rng(10).uniform(-180, 180, (20, 3)), (90, 30, -90)]:
        pose = matrix_of(convention, angles)
        found = eight_candidates(pose, chain_of(convention))
        assert len(np.unique(found.round(6), axis=0)) == 8
        assert (degrees_apart(matrix_of(convention, found), pose) < 1e-6).sum() == 2


def test_the_familiar_formulas():
    assert [line.split(",")[0] for line in formulas(chain_of("ZYX"))] == [
        "yaw = atan(r₂₁ / r₁₁)",
        "pitch = asin(−r₃₁)",
        "roll = atan(r₃₂ / r₃₃)",
    ]
