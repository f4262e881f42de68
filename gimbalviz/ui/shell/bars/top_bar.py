"""The strip above the stage: the tabs, and the few controls of a presentation."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QPushButton

from gimbalviz.model.tabs import NUMBERS, TABS
from gimbalviz.ui.shell.bars.menus import Parts, add_shipped_lessons, fill_panels_menu
from gimbalviz.ui.widgets.basics import STRETCH, button, holder, label, menu_button, row, rule, set_style
from gimbalviz.ui.widgets.view import View


class TopBar(View):
    def __init__(self, parts: Parts) -> None:
        super().__init__(parts.context)
        self._appearance = parts.appearance
        self._tabs = {NUMBERS: self._tab(NUMBERS, "The pose as a matrix, as angles and as a quaternion.")}
        self._tabs |= {name: self._tab(name, tab.tip) for name, tab in TABS.items()}
        own, others, advanced = ([self._tabs[name] for name, tab in TABS.items() if tab.group == n] for n in range(3))
        start = button("Start the first lesson", "A few short steps.", lambda: parts.lessons.start("rings"), "offer")
        self._offer = holder(row(label("New to gimbal lock?", "quiet"), start, spacing=0))
        self._offering = parts.appearance.settings.take_first_start()
        basic = self._tabs[NUMBERS], *own, rule(upright=True), *others
        self._tab_row = holder(row(*basic, STRETCH, self._offer, STRETCH, *advanced, spacing=1))
        lessons, lessons_menu = menu_button("Lessons", "Start a lesson. Space and Backspace step through it.")
        panels, panels_menu = menu_button("Readouts", "Choose what stands beside the stage.")
        add_shipped_lessons(lessons_menu, parts)
        fill_panels_menu(panels_menu, parts)
        leave = button("Stop", "Stop presenting. Escape does the same.", parts.appearance.toggle_presenting, "link")
        leave.setAccessibleName("Stop presenting")
        self._presenting = holder(row(STRETCH, lessons, panels, leave, spacing=0))
        layout = row(self._tab_row, self._presenting, grow=self._tab_row)
        layout.setContentsMargins(6, 1, 6, 1)
        self.setLayout(layout)
        parts.appearance.changed.connect(self.refresh)

    def refresh(self) -> None:
        open_tab, lesson = self.store.scene.tab or NUMBERS, self.store.workspace.lesson
        presenting = self._appearance.presenting
        for name, tab in self._tabs.items():
            tab.setChecked(name == open_tab)
            if bool(tab.property("small")) != presenting:  # The large type would not leave room for them all.
                set_style(tab, "small", presenting)
        self._offering &= not lesson
        self._offer.setHidden(presenting or not self._offering or self.width() < 87 * self.look.type_size)
        self._tab_row.setHidden(bool(lesson and not lesson.whole_app))
        self._presenting.setHidden(not presenting)

    def _tab(self, name: str, tip: str) -> QPushButton:
        tab = button(name.title(), tip, partial(self.store.open_page, name), "tab")
        tab.setCheckable(True)
        tab.setAccessibleName(f"{name.title()} tab")
        return tab
