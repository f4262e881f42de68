"""The drawn meshes themselves are measured, not the numbers that placed them."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import cKDTree

from gimbalviz.model.scene.scene import Overlay, opening_scene
from gimbalviz.stage.compose import compose
from gimbalviz.stage.geometry.objects import aeroplane
from gimbalviz.stage.theme import LIGHT
from tests.oracle import CONVENTIONS, assert_close, lock_angles, matrix_of

RINGS = ("outer", "middle", "inner")


def picture_of(convention, angles):
    scene = replace(opening_scene(angles, convention, degrees=True), overlays=frozenset({Overlay.BODY_AXES}))
    return compose(scene, LIGHT, 800, 700)


def pin_ends(picture, ring):
    """The unit axis of a ring's pins, and how near to and far from the centre they reach."""
    names = [part.name for part in picture.parts]
    if f"{ring} pins" not in names:  # At lock one axle takes their place.
        assert abs(picture.part("shared axle").turn[:, 0] @ picture.part(f"{ring} ring").turn[:, 0]) > 1 - 1e-12
        return picture.part(f"{ring} ring").turn[:, 0], 0, 0
    points = picture.part(f"{ring} pins").points()
    axis = np.linalg.svd(points, full_matrices=False)[2][0]
    return axis, np.abs(points @ axis).min(), np.abs(points @ axis).max()


def normal_of(picture, ring):
    return np.linalg.svd(picture.part(f"{ring} ring").points(), full_matrices=False)[2][2]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_pins_stay_joined_and_the_object_has_the_pose(convention):
    for angles in np.random.default_rng(7).uniform(-400, 400, (6, 3)):
        picture = picture_of(convention, angles)
        for ring, carrier in zip(RINGS, ("stand", "outer ring", "middle ring"), strict=True):
            axis, near, far = pin_ends(picture, ring)
            for name, reach in ((f"{ring} ring", near + 0.05), (carrier, far + 0.05)):
                gaps, _ = cKDTree(picture.part(name).points()).query([axis * reach, -axis * reach])
                # An upright ring stands on one bearing.
                assert (gaps.min() if name == "stand" else gaps.max()) < 0.125, f"the {ring} pins miss the {name}"
        assert_close(picture.part("object").points(), aeroplane().points @ matrix_of(convention, angles).T)
        assert_close(picture.part("body axes").turn, matrix_of(convention, angles))


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_outer_and_inner_axes_coincide_at_lock_and_only_there(convention):
    for middle in lock_angles(convention):
        for away in (0, 10):
            picture = picture_of(convention, (37, middle + away, -112))
            outer, inner = pin_ends(picture, "outer")[0], pin_ends(picture, "inner")[0]
            assert_close(np.linalg.norm(np.cross(outer, inner)), np.sin(np.radians(away)), 1e-14)
            planes = np.cross(normal_of(picture, "outer"), normal_of(picture, "middle"))
            assert_close(np.linalg.norm(planes), np.sin(np.radians(away)), 1e-12)


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_the_outer_ring_turns_about_the_worlds_axis_by_the_right_angle(convention):
    outer = 0 if convention.isupper() else 2
    angles = np.zeros(3)
    rest = picture_of(convention, angles).part("outer ring").points()
    angles[outer] = 40
    assert_close(picture_of(convention, angles).part("outer ring").points(), rest @ matrix_of(convention, angles).T)
