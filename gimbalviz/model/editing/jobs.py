"""Long work, off the window's thread. Results are handed over on the thread that calls `collect`."""

from __future__ import annotations

import gc
import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from gimbalviz.analysis.progress import Cancelled, Progress


def collect_garbage_here() -> None:
    """What the collector would have done by now, for the window's thread to do during a long pause."""
    due = [n for n, (count, limit) in enumerate(zip(gc.get_count(), gc.get_threshold(), strict=True)) if count > limit]
    if due and not gc.isenabled():
        gc.collect(due[-1])


class _CollectorPause:
    """Holds off garbage collection while any job runs.

    Python's cycle collector runs on whichever thread trips it, and Qt's objects must not be freed off their own.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._holders = 0
        self._was_enabled = False

    def __enter__(self) -> None:
        with self._lock:
            if not self._holders:
                self._was_enabled = gc.isenabled()
                gc.disable()
            self._holders += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._holders -= 1
            if not self._holders and self._was_enabled:
                gc.enable()


collector_paused = _CollectorPause()


@dataclass(eq=False)
class Job:
    """Some work, and what takes its result.

    `refused` gets the work's ValueError. A job with no title is quick, and shows no progress.
    """

    title: str
    work: Callable[[Progress], Any]
    done: Callable[[Any], object]
    refused: Callable[[ValueError], object] | None = None
    cancelled_by_the_user: Callable[[], object] = lambda: None
    fraction: float = 0.0
    cancelled: bool = False


class _JobThread(threading.Thread):
    """Runs one job. It is no daemon, so that a write which is cancelled still cleans up."""

    def __init__(self, job: Job, outlives_program: bool, after: _JobThread | None = None) -> None:
        super().__init__()
        self.job = job
        self.result: Any = None
        self.error: Exception | None = None
        self._outlives_program = outlives_program
        self._after = after
        self.start()

    def run(self) -> None:
        if self._after:
            self._after.join()
            self._after = None
        try:
            with collector_paused:
                self._report(0.0)
                self.result = self.job.work(self._report)
        except MemoryError:
            self.error = ValueError("there is not enough memory for it")
        except Exception as error:  # noqa: BLE001 - raised again by hand_over
            self.error = error

    def hand_over(self) -> None:
        if self.error is None:
            self.job.done(self.result)
        elif self.job.refused and isinstance(self.error, ValueError):
            self.job.refused(self.error)
        elif not isinstance(self.error, Cancelled):
            raise self.error

    def _report(self, fraction: float) -> None:
        self.job.fraction = fraction
        if self.job.cancelled or not (self._outlives_program or threading.main_thread().is_alive()):
            raise Cancelled


class Jobs:
    """One job for each purpose. Starting another cancels the first, and a cancelled job's result is dropped."""

    def __init__(self) -> None:
        self._runs: dict[Hashable, _JobThread] = {}

    @property
    def running(self) -> list[Job]:
        return [run.job for run in self._runs.values()]

    def busy_with(self, purpose: Hashable) -> bool:
        return purpose in self._runs

    def start(self, purpose: Hashable, job: Job) -> None:
        self.cancel(purpose)
        self._runs[purpose] = _JobThread(job, outlives_program=False)

    def cancel(self, purpose: Hashable) -> None:
        if run := self._runs.pop(purpose, None):
            run.job.cancelled = True

    def cancel_all(self) -> None:
        for purpose in list(self._runs):
            self.cancel(purpose)

    def collect(self) -> None:
        for purpose, run in list(self._runs.items()):
            if self._runs.get(purpose) is not run:  # An earlier result's handler has replaced it.
                continue
            if run.job.cancelled:
                self.cancel(purpose)
            elif not run.is_alive():
                del self._runs[purpose]
                run.hand_over()


class Writes:
    """Files being written, one after another. Only the user cancels one, and each says how it ended."""

    def __init__(self) -> None:
        self._runs: list[_JobThread] = []

    @property
    def running(self) -> list[Job]:
        return [run.job for run in self._runs]

    def add(self, job: Job) -> None:
        self._runs.append(_JobThread(job, outlives_program=True, after=self._runs[-1] if self._runs else None))

    def cancel_all(self) -> None:
        for job in self.running:
            job.cancelled = True

    def collect(self) -> None:
        while self._runs and not self._runs[0].is_alive():
            self._runs.pop(0).hand_over()
