"""The plain gimbal: a stand, every ring on its pins, and the object inside."""

from __future__ import annotations

import numpy as np

from gimbalviz.model.animation.viewpoint import BOW
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, OUTER, RING_NAMES, Chain
from gimbalviz.stage.geometry import hardware
from gimbalviz.stage.geometry.mesh import frame
from gimbalviz.stage.machines.assembly import object_mesh
from gimbalviz.stage.machines.body import Body
from gimbalviz.stage.overlays.figures import add_wanted
from gimbalviz.stage.picture import Part, Picture
from gimbalviz.stage.theme import Theme


def _parts(picture: Picture, scene: Scene, turns: Array, colours: tuple[str, ...]) -> tuple[list[Part], list[Array]]:
    chain = scene.chain
    rings = [
        Part(f"{name} {kind}", mesh(ring), turns[ring], colours[ring])
        for ring, name in enumerate(RING_NAMES)
        for kind, mesh in (("ring", hardware.ring), ("pins", hardware.pins))
    ]
    # The strut runs across the object rather than through its nose.
    through_nose = chain.world.upright[0, chain.axes[INNER]] != 0
    strut = Part("strut", hardware.strut(), frame(turns[INNER][:, 1 if through_nose else 0]), colours[INNER])
    return [_stand(chain, picture.theme), *rings, strut], []


def _stand(chain: Chain, theme: Theme) -> Part:
    axis = chain.world.upright[:, chain.axes[OUTER]]
    upright_axis = bool(axis[2])
    along = BOW if upright_axis else axis
    turn = frame(along, np.array([-along[1], along[0], 0]))
    return Part("stand", hardware.stand(upright_axis), chain.world.upright.T @ turn, theme.stand)


BODY = Body(_parts, object_mesh, add_wanted, has_rings=True)
