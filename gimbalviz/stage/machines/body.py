"""How a machine is drawn. Each has a module here, with one of these named BODY."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import NamedTuple

from gimbalviz.model.readouts.readings import Readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import Mesh
from gimbalviz.stage.overlays import lock_marks
from gimbalviz.stage.picture import Part, Picture, Tag
from gimbalviz.stage.projection import ONE_GIMBAL, Extent
from gimbalviz.stage.theme import Theme


class Body(NamedTuple):
    # From the rings' turns and colours: its parts, with any stand first, and the points at which its joints are named.
    parts: Callable[[Picture, Scene, Array, tuple[str, ...]], tuple[list[Part], list[Array]]]
    held: Callable[[Scene, Array], tuple[Mesh, Array]]  # what it carries, and how that is turned at a pose
    add_wanted: Callable[[Picture, Scene, Illustration], None]
    banner: Callable[[Readings, Theme], Tag | None] = lock_marks.lock_banner
    extent: Extent = ONE_GIMBAL
    has_rings: bool = False  # that can be outlined, named and dragged
    add_lock_marks: Callable[[Picture, Readings], None] | None = lock_marks.add_lock_marks
    has_room_beside: bool = True  # for the other solution and the like
    extent_with_view: Extent | None = None  # if what is wanted of it is drawn with a view or an instrument beside it


def body_of(scene: Scene) -> Body:
    """Its module is imported when it is first on the stage."""
    body: Body = importlib.import_module(f"gimbalviz.stage.machines.{scene.machine.drawing}").BODY
    return body
