"""The primer's one program."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course import mistakes
from pipelesson_course.judging import Function

STILL_SI = Mistake("returned the flow in m³/s, and not in barrels a day", lambda unit: 1.0)
TIMES_UNIT = Mistake(
    "multiplied by the unit: on the way out of SI, divide by it", lambda unit: 1 / unit
)


def _throughput(work: Work, diameter: float, velocity: float) -> float:
    area = work.slip(mistakes.DIAMETER_AS_RADIUS, math.pi * diameter**2 / 4)
    return velocity * area / work.slip(TIMES_UNIT, work.slip(STILL_SI, units.bbl_per_day))


EXERCISES = [
    Function(
        id="primer.throughput_function",
        section="One kilometre, by hand",
        name="throughput",
        prompt="Fill both blanks, so that `throughput` returns the barrels a day that a pipe "
        "carries. Its arguments are in m and m/s.",
        cases=[
            {"diameter": 0.762, "velocity": 2.0},
            {"diameter": 0.5, "velocity": 1.4},
            {"diameter": 1.2, "velocity": 2.7},
        ],
        solve=_throughput,
        code="""
            def throughput(diameter, velocity):
                flow = velocity * np.pi * diameter**2 / 4
                return flow / units.bbl_per_day
        """,
        hints=[
            r"The flow in m³/s is $v\,\pi D^2/4$. Write $\pi$ as `np.pi`.",
            "Divide that by `units.bbl_per_day`.",
        ],
    )
]
