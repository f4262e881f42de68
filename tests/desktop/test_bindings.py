"""show() beside another binding of Qt, which stand-in modules play."""

import pytest

from tests.commands import python

SHOW_A_PLOT = """
import sys, gimbalviz
try:
    window = gimbalviz.show(block=False)
except RuntimeError as refusal:
    print(refusal, "PySide6.QtCore" in sys.modules)
else:
    {meanwhile}
    window.store.open_page("precision")
    print("plots use", sys.modules["pyqtgraph"].Qt.QT_LIB)
    window.close()
"""
CORE = """
class QCoreApplication:
    made = None
    def __init__(self): QCoreApplication.made = self
    @classmethod
    def instance(cls): return cls.made
"""


@pytest.fixture
def show_after(display, tmp_path):
    for binding in ("PyQt5", "PyQt6"):
        (tmp_path / binding).mkdir()
        (tmp_path / binding / "__init__.py").touch()
        (tmp_path / binding / "QtCore.py").write_text(CORE)

    def run(before, meanwhile="pass", **environment):
        script = f"import sys; sys.path.insert(0, {str(tmp_path)!r})\n{before}{SHOW_A_PLOT.format(meanwhile=meanwhile)}"
        done = python("-c", script, **environment)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


def test_plots_use_pyside_whatever_the_environment_says(show_after):
    assert show_after("import PyQt5.QtCore", PYQTGRAPH_QT_LIB="PyQt6", QT_API="pyqt6") == "plots use PySide6\n"


def test_plots_use_pyside_when_pyqt_comes_later(show_after):
    assert show_after("", meanwhile="import PyQt6.QtCore") == "plots use PySide6\n"


@pytest.mark.parametrize(
    ("before", "cause"),
    [
        ("import PyQt6.QtCore", "PyQt6 is already loaded"),
        ("import PyQt5.QtCore as core; core.QCoreApplication()", "a PyQt5 application is already running"),
        ("sys.modules['pyqtgraph.Qt'] = type('Qt', (), {'QT_LIB': 'PyQt5'})", "pyqtgraph is already loaded with PyQt5"),
    ],
)
def test_a_binding_in_the_way_is_named_before_any_of_qt_loads(show_after, before, cause):
    said = show_after(before)
    assert said.startswith(cause)
    assert said.endswith(" False\n")
