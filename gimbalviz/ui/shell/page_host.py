"""The open tab, in the right-hand column: its pages' buttons, its question, its example, and then the page itself."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QWidget

from gimbalviz.model.tabs import TABS, page_of
from gimbalviz.ui.page import TabPage, build_page
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import Segments, button, column, holder, label, row

_MOST_IN_A_ROW = 4


class PageHost(QWidget):
    """Shows the scene's page, and builds each when it is first opened. With `bare` it has the page alone."""

    def __init__(self, store: Store, bare: bool = False) -> None:
        super().__init__()
        self._store = store
        self._bare = bare
        self._lean = bare
        self._built: dict[tuple[str, str], tuple[TabPage, QWidget]] = {}
        self._column = column()
        self.setLayout(self._column)

    def page(self, tab: str, name: str) -> TabPage:
        if (tab, name) not in self._built:
            page = build_page(self._store, tab, name)
            page.set_lean(self._lean)
            framed = page if self._bare else self._framed(tab, name, page)
            framed.hide()
            self._column.addWidget(framed, 1)
            self._built[tab, name] = page, framed
        return self._built[tab, name][0]

    def show_page(self) -> TabPage | None:
        tab, name = self._store.scene.tab, page_of(self._store.scene)
        for key, (_, framed) in self._built.items():
            if key != (tab, name):
                framed.hide()
        if not (tab and name):
            return None
        page = self.page(tab, name)
        self._built[tab, name][1].show()
        return page

    def set_lean(self, lean: bool) -> None:
        self._lean = lean
        for page, _ in self._built.values():
            page.set_lean(lean)

    def _framed(self, tab: str, name: str, page: TabPage) -> QWidget:
        parts: list[QWidget] = []
        if len(TABS[tab].pages) > 1:
            titles = {each: each.replace("-", " ").capitalize() for each in TABS[tab].pages}
            choices = {each: (title, f"Open the page “{title}”.") for each, title in titles.items()}
            in_a_row = len(titles) if len(titles) <= _MOST_IN_A_ROW else _MOST_IN_A_ROW - 1
            pages = Segments("Page", choices, partial(self._store.open_tab, tab), in_a_row=in_a_row)
            pages.pin(name)
            parts.append(pages)
        parts += [label(page.question, "question", wrap=True), label(page.look_at, wrap=True)]
        parts[-1].setAccessibleName("What to look at")
        if page.example:
            tip = "Set up the example that shows this best. Undo brings your own back."
            parts.append(holder(row(button(page.example, tip, page.show_example, "main"))))
        return holder(column(*parts, page, grow=page, spacing=6))
