"""The pressure-drop lesson's programs: one blank, a whole function and a plot."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course import mistakes
from pipelesson_course.judging import Function, Graph

_IN_PASCALS = Mistake("left the result in Pa, where kPa is wanted", lambda unit: 1.0)
_SPEED_NOT_SQUARED = Mistake("forgot to square the pump's speed", lambda power: 1)
_NO_SPEED = Mistake("left out the pump's speed", lambda power: 0)


def _fittings(work: Work, k: float, density: float, velocity: float) -> float:
    squared = work.slip(mistakes.NOT_SQUARED, velocity**2, velocity)
    return k * work.slip(mistakes.NO_HALF, density * squared / 2)


def _laminar(work: Work, hourly: float, bore_mm: float, length: float, centipoise: float) -> float:
    flow = work.slip(mistakes.PER_HOUR, hourly * units.m3_per_hour)
    viscosity = work.slip(mistakes.CENTIPOISE, centipoise * units.cP)
    bore = bore_mm * units.mm
    velocity = flow / (math.pi * work.slip(mistakes.DIAMETER_AS_RADIUS, bore) ** 2 / 4)
    return 32 * viscosity * length * velocity / bore**2 / work.slip(_IN_PASCALS, units.kPa)


def _head(work: Work, hourly: float, speed: float) -> float:
    power = work.slip(_NO_SPEED, work.slip(_SPEED_NOT_SQUARED, 2))
    return 39.6 * speed**power - 0.00066 * hourly**2


EXERCISES = [
    Function(
        id="calc.fittings_function",
        section="Core Equation Framework",
        name="fittings_drop",
        prompt="Complete `fittings_drop`, so that it returns the pressure, in Pa, that is lost in "
        "fittings whose coefficients add up to `k`. The density and the velocity are in SI.",
        cases=[
            {"k": 8.0, "density": 850.0, "velocity": 1.258},
            {"k": 0.5, "density": 1000.0, "velocity": 3.0},
            {"k": 32.0, "density": 965.0, "velocity": 0.6},
        ],
        solve=_fittings,
        hints=["It is the middle term of the boxed equation. A square is written `**2`."],
        code="def fittings_drop(k, density, velocity):\n    return k * density * velocity**2 / 2",
    ),
    Function(
        id="calc.laminar_function",
        section="How Pressure Drop Scales with Flow Rate",
        name="laminar_drop",
        prompt="Write a function `laminar_drop(hourly, bore_mm, length, centipoise)` that returns "
        "the friction of a laminar flow, **in kPa**. It takes a plant's own units: the flow in "
        "m³/h, the bore in mm, the length in m and the viscosity in cP.",
        cases=[
            {"hourly": 80.0, "bore_mm": 150.0, "length": 500.0, "centipoise": 300.0},
            {"hourly": 40.0, "bore_mm": 154.0, "length": 350.0, "centipoise": 280.0},
            {"hourly": 1.5, "bore_mm": 25.0, "length": 12.0, "centipoise": 40.0},
        ],
        solve=_laminar,
        hints=[
            "Begin with three lines that put the flow, the bore and the viscosity into SI.",
            r"Find the velocity, use $\Delta P = 32\,\mu L v/D^2$, and divide by 1,000.",
        ],
        code="def laminar_drop(hourly, bore_mm, length, centipoise):\n"
        "    flow = hourly / 3600\n"
        "    bore = bore_mm / 1000\n"
        "    viscosity = centipoise / 1000\n"
        "    velocity = flow / (np.pi * bore**2 / 4)\n"
        "    return 32 * viscosity * length * velocity / bore**2 / 1000",
    ),
    Graph(
        id="calc.pump_plot",
        section="System curve and pump curve",
        name="draw_pump",
        prompt="At a fraction $s$ of full speed, the example's pump gives a head of "
        r"$39.6\,s^2 - 0.00066\,Q^2$ metres, with $Q$ in m³/h. Complete `draw_pump`, so that it "
        "plots that head against $Q$, from 0 to 100 m³/h. Label both axes.",
        cases=[{"speed": 1.0}, {"speed": 0.71}, {"speed": 1.1}],
        span=(0, 100),
        solve=_head,
        hints=[
            "Make the flows with `np.linspace(0, 100, 51)`. The formula works on them all at once.",
            'Then call `axes.plot(flows, heads)` and `axes.set(xlabel="...", ylabel="...")`.',
        ],
        code="def draw_pump(axes, speed):\n"
        "    flows = np.linspace(0, 100, 51)\n"
        "    axes.plot(flows, 39.6 * speed**2 - 0.00066 * flows**2)\n"
        '    axes.set(xlabel="Flow [m³/h]", ylabel="Head [m]")',
    ),
]
