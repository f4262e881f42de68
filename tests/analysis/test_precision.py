import numpy as np
import pytest

from gimbalviz import Convention
from gimbalviz.analysis.extraction import METHODS, SHOEMAKE_THRESHOLD, extracted
from gimbalviz.analysis.precision import sweep
from gimbalviz.rotations.chain import chain_of
from tests.oracle import CONVENTIONS, assert_close, matrix_of


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("dtype", ["float32", "float64"])
def test_away_from_lock_every_method_is_right_and_keeps_to_its_dtype(convention, dtype):
    angles = np.random.default_rng(16).uniform(20, 70, (50, 3)) * (2, 1, -2)
    chain = chain_of(convention)
    rings = np.radians(chain.ring_angles(angles))
    for method in METHODS:
        found = extracted(method, matrix_of(convention, angles).astype(dtype), chain, rings)
        assert found.dtype == dtype
        assert_close(found, rings, 1e-5 if dtype == "float32" else 1e-13)


@pytest.mark.parametrize("convention", [*CONVENTIONS[::3], "unreal", "bunge"])
def test_the_known_results(convention):
    single, double = (sweep(Convention.parse(convention), dtype, 0, 1) for dtype in ("float32", "float64"))
    threshold = single.worst("threshold")
    assert 1 < single.distances[threshold.argmax()] / SHOEMAKE_THRESHOLD * 1.2 < 3
    assert threshold.max() > 1e-2
    assert threshold[single.distances < SHOEMAKE_THRESHOLD / 2].max() < 1e-5
    assert 1e-6 < double.worst("threshold").max() < 1e-5
    for result, rounding in ((single, 1e-6), (double, 4e-15)):
        assert result.errors["compensated"].max() < rounding
        assert result.failures("arccos")[0] > 0.3
        assert result.failures("textbook").any()
        assert np.isnan(result.case("arccos", 0, failed=True).error)


def test_holding_the_reference_loses_the_quadrant_and_bends_the_pose_as_published():
    found = extracted(
        "hold reference", matrix_of("XYZ", [(0, 90, 150), (0, 89.8, 20)]), chain_of("XYZ"), np.zeros((2, 3))
    )
    assert_close(np.degrees(found), [(0, 90, 30), (0, 90, 20)], 1e-9)


def test_noise_sets_the_floor_and_the_seed_the_draw():
    zyx = Convention.parse("ZYX")
    first, again, other = (sweep(zyx, "float64", 1e-8, seed).worst("compensated") for seed in (1, 1, 2))
    assert 1e-8 < first.min() <= first.max() < 2e-7
    assert (first == again).all()
    assert (first != other).all()
