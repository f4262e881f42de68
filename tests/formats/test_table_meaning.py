"""What a table is taken to mean: its guesses, its sources, its rows and its time."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz import Convention
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.notes.note import settling
from gimbalviz.model.scene.source import ReadOptions
from tests.oracle import assert_close
from tests.recordings import (
    CASES,
    OTHER,
    PITCH,
    POSES,
    QUATERNIONS,
    ROLL,
    ROTATIONS,
    STEP,
    TIME,
    YAW,
    W,
    X,
    Y,
    Z,
    table,
)

# The motion of every file in CASES.
SAMPLE = Rotation.from_euler("ZYX", [35, -20, 50] + np.arange(8)[:, None] * [7.5, 6.25, -9], degrees=True).as_matrix()
SECOND = ROTATIONS * Rotation.from_rotvec([0.4, -0.9, 0.3])
BOTH = np.stack([ROTATIONS.as_quat(), SECOND.as_quat()], axis=1).reshape(-1, 4).T
SMOOTH = np.column_stack([0.1 * STEP - 1, 0.02 * STEP, 0.5 - 0.03 * STEP]) + 0.00123


@pytest.mark.parametrize(
    ("name", "choices", "duration", "guesses"),
    [
        ("ios_attitude.csv", ReadOptions(), None, 0),
        ("ios_attitude.csv", ReadOptions(convention=Convention.parse("ZXY")), None, 0),
        ("unity_tracker.csv", ReadOptions(convention=Convention.parse("unity")), 0.14, 0),
        ("graph.g2o", ReadOptions(), None, 0),
        ("graph.g2o", ReadOptions("xyzw", ("6", "7", "8", "9")), None, 0),
        ("ximu_quaternion.csv", ReadOptions("wxyz", invert=True), None, 0),
        ("openface.csv", ReadOptions(), 0.14, 0),
        ("openface.csv", ReadOptions(columns=("pose_Rx", "pose_Ry", "pose_Rz")), 0.14, 0),
        ("quaternion.aem", ReadOptions(), 7, 0),
        ("opensense.sto", ReadOptions(), 0.14, 1),
        ("opensense.sto", ReadOptions(source="chest_imu"), 0.14, 0),
        ("airdata.csv", ReadOptions(), 0.7, 0),
        ("ardupilot_att.csv", ReadOptions(), 0.14, 0),
        ("xsens_counter.txt", ReadOptions(), 0.14, 0),
        ("two_row_header.csv", ReadOptions(), 0.14, 0),
        ("slash_dates.csv", ReadOptions(), 7, 0),
        ("total_row.csv", ReadOptions(), 7, 0),
    ],
)
def test_the_layouts_of_real_tools(name, choices, duration, guesses):
    found = read_recording(CASES / name, choices)
    assert_close(found.track.matrices, SAMPLE, 1e-5)
    assert (found.track.times[-1] if found.track.in_seconds else None) == pytest.approx(duration, abs=1e-6)
    assert len(found.guesses) == guesses


@pytest.mark.parametrize(("name", "kind"), [("unity_tracker.csv", None), ("ximu_quaternion.csv", "wxyz")])
def test_the_right_reading_is_among_those_that_a_guess_offers(name, kind):
    (guess,) = read_recording(CASES / name, ReadOptions(kind)).guesses
    likeliest, *_ = guess.others.values()
    assert_close(read_recording(CASES / name, replace(ReadOptions(kind), **likeliest)).track.matrices, SAMPLE, 1e-5)


def test_the_advice_for_an_x_imu_includes_its_inversion(track):
    assert "--from wxyz --invert" in track(CASES / "ximu_quaternion.csv")


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        (table("t,rot_x,rot_y,rot_z", TIME, ROLL, PITCH, YAW), ReadOptions()),
        (table("t,x,y,z", TIME, ROLL, PITCH, YAW), ReadOptions(columns=("t", "x", "y", "z"))),
        (table("t,a,b,c", TIME, ROLL, PITCH, YAW), ReadOptions(columns=("c", "b", "a"))),
        (table("", TIME, YAW, PITCH, ROLL), ReadOptions()),
        (table("attitude.yaw,attitude.pitch,attitude.roll", *SMOOTH.T), ReadOptions()),
        (table("", *POSES.reshape(-1, 9).T), ReadOptions()),
        (table("quat_0,quat_1,quat_2,quat_3", X, Y, Z, W), ReadOptions()),
        (table("roll,pitch,yaw", *(3 * SMOOTH.T).round(2).astype(str)), ReadOptions()),
        (table("a_w,a_x,a_y,a_z,b_w,b_x,b_y,b_z", X, Y, Z, W, W, X, Y, Z), ReadOptions()),
        (table("t,a_rx,a_ry,a_rz,b_rx,b_ry,b_rz", TIME, ROLL, PITCH, YAW, YAW, ROLL, PITCH), ReadOptions()),
    ],
)
def test_a_guess_can_be_settled_and_its_other_readings_differ(saved, text, choices):
    path = saved(text)
    guessed = read_recording(path, choices)
    assert guessed.guesses
    for guess in guessed.guesses:
        settled = read_recording(path, replace(choices, **settling(guessed.guesses)))
        assert not settled.guesses
        assert_close(settled.track.matrices, guessed.track.matrices, 1e-12)
        assert (settled.track.times == guessed.track.times).all()
        assert guess.others
        for other in guess.others.values():
            assert (
                np.abs(read_recording(path, replace(choices, **other)).track.matrices - guessed.track.matrices).max()
                > 0.01
            )


def test_plain_radians_raise_no_guess(saved):
    assert not read_recording(saved(table("yaw,pitch,roll", *SMOOTH.T)), ReadOptions()).guesses


def interleaved(first, second):
    return [cell for pair in zip(first, second, strict=True) for cell in pair]


TWO_BODIES = {
    "columns": (table("t,a_qx,a_qy,a_qz,a_qw,b_qx,b_qy,b_qz,b_qw", TIME, X, Y, Z, W, *SECOND.as_quat().T), "b"),
    "an id": (table("time,id,qx,qy,qz,qw", TIME.repeat(2), [1, 2] * 30, *BOTH), "2"),
    "a frame": (table("time,frame,qx,qy,qz,qw", np.arange(60) / 99, ["base", "arm/tip"] * 30, *BOTH), "arm/tip"),
    "any name": (table("who,qx,qy,qz,qw", ["left", "rechte Hände"] * 30, *BOTH), "rechte Hände"),
    "one after the other": (
        table("sensor,qx,qy,qz,qw", [7] * 30 + [9] * 30, *np.r_[ROTATIONS.as_quat(), SECOND.as_quat()].T),
        "9",
    ),
    "headings": (
        table(",Hip,,,,Knee,,,\nFrame,X,Y,Z,W,X,Y,Z,W", STEP, X, Y, Z, W, *SECOND.as_quat().T),
        "Knee",
    ),
}


@pytest.mark.parametrize("name", TWO_BODIES)
def test_two_bodies_are_sources_and_are_never_blended(saved, track, name):
    text, source = TWO_BODIES[name]
    path = saved(text)
    first, second = (read_recording(path, ReadOptions(source=each)) for each in (None, source))
    assert_close(first.track.matrices, POSES, 1e-6)
    assert_close(second.track.matrices, SECOND.as_matrix(), 1e-6)
    assert (len(first.guesses), second.guesses, second.source, first.sources[1]) == (1, (), source, source)
    assert source in track(path, "--source", "nobody")


@pytest.mark.parametrize(
    ("name", "cells"),
    [("id", STEP), ("mode", ["GPS", "ATTI"] * 15), ("seq", STEP % 8), ("name", ["Max"] * 30), ("type", STEP // 10)],
)
def test_a_column_that_names_no_body_parts_nothing(saved, name, cells):
    found = read_recording(saved(table(f"{name},time,qw,qx,qy,qz", cells, TIME, W, X, Y, Z)), ReadOptions())
    assert (len(found.track.times), found.sources, found.guesses) == (30, (), ())


def test_bodies_that_move_together_are_parted_by_their_identifier(saved):
    text = table("time,id,qw,qx,qy,qz", np.arange(60) / 100, [1, 2] * 30, *np.repeat([W, X, Y, Z], 2, axis=1))
    assert_close(read_recording(saved(text), ReadOptions(source="2")).track.matrices, POSES, 1e-6)


def test_what_is_wished_for_yields_to_the_bodys_own_rotation(saved):
    header = "q_d[0],q_d[1],q_d[2],q_d[3],DesRoll,Roll,DesPitch,Pitch,DesYaw,Yaw"
    path = saved(table(header, X, W, Y, Z, YAW, ROLL, ROLL, PITCH, PITCH, YAW))
    found = read_recording(path, ReadOptions())
    assert_close(found.track.matrices, POSES, 1e-6)
    assert (found.source, len(found.sources), found.guesses) == ("Roll", 3, ())
    assert_close(read_recording(path, ReadOptions(source="DesRoll")).track.angles[:, 2], YAW, 1e-6)


def test_rows_that_begin_with_their_kind_are_parted(saved):
    angles = table("", ["YPR"] * 30, YAW, PITCH, ROLL).splitlines()
    forces = table("", ["ACC"] * 30, OTHER, OTHER, OTHER).splitlines()
    found = read_recording(
        saved("\n".join(interleaved(forces, angles))), ReadOptions(convention=Convention.parse("ZYX"))
    )
    assert_close(found.track.matrices, POSES, 1e-6)
    assert not found.guesses


def test_an_ardupilot_log_gives_its_attitude(saved):
    formats = "FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns\n"
    formats += "FMT, 1, 9, IMU, Qfff, TimeUS,GyrX,GyrY,GyrZ\nFMT, 2, 9, ATT, Qfff, TimeUS,Roll,Pitch,Yaw\n"
    rates = table("", ["IMU"] * 30, STEP * 20000, OTHER, OTHER, OTHER, between=", ").splitlines()
    angles = table("", ["ATT"] * 30, STEP * 20000, ROLL, PITCH, YAW, between=", ").splitlines()
    found = read_recording(saved(formats + "\n".join(interleaved(rates, angles))), ReadOptions())
    assert_close(found.track.matrices, POSES, 1e-6)
    assert_close(found.track.times, TIME, 1e-9)


@pytest.mark.parametrize(
    ("keys", "columns"),
    [
        ("ATTITUDE_TYPE = QUATERNION\nQUATERNION_TYPE = FIRST\nATTITUDE_DIR = B2A", (W, -X, -Y, -Z)),
        ("ATTITUDE_TYPE = QUATERNION/RATE\nQUATERNION_TYPE = LAST", (X, Y, Z, W, OTHER, OTHER, OTHER)),
        ("ATTITUDE_TYPE = EULER_ANGLE\nEULER_ROT_SEQ = 312", ROTATIONS.as_euler("ZXY", degrees=True).T),
    ],
)
def test_an_attitude_ephemeris_is_read_as_its_keys_say(saved, keys, columns):
    head = (
        f"CCSDS_AEM_VERS = 1.0\nMETA_START\nREF_FRAME_A = ICRF\nREF_FRAME_B = SC_BODY_1\n{keys}\nMETA_STOP\nDATA_START"
    )
    text = table(head, [f"2030-045T10:00:{n:02}.5" for n in STEP], *columns, between=" ") + "DATA_STOP\n"
    found = read_recording(saved(text), ReadOptions())
    assert_close(found.track.matrices, POSES, 1e-6)
    assert (found.track.times[-1], found.guesses) == (29, ())


@pytest.mark.parametrize("label", ["Total", "AVERAGE:", "Mean (all)", "Std dev", "Max", "Grand Total", "Ergebnis"])
def test_a_summary_row_is_no_sample(saved, label):
    text = table("frame,roll,pitch,yaw", STEP, ROLL, PITCH, YAW) + f"{label},1,2,3\n"
    assert_close(read_recording(saved(text), ReadOptions()).track.matrices, POSES, 1e-6)


MOMENTS = [datetime(2030, 1, 31, 23, 59, 50) + timedelta(seconds=n) for n in range(30)]


@pytest.mark.parametrize(
    ("header", "spelling"),
    [
        ("time", "%d/%m/%Y %H:%M:%S"),
        ("time", "%m/%d/%y %I:%M:%S %p"),
        ("Datum", "%d.%m.%Y %H:%M:%S.%f"),
        ("when", "%d-%b-%Y %H:%M:%S"),
        ("time", '"%B %d, %Y %H:%M:%S"'),
        ("time", "%Y-%m-%d %H:%M:%S UTC"),
        ("time", "%H:%M:%S.%f"),
        ("Date,Time", "%Y/%m/%d,%H:%M:%S"),
    ],
)
def test_dates_in_ordinary_spellings_keep_the_time_over_midnight(saved, header, spelling):
    text = table(f"{header},qw,qx,qy,qz", [moment.strftime(spelling) for moment in MOMENTS], W, X, Y, Z)
    found = read_recording(saved(text), ReadOptions())
    assert (found.track.in_seconds, found.track.times.tolist(), found.guesses) == (True, STEP.tolist(), ())


@pytest.mark.parametrize(("days", "guesses"), [(["01/02"] * 30, 0), (["01/02"] * 10 + ["02/02"] * 20, 1)])
def test_day_or_month_first_is_a_guess_only_where_it_matters(saved, track, days, guesses):
    stamps = [f"{day}/2030 10:00:{n:02}" for n, day in enumerate(days)]
    assert len(track(saved(table("time,qw,qx,qy,qz", stamps, W, X, Y, Z)))["guesses"]) == guesses


@pytest.mark.parametrize("between", [",", "\t", " ", "|"])
@pytest.mark.parametrize("header", ["", "yaw pitch roll"])
@pytest.mark.parametrize("point", [".", ":"])
def test_the_serial_monitors_stamps_are_the_time(saved, between, header, point):
    top = f"23:59:49.000 -> MPU ready\n23:59:49.500 -> {header.replace(' ', between)}"
    firsts = [f"{moment:%H:%M:%S}{point}250 -> {yaw:.7f}" for moment, yaw in zip(MOMENTS, YAW, strict=True)]
    found = read_recording(saved(table(top, firsts, PITCH, ROLL, between=between)), ReadOptions())
    assert_close(found.track.matrices, POSES, 1e-6)
    assert (found.track.in_seconds, found.track.times.tolist()) == (True, STEP.tolist())
    assert bool(found.guesses) == (not header)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("// Update Rate: 50.0Hz\nPacketCounter", [(65520 + STEP) % 65536]),
        ("Objects\n50\nFrame", [STEP + 1]),
        ("# sampled at 50 Hz\nlabel", [["a"] * 30]),
        ("time", [[f"{47503.25 + time / 86400:.11f}" for time in TIME]]),
        ("SampleTimeFine", [STEP * 200]),
        ("header.stamp.sec,header.stamp.nanosec", np.divmod(1900000000_700_000_000 + STEP * 20_000_000, 10**9)),
    ],
)
def test_counters_and_split_stamps_give_seconds(saved, header, columns):
    found = read_recording(saved(table(f"{header},qw,qx,qy,qz", *columns, W, X, Y, Z)), ReadOptions())
    assert_close(found.track.times, TIME, 1e-9)


def test_a_gap_note_gives_the_count_and_the_longest(saved, track):
    report = track(saved(table("time,qw,qx,qy,qz", TIME + (STEP > 9) + 3 * (STEP > 19), W, X, Y, Z)))
    assert report["notes"][-1] == "There are 2 gaps in time. The longest is 3.02 s, at line 22."


def test_a_list_of_columns_shows_the_likely_ones(saved, track):
    path = saved(table(",".join(f"c{n}" for n in range(40)) + ",ang_a,ang_b,ang_c", *[OTHER] * 43))
    assert "ang_c" in track(path)
    assert "c37" in track(path, "--columns", "c37x,c1,c2")


@pytest.mark.parametrize("damaged", ["{},0.5,,,", "{},0.5,0.5", "{},NA,NA,NA,NA", "{},0.5,0.5,0.5,oops", ",1,0,0,0"])
def test_every_second_row_may_be_incomplete(saved, damaged):
    header, *rows = QUATERNIONS.splitlines()
    found = read_recording(saved("\n".join([header, *interleaved(map(damaged.format, TIME), rows)])), ReadOptions())
    assert_close(found.track.matrices, POSES, 1e-6)
    assert "Skipped lines 2, 4, 6" in " ".join(found.notes)


def test_one_huge_cell_is_refused(saved, track):
    assert "line 32 has over" in track(saved(QUATERNIONS + "1,1,0,0," + "1" * 6_000_000))
