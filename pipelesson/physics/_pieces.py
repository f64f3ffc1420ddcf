"""Check the lists that describe a line, and cut it into uniform pieces.

The lists differ in length (points, pieces, stations), so each is checked on its own.
"""

from typing import Any, NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import Array, InputError, Values, checked_array, require, warn_if
from pipelesson.physics import liquid

_PLACE = inputs.LENGTH._replace(low=-np.inf)  # a survey may start before its zero post
_STEEPEST = 2000  # Pa/m: ten times the friction that a long line is built for
_SMALL_UNITS = "{} kPa, {} psi or {} MPa"
_RULES = liquid.RULES | {
    "distance": _PLACE,
    "stations": _PLACE,
    "loops": _PLACE,
    "flow": inputs.FORWARD_FLOW,
    "elevation": inputs.RISE,
    "min_pressure": inputs.PRESSURE._replace(usual=(1e4, np.inf), if_small=_SMALL_UNITS),
    "max_pressure": inputs.POSITIVE_PRESSURE._replace(usual=(1e5, np.inf), if_small=_SMALL_UNITS),
    "station_power": inputs.POSITIVE._replace(
        unit="W", usual=(5e4, np.inf), if_small="{} kW or {} MW"
    ),
    "length": inputs.POSITIVE_LENGTH,
}


class Line(NamedTuple):
    """A line with a point at every station and at each end of a loop."""

    distance: Array
    pipe: dict[str, Any]  # the arguments of `liquid.losses`, an entry a piece
    pipes: Array  # how many lie side by side
    min_pressure: float
    max_pressure: Array
    limits: Array  # the most pressure to be had at each piece's two ends
    span: Array  # the span that each piece is in
    first: Array  # each span's first piece
    starts_span: Array  # for each piece, whether it is one of those


def branches(**given: Values) -> dict[str, Any]:
    """Each argument with one entry a branch."""
    arrays = {name: _array(name, value) for name, value in given.items()}
    count = max(array.size for array in arrays.values())
    return {name: _entries(name, array, count, "branches") for name, array in arrays.items()}


def cut(
    *,
    distance: Values,
    elevation: Values,
    stations: Values,
    loops: Any,
    min_pressure: float,
    **each_piece: Values,
) -> Line:
    """Add points for the stations and the loops, and give each new piece its pipe and its oil."""
    given = _array("distance", distance)
    require(
        given.ndim == 1 and given.size > 1 and np.all(np.diff(given) > 0),
        "distance must be a list of two or more points, each farther than the last.",
    )
    ground = _entries("elevation", _array("elevation", elevation), given.size, "points")
    stations, loops = _stations(stations, given), _loops(loops, given)
    for name, places in (("stations", stations), ("loops", loops.ravel())):
        least = places[places > 0].min(initial=np.inf)
        in_km = least * units.km <= given[-1]
        warn_if(in_km, f"{name} is in m, got {least:g}: did you mean {least:g} km?")
    points = np.unique(np.concatenate([given, stations, loops.ravel()]))
    starts = points[:-1]

    within = np.searchsorted(given, starts, side="right") - 1
    pipe = {
        name: _entries(name, _array(name, value), given.size - 1, "pieces between points")[within]
        for name, value in each_piece.items()
    }
    pipe.update(length=np.diff(points), rise=np.diff(np.interp(points, given, ground)))
    rating, floor = pipe.pop("max_pressure"), _array("min_pressure", min_pressure)
    require(floor.ndim == 0, "min_pressure must be one number.")
    require(rating > floor, "max_pressure must be above min_pressure: are both in Pa?")

    limits = np.column_stack([rating, rating])
    if given[0] not in stations:
        limits[0, 0] = floor
    begun, ended = (np.searchsorted(np.sort(ends), starts, side="right") for ends in loops.T)
    first = np.union1d(0, np.searchsorted(points, stations))
    span = np.searchsorted(first, np.arange(starts.size), side="right") - 1
    warn_if(
        first.size * (rating.min() - floor) > _STEEPEST * np.ptp(given),
        f"distance is in m, and this line is only {np.ptp(given):g} m long: did you mean km?",
    )
    return Line(
        distance=points,
        pipe=pipe,
        pipes=1 + (begun > ended),
        min_pressure=float(floor),
        max_pressure=rating,
        limits=limits,
        span=span,
        first=first,
        starts_span=np.diff(span, prepend=-1) > 0,
    )


def span_powers(line: Line, stations: Values, station_power: Values | None) -> Array:
    """The shaft power at the head of each span. Stations in one place add theirs together."""
    if station_power is None:
        return np.full(line.first.size, np.inf)
    places = _array("stations", stations).ravel()
    powers = _entries(
        "station_power", _array("station_power", station_power), places.size, "stations"
    )
    total = (line.distance[line.first, None] == places) @ powers
    return np.where(total > 0, total, np.inf)  # a span with no station asks for no power


def _array(name: str, value: Any) -> Array:
    require(value is not None, f"{name} is missing: give it, or add its column to the route file.")
    array = checked_array(name, value, _RULES[name])
    if _RULES[name].if_small and array.size > 1:  # one entry of a list may be in the wrong unit
        checked_array(name, array.min(), _RULES[name])
    return array


def _entries(name: str, array: Array, count: int, things: str) -> Array:
    require(
        array.shape in ((), (count,)),
        f"The lists do not line up: there are {count:,} {things}, and {name} has "
        f"{array.size:,} entries. Give one number, or one for each.",
    )
    return np.broadcast_to(array, count)


def _stations(given: Values, distance: Array) -> Array:
    stations = _array("stations", given).ravel()
    for place in stations[(stations < distance[0]) | (stations > distance[-1])]:
        raise InputError(f"The station at {_km(place)} is off the route, {_extent(distance)}.")
    return stations[stations < distance[-1]]  # a terminal has nothing left to pump


def _loops(given: Any, distance: Array) -> Array:
    loops = _array("loops", given)
    require(
        loops.size == 0 or loops.shape[-1:] == (2,),
        "loops must be pairs of distances, such as [(100e3, 130e3)].",
    )
    loops = loops.reshape(-1, 2)
    for start, end in loops:
        loop = f"The loop from {_km(start)} to {_km(end)}"
        require(start <= end, f"{loop} ends before it starts.")
        require(
            distance[0] <= start and end <= distance[-1],
            f"{loop} goes beyond its line, {_extent(distance)}.",
        )
    return loops


def _extent(distance: Array) -> str:
    return f"which runs from {_km(distance[0])} to {_km(distance[-1])}"


def _km(distance: float) -> str:
    return f"{distance / units.km:,.10g} km"
