"""Splitting a flow, crossing a pass, pumps, heat, rent and emissions."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

BY_AREA = Mistake("shared the flow by area, but the oil also moves faster in the wider pipe")
NO_ROOT = Mistake("left out the square root: the drop goes with the square of the flow")
OTHER_PIPE = Mistake("found the flow in the old pipe", lambda share: 1 - share)
NO_MINIMUM = Mistake("let the pressure fall to zero at the summit", lambda pressure: 0.0)
NO_PI = Mistake("used the bore where its circumference, πD, belongs", lambda side: side / math.pi)
RISE_ALONE = Mistake("gave the rise above the ground, and not the temperature", lambda ground: 0.0)
OWN_TOLL = Mistake("left out the pipeline's own toll", lambda toll: 0.0)
SAME_MARKET = Mistake("compared the tolls alone, but the two markets pay different prices")
PER_CUBIC_METRE = Mistake("worked for a cubic metre, and not for a barrel", lambda volume: 1.0)
ONE_PUMP = Mistake("used the curve of one pump alone", lambda pumps: 1)
SIDE_BY_SIDE = Mistake("put the pumps in parallel, but in series it is the heads that add")


def _split(work: Work, flow: float, old: float, new: float) -> float:
    power = work.slip(BY_AREA, work.slip(NO_ROOT, 2.5, 5), 2)
    ratio = work.step(r"$Q_{new}/Q_{old} = (D_{new}/D_{old})^{2.5}$", (new / old) ** power)
    share = work.step("The new pipe's share", work.slip(OTHER_PIPE, ratio / (1 + ratio)))
    return work.step("Times [[flow:,]] bbl/d", share * flow, "bbl/d")


def _over_the_pass(work: Work, rating: float, length: float, climb: float) -> float:
    lift = work.slip(mistakes.NO_CLIMB, 920 * units.standard_gravity * climb / units.MPa)
    work.step(r"The climb takes $\rho g\,\Delta z$", lift, "MPa")
    left = rating - work.slip(NO_MINIMUM, 0.5) - lift
    work.step("Left for friction, once the minimum is kept", left, "MPa")
    each = work.slip(mistakes.NO_HALF, 0.04 * length * units.km / 0.6 * 920 / 2)
    speed = work.step(
        r"$v = \sqrt{2 D\,\Delta P/(f L \rho)}$", math.sqrt(left * units.MPa / each), "m/s"
    )
    flow = work.step(r"$Q = v\,\pi D^2/4$", speed * math.pi * 0.6**2 / 4, "m³/s")
    return work.step("In barrels a day", flow / units.bbl_per_day, "bbl/d")


def _two_pumps(work: Work, shutoff: float, droop: float, climb: float, friction: float) -> float:
    pumps = work.slip(SIDE_BY_SIDE, work.slip(ONE_PUMP, 2), 1)
    spare = pumps * shutoff - work.slip(mistakes.NO_CLIMB, climb)
    work.step("At no flow, the two heads exceed the climb by", spare, "m")
    falls = work.slip(SIDE_BY_SIDE, pumps * droop, droop / 4) + friction
    work.step("That margin falls with $Q^2$, at the rate", falls, "m/(m³/s)²")
    return work.step("It is used up at", (spare / falls) ** 0.5, "m³/s")


def _power_limit(work: Work, power: float, efficiency: float, boost: float) -> float:
    share = work.slip(
        mistakes.NO_EFFICIENCY, work.slip(mistakes.TIMES_EFFICIENCY, efficiency / 100)
    )
    useful = work.step(r"The oil receives $\eta\,\dot W$", share * power, "MW")
    flow = work.step("Divide by the boost", useful / boost, "m³/s")
    return work.step("In barrels a day", flow / units.bbl_per_day, "bbl/d")


def _settled(work: Work, flow: float, gradient: float, transfer: float, ground: float) -> float:
    made = work.step("Friction's heat, $Q G$", flow * gradient, "W/m")
    lost = transfer * work.slip(NO_PI, math.pi * 0.6)
    work.step(r"Lost for each degree, $U \pi D$", lost, "W/(m K)")
    rise = work.step("They balance at a rise of", made / lost, "K")
    return work.step("Add the ground's temperature", rise + work.slip(RISE_ALONE, ground), "°C")


def _rent(work: Work, coast: float, toll: float, gulf: float, rail: float) -> float:
    home = work.slip(SAME_MARKET, gulf, coast) - rail
    work.step("Rail's netback is the price at home", home, "USD/bbl")
    netback = work.step("The pipeline's netback", coast - work.slip(OWN_TOLL, toll), "USD/bbl")
    return work.step("The rent is the difference", netback - home, "USD/bbl")


def _emissions(work: Work, pressure: float, efficiency: float, grid: float) -> float:
    share = work.slip(
        mistakes.NO_EFFICIENCY, work.slip(mistakes.TIMES_EFFICIENCY, efficiency / 100)
    )
    energy = work.slip(PER_CUBIC_METRE, units.bbl) * pressure * units.MPa / share / units.kWh
    work.step(r"A barrel takes $V\,\Delta P/\eta$", energy, "kWh")
    return work.step("Times [[grid]] g/kWh", energy * grid / 1000, "kg")


_IN_THE_SPAN = "Part of the way up the climb"

EXERCISES = [
    Numeric(
        id="oil_line.split",
        section="2",
        prompt="A line with a bore of [[old]] mm carries [[flow:,]] bbl/d. A pipe of [[new]] mm "
        "is laid beside it, with the same length and friction factor. How much of that flow takes "
        "the new pipe?",
        given={
            "flow": Vary(400_000, 300_000, 700_000, 25_000),
            "old": OneOf(594, 490),
            "new": OneOf(890, 795, 1040),
        },
        solve=_split,
        unit="bbl/d",
        tolerance=0.01,
        hints=[
            r"Both lose the same pressure, so $r_{old} Q_{old}^2 = r_{new} Q_{new}^2$.",
            r"With all else equal, $r$ goes as $1/D^5$. Find the ratio of the two flows first.",
        ],
        meaning="The wider pipe takes more than its share of the area.",
    ),
    Numeric(
        id="oil_line.pass",
        section="3",
        prompt="A station may discharge at [[rating:.1f]] MPa. A summit lies [[length]] km on and "
        "[[climb]] m higher, where the pressure must still be 0.5 MPa. The bore is 0.6 m, the oil "
        "has 920 kg/m³, and $f$ = 0.04. What is the most that can cross?",
        given={
            "rating": Vary(8.0, 7.0, 9.0, 0.5),
            "length": Vary(35, 25, 60, 5),
            "climb": Vary(500, 440, 600, 20),
        },
        solve=_over_the_pass,
        unit="bbl/d",
        safe="below",
        hints=[
            "Take the minimum pressure and the climb off the rating. Friction may have the rest.",
            "Solve Darcy-Weisbach for the velocity, then multiply by the area.",
        ],
    ),
    Numeric(
        id="oil_line.pumps",
        section="4",
        prompt="A pump gives [[shutoff]] m of head at no flow, less [[droop]] times $Q^2$, with "
        "$Q$ in m³/s. Two such pumps in series feed a span that climbs [[climb]] m, and whose "
        "friction takes [[friction:,]] times $Q^2$ metres. At what flow do they run?",
        given={
            "shutoff": Vary(420, 380, 480, 20),
            "droop": Vary(500, 400, 600, 50),
            "climb": Vary(200, 160, 260, 20),
            "friction": Vary(1600, 1400, 2000, 200),
        },
        solve=_two_pumps,
        unit="m³/s",
        code="""
            from pipelesson.physics import pump

            flows = np.linspace(0, 1, 200)
            given = 2 * ([[shutoff]] - [[droop]] * flows**2)
            needed = [[climb]] + [[friction:.0f]] * flows**2
            print(pump.operating_flow(flow=flows, pump_head=given, system_head=needed))
        """,
        hints=[
            "In series both pumps carry the whole flow, so double the whole of one pump's head.",
            "Set that equal to the climb plus the friction, and solve for $Q^2$.",
        ],
    ),
    Numeric(
        id="oil_line.power",
        section="4",
        prompt="A station's motors give [[power:.1f]] MW, and its pumps are [[efficiency]]% "
        "efficient. What is the greatest flow whose pressure it can raise by [[boost:.1f]] MPa?",
        given={
            "power": Vary(3.5, 3.0, 6.0, 0.5),
            "efficiency": Vary(78, 70, 84, 2),
            "boost": Vary(5.5, 4.5, 7.5, 0.5),
        },
        solve=_power_limit,
        unit="bbl/d",
        safe="below",
        code="""
            from pipelesson import units
            from pipelesson.physics import liquid

            boost, efficiency = [[boost]] * units.MPa, [[efficiency]] / 100
            for_one = liquid.pump_power(flow=1, pressure_rise=boost, efficiency=efficiency)
            print([[power]] * units.MW / for_one / units.bbl_per_day)
        """,
        hints=["The oil receives flow times boost, in watts. The motors must give more than that."],
        meaning="A station that is out of power can give more flow only with less pressure.",
    ),
    Numeric(
        id="oil_line.warmth",
        section="4",
        prompt="Dilbit flows at [[flow:.2f]] m³/s in a bore of 0.6 m, and loses [[gradient]] Pa in "
        "each metre. The ground is at [[ground]] °C, and $U$ = [[transfer:.1f]] W/(m² K). At what "
        "temperature does the oil settle?",
        given={
            "flow": Vary(0.55, 0.45, 0.6, 0.05),
            "gradient": Vary(130, 100, 140, 10),
            "transfer": Vary(2.5, 2.0, 3.0, 0.5),
            "ground": Vary(3, 2, 6, 1),
        },
        solve=_settled,
        unit="°C",
        margin=0.3,
        hints=["It settles where the heat made in a metre equals the heat lost from it."],
        meaning="Far enough along, the oil has forgotten the inlet's temperature.",
    ),
    Numeric(
        id="oil_line.rent",
        section="6",
        prompt="A full pipeline charges USD [[toll]] to a coast that pays USD [[coast]]. The last "
        "barrel leaves by rail, which has room, and charges USD [[rail]] to a market that pays "
        "USD [[gulf]]. What is the rent on a barrel of space in the pipeline?",
        given={
            "coast": Vary(66, 65, 69, 1),
            "toll": Vary(9, 7, 11, 1),
            "gulf": Vary(62, 60, 63, 1),
            "rail": Vary(19, 16, 22, 1),
        },
        solve=_rent,
        unit="USD/bbl",
        margin=0.1,
        hints=["Find each route's netback. Which of the two is the price at home?"],
        meaning="The toll is regulated, so this goes to whoever holds the space.",
    ),
    Choice(
        id="oil_line.bottleneck",
        section="7",
        prompt="A line is limited by the climb to one summit. Where does one new station raise its "
        "capacity?",
        options={
            "At the start of the line, so that its pressure helps all the way along": "The first "
            "station already reaches the pipe's rating, and pressure cannot be saved for later.",
            _IN_THE_SPAN: "It shares the climb with the station before it. The line then gains "
            "only until the next weakest span is full.",
            "Just past the summit": "The oil must get to the summit first, and beyond it gravity "
            "does the work.",
            "Anywhere, since the stations' pressures add up": "Their total is not the limit. Each "
            "span must stay under its own rating, and the weakest decides.",
        },
        right=_IN_THE_SPAN,
        hints=["Between which two places does the pressure fall from the rating to the minimum?"],
    ),
    Numeric(
        id="oil_line.emissions",
        section="8",
        prompt="A line's stations add [[pressure]] MPa in all, with pumps that are [[efficiency]]% "
        "efficient. Their electricity emits [[grid]] g of carbon dioxide for each kWh. How many kg "
        "does pumping emit for each barrel?",
        given={
            "pressure": Vary(65, 50, 120, 5),
            "efficiency": Vary(80, 70, 85, 5),
            "grid": Vary(350, 300, 600, 50),
        },
        solve=_emissions,
        unit="kg",
        hints=["Work is pressure times volume. A barrel is 0.159 m³, and a kWh is 3.6 MJ."],
        meaning="Burning the barrel emits about 430 kg.",
    ),
]

REASONING = [
    Reasoning(
        "A line carries one barrel of heavy crude in five. Why does it lose far more than a fifth "
        "of the gap between its all-light and all-heavy capacities?",
        "The oil cannot be squeezed, so one flow runs through every span and the weakest sets it. "
        "A heavy batch can fill a whole span, and a long line nearly always holds several batches. "
        "Smaller batches would share each span with light oil.",
    ),
    Reasoning(
        "A small expansion narrows Alberta's discount by USD 4 on four million barrels a day. Is "
        "USD 16 million a day its benefit to society?",
        "No. Nearly all of it is a transfer from those who held scarce space, or bought the cheap "
        "oil, to producers. The net gain is the extra barrels times their netback less their cost "
        "to produce, before the cost of the works and of spills and emissions.",
    ),
]
