"""The gas lesson's small programs, and its closing problem. The lines in them are invented."""

import math

from pipelesson import units
from pipelesson.articles import p3
from pipelesson.exercises.kinds import Mistake, Numeric, OneOf, Vary, Work
from pipelesson.physics import gas
from pipelesson_course import mistakes
from pipelesson_course.gas import solutions
from pipelesson_course.judging import Function, Graph

NO_BRACKETS = Mistake("left the brackets off the bottom of the fraction, so only Z divides")
NEGATIVE_RENT = Mistake("let the rent go below zero, where the toll explains the whole basis")
NO_TOLL = Mistake("gave the whole basis, and did not take off the toll", lambda toll: 0.0)
FLOW_IN_MMSCFD = Mistake(
    "left the flow in MMSCFD, where the equation takes standard m³/s",
    lambda flow: flow / units.MMSCFD,
)
LAST_BORE = Mistake("kept “bore”, which Figure 1 left at 48 inches, where “diameter” belongs")
SPACING_IN_METRES = Mistake("gave the spacing in metres, and not in km", lambda km: 1.0)
SIMPLE_GROWTH = Mistake("added the same amount each year, where growth should compound")
ONE_YEAR_OVER = Mistake("went on for a year after production had just reached capacity")
ROUNDED_DOWN = Mistake("rounded the number of stations down, which passes the limit on the ratio")
RATIO_AT_LIMIT = Mistake("kept the ratio at its limit, though the shorter segments need less")
NO_LAST_STATION = Mistake(
    "counted one station fewer than the segments, though each has one at its end", lambda n: n - 1
)
ONE_STATION = Mistake("gave the power of one station, and not of them all", lambda count: 1)


def _density(work: Work, pressure: float, temperature: float, gravity: float, z: float) -> float:
    top = pressure * work.slip(solutions.GRAVITY_AS_MASS, gas.molar_mass(gravity=gravity))
    rt = gas.GAS_CONSTANT * temperature
    return top / work.slip(mistakes.NO_Z, z) / work.slip(NO_BRACKETS, rt, 1 / rt)


def _rent(work: Work, hub_price: float, local_price: float, toll: float) -> float:
    unexplained = hub_price - local_price - work.slip(NO_TOLL, toll)
    return work.slip(NEGATIVE_RENT, max(unexplained, 0), unexplained)


def _spacing(work: Work, mmscfd: float, diameter: float) -> float:
    flow = work.slip(FLOW_IN_MMSCFD, mmscfd * units.MMSCFD, section="3.3")
    budget = p3.PRESSURES["inlet_pressure"] ** 2 - p3.PRESSURES["outlet_pressure"] ** 2
    bore = work.slip(LAST_BORE, diameter, 48 * units.inch)
    per_metre = gas.weymouth_constant() * math.prod(p3.GAS.values()) / bore ** (16 / 3)
    per_metre *= flow ** work.slip(mistakes.FLOW_NOT_SQUARED, 2, section="3.4")
    return budget / per_metre / work.slip(SPACING_IN_METRES, units.km)


def _years(work: Work, production: float, capacity: float, growth: float) -> float:
    compound = math.log(capacity / production) / math.log(1 + growth)
    years = work.slip(SIMPLE_GROWTH, compound, (capacity / production - 1) / growth)
    return max(work.slip(ONE_YEAR_OVER, math.ceil(years), math.floor(years) + 1), 0)


def _line_power(work: Work, bore: float, mmscfd: float, length: float, percent: float) -> float:
    gravity, z, temperature, k, maop, limit = 0.65, 0.82, 288, 1.27, 9 * units.MPa, 1.35
    flow = work.step("$Q$ = [[mmscfd]] × 0.3277", mmscfd * units.MMSCFD, "m³/s")
    whole = gas.weymouth_constant() * gravity * z * temperature * length * units.km * flow**2
    whole = work.step("The whole line needs a budget", whole / (bore * units.mm) ** (16 / 3), "Pa²")
    most = work.step(
        "One station gives at most $P^2 - (P/1.35)^2$", maop**2 * (1 - limit**-2), "Pa²"
    )
    stations = work.slip(ROUNDED_DOWN, math.ceil(whole / most), whole // most, section="8")
    work.step("The first ÷ the second, rounded up", stations, "stations")
    suction = work.step(
        "Gas reaches each station with", math.sqrt(maop**2 - whole / stations), "Pa"
    )
    ratio = work.step("So $r$", work.slip(RATIO_AT_LIMIT, maop / suction, limit))
    efficiency = work.slip(mistakes.NO_EFFICIENCY, percent / 100, section="3.5")
    rise = work.step(r"$\Delta T$", temperature * (ratio ** ((k - 1) / k) - 1) / efficiency, "K")
    mass_flow = work.step(r"$\dot m$", flow * gas.standard_density(gravity=gravity), "kg/s")
    heat_capacity = k / (k - 1) * z * gas.GAS_CONSTANT / gas.molar_mass(gravity=gravity)
    each = work.step(r"$\dot m\,c_p\,\Delta T$", mass_flow * heat_capacity * rise / units.MW, "MW")
    count = work.slip(ONE_STATION, work.slip(NO_LAST_STATION, stations))
    return work.step("For all the stations", each * count, "MW")


EXERCISES = [
    Function(
        id="p3.density_function",
        section="3.1",
        name="gas_density",
        prompt="Finish `gas_density`, so that it returns the density in kg/m³. The pressure is in "
        "pascals and the temperature in kelvin.",
        cases=[
            {"pressure": 8e6, "temperature": 283, "gravity": 0.6, "z": 0.88},
            {"pressure": 101_325, "temperature": 288, "gravity": 1.0, "z": 1.0},
            {"pressure": 12e6, "temperature": 300, "gravity": 0.7, "z": 0.75},
        ],
        solve=_density,
        code="""
            def gas_density(pressure, temperature, gravity, z):
                molar_mass, R = 28.97 * gravity, 8314
                return pressure * molar_mass / (z * R * temperature)
        """,
        hints=[
            "Write $PM/(ZRT)$ with the function's own names: `pressure` for $P$, and so on.",
            "Every product needs its `*`, and the bottom of the fraction needs brackets.",
        ],
    ),
    Function(
        id="p3.rent_function",
        section="3.6",
        name="rent",
        prompt="Finish `rent`, so that it returns the part of the basis that the toll does not "
        "explain. If the toll explains it all, the rent is 0.",
        cases=[
            {"hub_price": 3.7, "local_price": 0.75, "toll": 2.45},
            {"hub_price": 2.6, "local_price": 1.9, "toll": 2.45},
            {"hub_price": 4.0, "local_price": 0.1, "toll": 1.6},
        ],
        solve=_rent,
        code="""
            def rent(hub_price, local_price, toll):
                return max(hub_price - local_price - toll, 0)
        """,
        hints=[
            "The basis is the hub's price less the local one. Take the toll off that.",
            "`max(x, 0)` gives `x` or 0, whichever is larger. An `if` would do as well.",
        ],
    ),
    Graph(
        id="p3.spacing_plot",
        section="5",
        name="draw_spacing",
        prompt="Finish `draw_spacing`, so that it plots the spacing in km against the flow, "
        "from 200 to 2,500 MMSCFD, for one bore, and labels both axes. Use section 4's gas and "
        "pressures, as first given.",
        cases=[{"diameter": 0.914}, {"diameter": 0.6}, {"diameter": 1.2}],
        span=(200, 2500),
        solve=_spacing,
        assumes={**p3.GAS, "inlet": 8.5e6, "outlet": 6e6, "budget": 8.5e6**2 - 6e6**2},
        code="""
            def draw_spacing(axes, diameter):
                mmscfd = np.linspace(200, 2500)
                # budget / budget_needed(mmscfd * units.MMSCFD, diameter, units.km), written out:
                flow = mmscfd * units.MMSCFD
                per_km = 6.570 * 0.60 * 0.88 * 283 * 1000 * flow**2 / diameter ** (16 / 3)
                spacing = (8.5e6**2 - 6.0e6**2) / per_km
                axes.semilogy(mmscfd, spacing)
                axes.set(xlabel="Flow [MMSCFD]", ylabel="Spacing [km]", ylim=(1, 10_000))
        """,
        hints=[
            "Copy three lines from Figure 1: the one for `spacing`, and `right.semilogy` and "
            "`right.set`. Indent each by four spaces.",
            "Here the bore is called `diameter`, and the panel is called `axes`.",
            "Add `ylim=(1, 10_000)` to `axes.set`, so that a slider moves the curve and not the "
            "axis.",
        ],
    ),
    Function(
        id="p3.years_function",
        section="7",
        tolerance=0,
        name="years_until_full",
        prompt="Finish `years_until_full`. Each year, `production` grows by the fraction `growth` "
        "(0.05 for 5%). Count the whole years until it reaches or passes `capacity`.",
        cases=[
            {"production": 10, "capacity": 12, "growth": 0.05},
            {"production": 4, "capacity": 12, "growth": 0.12},
            {"production": 10, "capacity": 10, "growth": 0.03},
        ],
        solve=_years,
        code="""
            def years_until_full(production, capacity, growth):
                years = 0
                while production < capacity:
                    production = production * (1 + growth)
                    years = years + 1
                return years
        """,
        hints=[
            "`while production < capacity:` repeats the lines indented under it, for as long as "
            "there is room.",
            "Each pass does two things: it multiplies `production` by `(1 + growth)`, and adds 1 "
            "to `years`.",
        ],
    ),
    Numeric(
        id="p3.own_line",
        section="4",
        prompt="A level line with a bore of [[bore]] mm carries [[mmscfd]] MMSCFD for [[length]] "
        "km. Its gas has $G$ = 0.65, $Z$ = 0.82 and $k$ = 1.27, at 288 K, and enters at 9.0 MPa "
        "(absolute). Cut the line into the fewest equal segments that need a ratio of no more than "
        "1.35. A station at the end of each, [[percent]]% efficient, restores the 9.0 MPa. What "
        "shaft power do the stations need in all, in MW?",
        given={
            # Each needs well between a whole number of stations and the next.
            "line": OneOf(
                {"bore": 743, "mmscfd": 750, "length": 550},
                {"bore": 743, "mmscfd": 700, "length": 500},
                {"bore": 584, "mmscfd": 350, "length": 550},
                {"bore": 584, "mmscfd": 400, "length": 650},
                {"bore": 886, "mmscfd": 1100, "length": 500},
                {"bore": 886, "mmscfd": 1200, "length": 550},
            ),
            "percent": Vary(80, 76, 84, 1),
        },
        solve=_line_power,
        unit="MW",
        code="""
            import numpy as np

            diameter, length, flow = [[bore]] / 1000, [[length]] * 1000, [[mmscfd]] * 0.3277
            gravity, z, temperature, k = 0.65, 0.82, 288, 1.27
            inlet, efficiency = 9.0e6, [[percent]] / 100

            whole = 6.570 * gravity * z * temperature * length * flow**2 / diameter ** (16 / 3)
            stations = np.ceil(whole / (inlet**2 - (inlet / 1.35) ** 2))
            ratio = inlet / np.sqrt(inlet**2 - whole / stations)

            molar_mass = 28.97 * gravity
            mass_flow = flow * 101_325 * molar_mass / (8314 * 288.15)
            heat_capacity = k / (k - 1) * z * 8314 / molar_mass
            rise = temperature * (ratio ** ((k - 1) / k) - 1) / efficiency
            print(stations * mass_flow * heat_capacity * rise / 1e6)
        """,
        hints=[
            "Put the inputs into SI. Then find the budget that the whole length needs, as "
            "`budget_needed` does.",
            "One station gives at most $P^2 - (P/1.35)^2$. Divide, and round up with `np.ceil`.",
            "Each segment spends an equal share of the budget. That gives the pressure arriving, "
            "and so the real ratio. Steps 5 to 7 do the rest.",
        ],
    ),
]
