"""A line that carries two oils in batches, for lesson 9 and its figures.

At every moment the line runs at `pipeline.capacity` for the oil that is in it. A cycle has over a
hundred moments, so each piece's drop is tabulated once, for both oils and a range of flows. One
walk upstream then tries every flow at every moment, and each span's limit is read off between two.
"""

import copy
import functools
import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from pipelesson import inputs
from pipelesson.articles import oil_line as case
from pipelesson.inputs import Array, checked, collected_warnings, require
from pipelesson.physics import _pieces, liquid, pipeline

__all__ = ["BatchedLine", "Cycle", "Works"]

_MOMENTS, _TRIAL_FLOWS = 120, 48


class Cycle(NamedTuple):
    """One heavy batch and the light oil behind it: `volume` m³, pumped in equal parts.

    The arrays have a row for each moment. `shares` is how much of each piece is heavy oil, and
    `span_flows` is what each span could carry alone [m³/s].
    """

    volume: float
    shares: Array
    span_flows: Array

    @property
    def flows(self) -> Array:
        """What the line carries at each moment, which is what its weakest span can."""
        return np.asarray(self.span_flows.min(axis=1))

    @property
    def times(self) -> Array:
        """When each moment starts [s], and then when the cycle ends."""
        return np.append(0, np.cumsum(self.volume / len(self.shares) / self.flows))

    @property
    def average(self) -> float:
        return float(self.volume / self.times[-1])


class Works(NamedTuple):
    """What was really built, with the loops' length in m, and the `line` and `cycle` after it."""

    stations: int
    looped: float
    treated: int
    line: "BatchedLine"
    cycle: Cycle


class BatchedLine:
    """`pipe`, `heavy` and `light` hold the arguments of `pipeline.capacity`, as dictionaries.

    Every station, new ones too, has the same `station_power` [W].
    """

    def __init__(
        self,
        pipe: Mapping[str, Any],
        heavy: Mapping[str, float],
        light: Mapping[str, float],
        station_power: float,
        pump_efficiency: float = 0.8,
    ) -> None:
        require(np.ndim(station_power) == 0, "station_power must be one number.")
        pumps: dict[str, Any] = {"station_power": station_power, "pump_efficiency": pump_efficiency}
        self._oils: list[dict[str, Any]] = [dict(light), dict(heavy)]
        alone = [pipeline.capacity(**pipe, **oil, **pumps).flow for oil in self._oils]
        self.fastest = max(alone)
        self._flows = np.geomspace(0.6 * min(alone), 4 * self.fastest, _TRIAL_FLOWS)
        self._flows[0] *= 1e-3  # next to rest, so that any mixture that can move is bracketed
        self._most_boosts = station_power * pump_efficiency / self._flows
        self._lay({"loops": (), "drag_reduction": 0.0, **pipe})

    def _lay(self, pipe: dict[str, Any]) -> None:
        """Cut the line into pieces, and tabulate their drops: [piece, flow] for each oil."""
        self.pipe, self.pieces = pipe, _pieces.cut(**pipe)
        flows = self._flows[:, None] / self.pieces.pipes
        with collected_warnings():  # about trial flows that the line never reaches
            self._light, heavy = (
                np.transpose(liquid.losses(flow=flows, **self.pieces.pipe, **oil).total)
                for oil in self._oils
            )
        self._heavy_extra = heavy - self._light
        bores, lengths = self.pieces.pipe["diameter"], self.pieces.pipe["length"]
        self.starts = self.pieces.distance[self.pieces.first]  # of the spans
        # The volume of oil between the start and each point.
        self.fill = np.append(0, np.cumsum(self.pieces.pipes * np.pi * bores**2 / 4 * lengths))

    def _with(self, **changes: Any) -> "BatchedLine":
        changed = copy.copy(self)
        changed._lay(self.pipe | changes)
        return changed

    def cycle(self, heavy_share: float, batch: float) -> Cycle:
        """Pump one `batch` [m³] of heavy oil, and then enough light oil to make `heavy_share`."""
        _check_batches(heavy_share=heavy_share, batch=batch)
        volume = batch / (heavy_share or 1)
        heavy = heavy_share * volume
        # What the meter at the start read when the oil that is now at each point went in.
        meter = np.arange(_MOMENTS)[:, None] * volume / _MOMENTS - self.fill
        heavy_before = meter // volume * heavy + np.minimum(meter % volume, heavy)
        shares = -np.diff(heavy_before) / np.diff(self.fill)
        spans = itertools.pairwise([*self.pieces.first, len(self._light)])
        excess = np.array([self._excess(range(start, end), shares) for start, end in spans])
        require(
            excess[..., 0] < 0,
            "A batch of the denser oil cannot be lifted over this line's hills. Add a station.",
        )
        # From the last trial flow that fits to the next, take the excess as a straight line.
        last = np.minimum(np.count_nonzero(excess < 0, axis=-1), _TRIAL_FLOWS - 1) - 1
        under, over = np.moveaxis(np.take_along_axis(excess, last[..., None] + [0, 1], -1), -1, 0)
        part = under / (under - np.maximum(over, 0))
        flows = self._flows[last] + part * np.diff(self._flows)[last]
        return Cycle(volume, shares, flows.min(axis=1).T)

    def _excess(self, span: range, shares: Array) -> tuple[Array, Array]:
        """How far a span is over its rating, and over its pumps' boost [Pa]: [moment, flow]."""
        floor, limits = self.pieces.min_pressure, self.pieces.limits
        pressure = np.full((_MOMENTS, _TRIAL_FLOWS), floor)
        excess = np.full_like(pressure, -np.inf)
        for piece in reversed(span):
            pressure = np.maximum(pressure, floor)
            drop = self._light[piece] + shares[:, piece, None] * self._heavy_extra[piece]
            excess = np.maximum(excess, pressure - limits[piece, 1])
            pressure += drop
            excess = np.maximum(excess, pressure - limits[piece, 0])
        return excess, pressure - floor - self._most_boosts

    def pressures(self, shares: Array, flow: float) -> Array:
        """The pressure at both ends of every piece, with these shares of heavy oil in them."""
        after = int(np.searchsorted(self._flows, flow))
        pair, floor = slice(after - 1, after + 1), self.pieces.min_pressure
        slower, faster = (self._light[:, pair] + shares[:, None] * self._heavy_extra[:, pair]).T
        drops = slower + (faster - slower) * np.interp(flow, self._flows[pair], [0, 1])
        return np.maximum(pipeline._balance(self.pieces, drops), floor).ravel()

    def improve(
        self,
        heavy_share: float,
        batch: float,
        new_stations: Sequence[float] = (),
        loops: Sequence[Sequence[float]] = (),
        treated_spans: int = 0,
        drag_reduction: float = case.DRAG_REDUCTION,
    ) -> Works:
        """Add stations and loops [m], and then drag reducer in the spans that are left weakest."""
        require(treated_spans >= 0 and treated_spans % 1 == 0, "treated_spans must be 0, 1, 2 …")
        line = self._with(stations=np.append(self.pipe["stations"], new_stations), loops=loops)
        cycle = line.cycle(heavy_share, batch)
        weakest = np.argsort(cycle.span_flows.min(axis=0), kind="stable")[: int(treated_spans)]
        if weakest.size:  # spans do not affect one another, so treat them all and keep those few
            treated = line._with(drag_reduction=drag_reduction).cycle(heavy_share, batch)
            cycle.span_flows[:, weakest] = treated.span_flows[:, weakest]
        looped = float(line.pieces.pipe["length"] @ (line.pieces.pipes - 1))
        built = np.setdiff1d(
            new_stations, [*np.ravel(self.pipe["stations"]), line.pieces.distance[-1]]
        )
        return Works(built.size, looped, weakest.size, line, cycle)


@checked(
    heavy_share=inputs.FRACTION,
    batch=inputs.POSITIVE._replace(
        unit="m³", usual=(500, 9e4), if_small="{} thousand barrels", if_large="{} barrels"
    ),
)
def _check_batches(*, heavy_share: float, batch: float) -> None:
    """Refuse an impossible share or batch, and warn of a batch in the wrong unit."""


@functools.cache
def course_line() -> BatchedLine:
    return BatchedLine(case.LINE, case.HEAVY, case.LIGHT, case.STATION_POWER)
