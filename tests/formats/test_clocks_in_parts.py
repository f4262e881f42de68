"""A clock that is spread over several columns, against Python's own dates."""

from datetime import datetime, timedelta

import numpy as np
import pytest

from gimbalviz import read_recording
from gimbalviz.cli.main import main
from tests.formats.test_recording_pipeline import CONTAINERS, csv, in_container, timed
from tests.oracle import assert_close
from tests.reading import written

START = datetime(2031, 12, 31, 23, 58, 57)
POSE = {"qw": 1, "qx": 0, "qy": 0, "qz": 0}


def table(parts, step):
    """`parts` gives each column's format. The clock passes midnight."""
    moments = [START + timedelta(seconds=step * n) for n in range(300)]
    rows = [[*(float(f"{at:{form}}") for form in parts.values()), *POSE.values()] for at in moments]
    return [*parts, *POSE], rows


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize(
    ("parts", "step"),
    [
        ({"Hour": "%H", "Minute": "%M", "Second": "%S"}, 61),
        ({"utc_sec": "%S.%f", "utc_min": "%M", "utc_hour": "%H"}, 0.25),
        ({"hh": "%H", "mm": "%M"}, 120),
        ({"hour": "%H", "min": "%M", "sec": "%S", "usec": "%f"}, 0.25),
        ({"Year": "%Y", "Month": "%m", "Day": "%d", "Hour": "%H", "Minute": "%M", "Second": "%S"}, 90_001),
        ({"Minutes": "%M", "Seconds": "%S.%f"}, 0.125),
    ],
)
def test_the_parts_are_joined_in_every_container(tmp_path, container, parts, step):
    found = read_recording(in_container(tmp_path, container, *table(parts, step)))
    assert_close(found.times, step * np.arange(300))
    assert found.guesses == []


def test_an_export_has_the_same_times(tmp_path):
    path = written(tmp_path, csv(*table({"Hour": "%H", "Minute": "%M", "Second": "%S.%f"}, 0.25)))
    assert main(["track", str(path), "-o", str(tmp_path / "out.csv")]) == 0
    assert_close(read_recording(tmp_path / "out.csv").times, 0.25 * np.arange(300))


def test_a_date_beside_the_parts_counts(tmp_path):
    rows = [[f"2031-03-{day}", 10, 20, 30, *POSE.values()] for day in (11, 12, 15)]
    found = read_recording(written(tmp_path, csv(["Date", "Hour", "Minute", "Second", *POSE], rows)))
    assert_close(found.times / 86_400, [0, 1, 4])


@pytest.mark.parametrize("minutes", [lambda seconds: seconds / 60, lambda seconds: seconds // 60])
def test_one_time_in_two_units_is_not_added_up(tmp_path, minutes):
    rows = [[n / 10, minutes(n / 10), *POSE.values()] for n in range(1500)]
    found = read_recording(written(tmp_path, csv(["Time (s)", "Time (min)", *POSE], rows)))
    assert_close(found.times, np.arange(1500) / 10)


def test_a_row_with_a_part_missing_is_skipped_and_told(tmp_path):
    names, rows = table({"Hour": "%H", "Minute": "%M", "Second": "%S"}, 1)
    rows[5][1] = ""
    found = read_recording(written(tmp_path, csv(names, rows)))
    assert_close(found.times, np.delete(np.arange(300), 5))
    assert any(note.startswith("Skipped line 7") for note in found.notes)


def test_lengths_of_time_as_pandas_writes_them(tmp_path):
    stamps = ["-1 days +23:59:59", "0 days 00:00:00", "0 days 00:00:00.250000", "2 days 01:00:00"]
    assert_close(read_recording(timed(tmp_path, stamps)).times, [0, 1, 1.25, 49 * 3600 + 1])
