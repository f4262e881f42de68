"""The pages under Help."""

from __future__ import annotations

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from gimbalviz import __version__
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.basics import STRETCH, button, column, columns, label, row
from gimbalviz.ui.widgets.keys import key_name

_GESTURES = {
    "On a slider": {
        "← →": "One step",
        f"{key_name('Shift+Left')} {key_name('Shift+Right')}": "A tenth of a step",
        f"{key_name('PgUp')}, {key_name('PgDown')}": "15° (outside lessons)",
        "Home, 0, End": "−180°, 0°, 180°",
    },
    "On the stage": {
        "Drag a ring": "Turn that ring",
        "Drag the object": "The rings follow",
        "Drag elsewhere, or arrows": "Orbit",
        "Wheel, pinch, or + −": "Zoom",
    },
    "On a plot": {"Wheel or pinch": "Zoom", "Swipe sideways, or right-drag": "Pan"},
    "When presenting": {f"Space, {key_name('PgDown')}": "Play the task, then go on", "Esc": "Stop presenting"},
    "Anywhere": {
        f"Tab, {key_name('Shift+Tab')}": "The next or last control",
        "Space": "Play or pause, or press the button in focus",
    },
}


def show_shortcuts(context: Context, window: QWidget) -> None:
    """Open the page of keys.

    The menus' own shortcuts are listed from the menus, so the page cannot fall behind them.
    """
    actions = [action for action in window.findChildren(QAction) if not action.shortcut().isEmpty()]
    keys = [
        (", ".join(key_name(keys.toString()) for keys in each.shortcuts()), each.text().replace("&", "").rstrip("…"))
        for each in actions
    ]
    half = (len(keys) + 1) // 2
    sections = [{"In the menus": dict(keys[:half])}, {" ": dict(keys[half:])}, _GESTURES]
    dialog = QDialog(window)
    dialog.setWindowTitle("Shortcuts")
    close = button("Close", "Close this page.", dialog.accept, "main")
    layout = column(columns(*((column(_listed(each), STRETCH), 1) for each in sections)), row(STRETCH, close))
    layout.setContentsMargins(16, 12, 16, 12)
    dialog.setLayout(layout)
    dialog.exec()
    dialog.deleteLater()


def show_about(context: Context, window: QWidget) -> None:
    dialogs.ask(
        window, f"gimbalviz {__version__}\nEuler angles, gimbal lock and the choice between solutions, on a 3-D gimbal."
    )


def _listed(sections: dict[str, dict[str, str]]) -> QGridLayout:
    grid = QGridLayout()
    grid.setHorizontalSpacing(14)
    for title, entries in sections.items():
        grid.addWidget(label(title, "heading"), grid.rowCount(), 0, 1, 2)
        for keys, meaning in entries.items():
            line = grid.rowCount()
            grid.addWidget(label(keys, "quiet"), line, 0)
            grid.addWidget(label(meaning), line, 1)
    return grid
