"""The stage in the window: shows the store's scene, and turns mouse and keys into edits."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QPlainTextEdit

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.animation.viewpoint import best_view_of_illustration
from gimbalviz.model.editing.pose_edits import OutOfReach, taken_up
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import RING_NAMES
from gimbalviz.stage.compose import compose
from gimbalviz.stage.geometry.own_models import own_mesh
from gimbalviz.stage.gl.canvas import Canvas
from gimbalviz.stage.interaction.drags import ObjectDrag, RingDrag
from gimbalviz.stage.interaction.picking import OBJECT, body_axis_at, joint_at, pick
from gimbalviz.stage.picture import Picture, Tag
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice, offer_to_copy
from gimbalviz.ui.state.recording_jobs import choose_source
from gimbalviz.ui.widgets.basics import column, described
from gimbalviz.ui.widgets.keys import notches, pinch

_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.1, Qt.Key.Key_Equal: 1.1, Qt.Key.Key_Minus: 1 / 1.1}
_CLICK = 4  # pixels that the pointer may move, before it is an orbit
_KEYBOARD_HINT = "Arrow keys orbit, + and − zoom"


@guarded
class StageView(Canvas):
    def __init__(self, context: Context, renderer: str) -> None:
        super().__init__(renderer)
        self.setAccessibleName("Stage")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self._context = context
        self._orbit_from: Array | None = None
        self._drag: RingDrag | ObjectDrag | None = None
        self._clicked_joint: str | None = None
        self._pressed_at = np.zeros(2)
        self._hint = ""
        self._label_offsets: dict[Hashable, tuple[float, float]] = {}
        self._has_been_dragged = context.settings.has_dragged
        self._drawn: tuple[object, ...] = ()
        context.store.changed.connect(self._refresh)
        context.store.leaving.connect(self._let_go)
        if self.failure:
            self._explain_failure()

    def picture(self) -> Picture:
        context, lesson = self._context, self._context.store.workspace.lesson
        illustration = (
            replace(context.staging.illustration, lit_object=True)
            if lesson and lesson.lights_the_object
            else context.staging.illustration
        )
        theme, least_type = context.look.theme, 0.95 * context.look.type_size
        picture = compose(
            context.store.scene, theme, self.width(), self.height(), illustration, context.staging.marks, least_type
        )
        picture.hint, picture.label_offsets, picture.in_motion = self._hint, self._label_offsets, self._in_motion()
        if self._invites() and not picture.banner:
            picture.banner = Tag(f"Drag a ring, or the {context.store.scene.held}", theme.quiet, size=0.95)
        picture.can_be_held &= not (lesson and lesson.step.slider)  # That keeps the scene on its own path.
        if "ring-labels" in context.store.hidden:
            picture.labels = [label for label in picture.labels if label.tag.backing not in theme.ring_text]
        picture.banner = None if "banner" in context.store.hidden else picture.banner
        self.setAccessibleDescription(picture.banner.text if picture.banner else "")
        return picture

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            return
        pointer, picture = _pointer(event), self.picture()
        hold = pick(picture, pointer) if event.button() == Qt.MouseButton.LeftButton else None
        self._hover(hold.what if hold else None)
        if hold:
            self._context.store.begin_gesture()
            self._has_been_dragged = self._context.settings.has_dragged = True
            self._drag = (ObjectDrag if hold.what == OBJECT else RingDrag)(
                self._context.store.readings, picture.projection, hold, pointer
            )
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        else:
            self._orbit_from = pointer
            self._clicked_joint = joint_at(picture, pointer) if event.button() == Qt.MouseButton.LeftButton else None
            self._pressed_at = pointer

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        context, pointer = self._context, _pointer(event)
        if isinstance(self._drag, RingDrag):
            context.store.turn_ring(self._drag.slot, self._drag.angle_at(pointer))
        elif self._drag:
            self._follow(self._drag.pose_at(pointer, context.store.readings))
        elif self._orbit_from is not None:
            across, down = (pointer - self._orbit_from).tolist()
            self._orbit_from = pointer
            context.store.aim(context.store.scene.camera.orbited(-0.4 * across, 0.4 * down))
        else:
            picture = self.picture()
            hold, axis = pick(picture, pointer), body_axis_at(picture, pointer)
            if joint := joint_at(picture, pointer):
                self.setCursor(Qt.CursorShape.PointingHandCursor)
                self._say(f"Click for {joint[-40:]}")
            else:
                self._hover(hold.what if hold else None, axis)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            joint, self._clicked_joint = self._clicked_joint, None
            self._let_go()
            if joint and np.abs(_pointer(event) - self._pressed_at).max() < _CLICK:
                choose_source(self._context, joint)

    def leaveEvent(self, event: QEvent) -> None:
        if not self._drag:
            self._hover(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._drag:
            self._context.store.aim(self._context.store.scene.camera.zoomed(1.1 ** notches(event)[1]))

    def event(self, event: QEvent) -> bool:
        if (spread := pinch(event)) is None:
            return super().event(event)
        self._context.store.aim(self._context.store.scene.camera.zoomed(spread))
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, camera = Qt.Key(event.key()), self._context.store.scene.camera
        if key in _ARROWS:
            across, down = _ARROWS[key]
            self._context.store.aim(camera.orbited(-5 * across, 5 * down))
        elif key in _ZOOM_KEYS:
            self._context.store.aim(camera.zoomed(_ZOOM_KEYS[key]))
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._say(_KEYBOARD_HINT)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._say("")

    def _in_motion(self) -> bool:
        store = self._context.store
        return store.history.in_gesture or self._orbit_from is not None

    def _invites(self) -> bool:
        """Whether to say that things can be dragged: on the first screen, until one has been."""
        store = self._context.store
        return not (self._has_been_dragged or store.scene.tab or store.workspace.lesson or store.workspace.has_a_sensor)

    def _let_go(self) -> None:
        if self._drag:
            self._context.store.end_gesture()
        self._drag = self._orbit_from = None
        self._hover(None)

    def _explain_failure(self) -> None:
        text = f"The stage cannot be drawn: {self.failure}"
        words = QPlainTextEdit(text, readOnly=True)
        described(words, "Why the stage is not drawn", "The numbers and the plots still work.")
        self.setLayout(column(words))
        self._context.notices.add(Notice(text.splitlines()[0], problem=True, offer=offer_to_copy(text)))

    def _follow(self, pose: Array) -> None:
        scene = self._context.store.scene
        try:
            self._context.store.edit(taken_up(scene, pose, scene.drag_rule))
        except OutOfReach as refusal:
            self._say(str(refusal))
        else:
            self._say(f"The rings take the {scene.drag_rule} solution")

    def _hover(self, what: int | None, body_axis: int | None = None) -> None:
        scene = self._context.store.scene
        if what is None:
            self._context.staging.point(None if body_axis is None else Pointed("body axis", body_axis))
        else:
            self._context.staging.point(Pointed("object") if what == OBJECT else Pointed("ring", what))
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
        context = self._context
        marks, lesson = context.staging.marks, context.store.workspace.lesson
        steady = (
            context.store.scene,
            context.staging.illustration,
            context.look,
            own_mesh(context.store.scene.held),
            self._invites(),
            marks.pointed,
            self._hint,
            lesson and (lesson.hidden, lesson.lights_the_object),
        )
        wanted = steady, marks.moving, marks.flip, self._in_motion()
        if wanted != self._drawn:
            only_calmed = bool(self._drawn) and steady == self._drawn[0]
            self._drawn = wanted
            self.redraw(moving=not only_calmed)


def go_to_best_view(context: Context) -> None:
    context.store.aim(best_view_of_illustration(context.store.scene, context.staging.illustration))


def _pointer(event: QMouseEvent) -> Array:
    return np.array(event.position().toTuple())
