"""Frame time, start-up and memory, as ratios to the plain window. Usage: window.py [--soak] [CASE ...]

Every measurement is a process of its own on one virtual display. Cases take turns, and medians are reported.
"""

import compileall
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from array import array
from pathlib import Path
from statistics import median
from typing import Any

from cases import CASES

ROUNDS, STEPS, SOAK_STEPS = 5, 120, 10_000


def resident_mb() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize() / 1e6


def measure(name: str, steps: int) -> dict[str, Any]:
    began = time.perf_counter()
    window, step = CASES[name]()

    from PySide6.QtCore import QEventLoop, QTimer

    loop, frames = QEventLoop(), []
    window.stage.frameSwapped.connect(lambda: (frames.append(time.perf_counter()), loop.quit()))

    def next_frame(since: float, seen: int) -> float:
        while len(frames) == seen:
            loop.exec()
        return frames[-1] - since

    window.stage.update()
    start = next_frame(began, 0)
    settling = QEventLoop()  # A frame that is still to come would be taken for the first step's.
    QTimer.singleShot(400, settling.quit)
    settling.exec()
    times, resident = array("d"), []
    for count in range(steps):
        since, seen = time.perf_counter(), len(frames)
        step(count + 1)
        times.append(next_frame(since, seen))
        frames.clear()
        if (count + 1) % (steps // 5) == 0:
            resident.append(round(resident_mb(), 1))
    window.stage.frameSwapped.disconnect()
    window.stage.frameSwapped.connect(lambda: frames.append(0))
    for _ in range(2):  # The first second holds the smooth frame, and the one that takes the angle's sector away.
        frames.clear()
        QTimer.singleShot(1000 if name == "first_screen" else 0, loop.quit)
        loop.exec()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    return {
        "frame ms": 1e3 * median(times),
        "start s": start,
        "peak MB": peak,
        "resident": resident,
        "idle": len(frames),
    }


def peer_of(name: str) -> str:
    return "plain_1080" if name.endswith("1080") else "plain"


def main(words: list[str]) -> None:
    from gimbalviz.desktop.xvfb import virtual_display

    compileall.compile_dir(Path(__file__).parents[1] / "gimbalviz", quiet=1)  # as pip does for an installed package
    with virtual_display() as display, tempfile.TemporaryDirectory() as home:

        def run(name: str, steps: int) -> dict[str, Any]:
            environment = {**os.environ, **display, "XDG_CONFIG_HOME": tempfile.mkdtemp(dir=home)}
            return json.loads(
                subprocess.check_output([sys.executable, __file__, "--one", name, str(steps)], env=environment)
            )

        if "--soak" in words:
            print(f"resident MB after each {SOAK_STEPS // 5} steps:", *run("first_screen", SOAK_STEPS)["resident"])
            return
        names = list(dict.fromkeys([*map(peer_of, words), *words])) if words else list(CASES)
        rounds = [{name: run(name, STEPS) for name in names} for _ in range(ROUNDS)]
    for name in names:
        line = f"{name:16}"
        for key in ("frame ms", "start s", "peak MB")[: 3 if name in ("plain", "first_screen") else 1]:
            value, plain = (median(each[which][key] for each in rounds) for which in (name, peer_of(name)))
            line += f"{key} {value:7.2f} ({value / plain:.2f}x)   "
        print(line + (f"idle frames {max(each[name]['idle'] for each in rounds)}" if name == "first_screen" else ""))


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        print(json.dumps(measure(sys.argv[2], int(sys.argv[3]))))
    else:
        main(sys.argv[1:])
