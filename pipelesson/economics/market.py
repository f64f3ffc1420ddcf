"""The price at home, when all that is produced must leave by routes of limited size.

Volumes are in any one unit, such as barrels a day, and prices are for one barrel or one GJ.
"""

from typing import NamedTuple

import numpy as np

from pipelesson import inputs
from pipelesson.inputs import COST, NOT_NEGATIVE, PRICE, Array, Values, checked, require

__all__ = ["Clearing", "clear"]

_ROUNDING = 1e-12  # of production: a surplus smaller than this opens no further route


class Clearing(NamedTuple):
    """The home `price`; each route's `flows`, and its `rents` a unit; the volume `shut_in`."""

    price: float
    flows: Array
    rents: Array
    shut_in: float


@checked(
    production=NOT_NEGATIVE,
    prices=PRICE,
    tolls=COST,
    shut_in_price=PRICE,
    shut_in_rate=NOT_NEGATIVE,
)
def clear(
    *,
    production: float,
    prices: Values,
    tolls: Values,
    capacities: Values,
    shut_in_price: float | None = None,
    shut_in_rate: float | None = None,
) -> Clearing:
    """Fill the routes from the best netback down. The last one in use sets the price at home.

    A route's netback is its market's price less its toll, and its rent is what that exceeds the
    home price by. Routes that tie fill in the order given. A capacity may be `math.inf`.

    A supply curve is optional: for each unit that the price falls below `shut_in_price`, producers
    shut in `shut_in_rate` of their `production`.

    >>> market = clear(production=4, prices=[60, 62], tolls=[7, 18], capacities=[3.5, 1])
    >>> market.price, market.flows, market.rents
    (44.0, array([3.5, 0.5]), array([9., 0.]))
    """
    require(
        (shut_in_price is None) == (shut_in_rate is None),
        "A supply curve takes one shut_in_price and one shut_in_rate.",
    )
    start, rate = float(shut_in_price or 0), float(shut_in_rate or 0)
    netbacks, capacities = _routes(prices, tolls, capacities, production)
    best_first = np.argsort(-netbacks, kind="stable")
    room = np.cumsum(capacities[best_first])
    surplus = production - room
    fits = surplus <= _ROUNDING * production
    require(
        fits[-1] or rate > 0,
        f"production is {production:,.10g}, and all the routes together carry {room[-1]:,.10g}. "
        "Add a route, or a supply curve (shut_in_price and shut_in_rate).",
    )

    # With the best few routes open, the price can be no higher than the worst of their netbacks,
    # nor than the price that shuts in what they cannot carry. Sellers take the best such price.
    ceiling = np.where(fits, np.inf, start - surplus / rate if rate else -np.inf)
    price = np.max(np.minimum(netbacks[best_first], ceiling)[room > 0])
    shut_in = np.clip(rate * (start - price), 0, production)

    flows = np.empty_like(netbacks)
    flows[best_first] = np.diff(np.minimum(room, production - shut_in), prepend=0)
    return Clearing(price, flows, np.maximum(netbacks - price, 0), shut_in)


def _routes(
    prices: Values, tolls: Values, capacities: Values, production: float
) -> tuple[Array, Array]:
    """Each route's netback and capacity. A route with no limit gets room for everything."""
    given = np.asarray(capacities, dtype=object)
    finite = np.where(given == np.inf, production + 1, given).tolist()
    capacities = inputs.checked_array("capacities", finite, NOT_NEGATIVE)
    lists = {"prices": prices, "tolls": tolls, "capacities": capacities}
    sizes = {name: np.size(values) for name, values in lists.items() if np.ndim(values)}
    require(
        all(np.ndim(values) <= 1 for values in lists.values()) and len(set(sizes.values())) <= 1,
        "Give one entry for each route: "
        + ", ".join(f"{name} has {size}" for name, size in sizes.items())
        + ".",
    )
    netbacks, capacities = np.broadcast_arrays(np.atleast_1d(prices - tolls), capacities)
    require(np.any(capacities > 0), "At least one route must have some capacity.")
    return netbacks, capacities
