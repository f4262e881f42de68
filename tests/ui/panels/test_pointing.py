"""Numbers point at things, and the readouts agree with themselves."""

import numpy as np
import pytest
from PIL import Image, ImageSequence
from PySide6.QtWidgets import QApplication, QCheckBox

from gimbalviz.cli.main import main
from gimbalviz.model.scene.scene import Camera, Overlay, Scene
from gimbalviz.stage.theme import LIGHT
from tests.oracle import assert_close, matrix_of
from tests.scene_files import save_scene
from tests.ui.panels.test_hands_on import grip_on, over_the_top
from tests.ui.shell.test_files_and_pictures import sized
from tests.user import looks_like, pixels


def parts_of(user):
    return [part.name for part in user.stage.picture().parts]


@pytest.fixture
def posed(user):
    user.set_angles(30, 20, 10)
    user.context.staging.clear_motion_marks()
    return user


def test_an_angle_shows_while_its_ring_moves_or_is_pointed_at_and_always_on_request(posed, qtbot):
    def sectors():
        return [name.split()[0] for name in parts_of(posed) if name.endswith("sector")]

    posed.click("Factors")
    assert sectors() == []
    posed.slider(1).setFocus()
    posed.press("Right")
    assert sectors() == ["middle"]
    qtbot.waitUntil(lambda: sectors() == [])
    posed.point_at(posed.slider(2), 30, 10)
    assert sectors() == ["inner"]
    posed.point_at(posed.stage, *posed.stage.picture().projection.on_screen(grip_on(posed, 0)))
    assert sectors() == ["outer"]
    assert posed.find("Factor of the outer ring").cells[0][0].backing
    posed.point_at(posed.stage, 5, 5)
    posed.menu("Angles on the rings")
    assert sectors() == ["outer", "middle", "inner"]


@pytest.mark.parametrize("transposed", [False, True])
def test_a_matrix_column_and_its_body_axis_light_each_other(posed, transposed):
    if transposed:
        posed.open_page("conventions", "display")
        posed.click("Matrix: transposed")
        posed.click("Numbers tab")
    grid, pose = posed.find("Rotation matrix"), matrix_of("ZYX", (30, 20, 10))

    def lit_numbers():
        return [float(cell.text.replace("−", "-")) for line in grid.cells for cell in line if cell.backing]

    posed.point_at(grid, grid.width() * 0.9, grid.height() * 0.5)
    axis = pose[:, 1 if transposed else 2]
    assert_close(posed.stage.picture().part("lit axis").turn[:, 0], axis)
    assert_close(lit_numbers(), axis, 1e-3)
    posed.menu("Body axes")
    posed.point_at(posed.stage, *posed.stage.picture().projection.on_screen(1.25 * pose[:, 1]))
    assert_close(lit_numbers(), pose[:, 1], 1e-3)


def test_a_factor_a_solution_and_the_quaternion_each_show_their_thing(posed, qtbot):
    posed.click("Factors")
    posed.point_at(posed.find("Factor of the middle ring"), 20, 20)
    assert_close(posed.stage.picture().part("highlight").turn, posed.stage.picture().part("middle ring").turn)
    rows = posed.find("Euler solutions")
    posed.point_at(rows, 50, rows.height() - 5)
    qtbot.waitUntil(lambda: "other outer ring" in parts_of(posed))
    for name in ("Quaternion", "Axis and angle"):
        posed.point_at(posed.find(name), 50, 25)
        assert {"turn arc", "ghost start"} <= set(parts_of(posed))
    posed.point_at(posed.find("Go to lock"), 5, 5)
    assert not {"turn arc", "other outer ring", "highlight"} & set(parts_of(posed))


def test_the_single_turn_plays_and_leaves_the_scene(posed, qtbot):
    before = posed.scene
    posed.click("Play the single turn")
    qtbot.waitUntil(lambda: 0 < posed.context.staging.illustration.single_turn < 1)
    posed.finish()
    assert (posed.scene, posed.context.staging.illustration.single_turn) == (before, 1)


@pytest.mark.parametrize(("rule", "marks"), [("principal", "flip"), ("nearest", "")])
def test_a_drag_over_the_top_is_marked_as_a_flip_only_when_it_is_one(user, rule, marks):
    user.menu("Strip chart by the sliders")
    user.store.change(drag_rule=rule, camera=Camera(60, 35))
    over_the_top(user)
    assert user.reads("Strip chart").replace("wrap", "").strip(", ") == marks
    assert ("outer flip arc" in parts_of(user)) == bool(marks)
    chart = pixels(user.find("Strip chart").grab().toImage())
    assert (looks_like(chart, LIGHT.lock).sum() > 100) == bool(marks)


def test_the_symbols_fade_toward_lock_and_collapse_at_it(posed):
    posed.click("Symbols")
    symbols = posed.find("Matrix in symbols")
    assert posed.reads("Matrix in symbols").startswith("c₁c₂, c₁s₂s₃ - s₁c₃, ")
    far = symbols.cells
    posed.type("pitch value", "85")
    faded = [(m, n) for m in range(3) for n in range(3) if symbols.cells[m][n] != far[m][n]]
    assert faded == [(0, 0), (1, 0), (2, 1), (2, 2)]
    posed.type("pitch value", "90")
    assert posed.reads("Matrix in symbols").startswith("0, -sin(yaw - roll), cos(yaw - roll); ")


@pytest.mark.parametrize(("reference", "yaw"), [(358, 365), (-700, -715)])
def test_the_starred_solution_goes_to_the_nearest_angles_and_shows_them(user, reference, yaw):
    user.set_angles(5, 20, 0)
    user.click("Reference…")
    user.type("Reference angle 1", str(reference))
    user.click("Solution 1")
    assert_close(user.scene.angles, (yaw, 20, 0))
    assert user.reads("Euler solutions").startswith(f"{yaw}.0°, 20.0°")


@pytest.mark.parametrize("pitch", ["89.99", "89.9999", "89.99999999"])
def test_near_lock_no_two_candidates_print_alike_and_nothing_says_zero(user, pitch):
    user.set_angles(30, pitch, 10)
    assert ": 0.0°" not in user.reads("Lock meter")
    assert user.find("pitch value").text() != "90°"
    user.open_page("solutions", "candidates")
    rows = user.rows("Eight candidates")
    assert (len({tuple(line[:3]) for line in rows}), sum("✓" in line[3] for line in rows)) == (8, 2)
    assert not any(" 0° off" in line[3] for line in rows)


@pytest.mark.parametrize("words", ["30 89.99999 10", "--convention zxz 5 1e-9 7"])
def test_convert_never_says_zero_from_lock_unless_it_is_locked(capsys, words):
    assert main(["convert", *words.split()]) == 0
    printed = capsys.readouterr().out
    distance = next(line for line in printed.splitlines() if line.startswith("Lock")).split()[1]
    assert float(distance.rstrip("°")) > 0
    assert "=90°" not in printed


def test_the_factors_numbers_never_touch(user):
    user.set_angles(150, -150, 150)
    user.click("Factors")
    for ring in ("outer", "middle", "inner"):
        grid = user.find(f"Factor of the {ring} ring")
        inked = (pixels(grid.grab().toImage())[4:-4, 7:-7].min(axis=-1) < 200).any(axis=0)
        gaps = np.diff(np.flatnonzero(inked))
        assert (gaps >= 7).sum() >= 2, ring


def test_a_paste_is_reported_in_any_tab_and_a_doubt_brings_the_box(user):
    user.click("Lock tab")
    user.slider(0).setFocus()
    QApplication.clipboard().setText("yaw=30 pitch=20 roll=10")
    user.press("Ctrl+V")
    assert (user.sees("Read as"), user.scene.tab) == (True, "lock")
    QApplication.clipboard().setText("0.038135 0.189308 0.239298 0.951549")
    user.press("Ctrl+V")
    assert user.find("Reading 2")


def test_the_best_view_button_turns_a_ring_that_is_edge_on(user):
    user.click("Front")
    user.click("Best view")
    assert min(abs(user.stage.picture().projection.towards)) > 0.2


def test_a_picture_can_carry_the_angles_the_convention_and_the_chart(posed, tmp_path):
    def with_everything(dialog):
        for box in dialog.findChildren(QCheckBox):
            box.click()
        sized(900, 600)(dialog)

    with posed.answering(with_everything, tmp_path / "slide", lambda progress: None):
        posed.menu("Save picture…")
    with Image.open(tmp_path / "slide.png") as image:
        foot = np.array(image.convert("RGB"))[410:]
    assert (image.size, (foot == 255).all(axis=-1).mean() > 0.3) == ((900, 600), True)
    assert all(looks_like(foot[:40], colour).sum() > 150 for colour in LIGHT.ring_text)
    assert all(looks_like(foot[80:], colour).sum() > 20 for colour in LIGHT.rings)


def test_a_gif_has_the_trail(qapp, tmp_path):
    def ink_at_the_end(*overlays):
        keys = Scene(angles=(0, -20, 0), overlays=frozenset(overlays), camera=Camera(40, 20))
        save_scene(keys, tmp_path / "a.toml")
        assert main(["render", str(tmp_path / "a.toml"), "--size", "200x200", "-o", str(tmp_path / "a.gif")]) == 0
        with Image.open(tmp_path / "a.gif") as image:
            return [(np.array(each.convert("RGB")).max(axis=-1) < 70).sum() for each in ImageSequence.Iterator(image)]

    plain, trailed = ink_at_the_end(), ink_at_the_end(Overlay.TRAIL)
    assert trailed[-1] - plain[-1] > trailed[0] - plain[0] + 15
