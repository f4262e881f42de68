"""The current pose in all 24 conventions."""

from __future__ import annotations

from typing import Any

from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import column_angle, convention_title, middle_angle, short_angles, small_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.arrays import triple
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import ALL_CONVENTIONS, Convention
from gimbalviz.rotations.euler import solve
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import Chooser, Segments, column, holder, label, row
from gimbalviz.ui.widgets.number_grid import Cell
from gimbalviz.ui.widgets.table import TableView

_HEADINGS = ("order", "first", "second", "third", "to lock")
_SORTS = dict(enumerate(("order", "first angle", "second angle", "third angle", "distance to lock")))
_SOLUTIONS = {0: ("principal", "List the principal solution."), 1: ("other", "List the other solution.")}


def _in_two_orders(scene: Scene) -> Illustration:
    axes = scene.convention.axes
    other = Convention(axes[::-1] if axes != axes[::-1] else "ZYX", scene.convention.intrinsic)
    pose = readings(scene).gimbal.pose
    lineup = tuple(
        Figure(
            pose,
            f"in {convention_title(each.convention)}",
            short_angles(each.angles, scene.radians),
            1,
            angles=each.angles,
            convention=each.convention,
        )
        for each in (scene, edits.with_convention(scene, other, keep_pose=True))
    )
    return Illustration(lineup=lineup, caption="One pose, in two orders", detail="Other rings, and other angles.")


class Page(TabPage):
    question = "How else can this pose be written?"
    look_at = "In 12 orders, about moving or fixed axes. Where one is at lock, most are far from it. Click a row."
    example = "Show a pose at lock"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        tip = "Click a row to describe the pose that way. Click a heading to sort."
        self._table = TableView(context, "Every convention", tip, (-5.4, 4.35, 4.0, 4.35, 4.0), self._adopt, grows=0)
        self._table.horizontalHeader().sectionClicked.connect(self._sort)
        self._by, self._descending = 0, False
        self._solution = 0
        self._solutions = Segments("Solution", _SOLUTIONS, self._choose)
        self._chooser = Chooser("Sort by", "Choose the same again to reverse the order.", _SORTS, self._sort)
        self._chooser.set_letters(6)
        self._listed = list(ALL_CONVENTIONS)
        controls = holder(row(self._solutions, label("by", "quiet"), self._chooser, grow=self._chooser))
        self.setLayout(column(self.not_in_lessons(controls), self._table, grow=self._table))

    def refresh(self) -> None:
        now, theme = self.store.readings, self.look.theme
        scene = now.scene
        entries: list[tuple[Convention, list[Any]]] = []
        for convention in dict.fromkeys([*([scene.convention] if scene.convention.preset else []), *ALL_CONVENTIONS]):
            chain = chain_of(convention)
            solved = solve(chain.own(now.gimbal.pose), chain)
            angles = scene.display.solution(triple(solved.solutions[self._solution]), chain)
            entries.append((convention, [len(entries), *angles, float(solved.distance)]))
        entries.sort(key=lambda entry: entry[1][self._by], reverse=self._descending)
        self._listed, rows = [convention for convention, _ in entries], []
        for convention, (_, *written, distance) in entries:
            texts = [
                convention_title(convention)
                if convention.preset
                else f"{convention.axes} {'moving' if convention.intrinsic else 'fixed'}",
                *(
                    middle_angle(angle, distance, scene.radians, 3)
                    if slot == chain_of(convention).middle
                    else column_angle(angle, scene.radians, 3)
                    for slot, angle in enumerate(written)
                ),
                small_angle(distance, scene.radians).removesuffix(" rad") if distance else "LOCK",
            ]
            backing = theme.field if convention == scene.convention else None
            rows.append([Cell(text, None if distance else theme.lock, backing) for text in texts])
        arrow = "▾" if self._descending else "▴"
        self._table.show_rows([name + arrow if n == self._by else name for n, name in enumerate(_HEADINGS)], rows)
        self._chooser.select(self._by)
        self._solutions.select(self._solution)

    def show_example(self) -> None:
        self._by, self._descending = 0, False
        self.show_still_example(examples.near_lock(self.store.scene))

    def illustration_for(self, scene: Scene) -> Illustration:
        if not (scene.convention.preset or self.store.workspace.lesson):  # A tool's world has no second order to show.
            return _in_two_orders(scene)
        caption = f"In {convention_title(scene.convention)} this pose is {short_angles(scene.angles, scene.radians)}"
        return Illustration(
            caption=caption, detail="Another order needs other rings and other angles.", yields_to_lock=True
        )

    def _choose(self, solution: int) -> None:
        self._solution = solution
        self.refresh()

    def _sort(self, place: int) -> None:
        self._by, self._descending = place, place == self._by and not self._descending
        self.refresh()

    def _adopt(self, index: int) -> None:
        self.store.edit(edits.with_convention(self.store.scene, self._listed[index], keep_pose=True))
