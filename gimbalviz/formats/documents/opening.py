"""Tells a scene from a lesson from a recording."""

from __future__ import annotations

from pathlib import Path

from gimbalviz.formats.documents import tables
from gimbalviz.formats.documents.lessons import lesson_from
from gimbalviz.formats.documents.scenes import scene_from
from gimbalviz.formats.files import folder_of
from gimbalviz.formats.tracks.suffixes import bag_index
from gimbalviz.model.course.lesson import Lesson
from gimbalviz.model.scene.scene import Scene


def scene_or_lesson(path: Path) -> Scene | Lesson | None:
    """None for any other file, which may be a recording."""
    with tables.inside(str(path)):
        if bag_index(path) or not tables.is_document(path):
            return None
        document, folder = tables.read_document(path), folder_of(path)
        if document.kind == tables.SCENE:
            return scene_from(document.table, folder)
        return lesson_from(document, str(path), folder)
