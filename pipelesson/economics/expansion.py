"""Three ways to move more oil through a full line, and what each extra barrel costs.

The line is level, and made of equal spans with a pump station at the head of each. `length` is one
span's, and `flow` is today's. A loop is a second pipe of the same bore beside part of every span.
Friction is the design rule, `friction.conservative`, since a loop halves the Reynolds number.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.economics import npv
from pipelesson.inputs import COST, Values, checked, require, warn_if
from pipelesson.physics import friction, liquid

__all__ = ["Appraisal", "Needs", "appraise", "least_needed"]

_SPAN = liquid.RULES | {
    "extra_flow": inputs.POSITIVE_FLOW,
    "flow": inputs.FORWARD_FLOW,
    "pressure_budget": inputs.POSITIVE_PRESSURE,
    "length": inputs.POSITIVE_LENGTH,
}
_drop = partial(liquid.pressure_drop, friction=friction.conservative)


class Needs(NamedTuple):
    """What each remedy must do on its own, in every span."""

    drag_reduction: Values
    new_stations: Values
    loop_share: Values


class Appraisal(NamedTuple):
    """The pressure [Pa] that each station must add, and the costs per extra barrel."""

    station_pressure: Values
    capital: Values
    electricity: Values
    drag_reducer: Values
    total: Values


def least_needed(
    *,
    extra_flow: Values,
    flow: Values,
    pressure_budget: Values,
    diameter: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
) -> Needs:
    """The least of each remedy that brings a span's friction back within `pressure_budget`.

    A need can be out of reach: a `loop_share` over 1, or more drag reduction than a polymer gives.
    Where no polymer could do it, as in laminar flow, `drag_reduction` is infinite, with a warning.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> span = dict(flow=1.38, diameter=0.914, length=200e3, pressure_budget=7.5e6)
    >>> [round(need, 2) for need in least_needed(extra_flow=0.3, **span, **oil)]
    [0.29, 1.0, 0.41]
    """
    oil = {"density": density, "viscosity": viscosity}
    span = {"diameter": diameter, "length": length, "roughness": roughness}
    # `checked` refuses an infinite result, so that one is put in afterwards.
    needs = _needs(extra_flow=extra_flow, flow=flow, pressure_budget=pressure_budget, **span, **oil)
    is_beyond_polymer = needs.drag_reduction == 1
    warn_if(
        is_beyond_polymer,
        "No drag reducer can do this: it does nothing in laminar flow, and only so much in "
        "turbulent flow. Use stations or a loop.",
    )
    reduction = np.where(is_beyond_polymer, np.inf, needs.drag_reduction)
    return needs._replace(drag_reduction=reduction if reduction.ndim else float(reduction))


@checked(**_SPAN)
def _needs(*, extra_flow: Values, flow: Values, pressure_budget: Values, **pipe: Values) -> Needs:
    """The needs, with a drag reduction of 1 where the polymer's effect stops short."""
    drop, new_flow = partial(_drop, **pipe), flow + extra_flow
    single, looped = drop(flow=new_flow), drop(flow=new_flow / 2)
    excess = np.maximum(single - pressure_budget, 0)
    works = drop(flow=new_flow, drag_reduction=excess / single) <= pressure_budget * (1 + 1e-9)
    reduction = np.where(works, excess / single, 1)
    return Needs(reduction, np.ceil(excess / pressure_budget), excess / (single - looped))


@checked(
    **_SPAN,
    new_stations=inputs.NOT_NEGATIVE,
    loop_share=inputs.FRACTION,
    spans=inputs.POSITIVE,
    efficiency=inputs.EFFICIENCY,
    price_per_kwh=COST,
    price_per_kw=COST,
    price_per_station=COST,
    price_per_km=COST,
    price_per_dose=COST,
    discount_rate=inputs.PROPER_FRACTION,
    years=inputs.POSITIVE,
)
def appraise(
    *,
    extra_flow: Values,
    drag_reduction: Values = 0.0,
    new_stations: Values = 0.0,
    loop_share: Values = 0.0,
    flow: Values,
    pressure_budget: Values,
    diameter: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    spans: Values,
    efficiency: Values,
    price_per_kwh: Values,
    price_per_kw: Values,
    price_per_station: Values,
    price_per_km: Values,
    price_per_dose: Values,
    discount_rate: Values,
    years: Values,
) -> Appraisal:
    """Charge all that a design adds to the line's costs to the extra barrels alone.

    `new_stations` is the number added in each span, placed to share its friction equally. Capital
    is stations, loop and added pump power, repaid evenly over `years`. A dose takes 10% off the
    friction of one barrel as far as the next station. A design over its budget gets a warning.
    """
    require(new_stations % 1 == 0, "new_stations is a whole number for each span.")
    oil = {"density": density, "viscosity": viscosity}
    drop = partial(_drop, diameter=diameter, length=length, roughness=roughness, **oil)
    new_flow, stations = flow + extra_flow, 1 + new_stations
    single, looped = (drop(flow=new_flow / n, drag_reduction=drag_reduction) for n in (1, 2))
    new_drop = (1 - loop_share) * single + loop_share * looped
    warn_if(
        new_drop / stations > pressure_budget * (1 + 1e-9),
        "This design does not work: its stations must add more than pressure_budget.",
    )

    before = liquid.pump_power(flow=flow, pressure_rise=drop(flow=flow), efficiency=efficiency)
    after = liquid.pump_power(flow=new_flow, pressure_rise=new_drop, efficiency=efficiency)
    outlay = (
        new_stations * price_per_station
        + loop_share * length / units.km * price_per_km
        + np.maximum(after - before, 0) / units.kW * price_per_kw
    )
    repayment = outlay / npv.present_value(yearly=1, discount_rate=discount_rate, years=years)
    bill = (after - before) * units.year / units.kWh * price_per_kwh
    doses = drag_reduction / 0.10 * stations * new_flow * units.year / units.bbl

    extra_barrels = extra_flow * units.year / units.bbl
    costs = [spans * cost / extra_barrels for cost in (repayment, bill, doses * price_per_dose)]
    parts = np.broadcast_arrays(new_drop / stations, *costs, sum(costs))
    return Appraisal(*(part.copy() for part in parts))
