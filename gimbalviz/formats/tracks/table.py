"""Reads a table of rotations."""

from __future__ import annotations

import io
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import numpy as np

from gimbalviz.analysis.progress import Progress
from gimbalviz.analysis.track import Track
from gimbalviz.formats.numbers import quoted
from gimbalviz.formats.tracks import doubts
from gimbalviz.formats.tracks.bodies import body_column, of_one_body
from gimbalviz.formats.tracks.cells import text_of
from gimbalviz.formats.tracks.checking import Verdict, checked, sampled_runs
from gimbalviz.formats.tracks.clock import seconds_of
from gimbalviz.formats.tracks.findings import MOST_ROWS, Findings, Skipped, lines_named, too_long
from gimbalviz.formats.tracks.layout import Layout, Unfolded, layout_of
from gimbalviz.formats.tracks.plan import QUATERNIONS, Basis, Plan
from gimbalviz.formats.tracks.planning import plan_for
from gimbalviz.formats.tracks.poses import (
    angular_part,
    last_digit,
    stated_units,
    track_of,
    unit_by_size,
    with_rotations,
)
from gimbalviz.formats.tracks.readings import Reading
from gimbalviz.formats.tracks.rows import RowReader, Rows, joined, numbers_at
from gimbalviz.formats.tracks.sources import Picker
from gimbalviz.formats.tracks.timing import Timing, timing_of
from gimbalviz.formats.tracks.unfolding import unfolded
from gimbalviz.formats.tracks.witnesses import Sensors, sensors_of, witnesses_of
from gimbalviz.model.recording import Preview, Recording
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import spelled_out

_START_ROWS = 400
_TITLES = {
    "euler": "Euler angles",
    "wxyz": "a quaternion",
    "xyzw": "a quaternion",
    "matrix": "a matrix",
    "rotvec": "a rotation vector",
    "axis-angle": "an axis and an angle",
}


def read_table(
    path: Path,
    file: BinaryIO,
    start: list[str],
    encoding: str,
    choices: ReadOptions,
    preview: Preview,
    progress: Progress,
) -> Recording:
    findings, picker = Findings(choices), Picker(choices.source)
    with text_of(file, encoding) as text:
        inner = unfolded(start, (line.rstrip("\n") for line in text), picker)
    if inner:
        file, encoding = io.BytesIO("\n".join(inner.lines).encode(errors="replace")), "utf-8"
        filled = np.flatnonzero(list(map(bool, inner.lines)))[:_START_ROWS]
        start = inner.lines[: filled.max(initial=0) + 1]
    table = _Table(
        file, encoding, layout_of(start, inner.names if inner else None), inner or Unfolded([]), choices, findings
    )
    return table.read(path, picker, preview, progress)


class _Table:
    def __init__(
        self, file: BinaryIO, encoding: str, layout: Layout, form: Unfolded, choices: ReadOptions, findings: Findings
    ) -> None:
        self._file, self._encoding, self._layout, self._form = file, encoding, layout, form
        self._choices, self._findings = choices, findings
        self._skipped = Skipped()

    def read(self, path: Path, picker: Picker, preview: Preview, progress: Progress) -> Recording:
        layout, findings = self._layout, self._findings
        preview.names, preview.rows = [layout.name(n) for n in range(layout.columns)], layout.rows[:20]
        plan = self._plan(picker)
        sensors, timing = sensors_of(layout, plan), timing_of(layout, plan.time, plan.columns)
        if plan.basis is Basis.NOTHING and not sensors.columns:
            raise doubts.unknown_order(plan, layout)
        preview.roles = _roles(plan, timing)
        rows, ordinals = self._rows(plan, timing, picker, progress)
        picker.finish(findings)

        time_name = _time_name(timing, layout)
        stamps = ordinals if timing.column is None else rows.stamps
        seconds = None
        if timing.column is None and not timing.rate:
            findings.notes.append("There is no time column, so the row number is used.")
        else:
            seconds = seconds_of(stamps, time_name, rows.lines, findings, timing.rate)
        on_time, findings.notes = findings.notes, []
        times = ordinals if seconds is None else seconds

        track, used = self._rotations(rows, plan, sensors, times)
        preview.roles = _roles(used, timing)
        progress(0.95)
        track = replace(track, times=times, in_seconds=seconds is not None)
        pairs = zip(used.roles, used.columns, strict=True)
        columns = ", ".join(f"{role} = {quoted(layout.name(n), 40)}" for role, n in pairs)
        remarks = filter(None, [self._form.note, plan.remark if used == plan else ""])
        notes = [
            f"Read as {_TITLES[used.kind]}: {columns}.",
            *remarks,
            *findings.notes,
            *self._skipped.notes(),
            *on_time,
        ]
        return Recording(
            path,
            track,
            stamps,
            time_name,
            notes,
            source=picker.source,
            sources=picker.sources,
            guesses=findings.guesses(),
        )

    def _plan(self, picker: Picker) -> Plan:
        form, choices = self._form, self._choices
        if form.convention and not choices.columns:
            plan = Plan("euler", (1, 2, 3), time=0, convention=choices.convention or form.convention)
        else:
            plan = plan_for(self._layout, choices, picker)
        return replace(plan, units=form.units or plan.units)

    def _rows(self, plan: Plan, timing: Timing, picker: Picker, progress: Progress) -> tuple[Rows, Array]:
        """Those of one body that hold a rotation, and their places among that body's rows."""
        layout, skipped = self._layout, self._skipped
        size = _size_within_limit(self._file, layout.first_line)
        taken = {timing.column, timing.second_column}
        body = None if self._form.one_body else body_column(layout, plan.columns, timing.column, taken)
        reader, parts = RowReader(layout, plan.columns, timing, body, skipped), []
        with text_of(self._file, self._encoding) as text:
            for part in reader.read(text):
                parts.append(with_rotations(part, plan.kind, skipped))
                progress(0.8 * self._file.tell() / size)
        if not any(len(part.lines) for part in parts):
            raise ValueError(" ".join(["no row holds a rotation.", *skipped.notes()]).rstrip("."))
        rows = joined(parts)
        parts.clear()
        if body is not None:
            own = of_one_body(rows, list(reader.bodies), layout, body, timing.column is not None, picker)
            if len(own.lines) < len(rows.lines):
                return own, np.arange(len(own.lines), dtype=float)
        return rows, reader.ordinals(rows.lines).astype(float)

    def _rotations(self, rows: Rows, plan: Plan, sensors: Sensors, times: Array) -> tuple[Track, Plan]:
        """A track that still lacks its times, and the plan that the file's other columns have left standing."""
        layout, choices, findings = self._layout, self._choices, self._findings
        stated, angular = stated_units(plan, layout, choices), angular_part(plan.kind)
        units = stated or dict.fromkeys(plan.columns[angular], unit_by_size(rows.values[:, angular]))
        verdict = Verdict(Reading(plan, units, self._form.inverted))
        if sensors.columns:
            verdict = self._checked(verdict.reading, bool(stated), rows, sensors, times)
        reading, values = verdict.reading, rows.values
        if reading.plan.columns != plan.columns:
            values = values[:, [plan.columns.index(n) for n in reading.plan.columns]]
        plan = reading.plan
        doubts.declare_order(verdict, layout, choices, findings)
        doubts.declare_direction(verdict, layout, choices, findings)
        if units and not stated:
            doubts.declare_units(verdict, values, layout, findings)
        if plan.kind == "euler":
            findings.notes.append(f"The angles were taken as {plan.convention}: {spelled_out(plan.convention)[0]}.")
        if plan.kind in QUATERNIONS:
            lengths = np.sqrt(np.einsum("ij,ij->i", values, values))
            if odd := rows.lines[np.abs(lengths - 1) > 0.02].tolist():
                findings.notes.append(
                    f"The quaternion is not of length 1, and was scaled to it, at {lines_named(odd)}."
                )
        track = track_of(values, plan, reading.units, last_digit(layout, plan))
        if reading.inverted:
            track = replace(track, matrices=np.ascontiguousarray(track.matrices.swapaxes(1, 2)), angles=None)
        return track, plan

    def _checked(self, reading: Reading, units_stated: bool, rows: Rows, sensors: Sensors, times: Array) -> Verdict:
        runs = sampled_runs(len(rows.lines))
        lines, places = np.unique(rows.lines[runs.ravel()], return_inverse=True)
        with text_of(self._file, self._encoding) as text:
            table = numbers_at(text, self._layout, lines, sensors.columns)[places]
        table[:, list(reading.plan.columns)] = rows.values[runs.ravel()]
        steps = np.diff(times[runs], axis=1)
        # The gyro says nothing of what happened in a gap, and coarse stamps repeat.
        steps = np.minimum(steps, 3 * np.median(steps)) if steps.size and steps.all() else np.ones_like(steps)
        witnesses = witnesses_of(sensors, table, runs.shape[1], steps, self._layout)
        if not witnesses:
            return Verdict(reading)
        return checked(reading, units_stated, witnesses, table, self._choices, self._findings)


def _roles(plan: Plan, timing: Timing) -> dict[int, str]:
    times = {n: "time" for n in (timing.column, timing.second_column) if n is not None}
    return times | dict(zip(plan.columns, plan.roles, strict=True))


def _time_name(timing: Timing, layout: Layout) -> str:
    if timing.column is None:
        return "row"
    if timing.nanoseconds is not None:
        return "time (ns)"
    return layout.name(timing.column) if layout.names else "time"


def _size_within_limit(file: BinaryIO, header_lines: int) -> int:
    """Counts lines, which is far quicker than reading them, where the file is large enough to have too many."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    feeds = returns = 0
    while size > 5 * MOST_ROWS and (block := file.read(1 << 22)):
        feeds += block.count(b"\n")
        returns += 0 if feeds else block.count(b"\r")
        if max(feeds, returns) - header_lines > MOST_ROWS:
            raise too_long("rows")
    return size
