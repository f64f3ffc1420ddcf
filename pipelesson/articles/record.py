"""The few figures from the public record that the course quotes.

Flows and apportionment: Canada Energy Regulator, Pipeline Throughput and Capacity Data.
WCS and the Alberta gas reference price: Government of Alberta. The latter is a monthly royalty
price, not the AECO spot price. WTI and Henry Hub: US Energy Information Administration. Exchange
rate: FRED. Viscosity: Environment and Climate Change Canada. Contains information licensed under
the Open Government Licences of Canada and of Alberta.

Each yearly figure is the plain mean of twelve monthly ones.
"""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

import numpy as np

from pipelesson import units
from pipelesson.articles._frozen import frozen
from pipelesson.inputs import Array

__all__ = [
    "AFTER_EXPANSION",
    "ALBERTA_GAS_LOWS",
    "BEFORE_EXPANSION",
    "COLD_LAKE_SAMPLES",
    "FLOWS",
    "MONTHS",
    "YEARLY",
    "Flows",
    "OilMarket",
    "Yearly",
    "measured_friction",
    "month_name",
]


class Yearly(NamedTuple):
    """One array a column. Apportionment is a fraction.

    The Enbridge Mainline's is for its whole system: 1 − accepted / original nominations.
    """

    year: Array
    wti: Array  # USD/bbl
    wcs: Array  # USD/bbl, at Hardisty
    enbridge_apportionment: Array
    trans_mountain_apportionment: Array
    alberta_gas: Array  # CAD/GJ
    henry_hub: Array  # USD/MMBtu
    cad_per_usd: Array


class OilMarket(NamedTuple):
    """One month, or the mean of twelve: USD/bbl, fractions and m³/s."""

    wti: float
    wcs: float
    enbridge_utilization: float
    enbridge_apportionment: float
    trans_mountain_apportionment: float
    trans_mountain_throughput: float


class Flows(NamedTuple):
    """Throughput and available capacity [m³/s] at one key point, for each year of `YEARLY`."""

    throughput: Array
    capacity: Array

    @property
    def utilization(self) -> Array:
        return self.throughput / self.capacity


# fmt: off
_YEARS = (  # in the order of Yearly's fields
    (2016, 43.14, 29.48, 0.059, 0.153, 1.831, 2.515, 1.326),
    (2017, 50.88, 38.98, 0.110, 0.217, 2.020, 2.986, 1.298),
    (2018, 64.94, 38.46, 0.315, 0.404, 1.286, 3.167, 1.296),
    (2019, 56.98, 44.28, 0.314, 0.283, 1.401, 2.566, 1.327),
    (2020, 39.23, 26.81, 0.143, 0.147, 1.897, 2.033, 1.341),
    (2021, 67.99, 54.87, 0.271, 0.230, 3.100, 3.908, 1.254),
    (2022, 94.79, 76.01, 0.033, 0.130, 4.784, 6.418, 1.302),
    (2023, 77.64, 58.97, 0.064, 0.110, 2.460, 2.536, 1.349),
    (2024, 76.55, 60.99, 0.069, 0.077, 1.174, 2.193, 1.370),
    (2025, 65.46, 53.70, 0.026, 0.000, 1.434, 3.527, 1.398),
)
_POINTS = (
    "Enbridge Mainline, ex-Gretna", "Keystone, Haskett", "Trans Mountain, system",
    "NGTL, upstream of James River", "NGTL, East Gate", "TC Mainline, Prairies",
)
_FLOWS = (  # throughput and capacity at each point: oil in 1,000 m³/d, gas in million m³/d
    (2016, 382.4, 438.8,  83.1, 90.8,   50.2,  49.8,  235.2, 238.5,  125.5, 122.5,   79.4, 180.7),
    (2017, 402.0, 447.5,  89.6, 93.7,   49.0,  49.2,  248.1, 257.4,  119.3, 130.5,   76.8, 179.0),
    (2018, 418.1, 441.5,  93.7, 93.7,   45.7,  45.9,  274.9, 283.1,  124.5, 125.2,   88.7, 176.1),
    (2019, 429.8, 449.1,  87.8, 92.9,   49.9,  50.2,  279.3, 301.0,  115.1, 123.3,   86.6, 176.1),
    (2020, 416.8, 462.9,  89.7, 91.7,   49.5,  50.0,  278.8, 315.9,  103.9, 124.7,   83.4, 176.1),
    (2021, 439.3, 467.2,  95.8, 95.8,   47.6,  47.4,  289.7, 329.5,  117.3, 134.8,   94.7, 176.1),
    (2022, 470.1, 515.8,  92.5, 97.2,   51.3,  51.8,  311.8, 337.2,  128.8, 127.2,  104.6, 176.1),
    (2023, 489.5, 516.0,  94.8, 95.3,   55.3,  55.6,  324.4, 369.2,  123.5, 143.5,  106.2, 176.1),
    (2024, 486.5, 514.4,  99.2, 99.5,   88.2, 105.0,  333.0, 382.3,  138.0, 138.8,  120.2, 175.8),
    (2025, 489.1, 513.7,  93.0, 96.6,  121.0, 141.8,  343.6, 397.4,  145.6, 139.8,  126.6, 175.5),
)
_OIL_MARKET = {  # in the order of OilMarket's fields, with the throughput in 1,000 m³/d
    "2018-11": (56.96, 11.03, 0.988, 0.351, 0.450,  42.7),
    "2019-02": (54.95, 45.33, 0.943, 0.315, 0.320,  52.6),
    "2020-04": (16.55,  3.50, 0.836, 0.232, 0.070,  46.8),
    "2020-06": (38.31, 33.97, 0.825, 0.000, 0.040,  44.9),
    "2024-04": (85.35, 68.65, 0.930, 0.030, 0.240,  47.7),
    "2024-06": (79.77, 66.83, 0.955, 0.029, 0.000, 111.9),
}
_BEFORE =      (78.50, 60.97, 0.952, 0.098, 0.177,  54.3)  # May 2023 to April 2024
_AFTER =       (73.30, 59.79, 0.951, 0.021, 0.000, 110.4)  # May 2024 to April 2025
# fmt: on

# The Alberta reference price [CAD/GJ] in the cheapest month of three years.
ALBERTA_GAS_LOWS = frozen({"2018-06": 0.75, "2019-06": 0.55, "2024-09": 0.43})

# Viscosity [Pa·s] at 15 °C of other samples of the blend that `crudes.COLD_LAKE` describes.
COLD_LAKE_SAMPLES = frozen({"Winter 2013": 0.430, "Summer 2014": 0.570, "Winter 2015": 0.360})


def _fixed(values: object) -> Array:
    """Read-only, so that arithmetic in place in a notebook cannot rewrite the record."""
    array = np.array(values)
    array.flags.writeable = False
    return array


def _flows(place: int) -> Flows:
    unit = (1e3 if place < 3 else 1e6) * units.m3_per_day
    return Flows(*(_fixed([row[2 * place + side] * unit for row in _FLOWS]) for side in (1, 2)))


def _oil_market(row: tuple[float, ...]) -> OilMarket:
    market = OilMarket(*row)
    return market._replace(trans_mountain_throughput=row[-1] * 1e3 * units.m3_per_day)


YEARLY = Yearly(*map(_fixed, zip(*_YEARS, strict=True)))
FLOWS: Mapping[str, Flows] = frozen({name: _flows(place) for place, name in enumerate(_POINTS)})
MONTHS: Mapping[str, OilMarket] = frozen(
    {month: _oil_market(row) for month, row in _OIL_MARKET.items()}
)
# The twelve months on each side of the opening of Trans Mountain's expansion.
BEFORE_EXPANSION, AFTER_EXPANSION = _oil_market(_BEFORE), _oil_market(_AFTER)


def month_name(month: str) -> str:
    """A month in words.

    >>> month_name("2018-11")
    'November 2018'
    """
    return f"{date.fromisoformat(f'{month}-01'):%B %Y}"


def measured_friction() -> tuple[Array, Array]:
    """Reynolds numbers and Darcy factors in a smooth pipe: McKeon and others (2004), Oregon."""
    from fluids.friction import oregon_fd_smooth, oregon_Res

    return np.array(oregon_Res), np.array(oregon_fd_smooth)
