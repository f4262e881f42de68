from dataclasses import replace
from math import prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gimbalviz import euler_to_matrix
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.readouts.solution_rows import angle_texts, solution_rows
from gimbalviz.model.readouts.strip_chart import SPAN, Strip
from gimbalviz.model.readouts.symbols import pose_at_lock, pose_in_symbols, vanishing
from gimbalviz.model.scene.scene import opening_scene
from tests.oracle import CONVENTIONS, angle_triples, assert_close, conventions, lock_angles, matrix_of


def scene_of(convention, angles):
    return opening_scene(angles, convention, degrees=True)


def evaluated(chain, angles):
    def value(term):
        return term.sign * prod(getattr(np, each.function)(np.radians(angles[each.slot])) for each in term.factors)

    return [[sum(map(value, entry)) for entry in line] for line in pose_in_symbols(chain)]


@given(conventions, angle_triples)
def test_the_symbols_give_the_matrix(convention, angles):
    assert_close(evaluated(scene_of(convention, angles).chain, angles), matrix_of(convention, angles))


@pytest.mark.parametrize("convention", [*CONVENTIONS, "unreal", "unity", "bunge"])
def test_at_lock_four_entries_vanish_and_the_rest_are_of_one_angle(convention):
    chain = scene_of(convention, (0, 0, 0)).chain
    assert (
        sum(all(vanishing(chain) in term.factors for term in each) for line in pose_in_symbols(chain) for each in line)
        == 4
    )
    for middle in (0, 180) if chain.repeated else (90, -90):
        angles = edits.replaced((37, 51, -112), chain.middle, middle + 360)
        now, pose = readings(scene_of(convention, angles)), chain.own(euler_to_matrix(angles, convention, degrees=True))
        assert_close(evaluated(chain, angles), pose)
        left = np.radians(angles[chain.first] + (1 if "+" in now.lock_sum else -1) * angles[chain.last])
        values = {"0": 0, "1": 1, "sin": np.sin(left), "cos": np.cos(left)}
        values |= {f"−{name}": -value for name, value in values.items()}
        assert_close([[values[entry] for entry in line] for line in pose_at_lock(now)], pose)


def test_the_sum_at_lock_is_wrapped_and_says_so():
    assert readings(scene_of("ZXZ", (330, 0, 330))).lock_equation == "precession + spin = −60° (mod 360°)"
    assert readings(scene_of("ZYX", (30, 90, 10))).lock_equation == "yaw − roll = 20°"


@given(conventions, st.integers(1, 11), st.booleans())
def test_however_near_lock_the_two_middle_angles_print_apart_and_not_as_lock(convention, power, radians):
    lock = lock_angles(convention)[0]
    now = readings(replace(scene_of(convention, (30, lock + 10.0**-power, 10)), radians=radians))
    middles = [angle_texts(now, row.shown, 3)[1] for row in solution_rows(now)]
    at_lock = angle_texts(readings(replace(now.scene, angles=(30, lock, 10))), (30, lock, 10), 3)[1]
    assert len({*middles, at_lock}) == 3


def charted(convention, *angles, seconds=0.05):
    strip = Strip.starting_at(scene_of(convention, angles[0]))
    for each in angles[1:]:
        strip = strip.extended(scene_of(convention, each), seconds)
    return strip


@pytest.mark.parametrize(
    ("convention", "before", "after", "jump"),
    [
        ("ZYX", (0, -89, 0), (180, -89, 180), "flip"),
        ("ZXZ", (10, 2, 20), (-170, 1, -160), "flip"),
        ("ZYX", (30, 20, 10), (-150, 160, -170), "flip"),
        ("ZYX", (179, 20, 10), (-179, 20, 10), "wrap"),
        ("ZYX", (0, -89, 0), (0, -91, 0), None),
        ("ZYX", (0, 20, 0), (180, 20, 180), None),  # The object jumps too.
        ("ZYX", (0, 90, 0), (170, 90, 170), None),  # along the line of solutions
    ],
)
def test_only_a_jump_that_the_object_does_not_make_is_marked(convention, before, after, jump):
    assert charted(convention, before, after).samples[-1].jump == jump


def test_the_strip_keeps_its_last_seconds_thinly_and_never_thins_a_flip_away():
    climb = [(0, -n / 20, 0) for n in range(1780)]
    strip = charted("ZYX", *climb, *((180, -89 + n / 20, 180) for n in range(100)), seconds=0.005)
    assert len(strip.samples) < 200
    assert SPAN <= strip.samples[-1].time - strip.samples[0].time < SPAN + 0.1
    assert strip.latest_flip(1.0) == ((0, -88.95, 0), (180, -89, 180))
    assert strip.latest_flip(0.2) is None
