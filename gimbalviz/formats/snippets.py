"""The rotation as code for other tools: the same matrix there, or on request the same physical pose."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from gimbalviz.formats.printed import exact, listed
from gimbalviz.model.readouts.readings import Readings, readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.between_tools import source_frame
from gimbalviz.rotations.arrays import Array, triple
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import solve
from gimbalviz.rotations.frames import frame_of, reframe
from gimbalviz.rotations.presets import PRESETS


def _in_tool(now: Readings, preset: str) -> tuple[Array, str]:
    """The tool's angles in degrees, and its name for their order. The user's own are kept where the tool can."""
    convention = Convention.parse(preset)
    if PRESETS[preset].any_order and not now.chain.repeated:
        rings = "".join(map(now.chain.letter, range(3)))
        convention = Convention.parse(f"{preset}:{rings if convention.intrinsic else rings[::-1]}")
    chain = chain_of(convention)
    if chain.axes == now.chain.axes and not now.chain.passive:
        return chain.typed_angles(now.chain.ring_angles(np.array(now.scene.angles))), convention.axes
    return solve(now.matrix, chain).solutions[0].round(12), convention.axes


def _scipy(now: Readings) -> str:
    convention = now.scene.convention
    turns = now.chain.ring_angles(np.array(now.scene.angles))[:: 1 if convention.intrinsic else -1]
    order = Convention(convention.axes, convention.intrinsic)
    call = f'Rotation.from_euler("{order}", [{listed(turns)}], degrees=True){".inv()" if now.chain.passive else ""}'
    return f"from scipy.spatial.transform import Rotation\n\nrotation = {call}"


def _numpy(now: Readings) -> str:
    rows = "".join(f"    [{listed(row)}],\n" for row in now.matrix)
    return f"import numpy as np\n\nrotation = np.array([\n{rows}], dtype=float)"


def _threejs(now: Readings) -> str:
    angles, order = _in_tool(now, "threejs")
    return f"const rotation = new THREE.Euler({listed(np.radians(angles))}, '{order}');"


def _unity(now: Readings) -> str:
    angles = ", ".join(f"{angle:z.9g}f" for angle in _in_tool(now, "unity")[0])
    return f"Quaternion rotation = Quaternion.Euler({angles});"


def _unreal(now: Readings) -> str:
    return f"const FRotator Rotation({listed(_in_tool(now, 'unreal')[0])});  // Pitch, Yaw, Roll"


def _godot(now: Readings) -> str:
    angles, order = _in_tool(now, "godot")
    return f"var rotation_basis := Basis.from_euler(Vector3({listed(np.radians(angles))}), EULER_ORDER_{order})"


def _blender(now: Readings) -> str:
    angles, order = _in_tool(now, "blender")
    return f"from mathutils import Euler\n\nrotation = Euler(({listed(np.radians(angles))}), '{order}')"


def _eigen(now: Readings) -> str:
    return f"const Eigen::Quaterniond rotation({listed(now.quaternion)});  // w, x, y, z"


def _tf2(now: Readings) -> str:
    return f"tf2::Quaternion rotation;\nrotation.setRPY({listed(np.radians(_in_tool(now, 'ros')[0]))});"


def _matlab(now: Readings) -> str:
    return "R = [" + "\n     ".join(" ".join(map(exact, row)) for row in now.matrix) + "];"


def _latex(now: Readings) -> str:
    rows = " \\\\\n".join("  " + " & ".join(f"{entry:z.6f}" for entry in row) for row in now.matrix)
    return f"R = \\begin{{bmatrix}}\n{rows}\n\\end{{bmatrix}}"


SNIPPETS: dict[str, Callable[[Readings], str]] = {
    "SciPy": _scipy,
    "NumPy": _numpy,
    "three.js": _threejs,
    "Unity": _unity,
    "Unreal": _unreal,
    "Godot": _godot,
    "Blender": _blender,
    "Eigen": _eigen,
    "ROS tf2": _tf2,
    "MATLAB": _matlab,
    "LaTeX": _latex,
}
_OWN_AXES = {
    "three.js": "threejs",
    "Unity": "unity",
    "Unreal": "unreal",
    "Godot": "godot",
    "Blender": "blender",
    "ROS tf2": "ros",
}


def code_for(tool: str, scene: Scene) -> tuple[str, str]:
    """The code, and what was done about the axes."""
    if not scene.frames.remap_code:
        return SNIPPETS[tool](readings(scene)), "the same matrix, with the axes not remapped"
    if tool not in _OWN_AXES:
        return SNIPPETS[tool](readings(scene)), "the same matrix, as it has no axes of its own"
    if scene.convention.preset and not (scene.frames.source or frame_of(scene.convention)):
        raise ValueError(f"{scene.convention} fixes no frame to remap from. Choose a source in the Frames tab")
    source, target = source_frame(scene), Convention.parse(_OWN_AXES[tool])
    matrix = reframe(readings(scene).gimbal.pose, str(source), _OWN_AXES[tool])
    there = Scene(target, triple(solve(matrix, chain_of(target)).solutions[0].round(12)))
    what = f"the same pose, remapped from {source.letters} axes to {tool}'s own"
    return f"{SNIPPETS[tool](Readings(there))}\n{'#' if tool in ('Godot', 'Blender') else '//'} {what}", what
