"""Lines that speak of the samples below them: a sensor's name, or a time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from itertools import pairwise

from gimbalviz.formats.recordings.text.line_shapes import STAMP

_PREFIX = rf"(?P<stamp>{STAMP} -> )?"
_HEADING = re.compile(rf"{_PREFIX}[-=*#\[ ]*+(?P<name>[^\W\d][\w ]{{0,40}}+(?:[:#] ?\w{{1,12}})?)[-=*\]: ]*+")
_TIME = re.compile(
    rf"{_PREFIX} *(?:at )?(?P<name>time\w*|millis|t) *[:= ] *(?P<value>[\d.]+ ?[mu]?s?) *", re.IGNORECASE
)
_SENDER = re.compile(r"(?:sensor|imu|mpu|device|tracker|body)[ _:#]*(?:\d+|[a-z])", re.IGNORECASE)


class Headings:
    """Writes them into the lines below, where they count as any other label does."""

    def __init__(self, lines: list[str], is_sample: Callable[[str], bool]) -> None:
        above = [one for one, other in pairwise(lines) if is_sample(other) and not is_sample(one)]
        names = Counter(
            match["name"] for line in above if not _TIME.fullmatch(line) and (match := _HEADING.fullmatch(line))
        )
        # A remark can come again and again too, but then not above nearly every sample.
        in_turn = 2 * len(names) <= names.total() > 0.8 * sum(map(is_sample, lines))
        self._names = set(names) if in_turn and len(names) > 1 else set()
        self._any_sender = any(map(_SENDER.fullmatch, names))
        self._timed = sum(bool(_TIME.fullmatch(line)) for line in lines) > max(1, len(lines) / 12)
        self._name = self._time = ""

    def carried(self, chunk: str) -> str:
        if not (self._names or self._any_sender or self._timed):
            return chunk
        return "\n".join(map(self._carried, chunk.split("\n")))

    def _carried(self, line: str) -> str:
        if self._timed and (time := _TIME.fullmatch(line)):
            self._time = f"{time['name']}={time['value']} | "
            return ""
        heading = _HEADING.fullmatch(line)
        if heading and (heading["name"] in self._names or _SENDER.fullmatch(heading["name"])):
            self._name = f"[{'_'.join(re.findall(r'[^ :#]+', heading['name']))}] | "
            return ""
        if heading or not line.strip() or line.startswith("#"):
            return line
        stamp, arrow, rest = line.rpartition(" -> ")
        return stamp + arrow + self._name + self._time + rest
