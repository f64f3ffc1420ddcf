"""The inputs of P3's worked cases, in SI and CAD per GJ, and the constants that it misprints."""

from collections.abc import Mapping

from pipelesson import units
from pipelesson.articles._frozen import frozen
from pipelesson.physics import gas

__all__ = [
    "AECO_2018",
    "COMPRESSOR",
    "CONSTRAINED_BASIS",
    "CRUNCH",
    "FUEL",
    "GAS",
    "HENRY_HUB",
    "MAX_DISCHARGE_TEMPERATURE",
    "MAX_RATIO",
    "PRESSURES",
    "PRINTED_BASIS",
    "PRINTED_CONSTANT",
    "PRINTED_EFFICIENCY",
    "PRINTED_MAX_RATIO",
    "TARIFFS",
    "TRANSPORT",
    "TRUNK",
    "USD_PER_CAD",
]

GAS = frozen(gravity=0.60, temperature=283.0, z=0.88)
TRUNK = frozen(diameter=0.914, length=150 * units.km, **GAS)
PRESSURES = frozen(inlet_pressure=8.5 * units.MPa, outlet_pressure=6.0 * units.MPa)
COMPRESSOR = frozen(
    suction_temperature=GAS["temperature"], heat_capacity_ratio=1.28, efficiency=0.85
)
MAX_DISCHARGE_TEMPERATURE = units.zero_celsius + 40
MAX_RATIO = 1.6  # for one stage, by section 3.5
PRINTED_MAX_RATIO = 1.8  # where Figure 2 draws that limit

# Wrong: the physics gives 6.570. Flow goes as one over the root of the constant, so passing
# `efficiency=PRINTED_EFFICIENCY` to the Weymouth equation reproduces the article's results.
PRINTED_CONSTANT = 65.34
PRINTED_EFFICIENCY = (gas.weymouth_constant() / PRINTED_CONSTANT) ** 0.5

USD_PER_CAD = 0.74
HENRY_HUB = 3.30  # USD 2.60/MMBtu in CAD/GJ, as the article rounds it
AECO_2018 = 1.10

# Figure 3: market → leg → toll. Its right panel uses 1.80 to Henry Hub, not its left panel's sum.
TARIFFS: Mapping[str, Mapping[str, float]] = frozen(
    {
        "Dawn": frozen({"NGTL": 0.40, "Mainline": 1.30}),
        "Chicago": frozen({"NGTL": 0.40, "Alliance": 0.95, "US pipelines": 0.25}),
        "Henry Hub": frozen(
            {"NGTL": 0.40, "Mainline": 1.40, "Eastern links": 0.20, "US pipelines": 0.45}
        ),
    }
)
TRANSPORT = frozen({market: sum(legs.values()) for market, legs in TARIFFS.items()})
PRINTED_BASIS = 1.80
CONSTRAINED_BASIS = 3.20

# Henry Hub (US EIA) and Alberta's reference price (Government of Alberta), as monthly means.
JUNE_2018 = frozen(hub_price=3.70, local_price=0.75)

# Not in the article: our assumptions for a gas turbine, and our illustration of the 2018 collapse.
FUEL = frozen(gravity=GAS["gravity"], heating_value=49e6, driver_efficiency=0.35)
CRUNCH = frozen(
    production=10 * units.Bcf_per_day,
    capacity=10.5 * units.Bcf_per_day,
    absorption=1 * units.Bcf_per_day,
    hub_price=HENRY_HUB,
    transport=PRINTED_BASIS,
)
