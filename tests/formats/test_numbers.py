import math

import pytest

from gimbalviz.formats.numbers import read_angle


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("30", 30),
        (" −12,5° ", -12.5),
        ("pi/2", 90),
        ("-3π/4", -135),
        ("2 * pi", 360),
        ("1 rad", math.degrees(1)),
        ("1e-3 deg", 0.001),
        ("９０º", 90),
    ],
)
def test_angles(text, degrees):
    assert read_angle(text) == degrees


def test_a_written_unit_beats_the_setting():
    assert (read_angle("1", radians=True), read_angle("1°", radians=True)) == (math.degrees(1), 1)


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1e999", "1 2", "1,2,3", "1/0", "2**3", "-", "10²", "1_0"])
def test_refusals(text):
    with pytest.raises(ValueError, match=r"angle|too large|zero"):
        read_angle(text)
