from itertools import combinations

import numpy as np
import pytest

from gimbalviz.model.scene.scene import VIEWS, Scene, opening_scene
from gimbalviz.stage.compose import compose
from gimbalviz.stage.geometry.hardware import RING_RADII
from gimbalviz.stage.gl.label_layout import arranged
from gimbalviz.stage.theme import DARK, LIGHT
from tests.user import looks_like, pixels


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_each_ring_is_drawn_in_its_colour_where_it_should_be(offscreen, theme):
    for view, ring, direction in (("Front", 0, (0, 1, -2)), ("Top", 1, (-1, 2, 0)), ("Side", 2, (-2, 0, 1))):
        picture = compose(Scene(camera=VIEWS[view]), theme, 600, 600)
        picture.labels = []
        x, y = picture.projection.on_screen(RING_RADII[ring] * np.array(direction) / np.sqrt(5)).astype(int)
        patch = pixels(offscreen.image_of(picture))[y - 2 : y + 3, x - 2 : x + 3]
        assert looks_like(patch, theme.rings[ring]).mean() > 0.5, view


@pytest.mark.parametrize(("convention", "middle"), [("ZYX", 90), ("ZXZ", 0), ("xzy", -90)])
def test_lock_colour_is_on_the_gimbal_only_at_lock(offscreen, convention, middle):
    def lock_pixels(away):
        scene = opening_scene((30, middle + away, 10), convention, degrees=True)
        return looks_like(pixels(offscreen.image_of(compose(scene, LIGHT, 600, 600)))[80:], LIGHT.lock).sum()

    assert lock_pixels(0) > 1000
    assert lock_pixels(30) < 200


def test_tiles_join_without_a_seam(offscreen, monkeypatch):
    picture = compose(Scene(angles=(30, 90, 10)), LIGHT, 500, 420)
    whole = pixels(offscreen.image_of(picture))
    monkeypatch.setattr("gimbalviz.stage.gl.offscreen._TILE", 200)
    assert (np.abs(pixels(offscreen.image_of(picture)) - whole).max(axis=-1) > 8).mean() < 1e-3


def test_labels_never_cover_each_other(qapp):
    for angles in np.random.default_rng(8).choice([0, 30, 90, -130, 180], (60, 3)):
        placed = arranged(compose(opening_scene(angles, "ZXZ", degrees=True), LIGHT, 630, 640), 1.0)
        assert not any(one.box.intersects(other.box) for one, other in combinations(placed, 2))
