"""A random user opens, saves, exports, cancels and closes while jobs are slow. Files must hold what was put in them."""

import random
import threading
from dataclasses import dataclass

import numpy as np
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QProgressDialog, QPushButton

from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.formats.documents.scenes import save_scenes
from gimbalviz.model.editing.scene_set import SceneSet
from gimbalviz.model.scene.scene import Scene
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.waiting import wait_for_work
from tests.oracle import matrix_of
from tests.recordings import ANGLES, bvh, table
from tests.slow import JOBS
from tests.ui.test_random_user import SEEDS

ACTIONS = 260
MOTIONS = {"up.csv": ANGLES * (1, 0.3, 1), "down.csv": ANGLES * (-0.5, -0.4, 2), "walk.bvh": ANGLES}
SCENES = ("a.toml", "b.toml", "c.toml")


def contents(scenes):
    """Without cameras and pages. A recording's pose is left out too: it comes from its file."""
    recording = scenes["recording"]
    return (
        [scenes[name].viewed_as(Scene()) for name in ("gimbal", "camera-mount")],
        recording.recording,
        recording.convention,
    )


@dataclass
class Export:
    source: str
    convention: str
    cancelled: bool = False


class Clerk:
    """Acts at random, and keeps its own account of what each file should hold."""

    def __init__(self, user, folder, seed, monkeypatch):
        self.user, self.folder, self.rng = user, folder, random.Random(seed)
        self.scenes = {name: SceneSet({"gimbal": Scene(angles=(n, 10, 20))}) for n, name in enumerate(SCENES)}
        self.exports, self.done = {}, set()
        self.name = None  # of the user's own scene file
        self.to_open = None
        self.flowing = threading.Event()
        for name, scene in self.scenes.items():
            save_scenes(scene, folder / name)
        for name, angles in MOTIONS.items():
            (folder / name).write_text(bvh() if name.endswith("bvh") else table("yaw,pitch,roll (deg)", *angles.T))
        self.originals = {name: (folder / name).read_bytes() for name in MOTIONS}
        for module, name in JOBS.values():
            monkeypatch.setattr(module, name, self.slowed(getattr(module, name)))
        # The dialogs have tests of their own. Here they answer at once, and jobs may end while they are open.
        monkeypatch.setattr(dialogs, "path_to_open", lambda *_: self.to_open)
        monkeypatch.setattr(dialogs, "path_to_save", self.path_to_save)
        monkeypatch.setattr(dialogs, "ask", self.ask)

    def slowed(self, real):
        def slow(*arguments):
            while not self.flowing.wait(0.002):
                arguments[-1](0.5)
            return real(*arguments)

        return slow

    def let_jobs_end(self):
        self.flowing.set()
        wait_for_work(self.user.context)
        self.flowing.clear()

    def path_to_save(self, parent, title, suggestion):
        if self.rng.random() < 0.15:
            return None
        if suggestion.suffix == ".toml":
            name, own = self.rng.choice(SCENES), self.asked or not self.user.window.lessons.state
            self.scenes[name] = self.own_scene() if own else SceneSet.split_from(self.user.scene)
            self.name = name if own else self.name
        else:
            name = f"out-{len(self.exports)}{suggestion.suffix}"
            shown = self.user.reads("Summary").partition(",")[0]
            self.exports[name] = Export(shown, str(self.user.scene.convention))
        if self.rng.random() < 0.5:
            self.let_jobs_end()
        return self.folder / name

    def ask(self, parent, text, answers=None, default=None):
        assert "not saved" in text
        assert (self.name or "keys") in text
        answer = self.rng.choice(["Save", "Discard", "Cancel"])
        if answer == "Save" and self.name:
            self.scenes[self.name] = self.own_scene()
        self.asked = True
        self.done.add(answer)
        return QMessageBox.StandardButton[answer]

    def own_scene(self):
        return self.user.own

    def act(self):
        self.asked = False
        self.user.context.player.stop()
        actions = [self.edit] * 3 + [self.open_recording, self.export, self.let_jobs_end] * 2
        self.rng.choice([*actions, self.open_scene, self.save, self.undo, self.cancel, self.lesson, self.close])()

    def edit(self):
        if self.rng.random() < 0.3:
            self.user.store.open_page(self.rng.choice([None, "recording"]))
            self.user.store.leave_example()
            self.user.store.change(convention=type(self.user.scene.convention).parse(self.rng.choice(["XZY", "zxz"])))
        else:
            self.user.store.open_page(self.rng.choice([None, "machines"]))
            self.user.slider(self.rng.randrange(3)).setValue(self.rng.randint(-180, 180))

    def undo(self):
        self.rng.choice([self.user.store.undo, self.user.store.undo, self.user.store.redo])()

    def lesson(self):
        lessons = self.user.window.lessons
        lessons.leave() if lessons.state else lessons.start("lock")

    def open_recording(self):
        self.to_open = self.folder / self.rng.choice(list(MOTIONS))
        self.user.menu("Open…")

    def open_scene(self):
        self.to_open, before = self.folder / self.rng.choice(SCENES), self.user.store.workspace
        self.guarding(lambda: self.user.menu("Open…"))
        if self.user.store.workspace is not before:
            self.name = self.to_open.name
            if self.rng.random() < 0.5:
                self.let_jobs_end()
            self.user.store.undo()
            assert contents(self.user.own) == contents(self.scenes[self.name])

    def save(self):
        anew = self.rng.random() < 0.3
        if self.name and not anew and not self.user.window.lessons.state:
            self.scenes[self.name] = self.user.own
        self.user.menu("Save scene as…" if anew else "Save scene")

    def export(self):
        if buttons := [
            each for each in self.user.visible(QPushButton) if each.text() in ("Export CSV…", "Repair BVH…")
        ]:
            self.rng.choice(buttons).click()

    def cancel(self):
        if buttons := [each for each in self.user.visible(QPushButton) if each.text() == "Cancel"]:
            before = [job for job in self.user.store.workspace.writes.running if not job.cancelled]
            self.rng.choice(buttons).click()
            for job in before:
                self.exports[job.title.split()[-1]].cancelled = job.cancelled
            self.done.add("cancelled")

    def close(self):
        def wait_or_stay():
            if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
                dialog.close() if stay else self.flowing.set()

        if self.rng.random() < 0.5:
            return
        stay, timer = self.rng.random() < 0.3, QTimer(interval=5)
        timer.timeout.connect(wait_or_stay)
        timer.start()
        closed = self.guarding(self.user.window.close)
        timer.stop()
        self.flowing.clear()
        if closed:
            self.check_exports(finished=True)
            self.user.leave()
            self.user.open()
            self.name = None
            self.done.add("closed")

    def guarding(self, action):
        unsaved = self.name is not None and contents(self.own_scene()) != contents(self.scenes[self.name])
        outcome = action()
        assert self.asked == unsaved
        return outcome

    def check(self):
        for name, scenes in self.scenes.items():
            assert contents(scene_or_lesson(self.folder / name)) == contents(scenes)
        assert {name: (self.folder / name).read_bytes() for name in MOTIONS} == self.originals
        self.check_exports(finished=False)

    def check_exports(self, finished):
        for name, export in self.exports.items():
            path = self.folder / name
            if not path.exists():
                assert export.cancelled or not finished, f"{name} has vanished"
            elif name.endswith(".bvh"):
                assert (export.source, path.read_text()[:300]) == ("walk.bvh", bvh()[:300])
            else:
                poses = matrix_of(export.convention, np.loadtxt(path, delimiter=",", skiprows=1)[:, 1:])
                assert np.allclose(poses, matrix_of("ZYX", MOTIONS[export.source]), atol=1e-6), name


@pytest.mark.parametrize("seed", SEEDS)
def test_no_file_ever_holds_anything_but_what_was_saved_to_it(user, tmp_path, monkeypatch, seed):
    (tmp_path / "work").mkdir()
    clerk = Clerk(user, tmp_path / "work", seed, monkeypatch)
    for _ in range(ACTIONS):
        clerk.act()
        clerk.check()
    clerk.let_jobs_end()
    clerk.check_exports(finished=True)
    assert list(clerk.folder.glob(".*")) == []
    assert clerk.exports
    assert {"Save", "cancelled", "closed"} <= clerk.done
