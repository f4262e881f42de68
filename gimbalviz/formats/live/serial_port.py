"""A serial port as a link, through pyserial. It finds the baud rate, unless that is given."""

from __future__ import annotations

import errno
import re
import sys
import time
from contextlib import suppress
from itertools import cycle
from pathlib import Path

import serial

from gimbalviz.formats.live.link import MOST_BYTES, WAIT, Link, LinkDown, is_text
from gimbalviz.tools.table import TOOLS

BAUDS = (115200, 9600, 57600, 38400, 230400, 921600, 460800, 250000, 19200, 500000, 1000000, 74880)  # likeliest first

_PROMPTS = [tool.prompt.encode() for tool in TOOLS.values() if tool.prompt]
_ENOUGH_TO_JUDGE, _LONGEST_TRY = 256, 0.5  # bytes, and seconds from the first of them
_NOISE_TIMEOUT = 2.0  # seconds, after which the rate is looked for again
_IN_FLIGHT = 0.03  # seconds. What comes sooner after opening is the end of a line.
_A_LINE = re.compile(rb"(?:[\t -~]|\xc2?[\xb0\xba]){5}[\r\n]")  # with degree signs


def serial_ports() -> dict[str, str]:
    """Each port's name and description, those on USB first. None is opened."""
    try:
        from serial.tools import list_ports

        ports = sorted(list_ports.comports(), key=lambda port: (port.vid is None, port.device))
    except (ImportError, AttributeError, OSError):  # Some systems, such as Wine, cannot list them.
        return {}
    return {port.device: "" if port.description in ("n/a", port.name) else port.description for port in ports}


class SerialPort(Link):
    if_silent = "Press the board's reset button, and check that its sketch prints to this port."

    def __init__(self, name: str, baud: int | None) -> None:
        self._name, self._bauds = name, None if baud else cycle(BAUDS)
        try:
            self._port = serial.Serial(name, next(self._bauds) if self._bauds else baud, timeout=WAIT, exclusive=True)
            self._port.write_timeout = WAIT
        except (OSError, ValueError) as cause:
            raise LinkDown(remedy_for(name, cause, sys.platform)) from None
        self._tail = b""
        self._listen_afresh()

    def read(self) -> bytes:
        try:
            data = self._without_cut_line(self._port.read(min(max(self._port.in_waiting, 1), MOST_BYTES)))
            data = self._once_seen_to_be_text(data) if self._held is not None else self._checked_for_noise(data)
            self._answer_any_prompt(data)
        except (OSError, ValueError):
            raise LinkDown(f"{self._name} has gone. Plug it in again, and it will reconnect.") from None
        return data

    def close(self) -> None:
        self._port.close()

    def _listen_afresh(self) -> None:
        self._began, self._has_heard, self._is_cut = time.monotonic(), False, False
        self._held: bytes | None = b"" if self._bauds else None  # until it is seen to be text
        self._noise_since: float | None = None
        self.state = f"{'Trying' if self._bauds else 'At'} {self._port.baudrate} baud."

    def _without_cut_line(self, data: bytes) -> bytes:
        """Without the first line if it began before we listened, since the rest of a number is another number."""
        if data and not self._has_heard:
            self._has_heard, self._is_cut = True, time.monotonic() - self._began < _IN_FLIGHT
        if self._is_cut and is_text(data):
            end = re.search(rb"[\r\n]", data)
            self._is_cut = not end
            return data[end.end() :] if end else b""
        return data

    def _once_seen_to_be_text(self, data: bytes) -> bytes:
        """What has come, once it is seen to be text. After noise the next rate is tried. In silence it stays."""
        held = self._held = (self._held or b"") + data
        if not held:
            return b""
        self._noise_since = self._noise_since or time.monotonic()
        if (is_text(held) and re.search(rb"[^\r\n]{5}[\r\n]", held)) or len(_A_LINE.findall(held)) > 2:
            self._held, self._noise_since, self.state = None, None, f"At {self._port.baudrate} baud."
            return held
        if not is_text(held) and (len(held) > _ENOUGH_TO_JUDGE or time.monotonic() > self._noise_since + _LONGEST_TRY):
            self._try_the_next_rate()
            return held + b"\n"  # So that the user sees what comes.
        self._held = held[-MOST_BYTES:]
        return b""

    def _checked_for_noise(self, data: bytes) -> bytes:
        if data and (is_text(data) or _A_LINE.search(data)):
            self._noise_since = None if b"\n" in data else self._noise_since
            self.state = f"At {self._port.baudrate} baud."
        elif data:
            self._noise_since = self._noise_since or time.monotonic()
            if time.monotonic() > self._noise_since + _NOISE_TIMEOUT:
                self.state = f"Only noise comes at {self._port.baudrate} baud. The sketch's Serial.begin has the rate."
                if self._bauds:
                    self._try_the_next_rate()
        return data

    def _try_the_next_rate(self) -> None:
        assert self._bauds
        for _ in BAUDS:
            try:
                self._port.baudrate = next(self._bauds)
                break
            except (OSError, ValueError):  # Not every adapter has every rate.
                continue
        # What came at the last rate must not count against this one. Each platform has its own error for a lost port.
        with suppress(Exception):
            self._port.reset_input_buffer()
        self._listen_afresh()

    def _answer_any_prompt(self, data: bytes) -> None:
        """The only thing that is ever written to a port is a line end, to a sketch that asks for a character."""
        recent = self._tail + (self._held or b"") + data
        self._tail = (self._tail + data)[-60:]
        if any(prompt in recent for prompt in _PROMPTS):
            self._tail, self._held = b"", None
            self._port.write(b"\n")


def remedy_for(name: str, cause: Exception, platform: str) -> str:
    """Why a port cannot be opened, and what to do about it on that platform."""
    number = getattr(cause, "errno", None)
    if platform == "win32":  # There pyserial keeps only the text of the error.
        number = (
            errno.EBUSY if "PermissionError" in str(cause) else errno.ENOENT if "FileNotF" in str(cause) else number
        )
    if number in (errno.EBUSY, errno.EAGAIN):
        finder = {"linux": f" fuser {name} names it.", "darwin": f" lsof {name} names it."}.get(platform, "")
        return f"{name} is busy. Close the program that has it, such as the Arduino IDE's Serial Monitor.{finder}"
    if number in (errno.EACCES, errno.EPERM) and platform == "linux":
        return f"You may not open {name}. Run: sudo usermod -aG {_group_of(name)} $USER, then log out and in again."
    if number in (errno.EACCES, errno.EPERM):
        return f"You may not open {name}. Allow the accessory in System Settings, and use its /dev/cu.* name."
    if number in (errno.ENOENT, errno.ENODEV, errno.ENXIO):
        usual = {"win32": "COM3", "darwin": "/dev/cu.usbmodem1101"}.get(platform, "/dev/ttyUSB0 or /dev/ttyACM0")
        return f"There is no port {name}. Plug the board in, with a cable that carries data. Ports look like {usual}."
    return f"{name} cannot be opened as a serial port: {cause}."


def _group_of(name: str) -> str:
    """It is dialout on Debian, and uucp on Arch."""
    try:
        return Path(name).group() if Path(name).stat().st_gid else "dialout"
    except (OSError, KeyError, NotImplementedError):
        return "dialout"
