import json
import os
import sys
import tempfile
from contextlib import ExitStack

import pytest
from hypothesis import settings

from gimbalviz.cli.main import main
from gimbalviz.desktop.application import application
from gimbalviz.desktop.xvfb import virtual_display

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=200)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def display():
    """A display of this process's own, so that no other window can take the focus."""
    with ExitStack() as stack:
        os.environ["XDG_RUNTIME_DIR"] = stack.enter_context(tempfile.TemporaryDirectory())
        if sys.platform == "linux":
            os.environ.update(stack.enter_context(virtual_display()))
        yield


@pytest.fixture(scope="session")
def qapp(display):
    app = application()
    yield app
    app.shutdown()  # while its display is still there


@pytest.fixture(autouse=True)
def own_settings(tmp_path, monkeypatch):
    from PySide6.QtCore import QSettings

    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "settings"))
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))


@pytest.fixture
def user(qapp, qtbot):
    """A person at a newly opened window."""
    from tests.user import User

    person = User(qtbot)
    yield person
    person.leave()


@pytest.fixture(scope="session")
def offscreen(qapp):
    from gimbalviz.stage.gl.offscreen import OffscreenRenderer

    with OffscreenRenderer() as opened:
        yield opened


@pytest.fixture
def run(capsys):
    """Runs a command with --json, and gives its report or its refusal."""

    def ran(*words):
        status = main([*map(str, words), "--json"])
        printed = capsys.readouterr()
        return json.loads(printed.out) if status == 0 else printed.err

    return ran
