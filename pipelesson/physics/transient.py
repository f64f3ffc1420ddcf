"""The pressure wave from a closing valve, by the method of characteristics. Lesson 11 teaches it.

Wylie and Streeter, *Fluid Transients in Systems* (1993), chapter 3, has the method.
"""

import math
from typing import NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import Array, Rule, checked, require, warn_if

__all__ = ["Transient", "valve_closure"]

_TIME = Rule("s", 0)
_MOST_VALUES = 25_000_000  # of pressure, and as many of flow: 400 MB in all
_MOST_STEPS = 500_000


class Transient(NamedTuple):
    """`pressure` [Pa, gauge] and `flow` [m³/s] have a row for each time and a column a place."""

    time: Array  # s, from the moment that the valve starts to close
    distance: Array  # m, from the inlet
    pressure: Array
    flow: Array


@checked(
    length=inputs.POSITIVE_LENGTH,
    diameter=inputs.DIAMETER,
    wave_speed=Rule("m/s", 0, low_allowed=False, usual=(20, 3000), if_small="{} km/s"),
    friction_factor=inputs.NOT_NEGATIVE,
    density=inputs.DENSITY,
    flow=inputs.FORWARD_FLOW,
    inlet_pressure=inputs.PRESSURE,
    outlet_pressure=inputs.PRESSURE,
    closing_time=_TIME,
    duration=_TIME._replace(low_allowed=False),
    reaches=Rule("", 1),
    vapour_pressure=inputs.PRESSURE._replace(low=0),
)
def valve_closure(
    *,
    length: float,
    diameter: float,
    wave_speed: float,
    friction_factor: float,
    density: float,
    flow: float,
    inlet_pressure: float,
    outlet_pressure: float,
    closing_time: float,
    duration: float,
    reaches: int = 100,
    vapour_pressure: float = 0.0,
) -> Transient:
    """Close the valve at the far end of a level pipe, which is fed at a fixed pressure.

    The pipe is cut into `reaches`, and a time step is as long as a wave takes to cross one.
    A wave going downstream carries P + ρav, and one going upstream carries P − ρav, each less
    the friction on its way. Where the two meet, they give the new P and v.

    The valve's opening τ falls evenly from 1 to 0 in `closing_time`, and it passes
    v = τ v₀ √(ΔP/ΔP₀). `outlet_pressure` is beyond it, so ΔP₀ is what friction leaves over.

    Pressures are gauge, but `vapour_pressure` is absolute. Below it the liquid would boil, which
    the model leaves out: it warns when and where. The friction factor stays at its steady value.

    With no friction, a sudden stop from 1 m/s gives Joukowsky's rise, ρav = 1.2 MPa:

    >>> run = valve_closure(
    ...     length=1200, diameter=1, wave_speed=1200, friction_factor=0, density=1000,
    ...     flow=math.pi / 4, inlet_pressure=2e6, outlet_pressure=0, closing_time=0, duration=4,
    ... )
    >>> round(run.pressure.max() - 2e6)
    1200000
    """
    require(reaches % 1 == 0, f"reaches must be a whole number, got {reaches:g}.")
    reaches = int(reaches)

    area = math.pi * diameter**2 / 4
    start = flow / area  # v₀
    impedance = density * wave_speed  # ρa: the pressure that stops 1 m/s
    drag = friction_factor * (length / reaches / diameter) * density / 2  # a reach loses drag × v²
    friction = reaches * drag * start**2
    valve_drop = inlet_pressure - friction - outlet_pressure  # ΔP₀
    step = length / reaches / wave_speed
    steps = np.ceil(duration / step - 1e-9)
    require(
        valve_drop > 0,
        f"The pressures cannot drive this flow: friction takes {friction / units.MPa:.3g} MPa, and "
        f"inlet_pressure less outlet_pressure is {(valve_drop + friction) / units.MPa:.3g} MPa. "
        "Some must be left for the open valve. Lower the flow, or raise inlet_pressure.",
    )
    require(
        steps <= _MOST_STEPS and (steps + 1) * (reaches + 1) <= _MOST_VALUES,
        f"This run is too long to hold in memory: {steps:,.9g} steps at {reaches + 1:,.9g} points. "
        f"The limits are {_MOST_STEPS:,} steps, and {_MOST_VALUES:,} for steps × points. "
        "Shorten duration or use fewer reaches, and check that length is in metres.",
    )
    require(
        2 * drag * start <= impedance,
        "One reach has so much friction that the steps would overshoot: "
        f"reaches must be at least {np.ceil(2 * drag * start * reaches / impedance):,.0f}.",
    )

    time = step * np.arange(steps + 1)
    distance = np.linspace(0, length, reaches + 1)
    opening = np.clip(1 - time / closing_time, 0, 1) if closing_time else np.zeros_like(time)
    passes = opening * start / np.sqrt(valve_drop)  # the valve lets through v = passes × √ΔP
    pressure = np.empty((time.size, distance.size))
    velocity = np.empty_like(pressure)
    pressure[0] = inlet_pressure - friction * distance / length
    velocity[0] = start
    pressure[:, 0] = inlet_pressure

    for now in range(1, time.size):
        p, v = pressure[now - 1], velocity[now - 1]
        push = impedance * v - drag * v * np.abs(v)  # ρav, less one reach's friction
        forward, backward = p + push, p - push
        pressure[now, 1:-1] = (forward[:-2] + backward[2:]) / 2
        velocity[now, 1:-1] = (forward[:-2] - backward[2:]) / (2 * impedance)
        velocity[now, 0] = (pressure[now, 0] - backward[1]) / impedance
        velocity[now, -1] = _through_valve(forward[-2] - outlet_pressure, passes[now], impedance)
        pressure[now, -1] = forward[-2] - impedance * velocity[now, -1]

    boils = pressure.min(axis=1) + units.atmosphere < vapour_pressure
    when = boils.argmax()  # the first time that it does
    where = pressure[when].argmin()
    warn_if(
        boils[when],
        f"The liquid would boil after {time[when]:.3g} s, {distance[where]:,.0f} m from the inlet. "
        "The model has no vapour, so its results from then on are not to be trusted.",
    )
    velocity *= area  # now the flow, with no second array to hold
    return Transient(time, distance, pressure, velocity)


def _through_valve(drive: float, passes: float, impedance: float) -> float:
    """Solve v = passes × √ΔP with ΔP = drive − ρav, which is a quadratic in v. It may reverse."""
    half = impedance * passes / 2
    return math.copysign(passes * (math.sqrt(half**2 + abs(drive)) - half), drive)
