"""Steady flow of natural gas in a long pipe, at one temperature.

Pressures are absolute, and `diameter` is the bore. A flow is in standard m³/s: the volume that the
gas would fill at the base conditions, 15 °C and 101.325 kPa unless others are given.
"""

import numpy as np

from pipelesson import inputs
from pipelesson.inputs import InputError, Values, checked, require
from pipelesson.physics import liquid
from pipelesson.physics._gas_equations import (
    END_RULES,
    PIPE_RULES,
    SWAPPED,
    aga,
    general,
    general_constant,
    panhandle_a,
    panhandle_b,
    weymouth,
    weymouth_constant,
    weymouth_friction,
)
from pipelesson.physics._gas_network import looped_flow, series_flow
from pipelesson.physics._gas_pipe import EQUATIONS, Gas, Law, Pipe, find_flow, level_outlet
from pipelesson.physics._gas_properties import (
    AIR_MOLAR_MASS,
    BASE_PRESSURE,
    BASE_TEMPERATURE,
    GAS_CONSTANT,
    STANDARD_FLOW,
    density,
    molar_mass,
    sound_speed,
    standard_density,
    z_factor,
)
from pipelesson.tables import number_text

__all__ = [
    "AIR_MOLAR_MASS",
    "BASE_PRESSURE",
    "BASE_TEMPERATURE",
    "EQUATIONS",
    "GAS_CONSTANT",
    "aga",
    "density",
    "flow",
    "general",
    "general_constant",
    "linepack",
    "looped_flow",
    "mean_pressure",
    "molar_mass",
    "outlet_pressure",
    "panhandle_a",
    "panhandle_b",
    "series_flow",
    "sound_speed",
    "standard_density",
    "station_spacing",
    "velocity",
    "weymouth",
    "weymouth_constant",
    "weymouth_friction",
    "z_factor",
]

_RULES = END_RULES | PIPE_RULES | {"flow": STANDARD_FLOW}


@checked(**_RULES)
def mean_pressure(*, inlet_pressure: Values, outlet_pressure: Values) -> Values:
    """Pressure [Pa] averaged over the line's length: ⅔ (P₁ + P₂ − P₁ P₂ / (P₁ + P₂)).

    >>> round(mean_pressure(inlet_pressure=8.5e6, outlet_pressure=6e6) / 1e6, 2)
    7.32
    """
    total = inlet_pressure + outlet_pressure
    return 2 / 3 * (total - inlet_pressure * outlet_pressure / total)


@checked(**_RULES)
def linepack(
    *,
    inlet_pressure: Values,
    outlet_pressure: Values,
    diameter: Values,
    length: Values,
    temperature: Values,
    z: Values,
    base_temperature: Values = BASE_TEMPERATURE,
    base_pressure: Values = BASE_PRESSURE,
) -> Values:
    """The gas [standard m³] that a level pipe holds in steady flow: V (P_mean/Pb) (Tb/T) / Z.

    >>> line = dict(diameter=0.914, length=150e3, temperature=283, z=0.88)
    >>> round(linepack(inlet_pressure=8.5e6, outlet_pressure=6e6, **line) / 1e6, 2)
    8.23
    """
    volume = np.pi * diameter**2 / 4 * length
    mean = mean_pressure(inlet_pressure=inlet_pressure, outlet_pressure=outlet_pressure)
    return volume * (mean / base_pressure) * (base_temperature / temperature) / z


@checked(**_RULES)
def velocity(
    *,
    flow: Values,
    pressure: Values,
    diameter: Values,
    temperature: Values,
    z: Values,
    base_temperature: Values = BASE_TEMPERATURE,
    base_pressure: Values = BASE_PRESSURE,
) -> Values:
    """Mean velocity [m/s] where the gas is at `pressure`: v = Q (Pb/P) (Z T/Tb) / A.

    >>> round(velocity(flow=390, pressure=6e6, diameter=0.914, temperature=283, z=0.88), 1)
    8.7
    """
    volume_ratio = base_pressure / pressure * z * temperature / base_temperature
    return flow * volume_ratio * liquid.velocity(flow=1.0, diameter=diameter)


@checked(**_RULES | {"length": inputs.POSITIVE_LENGTH})
def flow(
    *,
    inlet_pressure: Values,
    outlet_pressure: Values,
    diameter: Values,
    length: Values,
    gravity: Values,
    temperature: Values,
    z: Values,
    equation: str = "weymouth",
    efficiency: Values = 1.0,
    rise: Values = 0.0,
    base_temperature: Values = BASE_TEMPERATURE,
    base_pressure: Values = BASE_PRESSURE,
    friction_factor: Values | None = None,
    roughness: Values | None = None,
    viscosity: Values | None = None,
) -> Values:
    """Standard flow [m³/s] between two pressures, with `z` the line's mean. By default, Weymouth:

        Q = 137.2 (Tb/Pb) √((P₁² − P₂²) D^(16/3) / (G T L Z))

    `equation` names the function that does the work, so `gas.weymouth??` shows it: "weymouth",
    "panhandle_a", "panhandle_b", "aga" (takes `roughness`) or "general" (takes a Darcy
    `friction_factor`, or else `roughness` and `viscosity` for Colebrook).

    `efficiency` scales the flow. On an even `rise`, P₂² becomes eˢ P₂² and L becomes L (eˢ − 1)/s,
    with s = 2 M g Δz / (Z R T). Acceleration is left out, so the line must be long.

    >>> line = dict(diameter=0.914, length=150e3, gravity=0.6, temperature=283, z=0.88)
    >>> round(flow(inlet_pressure=8.5e6, outlet_pressure=6e6, **line), 1)
    390.4
    """
    gas = Gas(gravity, temperature, z, base_temperature, base_pressure)
    pipe = Pipe(diameter, gas, Law(equation, efficiency, friction_factor, roughness, viscosity))
    growth, level_length = gas.slope(length, rise)
    outlet = level_outlet(inlet_pressure, outlet_pressure, growth)
    result = pipe.flow(inlet_pressure, outlet, level_length)
    pipe.check_outlet(result, inlet_pressure, outlet_pressure)
    return result


@checked(**_RULES)
def outlet_pressure(
    *,
    flow: Values,
    inlet_pressure: Values,
    diameter: Values,
    length: Values,
    gravity: Values,
    temperature: Values,
    z: Values,
    equation: str = "weymouth",
    efficiency: Values = 1.0,
    rise: Values = 0.0,
    base_temperature: Values = BASE_TEMPERATURE,
    base_pressure: Values = BASE_PRESSURE,
    friction_factor: Values | None = None,
    roughness: Values | None = None,
    viscosity: Values | None = None,
) -> Values:
    """The pressure [Pa] that is left after `length`. This is `flow` run backwards.

    >>> line = dict(diameter=0.914, length=150e3, gravity=0.6, temperature=283, z=0.88)
    >>> round(outlet_pressure(flow=390.4, inlet_pressure=8.5e6, **line) / 1e6, 2)
    6.0
    """
    gas = Gas(gravity, temperature, z, base_temperature, base_pressure)
    pipe = Pipe(diameter, gas, Law(equation, efficiency, friction_factor, roughness, viscosity))
    growth, level_length = gas.slope(length, rise)

    def margin(flow: Values) -> Values:
        """The outlet's P² less the P² at which it chokes."""
        outlet_squared = (inlet_pressure**2 - pipe.gradient(flow) * level_length) / growth
        return outlet_squared - pipe.choking_pressure(flow) ** 2

    spare = margin(flow)
    if np.any(spare < 0):
        asked, most = np.broadcast_arrays(flow, find_flow(margin))
        first = np.argmax(np.ravel(spare < 0))
        raise InputError(
            f"flow is {asked.flat[first]:.4g} standard m³/s, but this line can carry at most "
            f"{number_text(most.flat[first], 3)}: there its outlet is choked, with the gas at the "
            "isothermal speed of sound."
        )
    result = np.sqrt(spare + pipe.choking_pressure(flow) ** 2)
    pipe.check_outlet(flow, inlet_pressure, result)
    return result


@checked(**_RULES | {"flow": STANDARD_FLOW._replace(low_allowed=False)})
def station_spacing(
    *,
    flow: Values,
    inlet_pressure: Values,
    outlet_pressure: Values,
    diameter: Values,
    gravity: Values,
    temperature: Values,
    z: Values,
    equation: str = "weymouth",
    efficiency: Values = 1.0,
    base_temperature: Values = BASE_TEMPERATURE,
    base_pressure: Values = BASE_PRESSURE,
    friction_factor: Values | None = None,
    roughness: Values | None = None,
    viscosity: Values | None = None,
) -> Values:
    """The length [m] of level pipe in which `flow` falls from the inlet to the outlet pressure.

    >>> pipe = dict(diameter=0.914, gravity=0.6, temperature=283, z=0.88)
    >>> round(station_spacing(flow=195.2, inlet_pressure=8.5e6, outlet_pressure=6e6, **pipe) / 1e3)
    600
    """
    gas = Gas(gravity, temperature, z, base_temperature, base_pressure)
    pipe = Pipe(diameter, gas, Law(equation, efficiency, friction_factor, roughness, viscosity))
    require(outlet_pressure <= inlet_pressure, SWAPPED)
    pipe.check_outlet(flow, inlet_pressure, outlet_pressure)
    return (inlet_pressure**2 - outlet_pressure**2) / pipe.gradient(flow)
