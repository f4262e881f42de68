"""A file as the readers see it, and the guards that they share."""

from __future__ import annotations

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import BinaryIO

import numpy as np

from gimbalviz.analysis.progress import Cancelled, Progress
from gimbalviz.formats.decoding import encoding_of
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.scene.source import ReadOptions

MOST_ROWS = 10_000_000
START_BYTES = 1 << 18
_CHUNK_LETTERS = 1 << 19
_LONGEST_LINE = 1 << 25


class Refused(ValueError):
    """Already in the user's words, unlike what a library raises."""


@dataclass(frozen=True, eq=False)
class Opened:
    path: Path  # as the user named it
    stored: Path  # where the bytes are, which for a compressed file is elsewhere
    file: BinaryIO
    head: bytes
    options: ReadOptions
    progress: Progress
    is_live: bool = False  # It is the start of a stream, and more will come.
    is_second_try: bool = False  # Its reader has found no names that it knows for a rotation.

    @property
    def keeps_all(self) -> bool:
        """Whether a reader gives all its samples, and not only those whose names mark a rotation."""
        return self.is_second_try or bool(self.options.columns)

    @cached_property
    def encoding(self) -> str:
        return encoding_of(self.head)

    @cached_property
    def text(self) -> str:
        """The head, decoded."""
        return codecs.getincrementaldecoder(self.encoding)("replace").decode(self.head)

    @cached_property
    def is_text(self) -> bool:
        return self.text.rstrip("\0")[:2000].count("\0") <= 5  # A logger that loses power can leave a stray one.

    @cached_property
    def start(self) -> list[str]:
        """The head's whole lines."""
        lines = re.split(r"\r\n|\r|\n", self.text)
        return lines if len(self.head) < START_BYTES else lines[:-1]

    @cached_property
    def size(self) -> int:
        return len(self.head) if self.is_live else self.stored.stat().st_size

    def whole(self, most: int, what: str) -> bytes:
        if self.size > most:
            raise Refused(f"it is over {most // 10**6:,} MB, the most that can be read of {what}")
        self.file.seek(0)
        return self.file.read()

    def chunks(self) -> Iterator[tuple[int, str]]:
        """As `chunks_of`, without the stray letters that loggers leave."""
        for first, chunk in chunks_of(self.file, self.encoding, _LONGEST_LINE):
            yield first, chunk.replace("\0", "").replace("\x1a", "").replace("\ufeff", "")
            self.progress(0.5 * self.file.tell() / self.size)

    def lines(self) -> Iterator[tuple[int, str]]:
        for first, chunk in self.chunks():
            yield from enumerate(chunk.split("\n"), first)


def chunks_of(file: BinaryIO, encoding: str, longest_line: int, skip: int = 0) -> Iterator[tuple[int, str]]:
    """Stretches of whole lines without the last line end, each with its first line's number. The file stays open."""
    file.seek(0)
    text, line = io.TextIOWrapper(file, encoding, errors="replace"), skip + 1
    try:
        for _ in range(skip):
            text.readline()
        while chunk := text.read(_CHUNK_LETTERS):
            rest = "" if chunk.endswith("\n") else text.readline(longest_line)
            chunk = (chunk + rest).removesuffix("\n")
            last = line + chunk.count("\n")
            if len(rest) == longest_line:
                raise Refused(f"line {last} has over {longest_line:,} characters, the most that can be read")
            yield line, chunk
            line = last + 1
    finally:
        if not file.closed:
            text.detach()


def check_rows(opened: Opened, lines_above: int) -> None:
    """Counts lines, which is far quicker than reading them, where the file is large enough to have too many."""
    opened.file.seek(0)
    feeds = returns = 0
    while opened.size > 5 * MOST_ROWS and (block := opened.file.read(1 << 22)):
        feeds += int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))  # Quicker than bytes.count.
        returns += 0 if feeds else block.count(b"\r")
        check_count(max(feeds, returns) - lines_above, "rows")


def bag_index(path: Path) -> Path | None:
    """The file that stands for a ROS 2 bag, if `path` is such a bag's folder."""
    index = path / "metadata.yaml"
    return index if os.path.lexists(index) else None


def check_count(count: int, what: str = "samples") -> None:
    if count > MOST_ROWS:
        raise Refused(f"it has more than {MOST_ROWS:,} {what}, the most that can be read. Split it, or thin it out")


def require(library: str, what: str) -> None:
    if find_spec(library) is None:
        raise Refused(
            f'it is {what}, which needs the extra “logs”. In gimbalviz\'s folder, run: pip install ".[logs]"'
            ' (or: uv tool install --reinstall ".[logs,video]")'
        )


@contextmanager
def damage_named(what: str, remedy: str = "") -> Iterator[None]:
    """A parser of binary data can raise nearly anything at a damaged file, and one written in Rust can panic."""
    try:
        yield
    except (Refused, Cancelled, KeyboardInterrupt, SystemExit):
        raise
    except MemoryError:
        raise Refused(f"it is {what} that does not fit in memory") from None
    except BaseException as fault:  # noqa: BLE001
        said = re.sub(r"\('([^']*)',\)", r"\1", str(fault))  # rosbags prints another fault's arguments as a tuple.
        cause = quoted(said.rstrip(".") or type(fault).__name__, 160)
        raise Refused(f"it is {what} that is damaged or cut short: {cause}" + (remedy and f". {remedy}")) from None
