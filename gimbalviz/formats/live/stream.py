"""A sensor's samples as they come: opens its link, opens it again when it breaks, and decodes its lines."""

from __future__ import annotations

import codecs
import re
import time
from collections import deque

from gimbalviz.formats.live.address import Address
from gimbalviz.formats.live.decoder import Decoder
from gimbalviz.formats.live.link import WAIT, Link, LinkDown
from gimbalviz.formats.live.settled_reader import Samples
from gimbalviz.formats.recordings.text.line_shapes import LONGEST_LINE
from gimbalviz.model.scene.source import ReadOptions

_BETWEEN_TRIES = 0.5  # seconds
_PATIENCE = 2.0  # seconds without a sample, before the cause is told
_LINES_SHOWN = 40
_TOO_LONG = "(a line that is too long)"


class Stream:
    """Nothing is opened before the first `poll`."""

    def __init__(self, address: Address, options: ReadOptions) -> None:
        self.address = address
        self.decoder = Decoder(options)
        self.recent: deque[str] = deque(maxlen=_LINES_SHOWN)
        self.has_ended = self.has_been_open = False
        self.outage = ""  # why the link is down
        self._link: Link | None = None
        self._splitter = _LineSplitter()
        self._next_try = self._last_line_at = self._last_sample_at = 0.0

    @property
    def state(self) -> str:
        """What the link is doing."""
        link = self._link
        return link.state if link else ""

    @property
    def trouble(self) -> str:
        """Why no samples come, or nothing while they do. The refusal, if there is one, says more."""
        link, now = self._link, time.monotonic()
        if self.has_ended:
            return "The input has ended."
        if not link or now - self._last_sample_at < _PATIENCE:
            return self.outage
        if now - self._last_line_at >= _PATIENCE and not self.decoder.refusal:
            return " ".join(filter(None, ["Nothing is coming.", link.state, link.if_silent]))
        if not (self.decoder.start or self.decoder.refusal):  # The first lines are still being gathered.
            return ""
        what = (
            "no longer hold the rotation that was read" if self.decoder.start else "hold no rotation that can be read"
        )
        return f"The lines that come {what}. {link.state}".strip()

    def poll(self) -> Samples | None:
        """The samples that have come since the last call. It waits a moment for them."""
        lines = self._splitter.lines_in(self._read(), self.has_ended)
        now = time.monotonic()
        self.recent.extend(lines[-_LINES_SHOWN:])
        samples = self.decoder.samples_in(lines, now, self.has_ended)
        self._last_line_at = now if lines else self._last_line_at
        self._last_sample_at = now if samples else self._last_sample_at
        return samples

    def close(self) -> None:
        link, self._link = self._link, None
        if link:
            link.close()

    def _read(self) -> bytes:
        if not self._link and time.monotonic() < self._next_try:
            time.sleep(WAIT)
            return b""
        try:
            if not self._link:
                self._link, self._last_sample_at = _link_to(self.address), time.monotonic()
            data = self._link.read()
        except LinkDown as cause:
            self.close()
            self.decoder.expect_a_change()
            self.outage, self._splitter, self._next_try = str(cause), _LineSplitter(), time.monotonic() + _BETWEEN_TRIES
            return b""
        except EOFError:
            self.has_ended, data = True, b""
        self.has_been_open, self.outage = True, ""
        return data


class _LineSplitter:
    def __init__(self) -> None:
        self._decoder = codecs.getincrementaldecoder("utf-8-sig")("replace")
        self._rest = ""
        self._after_a_return = False

    def lines_in(self, data: bytes, is_the_end: bool) -> list[str]:
        """The lines that these bytes complete."""
        text = self._decoder.decode(data, is_the_end).replace("\0", "")
        if text:
            text, self._after_a_return = text.removeprefix("\n" * self._after_a_return), text.endswith("\r")
        *lines, rest = re.split(r"\r\r?\n|[\r\n]", self._rest + text)
        self._rest = rest[: LONGEST_LINE + 1]
        if is_the_end and rest:
            lines.append(rest)
        return [line if len(line) <= LONGEST_LINE else _TOO_LONG for line in lines]


def _link_to(address: Address) -> Link:
    """Each link's module is imported only when it is used."""
    if address.kind == "serial":
        from gimbalviz.formats.live.serial_port import SerialPort

        return SerialPort(address.name, address.number)
    if address.kind == "udp":
        from gimbalviz.formats.live.udp import Udp

        return Udp(address.name, address.number or 0)
    if address.kind == "phyphox":
        from gimbalviz.formats.live.phyphox import Phyphox

        return Phyphox(address.name, address.number)
    from gimbalviz.formats.live.standard_input import StandardInput

    return StandardInput()
