"""The plain gimbal: a stand, every ring on its pins, and the object inside."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, OUTER, RING_NAMES, Chain
from gimbalviz.stage.geometry import hardware
from gimbalviz.stage.geometry.mesh import frame
from gimbalviz.stage.machines.assembly import object_mesh, ring_mounts
from gimbalviz.stage.machines.body import Body
from gimbalviz.stage.overlays.figures import add_wanted
from gimbalviz.stage.picture import Finish, Part, Picture
from gimbalviz.stage.projection import Projection


def _parts(picture: Picture, scene: Scene, turns: Array, colours: tuple[str, ...]) -> tuple[list[Part], list[Array]]:
    chain = scene.chain
    upright_axis, stand_turn = _stand(chain)
    parts = [Part("stand", hardware.stand(upright_axis), stand_turn, picture.theme.stand)]
    for ring, (name, side) in enumerate(zip(RING_NAMES, _solid_sides(chain), strict=True)):
        parts.append(Part(f"{name} ring", hardware.ring(ring, side), turns[ring], colours[ring], Finish.ENAMEL))
        parts.append(Part(f"{name} pins", hardware.pins(ring), turns[ring], colours[ring]))
    # The strut runs across the object rather than through its nose.
    through_nose = chain.world.upright[0, chain.axes[INNER]] != 0
    strut_turn = turns[INNER][:, [1, 2, 0]] if through_nose else turns[INNER]
    return [*parts, Part("strut", hardware.strut(), strut_turn, colours[INNER])], []


@cache
def _solid_sides(chain: Chain) -> list[int]:
    """For each ring, the face that the home view sees at zero angles."""
    towards = Projection(Camera(), chain.world, 1, 1).towards
    return [1 if mount[:, 2] @ towards > 0 else -1 for mount in ring_mounts(chain)]


@cache
def _stand(chain: Chain) -> tuple[bool, Array]:
    """Whether the outer axis is upright, and how the stand is turned."""
    axis = chain.world.upright[:, chain.axes[OUTER]]
    along = np.eye(3)[0] if axis[2] else axis
    return bool(axis[2]), chain.world.upright.T @ frame(along, np.array([-along[1], along[0], 0]))


BODY = Body(_parts, object_mesh, add_wanted, has_rings=True)
