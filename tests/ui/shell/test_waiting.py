"""Ctrl+C, sent as a real signal to a process of its own. A wait that never ends fails by that process's time limit."""

from tests.commands import python

PRELUDE = """
import os, signal, socket, sys, threading
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
import gimbalviz
from gimbalviz.cli.main import main
from gimbalviz.desktop.application import application

signal.signal(signal.SIGINT, signal.default_int_handler)

def visible():
    return [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]

def once_open(action):
    application()
    QTimer.singleShot(0, lambda: action(*visible()))

def press_ctrl_c():
    # From another thread and a little later, so that it finds Qt asleep.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()

def show():
    try:
        gimbalviz.show()
        print("closed", visible())
    except KeyboardInterrupt:
        print("interrupted", visible())
"""


def outcome(script, *arguments):
    done = python("-c", PRELUDE + script, *arguments)
    assert done.stderr == ""
    return done.returncode, done.stdout


def test_ctrl_c_ends_show_and_gives_the_caller_its_signals_back(display):
    script = """
def own(*_): pass
signal.signal(signal.SIGINT, own)
reader, writer = socket.socketpair()
writer.setblocking(False)
signal.set_wakeup_fd(writer.fileno())
once_open(lambda window: press_ctrl_c())
show()
print(signal.getsignal(signal.SIGINT) is own, signal.set_wakeup_fd(-1) == writer.fileno(), list(reader.recv(9)))
"""
    assert outcome(script) == (0, "interrupted []\nTrue True [2]\n")


def test_ctrl_c_dismisses_the_question_about_unsaved_keys_and_asks_no_other(display):
    script = """
from dataclasses import replace
from gimbalviz.model.animation.keyframes import EXAMPLES
def try_to_close(window):
    window.store.edit(replace(window.store.scene, keys=next(iter(EXAMPLES.values()))[::-1]))
    press_ctrl_c()
    print("closes:", window.close())
once_open(try_to_close)
show()
"""
    assert outcome(script) == (0, "closes: False\ninterrupted []\n")


def test_ctrl_c_while_the_window_is_being_built_is_not_lost(display):
    script = """
application()
from gimbalviz.ui.shell.window import MainWindow
MainWindow.showEvent = lambda *_: signal.raise_signal(signal.SIGINT)
show()
"""
    assert outcome(script) == (0, "interrupted []\n")


def test_ctrl_c_leaves_a_hosts_loop_running(display):
    script = """
app = application()
app.setQuitOnLastWindowClosed(False)
def visit():
    once_open(lambda window: press_ctrl_c())
    show()
    QTimer.singleShot(0, lambda: app.exit(7))
QTimer.singleShot(0, visit)
sys.exit(app.exec())
"""
    assert outcome(script) == (7, "interrupted []\n")


def test_another_signal_is_handled_and_the_wait_goes_on(display):
    script = """
signal.signal(signal.SIGUSR1, lambda *_: QTimer.singleShot(50, visible()[0].close))
once_open(lambda window: threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGUSR1)).start())
show()
"""
    assert outcome(script) == (0, "closed []\n")


def test_show_works_off_the_main_thread(display):
    script = """
def visit():
    once_open(lambda window: window.close())
    show()
thread = threading.Thread(target=lambda: (visit(), visit()))
thread.start()
thread.join()
try:
    show()
except RuntimeError as refusal:
    print("one thread" in str(refusal))
"""
    assert outcome(script) == (0, "closed []\nclosed []\nTrue\n")


def test_show_refuses_an_application_of_another_thread(display):
    script = """
from concurrent.futures import ThreadPoolExecutor
application()
error = ThreadPoolExecutor().submit(gimbalviz.show).exception()
print(isinstance(error, RuntimeError), "another thread" in str(error))
"""
    assert outcome(script) == (0, "True True\n")


def test_the_command_exits_130_and_leaves_no_half_written_file(display, tmp_path):
    script = """
import time
from pathlib import Path
from gimbalviz.formats.files import replacing
from gimbalviz.model.editing.jobs import Job
def write_for_ever(progress):
    with replacing(Path(sys.argv[1], "out.csv")):
        press_ctrl_c()
        while True:
            progress(0.5)
            time.sleep(0.01)
once_open(lambda window: window.context.jobs.write(Job("Writing", write_for_ever, print)))
sys.exit(main([]))
"""
    (tmp_path / "out").mkdir()
    assert outcome(script, tmp_path / "out") == (130, "")
    assert list((tmp_path / "out").iterdir()) == []
