"""Reads the turns and the frames that the user asks for."""

from __future__ import annotations

from gimbalviz.analysis.remapping import Remapping
from gimbalviz.formats.paste.reader import read_part
from gimbalviz.model.scene.source import ReadOptions
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.frames import Frame


def remapping_of(choices: ReadOptions) -> tuple[Remapping, list[str]]:
    """Also gives the guesses that reading the turns took. Their bare angles are in the convention that is chosen."""
    if bool(choices.frame) != bool(choices.to_frame):
        raise ValueError("a change of frame needs both the frame to start from and the one to end in")
    turns, guesses = {}, []
    for name, text in (("body", choices.body_turn), ("world", choices.world_turn)):
        if text is None:
            continue
        reading = read_part(text, f"the {name} turn", choices.convention, choices.radians)
        convention = reading.convention or choices.convention
        turns[name] = chain_of(convention).own(reading.matrix) if convention else reading.matrix
        guesses += [f"In the {name} turn: {guess}" for guess in reading.guesses]
    frames = (Frame.parse(choices.frame), Frame.parse(choices.to_frame)) if choices.frame and choices.to_frame else None
    return Remapping(choices.invert, turns.get("body"), turns.get("world"), frames), guesses
