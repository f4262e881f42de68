"""Whose numbers two texts are, as a scene keeps it."""

from __future__ import annotations

from functools import partial

from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.model.editing import edits
from gimbalviz.model.scene.scene import Scene
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.fields.tool_box import ToolBox


def options_for(scene: Scene, tools: tuple[str, str]) -> tuple[PasteOptions, PasteOptions]:
    return PasteOptions.for_scene(scene, tools[0]), PasteOptions.for_scene(scene, tools[1])


class ToolPair:
    """`field` is the frame setting that holds the two names. Choosing one, like typing, ends an example."""

    def __init__(self, context: Context, field: str) -> None:
        self._store, self._field = context.store, field
        self.boxes = [ToolBox(f"{name}: from", partial(self._choose, n)) for n, name in enumerate(("First", "Second"))]

    def refresh(self) -> None:
        for box, name in zip(self.boxes, getattr(self._store.scene.frames, self._field), strict=True):
            box.select(name or None)

    def _choose(self, place: int, name: str | None) -> None:
        self._store.leave_example()
        first, second = getattr(self._store.scene.frames, self._field)
        tools = (first, name or "") if place else (name or "", second)
        self._store.edit(edits.with_frames(self._store.scene, **{self._field: tools}))
