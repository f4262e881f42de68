"""gimbalviz track: find the breaks in a recording's angles, and write it without them."""

from __future__ import annotations

import json
from argparse import Namespace
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from gimbalviz.analysis.events import KINDS, Diagnosis, diagnosed
from gimbalviz.analysis.joints import JointSummary, by_interest
from gimbalviz.analysis.track import ranked_orders
from gimbalviz.cli.options import SAFEST, Parser, add_convention, add_json, add_strict, declare
from gimbalviz.cli.recording import add_reading_options, choices_from, read_named_recording
from gimbalviz.cli.turns import add_turn_options, unremapped_notes, with_turns
from gimbalviz.formats import FORMS
from gimbalviz.formats.files import same_file
from gimbalviz.formats.recordings.export.bvh import write_bvh
from gimbalviz.formats.recordings.export.tables import write_csv
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.readouts.notation import in_unit, ring_speed, small_angle
from gimbalviz.model.recording import Recording
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.rotations.chain import spelled_out
from gimbalviz.tools.table import TOOLS

_MOST_SHOWN = 8
_MOST_SOURCES = 40


def add_options(parser: Parser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a recording: a table, a log, a bag or an animation")
    add_convention(parser, to=True, safest=True)
    add_reading_options(parser)
    add_turn_options(parser)
    parser.add_argument("--zero-at", metavar="SAMPLE", type=int, help="last of all, make this sample the identity")
    parser.add_argument("--as", dest="form", choices=FORMS, help="what OUT.csv holds; continuous angles by default")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help="write OUT.csv, or a repaired OUT.bvh")
    add_strict(parser)
    add_json(parser)


def run(options: Namespace) -> int:
    wants_safest, options.to = options.to == SAFEST, None if options.to == SAFEST else options.to
    choices = with_turns(choices_from(options), options, options.convention, TOOLS.get(options.tool))
    choices = replace(choices, zero_at=options.zero_at)
    _check_output(options, choices.turns_it)
    recording = read_named_recording(options, choices=choices)
    guesses = [guess.text for guess in recording.guesses]
    declare(guesses, options.strict)
    convention = options.to or options.convention or recording.track.convention or DEFAULT_CONVENTION
    as_bvh = options.output and options.output.suffix.lower() == ".bvh"
    if wants_safest and not as_bvh:
        convention = ranked_orders(recording.track.matrices, convention.intrinsic)[0][0]
    diagnosis = diagnosed(recording.track, convention)
    notes = list(recording.notes)
    if options.convention and not choices.frame:
        notes += unremapped_notes(options.convention, convention)
    if as_bvh:
        repair = write_bvh(recording, options.output, "safest" if wants_safest else options.to)
        notes.append(f"Wrote {options.output}, with {repair.values:,} values changed over all its joints.")
        notes += repair.in_words()
    elif options.output:
        write_csv(recording, diagnosis.curves, options.radians, options.output, options.form or "euler")
        notes.append(f"Wrote {options.output}.")
    if options.json:
        track = recording.track
        about: dict[str, Any] = {
            "duration": float(track.times[-1]) if track.in_seconds else None,
            "sources": list(recording.sources),
        }
        about["joints"] = [_joint_report(joint, options.radians) for joint in recording.skeleton]
        print(
            json.dumps(
                _report(diagnosis, options.radians, track.in_seconds) | about | {"notes": notes, "guesses": guesses},
                indent=2,
            )
        )
    else:
        print("\n".join([*_for_reading(recording, diagnosis, options.radians), "", *notes]))
    return 0


def _check_output(options: Namespace, turned: bool) -> None:
    output: Path | None = options.output
    if options.form and not (output and output.suffix.lower() == ".csv"):
        raise ValueError("--as says what a CSV file holds: add -o OUT.csv")
    if output is None:
        return
    if output.suffix.lower() not in (".csv", ".bvh"):
        raise ValueError(f"cannot write {output}: the name must end in .csv or .bvh")
    if same_file(output, options.file):
        raise ValueError(f"{output} is the input, which is never overwritten. Give -o another name")
    if output.suffix.lower() == ".bvh" and (options.convention or turned):
        raise ValueError(
            "a repaired BVH keeps its poses: drop --convention, --invert, --zero-at and any turn. --to gives its order"
        )


def _report(diagnosis: Diagnosis, radians: bool, in_seconds: bool) -> dict[str, Any]:
    scale, kinds = in_unit(1.0, radians), list(KINDS)
    events = zip(diagnosis.indices.tolist(), diagnosis.kinds.tolist(), strict=True)
    return {
        "samples": len(diagnosis.curves.distance),
        "convention": str(diagnosis.curves.convention),
        "min_lock_distance": float(diagnosis.curves.distance.min()) * scale,
        "events": [{"index": index, "kind": kinds[kind]} for index, kind in events],
        "orders": [
            {
                "convention": str(order),
                "min_lock_distance": least * scale,
                "peak_ring_speed": peak * scale if in_seconds else None,
            }
            for (order, least), peak in zip(diagnosis.orders, diagnosis.peak_speeds, strict=True)
        ],
    }


def _sources(recording: Recording) -> list[str]:
    if len(recording.sources) < 2 or recording.skeleton:
        return []
    others = [name for name in recording.sources if name != recording.source]
    names = [f"{recording.source} (read)", *others[:_MOST_SOURCES]]
    if len(others) > _MOST_SOURCES:
        names.append(f"and {len(others) - _MOST_SOURCES:,} more, which --json lists")
    return [f"{'' if place else 'Sources':14}{name}" for place, name in enumerate(names)]


def _for_reading(recording: Recording, diagnosis: Diagnosis, radians: bool) -> list[str]:
    track, curves = recording.track, diagnosis.curves
    closest = int(curves.distance.argmin())
    ranked = [order for order, _ in diagnosis.orders]
    peaks = {
        order: ring_speed(peak, radians, track.in_seconds)
        for order, peak in zip(ranked, diagnosis.peak_speeds, strict=True)
    }
    safest, own = ranked[:4], [order for order in ranked if order.axes == curves.convention.axes]
    lines = [
        *_sources(recording),
        f"Samples       {len(track.times):,}" + (f" over {track.times[-1]:.6g} s" if track.in_seconds else ""),
        f"Convention    {curves.convention}: {spelled_out(curves.convention)[0]}",
        f"Nearest lock  {small_angle(curves.distance[closest], radians, typeset=False)} away, at sample {closest}",
        "Safest orders "
        + ", ".join(f"{order} {small_angle(least, radians, typeset=False)}" for order, least in diagnosis.orders[:4]),
        "Peak speeds   " + ", ".join(f"{order} {peaks[order]}" for order in dict.fromkeys([*safest, *own])),
        f"Events        {len(diagnosis.indices) or 'none'}",
    ]
    if len(recording.skeleton) > 1:
        elsewhere = sum(len(joint.events) for joint in recording.skeleton if joint.name != recording.source)
        here = f"{len(diagnosis.indices)} in {quoted(recording.source or '', 40)}"
        lines[-1] = f"Events        {here}, and {elsewhere:,} in the other joints"
    for place, (kind, count) in enumerate(diagnosis.counts().items()):
        if count:
            where = ", ".join(map(str, diagnosis.indices[diagnosis.kinds == place][:_MOST_SHOWN]))
            lines += [
                f"  {count} × {KINDS[kind][0]}, at {where}{', …' * (count > _MOST_SHOWN)}",
                f"    {KINDS[kind][1]}",
            ]
    return lines + _joints_for_reading(recording, radians)


def _joint_report(joint: JointSummary, radians: bool) -> dict[str, Any]:
    return {
        "name": joint.name,
        "convention": str(joint.convention),
        "min_lock_distance": in_unit(joint.min_lock_distance, radians),
        "events": [{"index": index, "kind": kind} for index, kind in joint.events],
    }


def _joints_for_reading(recording: Recording, radians: bool) -> list[str]:
    if len(recording.skeleton) < 2:
        return []
    joints = by_interest(recording.skeleton)
    names = [quoted(joint.name, 40)[1:-1] for joint in joints]
    width = max(map(len, names))
    lines = [f"Joints        {len(joints):,}, of which {sum(bool(joint.events) for joint in joints):,} with events"]
    for name, joint in zip(names, joints, strict=True):
        counts = Counter(kind for _, kind in joint.events)
        events = ", ".join(f"{counts[kind]} × {title}" for kind, (title, _) in KINDS.items() if counts[kind])
        lock = f"{small_angle(joint.min_lock_distance, radians, typeset=False):>7} from lock"
        lines.append(
            f"  {name:{width}}  {joint.convention} {lock}  {events or ('' if joint.travel else 'still')}".rstrip()
        )
    return lines
