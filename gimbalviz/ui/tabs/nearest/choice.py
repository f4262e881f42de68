"""How the nearest solution is chosen: the differences from the reference, and the policies at lock."""

from __future__ import annotations

from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import column_angle, short_angles
from gimbalviz.model.readouts.solution_rows import digits_to_tell
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.limits import Candidate
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.solutions import ReferenceControl
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.tabs.nearest.angle_map import AngleMap
from gimbalviz.ui.widgets.basics import STRETCH, Segments, column, holder, label, row, set_style
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import Table

_POLICIES = {
    "nearest": ("nearest", "Share the difference between the first and last angles: the true minimum."),
    "hold": ("hold", "Keep the reference's first angle; the last takes the whole difference."),
    "zero": ("zero", "Make the last angle zero, as SciPy, three.js and Blender do."),
}


class Page(TabPage):
    question = "Which solution should we take?"
    look_at = "The one whose rings turn least from the reference, such as the angles of a moment ago."
    example = "Show a choice across ±180°"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._policy = Segments("At lock", _POLICIES, lambda policy: store.change(at_lock=policy))
        tip = "How far each angle must move from the reference. Click a row to go there."
        self._table = Table(store, "Differences", tip, (-4.6, 4.7, 4.7, 4.7, 4.4), self._go, grows=0, lines=3)
        self.key_control = self._table
        self._verdict = label(wrap=True)
        self._rows: list[Candidate] = []
        reference = self.extra(holder(column(label("Reference", "heading"), ReferenceControl(store), spacing=2)))
        at_lock = self.extra(holder(row(label("At lock take", "quiet"), STRETCH, self._policy)))
        chart = AngleMap(store)
        self.setLayout(column(reference, self._table, self._verdict, at_lock, chart, grow=chart, spacing=5))

    def show_example(self) -> None:
        scene = self.store.scene
        middle = 70.0 if scene.chain.repeated else 20.0
        angles, reference = (edits.replaced((end, end, end), scene.chain.middle, middle) for end in (-150.0, 160.0))
        self.glide_to_example(edits.with_pinned_reference(edits.with_angles(scene, angles), reference))

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        reference = short_angles(scene.shown_reference, scene.radians)
        whose = "an example reference" if scene.shows_example_reference else "the reference"
        return Illustration(caption="The rings' travel to each solution", detail=f"from {whose}, {reference}")

    def refresh(self) -> None:
        now, theme = self.store.readings, self.store.look.theme
        scene = now.scene
        self._policy.select(scene.at_lock)
        if now.locked:
            names, self._rows = tuple(now.policy_points), list(now.policy_points.values())
            winner = names.index(scene.at_lock) if now.nearest else None
        else:
            names, self._rows = ("1", "2"), now.candidates
            winner = now.solution_index(now.nearest) if now.nearest else None
        cells = []
        digits = min(digits_to_tell([each.distance for each in self._rows], scene.radians), 5)
        for n, (name, each) in enumerate(zip(names, self._rows, strict=True)):
            numbers = [column_angle(value, scene.radians, 3) for value in each.differences]
            mark = "★" if n == winner else "" if each.fits else "✗"
            texts = [f"{name} {mark}", *numbers, column_angle(each.distance, scene.radians, digits)]
            cells.append([Cell(text, None, theme.lit) if n == winner else Cell(text, theme.quiet) for text in texts])
        self._table.show_rows(("", *(f"Δ {name[:5]}" for name in now.chain.names), "√ΣΔ²"), cells)
        if now.nearest:
            self._verdict.setText(f"Reference + Δ = {short_angles(now.nearest, scene.radians)}")
        else:
            self._verdict.setText("No solution fits the rings' limits: a real wrist could not hold this pose.")
        set_style(self._verdict, "role", "" if now.nearest else "problem")

    def _go(self, index: int) -> None:
        self.store.edit(edits.with_angles(self.store.scene, self._rows[index].angles))
