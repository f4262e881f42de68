"""Makes a recording of a file's series: picks a source, finds its rotation and its time, and cross-checks them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from gimbalviz.analysis.joints import JointSummary, by_interest, summary_of
from gimbalviz.analysis.progress import Progress, sub_progress
from gimbalviz.formats.recordings.inference.plan import Plan
from gimbalviz.formats.recordings.inference.planning import rotations_in
from gimbalviz.formats.recordings.inference.series_reading import Decisions, SeriesReading
from gimbalviz.formats.recordings.inference.sources import NoSuchSource, Picker, SourceCandidate, is_still
from gimbalviz.formats.recordings.names import is_secondary
from gimbalviz.formats.recordings.series import Series, UniqueNames
from gimbalviz.model.notes.quoting import listed, quoted
from gimbalviz.model.recording import Preview, Recording
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.scene.source import ReadOptions

_MOST_SEARCHED = 20
_MOST_SUMMARISED, _MOST_SAMPLES_SUMMARISED = 60, 200_000


def recording_of(
    path: Path, found: list[Series], options: ReadOptions, preview: Preview, progress: Progress
) -> tuple[Recording, Decisions]:
    if options.joint and not found[0].joint:
        raise ValueError(
            "only BVH and glTF files have joints, and this is neither. Other files have sources (--source)"
        )
    plans = _rotations_of(found, options)
    candidates = [_candidate(*each, options) for each in zip(_unique_names(found, plans), found, plans, strict=True)]

    @cache
    def is_at_rest(place: int) -> bool:
        return bool(plans[place]) and all(is_still(found[place].table, each.columns) for each in plans[place])

    def read(wanted: str | None, shown: Preview, progress: Progress) -> tuple[Recording, Decisions]:
        picker = Picker(wanted)
        taken = picker.pick(candidates, is_at_rest)
        picker.name_the_only_one(found[taken].name)
        try:
            return SeriesReading(found[taken], options, picker).recording(path, shown, progress)
        except ValueError as refusal:
            if len(found) > 1 and not isinstance(refusal, NoSuchSource):
                others = listed([each.name for each in candidates], 20, 80)
                refusal.args = (f"in {quoted(candidates[taken].name, 80)}, {refusal}. Its sources are {others}",)
            raise

    def read_wanted(wanted: str | None) -> tuple[Recording, Decisions]:
        try:
            return read(wanted, preview, progress)
        except NoSuchSource:
            # It may name a body within another kind of sample than the first.
            for candidate in candidates[:_MOST_SEARCHED] if len(found) > 1 and not found[0].joint else ():
                with suppress(ValueError):
                    return read(f"{candidate.name}/{wanted}", preview, progress)
            raise

    skeleton = [series.summary for series in found if series.summary]
    liveliest = by_interest(skeleton)[0].name if skeleton and preview.wants_liveliest else None
    recording, decisions = read_wanted(options.joint or options.source or liveliest)
    if preview.wants_summaries and len(recording.sources) > 1:
        known = skeleton or preview.summaries
        preview.summaries = known or _summaries(
            recording, lambda name: read(name, Preview(), sub_progress(progress, 1, 1))[0]
        )
    return replace(recording, skeleton=tuple(skeleton)), decisions


def _rotations_of(found: list[Series], options: ReadOptions) -> list[list[Plan]]:
    """They are needed only to choose, and a skeleton's joints come ranked."""
    if len(found) == 1 or found[0].joint:
        return [[] for _ in found]
    return [
        rotations_in(each.table.sample, ReadOptions()) or rotations_in(each.table.sample, options) for each in found
    ]


def _summaries(recording: Recording, read: Callable[[str], Recording]) -> list[JointSummary]:
    """Of the first so many sources. Each must be read for it, so a long file gets few."""
    summaries, samples = [], len(recording.stamps)
    for name in recording.sources[:_MOST_SUMMARISED]:
        if samples > _MOST_SAMPLES_SUMMARISED:
            break
        with suppress(ValueError):
            track = (recording if name == recording.source else read(name)).track
            summaries.append(summary_of(name, track, track.convention or DEFAULT_CONVENTION))
            samples += len(track.times)
    return summaries


def _candidate(name: str, series: Series, plans: list[Plan], options: ReadOptions) -> SourceCandidate:
    """Named parts leave least to assume, and three bare numbers most."""
    is_known = bool(series.joint or series.facts.convention or (plans and not options.kind))
    return SourceCandidate(
        name,
        series.rank,
        (
            min((0 if plan.label is None else 2 if plan.size == 3 else 1 for plan in plans), default=0),
            -series.table.count,
        ),
        is_secondary=not series.joint and is_secondary(name),
        is_doubtful=not (is_known or (plans and rotations_in(series.table.sample, options))),
    )


def _shared_words(names: list[str]) -> str:
    parts = [re.split(r"[ ._]", name.partition(" (")[0]) for name in names]
    return " ".join(word for word in parts[0] if all(word in other for other in parts))


def _unique_names(found: list[Series], plans: list[list[Plan]]) -> list[str]:
    if len(found) == 1:
        return [found[0].name]
    uses, unique, names = Counter(series.name for series in found), UniqueNames(), []
    for series, own in zip(found, plans, strict=True):
        name = series.name
        if own and (not name or uses[name] > 1):
            shared = own[0].label or _shared_words([series.table.sample.name(n) for n in own[0].columns])
            name = " ".join(dict.fromkeys(f"{name} {shared or own[0].form}".split()))
        names.append(unique.name_for(name or "values"))
    return names
