import shutil
from pathlib import Path

import av
import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtWidgets import QApplication, QComboBox, QLabel, QSpinBox, QWidget

import gimbalviz
from gimbalviz.cli.main import main
from gimbalviz.stage.theme import DARK, LIGHT
from tests.formats.test_saved_files import SAVED, SCENE, VERSION_1
from tests.recordings import QUATERNIONS
from tests.scene_files import gimbal_in
from tests.user import looks_like, pixels


def sized(width, height):
    def answer(dialog):
        for box, value in zip(dialog.findChildren(QSpinBox)[:2], (width, height), strict=True):
            box.setValue(value)
        dialog.accept()

    return answer


def lock_pixels(image):
    return looks_like(np.array(image.convert("RGB")), LIGHT.lock).sum()


def test_a_scene_is_saved_opened_and_kept_among_the_recent(user, tmp_path):
    with user.answering(VERSION_1 / "scene.toml"):
        user.press("Ctrl+O")
    assert user.scene == SAVED
    with user.answering(tmp_path / "mine"):
        user.press("Ctrl+Shift+S")
    user.type("x value", "1")
    user.press("Ctrl+S")
    assert gimbal_in(tmp_path / "mine.toml") == user.scene
    assert user.window.settings.recent == [tmp_path / "mine.toml", VERSION_1 / "scene.toml"]


def test_a_damaged_file_changes_nothing(user, tmp_path):
    (tmp_path / "new.toml").write_text(SCENE.replace("version = 1", "version = 9"))
    before = user.scene
    with user.answering(tmp_path / "new.toml", "Ok") as said:
        user.press("Ctrl+O")
    assert ("version 9" in said[1], user.scene) == (True, before)


def test_unsaved_keys_are_asked_about_even_from_within_a_lesson(user, tmp_path):
    user.click("Motion tab")
    user.click("Edit your own keys")
    user.click("Add key")
    keys = user.scene.keys
    user.window.lessons.start("lock")
    with user.answering("Cancel"):
        assert not user.window.close()
    with user.answering("Save", tmp_path / "keys"):
        assert user.window.close()
    assert gimbal_in(tmp_path / "keys.toml").keys == keys


def test_version_1_settings_are_read_whole(qapp, tmp_path):
    (tmp_path / "settings/gimbalviz").mkdir(parents=True)
    shutil.copy(VERSION_1 / "settings.ini", tmp_path / "settings/gimbalviz/gimbalviz.ini")
    window = gimbalviz.show(block=False)
    found = window.context.look.theme, window.size().toTuple(), window.settings.presented, window.settings.recent
    window.close()
    assert found == (DARK, (1100, 700), {"matrix", "axis"}, [Path("/lectures/a, ü.csv"), Path("/lectures/b.toml")])


def test_the_stage_is_copied_and_saved_at_any_size_with_its_labels(user, tmp_path):
    user.set_angles(30, 90, 10)
    user.menu("Copy picture")
    copied = QApplication.clipboard().image()
    assert user.stage.width() < copied.width() < 2 * user.stage.width()
    with user.answering(sized(2500, 900), tmp_path / "slide", lambda progress: None):
        user.menu("Save picture…")
    with Image.open(tmp_path / "slide.png") as image:
        assert (700 < image.width < 900, 850 < image.height <= 900) == (True, True)
        assert lock_pixels(image.crop((0, 0, image.width, 80))) > 20000  # the banner
    assert looks_like(user.stage_pixels(), LIGHT.lock).sum() > 8000


def test_an_animation_is_saved_or_cancelled_without_a_trace(user, tmp_path):
    folder, before = tmp_path / "out", user.scene
    folder.mkdir()
    with user.answering(sized(160, 120), folder / "a", lambda progress: progress.cancel()):
        user.menu("Save animation…")
    assert list(folder.iterdir()) == []
    with user.answering(sized(160, 120), folder / "a", lambda progress: None):
        user.menu("Save animation…")
    with Image.open(folder / "a.gif") as image:
        counts = [lock_pixels(frame) for frame in ImageSequence.Iterator(image)]
    assert (len(counts) > 50, counts[0] < 20, counts[-1] > 200, user.scene) == (True, True, True, before)


def test_render_takes_scenes_lessons_and_recordings(qapp, tmp_path):
    (tmp_path / "motion.csv").write_text(QUATERNIONS)
    for source in ([VERSION_1 / "scene.toml"], [tmp_path / "motion.csv"]):
        assert main(["render", *map(str, source), "--size", "120x90", "-o", str(tmp_path / "a.gif")]) == 0
        with Image.open(tmp_path / "a.gif") as image:
            assert (image.size, image.n_frames > 8) == ((120, 90), True)
    for source in (["--lesson", "lock"], [tmp_path / "motion.csv"], ["--tab", "precision"]):
        assert main(["render", "--window", *map(str, source), "-o", str(tmp_path / "a.png")]) == 0


@pytest.mark.parametrize("held", ["Camera", "Top"])
def test_the_other_objects_are_drawn_and_show_their_spin(user, held):
    aeroplane = user.stage_pixels()
    user.menu(held)
    assert (np.abs(user.stage_pixels() - aeroplane).max(axis=-1) > 60).sum() > 3000
    mesh = user.stage.picture().part("object").mesh
    front, back = (mesh.paints[mesh.points[:, 0] * side > 0.25].mean(axis=0) for side in (1, -1))
    assert np.abs(front - back).max() > 0.05


def test_help_lists_the_shortcuts_and_the_window_has_an_icon(user):
    texts = []
    with user.answering(lambda page: (texts.extend(each.text() for each in page.findChildren(QLabel)), page.accept())):
        user.press("F1")
    assert {"Ctrl+L", "Go to lock", "Ctrl+P, F5, F11"} <= set(texts)
    assert looks_like(pixels(user.window.windowIcon().pixmap(64).toImage()), DARK.rings[1]).sum() > 100


def test_the_lessons_command_lists_names_first(capsys):
    assert main(["lessons"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()][:2] == ["rings", "lock"]
    assert main(["--lesson", "nosuch"]) == 2


@pytest.mark.parametrize(
    ("place", "play"), [(("nearest", "choice"), "Play"), (("machines", "apollo"), "Show a way round")]
)
def test_what_a_page_has_played_is_saved_as_an_mp4(user, tmp_path, place, play):
    def small_mp4(dialog):
        chooser, kind = dialog.findChildren(QComboBox)
        assert chooser.currentText() == "What was last played"
        kind.setCurrentIndex(1)
        next(each for each in dialog.findChildren(QSpinBox) if each.accessibleName() == "Frames a second").setValue(4)
        sized(320, 240)(dialog)

    user.open_page(*place)
    user.click(play)
    seconds = user.context.player.last_played.seconds
    with user.answering(small_mp4, tmp_path / "film", lambda progress: None):
        user.menu("Save animation…")
    with av.open(tmp_path / "film.mp4") as film:
        frames = [each.to_ndarray(format="rgb24").astype(int) for each in film.decode(video=0)]
    assert (len(frames), frames[0].shape) == (round(4 * seconds), (240, 320, 3))
    assert np.abs(frames[0] - frames[-1]).mean() > 2


def test_a_size_that_an_mp4_cannot_have_is_refused_with_the_dialog_still_open(user):
    still_open = []

    def odd_mp4(dialog):
        dialog.findChildren(QComboBox)[1].setCurrentIndex(1)
        named = {each.accessibleName(): each for each in dialog.findChildren(QWidget)}
        named["Width"].setValue(321)
        named["Save…"].click()
        still_open.append(dialog.isVisible())
        dialog.reject()

    with user.answering(odd_mp4, "Ok") as said:
        user.menu("Save animation…")
    assert (still_open, "322x600" in said[1]) == ([True], True)
