"""P3's compressors: heat and power against ratio, and power up to the capacity ceiling."""

from dataclasses import replace
from typing import Any

import numpy as np

from pipelesson import units
from pipelesson.articles import p3
from pipelesson.explore import style
from pipelesson.explore.controls import Slider
from pipelesson.explore.figure import Axes, Readout, figure
from pipelesson.inputs import InputError, collected_warnings, require
from pipelesson.physics import compressor, gas
from pipelesson.unit_systems import SI
from pipelesson_course.crude.hydraulics import room
from pipelesson_course.gas import flow as line
from pipelesson_course.gas.flow import EXAMPLE, MMSCFD, worked_flow
from pipelesson_course.limits import step_up
from pipelesson_course.own_pipe import InProportion, InStep, OwnPipe

_STAGE_LIMIT: dict[str, Any] = {"color": style.INK, "linestyle": "-.", "linewidth": 1.3}
_DOT: dict[str, Any] = {"color": style.BLUE, "gid": "ghost", **style.DOT}


def _stage(pipe: dict[str, Any]) -> dict[str, Any]:
    """A line's compressor. The gas arrives at the line's temperature, unless a slider says not."""
    given = {"suction_temperature": pipe["temperature"], **pipe}
    return {name: given[name] for name in p3.COMPRESSOR}


def _megawatts(flow: Any, ratio: Any, pipe: dict[str, Any]) -> Any:
    return compressor.power(flow=flow, ratio=ratio, z=pipe["z"], **_stage(pipe)) / units.MW


@figure(
    name="compressor",
    title="A compressor station",
    about="The heat and the power that come with squeezing gas back up to 8.5 MPa.",
    alt="Two panels against compression ratio. The gas leaves hotter than an ideal compressor's, "
    "and passes 40 °C before the limit for one stage. Shaft power rises and bends gently down.",
    controls={
        "suction_pressure": Slider(
            4, 8, 0.1, start=line.OUTLET, label="Suction, absolute", unit=SI.pressure
        ),
        "suction_temperature": Slider(273, 303, 1, start=283, label="Gas arriving", unit="K"),
        "efficiency": replace(line.SHARE, low=65, high=100, start=0.85, label="Efficiency"),
        "flow_share": line.SHARE,
        "as_printed": line.AS_PRINTED,
    },
    presets={
        "Gas 10 degrees warmer": InStep(suction_temperature=293),
        "Worn compressor": {"efficiency": 70},
        "Low suction": {"suction_pressure": 4.5},
    },
    follows=EXAMPLE,
    session=OwnPipe,
)
def station(
    left: Axes,
    right: Axes,
    *,
    suction_pressure: float,
    flow_share: float,
    as_printed: bool,
    **given: float,
) -> Readout:
    def leaving(ratio: Any, is_ideal: bool = as_printed) -> Any:
        stage = _stage(pipe | {"efficiency": 1.0} if is_ideal else pipe)
        return compressor.discharge_temperature(ratio=ratio, **stage) - units.zero_celsius

    pipe = EXAMPLE | given
    ratio = pipe["inlet_pressure"] / suction_pressure
    require(ratio >= 1, "The gas arrives above the discharge pressure, so it needs no compressor.")
    ratios = np.linspace(1, step_up(ratio, (2.2, 4, 10)), 30)
    flow = flow_share * pipe["flow"] * (p3.PRINTED_EFFICIENCY if as_printed else 1)
    limit = p3.PRINTED_MAX_RATIO if as_printed else p3.MAX_RATIO
    celsius, power = leaving(ratio), _megawatts(flow, ratio, pipe)
    hottest = p3.MAX_DISCHARGE_TEMPERATURE - units.zero_celsius

    left.plot(ratios, leaving(ratios), gid="ghost", zorder=3, label="Your station")
    left.plot(ratios, leaving(ratios, is_ideal=True), ":", color=style.GREEN, lw=2, label="Ideal")
    left.axhline(hottest, **style.LIMIT, label=f"{hottest:.0f} °C limit")
    left.plot(ratio, celsius, **_DOT)
    left.set(
        title="Squeezing gas heats it", ylabel="Gas leaving [°C]", ylim=(0, room(celsius, 120))
    )
    right.plot(ratios, _megawatts(flow, ratios, pipe), gid="ghost")
    right.plot(ratio, power, **_DOT)
    right.set(title="And takes power", ylabel="Shaft power [MW]")
    right.set_ylim(0, room(power, 50 * pipe["flow"] / EXAMPLE["flow"]))
    for axes in (left, right):
        axes.axvline(limit, **_STAGE_LIMIT, label="Limit for one stage")
        axes.set(xlabel="Compression ratio", xlim=(1, ratios[-1]))

    numbers = {
        "Flow": MMSCFD(flow),
        "Ratio": f"{ratio:.2f}",
        "Gas leaving": f"{celsius:.1f} °C",
        "Shaft power": f"{power:.1f} MW",
    }
    cautions = {
        "As printed: a third of the flow, the ideal temperature, a higher limit.": as_printed,
        "The gas needs a cooler before the pipe.": celsius > hottest,
        "This ratio needs a second stage.": ratio > limit,
    }
    return Readout(numbers, line.notes(cautions))


@figure(
    title="The power ceiling",
    about="Each extra unit of gas takes more power than the last, up to the line's ceiling.",
    alt="Two panels against throughput. Compressor power climbs faster than a cube law. The "
    "compression ratio climbs too, and meets the limit for one stage at the capacity ceiling.",
    controls={
        "flow_share": line.SHARE,
        "diameter": replace(line.BORE, low=762, high=1066),
        "length": replace(line.LENGTH, label="Station spacing", low=75, high=250),
        "max_ratio": Slider(1.2, 2.2, 0.05, start=p3.MAX_RATIO, label="Limit on the ratio"),
    },
    presets={
        "10% more gas": {"flow_share": 110},
        "Twice the stations": InProportion(length=75),
        "42-inch pipe": {"diameter": 1066},
    },
    follows=EXAMPLE,
    session=OwnPipe,
)
def power_ceiling(
    left: Axes, right: Axes, *, flow_share: float, max_ratio: float, **given: float
) -> Readout:
    pipe = EXAMPLE | given
    inlet, flow = pipe["inlet_pressure"], flow_share * pipe["flow"]
    scale = pipe["flow"] / EXAMPLE["flow"]  # of a student's line, to ours
    ratios = 1 + 2 * np.linspace(0, 1, 45) ** 2
    flows = worked_flow(False, **pipe | {"outlet_pressure": inlet / ratios})
    ceiling = worked_flow(False, **pipe | {"outlet_pressure": inlet / max_ratio})
    sweep, powers, most = MMSCFD.of(flows), _megawatts(flows, ratios, pipe), MMSCFD.of(ceiling)
    across = np.linspace(0, scale * step_up(most / scale / 0.9, (2000, 3600, 10_000)), 40)
    cube = powers[1] * (across / sweep[1]) ** 3  # the law that the line follows at low flow

    left.plot(sweep, powers, gid="ghost", zorder=3, label="Your line")
    left.plot(across, cube, ":", color=style.ORANGE, linewidth=2, label="Cube law")
    left.axvline(most, **_STAGE_LIMIT, label="Capacity ceiling")
    left.set(title="Power outruns the cube law", ylabel="Shaft power [MW]", ylim=(0, 60 * scale))
    right.plot(sweep, ratios, gid="ghost", zorder=3)
    right.plot([0, most, most], [max_ratio, max_ratio, 1], **_STAGE_LIMIT)
    right.set(title="Because the ratio runs away", ylabel="Compression ratio", ylim=(1, 2.5))
    for axes in (left, right):
        axes.set(xlabel=line.THROUGHPUT_LABEL, xlim=(0, across[-1]))

    numbers = {"Flow": MMSCFD(flow), "Ceiling": MMSCFD(ceiling)}
    try:
        with collected_warnings():  # all are past the ceiling, which has its own note
            trunk: dict[str, Any] = {name: pipe[name] for name in p3.TRUNK}
            ratio = inlet / gas.outlet_pressure(flow=flow, inlet_pressure=inlet, **trunk)
            power = _megawatts(flow, ratio, pipe)
    except InputError:
        return Readout(numbers, "No compressor can do this: the pipe chokes before its end.")
    left.plot(MMSCFD.of(flow), power, **_DOT)
    right.plot(MMSCFD.of(flow), ratio, **_DOT)
    fuel = {**p3.FUEL, "gravity": pipe["gravity"]}
    numbers |= {
        "Ratio": f"{ratio:.2f}",
        "Power": f"{power:.1f} MW",
        "Gas burnt": f"{compressor.fuel_flow(power=power * units.MW, **fuel) / flow:.2%}",
    }
    is_over, is_off = ratio > max_ratio, ratio > 2.5 or power > 60 * scale
    arrives = f"the gas arrives with only {SI.pressure(inlet / ratio, 2)}"
    cautions = {
        f"This is above the ceiling: {arrives}, too low for one stage to restore.": is_over,
        f"A dot is off the top of the chart, at a ratio of {ratio:.2f} and {power:.0f} MW.": is_off,
    }
    return Readout(numbers, line.notes(cautions))
