"""The matrix in symbols, as it collapses at lock."""

from __future__ import annotations

from gimbalviz.model.animation.clips import into_lock
from gimbalviz.model.animation.demonstrations import how_far_from_lock
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.ui.page import TabPage
from gimbalviz.ui.panels.matrix import MatrixNumbers
from gimbalviz.ui.panels.symbols import SymbolMatrix
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import STRETCH, column, label


class Page(TabPage):
    question = "Where does an angle go at lock?"
    look_at = (
        "Toward lock the four boxed entries fade to zero. The rest then hold one sum or difference, not two angles."
    )
    example = "Go into lock, and spin two rings"

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        symbols = label("The matrix in symbols", "heading"), SymbolMatrix(store, size=1.35, boxed=True)
        numbers = label("The same in numbers", "heading"), MatrixNumbers(store, size=1.35)
        self.setLayout(column(*symbols, *numbers, STRETCH, spacing=8))

    def standing_illustration(self, scene: Scene, untouched: bool) -> Illustration:
        return how_far_from_lock(scene)

    def show_example(self) -> None:
        self.store.play(into_lock(self.general_scene()))
