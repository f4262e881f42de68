"""GIFs and MP4s are read back with their frames, pace and colours."""

import sys
import weakref

import av
import numpy as np
import pytest
from PIL import Image, ImageSequence

from gimbalviz.formats import films


def frame(n):
    image = Image.new("RGB", (96, 64), "#e9edf3")
    image.paste("#1580d0", (n % 60, 10, n % 60 + 30, 50))
    return image


def write(frames, count, path):
    if path.suffix == ".gif":
        films.write_gif(frames, count, [frame(0)], 30, path)
    else:
        films.write_mp4(frames, (96, 64), 30, path)


def test_a_gif_has_every_frame_at_the_true_pace(tmp_path):
    steps = [0, 0, *range(29)]
    write(map(frame, steps), 31, tmp_path / "a.gif")
    with Image.open(tmp_path / "a.gif") as gif:
        read = [(each.convert("RGB"), each.info["duration"]) for each in ImageSequence.Iterator(gif)]
        assert gif.info["loop"] == 0
    assert [image.tobytes() for image, _ in read] == [frame(n).tobytes() for n in steps]
    assert sum(duration for _, duration in read[:30]) == 1000


def test_an_mp4_is_h264_in_yuv420p_with_true_colours(tmp_path):
    write(map(frame, range(45)), 45, tmp_path / "a.mp4")
    with av.open(tmp_path / "a.mp4") as film:
        stream = film.streams.video[0]
        assert (stream.codec_context.name, stream.pix_fmt, stream.average_rate) == ("h264", "yuv420p", 30)
        read = [each.to_ndarray(format="rgb24").astype(int) for each in film.decode(stream)]
    assert len(read) == 45
    assert max(np.abs(each[30, n + 15] - (0x15, 0x80, 0xD0)).max() for n, each in enumerate(read)) < 8


@pytest.mark.parametrize("name", ["a.gif", "a.mp4"])
def test_frames_are_not_kept_and_a_failure_leaves_no_file(tmp_path, name):
    made = []

    def frames():
        for n in range(50):
            made.append(weakref.ref(image := frame(n)))
            yield image
        assert sum(each() is not None for each in made) <= 2
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write(frames(), 51, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("size", "said"), [((801, 600), "must be even, such as 802x600"), ((2000, 1080), "at most 1920x1080")]
)
def test_an_mp4_that_slides_could_not_play_is_refused(size, said):
    with pytest.raises(ValueError, match=said):
        films.check_mp4(*size)


def test_without_the_extra_the_message_gives_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    with pytest.raises(ValueError, match=r'pip install "\.\[video\]"'):
        films.check_mp4(640, 480)
