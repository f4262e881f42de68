"""Two gimbals with the same motors, of which one takes the principal solution and the other the nearest."""

from __future__ import annotations

import numpy as np

from gimbalviz.analysis.motors import Rule, Run
from gimbalviz.analysis.track import Track
from gimbalviz.model.machines.motor_driven import MotorDriven
from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.arrays import Array, triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import Chain
from gimbalviz.rotations.euler import compose

RULES: tuple[Rule, Rule] = "principal", "nearest"


class Motors(MotorDriven):
    name, title = "motors", "Motors"
    miss, speed, sweep = 1.0, 120.0, (0.0, 180.0)

    def pass_by_lock(self, chain: Chain, miss: float, turns: Array) -> Array:
        return super().pass_by_lock(chain, miss, turns - 90 if chain.repeated else turns)

    def hardest_run(self, scene: Scene, track: Track | None) -> Run:
        return self.followed(scene, track, "principal")

    def illustration(self, scene: Scene, track: Track | None = None) -> Illustration:
        """Both gimbals. The one with the scene's rule has the scene's angles."""
        figures, errors, time = [], [], self.time_of(scene, track)
        for series, rule in zip((2, 1), RULES, strict=True):
            run, own = self.followed(scene, track, rule), rule == scene.machine_state.rule
            wanted = run.wanted[run.step_at(time)]
            angles = scene.angles if own else triple(run.angles[run.step_at(time)])
            pose = compose(np.array(angles), scene.chain)
            now, worst = (
                short_angle(float(each), scene.radians) for each in (angle_between(pose, wanted), run.errors.max())
            )
            name = f"{rule} solution, on the sliders" if own else f"{rule} solution"
            figures.append(Figure(pose, name, f"{now} off now, {worst} at worst", series, angles=angles, ghost=wanted))
            errors.append(run.errors.max())
        if abs(errors[0] - errors[1]) < 1:
            caption = "Here both solutions do equally well"
        else:
            caption = f"With the {RULES[int(errors[1] > errors[0])]} solution the motors fall further behind"
        detail = "Both have the same motors, and chase the same purple pose."
        return Illustration(lineup=tuple(figures), caption=caption, detail=detail)


MOTORS = Motors()
