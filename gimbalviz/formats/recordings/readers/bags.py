"""ROS 1 and ROS 2 bags, through rosbags."""

from __future__ import annotations

import io
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from gimbalviz.formats.recordings.opened import Opened, damage_named, require
from gimbalviz.formats.recordings.packed import blocks_of
from gimbalviz.formats.recordings.readers.ros_messages import Topic, holds_rotation
from gimbalviz.formats.recordings.series import Series, at_least_one
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note
from gimbalviz.model.notes.quoting import listed

MOST_CHUNK_BYTES = 500_000_000
_ZSTD_MARK = b"\x28\xb5\x2f\xfd"
_MARKS = {b"#ROSBAG V": ".bag", b"\x89MCAP": ".mcap", b"SQLite format 3\0": ".db3"}
_PARTS = (".mcap", ".db3", ".mcap.zstd", ".db3.zstd")
_DEFINITIONS = "Where they are installed, play the bag and save what this prints: ros2 topic echo TOPIC"
_REMEDY = "If recording was interrupted, rosbag reindex or ros2 bag reindex may mend it"


def is_bag(opened: Opened) -> bool:
    if opened.head.startswith(b"SQLite"):
        return b"CREATE TABLE topics" in opened.head or opened.stored.suffix == ".db3"
    packed = opened.head.startswith(_ZSTD_MARK) and opened.path.name.endswith(_PARTS)
    return packed or opened.head.startswith(tuple(_MARKS)) or _is_index(opened)


def _is_index(opened: Opened) -> bool:
    return opened.head.startswith(b"rosbag2_bagfile_information:")


def parts_in(folder: Path) -> list[Path]:
    """The files of a ROS 2 bag, in their order."""
    parts = [path for path in folder.iterdir() if path.name.endswith(_PARTS) and path.is_file()]
    return sorted(parts, key=lambda path: (len(path.name), path.name))


def refusal_of_folder(folder: Path) -> str:
    if parts := parts_in(folder):
        return f"it is a ROS 2 bag's folder without its metadata.yaml. Open the file in it instead: {parts[0]}"
    return "it is a folder, and no ROS 2 bag, which has a metadata.yaml. Name one file in it"


def read_bag(opened: Opened) -> list[Series]:
    if opened.head.startswith(b"\x89MCAP") and len(opened.head) > 25 and opened.head[17:25] != b"\4\0\0\0ros2":
        raise ValueError("it is an MCAP file that ROS 2 did not write. Export it with: mcap cat --json FILE")
    require("rosbags", "a ROS bag")
    from tempfile import TemporaryDirectory

    from rosbags.highlevel import AnyReader
    from rosbags.typesys import Stores, get_typestore

    parts = parts_in(opened.stored.parent) if _is_index(opened) else [opened.stored]
    if not parts:
        raise ValueError("it describes a ROS 2 bag, but there is no .mcap or .db3 file beside it")
    with damage_named("a ROS bag", _REMEDY), ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        stack.enter_context(_chunks_limited())
        paths = [_openable(part, folder / str(place), opened) for place, part in enumerate(parts)]
        # Bags from before ROS 2 Iron do not hold their types' definitions.
        bag = stack.enter_context(AnyReader(paths, default_typestore=get_typestore(Stores.ROS2_HUMBLE)))
        found = _series_of(bag, opened)
        topics = listed(list(bag.topics), 30, 60) or "none"
        unknown = sorted({each.msgtype for each in bag.connections} - set(bag.typestore.fielddefs))
    notes = (Note(NoteKind.BAG_LACKS_TYPES, {"types": unknown}),) if unknown else ()
    refusal = f"no topic of the bag holds a rotation. Its topics are {topics}"
    if unknown:
        lacking = listed(unknown, 4, 60)
        refusal = (
            f"the bag does not hold the definitions of {lacking}, so those messages cannot be read. {_DEFINITIONS}"
        )
    return at_least_one([replace(series, notes=notes) for series in found], refusal)


def _openable(part: Path, spare: Path, opened: Opened) -> Path:
    """rosbags goes by the suffix."""
    with part.open("rb") as file:
        head = file.read(16)
        if head.startswith(_ZSTD_MARK):
            file.seek(0)
            with _zstd().open(file) as stream, spare.open("wb") as unpacked:
                for block in blocks_of(stream):
                    unpacked.write(block)
                    opened.progress(0)
            return spare.rename(spare.with_suffix(Path(part.stem).suffix))
    suffix = next((suffix for mark, suffix in _MARKS.items() if head.startswith(mark)), part.suffix)
    return part if part.suffix == suffix else shutil.copyfile(part, spare.with_suffix(suffix))


def _zstd() -> Any:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd


def _limited(opener: Callable[[io.BytesIO], Any]) -> Callable[..., bytes]:
    def unpacked(data: bytes, *_: int) -> bytes:
        with opener(io.BytesIO(data)) as stream:
            return b"".join(blocks_of(stream, MOST_CHUNK_BYTES))

    return unpacked


@contextmanager
def _chunks_limited() -> Iterator[None]:
    """rosbags would unpack a chunk whatever it grows to, and has no setting for a limit."""
    import bz2

    import lz4.frame
    from rosbags.rosbag1.reader import decompressors
    from rosbags.rosbag2.storage_mcap import DECOMPRESSORS

    openers = {"bz2": bz2.open, "lz4": lz4.frame.open, "zstd": _zstd().open}
    tables: list[dict[str, Any]] = [decompressors, DECOMPRESSORS]
    before = [dict(table) for table in tables]
    for table in tables:
        table.update({name: _limited(opener) for name, opener in openers.items() if name in table})
    try:
        yield
    finally:
        for table, original in zip(tables, before, strict=True):
            table.update(original)


def _series_of(bag: Any, opened: Opened) -> list[Series]:
    types = bag.typestore.fielddefs
    wanted = [each for each in bag.connections if holds_rotation(types, each.msgtype, each.topic)]
    if not wanted:
        return []
    topics = {(each.topic, each.msgtype): Topic(each.topic, each.msgtype, types) for each in wanted}
    total, unpacked = max(sum(each.msgcount for each in wanted), 1), _limited(_zstd().open)
    for done, (connection, received, data) in enumerate(bag.messages(wanted)):
        message = bag.deserialize(unpacked(data) if data[:4] == _ZSTD_MARK and bag.is2 else data, connection.msgtype)
        topics[connection.topic, connection.msgtype].add(message, received)
        if done % 512 == 0:
            opened.progress(0.5 * min(done / total, 1))
    return [series for topic in topics.values() for series in topic.series()]
