"""A live sensor's hand on the user's gimbal.

The links and the readers are imported when a sensor is first connected, so that they cost nothing at start-up.
"""

from __future__ import annotations

import time
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from gimbalviz.model.editing.jobs import collect_garbage_here
from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.model.editing.pose_edits import OutOfReach
from gimbalviz.model.live.correction import AS_IT_COMES, REVERSED, Correction, zero_of
from gimbalviz.model.live.following import Follower, waypoints
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.model.tabs import GIMBAL
from gimbalviz.rotations.arrays import Array
from gimbalviz.ui.state.staging import Staging
from gimbalviz.ui.state.store import Store

if TYPE_CHECKING:
    from gimbalviz.formats.live.address import Address
    from gimbalviz.formats.live.connection import Connection
    from gimbalviz.formats.live.recorder import Recorder

_STATUS_MS = 250
_REST, _REST_WHILE_HANDLED = 0.6, 4.0  # times the cost of a frame
_LONGEST_REST, _HANDLING = 0.08, 0.2  # seconds
_BETWEEN_WAYPOINTS = 0.002  # seconds on the strip chart


class Sensor(QObject):
    """Nothing here is part of a scene, so no file and no undo can connect anything."""

    changed = Signal()  # its state, or how it is doing
    recording_ended = Signal(object)  # with the Recorder
    _poses_came = Signal()

    def __init__(self, store: Store, staging: Staging) -> None:
        super().__init__(store)
        self.connection: Connection | None = None
        self.is_paused = self.is_reversed = self.is_out_of_reach = False
        self.follower = Follower()
        self.mounting: Correction | None = None
        self.zero: Correction | None = None
        self._store, self._staging = store, staging
        self._left_at: Scene | None = None  # the gimbal, as the sensor last set it
        self._pose_taken: Array | None = None
        self._status = QTimer(self, interval=_STATUS_MS)
        self._status.timeout.connect(self._check)
        self._resting = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._resting.timeout.connect(self._follow_and_rest)
        self._followed_at: float | None = None  # until that frame is drawn
        self._handled_at = 0.0  # when the user last changed anything
        self._poses_came.connect(self._follow_and_rest, Qt.ConnectionType.QueuedConnection)
        store.edited.connect(self._notice_edit)

    @property
    def newest(self) -> Array | None:
        """The sensor's own pose, upright."""
        return self.connection.newest if self.connection else None

    @property
    def recorder(self) -> Recorder | None:
        return self.connection.recorder if self.connection else None

    def connect_to(self, address: Address, options: ReadOptions) -> None:
        from gimbalviz.formats.live.connection import Connection

        self.disconnect_it()
        with self._store.switching() as workspace:
            workspace.has_a_sensor = True
            workspace.leave_lesson()
            workspace.leave_example()
            if not workspace.shows_own_gimbal:
                workspace.open_page(None)
        self.follower = Follower()
        self.connection = Connection(address, options, self._poses_came.emit)
        self._status.start()
        self.changed.emit()

    def disconnect_it(self) -> None:
        """The gimbal stays where it is."""
        if not self.connection:
            return
        self.connection.stop()
        self.stop_recording()
        self._status.stop()
        self.connection = self.mounting = self.zero = self._left_at = self._pose_taken = None
        self.is_paused = self.is_reversed = self.is_out_of_reach = self._store.workspace.has_a_sensor = False
        self._store.announce()
        self.changed.emit()

    def close(self) -> None:
        """As the window closes: a file that is being recorded is finished, and not opened."""
        self.blockSignals(True)
        self.disconnect_it()

    def pause(self, paused: bool) -> None:
        self.is_paused, self._left_at, self._pose_taken = paused, None, None
        self._follow()
        self.changed.emit()

    def zero_here(self, whole: bool) -> None:
        if (pose := self.newest) is not None:
            self.correct(self.mounting, zero_of(self._placement().applied(pose), whole), self.is_reversed)

    def correct(self, mounting: Correction | None, zero: Correction | None, is_reversed: bool) -> None:
        """Set the turns, and follow the sensor with them."""
        self.mounting, self.zero, self.is_reversed = mounting, zero, is_reversed
        if self.connection:
            self.connection.correction = self._placement().then(zero or AS_IT_COMES)
            self.connection.take_poses()  # They are from before the change.
        self.follower.start_afresh()
        self.pause(False)

    def start_recording(self, path: Path) -> None:
        """In the coordinates that the gimbal now has. Raises ValueError if the file cannot be written."""
        from gimbalviz.formats.live.recorder import Recorder

        if self.connection and not self.recorder:
            scene = self._store.workspace.own[GIMBAL].scene
            self.connection.recorder = Recorder(path, scene.chain.world)
            self.changed.emit()

    def stop_recording(self) -> None:
        if self.connection and (recorder := self.recorder):
            self.connection.recorder = None
            recorder.close()
            self.changed.emit()
            self.recording_ended.emit(recorder)

    def _placement(self) -> Correction:
        return (self.mounting or AS_IT_COMES).then(REVERSED if self.is_reversed else AS_IT_COMES)

    def _check(self) -> None:
        assert self.connection
        collect_garbage_here()
        if error := self.connection.error:
            self.disconnect_it()
            raise error
        if self.recorder and (self.recorder.fault or not self.connection.is_alive()):
            self.stop_recording()
        self.changed.emit()

    def _notice_edit(self, cause: Cause) -> None:
        """Another hand on the rings pauses the sensor. After any other change they follow it again."""
        if not self.connection or self.is_paused or cause is Cause.SENSOR:
            return
        self._handled_at = time.monotonic()
        scene, left_at = self._store.workspace.own[GIMBAL].scene, self._left_at
        if left_at and scene.convention == left_at.convention and scene.angles != left_at.angles:
            self.pause(True)
        elif cause is not Cause.VIEW:
            self._pose_taken = None
            self._poses_came.emit()

    def _follow_and_rest(self) -> None:
        """After each frame the window is left free for a while, so that the user's input seldom waits for one."""
        if self._followed_at is None and not self._resting.isActive():
            began = time.monotonic()
            if self._follow():
                self._followed_at = began
                QTimer.singleShot(1, self, self._rest)  # by when the frame is drawn

    def _rest(self) -> None:
        now = time.monotonic()
        cost, self._followed_at = now - (self._followed_at or now), None
        share = _REST_WHILE_HANDLED if now - self._handled_at < _HANDLING else _REST
        self._resting.start(round(1000 * min(share * cost, _LONGEST_REST)))

    def _follow(self) -> bool:
        """Whether the gimbal was moved."""
        connection, store = self.connection, self._store
        if not connection or (poses := connection.take_poses()) is None:
            return False
        if self.is_paused or store.history.in_gesture or not store.workspace.shows_own_gimbal:
            return False
        if self._pose_taken is not None and (poses == self._pose_taken).all():
            return False
        scene, self._pose_taken = store.scene, poses[-1]
        for step, pose in enumerate(waypoints(connection.correction.applied(poses))):
            if step:
                self._staging.pass_through(scene, _BETWEEN_WAYPOINTS)
            try:
                scene, self.is_out_of_reach = self.follower.moved(scene, pose), False
            except OutOfReach:
                self.is_out_of_reach = True
        store.history.scene = self._left_at = scene
        store.announce(Cause.SENSOR)
        return True
