"""The colours of the stage and the window."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True)
class Theme:
    """The colours of the stage and the window.

    Ring colours come from Okabe and Ito's colour-blind-safe set; `ring_text` has them at reading contrast.
    """

    name: str
    stage: str
    shadow: str
    stand: str
    fin: str
    panel: str
    field: str
    border: str
    text: str
    quiet: str
    accent: str
    rings: tuple[str, str, str]
    ring_text: tuple[str, str, str]
    lock: str
    ghost: str
    others: tuple[str, str]

    @property
    def lit(self) -> str:
        """The colour behind a number whose thing is pointed at."""
        return mixed(self.panel, self.ghost, 0.22)

    @property
    def series(self) -> tuple[str, ...]:
        """Colours for things that are not rings. The first, purple, is only for what is wanted or referred to."""
        return self.ghost, *self.others


LIGHT = Theme(
    name="light",
    stage="#e9edf3",
    shadow="#b9c2d2",
    stand="#a9b2c2",
    fin="#4d5b78",
    panel="#ffffff",
    field="#f3f5f9",
    border="#d0d6e0",
    text="#1a202c",
    quiet="#5a6475",
    accent="#39455c",
    rings=("#1580d0", "#eea320", "#10a67c"),
    ring_text=("#0a66ad", "#9c5f00", "#04775a"),
    lock="#cf1259",
    ghost="#7a52cc",
    others=("#4a5568", "#b8431a"),
)
DARK = Theme(
    name="dark",
    stage="#1a1f29",
    shadow="#0f131a",
    stand="#7d889c",
    fin="#8fa0c2",
    panel="#232935",
    field="#2e3645",
    border="#434d60",
    text="#eef1f6",
    quiet="#a7b0c0",
    accent="#c9d3e6",
    rings=("#3f9ff0", "#f2ac30", "#1fbf90"),
    ring_text=("#6dbbfa", "#f5b94f", "#45d4a8"),
    lock="#ff6b9d",
    ghost="#b99bff",
    others=("#cfd7e6", "#ff8f66"),
)
THEMES = {theme.name: theme for theme in (LIGHT, DARK)}


@lru_cache(maxsize=256)
def rgb(colour: str) -> tuple[float, float, float]:
    red, green, blue = bytes.fromhex(colour[1:])
    return red / 255, green / 255, blue / 255


def mixed(one: str, other: str, amount: float) -> str:
    levels = (round(255 * (a + (b - a) * amount)) for a, b in zip(rgb(one), rgb(other), strict=True))
    return "#" + bytes(levels).hex()
