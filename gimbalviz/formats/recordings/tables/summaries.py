"""Finds the rows, such as Total and Average, that a spreadsheet's user adds to a table."""

from __future__ import annotations

import re
import string
from collections import Counter

from gimbalviz.formats.recordings.dates import is_moment
from gimbalviz.formats.recordings.names import time_column
from gimbalviz.formats.recordings.tables.cells import is_comment
from gimbalviz.formats.recordings.tables.layout import Layout

_WORDS = (
    *("total", "sum", "average", "avg", "mean", "median", "min", "max", "std", "stdev", "sd", "deviation", "variance"),
    *("rms", "overall", "range", "count", "mittelwert", "durchschnitt", "gesamt", "moyenne", "promedio"),
)
_LABEL = re.compile(
    rf"[ *(\[]*(?:(?:grand|sub|standard|overall)\W?)?(?:{'|'.join(_WORDS)})(?:s|e|me|mary|imum|\W{{0,2}}dev)?(?:\W.*)?",
    re.IGNORECASE,
)
LAST_ROWS = 8
_NOT_LETTERS = (string.digits + string.punctuation + string.whitespace).encode()


class SummaryRows:
    def __init__(self, layout: Layout) -> None:
        self._dialect, self._time = layout.dialect, time_column(layout.names)
        if not layout.names and layout.rises(0, 0.8):
            self._time = 0
        counts = Counter(map(self._label, layout.rows))
        # A label on row after row is a name: a subject can be called Max.
        self._names = {label for label, count in counts.items() if count > max(2, len(layout.rows) / 5)}
        self._opens_with_digits = layout.mostly(0, lambda cell: cell[:1].isdigit())
        self._opens_with_time = layout.mostly(0, is_moment)

    def places(self, lines: list[str], text: str) -> list[int]:
        """`text` is the same lines in one piece, which is quick to search."""
        letters = text.encode(errors="replace").translate(None, _NOT_LETTERS).lower()
        suspects = set(range(len(lines))[-LAST_ROWS:] if letters else ())
        if present := [word for word in _WORDS if word.encode() in letters]:
            search = re.compile("|".join(present), re.IGNORECASE).search
            suspects.update(n for n, line in enumerate(lines) if search(line))
        rows = {n: self._dialect.cells(lines[n]) for n in sorted(suspects) if not is_comment(lines[n])}
        return [n for n, cells in rows.items() if self.includes(cells, n >= len(lines) - LAST_ROWS)]

    def includes(self, cells: list[str], is_at_the_foot: bool) -> bool:
        return self._label(cells) not in {"", *self._names} or (is_at_the_foot and self._has_word_for_number(cells))

    def _label(self, cells: list[str]) -> str:
        """Beside a proper time, a word further along is a remark on a true sample."""
        timed = self._time is not None and any(map(str.isdigit, "".join(cells[self._time : self._time + 1])))
        labels = [cell for cell in (cells[:1] if timed else cells) if _LABEL.fullmatch(cell[:80])]
        return labels[0] if labels and any(map(self._dialect.plain, cells)) else ""

    def _has_word_for_number(self, cells: list[str]) -> bool:
        """This finds a label in any language, at the foot of a table whose rows open with a count or a time."""
        first, *rest = cells or [""]
        is_word = re.fullmatch(r"[^\W\d_]{2}\D{2,40}", first) and first.lower() not in ("none", "null")
        is_label = not is_moment(first) if self._opens_with_time else self._opens_with_digits and is_word
        return bool(first and is_label and sum(bool(self._dialect.plain(cell)) for cell in rest) > 2)
