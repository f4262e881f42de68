"""UDP as a link: datagrams of text, and opentrack's packet."""

from __future__ import annotations

import errno
import select
import socket
import struct
import time
from contextlib import suppress

from gimbalviz.formats.live.address import LOOPBACK
from gimbalviz.formats.live.link import MOST_BYTES, WAIT, Link, LinkDown, is_text

MOST_DATAGRAMS = 20_000  # a second

_OPENTRACK = struct.Struct("<6d")  # x, y, z, yaw, pitch, roll
_REMEDIES = {
    errno.EADDRINUSE: "Another program is listening there. Close it, or use another port.",
    errno.EADDRNOTAVAIL: "The address must be one of this computer's own, or 0.0.0.0 for all of them.",
    errno.EACCES: "Use a port above 1023.",
}


class Udp(Link):
    def __init__(self, host: str, port: int) -> None:
        self._socket = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, socket.SOCK_DGRAM)
        try:
            self._socket.bind((host, port))
        except (OSError, UnicodeError, TypeError) as cause:
            self.close()
            remedy = _REMEDIES.get(getattr(cause, "errno", None) or 0, f"{getattr(cause, 'strerror', cause)}.")
            raise LinkDown(f"Cannot listen on {host}, port {port}. {remedy}") from None
        self._socket.setblocking(False)
        with suppress(OSError):  # Room for a burst while a frame is being drawn.
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 22)
        self.if_silent = (
            f"Only this computer can send to it. For another device, listen on 0.0.0.0:{port}."
            if host == LOOPBACK
            else "Check the address that the sender uses, and this computer's firewall."
        )

    def read(self) -> bytes:
        select.select([self._socket], [], [], WAIT)
        lines, size = [], 0
        with suppress(BlockingIOError, ConnectionResetError):
            while size < MOST_BYTES:
                lines.append(_as_lines(self._socket.recv(65535)))
                size += len(lines[-1])
        time.sleep(min(len(lines) / MOST_DATAGRAMS, 1))
        return b"".join(lines)

    def close(self) -> None:
        self._socket.close()


def _as_lines(datagram: bytes) -> bytes:
    text = datagram.rstrip(b"\0")  # A sketch may send its whole buffer.
    if len(datagram) == _OPENTRACK.size and not (len(text) > 8 and is_text(text)):
        angles = _OPENTRACK.unpack(datagram)[3:]
        if all(angle == 0 or 1e-30 < abs(angle) <= 720 for angle in angles):
            return "opentrack: yaw {!r} pitch {!r} roll {!r}\n".format(*angles).encode()
    return text if text.endswith(b"\n") else text + b"\n"
