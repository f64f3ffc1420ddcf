"""The calculator guide's example and tables in SI, and the plant that we invent around them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pipelesson import units
from pipelesson.articles._frozen import frozen
from pipelesson.physics import fittings, oil

__all__ = [
    "AGED_LINE",
    "EXAMPLE",
    "FLUIDS",
    "MARGINS",
    "PUMP",
    "ROUGHNESS",
    "SUCTION",
    "TANK",
    "Fluid",
    "scenarios",
]

Line = Mapping[str, Any]


class Fluid(NamedTuple):
    """Ranges of density [kg/m³] at 15 to 20 °C, and of viscosity [Pa·s] at 40 °C."""

    density: tuple[float, float]
    viscosity: tuple[float, float]


EXAMPLE = frozen(
    flow=80 * units.m3_per_hour,
    diameter=150 * units.mm,
    length=500.0,
    density=850.0,
    viscosity=25 * units.cP,
    roughness=0.045 * units.mm,
    fittings_k=8.0,
    rise=5.0,
)
FLUIDS: Mapping[str, Fluid] = frozen(
    {
        "Light crude": Fluid((780, 870), (3 * units.cP, 15 * units.cP)),
        "Medium crude": Fluid((850, 920), (15 * units.cP, 80 * units.cP)),
        "Heavy crude": Fluid((920, 1010), (80 * units.cP, 1000 * units.cP)),
        "Diesel": Fluid((820, 860), (2 * units.cP, 6 * units.cP)),
        # The guide's 40 to 50 are centistokes. This is the grade's 46 cSt ± 10%, times density.
        "Hydraulic oil VG 46": Fluid(
            (860, 890), (0.9 * 46 * units.cSt * 860, 1.1 * 46 * units.cSt * 890)
        ),
    }
)
ROUGHNESS = frozen(
    {
        "Drawn tubing": 0.0015 * units.mm,
        "Commercial steel": 0.045 * units.mm,
        "Cast iron": 0.26 * units.mm,
        "Concrete": 1.5 * units.mm,
    }
)

# The guide gives no numbers for the rest. These are illustrations.

# The example as built, in NPS 6 schedule 80, and after years of corrosion.
AGED_LINE = frozen(EXAMPLE, diameter=146.36 * units.mm, roughness=0.5 * units.mm)

STRAINER_K = 2.0  # when clean; it is part of the example's 8
MARGINS = frozen(valve_budget=70 * units.kPa, design_margin=0.15, operating_margin=0.10)
UPSETS: Mapping[str, float] = {"cooling": 15.0, "extra_flow": 0.20, "blocked": 0.75}
PUMP = frozen(
    best_flow=100 * units.m3_per_hour,
    best_head=33.0,
    best_efficiency=0.70,
    best_npsh=3.0,
)
# The part of the line before the pump, strainer included, and the open tank that feeds it.
SUCTION = frozen(EXAMPLE, length=10.0, fittings_k=3.0, rise=0.0)
TANK = frozen(surface_pressure=units.atmosphere, vapour_pressure=60 * units.kPa, level=2.0)


def fouling_k(blocked: float) -> float:
    """What a strainer with this fraction `blocked` adds to the K of the clean line."""
    return float(fittings.fouled_strainer(clean_k=STRAINER_K, blocked=blocked)) - STRAINER_K


def scenarios(
    *,
    cooling: float = UPSETS["cooling"],
    extra_flow: float = UPSETS["extra_flow"],
    blocked: float = UPSETS["blocked"],
    line: Line = EXAMPLE,
) -> dict[str, Line]:
    """A line on a normal day and on three bad ones, as `liquid.losses` takes them.

    >>> round(scenarios(cooling=10)["Cold"]["viscosity"], 3)
    0.05
    """
    cold = oil.cooled_viscosity(viscosity=line["viscosity"], cooling=cooling)
    return {
        "Normal": {**line},
        "Cold": {**line, "viscosity": cold},
        "Maximum flow": {**line, "flow": line["flow"] * (1 + extra_flow)},
        "Fouled strainer": {**line, "fittings_k": line["fittings_k"] + fouling_k(blocked)},
    }
