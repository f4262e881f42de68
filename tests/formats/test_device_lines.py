"""The lines of known sketches, made by their own formulas from known poses."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from tests.oracle import degrees_apart
from tests.reading import written

POSES = Rotation.random(60, rng=np.random.default_rng(3))
DMP = "Initializing DMP...\nSend any character to begin DMP programming and demo: \n"


def dmp_angles(w, x, y, z):
    """What dmpGetEuler and dmpGetYawPitchRoll give."""
    down = 2 * (x * z - w * y), 2 * (w * x + y * z), w * w - x * x - y * y + z * z
    yaw = np.arctan2(2 * x * y - 2 * w * z, 2 * w * w + 2 * x * x - 1)
    euler = yaw, -np.arcsin(2 * x * z + 2 * w * y), np.arctan2(2 * y * z - 2 * w * x, 2 * w * w + 2 * z * z - 1)
    pitch = np.arctan2(down[0], np.hypot(*down[1:]))
    pitch = np.copysign(np.pi, pitch) - pitch if down[2] < 0 else pitch
    return np.degrees(euler), np.degrees([yaw, pitch, np.arctan2(*down[1:])])


def printed(form):
    lines = []
    for pose in POSES:
        (yaw, pitch, roll), q = pose.as_euler("ZYX", degrees=True), pose.as_quat(scalar_first=True)
        euler, ypr = dmp_angles(*q)
        values = {"zyx": (yaw, pitch, roll), "bno": (-yaw % 360, -pitch, -roll), "web": (yaw % 360, -pitch, -roll)}
        values |= {"ahrs": (yaw + 180, pitch, roll), "q": q, "euler": euler, "ypr": ypr}
        lines.append(form.format(**{name: [f"{each:.5f}" for each in value] for name, value in values.items()}))
    return "\r\n".join(lines)


QUATERNION = "\r\nQuaternion: {q[0]}, {q[1]}, {q[2]}, {q[3]}"
WEB = "Orientation: {web[0]}, {web[1]}, {web[2]}" + QUATERNION + "\r\nCalibration: 3, 3, 0, 1"
AHRS = "Orientation: {ahrs[0]}, {ahrs[1]}, {ahrs[2]}" + QUATERNION
SENSOR_API, MADGWICK = "X: {bno[0]}\tY: {bno[1]}\tZ: {bno[2]}", "Orientation: {ahrs[0]} {ahrs[1]} {ahrs[2]}"
YPR, EULER = "ypr\t{ypr[0]}\t{ypr[1]}\t{ypr[2]}", "euler\t{euler[0]}\t{euler[1]}\t{euler[2]}"


@pytest.mark.parametrize(
    ("above", "form", "options"),
    [
        ("", "Orientation: {bno[0]} {bno[1]} {bno[2]}\r\nCalibration: 3 3 0 1", {}),
        ("", WEB, {}),
        ("", WEB, {"source": "Orientation"}),
        ("Orientation Sensor Test\n", SENSOR_API, {}),
        ("", AHRS, {}),
        ("", AHRS, {"source": "Orientation"}),
        ("", MADGWICK, {"tool": "madgwick"}),
        (DMP, YPR, {}),
        (DMP, EULER, {}),
        ("", "10:20:30.400 -> quat\t{q[0]}\t{q[1]}\t{q[2]}\t{q[3]}", {}),
        ("", "#YPR={zyx[0]},{zyx[1]},{zyx[2]}", {}),
        ("", "w{q[0]}wa{q[1]}ab{q[2]}bc{q[3]}c", {}),
        ("", "y{zyx[0]}yp{zyx[1]}pr{zyx[2]}r", {}),
    ],
)
def test_a_known_sketch_is_read_as_it_means_its_numbers(tmp_path, above, form, options):
    found = read_recording(written(tmp_path, above + printed(form)), **options)
    assert found.guesses == []
    assert np.max(degrees_apart(found.matrices, POSES.as_matrix())) < 0.01


@pytest.mark.parametrize(
    ("form", "tool"), [(SENSOR_API, "bno055"), (MADGWICK, "madgwick"), (YPR, "mpu6050"), (EULER, "mpu6050")]
)
def test_where_the_sketch_cannot_be_told_the_advice_names_it_and_works(tmp_path, form, tool):
    path = written(tmp_path, printed(form))
    found = read_recording(path)
    assert f"--tool {tool}" in " ".join(found.guesses + found.notes)
    assert np.max(degrees_apart(read_recording(path, tool=tool).matrices, POSES.as_matrix())) < 0.01
