"""Standard input as a link."""

from __future__ import annotations

import io
import queue
import sys
import threading
from contextlib import suppress
from functools import cache
from typing import Any

from gimbalviz.formats.live.link import MOST_BYTES, WAIT, Link


class StandardInput(Link):
    if_silent = "The program before the pipe may be holding its output back: try it with python -u, or stdbuf -oL."

    def __init__(self) -> None:
        self._blocks = _blocks_of(sys.stdin)

    def read(self) -> bytes:
        data = b""
        with suppress(queue.Empty):
            while len(data) < MOST_BYTES:
                if not (block := self._blocks.get(block=not data, timeout=WAIT)):
                    self._blocks.put(b"")  # The end stays the end.
                    if not data:
                        raise EOFError
                    break
                data += block
        return data


@cache
def _blocks_of(stream: Any) -> queue.Queue[bytes]:
    """A thread does the reading, since Windows cannot wait on a pipe for a limited time."""
    blocks: queue.Queue[bytes] = queue.Queue(64)
    buffer = getattr(stream, "buffer", io.BytesIO())
    # Not through the buffer, whose lock a waiting thread would still hold when Python exits.
    source = getattr(buffer, "raw", buffer)

    def pump() -> None:
        with suppress(OSError, ValueError):
            while block := source.read(MOST_BYTES):
                blocks.put(block)
        blocks.put(b"")

    threading.Thread(target=pump, daemon=True).start()
    return blocks
