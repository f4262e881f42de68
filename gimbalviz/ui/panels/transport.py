"""Play, pause, step and loop."""

from __future__ import annotations

from typing import Protocol

from gimbalviz.model.animation.film import Clip
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.player import LONGEST_FILM
from gimbalviz.ui.widgets.basics import STRETCH, button, check_box, row
from gimbalviz.ui.widgets.view import View


class Playable(Protocol):
    @property
    def time(self) -> float: ...

    def span(self) -> tuple[float, float, float]:
        """The first and last times, and how much of that passes in a second."""

    def frame(self, time: float) -> tuple[Scene, Illustration]:
        """The scene with its cursor at that time, and what is then on the stage."""

    def step(self, direction: int) -> None: ...


class Transport(View):
    def __init__(self, context: Context, page: Playable, unit: str) -> None:
        super().__init__(context)
        self._page = page
        self._film: object = None
        self._play = button("Play", "Play, or pause. Space does the same.", self.toggle, "main")
        self._loop = check_box("loop", "Start again at the end.", lambda _: self._restart())
        back = button("◂", f"Go to the {unit} before.", lambda: page.step(-1))
        on = button("▸", f"Go to the next {unit}.", lambda: page.step(1))
        back.setAccessibleName("Step back")
        on.setAccessibleName("Step on")
        self.setLayout(row(self._play, back, on, self._loop, STRETCH, spacing=3))

    @property
    def playing(self) -> bool:
        return self._film is not None and self.player.film is self._film

    def refresh(self) -> None:
        self._play.setText("Pause" if self.playing else "Play")
        self._play.setMinimumWidth(round(4.6 * self.look.type_size))

    def toggle(self) -> None:
        if self.playing:
            self.player.stop()
        else:
            self.play()

    def _restart(self) -> None:
        if self.playing:
            self.play()

    def play(self) -> None:
        first, last, rate = self._page.span()
        if last <= first:
            return
        start, looping = self._page.time if first <= self._page.time < last else first, self._loop.isChecked()
        seconds = LONGEST_FILM if looping else min((last - start) / rate, LONGEST_FILM)

        def film(fraction: float) -> tuple[Scene, Illustration]:
            time = start + fraction * seconds * rate
            return self._page.frame(
                first + (time - first) % (last - first) if looping else min(time + 1e-9 * (fraction == 1), last)
            )

        self._film = film
        self.player.play(Clip(film, seconds), pauses=True)
