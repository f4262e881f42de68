"""However a stream is cut up, it gives what the same text gives as a file."""

import json
import random

import numpy as np
import pytest

from gimbalviz.formats.live.address import Address
from gimbalviz.formats.live.decoder import Decoder
from gimbalviz.model.scene.source import ReadOptions
from tests.oracle import assert_close
from tests.reading import read, written
from tests.sensors import over_the_top, quaternion_lines

POSES = over_the_top(60)
ROWS = [(n * 20, *q) for n, q in enumerate(POSES.as_quat().round(7).tolist())]
BOOT = ["ets Jun  8 2016 00:22:57", "rst:0x1 (POWERON_RESET),boot:0x13", "load:0x3fff0018,len:4", "\ufffd\ufffdx"]
ECHO = "header:\n  stamp:\n    sec: 5\n    nanosec: {}000\norientation:\n  x: {}\n  y: {}\n  z: {}\n  w: {}\n---"
TEXTS = {
    "labels": quaternion_lines(POSES),
    "table": ["time (ms),qx,qy,qz,qw", *(",".join(map(str, row)) for row in ROWS)],
    "json": [json.dumps(dict(zip(("t_ms", "qx", "qy", "qz", "qw"), row, strict=True))) for row in ROWS],
    "echo": "\n".join(ECHO.format(*row) for row in ROWS).split("\n"),
    "two sensors": [
        f"imu={imu} ms={t} qx={x} qy={y} qz={z} qw={w}"
        for t, *q in ROWS
        for imu, (x, y, z, w) in ((1, (0, 0, 0, 1)), (2, q))
    ],
    "sketch": ["quat\t{4}\t{1}\t{2}\t{3}".format(*row) for row in ROWS],
}


def fed(decoder, lines, rng=None, seconds_a_line=0.02):
    found, now, lines = [], 0.0, list(lines)
    while lines:
        count = rng.randint(0, 7) if rng else 1
        now += seconds_a_line * count
        found.append(decoder.samples_in(lines[:count], now))
        del lines[:count]
    found.append(decoder.samples_in([], now, is_the_end=True))
    return [each for each in found if each]


def matrices_of(batches):
    return np.concatenate([each.track.matrices for each in batches])


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("seed", range(3))
def test_a_stream_gives_what_its_text_gives_as_a_file(tmp_path, name, seed):
    decoder = Decoder(ReadOptions())
    batches = fed(decoder, TEXTS[name], random.Random(seed))
    whole = read(written(tmp_path, "\n".join(TEXTS[name])))
    assert_close(matrices_of(batches), POSES.as_matrix(), 1e-6)
    assert np.concatenate([each.stamps for each in batches]).tolist() == whole.stamps.tolist()
    assert (len(batches) > 5, decoder.start.guesses) == (True, ())


@pytest.mark.parametrize("name", ["labels", "table", "json", "sketch"])
def test_boot_messages_half_lines_and_noise_are_counted_and_passed_over(name):
    lines = TEXTS[name]
    noise = [lines[9][: len(lines[9]) // 2], "roll,pitch,yaw", *BOOT]
    decoder = Decoder(ReadOptions())
    assert_close(matrices_of(fed(decoder, [*BOOT, *lines[:40], *noise, *lines[40:]])), POSES.as_matrix(), 1e-6)
    assert decoder.passed_over == len(BOOT) + len(noise) + (name == "table")


def test_a_boot_message_that_passed_for_a_pose_does_not_stop_the_real_ones():
    decoder = Decoder(ReadOptions())
    decoder.samples_in(["(12, 34, 56)"], 0)
    assert decoder.samples_in([], 2)
    assert_close(matrices_of(fed(decoder, TEXTS["labels"])), POSES.as_matrix(), 1e-6)


@pytest.mark.parametrize(("digits", "first"), [(2, 0.5), (4, np.degrees(0.5))])
def test_small_angles_at_the_start_leave_the_unit_a_guess(digits, first):
    decoder = Decoder(ReadOptions())
    line = f"yaw: {0.5001:.{digits}f} pitch: 0 roll: 0"
    angles = np.concatenate(
        [each.track.angles for each in fed(decoder, [line] * 30 + ["yaw: 90 pitch: 0 roll: 0"] * 3)]
    )
    assert angles[[0, -4, -3, -1], 0] == pytest.approx([first, first, 90, 90], abs=0.01)
    assert [guess.kind.options for guess in decoder.start.guesses] == ["--units"]


def angles_of(batches):
    return np.concatenate([each.track.angles for each in batches]).tolist()


def test_one_garbled_number_does_not_change_the_unit():
    lines = ["yaw: 0.5001 pitch: 0 roll: 0"] * 30
    assert angles_of(fed(Decoder(ReadOptions()), [*lines, "yaw: 05001 pitch: 0 roll: 0", *lines]))[-1][0] > 28


@pytest.mark.parametrize(
    ("lines", "last"),
    [
        (["roll,pitch,yaw", *["10,20,30"] * 30, "yaw,pitch,roll", *["10,20,30"] * 30], [10, 20, 30]),
        (["Roll: 10.5 Pitch: 20.5 Yaw: 30.5"] * 59 + ["Roll: - 12.5 Pitch: 20.5 Yaw: 30.5"], [30.5, 20.5, -12.5]),
        (["roll: 10 pitch: 20 yaw: 30"] * 30 + ["roll: 10,5 pitch: 20,5 yaw: 30,5"] * 70, [30.5, 20.5, 10.5]),
    ],
    ids=["header", "padded sign", "decimal comma"],
)
def test_what_first_shows_late_in_a_stream_is_still_read_rightly(lines, last):
    angles = angles_of(fed(Decoder(ReadOptions()), lines))
    assert (angles[-1], len(angles)) == (last, sum(any(map(str.isdigit, line)) for line in lines))


def test_a_sender_that_joins_late_is_not_mixed_in():
    lines = ["id,roll,pitch,yaw", *["a,10,20,30"] * 30, *["b,50,60,70", "a,10,20,30"] * 30]
    assert angles_of(fed(Decoder(ReadOptions()), lines)) == [[30, 20, 10]] * 60


@pytest.mark.parametrize(
    ("opening", "line"), [("roll,pitch,yaw", "1.00,2.00,3.00"), ("Initializing DMP...", "ypr\t30.00\t20.00\t10.00")]
)
def test_other_options_keep_the_header_and_the_greeting(opening, line):
    decoder = Decoder(ReadOptions())
    before = angles_of(fed(decoder, [opening, *[line] * 30]))
    assert angles_of(fed(decoder.with_options(ReadOptions(units="degrees")), [line] * 30)) == before


def test_a_start_at_zero_with_many_decimals_is_taken_for_radians():
    lines = ["yaw=0.0000 pitch=0.0000 roll=0.0000"] * 30 + ["yaw=1.5708 pitch=0.0000 roll=0.0000"]
    assert angles_of(fed(Decoder(ReadOptions()), lines))[-1] == pytest.approx([90, 0, 0], abs=1e-3)


def test_two_angles_and_a_temperature_are_no_rotation():
    assert fed(Decoder(ReadOptions()), ["roll: 5.00 pitch: 10.00 temp: 24.5"] * 30) == []


def test_endless_noise_is_not_kept():
    decoder, rng = Decoder(ReadOptions()), random.Random(0)
    for n in range(12):
        assert not decoder.samples_in([rng.randbytes(900).hex() + "g" for _ in range(20)], n)
    assert (decoder.passed_over, len(decoder._unread) < 40) == (240, True)


@pytest.mark.parametrize(
    ("text", "address"),
    [
        ("-", ("stdin", "", None)),
        ("COM3@9600", ("serial", "COM3", 9600)),
        ("/dev/ttyUSB0", ("serial", "/dev/ttyUSB0", None)),
        ("udp:4242", ("udp", "127.0.0.1", 4242)),
        ("udp:[::1]:5005", ("udp", "::1", 5005)),
        ("phyphox:http://192.168.0.7:8080/", ("phyphox", "192.168.0.7", 8080)),
    ],
)
def test_addresses(text, address):
    assert Address.parse(text) == address


@pytest.mark.parametrize("text", ["", "udp:", "udp:70000", "tcp:5", "phyphox:", "phyphox:a/b?c", "COM3@fast", __file__])
def test_what_is_no_address_is_refused(text):
    with pytest.raises(ValueError, match=r"is no|is not"):
        Address.parse(text)


@pytest.mark.parametrize("seconds_a_line", [0.1, 0.3, 1])
@pytest.mark.parametrize("count", [2, 3])
@pytest.mark.parametrize(
    ("header", "line", "source"),
    [
        ([], "imu{0} roll={0}0 pitch=20 yaw=30", "imu1"),
        ([], '{{"id": "s{0}", "roll": {0}0, "pitch": 20, "yaw": 30}}', "s1"),
        ([], "id={0} roll={0}0 pitch=20 yaw=30", None),
        (["id,roll,pitch,yaw"], "{0},{0}0,20,30", None),
    ],
)
def test_slow_senders_that_take_turns_are_not_mixed(header, line, source, count, seconds_a_line):
    lines = header + [line.format(1 + n % count) for n in range(10 * count)]
    found = fed(Decoder(ReadOptions(source=source)), lines, seconds_a_line=seconds_a_line)
    assert angles_of(found) == [[30, 20, 10]] * 10


def test_an_id_that_only_counts_loses_no_sample():
    lines = [f"id={n} roll=10 pitch=20 yaw=30" for n in range(30)]
    assert len(angles_of(fed(Decoder(ReadOptions()), lines, seconds_a_line=0.3))) == 30


@pytest.mark.parametrize(
    "greeting", ["MPU6050 connection successful", "clk_drv:0x00,q_drv:0x00,d_drv:0x00", "\ufffdxroll,pitch,yaw"]
)
def test_a_greeting_above_bare_numbers_is_no_header(greeting):
    decoder = Decoder(ReadOptions())
    assert angles_of(fed(decoder, [greeting, *["25.00,-40.00,70.00"] * 30])) == [[25, -40, 70]] * 30
    assert (decoder.passed_over, len(decoder.start.guesses)) == (1, 1)
    assert fed(Decoder(ReadOptions()), [greeting, "lat,lon,alt", *["25.00,-40.00,70.00"] * 30]) == []
