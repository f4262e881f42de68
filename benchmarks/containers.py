"""The same rotations from an array and from a table, and a bag against its library's own loop."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from maths import compare
from recordings import tumbling, write_table
from rosbags import rosbag2
from rosbags.highlevel import AnyReader
from rosbags.typesys import Stores, get_typestore

from gimbalviz import read_recording


def write_bag(folder: Path, count: int) -> Path:
    store = get_typestore(Stores.ROS2_HUMBLE)

    def make(name: str, *values: object) -> object:
        return store.types[name.replace("/", "/msg/")](*values)

    rest, covariance = make("geometry_msgs/Vector3", 0.0, 0.0, 0.0), np.zeros(9)
    with rosbag2.Writer(folder / "bag", version=9, storage_plugin=rosbag2.StoragePlugin.MCAP) as writer:
        imu = writer.add_connection("/imu", "sensor_msgs/msg/Imu", typestore=store)
        for place, parts in enumerate(tumbling(count).as_quat().tolist()):
            time = 10**18 + place * 10**7
            header = make("std_msgs/Header", make("builtin_interfaces/Time", *divmod(time, 10**9)), "imu")
            pose = make("geometry_msgs/Quaternion", *parts)
            message = make("sensor_msgs/Imu", header, pose, covariance, rest, covariance, rest, covariance)
            writer.write(imu, time, store.serialize_cdr(message, imu.msgtype))
    return folder / "bag"


def library_loop(bag: Path) -> None:
    with AnyReader([bag], default_typestore=get_typestore(Stores.ROS2_HUMBLE)) as reader:
        for connection, _, data in reader.messages():
            reader.deserialize(data, connection.msgtype)


def track(path: Path) -> None:
    words = [sys.executable, "-m", "gimbalviz", "track", str(path), "--from", "wxyz"]
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        table, array = write_table(Path(name), 1_000_000), Path(name, "recording.npy")
        np.save(array, tumbling(1_000_000).as_quat(scalar_first=True))
        compare("track on a million, .npy against CSV", partial(track, array), partial(track, table), rounds=3)
        bag = write_bag(Path(name), 50_000)
        compare("a bag, against rosbags' own loop", partial(read_recording, bag), partial(library_loop, bag), rounds=9)
