"""The primer's barrel: what pushing it takes, and what is left of its price."""

from typing import Any

import numpy as np

from pipelesson import units
from pipelesson.articles import crudes, essay
from pipelesson.economics import netback
from pipelesson.explore import style
from pipelesson.explore.controls import Slider
from pipelesson.explore.figure import Axes, Readout, figure
from pipelesson.physics import liquid
from pipelesson.unit_systems import SI, Unit
from pipelesson_course.crude.hydraulics import (
    CENTIPOISE,
    curve_and_dot,
    reynolds_text,
    room,
    transition_note,
)
from pipelesson_course.own_pipe import InProportion, OwnPipe

_LINE, _KEYSTONE = essay.MAINLINE, essay.ROUTES["Keystone to the Gulf Coast"]
_PARTS = {"Netback": style.SKY, "Tariff": style.GOLD, "Quality discount": style.FAINT}
_SPEEDS = np.linspace(0, 4, 81)


@figure(
    alt="Four stacked bars split each route's market price into netback, tariff and quality "
    "discount. Trans Mountain has the highest tariff and still leaves the highest netback.",
    height=280,
)
def route_netbacks(axes: Axes) -> None:
    splits = [
        (float(netback.dilbit(**route)), route["transport"], route["quality_discount"])
        for route in essay.ROUTES.values()
    ]
    starts = np.zeros(len(splits))
    for (part, colour), widths in zip(_PARTS.items(), np.transpose(splits), strict=True):
        axes.barh(
            list(essay.ROUTES), widths, 0.7, starts, color=colour, alpha=0.6, ec="white", label=part
        )
        for row, width in enumerate(widths):
            axes.text(starts[row] + width / 2, row, f"{width:g}", ha="center", va="center")
        starts = starts + widths
    axes.set(title="The dearest pipeline leaves the most", xlim=(0, 75))
    axes.set_xlabel("USD per barrel (the essay's illustrative prices)")
    axes.invert_yaxis()
    axes.grid(False)


def _dollars(name: str, label: str, low: float, high: float, step: float) -> Slider:
    return Slider(low, high, step, start=_KEYSTONE[name], label=label, unit="USD/bbl")


@figure(
    title="A barrel's trip to market",
    about="Four sliders set the pressure that the trip takes, and three set what it pays.",
    alt="Left: the pressure lost in each kilometre curves upward with velocity. Right: the market "
    "price steps down by the quality discount and the tariff, to the netback.",
    controls={
        "diameter": Slider(
            20, 48, 1, start=_LINE["diameter"], label="Bore", unit=Unit("inches", units.inch)
        ),
        "velocity": Slider(0.5, 4, 0.1, start=essay.VELOCITY, label="Velocity", unit="m/s"),
        "density": Slider(800, 960, 2, start=_LINE["density"], label="Density", unit=SI.density),
        "viscosity": Slider(
            2, 700, start=_LINE["viscosity"], label="Viscosity", unit=CENTIPOISE, log=True
        ),
        "price": _dollars("price", "Market price", 30, 100, 1),
        "transport": _dollars("transport", "Tariff", 2, 20, 0.5),
        "quality_discount": _dollars("quality_discount", "Quality discount", 0, 30, 1),
    },
    presets={
        "50% faster": InProportion(velocity=3),
        "Measured dilbit": {
            "viscosity": CENTIPOISE.of(crudes.WCS.viscosity_at_15c),
            "density": round(crudes.WCS.density_at_15c),
        },
        "To the Pacific": essay.ROUTES["Trans Mountain to the Pacific"],
    },
    height=300,
    follows=["roughness"],
    session=OwnPipe,
)
def run_it_yourself(
    left: Axes,
    right: Axes,
    *,
    diameter: float,
    velocity: float,
    price: float,
    transport: float,
    quality_discount: float,
    **oil: float,
) -> Readout:
    area = np.pi * diameter**2 / 4
    line: dict[str, Any] = {"diameter": diameter, "length": units.km}
    line |= {"roughness": _LINE["roughness"], **oil}
    now, sweep = (liquid.losses(flow=speed * area, **line) for speed in (velocity, _SPEEDS))
    lost = float(now.friction / units.kPa)
    curve_and_dot(left, _SPEEDS, sweep.friction / units.kPa, velocity, lost)
    left.set(title="Speed is paid for in pressure", xlabel="Velocity [m/s]", xlim=(0, 4.1))
    left.set(ylabel="Pressure lost [kPa/km]", ylim=(0, room(lost, 150)))

    kept = netback.dilbit(price=price, transport=transport, quality_discount=quality_discount)
    right.barh(
        ["Market price", *reversed(_PARTS)],
        [price, quality_discount, transport, kept],
        0.62,
        [0, kept + transport, kept, 0],
        color=[style.GREY, *reversed(_PARTS.values())],
    )
    right.axvline(0, color=style.INK, linewidth=1)
    right.plot([kept, kept], [2.55, 3.45], color=style.INK, linewidth=1.5, gid="ghost")
    right.set(title="The producer keeps what is left", xlabel="USD per barrel")
    right.set(xticks=range(-20, 101, 20), xlim=(-25, 102), ylim=(3.5, -0.5))
    right.grid(False, axis="y")

    loss = "Below zero, the producer pays to be rid of the oil." if kept < 0 else ""
    return Readout(
        {
            "Flow": f"{velocity * area / units.bbl_per_day:,.0f} bbl/d",
            "Reynolds number": reynolds_text(now.reynolds),
            "Friction factor": f"{now.friction_factor:.4f}",
            "Pressure lost": f"{lost:.1f} kPa/km ({now.friction / units.psi:.1f} psi/km)",
            "Netback": f"USD {kept:.2f}/bbl",
        },
        f"{transition_note(now.reynolds)} {loss}".strip(),
    )
