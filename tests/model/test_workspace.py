import threading
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from gimbalviz import Convention
from gimbalviz.analysis.key import Key
from gimbalviz.analysis.progress import unwatched
from gimbalviz.analysis.track import Track
from gimbalviz.model.animation.keyframes import with_example
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.active_settings import active_settings
from gimbalviz.model.editing.jobs import Job, Writes
from gimbalviz.model.editing.recording_cache import RecordingCache
from gimbalviz.model.editing.scene_set import SceneSet
from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.model.recording import OpenRecording, Preview, Recording
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from tests.oracle import assert_close, matrix_of


def test_an_unnamed_scene_is_work_only_with_keys_of_its_own():
    workspace = Workspace(SceneSet())
    for scene, modified in (
        (Scene(angles=(1, 2, 3)), False),
        (with_example(Scene(), "barrel roll"), False),
        (Scene(keys=(Key(0, (1, 2, 3)),)), True),
    ):
        workspace.shown.edit(scene)
        assert workspace.modified == modified


def test_files_are_written_in_the_order_asked_for_so_that_the_last_one_stays():
    writes, first_may_end, second_began, order = Writes(), threading.Event(), threading.Event(), []
    writes.add(Job("first", lambda _: first_may_end.wait(30), lambda _: order.append(1)))
    writes.add(Job("second", lambda _: second_began.set(), lambda _: order.append(2)))
    overtook = second_began.wait(0.2)
    first_may_end.set()
    while writes.running:
        writes.collect()
    assert (overtook, order) == (False, [1, 2])


def test_a_passive_recording_keeps_the_bodys_pose_in_an_active_convention():
    bunge, poses = Convention.parse("bunge"), matrix_of("ZXZ", [(10, 50, 20), (12, 55, 21)])
    recording = Recording(Path("a.csv"), Track(poses.swapaxes(1, 2), np.arange(2.0)), np.arange(2.0), "row", [])
    source = Source(Path("a.csv"), ReadOptions(convention=bunge))
    opened = OpenRecording.of(source, recording, Preview(), Convention.parse("ZYX"), unwatched)
    assert_close(matrix_of("ZYX", opened.diagnosis.curves.continuous), poses)
    assert_close(opened.curves_in(bunge).continuous, [(10, 50, 20), (12, 55, 21)], 1e-9)


def test_keeping_the_pose_keeps_the_keys_poses_too():
    scene = Scene(keys=(Key(0, (30, 20, 10)), Key(1, (-100, 70, 45))))
    changed = edits.with_convention(scene, Convention.parse("xzx"), keep_pose=True)
    assert_close(*(matrix_of(str(each.convention), [key.angles for key in each.keys]) for each in (scene, changed)))


@pytest.mark.parametrize(
    ("convention", "middle", "lock"),
    [("ZYX", 10, 90), ("ZYX", -10, -90), ("ZYX", 170, 90), ("ZYX", 200, 270), ("ZXZ", 80, 0), ("ZXZ", -100, -180)],
)
def test_going_to_lock_takes_the_nearer_one(convention, middle, lock):
    scene = replace(Scene(Convention.parse(convention)), angles=(5, middle, 7))
    assert edits.locked(scene).angles == (5, lock, 7)


def test_old_recordings_are_dropped_unless_a_scene_still_uses_them():
    cache, sources = RecordingCache(), [Source(Path(f"{n}.csv"), ReadOptions()) for n in range(4)]
    for source in sources:
        cache.keep(SimpleNamespace(source=source), in_use=[sources[0]])
    assert [cache.get(source) is not None for source in sources] == [True, False, True, True]


def test_leaving_an_example_cancels_its_work():
    workspace, job = Workspace(SceneSet()), Job("", lambda _: None, lambda _: None)
    workspace.show_example(Scene())
    workspace.shown.jobs.start("anything", job)
    workspace.leave_example()
    assert job.cancelled


def test_undo_does_not_bring_back_the_options_of_a_file_that_was_replaced():
    inverted, plain = (Source(Path("/a.csv"), ReadOptions(invert=invert)) for invert in (True, False))
    workspace = Workspace(SceneSet({"recording": Scene(recording=inverted)}, "recording"))
    workspace.shown.edit(replace(workspace.shown.scene, radians=True))
    workspace.file_was_replaced(lambda source: source.path == plain.path, lambda _: plain)
    workspace.shown.undo()
    assert (workspace.shown.scene.radians, workspace.shown.scene.recording) == (False, plain)


def test_motors_that_follow_the_keys_follow_them_as_they_now_are():
    workspace, keys = Workspace(SceneSet()), (Key(0, (0, 0, 0)), Key(1, (50, 0, 0)))
    workspace.open_page("machines", "motors")
    workspace.shown.edit(workspace.own.wanting(workspace.shown.scene, "keys"))
    workspace.open_page(None)
    workspace.shown.edit(replace(workspace.shown.scene, keys=keys))
    workspace.open_page("machines", "motors")
    assert_close([key.angles for key in workspace.shown.scene.keys], [(0, 0, 0), (50, 0, 0)])


def test_each_chip_of_a_recording_takes_off_itself_and_no_other():
    options = ReadOptions(invert=True, body_turn="Rz(90)", world_turn="Rx(90)", frame="ros", to_frame="unity")
    chips = active_settings(Scene(recording=Source(Path("/a.csv"), options), raw_angles=True))
    assert len(chips) == 5
    for chip in chips:
        assert [each.name for each in active_settings(chip.without)] == [each.name for each in chips if each != chip]
