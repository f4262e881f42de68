"""Scene files, for tests that have one scene in mind."""

from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.formats.documents.scenes import save_scenes
from gimbalviz.model.editing.scene_set import SceneSet


def save_scene(scene, path):
    save_scenes(SceneSet.split_from(scene), path)


def gimbal_in(path):
    return scene_or_lesson(path)["gimbal"]
