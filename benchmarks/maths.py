"""The library and the commands, as ratios to a peer in the same run."""

import time
from collections.abc import Callable
from statistics import median

from scipy.spatial.transform import Rotation

import gimbalviz


def compare(name: str, ours: Callable[[], object], peer: Callable[[], object], rounds: int = 5) -> None:
    def seconds(work: Callable[[], object]) -> float:
        began = time.perf_counter()
        work()
        return time.perf_counter() - began

    mine, theirs = map(median, zip(*[(seconds(ours), seconds(peer)) for _ in range(rounds)], strict=True))
    print(f"{name:48}{mine:8.3f} s, peer {theirs:.3f} s ({mine / theirs:.2f}x)")


def solutions() -> None:
    matrices = Rotation.random(1_000_000, rng=0).as_matrix()
    compare(
        "euler_solutions, a million matrices",
        lambda: gimbalviz.euler_solutions(matrices, "ZYX"),
        lambda: Rotation.from_matrix(matrices).as_euler("ZYX"),
    )


if __name__ == "__main__":
    solutions()
