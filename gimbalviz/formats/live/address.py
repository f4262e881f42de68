"""Where a live sensor is, as the user writes it."""

from __future__ import annotations

import os
import re
from typing import Literal, NamedTuple

from gimbalviz.model.notes.quoting import quoted

SPELLINGS = "- (standard input), a serial PORT[@BAUD], udp:[ADDRESS:]PORT or phyphox:HOST[:PORT]"
LOOPBACK = "127.0.0.1"

_HOST = r"(?:\[(?P<ipv6>[0-9a-fA-F:.]{2,45})\]|(?P<host>[A-Za-z0-9][A-Za-z0-9._-]{0,252}))"
_BAUDS = range(50, 12_000_001)


class Address(NamedTuple):
    kind: Literal["stdin", "serial", "udp", "phyphox"]
    name: str = ""  # a serial port or a host
    number: int | None = None  # the baud rate or the network port, where it is given

    @classmethod
    def parse(cls, text: str) -> Address:
        """Touches no port and no network."""
        kind, colon, rest = text.strip().partition(":")
        if text.strip() == "-":
            return cls("stdin")
        if kind.lower() == "udp":
            if not (found := re.fullmatch(rf"(?:{_HOST}:)?(?P<port>[0-9]{{1,9}})", rest)):
                raise ValueError(f"{quoted(text, 60)} is no UDP port. Write it as udp:4242, or udp:0.0.0.0:4242")
            return cls("udp", found["ipv6"] or found["host"] or LOOPBACK, _port(found["port"]))
        if kind.lower() == "phyphox":
            if not (found := re.fullmatch(rf"(?:http://)?{_HOST}(?::(?P<port>[0-9]{{1,9}}))?/?", rest.strip())):
                raise ValueError(f"{quoted(text, 60)} is no phone's address. Write it as phyphox:192.168.0.7:8080")
            return cls("phyphox", found["ipv6"] or found["host"], _port(found["port"]) if found["port"] else None)
        if not text.strip() or not text.isprintable() or (colon and len(kind) > 1 and kind.isalnum()):
            raise ValueError(f"{quoted(text, 60)} is no live source. Give {SPELLINGS}")
        return cls._serial(text.strip())

    @classmethod
    def _serial(cls, text: str) -> Address:
        port, at, baud = text.rpartition("@") if "@" in text else (text, "", "")
        if at and not (re.fullmatch("[0-9]{1,9}", baud) and int(baud) in _BAUDS):
            raise ValueError(f"{quoted(baud, 20)} is no baud rate. Write it as {port or 'PORT'}@115200")
        if not port or os.path.isfile(port) or os.path.isdir(port):  # noqa: PTH112, PTH113 - they never raise
            raise ValueError(f"{quoted(port, 60)} is no serial port. To play a file, give - and pipe the file in")
        return cls("serial", port, int(baud) if at else None)

    @property
    def title(self) -> str:
        """A short name for the screen."""
        titles = {"stdin": "standard input", "udp": f"UDP {self.number}", "phyphox": "phone"}
        return titles.get(self.kind) or self.name.rpartition("/")[2][-16:]


def _port(text: str) -> int:
    if not 1 <= int(text) <= 65535:
        raise ValueError(f"a port is from 1 to 65535, and {text} is not")
    return int(text)
