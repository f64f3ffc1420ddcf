"""Pressure along a route, and where its stations must stand.

Distance is measured along the pipe, and the ground runs straight between the given points.
`gradient` is the friction loss per metre. Pressures are gauge, except `vapour_pressure`.
"""

from typing import NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import Array, InputError, Values, checked, require
from pipelesson.physics import liquid

__all__ = ["GradeLine", "Placement", "Sawtooth", "grade_line", "place_stations", "sawtooth"]

MAX_STATIONS = 1000
_TOO_MANY = (
    f"This line would need more than {MAX_STATIONS:,} stations: check the flow and the bore."
)
_ROUNDING = 1e-9  # of a budget: overspending by less than this adds no station
_BLOCK = 256  # points of a long survey that are first judged together

_RULES = {
    "distance": inputs.LENGTH._replace(low=-np.inf),  # a survey may start before its zero post
    "elevation": inputs.RISE,
    "gradient": inputs.Rule("Pa/m", 0),
    "density": inputs.DENSITY,
    "max_pressure": inputs.POSITIVE_PRESSURE,
    "min_pressure": inputs.PRESSURE,
}


class Sawtooth(NamedTuple):
    """Pressure [Pa] against distance [m], with a vertical jump at each of the `stations` [m]."""

    distance: Array
    pressure: Array
    stations: Array


class Placement(NamedTuple):
    """Pressure [Pa] against distance [m], with a jump up at `pumps` and down at `valves` [m].

    `boosts` [Pa] is what each pump adds.
    """

    distance: Array
    pressure: Array
    pumps: Array
    valves: Array
    boosts: Array


class GradeLine(NamedTuple):
    """Pressure [Pa] against distance [m]. `slack` has a row of start and end for each run."""

    distance: Array
    pressure: Array
    slack: Array


@checked(**_RULES)
def sawtooth(
    *,
    distance: Values,
    elevation: Values,
    gradient: float,
    density: float,
    max_pressure: float,
    min_pressure: float,
) -> Sawtooth:
    """Put a station at the start, and another wherever the pressure has fallen to `min_pressure`.

    Every station discharges at `max_pressure`, so a descent can take the line above it.

    >>> sawtooth(distance=[0, 500e3], elevation=0, gradient=37.5, density=900,
    ...          max_pressure=8e6, min_pressure=0.5e6).stations
    array([     0., 200000., 400000.])
    """
    budget = _budget(max_pressure, min_pressure)
    distance, loss = _cumulative_loss(distance, elevation, gradient, density)
    greatest_loss = np.maximum.accumulate(loss)
    require(greatest_loss[-1] <= MAX_STATIONS * budget, _TOO_MANY)

    # A station stands wherever the pressure lost first reaches a whole number of budgets.
    levels = budget * np.arange(1, np.ceil(greatest_loss[-1] / budget - _ROUNDING))
    after = np.searchsorted(greatest_loss, levels)
    boosters = _crossings(distance, loss, after, levels)
    supplied = max_pressure + np.append(0, levels)
    return Sawtooth(
        *_with_jumps(distance, loss, after, levels, supplied), np.append(distance[0], boosters)
    )


@checked(**_RULES)
def place_stations(
    *,
    distance: Values,
    elevation: Values,
    gradient: float,
    density: float,
    max_pressure: float,
    min_pressure: float,
    allow_valves: bool = True,
) -> Placement:
    """The fewest stations that keep the flowing line between its two pressures everywhere.

    The liquid is supplied at `min_pressure`, so a route that starts downhill may need no pump.
    A pump is turned down where a valley lies ahead, and the last adds no more than it must.
    A pressure-reducing valve is used only on a descent where no choice of pumps would do.

    >>> place_stations(distance=[0, 100e3], elevation=[1500, 0], gradient=20, density=900,
    ...                max_pressure=8e6, min_pressure=0.5e6).valves.round(-2)
    array([66700.])
    """
    budget = _budget(max_pressure, min_pressure)
    distance, loss = _cumulative_loss(distance, elevation, gradient, density)
    after, levels, peaks = _longest_stretches(loss, budget)
    supplied = peaks + min_pressure  # each stretch just clears its hardest point
    places = np.append(distance[0], _crossings(distance, loss, after, levels))
    changes = np.diff(peaks, prepend=0)
    pumps, valves = changes > 0, changes < 0
    if valves.any() and not allow_valves:
        raise InputError(
            "No placement of pumps alone works: the descent takes the pressure over max_pressure "
            f"at {places[valves][0] / units.km:,.1f} km. Allow a valve, or use stronger pipe."
        )
    profile = _with_jumps(distance, loss, after, levels, supplied)
    return Placement(*profile, places[pumps], places[valves], changes[pumps])


@checked(**_RULES, outlet_pressure=inputs.PRESSURE, vapour_pressure=inputs.PRESSURE._replace(low=0))
def grade_line(
    *,
    distance: Values,
    elevation: Values,
    gradient: float,
    density: float,
    outlet_pressure: float,
    vapour_pressure: float,
) -> GradeLine:
    """The pressure in one stretch with no stations, worked back from `outlet_pressure`.

    It cannot fall below `vapour_pressure`, which is absolute. Where it would, the liquid runs
    downhill in a part-full pipe (slack flow), and the summit sets the pressure upstream.

    >>> grade_line(distance=[0, 10e3, 20e3], elevation=[0, 500, 0], gradient=50, density=900,
    ...            outlet_pressure=0.5e6, vapour_pressure=60e3).slack.round(-2)
    array([[10000., 18600.]])
    """
    boiling = vapour_pressure - units.atmosphere
    require(
        outlet_pressure >= boiling,
        "The liquid would boil at the outlet: outlet_pressure (gauge) is below vapour_pressure "
        "(absolute), so no single-phase method applies.",
    )
    distance, loss = _cumulative_loss(distance, elevation, gradient, density)
    # The pressure at a point must carry the liquid over all that lies ahead, and out at the end.
    needs = loss + boiling
    supplied = np.maximum(np.maximum.accumulate(needs[::-1])[::-1], loss[-1] + outlet_pressure)

    after = np.flatnonzero(np.diff(supplied) < 0) + 1  # the pieces that start slack
    starts, ends = distance[after - 1], _crossings(distance, needs, after, supplied[after])
    refills = ends < distance[after]
    joined = np.flatnonzero(starts[1:] == ends[:-1])
    return GradeLine(
        distance=np.insert(distance, after[refills], ends[refills]),
        pressure=np.insert(supplied - loss, after[refills], boiling),
        slack=np.column_stack([np.delete(starts, joined + 1), np.delete(ends, joined)]),
    )


def _budget(max_pressure: float, min_pressure: float) -> float:
    require(max_pressure > min_pressure, "max_pressure must be above min_pressure.")
    return float(max_pressure - min_pressure)


def _cumulative_loss(
    distance: Values, elevation: Values, gradient: float, density: float
) -> tuple[Array, Array]:
    """The distances, and the pressure that friction and climbing have taken by each of them."""
    distance, elevation = np.broadcast_arrays(distance, elevation)
    require(
        distance.ndim == 1 and distance.size > 1 and np.all(distance[1:] > distance[:-1]),
        "distance must be a list of two or more points, each farther than the last.",
    )
    climb = liquid.static_pressure(density=density, rise=elevation - elevation[0])
    return distance, gradient * (distance - distance[0]) + climb


def _longest_stretches(loss: Array, budget: float) -> tuple[Array, Array, Array]:
    """Walk the route once, ending a stretch only when `loss` has ranged over a whole budget.

    Gives the point after each cut, the pressure lost at each cut, and each stretch's greatest loss.
    """
    after: list[int] = []
    levels, peaks = [], []
    least = most = 0.0
    allowed = budget * (1 + _ROUNDING)
    starts = np.arange(0, loss.size, _BLOCK)
    lows, highs = np.minimum.reduceat(loss, starts), np.maximum.reduceat(loss, starts)
    for start, low, high in zip(starts.tolist(), lows.tolist(), highs.tolist(), strict=True):
        if max(most, high) - min(least, low) <= allowed:  # no cut here, so pass over its points
            least, most = min(least, low), max(most, high)
            continue
        for index, here in enumerate(loss[start : start + _BLOCK].tolist(), start):
            while here - least > allowed or most - here > allowed:
                if len(after) + 1 >= MAX_STATIONS:
                    raise InputError(_TOO_MANY)
                climbing = here - least > allowed
                level = least + budget if climbing else most - budget
                after.append(index)
                levels.append(level)
                peaks.append(level if climbing else most)
                least = most = level
            if here > most:
                most = here
            elif here < least:
                least = here
    return np.array(after, int), np.array(levels), np.array([*peaks, most])


def _crossings(distance: Array, values: Array, after: Array, levels: Array) -> Array:
    """Where `values` reaches each of `levels`, in the piece that ends at the point `after`."""
    share = np.clip((levels - values[after - 1]) / (values[after] - values[after - 1]), 0, 1)
    between = distance[after - 1] + share * (distance[after] - distance[after - 1])
    return np.where(share == 1, distance[after], between)


def _with_jumps(
    distance: Array, loss: Array, after: Array, levels: Array, supplied: Array
) -> tuple[Array, Array]:
    """Distance and pressure, with two points at each station: just before it and just after."""
    points_in_stretch = np.diff(after, prepend=0, append=distance.size)
    sides = np.column_stack([supplied[:-1] - levels, supplied[1:] - levels])
    jumps, places = np.repeat(after, 2), _crossings(distance, loss, after, levels)
    return (
        np.insert(distance, jumps, np.repeat(places, 2)),
        np.insert(np.repeat(supplied, points_in_stretch) - loss, jumps, sides.ravel()),
    )
