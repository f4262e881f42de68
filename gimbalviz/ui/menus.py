"""The menu bar."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from gimbalviz.model.scene import TABS, VIEWS, Overlay, Scene
from gimbalviz.ui.look import THEME_CHOICES
from gimbalviz.ui.panels.lock import go_to_lock, reset_angles
from gimbalviz.ui.panels.paste import fill_code_menu
from gimbalviz.ui.store import Store
from gimbalviz.ui.switches import SWITCHES, switch

if TYPE_CHECKING:
    from gimbalviz.ui.window import MainWindow


def add_action(menu: QMenu, text: str, act: Callable[[], object], *keys: str) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(lambda: act())
    return action


def add_menus(window: MainWindow) -> None:
    bar = window.menuBar()
    add_action(bar.addMenu("&File"), "&Quit", window.close, "Ctrl+Q")
    _fill_edit(bar.addMenu("&Edit"), window)
    _fill_view(bar.addMenu("&View"), window)


def _fill_edit(menu: QMenu, window: MainWindow) -> None:
    store = window.store
    undo = add_action(menu, "&Undo", store.undo, "Ctrl+Z")
    redo = add_action(menu, "&Redo", store.redo, "Ctrl+Shift+Z", "Ctrl+Y")
    menu.addSeparator()
    add_action(menu, "&Paste a rotation", window.paste_box.paste, "Ctrl+V")
    fill_code_menu(menu.addMenu("Copy as &code"), store)
    menu.addSeparator()
    add_action(menu, "Go to &lock", lambda: go_to_lock(store), "Ctrl+L")
    add_action(menu, "Reset &angles", lambda: reset_angles(store), "Ctrl+R")

    def refresh() -> None:
        undo.setEnabled(store.history.can_undo)
        redo.setEnabled(store.history.can_redo)

    store.changed.connect(refresh)
    refresh()


def _fill_view(menu: QMenu, window: MainWindow) -> None:
    for (name, camera), key in zip(VIEWS.items(), "1230", strict=True):
        add_action(menu, f"&{name} view", partial(window.store.aim, camera), f"Ctrl+{key}")
    menu.addSeparator()
    store, tabs = window.store, menu.addMenu("&Drawer")
    for n, name in enumerate(TABS, 1):
        add_action(tabs, name.title(), partial(window.drawer.toggle, name), f"Alt+{n}")
    overlays = menu.addMenu("&Overlays")
    for overlay, (text, _) in SWITCHES.items():
        _add_switch(overlays, text, store, partial(_shows, overlay), partial(switch, store, overlay))
    themes = menu.addMenu("Th&eme")
    group = QActionGroup(themes)
    for choice in THEME_CHOICES:
        action = group.addAction(add_action(themes, f"&{choice.title()}", partial(window.choose_theme, choice)))
        action.setCheckable(True)
        action.setChecked(choice == window.settings.theme)


def _shows(overlay: Overlay, scene: Scene) -> bool:
    return overlay in scene.overlays


def _add_switch(
    menu: QMenu, text: str, store: Store, is_on: Callable[[Scene], bool], turn: Callable[[bool], object]
) -> None:
    action = add_action(menu, text, lambda: turn(not is_on(store.scene)))
    action.setCheckable(True)
    menu.aboutToShow.connect(lambda: action.setChecked(is_on(store.scene)))
