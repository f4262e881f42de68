"""gimbalviz live: a sensor's lines in, and continuous angles out, a row for each sample as it comes."""

from __future__ import annotations

import os
import select
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import TextIO

from gimbalviz.cli.options import Parser, add_convention, add_strict, declare
from gimbalviz.cli.recording import add_reading_options, choices_from
from gimbalviz.cli.turns import add_turn_options, with_turns
from gimbalviz.formats.live.address import SPELLINGS, Address
from gimbalviz.formats.live.stream import Stream
from gimbalviz.formats.recordings.export.tables import GrowingCsv
from gimbalviz.model.notes.kinds import Topic
from gimbalviz.model.notes.note import Note
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.tools.table import TOOLS


def add_options(parser: Parser) -> None:
    parser.add_argument("address", metavar="SOURCE", help=SPELLINGS)
    add_convention(parser, to=True)
    add_reading_options(parser)
    add_turn_options(parser)
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help="write OUT.csv instead of standard output")
    add_strict(parser)


def run(options: Namespace) -> int:
    address = Address.parse(options.address)
    choices = with_turns(choices_from(options), options, options.convention, TOOLS.get(options.tool))
    if options.output:
        _check_output(options.output, address)
    with closing(Stream(address, choices)) as stream:
        reporter = _Reporter(stream, options.strict)
        try:
            _follow(stream, reporter, options)
        except KeyboardInterrupt:
            reporter.tell_the_count()
            raise
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains on its way out
    return 0


def _follow(stream: Stream, reporter: _Reporter, options: Namespace) -> None:
    table, output = None, sys.stdout
    with ExitStack() as stack:
        while not stream.has_ended:
            samples, start = stream.poll(), stream.decoder.start
            reporter.tell_any_news()
            if samples and start:
                if not table:  # Only now is an older file of that name given up.
                    convention = options.to or options.convention or start.track.convention or DEFAULT_CONVENTION
                    table = GrowingCsv(start.time_name, convention, options.radians)
                    output = stack.enter_context(_writing(options.output)) if options.output else sys.stdout
                output.write(table.text_for(*samples))
                output.flush()
            elif not options.output and _nobody_reads(sys.stdout):
                return
    reporter.tell_the_end()


class _Reporter:
    """Says on standard error how the lines are read and why none come, each thing once."""

    def __init__(self, stream: Stream, strict: bool) -> None:
        self._stream, self._strict = stream, strict
        self._told: list[Note] = []
        self._reading: Note | None = None
        self._trouble = ""

    def tell_any_news(self) -> None:
        stream, start = self._stream, self._stream.decoder.start
        if stream.outage and not stream.has_been_open:
            raise ValueError(stream.outage)
        if start:
            if self._reading not in (None, start.remarks[0]):
                _say(f"The lines have changed. {start.remarks[0].text}")
            self._reading = start.remarks[0]
            declare(self._new(start.guesses), self._strict)
            for text in self._new(tuple(note for note in start.remarks if note.kind.topic is Topic.SIGNS)):
                _say(text)
        if (trouble := stream.trouble) != self._trouble and not stream.has_ended:
            cause = f" So far: {stream.decoder.refusal}." if trouble and stream.decoder.refusal else ""
            self._trouble = trouble
            _say(trouble + cause if trouble else "Samples are coming." if start else "It is connected.")

    def tell_the_end(self) -> None:
        decoder = self._stream.decoder
        if not decoder.start and any(map(str.strip, self._stream.recent)):
            raise ValueError(f"{self._stream.address.title}: {decoder.refusal}")
        self.tell_the_count()

    def tell_the_count(self) -> None:
        if count := self._stream.decoder.passed_over:
            _say(f"Passed over {count:,} {'line' if count == 1 else 'lines'} with no sample.")

    def _new(self, notes: tuple[Note, ...]) -> list[str]:
        new = [note for note in notes if note not in self._told]
        self._told += new
        return [note.text for note in new]


def _say(text: str) -> None:
    print(f"gimbalviz: {text}", file=sys.stderr, flush=True)


def _check_output(path: Path, address: Address) -> None:
    if path.suffix.lower() != ".csv":
        raise ValueError(f"cannot write {path}: the name must end in .csv")
    if not os.path.isdir(path.parent):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        raise ValueError(f"cannot write {path}: its folder does not exist")
    with suppress(OSError, AttributeError):
        if address.kind == "stdin" and os.path.samestat(os.fstat(sys.stdin.fileno()), path.stat()):
            raise ValueError(f"{path} is the input, which is never overwritten. Give -o another name")


@contextmanager
def _writing(path: Path) -> Iterator[TextIO]:
    try:
        with path.open("w", encoding="utf-8", newline="") as file:
            yield file
    except OSError as cause:
        raise ValueError(f"cannot write {path}: {cause.strerror}") from None


def _nobody_reads(output: TextIO) -> bool:
    """A silent sensor would otherwise keep the command waiting after the pipe's other end has closed."""
    if sys.platform != "win32":
        with suppress(OSError):
            if stat.S_ISFIFO(os.fstat(output.fileno()).st_mode):
                watch = select.poll()
                watch.register(output, select.POLLERR)
                return bool(watch.poll(0))
    return False
