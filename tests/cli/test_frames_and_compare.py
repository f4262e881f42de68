import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import reframe
from gimbalviz.cli.main import main
from gimbalviz.tools.table import FRAMES
from tests.oracle import assert_close, degrees_apart, matrix_of

A = Rotation.from_euler("ZYX", (25, -40, 70), degrees=True)


def text_of(rotation, digits=6, sign=1):
    return " ".join(f"{name}={sign * part:.{digits}f}" for name, part in zip("xyzw", rotation.as_quat(), strict=True))


def as_matrix(quaternion):
    return Rotation.from_quat([quaternion[name] for name in "xyzw"]).as_matrix()


@pytest.mark.parametrize(
    ("words", "angles"),
    [
        (("10 20 30", "--convention", "unity", "--to", "unreal", "--remap"), (-10, 20, -30)),
        (("Quaternion.Euler(10, 20, 30)", "--to", "unreal", "--remap"), (-10, 20, -30)),
        (("0 0 30", "--convention", "ros", "--to", "unity", "--remap"), (0, -30, 0)),
        (("30 0 0", "--to", "unity", "--remap", "--frame", "FLU"), (0, -30, 0)),
        (("10 20 30", "--convention", "px4", "--frame", "px4", "--to-frame", "ros-enu"), (10, -20, 60)),
    ],
)
def test_convert_remaps(run, words, angles):
    report = run("convert", *words)
    assert_close(report["solutions"][0], angles)
    assert "not remapped" not in " ".join(report["notes"])


def test_the_order_of_the_work_is_invert_turn_reframe(run):
    turns = "--body-turn", "Rx(90)", "--world-turn", "10 20 30", "--frame", "opencv", "--to-frame", "blender-camera"
    report = run("convert", "25 -40 70", "--invert", *turns, "--vector", "1", "-2", "3")
    expected = reframe(matrix_of("ZYX", (10, 20, 30)) @ A.as_matrix().T @ matrix_of("x", 90), "RDF", "LBU/RUB")
    assert_close(report["matrix"], expected)
    assert_close(report["vector"], expected @ (1, -2, 3))
    assert_close(report["rotvec"], Rotation.from_matrix(expected).as_rotvec(degrees=True))


def test_a_turn_of_a_passive_convention_is_the_bodys(run):
    report = run("convert", "10 20 30", "--convention", "bunge", "--body-turn", "0 0 15")
    assert_close(report["solutions"][0], (10, 20, 45))


def test_to_alone_keeps_the_matrix_and_shows_what_remap_would_give(run):
    report = run("convert", "0 0 30", "--convention", "ros", "--to", "unity")
    assert_close(report["solutions"][0], (0, 0, 30))
    assert "add --remap, which gives x=0°, y=-30°, z=0°" in report["notes"][-1]


def test_one_side_on_the_compass_names_the_alternative(run):
    notes = " ".join(run("convert", "0 0 0", "--frame", "px4", "--to-frame", "ros")["notes"])
    assert ("north, east, down" in notes, "forward, left, up" in notes, "use ros-enu" in notes) == (True,) * 3


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        (("--convention", "kuka", "--to", "ros", "--remap"), "kuka fixes no frame. Give --frame"),
        (("--convention", "ros", "--remap"), "Give --to-frame"),
        (("--frame", "ros"), "--to-frame is missing"),
        (("--frame", "FFU", "--to-frame", "ros"), "two axes on one line"),
        (("--body-turn", "1 0 0 0"), "in the body turn, four bare numbers"),
        (("--vector", "1", "nan", "0"), "--vector"),
        (("--world-turn", "spin(1, 20, 3)", "--strict"), "In the world turn: “spin”"),
    ],
)
def test_refusals_give_the_remedy(run, words, remedy):
    assert remedy in run("convert", "10 20 30", *words)


def test_a_px4_log_is_written_for_ros_with_its_mounting_removed(run, tmp_path):
    poses, mounting = Rotation.random(20, rng=2), Rotation.from_euler("z", 90, degrees=True)
    rows = np.c_[np.arange(20), (poses * mounting).as_quat(scalar_first=True)]
    np.savetxt(tmp_path / "log.csv", rows, delimiter=",", header="time,qw,qx,qy,qz", comments="")
    turns = "--body-turn", "Rz(-90)", "--frame", "px4", "--to-frame", "ros-enu", "--to", "ros"
    assert run("track", tmp_path / "log.csv", *turns, "-o", tmp_path / "out.csv")["guesses"] == []
    written = np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)[:, 1:4]
    roll, pitch, yaw = poses.as_euler("xyz", degrees=True).T
    assert_close(
        Rotation.from_euler("xyz", written, degrees=True).as_matrix(),
        matrix_of("xyz", np.c_[roll, -pitch, 90 - yaw]),
        1e-6,
    )


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        (text_of(A), text_of(A, sign=-1), "q and −q"),
        ("25 -40 70", "-155 -140 -110", "the other solution"),
        ("25 -40 70", "385 -40 70", "whole turns"),
        (text_of(A), text_of(A.inv()), "It is the inverse."),
        (text_of(A), text_of(Rotation.from_quat(np.roll(A.as_quat(), 1))), "order is swapped"),
        (text_of(A), text_of(Rotation.from_quat(np.roll(A.as_quat(), -1))), "order is swapped"),
        ("25 -40 70", text_of(Rotation.from_euler("ZYX", (25, -40, 70))), "the first one's numbers are radians"),
        ("Quaternion.Euler(10, 25, 33)", "FRotator(-10, 25, -33)", "as from unity to unreal"),
        (
            text_of(A),
            text_of(Rotation.from_euler("x", 90, degrees=True) * A * Rotation.from_euler("z", 180, degrees=True)),
            "as from blender-camera to unity",
        ),
    ],
)
def test_compare_gives_the_one_simplest_explanation(run, first, second, said):
    (explanation,) = run("compare", first, second)["explanations"]
    assert said in explanation["description"]


def test_compare_finds_every_change_of_frame_from_three_digits(run):
    rng, several = np.random.default_rng(4), 0
    for rotation in Rotation.random(40, rng=rng):
        (source, target), inverted = rng.choice(list(FRAMES), 2).tolist(), bool(rng.integers(2))
        second = reframe(rotation.inv() if inverted else rotation, source, target)
        report = run("compare", text_of(rotation, 3), text_of(Rotation.from_matrix(second), 3))
        several += len(report["explanations"]) > 1
        assert degrees_apart(as_matrix(report["world_turn"]) @ rotation.as_matrix(), second) < 0.3
        assert degrees_apart(rotation.as_matrix() @ as_matrix(report["body_turn"]), second) < 0.3
        best = report["explanations"][0]
        if not best["swapped"]:
            start = (rotation.inv() if best["inverted"] else rotation).as_matrix()
            assert degrees_apart(best["world_change"] @ start @ np.transpose(best["body_change"]), second) < 0.3
    assert several <= 2


def test_compare_says_when_nothing_fits_and_when_it_cannot_tell(run):
    report = run("compare", "25 -40 70", "27 -40 70", "--within", "1")
    assert (report["explanations"], round(report["angle"], 9), "None of these" in report["notes"][-1]) == ([], 2, True)
    assert "cannot tell" in run("compare", "90 0 0", "0 0 90")["notes"][-1]


def test_compare_explains_measured_poses_with_what_is_left_over(run):
    rng = np.random.default_rng(8)
    for rotation, noise in zip(Rotation.random(20, rng=rng), np.geomspace(0.01, 1.9, 20), strict=True):
        measured = rotation.inv() * Rotation.from_rotvec(Rotation.random(rng=rng).apply([noise, 0, 0]), degrees=True)
        best = run("compare", text_of(rotation), text_of(measured))["explanations"][0]
        assert (best["inverted"], best["description"].startswith("It is the inverse. That leaves")) == (True, True)
        assert_close(best["error"], noise, 1e-3)
    far = text_of(A.inv() * Rotation.from_euler("x", 3, degrees=True))
    assert run("compare", text_of(A), far)["explanations"] == []
    assert run("compare", text_of(A), far, "--within", "4")["explanations"][0]["inverted"]
    assert "from 0 to 30" in run("compare", "1 2 30", "1 2 30", "--within", "-1")


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        ("0 0 0", "0 0 0", "It is the same rotation."),
        ("90 0 0", "90.3 0 0", "It is the same rotation. That leaves 0.3° over."),
        ("10 89.6 40", "75 89.7 105.2", "only because they are within 0.4° of gimbal lock"),
        ("30 90 10", "50 90 30", "only because they are at gimbal lock"),
        ("10 84 40", "50 84 80", "They are close: their angles differ by up to 40° only because"),
        ("25 -40 70", text_of(Rotation.from_euler("ZXZ", (25, -40, 70), degrees=True)), "Z, X, Z about moving axes"),
        (text_of(Rotation.from_euler("YXZ", (-40, 25, 70), degrees=True)), "25 -40 70", "second one's angles are"),
        ("90 0 0", "0 0 90", "Try a more general pose"),
    ],
)
def test_compare_leads_with_one_answer(first, second, said, capsys):
    main(["compare", first, second])
    answer = capsys.readouterr().out.partition("\n\n")[0]
    assert (said in answer, len(answer.splitlines())) == (True, 1), answer


@pytest.mark.parametrize("scalar_first", [True, False])
def test_four_bare_numbers_need_no_option(run, scalar_first):
    one, other = (" ".join(f"{part:.6f}" for part in each.as_quat(scalar_first=scalar_first)) for each in (A, A.inv()))
    same = run("compare", one, "25 -40 70")
    assert (same["angle"] < 1e-3, same["guesses"]) == (True, [])
    inverse = run("compare", one, other)
    assert inverse["verdict"] == "It is the inverse."
    assert ("w, x, y, z" if scalar_first else "x, y, z, w") in inverse["guesses"][0]


def test_compare_gives_the_difference_as_angles_and_takes_a_tool_for_each_side(run):
    turned = A * Rotation.from_euler("xyz", (5, 6, 7), degrees=True)
    assert_close(
        run("compare", text_of(A, 9), text_of(turned, 9), "--convention", "ros")["body_turn_angles"], (5, 6, 7), 1e-5
    )
    report = run("compare", "10 25 33", "-10 25 -33", "--tool", "unity", "--second-tool", "unreal")
    assert "as from unity to unreal" in report["verdict"]


def test_convert_prints_the_rotation_vector_and_angles_from_zero(run, capsys):
    assert_close(run("convert", "-30 -20 -10", "--from-zero")["solutions"], [(330, -20, 350), (150, -160, 170)])
    main(["convert", "0 0 -30"])
    assert "rotvec=(-30°, 0°, 0°)" in capsys.readouterr().out


def test_a_camera_frame_says_what_it_takes_the_world_for(run):
    pose = "Rx(90)"  # In a Z-up world this camera is level.
    notes = " ".join(run("convert", pose, "--frame", "opengl", "--to-frame", "ros")["notes"])
    assert "use opengl-z-up" in notes
    assert_close(run("convert", pose, "--frame", "opengl-z-up", "--to-frame", "ros")["solutions"][0], (90, 0, 0))


def test_identify_and_convert_point_to_compare(run, capsys):
    main(["identify", text_of(A), "--angles", "11", "22", "33"])
    assert "gimbalviz compare" in capsys.readouterr().out
    assert "gimbalviz compare" in run("convert", f"{text_of(A)}\n{text_of(A.inv())}")


def test_compare_loads_no_qt():
    script = "import sys; from gimbalviz.cli.main import main; main(['compare', '1 2 30', '4 5 60']); "
    subprocess.run(
        [sys.executable, "-c", script + "sys.exit('PySide6' in sys.modules)"], check=True, capture_output=True
    )
