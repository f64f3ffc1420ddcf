"""The routes out of Alberta and the price at home, before and after the line is improved."""

import functools
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelesson import units
from pipelesson.articles import oil_line as case
from pipelesson.economics import market
from pipelesson.explore import style
from pipelesson.explore.controls import Slider, Switch
from pipelesson.explore.figure import Readout, figure
from pipelesson.unit_systems import Unit
from pipelesson_course.limits import step_up
from pipelesson_course.oil_line.line import THOUSAND_BBL_PER_DAY, scene_of
from pipelesson_course.oil_line.model import BatchedLine, course_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Autumn 2018, in bbl/d and USD/bbl. Prices, pipeline tolls and the supply curve are illustrations.
WTI = 57.0
ROUTES = ("Our line", "Keystone", "Mainline and others", "Rail")
PRICES = (56.0, 54.0, 51.0, 54.0)
TOLLS = (10.0, 9.0, 7.0, 20.0)
PIPELINES, KEYSTONE, RAIL = 3950e3, 590e3, 270e3
PRODUCTION = 4300e3
SHUT_IN_PRICE, SHUT_IN_RATE = 30.0, 5000.0

# The decision, in millions of USD: all illustrations.
BUDGET = 150.0
STATION_COST = 45.0
LOOP_COST_PER_KM = 4.0
DRAG_REDUCER_COST = 20.0  # for one span, with 20 years of polymer

TODAY = 285_165  # bbl/d: what the course's line averages with the heavy share of 2018
TERMS: Mapping[str, Any] = {  # the arguments of `market.clear`, but for production
    "prices": PRICES,
    "tolls": TOLLS,
    "capacities": (TODAY, KEYSTONE, PIPELINES - KEYSTONE - TODAY, RAIL),
    "shut_in_price": SHUT_IN_PRICE,
    "shut_in_rate": SHUT_IN_RATE,
}
_COLOURS = (style.ORANGE, style.GREEN, style.BLUE, style.PURPLE)
_THOUSANDS, _KM = Unit("1,000 bbl/d", 1000), Unit("km", units.km)
_PRODUCTION = Slider(3400, 4500, 25, start=PRODUCTION, label="Production", unit=_THOUSANDS)


def _market(terms: Mapping[str, Any], production: float, ours: float) -> dict[str, Any]:
    """The arguments of `market.clear`, when our line, the first route, carries `ours` bbl/d."""
    return {**terms, "production": production, "capacities": [ours, *terms["capacities"][1:]]}


@figure(
    title="The last barrel sets the price",
    about="Heavy crude leaves Alberta by four routes, with WTI at USD 57. The volumes follow "
    "autumn 2018. The prices, pipeline tolls and supply curve are illustrations.",
    alt="A staircase of four routes, each as wide as its capacity and as high as its netback, with "
    "rail the lowest. The supply curve crosses it at Alberta's price. The part of each step above "
    "that price is its rent.",
    controls={
        "production": _PRODUCTION,
        "ours": Slider(0, 900, 1, start=TODAY, label="Our line", unit=_THOUSANDS),
        "rail_cost": Slider(12, 30, 1, start=TOLLS[-1], label="Cost of rail", unit="USD/bbl"),
        "can_shut_in": Switch("Producers can shut in", True),
    },
    presets={"Curtail 325,000": {"production": 3975}, "A line of 890,000": {"ours": 890}},
)
def oil_market(
    axes: "Axes",
    *,
    production: float,
    ours: float,
    rail_cost: float,
    can_shut_in: bool,
    terms: Mapping[str, Any] = TERMS,
    routes: Sequence[str] = ROUTES,
    wti: float = WTI,
) -> Readout:
    given = _market(terms, production, ours)
    given["tolls"] = [*terms["tolls"][:-1], rail_cost]
    production = production / 1000
    netbacks = np.subtract(given["prices"], given["tolls"])
    room = np.divide(given["capacities"], 1000)
    if not can_shut_in:
        given |= {"shut_in_price": None, "shut_in_rate": None}
    clears = can_shut_in or production <= room.sum()
    cleared = market.clear(**given) if clears else None
    price = cleared.price if cleared else np.inf

    start = 0.0
    for route in np.argsort(-netbacks, kind="stable"):
        x, netback = [start, start + room[route]], netbacks[route]
        colour = _COLOURS[route % len(_COLOURS)]
        axes.fill_between(x, netback, 0, facecolor=colour, alpha=0.25)
        foot = min(price, netback - 0.6)  # a route with no rent keeps a thin cap
        axes.fill_between(x, netback, foot, facecolor=colour, alpha=0.75, label=routes[route])
        start = x[1]
    prices = np.array([-100, terms["shut_in_price"], 2 * wti])
    shut_in = can_shut_in * terms["shut_in_rate"] / 1000 * np.maximum(prices[1] - prices, 0)
    axes.plot(production - shut_in, prices, color=style.INK, label="Supply")
    axes.axhline(wti, color=style.GREY, linestyle=":", linewidth=1.5, label="WTI")
    axes.set(
        title="A route's rent is the part above Alberta's price",
        xlabel="Oil to be moved [thousand bbl/d]",
        ylabel="Netback [USD/bbl]",
        xlim=(0, max(4900, room.sum(), production)),
        ylim=(0, 1.05 * max(wti, *netbacks)),
    )
    if cleared is None:
        over = 1000 * (production - room.sum())
        return Readout({}, f"No price clears: {over:,.0f} bbl/d have no route and must be shut in.")
    axes.axhline(price, color=style.INK, linestyle="--", linewidth=1.5, label="Alberta's price")
    axes.plot(cleared.flows.sum() / 1000, price, color=style.INK, markersize=11, **style.DOT)
    return Readout(
        {
            "Alberta's price": f"USD {price:z.2f}",
            "Discount": f"USD {wti - price:.2f}",
            "Our rent": f"USD {cleared.rents[0]:.2f}",
            "Shut in": f"{cleared.shut_in:,.0f} bbl/d",
        },
        "The price is below zero: producers would pay to be rid of the oil." * (price < 0),
    )


def _place(label: str, start: float = 0) -> Slider:
    return Slider(0, 1140, 10, start=start * units.km, label=label, unit=_KM)


@functools.lru_cache(maxsize=4)
def _average(line: BatchedLine, heavy_share: float, batch: float) -> float:
    return line.cycle(heavy_share, batch).average


@figure(
    title="Spend USD 150 million",
    about="The invented line, with 22% heavy crude, in the market of autumn 2018. In millions of "
    "USD, a station costs 45, a km of loop 4, and drag reducer 20 a span: all illustrations.",
    alt="In one plot, a bar for each span shows the least that it carries, and the lowest is the "
    "bottleneck. In the other, producers gain from a higher price at home, and those who hold "
    "space on full routes lose nearly as much.",
    controls={
        "station": _place("New station (0: none)", 945),
        "second_station": _place("Another (0: none)"),
        "loop_start": _place("Loop starts at", 920),
        "loop_length": Slider(0, 40, 1, start=0, label="Loop's length", unit=_KM),
        "treated": Slider(0, 8, 1, start=0, label="Spans with drag reducer", whole=True),
        "production": _PRODUCTION,
    },
    presets={
        "Build nothing": {"station": 0},
        "All on a loop": {"station": 0, "loop_length": 37},
        "All on drag reducer": {"station": 0, "treated": 7},
    },
    ratios=(2, 1),
    height=300,
)
def oil_decision(
    spans: "Axes",
    gains: "Axes",
    *,
    station: float,
    second_station: float,
    loop_start: float,
    loop_length: float,
    treated: int,
    production: float,
    line: BatchedLine | None = None,
    heavy_share: float = case.HEAVY_SHARE,
    batch: float = case.BATCH,
    terms: Mapping[str, Any] = TERMS,
    wti: float = WTI,
) -> Readout:
    line = line or course_line()
    scene, today = scene_of(line), _average(line, heavy_share, batch)
    new_stations = [place for place in (station, second_station) if place]
    loops = [(loop_start, loop_start + loop_length)] if loop_length else []
    works = line.improve(heavy_share, batch, new_stations, loops, treated)
    stations = works.line.starts / units.km
    flows = works.cycle.span_flows.min(axis=0) / THOUSAND_BBL_PER_DAY
    was, now = today / units.bbl_per_day, works.cycle.average / units.bbl_per_day

    top = max(0.75 * scene.most_flow, 1.1 * now / 1000)
    scene.draw_spans(spans, stations, flows, top=top)
    spans.axhline(now / 1000, color=style.BLUE, linewidth=1.8, zorder=3, label="The line's average")
    spans.axhline(
        was / 1000, color=style.INK, linestyle=":", linewidth=1.5, zorder=3, label="Before"
    )
    spans.set(title="Each span at its worst moment", ylabel="Capacity [thousand bbl/d]")

    before, after = (market.clear(**_market(terms, production, ours)) for ours in (was, now))
    producers = (after.price - before.price) * (after.flows.sum() + before.flows.sum()) / 2
    holders = after.rents @ after.flows - before.rents @ before.flows
    _draw_gains(gains, producers / 1e6, holders / 1e6)

    cost = (
        works.stations * STATION_COST
        + works.looped / units.km * LOOP_COST_PER_KM
        + works.treated * DRAG_REDUCER_COST
    )
    start, end = scene.span(stations, int(np.argmin(flows)))
    return Readout(
        {
            "Cost": f"USD {cost:.0f} million",
            "Capacity": f"{round(now, -2):,.0f} bbl/d",
            "Bottleneck": f"km {start:,.0f} to {end:,.0f}",
            "Discount": f"USD {wti - before.price:.2f} → {wti - after.price:.2f}",
        },
        f"That is USD {cost - BUDGET:.0f} million over the budget." * (cost > BUDGET),
    )


def _draw_gains(axes: "Axes", producers: float, holders: float) -> None:
    changes = [producers, holders, producers + holders]
    axes.bar(
        ["Producers", "Holders", "Both"], changes, color=[style.GREEN, style.PURPLE, style.GREY]
    )
    for place, change in enumerate(changes):
        text = f"{change:+z.1f}".replace("-", "−")
        axes.annotate(
            text, (place, max(change, 0)), (0, 4), textcoords="offset points", ha="center"
        )
    reach = step_up(1.2 * max(map(abs, changes)), (30, 60, 150))
    axes.set(title="Who gains", ylabel="USD million a day", ylim=(-reach, reach))
    axes.grid(False, axis="x")
