"""The inputs of P1's worked cases, in SI and USD per barrel."""

from pipelesson import units
from pipelesson.articles._frozen import frozen

__all__ = [
    "BUDGET",
    "DILUENT",
    "ENBRIDGE",
    "LINE_67",
    "MAX_PRESSURE",
    "MIN_PRESSURE",
    "POWER_PRICE",
    "PUMP_EFFICIENCY",
    "TRANS_MOUNTAIN",
]

LINE_67 = frozen(
    flow=750_000 * units.bbl_per_day,
    diameter=0.914,
    length=100 * units.km,
    density=900.0,
    viscosity=12 * units.cP,
    roughness=0.046 * units.mm,
)
MAX_PRESSURE = 8.0 * units.MPa
MIN_PRESSURE = 0.5 * units.MPa
BUDGET = MAX_PRESSURE - MIN_PRESSURE
PUMP_EFFICIENCY = 0.80
POWER_PRICE = 0.08  # CAD/kWh

# Transport is the pipeline tariff plus the terminal or marine fee.
ENBRIDGE = frozen(price=57.0, transport=6.50 + 0.50)
TRANS_MOUNTAIN = frozen(price=63.0, transport=9.25 + 1.50)
DILUENT = frozen(diluent_price=72.0, diluent_fraction=0.30)
