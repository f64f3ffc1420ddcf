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
from pipelesson.physics._gas_pipe import EQUATIONS, NO_FLOW, Gas, Law, Pipe, find_flow, level_outlet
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
from pipelesson.physics._solve import find_root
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


@checked(**END_RULES)  # checked apart, since a sweep of pressures need not line up with the pieces
@checked(**PIPE_RULES)
def series_flow(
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
    """Standard flow [m³/s] through pieces laid end to end. Their falls in P² add up to P₁² − P₂².

    `diameter` and `length` have one entry a piece, from the inlet on. The other arguments are those
    of `flow`, and any that describes the pipe or its gas may have one entry a piece too. A single
    `rise` is the whole line's. A list of end pressures gives a list of flows.

    >>> ends = dict(inlet_pressure=8.5e6, outlet_pressure=6e6)
    >>> gas = dict(gravity=0.6, temperature=283, z=0.88)
    >>> round(series_flow(diameter=[0.914, 0.762], length=[100e3, 50e3], **ends, **gas), 1)
    314.0
    """
    gas = Gas(gravity, temperature, z, base_temperature, base_pressure)
    law = Law(equation, efficiency, friction_factor, roughness, viscosity)
    shapes = {np.shape(each) for each in (diameter, length, rise, *gas, *law)} - {()}
    require(
        len(shapes) <= 1 and all(len(shape) == 1 for shape in shapes),
        "The lists do not line up: give each one entry a piece, or give a single number.",
    )
    lengths = np.atleast_1d(length)
    require(shapes <= {lengths.shape}, "length is one number: give the length of each piece.")
    require(lengths.sum() > 0, "length adds up to zero: give at least one piece, in m.")
    rises = rise if np.ndim(rise) else rise * (lengths / lengths.sum())

    # The pieces lie along the last axis. Each one's fall in P² is counted at the inlet's height.
    pipe = Pipe(diameter, gas, law)
    growth, level_lengths = gas.slope(lengths, rises)
    growth_so_far = np.cumprod(growth)
    weights = level_lengths * growth_so_far / growth
    outlet = level_outlet(inlet_pressure, outlet_pressure, growth_so_far[-1])
    drive = inlet_pressure**2 - outlet**2

    def falls(flow: Values) -> inputs.Array:
        return np.cumsum(pipe.gradient(np.expand_dims(flow, -1)) * weights, axis=-1)

    target = np.where(drive > 0, drive, 1e12)  # any stand-in: at rest the flow is zeroed
    flow = (drive > 0) * find_flow(lambda flow: np.log(falls(flow)[..., -1] / target))
    at_inlet_height = np.maximum(np.expand_dims(inlet_pressure, -1) ** 2 - falls(flow), 0)
    outlets = np.sqrt(at_inlet_height / growth_so_far)
    inlets = np.insert(outlets[..., :-1], 0, inlet_pressure, axis=-1)
    pipe.check_outlet(np.expand_dims(flow, -1), inlets, outlets)
    return flow


@checked(
    **END_RULES | PIPE_RULES | {"length": inputs.POSITIVE_LENGTH},
    loop_diameter=inputs.DIAMETER,
    loop_length=inputs.LENGTH,
)
def looped_flow(
    *,
    inlet_pressure: Values,
    outlet_pressure: Values,
    diameter: Values,
    length: Values,
    loop_diameter: Values,
    loop_length: Values,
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
    """Standard flow [m³/s] with a second pipe beside the last `loop_length` of the line.

    The two pipes share their end pressures, and their flows add. On level ground it does not
    matter where the loop lies. The other arguments are those of `flow`.

    >>> ends = dict(inlet_pressure=8.5e6, outlet_pressure=6e6)
    >>> line = dict(diameter=0.914, length=150e3, gravity=0.6, temperature=283, z=0.88)
    >>> round(looped_flow(loop_diameter=0.914, loop_length=50e3, **ends, **line), 1)
    450.8
    """
    require(
        loop_length <= length * (1 + 1e-12),
        "loop_length is more than length: a loop cannot be longer than the line that it is beside.",
    )
    gas = Gas(gravity, temperature, z, base_temperature, base_pressure)
    law = Law(equation, efficiency, friction_factor, roughness, viscosity)
    main, loop = Pipe(diameter, gas, law), Pipe(loop_diameter, gas, law)
    share = np.minimum(loop_length / length, 1)
    first_growth, alone = gas.slope((1 - share) * length, (1 - share) * rise)
    last_growth, shared = gas.slope(share * length, share * rise)
    outlet = level_outlet(inlet_pressure, outlet_pressure, first_growth * last_growth)
    drive = inlet_pressure**2 - outlet**2
    target = np.where(drive > 0, drive, 1e12)  # any stand-in: at rest the flow is zeroed

    def mismatch(gradient: Values) -> Values:  # of P² in the looped part
        flow = main.flow_at(gradient) + loop.flow_at(gradient)
        return np.log((main.gradient(flow) * alone + first_growth * gradient * shared) / target)

    unlooped = target / (alone + first_growth * shared)
    gradient = (drive > 0) * find_root(mismatch, 1e-30 * unlooped, 2 * unlooped, NO_FLOW)
    flow = main.flow_at(gradient) + loop.flow_at(gradient)
    junction = np.sqrt(last_growth * outlet_pressure**2 + gradient * shared)
    main.check_outlet((share < 1) * flow, inlet_pressure, junction)
    for pipe in (main, loop):
        pipe.check_outlet((share > 0) * pipe.flow_at(gradient), junction, outlet_pressure)
    return flow
