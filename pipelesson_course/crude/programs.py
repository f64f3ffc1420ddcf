"""The crude oil lesson's plot, its loop, and its closing problem."""

import math
from collections.abc import Sequence

from pipelesson import units
from pipelesson.articles import p1
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course import mistakes
from pipelesson_course.judging import Function, Graph

_TERRAIN = "Terrain and elevation head"

NO_TRANSPORT = Mistake("did not use the argument “transport”", lambda transport: 0.0)
LAST_ONLY = Mistake("kept only the last batch: add each drop to the total so far")
FIRST_ONLY = Mistake("indented “return” into the loop, which then stops after one batch")
STILL_BARRELS = Mistake(
    "left the flow in barrels a day, where the equations take m³/s",
    lambda flow: flow / units.bbl_per_day,
)
OLD_DENSITY = Mistake("kept the worked example's density, where this oil has 930 kg/m³")
NOT_RELATIVE = Mistake("used the roughness itself, where the formula takes it over the bore")
BUDGET_IN_MPA = Mistake("divided pascals by a budget in MPa", lambda budget: budget / units.MPa)
ROUNDED_UP = Mistake("rounded up: keep the fraction for now", math.ceil)


def _netback(work: Work, price: float, transport: float) -> float:
    share = p1.DILUENT["diluent_fraction"]
    diluent = work.slip(mistakes.FREE_DILUENT, share * p1.DILUENT["diluent_price"])
    left = price - work.slip(NO_TRANSPORT, transport) - diluent
    return left / work.slip(mistakes.NO_BITUMEN_SHARE, 1 - share)


def _darcy_weisbach(
    work: Work, f: float, length: float, diameter: float, density: float, velocity: float
) -> float:
    square = work.slip(mistakes.NOT_SQUARED, velocity**2, velocity, section="3.4")
    return f * length / diameter * work.slip(mistakes.NO_HALF, density * square / 2, section="3.4")


def _batches(
    work: Work,
    lengths: Sequence[float],
    densities: Sequence[float],
    factors: Sequence[float],
    diameter: float,
    velocity: float,
) -> float:
    drops = [
        _darcy_weisbach(work, f, length, diameter, density, velocity)
        for length, density, f in zip(lengths, densities, factors, strict=True)
    ]
    return work.slip(FIRST_ONLY, work.slip(LAST_ONLY, sum(drops), drops[-1]), drops[0])


def _stations(
    work: Work, barrels: float, diameter: float, length: float, climb: float, viscosity: float
) -> float:
    density = work.slip(OLD_DENSITY, 930, p1.LINE_67["density"])
    flow = work.slip(STILL_BARRELS, barrels * units.bbl_per_day)
    velocity = flow / work.slip(mistakes.DIAMETER_AS_RADIUS, math.pi * diameter**2 / 4)
    reynolds = density * velocity * diameter / viscosity
    roughness = work.slip(mistakes.ROUGHNESS_IN_MM, p1.LINE_67["roughness"])
    relative = work.slip(NOT_RELATIVE, roughness / diameter, roughness)
    logarithm = math.log10(relative / 3.7 + 5.74 / reynolds**0.9)
    f = 0.25 / work.slip(mistakes.LN, logarithm) ** 2
    lift = density * units.standard_gravity * climb
    for mistake in (mistakes.NO_CLIMB, mistakes.CLIMB_HELPS):
        lift = work.slip(mistake, lift, section=_TERRAIN)
    needed = _darcy_weisbach(work, f, length, diameter, density, velocity) + lift
    return work.slip(ROUNDED_UP, needed / work.slip(BUDGET_IN_MPA, p1.BUDGET))


_LINE = ("barrels", "diameter", "length", "climb", "viscosity")

EXERCISES = [
    Graph(
        id="p1.netback_plot",
        section="6",
        name="draw_netback",
        prompt="Finish `draw_netback`. Plot the bitumen netback against the price, from USD 20 to "
        "90, and label both axes. Condensate costs USD 72, and is 30% of the blend.",
        cases=[{"transport": 7}, {"transport": 10.75}, {"transport": 16}],
        span=(20, 90),
        solve=_netback,
        assumes={"diluent_price": 72, "diluent_fraction": 0.3},
        code="""
            def draw_netback(axes, transport):
                prices = np.linspace(20, 90)
                axes.plot(prices, (prices - transport - 0.30 * 72) / (1 - 0.30))
                axes.set(xlabel="Price [USD/bbl]", ylabel="Netback [USD/bbl]", ylim=(-30, 100))
        """,
        hints=[
            "`bitumen_netback(prices, transport)` gives a netback for each price.",
            'Use `axes.plot(x, y)`, and then `axes.set(xlabel="Price", ylabel="Netback")`.',
        ],
    ),
    Function(
        id="p1.batch_loop",
        section="Batch density and viscosity variation",
        name="batch_drop",
        prompt="Write the loop in `batch_drop`, which returns the whole line's pressure drop in "
        "Pa. The three lists hold each batch's length, density and friction factor, in SI.",
        cases=[
            {
                "lengths": [60_000, 40_000],
                "densities": [850, 925],
                "factors": [0.014, 0.033],
                "diameter": 0.914,
                "velocity": 2.1,
            },
            {
                "lengths": [10_000, 25_000, 45_000],
                "densities": [730, 910, 820],
                "factors": [0.012, 0.03, 0.016],
                "diameter": 0.6,
                "velocity": 1.5,
            },
            {
                "lengths": [80_000],
                "densities": [900],
                "factors": [0.017],
                "diameter": 0.75,
                "velocity": 2.6,
            },
        ],
        solve=_batches,
        code="""
            def batch_drop(lengths, densities, factors, diameter, velocity):
                total = 0
                for length, density, f in zip(lengths, densities, factors):
                    total = total + f * (length / diameter) * density * velocity**2 / 2
                return total
        """,
        hints=[
            "Begin with `for length, density, f in zip(lengths, densities, factors):`.",
            "In the loop, indented, add that batch's Darcy-Weisbach drop to `total`.",
        ],
    ),
    Function(
        id="p1.own_line",
        section="4",
        name="stations_needed",
        prompt="Write `stations_needed(barrels, diameter, length, climb, viscosity)`: the pressure "
        "that friction and the climb take, divided by 7.5 MPa a station. Do not round. `barrels` "
        "is in bbl/d, and the rest are in SI. The oil has 930 kg/m³, and the pipe is new steel.",
        cases=[
            dict(zip(_LINE, line, strict=True))
            for line in [
                (600_000, 0.8, 500_000, 700, 0.1),
                (300_000, 0.59, 1_150_000, 0, 0.02),
                (900_000, 1.0, 800_000, -400, 0.06),
                (30_000, 0.2, 150_000, 100, 0.002),  # so small and thin that roughness matters
            ]
        ],
        solve=_stations,
        assumes={"roughness": 4.6e-5, "max_pressure": 8e6, "min_pressure": 5e5, "budget": 7.5e6},
        tolerance=0.02,  # room for Churchill or Colebrook in place of Swamee-Jain
        code="""
            def stations_needed(barrels, diameter, length, climb, viscosity):
                density, roughness = 930, 0.046e-3
                velocity = barrels * units.bbl_per_day / (np.pi * diameter**2 / 4)
                reynolds = density * velocity * diameter / viscosity
                f = 0.25 / np.log10(roughness / diameter / 3.7 + 5.74 / reynolds**0.9) ** 2
                drop = f * (length / diameter) * density * velocity**2 / 2
                return (drop + density * 9.81 * climb) / 7.5e6
        """,
        hints=[
            "Copy steps 1 to 6 of section 4 into the function's body. New steel's roughness is "
            "0.046 mm.",
            r"Add $\rho g\,\Delta z$ for the climb, and divide by `7.5e6`.",
        ],
    ),
]
