"""Runs gimbalviz as a separate process."""

import os
import subprocess
import sys

NO_DISPLAY = {"DISPLAY": "", "WAYLAND_DISPLAY": "", "QT_QPA_PLATFORM": ""}


def python(*arguments, cwd=None, stdin=None, **environment):
    command = [sys.executable, *map(str, arguments)]
    env = {**os.environ, **environment}
    return subprocess.run(
        command, capture_output=True, text=True, env=env, cwd=cwd, input=stdin, timeout=120, check=False
    )


def gimbalviz(*arguments, **options):
    return python("-m", "gimbalviz", *arguments, **options)
