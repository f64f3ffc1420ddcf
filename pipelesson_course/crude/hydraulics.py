"""P1's hydraulics: pressure drop, the Moody chart, station placement and pump power."""

from typing import Any

import numpy as np

from pipelesson import units
from pipelesson.articles import crudes, p1
from pipelesson.explore import style
from pipelesson.explore.controls import Slider
from pipelesson.explore.figure import Axes, Readout, figure
from pipelesson.inputs import Array, Values
from pipelesson.physics import friction, liquid, route
from pipelesson.physics._transition import in_transition
from pipelesson.unit_systems import SI, Unit
from pipelesson_course.limits import step_up
from pipelesson_course.own_pipe import InProportion, OwnPipe

THOUSAND_BBL_PER_DAY = 1000 * units.bbl_per_day
THROUGHPUT = Unit("thousand bbl/d", THOUSAND_BBL_PER_DAY)
CENTIPOISE, PERCENT = Unit("cP", units.cP), Unit("%", units.percent)
FLOWS = np.linspace(20, 1200, 119) * THOUSAND_BBL_PER_DAY

_LINE = p1.LINE_67
FLOW = Slider(200, 1200, 25, start=_LINE["flow"], label="Throughput", unit=THROUGHPUT)
_BORE = Slider(610, 1220, 2, start=_LINE["diameter"], label="Bore", unit=SI.size)
_VISCOSITY = Slider(1, 1000, start=_LINE["viscosity"], label="Viscosity", unit=CENTIPOISE, log=True)
_DILBIT = {"viscosity": crudes.WCS.viscosity_at_15c / units.cP}
# The worked example's inputs, any of which a student's own may replace.
EXAMPLE = {**_LINE, "max_pressure": p1.MAX_PRESSURE, "min_pressure": p1.MIN_PRESSURE}


def line_67(**changes: Any) -> liquid.Losses:
    """The worked example's losses, with some inputs changed."""
    line = {**_LINE, **changes}
    return liquid.losses(**{name: x for name, x in line.items() if not name.endswith("_pressure")})


def transition_note(reynolds: Values) -> str:
    """A warning sentence where no correlation can be trusted, and otherwise nothing."""
    if in_transition(reynolds):
        return "The flow is in or near the transition, so friction is uncertain and may be higher."
    return ""


def reynolds_text(reynolds: Values) -> str:
    return f"{reynolds:,.0f} ({friction.regime(reynolds=reynolds)})"


def mark_budget(axes: Axes, budget: float = p1.BUDGET) -> None:
    axes.axhline(budget / units.MPa, label="One station's budget", **style.LIMIT)


def _budget(line: dict[str, Any]) -> float:
    return float(line["max_pressure"] - line["min_pressure"])


def _drop_axis(axes: Axes, line: dict[str, Any], drop: float, least: float) -> None:
    """The side of a plot of pressure drop [MPa], which shows `least` times the budget or more."""
    mark_budget(axes, _budget(line))
    axes.set_ylabel(f"Pressure drop in {SI.distance(line['length'])} [MPa]")
    axes.set_ylim(0, room(drop, least * _budget(line) / units.MPa))


def room(value: Any, least: float) -> float:
    """An axis's top that holds `value`: `least`, or that times 3, 10, 30 and so on.

    >>> room(13, 10)
    30
    """
    return step_up(1.03 * float(value), [least * x * 10**n for n in range(9) for x in (1, 3)])


def _flows(flow: float) -> Array:
    """The flows to sweep: the usual ones, unless a student's line is far smaller or larger."""
    return FLOWS * step_up(flow / FLOWS[-1], (0.001, 0.003, 0.01, 0.03, 0.1, 1, 3, 10))


def curve_and_dot(axes: Axes, xs: Any, ys: Any, x: Any, y: Any, label: str = "Your line") -> None:
    """A sweep, and the chosen point on it. Both leave the worked case behind."""
    axes.plot(xs, ys, color=style.BLUE, label=label, gid="ghost")
    axes.plot(x, y, color=style.BLUE, gid="ghost", **style.DOT)


def _against_flow(axes: Axes, values: Any, flow: float, value: Any) -> None:
    thousands = THROUGHPUT.of(_flows(flow))
    curve_and_dot(axes, thousands, values, THROUGHPUT.of(flow), value)
    axes.set(xlabel=THROUGHPUT.heading("Throughput"), xlim=(0, 1.025 * thousands[-1]))


@figure(
    title="Pressure drop and station spacing",
    about="Friction spends a pump station's pressure: see how far one station can reach.",
    alt="Two panels against throughput. Pressure drop over 100 km curves upward toward the "
    "station's budget, and the distance that one station can reach falls steeply.",
    controls={
        "flow": FLOW,
        "diameter": _BORE,
        "viscosity": _VISCOSITY,
        "density": Slider(700, 1000, 2, start=_LINE["density"], label="Density", unit=SI.density),
    },
    presets={
        "Half the flow": InProportion(flow=375),
        "30-inch pipe": {"diameter": 762},
        "Measured dilbit": _DILBIT | {"density": round(crudes.WCS.density_at_15c)},
    },
    follows=EXAMPLE,
    session=OwnPipe,
)
def pressure_drop(left: Axes, right: Axes, **given: float) -> Readout:
    line = EXAMPLE | given
    flow, length, budget = line["flow"], line["length"], _budget(line)
    now, sweep = line_67(**line), line_67(**line | {"flow": _flows(flow)})
    drop = float(now.friction / units.MPa)
    reach, reaches = (budget / x.friction * length / units.km for x in (now, sweep))

    _against_flow(left, sweep.friction / units.MPa, flow, drop)
    _drop_axis(left, line, drop, 4 / 3)
    left.set_title("More flow costs far more pressure")
    _against_flow(right, reaches, flow, reach)
    right.set(title="So stations must stand closer", ylabel="Station spacing [km]")
    right.set_ylim(0, room(reach, 6 * length / units.km))

    short = (
        f"One station cannot push this flow {SI.distance(length)}." if now.friction > budget else ""
    )
    return Readout(
        {
            "Velocity": f"{now.velocity:.2f} m/s",
            "Reynolds number": reynolds_text(now.reynolds),
            "Pressure drop": f"{drop:.2f} MPa",
            "Station spacing": f"{reach:,.{1 if reach < 10 else 0}f} km",
        },
        f"{short} {transition_note(now.reynolds)}".strip(),
    )


@figure(
    title="The Moody chart and the bore",
    about="Where a line sits on the friction chart, and how much a wider pipe saves.",
    alt="Left: the Moody chart. Friction factor falls with Reynolds number, jumps in the "
    "transition, and levels off at a value set by roughness. Right: pressure drop falls "
    "steeply as the bore widens.",
    controls={
        "flow": FLOW,
        "diameter": _BORE,
        "viscosity": _VISCOSITY,
        "roughness": Slider(0, 1, 0.002, start=_LINE["roughness"], label="Roughness", unit=SI.size),
    },
    presets={
        "20% wider": InProportion(diameter=1096),
        "Corroded wall": {"roughness": 0.5},
        "Measured dilbit": _DILBIT,
    },
    follows=EXAMPLE,
    session=OwnPipe,
)
def moody(chart: Axes, right: Axes, **given: float) -> Readout:
    line = EXAMPLE | given
    diameter, now = line["diameter"], line_67(**line)
    widest = step_up(diameter / units.mm, (40, 100, 250, 550, 1250, 3000))
    bores = np.linspace(0.4, 1, 76) * widest
    sweep = line_67(**line | {"diameter": bores * units.mm})
    ratio, drop = line["roughness"] / diameter, float(now.friction / units.MPa)
    reynolds = np.append(np.geomspace(700, 5000, 36), np.geomspace(6000, 1e8, 30))
    ratios = np.array([[ratio], [1e-2], [1e-3], [0]])
    yours, *others = np.asarray(friction.churchill(reynolds=reynolds, relative_roughness=ratios))

    chart.set(title="Friction falls until roughness rules", xlabel="Reynolds number")
    chart.set(xscale="log", xlim=(700, 1e8), yscale="log", ylim=(0.006, 0.1))
    chart.set(ylabel="Darcy friction factor", yticks=[0.01, 0.015, 0.02, 0.03, 0.05, 0.1])
    uncertain = friction.UNCERTAIN_FROM, friction.TURBULENT_ABOVE
    chart.axvspan(*uncertain, color=style.WARM_SHADE, label="Transition: uncertain")
    names = {"ε/D = 0.01": (9e7, 0.0405), "0.001": (9e7, 0.021), "smooth": (8e6, 0.0064)}
    for factors, (name, place) in zip(others, names.items(), strict=True):
        chart.plot(reynolds, factors, color=style.GREY, linewidth=0.9)
        chart.text(*place, name, ha="right", color=style.GREY, size=10)
    curve_and_dot(chart, reynolds, yours, now.reynolds, now.friction_factor)

    curve_and_dot(right, bores, sweep.friction / units.MPa, diameter / units.mm, drop)
    _drop_axis(right, line, drop, 10 / 3)
    right.set(title="A wider bore cuts the loss sharply", xlabel="Bore [mm]")
    right.set_xlim(0.392 * widest, 1.008 * widest)

    off_chart = "The point is off the chart's left edge, where f is still 64/Re."
    return Readout(
        {
            "Reynolds number": reynolds_text(now.reynolds),
            "ε/D": f"{ratio:.6f}",
            "Friction factor": f"{now.friction_factor:.4f}",
            "Pressure drop": f"{drop:.2f} MPa",
        },
        off_chart if now.reynolds < reynolds[0] else transition_note(now.reynolds),
    )


@figure(
    title="Placing pump stations",
    about="An invented 1,000 km line gets a station wherever its pressure runs out.",
    alt="Pressure along 1,000 km of pipeline makes a sawtooth: it slides from the upper limit to "
    "the lower, and jumps at each pump station. A strip below shows the ground.",
    controls={
        "flow": FLOW,
        "diameter": _BORE,
        "max_pressure": Slider(5, 10, 0.1, start=p1.MAX_PRESSURE, label="MAOP", unit=SI.pressure),
        "ridge": Slider(0, 2000, 50, start=0, label="Height of the ridge", unit=SI.height),
    },
    presets={"A third more oil": InProportion(flow=1000), "Mountain crossing": {"ridge": 1500}},
    height=350,
    stacked=True,
    ratios=(5, 2),
    follows=EXAMPLE,
    session=OwnPipe,
)
def stations(top: Axes, ground: Axes, *, ridge: float, **given: float) -> Readout:
    line = EXAMPLE | given | {"length": 1.0}
    max_pressure, min_pressure = line["max_pressure"], line["min_pressure"]
    km = np.linspace(0, 1000, 101)
    elevation = ridge * np.exp(-(((km - 550) / 90) ** 2))
    per_metre = line_67(**line)
    teeth = route.sawtooth(
        distance=km * units.km,
        elevation=elevation,
        gradient=float(per_metre.friction),
        density=line["density"],
        max_pressure=max_pressure,
        min_pressure=min_pressure,
    )
    places, pressure = teeth.stations / units.km, teeth.pressure / units.MPa

    top.plot(teeth.distance / units.km, pressure, linewidth=2, label="Pressure", gid="ghost")
    for limit in (max_pressure, min_pressure):
        top.axhline(limit / units.MPa, label="Upper and lower limits", **style.LIMIT)
    top.set(title="Each jump is a pump station", ylabel="Pressure [MPa]", xlim=(-8, 1000))
    top.set_ylim(0, step_up(pressure.max(), (1.5, 4, 11, 30, 100)))
    ground.plot(km, elevation, color=style.GREY, linewidth=1.6)
    pumps = style.DOT | {"marker": "^", "color": style.INK, "label": "Pump station"}
    ground.plot(places, np.interp(places, km, elevation), **pumps)
    ground.set(xlabel="Distance [km]", ylabel="Ground [m]", ylim=(-300, 2300), yticks=(0, 2000))

    numbers = {"Stations": f"{places.size}", "Highest pressure": f"{pressure.max():.1f} MPa"}
    if places.size > 1:
        numbers["Shortest gap"] = f"{np.diff(places).min():.0f} km"
    if pressure.max() > max_pressure / units.MPa + 0.01:
        return Readout(
            numbers,
            "Downhill, the oil's weight takes the pressure over the limit. "
            "The line needs thicker pipe there, or a valve that throws pressure away.",
        )
    return Readout(numbers, transition_note(per_metre.reynolds))


@figure(
    title="Pump power",
    about="The power that 100 km of line needs, and what it adds to the cost of a barrel.",
    alt="Pump power for 100 km rises almost as the cube of throughput, so the electricity cost of "
    "each barrel rises almost as its square.",
    controls={
        "flow": FLOW,
        "diameter": _BORE,
        "efficiency": Slider(
            50, 90, 1, start=p1.PUMP_EFFICIENCY, label="Pump efficiency", unit=PERCENT
        ),
        "price": Slider(0.03, 0.2, 0.01, start=p1.POWER_PRICE, label="Electricity", unit="CAD/kWh"),
    },
    presets={"20% more oil": InProportion(flow=900), "Half the flow": InProportion(flow=375)},
    follows=EXAMPLE,
    session=OwnPipe,
)
def pump_power(
    left: Axes, right: Axes, *, efficiency: float, price: float, **given: float
) -> Readout:
    line = EXAMPLE | given
    flow, length = line["flow"], SI.distance(line["length"])
    flows = np.append(_flows(flow), flow)  # the last is the dot
    drops = line_67(**line | {"flow": flows}).friction
    scale = flows[-2] / FLOWS[-1] * _budget(line) / p1.BUDGET  # of a student's line, to ours
    power = liquid.pump_power(flow=flows, pressure_rise=drops, efficiency=efficiency)
    bills = np.asarray(liquid.energy_cost(power=power, price_per_kwh=price))
    megawatts = np.asarray(power / units.MW)
    cents = 100 * bills / (flows * units.year / units.bbl)

    _against_flow(left, megawatts[:-1], flow, megawatts[-1])
    cube = megawatts[-1] * (flows / flow) ** 3
    left.plot(
        THROUGHPUT.of(flows[:-1]), cube[:-1], ":", color=style.ORANGE, lw=2, label="Exact cube law"
    )
    left.set(title="Power grows almost as flow cubed", ylabel=f"Power for {length} [MW]")
    left.set_ylim(0, room(megawatts[-1], 30 * scale))
    _against_flow(right, cents[:-1], flow, cents[-1])
    right.set(title="So each barrel costs more to pump", ylabel="Electricity [cents/bbl]")
    right.set_ylim(0, room(cents[-1], 5))
    return Readout(
        {
            "Power": f"{megawatts[-1]:.2f} MW",
            "Yearly bill": f"CAD {bills[-1] / 1e6:.2f} million",
            f"Per barrel and {length}": f"{cents[-1]:.2f} cents",
        }
    )
