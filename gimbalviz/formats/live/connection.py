"""Follows a stream on a thread of its own, so that no sample waits for a frame to be drawn."""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import closing

import numpy as np

from gimbalviz.formats.live.address import Address
from gimbalviz.formats.live.recorder import Recorder
from gimbalviz.formats.live.settled_reader import Samples
from gimbalviz.formats.live.stream import Stream
from gimbalviz.model.editing.jobs import collector_paused
from gimbalviz.model.live.correction import AS_IT_COMES
from gimbalviz.model.live.following import made_upright
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.world import World

_SHORTEST_ROUND = 0.02  # seconds. Samples are dealt with in batches, which leaves the window most of the time.
_BATCHES_KEPT = 64
_RATE_SPAN = 2.0  # seconds


class Connection(threading.Thread):
    """`wake` is called on that thread whenever there are new poses. The attributes may be set from any other."""

    def __init__(self, address: Address, options: ReadOptions, wake: Callable[[], object]) -> None:
        super().__init__(daemon=True)
        self.stream = Stream(address, options)
        self.options = options  # When they are changed, the next lines are read afresh.
        self.correction = AS_IT_COMES  # of what is recorded
        self.recorder: Recorder | None = None
        self.newest: Array | None = None  # upright, and not corrected
        self.error: Exception | None = None  # a fault of ours, for the window's thread to raise
        self._wake, self._stopping = wake, threading.Event()
        self._batches: deque[Array] = deque(maxlen=_BATCHES_KEPT)
        self._handing_on = threading.Lock()  # `newest` must never be ahead of the batches that lead to it.
        self._arrivals: deque[tuple[float, int]] = deque(maxlen=round(_RATE_SPAN / _SHORTEST_ROUND) + 1)
        self.start()

    @property
    def world(self) -> World:
        """The one that the lines' coordinates are in."""
        decoder = self.stream.decoder
        start, stated = decoder.start, decoder.options.convention
        own = start and start.world
        return own or chain_of((start and start.track.convention) or stated or DEFAULT_CONVENTION).world

    @property
    def rate(self) -> float:
        """Samples a second, lately."""
        now = time.monotonic()
        recent = [arrival for arrival in self._arrivals.copy() if arrival[0] > now - _RATE_SPAN]
        span = recent[-1][0] - recent[0][0] if recent else 0.0
        return sum(count for _, count in recent[1:]) / span if span and not self.stream.outage else 0.0

    @property
    def has_poses_waiting(self) -> bool:
        with self._handing_on:
            return bool(self._batches)

    def take_poses(self) -> Array | None:
        """Those that have come since the last call, or else the newest: upright, and not corrected."""
        with self._handing_on:
            if self.newest is None:
                return None
            poses = np.concatenate(self._batches or [self.newest[None]])
            self._batches.clear()
        return poses

    def stop(self) -> None:
        self._stopping.set()
        self.join(0.2)  # long enough for a port to be free again, but not for a phone that does not answer

    def run(self) -> None:
        try:
            with collector_paused, closing(self.stream):
                while not (self._stopping.is_set() or self.stream.has_ended):
                    self._take_a_batch()
        except Exception as error:  # noqa: BLE001 - raised again on the window's thread
            self.error = error

    def _take_a_batch(self) -> None:
        began = time.monotonic()
        if self.options != self.stream.decoder.options:
            self.stream.decoder = self.stream.decoder.with_options(self.options)
        if samples := self.stream.poll():
            self._hand_on(samples)
        time.sleep(max(began + _SHORTEST_ROUND - time.monotonic(), 0.001))

    def _hand_on(self, samples: Samples) -> None:
        track = samples.track
        is_passive = track.is_passive(self.stream.decoder.options.convention)
        poses = made_upright(track.matrices.swapaxes(1, 2) if is_passive else track.matrices, self.world)
        with self._handing_on:
            self.newest = poses[-1]
            self._batches.append(poses)
        self._arrivals.append((time.monotonic(), len(poses)))
        if not self._stopping.is_set():
            self._wake()
        if recorder := self.recorder:
            recorder.write(samples.stamps, self.stream.decoder.clock, self.correction.applied(poses))
