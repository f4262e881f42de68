import importlib
import pkgutil

import pytest
from PySide6.QtWidgets import QApplication

import gimbalviz
from gimbalviz.desktop.overrides import overrides_of
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.commands import python


def broken(*_, **__):
    raise OverflowError("<b>planted")


FAULTS = {
    "slot": ("gimbalviz.model.editing.edits.locked", lambda user: user.click("Go to lock")),
    "film": ("gimbalviz.model.editing.edits.part_way", lambda user: user.click("Go to lock")),
    "key": ("gimbalviz.ui.widgets.fields.angle_slider.stepped", lambda user: user.press("Right")),
    "paint": ("gimbalviz.ui.widgets.fields.angle_slider.forbidden", lambda user: user.press("Right")),
    "stage": ("gimbalviz.stage.gl.renderer.arranged", lambda user: user.press("Right")),
    "size": ("gimbalviz.ui.widgets.number_grid.NumberGrid._row_height", lambda user: user.resize(1900, 1000)),
    "job": ("gimbalviz.ui.tabs.precision.errors.sweep", lambda user: user.click("Precision tab")),
}


@pytest.mark.parametrize("place", FAULTS)
def test_a_fault_anywhere_is_told_with_details_and_the_app_goes_on(qtbot, qapp, monkeypatch, place):
    from tests.user import User

    target, provoke = FAULTS[place]
    with qtbot.captureExceptions() as passed_on:
        user = User(qtbot)
        with monkeypatch.context() as planted:
            planted.setattr(target, broken)
            provoke(user)
            wait_for_work(user.context)
            qtbot.waitUntil(lambda: user.sees("Something went wrong"))
        assert user.sees("OverflowError: <b>planted")
        user.click("Copy details")
        assert "in broken" in QApplication.clipboard().text()
        while user.context.notices.waiting:
            user.click("Dismiss")
        user.set_angles(30, 20, 10)
        assert user.reads("Euler solutions" if place != "job" else "Lock meter").count("0.0°")
        user.leave()
    assert passed_on


def test_a_fault_while_closing_keeps_the_window_and_its_work(qtbot, user, monkeypatch):
    monkeypatch.setattr(user.window.files, "may_close", broken)
    with qtbot.captureExceptions() as passed_on:
        assert not user.window.close()
    assert len(passed_on) == 1


def test_every_qt_override_is_guarded(qapp):
    names = [
        each.name for each in pkgutil.walk_packages(gimbalviz.__path__, "gimbalviz.") if "__main__" not in each.name
    ]
    overrides = {
        f"{cls.__qualname__}.{method}": hasattr(vars(cls)[method], "__wrapped__")
        for name in names
        for cls in vars(importlib.import_module(name)).values()
        if isinstance(cls, type) and cls.__module__ == name
        for method in overrides_of(cls)
    }
    assert "AngleSlider.paintEvent" in overrides
    assert [name for name, guarded in overrides.items() if not guarded] == []


def test_a_nudge_from_far_outside_the_limits_plays(user):
    user.store.change(angles=(1e9, 20, 0), limits=((-120, 120), None, None))
    user.click("Lock tab")
    user.click("Nudge 1°")
    user.finish()
    assert abs(user.scene.angles[0]) <= 120


BAD_SHADER = "from gimbalviz.stage.gl import shaders; shaders.SOLID_FRAGMENT += 'nonsense;'\n"


def test_a_shader_that_fails_shows_the_drivers_log_and_the_remedy(display):
    script = """
import gimbalviz
from PySide6.QtWidgets import QPlainTextEdit
from gimbalviz.ui.widgets.waiting import handle_events_for
window = gimbalviz.show(block=False)
handle_events_for(500)
window.store.change(angles=(1, 2, 3))
handle_events_for(100)
print(*(each.toPlainText() for each in window.findChildren(QPlainTextEdit) if each.isVisible()))
window.close()
"""
    done = python("-c", BAD_SHADER + script)
    assert (done.returncode, done.stderr) == (0, "")
    assert all(words in done.stdout for words in ("cannot be drawn", "syntax error", "graphics driver"))


@pytest.mark.parametrize("whole", [[], ["--window"]])
def test_render_refuses_when_a_shader_fails(display, tmp_path, whole):
    script = "import sys; from gimbalviz.cli.main import main; sys.exit(main(sys.argv[1:]))"
    done = python("-c", BAD_SHADER + script, "render", *whole, "-o", tmp_path / "a.png")
    assert (done.returncode, "syntax error" in done.stderr, list(tmp_path.glob("*.png"))) == (2, True, [])
