"""Real pseudo-terminals and sockets, and a stand-in phone on loopback."""

import errno
import socket
import struct
from contextlib import ExitStack, closing

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz.formats.live import phyphox
from gimbalviz.formats.live.address import Address
from gimbalviz.formats.live.serial_port import remedy_for
from gimbalviz.formats.live.stream import Stream
from gimbalviz.model.scene.source import ReadOptions
from tests.oracle import assert_close
from tests.sensors import Board, Phone, free_port, over_the_top, quaternion_lines, send, until

POSES = over_the_top(20)
TEXT = "".join(f"{line}\r\n" for line in quaternion_lines(POSES))


class Listener:
    def __init__(self, stream):
        self.stream, self.matrices = stream, np.empty((0, 3, 3))

    def poll(self):
        if samples := self.stream.poll():
            self.matrices = np.concatenate([self.matrices, samples.track.matrices])

    def until(self, condition):
        until(condition, self.poll)

    def gets(self, count):
        self.until(lambda: len(self.matrices) >= count)
        return self.matrices


@pytest.fixture
def listen():
    with ExitStack() as stack:

        def to(text):
            listener = Listener(stack.enter_context(closing(Stream(Address.parse(str(text)), ReadOptions()))))
            listener.poll()
            return listener

        yield to


@pytest.fixture
def board(tmp_path):
    made = Board(tmp_path / "ttyUSB0")
    yield made
    made.unplug()


def test_the_baud_rate_is_found(board, listen):
    listener = listen(board.port)

    def print_at_57600():
        board.write(TEXT if board.listens_at(57600) else bytes(range(128, 256)) * 3)
        listener.poll()

    until(lambda: len(listener.matrices), print_at_57600)
    assert listener.stream.state == "At 57600 baud."
    assert_close(listener.matrices[-1], POSES[-1].as_matrix(), 1e-6)


def test_an_unplugged_board_is_reported_and_reconnects(board, listen):
    listener = listen(board.port)
    board.write(TEXT + "qw:1,qx:0,qy:0,qz:0")
    listener.gets(20)
    board.unplug()
    listener.until(lambda: "has gone" in listener.stream.trouble)
    board.plug_in()
    listener.until(lambda: not listener.stream.trouble)
    board.write(TEXT)
    assert_close(listener.gets(40), np.concatenate([POSES.as_matrix()] * 2), 1e-6)


def test_only_a_sketch_that_asks_for_a_character_is_sent_one(board, listen):
    listener = listen(board.port)
    board.write("Initializing I2C devices...\r\n")
    listener.until(lambda: listener.stream.recent)
    assert board.heard() == b""
    board.write("Send any character to begin DMP programming and demo: \r\n")
    listener.until(board.heard)


def test_a_busy_port_and_a_missing_one_get_their_remedies(board, listen, tmp_path):
    listen(board.port)
    assert "Serial Monitor" in listen(board.port).stream.trouble
    assert "There is no port" in listen(tmp_path / "ttyACM9").stream.trouble


@pytest.mark.parametrize(
    ("platform", "cause", "remedy"),
    [
        ("linux", OSError(errno.EACCES, ""), "usermod -aG dialout"),
        ("darwin", OSError(errno.EBUSY, ""), "lsof"),
        ("win32", OSError("could not open port 'COM3': PermissionError(13, 'Access is denied.')"), "is busy"),
        ("win32", OSError("could not open port 'COM3': FileNotFoundError(2, '')"), "COM3"),
    ],
)
def test_remedies_by_platform(platform, cause, remedy):
    assert remedy in remedy_for("port", cause, platform)


def test_udp_takes_text_and_passes_over_what_is_too_long(listen):
    listener = listen(f"udp:{(port := free_port())}")
    lines = quaternion_lines(POSES)
    send(port, *lines[:10], "1," * 20_000, b"\xff\0\x01", "\n".join(lines[10:]))
    assert_close(listener.gets(20), POSES.as_matrix(), 1e-6)
    assert listener.stream.decoder.passed_over == 2
    assert "Another program" in listen(f"udp:{port}").stream.trouble


def test_opentracks_packet(listen):
    listener, angles = listen(f"udp:{(port := free_port())}"), [(0, 0, 0), (1, 2, 3), (-170.5, 80, 1e-9)]
    send(port, *(struct.pack("<6d", 1, 2, 3, *each) for each in angles))
    assert_close(listener.gets(3), Rotation.from_euler("ZYX", angles, degrees=True).as_matrix())
    assert listener.stream.decoder.start.guesses == ()


def test_a_phone_gives_each_sample_once_through_a_sleep_and_a_clearing(listen):
    phone, quaternions = Phone(("time", "a b", "x&", "y", "z")), POSES.as_quat(scalar_first=True).tolist()
    with phone.awake():
        listener = listen(f"phyphox:127.0.0.1:{phone.port}")
        phone.measure(0.0, quaternions[0])
        listener.gets(1)
        for n in range(1, 10):
            phone.measure(n / 100, quaternions[n])
        phone.measure(0.1, [None] * 4)
        listener.gets(10)
    listener.until(lambda: "does not answer" in listener.stream.trouble)
    with phone.awake():
        phone.measure(5.0, quaternions[10])
        listener.gets(11)
        phone.buffers = {name: [] for name in phone.buffers}
        phone.measure(0.01, quaternions[11])
        assert_close(listener.gets(12), POSES[:12].as_matrix())
    assert set(phone.asked) == {"/config", "/get"}


@pytest.mark.parametrize(
    ("phone", "reply", "cause"),
    [
        (Phone(list("abcde"), "accelerometer"), None, "no attitude sensor"),
        (Phone(), b"<html>", "is not phyphox"),
        (Phone(), b" " * 2_000_000, "over 1,000,000 bytes"),
    ],
    ids=range(3),
)
def test_what_is_wrong_with_a_phone_is_named(listen, phone, reply, cause):
    phone.reply = reply
    with phone.awake():
        assert cause in listen(f"phyphox:127.0.0.1:{phone.port}").stream.trouble


def test_a_phone_that_never_replies_times_out(listen, monkeypatch):
    monkeypatch.setattr(phyphox, "TIMEOUT", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as server:
        assert "does not answer" in listen(f"phyphox:127.0.0.1:{server.getsockname()[1]}").stream.trouble


def test_lines_that_end_in_a_degree_sign_show_the_baud_rate(board, listen):
    listener = listen(board.port)
    board.write("Roll: 1.0° Pitch: 2.0° Yaw: 3.0°\r\n")
    assert len(listener.gets(1)) == 1


def test_other_datagrams_of_its_size_are_not_opentracks(listen):
    listener = listen(f"udp:{(port := free_port())}")
    send(port, struct.pack("<12f", *range(12)), b"yaw=10 pitch=20 roll=30".ljust(48, b"\0"))
    assert_close(listener.gets(1), Rotation.from_euler("ZYX", [(10, 20, 30)], degrees=True).as_matrix())


def test_a_phones_own_error_is_not_blamed_on_the_address(listen):
    with Phone().awake() as phone:
        listener = listen(f"phyphox:127.0.0.1:{phone.port}")
        phone.status = 500
        listener.until(lambda: "answers with error 500" in listener.stream.trouble)
