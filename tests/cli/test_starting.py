import zipfile
from pathlib import Path

import av
import numpy as np
import pytest
from PIL import Image

from gimbalviz import __version__
from gimbalviz.cli.main import main
from gimbalviz.desktop import system
from gimbalviz.desktop.errors import CannotDraw
from gimbalviz.stage.theme import LIGHT
from tests.commands import NO_DISPLAY, gimbalviz, python
from tests.user import looks_like

ROOT = Path(__file__).parents[2]


def test_help_and_version_need_no_display():
    assert gimbalviz("--version", **NO_DISPLAY).stdout == f"gimbalviz {__version__}\n"
    assert "render" in gimbalviz("--help", **NO_DISPLAY).stdout


def test_importing_loads_no_qt():
    assert python("-c", "import gimbalviz, sys; print('PySide6' in sys.modules)").stdout == "False\n"


def test_without_a_display_the_window_points_to_render():
    done = gimbalviz(**NO_DISPLAY)
    assert done.returncode == 2
    assert "no display" in done.stderr
    assert "gimbalviz render" in done.stderr


@pytest.mark.parametrize("scale", ["1.25", "2"])
def test_without_a_display_render_brings_its_own_and_keeps_its_size_at_any_scale_factor(tmp_path, scale):
    out = tmp_path / "window.png"
    done = gimbalviz(
        "render", "--window", "--angles", "-3e1", "-90", "10", "-o", out, QT_SCALE_FACTOR=scale, **NO_DISPLAY
    )
    assert (done.returncode, done.stderr) == (0, "")
    with Image.open(out) as image:
        assert image.size == (1280, 720)
        assert looks_like(np.array(image.convert("RGB"))[150:, 350:900], LIGHT.lock).sum() > 1000


@pytest.mark.parametrize("lack", [{"QT_XCB_GL_INTEGRATION": "none"}, {"MESA_GL_VERSION_OVERRIDE": "2.1"}])
def test_without_opengl_the_remedy_is_given(display, tmp_path, lack):
    done = gimbalviz("render", "-o", tmp_path / "a.png", **lack)
    assert done.returncode == 2
    assert "OpenGL 3.3 is not available" in done.stderr


def test_a_missing_library_is_named_with_its_package(monkeypatch):
    def load(library):
        return "libxcb-icccm.so.4: cannot open" if "icccm" in library or "libqxcb" in library else ""

    monkeypatch.setattr(system, "_load_error", load)
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    with pytest.raises(CannotDraw, match=r"apt-get install libxcb-icccm4$"):
        system.check_libraries()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--angles 1 nan 3", "“nan” is not an angle"),
        ("--convention ZZX", "different axes"),
        ("render --size 0x5 -o a.png", "--size must be"),
        ("render --size big -o a.png", "such as 1280x720"),
        ("rendr", "neither a file nor a command"),
        ("missing.csv", "no such file"),
        (".gitignore", "not a table of rotations"),
        ("render -o a.jpg", ".png"),
        ("render --fps 31 -o a.mp4", "from 1 to 30"),
        ("render --size 301x300 -o a.mp4", "such as 302x300"),
        ("render --crop -o a.gif", "only for a PNG"),
        ("render --size 32x32 -o nowhere/a.png", "folder does not exist"),
    ],
)
def test_bad_arguments_exit_2_with_the_cause(qapp, capsys, monkeypatch, words, cause):
    monkeypatch.chdir(ROOT)
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err


def test_show_blocks_until_closed_inside_a_running_application_and_leaves_its_look(display):
    script = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget
import gimbalviz
app, host = QApplication([]), QWidget()
host.show()
def visit():
    QTimer.singleShot(300, lambda: [w.close() for w in app.topLevelWidgets() if w.inherits("QMainWindow")])
    window = gimbalviz.show([0.5, 0, 0], "xyz")
    print(window.isVisible(), round(window.store.scene.angles[0], 2), repr(app.styleSheet()), host.isVisible())
    app.quit()
QTimer.singleShot(0, visit)
app.exec()
"""
    done = python("-c", script)
    assert (done.returncode, done.stdout, done.stderr) == (0, "False 28.65 '' True\n", "")


def test_the_wheel_holds_all_that_the_window_needs(display, tmp_path):
    assert python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT).returncode == 0
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = "import gimbalviz.cli.main as m; print(m.__file__); m.main(['render', '--window', '-o', 'a.png'])"
    done = python("-c", script, cwd=tmp_path, PYTHONPATH=str(tmp_path / "site"))
    assert (done.stdout, done.stderr) == (f"{tmp_path}/site/gimbalviz/cli/main.py\nWrote a.png\n", "")


def test_the_command_opens_a_recording_in_the_window_and_ends_when_that_closes(display):
    script = """
import sys
from PySide6.QtCore import QTimer
from gimbalviz.cli.main import main
from gimbalviz.desktop.application import application
app, timer = application(), QTimer(interval=50)
def look():
    for window in app.topLevelWidgets():
        if window.inherits("QMainWindow") and window.store.shown.recording:
            print(window.store.scene.page, round(window.store.scene.angles[0]))
            window.close()
timer.timeout.connect(look)
timer.start()
sys.exit(main(["assets/loop.csv"]))
"""
    done = python("-c", script, cwd=ROOT)
    assert (done.returncode, done.stdout, done.stderr) == (0, "recording 140\n", "")


def test_render_never_overwrites_its_input(qapp, tmp_path, capsys):
    scene = tmp_path / "scene.png"
    scene.write_text('format = "gimbalviz scene"\nversion = 1\nconvention = "ZYX"\nangles = [0, 0, 0]\n')
    assert main(["render", str(scene), "-o", str(scene)]) == 2
    assert ("is the input" in capsys.readouterr().err, scene.read_text()[:6]) == (True, "format")


def test_render_writes_an_mp4_at_the_rate_asked_for_and_crops_a_png(qapp, tmp_path):
    assert main(["render", "--size", "160x120", "--fps", "2", "-o", str(tmp_path / "a.mp4")]) == 0
    with av.open(str(tmp_path / "a.mp4")) as film:
        frames = [frame.to_ndarray(format="rgb24") for frame in film.decode(video=0)]
        assert (film.streams.video[0].average_rate, frames[0].shape) == (2, (120, 160, 3))
    assert (frames[0] != frames[-1]).any()
    assert main(["render", "--size", "900x300", "--crop", "-o", str(tmp_path / "a.png")]) == 0
    with Image.open(tmp_path / "a.png") as image:
        assert 150 < image.width < 300
