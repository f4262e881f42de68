"""How the nearest solution is chosen: the differences from the reference, and the policies at lock."""

from __future__ import annotations

from gimbalviz.model.animation import race
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import abbreviated, column_angle, short_angles
from gimbalviz.model.readouts.solution_rows import digits_to_tell
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.limits import Candidate
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.solutions import ReferenceControl
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.tabs.nearest.angle_map import AngleMap
from gimbalviz.ui.widgets.basics import STRETCH, Segments, button, column, holder, label, row
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import TableView
from gimbalviz.ui.widgets.text.status_line import StatusLine

_POLICIES = {
    "nearest": ("nearest", "Share the difference between the first and last angles: the true minimum."),
    "hold": ("hold", "Keep the reference's first angle; the last takes the whole difference."),
    "zero": ("zero", "Make the last angle zero, as SciPy, three.js and Blender do."),
}


class Page(TabPage):
    question = "Which solution should we take?"
    look_at = "The one whose rings travel least from the reference."
    look_at_lock = "At lock a policy picks one point of a line of them."
    example = "Show a choice across ±180°"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._policy = Segments("At lock", _POLICIES, lambda policy: self.store.change(at_lock=policy))
        tip = "How far each angle must move from the reference, and the travel, √ΣΔ². Click a row to go there."
        self._table = TableView(context, "Differences", tip, (-4.6, 4.7, 4.7, 4.7, 4.4), self._go, grows=0, lines=3)
        self.key_control = self._table
        self._answer = StatusLine("The answer", "answer", shrinks=True)
        self._outcome = StatusLine("Which is nearer", "", shrinks=True)
        tip = "Both gimbals turn from the reference, with every ring at one top speed. Space does the same."
        self._play = button("Play", tip, self.play_or_pause, "main")
        self._rows: list[Candidate] = []
        reference = self.not_in_lessons(ReferenceControl(context, with_sliders=True))
        at_lock = self.not_in_lessons(holder(row(label("At lock take", "quiet"), STRETCH, self._policy)))
        chart = AngleMap(context)
        answer = row(self._answer, self._play, grow=self._answer)
        self.setLayout(column(answer, self._outcome, reference, chart, self._table, at_lock, grow=chart, spacing=4))

    @property
    def can_play(self) -> bool:
        return True

    def play_or_pause(self) -> None:
        if self.player.playing:
            self.player.finish()
        else:
            self.player.play(race.race(self.store.scene))

    def show_example(self) -> None:
        self.store.show_example(examples.across_the_seam(self.store.scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        return race.answer(scene)

    def refresh(self) -> None:
        now, theme = self.store.readings, self.look.theme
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
        self._table.show_rows(("", *(f"Δ {abbreviated(name)}" for name in now.chain.names), "travel"), cells)
        self._answer.say(short_angles(now.nearest, scene.radians) if now.nearest else "None fits")
        self._outcome.say(race.outcome(now))
        self._play.setText("Stop" if self.player.playing else "Play")

    def _go(self, index: int) -> None:
        self.store.edit(edits.with_angles(self.store.scene, self._rows[index].angles))
