"""The Nearest page: its answer, its race and its map."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QLineF

from gimbalviz.model.animation import race
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.limits import NO_LIMITS, winners
from gimbalviz.stage.compose import compose
from gimbalviz.stage.theme import LIGHT
from tests.oracle import assert_close, matrix_of


def set_up(user, reference, pose):
    user.open_page("nearest", "choice")
    for n, angle in enumerate(reference, 1):
        user.type(f"Reference angle {n}", str(angle))
    user.set_angles(*pose)


@pytest.mark.parametrize("presenting", [False, True])
def test_the_answer_keeps_its_whole_turns_and_the_reference_can_be_dragged(user, presenting):
    if presenting:
        user.window.appearance.toggle_presenting()
        user.resize(1280, 720)
    set_up(user, (358, 89, 0), (2, 91, 3))
    assert user.reads("The answer") == "362°, 91°, 3°"
    assert user.stage.picture().banner.text == "Take 362°, 91°, 3°"
    slider = user.find("Reference slider 2")
    user.drag(slider, [(slider.x_of(89), 10), (slider.x_of(-40), 10)])
    assert_close(user.scene.reference, (358, -40, 0), 2)
    assert user.scene.angles == (2, 91, 3)


def test_both_gimbals_leave_the_reference_at_one_speed_and_the_nearer_arrives_first(user):
    set_up(user, (160, 20, 160), (-150, 20, -150))
    before = user.scene
    user.click("Play")
    poses = []
    for fraction in np.linspace(0, 0.99, 60):
        scene, illustration = user.context.player.film(fraction)
        picture = compose(scene, LIGHT, 700, 600, illustration)
        poses.append([picture.part(name).turn for name in ("object", "other object")])
    assert_close(poses[0], [matrix_of("ZYX", (160, 20, 160))] * 2)
    arrived = np.abs(np.array(poses) - matrix_of("ZYX", (-150, 20, -150))).max(axis=(2, 3)) < 1e-9
    assert arrived[-1].all()
    # Solution 1's longest turn is 50 degrees and solution 2's is 140.
    first, second = arrived.argmax(axis=0) - np.flatnonzero(np.abs(np.diff(poses, axis=0)).max(axis=(1, 2, 3)))[0]
    assert first / second == pytest.approx(50 / 140, abs=0.04)
    user.finish()
    assert user.scene == before


@pytest.mark.parametrize(
    ("reference", "said"),
    [
        ((10, 80, 0), "Solution 1 travels least, and arrives first."),
        ((-130, 80, -170), "Solution 2 travels least, and arrives first."),
        ((90, 90, 90), "Both travel equally far."),
        ((100, -55, 100), "Solution 2 travels least, but 1 arrives first."),
    ],
)
def test_it_is_said_where_least_travel_and_first_differ(reference, said):
    assert race.outcome(readings(Scene(angles=(0, 88, 0), reference=reference, reference_mode="pinned"))) == said


@pytest.mark.parametrize("limits", [NO_LIMITS, ((-100, 100), None, (-170, 400)), (None, (-90, 90), (0, 5))])
def test_the_maps_shades_are_the_choices_that_are_made(limits):
    rng = np.random.default_rng(5)
    for angles in rng.uniform(-180, 180, (8, 3)).tolist():
        scene, (firsts, lasts) = Scene(angles=tuple(angles), limits=limits), rng.uniform(-400, 400, (2, 6))
        grid = winners(readings(scene).solved, scene.chain, (0, 70, 0), limits, firsts, lasts)
        for row, column in np.ndindex(grid.shape):
            now = readings(replace(scene, reference=(firsts[column], 70, lasts[row])))
            assert grid[row, column] == (now.solution_index(now.nearest) if now.nearest else -1)


@pytest.mark.parametrize("pose", [(30, 20, 10), (30, 90, 0), (180, 90, 180), (0, -90, 0)])
def test_the_maps_markers_never_pile_up(user, pose):
    set_up(user, pose, pose)
    centres = [centre for _, centre in user.find("Map of angle space").markers().values()]
    assert min(QLineF(*pair).length() for pair in combinations(centres, 2)) >= 1.3 * user.context.look.type_size


@pytest.mark.parametrize("name", ["solution 1", "solution 2"])
def test_dragging_a_solution_moves_the_pose_and_not_the_reference(user, name):
    set_up(user, (358, 89, 0), (40, 20, 50))
    chart = user.find("Map of angle space")
    start = chart.markers()[name][1]
    user.drag(chart, [start.toTuple(), (start + chart.place(30, 20) - chart.place(0, 0)).toTuple()])
    assert_close(user.scene.angles, (70, 20, 70), 2.5)
    assert user.scene.reference == (358, 89, 0)
    user.press("Ctrl+Z")
    assert user.scene.angles == (40, 20, 50)


def test_a_long_answer_is_shown_whole(user):
    set_up(user, (358, -89, -700), (25.7, -134.9, 148.8))
    answer = user.find("The answer")
    assert answer.as_drawn()[0] == answer.accessibleDescription() == "385.7°, −134.9°, −571.2°"
