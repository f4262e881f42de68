"""Opens a recording: the first format that claims the file gives its series, and inference does the rest."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path

from gimbalviz.analysis.progress import Progress, sub_progress, unwatched
from gimbalviz.analysis.remapping import Remapping
from gimbalviz.formats.files import reading
from gimbalviz.formats.recordings.inference.inferring import recording_of
from gimbalviz.formats.recordings.inference.series_reading import Decisions
from gimbalviz.formats.recordings.listing import FORMATS, Format
from gimbalviz.formats.recordings.opened import START_BYTES, Opened, bag_index
from gimbalviz.formats.recordings.packed import GZIP_MARK, gunzip
from gimbalviz.formats.recordings.readers.bags import refusal_of_folder
from gimbalviz.formats.recordings.series import NoKnownNames, Series
from gimbalviz.formats.recordings.text.device_lines import doubt_about_the_writer
from gimbalviz.model.notes.kinds import NoteKind
from gimbalviz.model.notes.note import Guess, Note
from gimbalviz.model.recording import Preview, Recording
from gimbalviz.model.scene.source import ReadOptions

_SHORT = 4096  # bytes. Finding the encoding of more is slow where they are not text.


def read_recording(
    path: Path, options: ReadOptions, preview: Preview | None = None, progress: Progress = unwatched
) -> Recording:
    """Raises Unsettled where the user must choose, and ValueError for everything else that cannot be read."""
    stored, preview = bag_index(path) or path, preview or Preview()
    if os.access(stored, os.R_OK | os.X_OK) and stored.is_dir():
        raise ValueError(refusal_of_folder(stored))
    with reading(stored) as file:
        opened = Opened(path, stored, file, file.read(START_BYTES), options, progress)
        recording = (
            _read_gzip(opened, preview) if opened.head.startswith(GZIP_MARK) else read_opened(opened, preview)[0]
        )
    return turned(recording, options) if options.turns_it else recording


def read_opened(opened: Opened, preview: Preview) -> tuple[Recording, Decisions, Format]:
    if len(opened.head.strip()) < _SHORT and not opened.text.strip():
        raise ValueError("it is empty")
    done = 0.0

    def watch(fraction: float) -> None:
        nonlocal done
        done = max(done, fraction)
        opened.progress(done)

    watched = replace(opened, progress=watch)
    its_format = next(each for each in FORMATS if each.claims(watched))
    found = _series_of(watched, its_format)
    # A text table has not been gone through yet, and the others have.
    recording, decisions = recording_of(
        opened.path, found, opened.options, preview, sub_progress(opened.progress, done, 1)
    )
    if its_format.lines and (convention := recording.track.convention):
        recording = _with_doubt(recording, doubt_about_the_writer(watched, convention), opened)
    return recording, decisions, its_format


def _series_of(opened: Opened, its_format: Format) -> list[Series]:
    """Where no names mark a rotation, the values or the options still may, as they do in a table."""
    try:
        return its_format.read(opened)
    except NoKnownNames:
        if opened.keeps_all or opened.is_live:  # A stream may only have begun with other messages.
            raise
        return its_format.read(replace(opened, is_second_try=True))


def _with_doubt(recording: Recording, doubt: Guess | None, opened: Opened) -> Recording:
    """A file with plain labels can be from any program, but what comes live is most likely from a sketch."""
    if doubt is None:
        return recording
    if opened.options.convention or not (recording.guesses or opened.is_live):
        return replace(recording, remarks=(*recording.remarks, doubt))
    return replace(recording, guesses=(*recording.guesses, doubt))


def _read_gzip(opened: Opened, preview: Preview) -> Recording:
    from tempfile import TemporaryDirectory

    with TemporaryDirectory() as folder:
        stored = Path(folder, "unpacked" + Path(opened.path.stem).suffix)
        gunzip(opened.file, stored, sub_progress(opened.progress, 0, 0.2))
        with stored.open("rb") as file:
            head, progress = file.read(START_BYTES), sub_progress(opened.progress, 0.2, 1)
            return read_opened(replace(opened, stored=stored, file=file, head=head, progress=progress), preview)[0]


def turned(recording: Recording, options: ReadOptions) -> Recording:
    from gimbalviz.formats.paste.turns import remapping_of

    remapping, said, guesses = remapping_of(options)
    is_passive = recording.track.is_passive(options.convention)
    matrices = remapping.applied(recording.track.matrices, is_passive)
    notes = [Note(NoteKind.TURN, {"words": words}) for words in (*said, *remapping.notes())]
    if (sample := options.zero_at) is not None:
        if not 0 <= sample < len(matrices):
            raise ValueError(f"it has no sample {sample:,} to make zero: its samples are 0 to {len(matrices) - 1:,}")
        matrices = Remapping(body_turn=matrices[sample] if is_passive else matrices[sample].T).applied(
            matrices, is_passive
        )
        notes.append(Note(NoteKind.ZEROED, {"sample": sample}))
    # After a turn about its own axes a bone still moves with the inner ring. After any other change it does not.
    keeps_world = not (options.invert or options.world_turn or options.frame)
    if recording.joint and not keeps_world:
        notes.append(Note(NoteKind.NO_SKELETON))
    return replace(
        recording,
        track=replace(recording.track, matrices=matrices, angles=None, zero_at=options.zero_at),
        remarks=(*recording.remarks, *notes),
        guesses=(*recording.guesses, *(Guess(NoteKind.TURN, {"words": words}) for words in guesses)),
        joint=recording.joint if keeps_world else None,
        world=recording.world if keeps_world else None,
    )
