"""Buttons for the poses at which coordinates tear."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QBoxLayout

from gimbalviz.analysis.neighbours import EXAMPLE_POSES, example_pose
from gimbalviz.model.editing import edits
from gimbalviz.rotations.euler import solve
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets.basics import button, row


def go_to_example(store: Store, name: str) -> None:
    chain = store.scene.chain
    store.edit(edits.with_angles(store.scene, solve(chain.own(example_pose(name, chain)), chain).solutions[0]))


def example_poses(store: Store) -> QBoxLayout:
    buttons = [
        button(name, f"Move the gimbal to this example: {name}.", partial(go_to_example, store, name))
        for name in EXAMPLE_POSES
    ]
    return row(*buttons, spacing=3)
