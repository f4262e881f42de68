"""One motion gives one result in every container, and known producers are read as they mean it."""

import json
import re
import shlex
import struct
import sys
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest
from rosbags import rosbag2
from rosbags.typesys import Stores, get_types_from_msg, get_typestore
from scipy.spatial.transform import Rotation

from gimbalviz import read_recording
from tests.formats.test_binary_recordings import FOLDER, XYZW, gltf, npy, npz, ods
from tests.oracle import assert_close, degrees_apart
from tests.reading import assert_motion, read, written

MORE = Path(__file__).parents[1] / "cases/more_recordings"
CASES = json.loads((MORE / "cases.json").read_text())


def csv(names, rows):
    return "\n".join(",".join(map(str, row)) for row in (names, *rows))


def columns_of(names, rows):
    return {name: list(column) for name, column in zip(names, zip(*rows, strict=True), strict=True)}


CONTAINERS = {
    "csv": csv,
    "json": lambda names, rows: json.dumps([dict(zip(names, row, strict=True)) for row in rows]),
    "json lines": lambda names, rows: "\n".join(json.dumps(dict(zip(names, row, strict=True))) for row in rows),
    "json columns": lambda names, rows: json.dumps(columns_of(names, rows)),
    "log": lambda names, rows: "\n".join(" ".join(map("{}={}".format, names, row)) for row in rows),
    "echo": lambda names, rows: "".join("".join(map("{}: {}\n".format, names, row)) + "---\n" for row in rows),
    "npz": lambda names, rows: npz(**columns_of(names, rows)),
    "npy": lambda names, rows: npy(np.rec.fromrecords(rows, names=list(names))),
    "ods": None,
}


def in_container(folder, container, names, rows):
    write = CONTAINERS[container]
    return written(folder, write(names, rows)) if write else ods(folder, Data=[names, *rows])


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize("seed", range(3))
def test_one_motion_gives_one_result_in_every_container(tmp_path, container, seed):
    rng = np.random.default_rng(seed)
    moving = Rotation.random(rng=rng) * Rotation.from_rotvec(np.linspace(0, 1, 30)[:, None] * rng.normal(size=3))
    names, values = [
        (("qx", "qy", "qz", "qw"), moving.as_quat()),
        (("roll", "pitch", "yaw"), moving.as_euler("xyz", degrees=True)),
        (("qw", "qx", "qy", "qz"), moving.as_quat(scalar_first=True)),
    ][seed]
    values = values.round(7).tolist()
    # The first sensor is at rest, so the second is the one to read.
    rows = [(7000 + 20 * n, sensor, *values[n * (sensor - 1)]) for n in range(30) for sensor in (1, 2)]
    names = ("time", "sensor", *names)
    path = in_container(tmp_path, container, names, rows)
    found = read_recording(path)
    assert (found.guesses, len(found.sources)) == ([], 2)
    assert_close(found.matrices, moving.as_matrix(), 1e-6)
    assert_close(found.times, 0.02 * np.arange(30))
    for name in ("1", "sensor 1", found.sources[0]):
        assert_close(read_recording(path, source=name).matrices, moving.as_matrix()[[0] * 30], 1e-6)


def as_bag(folder, sensors):
    store = get_typestore(Stores.ROS2_HUMBLE)
    with rosbag2.Writer(folder / "bag", version=9) as writer:
        for name, rotations in sensors.items():
            topic = writer.add_connection(f"/{name}", "geometry_msgs/msg/Quaternion", typestore=store)
            for n, parts in enumerate(rotations.as_quat()):
                message = store.serialize_cdr(store.types[topic.msgtype](*parts), topic.msgtype)
                writer.write(topic, 7 * 10**9 + 20_000_000 * n, message)
    return folder / "bag"


def as_ulog(folder, sensors):
    def message(kind, body):
        return struct.pack("<H", len(body)) + kind + body

    data = b"ULog\x01\x12\x35\x01" + bytes(8)
    data += b"".join(message(b"F", f"{name}:uint64_t timestamp;float[4] q;".encode()) for name in sensors)
    for key, (name, rotations) in enumerate(sensors.items()):
        data += message(b"A", struct.pack("<BH", 0, key) + name.encode())
        for n, parts in enumerate(rotations.as_quat(scalar_first=True)):
            data += message(b"D", struct.pack("<HQ4f", key, 7_000_000 + 20_000 * n, *parts))
    return written(folder, data)


def as_gltf(folder, sensors):
    return gltf(folder, sensors["arm"].as_quat().astype("<f4"))


@pytest.mark.parametrize("write", [as_bag, as_ulog, as_gltf])
@pytest.mark.parametrize("seed", range(3))
def test_one_motion_gives_one_result_in_the_containers_that_have_types_of_their_own(tmp_path, write, seed):
    rng = np.random.default_rng(seed)
    moving = Rotation.random(rng=rng) * Rotation.from_rotvec(np.linspace(0, 1, 30)[:, None] * rng.normal(size=3))
    found = read_recording(write(tmp_path, {"still": moving[[0] * 30], "arm": moving}))
    assert (found.guesses, len(found.sources), found.source.strip("/")) == ([], 2, "arm")
    assert_close(found.matrices, moving.as_matrix(), 1e-6)
    assert_close(found.times, 0.02 * np.arange(30), 1e-6)


@pytest.mark.parametrize("container", ["csv", "json lines", "npz"])
def test_whole_seconds_are_joined_to_their_microseconds(tmp_path, container):
    rows = [(*divmod(1_900_000_000_800_000 + 40_000 * n, 10**6), n, 0, 0) for n in range(30)]
    found = read_recording(
        written(tmp_path, CONTAINERS[container](("tv_sec", "tv_usec", "roll", "pitch", "yaw"), rows))
    )
    assert_close(found.times, 0.04 * np.arange(30), 1e-9)


def test_one_header_serves_each_of_the_bodies_that_are_named_above_it():
    path = MORE / "qualisys_6d.tsv"
    second = np.array(path.read_text().splitlines()[6].split()[-9:], float).reshape(3, 3).T
    assert_close(read_recording(path, source="two Rot[0]").matrices[0], second, 1e-4)


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join([case["file"], *case["args"]]))
def test_the_layouts_of_real_producers(case, track):
    words = dict(zip(case["args"][::2], case["args"][1::2], strict=False))
    options = {{"--from": "kind"}.get(flag, flag[2:]): value for flag, value in words.items()}
    report = track(MORE / case["file"], *case["args"])
    if case["expect"] != "read" and (isinstance(report, str) or report["guesses"]):
        return
    found = read_recording(MORE / case["file"], **options)
    expected = Rotation.from_quat([case["first_wxyz"], case["last_wxyz"]], scalar_first=True).as_matrix()
    assert np.max(degrees_apart(found.matrices[[0, -1]], expected)) < 0.01
    assert (report["samples"], report["guesses"]) == (case["samples"], [])
    assert report["duration"] == (case["duration"] and pytest.approx(case["duration"], abs=1e-5))
    assert "jump" not in [event["kind"] for event in report["events"]]


def test_naming_the_tool_settles_a_file(tmp_path):
    expected = next(case for case in CASES if "vicon" in case["file"])
    found = read_recording(MORE / expected["file"], tool="vicon")
    assert (
        degrees_apart(found.matrices[0], Rotation.from_quat(expected["first_wxyz"], scalar_first=True).as_matrix())
        < 0.01
    )
    arm = read_recording(written(tmp_path, "X,Y,Z,A,B,C\n1,2,3,3,2,1\n1,2,3,4,2,1\n"), tool="kuka")
    assert (found.guesses, arm.guesses) == ([], [])
    assert_close(arm.matrices[0], Rotation.from_euler("ZYX", (3, 2, 1), degrees=True).as_matrix())


def timed(folder, stamps, name="time", above=""):
    return written(folder, above + csv((name, "qw", "qx", "qy", "qz"), [(stamp, 1, 0, 0, 0) for stamp in stamps]))


@pytest.mark.parametrize(
    ("start", "step", "seconds", "is_a_guess"),
    [
        (0, 0.01, 0.01, False),
        (0, 1, 1, False),
        (7000, 20, 0.02, False),
        (0, 50, 0.05, False),
        (1_900_000_000, 1 / 8192, 1 / 8192, False),
        (1_900_000_000, 1 / 16_384, 1 / 16_384, False),
        (0, 10, 0.01, True),
        (0, 3, 0.003, True),
        (0, 45, 0.045, True),
        (1_900_000_000, 600, 600, True),  # or an uptime in microseconds
        (135_000_000_000_000_000, 100_000, 0.01, False),  # a Windows file time
        (5_000_000, 500, 0.0005, True),
        (0.5, 16.67, 0.01667, True),
        (1_500_000_000, 4000, 0.004, True),  # an uptime in microseconds, or a date in seconds
        (180_980_848_718_649, 16_666_667, 0.016666667, False),
        (0, 300, 0.3, True),  # or five minutes
        (12_000, 60_010, 0.06001, True),  # or a minute in milliseconds
        (12_000, 10_003, 0.010003, False),
        (47_000.5, 1 / 86_400, 1, False),  # a spreadsheet's days
        (47_000.5, 3.3 / 86_400, 3.3, True),
        (47_000.5, 1 / 288, 300, True),
        (47_000.5, 0.01, 0.01, False),  # seconds since midnight
        (1_900_000_000, 10, 10, False),
        (1_900_000_000_000, 1000, 1, False),
        (1_900_000_000_000_000_000, 5_000_000, 0.005, False),
    ],
)
def test_a_time_unit_is_a_guess_where_another_is_plausible(tmp_path, start, step, seconds, is_a_guess):
    found = read_recording(timed(tmp_path, [start + step * n for n in range(21)]))
    assert (found.times[-1], bool(found.guesses)) == (pytest.approx(20 * seconds), is_a_guess)


@pytest.mark.parametrize(
    ("step", "count", "degrees_a_step", "other_unit"),
    [
        (250, 8000, 0.05, "us"),  # 4 kHz for two seconds
        (250, 8000, 3, None),  # It would turn 12,000° a second.
        (250, 300, 0.05, None),  # It would be over in a blink.
        (1, 2000, 0.1, "ms"),
        (5000, 30, 25, "ms"),  # In microseconds it turns 5,000° a second.
        (5000, 30, 2, None),
        (7, 30, 40, "s"),
    ],
)
def test_the_motion_shows_whether_an_unusual_pace_is_plausible(tmp_path, step, count, degrees_a_step, other_unit):
    rows = [(step * n, 10, 20, degrees_a_step * n) for n in range(count)]
    recording = read(written(tmp_path, csv(("time", "roll", "pitch", "yaw"), rows)))
    offered = [changes["time_unit"] for guess in recording.guesses for changes in guess.others.values()]
    assert offered == ([other_unit] if other_unit else [])


@pytest.mark.parametrize(
    ("name", "start", "step", "seconds"),
    [
        ("SampleTimeFine", 3_000_000, 100, 0.01),  # an MTi, which ticks at 10 kHz
        ("SampleTimeFine", 3_000_000, 10_000, 1),
        ("SampleTimeFine", 3_000_000, 16_667, 0.016667),  # a DOT, which counts microseconds
        ("SampleTimeFine", 3_000_000, 8333, 0.008333),
        ("GPSTime", 345_600, 0.1, 0.1),
        ("GPS TOW", 345_600, 0.1, 0.1),
        ("time", 2_460_000.5, 1 / 86_400, 1),  # a Julian date
        ("time", 740_000.5, 0.1 / 86_400, 0.1),  # MATLAB's
        ("uptime", 500, 20, 0.02),
        ("epoch", 1_900_000_000, 0.5, 0.5),
        ("epoch", 1, 1, None),  # of a training run
        ("Temps (s)", 0, 0.02, 0.02),
        ("Tiempo [ms]", 0, 10, 0.01),
        ("speed (m/s)", 0, 0.02, None),
    ],
)
def test_other_names_for_the_time(tmp_path, name, start, step, seconds):
    found = read_recording(timed(tmp_path, [start + step * n for n in range(21)], name))
    assert (found.guesses, None if found.times is None else found.times[1]) == ([], pytest.approx(seconds))


def test_days_can_be_stated(tmp_path, track):
    found = track(timed(tmp_path, [47_000.5 + n / 24 for n in range(4)]), "--time-unit", "days", "--strict")
    assert found["duration"] == pytest.approx(3 * 3600)


@pytest.mark.parametrize("container", ["csv", "json lines", "ods"])
@pytest.mark.parametrize(
    ("names", "whole"),
    [
        (("Time", "Milliseconds"), "{:%H:%M:%S}"),
        (("DateTime", "ms"), "{:%Y-%m-%d %H:%M:%S}"),
        (("timestamp", "millis"), "19{:%y%d%M%S}"),
        (("seconds", "msec"), "{:%S}"),
    ],
)
def test_milliseconds_in_a_column_of_their_own_are_part_of_the_time(tmp_path, container, names, whole):
    moments = [datetime.fromisoformat("2030-01-20T10:00:07.600") + timedelta(milliseconds=45 * n) for n in range(60)]
    names = (*names, "qw", "qx", "qy", "qz")
    rows = [(whole.format(moment), moment.microsecond // 1000, 1, 0, 0, 0) for moment in moments]
    found = read_recording(in_container(tmp_path, container, names, rows))
    assert_close(found.times, 0.045 * np.arange(60), 1e-6)
    assert found.guesses == []


@pytest.mark.parametrize("missing", ["", "n/a", -1, 10**9])
def test_a_row_without_its_fraction_of_a_second_is_skipped(tmp_path, missing):
    rows = [(1_900_000_000, missing if n == 250 else 1_000_001 * n, 1, 0, 0, 0) for n in range(300)]
    found = read_recording(written(tmp_path, csv(("sec", "nanosec", "qw", "qx", "qy", "qz"), rows)))
    assert_close(found.times, np.delete(0.001000001 * np.arange(300), 250), 1e-12)
    assert any(note.startswith("Skipped line 252") for note in found.notes)


@pytest.mark.parametrize(
    ("names", "cells", "duration"),
    [
        ("time ms", lambda n: (n // 4, 7 + n % 3), 4),  # how long each loop took
        ("time ms", lambda n: (n // 4, 250 * n), 4),  # the same time twice
        ("ms temp", lambda n: (900 + 20 * n, 21), 0.38),
        ("ms temp", lambda n: (7 + n % 3, 21), None),
        ("Minutes temp", lambda n: (n / 2, 21), 570),
        ("Date temp", lambda n: (47_000 + n / 1440, 21), 1140),
        ("Date temp", lambda n: (47_000 + 7 * n / 1440, 21), 7980),
        ("h temp", lambda n: (n / 2, 21), None),  # a height
    ],
)
def test_other_columns_that_are_named_like_a_unit_of_time(tmp_path, names, cells, duration):
    text = csv((*names.split(), "qw", "qx", "qy", "qz"), [(*cells(n), 1, 0, 0, 0) for n in range(20)])
    times = read_recording(written(tmp_path, text)).times
    assert (None if times is None else round(times[-1], 9)) == duration


@pytest.mark.parametrize("key", ["{}", "IMG_{:04}.jpg", "shot{}", "t{}.5"])
@pytest.mark.parametrize("stored", [sorted, lambda keys: np.random.default_rng(1).permutation(keys).tolist()])
def test_poses_under_numbered_keys_are_read_in_the_order_of_the_numbers(tmp_path, key, stored):
    shots = {key.format(n): {"quat_xyzw": list(parts)} for n, parts in enumerate(XYZW)}
    document = {"shots": {name: shots[name] for name in stored(list(shots))}}
    assert_motion(read(written(tmp_path, json.dumps(document))))


@pytest.mark.parametrize("tilt", [0, 4])
@pytest.mark.parametrize("camera_axes", [(1, 1, 1), (1, -1, -1)])
def test_omega_phi_and_kappa_go_before_the_matrix_beside_them(tmp_path, tilt, camera_axes):
    angles = np.column_stack([tilt * np.sin(range(12)), tilt * np.cos(range(12)), 20 + 9 * np.arange(12)])
    poses = Rotation.from_euler("XYZ", angles, degrees=True).as_matrix()
    to_camera = np.diag(camera_axes) @ poses.swapaxes(1, 2)
    header = "# Cameras (12)\n# PhotoID, X, Y, Z, Omega, Phi, Kappa, r11, r12, r13, r21, r22, r23, r31, r32, r33\n"
    rows = [(f"IMG_{n}", n, 2, 80, *angles[n], *to_camera[n].flat) for n in range(12)]
    path = written(tmp_path, header + "\n".join("\t".join(map(str, row)) for row in rows))
    found = read_recording(path)
    assert_close(found.matrices, poses)
    assert found.guesses == []
    assert_close(read_recording(path, source="matrix").matrices, to_camera)


def test_what_a_file_says_about_its_time_is_not_guessed_again(tmp_path):
    found = read_recording(timed(tmp_path, range(0, 100, 10), above="# time in seconds\n"))
    assert (found.times[-1], found.guesses) == (90, [])
    rows = [(n / 10, n / 5, n, 0, 0, 0, n, 0) for n in range(20)]
    names = ["a_time", "b_time", *(f"{side}_{angle} (deg)" for side in "ab" for angle in ("roll", "pitch", "yaw"))]
    assert read_recording(written(tmp_path, csv(names, rows)), source="b").times[-1] == pytest.approx(3.8)


@pytest.mark.parametrize("place", [0, 5, 19])
def test_one_zero_stamp_does_not_ruin_the_axis(tmp_path, place):
    stamps = [0 if n == place else 1_900_000_000_000_000_000 + 10_000_000 * n for n in range(20)]
    assert_close(read_recording(timed(tmp_path, stamps)).times, 0.01 * np.arange(20), 1e-9)


def test_bags_keep_their_own_units_and_clock():
    degrees, simulated = (read_recording(MORE / name) for name in ("bag_in_degrees", "bag_with_a_zero_stamp"))
    assert_close(degrees.matrices[0], Rotation.from_euler("ZYX", (10, 0, 5), degrees=True).as_matrix())
    assert_close(simulated.times, 0.01 * np.arange(200), 1e-9)


def test_a_reset_of_the_estimator_is_named_and_is_no_jump(tmp_path, track):
    yaws = np.radians(np.arange(40) + 60 * (np.arange(40) >= 25)) / 2
    rows = [(4000 * n, np.cos(yaw), 0, 0, np.sin(yaw), int(n >= 25)) for n, yaw in enumerate(yaws)]
    path = written(tmp_path, csv(("timestamp", "q[0]", "q[1]", "q[2]", "q[3]", "quat_reset_counter"), rows))
    assert track(path)["events"] == [{"index": 25, "kind": "reset"}]


def test_a_glitch_in_held_values_is_still_a_jump(tmp_path, track):
    yaws = [n // 5 + 50 * (n >= 32) for n in range(60)]
    path = written(tmp_path, csv(("yaw (deg)", "pitch", "roll"), [(yaw, 0, 0) for yaw in yaws]))
    assert track(path)["events"] == [{"index": 32, "kind": "jump"}]


@pytest.mark.parametrize("text", ["2031 3 4\n2031 3 5\n2031 3 6\n", "x: (17, 3, 2031)\n" * 5])
def test_a_date_is_never_three_angles(tmp_path, text):
    with pytest.raises(ValueError, match=r"no rotation|no line|no rows"):
        read_recording(written(tmp_path, text))


@pytest.mark.parametrize(
    "text",
    [
        csv(("time", "qw", "qx", "qy", "qz"), [(10 * n, 1, 0, 0, 0) for n in range(9)]),
        csv(("time", "sim_time", "qw", "qx", "qy", "qz"), [(n / 10, n / 25, 1, 0, 0, 0) for n in range(9)]),
        csv(("e1", "e2", "e3", "e4"), XYZW),
        csv(("RX", "RY", "RZ"), Rotation.from_quat(XYZW).as_rotvec()),
        json.dumps({"q": XYZW.tolist()}),
        json.dumps({"R": Rotation.from_quat(XYZW).as_matrix().reshape(-1, 9).tolist()}),
    ],
    ids=["time unit", "time column", "order", "rotation vector", "bare list", "storage"],
)
def test_the_options_that_a_message_names_settle_it(tmp_path, track, text):
    path = written(tmp_path, text)
    message = track(path, "--strict")
    values = {"--time-unit": "s", "--time": "sim_time", "--convention": "XYZ"}
    advice = re.findall(r"--from \w+|--time-unit|--time|--convention|--invert", message)
    assert advice
    for words in advice:
        assert track(path, "--strict", *shlex.split(f"{words} {values.get(words, '')}"))["guesses"] == []


def test_refusals_name_their_true_cause(tmp_path, track):
    assert "does not hold the definitions of “px4_msgs/msg/VehicleAttitude”" in track(MORE / "bag_without_definitions")
    assert "a folder, and no ROS 2 bag" in track(tmp_path)
    (tmp_path / "part.mcap").write_bytes((MORE / "bag_in_degrees/degtopic.mcap").read_bytes())
    assert track(track(tmp_path).rpartition("instead: ")[2].strip())["samples"] == 200


def changed_gltf(folder, change):
    path = gltf(folder, XYZW.astype("<f4"))
    document = json.loads(path.read_text())
    change(document)
    return written(folder, json.dumps(document), "changed.gltf")


@pytest.mark.parametrize("pointer", ["/nodes/1/rotation", "/materials/0/alphaCutoff"])
def test_a_pointer_animation_is_read_if_it_turns_a_node(tmp_path, track, pointer):
    def point(document):
        for channel in document["animations"][0]["channels"]:
            channel["target"] = {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": pointer}}}

    report = track(changed_gltf(tmp_path, point))
    assert report["samples"] == len(XYZW) if "nodes" in pointer else "KHR_animation_pointer" in report


def test_small_files_that_declare_huge_contents_are_refused(tmp_path, track):
    def empty(document):
        for accessor in document["accessors"]:
            accessor.pop("bufferView", None)
            accessor["count"] = 9_000_000

    assert "holds no data" in track(changed_gltf(tmp_path, empty))
    with zipfile.ZipFile(ods(tmp_path, Data=[["roll", "pitch", "yaw"], [10, 20, 30]])) as book:
        parts = {name: book.read(name) for name in book.namelist()}

    def repeated(content):
        with zipfile.ZipFile(tmp_path / "b.ods", "w") as book:
            for name, data in (parts | {"content.xml": content}).items():
                book.writestr(name, data)
        return track(tmp_path / "b.ods")

    many = b'<table:table-row table:number-rows-repeated="900000">'
    assert "its rows repeat" in repeated(parts["content.xml"].replace(b"<table:table-row>", many))
    blank = many + b'<table:table-cell table:style-name="red" table:number-columns-repeated="16000"/></table:table-row>'
    assert repeated(parts["content.xml"].replace(b"</table:table>", blank + b"</table:table>"))["samples"] == 1


def test_a_coloured_empty_cell_far_away_does_not_refuse_a_sheet(tmp_path):
    with zipfile.ZipFile(FOLDER / "track.xlsx") as book, zipfile.ZipFile(tmp_path / "a.xlsx", "w") as copy:
        for name in book.namelist():
            far = b'<row r="9000"><c r="XFD9000" s="0"/></row></sheetData>'
            copy.writestr(name, book.read(name).replace(b"</sheetData>", far))
    assert_close(read_recording(tmp_path / "a.xlsx").matrices, read_recording(FOLDER / "track.xlsx").matrices)


def test_a_px4_log_leaves_standard_output_alone(monkeypatch):
    from pyulog import ULog

    seen, real = [], ULog.__init__
    monkeypatch.setattr(ULog, "__init__", lambda *words, **more: seen.append(sys.stdout) or real(*words, **more))
    read_recording(FOLDER / "flight.ulg")
    assert set(seen) == {sys.stdout}


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"kind": "quat"}, "kind: it must be one of"), ({"zero_at": 1.5}, "zero_at"), ({"tool": "kukka"}, "Did you mean")],
)
def test_the_public_function_names_a_bad_option(options, cause):
    with pytest.raises(ValueError, match=cause):
        read_recording(MORE / "euroc.csv", **options)


def test_a_released_time_column_and_source_name_still_hold(tmp_path, track):
    track(FOLDER / "attitude.jsonl", "-o", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text().startswith("meta.timestamp,")
    all_shots = read_recording(MORE / "opensfm.json", kind="rotvec")
    one = read_recording(MORE / "opensfm.json", kind="rotvec", source="shots.img_0002.rotation")
    assert_close(one.matrices, all_shots.matrices[2:3])


@pytest.mark.parametrize("path", [[(n, 0, 0) for n in range(0, 500, 5)], [(20, n, 10) for n in range(0, 300, 3)]])
def test_the_sample_that_is_made_zero_reads_zero_however_far_the_angles_have_gone(tmp_path, track, path):
    source, output = written(tmp_path, csv(("yaw", "pitch", "roll"), path)), tmp_path / "out.csv"
    track(source, "--zero-at", 70, "-o", output)
    angles = np.loadtxt(output, delimiter=",", skiprows=1)[:, 1:]
    poses = Rotation.from_euler("ZYX", path, degrees=True)
    assert_close(angles[70], 0, 1e-8)
    assert_close(
        Rotation.from_euler("ZYX", angles, degrees=True).as_matrix(), (poses * poses[70].inv()).as_matrix(), 1e-8
    )


@pytest.mark.parametrize("zeros", [range(7), range(15), range(3, 12), range(1, 19, 2)])
def test_many_zero_stamps_do_not_ruin_the_axis(tmp_path, zeros):
    stamps = [0 if n in zeros else 5000 + n / 100 for n in range(20)]
    assert_close(read_recording(timed(tmp_path, stamps)).times, 0.01 * np.arange(20), 1e-9)


@pytest.mark.parametrize(
    ("name", "stamps", "duration", "is_a_guess"),
    [
        ("timestamp", range(10), 9, True),
        ("Time (days)", [0.5, 0.75, 1], 43_200, False),
        ("micros", [500, 1500, 2500], 0.002, False),
        ("time", [20300131235958, 20300131235959, 20300201000000], 2, False),
        ("time", ["20300131235959.500", "20300131235959.750", "20300201000000.000"], 0.5, False),
        ("time", [20300131230000 + 1_000_000 * n for n in (0, 4, 8)], 0.008, False),  # nanoseconds since boot
        ("time", ["25-03-04 23:59:59", "25-03-05 00:00:01"], 2, True),
        ("time", ["25-03-04 23:59:59", "26-03-04 00:00:01"], 2, False),
    ],
)
def test_more_ways_of_writing_the_time(tmp_path, name, stamps, duration, is_a_guess):
    found = read_recording(timed(tmp_path, stamps, name))
    assert (found.times[-1], bool(found.guesses)) == (pytest.approx(duration), is_a_guess)


@pytest.mark.parametrize(
    ("names", "step", "seconds"),
    [
        ("Timestamp stabilizer.roll stabilizer.pitch stabilizer.yaw", 1000, 1),
        ("Timestamp stabilizer.roll stabilizer.pitch stabilizer.yaw", 10, 0.01),
        ("Timestamp stabilizer.roll stabilizer.pitch stabilizer.yaw", 0.5, 0.5),
        ("Time jsbsim/phi-deg jsbsim/theta-deg jsbsim/psi-deg", 5, 5),
    ],
)
def test_a_known_producer_settles_a_doubt_about_its_clock(tmp_path, names, step, seconds):
    found = read_recording(written(tmp_path, csv(names.split(), [(4000 + step * n, 10, 20, n) for n in range(11)])))
    assert (found.times[-1], found.guesses) == (pytest.approx(10 * seconds), [])


@pytest.mark.parametrize("other", ["controller", "ctrltarget"])
def test_a_producers_own_attitude_is_read_even_at_rest(tmp_path, other):
    names = [f"{whose}.{angle}" for whose in (other, "stabilizer") for angle in ("roll", "pitch", "yaw")]
    found = read_recording(written(tmp_path, csv(names, [(n, 0, 50, 0, 0, 30) for n in range(9)])))
    assert_close(found.matrices[-1], Rotation.from_euler("Z", 30, degrees=True).as_matrix())


@pytest.mark.parametrize(
    ("names", "w_first"),
    [
        ("x y z qx qy qz w", False),
        ("x y z x.1 y.1 z.1 w", False),
        ("x y z i j k w", False),
        ("X Y Z W X Y Z", True),
        ("Tx Ty Tz Q0 Qx Qy Qz", True),
    ],
)
def test_a_small_position_is_no_part_of_the_quaternion(tmp_path, names, w_first):
    turns = Rotation.from_rotvec(np.linspace((0, 0, 0), (2, -1, 3), 20), degrees=True)
    rows = [(0.01, 0.02, -0.01, *quaternion) for quaternion in turns.as_quat(scalar_first=w_first).round(7)]
    found = read_recording(written(tmp_path, csv(names.split(), rows)))
    assert (np.max(degrees_apart(found.matrices, turns.as_matrix())) < 1e-3, found.guesses) == (True, [])


@pytest.mark.parametrize("kind", [None, "wxyz", "rotvec", "euler"])
@pytest.mark.parametrize("names", ["ax ay az gx gy gz", "lat lon alt", "pos_x pos_y pos_z", "acc_x acc_y acc_z temp"])
def test_other_quantities_are_no_rotation_until_their_columns_are_named(tmp_path, names, kind):
    rows = [(n / 10, 0.6, 0.8, n / 1000, 0.001, 0.002, 0)[: len(names.split()) + 1] for n in range(20)]
    path = written(tmp_path, csv(["time", *names.split()], rows))
    with pytest.raises(ValueError, match="was recognised"):
        read_recording(path, kind=kind)
    assert len(read_recording(path, kind="rotvec", columns=names.split()[:3]).matrices) == 20


def test_an_older_opensim_header_gives_the_unit(tmp_path):
    text = "Angles are in degrees.\nendheader\ntime\tpelvis_tilt\tpelvis_list\tpelvis_rotation\n"
    found = read_recording(written(tmp_path, text + "0\t1.23456\t0\t0\n0.1\t1.23456\t0\t0\n"))
    assert_close(found.matrices[0], Rotation.from_euler("Z", 1.23456, degrees=True).as_matrix())


def test_values_held_for_uneven_times_are_no_jumps_but_a_glitch_is(tmp_path, track):
    is_update = np.random.default_rng(3).random(300) < 0.2
    yaws = 2.0 * np.maximum.accumulate(np.arange(300) * is_update)
    assert np.diff(yaws).max() > 25
    glitch = int(np.flatnonzero(is_update[1:] & is_update[:-1])[3]) + 1
    yaws[glitch:] += 40
    path = written(tmp_path, csv(("yaw (deg)", "pitch", "roll"), [(yaw, 0, 0) for yaw in yaws]))
    assert track(path)["events"] == [{"index": glitch, "kind": "jump"}]


@pytest.mark.parametrize("start", [0, 1, 5, 1_900_000_000])
def test_a_bags_first_stamp_may_be_unset_whenever_its_clock_began(tmp_path, start):
    store = get_typestore(Stores.ROS2_HUMBLE)
    kinds = "geometry_msgs/msg/QuaternionStamped", "std_msgs/msg/Header", "builtin_interfaces/msg/Time"
    stamped, header, time, quaternion = (store.types[kind] for kind in (*kinds, "geometry_msgs/msg/Quaternion"))
    with rosbag2.Writer(tmp_path / "bag", version=9) as writer:
        topic = writer.add_connection("/q", kinds[0], typestore=store)
        for n in range(20):
            message = stamped(header(time(start if n else 0, 10_000_000 * n), ""), quaternion(0, 0, 0, 1))
            writer.write(topic, 10**9 + 30_000_000 * n, store.serialize_cdr(message, kinds[0]))
    assert_close(read_recording(tmp_path / "bag").times, 0.01 * np.arange(20), 1e-9)


def test_a_message_can_hold_nothing_but_its_quaternion(tmp_path):
    store, kind = get_typestore(Stores.EMPTY), "own_msgs/msg/Attitude"
    store.register(get_types_from_msg("float64[4] q", kind))
    with rosbag2.Writer(tmp_path / "bag", version=9) as writer:
        topic = writer.add_connection("/q", kind, typestore=store)
        for n, parts in enumerate(XYZW):
            writer.write(topic, 10**9 + n, store.serialize_cdr(store.types[kind](np.array(parts)), kind))
    assert_close(read_recording(tmp_path / "bag", kind="xyzw").matrices, Rotation.from_quat(XYZW).as_matrix())
