"""Stand-ins for sensors: a board on a pseudo-terminal, a UDP sender, and a phone on loopback."""

import json
import os
import socket
import termios
import threading
import time
import tty
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from scipy.spatial.transform import Rotation


def over_the_top(count=90):
    """The nose goes up and over, just beside lock."""
    pitches = Rotation.from_euler("Y", np.linspace(0, -170, count)[:, None], degrees=True)
    return Rotation.from_euler("Z", 20, degrees=True) * pitches * Rotation.from_euler("X", 0.01, degrees=True)


def quaternion_lines(rotations):
    return ["qw:{:.7f},qx:{:.7f},qy:{:.7f},qz:{:.7f}".format(*each) for each in rotations.as_quat(scalar_first=True)]


def free_port(kind=socket.SOCK_DGRAM):
    with socket.socket(socket.AF_INET, kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def send(port, *datagrams):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        for each in datagrams:
            sender.sendto(each if isinstance(each, bytes) else each.encode(), ("127.0.0.1", port))


def until(condition, step=lambda: time.sleep(0.01)):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        step()


class Board:
    """Its port is a link, which stays the same when it is plugged in again."""

    def __init__(self, port):
        self.port, self._ends = port, ()
        self.plug_in()

    def plug_in(self):
        self._ends = os.openpty()
        tty.setraw(self._ends[1])
        os.set_blocking(self._ends[0], False)
        self.port.symlink_to(os.ttyname(self._ends[1]))

    def unplug(self):
        self.port.unlink(missing_ok=True)
        for end in self._ends:
            os.close(end)
        self._ends = ()

    def listens_at(self, baud):
        return termios.tcgetattr(self._ends[1])[4] == getattr(termios, f"B{baud}")

    def write(self, data):
        os.write(self._ends[0], data if isinstance(data, bytes) else data.encode())

    def heard(self):
        try:
            return os.read(self._ends[0], 100)
        except BlockingIOError:
            return b""


class Phone:
    """phyphox's remote interface, as its Android app's RemoteServer answers /config and /get."""

    def __init__(self, names=("attT", "attWIn", "attXIn", "attYIn", "attZIn"), sensor="attitude"):
        self.port, self.measuring, self.asked, self.reply = free_port(socket.SOCK_STREAM), True, [], None
        self.buffers, self._sensor = {name: [] for name in names}, sensor
        self._lock, self.status = threading.Lock(), 200

    def measure(self, time, quaternion):
        with self._lock:
            for values, value in zip(self.buffers.values(), (time, *quaternion), strict=True):
                values.append(value)

    @contextmanager
    def awake(self):
        phone = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                body = phone.reply or json.dumps(phone._answer(urlsplit(self.path))).encode()
                self.send_response(phone.status)
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *_):
                pass

        with HTTPServer(("127.0.0.1", self.port), Handler) as server:
            server.handle_error = lambda *_: None
            threading.Thread(target=server.serve_forever, args=[0.01]).start()
            try:
                yield self
            finally:
                server.shutdown()

    def _answer(self, url):
        self.asked.append(url.path)
        if url.path == "/config":
            outputs = [{part: name} for part, name in zip(("t", "abs", "x", "y", "z"), self.buffers, strict=True)]
            return {"inputs": [{"source": self._sensor, "outputs": outputs}]}
        with self._lock:
            asked = parse_qsl(url.query, keep_blank_values=True)
            buffers = {name: self._buffer(name, how) for name, how in asked if name in self.buffers}
        return {"buffer": buffers, "status": {"session": "5e551d", "measuring": self.measuring}}

    def _buffer(self, name, how):
        values = self.buffers[name]
        if not how:
            return {"size": 0, "updateMode": "single", "buffer": values[-1:] or [None]}
        threshold, _, reference = how.partition("|")
        pairs = zip(values, self.buffers[reference or name], strict=True)
        return {"size": 0, "updateMode": "partial", "buffer": [value for value, at in pairs if at > float(threshold)]}
