"""The design lesson's programs: one blank, a loop and a plot."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course import mistakes
from pipelesson_course.judging import Function, Graph

_LAST = Mistake("gave the last bore that passes: return as soon as you find one", lambda _: -1)


def _rating(work: Work, outside: float, wall: float, strength: float, factor: float) -> float:
    factor = work.slip(
        mistakes.DESIGN_FACTOR_INVERTED, work.slip(mistakes.NO_DESIGN_FACTOR, factor)
    )
    return work.slip(mistakes.HALF_THE_WALL, 2) * strength * wall * factor / outside


def _first_bore(work: Work, flow: float, bores: list[float], speed_limit: float) -> float:
    def speed(bore: float) -> float:
        return flow / (math.pi * work.slip(mistakes.DIAMETER_AS_RADIUS, bore) ** 2 / 4)

    passing = [bore for bore in bores if speed(bore) <= speed_limit]
    return passing[work.slip(_LAST, 0)] if passing else 0.0


def _pressure(work: Work, km: float, inlet: float, friction: float, slope: float) -> float:
    climb = 850 * units.standard_gravity * slope * km / units.MPa
    climb = work.slip(mistakes.CLIMB_HELPS, work.slip(mistakes.NO_CLIMB, climb))
    return inlet - work.slip(mistakes.NO_FRICTION, friction) * km - climb


EXERCISES = [
    Function(
        id="design.rating_function",
        section="Where the Pressure Limit Comes From",
        name="wall_rating",
        prompt="Complete `wall_rating`, so that it returns the pressure that a wall may hold, by "
        "Barlow's formula. `outside` is the outside diameter, `strength` is the yield strength and "
        "`factor` is the design factor. All are in SI.",
        cases=[
            {"outside": 0.457, "wall": 0.0095, "strength": 359e6, "factor": 0.72},
            {"outside": 0.914, "wall": 0.0127, "strength": 483e6, "factor": 0.8},
            {"outside": 0.168, "wall": 0.0071, "strength": 241e6, "factor": 0.5},
        ],
        solve=_rating,
        hints=["Copy the boxed formula, with `*` between the things that are multiplied."],
        code="def wall_rating(outside, wall, strength, factor):\n"
        "    return 2 * strength * wall * factor / outside",
    ),
    Function(
        id="design.bore_function",
        section="NPS Selection Process",
        name="first_bore",
        prompt="A supplier lists its `bores`, smallest first. Complete `first_bore`, so that it "
        "returns the smallest in which `flow` moves no faster than `speed_limit`, or 0 if there is "
        "none. All are in SI.",
        cases=[
            {"flow": 0.02, "bores": [0.05, 0.08, 0.1, 0.15, 0.2], "speed_limit": 3.0},
            {"flow": 0.23, "bores": [0.2, 0.3, 0.4, 0.5], "speed_limit": 2.0},
            {"flow": 0.01, "bores": [0.1, 0.2], "speed_limit": 2.5},
            {"flow": 1.4, "bores": [0.3, 0.4], "speed_limit": 3.0},
        ],
        solve=_first_bore,
        hints=[
            "The speed is the flow over this bore's area. Work it out on a line above the `if`.",
            "Test it with `<=`. The `return` ends the function, so the first that passes wins.",
        ],
        code="def first_bore(flow, bores, speed_limit):\n"
        "    for bore in bores:\n"
        "        speed = flow / (np.pi * bore**2 / 4)\n"
        "        if speed <= speed_limit:\n"
        "            return bore\n"
        "    return 0",
    ),
    Graph(
        id="design.pressure_plot",
        section="Elevation Effects & Static Head",
        name="draw_pressure",
        prompt="Oil of 850 kg/m³ enters a line at `inlet` MPa. In each km, friction takes "
        "`friction` MPa, and the ground rises by `slope` metres. Complete `draw_pressure`, so that "
        "it plots the pressure in MPa against the distance, from 0 to 50 km. Label both axes.",
        cases=[
            {"inlet": 8.0, "friction": 0.06, "slope": 5.0},
            {"inlet": 4.0, "friction": 0.05, "slope": -12.0},
            {"inlet": 6.0, "friction": 0.1, "slope": 0.0},
        ],
        span=(0, 50),
        solve=_pressure,
        assumes={"density": 850},
        hints=[
            r"By a distance `km`, the oil has climbed `slope * km` metres, which costs $\rho g$ "
            "times that, in Pa.",
            "Divide that by `units.MPa`. Then take it, and the friction, from `inlet`.",
        ],
        code="def draw_pressure(axes, inlet, friction, slope):\n"
        "    km = np.linspace(0, 50, 51)\n"
        "    climb = 850 * 9.81 * slope * km / units.MPa\n"
        "    axes.plot(km, inlet - friction * km - climb)\n"
        '    axes.set(xlabel="Distance [km]", ylabel="Pressure [MPa]")',
    ),
]
