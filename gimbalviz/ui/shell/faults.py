"""Tells the user of an exception that nothing expected, and lets the app go on."""

from __future__ import annotations

import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, QTimer, qVersion

from gimbalviz import __version__
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice, offer_to_copy

_PACKAGE = str(Path(__file__).parents[2])
_LONGEST_SUMMARY = 120


class FaultWatch(QObject):
    """Shows an exception from our code as a notice.

    Passes every exception on to the hook that was there before, so a host program's own handling still runs.
    """

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._context = context
        self._watching = True
        self._places: set[tuple[str, int]] = set()
        self._previous, sys.excepthook = sys.excepthook, self._report
        context.destroyed.connect(self.end)

    def end(self) -> None:
        self._watching = False
        if sys.excepthook == self._report:
            sys.excepthook = self._previous

    def _report(self, kind: type[BaseException], fault: BaseException, trace: TracebackType | None) -> None:
        places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(trace)]
        ours = any(file.startswith(_PACKAGE) for file, _ in places)
        if self._watching and ours and isinstance(fault, Exception) and places[-1] not in self._places:
            # Showing the message repaints the window, so a fault in painting would otherwise report itself for ever.
            self._places.add(places[-1])
            QTimer.singleShot(2000, self, lambda: self._places.discard(places[-1]))
            notice = _notice_of(fault)
            QTimer.singleShot(0, self, lambda: self._context.notices.add(notice))  # Not in the middle of a paint.
        self._previous(kind, fault, trace)


def _notice_of(fault: Exception) -> Notice:
    summary = " ".join(traceback.format_exception_only(fault)[-1].split())[:_LONGEST_SUMMARY]
    setting = f"gimbalviz {__version__}, Python {sys.version.split()[0]}, Qt {qVersion()}, {sys.platform}"
    details = f"{setting}\n\n{''.join(traceback.format_exception(fault))}"
    return Notice(
        f"Something went wrong in gimbalviz, but you can go on. {summary}", problem=True, offer=offer_to_copy(details)
    )
