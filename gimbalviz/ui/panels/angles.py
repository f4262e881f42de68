"""The three sliders."""

from __future__ import annotations

from gimbalviz.model import edits
from gimbalviz.model.scene import ZERO, Overlay
from gimbalviz.rotations.chain import MIDDLE, RING_NAMES
from gimbalviz.ui.store import Store
from gimbalviz.ui.view import View
from gimbalviz.ui.widgets.angle_field import AngleField, Problem
from gimbalviz.ui.widgets.angle_slider import AngleSlider, Dial
from gimbalviz.ui.widgets.basics import STRETCH, Segments, button, column, label, row, set_style

_UNITS = {False: ("deg", "Show angles in degrees."), True: ("rad", "Show angles in radians.")}


def reset_angles(store: Store) -> None:
    store.edit(edits.with_angles(store.scene, ZERO))


class AngleControl(View):
    def __init__(self, store: Store, slot: int) -> None:
        super().__init__(store)
        self._slot = slot
        self._name, self._place, problem = label(role="large"), label(role="quiet"), Problem()
        self.field = AngleField("", problem, self._turn)
        self.slider = AngleSlider(store, "", self._turn)
        heading = row(self._name, self._place, STRETCH, self.field, spacing=5)
        self.setLayout(column(heading, problem, self.slider, spacing=0))

    def refresh(self) -> None:
        scene, slot = self.store.scene, self._slot
        chain = scene.chain
        ring, name = chain.ring_of(slot), chain.names[slot]
        place = f"{chain.letter(ring)} · {RING_NAMES[ring]}{' ring' if len(name) < 7 else ''}"
        if (name, place) != (self._name.text(), self._place.text()):
            self._name.setText(name)
            self._place.setText(place)
            set_style(self._name, "ring", ring)
            self.field.setAccessibleName(f"{name} value")
            self.slider.setAccessibleName(f"{name}, about {chain.letter(ring)}, {RING_NAMES[ring]} ring")
        locks = () if ring != MIDDLE else (-180, 0, 180) if chain.repeated else (-90, 90)
        self.field.show_angle(scene.angles[slot], scene.radians)
        colour = self.store.look.theme.rings[ring]
        reference = scene.reference[slot] if Overlay.REFERENCE_MARKS in scene.overlays else None
        self.slider.show_dial(Dial(scene.angles[slot], colour, scene.radians, locks, reference, scene.limits[ring]))

    def _turn(self, angle: float) -> None:
        self.store.stop()
        self.store.edit(edits.with_angle(self.store.history.settled, self._slot, angle))


class AnglesPanel(View):
    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._units = Segments("Units", _UNITS, lambda radians: store.change(radians=radians))
        self.controls = [AngleControl(store, slot) for slot in range(3)]
        reset = button("Reset", "Set all three angles to zero.", lambda: reset_angles(store))
        self.setLayout(column(row(label("Angles", "heading"), STRETCH, reset, self._units), *self.controls, spacing=4))

    def refresh(self) -> None:
        self._units.select(self.store.scene.radians)
