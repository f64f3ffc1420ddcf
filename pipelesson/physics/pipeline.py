"""A whole liquid line: pipes side by side, the flow that a built line can carry, and its heat.

A route is a list of points, and a *piece* is the pipe between two of them. Bore, rating and oil are
each one number, or a list with an entry for each piece. A *span* runs from one station to the next.
Pressures are gauge.
"""

from typing import Any, NamedTuple

import numpy as np

from pipelesson import inputs, units
from pipelesson.inputs import Array, InputError, Rule, Values, checked
from pipelesson.physics import _pieces, liquid
from pipelesson.physics._solve import find_root
from pipelesson.physics.friction import Correlation, churchill

__all__ = ["Capacity", "Profile", "Split", "capacity", "parallel", "pressures", "temperature"]

_SLOWEST, _FASTEST = 1e-6, 1e3  # m/s: the range in which a flow is looked for
_DECIMALS = 9  # the search ends when this many agree
_TIE = 1e-8  # spans whose flows are this close are equally tight


class Split(NamedTuple):
    """Each branch's flow [m³/s], and the pressure drop [Pa] that they all share."""

    flows: Array
    pressure_drop: float


class Profile(NamedTuple):
    """Pressure and rating [Pa] at both ends of every piece [m], and what each span must be given.

    Each span begins at one of `starts` [m], and one of `boosts` [Pa] above `min_pressure`.
    """

    distance: Array
    pressure: Array
    max_pressure: Array
    starts: Array
    boosts: Array


class Capacity(NamedTuple):
    """The most that a line carries [m³/s], and why it carries no more.

    In the `span` between two distances [m], the pressure is as high as it may go at `highest_at`,
    and down to the minimum at `lowest_at`. `limit` is "power" if the station can give no more.
    Otherwise the pipe is at its rating, and `limit` names the low place: "summit", "next station"
    or "outlet". `span_flows` is what each span could carry alone; `profile` is the line at `flow`.
    Of spans that are equally tight, the first is named.
    """

    flow: float
    span: tuple[float, float]
    limit: str
    highest_at: float
    lowest_at: float
    span_flows: Array
    profile: Profile


@checked(fittings_k=inputs.NOT_NEGATIVE, flow=inputs.FLOW)
def parallel(
    *,
    flow: float,
    diameter: Values,
    length: Values,
    density: float,
    viscosity: float,
    roughness: Values,
    fittings_k: Values = 0.0,
    friction: Correlation = churchill,
) -> Split:
    """Share `flow` among pipes that join the same two points: ΔP₁ = ΔP₂ = …, and Q = Q₁ + Q₂ + …

    >>> oil = dict(density=850, viscosity=0.01, roughness=46e-6)
    >>> parallel(flow=1, diameter=[0.6, 0.9], length=50e3, **oil).flows.round(2)
    array([0.25, 0.75])
    """
    branches = _pieces.branches(
        diameter=diameter,
        length=length,
        density=density,
        viscosity=viscosity,
        roughness=roughness,
        fittings_k=fittings_k,
    )
    total = np.full(branches["length"].shape, abs(flow))
    if flow == 0:
        return Split(total, 0.0)

    def drops(flows: Values) -> Array:
        return np.asarray(liquid.losses(flow=flows, friction=friction, **branches).total)

    def flows_at(drop: Values) -> Array:
        flows = find_root(
            lambda flows: np.log(drops(flows) / drop), 1e-15 * total, 1e6 * total, failure
        )
        return np.asarray(flows)

    # Some branch carries at least an equal share, and none carries more than the whole.
    failure = "No split gives these branches one pressure drop: check their units, and friction."
    with inputs.collected_warnings():
        least, most = drops(total / total.size).min() / 2, drops(total).min() * 2
    drop = find_root(lambda drop: np.log(flows_at(drop).sum() / abs(flow)), least, most, failure)
    flows = flows_at(drop)
    inputs.warn_if(
        ~np.isclose(drops(flows), drop, rtol=1e-6, atol=0),
        "This friction correlation jumps as the flow turns turbulent, and a branch lies on the "
        "jump. Churchill's has none.",
    )
    return Split(np.sign(flow) * flows, np.sign(flow) * drop)


@checked()
def pressures(
    *,
    flow: Values,
    distance: Values,
    elevation: Values,
    diameter: Values,
    max_pressure: Values,
    min_pressure: float,
    stations: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    loops: Any = (),
    drag_reduction: Values = 0.0,
    friction: Correlation = churchill,
) -> Profile:
    """The least pressure that carries `flow`, whether or not the pipe can hold it.

    `flow` too may have an entry for each piece. The other arguments are those of `capacity`.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> line = dict(distance=[0, 100e3], elevation=0, diameter=0.914, stations=[0])
    >>> limits = dict(max_pressure=8e6, min_pressure=0.5e6)
    >>> (pressures(flow=1.38, **line, **limits, **oil).pressure / 1e6).round(1)
    array([4.2, 0.5])
    """
    line = _pieces.cut(
        flow=flow,
        distance=distance,
        elevation=elevation,
        stations=stations,
        loops=loops,
        min_pressure=min_pressure,
        max_pressure=max_pressure,
        diameter=diameter,
        density=density,
        viscosity=viscosity,
        roughness=roughness,
        drag_reduction=drag_reduction,
    )
    return _profile(line, _needed(line, line.pipe.pop("flow"), friction))


@checked(pump_efficiency=inputs.EFFICIENCY)
def capacity(
    *,
    distance: Values,
    elevation: Values,
    diameter: Values,
    max_pressure: Values,
    min_pressure: float,
    stations: Values,
    density: Values,
    viscosity: Values,
    roughness: Values,
    loops: Any = (),
    drag_reduction: Values = 0.0,
    friction: Correlation = churchill,
    station_power: Values | None = None,
    pump_efficiency: float = 0.8,
) -> Capacity:
    """The greatest flow at which the pressure needed nowhere exceeds `max_pressure`.

    The oil is supplied at `min_pressure` and never falls below it. `stations` are distances, and
    each adds whatever its span needs. What a steep descent gives in excess is throttled away.
    `loops` are pairs of distances, between which a twin of the same bore takes half the flow.

    `station_power` is the shaft power [W] of every station, or of each. If it is given, no
    station's flow × boost / `pump_efficiency` exceeds it. Lesson 9 teaches the model.

    >>> oil = dict(density=900, viscosity=0.012, roughness=46e-6)
    >>> line = dict(distance=[0, 100e3, 300e3], elevation=[0, 700, 0], stations=[0, 150e3])
    >>> most = capacity(diameter=0.914, max_pressure=8e6, min_pressure=0.5e6, **line, **oil)
    >>> round(most.flow, 2), most.span, most.limit, most.lowest_at
    (0.78, (0.0, 150000.0), 'summit', 100000.0)
    """
    line = _pieces.cut(
        distance=distance,
        elevation=elevation,
        stations=stations,
        loops=loops,
        min_pressure=min_pressure,
        max_pressure=max_pressure,
        diameter=diameter,
        density=density,
        viscosity=viscosity,
        roughness=roughness,
        drag_reduction=drag_reduction,
    )
    at_rest = _needed(line, 0.0, friction)
    room = -_worst_in_each_span(line, at_rest)
    if np.any(room <= 0):
        raise InputError(_why_nothing_flows(line, at_rest, int(np.argmax(room <= 0))))
    power = _pieces.span_powers(line, stations, station_power) * pump_efficiency

    def mismatch(span_flows: Values) -> Array:
        """Zero where a span uses all the pressure that its pipe has room for, or all its power."""
        needed = _needed(line, np.asarray(span_flows)[line.span], friction)
        share_of_room = 1 + _worst_in_each_span(line, needed) / room
        share_of_power = span_flows * (needed[line.first, 0] - line.min_pressure) / power
        return np.log(np.maximum(share_of_room, share_of_power).clip(1e-300)).round(_DECIMALS)

    area = np.pi * np.minimum.reduceat(line.pipe["diameter"], line.first) ** 2 / 4
    failure = "No flow uses up this line's pressure: are distances in m, and pressures in Pa?"
    flows = np.asarray(find_root(mismatch, _SLOWEST * area, _FASTEST * area, failure))

    flow = flows.min()
    tightest = int(np.argmax(flows <= flow * (1 + _TIE)))
    needed = _needed(line, flow, friction)
    profile = _profile(line, needed)
    lacks_power = flow * profile.boosts[tightest] > 0.999999 * power[tightest]
    span, highest_at, lowest_at = _pinch(line, needed, tightest, at_station=lacks_power)
    end = "outlet" if span[1] == line.distance[-1] else "next station"
    limit = "power" if lacks_power else "summit" if lowest_at < span[1] else end
    return Capacity(flow, span, limit, highest_at, lowest_at, flows, profile)


@checked(
    distance=inputs.LENGTH,
    flow=inputs.POSITIVE_FLOW,
    diameter=inputs.DIAMETER,
    density=inputs.DENSITY,
    specific_heat=Rule("J/(kg K)", 0, low_allowed=False, usual=(100, 2e4), if_small="{} kJ/(kg K)"),
    heat_transfer=Rule("W/(m² K)", 0),
    inlet_temperature=inputs.TEMPERATURE,
    ground_temperature=inputs.TEMPERATURE,
    gradient=Rule("Pa/m", 0),
)
def temperature(
    *,
    distance: Values,
    flow: Values,
    diameter: Values,
    density: Values,
    specific_heat: Values,
    heat_transfer: Values,
    inlet_temperature: Values,
    ground_temperature: Values,
    gradient: Values = 0.0,
) -> Values:
    """Temperature [K] at `distance` from the inlet: ρ Q c dT/dx = Q G − U π D (T − T_ground).

    The `gradient` G is friction's loss in Pa/m, and `heat_transfer` U is in W/(m² K) of the bore's
    surface. All are constant along the pipe.

    >>> oil = dict(flow=0.5, density=930, specific_heat=1900, inlet_temperature=293)
    >>> soil = dict(diameter=0.6, heat_transfer=2, ground_temperature=275)
    >>> temperature(distance=200e3, gradient=[0, 120], **oil, **soil).round(1)
    array([282.7, 291.8])
    """
    carried = density * flow * specific_heat  # W/K
    lost = heat_transfer * np.pi * diameter  # W/K in each metre
    slope = (flow * gradient - lost * (inlet_temperature - ground_temperature)) / carried
    # The first slope dies away as exp(−x/L), with L = carried/lost. With no loss it never does.
    reach = np.where(lost > 0, -np.expm1(-distance * lost / carried) * carried / lost, distance)
    return inlet_temperature + slope * reach


def _needed(line: _pieces.Line, flow: Values, friction: Correlation) -> Array:
    """For each piece, the pressure at its two ends that gets the oil over the rest of its span."""
    pipe = dict(line.pipe)
    climbs = liquid.static_pressure(density=pipe["density"], rise=pipe.pop("rise"))
    losses = liquid.pressure_drop(flow=flow / line.pipes, friction=friction, **pipe)
    return _balance(line, np.asarray(losses + climbs))


def _balance(line: _pieces.Line, drops: Array) -> Array:
    """The same, from each piece's drop, by a walk upstream from the outlet.

    Oil must enter a piece with what it needs at the far end, plus what friction and the climb take.
    """
    floor = pressure = line.min_pressure
    walked = []
    # Python adds the plain numbers of a list several times as fast as NumPy's.
    upstream = zip(drops[::-1].tolist(), line.starts_span[::-1].tolist(), strict=True)
    for drop, has_station in upstream:
        walked.append(pressure)
        pressure += drop
        # A station supplies its own span, and what a descent gives in excess is throttled away.
        if has_station or pressure < floor:
            pressure = floor
    at_far_end = np.fromiter(walked, float)[::-1]
    return np.column_stack([at_far_end + drops, at_far_end])


def _excess(line: _pieces.Line, needed: Array) -> Array:
    """How far `needed` is over the limit. An end that needs only the minimum limits no flow."""
    excess = needed - line.limits
    excess[needed[:, 1] == line.min_pressure, 1] = -np.inf
    return excess


def _worst_in_each_span(line: _pieces.Line, needed: Array) -> Array:
    return np.maximum.reduceat(_excess(line, needed).ravel(), 2 * line.first)


def _pinch(
    line: _pieces.Line, needed: Array, span: int, at_station: bool = False
) -> tuple[tuple[float, float], float, float]:
    """A span's ends, where it is nearest its limit, and the next place that is at the minimum."""
    pieces = slice(*np.searchsorted(line.span, [span, span + 1]))
    points = line.distance[pieces.start : pieces.stop + 1].tolist()
    piece, end = (0, 0) if at_station else divmod(int(np.argmax(_excess(line, needed)[pieces])), 2)
    lowest = piece + 1 + int(np.argmax(needed[pieces][piece:, 1] == line.min_pressure))
    return (points[0], points[-1]), points[piece + end], points[lowest]


def _why_nothing_flows(line: _pieces.Line, at_rest: Array, span: int) -> str:
    (start, _), low, high = _pinch(line, at_rest, span)
    if low == start == line.distance[0] and line.limits[0, 0] == line.min_pressure:
        return (
            f"Nothing drives the oil: no station stands at the start, {start / units.km:,.1f} km, "
            "and the line does not run downhill all the way to one. Add the start to stations."
        )
    short = _worst_in_each_span(line, at_rest)[span]
    return (
        f"No flow can cross the high ground at {high / units.km:,.1f} km: even at rest, the climb "
        f"from {low / units.km:,.1f} km takes {short / units.MPa:.2f} MPa more than max_pressure "
        "allows. Add a station between them, or use stronger pipe."
    )


def _profile(line: _pieces.Line, needed: Array) -> Profile:
    pressure = np.maximum(needed, line.min_pressure)
    return Profile(
        distance=np.repeat(line.distance, 2)[1:-1],
        pressure=pressure.ravel(),
        max_pressure=np.repeat(line.max_pressure, 2),
        starts=line.distance[line.first],
        boosts=pressure[line.first, 0] - line.min_pressure,
    )
