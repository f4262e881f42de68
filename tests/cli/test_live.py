import subprocess
import sys
from contextlib import contextmanager

import pytest

from gimbalviz.cli.main import main
from tests.commands import gimbalviz, python
from tests.sensors import over_the_top, quaternion_lines

LINES = [f"time={n / 50} {line.replace(',', ' ')}\n" for n, line in enumerate(quaternion_lines(over_the_top()))]


@contextmanager
def filtering():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "gimbalviz", "live", "-"], text=True, bufsize=1, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize(
    "words",
    [[], ["--to", "unity", "--radians"], ["--invert", "--mounting", "Rx(30)", "--frame", "FLU", "--to-frame", "FRD"]],
)
def test_it_writes_what_track_would(tmp_path, words):
    (tmp_path / "log.txt").write_text("".join(LINES))
    main(["track", str(tmp_path / "log.txt"), "-o", str(tmp_path / "out.csv"), *words])
    result = gimbalviz("live", "-", *words, stdin="".join(LINES))
    assert (result.returncode, result.stdout, result.stderr) == (0, (tmp_path / "out.csv").read_text(), "")


def test_each_row_comes_before_the_next_line_is_sent_and_it_ends_quietly_when_nobody_reads():
    with filtering() as process:
        process.stdin.write(LINES[0])
        assert process.stdout.readline().startswith("time,yaw (deg ZYX)")
        process.stdout.readline()
        for line in LINES[1:]:
            process.stdin.write(line)
            row = process.stdout.readline()
        assert list(map(float, row.split(","))) == pytest.approx([1.78, 20, -170, 0.01], abs=1e-3)
        process.stdout.close()
        assert (process.wait(20), process.stderr.read()) == (0, "")


def test_it_loads_no_qt_and_no_library_that_it_does_not_need():
    script = "import sys; from gimbalviz.cli.main import main; main(['live', '-']); "
    script += "print({'PySide6', 'serial', 'trimesh', 'http'} & set(sys.modules))"
    assert python("-c", script, stdin=LINES[0]).stdout.endswith("set()\n")


def test_a_guess_is_told_and_strict_refuses_it(tmp_path):
    text, output = "ypr\t10\t20\t30\n", tmp_path / "out.csv"
    assert "guess: " in gimbalviz("live", "-", "-o", output, stdin=text).stderr
    refused = gimbalviz("live", "-", "--strict", "-o", output, stdin=text)
    assert (refused.returncode, "--tool mpu6050" in refused.stderr) == (2, True)
    assert output.read_text().endswith("0,10.000000000,20.000000000,30.000000000\n")


def test_lines_that_cannot_be_read_and_a_port_that_is_not_there_are_refused(tmp_path):
    bare = gimbalviz("live", "-", stdin="1,0,0,0\n" * 5)
    assert (bare.returncode, "Add --from wxyz" in bare.stderr) == (2, True)
    missing = gimbalviz("live", tmp_path / "ttyUSB7")
    assert (missing.returncode, "There is no port" in missing.stderr) == (2, True)


def test_an_order_does_not_hide_the_doubt_about_a_sketchs_signs():
    result = gimbalviz("live", "-", "--convention", "ZYX", "--strict", stdin="Orientation: 205.00 -40.00 70.00\n" * 5)
    assert (result.returncode, "--tool madgwick" in result.stderr) == (0, True)


def test_it_says_when_it_reads_other_lines_than_before():
    with filtering() as process:
        process.stdin.write("Offsets: roll=11.50 pitch=2.10 yaw=0.00\n")
        process.stdout.readline()
        assert "The lines have changed. Read as a quaternion" in process.communicate("".join(LINES))[1]
