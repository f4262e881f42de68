import json

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from gimbalviz.cli.main import main
from tests.commands import python
from tests.oracle import CONVENTIONS, matrix_of
from tests.rotations.test_presets import CASES

ANGLES = np.array([25.0, -40.0, 70.0])


@pytest.fixture
def identify(capsys):
    def run(result, angles=ANGLES, digits=6):
        text = str(np.round(result, digits).tolist())
        status = main(["identify", text, "--angles", *(f"{angle:g}" for angle in angles), "--json"])
        report = json.loads(capsys.readouterr().out)
        assert status == (0 if report["matches"] else 1)
        return report["matches"], " ".join(report["notes"])

    return run


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_every_convention_unit_and_quaternion_order_is_found_alone(identify, convention):
    for units, angles in (("degrees", ANGLES), ("radians", (0.4, -0.7, 1.2))):
        rotation = Rotation.from_euler(convention, angles, degrees=units == "degrees")
        for order in ("wxyz", "xyzw"):
            (match,), _ = identify(-rotation.as_quat(scalar_first=order == "wxyz"), angles, 4)
            assert (match["convention"], match["units"], match["quaternion_order"]) == (convention, units, order)
            assert (match["transposed"], match["signs"], match["angle_order"]) == (False, [1, 1, 1], None)


@pytest.mark.parametrize(
    "case", [case for case in CASES if case["convention"] not in ("sxyz", "rzyx")], ids=lambda case: case["convention"]
)
def test_every_preset_is_named(identify, case):
    (match,), _ = identify(case["matrix"], case["degrees"])
    assert case["convention"] in match["presets"]


def test_a_transpose_is_preferred_to_three_flipped_signs_and_folded_with_them(identify):
    (match,), _ = identify(matrix_of("ZYX", ANGLES).T)
    assert (match["convention"], match["transposed"]) == ("ZYX", True)
    assert "zyx (fixed axes), every sign flipped" in match["equivalents"]


def test_one_flipped_sign(identify):
    (match,), _ = identify(matrix_of("ZYX", ANGLES * (1, -1, 1)))
    assert (match["convention"], match["signs"]) == ("ZYX", [1, -1, 1])


def test_rounded_angles_are_allowed_for(identify):
    matches, notes = identify(matrix_of("YXZ", (25.04, -40.17, 70.33)), (25.0, -40.2, 70.3))
    assert matches[0]["convention"] == "YXZ"
    assert "rounded" in notes


@pytest.mark.parametrize(
    ("angles", "reason"), [((30, 0, 0), "zero"), ((20, 20, 20), "same size"), ((0.1, 0.2, 0.3), "tiny")]
)
def test_a_weak_example_is_called_weak(identify, angles, reason):
    matches, notes = identify(matrix_of("ZYX", angles), angles, 4)
    assert len(matches) > 1
    assert reason in notes
    assert "25, -40, 70" in notes


def test_nothing_fits(identify):
    matches, notes = identify(matrix_of("ZYX", (111, 13, -57)))
    assert (matches, "Nothing fits" in notes) == ([], True)


def test_the_text_commands_load_no_qt_and_read_standard_input():
    script = "import sys; from gimbalviz.cli.main import main; main(['convert', '-']); "
    script += "main(['identify', '1 0 0 0', '--angles', '0', '0', '0']); print('PySide6' in sys.modules)"
    out = python("-c", script, stdin="30 20 10").stdout
    assert "yaw=-150°, pitch=160°, roll=-170°" in out
    assert out.endswith("False\n")
