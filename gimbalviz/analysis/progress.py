"""How long work reports back. The function is called with the fraction done, and may raise Cancelled."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[float], None]


class Cancelled(Exception):
    pass


def unwatched(fraction: float) -> None:
    """For work that nobody is waiting on."""


def sub_progress(progress: Progress, start: float, end: float) -> Progress:
    """For a piece of work that is only part of the whole."""
    return lambda fraction: progress(start + fraction * (end - start))
