import shutil
from pathlib import Path

import numpy as np
from PIL import Image

from gimbalviz.stage.geometry.objects import aeroplane
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.commands import gimbalviz
from tests.models import model_file
from tests.oracle import assert_close


def opens(user, path):
    user.window.files.open(path)
    wait_for_work(user.context)


def nose(user):
    part = user.stage.picture().part("object")
    reds = part.points()[part.mesh.paints[:, 0] > 0.9]
    tip = reds[np.linalg.norm(reds, axis=1).argmax()]
    return np.sign(tip) * (np.abs(tip) > 0.8)


def test_a_model_sits_in_the_gimbal_and_its_axes_can_be_changed_and_undone(user, tmp_path):
    opens(user, model_file(tmp_path, "glb"))
    assert_close(nose(user), (1, 0, 0))
    red, green, blue = user.stage_pixels().reshape(-1, 3).T
    assert np.count_nonzero((red > 120) & (green < 40) & (blue < 40)) > 300
    user.click("Change…")
    user.click("Forward: +Y")  # That was up, which takes its place.
    assert_close(nose(user), (0, 0, 1))
    user.click("Close")
    user.activate()
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert user.stage.picture().part("object").mesh is aeroplane()


def test_a_scene_remembers_it_and_says_when_it_has_gone(user, tmp_path):
    (tmp_path / "old").mkdir()
    opens(user, model_file(tmp_path / "old", "obj"))
    with user.answering(tmp_path / "old/scene.toml"):
        user.menu("Save scene")
    shutil.move(tmp_path / "old", tmp_path / "new")
    opens(user, tmp_path / "new/scene.toml")
    assert (user.scene.held.path, nose(user).tolist()) == (tmp_path / "new/dart.obj", [1, 0, 0])
    (tmp_path / "new/dart.obj").unlink()
    opens(user, tmp_path / "new/scene.toml")
    assert (user.stage.picture().part("object").mesh is aeroplane(), user.sees("no such file")) == (True, True)


def test_a_scene_must_ask_for_a_model_outside_its_folder(user, tmp_path):
    model_file(tmp_path, "stl")
    (tmp_path / "in").mkdir()
    text = 'format = "gimbalviz scene"\nversion = 3\nconvention = "ZYX"\nangles = [0, 0, 0]\n'
    (tmp_path / "in/scene.toml").write_text(text + 'object = { path = "../dart.stl" }')
    with user.answering("No"):
        opens(user, tmp_path / "in/scene.toml")
    assert (user.stage.picture().part("object").mesh is aeroplane(), user.sees("chose not to read")) == (True, True)


def test_a_damaged_model_changes_nothing_and_an_animated_gltf_is_a_recording(user, tmp_path):
    (tmp_path / "a.stl").write_text("solid")
    opens(user, tmp_path / "a.stl")
    assert (user.scene.held, user.sees("Cannot open a.stl")) == ("aeroplane", True)
    opens(user, Path(__file__).parents[1] / "cases/more_recordings/skeleton.gltf")
    assert user.scene.tab == "recording"


def test_a_film_shows_it(tmp_path):
    words = "--object", model_file(tmp_path, "ply"), "--size", "240x240", "--fps", "1", "-o", tmp_path / "a.gif"
    assert gimbalviz("render", *words).returncode == 0
    with Image.open(tmp_path / "a.gif") as film:
        film.seek(film.n_frames - 1)
        red, green, blue = np.array(film.convert("RGB")).reshape(-1, 3).T
    assert np.count_nonzero((red > 120) & (green < 40) & (blue < 40)) > 20
