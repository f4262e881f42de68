"""The matrix in symbols, as it collapses at lock."""

from __future__ import annotations

from gimbalviz.model.animation.clips import into_lock
from gimbalviz.model.animation.demonstrations import how_far_from_lock
from gimbalviz.model.editing import examples
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.readouts.matrix import MatrixNumbers
from gimbalviz.ui.panels.readouts.symbols import SymbolMatrix
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, column, label


class Page(TabPage):
    question = "Where does an angle go at lock?"
    look_at = (
        "Toward lock the four boxed entries fade to zero. The rest then hold one sum or difference, not two angles."
    )
    example = "Go into lock, and spin two rings"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        symbols = label("The matrix in symbols", "heading"), SymbolMatrix(context, size=1.35, boxed=True)
        numbers = label("The same in numbers", "heading"), MatrixNumbers(context, size=1.35)
        self.setLayout(column(*symbols, *numbers, STRETCH, spacing=8))

    def illustration_for(self, scene: Scene) -> Illustration:
        return how_far_from_lock(scene)

    def show_example(self) -> None:
        self.store.show_example(examples.general(self.store.scene))
        self.player.play_in_good_view(into_lock(self.store.scene))
