"""SciPy's view of things, and the strategies that the property tests share."""

import numpy as np
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

INTRINSIC = [a + b + c for a in "XYZ" for b in "XYZ" for c in "XYZ" if a != b != c]
CONVENTIONS = INTRINSIC + [name.lower() for name in INTRINSIC]

conventions = st.sampled_from(CONVENTIONS)
degrees = st.one_of(st.floats(-180, 180), st.sampled_from([-180.0, -90.0, 0.0, 90.0, 180.0]))
angle_triples = st.tuples(degrees, degrees, degrees)


def matrix_of(convention, angles, degrees=True):
    return Rotation.from_euler(convention, angles, degrees=degrees).as_matrix()


def lock_angles(convention):
    return (0.0, 180.0) if convention[0] == convention[2] else (90.0, -90.0)


def degrees_apart(one, other):
    return np.degrees((Rotation.from_matrix(one).inv() * Rotation.from_matrix(other)).magnitude())


def assert_close(found, expected, atol=1e-12):
    np.testing.assert_allclose(found, expected, rtol=0, atol=atol)
