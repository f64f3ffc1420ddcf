"""How a regulated pipeline sets its toll and rations its space."""

from typing import NamedTuple

import numpy as np

from pipelesson.inputs import (
    COST,
    FRACTION,
    NOT_NEGATIVE,
    POSITIVE,
    PROPER_FRACTION,
    Array,
    Rule,
    Values,
    checked,
    require,
)

__all__ = [
    "Requirement",
    "Spiral",
    "apportionment",
    "cost_of_service",
    "levelized",
    "revenue_requirement",
    "spiral",
]


class Requirement(NamedTuple):
    """An entry for each year, from year 1. `total` is the four payments and the operating cost."""

    rate_base: Array  # the capital not yet repaid, as the year opens
    depreciation: Array
    equity_return: Array
    interest: Array
    tax: Array
    total: Array


class Spiral(NamedTuple):
    """The volume shipped and the toll in each year, from year 0."""

    volume: Array
    toll: Array


@checked(fixed_cost=COST, volume=POSITIVE, variable_cost=COST)
def cost_of_service(*, fixed_cost: Values, volume: Values, variable_cost: Values = 0.0) -> Values:
    """The toll that recovers one period's `fixed_cost` from the barrels or GJ shipped in it.

    >>> cost_of_service(fixed_cost=1e9, volume=200e6, variable_cost=1)
    6.0
    """
    return fixed_cost / volume + variable_cost


@checked(
    capital=COST,
    life=Rule("years", 1, 1000),
    equity_share=FRACTION,
    equity_rate=PROPER_FRACTION,
    debt_rate=PROPER_FRACTION,
    tax_rate=PROPER_FRACTION,
    operating_cost=COST,
)
def revenue_requirement(
    *,
    capital: float,
    life: int,
    equity_share: float,
    equity_rate: float,
    debt_rate: float,
    tax_rate: float,
    operating_cost: Values,
) -> Requirement:
    """What the tolls must bring in, each year, to run a line and repay its investors (lesson 12).

    The capital comes back in equal parts, and what is still owed earns a return. Tax falls on the
    owners' profit, so to keep E they must collect E / (1 − t), of which E t / (1 − t) is tax.
    Rates are yearly fractions. `operating_cost` is one yearly amount, or one for each year.

    >>> revenue_requirement(
    ...     capital=1000, life=2, equity_share=0.4, equity_rate=0.1, debt_rate=0.05,
    ...     tax_rate=0.2, operating_cost=20,
    ... ).total
    array([600., 560.])
    """
    require(life % 1 == 0, f"life must be a whole number of years, got {life:g}.")
    require(
        np.shape(operating_cost) in [(), (life,)],
        f"operating_cost must be one number, or one for each of the {life:g} years.",
    )
    depreciation = np.full(int(life), capital / life)
    rate_base = capital - depreciation * np.arange(life)
    equity_return = rate_base * equity_share * equity_rate
    interest = rate_base * (1 - equity_share) * debt_rate
    tax = equity_return * tax_rate / (1 - tax_rate)
    total = depreciation + equity_return + interest + tax + operating_cost
    return Requirement(rate_base, depreciation, equity_return, interest, tax, total)


@checked(revenue=COST, volume=NOT_NEGATIVE, discount_rate=PROPER_FRACTION)
def levelized(*, revenue: Values, volume: Values, discount_rate: float) -> float:
    """The one toll whose takings have the same present value as `revenue` (lesson 12).

    T = Σ Rₙ/(1 + r)ⁿ ÷ Σ Vₙ/(1 + r)ⁿ. `revenue` and `volume` have an entry for each year, or one
    number for all years. The volume is a year's barrels or GJ, and not a day's.

    >>> round(levelized(revenue=[600, 560], volume=100, discount_rate=0.07), 2)
    5.81
    """
    shapes = {np.shape(revenue), np.shape(volume)} - {()}
    revenue, volume = np.broadcast_arrays(np.atleast_1d(revenue), volume)
    require(
        revenue.ndim == 1 and revenue.size > 0 and len(shapes) <= 1,
        "revenue and volume must each be one number, or a list with an entry a year.",
    )
    require(volume.any(), "No toll can be collected: volume must be above zero in some year.")
    worth = (1 + discount_rate) ** -np.arange(1, revenue.size + 1)  # today, of 1 paid in year n
    return float(np.sum(revenue * worth) / np.sum(volume * worth))


@checked(nominated=NOT_NEGATIVE, capacity=POSITIVE)
def apportionment(*, nominated: Values, capacity: Values) -> Values:
    """The fraction cut from every request when shippers ask for more than there is room for.

    >>> apportionment(nominated=4, capacity=3)
    0.25
    """
    return 1 - capacity / np.maximum(nominated, capacity)


@checked(
    fixed_cost=POSITIVE,
    volume=POSITIVE,
    loss=FRACTION,
    sensitivity=NOT_NEGATIVE,
    years=Rule("", 0, 1000),
)
def spiral(
    *, fixed_cost: float, volume: float, loss: float, sensitivity: float, years: int
) -> Spiral:
    """Reset a cost-of-service toll each year, after a rival takes the fraction `loss` of `volume`.

    Each 1% that the toll stands above its first value drives away a further `sensitivity` percent
    of the first volume. The lists end early if the line empties. An illustration, not a forecast.

    >>> spiral(fixed_cost=100, volume=100, loss=0.2, sensitivity=0.4, years=2).volume.round()
    array([100.,  80.,  70.])
    """
    require(years == int(years), "years must be a whole number.")
    volumes, tolls = [volume], [cost_of_service(fixed_cost=fixed_cost, volume=volume)]
    for _ in range(int(years)):
        left = float(volume * (1 - loss - sensitivity * (tolls[-1] / tolls[0] - 1)))
        if left <= 0:
            break
        volumes.append(left)
        tolls.append(cost_of_service(fixed_cost=fixed_cost, volume=left))
    return Spiral(np.array(volumes), np.array(tolls))
