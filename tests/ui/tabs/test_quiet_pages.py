"""Every page keeps its figures large and its labels few."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz.formats.documents.lessons import lesson_named, shipped_paths
from gimbalviz.model.editing import edits
from gimbalviz.model.staging.marks import StageMarks
from gimbalviz.model.tabs import TABS
from gimbalviz.rotations.convention import Convention
from gimbalviz.stage.compose import compose, counted_labels
from gimbalviz.stage.theme import LIGHT
from gimbalviz.ui.widgets.waiting import wait_for_work

PAGES = [(tab, page) for tab in TABS for page in TABS[tab].pages]


def most_labels(picture):
    texts = [
        [each.tag.text for each in counted_labels(picture, place)] for place in range(len(picture.projection.centres))
    ]
    return max(texts, key=len)


@pytest.mark.parametrize(("convention", "lock"), [("ZYX", 90), ("ZXZ", 0)])
def test_no_figure_on_any_page_has_more_than_four_labels(user, convention, lock):
    user.store.edit(edits.with_convention(user.scene, Convention.parse(convention), keep_pose=False))
    crowded = {}
    for tab, page in PAGES:
        user.store.open_page(tab, page)
        wait_for_work(user.context)
        for away in (50, 4, 0):
            user.store.edit(edits.with_angles(user.scene, (30, lock - away, 10)))
            user.context.staging.clear_motion_marks()
            if len(labels := most_labels(user.stage.picture())) > 4:
                crowded[page, away] = labels
    assert crowded == {}


def test_no_figure_in_any_lesson_has_more_than_four_labels():
    crowded = {}
    for lesson in map(lesson_named, shipped_paths()):
        for number, step in enumerate(lesson.steps, 1):
            frames = [(step.opening, step.illustration(step.opening)), step.as_left()]
            for scene, illustration in frames + [clip.film(0.5) for clip in step.clips]:
                picture = compose(scene, LIGHT, 800, 700, illustration, StageMarks(moving=frozenset({1})))
                if len(labels := most_labels(picture)) > 4:
                    crowded[lesson.title, number] = labels
    assert crowded == {}


@pytest.mark.parametrize(
    ("place", "share"), [(None, 0.64), (("solutions", "two-solutions"), 0.44), (("nearest", "choice"), 0.44)]
)
def test_the_outer_ring_fills_the_stage(user, place, share):
    user.resize(1366, 768)
    user.set_angles(30, 20, 10)
    if place:
        user.open_page(*place)
    picture = user.stage.picture()
    for part in (each for each in picture.parts if each.name.endswith("outer ring")):
        points = picture.projection.on_screen(part.points(), part.place)
        assert np.ptp(points[:, 1]) >= share * 768
        assert ((points >= 0) & (points <= user.stage.size().toTuple())).all()


def test_the_first_screen_invites_a_drag_until_there_has_been_one(user):
    assert user.stage.picture().banner.text == "Drag a ring, or the aeroplane"
    middle = user.stage.picture().projection.centres[0]
    user.drag(user.stage, [middle, middle + np.array([15, 0])])
    assert user.stage.picture().banner is None


def test_factors_and_the_references_fields_are_folded_until_wanted(user):
    for link, name in (("Factors", "Factor of the outer ring"), ("Reference…", "Reference angle 1")):
        shown = []
        for _ in range(3):
            shown.append(any(each.accessibleName() == name for each in user.visible()))
            user.click(link)
        assert shown == [False, True, False]


def test_compares_example_opens_with_its_turn_in_plain_view_and_leaves_the_users_camera(user):
    camera = user.scene.camera
    user.open_page("frames", "compare")
    first, second = user.context.staging.illustration.lineup
    axis = Rotation.from_matrix(second.pose @ first.pose.T).as_rotvec()
    assert abs(user.stage.picture().projection.towards @ axis) > 0.4 * np.linalg.norm(axis)
    assert user.own["gimbal"].camera == camera
