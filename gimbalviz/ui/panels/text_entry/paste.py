"""The first screen's paste box, which moves the user's own gimbal."""

from __future__ import annotations

from PySide6.QtGui import QHideEvent

from gimbalviz.desktop.overrides import guarded
from gimbalviz.formats import KIND_TITLES
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.formats.paste.reading import Reading
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.pose_edits import taken_up
from gimbalviz.model.scene.texts import storable
from gimbalviz.model.tabs import GIMBAL, entry_of
from gimbalviz.ui.panels.text_entry.code_menu import fill_code_menu
from gimbalviz.ui.panels.text_entry.rotation_box import TIP, RotationBox
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, column, label, menu_button, row
from gimbalviz.ui.widgets.keys import key_name
from gimbalviz.ui.widgets.text.bubble import Bubble


@guarded
class PastePanel(RotationBox):
    def __init__(self, context: Context) -> None:
        tip = f"{TIP} {key_name('Ctrl+V')} works anywhere."
        super().__init__(context, "Paste a rotation", "Your own numbers", self._move_gimbal, tip)

    def lay_out(self, title: str) -> None:
        self._pair: tuple[str, str] | None = None
        kinds = {None: "any kind"} | KIND_TITLES
        self._kind = Chooser("Read as", "What bare numbers are taken for.", kinds, lambda _: self.take_again())
        self._kind.set_letters(7)
        self._comparing = button("Compare them", "Open both in the Frames tab.", self._compare, "main")
        self._said.insertWidget(2, self._comparing)
        code, menu = menu_button("Copy as code", "Code that gives this rotation in another tool.")
        fill_code_menu(menu, self.context)
        heading = row(name := label(title, "heading"), STRETCH, code)
        whose = row(label("From", "quiet"), self.tool, label("as", "quiet"), self._kind, grow=self.tool, spacing=5)
        self._reply = Bubble(self._said, clear_of=name)
        self.setLayout(column(heading, self.entry, whose, self._reply, spacing=3))

    @property
    def asking(self) -> bool:
        return super().asking or bool(self._pair)

    @property
    def options(self) -> PasteOptions:
        return PasteOptions.for_scene(self.store.scene, self.tool.value, self._kind.value)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self._kind.select(None)

    def paste(self) -> None:
        """Read the clipboard into the user's own gimbal, and bring that into view if it is not."""
        self.store.leave_example()
        scene = self.store.scene
        if self.store.workspace.subjects.in_view != GIMBAL or not entry_of(scene.tab, scene.page).controls:
            self.store.open_page(None)
        super().paste()

    def refuse(self, text: str, refusal: ValueError) -> None:
        from gimbalviz.formats.paste.splitting import two_rotations

        if pair := two_rotations(text, refusal, self.options):
            self.say("The text holds two rotations.", pair=pair)
        else:
            super().refuse(text, refusal)

    def say(
        self,
        text: str,
        offers: dict[str, Reading] | None = None,
        refused: bool = False,
        pair: tuple[str, str] | None = None,
    ) -> None:
        self._pair = pair
        self._comparing.setVisible(bool(pair))
        super().say(text, offers, refused)

    def _move_gimbal(self, reading: Reading) -> None:
        scene = self.store.scene
        self.store.edit(taken_up(scene, scene.chain.own(reading.matrix), precision=reading.precision))

    def _compare(self) -> None:
        pair, tool = self._pair, self.tool.value or ""
        self.say("")
        texts = pair and tuple(map(storable, pair))
        self.store.edit(edits.with_frames(self.store.scene, compared=texts, compared_tools=(tool, tool)))
        self.store.open_page("frames", "compare")
