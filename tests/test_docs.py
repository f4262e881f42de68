"""The manual's examples are run, and its lists are held against the code."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import gimbalviz
from gimbalviz.cli.main import main
from gimbalviz.formats.documents.opening import scene_or_lesson
from gimbalviz.model.scene.scene import OBJECTS, PANELS, Overlay
from gimbalviz.model.tabs import TABS
from gimbalviz.tools.table import FRAMES, PRESETS, TOOLS
from scripts.tool_tables import filled

ROOT = Path(__file__).parents[1]
DOCS = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def examples(language):
    found = [block for text in DOCS.values() for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)]
    assert found
    return pytest.mark.parametrize("example", found, ids=range(len(found)))


@examples("pycon")
def test_python_examples(example):
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(example, {}, "example", None, 0))
    assert (result.failed, result.attempted > 0) == (0, True)


@examples("console")
def test_command_examples(example, qapp, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "assets", tmp_path / "assets")
    monkeypatch.chdir(tmp_path)
    for command, _, output in (part.partition("\n") for part in re.split(r"(?m)^\$ ", example)[1:]):
        assert main(shlex.split(command)[1:]) == 0
        # A line of three dots stands for one or more lines that are left out.
        pattern = "".join(r"(?:.*\n)+" if line == "...\n" else re.escape(line) for line in output.splitlines(True))
        assert output.strip(".\n")
        assert re.fullmatch(pattern, capsys.readouterr().out)


@examples("toml")
def test_file_examples(example, tmp_path):
    (tmp_path / "example.toml").write_text(example, encoding="utf-8")
    assert scene_or_lesson(tmp_path / "example.toml")


def test_every_link_leads_somewhere():
    for path, text in DOCS.items():
        for target, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            page = (path.parent / target).resolve() if target else path
            assert page.exists(), f"{path.name}: {target}"
            if heading:
                assert heading in [title.lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", DOCS[page])]


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("reference", gimbalviz.__all__),
        ("conventions", PRESETS),
        ("tools", TOOLS),
        ("frames", FRAMES),
        ("formats", [*Overlay, *OBJECTS, *TABS, *PANELS, *(page for tab in TABS.values() for page in tab.pages)]),
    ],
)
def test_nothing_public_is_left_out(page, names):
    assert [name for name in names if f"`{name}" not in DOCS[ROOT / f"docs/{page}.md"]] == []


def test_the_tables_are_those_that_the_tools_entries_make():
    assert [path.name for path, text in DOCS.items() if filled(text) != text] == []
