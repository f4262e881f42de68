import pytest

from gimbalviz import Convention
from tests.oracle import CONVENTIONS


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("zyx intrinsic", "ZYX"),
        ("Extrinsic X-Y-Z", "xyz"),
        ("ZYX (fixed axes)", "zyx"),
        ("3-2-1", "ZYX"),
        ("313", "ZXZ"),
        ("1-2-3 extrinsic", "xyz"),
        ("rzyx", "ZYX"),
        ("sxyz", "xyz"),
        ("z-y'-x''", "ZYX"),
        (" ZXZ ", "ZXZ"),
        *[(name, name) for name in CONVENTIONS],
    ],
)
def test_spellings(text, meaning):
    convention = Convention.parse(text)
    assert (str(convention), convention.axes, convention.intrinsic) == (meaning, meaning.upper(), meaning.isupper())


@pytest.mark.parametrize("text", ["", "ZY", "ZZX", "Zyx", "abc", "3-2-4", "sxyz intrinsic", "ZYXZ", None, 321])
def test_unknown_conventions_are_refused(text):
    with pytest.raises(ValueError, match="unknown convention"):
        Convention.parse(text)


def test_a_convention_is_a_frozen_value():
    assert len({Convention.parse("rzyx"), Convention.parse("ZYX")}) == 1
    with pytest.raises(AttributeError):
        Convention.parse("ZYX").axes = "XYZ"
