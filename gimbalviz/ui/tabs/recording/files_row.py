"""The buttons that open a recording and write it."""

from __future__ import annotations

import re
from pathlib import Path

from gimbalviz.formats.files import same_file
from gimbalviz.formats.recordings.export.bvh import Order, can_repair
from gimbalviz.formats.recordings.listing import PATTERNS
from gimbalviz.model.editing import examples
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.rotations.convention import ORDERS, Convention
from gimbalviz.ui.state import recording_jobs
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.basics import STRETCH, Chooser, button, described, holder, row
from gimbalviz.ui.widgets.keys import leaving_space
from gimbalviz.ui.widgets.view import View

_FORMS = {
    "euler": "as angles",
    "wxyz": "as quaternions, w first",
    "xyzw": "as quaternions, w last",
    "matrix": "as matrices",
    "rotvec": "as rotation vectors",
}
_ORDERS: dict[Order, str] = {None: "in its own orders", "safest": "in each joint's safest"}
_ORDERS |= {Convention(axes, intrinsic=True): f"all in {axes}" for axes in ORDERS if len(set(axes)) == 3}


class FilesRow(View):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._has_chosen_an_order = False
        self._path: Path | None = None  # of the file that the order is for
        self._form = leaving_space(Chooser("Form of the export", "What the CSV file holds.", _FORMS, lambda _: None))
        self._order = leaving_space(
            Chooser("Order of the repair", "The joints' channel orders.", _ORDERS, self._note_choice)
        )
        for chooser in (self._form, self._order):
            chooser.set_letters(14)
            chooser.setMinimumWidth(8 * self.look.type_size)  # In the smallest window they give way.
        csv = button("Export CSV…", "Write the time and the rotations.", lambda: self._export(self._form.value))
        self._repair = button("Repair BVH…", "", lambda: self._export(None))
        self._csv, self._bvh = (
            holder(row(csv, self._form, spacing=2)),
            holder(row(self._repair, self._order, spacing=2)),
        )
        self.setLayout(row(button("Open…", "Open a recording.", self._open), STRETCH, self._csv, self._bvh, spacing=10))

    def refresh(self) -> None:
        opened = self.store.shown.recording
        if opened and opened.source.path != self._path:
            self._path, self._has_chosen_an_order = opened.source.path, False
            self._order.select(None)
        self._csv.setVisible(opened is not None)
        self._bvh.setVisible(bool(opened and opened.recording.is_a_bvh))
        self._bvh.setEnabled(bool(opened and can_repair(opened.recording)))
        tip = "Write a copy with the same poses and continuous angles."
        described(self._repair, "Repair BVH…", tip if self._bvh.isEnabled() else "Take off the zero or the turn first.")

    def choose_order(self, order: Order) -> None:
        self._order.select(order)
        self._note_choice(order)

    def suggest_order(self, order: Order) -> None:
        """For the repair, unless the user has chosen one or a BVH cannot have it."""
        if order in _ORDERS and not self._has_chosen_an_order:
            self._order.select(order)

    def _note_choice(self, _: Order) -> None:
        self._has_chosen_an_order = True

    def _open(self) -> None:
        if path := dialogs.path_to_open(self, "Open a recording", f"Recordings ({PATTERNS})"):
            recording_jobs.open_file(self.context, Source.at(path, ReadOptions()))

    def _export(self, form: str | None) -> None:
        self.player.stop()
        # As they are now: another file may arrive during the dialog.
        opened, scene, order = self.store.shown.recording, self.store.scene, self._order.value
        assert opened
        source = opened.source.path
        folder = Path() if source == examples.RECORDING_PATH else source.parent
        stem = source.stem
        if form and len(opened.recording.sources) > 1:
            stem += "-" + re.sub(r"\W+", "_", opened.recording.source or "").strip("_")[-60:]
        stem += "-turned" if opened.source.choices.turns_it else ""
        name = f"{stem}-{'continuous' if form in (None, 'euler') else form}.{'csv' if form else 'bvh'}"
        if not (path := dialogs.path_to_save(self, "Write the recording", folder / name)):
            return
        if same_file(path, source):
            question, answer = f"{path.name} is the recording itself. Replace the original?", dialogs.Answer
            if opened.source.choices.turns_it:
                question += " The new file will hold the poses as they are shown, already turned."
            if dialogs.ask(self, question, answer.Yes | answer.No, answer.No) != answer.Yes:
                return
        recording_jobs.export(self.context, opened, scene, path, form, order)
