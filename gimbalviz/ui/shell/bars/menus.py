"""The menu bar."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

from gimbalviz.desktop import RENDERERS
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.scene.scene import OBJECTS, PANELS, VIEWS, Overlay
from gimbalviz.model.tabs import NUMBERS, RECORDING, TABS, entry_of, unseen_change
from gimbalviz.ui.course.lesson_runner import LessonRunner
from gimbalviz.ui.panels.angles import reset_angles
from gimbalviz.ui.panels.model_axes import ask_about_axes
from gimbalviz.ui.panels.readouts.lock import go_to_lock
from gimbalviz.ui.panels.stage_view import go_to_best_view
from gimbalviz.ui.panels.switches import SWITCHES, switch
from gimbalviz.ui.panels.text_entry.code_menu import fill_code_menu
from gimbalviz.ui.shell.bars.subject_bar import reset_all
from gimbalviz.ui.shell.files import Files
from gimbalviz.ui.state.appearance import Appearance
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.look import THEME_CHOICES
from gimbalviz.ui.state.notices import Notice

_TITLES = {"gpu": "GPU"}


class Parts(NamedTuple):
    """The few things that the menus act on."""

    context: Context
    lessons: LessonRunner
    files: Files
    appearance: Appearance
    paste: Callable[[], None]
    parent: QWidget  # of the dialogs


def add_menus(bar: QMenuBar, parts: Parts) -> None:
    fillers = {
        "&File": _fill_file,
        "&Edit": _fill_edit,
        "&View": _fill_view,
        "&Lessons": _fill_lessons,
        "&Help": _fill_help,
    }
    for title, fill in fillers.items():
        fill(bar.addMenu(title), parts)
    # The window holds them too, so that they still work while the bar is hidden.
    parts.parent.addActions([action for action in bar.findChildren(QAction) if not action.shortcut().isEmpty()])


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
    group.setExclusionPolicy(QActionGroup.ExclusionPolicy.ExclusiveOptional)
    for choice in choices:
        group.addAction(
            _add_ticked(
                menu, f"&{_TITLES.get(choice, choice.title())}", partial(is_current, choice), partial(choose, choice)
            )
        )


def _on_demand(module: str, function: str, parts: Parts) -> Callable[[], object]:
    """An action whose module is imported when it is first used, so that it costs nothing at start-up."""
    return lambda: getattr(importlib.import_module(f"gimbalviz.ui.{module}"), function)(parts.context, parts.parent)


def _fill_file(menu: QMenu, parts: Parts) -> None:
    _add(menu, "&Open…", parts.files.choose_and_open, "Ctrl+O")
    recent = menu.addMenu("Open &recent")

    def list_recent() -> None:
        recent.clear()
        for path in parts.appearance.settings.recent:
            _add(recent, str(path).replace("&", "&&").replace("\t", " "), partial(parts.files.open, path))
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)
    _add(menu, "Connec&t a sensor…", _on_demand("live.connect_window", "show_connect_window", parts), "Ctrl+K")
    _add(menu, "&Save scene", parts.files.save, "Ctrl+S")
    _add(menu, "Save scene &as…", parts.files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "&Copy picture", _on_demand("export.commands", "copy_picture", parts), "Ctrl+Shift+C")
    _add(menu, "Save &picture…", _on_demand("export.commands", "save_picture", parts), "Ctrl+E")
    _add(menu, "Save a&nimation…", _on_demand("export.commands", "save_animation", parts), "Ctrl+Shift+E")
    menu.addSeparator()
    _add(menu, "&Quit", parts.parent.close, "Ctrl+Q")


def _fill_edit(menu: QMenu, parts: Parts) -> None:
    context = parts.context

    def step(move: Callable[[], None], done: str) -> None:
        before = context.store.scene
        move()
        if tab := unseen_change(before, context.store.scene):
            context.notices.add(Notice(f"That {done} a change in the {tab.title()} tab."))

    undo = _add(menu, "&Undo", partial(step, context.store.undo, "undid"), "Ctrl+Z")
    redo = _add(menu, "&Redo", partial(step, context.store.redo, "redid"), "Ctrl+Shift+Z", "Ctrl+Y")
    menu.addSeparator()
    _add(menu, "&Paste a rotation", parts.paste, "Ctrl+V")
    fill_code_menu(menu.addMenu("Copy as &code"), context)
    menu.addSeparator()
    moves = (
        _add(menu, "Go to &lock", lambda: go_to_lock(context), "Ctrl+L"),
        _add(menu, "Reset &angles", lambda: reset_angles(context), "Ctrl+R"),
    )
    _add(menu, "R&eset all", lambda: reset_all(context), "Ctrl+Shift+R")

    def refresh() -> None:
        undo.setEnabled(context.store.history.can_undo)
        redo.setEnabled(context.store.history.can_redo)
        for move in moves:
            move.setEnabled("angles" in entry_of(context.store.scene.tab, context.store.scene.page).controls)

    context.store.changed.connect(refresh)
    refresh()


def _fill_view(menu: QMenu, parts: Parts) -> None:
    context = parts.context

    def shows(overlay: Overlay) -> bool:
        return overlay in context.store.scene.overlays

    def toggle(overlay: Overlay) -> None:
        switch(context, overlay, not shows(overlay))

    def choose_renderer(choice: str) -> None:
        parts.appearance.choose_renderer(choice)
        context.notices.add(Notice("If the window still looks wrong, start gimbalviz again. The choice is remembered."))

    for (name, camera), key in zip(VIEWS.items(), "1230", strict=True):
        _add(menu, f"{name} view", partial(context.store.aim, camera), f"Ctrl+{key}")
    _add(menu, "&Best view", lambda: go_to_best_view(context), "Ctrl+B")
    menu.addSeparator()
    overlays, tabs = menu.addMenu("&Overlays"), menu.addMenu("T&abs")
    for overlay, (text, _) in SWITCHES.items():
        _add_ticked(overlays, text, partial(shows, overlay), partial(toggle, overlay))
    digits = iter("1234567890")
    for name in (NUMBERS, *TABS):
        key = "R" if name == RECORDING else next(digits)
        _add(tabs, f"{name.title()} tab", partial(context.store.open_page, name), f"Alt+{key}")
    _fill_objects(menu.addMenu("O&bject"), parts)
    _add_choices(
        menu.addMenu("&Theme"), THEME_CHOICES, lambda: parts.appearance.settings.theme, parts.appearance.choose_theme
    )
    _add_choices(menu.addMenu("&Renderer"), RENDERERS, lambda: parts.appearance.renderer, choose_renderer)
    _add(menu, "&Number formats…", lambda: context.store.open_page("conventions", "display"))
    menu.addSeparator()
    _add(menu, "&Present", parts.appearance.toggle_presenting, "Ctrl+P", "F5", "F11")
    fill_panels_menu(menu.addMenu("&Shown when presenting"), parts)


def _fill_objects(menu: QMenu, parts: Parts) -> None:
    store = parts.context.store

    def is_own() -> bool:
        return isinstance(store.scene.held, OwnModel)

    _add_choices(menu, OBJECTS, lambda: str(store.scene.held), lambda held: store.change(held=held))
    menu.addSeparator()
    _add_ticked(menu, "Your own &model…", is_own, parts.files.choose_model)
    axes = _add(menu, "Its &forward and up…", lambda: ask_about_axes(parts.context, parts.parent))
    menu.aboutToShow.connect(lambda: axes.setEnabled(is_own()))


def fill_panels_menu(menu: QMenu, parts: Parts) -> None:
    def chosen(name: str) -> bool:
        return name in parts.appearance.settings.presented

    for name, title in PANELS.items():
        _add_ticked(menu, title, partial(chosen, name), partial(parts.appearance.toggle_presented, name))


def _fill_lessons(menu: QMenu, parts: Parts) -> None:
    def forget() -> None:
        parts.appearance.settings.forget_progress()
        parts.context.store.announce()

    lessons = parts.lessons
    _add(menu, "&Course", lessons.open_course, "Alt+C")
    _add(menu, "&Practice", partial(lessons.start, "practice"))
    _add(menu, "&Open a lesson…", parts.files.choose_and_open)
    _add(menu, "&Forget my progress", forget)
    menu.addSeparator()
    during = [
        _add(
            menu,
            "&Next step",
            lambda: lessons.click_on() if parts.appearance.presenting else lessons.onward(),
            "Ctrl+Right",
            "PgDown",
        ),
        _add(menu, "Step &before", lessons.back, "Ctrl+Left", "PgUp"),
        _add(menu, "&Leave the lesson", lessons.leave),
    ]

    def refresh() -> None:
        for action in during:
            action.setEnabled(lessons.state is not None)

    parts.context.store.changed.connect(refresh)
    refresh()


def _fill_help(menu: QMenu, parts: Parts) -> None:
    _add(menu, "&Shortcuts", _on_demand("shell.help", "show_shortcuts", parts), "Ctrl+/", "F1")
    _add(menu, "&Glossary", _on_demand("course.glossary_window", "show_glossary", parts))
    _add(menu, "&About", _on_demand("shell.help", "show_about", parts))
