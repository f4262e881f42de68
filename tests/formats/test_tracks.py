import csv
import random
import re

import numpy as np
import pytest

from gimbalviz import Convention
from gimbalviz.cli.main import main
from gimbalviz.formats.recordings.findings import Unsettled
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.formats.recordings.tables import text_table as table_reader
from gimbalviz.model.recording import Preview
from gimbalviz.model.scene.source import ReadOptions
from tests.oracle import assert_close, matrix_of
from tests.recordings import (
    ANGLES,
    CASES,
    NANOSECONDS,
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
    bvh,
    table,
)

ENTRIES = POSES.reshape(-1, 9).T
LAYOUTS = {
    "x-IMU Euler": table(
        "Packet number,Roll | Phi | X (degrees), Pitch | Theta | Y (degrees), Yaw | Psi | Z (degrees)",
        STEP,
        ROLL,
        PITCH,
        YAW,
    ),
    "x-IMU matrix": table("Packet number," + ",".join(f"Element {m}{n}" for m in "123" for n in "123"), STEP, *ENTRIES),
    "x-IMU3": table("Timestamp (us),W Element,X Element,Y Element,Z Element", STEP * 20000, W, X, Y, Z),
    "Xsens": table(
        "// Rate: 50.0Hz\nCounter\tAcc_X\tAcc_Y\tAcc_Z\tQuat_w\tQuat_x\tQuat_y\tQuat_z",
        STEP,
        *[OTHER] * 3,
        W,
        X,
        Y,
        Z,
        [""] * 30,
        between="\t",
    ),
    "Xsens matrix": table(
        ",".join(f"Mat[{m}][{n}]" for n in "012" for m in "012"), *POSES.swapaxes(1, 2).reshape(-1, 9).T
    ),
    "PX4": table("timestamp,rollspeed,pitchspeed,yawspeed,q[0],q[1],q[2],q[3]", STEP * 4000, *[OTHER] * 3, W, X, Y, Z),
    "TUM": table("# ground truth\n# timestamp tx ty tz qx qy qz qw", TIME, *[OTHER] * 3, X, Y, Z, W, between=" "),
    "TUM, no header": table("", TIME, *[OTHER] * 3, X, Y, Z, W, between=" "),
    "EuRoC": table(
        "#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z [], "
        "b_w_RS_S_x [rad s^-1], b_w_RS_S_y [rad s^-1], b_w_RS_S_z [rad s^-1]",
        NANOSECONDS,
        *[OTHER] * 3,
        W,
        X,
        Y,
        Z,
        *[OTHER] * 3,
    ),
    "KITTI": table("", *ENTRIES[:3], OTHER, *ENTRIES[3:6], OTHER, *ENTRIES[6:], OTHER, between=" "),
    "rostopic": table(
        "%time,field.header.seq,field.header.frame_id,"
        + ",".join(f"field.pose.pose.position.{n}" for n in "xyz")
        + ","
        + ",".join(f"field.pose.pose.orientation.{n}" for n in "xyzw")
        + ","
        + ",".join(f"field.pose.covariance{n}" for n in range(36)),
        NANOSECONDS,
        STEP,
        ["odom"] * 30,
        *[OTHER] * 3,
        X,
        Y,
        Z,
        W,
        *[STEP * 0] * 36,
    ),
    "phone: the quaternion wins": table("time,yaw,QX,qz,roll,qW,pitch,qy", TIME, OTHER, X, Z, OTHER, W, OTHER, Y),
    "radians by value": table(
        "Pitch,ROLL,yaw,roll rate,pitch_rate,yawRate", *np.radians([PITCH, ROLL, YAW]), *[OTHER] * 3
    ),
    "a row of units": table("t,roll,pitch,yaw\ns,rad,deg,deg", TIME, np.radians(ROLL), PITCH, YAW),
    "units between spaces": table("time (s) roll (deg) pitch (deg) yaw (deg)", TIME, ROLL, PITCH, YAW, between="   "),
    "repeated names": table("Frame,X,Y,Z,W,X,Y,Z", STEP, X, Y, Z, W, *[OTHER] * 3),
    "unused quaternion": table("qw,qx,qy,qz,roll,pitch,yaw", *[STEP * 0] * 4, ROLL, PITCH, YAW),
    "dates": table("time,qw,qx,qy,qz", [f"2024-05-01T10:00:{n:02}.5Z" for n in STEP], W, X, Y, Z),
    "a title with numbers": table("Date,2024,10,5\n1,2,3,4\ntime,roll,pitch,yaw", TIME, ROLL, PITCH, YAW),
    "renamed by pandas": table("t,x,y,z,x.1,y.1,z.1,w", TIME, *[OTHER] * 3, X, Y, Z, W),
    "a small position": table("t,x,y,z,qx,qy,qz,w", TIME, *np.round([X, Y, Z], 2), X, Y, Z, W),
    "a bare w": table("t,x,y,z,qx,qy,qz,w", TIME, *[OTHER] * 3, X, Y, Z, W),
    "small units": table("roll [mrad],pitch_cdeg,yaw (deg)", 1000 * np.radians(ROLL), 100 * PITCH, YAW),
    "names on each line": table("", ["roll:"] * 30, ROLL, ["pitch:"] * 30, PITCH, ["yaw:"] * 30, YAW, between=" "),
    "a mark for no data": table("roll,pitch,yaw\n-9999,-9999,-9999", *np.radians([ROLL, PITCH, YAW])),
    "the header again": QUATERNIONS.replace("\n0.1000000", "\ntime,qw,qx,qy,qz\n0.1000000"),
    "bare angles": table("", TIME, YAW, PITCH, ROLL),
}
SAVED = {
    "byte-order mark": QUATERNIONS.encode("utf-8-sig"),
    "UTF-16": QUATERNIONS.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, unmarked": QUATERNIONS.encode("utf-16-be"),
    "Western code page": ("Messung für Gerät 3, 20°C\n" + QUATERNIONS).encode("cp1252"),
    "Cyrillic code page": ("Запись движения прибора\n" + QUATERNIONS).encode("cp1251"),
    "decimal commas": QUATERNIONS.replace(",", ";").replace(".", ",").encode(),
    "quoted decimal commas": re.sub(r"([^,\n]+)", r'"\1"', QUATERNIONS).replace(".", ",").encode(),
    "titles": ("sep=,\nRun 12, 2024-05-01\n\n# made 10:30\n" + QUATERNIONS).encode(),
    "empty rows": QUATERNIONS.replace("\n", "\n,,,,\n\n").encode(),
    "trailing separators": QUATERNIONS.replace("\n", ",,\n").encode(),
    "old line ends": QUATERNIONS.replace("\n", "\r").encode(),
    "accounting minus": re.sub(r"-([\d.]+)", r"(\1)", QUATERNIONS).encode(),
    "a remark over two lines": QUATERNIONS.replace("\n", ",\n")
    .replace("qz,", "qz,remark")
    .replace(",\n0.1", ',"one\ntwo"\n0.1', 1)
    .encode(),
    "typeset minus": QUATERNIONS.replace("-", "−").encode(),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_motion(saved, name):
    assert_close(read_recording(saved(LAYOUTS[name]), ReadOptions()).track.matrices, POSES, 1e-6)


@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them_read_like_the_clean_one(saved, name):
    clean, found = (read_recording(saved(content), ReadOptions()) for content in (QUATERNIONS, SAVED[name]))
    assert (found.track.matrices == clean.track.matrices).all()
    assert (found.stamps.tolist(), found.notes) == (clean.stamps.tolist(), clean.notes)


def test_bad_rows_are_skipped_by_line_number_and_never_invented(saved):
    lines = QUATERNIONS.splitlines()
    lines[1], lines[5], lines[9], lines[20] = "0,,,,", "0.08,0.5,,0.5,0.5", "0.16,0,0,0,0", "0.38,nan,0,0,1"
    lines[25] += ",0.3,0.4"
    lines.insert(3, "")
    recording = read_recording(saved("\n".join(lines)), ReadOptions())
    assert_close(recording.track.matrices, np.delete(POSES, [0, 4, 8, 19, 24], axis=0), 1e-6)
    for said in ("lines 2, 7, 22: a value is missing", "line 11: the quaternion is zero", "line 27: it has too many"):
        assert said in " ".join(recording.notes)


@pytest.mark.parametrize("between", [" ", ",", "\t"])
def test_a_lost_value_does_not_shift_the_rest(saved, between):
    header = between.join(["t", "roll", "pitch", "yaw", "temperature"])
    lines = table(header, TIME, ROLL, PITCH, YAW, OTHER, between=between).splitlines()
    lines[4] = lines[4].split(between, 1)[1]
    assert_close(
        read_recording(saved("\n".join(lines)), ReadOptions()).track.matrices, np.delete(POSES, 3, axis=0), 1e-6
    )


def test_gaps_and_repeats_get_notes(saved, track):
    times = np.r_[TIME[:5], TIME[4], TIME[6:20], TIME[20:] + 9]
    report = track(saved(table("time,qw,qx,qy,qz", times, W, X, Y, Z)))
    assert (report["samples"], report["notes"][-2:]) == (
        30,
        ["A time is repeated at line 7.", "There is 1 gap in time, of 9.02 s, at line 22."],
    )


@pytest.mark.parametrize(
    ("text", "option", "choices"),
    [
        (table("n,Element 1,Element 2,Element 3,Element 4", STEP, X, Y, Z, W), "--from", ReadOptions("xyzw")),
        (table("", W, X, Y, Z), "--from", ReadOptions("wxyz")),
        (
            table("t,a,b,c,d", TIME, OTHER, ROLL, PITCH, YAW),
            "--columns",
            ReadOptions(columns=("1", "b", "c", "d"), convention=Convention.parse("xyz")),
        ),
        (table("t,u,v,k", TIME, *ROTATIONS.as_rotvec().T), "--from", ReadOptions("rotvec")),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(saved, text, option, choices):
    with pytest.raises(Unsettled, match=option):
        read_recording(saved(text), ReadOptions())
    assert_close(read_recording(saved(text), choices).track.matrices, POSES, 1e-6)


def test_a_convention_says_how_named_angles_turn_and_invert_inverts(saved):
    path = saved(table("roll,pitch,yaw", ROLL, PITCH, YAW))
    found = read_recording(path, ReadOptions(convention=Convention.parse("XYZ"), invert=True)).track.matrices
    assert_close(found, matrix_of("XYZ", np.column_stack([ROLL, PITCH, YAW])).swapaxes(1, 2), 1e-6)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("hello\nworld", "no rows"),
        (b"PK\x03\x04abc", "save it as CSV"),
        (b"\x89PNG\0\0\0\r" * 9, "not text"),
        (table("rollspeed,pitchspeed,yawspeed", ROLL, PITCH, YAW), "no rotation was recognised"),
        ("HIERARCHY\nROOT a", "no MOTION"),
        (QUATERNIONS + "time,qx,qy,qz,qw\n1,0,0,0,1\n", "line 32 is a second header"),
        (table("", NANOSECONDS, *[OTHER] * 3, W, X, Y, Z), "--from wxyz"),
    ],
)
def test_refusals(saved, track, content, cause):
    assert cause in track(saved(content))


def test_too_many_rows_are_refused_before_they_are_read(saved, track, monkeypatch):
    monkeypatch.setattr("gimbalviz.formats.recordings.opened.MOST_ROWS", 29)
    monkeypatch.setattr(table_reader, "RowReader", None)
    assert "the most that can be read" in track(saved(QUATERNIONS))


def test_export_keeps_nanoseconds_and_gives_the_motion_back(saved, track, tmp_path):
    report = track(saved(LAYOUTS["EuRoC"]), "-o", tmp_path / "out.csv")
    assert [(event["index"], event["kind"]) for event in report["events"]] == [(11, "wrap"), (13, "flip"), (21, "wrap")]
    _, *rows = csv.reader((tmp_path / "out.csv").read_text().splitlines())
    assert [int(row[0]) for row in rows] == NANOSECONDS
    assert_close(np.array(rows)[:, 1:].astype(float), ANGLES, 1e-3)
    assert track(tmp_path / "out.csv")["events"] == []


@pytest.mark.parametrize("convention", ["XZY", "zxz", "unity", "unreal", "bunge"])
def test_an_export_in_any_convention_reads_back_by_itself(saved, track, tmp_path, convention):
    track(saved(QUATERNIONS), "--to", convention, "--radians", "-o", tmp_path / "out.csv")
    assert_close(read_recording(tmp_path / "out.csv", ReadOptions()).track.matrices, POSES, 1e-6)


def test_text_from_the_file_cannot_become_a_formula(saved, track, tmp_path):
    track(saved(table("=time(),qw,qx,qy,qz", [f"@SUM({n})" for n in STEP], W, X, Y, Z)), "-o", tmp_path / "out.csv")
    assert [line.split(",")[0] for line in (tmp_path / "out.csv").read_text().splitlines()[:2]] == [
        "'=time()",
        "'@SUM(0)",
    ]


def test_the_input_is_never_overwritten_even_through_a_link(saved, track, tmp_path):
    path = saved(QUATERNIONS)
    (tmp_path / "link.csv").symlink_to(path)
    assert "never overwritten" in track(path, "-o", tmp_path / "link.csv")
    assert path.read_text() == QUATERNIONS


def test_the_report_covers_every_joint_and_the_liveliest_is_known(track, capsys):
    path = CASES / "still_root.bvh"
    report = track(path)
    assert (report["events"], report["sources"]) == ([], ["Base", "Pelvis"])
    assert [joint["events"] for joint in report["joints"]] == [[], [{"index": 3, "kind": "wrap"}]]
    assert track(path, "--source", "Pelvis")["events"] == report["joints"][1]["events"]
    assert read_recording(path, ReadOptions(), Preview(wants_liveliest=True)).source == "Pelvis"
    main(["track", str(path)])
    assert re.search("Pelvis.*1 × 360° wrap", capsys.readouterr().out)


def test_each_joints_summary_is_what_reading_that_joint_gives(saved, track):
    path = saved(bvh(), "walk.bvh")
    for joint in track(path)["joints"]:
        alone = track(path, "--joint", joint["name"])
        assert (joint["events"], joint["convention"]) == (alone["events"], alone["convention"])
        assert joint["min_lock_distance"] == pytest.approx(alone["min_lock_distance"])


@pytest.mark.parametrize(("frames", "samples"), [(30, 30), (1, 29)])
def test_surplus_values_in_frames_get_a_note(saved, track, frames, samples):
    lines = bvh().splitlines()
    report = track(saved("\n".join(lines[:-frames] + [f"{line} 7 8" for line in lines[-frames:]]), "walk.bvh"))
    assert report["samples"] == samples
    assert "surplus" in " ".join(report["notes"])


def test_a_long_step_is_a_jump_and_never_the_same_pose(track):
    assert [event["kind"] for event in track(CASES / "tumble.csv")["events"]] == ["jump"] * 7


def test_each_joint_has_its_own_order_and_a_wrong_frame_count_gets_a_note(saved, track):
    path = saved(bvh().replace("Frames: 30", "Frames: 29"), "walk.bvh")
    arm = read_recording(path, ReadOptions(joint="left arm"))
    assert_close(arm.track.matrices, matrix_of("ZXY", np.column_stack([ROLL, PITCH, YAW])), 1e-6)
    assert "It declares 29 frames, and holds 30." in arm.notes
    assert "“Hips”, “Left Arm”" in track(path, "--joint", "Tail")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_repaired_bvh_changes_only_the_angles_that_break(saved, track, tmp_path, encoding):
    before = bvh().replace("\n", "\r\n").replace("Hips", "Hüfte")
    track(saved(before.encode(encoding), "walk.bvh"), "-o", tmp_path / "out.bvh")
    after = (tmp_path / "out.bvh").read_bytes()
    assert after.startswith(before[: before.index("Frame Time") + 400].encode(encoding))
    old, new = (np.loadtxt(text.split("0.02\r\n", 1)[1].splitlines()) for text in (before, after.decode(encoding)))
    assert (new[:, :3] == old[:, :3]).all()
    assert_close(new[:, 3:6], ANGLES, 1e-6)
    assert_close(matrix_of("ZXY", new[:, 6:9]), matrix_of("ZXY", old[:, 6:9]), 1e-8)
    assert np.abs(np.diff(new[:, 6:9], axis=0)).max() < 5
    assert_close(np.exp(1j * np.radians(new[:, 9])), np.exp(1j * np.radians(old[:, 9])), 1e-8)


def test_mangled_files_give_a_track_or_a_refusal_of_our_own(saved):
    rng, texts = random.Random(15), [*LAYOUTS.values(), bvh(), bvh()]
    pieces = [*',;\t \n\r"#-.eé\0', "1e999", "nan", "9" * 60, ",,,", "\n\n"]
    for _ in range(500):
        text = "\n".join(rng.choice(texts).split("\n")[: rng.choice([2, 3, 5, 40])])
        for _ in range(rng.randint(1, 5)):
            at = rng.randrange(len(text) + 1) // rng.choice([1, 8])
            text = text[:at] + rng.choice(pieces) + text[at + rng.randint(0, 9) :]
        try:
            found = read_recording(
                saved(text), ReadOptions(rng.choice([None] * 5 + ["xyzw", "euler", "matrix", "axis-angle"]))
            ).track
        except ValueError as refusal:
            problem = str(refusal)
        else:
            problem = ""
            assert np.isfinite(found.times).all()
            assert_close(np.linalg.det(found.matrices), np.ones(len(found.times)), 1e-9)
        assert not re.search("convert|concatenate|zip|unpack|shape|empty seq|index", problem), text
