"""A phone that runs phyphox as a link, by polling its remote interface. Nothing on the phone is changed."""

from __future__ import annotations

import http.client
import json
import socket
import threading
import time
from contextlib import closing, suppress
from typing import Any
from urllib.parse import quote

from gimbalviz.formats.live.link import Link, LinkDown

STEPS = (
    "Put the phone on the same network as this computer, and open phyphox.",
    "Press +, then “Add simple experiment”. Tick only the attitude (orientation) sensor, and press OK.",
    "Open that experiment. In its ⋮ menu, turn on “Allow remote access”.",
    "Press ▶, and give the address that the phone shows at the bottom.",
)
MOST_REPLY_BYTES = 1_000_000
TIMEOUT = 2.0  # seconds for a whole reply

_PORTS = (8080, 80)  # Android's, and an iPhone's
_BETWEEN_POLLS = 0.02  # seconds
_OUTPUTS = ("t", "abs", "x", "y", "z")  # of the attitude sensor. Its w is called abs.
_USUAL_BUFFERS = ("attT", "attWIn", "attXIn", "attYIn", "attZIn")


class _NoAnswer(LinkDown):
    pass


class Phyphox(Link):
    if_silent = "Press ▶ in phyphox."

    def __init__(self, host: str, port: int | None) -> None:
        self._host, self._ports = host, [port] if port else list(_PORTS)
        self._buffers = _attitude_buffers(self._config())
        self._latest: float | None = None  # the time of the last sample that was passed on
        self._session: object = None

    def read(self) -> bytes:
        time.sleep(_BETWEEN_POLLS)
        clock, *parts = (quote(name, safe="") for name in self._buffers)
        rows = []
        if self._latest is not None:
            since = f"{self._latest:.10f}"
            rows = self._rows("&".join([f"{clock}={since}", *(f"{part}={since}%7C{clock}" for part in parts)]))
        if not rows:  # At the start, after the phone's data was cleared, or where it keeps only its newest values.
            rows = self._rows("&".join([clock, *parts]))[-1:]
        if rows and self._latest is not None and rows[-1][0] >= self._latest:
            rows = [row for row in rows if row[0] > self._latest]
        self._latest = rows[-1][0] if rows else self._latest
        return "".join("phyphox: t {!r} w {!r} x {!r} y {!r} z {!r}\n".format(*row) for row in rows).encode()

    def _config(self) -> dict[str, Any]:
        for _ in self._ports[1:]:
            with suppress(_NoAnswer):
                return self._get("/config", may_be_missing=True)
            self._ports = self._ports[1:]
        return self._get("/config", may_be_missing=True)

    def _rows(self, query: str) -> list[tuple[float, ...]]:
        reply = self._get(f"/get?{query}")
        status = reply["status"] if isinstance(reply.get("status"), dict) else {}
        if self._session not in (None, status.get("session")):
            raise LinkDown("Another experiment was opened on the phone.")
        self._session = status.get("session")
        self.state = "The experiment is paused." if status.get("measuring") is False else ""
        try:
            columns = [list(reply["buffer"][name]["buffer"]) for name in self._buffers]
        except (KeyError, TypeError):
            raise LinkDown(f"The experiment on the phone has no attitude sensor. In phyphox: {STEPS[1]}") from None
        # A sample that was being stored as we asked is in some buffers only. The next request brings it whole.
        lengths = list(map(len, columns))
        if max(lengths) - min(lengths) > 1:
            return []
        return [row for row in zip(*columns, strict=False) if all(map(_is_a_number, row))]

    def _get(self, path: str, may_be_missing: bool = False) -> dict[str, Any]:
        """Straight to the host: through no proxy, and after no redirect."""
        where = f"{self._host}:{self._ports[0]}"
        try:
            status, body = _fetched(self._host, self._ports[0], path)
        except (OSError, http.client.HTTPException, UnicodeError):
            raise _NoAnswer(
                f"The phone at {where} does not answer. Wake it, keep phyphox in front with “Allow remote access” "
                "on, and check that both are on the same network."
            ) from None
        if len(body) > MOST_REPLY_BYTES:
            raise LinkDown(f"The reply from {where} is over {MOST_REPLY_BYTES:,} bytes. Clear the experiment's data.")
        if status == http.HTTPStatus.NOT_FOUND and may_be_missing:
            return {}
        if status >= http.HTTPStatus.INTERNAL_SERVER_ERROR:
            raise LinkDown(f"The phone at {where} answers with error {status}. Turn its remote access off and on.")
        with suppress(ValueError, RecursionError):
            if status == http.HTTPStatus.OK and isinstance(reply := json.loads(body), dict):
                return reply
        raise LinkDown(f"What answers at {where} is not phyphox. Give the address that the phone shows.")


def _fetched(host: str, port: int, path: str) -> tuple[int, bytes]:
    with closing(http.client.HTTPConnection(host, port, timeout=TIMEOUT)) as connection:
        connection.connect()
        # A socket's own timeout starts again with every byte.
        deadline = threading.Timer(TIMEOUT, _hang_up, [connection.sock])
        deadline.daemon = True
        deadline.start()
        try:
            connection.request("GET", path)
            with connection.getresponse() as response:
                answer = response.status, response.read(MOST_REPLY_BYTES + 1)
            if deadline.finished.is_set():
                raise TimeoutError
            return answer
        finally:
            deadline.cancel()


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


def _attitude_buffers(config: dict[str, Any]) -> tuple[str, ...]:
    """The names belong to the experiment."""
    with suppress(KeyError, TypeError, AttributeError):
        for each in config["inputs"]:
            if each["source"] == "attitude":
                names = {part: str(name)[:100] for output in each["outputs"] for part, name in output.items()}
                return tuple(names[part] for part in _OUTPUTS)
    return _USUAL_BUFFERS


def _is_a_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e18
