"""Steady flow of a liquid that fills a round pipe. `diameter` is always the bore."""

from typing import Any, NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import Values, checked, require, warn_if
from pipelesson.physics._solve import find_root
from pipelesson.physics.friction import (
    RELATIVE_ROUGHNESS,
    Correlation,
    churchill,
    with_drag_reducer,
)

__all__ = [
    "Losses",
    "capacity",
    "darcy_weisbach",
    "energy_cost",
    "hazen_williams_head",
    "head",
    "losses",
    "pressure_drop",
    "pump_power",
    "required_diameter",
    "reynolds",
    "static_pressure",
    "station_spacing",
    "velocity",
]

# For every equation of a liquid line, here and in other modules.
RULES = {
    "flow": inputs.FLOW,
    "diameter": inputs.DIAMETER,
    "length": inputs.LENGTH,
    "density": inputs.DENSITY,
    "viscosity": inputs.VISCOSITY,
    "roughness": inputs.ROUGHNESS,
    "drag_reduction": inputs.PROPER_FRACTION,
    "velocity": inputs.VELOCITY,
    "friction_factor": inputs.NOT_NEGATIVE,
    "fittings_k": inputs.NOT_NEGATIVE,
    "rise": inputs.RISE,
}
_LENGTH = {"length": inputs.POSITIVE_LENGTH}
_FLOW = {"flow": inputs.POSITIVE_FLOW}
_IMPLAUSIBLE_SPEED = 50.0  # m/s


class Losses(NamedTuple):
    """Where the pressure goes [Pa], and the flow that causes it. At rest, Re and f are 0."""

    friction: Values
    fittings: Values
    static: Values
    total: Values
    velocity: Values
    reynolds: Values
    friction_factor: Values


@checked(**RULES)
def velocity(*, flow: Values, diameter: Values) -> Values:
    """Mean velocity [m/s]: v = 4 Q / (π D²).

    >>> round(velocity(flow=1.38, diameter=0.914), 3)
    2.103
    """
    return flow / (np.pi * diameter**2 / 4)


@checked(**RULES)
def reynolds(*, velocity: Values, diameter: Values, density: Values, viscosity: Values) -> Values:
    """Reynolds number: Re = ρ |v| D / μ.

    >>> reynolds(velocity=1, diameter=0.1, density=1000, viscosity=0.001)
    100000.0
    """
    return density * np.abs(velocity) * diameter / viscosity


@checked(**RULES)
def darcy_weisbach(
    *, friction_factor: Values, length: Values, diameter: Values, density: Values, velocity: Values
) -> Values:
    """Friction loss [Pa] for a known Darcy factor: ΔP = f (L/D) ρ v² / 2, with the sign of v.

    >>> darcy_weisbach(friction_factor=0.02, length=100, diameter=0.1, density=1000, velocity=1)
    10000.0
    """
    return friction_factor * (length / diameter) * density * velocity * np.abs(velocity) / 2


@checked(**RULES)
def static_pressure(*, density: Values, rise: Values) -> Values:
    """Pressure [Pa] lost on a climb, and regained on a descent: ρ g Δz.

    >>> round(static_pressure(density=900, rise=100))
    882598
    """
    return density * units.standard_gravity * rise


@checked(pressure=inputs.PRESSURE._replace(usual=(0, np.inf)), density=inputs.DENSITY)
def head(*, pressure: Values, density: Values) -> Values:
    """The height [m] of the column of liquid that `pressure` would hold up: h = P / (ρ g).

    >>> round(head(pressure=1e5, density=1000), 1)
    10.2
    """
    return pressure / (density * units.standard_gravity)


@checked(**RULES)
def losses(
    *,
    flow: Values,
    diameter: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    fittings_k: Values = 0.0,
    rise: Values = 0.0,
    friction: Correlation = churchill,
    drag_reduction: Values = 0.0,
) -> Losses:
    """Inlet less outlet pressure, split into wall friction, fittings (K ρ v²/2) and climb.

    A negative flow turns the sign of friction, fittings and velocity, never of the static part.

    >>> water = dict(density=1000, viscosity=0.001, roughness=45e-6)
    >>> round(losses(flow=0.01, diameter=0.1, length=100, fittings_k=2, rise=5, **water).total)
    66536
    """
    speed = velocity(flow=flow, diameter=diameter)
    number = reynolds(velocity=speed, diameter=diameter, density=density, viscosity=viscosity)
    factor = _friction_factor(friction, speed, number, roughness, diameter, drag_reduction)
    wall = darcy_weisbach(
        friction_factor=factor, length=length, diameter=diameter, density=density, velocity=speed
    )
    fittings = fittings_k * density * speed * np.abs(speed) / 2
    static = static_pressure(density=density, rise=rise)
    parts = wall, fittings, static, wall + fittings + static, speed, number, factor
    return Losses(*(part.copy() for part in np.broadcast_arrays(*parts)))


@checked(**RULES)
def pressure_drop(
    *,
    flow: Values,
    diameter: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    friction: Correlation = churchill,
    drag_reduction: Values = 0.0,
) -> Values:
    """Friction loss [Pa] by Darcy-Weisbach, ΔP = f (L/D) ρ v² / 2, with f from `friction`.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> round(pressure_drop(flow=1.38, diameter=0.914, length=100e3, **oil) / 1e6, 2)
    3.69
    """
    v = velocity(flow=flow, diameter=diameter)
    Re = reynolds(velocity=v, diameter=diameter, density=density, viscosity=viscosity)
    f = _friction_factor(friction, v, Re, roughness, diameter, drag_reduction)
    return f * (length / diameter) * density * v * np.abs(v) / 2  # v², with the sign of the flow


_friction_loss = pressure_drop  # for the functions below, which have an argument of that name


@checked(**RULES | _FLOW, pressure_budget=inputs.POSITIVE_PRESSURE)
def station_spacing(
    *,
    pressure_budget: Values,
    flow: Values,
    diameter: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    friction: Correlation = churchill,
    drag_reduction: Values = 0.0,
) -> Values:
    """The length [m] of level pipe whose friction uses up one station's pressure budget.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> round(station_spacing(pressure_budget=7.5e6, flow=1.38, diameter=0.914, **oil) / 1e3)
    203
    """
    return pressure_budget / pressure_drop(
        flow=flow,
        diameter=diameter,
        length=1.0,
        density=density,
        viscosity=viscosity,
        roughness=roughness,
        friction=friction,
        drag_reduction=drag_reduction,
    )


@checked(**RULES | _LENGTH, pressure_drop=inputs.PRESSURE)
def capacity(
    *,
    pressure_drop: Values,
    diameter: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    friction: Correlation = churchill,
    drag_reduction: Values = 0.0,
) -> Values:
    """The flow [m³/s] whose friction loss is `pressure_drop`.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> round(capacity(pressure_drop=3.69e6, diameter=0.914, length=100e3, **oil), 2)
    1.38
    """
    line = {
        "diameter": diameter,
        "length": length,
        "density": density,
        "viscosity": viscosity,
        "roughness": roughness,
        "drag_reduction": drag_reduction,
    }
    target = np.where(pressure_drop == 0, 1e5, np.abs(pressure_drop))  # zero is restored by sign
    # Laminar flow has the least friction, so it bounds the answer from above.
    laminar_flow = np.pi * diameter**4 * target / (128 * viscosity * length)
    flow = np.sign(pressure_drop) * find_root(
        lambda flow: np.log(_friction_loss(flow=flow, friction=friction, **line) / target),
        low=_below_any_turbulent_flow(laminar_flow, diameter, density, viscosity),
        high=100 * laminar_flow,
        failure="No flow gives this pressure_drop with this friction correlation: try churchill.",
    )
    _confirm(pressure_drop, flow=flow, friction=friction, **line)
    return flow


@checked(**RULES | _LENGTH | _FLOW, pressure_drop=inputs.POSITIVE_PRESSURE)
def required_diameter(
    *,
    flow: Values,
    pressure_drop: Values,
    length: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    friction: Correlation = churchill,
    drag_reduction: Values = 0.0,
) -> Values:
    """The bore [m] at which `flow` loses exactly `pressure_drop` to friction.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> round(required_diameter(flow=1.38, pressure_drop=3.69e6, length=100e3, **oil), 3)
    0.914
    """
    line = {
        "flow": flow,
        "length": length,
        "density": density,
        "viscosity": viscosity,
        "roughness": roughness,
        "drag_reduction": drag_reduction,
    }
    laminar_bore = (128 * viscosity * length * flow / (np.pi * pressure_drop)) ** 0.25
    narrowest = np.maximum(laminar_bore / 3, 1.01 * roughness / RELATIVE_ROUGHNESS.high)
    widest = 0.999 * inputs.DIAMETER.high
    diameter = find_root(
        lambda diameter: np.log(
            _friction_loss(diameter=diameter, friction=friction, **line) / pressure_drop
        ),
        low=np.minimum(narrowest, widest),
        high=np.minimum(100 * narrowest, widest),
        failure="No real pipe gives this pressure_drop: is flow in m³/s and pressure_drop in Pa?",
    )
    _confirm(pressure_drop, diameter=diameter, friction=friction, **line)
    return diameter


def _confirm(pressure_drop: Values, **solved: Any) -> None:
    """Warn if a solved line is out of range, or lies on a jump that skips `pressure_drop`."""
    warn_if(
        ~np.isclose(_friction_loss(**solved), pressure_drop, rtol=1e-6, atol=0),
        "This friction correlation jumps past pressure_drop as the flow turns turbulent, so the "
        "answer is the point of the jump. Churchill's has no jump.",
    )


@checked(flow=inputs.FLOW, pressure_rise=inputs.PRESSURE, efficiency=inputs.EFFICIENCY)
def pump_power(*, flow: Values, pressure_rise: Values, efficiency: Values) -> Values:
    """Shaft power [W] that a pump needs: Q ΔP / η.

    >>> round(pump_power(flow=1.38, pressure_rise=7.5e6, efficiency=0.8) / 1e6, 1)
    12.9
    """
    return flow * pressure_rise / efficiency


@checked(power=inputs.POWER, price_per_kwh=inputs.COST, duration=inputs.Rule("s", 0))
def energy_cost(*, power: Values, price_per_kwh: Values, duration: Values = units.year) -> Values:
    """The electricity bill for running at `power` for `duration`, a full year unless given.

    >>> round(energy_cost(power=1000, price_per_kwh=0.1))
    876
    """
    return power * duration / units.kWh * price_per_kwh


@checked(**RULES, c_factor=inputs.POSITIVE._replace(usual=(40, 170)))
def hazen_williams_head(
    *, flow: Values, diameter: Values, length: Values, c_factor: Values
) -> Values:
    """Friction head [m]: 10.67 L (Q/C)^1.852 / D^4.87. For turbulent water at 4 to 24 °C only.

    >>> round(hazen_williams_head(flow=0.1, diameter=0.3, length=1000, c_factor=130), 2)
    6.42
    """
    return np.sign(flow) * 10.67 * length * (np.abs(flow) / c_factor) ** 1.852 / diameter**4.87


def _friction_factor(
    friction: Correlation,
    speed: Values,
    number: Values,
    roughness: Values,
    diameter: Values,
    drag_reduction: Values,
) -> Values:
    """The Darcy factor at this Reynolds `number`, once the line is known to be a possible one."""
    roughest = np.max(roughness, initial=0.0)
    require(
        roughness <= RELATIVE_ROUGHNESS.high * diameter,
        f"roughness is in m, got {roughest:g}, which is over a fifth of the diameter: "
        f"did you mean {roughest:g} mm?",
    )
    warn_if(
        np.abs(speed) > _IMPLAUSIBLE_SPEED,
        f"The liquid would move at over {_IMPLAUSIBLE_SPEED:g} m/s: is flow in m³/s?",
    )
    moving = number > 1e-100
    return moving * with_drag_reducer(
        reynolds=np.where(moving, number, 1e5),  # any valid stand-in: at rest the factor is zeroed
        relative_roughness=roughness / diameter,
        drag_reduction=drag_reduction,
        friction=friction,
    )


def _below_any_turbulent_flow(
    laminar_flow: Values, diameter: Values, density: Values, viscosity: Values
) -> Values:
    """A flow that surely loses too little: well under the laminar answer, and Re 100 at most."""
    return np.minimum(laminar_flow / 100, 25 * np.pi * diameter * viscosity / density)
