"""Reads one series into a track."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gimbalviz.analysis.progress import Progress, sub_progress, unwatched
from gimbalviz.analysis.track import Track
from gimbalviz.formats import SECONDS_IN
from gimbalviz.formats.recordings.dates import is_moment
from gimbalviz.formats.recordings.findings import Findings, Skipped
from gimbalviz.formats.recordings.inference import doubts
from gimbalviz.formats.recordings.inference.bodies import body_columns, chosen_body
from gimbalviz.formats.recordings.inference.checking import Verdict, checked, sampled_runs
from gimbalviz.formats.recordings.inference.cross_checks import Sensors, cross_checks_of, sensors_of
from gimbalviz.formats.recordings.inference.interpretations import Interpretation
from gimbalviz.formats.recordings.inference.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.recordings.inference.planning import column_named, plan_for
from gimbalviz.formats.recordings.inference.poses import (
    angular_part,
    last_digit,
    stated_units,
    unit_by_size,
    with_rotations,
)
from gimbalviz.formats.recordings.inference.producers import usual_time_unit, world_of
from gimbalviz.formats.recordings.inference.scales import time_scale
from gimbalviz.formats.recordings.inference.sources import Picker
from gimbalviz.formats.recordings.inference.stated import declare_order_not_applied, stated_time_unit
from gimbalviz.formats.recordings.inference.times.clock import Clock, seconds_of
from gimbalviz.formats.recordings.inference.times.timing import rival_times, timing_of
from gimbalviz.formats.recordings.series import SAMPLE_ROWS, Rows, Series, Timing, Wanted
from gimbalviz.formats.recordings.spelling import words
from gimbalviz.formats.recordings.unit_names import time_unit
from gimbalviz.model.notes.kinds import NoteKind, Topic
from gimbalviz.model.notes.note import Note
from gimbalviz.model.recording import Preview, Recording
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import chain_of, spelled_out
from gimbalviz.rotations.world import World

_TITLES = {
    "euler": "Euler angles",
    "wxyz": "a quaternion",
    "xyzw": "a quaternion",
    "matrix": "a matrix",
    "rotvec": "a rotation vector",
    "axis-angle": "an axis and an angle",
}


class Decisions(NamedTuple):
    """How a series was read: enough to read more rows of it in the same way."""

    series: Series
    wanted: Wanted
    body: str | None  # whose rows were taken, where a column says
    reading: Interpretation
    units_are_known: bool  # They were stated, or other columns showed them.


class SeriesReading:
    def __init__(self, series: Series, options: ReadOptions, picker: Picker) -> None:
        self._series, self._options, self._picker = series, options, picker
        self._table, self._sample = series.table, series.table.sample
        self._findings = Findings(series.table.places_of)

    def recording(self, path: Path, preview: Preview, progress: Progress) -> tuple[Recording, Decisions]:
        series, sample, options, findings = self._series, self._sample, self._options, self._findings
        preview.names, preview.rows = [sample.name(n) for n in range(sample.columns)], sample.rows[:20]
        plan = plan_for(series, options, self._picker)
        given = column_named(sample, options.time) if options.time else plan.time
        sensors, timing = sensors_of(sample, plan), timing_of(sample, series.facts, given, plan.columns)
        if plan.basis is Basis.NOTHING and not sensors.columns:
            raise doubts.unknown_order(plan, sample)
        preview.roles = _roles(plan, timing)
        wanted = Wanted(
            plan.columns, timing, () if series.facts.one_body else body_columns(sample, plan.columns, timing)
        )
        rows, ordinals, body = self._rows(plan.kind, wanted, sub_progress(progress, 0, 0.8))
        self._picker.finish(findings)

        rows = rows._replace(stamps=ordinals) if timing.column is None else rows
        first_reading = self._first_reading(rows, plan)
        seconds = self._seconds(rows, timing, first_reading, is_given=given is not None)
        times = ordinals if seconds is None else seconds

        track, verdict = self._rotations(rows, first_reading, sensors, times)
        used = verdict.reading.plan
        preview.roles = _roles(used, timing)
        progress(0.95)
        of_rows_last = sorted(findings.notes, key=lambda note: note.kind.topic is Topic.ROWS)
        notes = (self._what_was_read(used), *(plan.notes if used == plan else ()), *of_rows_last, *series.notes)
        world = series.facts.world or world_of(used, options)
        recording = Recording(
            path,
            replace(track, times=times, in_seconds=seconds is not None, resets=self._resets(rows)),
            rows.stamps,
            self._time_name(timing, self._stated_time_unit),
            notes,
            self._picker.source,
            self._picker.sources,
            (*series.guesses, *findings.guesses),
            joint=series.joint,
            world=World(*world) if world else None,
        )
        units_are_known = verdict.units_shown or bool(stated_units(plan, sample, options))
        return recording, Decisions(
            series, wanted._replace(columns=used.columns), body, verdict.reading, units_are_known
        )

    def _what_was_read(self, plan: Plan) -> Note:
        if self._series.joint and plan.kind == "euler":
            return Note(NoteKind.JOINT_READ, {"joint": self._series.name, "convention": plan.convention})
        columns = list(zip(plan.roles, map(self._sample.name, plan.columns), strict=True))
        return Note(NoteKind.COLUMNS_READ, {"form": _TITLES[plan.kind], "columns": columns})

    def _rows(self, kind: str, wanted: Wanted, progress: Progress) -> tuple[Rows, Array, str | None]:
        """Those of one body that hold a rotation, their places among that body's rows, and its name."""
        skipped, body = Skipped(), None
        rows, names, ordinals = self._table.load(
            wanted, skipped, lambda part: with_rotations(part, kind, skipped), progress
        )
        causes = skipped.notes(self._table.places_of)
        if not len(rows.keys):
            raise ValueError(" ".join(["no row holds a rotation.", *(note.sentence for note in causes)]).rstrip("."))
        self._findings.notes += causes
        if wanted.bodies:
            body = chosen_body(rows, names, self._sample, wanted.bodies, wanted.timing.column is not None, self._picker)
        if body is not None and (rows.bodies != body).any():
            own = rows.only(rows.bodies == body)
            return own, np.arange(len(own.keys), dtype=float), names[body]
        return rows, ordinals(rows.keys).astype(float), None if body is None else names[body]

    @property
    def _stated_time_unit(self) -> str | None:
        return self._options.time_unit or stated_time_unit(self._series)

    def _time_name(self, timing: Timing, unit: str | None = None) -> str:
        """With a unit that was stated elsewhere, so that an export does not lose it."""
        sample = self._sample
        if timing.column is None:
            return "row"
        if timing.parts:
            return "time"
        if timing.fraction is not None and not sample.mostly(timing.column, is_moment):
            return "time (ns)"
        is_bare = not sample.names or (timing.column == 0 and sample.fields and not sample.fields[0].label)
        name = "time" if is_bare else sample.name(timing.column)
        if not unit or timing.rate or (time_unit(name) and not self._options.time_unit):
            return name
        says_just_that = time_unit(name) == SECONDS_IN[unit] and not time_scale(name, sample.values[:, timing.column])
        return name if says_just_that else f"time ({unit})"

    def _seconds(self, rows: Rows, timing: Timing, reading: Interpretation, is_given: bool) -> Array | None:
        findings, name, stated = self._findings, self._time_name(timing), self._stated_time_unit
        if not timing.rate and (timing.column is None or (timing.only_counts and not stated)):
            if timing.column is None:
                findings.note(NoteKind.NO_TIME)
            elif not self._series.facts.counted:
                findings.note(NoteKind.ONLY_A_COUNTER)
            return None
        usual_unit, turn = usual_time_unit(reading.plan, self._options), _usual_turn(rows, reading)
        given_unit, zero_is_unset = self._options.time_unit, self._series.facts.zero_is_unset
        clock = Clock(self._time_name(timing, stated), given_unit, timing.rate, usual_unit, zero_is_unset, turn)
        seconds = seconds_of(rows, clock, findings)
        if (
            not is_given
            and timing.column is not None
            and (rivals := rival_times(self._sample, timing, reading.plan.columns))
        ):
            others = {self._sample.name(n): {"time": str(n + 1)} for n in rivals[:3]}
            findings.guess(
                NoteKind.RIVAL_TIME, {"time": str(timing.column + 1)}, others, taken=name, other=next(iter(others))
            )
        return seconds

    def _resets(self, rows: Rows) -> Indices | None:
        """The samples at which a column counts another reset of the attitude."""
        names = self._sample.names[: self._sample.columns]
        counters = [n for n, name in enumerate(names) if words(name)[-3:] == ("quat", "reset", "counter")]
        if len(counters) != 1:
            return None
        counted = self._table.load(Wanted(tuple(counters)), Skipped(), lambda part: part, unwatched).rows
        counts = counted.values[counted.keys.searchsorted(rows.keys).clip(max=len(counted.keys) - 1), 0]
        return np.flatnonzero(np.abs(np.diff(counts)) > 0) + 1

    def _first_reading(self, rows: Rows, plan: Plan) -> Interpretation:
        """Before the file's other columns are asked."""
        stated, angular = stated_units(plan, self._sample, self._options), angular_part(plan.kind)
        units = stated or dict.fromkeys(plan.columns[angular], unit_by_size(rows.values[:, angular]))
        return Interpretation(plan, units, self._series.facts.inverted)

    def _rotations(self, rows: Rows, first: Interpretation, sensors: Sensors, times: Array) -> tuple[Track, Verdict]:
        """A track that still lacks its times, and the reading that the file's other columns have left standing."""
        sample, options, findings, plan = self._sample, self._options, self._findings, first.plan
        stated, verdict = stated_units(plan, sample, options), Verdict(first)
        if sensors.columns:
            verdict = self._checked(verdict.reading, bool(stated), rows, sensors, times)
        reading, values = verdict.reading, rows.values
        if reading.plan.columns != plan.columns:
            values = values[:, [plan.columns.index(n) for n in reading.plan.columns]]
        plan = reading.plan
        doubts.declare_order(verdict, sample, options, findings)
        doubts.declare_direction(verdict, sample, options, findings)
        if first.units and not stated:
            doubts.declare_units(verdict, values, sample, findings)
        if not options.units:
            doubts.declare_scale(reading, sample, findings)
        if plan.kind == "euler" and not self._series.joint:
            if not options.convention:
                declare_order_not_applied(self._series, plan.convention, findings)
            kind = NoteKind.ANGLES_TAKEN_AS_PASSIVE if chain_of(plan.convention).passive else NoteKind.ANGLES_TAKEN_AS
            findings.note(kind, convention=plan.convention, turns=spelled_out(plan.convention)[0])
        if plan.kind in QUATERNIONS:
            doubts.declare_lengths(plan, rows, findings)
        return reading.track(values, last_digit(sample, plan)), verdict

    def _checked(
        self, reading: Interpretation, units_stated: bool, rows: Rows, sensors: Sensors, times: Array
    ) -> Verdict:
        runs = sampled_runs(len(rows.keys))
        keys, places = np.unique(rows.keys[runs.ravel()], return_inverse=True)
        table = self._table.numbers_at(keys, sensors.columns)[places]
        table[~(np.abs(table) < 1e9)] = np.nan
        table[:, list(reading.plan.columns)] = rows.values[runs.ravel()]
        steps = np.diff(times[runs], axis=1)
        # The gyro says nothing of what happened in a gap, and coarse stamps repeat.
        steps = np.minimum(steps, 3 * np.median(steps)) if steps.size and steps.all() else np.ones_like(steps)
        checks = cross_checks_of(sensors, table, runs.shape[1], steps, self._sample)
        if not checks:
            return Verdict(reading)
        return checked(reading, units_stated, checks, table, self._options, self._findings)


def _usual_turn(rows: Rows, reading: Interpretation) -> float:
    """In degrees from one sample to the next, at the start."""
    poses = reading.track(rows.values[:SAMPLE_ROWS]).matrices
    return float(np.median(angle_between(poses[:-1], poses[1:]))) if len(poses) > 1 else 0.0


def _roles(plan: Plan, timing: Timing) -> dict[int, str]:
    return dict.fromkeys(timing.columns, "time") | dict(zip(plan.columns, plan.roles, strict=True))
