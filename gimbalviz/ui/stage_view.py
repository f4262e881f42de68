"""The stage in the window: shows the store's scene, and turns mouse and keys into edits."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent

from gimbalviz.model.scene import VIEWS
from gimbalviz.stage.canvas import Canvas
from gimbalviz.stage.compose import compose
from gimbalviz.stage.picture import Picture
from gimbalviz.ui.store import Store
from gimbalviz.ui.widgets.basics import STRETCH, button, column, row

_ORBIT_KEYS = {Qt.Key.Key_Left: (5, 0), Qt.Key.Key_Right: (-5, 0), Qt.Key.Key_Up: (0, -5), Qt.Key.Key_Down: (0, 5)}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.1, Qt.Key.Key_Equal: 1.1, Qt.Key.Key_Minus: 1 / 1.1}


class StageView(Canvas):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.setAccessibleName("Stage")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._store = store
        self._pointer: QPointF | None = None
        self._drawn: object = None
        self._keyboard_focus = False
        views = [
            button(name, f"Look from the {name.lower()} position.", partial(store.aim, camera), "link")
            for name, camera in VIEWS.items()
        ]
        layout = column(STRETCH, row(STRETCH, *views, spacing=0))
        layout.setContentsMargins(6, 6, 6, 6)
        self.setLayout(layout)
        store.changed.connect(self._refresh)

    def picture(self) -> Picture:
        picture = compose(self._store.scene, self._store.look.theme, self.width(), self.height())
        if self._keyboard_focus:
            picture.hint = "Arrow keys orbit, + and − zoom"
        self.setAccessibleDescription(picture.banner.text if picture.banner else "")
        return picture

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pointer is not None:
            moved, self._pointer = event.position() - self._pointer, event.position()
            self._store.aim(self._store.scene.camera.orbited(-0.4 * moved.x(), 0.4 * moved.y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pointer = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._store.aim(self._store.scene.camera.zoomed(1.1 ** (event.angleDelta().y() / 120)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, camera = Qt.Key(event.key()), self._store.scene.camera
        if key in _ORBIT_KEYS:
            self._store.aim(camera.orbited(*_ORBIT_KEYS[key]))
        elif key in _ZOOM_KEYS:
            self._store.aim(camera.zoomed(_ZOOM_KEYS[key]))
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._keyboard_focus = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self._refresh()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._keyboard_focus = False
        self._refresh()

    def _refresh(self) -> None:
        wanted = self._store.scene, self._store.look.theme, self._keyboard_focus
        if wanted != self._drawn:
            self._drawn = wanted
            self.redraw()
