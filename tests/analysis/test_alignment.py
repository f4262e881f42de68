import shlex

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import align, reframe
from gimbalviz.cli.main import main
from tests.oracle import assert_close, degrees_apart


def noise(rng, count, degrees):
    return Rotation.from_rotvec(rng.normal(0, degrees / 3**0.5, (count, 3)), degrees=True)


def motion(times):
    rng = np.random.default_rng(0)
    rates, phases = rng.uniform(0.3, 3.5, (4, 3)), rng.uniform(0, 6, (4, 3))
    return Rotation.from_rotvec(0.5 * np.sin(rates * times[:, None, None] + phases).sum(axis=1))


def saved(path, times, rotations, time_name="time", digits="%.6f"):
    rows = np.c_[times, rotations.as_quat(scalar_first=True)]
    np.savetxt(path, rows, [digits, *["%.7f"] * 4], ",", header=f"{time_name},qw,qx,qy,qz", comments="")
    return path


@pytest.mark.parametrize("inverted", [False, True])
@pytest.mark.parametrize(
    ("count", "degrees", "bad", "within"), [(4, 0, 0, 1e-5), (5, 0.5, 1, 2), (12, 0.5, 3, 0.7), (1000, 0.5, 300, 0.06)]
)
def test_the_change_is_found_through_noise_and_bad_pairs(count, degrees, bad, within, inverted):
    rng = np.random.default_rng(count + inverted)
    for _ in range(3):
        world, body, first = Rotation.random(rng=rng), Rotation.random(rng=rng), Rotation.random(count, rng=rng)
        second = (world * (first.inv() if inverted else first) * body.inv() * noise(rng, count, degrees)).as_matrix()
        second[:bad] = Rotation.random(count, rng=rng).as_matrix()[:bad]
        found = align(first, second)
        assert (found.inverted, found.determined, found.pairs, found.time_offset) == (inverted, True, count, None)
        assert degrees_apart(found.world_change, world.as_matrix()) < within
        assert degrees_apart(found.body_change, body.as_matrix()) < within
        assert 0.2 * degrees <= found.error <= 1.3 * degrees + 1e-5
        assert any(f"{bad} of the" in note for note in found.notes) == bool(bad)


@pytest.mark.parametrize(
    ("first", "degrees", "advice"),
    [
        (Rotation.random(1, rng=1), 0, "Add two"),
        (Rotation.random(2, rng=1), 0, "about one axis"),
        (Rotation.random(3, rng=1), 0.5, "about a third axis"),
        (Rotation.from_euler("z", np.linspace(-3, 3, 9)[:, None]), 0, "z in the first's world"),
        (Rotation.from_euler("y", np.linspace(-3, 3, 300)[:, None]), 0.5, "y in the first's world"),
        (Rotation.from_quat(np.eye(4)), 0, "Add a general one"),
    ],
)
def test_it_says_when_the_examples_cannot_decide_and_what_to_add(first, degrees, advice):
    rng = np.random.default_rng(2)
    second = Rotation.random(rng=rng) * first * Rotation.random(rng=rng) * noise(rng, len(first), degrees)
    found = align(first * noise(rng, len(first), degrees), second)
    assert (found.determined, advice in found.notes[0], found.error < 2 * degrees + 1e-3) == (False, True, True)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda each: each.as_matrix(), "nothing needs converting"),
        (lambda each: reframe(each, "ros", "unity"), "as from ros to unity. x, y, z become −y, z, x."),
        (lambda each: reframe(each.inv(), "px4", "ros-enu"), "inverted. The axes change as from px4 to ros-enu."),
        (
            lambda each: each * Rotation.from_euler("z", 92, degrees=True),
            "become y, −x, z. The mountings are then still 2°",
        ),
        (lambda each: Rotation.from_euler("z", 37, degrees=True) * each, "The worlds differ by 37° about z."),
        (lambda each: Rotation.random(8, rng=5), "No change of world and mounting"),
    ],
)
def test_the_change_is_put_into_words(change, said):
    first = Rotation.random(8, rng=1)
    assert said in align(first, change(first)).description


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        (np.tile(np.eye(3), (3, 1, 1)), np.tile(np.eye(3), (4, 1, 1)), "3 poses and the second 4"),
        (np.empty((0, 3, 3)), np.empty((0, 3, 3)), "at least 1"),
        ([np.eye(3)], [-np.eye(3)], "in the second, matrix at index 0 is a mirror"),
    ],
)
def test_bad_input_is_named(first, second, cause):
    with pytest.raises(ValueError, match=cause):
        align(first, second)


def test_two_recordings_with_their_own_clocks_and_the_options_convert_one_into_the_other(run, tmp_path, capsys):
    rng = np.random.default_rng(3)
    world, body = Rotation.random(2, rng=rng)
    one, other = np.arange(0, 20, 0.01), np.arange(3.437, 17, 1 / 30)
    second = (world * motion(other).inv() * body.inv() * noise(rng, len(other), 0.4)).as_matrix()
    second[50:60] = Rotation.random(10, rng=rng).as_matrix()
    saved(tmp_path / "imu.csv", (one + 1_700_000_000) * 1e6, motion(one), "timestamp_us", "%d")
    saved(tmp_path / "mocap.csv", other + 100, Rotation.from_matrix(second))
    report = run("align", tmp_path / "imu.csv", tmp_path / "mocap.csv")
    assert abs(report["time_offset"] - (1_700_000_000 - 100)) < 0.003
    assert (report["inverted"], report["determined"], report["guesses"], report["error"] < 0.5) == (
        True,
        True,
        [],
        True,
    )

    main(["align", str(tmp_path / "imu.csv"), str(tmp_path / "mocap.csv")])
    command = next(line for line in capsys.readouterr().out.splitlines() if line.startswith("To convert"))
    run(*shlex.split(command)[3:], "-o", tmp_path / "out.csv")
    converted = Rotation.from_euler("ZYX", np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=1)[:, 1:], True)
    assert np.degrees((converted.inv() * world * motion(one).inv() * body.inv()).magnitude()).max() < 0.2


def test_a_motion_that_cannot_set_the_clocks_is_a_guess(run, tmp_path):
    times = np.arange(0, 10, 0.02)
    cone = Rotation.from_euler("ZXZ", np.c_[times, 0.6 + 0 * times, 2.3 * times])
    report = run("align", saved(tmp_path / "a.csv", times, cone), saved(tmp_path / "b.csv", times[:400], cone[50:450]))
    assert (report["determined"], "set the clocks" in report["guesses"][0]) == (False, True)


@pytest.mark.parametrize(
    ("line", "options", "guessed"),
    [
        ("Quaternion.Euler({1:.4f}f, {0:.4f}f, {2:.4f}f)\n", [], False),
        ("{1:.4f} {0:.4f} {2:.4f}\n", ["--second-tool", "unity"], False),
        ("pos: x=1 y=2 z=3 orientation: x={3:.6f} y={4:.6f} z={5:.6f} w={6:.6f}\n", [], False),
        ("{3:.6f}, {4:.6f}, {5:.6f}, {6:.6f}\n", [], True),
        ("{7} {8} {9}\n{10} {11} {12}\n{13} {14} {15}\n\n", [], False),
    ],
)
def test_lists_of_rotations_in_any_form(line, options, guessed, run, tmp_path):
    first = Rotation.random(6, rng=4)
    second = Rotation.from_matrix(reframe(first, "ros", "unity"))
    rows = np.c_[second.as_euler("YXZ", True), second.as_quat(canonical=True), second.as_matrix().reshape(-1, 9)]
    lines = [f"yaw={yaw:.4f} pitch={pitch:.4f} roll={roll:.4f}" for yaw, pitch, roll in first.as_euler("ZYX", True)]
    (tmp_path / "a.txt").write_text("\n".join(["# from the robot", *lines]))
    (tmp_path / "b.txt").write_text("".join(line.format(*row) for row in rows))
    report = run("align", tmp_path / "a.txt", tmp_path / "b.txt", *options)
    assert (report["track_options"], bool(report["guesses"])) == (["--frame", "ros", "--to-frame", "unity"], guessed)
    assert_close(report["world_change"] @ first.as_matrix() @ np.transpose(report["body_change"]), second.as_matrix())


def test_a_file_that_cannot_be_read_is_named_with_its_cause(run, tmp_path):
    (tmp_path / "a.txt").write_text("Rz(10)\nRz(20) + 1\n")
    assert "a.txt" in (said := run("align", tmp_path / "a.txt", tmp_path / "a.txt"))
    assert "in line 2" in said
    assert "no such file" in run("align", tmp_path / "none.txt", tmp_path / "a.txt")


def recorded(tmp_path, moving, first_times, second_times, offset):
    """Two noisy files of one motion. The second's clock is `offset` behind."""
    rng = np.random.default_rng(5)
    world, body = Rotation.random(2, rng=rng)
    second = world * moving(second_times) * body.inv() * noise(rng, len(second_times), 0.2)
    return (
        saved(tmp_path / "a.csv", first_times, moving(first_times) * noise(rng, len(first_times), 0.2)),
        saved(tmp_path / "b.csv", second_times - offset, second),
    ), body.as_matrix()


@pytest.mark.parametrize(
    ("moving", "second_start", "offset"),
    [(lambda t: motion(t.clip(28, 32)), 0, 3.3), (lambda t: motion(t.clip(5, 15)), 2, -1), (motion, 51, 0)],
    ids=["a short movement between rests", "a long rest", "a short overlap of clocks that agree"],
)
def test_the_clock_is_set_by_the_movement_that_both_have(run, tmp_path, moving, second_start, offset):
    files, body = recorded(tmp_path, moving, np.arange(0, 60, 0.01), second_start + np.arange(0, 60, 1 / 30), offset)
    found = run("align", *files)
    assert (found["determined"], found["time_offset"]) == (True, pytest.approx(offset, abs=0.005))
    assert degrees_apart(np.array(found["body_change"]), body) < 0.3


@pytest.mark.parametrize(("period", "offset"), [(5, 1.3), (2, 0.3), (4, -1)])
def test_the_offset_of_a_motion_that_repeats_is_a_guess(run, tmp_path, period, offset):
    def repeating(times):
        return Rotation.from_rotvec(0.6 * np.sin(2 * np.pi / period * times[:, None] * (1, 2, 3) + (0, 1, 2)))

    found = run("align", *recorded(tmp_path, repeating, np.arange(0, 60, 0.01), np.arange(0, 60, 1 / 30), offset)[0])
    assert not found["determined"]
    assert "repeats itself" in found["guesses"][0]


@pytest.mark.parametrize(("count", "bad"), [(6, 2), (8, 3), (10, 4)])
def test_a_bare_majority_of_good_pairs_is_enough(count, bad):
    rng = np.random.default_rng(count)
    world, body, first = Rotation.random(rng=rng), Rotation.random(rng=rng), Rotation.random(count, rng=rng)
    second = (world * first * body.inv() * noise(rng, count, 0.3)).as_matrix()
    second[:bad] = Rotation.random(bad, rng=rng).as_matrix()
    assert degrees_apart(align(first, second).body_change, body.as_matrix()) < 1


@pytest.mark.parametrize(
    ("second", "said"), [("52.5 25 15", "Only yaw differs, by 2.5°."), ("-50 25 15", "Only the sign of yaw differs.")]
)
def test_compare_names_the_one_angle_that_differs(run, second, said):
    assert said in " ".join(run("compare", "50 25 15", second)["notes"])
