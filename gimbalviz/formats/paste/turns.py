"""Reads the turns and the frames that the user asks for."""

from __future__ import annotations

from typing import NamedTuple

from gimbalviz.analysis.remapping import Remapping
from gimbalviz.formats.paste.options import PasteOptions
from gimbalviz.formats.paste.reader import read_part
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.frames import Frame


class ReadTurns(NamedTuple):
    remapping: Remapping
    notes: list[str]  # on how the turns were read
    guesses: list[str]


def remapping_of(choices: ReadOptions) -> ReadTurns:
    """The turns' bare numbers are in the convention that is chosen, or else in the tool's."""
    if bool(choices.frame) != bool(choices.to_frame):
        raise ValueError("a change of frame needs both the frame to start from and the one to end in")
    turns, notes, guesses = {}, [], []
    for name, text in (
        ("mounting", choices.mounting),
        ("body turn", choices.body_turn),
        ("world turn", choices.world_turn),
    ):
        if text is None:
            continue
        options = PasteOptions(choices.convention, choices.radians, tool=choices.tool)
        reading = read_part(text, f"the {name}", options)
        convention = reading.convention or choices.convention
        turns[name] = chain_of(convention).own(reading.matrix) if convention else reading.matrix
        notes.append(f"The {name} {quoted(text, 60)} was read as {reading.how}.")
        guesses += [f"In the {name}: {guess}" for guess in reading.guesses]
    frames = (Frame.parse(choices.frame), Frame.parse(choices.to_frame)) if choices.frame and choices.to_frame else None
    return ReadTurns(
        Remapping(choices.invert, turns.get("body turn"), turns.get("world turn"), frames, turns.get("mounting")),
        notes,
        guesses,
    )
