"""Opens files with plain messages, and writes them so that a failure leaves the old one whole."""

from __future__ import annotations

import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A temporary file beside `path`, which takes its place only if the block finishes."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise ValueError(f"cannot write {path}: it is not an ordinary file")
        with temporary.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as cause:
        reason = "its folder does not exist" if isinstance(cause, FileNotFoundError) else cause.strerror or cause
        raise ValueError(f"cannot write {path}: {reason}") from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


@contextmanager
def reading(path: Path) -> Iterator[BinaryIO]:
    """The caller adds the file's name to any message."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise ValueError("it is a folder" if path.is_dir() else "it is not an ordinary file")
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise ValueError("there is no such file") from None
    except OSError as cause:
        raise ValueError(f"it cannot be read: {cause.strerror or cause}") from None


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False
