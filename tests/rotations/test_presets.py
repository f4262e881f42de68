import json
from pathlib import Path

import numpy as np
import pytest

import gimbalviz as gv
from gimbalviz.model.scene.scene import opening_scene
from gimbalviz.rotations.convention import preset_conventions
from gimbalviz.stage.compose import compose
from gimbalviz.stage.theme import LIGHT
from tests.oracle import assert_close

CASES = json.loads((Path(__file__).parents[1] / "cases/presets.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=[case["convention"] for case in CASES])
def test_each_preset_gives_its_tools_matrix_and_reads_it_back(case):
    assert_close(gv.euler_to_matrix(case["degrees"], case["convention"], degrees=True), case["matrix"], 1e-7)
    assert_close(gv.euler_solutions(case["matrix"], case["convention"], degrees=True)[0], case["degrees"], 1e-4)


@pytest.mark.parametrize("convention", preset_conventions(), ids=str)
def test_every_preset_keeps_the_pose_in_and_out_of_lock(convention):
    assert gv.Convention.parse(str(convention)) == convention
    rng = np.random.default_rng(11)
    angles = rng.choice([-90, 0, 90, 180, 33, -121], (400, 3))
    matrices = gv.euler_to_matrix(angles, convention, degrees=True)
    assert (gv.lock_distance(matrices, convention) == 0).any()
    found = [*gv.euler_solutions(matrices, convention, degrees=True).swapaxes(0, 1)]
    for policy in ("nearest", "hold", "zero"):
        found.append(
            gv.nearest_euler(matrices, convention, rng.uniform(-500, 500, (400, 3)), degrees=True, at_lock=policy)
        )
    assert_close(gv.euler_to_matrix(found, convention, degrees=True), [matrices] * 5)
    assert_close(gv.nearest_euler(matrices, convention, angles, degrees=True), angles, 1e-10)


@pytest.mark.parametrize("text", ["ros:ZYX", "blender:ZXZ", "blender:Q", "nosuchtool"])
def test_orders_that_a_tool_lacks_are_refused(text):
    with pytest.raises(ValueError, match="unknown convention"):
        gv.Convention.parse(text)


def seen(convention, angles, point):
    """Where a point of the aeroplane (forward, left, up) is: to the viewer's right, up, and towards the viewer."""
    picture = compose(opening_scene(angles, convention, degrees=True), LIGHT, 500, 500)
    return picture.projection.view @ picture.part("object").turn @ point


@pytest.mark.parametrize(
    ("convention", "angles", "lifts"),
    [
        ("aerospace", (0, 30, 0), True),
        ("unreal", (30, 0, 0), True),
        ("ros", (0, 30, 0), False),
        ("unity", (30, 0, 0), False),
    ],
)
def test_which_way_positive_pitch_moves_the_nose(convention, angles, lifts):
    assert (seen(convention, angles, (1, 0, 0))[1] > seen(convention, (0, 0, 0), (1, 0, 0))[1]) == lifts


def test_unity_has_y_up_and_mirrored_axes_but_an_unmirrored_aeroplane():
    projection = compose(opening_scene(None, "unity", degrees=True), LIGHT, 500, 500).projection
    assert projection.above[1] > 0.9
    assert_close(np.linalg.det(projection.view), -1)
    assert_close(seen("unity", (0, 0, 0), np.eye(3)), seen("ZYX", (0, 0, 0), np.eye(3)))
