"""Finds a camera from which no ring, and not the object, is edge-on or behind the stand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.model.staging.illustration import Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import matrix_to_axis_angle
from gimbalviz.rotations.chain import MIDDLE, OUTER
from gimbalviz.rotations.gimbal import Gimbal

# Where an upright stand's bow is, as (forward, left, up): behind and to one side, hiding least from the home view.
BOW = np.array([-np.sqrt(0.75), 0.5, 0])
EDGE_ON = 0.2  # the sine of the least angle at which a plane still reads as a plane
_AMPLE = 0.36


@cache
def _cameras() -> Array:
    return np.array([(around, up) for around in range(-178, 180, 5) for up in range(13, 34, 5)], dtype=float)


def _towards(cameras: Array) -> Array:
    around, up = np.radians(cameras).T
    return np.stack([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)], axis=-1)


def _towards_eye(camera: Camera) -> Array:
    return _towards(np.array([camera.azimuth, camera.elevation]))


def _openness(scene: Scene, towards: Array) -> Array:
    """For each direction to the eye, from 0 where something is edge-on or hidden, to about 0.6."""
    chain = scene.chain
    gimbal, upright = Gimbal.at(scene.angles, chain), chain.world.upright
    normals = [*np.cross(gimbal.axes[:2], gimbal.axes[1:]), gimbal.pose[:, chain.axes[MIDDLE]]]
    if scene.held == "aeroplane":
        normals.append(gimbal.pose @ upright[2])  # Its wings are a plane too.
    flattest = np.abs(towards @ upright @ np.transpose(normals)).min(axis=1)
    end_on = np.abs(towards @ upright @ gimbal.pose @ scene.nose)
    openness: Array = np.minimum(flattest, 3 * (1 - end_on))
    if upright[2, chain.axes[OUTER]]:
        openness = np.minimum(openness, np.maximum(0.75 - towards @ BOW, 0))
    return openness


def openness(scene: Scene) -> float:
    return float(_openness(scene, _towards_eye(scene.camera)[None])[0])


def best_view(key_scenes: Sequence[Scene], on_the_way: Sequence[Scene] = ()) -> Camera:
    """The camera from which the scenes are least edge-on.

    The worst of the key scenes counts most. Among views that are ample, the one nearest the first scene's wins.
    """
    cameras, start = _cameras(), key_scenes[0].camera
    towards = _towards(cameras)
    score = np.minimum(np.min([_openness(scene, towards) for scene in key_scenes], axis=0), _AMPLE)
    if on_the_way:
        score += 0.3 * np.mean([np.minimum(_openness(scene, towards), _AMPLE) for scene in on_the_way], axis=0)
    nearness = towards @ _towards_eye(start)
    azimuth, elevation = cameras[np.argmax(score + 0.07 * nearness - 0.002 * cameras[:, 1])].tolist()
    return replace(start, azimuth=azimuth, elevation=elevation)


def best_view_of_illustration(scene: Scene, illustration: Illustration) -> Camera:
    """The best camera for a line-up. Objects that stand by themselves show their wings, and a turn shows its arc."""
    figures = [figure for figure in illustration.lineup if not figure.angles]
    if not figures:
        return best_view([scene])
    cameras, upright = _cameras(), scene.chain.world.upright
    towards = _towards(cameras)
    normals = [figure.pose @ upright[2] for figure in figures]
    turns = [figure.pose @ figure.turned_from.T for figure in figures if figure.turned_from is not None]
    normals += [matrix_to_axis_angle(turn)[0] for turn in turns]
    score = np.minimum(np.abs(towards @ upright @ np.transpose(normals)).min(axis=1), 0.55)
    nearness = towards @ _towards_eye(scene.camera)
    azimuth, elevation = cameras[np.argmax(score + 0.07 * nearness)].tolist()
    return replace(scene.camera, azimuth=azimuth, elevation=elevation)
