"""What the design lesson's figures share: its line, and the sliders that change it."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from pipelesson import units
from pipelesson.articles import crudes, design_guide
from pipelesson.explore.controls import Slider
from pipelesson.physics import friction, liquid, sizing
from pipelesson.physics._transition import in_transition
from pipelesson.unit_systems import SI, US, Unit
from pipelesson_course.crude.hydraulics import CENTIPOISE, THROUGHPUT
from pipelesson_course.own_pipe import OwnPipe

# The guide works no case. Our oil is measured, at 0 °C, and the line is invented.
DUTY: Mapping[str, Any] = MappingProxyType(
    {
        "flow": 125_000 * units.bbl_per_day,
        "length": 80 * units.km,
        "density": crudes.MIXED_SWEET.density_at_0c,
        "viscosity": crudes.MIXED_SWEET.viscosity_at_0c,
        "roughness": design_guide.ROUGHNESS["New commercial steel"][0],
        "friction": friction.conservative,
    }
)
# Round figures [kg/m³] for each service but the crude, which is measured
DENSITIES: Mapping[str, float] = MappingProxyType(
    dict(zip(design_guide.VELOCITIES, (DUTY["density"], 840, 510, 1000, 1110, 1050), strict=True))
)
RISE = 100.0  # m
MAX_PRESSURE = 8.0 * units.MPa  # gauge
MIN_PRESSURE = 0.5 * units.MPa  # gauge
CHOSEN_NPS = 18  # the size that the lesson arrives at
PUMP_EFFICIENCY = 0.80
STEEL: Mapping[str, float] = MappingProxyType(
    {"yield_strength": 52_000 * units.psi, "design_factor": 0.72}
)
# Round figures for illustration, in CAD
COSTS: Mapping[str, float] = MappingProxyType(
    {
        "price_per_mm_km": 2000,
        "price_per_kw": 3000,
        "price_per_kwh": 0.08,
        "discount_rate": 0.08,
        "years": 25,
    }
)


def measured(label: str, kind: str, start: float, *stops: float, log: bool = False) -> Slider:
    """A slider that follows the chosen units. `start` is in SI, and `stops` as SI shows them."""
    unit, us = getattr(SI, kind), getattr(US, kind)
    return Slider(*stops, start=start, label=label, unit=unit, us=us, log=log)


FLOW = Slider(50, 400, 5, start=DUTY["flow"], label="Throughput", unit=THROUGHPUT)
ANY_FLOW = Slider(1, 400, start=DUTY["flow"], label="Throughput", unit=THROUGHPUT, log=True)
VISCOSITY = Slider(1, 800, start=DUTY["viscosity"], label="Viscosity", unit=CENTIPOISE, log=True)
DENSITY = measured("Density", "density", DUTY["density"], 450, 1250, 10)
NPS = Slider(14, 36, 2, start=CHOSEN_NPS, label="Pipe size", unit="NPS")
MAOP = measured("MAOP", "pressure", MAX_PRESSURE, 4, 10.5, 0.1)
ANY_MAOP = measured("MAOP", "pressure", MAX_PRESSURE, 0.6, 10.5, 0.1)
# The design question's inputs, any of which a student's own may replace.
EXAMPLE: dict[str, Any] = {
    **DUTY,
    "service": design_guide.VELOCITIES["Crude oil"],
    "rise": RISE,
    "max_pressure": MAX_PRESSURE,
    "min_pressure": MIN_PRESSURE,
    "nps": CHOSEN_NPS,
    "schedule": "STD",
}
_US_PRICES = {
    "price_per_mm_km": Unit("CAD per inch and mile", units.mm * units.km / units.inch / units.mile),
    "price_per_kw": Unit("CAD/hp", units.kW / units.hp),
}


class InTradeUnits(OwnPipe):
    """Opened on the lesson's inputs, water is not counted in barrels, nor US prices by the km.

    Opened by name alone, the sliders keep the units in which programs and links give their values.
    """

    def start_at(self, inputs: Mapping[str, Any]) -> None:
        controls: dict[str, Any] = dict(self._example.controls)
        presets: Any = deepcopy(self._example.presets)
        is_us = self.system == "US"
        is_water = design_guide.flow_unit(inputs.get("service", "Crude oil"), US) != US.flow
        if is_water or (is_us and "service" in controls):  # a menu may choose water later
            flow, gpm = controls["flow"], design_guide.flow_unit("Utility water", US)
            times = flow.unit.size / SI.flow.size
            ends = {"low": round(times * flow.low), "high": round(times * flow.high)}
            controls["flow"] = replace(flow, **ends, step=None, log=True, unit=SI.flow, us=gpm)
            for moves in presets.values():
                if "flow" in moves:
                    moves["flow"] = round(times * moves["flow"], 1)
        for name in controls.keys() & _US_PRICES if is_us else ():
            price = controls[name]
            controls[name] = replace(price, unit=Unit(price.unit, 1.0), us=_US_PRICES[name])
        self._example = replace(self._example, controls=controls, presets=presets)
        super().start_at(inputs)


def design_line(nps: float = CHOSEN_NPS, schedule: str = "STD", **changes: Any) -> liquid.Losses:
    """The design case's losses, with some inputs changed."""
    return liquid.losses(**{**DUTY, **changes}, diameter=sizing.bore(nps=nps, schedule=schedule))


def friction_inputs(line: dict[str, Any]) -> dict[str, Any]:
    """Those of a line's inputs that `design_line` takes."""
    return {name: line[name] for name in (*DUTY, "nps", "schedule")}


def friction_budget(
    density: float,
    max_pressure: float = MAX_PRESSURE,
    rise: float = RISE,
    min_pressure: float = MIN_PRESSURE,
    **_: Any,
) -> float:
    """What one station has left for friction, after the climb."""
    return float(max_pressure - min_pressure - liquid.static_pressure(density=density, rise=rise))


def transition_note(reynolds: Any) -> str:
    if in_transition(reynolds):
        return "The flow is in the transition, so the design rule takes it as turbulent."
    return ""
