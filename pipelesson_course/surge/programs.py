"""Two programs: the method of characteristics, and the same with a relief valve."""

from collections.abc import Callable

import numpy as np

from pipelesson.exercises.kinds import Mistake, Work
from pipelesson.inputs import Array
from pipelesson_course.judging import Function

LOSS_SIGN = Mistake("took the loss off the backward message, which gains it", lambda sign: -1)
NO_LOSS = Mistake("left the loss out of the backward message", lambda sign: 0)
NO_TWO = Mistake("divided F − B by ρa, and not by 2ρa", lambda two: 1)
OWN_MESSAGE = Mistake("gave the valve its own message, and not its neighbour's", lambda at: -1)
NEVER_OPENS = Mistake("never let the relief valve open")
ALWAYS_OPEN = Mistake("held the valve at its setting even when the pressure is below it")

_LINE = {"inlet": 5.8e6, "speed": 1.7, "impedance": 0.975e6, "drag": 0.18e6, "reaches": 10}
_SHORT = {"inlet": 3e6, "speed": 2.0, "impedance": 1e6, "drag": 0.05e6, "reaches": 4}
_CODE = """
    def {signature}:
        pressure = np.linspace(inlet, inlet - reaches * drag * speed**2, reaches + 1)
        velocity = speed * np.ones(reaches + 1)
        for step in range(steps):
            loss = drag * velocity * abs(velocity)
            forward = pressure + impedance * velocity - loss
            backward = pressure - impedance * velocity + loss
            pressure[1:-1] = (forward[:-2] + backward[2:]) / 2
            velocity[1:-1] = (forward[:-2] - backward[2:]) / (2 * impedance)
            velocity[0] = (inlet - backward[1]) / impedance
            pressure[-1] = {valve_pressure}
            velocity[-1] = {valve_velocity}
        return {result}
"""


def _march(
    work: Work,
    inlet: float,
    speed: float,
    impedance: float,
    drag: float,
    reaches: int,
    steps: int,
    valve: Callable[[float], float],
) -> tuple[Array, Array]:
    """The last pressures and velocities. `valve` gives the end's pressure from the F it gets."""
    sign = work.slip(NO_LOSS, work.slip(LOSS_SIGN, 1))
    two, neighbour = work.slip(NO_TWO, 2), work.slip(OWN_MESSAGE, -2)
    pressure = np.linspace(inlet, inlet - reaches * drag * speed**2, reaches + 1)
    velocity = np.full(reaches + 1, speed)
    for _ in range(steps):
        loss = drag * velocity * abs(velocity)
        forward = pressure + impedance * velocity - loss
        backward = pressure - impedance * velocity + sign * loss
        pressure[1:-1] = (forward[:-2] + backward[2:]) / 2
        velocity[1:-1] = (forward[:-2] - backward[2:]) / (two * impedance)
        velocity[0] = (inlet - backward[1]) / impedance
        pressure[-1] = valve(forward[neighbour])
        velocity[-1] = (forward[neighbour] - pressure[-1]) / impedance
    return pressure, velocity


def _slam(work: Work, reaches: int, steps: int, **line: float) -> Array:
    return _march(work, reaches=reaches, steps=steps, valve=lambda forward: forward, **line)[0]


def _relief_speed(work: Work, reaches: int, steps: int, setting: float, **line: float) -> float:
    def valve(forward: float) -> float:
        held = work.slip(NEVER_OPENS, min(forward, setting), forward)
        return float(work.slip(ALWAYS_OPEN, held, setting))

    # A fresh Work, since `slam` has already checked the slips in the steps.
    _, velocity = _march(Work(), reaches=reaches, steps=steps, valve=valve, **line)
    return float(velocity[-1])


EXERCISES = [
    Function(
        id="surge.slam_function",
        section="3.5",
        prompt="Fill the three blanks in `slam`. It returns the pressure at every point, in Pa, "
        "`steps` time steps after the valve has slammed shut.",
        name="slam",
        cases=[_SHORT | {"steps": 3}, _SHORT | {"steps": 6}, _LINE | {"drag": 0.03e6, "steps": 25}],
        solve=_slam,
        code=_CODE.format(
            signature="slam(inlet, speed, impedance, drag, reaches, steps)",
            valve_pressure="forward[-2]",
            valve_velocity="0",
            result="pressure",
        ),
        hints=[
            "`backward` is $B$. Beside `forward`, two of its signs are turned.",
            "The new velocity uses the same two slices as the new pressure.",
            r"At the shut valve $v = 0$, so $P = F$. Its $F$ comes from the point before the last.",
        ],
    ),
    Function(
        id="surge.relief_function",
        section="7",
        prompt="Write `relief_speed(inlet, speed, impedance, drag, reaches, steps, setting)`. It "
        "is `slam` with a relief valve, which keeps the pressure at the end from passing "
        "`setting`, in Pa. Return the velocity at the end of the pipe after the last step, in m/s.",
        name="relief_speed",
        cases=[
            _SHORT | {"steps": 3, "setting": 3.5e6},
            _LINE | {"steps": 2, "setting": 4e6},
            _LINE | {"steps": 60, "setting": 4e6},
        ],
        solve=_relief_speed,
        code=_CODE.format(
            signature="relief_speed(inlet, speed, impedance, drag, reaches, steps, setting)",
            valve_pressure="min(forward[-2], setting)",
            valve_velocity="(forward[-2] - pressure[-1]) / impedance",
            result="velocity[-1]",
        ),
        hints=[
            "Copy the body of `slam`. Only the valve's two lines and the `return` change.",
            "The pressure is the lesser of the shut valve's and the setting: use `min`.",
            r"Then $P + \rho a v = F$ gives the velocity, which is 0 while the relief is shut.",
        ],
    ),
]
