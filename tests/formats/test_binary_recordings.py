import base64
import gzip
import io
import json
import pickle
import random
import shutil
import struct
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_typestore

from gimbalviz.cli.main import main
from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.formats.recordings import opened, packed
from gimbalviz.formats.recordings.readers import bags
from tests.commands import python
from tests.oracle import assert_close
from tests.reading import SAMPLES, assert_guesses_can_be_settled, assert_motion, read, written
from tests.recordings import PITCH, POSES, QUATERNIONS, ROLL, ROTATIONS, TIME, YAW, bvh

FOLDER = Path(__file__).parents[1] / "cases/formats"
CASES = json.loads((FOLDER / "cases.json").read_text())
XYZW = ROTATIONS.as_quat()


@pytest.mark.parametrize("compressed", [False, True])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_format_is_read_by_its_content_and_exported(tmp_path, capsys, case, compressed):
    data = (FOLDER / case["file"]).read_bytes()
    path = written(tmp_path, gzip.compress(data) if compressed else data)
    assert main(["track", str(path), "--json", "-o", str(tmp_path / "out.csv")]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["samples"], report["duration"]) == (case["samples"], pytest.approx(case["duration"], abs=1e-6))
    assert bool(report["guesses"]) == (case["expect"] != "read")
    ends = type(ROTATIONS).from_quat([case["first_wxyz"], case["last_wxyz"]], scalar_first=True).as_matrix()
    assert_close(read(tmp_path / "out.csv").track.matrices[[0, -1]], ends, 1e-5)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_damaged_file_is_read_or_refused_and_never_crashes(tmp_path, case):
    data, rng, outcomes = (FOLDER / case["file"]).read_bytes(), random.Random(0), set()
    for trial in range(24):
        damaged = bytearray(data[: rng.randrange(len(data))] if trial % 3 == 0 else data)
        for _ in range(4 if trial % 3 else 0):
            damaged[rng.randrange(len(damaged))] = rng.randrange(256)
        outcomes.add(main(["track", str(written(tmp_path, bytes(damaged), case["file"]))]))
    assert outcomes <= {0, 2}


def test_no_log_library_loads_for_a_table():
    script = "import sys; from gimbalviz.cli.main import main; main(['track', 'assets/loop.csv']); "
    script += "print({'rosbags', 'pyulog', 'python_calamine'} & set(sys.modules))"
    assert python("-c", script, cwd=FOLDER.parents[2]).stdout.endswith("set()\n")


@pytest.mark.parametrize("name", ["track.bag", "flight.ulg", "track.xlsx"])
def test_without_the_extra_the_command_is_given(monkeypatch, name):
    monkeypatch.setattr(opened, "find_spec", lambda _: None)
    with pytest.raises(ValueError, match=r'pip install "\.\[logs\]"'):
        read(FOLDER / name)


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        (b"PAR1\x15\x04", "a", "Parquet.*to_csv"),
        (b"\x89HDF\r\n\x1a\n", "a", "HDF5.*h5py"),
        (b"MATLAB 5.0 MAT-file, Platform", "a", "MATLAB.*writematrix"),
        (b"Kaydara FBX Binary  \0", "a", "FBX.*Blender"),
        (b"; FBX 7.4.0 project file\n1,2,3\n4,5,6\n", "a", "FBX.*Blender"),
        (b"\x02\x50" + bytes(20) + b"1", "a", "C3D"),
        (b"\xa3\x95\x80\x80YFMT", "a", "ArduPilot.*mavlogdump"),
        (struct.pack(">Q", 17 * 10**14) + b"\xfd\x09" + bytes(9) + b"1", "a.tlog", "MAVLink.*mavlogdump"),
        (pickle.dumps([1.0, 2.0]), "a", "pickle.*numpy.save"),
        (b"\x89MCAP0\r\n\x01" + struct.pack("<QII", 8, 0, 0) + bytes(9), "a", "ROS 2 did not write.*mcap cat"),
        (b"PK\x03\x04" + bytes(30), "a.zip", "zip archive"),
        (gzip.compress(QUATERNIONS.encode())[:-30], "a.gz", "gzip file that is damaged or cut short"),
    ],
    ids=range(12),
)
def test_other_formats_are_named_with_the_way_to_export_them(tmp_path, content, name, cause):
    with pytest.raises(ValueError, match=cause):
        read(written(tmp_path, content, name))


def test_a_compressed_bvh_can_be_repaired(tmp_path):
    for name, data in (("plain", bvh().encode()), ("packed", gzip.compress(bvh().encode()))):
        assert main(["track", str(written(tmp_path, data, name)), "-o", str(tmp_path / f"{name}.bvh")]) == 0
    assert (tmp_path / "packed.bvh").read_bytes() == (tmp_path / "plain.bvh").read_bytes()


def npz(**arrays):
    np.savez_compressed(data := io.BytesIO(), **arrays)
    return data.getvalue()


def npy(array):
    np.save(data := io.BytesIO(), array)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [gzip.compress(QUATERNIONS.encode()), npz(poses=POSES, rest=np.zeros(999)), (FOLDER / "track.xlsx").read_bytes()],
    ids=["gzip", "npz", "xlsx"],
)
def test_the_limit_holds_for_what_a_file_unpacks_to(tmp_path, monkeypatch, content):
    monkeypatch.setattr(packed, "MOST_UNPACKED", len(content) + 1)
    with pytest.raises(ValueError, match="unpacks to over"):
        read(written(tmp_path, content))


def test_a_sheet_with_one_far_cell_is_refused_before_room_is_made_for_it(tmp_path):
    with zipfile.ZipFile(FOLDER / "track.xlsx") as old, zipfile.ZipFile(tmp_path / "far.xlsx", "w") as new:
        far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", far))
    with pytest.raises(ValueError, match="cells, the most that can be read"):
        read(tmp_path / "far.xlsx")


ARRAYS = {
    "matrices": (npy(POSES.astype(">f4")), False),
    "time last": (npy(np.moveaxis(POSES, 0, -1)), False),
    "fields": (npy(np.rec.fromarrays([TIME, ROLL, PITCH, YAW], names="time,roll,pitch,yaw")), True),
    "named": (npz(timestamps=TIME, positions=POSES[:, 0], K=np.diag([500, 500, 1]), R=POSES), True),
    "columns": (npz(t=TIME, yaw=YAW, pitch=PITCH, roll=ROLL), True),
    "order in the name": (npz(quat_xyzw=XYZW), False),
    "rotation vectors": (npz(rvecs=ROTATIONS.as_rotvec()[:, :, None]), False),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays_are_read_with_no_guess(tmp_path, name):
    recording = read(written(tmp_path, ARRAYS[name][0]))
    assert_motion(recording, timed=ARRAYS[name][1])
    assert recording.guesses == ()


@pytest.mark.parametrize("array", [XYZW, XYZW.T, np.column_stack([TIME, POSES[:, 0], XYZW])], ids=range(3))
def test_an_arrays_quaternion_order_is_a_guess(tmp_path, array):
    path = written(tmp_path, npy(array))
    assert_guesses_can_be_settled(path, read(path))
    assert_motion(read(path, kind="xyzw"), timed=array.shape[1] == 8)


def test_an_arrays_joints_are_sources(tmp_path):
    path = written(tmp_path, npz(joints=np.stack([POSES[::-1], POSES], axis=1)))
    assert read(path).sources == ("joints[0]", "joints[1]")
    assert_motion(read(path, source="joints[1]"))


def test_pickled_arrays_are_never_loaded(tmp_path):
    class Touches:
        def __reduce__(self):
            return Path.touch, (tmp_path / "ran",)

    for content in (npy(np.array([Touches()])), npz(poses=np.array([Touches()]))):
        with pytest.raises(ValueError, match="pickled"):
            read(written(tmp_path, content))
    assert not (tmp_path / "ran").exists()


def gltf(folder, values, uri=None, **sampler):
    data = TIME.astype("<f4").tobytes() + values.tobytes()
    (folder / "the data.bin").write_bytes(data)
    output = {"bufferView": 0, "byteOffset": 120, "count": len(values), "type": "VEC4"}
    document = {
        "asset": {"version": "2.0"},
        "nodes": [{"name": "still"}, {"name": "arm"}],
        "buffers": [{"uri": uri or "data:application/octet-stream;base64," + base64.b64encode(data).decode()}],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 30, "type": "SCALAR"},
            output | {"componentType": 5126 if values.dtype.kind == "f" else 5122},
            {"componentType": 5126, "count": 30, "type": "VEC4"},
        ],
        "animations": [
            {
                "samplers": [{"input": 0, "output": 2}, {"input": 0, "output": 1} | sampler],
                "channels": [{"sampler": n, "target": {"node": n, "path": "rotation"}} for n in (0, 1)],
            }
        ],
    }
    return written(folder, json.dumps(document), "a.gltf")


@pytest.mark.parametrize(
    ("values", "options"),
    [
        (XYZW.astype("<f4"), {"uri": "the%20data.bin"}),
        ((XYZW * 32767).round().astype("<i2"), {}),
        (np.stack([XYZW[::-1], XYZW, XYZW * 0], axis=1).reshape(-1, 4).astype("<f4"), {"interpolation": "CUBICSPLINE"}),
    ],
    ids=["beside", "shorts", "spline"],
)
def test_gltf_gives_the_node_that_moves(tmp_path, values, options):
    recording = read(gltf(tmp_path, values, **options))
    assert_motion(recording, timed=True)
    assert (recording.sources, recording.source, recording.guesses) == (("still", "arm"), "arm", ())


@pytest.mark.parametrize(("uri", "cause"), [("../a.bin", "outside its own folder"), ("gone.bin", "no such file")])
def test_gltf_data_must_be_beside_it(tmp_path, uri, cause):
    with pytest.raises(ValueError, match=cause):
        read(gltf(tmp_path, XYZW.astype("<f4"), uri))


def write_bag(writer, store, serialize):
    """An IMU with no stamps, and a frame that turns the other way."""

    def make(name, *values):
        return store.types[name.replace("/", "/msg/")](*values)

    with writer:
        imu = writer.add_connection("/imu", "geometry_msgs/msg/Quaternion", typestore=store)
        tf = writer.add_connection("/tf", "geometry_msgs/msg/TransformStamped", typestore=store)
        for sample in SAMPLES:
            received, (x, y, z, w) = sample["ms"] * 10**6, map(sample.get, "xyzw")
            stamp = make("builtin_interfaces/Time", *divmod(received, 10**9))
            header = make("std_msgs/Header", *([0] if isinstance(writer, rosbag1.Writer) else []), stamp, "odom")
            back = make("geometry_msgs/Quaternion", x, y, z, -w)
            pose = make("geometry_msgs/Transform", make("geometry_msgs/Vector3", 1, 2, 3), back)
            writer.write(imu, received, serialize(make("geometry_msgs/Quaternion", x, y, z, w), imu.msgtype))
            writer.write(tf, 5, serialize(make("geometry_msgs/TransformStamped", header, "base", pose), tf.msgtype))


def ros1_bag(folder, compression):
    store, writer = get_typestore(Stores.ROS1_NOETIC), rosbag1.Writer(folder / "a.bag")
    writer.set_compression(rosbag1.Writer.CompressionFormat[compression])
    write_bag(writer, store, store.serialize_ros1)
    return folder / "a.bag"


def ros2_bag(folder, storage, mode):
    store = get_typestore(Stores.ROS2_HUMBLE)
    writer = rosbag2.Writer(folder / "bag", version=9, storage_plugin=rosbag2.StoragePlugin[storage])
    if mode:
        writer.set_compression(rosbag2.CompressionMode[mode], rosbag2.CompressionFormat.ZSTD)
    write_bag(writer, store, store.serialize_cdr)
    return folder / "bag"


BAGS = [
    (ros1_bag, ["BZ2"]),
    (ros1_bag, ["LZ4"]),
    (ros2_bag, ["MCAP", "STORAGE"]),
    (ros2_bag, ["SQLITE3", "MESSAGE"]),
    (ros2_bag, ["SQLITE3", "FILE"]),
]


@pytest.mark.parametrize(("bag", "how"), BAGS)
def test_each_topic_of_a_bag_is_a_source(tmp_path, bag, how):
    path = bag(tmp_path, *how)
    assert scene_or_lesson(path) is None
    assert read(path).sources == ("/imu", "/tf")
    assert_motion(read(path, source="imu"), timed=True)
    assert_motion(read(path, source="/tf"), timed=True, poses=POSES.swapaxes(1, 2))


@pytest.mark.parametrize(("bag", "how"), BAGS[:4])
def test_the_limit_holds_for_a_bags_chunks(tmp_path, monkeypatch, bag, how):
    monkeypatch.setattr(bags, "MOST_CHUNK_BYTES", 20)
    with pytest.raises(ValueError, match="unpacks to over"):
        read(bag(tmp_path, *how))


@pytest.mark.parametrize("storage", ["MCAP", "SQLITE3"])
def test_a_bags_file_opens_without_its_folder(tmp_path, storage):
    (part,) = bags.parts_in(ros2_bag(tmp_path, storage, None))
    assert_motion(read(Path(shutil.copy(part, tmp_path)), source="/imu"), timed=True)


def test_the_report_lists_the_sources_and_strict_refuses_to_choose(tmp_path, capsys):
    path = str(ros1_bag(tmp_path, "LZ4"))
    assert main(["track", path, "--source", "/tf", "--strict"]) == 0
    assert capsys.readouterr().out.startswith("Sources       /tf (read)\n              /imu\n")
    assert main(["track", path, "--strict"]) == 2
    assert "nothing says which is meant" in capsys.readouterr().err


def test_an_imu_topic_is_read_with_no_guess_and_one_with_no_orientation_is_left_out(tmp_path):
    store = get_typestore(Stores.ROS2_HUMBLE)
    rates = (ROTATIONS[:-1].inv() * ROTATIONS[1:]).as_rotvec() * 50

    def make(name, *values):
        return store.types[name.replace("/", "/msg/")](*values)

    with rosbag2.Writer(tmp_path / "bag", version=9) as writer:
        topics = [writer.add_connection(name, "sensor_msgs/msg/Imu", typestore=store) for name in ("/raw", "/imu")]
        for n, (xyzw, rate) in enumerate(zip(XYZW, [*rates, rates[-1]], strict=True)):
            header = make("std_msgs/Header", make("builtin_interfaces/Time", 5, n * 20_000_000), "imu")
            gyro, up = (make("geometry_msgs/Vector3", *each) for each in (rate, 9.81 * POSES[n, 2]))
            for topic, covariance in zip(topics, (np.full(9, -1.0), np.zeros(9)), strict=True):
                parts = make("geometry_msgs/Quaternion", *xyzw), covariance, gyro, np.zeros(9), up, np.zeros(9)
                writer.write(topic, n, store.serialize_cdr(make("sensor_msgs/Imu", header, *parts), topic.msgtype))
    recording = read(tmp_path / "bag")
    assert_motion(recording, timed=True)
    assert (recording.sources, recording.guesses) == (("/imu",), ())


def ods(folder, **sheets):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, timedelta):
            duration = f"PT00H00M{value.total_seconds():09.6f}S"
            return f'<table:table-cell office:value-type="time" office:time-value="{duration}"/>'
        if isinstance(value, datetime):
            return f'<table:table-cell office:value-type="date" office:date-value="{value.isoformat()}"/>'
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    def sheet(name, rows):
        body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        return f'<table:table table:name="{name}">{body}</table:table>'

    with zipfile.ZipFile(folder / "a.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f"<office:body>{''.join(map(sheet, sheets, sheets.values()))}</office:body>")
    return folder / "a.ods"


def test_the_sheet_that_names_a_rotation_is_taken(tmp_path):
    rows = [[each["t"], "run 1 of 2, 3 left", each["roll"], each["pitch"], each["yaw"]] for each in SAMPLES]
    path = ods(
        tmp_path, About=[["Notes"]], Sums=[[1, 2, 3, 4, 5]] * 40, Data=[["time", "note", "roll", "pitch", "yaw"], *rows]
    )
    recording = read(path)
    assert_motion(recording, timed=True)
    assert (recording.sources, recording.source, recording.guesses) == (("Sums", "Data"), "Data", ())
