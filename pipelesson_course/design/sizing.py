"""Choosing a pipe: the checks that a size must pass, and what each size costs over its life."""

from dataclasses import replace
from typing import Any

import numpy as np

from pipelesson import units
from pipelesson.articles import design_guide
from pipelesson.economics import npv
from pipelesson.explore import style
from pipelesson.explore.controls import Choice, Slider
from pipelesson.explore.figure import Axes, Readout, figure
from pipelesson.inputs import InputError, collected_warnings, require
from pipelesson.physics import limits, liquid, sizing
from pipelesson.tables import number_text
from pipelesson.unit_systems import US, System
from pipelesson_course.crude.hydraulics import PERCENT, room
from pipelesson_course.design import case
from pipelesson_course.design.case import COSTS, DUTY, RISE, STEEL
from pipelesson_course.limits import step_up
from pipelesson_course.own_pipe import InProportion

_NPS_LABEL = "Nominal pipe size (NPS)"
_TOO_SMALL = ("erodes", "too fast", "over budget")


def _tried(line: dict[str, Any]) -> list[sizing.Candidate]:
    """Every size, put through every check."""
    budget, service = case.friction_budget(**line), line["service"]
    service = design_guide.VELOCITIES.get(service, service)  # by name, or from the menu
    require(budget > 0, "The climb leaves nothing for friction: raise the MAOP.")
    return sizing.candidates(
        **{name: line[name] for name in (*DUTY, "schedule", "max_pressure")},
        yield_strength=STEEL["yield_strength"],
        design_factor=STEEL["design_factor"],
        pressure_budget=budget,
        min_velocity=service.minimum,
        max_velocity=service.maximum,
    )


def _mark(axes: Axes, tried: list[sizing.Candidate], y: Any, choice: float, name: str) -> None:
    """A marker for each size's verdict, and a ring on the choice."""
    nps = np.array([each.nps for each in tried])
    passes = np.array([not each.failures for each in tried])
    thin = np.array([each.failures == ("wall too thin",) for each in tried])
    ring = {"markerfacecolor": "none", "markeredgecolor": style.INK, "markeredgewidth": 1.6}
    for label, which, look in (
        ("Passes", passes, {"color": style.BLUE}),
        ("Fails", ~passes & ~thin, {"color": style.GREY, "marker": "X", "markersize": 8}),
        ("Wall too thin", thin, {"color": style.GOLD, "marker": "s", "markersize": 8.5}),
        (name, nps == choice, {"color": style.INK, "markersize": 17, **ring}),
    ):
        axes.plot(nps[which], y[which], label=label, **style.DOT | look)


@figure(
    title="Choosing a pipe size",
    about="Every standard size is tried against the pressure budget, speed limits and wall.",
    alt="Friction and velocity for each standard pipe size. Small sizes lie above the pressure "
    "budget or the speed limits, the largest are too slow or too thin, and a ring marks the "
    "smallest that passes.",
    controls={
        "service": Choice(
            "Service",
            design_guide.VELOCITIES,
            fills={name: {"density": x} for name, x in case.DENSITIES.items()},
        ),
        "flow": case.ANY_FLOW,
        "density": case.DENSITY,
        "viscosity": case.VISCOSITY,
        "length": case.measured("Length", "distance", DUTY["length"], 0.1, 200, log=True),
        "rise": case.measured("Climb", "height", RISE, 0, 500, 5),
        "max_pressure": case.ANY_MAOP,
        "schedule": Choice("Schedule", {x: x for x in ("10", "20", "STD", "XS", "80")}, "STD"),
    },
    presets={
        "A short line": {"length": 8},
        "Twice the oil": InProportion(flow=250),
        "Thin wall": {"schedule": "10"},
        "A water main": {
            "service": "Utility water",
            "flow": 10.87,  # 20 L/s
            "viscosity": 1.31,
            "length": 1,
            "rise": 20,
            "max_pressure": 1,
        },
    },
    follows=case.EXAMPLE,
    session=case.InTradeUnits,
)
def pipe_size(left: Axes, right: Axes, *, shown: System, **given: Any) -> Readout:
    duty = case.EXAMPLE | given
    tried, service, density = _tried(duty), duty["service"], duty["density"]
    budget = case.friction_budget(**duty)
    try:
        best = sizing.smallest(among=tried)
    except InputError as error:
        choice, numbers, note = 0.0, {"Smallest that passes": "none"}, str(error)
    else:
        choice = best.nps
        outside, wall, _ = sizing.pipe(nps=choice, schedule=duty["schedule"])
        rating = limits.design_pressure(outside_diameter=outside, wall=wall, **STEEL)
        numbers = {
            "Smallest that passes": f"NPS {choice:g}",
            "Friction": shown.pressure(best.pressure_drop),
            "Velocity": shown.velocity(best.velocity),
            "Wall holds": shown.pressure(rating),
        }
        note = case.transition_note(density * best.velocity * best.bore / duty["viscosity"])
    too_small = 0.0
    for reason in _TOO_SMALL:
        if failing := [each.nps for each in tried if reason in each.failures]:
            numbers[reason.capitalize()] = f"up to NPS {failing[-1]:g}"
            too_small = max(too_small, failing[-1])
    if slow := [each.nps for each in tried if "too slow" in each.failures]:
        numbers["Too slow"] = f"from NPS {slow[0]:g}"
    arrival = shown.pressure(duty["min_pressure"])
    numbers["Budget"] = f"{shown.pressure(budget)}, to arrive at {arrival}"
    name = next(name for name, speeds in design_guide.VELOCITIES.items() if speeds is service)
    numbers["Flow"] = design_guide.flow_unit(name, shown)(duty["flow"])

    pressure, speed = shown.pressure, shown.velocity
    _mark(left, tried, pressure.of([each.pressure_drop for each in tried]), choice, "Smallest")
    _mark(right, tried, speed.of([each.velocity for each in tried]), choice, "Smallest")
    left.axhline(pressure.of(budget), label="Limits", **style.LIMIT)
    for limit in (service.minimum, service.maximum):
        right.axhline(speed.of(limit), **style.LIMIT)
    eroding = speed.of(sizing.erosional_velocity(density=density))
    right.axhline(eroding, color=style.INK, linestyle=":", linewidth=1.5, label="Erosion")
    top = step_up(15 * budget, (1e6, 1e7, 2e8))
    left.set(title="Friction must fit the budget", ylabel=pressure.heading("Friction"))
    left.set(yscale="log", ylim=pressure.of([top / 2e4, top]))
    right.set(title="And the speed must be right", ylabel=speed.heading("Velocity"))
    right.set_ylim(0, speed.of(5.8))
    widest = int(step_up(2.5 * too_small, (16, 48)))
    tick = widest // 8
    for axes in (left, right):
        axes.set(xlabel=_NPS_LABEL, xlim=(0.8 * tick, widest + tick / 4))
        axes.set_xticks(range(tick, widest + 1, tick))
    return Readout(numbers, note)


_PRICES = {
    "price_per_kwh": Slider(0.02, 0.3, 0.01, label="Electricity", unit="CAD/kWh"),
    "price_per_mm_km": Slider(500, 5000, 100, label="Pipe", unit="CAD per mm and km"),
    "price_per_kw": Slider(500, 6000, 100, label="Pumps", unit="CAD/kW"),
    "discount_rate": Slider(0, 20, 0.5, label="Discount rate", unit=PERCENT),
    "years": Slider(5, 50, 1, label="Life", unit="years"),
}


@figure(
    title="The economic diameter",
    about="Wide pipe costs more to lay and less to run. The prices are illustrations.",
    alt="Lifetime cost against pipe size. The pipe's cost rises in a straight line and the cost of "
    "pumping falls steeply, so their total has a shallow minimum.",
    controls={"flow": case.FLOW}
    | {name: replace(x, start=COSTS[name]) for name, x in _PRICES.items()},
    presets={
        "Dear power": InProportion(price_per_kwh=0.16),
        "Dear pipe": InProportion(price_per_mm_km=4000),
        "No discounting": {"discount_rate": 0},
    },
    ghost="Start",
    follows=[*case.EXAMPLE, "efficiency"],
    session=case.InTradeUnits,
)
def economic_diameter(axes: Axes, *, shown: System, **given: Any) -> Readout:
    line = {**case.EXAMPLE, "efficiency": case.PUMP_EFFICIENCY, **given}
    prices, every = {name: given[name] for name in _PRICES}, _tried(line)
    # The sizes to show: those of a trunk line, unless a student's is much smaller or larger.
    first = next((x.nps for x in every if not set(x.failures) & set(_TOO_SMALL)), every[-1].nps)
    low, high = (0.5, 12) if first < 8 else (8, 38) if first <= 36 else (24, 48)
    tried = [each for each in every if low <= each.nps <= high] or every
    nps = np.array([each.nps for each in tried])
    climb = liquid.static_pressure(density=line["density"], rise=line["rise"])
    boost = np.maximum(np.array([each.pressure_drop for each in tried]) + climb, 0)
    with collected_warnings():  # about the sizes that are far too small
        power = liquid.pump_power(
            flow=line["flow"], pressure_rise=boost, efficiency=line["efficiency"]
        )
    outside = sizing.pipe(nps=nps, schedule=line["schedule"]).outside_diameter
    cost = npv.lifetime_cost(outside_diameter=outside, length=line["length"], power=power, **prices)
    pipe, pumps, energy, total = np.array(cost) / 1e6
    passing = np.flatnonzero([not each.failures for each in tried])
    cheapest = total.argmin()
    best = passing[total[passing].argmin()] if passing.size else cheapest

    axes.plot(nps, pipe, "--", color=style.GREEN, linewidth=1.8, label="Pipe")
    axes.plot(nps, pumps + energy, ":", color=style.ORANGE, label="Pumping")
    axes.plot(nps, total, color=style.BLUE, label="Total", gid="ghost")
    _mark(axes, tried, total, nps[best] if passing.size else 0, "Best")
    axes.set(title="Pay once for steel, or every year for power", xlabel=_NPS_LABEL)
    axes.set(ylabel="Present value [CAD million]", xlim=(low + 1, high - 1))
    axes.set_xticks(range(int(low) + 2, high - 1, 2))
    axes.set_ylim(0, room(1.12 * total[best], 200 * line["length"] / DUTY["length"] * high / 38))

    if not passing.size:
        note = "No size passes: those wide enough need a thicker wall, or are too slow."
        return Readout({"Best size": "none"}, note)
    numbers = {
        "Best size": f"NPS {nps[best]:g}",
        "Lifetime cost": f"CAD {number_text(total[best], 3)} million",
        "Of that, pipe": f"{pipe[best] / total[best]:.0%}",
        "Pump power": shown.power(np.asarray(power)[best]),
    }
    if shown is US:
        inch_mile = prices["price_per_mm_km"] * (units.inch / units.mm) * (units.mile / units.km)
        per_hp = prices["price_per_kw"] * units.hp / units.kW
        numbers["Prices"] = f"CAD {inch_mile:,.0f} per inch and mile, {per_hp:,.0f} per hp"
    reasons = ", ".join(tried[cheapest].failures)
    note = f"NPS {nps[cheapest]:g} is cheapest, but fails a check ({reasons})." if reasons else ""
    return Readout(numbers, note)
