"""The pressure-drop calculator and its pump."""

from pipelesson import units
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson.physics import fittings, liquid
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

_EQUATION = "Core Equation Framework"

NO_FITTINGS = Mistake("left out the fittings", lambda k: 0.0)
NO_STATIC = Mistake("left out the static head", lambda rise: 0.0)
STATIC_SIGN = Mistake("gave the change in height the wrong sign", lambda rise: -rise)
OPEN_NOT_SQUARED = Mistake("did not square the screen's open fraction")
BLOCKED_FOR_OPEN = Mistake(
    "divided by the blocked fraction, where the open one belongs", lambda blocked: 1 - blocked
)
NO_VAPOUR = Mistake("left out the vapour pressure", lambda pressure: 0.0)
NO_SUCTION_LOSS = Mistake("left out the loss in the suction pipe", lambda loss: 0.0)
HEAD_OF_WATER = Mistake("turned head into pressure with water's density", lambda density: 1000.0)
WHOLE_YEAR = Mistake("ran the pump for all 8,760 hours", lambda hours: units.year / units.hour)


def _total(work: Work, flow: float, length: float, k: float, fall: float, f: float) -> float:
    density, bore = 860.0, 0.1
    velocity = float(liquid.velocity(flow=flow * units.m3_per_hour, diameter=bore))
    work.step("$v = Q/A$", velocity, "m/s")
    square = work.slip(mistakes.NOT_SQUARED, velocity**2, velocity)
    dynamic = work.slip(mistakes.NO_HALF, density * square / 2) / units.kPa
    work.step(r"$\rho v^2/2$", dynamic, "kPa")
    factor = work.slip(mistakes.FANNING, f, section=_EQUATION)
    wall = work.step("Friction: that times $f L/D$", factor * length / bore * dynamic, "kPa")
    minor = work.step("Fittings: that times $K$", work.slip(NO_FITTINGS, k) * dynamic, "kPa")
    rise = work.slip(NO_STATIC, work.slip(STATIC_SIGN, -fall, section=_EQUATION))
    static = float(liquid.static_pressure(density=density, rise=rise)) / units.kPa
    work.step(r"Static head, with $\Delta z$ = −[[fall]] m", static, "kPa")
    return work.step("The sum", wall + minor + static, "kPa")


def _laminar(work: Work, viscosity: float, velocity: float, length: float) -> float:
    density, outside, wall = 960.0, 114.3 * units.mm, 8.56 * units.mm
    bore = work.slip(mistakes.OUTSIDE_DIAMETER, outside - 2 * wall, outside)
    bore = work.slip(mistakes.ONE_WALL, bore, outside - wall)
    work.step("The bore: the outside diameter less two walls", bore, "m")
    mu = work.slip(mistakes.CENTIPOISE, viscosity * units.cP)
    reynolds = work.step(r"$Re = \rho v D/\mu$", density * velocity * bore / mu)
    f = work.slip(mistakes.FANNING, 64 / reynolds, section="Step-by-Step Calculation Process")
    work.step("That is laminar, so $f = 64/Re$", f)
    square = velocity**2
    if velocity != 1:  # where the slip would do no harm
        square = work.slip(mistakes.NOT_SQUARED, square, velocity)
    drop = f * length / bore * work.slip(mistakes.NO_HALF, density * square / 2)
    return work.step(r"$f\,(L/D)\,\rho v^2/2$", drop / units.kPa, "kPa")


def _strainer(work: Work, clean: float, blocked: float) -> float:
    share = work.slip(BLOCKED_FOR_OPEN, blocked * units.percent)
    work.step("The open fraction", 1 - share)
    growth = float(fittings.fouled_strainer(clean_k=1, blocked=share))
    growth = work.slip(OPEN_NOT_SQUARED, growth, 1 / (1 - share))
    work.step("The loss grows by 1 over its square", growth)
    return work.step("Times the clean loss", clean * growth, "kPa")


def _npsh(work: Work, vapour: float, loss: float, below: float) -> float:
    # Written out, since the package refuses a tank at zero absolute pressure.
    tank = work.slip(mistakes.GAUGE, units.atmosphere) / units.kPa
    spare = tank - work.slip(NO_VAPOUR, vapour) - work.slip(NO_SUCTION_LOSS, loss)
    work.step("Pressure above boiling: 101.3 − [[vapour]] − [[loss]]", spare, "kPa")
    head = work.step(
        r"As head, over $\rho g$", spare * units.kPa / (850 * units.standard_gravity), "m"
    )
    return work.step("Add $z$ = −[[below]] m", head + work.slip(STATIC_SIGN, -below), "m")


def _energy(work: Work, flow: float, head: float, efficiency: float, hours: float) -> float:
    rise = liquid.static_pressure(density=work.slip(HEAD_OF_WATER, 850.0), rise=head)
    work.step(r"$\Delta P = \rho g H$", rise / units.kPa, "kPa")
    share = work.slip(mistakes.NO_EFFICIENCY, efficiency * units.percent)
    power = flow * units.m3_per_hour * rise / work.slip(mistakes.TIMES_EFFICIENCY, share)
    work.step(r"$Q\,\Delta P/\eta$, with $Q$ in m³/s", power / units.kW, "kW")
    duration = work.slip(WHOLE_YEAR, hours) * units.hour
    bill = liquid.energy_cost(power=power, price_per_kwh=0.08, duration=duration)
    return work.step("Times the hours and the price", float(bill), "CAD")


EXERCISES = [
    Numeric(
        id="calc.total",
        section="Step-by-Step Calculation Process",
        prompt="A line with a 100 mm bore carries [[flow]] m³/h of oil (860 kg/m³) for [[length]] "
        "m. Its outlet is [[fall]] m **below** its inlet. Its fittings total $K$ = [[k]], and "
        "$f$ = [[f]]. What is the total pressure drop?",
        given={
            "flow": Vary(60, 55, 75, 5),
            "length": Vary(150, 120, 200, 10),
            "k": Vary(12, 9, 16, 1),
            "fall": Vary(4, 3, 6, 1),
            "f": Vary(0.028, 0.025, 0.032, 0.001),
        },
        solve=_total,
        unit="kPa",
        hints=[
            r"Find the velocity, and then $\rho v^2/2$. Friction and fittings both use it.",
            r"Going down, $\Delta z$ is negative: gravity gives some pressure back.",
        ],
    ),
    Numeric(
        id="calc.laminar",
        section="Common Mistakes",
        prompt="Heavy crude (960 kg/m³, [[viscosity]] cP) moves at [[velocity]] m/s through "
        "[[length]] m of NPS 4 pipe, which is 114.3 mm outside with a wall of 8.56 mm. How much "
        "pressure does friction take?",
        given={
            "viscosity": Vary(400, 250, 800, 50),
            "velocity": Vary(0.8, 0.5, 1.2, 0.1),
            "length": Vary(200, 100, 300, 20),
        },
        solve=_laminar,
        unit="kPa",
        hints=[
            "Find the bore first. There is a wall on each side.",
            "Check the Reynolds number before you choose a friction factor.",
        ],
        meaning="You did not need the roughness: laminar flow does not feel it.",
    ),
    Numeric(
        id="calc.strainer",
        section="Design Margin and Operational Margin",
        prompt="A clean strainer loses [[clean]] kPa. What does it lose at the same flow, when "
        "[[blocked]]% of its screen is blocked?",
        given={"clean": Vary(3, 1.5, 6, 0.5), "blocked": OneOf(80, 60, 70, 75, 85)},
        solve=_strainer,
        unit="kPa",
        hints=[
            "What fraction of the screen is open? How much faster must the oil go through it?",
            "The loss goes as the square of that speed.",
        ],
    ),
    Numeric(
        id="calc.npsh",
        section="The NPSH margin",
        prompt="A pump draws oil (850 kg/m³, vapour pressure [[vapour]] kPa absolute) from an open "
        "tank at sea level. The oil's surface is [[below]] m **below** the pump, and the suction "
        "pipe loses [[loss]] kPa. What NPSH is available?",
        given={
            "vapour": Vary(45, 30, 50, 5),
            "loss": Vary(8, 6, 12, 1),
            "below": Vary(1.5, 1, 2.5, 0.5),
        },
        solve=_npsh,
        unit="m",
        hints=[
            "The atmosphere presses on an open tank with 101.3 kPa.",
            "Turn the pressure that is left into metres of oil. Here $z$ is negative.",
        ],
        meaning="The pump must require at least a metre less than this.",
    ),
    Numeric(
        id="calc.energy",
        section="The yearly energy cost",
        prompt="A pump gives [[head]] m of head to [[flow]] m³/h of oil (850 kg/m³), at an "
        "efficiency of [[efficiency]]%. It runs for [[hours]] hours a year, at CAD 0.08 a kWh. "
        "What is the yearly bill?",
        given={
            "flow": Vary(150, 100, 300, 10),
            "head": Vary(60, 40, 90, 5),
            "efficiency": Vary(72, 60, 78, 2),
            "hours": Vary(6000, 3000, 6000, 500),
        },
        solve=_energy,
        unit="CAD",
        same_in="CAD/yr",
        hints=[
            r"Turn the head into pressure with $\rho g H$, and the flow into m³/s.",
            "Kilowatts times hours gives kilowatt-hours.",
        ],
    ),
    Choice(
        id="calc.throttle",
        section="System curve and pump curve",
        prompt="The pump keeps its speed, and you close the control valve a little. Where does the "
        "operating point go?",
        options={
            "To less flow and less head": "The valve does waste head, but after the pump. Which of "
            "the two curves does it change?",
            "To less flow and more head": "The system curve steepens, so the crossing slides up "
            "the unchanged pump curve.",
            "To the same flow and more head": "At one speed, a centrifugal pump has only one head "
            "for each flow. It can give more only by moving along its curve.",
        },
        right="To less flow and more head",
        hints=["The operating point is always on the pump curve. Which way does that slope?"],
    ),
]

REASONING = [
    Reasoning(
        "To be safe, a colleague wants to double the head of a new transfer pump. Explain what "
        "would happen with the control valve open, and with it throttled. What would you do?",
        "Open, the pump runs far beyond its best-efficiency flow, needs more NPSH and may "
        "cavitate. Throttled, the extra head is paid for and wasted in the valve. Better: size "
        "for named scenarios with stated margins, or vary the pump's speed.",
    ),
    Reasoning(
        "Why does a fouled strainer do more harm just before a pump than the same loss would just "
        "after it?",
        "Either way it adds the same head to the system curve. Before the pump it also lowers the "
        "inlet pressure, so the NPSH available falls and the pump can cavitate.",
    ),
]
