"""The overlays' switches, for the menu and the tabs."""

from __future__ import annotations

from functools import partial

from gimbalviz.model.editing import edits
from gimbalviz.model.scene.scene import Overlay
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import Segments, check_box, column
from gimbalviz.ui.widgets.view import View

SWITCHES = {
    Overlay.ANGLES: ("Angles on the rings", "Each ring's zero mark, sector and pointer, even while it is still."),
    Overlay.STRIP_CHART: (
        "Strip chart by the sliders",
        "The last seconds of the three angles. A flip is a jump in it.",
    ),
    Overlay.OTHER_SOLUTION: ("Ghost of the other solution", "A second gimbal, at the other angles for the same pose."),
    Overlay.REFERENCE_MARKS: ("Reference on the sliders", "A small triangle at each reference angle."),
    Overlay.REFERENCE_GHOST: ("Reference as a ghost", "The pose that the reference angles give."),
    Overlay.RING_TRAVEL: ("Travel from the reference", "How far each ring is from its reference angle."),
    Overlay.RING_AXES: ("Ring axes", "The three axes that the rings turn about. They are not the body's axes."),
    Overlay.BODY_AXES: ("Body axes", "The object's own x, y and z: the columns of the matrix."),
    Overlay.WORLD_AXES: ("World axes", "The fixed X, Y and Z, in the corner."),
    Overlay.PLANE_OF_AXES: ("Plane of the axes", "The plane that all three ring axes lie in at lock."),
    Overlay.LOST_DIRECTION: ("Lost direction", "The way of turning that the rings lose."),
    Overlay.TRAIL: ("Trail of the nose", "Where the nose has pointed. Switch it off and on to wipe it."),
    Overlay.LOCK_DIRECTIONS: ("Lock directions", "The two places where the inner axis must point for lock."),
    Overlay.RATES: ("Ring rates", "Beside the gimbal, a steady turn as the sum of the rings' turns."),
    Overlay.MIRRORS: ("Two mirrors", "Beside the gimbal, the mirrors that make the single turn."),
    Overlay.DIAL: ("Dial of the quaternion", "Beside the gimbal, q on its circle."),
    Overlay.TURN_AXIS: ("The single turn", "The one turn that leads from the start to this pose."),
}


def switch(context: Context, overlay: Overlay, shown: bool) -> None:
    context.store.edit(edits.with_overlay(context.store.scene, overlay, shown))


class Switches(View):
    def __init__(self, context: Context, *overlays: Overlay) -> None:
        super().__init__(context)
        self._boxes = {
            overlay: check_box(*SWITCHES[overlay], partial(switch, context, overlay)) for overlay in overlays
        }
        self.setLayout(column(*self._boxes.values()))

    def refresh(self) -> None:
        for overlay, box in self._boxes.items():
            box.setChecked(overlay in self.store.scene.overlays)


def rule_switch(context: Context, name: str) -> Segments:
    """Which solution the rings take when a hand or a sensor turns the object."""
    rules = {
        "principal": ("principal", "The rings take the principal solution, as libraries do, and jump at lock."),
        "nearest": ("nearest", "The rings take the solution nearest the reference."),
    }
    return Segments(name, rules, lambda rule: context.store.change(drag_rule=rule))
