"""A steady turn of the object, and the ring speeds that it takes."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QGridLayout

from gimbalviz.model.animation import spinning
from gimbalviz.model.animation.clips import steadily
from gimbalviz.model.editing import edits, examples
from gimbalviz.model.readouts.notation import abbreviated, column_angle
from gimbalviz.model.readouts.rate_equation import Line, RateTerm, rate_equation
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.spin import FASTEST_SPIN
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import (
    STRETCH,
    Segments,
    button,
    column,
    holder,
    label,
    number_box,
    row,
    set_style,
    show_number,
)
from gimbalviz.ui.widgets.number_grid import Cell, NumberGrid

_FRAMES = {"world": ("world", "About the world's axes."), "body": ("body", "About the body's axes.")}
_VIEWS = {
    False: ("arrows", "ω as the sum of the rings' turns."),
    True: ("ellipsoid", "Every ω from ring speeds whose squares add up to 1."),
}


def _sum(terms: tuple[RateTerm, ...]) -> str:
    text = " ".join(
        f"{'+' if sign > 0 else '−'} {function[:1]} ω{'xyz'[axis]}".replace("  ", " ") for sign, function, axis in terms
    )
    return text.removeprefix("+ ")


def _words(line: Line) -> str:
    parts = [_sum(line.plain), f"({_sum(line.scaled)})" if line.scaled else ""]
    return f"= {' + '.join(filter(None, parts))}"


class Page(TabPage):
    question = "How fast must the rings turn?"
    look_at = "The object turns steadily at ω. Near lock two rings must race against each other."
    example = "Turn slowly toward lock"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        bounds, tip = (-FASTEST_SPIN, FASTEST_SPIN), "The angular velocity about this axis, in degrees a second."
        self._boxes = [
            number_box(f"ω{axis}", tip, bounds, 0, partial(self._set_part, n), "°/s") for n, axis in enumerate("xyz")
        ]
        self._frames = Segments("Axes of ω", _FRAMES, lambda frame: self._change(frame=frame))
        self._views = Segments("Beside the gimbal", _VIEWS, lambda shown: self._change(ellipsoid=shown))
        self.key_control = turn = button("Turn", "Let the object turn steadily for five seconds.", self._turn)
        grid = QGridLayout()
        grid.setHorizontalSpacing(4)
        grid.setVerticalSpacing(1)
        self._lines = [(label(), label(), label(role="problem")) for _ in range(3)]
        for place, (name, terms, blow_up) in enumerate(self._lines):
            grid.addWidget(name, place, 0)
            grid.addLayout(row(terms, blow_up, STRETCH, spacing=3), place, 1)
        grid.setColumnStretch(1, 1)
        self._key, self._numbers = (
            label(role="quiet", wrap=True),
            NumberGrid(context, "Ring rates", 1, 1.25, headed=True),
        )
        self._written: object = None
        omega = self.not_in_lessons(
            holder(column(row(label("ω about x, y, z of the"), self._frames), row(*self._boxes, spacing=3)))
        )
        equation = holder(column(grid, self._key))
        self.setLayout(column(omega, row(turn, self._views), self._numbers, equation, STRETCH, spacing=8))

    def refresh(self) -> None:
        scene, theme = self.store.scene, self.look.theme
        chain = scene.chain
        self._frames.select(scene.spin.frame)
        self._views.select(scene.spin.ellipsoid)
        for box, part in zip(self._boxes, scene.spin.velocity, strict=True):
            show_number(box, part)
        colours = [theme.ring_text[chain.ring_of(slot)] for slot in range(3)]
        rates = [f"{column_angle(min(max(rate, -1e9), 1e9), scene.radians, 3)}/s" for rate in spinning.rates_of(scene)]
        self._numbers.show_cells([list(map(Cell, rates, colours))], 9, list(map(Cell, chain.names, colours)))
        if self._written != (scene.convention, scene.spin.frame):
            self._written = scene.convention, scene.spin.frame
            self._write_equation(scene)

    def show_example(self) -> None:
        self.store.show_example(spinning.toward_a_near_miss(examples.plain(self.store.scene)))
        self.player.play_in_good_view(steadily(self.store.scene))

    def _write_equation(self, scene: Scene) -> None:
        names, (near, lines) = scene.chain.names, rate_equation(scene.chain, scene.spin.frame)
        short = list(map(abbreviated, names))
        for line, (name, terms, blow_up) in zip(lines, self._lines, strict=True):
            name.setText(f"{short[line.slot]}′")
            set_style(name, "ring", scene.chain.ring_of(line.slot))
            terms.setText(_words(line))
            blow_up.setText(f"{line.blow_up} {short[scene.chain.middle]}" if line.blow_up else "")
        self._key.setText(f"c and s are the cosine and sine of {names[near]}. The red factors blow up at lock.")

    def _turn(self) -> None:
        self.player.stop()
        self.player.play(steadily(self.store.scene))

    def _set_part(self, axis: int) -> None:
        self._change(velocity=edits.replaced(self.store.scene.spin.velocity, axis, self._boxes[axis].value()))

    def _change(self, **fields: object) -> None:
        self.store.change(spin=replace(self.store.scene.spin, **fields))  # type: ignore[arg-type]
