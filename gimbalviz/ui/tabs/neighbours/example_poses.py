"""Buttons for the poses at which coordinates tear."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QBoxLayout

from gimbalviz.analysis.neighbours import EXAMPLE_POSES, example_pose
from gimbalviz.model.editing import examples
from gimbalviz.rotations.arrays import triple
from gimbalviz.rotations.euler import solve
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import button, row


def go_to_example(context: Context, name: str) -> None:
    chain = context.store.scene.chain
    angles = triple(solve(chain.own(example_pose(name, chain)), chain).solutions[0])
    context.store.show_example(examples.at_angles(context.store.scene, angles))


def example_poses(context: Context) -> QBoxLayout:
    buttons = [
        button(name, f"Show this example: {name}.", partial(go_to_example, context, name)) for name in EXAMPLE_POSES
    ]
    return row(*buttons, spacing=3)
