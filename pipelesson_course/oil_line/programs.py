"""The steps of the model, as programs: the walk, the search, an average flow and a market."""

import math
from collections.abc import Sequence
from typing import Any

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Numeric, OneOf, Vary, Work
from pipelesson.physics import liquid
from pipelesson_course import bisection, mistakes
from pipelesson_course.judging import Function

LAST_PIPE = Mistake("kept only the last pipe's drop: add each one to a total")
MEAN_BORE = Mistake("used the average bore, but a narrow pipe costs more than a wide one saves")
PLAIN_MEAN = Mistake("averaged the flows, but the line spends longer on a slow batch")
OVERFULL = Mistake("filled every route, even after the oil had run out")
NEGATIVE = Mistake("let the oil that is left go below zero")
QUARTER = Mistake("gave the loop a quarter of the friction, but its friction factor is higher")
NO_STATION = Mistake("carried the pressure on past a station, which supplies its own span")
UNDER_FLOOR = Mistake("let a descent take the pressure under the floor")
DOWNSTREAM = Mistake("left the list in the order of the walk, with the last piece first")
BEST_NETBACK = Mistake("gave the best route's netback, but the last route in use sets the price")
NEVER_SHUT_IN = Mistake("kept the last route's netback, even when that route was full")


def _series_drop(
    work: Work, flow: float, bores: Sequence[float], lengths: Sequence[float]
) -> float:
    bores = work.slip(MEAN_BORE, bores, [sum(bores) / len(bores)] * len(bores))
    drops = [
        8 * 0.02 * 900 * length * flow**2 / (math.pi**2 * bore**5)
        for bore, length in zip(bores, lengths, strict=True)
    ]
    return work.slip(LAST_PIPE, sum(drops), drops[-1])


def _walk(
    work: Work, drops: Sequence[float], has_station: Sequence[bool], floor: float
) -> list[float]:
    pressure, pressures = floor, []
    for drop, is_pumped in zip(drops[::-1], has_station[::-1], strict=True):
        pressures.append(pressure)
        pressure = work.slip(UNDER_FLOOR, max(pressure + drop, floor), pressure + drop)
        if is_pumped:
            pressure = work.slip(NO_STATION, floor, pressure)
    return work.slip(DOWNSTREAM, pressures[::-1], pressures)


def _home_price(
    work: Work, production: float, netbacks: Sequence[float], capacities: Sequence[float]
) -> float:
    for netback, capacity in zip(netbacks, capacities, strict=True):
        if production <= capacity:
            return work.slip(BEST_NETBACK, netback, netbacks[0])
        production -= capacity
    return work.slip(NEVER_SHUT_IN, 30 - production / 5000, netbacks[-1])


def _average_flow(work: Work, volumes: Sequence[float], flows: Sequence[float]) -> float:
    pairs = list(zip(volumes, flows, strict=True))
    days = sum(volume / flow for volume, flow in pairs)
    by_volume = sum(volume * flow for volume, flow in pairs) / sum(volumes)
    return work.slip(PLAIN_MEAN, sum(volumes) / days, by_volume)


def _route_flows(work: Work, production: float, capacities: Sequence[float]) -> list[float]:
    flows = []
    for capacity in capacities:
        flows.append(work.slip(OVERFULL, min(capacity, production), capacity))
        production -= work.slip(NEGATIVE, flows[-1], capacity)
    return flows


def _loop_length(work: Work, barrels: float, length: float, climb: float, rating: float) -> float:
    flow = barrels * units.bbl_per_day
    oil: dict[str, Any] = {"diameter": 0.594, "density": 900, "viscosity": 0.08, "roughness": 46e-6}
    single, looped = (liquid.pressure_drop(flow=flow / n, length=1.0, **oil) for n in (1, 2))
    work.step("Friction in one pipe", single, "Pa/m")
    looped = work.slip(mistakes.FREE_LOOP, work.slip(QUARTER, looped, single / 4))
    work.step("In the loop, where each pipe has half the flow", looped, "Pa/m")
    allowed = (rating - 0.5) * units.MPa - liquid.static_pressure(density=900, rise=climb)
    excess = single * length * units.km - allowed
    work.step("Without a loop, the station is short by", excess / units.MPa, "MPa")
    needed = excess / (single - looped) / units.km
    needed = work.slip(mistakes.UNLOOPED, needed, length - needed)
    return work.step("Divide by what each metre of loop saves", needed, "km")


EXERCISES = [
    Function(
        id="oil_line.series_function",
        section="2",
        prompt="Write `series_drop(flow, bores, lengths)`. It returns the pressure drop in Pa "
        "through any number of level pipes in series, with $f$ = 0.02 and a density of 900 kg/m³. "
        "`bores` and `lengths` are lists in metres, and `flow` is in m³/s.",
        name="series_drop",
        cases=[
            {"flow": 0.5, "bores": [0.6, 0.75], "lengths": [30_000, 30_000]},
            {"flow": 0.55, "bores": [0.594, 0.743, 0.89], "lengths": [830e3, 170e3, 150e3]},
            {"flow": 0.1, "bores": [0.3], "lengths": [5000]},
        ],
        solve=_series_drop,
        code="""
            def series_drop(flow, bores, lengths):
                total = 0
                for bore, length in zip(bores, lengths):
                    r = 8 * 0.02 * 900 * length / (np.pi**2 * bore**5)
                    total = total + r * flow**2
                return total
        """,
        hints=["Start a total at 0. Then `for bore, length in zip(bores, lengths):` adds to it."],
    ),
    Function(
        id="oil_line.walk_function",
        section="Write the walk",
        prompt="Write `pressure_needed(drops, has_station, floor)`. For each piece, `drops` has "
        "the pressure that it takes, and `has_station` is True if a station stands at its start. "
        "Return a list of the pressure that must be left at the far end of each piece, in the "
        "order of the line. It is never less than `floor`.",
        name="pressure_needed",
        cases=[
            {"drops": [2, 3, 1], "has_station": [True, False, False], "floor": 0.5},
            {"drops": [2, 3, 1, 4], "has_station": [True, False, True, False], "floor": 0.5},
            {"drops": [1, 8, -9, 2], "has_station": [True, False, False, False], "floor": 0.5},
            {"drops": [3e6, -1e6, 4e6], "has_station": [True, True, False], "floor": 3e5},
        ],
        solve=_walk,
        code="""
            def pressure_needed(drops, has_station, floor):
                pressure = floor
                pressures = []
                for piece in np.flip(range(len(drops))):
                    pressures.append(pressure)
                    pressure = max(pressure + drops[piece], floor)
                    if has_station[piece]:
                        pressure = floor
                return np.flip(pressures)
        """,
        hints=[
            "At a piece's near end the pressure is greater by `drops[piece]`. That is also the far "
            "end of the piece before it.",
            "`max(a, b)` keeps a pressure from going under the floor. An `if` handles a station.",
        ],
    ),
    bisection.exercise(id="oil_line.search_function", section="Write the search"),
    Function(
        id="oil_line.price_function",
        section="6",
        prompt="Write `home_price(production, netbacks, capacities)`. The routes are listed best "
        "first, and volumes are in bbl/d. Return the netback of the last route in use. If the "
        "routes cannot carry everything, return the price that shuts in the rest: it starts from "
        "USD 30, and falls by one dollar for each 5,000 bbl/d.",
        name="home_price",
        cases=[
            {"production": 200_000, "netbacks": [46, 34], "capacities": [300_000, 100_000]},
            {"production": 350_000, "netbacks": [46, 34], "capacities": [300_000, 100_000]},
            {"production": 450_000, "netbacks": [46, 34], "capacities": [300_000, 100_000]},
            {"production": 4e6, "netbacks": [50, 44, 32], "capacities": [9e5, 3e6, 2e5]},
        ],
        solve=_home_price,
        assumes={"shut_in_price": 30, "shut_in_rate": 5000},
        code="""
            def home_price(production, netbacks, capacities):
                left = production
                for netback, capacity in zip(netbacks, capacities):
                    if left <= capacity:
                        return netback
                    left = left - capacity
                return 30 - left / 5000
        """,
        hints=[
            "Keep count of the oil that is left. A route that can take it all is the last.",
            "A `return` inside the loop ends the function. One after the loop handles the surplus.",
        ],
    ),
    Function(
        id="oil_line.average_function",
        section="5",
        prompt="Write `average_flow(volumes, flows)`. A line pumps each of `volumes` (barrels) at "
        "the matching one of `flows` (bbl/d). Return its average flow over the whole time.",
        name="average_flow",
        cases=[
            {"volumes": [100_000, 100_000], "flows": [200_000, 400_000]},
            {"volumes": [100_000, 400_000], "flows": [257_000, 446_000]},
            {"volumes": [50_000, 80_000, 20_000], "flows": [300_000, 450_000, 100_000]},
        ],
        solve=_average_flow,
        code="""
            def average_flow(volumes, flows):
                days = 0
                for volume, flow in zip(volumes, flows):
                    days = days + volume / flow
                return sum(volumes) / days
        """,
        hints=["Add up the days that each volume takes. Divide all the barrels by that."],
    ),
    Function(
        id="oil_line.flows_function",
        section="6",
        prompt="Write `route_flows(production, capacities)`. The routes are listed best first. "
        "Return a list of what each one carries, with 0 for a route that is not needed.",
        name="route_flows",
        cases=[
            {"production": 700, "capacities": [300, 600, 3000, 250]},
            {"production": 4000, "capacities": [300, 600, 3000, 250]},
            {"production": 50, "capacities": [80, 20]},
            {"production": 120, "capacities": [80, 20]},
        ],
        solve=_route_flows,
        code="""
            def route_flows(production, capacities):
                flows = []
                left = production
                for capacity in capacities:
                    flow = min(capacity, left)
                    flows.append(flow)
                    left = left - flow
                return flows
        """,
        hints=["Keep count of the oil that is left. A route takes `min(capacity, left)`."],
    ),
    Numeric(
        id="oil_line.loop",
        section="7",
        prompt="A span climbs steadily by [[climb]] m in [[length]] km, in pipe with a bore of "
        "594 mm, a roughness of 0.046 mm and a rating of [[rating:.1f]] MPa. It must carry "
        "[[barrels:,]] bbl/d of oil at 900 kg/m³ and 80 cP, and arrive at 0.5 MPa. What is the "
        "shortest loop, of the same bore, that will do?",
        given={
            "barrels": Vary(420_000, 410_000, 440_000, 10_000),
            "length": Vary(60, 56, 64, 2),
            "climb": Vary(250, 240, 300, 20),
            "rating": OneOf(6.5, 6.0),
        },
        solve=_loop_length,
        unit="km",
        safe="above",
        code="""
            from pipelesson import units
            from pipelesson.physics import liquid

            flow = [[barrels:.0f]] * units.bbl_per_day
            single, looped = liquid.pressure_drop(
                flow=[flow, flow / 2],
                diameter=0.594,
                length=1,
                density=900,
                viscosity=0.08,
                roughness=0.046e-3,
            )
            allowed = ([[rating]] - 0.5) * units.MPa - 900 * 9.81 * [[climb]]
            short = single * [[length]] * units.km - allowed
            print(short / (single - looped) / units.km)
        """,
        hints=[
            "Find the friction in one metre with `liquid.pressure_drop`, at the flow and at half.",
            "How much pressure is the station short of? Each metre of loop saves the difference.",
        ],
    ),
]
