"""The stage in the window: shows the store's scene, and turns mouse and keys into edits."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.animation.viewpoint import best_view_of_illustration
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.pose_edits import OutOfReach, taken_up
from gimbalviz.model.scene.scene import VIEWS
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.stage.compose import compose
from gimbalviz.stage.gl.canvas import Canvas
from gimbalviz.stage.interaction.drags import ObjectDrag, RingDrag
from gimbalviz.stage.interaction.picking import OBJECT, body_axis_at, pick
from gimbalviz.stage.picture import Picture
from gimbalviz.ui.state.store import Notice, Store
from gimbalviz.ui.widgets.basics import STRETCH, button, column, described, row
from gimbalviz.ui.widgets.keys import notches, pinch

_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.1, Qt.Key.Key_Equal: 1.1, Qt.Key.Key_Minus: 1 / 1.1}
_KEYBOARD_HINT = "Arrow keys orbit, + and − zoom"


@guarded
class StageView(Canvas):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.setAccessibleName("Stage")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self._store = store
        self._orbit_from: Array | None = None
        self._drag: RingDrag | ObjectDrag | None = None
        self._hint = ""
        self._drawn: tuple[object, ...] = ()
        store.changed.connect(self._refresh)
        if self.failure:
            self._explain_failure()

    def picture(self) -> Picture:
        store, lesson = self._store, self._store.workspace.lesson
        illustration = (
            replace(store.illustration, lit_object=True) if lesson and lesson.lights_the_object else store.illustration
        )
        theme, least_type = store.look.theme, 0.95 * store.look.type_size
        picture = compose(store.scene, theme, self.width(), self.height(), illustration, store.marks, least_type)
        picture.hint = self._hint
        picture.banner = None if "banner" in store.hidden else picture.banner
        self.setAccessibleDescription(picture.banner.text if picture.banner else "")
        return picture

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            return
        pointer, picture = _pointer(event), self.picture()
        previewed, left = self._store.illustration.instead, event.button() == Qt.MouseButton.LeftButton
        if previewed and left and pick(replace(picture, can_be_held=not self._store.illustration.lineup), pointer):
            self._store.edit(previewed.viewed_as(self._store.scene))  # Taking hold of a machine takes its controls.
            picture = self.picture()
        hold = pick(picture, pointer) if event.button() == Qt.MouseButton.LeftButton else None
        self._hover(hold.what if hold else None)
        if hold:
            self._store.begin_gesture()
            self._drag = (ObjectDrag if hold.what == OBJECT else RingDrag)(
                self._store.readings, picture.projection, hold, pointer
            )
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        else:
            self._orbit_from = pointer

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        store, pointer = self._store, _pointer(event)
        if isinstance(self._drag, RingDrag):
            store.edit(edits.with_angle(store.history.settled, self._drag.slot, self._drag.angle_at(pointer)))
        elif self._drag:
            self._follow(self._drag.pose_at(pointer, store.readings))
        elif self._orbit_from is not None:
            across, down = (pointer - self._orbit_from).tolist()
            self._orbit_from = pointer
            store.aim(store.scene.camera.orbited(-0.4 * across, 0.4 * down))
        else:
            picture = self.picture()
            hold, axis = pick(picture, pointer), body_axis_at(picture, pointer)
            self._hover(hold.what if hold else None, axis)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            if self._drag:
                self._store.end_gesture()
            self._drag = self._orbit_from = None
            self._hover(None)

    def leaveEvent(self, event: QEvent) -> None:
        if not self._drag:
            self._hover(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._drag:
            self._store.aim(self._store.scene.camera.zoomed(1.1 ** notches(event)[1]))

    def event(self, event: QEvent) -> bool:
        if (spread := pinch(event)) is None:
            return super().event(event)
        self._store.aim(self._store.scene.camera.zoomed(spread))
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, camera = Qt.Key(event.key()), self._store.scene.camera
        if key in _ARROWS:
            across, down = _ARROWS[key]
            self._store.aim(camera.orbited(-5 * across, 5 * down))
        elif key in _ZOOM_KEYS:
            self._store.aim(camera.zoomed(_ZOOM_KEYS[key]))
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._say(_KEYBOARD_HINT)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._say("")

    def _explain_failure(self) -> None:
        text = f"The stage cannot be drawn: {self.failure}"
        words = QPlainTextEdit(text, readOnly=True)
        described(words, "Why the stage is not drawn", "The numbers and the plots still work.")
        self.setLayout(column(words))
        self._store.notify(Notice(text.splitlines()[0], problem=True, details=text))

    def _follow(self, pose: Array) -> None:
        scene = self._store.scene
        try:
            self._store.edit(taken_up(scene, pose, scene.drag_rule))
        except OutOfReach as refusal:
            self._say(str(refusal))
        else:
            self._say(f"The rings take the {scene.drag_rule} solution")

    def _hover(self, what: int | None, body_axis: int | None = None) -> None:
        scene = self._store.scene
        if what is None:
            self._store.point(None if body_axis is None else Pointed("body axis", body_axis))
        else:
            self._store.point(Pointed("object") if what == OBJECT else Pointed("ring", what))
        self.setCursor(Qt.CursorShape.ArrowCursor if what is None else Qt.CursorShape.OpenHandCursor)
        if what is None:
            self._say("")
        elif what == OBJECT:
            self._say(f"Drag the object: the rings take the {scene.drag_rule} solution")
        else:
            self._say(f"Drag to turn the {RING_NAMES[what]} ring ({scene.chain.names[scene.chain.slots[what]]})")

    def _say(self, hint: str) -> None:
        self._hint = hint
        self._refresh()

    def _refresh(self) -> None:
        store = self._store
        marks, lesson = store.marks, store.workspace.lesson
        steady = (
            store.scene,
            store.illustration,
            store.look,
            marks.pointed,
            self._hint,
            lesson and (lesson.met, lesson.answered),
        )
        wanted = steady, marks.moving, marks.flip
        if wanted != self._drawn:
            only_calmed = bool(self._drawn) and steady == self._drawn[0]
            self._drawn = wanted
            self.redraw(moving=not only_calmed)


class ViewButtons(QWidget):
    """Under the stage and not over it, where they would be painted again with every frame."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.setObjectName("views")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        views = [
            button(name, f"Look from the {name.lower()} position.", partial(store.aim, camera), "link")
            for name, camera in VIEWS.items()
        ]
        best = button("Best", "Look from where no ring is edge-on or hidden.", lambda: go_to_best_view(store), "link")
        best.setAccessibleName("Best view")
        layout = row(STRETCH, *views, best, spacing=0)
        layout.setContentsMargins(4, 0, 4, 1)
        self.setLayout(layout)


def go_to_best_view(store: Store) -> None:
    store.aim(best_view_of_illustration(store.scene, store.illustration))


def _pointer(event: QMouseEvent) -> Array:
    return np.array(event.position().toTuple())
