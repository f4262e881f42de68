import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import nearest_euler
from gimbalviz.model.course.practice import practice
from gimbalviz.model.readouts.notation import short_angles
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.model.scene.display import Display
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.rotations.convention import preset_conventions
from gimbalviz.stage.compose import compose
from gimbalviz.stage.theme import LIGHT
from tests.oracle import assert_close, matrix_of


@pytest.mark.parametrize("seed", range(8))
def test_every_exercise_is_open_at_first_and_its_worked_solution_is_right(seed):
    steps = practice(seed).steps
    for index in range(36):
        step = steps[index]
        if step.task:
            assert (step.task.met_by(step.scene), step.task.met_by(step.task.show_me.film(1.0)[0])) == (False, True)
        elif not step.prediction.choices:
            angles = Rotation.from_matrix(matrix_of("ZYX", step.scene.angles)).as_euler("ZYX", degrees=True)
            slot = next(n for n, name in enumerate(("yaw", "pitch", "roll")) if name in step.prediction.text)
            assert step.prediction.is_right(angles[slot])
        else:
            (right,) = [choice.text for choice in step.prediction.choices if choice.right]
            nearest = nearest_euler(matrix_of("ZYX", step.scene.angles), "ZYX", step.scene.reference, degrees=True)
            assert right == (short_angles(nearest) if index % 6 == 3 else " ".join(step.scene.convention.axes))


def test_a_seed_gives_the_same_exercises_everywhere_and_another_seed_others():
    texts = [[practice(seed).steps[index].text for index in range(12)] for seed in (7, 8, 7)]
    assert texts[0] == texts[2] != texts[1]


@pytest.mark.parametrize("convention", preset_conventions(), ids=str)
def test_a_smooth_quaternion_is_the_same_rotation_and_needs_two_turns_to_come_back(convention):
    once, twice, start = (
        Readings(Scene(convention, (25 + turns, 40, 70), display=Display(smooth=True))) for turns in (360, 720, 0)
    )
    assert_close(Rotation.from_quat(start.shown_quaternion, scalar_first=True).as_matrix(), start.matrix)
    assert_close([-once.shown_quaternion, twice.shown_quaternion], [start.shown_quaternion] * 2)


def test_the_two_mirrors_are_half_the_angle_apart_and_make_the_pose():
    picture = compose(Scene(angles=(25, -40, 70), overlays=frozenset({Overlay.MIRRORS})), LIGHT, 800, 600)
    one, other = (picture.part(f"mirror {n}").turn[:, 2] for n in (1, 2))
    pose = matrix_of("ZYX", (25, -40, 70))
    assert_close([one @ other, *np.cross(one, other)], Rotation.from_matrix(pose).as_quat(scalar_first=True))
    assert_close(picture.part("then in mirror 2:\nthe pose").turn / 0.55, pose)
