"""Opens files with plain messages, and writes them so that a failure leaves the old one whole."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A temporary file beside `path`, which takes its place only if the block finishes."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        old = _replaceable(target, path)
        # A private file's content must not be readable on the way either.
        with open(temporary, "xb", opener=partial(os.open, mode=0o600 if old else 0o666)) as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if old := _replaceable(target, path):  # Again, since writing can take minutes.
            _inherit_access(temporary, old)
        temporary.replace(target)
    except OSError as cause:
        reason = "its folder does not exist" if isinstance(cause, FileNotFoundError) else cause.strerror or cause
        raise ValueError(f"cannot write {path}: {reason}") from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def _replaceable(target: Path, name: Path) -> os.stat_result | None:
    """The file that is there now, if any. Renaming over it would get round its own protection, so that is checked."""
    if not target.exists():
        return None
    old = target.stat()
    if not stat.S_ISREG(old.st_mode):
        raise ValueError(f"cannot write {name}: it is not an ordinary file")
    if not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
        raise ValueError(f"cannot write {name}: it is read-only. Choose another name, or make it writable")
    return old


def _inherit_access(file: Path, old: os.stat_result) -> None:
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):  # Only root may give a file away.
                os.chown(file, owner, group)
    with suppress(PermissionError):  # A memory stick has no modes.
        file.chmod(stat.S_IMODE(old.st_mode))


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


def folder_of(path: Path) -> Path:
    """Where a file really is, which is what the relative paths in it start from."""
    return Path(os.path.realpath(path)).parent


def is_inside(path: Path, folder: Path) -> bool:
    """Whether a file is in a folder or below it, once links are followed. `folder` has had its own followed."""
    return path.is_relative_to(folder) and Path(os.path.realpath(path)).is_relative_to(folder)
