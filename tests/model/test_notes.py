from pathlib import Path

import gimbalviz
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Note, Places
from tests.reading import lines, read, written


def test_a_note_holds_its_arguments_and_rows_as_values(tmp_path):
    text = "time,qw,qx,qy,qz\n" + lines("{t},{w},{x},{y},{z}") + "0.6,0,0,0,0\n7.58,1,0,0,0\n"
    notes = {note.kind: note for note in read(written(tmp_path, text)).remarks}
    assert notes[NoteKind.ZERO_QUATERNION].rows == Places([32], "line")
    assert notes[NoteKind.GAP].arguments == {"count": 1, "longest": 7}


def test_options_are_named_for_a_command_and_not_in_the_window():
    note = Note(NoteKind.NO_TIME)
    assert "--" not in note.sentence
    assert note.text == note.sentence.removesuffix(".") + " (--time)."


def test_a_users_text_is_never_taken_for_a_template():
    note = Note(NoteKind.RIVAL_TIME, {"taken": "{rows.__class__}", "other": "{0!r:>{1}}"})
    assert "“{rows.__class__}”" in note.text
    assert "“{0!r:>{1}}”" in note.text


def test_every_kind_of_note_is_given_somewhere():
    source = "".join(path.read_text() for path in Path(gimbalviz.__file__).parent.rglob("*.py"))
    assert [kind.name for kind in NoteKind if f"NoteKind.{kind.name}" not in source] == []
