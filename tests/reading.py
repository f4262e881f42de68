"""What the tests of the readers share."""

from gimbalviz.formats.recordings.reading import read_recording
from gimbalviz.model.notes.note import settling
from gimbalviz.model.scene.source import ReadOptions
from tests.oracle import assert_close
from tests.recordings import PITCH, POSES, ROLL, STEP, TIME, YAW, W, X, Y, Z

SAMPLES = [
    {
        "n": int(n),
        "t": t,
        "ms": 7000 + 20 * int(n),
        "roll": roll,
        "pitch": pitch,
        "yaw": yaw,
        "w": w,
        "x": x,
        "y": y,
        "z": z,
    }
    for n, t, roll, pitch, yaw, w, x, y, z in zip(
        *(column.round(6).tolist() for column in (STEP, TIME, ROLL, PITCH, YAW, W, X, Y, Z)), strict=True
    )
]


def lines(form):
    return "".join(form.format(**sample) + "\n" for sample in SAMPLES)


def written(folder, content, name="recording"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def read(path, **choices):
    return read_recording(path, ReadOptions(**choices))


def assert_motion(recording, timed=None, poses=POSES):
    assert recording.track.matrices.shape == poses.shape
    assert_close(recording.track.matrices, poses, 1e-4)
    if timed is not None:
        assert recording.track.in_seconds == timed
    if timed:
        assert_close(recording.track.times, TIME, 1e-5)


def assert_guesses_can_be_settled(path, recording):
    """Taking a guess's own reading removes it and changes nothing, and each of the others is another reading."""
    assert recording.guesses
    settled = read(path, **settling(recording.guesses))
    assert not settled.guesses
    assert_motion(settled, poses=recording.track.matrices)
    for guess in recording.guesses:
        assert guess.others
        for changes in guess.others.values():
            assert read(path, **changes).track.matrices.tobytes() != recording.track.matrices.tobytes()
