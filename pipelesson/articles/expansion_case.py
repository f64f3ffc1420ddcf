"""The closing design problem. The line and every price are illustrations, in SI and USD."""

from typing import Any

from pipelesson import units
from pipelesson.articles import crudes, p1
from pipelesson.articles._frozen import frozen
from pipelesson.economics import expansion
from pipelesson.inputs import Values

__all__ = ["COSTS", "MAX_DRAG_REDUCTION", "RAIL", "SPAN", "appraise", "least_needed"]

_TEMPERATURE = units.zero_celsius + 10

# Line 67's pipe and flow, full of WCS at 10 °C.
SPAN = frozen(
    p1.LINE_67,
    **crudes.WCS.at(temperature=_TEMPERATURE),
    length=90 * units.km,
    pressure_budget=p1.BUDGET,
)
COSTS = frozen(
    spans=10,
    efficiency=p1.PUMP_EFFICIENCY,
    price_per_kwh=0.06,
    price_per_kw=1000.0,
    price_per_station=40e6,
    price_per_km=4e6,
    price_per_dose=0.01,
    discount_rate=0.10,
    years=20,
)
MAX_DRAG_REDUCTION = 0.30
RAIL = 15.0  # USD/bbl to the same market, in place of the pipeline's toll


def least_needed(*, extra_flow: Values, temperature: Values = _TEMPERATURE) -> expansion.Needs:
    """`expansion.least_needed` for this line, with its oil at `temperature` [K].

    >>> round(least_needed(extra_flow=100_000 * units.bbl_per_day).loop_share, 2)
    0.25
    """
    return expansion.least_needed(extra_flow=extra_flow, **_span_at(temperature))


def appraise(
    *, extra_flow: Values, temperature: Values = _TEMPERATURE, **changes: Values
) -> expansion.Appraisal:
    """`expansion.appraise` for this line, with its oil at `temperature` [K].

    Give a design (`drag_reduction`, `new_stations`, `loop_share`), and any of `COSTS` that differs.

    >>> round(appraise(extra_flow=150_000 * units.bbl_per_day, new_stations=1, years=5).total, 2)
    3.1
    """
    return expansion.appraise(
        extra_flow=extra_flow, **{**_span_at(temperature), **COSTS, **changes}
    )


def _span_at(temperature: Values) -> dict[str, Any]:
    return {**SPAN, **crudes.WCS.at(temperature=temperature)}
