"""A sheet is laid out as people lay out any table, and its numbers stay numbers."""

from datetime import datetime, timedelta

import pytest

from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Places
from tests.formats.test_binary_recordings import ods
from tests.formats.test_recording_pipeline import csv
from tests.reading import SAMPLES, assert_motion, read, written
from tests.recordings import POSES

HEADER = ["time", "roll", "pitch", "yaw"]
ROWS = [[each["t"], each["roll"], each["pitch"], each["yaw"]] for each in SAMPLES]
START = datetime.fromisoformat("2030-01-20T10:00:00")

LAYOUTS = {
    "titles": [["Run 3", 1, 2, 3], [None], ["Calm air"], HEADER, *ROWS],
    "a row of units": [HEADER, ["s", "deg", "deg", "deg"], *ROWS],
    "a margin": [[None], *([None, None, *row] for row in (HEADER, *ROWS))],
    "the header again": [HEADER, *ROWS[:10], [None], HEADER, *ROWS[10:]],
    "numbers typed as text": [HEADER, *([str(cell) for cell in row] for row in ROWS)],
    "decimal commas": [HEADER, *([f"{cell:.6f}".replace(".", ",") for cell in row] for row in ROWS)],
    "a CSV in one column": [[";".join(map(str, row))] for row in (HEADER, *ROWS)],
    "dates": [HEADER, *([START + timedelta(seconds=t), *rest] for t, *rest in ROWS)],
    "durations": [HEADER, *([timedelta(seconds=t), *rest] for t, *rest in ROWS)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_of_a_sheet_gives_the_same_motion(tmp_path, layout):
    recording = read(ods(tmp_path, Data=LAYOUTS[layout]))
    assert_motion(recording, timed=True)
    assert not recording.guesses


def test_skipped_rows_have_the_numbers_that_the_sheet_shows(tmp_path):
    rows = [[None], [None], HEADER, *ROWS, [0.6, 1, "#N/A", 3], ["Average", 1, 2, 3]]
    recording = read(ods(tmp_path, Data=rows))
    assert_motion(recording, timed=True)
    skipped = {note.kind: note.rows for note in recording.remarks if note.rows}
    assert skipped == {NoteKind.MISSING: Places([34], "row"), NoteKind.SUMMARY_ROW: Places([35], "row")}


def test_a_table_under_another_is_a_source_of_its_own(tmp_path):
    lower = [["time", "qw", "qx", "qy", "qz"], *([each[key] for key in "twxyz"] for each in SAMPLES[:12])]
    path = ods(tmp_path, Data=[HEADER, *ROWS, [None], *lower])
    upper = read(path)
    assert_motion(upper, timed=True)
    assert upper.sources == ("Data angles", "Data quaternion")
    assert [guess.kind for guess in upper.guesses] == [NoteKind.SOURCE_PICKED]
    assert_motion(read(path, source="quaternion"), poses=POSES[:12])


def test_a_title_parts_tables_that_have_the_same_header(tmp_path):
    path = ods(tmp_path, Data=[["Left arm"], HEADER, *ROWS, [None], ["Right arm"], HEADER, *ROWS[:12]])
    upper = read(path)
    assert_motion(upper, timed=True)
    assert_motion(read(path, source=upper.sources[1]), poses=POSES[:12])


def test_each_of_two_tables_side_by_side_has_its_own_time(tmp_path):
    rows = [[*row, None, 5 * row[0], *row[1:]] for row in ROWS]
    path = ods(tmp_path, Data=[[*HEADER, None, *HEADER], *rows])
    left, right = (read(path, source=name) for name in read(path).sources)
    assert (left.track.times[-1], right.track.times[-1]) == (pytest.approx(0.58), pytest.approx(2.9))
    assert left.guesses == right.guesses == ()


@pytest.mark.parametrize("is_a_sheet", [False, True])
@pytest.mark.parametrize("header", [HEADER, ["time", "w", "x", "y", "z"]])
def test_a_transposed_table_is_refused_with_advice_that_works(tmp_path, is_a_sheet, header):
    def saved(rows):
        return ods(tmp_path, Data=rows) if is_a_sheet else written(tmp_path, csv(rows[0], rows[1:]))

    rows = [header, *([each[name] for name in ("t", *header[1:])] for each in SAMPLES)]
    with pytest.raises(ValueError, match="Transpose it"):
        read(saved(list(zip(*rows, strict=True))))
    assert_motion(read(saved(rows)), timed=True)


def test_a_sheet_of_countless_tables_is_refused(tmp_path):
    pair = [HEADER, *ROWS[:2], ["time", "yaw", "pitch", "roll"], *ROWS[:2]]
    with pytest.raises(ValueError, match="over 100 tables"):
        read(ods(tmp_path, Data=pair * 51))
