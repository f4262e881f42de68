"""A unit that a file states is used, and what only looks like a clock is not."""

import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from tests.formats.test_binary_recordings import ods
from tests.formats.test_recording_pipeline import csv, timed
from tests.oracle import assert_close
from tests.reading import written

SMALL = np.column_stack([np.linspace(0.1, 0.9, 20), np.linspace(-0.4, 0.5, 20), np.linspace(1.3, 2, 20)]).round(5)


def poses(angles, degrees=True):
    return Rotation.from_euler("xyz", angles, degrees=degrees).as_matrix()


@pytest.mark.parametrize("is_a_sheet", [False, True])
@pytest.mark.parametrize(
    ("above", "in_degrees"),
    [
        (["All angles in degrees"], True),
        (["Run 4. Euler angles are given in deg"], True),
        (["Roll pitch and yaw in degrees"], True),
        (["# units: degrees"], True),
        (["Units", "deg"], True),
        (["Units: s", "deg", "rad/s"], True),
        (["", "Orientation (deg)", "", ""], True),
        (["Angle unit", "rad"], False),
        (["Camera angle 30 deg"], False),
        (["Steering angle in degrees"], False),
        (["Gyro units: deg/s"], False),
        (["Units: deg C"], False),
        (["Latitude in degrees"], False),
    ],
)
def test_a_unit_above_the_header(tmp_path, is_a_sheet, above, in_degrees):
    rows = [["Time (s)", "Roll", "Pitch", "Yaw"], *([n / 10, *angles] for n, angles in enumerate(SMALL.tolist()))]
    path = ods(tmp_path, Data=[above, *rows]) if is_a_sheet else written(tmp_path, csv(above, rows))
    assert_close(read_recording(path).matrices, poses(SMALL, in_degrees))
    assert_close(read_recording(path, units="radians").matrices, poses(SMALL, False))


@pytest.mark.parametrize(
    ("unit", "degrees"),
    [
        ("0.01 deg", 0.01),
        ("0.1°", 0.1),
        ("1/16 deg", 1 / 16),
        ("1/128 deg", 1 / 128),
        ("0.0001 deg", 1e-4),
        ("1/900 rad", np.degrees(1 / 900)),
        ("deg*100", 0.01),
        ("0.001 rad", np.degrees(0.001)),
        ("arcmin", 1 / 60),
        ("arcsec", 1 / 3600),
        ("gon", 0.9),
    ],
)
def test_other_units_of_angle(tmp_path, unit, degrees):
    names = [f"{name} ({unit})" for name in ("Roll", "Pitch", "Yaw")]
    found = read_recording(written(tmp_path, csv(names, 30 * SMALL / degrees)))
    assert_close(found.matrices, poses(30 * SMALL))
    assert found.guesses == []


@pytest.mark.parametrize(
    ("name", "seconds"),
    [
        ("Time (hr)", 3600),
        ("Time [mins]", 60),
        ("Time (d)", 86_400),
        ("Time (JD)", 86_400),
        ("Time (1/100 s)", 0.01),
        ("Time (0.1 ms)", 1e-4),
        ("Time [100 us]", 1e-4),
        ("Time s (100 Hz)", 1),
    ],
)
def test_other_units_of_time(tmp_path, name, seconds):
    found = read_recording(timed(tmp_path, range(0, 30, 3), name))
    assert (found.times[-1], found.guesses) == (pytest.approx(27 * seconds), [])


@pytest.mark.parametrize(
    ("name", "stamps", "duration", "is_a_guess"),
    [
        ("Time", [0.4 + n / 86_400 for n in range(9)], 8, True),  # a spreadsheet's times of day
        ("Time", [1e-5 * n for n in range(9)], 8e-5, False),  # a simulation's steps
        ("Time", ["10:15", "10:16", "10:18"], 3, True),
        ("Time", ["00:15", "00:16", "00:18"], 3, False),
        ("Time (mm:ss)", ["10:15", "10:16", "10:18"], 3, False),
        ("Time (hh:mm)", ["23:58", "23:59", "00:01"], 180, False),
        ("UTC Time", [105958.5, 105959, 105959.5, 110000, 110000.5], 2, False),
        ("Time", [0.5, 10.5, 20.5, 100.5, 110.5], 0.11, True),  # a gap, and no new minute
        ("Timestamp", [640_000_000_000_000_000 + 100_000 * n for n in range(9)], 0.08, False),  # .NET's
        ("Time (ticks)", range(0, 200, 20), 0.18, True),
    ],
)
def test_clocks_that_look_like_others(tmp_path, name, stamps, duration, is_a_guess):
    found = read_recording(timed(tmp_path, stamps, name))
    assert (found.times[-1], bool(found.guesses)) == (pytest.approx(duration), is_a_guess)


def test_whole_numbers_are_not_taken_for_seconds_in_silence(tmp_path):
    said = "The times were taken for seconds, from their values (--time-unit)."
    assert said in read_recording(timed(tmp_path, range(9))).notes
    assert said not in read_recording(timed(tmp_path, range(9), "time (s)")).notes


@pytest.mark.parametrize(("unit", "duration"), [("s", 3), ("min", 180)])
def test_the_advice_about_a_clock_of_two_parts_works(tmp_path, unit, duration):
    found = read_recording(timed(tmp_path, ["10:15", "10:16", "10:18"]), time_unit=unit)
    assert (found.times[-1], found.guesses) == (duration, [])


@pytest.mark.parametrize("key", ["t", "T", "cam_t_m2c"])
def test_a_translation_is_no_clock(tmp_path, key):
    frames = [{"R": pose.tolist(), key: [n / 10, 2, 3]} for n, pose in enumerate(poses(SMALL))]
    assert read_recording(written(tmp_path, json.dumps(frames))).times is None


@pytest.mark.parametrize(("step", "seconds"), [(1, 1 / 25), (5, 5 / 25), (40, 1 / 25)])
def test_numbered_keys_may_have_settings_among_them(tmp_path, step, seconds):
    frames = {str(step * (n - 3)): dict(zip(("roll", "pitch", "yaw"), SMALL[n], strict=True)) for n in range(20)}
    found = read_recording(written(tmp_path, json.dumps({"fps": 25, "units": "deg"} | frames, sort_keys=True)))
    assert_close(found.matrices, poses(SMALL))
    assert_close(found.times, seconds * np.arange(20))


def test_numbered_sensors_are_sources_and_no_motion(tmp_path):
    sensors = {f"imu{n}": {"roll": 10 * n, "pitch": 20, "yaw": 30} for n in (1, 2, 3)}
    found = read_recording(written(tmp_path, json.dumps(sensors)))
    assert (len(found.matrices), found.sources, len(found.guesses)) == (1, list(sensors), 1)


COUNTS = np.column_stack([np.arange(20) * 3, 100 - np.arange(20) * 7, np.arange(20) ** 2])


def with_unit(folder, unit, values):
    return written(folder, csv([f'"{name} {unit}"' for name in ("roll", "pitch", "yaw")], values))


@pytest.mark.parametrize(
    ("unit", "degrees"),
    [
        ("(0.05 deg)", 0.05),
        ("[0.0625°]", 0.0625),
        ("(0,01 deg)", 0.01),
        ("(.01 degrees)", 0.01),
        ("0.01deg", 0.01),
        ("(1e-05 deg)", 1e-5),
        ("(10^-2 deg)", 0.01),
        ("(0.01 deg/LSB)", 0.01),
        ("(16 LSB/deg)", 1 / 16),
        ("(deg/16)", 1 / 16),
        ("(deg × 16)", 1 / 16),
        ("deg_x100", 0.01),
        ("(degE5)", 1e-5),
        ("ImuDegE2", 0.01),
        ("(rad*1e3)", np.degrees(0.001)),
        ("(0.1 mrad)", np.degrees(1e-4)),
    ],
)
def test_a_scale_in_the_header_is_applied_and_said(tmp_path, unit, degrees):
    path = with_unit(tmp_path, unit, COUNTS)
    found = read_recording(path)
    assert_close(found.matrices, poses(COUNTS * degrees))
    assert (found.guesses, sum("were multiplied by" in note for note in found.notes)) == ([], 1)
    assert_close(read_recording(path, units="degrees").matrices, poses(COUNTS))


@pytest.mark.parametrize(
    "unit", ["(0-360 deg)", "(±180°)", "(360°)", "(deg ±0.5)", "2 (deg)", "2 deg", "(1 deg)", "(deg) (0.5 s)"]
)
def test_a_range_a_sensors_number_or_a_filters_length_is_no_scale(tmp_path, unit):
    found = read_recording(with_unit(tmp_path, unit, COUNTS))
    assert_close(found.matrices, poses(COUNTS))
    assert (found.guesses, found.notes[1:]) == ([], read_recording(with_unit(tmp_path, "(deg)", COUNTS)).notes[1:])


@pytest.mark.parametrize(
    ("name", "indices", "degrees"),
    [
        ("rot_deg_{}10", "xyz", 1),
        ("rot_{}10", "xyz", 1),
        ("/imu/euler_deg/{}", "012", 1),
        ("angle{} (0.05 deg)", "123", 0.05),
        ("rot_{} (deg x10)", "xyz", 0.1),
    ],
)
def test_an_index_is_no_scale(tmp_path, name, indices, degrees):
    names = [name.format(each) for each in indices]
    found = read_recording(written(tmp_path, csv(names, COUNTS)), convention="xyz", columns=names)
    assert_close(found.matrices, poses(COUNTS * degrees))
    assert found.guesses == []


@pytest.mark.parametrize("step", [0.1, 0.05, 0.0625])
def test_degrees_that_are_multiples_of_the_headers_number_are_not_scaled(tmp_path, step):
    found = read_recording(with_unit(tmp_path, f"({step} deg)", (COUNTS * step).round(4)))
    assert_close(found.matrices, poses(COUNTS * step))
    assert (found.guesses, sum("not for a scale" in note for note in found.notes)) == ([], 1)


@pytest.mark.parametrize(
    "unit", ["(0.5 deg)", "[10*deg]", "(deg*0.1)", "(deg e-7)", "(x100)", "(LSB)", "(turns)", "(tenths of a degree)"]
)
def test_a_scale_that_is_not_understood_is_a_guess_which_its_advice_settles(tmp_path, unit):
    path = with_unit(tmp_path, unit, 30 * SMALL)
    found, settled = read_recording(path), read_recording(path, units="degrees")
    assert_close([found.matrices, settled.matrices], [poses(30 * SMALL)] * 2)
    assert (["--units" in guess for guess in found.guesses], settled.guesses) == ([True], [])


@pytest.mark.parametrize(
    ("name", "stamps", "duration", "is_a_guess"),
    [
        ("Time (0.5 s)", [0, 1, 2], 1, False),
        ("Time (20 ms)", [0, 1, 2], 0.04, False),
        ("Time (s*100)", [0, 1, 2], 0.02, False),
        ("Time (0.5 s)", [0, 0.5, 1], 1, False),
        ("Time (0.1 s)", [0, 0.1, 0.2], 0.2, False),
        ("Time (20 ms)", [0, 19, 40, 60, 81], 0.081, False),
        ("Time (10 ms)", [0, 10, 20], 0.02, True),
    ],
)
def test_a_number_beside_the_unit_of_time_is_a_scale_or_the_interval(tmp_path, name, stamps, duration, is_a_guess):
    path = timed(tmp_path, stamps, name)
    found, told = read_recording(path), read_recording(path, time_unit="s")
    assert (found.times[-1], bool(found.guesses)) == (pytest.approx(duration), is_a_guess)
    assert (told.times[-1], told.guesses) == (stamps[-1], [])


def test_a_header_that_comes_again_is_told(tmp_path):
    table = csv(["roll (deg)", "pitch (deg)", "yaw (deg)"], COUNTS)
    found = read_recording(written(tmp_path, f"{table}\n\n{table}"))
    assert (len(found.matrices), sum("header comes again at line 23" in note for note in found.notes)) == (40, 1)


@pytest.mark.parametrize(("unit", "degrees"), [("(0.5 arcmin)", 1 / 120), ("(gon*100)", 0.009), ("(0.1 degrees)", 0.1)])
def test_every_unit_of_angle_takes_a_scale(tmp_path, unit, degrees):
    assert_close(read_recording(with_unit(tmp_path, unit, COUNTS)).matrices, poses(COUNTS * degrees))


@pytest.mark.parametrize(("unit", "seconds"), [("0.5 h", 1800), ("0.1 milliseconds", 1e-4), ("minutes*10", 6)])
def test_every_unit_of_time_takes_a_scale(tmp_path, unit, seconds):
    assert_close(read_recording(timed(tmp_path, range(3), f"Time ({unit})")).times, seconds * np.arange(3))
