"""A producer's names mean the same in every container, and names that only look like a rotation's are none."""

import json
import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.formats.paste.reader import read_rotation
from tests.formats.test_binary_recordings import npz
from tests.formats.test_recording_pipeline import CONTAINERS, csv, in_container
from tests.oracle import assert_close, matrix_of
from tests.reading import written

STEPS = np.arange(20)
ANGLES = np.array([100, 35, -40]) + STEPS[:, None] * (1.7, -0.9, 1.3)
YAW, PITCH, ROLL = ANGLES.T
POSES = Rotation.from_euler("ZYX", ANGLES, degrees=True)
PLACE = np.array([500, -20, 300]) + STEPS[:, None] * (30.5, 11.5, -9.5)
MOCO = "jointset/ground_pelvis/pelvis_{}/value"

PRODUCERS = {
    "edgetx": ("Ptch(rad) Roll(rad) Yaw(rad)", np.radians([PITCH, ROLL, YAW]).T),
    "garmin": ("GndSpd Pitch Roll HDG", np.c_[STEPS + 0.5, PITCH, ROLL, YAW]),
    "jsbsim": ("Phi Theta Psi fcs/roll-trim fcs/pitch-trim fcs/yaw-trim", np.c_[ROLL, PITCH, YAW, PLACE / 1e4]),
    "crazyflie": ("stabilizer.roll stabilizer.pitch stabilizer.yaw", np.c_[ROLL, -PITCH, YAW]),
    "kuka": ("A_RIst B_RIst C_RIst", ANGLES),
    "fanuc": ("X Y Z W P R", np.c_[PLACE, ROLL, PITCH, YAW]),
    "fanuc in one place": ("X Y Z W P R", np.c_[PLACE[[0] * 20] * 3, ROLL, PITCH, YAW]),
    "ur": (" ".join(f"actual_TCP_pose_{n}" for n in range(6)), np.c_[PLACE / 1000, POSES.as_rotvec()]),
    "android": ("rotvec_x rotvec_y rotvec_z rotvec_scalar", POSES.as_quat()),
    "initials": ("r p y", np.c_[ROLL, PITCH, YAW]),
    "torque sensor": (" ".join(f"torque_sensor_q{part}" for part in "xyzw"), POSES.as_quat()),
    "photogrammetry": ("omega phi kappa", POSES.as_euler("XYZ", degrees=True)),
    "opensim": ("pelvis_tilt pelvis_list pelvis_rotation", POSES.as_euler("ZXY", degrees=True)),
    "opensim's states": (" ".join(map(MOCO.format, ("tilt", "list", "rotation"))), POSES.as_euler("ZXY")),
}


def timed_file(folder, container, names, values):
    rows = np.c_[STEPS / 50, values].round(7).tolist()
    return in_container(folder, container, ("time", *names.split()), list(map(tuple, rows)))


def assert_the_motion(found):
    assert found.guesses == []
    assert_close(found.matrices, POSES.as_matrix(), 1e-6)
    assert_close(found.times, STEPS / 50)


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize("producer", PRODUCERS)
def test_a_producer_is_known_in_every_container(tmp_path, container, producer):
    assert_the_motion(read_recording(timed_file(tmp_path, container, *PRODUCERS[producer])))


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize(
    ("names", "values", "options"),
    [
        ("X Y Z A B C", np.c_[PLACE, ANGLES], {"tool": "kuka"}),
        ("X Y Z O A T", np.c_[PLACE, POSES.as_euler("ZYZ", degrees=True)], {"convention": "kawasaki"}),
        ("roll pitch yaw", np.c_[ROLL, -PITCH, YAW], {"tool": "crazyflie"}),
        ("one two three four", np.c_[ANGLES, STEPS + 0.5], {"columns": "one,two,three", "convention": "ZYX"}),
    ],
)
def test_an_option_settles_other_names_in_every_container(tmp_path, container, names, values, options):
    assert_the_motion(read_recording(timed_file(tmp_path, container, names, values), **options))


@pytest.mark.parametrize("container", CONTAINERS)
def test_unknown_names_get_the_advice_that_works(tmp_path, container):
    with pytest.raises(ValueError, match=r"no rotation was recognised.*three.*--columns"):
        read_recording(timed_file(tmp_path, container, "one two three four", np.c_[ANGLES, STEPS + 0.5]))


@pytest.mark.parametrize("text", ['{"a": 1}\n{"a": 2}\n{"a": 3}\n', '{"a": 1}', "a: 1\nb: 2\n---\n" * 3])
def test_columns_are_not_advised_where_there_are_too_few(tmp_path, text):
    with pytest.raises(ValueError, match="rotation") as refusal:
        read_recording(written(tmp_path, text))
    assert "--columns" not in str(refusal.value)


def test_a_producers_numbered_columns_may_be_one_list(tmp_path):
    poses = np.c_[PLACE / 1000, POSES.as_rotvec()]
    lines = [json.dumps({"timestamp": n / 50, "actual_TCP_pose": pose}) for n, pose in enumerate(poses.tolist())]
    for content in ("\n".join(lines), npz(timestamp=STEPS / 50, actual_TCP_pose=poses)):
        assert_the_motion(read_recording(written(tmp_path, content)))


def test_a_paste_from_a_named_producer_has_the_signs_of_its_files():
    reading = read_rotation("roll=10 pitch=20 yaw=30", PasteOptions(tool="crazyflie"))
    assert_close(reading.matrix, matrix_of("ZYX", (30, -20, 10)))


@pytest.mark.parametrize(
    ("names", "values", "options"),
    [
        ("x y z w h", np.c_[PLACE, STEPS + 2.5, STEPS + 1.5], {}),
        ("temperature humidity pressure battery", POSES.as_quat(), {}),
        ("roll_torque pitch_torque yaw_torque", ANGLES, {}),
        ("kp_roll kp_pitch kp_yaw", ANGLES, {}),
        ("hour minute second", np.c_[STEPS * 0 + 10, STEPS * 0 + 30, STEPS], {"convention": "ZYX"}),
    ],
)
def test_other_quantities_hold_no_rotation(tmp_path, names, values, options):
    with pytest.raises(ValueError, match="no rotation was recognised"):
        read_recording(written(tmp_path, csv(names.split(), values.tolist())), **options)


@pytest.mark.parametrize("names", ["w x y z", "q0 q1 q2 q3"])
def test_a_quaternion_in_a_sensors_own_counts_is_read(tmp_path, names):
    assert_the_motion(read_recording(timed_file(tmp_path, "csv", names, 16_384 * POSES.as_quat(scalar_first=True))))


def test_four_joints_are_not_surely_a_quaternion(tmp_path):
    path = timed_file(tmp_path, "csv", "q0 q1 q2 q3", np.radians(np.c_[ANGLES, 3 * STEPS]))
    assert "may be no quaternion (--from wxyz" in read_recording(path).guesses[0]
    assert read_recording(path, kind="wxyz").guesses == []


@pytest.mark.parametrize("name", ["position", "gyro", "coordinates"])
def test_an_array_that_is_named_for_another_quantity_is_no_angles(tmp_path, name):
    for content in (npz(**{name: PLACE}), json.dumps({name: PLACE.tolist()})):
        with pytest.raises(ValueError, match=f"rotations.*{name}"):
            read_recording(written(tmp_path, content))
        assert len(read_recording(tmp_path / "recording", columns="1,2,3").matrices) == 20


def protobuf_messages():
    """A part of a stamp that is zero is left out."""
    for n, parts in enumerate(POSES.as_quat().tolist()):
        stamp = dict(zip(("sec", "nsec"), divmod(900_000_000 + 20_000_000 * n, 10**9), strict=True))
        yield {
            "header": {"stamp": {key: value for key, value in stamp.items() if value}},
            "orientation": dict(zip("xyzw", parts, strict=True)),
            "angular_velocity": dict.fromkeys("xyz", 0.0),
        }


def as_blocks(message, indent=""):
    return "".join(
        f"{indent}{key} {{\n{as_blocks(value, indent + '  ')}{indent}}}\n"
        if isinstance(value, dict)
        else f"{indent}{key}: {value}\n"
        for key, value in message.items()
    )


@pytest.mark.parametrize(
    "write", [as_blocks, lambda message: re.sub(r'"sec": (\d+)', r'"sec": "\1"', json.dumps(message))]
)
def test_gazebos_messages_as_text_and_as_json(tmp_path, write):
    assert_the_motion(read_recording(written(tmp_path, "\n".join(map(write, protobuf_messages())))))


def test_a_topic_that_was_echoed_as_csv_begins_with_its_stamp(tmp_path):
    rows = [(*divmod(12_900_000_000 + 20_000_000 * n, 10**9), "map", *parts) for n, parts in enumerate(POSES.as_quat())]
    assert_the_motion(read_recording(written(tmp_path, csv((), rows)), kind="xyzw"))


def test_a_matrix_under_each_pose_does_not_make_a_log_a_table(tmp_path):
    text = "".join(
        f"At time {5 + n / 50:.2f}\n- Translation: [1.0, 2.0, 0.5]\n"
        f"- Rotation: in Quaternion (xyzw) {pose.as_quat().round(7).tolist()}\n"
        f"- Rotation: in RPY (radian) {pose.as_euler('xyz').round(7).tolist()}\n"
        f"- Rotation: in RPY (degree) {pose.as_euler('xyz', degrees=True).round(7).tolist()}\n- Matrix:\n"
        + "".join(f" {x:.3f} {y:.3f} {z:.3f} 0.000\n" for x, y, z in pose.as_matrix())
        + " 0.000 0.000 0.000 1.000\n"
        for n, pose in enumerate(POSES)
    )
    path = written(tmp_path, text)
    assert_the_motion(read_recording(path, source=read_recording(path).source))


def test_a_title_with_numbers_does_not_hide_a_header_that_needs_its_headings(tmp_path):
    above = "Version,1.23,Capture Rate,50.0,Export Rate,50.0,Frames,20\n\n," + ",Rotation" * 3 + ",Position" * 3 + "\n"
    rows = np.c_[STEPS, STEPS / 50, POSES.as_euler("XYZ", degrees=True), PLACE].tolist()
    text = above + csv(("Frame", "Time (Seconds)", *"XYZXYZ"), rows)
    assert_the_motion(read_recording(written(tmp_path, text), convention="XYZ"))


def test_an_ephemeris_position_is_no_second_rotation(tmp_path):
    path = timed_file(tmp_path, "csv", "r_x r_y r_z qx qy qz qw", np.c_[PLACE, POSES.as_quat()])
    assert_the_motion(read_recording(path))
