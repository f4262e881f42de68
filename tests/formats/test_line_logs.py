import pytest

from gimbalviz import Convention
from gimbalviz.analysis.progress import Cancelled
from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.recording import Preview
from gimbalviz.model.scene.source import ReadOptions
from tests.reading import SAMPLES, assert_guesses_can_be_settled, assert_motion, lines, read, written
from tests.recordings import POSES

ANGLES = "Roll:{roll}, Pitch:{pitch}, Yaw:{yaw}"
STAMP = "12:01:{t:06.3f} -> "
UNTIMED = [
    ANGLES,
    "roll={roll} pitch={pitch} yaw={yaw}",
    "Yaw = {yaw}°\tPitch = {pitch}°\tRoll = {roll}°",
    "Roll (deg): {roll} | Pitch (deg): {pitch} | Yaw (deg): {yaw}",
    "Roll[deg]={roll};Pitch[deg]={pitch};Yaw[deg]={yaw};",
    "heading: {yaw} deg, pitch: {pitch} deg, roll: {roll} deg, temp: 21.5 C",
    "Roll{roll:.5f} Pitch{pitch:.5f} Yaw{yaw:.5f}",
    "R{roll:.5f}P{pitch:.5f}Y{yaw:.5f}",
    "roll:{roll:=12.5f} pitch:{pitch:=12.5f} yaw:{yaw:=12.5f}",
    ">roll:{roll}\n>pitch:{pitch}\n>yaw:{yaw}",
    "R:{roll} P:{pitch} Y:{yaw}",
    "Y: {yaw} P: {pitch} R: {roll}",
    "ypr\t{yaw}\t{pitch}\t{roll}",
    "#YPR={yaw},{pitch},{roll}",
    "$VNYPR,{yaw:+.5f},{pitch:+.5f},{roll:+.5f}*6{n:X}",
    "rpy: [{roll}, {pitch}, {yaw}]",
    "RPY (deg) = ({roll}, {pitch}, {yaw})",
    "Yaw, Pitch, Roll: {yaw}, {pitch}, {roll}",
    "roll/pitch/yaw = {roll}/{pitch}/{yaw}",
    "{roll} roll, {pitch} pitch, {yaw} yaw",
    "{roll}° roll {pitch}° pitch {yaw}° yaw",
    "{n}: " + ANGLES,
    "Frame {n}: " + ANGLES,
    "img_{n:04}.png " + ANGLES,
    "qW: {w} qX: {x} qY: {y} qZ: {z}\t\tSys=3 Gyro=3 Accel=0 Mag=1",
    "q0 = {w} qx = {x} qy = {y} qz = {z}",
    "q0={w} q1={x} q2={y} q3={z}",
    "Accel: x=0.1 y=0.2 z={t} Quat: w={w} x={x} y={y} z={z}",
    "Rotation Vector - r: {w} i: {x} j: {y} k: {z}",
    "I: {x} J: {y} K: {z} Real: {w}",
    "quat (w,x,y,z): {w}, {x}, {y}, {z}",
    "quat_xyzw=[{x} {y} {z} {w}]",
    "geometry_msgs.msg.Quaternion(x={x}, y={y}, z={z}, w={w})",
    "{{'roll': {roll}, 'pitch': {pitch}, 'yaw': {yaw}}}",
    "ypr (np.float64({yaw}), np.float64({pitch}), np.float64({roll}))",
    "Roll rate: 1.5 Pitch rate: 2.5 Yaw rate: {t} " + ANGLES,
    "DesRoll: 1.5 DesPitch: 2.5 DesYaw: {t} " + ANGLES,
    ">roll:{roll},pitch:{pitch},yaw:{yaw}",
    "Roll: {roll}\nPitch: {pitch}\nYaw: {yaw}",
    "Roll = {roll} deg\nPitch = {pitch} deg\nYaw = {yaw} deg\n",
]
TIMED = [
    STAMP + ANGLES,
    STAMP + "ypr\t{yaw}\t{pitch}\t{roll}",
    "{ms}: |Temp:20.5 |" + ANGLES,
    "{ms} ms " + ANGLES,
    "{ms}\typr\t{yaw}\t{pitch}\t{roll}",
    "Time: {t}\n" + ANGLES,
    "{t},roll,{roll},pitch,{pitch},yaw,{yaw}",
    "05-01 12:00:{t:06.3f}  1234  1240 D Sensor  : azimuth={yaw} pitch={pitch} roll={roll}",
    "t={t}s " + ANGLES,
    "09:00:00.000 -> millis={ms} " + ANGLES,
    "[{t}] " + ANGLES,
    "[INFO] [170000000{t:.9f}] [imu_node]: " + ANGLES,
    "[imu-1] [INFO] [170000000{t:.9f}] [gyro_node]: rpy=({roll}, {pitch}, {yaw})",
    "\x1b[0m[ INFO] [170000000{t:.9f}, 1{t:.3f}]: Orientation x: [{x}], y: [{y}], z: [{z}], w: [{w}]\x1b[0m",
    "I ({ms}) mpu6050: " + ANGLES,
    "2024-05-01 12:00:{t:06.3f} - imu - INFO - " + ANGLES,
    STAMP + '{{"q": {{"w": {w}, "x": {x}, "y": {y}, "z": {z}}}}}',
    STAMP + "Roll: {roll}\n" + STAMP + "Pitch: {pitch}\n" + STAMP + "Yaw: {yaw}",
]


@pytest.mark.parametrize("form", UNTIMED + TIMED)
def test_a_labelled_log_is_read_with_no_guess(tmp_path, form):
    recording = read(written(tmp_path, "Starting, 115200 baud\n" + lines(form)))
    assert_motion(recording, timed=form in TIMED)
    assert recording.guesses == ()


@pytest.mark.parametrize(
    ("form", "choices"),
    [
        ("({x}, {y}, {z}, {w})", {"kind": "xyzw"}),
        ("[{w}, {x}, {y}, {z}]", {"kind": "wxyz"}),
        ("quat {w} {x} {y} {z}", {"kind": "wxyz"}),
        ("pose: ((1.0, 2.0, {t}), ({x}, {y}, {z}, {w}))", {"kind": "xyzw"}),
        ("pose=[1.0, 2.0, {t}, {x}, {y}, {z}, {w}]", {"kind": "xyzw"}),
        ("Orientation: {roll}, {pitch}, {yaw}", {"convention": Convention.parse("xyz")}),
        (STAMP + "X:{yaw},Y:{pitch},Z:{roll}", {"convention": Convention.parse("ZYX")}),
        ("({yaw}, {pitch}, {roll})", {"convention": Convention.parse("ZYX")}),
        (STAMP + "{yaw},{pitch},{roll}", {"convention": Convention.parse("ZYX")}),
    ],
)
def test_a_bare_list_is_a_guess_until_its_order_is_given(tmp_path, form, choices):
    path = written(tmp_path, lines(form))
    assert_guesses_can_be_settled(path, read(path))
    settled = read(path, **choices)
    assert_motion(settled)
    assert settled.guesses == ()


def test_a_header_names_the_values_behind_the_serial_monitors_stamps(tmp_path):
    text = "12:01:00.000 -> pitch,roll,yaw,temp\n" + lines(STAMP + "{pitch},{roll},{yaw},20.5")
    recording = read(written(tmp_path, text))
    assert_motion(recording, timed=True)
    assert recording.guesses == ()


def test_a_matrix_in_brackets_is_read_by_rows(tmp_path):
    assert_motion(read(written(tmp_path, "".join(f"R = {pose.tolist()}\n" for pose in POSES))))


def test_decimal_commas(tmp_path):
    assert_motion(read(written(tmp_path, lines(ANGLES).replace(".", ","))))


@pytest.mark.parametrize(
    ("one", "other", "names"),
    [
        ("left: ", "right: ", ("left", "right")),
        ("[imu1] ", "[imu2] ", ("imu1", "imu2")),
        ("IMU 1: ", "IMU 2: ", ("IMU 1", "IMU 2")),
        ("id=7 ", "id=9 ", ("id 7", "id 9")),
        ("0x68 ", "0x69 ", ("0x68", "0x69")),
        ("1: ", "2: ", ("1", "2")),
        ("Left\n", "Right\n", ("Left", "Right")),
        ("--- Sensor 1 ---\n", "--- Sensor 2 ---\n", ("Sensor_1", "Sensor_2")),
        ("A ", "B ", ("A", "B")),
        ("sensor=hip, ", "sensor=knee, ", ("hip", "knee")),
    ],
)
def test_two_senders_are_two_sources(tmp_path, one, other, names):
    path = written(tmp_path, lines(f"{one}{ANGLES}\n{other}Roll:{{t}}, Pitch:20.5, Yaw:30.5"))
    recording = read(path)
    assert recording.sources == names
    assert_motion(recording)
    assert_guesses_can_be_settled(path, recording)
    with pytest.raises(ValueError, match=f"no source “elbow”. It has “{names[0]}”, “{names[1]}”"):
        read(path, source="elbow")


def test_what_was_measured_is_taken_before_what_was_wanted(tmp_path):
    recording = read(written(tmp_path, lines("target: Roll:{t}, Pitch:20.5, Yaw:30.5\nactual: " + ANGLES)))
    assert_motion(recording)
    assert (recording.source, recording.guesses) == ("actual", ())


def test_cut_and_other_lines_are_reported_by_their_numbers(tmp_path):
    text = lines("{ms}: " + ANGLES).splitlines()
    text[10:10] = ["FIFO overflow 1024", "7190: Roll:nan, Pitch:1.0, Yaw:2.0", "7191: Roll:3.5, Pit"]
    recording = read(written(tmp_path, "\n".join(["tch:4.0, Yaw:7.0", *text])))
    assert_motion(recording, timed=True)
    assert "lines 1, 12, 14," in " ".join(recording.notes)
    assert "Skipped line 13:" in " ".join(recording.notes)


def test_lines_with_a_further_value_keep_their_place(tmp_path):
    forms = [ANGLES, ANGLES + ", Temp:21.0", ANGLES + ", state=MOVING"]
    assert_motion(read(written(tmp_path, "\n".join(forms[n % 3].format(**each) for n, each in enumerate(SAMPLES)))))


def test_a_long_log_is_read_as_a_short_one_is(tmp_path):
    recording = read(written(tmp_path, lines(ANGLES + "\nbattery 3.7 V") * 500))
    assert_motion(recording, poses=POSES[list(range(30)) * 500])


@pytest.mark.parametrize(
    "text",
    [
        "Start roll: 1.0 pitch: 2.0 yaw: 3.0\ntime,roll,pitch,yaw\n" + lines("{t},{roll},{pitch},{yaw}"),
        '{"device": "a"}\ntime,roll,pitch,yaw\n' + lines("{t},{roll},{pitch},{yaw}"),
        "time,kind,roll,pitch,yaw\n" + lines("{t},ypr,{roll},{pitch},{yaw}"),
        "time,position,roll,pitch,yaw\n" + lines('{t},"(1.0, 2.0, {t})",{roll},{pitch},{yaw}'),
    ],
)
def test_a_table_stays_a_table(tmp_path, text):
    assert_motion(read(written(tmp_path, text)), timed=True)


def test_numbered_columns_still_count_the_cells_of_a_line(tmp_path):
    assert_motion(read(written(tmp_path, lines("yaw: {yaw} pitch: {pitch} roll: {roll}")), columns=("2", "4", "6")))


def test_an_ardupilot_text_log_gives_its_attitude(tmp_path):
    formats = "FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns\n"
    formats += "FMT, 1, 20, AHR2, QccC, TimeUS,Roll,Pitch,Yaw\nFMT, 2, 20, ATT, QccC, TimeUS,Roll,Pitch,Yaw\n"
    recording = read(
        written(tmp_path, formats + lines("AHR2, {ms}000, 1, 2, {t}\nATT, {ms}000, {roll}, {pitch}, {yaw}"))
    )
    assert_motion(recording, timed=True)
    assert (recording.sources, recording.guesses) == (("AHR2", "ATT"), ())


def test_reading_fills_the_preview_and_can_be_cancelled(tmp_path):
    def cancel(_):
        raise Cancelled

    path, preview = written(tmp_path, lines(ANGLES)), Preview()
    read_recording(path, ReadOptions(), preview)
    assert (preview.names, preview.roles) == (["Roll", "Pitch", "Yaw"], {0: "roll", 1: "pitch", 2: "yaw"})
    with pytest.raises(Cancelled):
        read_recording(path, ReadOptions(), None, cancel)


@pytest.mark.parametrize("form", ["c:{roll},a:{yaw},b:{pitch}", '{{"c": {roll}, "a": {yaw}, "b": {pitch}}}'])
def test_labels_that_say_nothing_can_be_named(tmp_path, form):
    path = written(tmp_path, lines(form))
    with pytest.raises(ValueError, match=r"“c”, “a”, “b”.*--columns"):
        read(path)
    assert_motion(read(path, columns=("a", "b", "c")))


def test_a_heading_parts_samples_that_take_several_lines(tmp_path):
    form = "Left\nRoll: {roll}\nPitch: {pitch}\nYaw: {yaw}\nRight\nRoll: {t}\nPitch: 20.5\nYaw: 30.5"
    recording = read(written(tmp_path, lines(form)))
    assert_motion(recording)
    assert recording.sources == ("Left", "Right")


def test_three_angles_and_a_further_number_are_no_quaternion(tmp_path):
    assert_motion(read(written(tmp_path, lines("ypr,{ms},{yaw},{pitch},{roll}"))), timed=True)
    assert_motion(read(written(tmp_path, lines("ypr {yaw} {pitch} {roll} 12"))))
