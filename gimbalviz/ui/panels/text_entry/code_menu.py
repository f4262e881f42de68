"""The menus that copy code for other tools."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from gimbalviz.formats.code.conversion import LANGUAGES, axes_named, conversion_code
from gimbalviz.formats.code.rotation import TOOLS_WITH_CODE, code_for
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.staging.between_tools import source_frame, target_frame
from gimbalviz.model.tabs import page_of
from gimbalviz.tools.record import Tool
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice


def fill_code_menu(menu: QMenu, context: Context) -> None:
    for tool in TOOLS_WITH_CODE:
        menu.addAction(tool.title, partial(_copy_rotation, context, tool))
    menu.addSeparator()
    remap = menu.addAction("Remap into the tool's axes")
    remap.setCheckable(True)
    remap.triggered.connect(lambda on: context.store.edit(edits.with_frames(context.store.scene, remap_code=on)))

    def show_choice() -> None:
        remap.setChecked(context.store.scene.frames.remap_code)
        remap.setVisible(page_of(context.store.scene) != "between-tools")  # There it is always done.

    menu.aboutToShow.connect(show_choice)


def fill_conversion_menu(menu: QMenu, context: Context) -> None:
    for language in LANGUAGES:
        menu.addAction(language, partial(_copy_conversion, context, language))


def _copy_rotation(context: Context, tool: Tool) -> None:
    try:
        code, what = code_for(tool, context.store.scene)
    except ValueError as refusal:
        context.notices.add(Notice(sentence(refusal), problem=True))
    else:
        QGuiApplication.clipboard().setText(code)
        context.notices.add(Notice(f"Copied for {tool.title}: {what}.", topic="copied"))


def _copy_conversion(context: Context, language: str) -> None:
    source, target = source_frame(context.store.scene), target_frame(context.store.scene)
    QGuiApplication.clipboard().setText(conversion_code(source, target, language))
    context.notices.add(
        Notice(
            f"Copied in {language}: the conversion from {axes_named(source)} to {axes_named(target)}.", topic="copied"
        )
    )
