"""The files under tests/saved/ stand for what users have saved. They are never edited, and must always open."""

import random
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gimbalviz import Convention
from gimbalviz.analysis.key import Key
from gimbalviz.formats.documents.lessons import lesson_named
from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.formats.documents.scenes import save_scenes
from gimbalviz.model.editing.scene_set import SceneSet
from gimbalviz.model.machines.catalogue import MACHINES
from gimbalviz.model.scene.display import Display
from gimbalviz.model.scene.frame_settings import FrameSettings
from gimbalviz.model.scene.machine import MachineState
from gimbalviz.model.scene.scene import Camera, Overlay, Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.model.scene.spin import Spin
from gimbalviz.model.tabs import page_of
from tests.scene_files import gimbal_in, save_scene

VERSION_1 = Path(__file__).parents[1] / "saved/version-1"
VERSION_2, VERSION_3 = (VERSION_1.with_name(f"version-{n}") for n in (2, 3))
SCENE, LESSON = ((VERSION_1 / name).read_text() for name in ("scene.toml", "lesson.toml"))
HEADING = 'format = "gimbalviz scene"\nversion = 2\n'
OVERLAYS = "other-solution reference-marks reference-ghost ring-axes lost-direction trail lock-directions turn-axis"
SAVED = Scene(
    convention=Convention.parse("blender:ZXY"),
    angles=(365.5, -20, 0.1),
    radians=True,
    keep_pose=True,
    reference=(1, 2, 3),
    reference_mode="pinned",
    at_lock="hold",
    drag_rule="principal",
    limits=((-120, 400), None, (-90, 90)),
    overlays=frozenset(map(Overlay, OVERLAYS.split())),
    display=Display(True, "xyzw", True, True, "polar", 5),
    keys=(Key(0, (0, 0, 0)), Key(1.25, (10, 95, -30))),
    held="camera",
    camera=Camera(-30, 40, 1.5),
    tab="motion",
    page="keyframes",
)


@pytest.fixture
def opened(tmp_path):
    def open_text(text, encoding="utf-8"):
        (tmp_path / "file.toml").write_bytes(text.encode(encoding))
        return scene_or_lesson(tmp_path / "file.toml")

    return open_text


def test_a_version_1_scene_opens_whole_and_saves_whole(tmp_path):
    assert scene_or_lesson(VERSION_1 / "scene.toml") == SceneSet({"gimbal": SAVED})
    save_scene(SAVED, tmp_path / "again.anything")
    assert gimbal_in(tmp_path / "again.anything") == SAVED


def test_a_version_2_scene_opens_whole_on_its_machine_and_saves_whole(tmp_path):
    choices = ReadOptions(
        "euler", ("a  b", "ü", "3"), Convention.parse("ros"), "radians", True, "Left Arm", True, "/imu"
    )
    choices = replace(choices, body_turn="Rz(90)", world_turn="1 2 30", frame="px4", to_frame="ENU/FLU")
    source = Source(VERSION_2.resolve().parent / "logs/flight 🛩.csv", choices)
    scenes = scene_or_lesson(VERSION_2 / "scene.toml")
    assert scenes["gimbal"] == replace(
        SAVED,
        key_time=0.5,
        display=replace(SAVED.display, symbols=True, smooth=True),
        overlays=SAVED.overlays
        | {Overlay.ANGLES, Overlay.RING_TRAVEL, Overlay.STRIP_CHART, Overlay.RATES, Overlay.MIRRORS, Overlay.DIAL},
        frames=FrameSettings(
            "opencv", "RUF", True, True, (1, 2, 3), "world", "passive", (0, 3, 4), ("30 20 10", "w=1\nx=0 y=0 z=0")
        ),
        spin=Spin((1, -2, 3), "body", True),
    )
    assert (scenes.in_view, scenes["recording"].recording, scenes["recording"].sample) == ("apollo", source, 12)
    assert scenes.shown.machine_state == MachineState(MACHINES["apollo"], 2, 50, "principal", "keys", 1.5, (0, 85, 0))
    for each in (scenes.shown, scenes["recording"]):
        assert (each.convention, each.angles, each.camera) == (SAVED.convention, SAVED.angles, SAVED.camera)
    save_scenes(scenes, tmp_path / "again.toml")
    assert scene_or_lesson(tmp_path / "again.toml") == scenes


@pytest.mark.parametrize(
    ("keys", "subject", "page"),
    [
        ('recording = { path = "a.csv" }', "recording", "recording"),
        ('recording = { path = "a.csv" }\ntab = "motion"\npage = "how-it-was-read"', "recording", "how-it-was-read"),
        ('machine = { kind = "camera-mount" }\ntab = "lock"', "camera-mount", "camera-mount"),
        ('machine = { kind = "apollo" }\ntab = "machines"\npage = "apollo"', "apollo", "apollo"),
        ('machine = { kind = "wrist" }', "gimbal", "numbers"),  # In ZYX the gimbal stood in for it.
    ],
)
def test_a_version_2_scene_opens_on_its_machine_or_recording_in_that_pose(opened, keys, subject, page):
    scenes = opened(f'{HEADING}{keys}\nat_lock = "hold"\nconvention = "ZYX"\nangles = [30, 20, 10]\n')
    assert (scenes.in_view, page_of(scenes.shown), scenes.shown.angles) == (subject, page, (30, 20, 10))
    gimbal = scenes["gimbal"]
    assert (gimbal.at_lock, gimbal.machine.name, gimbal.recording, gimbal.angles) == (
        "hold",
        "gimbal",
        None,
        (30, 20, 10),
    )


def test_a_version_2_scene_keeps_the_settings_of_a_page_that_it_only_showed_and_the_reference_that_it_was_lent(opened):
    end = 'convention = "ZYX"\nangles = [30, 20, 10]\n'
    scenes = opened(f'{HEADING}machine = {{ miss = 7 }}\ntab = "machines"\npage = "wrist"\n{end}')
    assert (scenes.shown.machine.name, scenes.shown.machine_state.miss, any(scenes["gimbal"].limits)) == (
        "wrist",
        7,
        False,
    )
    assert opened(f'{HEADING}example_reference = [4, 5, 6]\ntab = "nearest"\n{end}').shown.reference == (4, 5, 6)


def test_a_version_3_scene_opens_whole():
    scenes = scene_or_lesson(VERSION_3 / "scene.toml")
    recording, apollo, motors = (scenes[each] for each in ("recording", "apollo", "motors"))
    assert (scenes.in_view, scenes["gimbal"].identify, scenes["gimbal"].angles) == (
        "motors",
        ("1 2 3", "w=1\0"),
        (30, 20, 10),
    )
    assert (recording.recording.path.name, recording.sample, recording.raw_angles) == ("flight.csv", 12, True)
    assert (apollo.angles, apollo.machine_state.realigned) == ((0, 135, 0), True)
    assert (str(motors.convention), motors.machine_state.speed, motors.machine.name) == ("ZXY", 200, "motors")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('motors.convention = "ZXY"', 'motor.convention = "ZXY"', "subjects: unknown key “motor”"),
        ('apollo.convention = "YZX"', 'apollo.convention = "ZXZ"', "subjects: apollo: it cannot be built as ZXZ"),
        ('apollo.page = "apollo"', 'apollo.page = "wrist"', "subjects: apollo: its tab, its page"),
        ('in_view = "motors"', 'in_view = "example"', "in_view: “example” is not one of"),
    ],
)
def test_a_slip_in_a_subject_is_named(opened, old, new, cause):
    with pytest.raises(ValueError, match=cause):
        opened((VERSION_3 / "scene.toml").read_text().replace(old, new))


def test_a_scene_keeps_whose_numbers_its_texts_and_its_recording_are():
    scenes = scene_or_lesson(VERSION_3 / "tools.toml")
    frames = scenes["gimbal"].frames
    assert (frames.compared_tools, frames.aligned_tools) == (("unity", "unreal"), ("", "ros"))
    assert frames.aligned == ("Rz(10)\nRx(50)", "0 0 0 1\n0 1 0 0")
    assert (str(scenes["gimbal"].convention), scenes["recording"].recording.choices.tool) == (
        "omega-phi-kappa",
        "cesium",
    )


def test_a_scene_that_would_not_open_again_does_not_replace_its_file(tmp_path):
    (tmp_path / "a.toml").write_text(SCENE)
    with pytest.raises(ValueError, match="would not open again: angles: number 1"):
        save_scene(Scene(angles=(1e300, 0, 0)), tmp_path / "a.toml")
    assert (tmp_path / "a.toml").read_text() == SCENE


def test_a_lessons_step_on_a_machines_page_has_that_machine_and_one_on_the_old_recording_page_has_the_new(opened):
    steps = (
        'tab = "machines", page = "wrist"',
        'tab = "motion", page = "recording"',
        'tab = "frames", page = "compare"',
    )
    text = "".join(f'[[steps]]\ntext = "."\nscene = {{ {step} }}\n' for step in steps)
    wrist, recording, compare = (
        step.scene for step in opened(f'{HEADING.replace("scene", "lesson")}title = "."\n{text}').steps
    )
    assert (wrist.machine.name, recording.tab, all(compare.frames.compared)) == ("wrist", "recording", True)


@given(st.text(st.characters(codec="utf-8", exclude_characters="\0/"), min_size=1))
def test_any_name_of_a_recording_comes_back(tmp_path_factory, name):
    folder = tmp_path_factory.getbasetemp()
    scene = Scene(recording=Source.at(folder / f"{name}.csv", ReadOptions(columns=(name,), joint=name)))
    save_scene(scene, folder / "named.toml")
    assert scene_or_lesson(folder / "named.toml").shown.recording == scene.recording


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a." * 1500 + "a = 1", "line 22 has a key with more than 16 dotted parts"),
        ('"a" . ' * 20_000 + "a = 1", "more than 16 dotted parts"),
        ("[" + "a." * 20_000 + "a]", "more than 16 dotted parts"),
        ("x = { " + "'#'." * 20_000 + "a = 1 }", "more than 16 dotted parts"),
        ("x = " + "[{a=" * 5000, "brackets more than 16 deep"),
        ('x = "' + '\\"' * 300_000, "damaged"),
    ],
    ids=range(6),
)
def test_endless_keys_are_refused_before_they_are_parsed(opened, line, cause):
    with pytest.raises(ValueError, match=cause):
        opened(SCENE + line)


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_dots_and_brackets_in_text_and_comments_are_not_counted(opened, quote):
    words = "a." * 40 + "[" * 40
    assert opened(LESSON.replace('"Turns."', f"{quote}{words}{quote} # {words}")).steps[1].text == words


def test_a_version_2_lesson_opens_whole():
    first, second, third, fourth = scene_or_lesson(VERSION_2 / "lesson.toml").steps
    assert (len(third.hide), third.recap, third.task.event, third.prediction.is_right(1)) == (
        4,
        ("One.", "Two."),
        "lock",
        True,
    )
    assert (third.ghost.shape, fourth.prediction.is_right(47), fourth.prediction.is_right(48)) == ((3, 3), True, False)
    assert (len(first.panels), first.task.lit, first.own_camera) == (17, ("angle-2", "object"), True)
    assert (second.panels, second.scene.recording.path.name, second.own_camera) == ((), "flight.csv", False)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('tab = "lock", page = "matrix", ', "", "step 1: panels: page needs a tab"),
        ('"angle-2", "angle-3"', '"angle-3"', "step 1: task: lit: it can name only the step's panels"),
        ("right = true", "right = false", "step 3: prediction: choices: exactly one"),
        ("number = 45", "nummer = 45", "step 4: prediction: unknown key “nummer”"),
        ('event = "lock"', 'event = "flip"', "step 3: task: show_me does not meet its goal"),
        ('"banner"', '"baner"', "step 3: hide: number 4"),
        ('"units"', '"unit"', "step 1: panels: number 11: “unit” is not one of"),
    ],
)
def test_a_slip_in_a_steps_panels_is_named(opened, old, new, cause):
    with pytest.raises(ValueError, match=cause):
        opened((VERSION_2 / "lesson.toml").read_text().replace(old, new))


def test_a_version_1_lesson_opens_whole():
    lesson = scene_or_lesson(VERSION_1 / "lesson.toml")
    task = lesson.steps[0].task
    assert (lesson.title, len(lesson.clips()), len(task.conditions)) == ("Every key of <b>version 1</b>", 6, 9)
    assert (lesson.steps[4].scene.held, task.hint, task.done) == ("top", "Nutation.", "Good.")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_by_windows_editors_open(opened, encoding):
    assert opened(("# Größe 90°\n" + SCENE).replace("\n", "\r\n"), encoding).shown == SAVED
    assert opened(LESSON.replace("Lean it.", "Neige ihn um 80°."), encoding).steps[0].task.text == "Neige ihn um 80°."


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (SCENE, "version = 1", "version = 4", "version 4, and this gimbalviz reads up to 3"),
        (SCENE, "version = 1", "", "no version"),
        (SCENE, "gimbalviz scene", "other", "no line format"),
        (SCENE, "angles = [365.5", "angels = [365.5", "needs its convention and its angles"),
        (SCENE, "keep_pose", "keep_poze", "unknown key “keep_poze”"),
        (SCENE, "365.5", "nan", "angles: number 1: it must be a number"),
        (SCENE, '"hold"', "“hold”", "curly quotes"),
        (SCENE, "[-120.0, 400.0]", "[400, -120]", "limits: outer: the lower end"),
        (SCENE, "1.25", "0.0", "same time"),
        (SCENE, "digits = 5", "digits = 50", "display: digits"),
        (LESSON, "angle_2 = [70, 90]", "angle_2 = [0, 5]", "step 1: task: show_me does not meet"),
        (LESSON, 'kind = "turns"', 'kind = "keys"', "step 2: animation: the scene needs at least two keys"),
    ],
)
def test_damage_is_named(opened, text, old, new, cause):
    with pytest.raises(ValueError, match=cause):
        opened(text.replace(old, new))


def test_a_stray_byte_in_utf8_is_named_instead_of_garbling_the_rest(tmp_path):
    (tmp_path / "a.toml").write_bytes(LESSON.replace("Lean it.", "30° für 90°").encode() + b"# \xe9 \n")
    with pytest.raises(ValueError, match="is not utf-8"):
        scene_or_lesson(tmp_path / "a.toml")


def test_a_scene_cut_short_anywhere_is_refused(opened):
    for length in range(len(SCENE) - 1):
        with pytest.raises(ValueError, match=r"file\.toml: "):
            opened(SCENE[:length])


def test_wrong_types_anywhere_are_refused_plainly(opened):
    rng = random.Random(18)
    wrong = ["[]", "{}", "true", '"x"', "7", "[[1]]", "[{}]", "inf", "1979-05-27", "{ a = 1 }", "9" * 400]
    for _ in range(400):
        lines = rng.choice([SCENE, LESSON]).splitlines()
        place = rng.randrange(len(lines))
        lines[place] = f"{lines[place].partition('=')[0]}= {rng.choice(wrong)}"
        try:
            opened("\n".join(lines))
        except ValueError as refusal:
            problem = str(refusal)
        else:
            continue
        assert "file.toml: " in problem


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "scenes/scene.toml"
    path.parent.mkdir()
    path.write_text(SCENE)
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(ValueError, match="No space left"):
        save_scene(Scene(), path)
    assert (path.read_text(), list(path.parent.iterdir())) == (SCENE, [path])


def test_the_first_nine_lessons_keep_their_names_and_numbers():
    names = "rings lock loss order other-order two-solutions nearest quaternions rounding"
    assert " ".join(lesson_named(str(n)).name for n in range(1, 10)) == names


def test_a_goals_pose_is_met_within_three_degrees_unless_it_says_otherwise(opened):
    task = opened(LESSON.replace("within = 2\n", "")).steps[0].task
    end = task.show_me.film(1.0)[0]
    assert [task.met_by(replace(end, angles=(20, 80 + off, 0))) for off in (2.9, 3.1)] == [True, False]


def test_a_wrists_own_stops_do_not_stay_on_the_gimbal(opened):
    limits = "limits = { outer = [-200, 200], middle = [-120, 120], inner = [-400, 400] }"
    scenes = opened(f'{HEADING}machine = {{ kind = "wrist" }}\n{limits}\nconvention = "XYX"\nangles = [30, 20, 10]\n')
    assert (all(scenes.shown.limits), any(scenes["gimbal"].limits)) == (True, False)


def test_a_scene_with_a_model_and_a_mounted_recording_opens_whole():
    folder = Path(__file__).parents[1].resolve() / "saved/version-3"
    scenes = scene_or_lesson(folder / "own-model.toml")
    model, options = scenes["gimbal"].held, scenes["recording"].recording.choices
    assert (model.path, model.forward, model.up) == (folder / "models/rover.glb", "-Z", "+Y")
    assert (options.time, options.time_unit, options.mounting, options.zero_at) == ("clock", "ms", "Rx(90)", 4)
