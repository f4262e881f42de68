"""The menu bar."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from gimbalviz.model.scene import OBJECTS, PANELS, TABS, VIEWS, Overlay
from gimbalviz.ui.look import THEME_CHOICES
from gimbalviz.ui.panels.angles import reset_angles
from gimbalviz.ui.panels.lock import go_to_lock
from gimbalviz.ui.panels.paste import fill_code_menu
from gimbalviz.ui.switches import SWITCHES, switch

if TYPE_CHECKING:
    from gimbalviz.ui.window import MainWindow


def add_menus(window: MainWindow) -> None:
    fillers = {
        "&File": _fill_file,
        "&Edit": _fill_edit,
        "&View": _fill_view,
        "&Lessons": _fill_lessons,
        "&Help": _fill_help,
    }
    for title, fill in fillers.items():
        fill(window.menuBar().addMenu(title), window)
    # The window holds them too, so that they still work while the bar is hidden.
    window.addActions([action for action in window.findChildren(QAction) if not action.shortcut().isEmpty()])


def _add(menu: QMenu, text: str, act: Callable[[], object], *keys: str) -> QAction:
    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(lambda: act())
    return action


def _add_ticked(menu: QMenu, text: str, is_on: Callable[[], bool], act: Callable[[], object]) -> QAction:
    action = _add(menu, text, act)
    action.setCheckable(True)
    menu.aboutToShow.connect(lambda: action.setChecked(is_on()))
    return action


def _add_choices(
    menu: QMenu, choices: tuple[str, ...], current: Callable[[], str], choose: Callable[[str], object]
) -> None:
    def is_current(choice: str) -> bool:
        return current() == choice

    group = QActionGroup(menu)
    for choice in choices:
        group.addAction(_add_ticked(menu, f"&{choice.title()}", partial(is_current, choice), partial(choose, choice)))


def _on_demand(module: str, function: str, window: MainWindow) -> Callable[[], object]:
    """Imported when it is first used, so that it costs nothing at start-up."""
    return lambda: getattr(importlib.import_module(f"gimbalviz.ui.{module}"), function)(window)


def _fill_file(menu: QMenu, window: MainWindow) -> None:
    _add(menu, "&Open…", window.files.choose_and_open, "Ctrl+O")
    recent = menu.addMenu("Open &recent")

    def list_recent() -> None:
        recent.clear()
        for path in window.settings.recent:
            _add(recent, str(path).replace("&", "&&").replace("\t", " "), partial(window.files.open, path))
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)
    _add(menu, "&Save scene", window.files.save, "Ctrl+S")
    _add(menu, "Save scene &as…", window.files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "&Copy picture", _on_demand("exporting", "copy_picture", window), "Ctrl+Shift+C")
    _add(menu, "Save &picture…", _on_demand("exporting", "save_picture", window), "Ctrl+E")
    _add(menu, "Save a&nimation…", _on_demand("exporting", "save_animation", window), "Ctrl+Shift+E")
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")


def _fill_edit(menu: QMenu, window: MainWindow) -> None:
    store = window.store
    undo = _add(menu, "&Undo", store.undo, "Ctrl+Z")
    redo = _add(menu, "&Redo", store.redo, "Ctrl+Shift+Z", "Ctrl+Y")
    menu.addSeparator()
    _add(menu, "&Paste a rotation", window.paste_box.paste, "Ctrl+V")
    fill_code_menu(menu.addMenu("Copy as &code"), store)
    menu.addSeparator()
    _add(menu, "Go to &lock", lambda: go_to_lock(store), "Ctrl+L")
    _add(menu, "Reset &angles", lambda: reset_angles(store), "Ctrl+R")

    def refresh() -> None:
        undo.setEnabled(store.history.can_undo)
        redo.setEnabled(store.history.can_redo)

    store.changed.connect(refresh)
    refresh()


def _fill_view(menu: QMenu, window: MainWindow) -> None:
    store = window.store

    def shows(overlay: Overlay) -> bool:
        return overlay in store.scene.overlays

    def toggle(overlay: Overlay) -> None:
        switch(store, overlay, not shows(overlay))

    for (name, camera), key in zip(VIEWS.items(), "1230", strict=True):
        _add(menu, f"{name} view", partial(store.aim, camera), f"Ctrl+{key}")
    menu.addSeparator()
    overlays, tabs = menu.addMenu("&Overlays"), menu.addMenu("&Drawer")
    for overlay, (text, _) in SWITCHES.items():
        _add_ticked(overlays, text, partial(shows, overlay), partial(toggle, overlay))
    for n, name in enumerate(TABS, 1):
        _add(tabs, f"{name.title()} tab", partial(window.drawer.toggle, name), f"Alt+{n}")
    _add_choices(menu.addMenu("O&bject"), OBJECTS, lambda: store.scene.held, lambda held: store.change(held=held))
    _add_choices(menu.addMenu("&Theme"), THEME_CHOICES, lambda: window.settings.theme, window.choose_theme)
    _add(menu, "&Number formats…", lambda: store.open_tab("conventions", "display"))
    menu.addSeparator()
    _add(menu, "&Present", window.toggle_presenting, "F5", "F11")
    fill_panels_menu(menu.addMenu("&Shown when presenting"), window)


def fill_panels_menu(menu: QMenu, window: MainWindow) -> None:
    def chosen(name: str) -> bool:
        return name in window.settings.presented

    for name, title in PANELS.items():
        _add_ticked(menu, title, partial(chosen, name), partial(window.toggle_presented, name))


def _fill_lessons(menu: QMenu, window: MainWindow) -> None:
    tutor = window.tutor
    _add(menu, "&Open a lesson…", window.files.choose_and_open)
    menu.addSeparator()
    during = [
        _add(menu, "&Next step", lambda: tutor.click_on() if window.presenting else tutor.onward(), "PgDown"),
        _add(menu, "Step &before", tutor.back, "PgUp"),
        _add(menu, "&Leave the lesson", tutor.leave),
    ]

    def refresh() -> None:
        for action in during:
            action.setEnabled(tutor.lesson is not None)

    tutor.stepped.connect(refresh)
    refresh()
    add_shipped_lessons(menu, window)


def add_shipped_lessons(menu: QMenu, window: MainWindow) -> None:
    """At the top of a menu, when it is first opened."""

    def fill() -> None:
        from gimbalviz.formats.lessons import shipped_titles

        menu.aboutToShow.disconnect(fill)
        rest = menu.actions()
        for n, (name, title) in enumerate(shipped_titles().items(), 1):
            _add(menu, f"&{n}. {title}", partial(window.tutor.start, name))
        if rest:
            menu.addSeparator()
            menu.addActions(rest)

    menu.aboutToShow.connect(fill)


def _fill_help(menu: QMenu, window: MainWindow) -> None:
    _add(menu, "&Shortcuts", _on_demand("help", "show_shortcuts", window), "F1")
    _add(menu, "&About", _on_demand("help", "show_about", window))
