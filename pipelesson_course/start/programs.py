"""A student's first three programs: a blank, a fault to mend, and a loop."""

import math
from collections.abc import Sequence

from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course import mistakes
from pipelesson_course.judging import Function

TIMES_AREA = Mistake("multiplied by the area, where you should divide", lambda area: 1 / area)
UPSIDE_DOWN = Mistake("divided the area by the flow", lambda velocity: 1 / velocity)
TIMES_TWO = Mistake("multiplied the velocity by 2: a power takes two stars")
LAST_ONLY = Mistake("kept only the last piece: add each one to the total so far")
FIRST_ONLY = Mistake("indented “return” into the loop, which then stops after one piece")
NO_LENGTH = Mistake("added up the areas, and left out the lengths", lambda length: 1.0)


def _velocity(work: Work, flow: float, diameter: float) -> float:
    return work.slip(UPSIDE_DOWN, flow / work.slip(TIMES_AREA, math.pi * diameter**2 / 4))


def _kinetic_energy(work: Work, density: float, velocity: float) -> float:
    square = work.slip(TIMES_TWO, velocity**2, velocity * 2)
    return work.slip(mistakes.NO_HALF, density * square / 2)


def _volume(work: Work, diameters: Sequence[float], lengths: Sequence[float]) -> float:
    pieces = [
        work.slip(mistakes.DIAMETER_AS_RADIUS, math.pi * diameter**2 / 4)
        * work.slip(NO_LENGTH, length)
        for diameter, length in zip(diameters, lengths, strict=True)
    ]
    return work.slip(FIRST_ONLY, work.slip(LAST_ONLY, sum(pieces), pieces[-1]), pieces[0])


EXERCISES = [
    Function(
        id="start.velocity_function",
        section="Functions",
        name="mean_velocity",
        prompt="Finish `mean_velocity`. The oil's velocity is its flow divided by the pipe's area.",
        cases=[
            {"flow": 1.38, "diameter": 0.914},
            {"flow": 0.5, "diameter": 0.6},
            {"flow": 0.02, "diameter": 0.15},
        ],
        solve=_velocity,
        code="""
            def mean_velocity(flow, diameter):
                area = np.pi * diameter**2 / 4
                return flow / area
        """,
        hints=[
            "Use the names `flow` and `area`, and not numbers, so that it works for any pipe.",
            "Python divides with `/`. Run the cell again after each change.",
        ],
    ),
    Function(
        id="start.mend",
        section="Reading an error",
        name="kinetic_energy",
        prompt=r"Mend `kinetic_energy`, so that it returns $\rho v^2/2$: half the density times "
        "the square of the velocity.",
        cases=[
            {"density": 900, "velocity": 3},
            {"density": 1000, "velocity": 1.5},
            {"density": 850, "velocity": 0.4},
        ],
        solve=_kinetic_energy,
        code="""
            def kinetic_energy(density, velocity):
                return density * velocity**2 / 2


            print(kinetic_energy(density=900, velocity=3))
        """,
        hints=[
            "For the `NameError`, compare the name in the `print` line with the one after `def`.",
            "For the `TypeError`, remember how Python writes a power.",
        ],
    ),
    Function(
        id="start.volume_loop",
        section="Loops and choices",
        name="line_volume",
        prompt="A line is made of several pieces of pipe. Finish `line_volume`, so that it adds up "
        "their volumes in m³. Each is an area times a length.",
        cases=[
            {"diameters": [0.6, 0.9], "lengths": [2000, 500]},
            {"diameters": [0.3, 0.5, 0.4], "lengths": [100, 800, 250]},
            {"diameters": [1.2], "lengths": [50]},
        ],
        solve=_volume,
        code="""
            def line_volume(diameters, lengths):
                total = 0
                for diameter, length in zip(diameters, lengths):
                    total = total + np.pi * diameter**2 / 4 * length
                return total
        """,
        hints=[
            "Inside the loop, `diameter` and `length` belong to one piece.",
            "The new `total` is the old `total` plus that piece's volume. You may use "
            "`circle_area(diameter)`.",
        ],
    ),
]
