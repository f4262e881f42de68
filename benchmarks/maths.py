"""The library and the commands, as ratios to a peer in the same run."""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from statistics import median

from scipy.spatial.transform import Rotation

import gimbalviz
from gimbalviz.formats.paste.example import identified


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def compare(name: str, ours: Callable[[], object], peer: Callable[[], object], rounds: int = 5) -> None:
    mine, theirs = map(median, zip(*[(seconds(ours), seconds(peer)) for _ in range(rounds)], strict=True))
    print(f"{name:48}{mine:8.3f} s, peer {theirs:.3f} s ({mine / theirs:.2f}x)")


def solutions() -> None:
    matrices = Rotation.random(1_000_000, rng=0).as_matrix()
    compare(
        "euler_solutions, a million matrices",
        lambda: gimbalviz.euler_solutions(matrices, "ZYX"),
        lambda: Rotation.from_matrix(matrices).as_euler("ZYX"),
    )


def commands() -> None:
    def run(*words: str) -> None:
        subprocess.run([sys.executable, *words], check=True, stdout=subprocess.DEVNULL)

    quaternion = "0.951549 0.038135 0.189308 0.239298"
    for words in (("convert", "30 20 10"), ("identify", quaternion, "--angles", "30", "20", "10")):
        ours = partial(run, "-m", "gimbalviz", *words)
        compare(f"gimbalviz {words[0]}, against importing NumPy", ours, partial(run, "-c", "import numpy"), rounds=21)
    print(f"{'one identification, first call':48}{seconds(lambda: identified('30 20 10', quaternion)):8.3f} s")


if __name__ == "__main__":
    solutions()
    commands()
