"""P3's hydraulics: the profile along a pipe, the Weymouth equation and the square law."""

from typing import Any

import numpy as np

from pipelesson import units
from pipelesson.articles import p3
from pipelesson.explore import style
from pipelesson.explore.controls import Slider, Switch
from pipelesson.explore.figure import Axes, Readout, figure
from pipelesson.inputs import collected_warnings, require
from pipelesson.physics import gas
from pipelesson.unit_systems import SI, Unit
from pipelesson_course.crude.hydraulics import room
from pipelesson_course.own_pipe import InProportion, InStep, OwnPipe

THROUGHPUT_LABEL = "Throughput [MMSCFD]"
PRESSURE_LABEL = "Absolute pressure [MPa]"
MAOP, OUTLET = p3.PRESSURES["inlet_pressure"], p3.PRESSURES["outlet_pressure"]
_BUDGET = (MAOP**2 - OUTLET**2) / units.MPa**2
MMSCFD = Unit("MMSCFD", units.MMSCFD)

SHARE = Slider(20, 160, 1, start=1, label="Flow (example = 100)", unit=Unit("%", units.percent))
BORE = Slider(610, 1220, 2, start=p3.TRUNK["diameter"], label="Bore", unit=SI.size)
LENGTH = Slider(50, 300, 5, start=p3.TRUNK["length"], label="Length", unit=SI.distance)
INLET = Slider(5, 10, 0.1, start=MAOP, label="Inlet, absolute", unit=SI.pressure)
AS_PRINTED = Switch("As printed in the article")


def worked_flow(as_printed: bool = False, **changes: Any) -> Any:
    """The worked example's flow with some inputs changed, by the right constant or the printed."""
    efficiency = p3.PRINTED_EFFICIENCY if as_printed else 1.0
    line = {name: changes.get(name, x) for name, x in {**p3.PRESSURES, **p3.TRUNK}.items()}
    return gas.flow(**line, efficiency=efficiency)


# The worked example's inputs and its flow, any of which a student's own may replace.
EXAMPLE: dict[str, Any] = {**p3.PRESSURES, **p3.TRUNK, "flow": worked_flow()}
EXAMPLE |= {name: p3.COMPRESSOR[name] for name in ("heat_capacity_ratio", "efficiency")}


def gas_of(line: dict[str, Any]) -> dict[str, Any]:
    return {name: line[name] for name in p3.GAS}


def notes(sentences: dict[str, Any]) -> str:
    """The sentences whose condition holds."""
    return " ".join(sentence for sentence, holds in sentences.items() if holds)


@figure(
    title="Gas along the pipe",
    about="Gas thins and speeds up as its pressure falls. Push it until the pipe chokes.",
    alt="Three panels along 150 km of pipe. The gas's pressure and density fall ever faster, and "
    "its velocity climbs. A liquid loses pressure in a straight line, at one density and speed.",
    controls={"flow_share": SHARE, "diameter": BORE, "inlet_pressure": INLET},
    presets={
        "Half the flow": InProportion(flow_share=50),
        "A third more": {"flow_share": 133},
        "Half as much again": {"flow_share": 150},
    },
    follows=EXAMPLE,
    session=OwnPipe,
)
def gas_profile(
    left: Axes, middle: Axes, right: Axes, *, flow_share: float, **given: float
) -> Readout:
    line = EXAMPLE | given
    flow, length, fluid = flow_share * line["flow"], line["length"], gas_of(line)
    diameter, inlet_pressure = line["diameter"], line["inlet_pressure"]
    pipe = {"flow": flow, "diameter": diameter, "inlet_pressure": inlet_pressure, **fluid}
    state = {"temperature": line["temperature"], "z": line["z"]}
    inlet_speed = gas.velocity(flow=flow, pressure=inlet_pressure, diameter=diameter, **state)
    choking = 1.001 * inlet_pressure * inlet_speed / gas.sound_speed(**fluid)
    with collected_warnings():  # the note below says it better
        reach = float(gas.station_spacing(outlet_pressure=choking, **pipe))
        # The points crowd toward the end, where the curves bend most.
        places = min(length, reach) * (1 - np.linspace(1, 0, 50) ** 2)
        pressure = np.asarray(gas.outlet_pressure(length=places, **pipe))
    density = np.asarray(gas.density(pressure=pressure, **fluid))
    speed = inlet_speed * inlet_pressure / pressure
    # A liquid keeps the inlet's slope, and dP/dx is d(P²)/dx over 2P.
    slope = (inlet_pressure**2 - choking**2) / reach / (2 * inlet_pressure)

    for axes, y, liquid_end in (
        (left, pressure / units.MPa, (inlet_pressure - slope * length) / units.MPa),
        (middle, density, density[0]),
        (right, speed, inlet_speed),
    ):
        axes.plot(places / units.km, y, zorder=3, gid="ghost", label="Gas")
        liquid = [0, length / units.km], [y[0], liquid_end]
        axes.plot(*liquid, **style.LIMIT, label="A liquid with the inlet's density")
        axes.set(xlabel="Distance [km]", xlim=(0, length / units.km))
    left.set(
        title="Pressure sags",
        ylabel=PRESSURE_LABEL,
        ylim=(0, room(inlet_pressure / units.MPa, 10.4)),
    )
    middle.set(title="So the gas thins", ylabel="Density [kg/m³]", ylim=(0, room(density[0], 90)))
    right.set(title="And speeds up", ylabel="Velocity [m/s]", ylim=(0, 25))

    if reach < length:
        return Readout(
            {"Flow": MMSCFD(flow)},
            f"The line cannot carry this flow. After {reach / units.km:.0f} km the gas would "
            "reach the speed of sound, and the pipe is choked.",
        )
    numbers = {
        "Flow": MMSCFD(flow),
        "Outlet": f"{pressure[-1] / units.MPa:.2f} MPa",
        "Density": f"{density[0]:.0f} to {density[-1]:.0f} kg/m³",
        "Velocity": f"{speed[0]:.1f} to {speed[-1]:.1f} m/s",
    }
    return Readout(numbers, "The velocity is off the chart." if speed[-1] > 25 else "")


@figure(
    title="The Weymouth equation",
    about="What a gas line can carry between two pressures, and how far apart its stations go.",
    alt="Left: on logarithmic axes, gas flow rises with the difference of squared pressures along "
    "parallel lines, one for each bore. Right: station spacing falls steeply with throughput.",
    controls={
        "diameter": BORE,
        "length": LENGTH,
        "inlet_pressure": INLET,
        "outlet_pressure": Slider(
            3, 9, 0.1, start=OUTLET, label="Outlet, absolute", unit=SI.pressure
        ),
        "flow": Slider(200, 2500, 50, start=EXAMPLE["flow"], label="Throughput", unit=MMSCFD),
        "as_printed": AS_PRINTED,
    },
    presets={
        "Both ends 1.5 MPa higher": InStep(inlet_pressure=10, outlet_pressure=7.5),
        "24-inch at 600": {"diameter": 610, "flow": 600},
        "48-inch at 600": {"diameter": 1220, "flow": 600},
    },
    follows=EXAMPLE,
    session=OwnPipe,
)
def weymouth(left: Axes, right: Axes, *, as_printed: bool, **line: Any) -> Readout:
    diameter, length, flow = line["diameter"], line["length"], line["flow"]
    budget = (line["inlet_pressure"] ** 2 - line["outlet_pressure"] ** 2) / units.MPa**2
    require(budget > 0, "Gas flows toward lower pressure: set the outlet below the inlet.")
    with collected_warnings():  # about a short line at a high speed, which has its own note
        bores = np.array([diameter, 48 * units.inch, 24 * units.inch])
        capacities = worked_flow(as_printed, **line | {"diameter": bores})

    # The budget goes as the length times the flow squared, so one point gives each whole curve.
    budgets, flows = np.array([1, 120]), np.geomspace(40, 2500, 50) * units.MMSCFD
    looks: list[dict[str, Any]] = [
        {"label": "Your line", "gid": "ghost", "zorder": 3},
        {"label": "48-inch", "color": style.GREEN, "linestyle": "--", "linewidth": 1.5},
        {"label": "24-inch", "color": style.ORANGE, "linestyle": "-.", "linewidth": 1.5},
    ]
    for capacity, look in zip(capacities, looks, strict=True):
        left.loglog(budgets, MMSCFD.of(capacity) * np.sqrt(budgets / budget), **look)
        right.semilogy(MMSCFD.of(flows), length / units.km * (capacity / flows) ** 2, **look)
    spacing = length / units.km * (capacities[0] / flow) ** 2
    left.plot(budget, MMSCFD.of(capacities[0]), color=style.BLUE, gid="ghost", **style.DOT)
    right.plot(MMSCFD.of(flow), spacing, color=style.BLUE, gid="ghost", **style.DOT)
    left.set(title="Twice the flow needs 4× the budget", xlim=(1, 120), ylim=(20, 9000))
    left.set(xlabel="Budget, P₁² − P₂² [MPa²]", xticks=(1, 3, 10, 30, 100))
    left.set(ylabel="Capacity [MMSCFD]", yticks=(30, 100, 300, 1000, 3000))
    right.set(title="Or stations 4× as close", xlim=(0, 2550), ylim=(2, 9000))
    right.set(xlabel=THROUGHPUT_LABEL, ylabel="Station spacing [km]")

    numbers = {
        "Budget": f"{budget:.2f} MPa²",
        f"Capacity over {length / units.km:.0f} km": MMSCFD(capacities[0]),
        f"Spacing at {MMSCFD(flow)}": f"{spacing:,.{1 if spacing < 20 else 0}f} km",
    }
    # What each input does to the spacing, beside the worked example's: the least is to blame.
    level = (line["inlet_pressure"] / MAOP) ** 2
    causes = {
        "the line's pressure is too low, so raise the inlet": level,
        "the two pressures are too close, so lower the outlet": budget / _BUDGET / level,
        "the pipe is too narrow, so widen it": (diameter / EXAMPLE["diameter"]) ** (16 / 3),
        "the throughput is too high for this line": (EXAMPLE["flow"] / flow) ** 2,
        "the printed constant is to blame": p3.PRINTED_EFFICIENCY**2 if as_printed else 1,
    }
    cause = min(causes, key=causes.__getitem__)
    is_shown = 1 <= budget <= 120 and 20 <= MMSCFD.of(capacities[0]) <= 9000
    is_shown = is_shown and 2 <= spacing <= 9000 and MMSCFD.of(flow) <= 2550
    cautions = {
        f"This uses the article's {p3.PRINTED_CONSTANT}, ten times too large.": as_printed,
        f"Nobody builds stations this close together: {cause}.": spacing < 20,
        "A dot is off the chart.": not is_shown,
    }
    return Readout(numbers, notes(cautions))


@figure(
    alt="Pressure along the worked example's pipe for two flows. The corrected flow falls from 8.5 "
    "MPa to the required 6.0 MPa. The printed flow barely falls, and arrives at 8.3 MPa.",
    height=300,
)
def two_flows(axes: Axes) -> None:
    places = np.linspace(0, p3.TRUNK["length"], 40)
    for flow, color, dashes, name in (
        (worked_flow(as_printed=True), style.ORANGE, "--", "as printed"),
        (worked_flow(), style.BLUE, "-", "corrected"),
    ):
        line = {**p3.TRUNK, "length": places, "inlet_pressure": MAOP}
        pressure = SI.pressure.of(gas.outlet_pressure(flow=flow, **line))
        axes.plot(places / units.km, pressure, dashes, color=color, label=f"{MMSCFD(flow)}, {name}")
        axes.text(150, pressure[-1] - 0.35, f"{pressure[-1]:.1f} MPa", color=color, ha="right")
    given = [0, 150], SI.pressure.of([MAOP, OUTLET])
    axes.plot(*given, "o", color=style.INK, mfc="white", mew=2, label="What the problem gives")
    axes.set(title="Only one flow arrives at 6.0 MPa", xlim=(-3, 153), ylim=(5.4, 9))
    axes.set(xlabel="Distance [km]", ylabel=PRESSURE_LABEL)


@figure(
    alt="Two panels against flow. The gas's difference of squared pressures follows the same "
    "parabola as a liquid's pressure drop. The gas's own pressure drop climbs far more steeply.",
    height=300,
)
def square_law(left: Axes, right: Axes) -> None:
    outlets = np.linspace(MAOP, 0.5 * units.MPa, 80)
    percents = 100 * worked_flow(outlet_pressure=outlets) / worked_flow()
    shares = np.linspace(0, 1.75, 30)
    for axes, power, name in ((left, 2, "P₁² − P₂²"), (right, 1, "P₁ − P₂")):
        lost = (MAOP**power - outlets**power) / (MAOP**power - OUTLET**power)
        axes.plot(percents, lost, linewidth=3, label="Gas, until the outlet is down to 0.5 MPa")
        axes.plot(100 * shares, shares**2, **style.LIMIT, label="A liquid's drop, at fixed f")
        axes.plot(percents[-1], lost[-1], "X", color=style.BLUE, markersize=11)
        axes.text(percents[-1] - 8, lost[-1], name, color=style.BLUE, ha="right")
        axes.set(xlabel="Flow [% of the worked example]", xlim=(0, 180))
        axes.set(ylabel="Relative size", ylim=(0, 3.6))
    left.set(title="In P², gas obeys the square law")
    right.set(title="In P, it runs out of pressure")
