"""The three sliders."""

from __future__ import annotations

from PySide6.QtCore import QEvent
from PySide6.QtGui import QColor, QEnterEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing import edits
from gimbalviz.model.scene.scene import ZERO, Overlay
from gimbalviz.model.staging.marks import Pointed
from gimbalviz.rotations.chain import MIDDLE, RING_NAMES
from gimbalviz.stage.theme import mixed
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.angle_field import AngleField, Problem
from gimbalviz.ui.widgets.angle_slider import AngleSlider, Dial
from gimbalviz.ui.widgets.basics import STRETCH, Segments, button, column, label, row, set_style
from gimbalviz.ui.widgets.view import View

_UNITS = {False: ("deg", "Show angles in degrees."), True: ("rad", "Show angles in radians.")}


def reset_angles(store: Store) -> None:
    store.edit(edits.with_angles(store.scene, ZERO))


@guarded
class AngleControl(View):
    """Pointing at it lights its ring, and pointing at the ring lights it."""

    def __init__(self, store: Store, slot: int) -> None:
        super().__init__(store)
        self._slot = slot
        self._lit = False
        self._name, self.place, problem = label(role="large"), label(role="quiet"), Problem()
        self.field = AngleField("", problem, self._turn)
        self.slider = AngleSlider(store, "", self._turn)
        heading = row(self._name, self.place, STRETCH, self.field, spacing=5)
        self.setLayout(column(heading, problem, self.slider, spacing=0))

    def refresh(self) -> None:
        scene, slot = self.store.scene, self._slot
        chain = scene.chain
        ring, name = chain.ring_of(slot), chain.names[slot]
        hidden = self.store.hidden
        place = f"{chain.letter(ring)} · {RING_NAMES[ring]}{' ring' if len(name) < 6 else ''}"
        place = "" if "ring-names" in hidden else place
        if (name, place, ring) != (self._name.text(), self.place.text(), self._name.property("ring")):
            self._name.setText(name)
            self.place.setText(place)
            set_style(self._name, "ring", ring)
            self.field.setAccessibleName(f"{name} value")
            self.slider.setAccessibleName(f"{name}, about {chain.letter(ring)}, {RING_NAMES[ring]} ring")
        locks = () if ring != MIDDLE or "lock-marks" in hidden else (-180, 0, 180) if chain.repeated else (-90, 90)
        self.field.show_angle(scene.angles[slot], scene.radians)
        colour = self.store.look.theme.rings[ring]
        marked = Overlay.REFERENCE_MARKS in scene.overlays and "reference-marks" not in hidden
        reference = scene.shown_reference[slot] if marked else None
        self.slider.show_dial(Dial(scene.angles[slot], colour, scene.radians, locks, reference, scene.limits[ring]))
        if self._lit != (self.store.marks.pointed == Pointed("ring", ring)):
            self._lit = not self._lit
            self.update()

    def enterEvent(self, event: QEnterEvent) -> None:
        self.store.point(Pointed("ring", self.store.scene.chain.ring_of(self._slot)))

    def leaveEvent(self, event: QEvent) -> None:
        self.store.point(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._lit:
            with QPainter(self) as painter:
                painter.fillRect(self.rect(), QColor(mixed(self.store.look.theme.panel, self.slider.dial.colour, 0.1)))

    def _turn(self, angle: float) -> None:
        self.store.stop()
        self.store.edit(edits.with_angle(self.store.history.settled, self._slot, angle))


class UnitsControl(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._units = Segments("Units", _UNITS, lambda radians: store.change(radians=radians))
        reset = button("Reset", "Set all three angles to zero.", lambda: reset_angles(store))
        self.setLayout(row(label("Angles", "heading"), STRETCH, reset, self._units, spacing=3))

    def refresh(self) -> None:
        self._units.select(self.store.scene.radians)


class AnglesPanel(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self.controls = [AngleControl(store, slot) for slot in range(3)]
        self.setLayout(column(UnitsControl(store), *self.controls, spacing=3))

    def set_lean(self, lean: bool) -> None:
        for control in self.controls:
            control.place.setHidden(lean)
