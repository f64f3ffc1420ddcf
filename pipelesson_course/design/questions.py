"""Liquid pipeline design. The lines and prices in these questions are invented."""

import math

from pipelesson import units
from pipelesson.economics import npv
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson.physics import liquid
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

_AS_WATER = Mistake("treated the oil as water, and left out its specific gravity", lambda sg: 1.0)
_TIMES_GRAVITY = Mistake(
    "multiplied by the specific gravity, where you should divide", lambda sg: 1 / sg
)
_SI_DENSITY = Mistake("put kg/m³ into a formula whose constant is for lb/ft³ and ft/s")
_FEET = Mistake("left the answer in ft/s", lambda speed: speed / units.foot)
_NO_DISCOUNT = Mistake("added up the years without discounting them")
_ALL_AT_THE_END = Mistake("discounted every year's saving as if it came in the last year")
_ATMOSPHERIC = Mistake(
    "let the summit fall only to atmospheric pressure, and not to the vapour pressure",
    lambda gauge: 0.0,
)
_ABSOLUTE = Mistake(
    "used the absolute vapour pressure as if it were a gauge pressure",
    lambda gauge: gauge + units.atmosphere,
)
_FRICTION_ADDED = Mistake("added the friction, which takes pressure away", lambda loss: -loss)


def _head(work: Work, pressure: float, gravity: float) -> float:
    water = work.step(r"As a column of water, $2.31\,\Delta P$", 2.31 * pressure, "ft")
    gravity = work.slip(_TIMES_GRAVITY, work.slip(_AS_WATER, gravity))
    return work.step(r"As a column of this oil, $2.31\,\Delta P/SG$", water / gravity, "ft")


def _erosion(work: Work, density: float, constant: float) -> float:
    pounds = work.step(r"In US units, $\rho$", density / units.lb_per_ft3, "lb/ft³")
    feet = work.step(r"$v_e = C/\sqrt{\rho}$", constant / math.sqrt(pounds), "ft/s")
    speed = work.slip(_SI_DENSITY, feet * units.foot, constant / math.sqrt(density))
    return work.step("In SI, $v_e$", work.slip(_FEET, speed), "m/s")


def _wall(work: Work, outside: float, pressure: float, strength: float) -> float:
    factor = work.slip(mistakes.DESIGN_FACTOR_INVERTED, work.slip(mistakes.NO_DESIGN_FACTOR, 0.72))
    allowed = work.step("The stress allowed is $S F$", strength * factor, "MPa")
    walls = work.slip(mistakes.HALF_THE_WALL, 2)
    return work.step("$t = P D_o/(2 S F)$", pressure * outside / (walls * allowed), "mm")


def _worth(work: Work, saving: float, percent: float, years: int) -> float:
    rate = percent * units.percent
    factor = float(npv.present_value(yearly=1, discount_rate=rate, years=years))
    factor = work.slip(_NO_DISCOUNT, factor, years)
    factor = work.slip(_ALL_AT_THE_END, factor, years / (1 + rate) ** years)
    work.step("Each dollar a year is worth $(1 - (1 + r)^{-n})/r$", factor)
    return work.step("So the saving is worth", saving * factor, "CAD")


def _back_pressure(work: Work, fall: float, friction: float, vapour: float) -> float:
    boiling = work.slip(_ABSOLUTE, work.slip(_ATMOSPHERIC, vapour * units.kPa - units.atmosphere))
    top = work.step("As a gauge pressure, the summit needs", boiling / units.kPa, "kPa")
    weight = float(liquid.static_pressure(density=850, rise=fall))
    gained = work.step(r"The descent adds $\rho g\,\Delta z$", weight / units.kPa, "kPa")
    lost = work.slip(_FRICTION_ADDED, work.slip(mistakes.NO_FRICTION, friction))
    return work.step("Less friction, the outlet has", top + gained - lost, "kPa(g)")


EXERCISES = [
    Numeric(
        id="design.head",
        section="Head Loss Form",
        prompt="A pump must add [[pressure]] psi to a crude of specific gravity [[gravity:.2f]]. "
        "Its maker's catalogue lists head. How many feet of head do you ask for?",
        given={"pressure": Vary(600, 400, 1000, 25), "gravity": Vary(0.84, 0.8, 0.9, 0.01)},
        solve=_head,
        unit="ft",
        hints=[
            "One psi holds up 2.31 ft of water.",
            "Oil is lighter than water. Does the same pressure hold up more of it, or less?",
        ],
    ),
    Choice(
        id="design.hazen_williams_in_winter",
        section="3",
        prompt="An operator tunes $C$ until Hazen-Williams matches a crude line's friction in "
        "July. In January the flow is the same, and still turbulent. The formula's answer is then:",
        options={
            "Too high": "Does cold oil lose more pressure than warm oil, or less?",
            "Too low": "Cold oil is thicker and loses more, but the formula has no viscosity in "
            "it, so it repeats July's answer.",
            "Still right": "What has changed about the oil, and does the formula know?",
        },
        right="Too low",
        hints=["List the formula's inputs. Which of them changes with the season?"],
    ),
    Numeric(
        id="design.erosion",
        section="Erosional Velocity Limits per API RP 14E",
        prompt="A line carries a liquid of [[density]] kg/m³. With $C$ = [[constant]], what is its "
        "erosional velocity, in m/s?",
        given={"density": Vary(740, 700, 1100, 10), "constant": OneOf(100, 125, 150)},
        solve=_erosion,
        unit="m/s",
        hints=[
            "The constant works only in US units. One lb/ft³ is 16.02 kg/m³.",
            "The formula gives ft/s, and a foot is 0.3048 m.",
        ],
    ),
    Numeric(
        id="design.wall",
        section="Where the Pressure Limit Comes From",
        prompt="A pipe [[outside]] mm across the outside must hold [[pressure:.1f]] MPa. Its steel "
        "yields at [[strength]] MPa, and the design factor is 0.72. What is the thinnest wall that "
        "will do, in mm?",
        given={
            "outside": OneOf(762, 508, 610, 914),
            "pressure": Vary(9.5, 7, 10, 0.5),
            "strength": OneOf(483, 359, 414, 448),
        },
        solve=_wall,
        safe="above",
        unit="mm",
        tolerance=0.01,
        hints=[
            "Solve Barlow's formula for $t$.",
            "With both pressures in MPa, the wall comes out in the diameter's unit.",
        ],
        meaning="You would order the next standard wall up.",
    ),
    Numeric(
        id="design.present_value",
        section="Economic Diameter Considerations",
        prompt="The next size of pipe would save CAD [[saving]] of electricity at the end of each "
        "year for [[years]] years. At a discount rate of [[percent]]%, what is the most that it is "
        "worth paying today, in CAD?",
        given={
            "saving": Vary(400_000, 200_000, 900_000, 50_000),
            "years": OneOf(30, 20, 25),
            "percent": Vary(7, 5, 10, 1),
        },
        solve=_worth,
        unit="CAD",
        hints=[
            "A saving in a later year is worth less today than one next year.",
            "Use the present-value formula, with the rate as a fraction.",
        ],
    ),
    Numeric(
        id="design.back_pressure",
        section="Slack Flow and Overpressure",
        prompt="From its last summit a line falls [[fall]] m to a terminal, and friction takes "
        "[[friction]] kPa on the way. The oil has a density of 850 kg/m³, and a vapour pressure of "
        "[[vapour]] kPa absolute. The air is at 101.3 kPa. What is the least gauge pressure at the "
        "terminal, in kPa, that keeps the summit from running slack?",
        given={
            "fall": Vary(90, 80, 110, 5),
            "friction": Vary(300, 240, 360, 20),
            "vapour": Vary(55, 40, 65, 5),
        },
        solve=_back_pressure,
        safe="above",
        unit="kPa(g)",
        hints=[
            "Put the summit exactly at the vapour pressure, and write that as a gauge pressure.",
            "Then follow the oil down: its weight adds pressure, and friction takes some away.",
        ],
        meaning="An operator would hold a margin above this.",
    ),
]

REASONING = [
    Reasoning(
        "A line runs slack just past a summit. One engineer proposes drag reducer, and another a "
        "higher pressure at the terminal. Use the grade line to explain what each would do, and "
        "what must be checked before you act.",
        "Slack flow arises where the ground falls faster than friction spends head. Drag reducer "
        "flattens the grade line, so at the same flow the slack run grows. Back pressure lifts the "
        "whole line until it clears the summit, which cures it, but every low point downstream "
        "must then be checked against the MAOP. If one fails, use a valve or thicker pipe.",
    ),
    Reasoning(
        "Why might a company lay a wider pipe than the smallest that passes every hydraulic check? "
        "Give two reasons, and one check that the wider pipe might fail.",
        "Friction falls nearly as $D^{-5}$, so the present value of the power saved can exceed the "
        "extra cost of the pipe. It also leaves room for more flow, or for colder or heavier oil. "
        "But the flow may be too slow to carry water and solids, and the same wall holds less "
        "pressure in a wider pipe.",
    ),
]
