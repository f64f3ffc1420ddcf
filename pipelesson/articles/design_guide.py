"""The design guide's tables in SI, with some vapour pressures and an invented route."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pipelesson import units
from pipelesson.articles._frozen import frozen
from pipelesson.inputs import Array
from pipelesson.unit_systems import US, System, Unit

__all__ = [
    "C_FACTORS",
    "MOUNTAIN_FILE",
    "ROUGHNESS",
    "VAPOUR_PRESSURES",
    "VELOCITIES",
    "columns",
    "flow_unit",
    "mountain_route",
]


class Velocities(NamedTuple):
    """A service's guideline [m/s]. Where the guide's maximum is a range, this is its lower end."""

    minimum: float
    typical_low: float
    typical_high: float
    maximum: float


def _inches(low: float, high: float | None = None) -> tuple[float, float]:
    return low * units.inch, (high or low) * units.inch


def _feet_per_second(*speeds: float) -> Velocities:
    return Velocities(*(speed * units.foot for speed in speeds))


# The least and the most [m]
ROUGHNESS: Mapping[str, tuple[float, float]] = frozen(
    {
        "Plastic (HDPE)": _inches(0.000006),
        "Epoxy-coated steel": _inches(0.0002, 0.0006),
        "Clean carbon steel": _inches(0.0015),
        "New commercial steel": _inches(0.0018),
        "Corroded steel": _inches(0.005, 0.02),
        "New cast iron": _inches(0.010),
        "Concrete": _inches(0.012, 0.12),
    }
)
# Hazen-Williams C when new, at 10 years, and at 20 or more
C_FACTORS: Mapping[str, tuple[int, int, int]] = frozen(
    {
        "Plastic (PVC, HDPE)": (150, 145, 140),
        "Copper": (140, 135, 130),
        "Ductile iron, cement lining": (140, 135, 130),
        "Concrete": (130, 120, 100),
        "Welded steel, bare": (130, 110, 90),
        "Cast iron, bare": (130, 100, 75),
        "Riveted steel": (110, 90, 65),
    }
)
VELOCITIES: Mapping[str, Velocities] = frozen(
    {
        "Crude oil": _feet_per_second(1, 3, 7, 10),
        "Refined products": _feet_per_second(1, 3, 8, 12),
        "Natural gas liquids": _feet_per_second(1, 3, 6, 10),
        "Utility water": _feet_per_second(2, 5, 8, 10),
        "Glycol or amine": _feet_per_second(1, 3, 6, 8),
        "Water with solids": _feet_per_second(3, 5, 7, 10),
    }
)

# The rest is not the guide's.
# Absolute, at 15 °C. The crude's is an assumption, and the pure liquids' are CoolProp's.
VAPOUR_PRESSURES = frozen(
    {
        "Water": 1.706 * units.kPa,
        "Light crude": 60 * units.kPa,
        "Butane": 176.1 * units.kPa,
        "Propane": 731.5 * units.kPa,
    }
)
MOUNTAIN_FILE = Path(__file__).with_name("invented_mountain_route.csv")


def columns(table: Mapping[str, Sequence[float]]) -> tuple[Any, ...]:
    """One of the tables above as columns: its rows' names, then an array for each number."""
    return list(table), *np.transpose(list(table.values()))


def flow_unit(service: str, shown: System) -> Unit:
    """The unit of a service's flow. In US units only petroleum is counted in barrels."""
    is_petroleum = service in ("Crude oil", "Refined products", "Natural gas liquids")
    return Unit("gpm", units.gpm) if shown == US and not is_petroleum else shown.flow


def mountain_route() -> tuple[Array, Array]:
    """Distance and elevation [m] along the invented route in `MOUNTAIN_FILE`."""
    km, elevation = np.loadtxt(MOUNTAIN_FILE, delimiter=",", skiprows=2, unpack=True)
    return km * units.km, elevation
