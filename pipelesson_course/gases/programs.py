"""Two programs: a blend's Wobbe index, and the most CO₂ that a line carries with no pump."""

import math

from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course import mistakes
from pipelesson_course.judging import Function

METHANE_GRAVITY = Mistake("kept methane's gravity, but the blend is lighter")
MEAN_INDEX = Mistake("averaged the two gases' indexes: average H and G first, and then divide")
VOLUME_FOR_MASS = Mistake("returned the flow in m³/s, and not in kg/s", lambda density: 1.0)


def _wobbe(work: Work, share: float) -> float:
    heat = share * 12.1 + (1 - share) * 37.7
    gravity = work.slip(METHANE_GRAVITY, share * 0.0696 + (1 - share) * 0.554, 0.554)
    index = heat / gravity ** work.slip(mistakes.NO_ROOT, 0.5)
    mean = share * 12.1 / math.sqrt(0.0696) + (1 - share) * 37.7 / math.sqrt(0.554)
    return work.slip(MEAN_INDEX, index, mean)


def _most_flow(
    work: Work, budget: float, diameter: float, length: float, density: float, f: float
) -> float:
    squared = budget / (f * length / diameter * work.slip(mistakes.NO_HALF, density / 2))
    speed = squared ** work.slip(mistakes.NO_ROOT, 0.5)
    area = math.pi * work.slip(mistakes.DIAMETER_AS_RADIUS, diameter / 2) ** 2
    return work.slip(VOLUME_FOR_MASS, density) * speed * area


EXERCISES = [
    Function(
        id="gases.wobbe_function",
        section="3.4",
        prompt="Finish `wobbe(share)`. It returns the Wobbe index, in MJ/Sm³, of methane blended "
        "with a `share` of hydrogen from 0 to 1. Their heating values are 37.7 and 12.1, and "
        "their gravities are 0.554 and 0.0696.",
        name="wobbe",
        cases=[{"share": 0.5}, {"share": 0.2}, {"share": 0.0}, {"share": 1.0}],
        solve=_wobbe,
        code="""
            def wobbe(share):
                heating_value = share * 12.1 + (1 - share) * 37.7
                gravity = share * 0.0696 + (1 - share) * 0.554
                return heating_value / np.sqrt(gravity)
        """,
        hints=["The gravity is a weighted mean, just as the heating value is."],
    ),
    Function(
        id="gases.flow_function",
        section="7.2",
        prompt="Write `most_flow(budget, diameter, length, density, f)`. It returns the mass flow "
        "of dense CO₂, in kg/s, whose friction takes just `budget` pascals in `length` metres.",
        name="most_flow",
        cases=[
            {"budget": 8.9e6, "diameter": 0.38, "length": 240e3, "density": 970, "f": 0.0126},
            {"budget": 5e6, "diameter": 0.6, "length": 80e3, "density": 850, "f": 0.012},
        ],
        solve=_most_flow,
        code="""
            def most_flow(budget, diameter, length, density, f):
                speed = np.sqrt(2 * budget * diameter / (f * length * density))
                return density * speed * np.pi * diameter**2 / 4
        """,
        hints=[
            r"Solve $\Delta P = f\,(L/D)\,\rho v^2/2$ for the speed.",
            r"Then $\dot m = \rho v A$.",
        ],
    ),
]
