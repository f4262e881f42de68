"""Every tool by its name, and the presets and frames that they bring."""

from __future__ import annotations

import re

from gimbalviz.tools import (
    devices,
    engines,
    flight,
    imaging,
    mathematics,
    modelling,
    robot_arms,
    robotics,
    sensors,
    web,
)
from gimbalviz.tools.record import Tool

_GROUPS = (flight, robotics, modelling, web, engines, robot_arms, imaging, sensors, devices, mathematics)
TOOLS: dict[str, Tool] = {tool.name: tool for group in _GROUPS for tool in group.TOOLS}
PRESETS = {name: tool.preset for name, tool in TOOLS.items() if tool.preset}
FRAMES = {frame.name: frame for tool in TOOLS.values() for frame in tool.frames}
TOOL_OF_FRAME = {frame.name: tool for tool in TOOLS.values() for frame in tool.frames}


def tool_named(text: str) -> Tool:
    """The tool with this name, title or other word for it. Case, spaces and punctuation do not count."""
    if text in TOOLS:
        return TOOLS[text]
    wanted = _plain(text)
    for tool in TOOLS.values():
        if wanted in map(_plain, (tool.name, tool.title, *tool.words.split())):
            return tool
    from difflib import get_close_matches

    near = get_close_matches(text[:40].lower(), TOOLS, 3)
    advice = f"Did you mean {' or '.join(near)}? " if near else ""
    raise ValueError(f"unknown tool {text[:40]!r}. {advice}“gimbalviz tools” lists them")


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text[:80].lower().replace("ä", "a"))
