"""The user's gimbal, the recording and the machines, each with a scene of its own. One of them is in view."""

from __future__ import annotations

from dataclasses import replace

from gimbalviz.model.editing import edits
from gimbalviz.model.editing.open_scene import Cause, OpenScene
from gimbalviz.model.editing.recording_cache import RecordingCache
from gimbalviz.model.editing.scene_set import SceneSet, untouched
from gimbalviz.model.scene.machine import Wanted
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.tabs import GIMBAL, NUMBERS, RECORDING, subject_at


class Subjects:
    def __init__(self, scenes: SceneSet, recordings: RecordingCache) -> None:
        self.in_view = scenes.in_view
        self._recordings = recordings
        self._open = {name: OpenScene(scene, recordings) for name, scene in scenes.scenes.items()}
        self._last_pages: dict[str | None, str | None] = {scene.tab: scene.page for scene in scenes.scenes.values()}
        self._last_pages[scenes.shown.tab] = scenes.shown.page

    def __getitem__(self, subject: str) -> OpenScene:
        if subject not in self._open:
            self._open[subject] = OpenScene(untouched(subject), self._recordings)
        return self._open[subject]

    @property
    def shown(self) -> OpenScene:
        return self[self.in_view]

    @property
    def opened(self) -> list[OpenScene]:
        return list(self._open.values())

    @property
    def scenes(self) -> SceneSet:
        return SceneSet({name: each.scene for name, each in self._open.items()}, self.in_view)

    def open_page(self, tab: str | None, page: str | None = None) -> None:
        """Bring the page's subject into view. Without a page, a tab opens where it was left."""
        tab = None if tab == NUMBERS else tab
        page = self._last_pages[tab] = page or self._last_pages.get(tab)
        self.in_view = subject_at(tab, page)
        self.shown.edit(replace(self.shown.scene, tab=tab, page=page), Cause.SWITCH)

    def wanting(self, scene: Scene, wanted: Wanted) -> Scene:
        """A machine's scene with a copy of the motion that it is to follow: the gimbal's keys, or the recording."""
        scene = replace(edits.with_machine_state(scene, wanted=wanted), keys=(), recording=None, sample=0)
        if wanted == "keys":
            return replace(scene, keys=edits.with_convention(self[GIMBAL].scene, scene.convention, keep_pose=True).keys)
        if wanted == "recording":
            return replace(scene, recording=self[RECORDING].scene.recording, sample=self[RECORDING].scene.sample)
        return scene
