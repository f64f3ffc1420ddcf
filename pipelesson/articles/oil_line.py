"""The oil project's line and oils. docs/whole-lines.md says which parts are invented."""

from pathlib import Path

from pipelesson import units
from pipelesson.articles import crudes
from pipelesson.articles._frozen import frozen
from pipelesson.files import read_whole_line

__all__ = ["BATCH", "HEAVY", "LIGHT", "LINE", "ROUTE_FILE"]

ROUTE_FILE = Path(__file__).with_name("invented_oil_line.csv")

# The arguments of `pipeline.capacity`.
LINE = frozen(
    read_whole_line(ROUTE_FILE)._asdict(), min_pressure=0.5 * units.MPa, roughness=0.046 * units.mm
)
HEAVY = frozen(density=crudes.WCS.density_at_15c, viscosity=crudes.WCS.viscosity_at_15c)
LIGHT = frozen(
    density=crudes.MIXED_SWEET.density_at_15c, viscosity=crudes.MIXED_SWEET.viscosity_at_15c
)

STATION_POWER = 4.4 * units.MW  # tuned on Trans Mountain's record for 2019
BATCH = 100_000 * units.bbl  # of heavy oil: assumed
HEAVY_SHARE = 0.221  # Trans Mountain's in 2018
DRAG_REDUCTION = 0.20  # in a span that is dosed: an illustration
