"""A line list, one pipe a row, and the pressure that each pipe needs."""

import bisect
import re
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelesson import inputs, units
from pipelesson.files._headers import Column
from pipelesson.files._source import Source, load
from pipelesson.files._table import Table, read_table
from pipelesson.inputs import Array, InputError, collected_warnings
from pipelesson.physics import friction, liquid
from pipelesson.physics._transition import caution, in_transition

if TYPE_CHECKING:
    import pandas as pd

_KINEMATIC = "m²/s"
_PIPE = "pipe piping pipeline line segment section "
_FLUID = "fluid liquid oil crude water product operating op oper design normal flowing avg average "
BORE = Column(
    "diameter",
    "bore, inside diameter, inner diameter, internal diameter, pipe diameter, dia, diam, id; "
    "d, di, ø, diamètre, diamètre intérieur",
    ("m",),
    "mm",
    qualifiers=_PIPE + "inside inner internal int actual true",
    meaning="inside diameter",
)
_COLUMNS = [
    Column(
        "name",
        "line name, pipe name, line, pipe, tag, line number, line no, line id, label, segment, "
        "pipeline, designation, description, service, nom, number, no, ref, id",
        qualifiers=_PIPE + "link",
    ),
    Column(
        "flow",
        "flow rate, volume flow, volumetric flow, volumetric flow rate, q; rate, throughput, "
        "discharge, débit",
        ("m³/s",),
        "m3/h",
        qualifiers=_PIPE + _FLUID + "volume volumetric vol rated nominal actual max maximum peak",
    ),
    BORE,
    Column(
        "length",
        "pipe length, line length; len, l, longueur",
        ("m",),
        "m",
        qualifiers=_PIPE + "total straight actual physical developed run of",
    ),
    Column(
        "density",
        "fluid density, rho; ρ, dens, masse volumique",
        ("kg/m³",),
        "kg/m3",
        qualifiers=_FLUID + "mass",
    ),
    Column(
        "viscosity",
        "dynamic viscosity, kinematic viscosity, visc; μ, mu, ν, viscosité",
        ("Pa·s", _KINEMATIC),
        "cP",
        qualifiers=_FLUID + "dynamic dyn kinematic kin absolute abs",
    ),
    Column(
        "roughness",
        "absolute roughness, pipe roughness, wall roughness; ε, ks, epsilon, rough, rugosité",
        ("m",),
        "mm",
        qualifiers=_PIPE
        + "absolute abs wall surface internal effective equivalent sand height e k ε",
    ),
    Column(
        "fittings K",
        "k, total k, sum k, σk, k total, k fittings, fitting k, k factor, k value, fittings, "
        "loss coefficient, minor loss k; minor loss, minor losses, minor loss coefficient, "
        "minor loss coeff, loss coeff, resistance coefficient, k values, k factors, ζ",
        ("",),
        required=False,
        if_blank=0.0,
        qualifiers="total sum of fitting fittings valves and",
    ),
    Column(
        "rise",
        "elevation change, elevation gain, elevation difference, height change, dz, δz, delta z; "
        "static head, static lift, static height, lift, elev change, elev diff, elev gain, "
        "elevation diff, height difference, level difference, change in elevation, change in "
        "height, delta elevation, δ elevation, δ elev, elevation rise, dénivelé",
        ("m",),
        "m",
        required=False,
        if_blank=0.0,
        qualifiers=_PIPE + "net total vertical",
        no_data=(9999, 32767),
    ),
]
_RULES = liquid.RULES | {
    "density": inputs.DENSITY._replace(usual=(300, 2500)),  # a liquid's
    "viscosity": inputs.VISCOSITY._replace(usual=(5e-5, inputs.VISCOSITY.usual[1])),
    "fittings K": liquid.RULES["fittings_k"],
}
_SUSPICIOUS_SPEED = 15.0  # m/s: several times any design velocity
_NOT_THE_BORE = re.compile(r"\b(o\.?d|outside|outer|external|nom(inal)?|nps|dn)\b", re.IGNORECASE)


def read_line_list(source: Source, *, decimal: str | None = None) -> "pd.DataFrame":
    """Read a line list into SI units.

    The columns are `name`, `flow`, `diameter`, `length`, `density`, `viscosity` (dynamic),
    `roughness`, `fittings_k` and `rise`. The last two are 0 where the file leaves them out.
    """
    import pandas as pd

    return pd.DataFrame(line_list_columns(source, decimal=decimal))


def line_list_columns(source: Source, *, decimal: str | None = None) -> dict[str, Any]:
    """As `read_line_list`, without pandas: a list of names, and arrays."""
    table, pipes = _read(source, decimal)
    return {"name": table.text("name"), **pipes}


def line_list_results(source: Source, *, decimal: str | None = None) -> "pd.DataFrame":
    r"""Work out each pipe's pressure loss. The headers give the units.

    >>> pipes = b'''name,flow (L/s),bore (mm),length (m),density (kg/m3),visc (cP),roughness (mm)
    ... Water,10,100,100,1000,1,0.045'''
    >>> line_list_results(pipes)[["name", "regime", "total [kPa]"]].round(1)
        name     regime  total [kPa]
    0  Water  turbulent         15.9
    """
    import pandas as pd

    return pd.DataFrame(result_columns(source, decimal=decimal))


def result_columns(source: Source, *, decimal: str | None = None) -> dict[str, Any]:
    """As `line_list_results`, without pandas."""
    table, pipes = _read(source, decimal)
    with collected_warnings():  # these would not name their rows
        losses = _losses(table, pipes)
    table.question(
        "flow",
        np.abs(losses.velocity) > _SUSPICIOUS_SPEED,
        f"the liquid would move at over {_SUSPICIOUS_SPEED:g} m/s. Check the flow and diameter.",
    )
    if (uncertain := in_transition(losses.reynolds)).any():
        first = {name: values[uncertain][0] for name, values in pipes.items()}
        table.question("name", uncertain, caution(first))
    regime = friction.regime(reynolds=losses.reynolds)
    return {
        "name": table.text("name"),
        "velocity [m/s]": losses.velocity,
        "Reynolds number": losses.reynolds,
        "regime": np.where(pipes["flow"] == 0, "no flow", regime),
        "Darcy friction factor": losses.friction_factor,
        "friction [kPa]": losses.friction / units.kPa,
        "fittings [kPa]": losses.fittings / units.kPa,
        "static [kPa]": losses.static / units.kPa,
        "total [kPa]": losses.total / units.kPa,
    }


def _read(source: Source, decimal: str | None) -> tuple[Table, dict[str, Array]]:
    table = read_table(load(source, decimal), _COLUMNS, "a line list")
    refuse_another_diameter(table)
    pipes: dict[str, Array] = {}
    for column in _COLUMNS[1:]:
        values, si_units = table.measures(column.name)
        if column.name == "viscosity":
            with np.errstate(over="ignore"):
                values = np.where(si_units == _KINEMATIC, values * pipes["density"], values)
        _check(table, column.name, values)
        pipes[column.name.lower().replace(" ", "_")] = values

    roughness, diameter = pipes["roughness"], pipes["diameter"]
    rule = friction.RELATIVE_ROUGHNESS
    too_rough = "the roughness is over {:.0%} of the diameter. Check the units of both.".format
    table.refuse("roughness", roughness > rule.high * diameter, too_rough(rule.high))
    table.question("roughness", roughness > rule.usual[1] * diameter, too_rough(rule.usual[1]))
    too_steep = np.abs(pipes["rise"]) > pipes["length"] * (1 + 1e-9)
    table.question("rise", too_steep, "the rise is more than the pipe's length.")
    return table, pipes


def refuse_another_diameter(table: Table) -> None:
    if _NOT_THE_BORE.search(title := table.title("diameter")):
        raise InputError(
            f"Row {table.header_row}: “{title}” is a nominal or outside size. Give the bore, which "
            "is the outside diameter less two walls."
        )


def _check(table: Table, name: str, values: Array) -> None:
    rule = _RULES[name]
    below = values < rule.low if rule.low_allowed else values <= rule.low
    least = f"{'at least' if rule.low_allowed else 'more than'} {rule.low:g} {rule.unit}".strip()
    table.refuse(name, below, f"{name} must be {least}.")
    above = (values > rule.high) | np.isinf(values)
    table.refuse(name, above, f"no pipe has so large a {name}. Check the unit.")
    size = np.abs(values)
    table.question(name, size < rule.usual[0], f"that is a very low {name}. Check the unit.")
    table.question(name, size > rule.usual[1], f"that is a very high {name}. Check the unit.")


def _losses(table: Table, pipes: dict[str, Array]) -> liquid.Losses:
    def first(count: int) -> liquid.Losses:
        some: dict[str, Any] = {name: values[:count] for name, values in pipes.items()}
        return liquid.losses(**some)

    def fails(index: int) -> bool:
        try:
            first(index + 1)
        except InputError:
            return True
        return False

    try:
        return first(len(table.rows))
    except InputError:  # numbers so extreme that the arithmetic overflows
        index = bisect.bisect(range(len(table.rows)), False, key=fails)
        raise InputError(
            f"Row {table.rows[index][0]} has no finite answer. Check its numbers and their units."
        ) from None
