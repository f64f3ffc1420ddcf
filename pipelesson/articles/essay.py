"""The inputs of the crude oil essay's worked cases, in SI and USD per barrel."""

from collections.abc import Mapping

import numpy as np

from pipelesson import units
from pipelesson.articles._frozen import frozen

__all__ = ["CAPACITIES", "MAINLINE", "ROUTES", "VELOCITY"]

VELOCITY = 2.0
_DIAMETER = 30 * units.inch

# The essay works this case with Swamee-Jain. Its 2,700 km is far longer than the real route.
MAINLINE = frozen(
    flow=VELOCITY * np.pi * _DIAMETER**2 / 4,
    diameter=_DIAMETER,
    length=2700 * units.km,
    density=930.0,
    viscosity=5 * units.cP,
    roughness=0.046 * units.mm,
)

CAPACITIES = frozen(
    {
        "Enbridge Mainline": 3_000_000 * units.bbl_per_day,
        "Trans Mountain": 890_000 * units.bbl_per_day,
        "Keystone": 590_000 * units.bbl_per_day,
    }
)


def _route(price: float, transport: float, quality_discount: float) -> Mapping[str, float]:
    return frozen(price=price, transport=transport, quality_discount=quality_discount)


# The essay's illustrative prices, as `netback.dilbit` takes them.
ROUTES: Mapping[str, Mapping[str, float]] = frozen(
    {
        "Keystone to the Gulf Coast": _route(70.0, 8.0, 14.0),
        "Mainline to the Gulf Coast": _route(70.0, 5.0, 14.0),
        "Trans Mountain to the Pacific": _route(74.0, 11.0, 10.0),
        "Mainline to Sarnia": _route(68.0, 4.5, 14.0),
    }
)
