"""What `track` writes holds the poses that it read."""

import re
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from tests.oracle import assert_close, degrees_apart, matrix_of
from tests.reading import written

LOOP = Path(__file__).parents[2] / "assets/loop.csv"
STEPS = np.linspace(0, 1, 60)


def arm_angles():
    """In ZXY. The arm swings about X to past the vertical, close by lock."""
    swing = Rotation.from_euler("XZ", np.c_[20 + 110 * STEPS, np.full(60, 2)], degrees=True)
    return swing.as_euler("ZXY", degrees=True).round(3)


ARM = """HIERARCHY
ROOT Hips
{
  OFFSET 0 0 0
  CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation
  JOINT Arm
  {
    OFFSET 2 5 0
    CHANNELS 3 Zrotation Xrotation Yrotation
    JOINT Hand
    {
      OFFSET 0 4 1
      CHANNELS 3 Zrotation Xrotation Yrotation
      End Site
      {
        OFFSET 0 2 0
      }
    }
  }
}
MOTION
Frames: 60
Frame Time: 0.04
""" + "".join(
    " ".join(f"{value:.3f}" for value in (n, 9, 0, 10, 5, n, *angles, 0, 0, 0)) + "\n"
    for n, angles in enumerate(arm_angles())
)


def forward_kinematics(text, frame):
    """For a chain of joints: their places and rotations in the world."""
    values = iter(map(float, text.split("Frame Time")[1].splitlines()[1 + frame].split()))
    place, rotation, found = np.zeros(3), np.eye(3), []
    for offset, channels in re.findall(r"OFFSET (.*)\s+CHANNELS \d (.*)", text):
        offset, turn = np.array(offset.split(), float), np.eye(3)
        for channel in channels.split():
            if "position" in channel:
                offset["XYZ".index(channel[0])] = next(values)
            else:
                turn = turn @ Rotation.from_euler(channel[0], next(values), degrees=True).as_matrix()
        place, rotation = place + rotation @ offset, rotation @ turn
        found.append((place, rotation))
    return tuple(map(np.array, zip(*found, strict=True)))


@pytest.mark.parametrize("form", ["euler", "wxyz", "xyzw", "matrix", "rotvec"])
@pytest.mark.parametrize("more", [[], ["--radians"], ["--to", "unreal"]])
def test_each_form_reads_back_with_no_option_and_no_guess(track, tmp_path, form, more):
    track(LOOP, "--as", form, "-o", tmp_path / "out.csv", *more)
    before, after = read_recording(LOOP), read_recording(tmp_path / "out.csv")
    assert after.guesses == []
    assert_close(after.matrices, before.matrices, 1e-8)
    assert_close(after.times, before.times)
    if "w" in form:
        assert "sign" not in [event["kind"] for event in track(tmp_path / "out.csv")["events"]]


def test_an_export_keeps_a_time_unit_that_was_given(track, tmp_path):
    path = written(tmp_path, "time,qw,qx,qy,qz\n" + "".join(f"{20 * n},1,0,0,0\n" for n in range(9)))
    track(path, "--time-unit", "s", "-o", tmp_path / "out.csv")
    assert read_recording(tmp_path / "out.csv").times[-1] == 160


@pytest.mark.parametrize("convention", [None, "bunge"])
def test_zero_and_the_mounting_turn_about_the_body(tmp_path, convention):
    angles = np.c_[40 * STEPS + 10, 30 + 50 * STEPS, -70 * STEPS]
    path = written(tmp_path, "\n".join(" ".join(map(str, row)) for row in angles))
    own = (lambda matrices: matrices.swapaxes(1, 2)) if convention else (lambda matrices: matrices)
    poses = own(read_recording(path, convention=convention).matrices)
    assert_close(own(read_recording(path, convention=convention, zero_at=7).matrices), poses @ poses[7].T)
    if not convention:
        assert_close(read_recording(path, mounting="Rz(90)").matrices @ matrix_of("z", 90), poses)
    with pytest.raises(ValueError, match="its samples are 0 to 59"):
        read_recording(path, zero_at=60)


@pytest.mark.parametrize(("order", "channels"), [("safest", None), ("XYZ", "XYZ"), ("xyz", "ZYX"), ("unity", "YXZ")])
def test_a_bvh_in_another_order_has_the_same_poses_to_its_last_digit(track, tmp_path, order, channels):
    path, out = written(tmp_path, ARM), tmp_path / "out.bvh"
    assert "swing" in [event["kind"] for event in track(path)["joints"][1]["events"]]
    notes = " ".join(track(path, "--to", order, "-o", out)["notes"])
    for frame in range(60):
        (places, rotations), (new_places, new) = (
            forward_kinematics(ARM, frame),
            forward_kinematics(out.read_text(), frame),
        )
        assert np.max(degrees_apart(new, rotations)) < 1e-4
        assert_close(new_places, places, 1e-4)
    joints = track(out)["joints"]
    assert "ZXY became" in notes
    assert ("No events remain" in notes) == (not any(joint["events"] for joint in joints))
    if channels:
        assert {joint["convention"] for joint in joints} == {channels}
    else:
        assert ("No events remain" in notes, joints[2]["convention"]) == (True, "ZXY")  # A still joint keeps its own.


@pytest.mark.parametrize("damage", [lambda cells: [*cells[:9], "nan", *cells[10:]], lambda cells: cells[:10]])
def test_the_readable_joints_of_a_damaged_frame_follow_the_new_order(track, tmp_path, damage):
    lines, out = ARM.splitlines(), tmp_path / "out.bvh"
    lines[-20] = " ".join(damage(lines[-20].split()))
    notes = " ".join(track(written(tmp_path, "\n".join(lines)), "--to", "XYZ", "-o", out)["notes"])
    old, new = lines[-20].split(), out.read_text().splitlines()[-20].split()
    for first in (3, 6):
        before, after = (np.array(cells[first : first + 3], float) for cells in (old, new))
        assert degrees_apart(matrix_of("XYZ", after), matrix_of("ZXY", before)) < 1e-4
    assert new[9:] == old[9:]
    assert f"still not whole at line {len(lines) - 19}" in notes


def test_a_joint_that_the_new_order_brings_near_lock_is_named(track, tmp_path):
    path, out = written(tmp_path, ARM.replace(" 10.000 5.000 ", " 85.000 5.000 ")), tmp_path / "out.bvh"
    assert "of lock in “Hips”." in " ".join(track(path, "--to", "XZY", "-o", out)["notes"])
    assert "of lock" not in " ".join(track(path, "--to", "safest", "-o", out)["notes"])


def test_what_cannot_be_written_is_refused(track, tmp_path):
    assert "once about each axis" in track(written(tmp_path, ARM), "--to", "ZXZ", "-o", tmp_path / "out.bvh")
    assert "add -o OUT.csv" in track(LOOP, "--as", "matrix")
    assert not (tmp_path / "out.bvh").exists()
