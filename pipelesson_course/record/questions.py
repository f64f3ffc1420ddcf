"""Testing the models against measurements and the market record."""

import math

from pipelesson import units
from pipelesson.economics import netback
from pipelesson.exercises.kinds import Choice, Mistake, Numeric, OneOf, Vary, Work
from pipelesson.physics import friction
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

END_OF_TRANSITION = Mistake(
    "used Re = 4,000, where the transition ends, and not 2,300, where laminar flow ends",
    lambda reynolds: friction.TURBULENT_ABOVE,
)
TOLL_TWICE = Mistake("took the toll off a Hardisty price, which has it taken off already")
MMBTU_AS_GJ = Mistake("treated an MMBtu as one GJ, where it is 1.055", lambda gigajoules: 1.0)
ENERGY_INVERTED = Mistake(
    "multiplied by 1.055, but a GJ is less gas than an MMBtu and costs less",
    lambda gigajoules: 1 / gigajoules,
)
ALL_BARRELS = Mistake("shared the cost among all the barrels, and not the extra ones alone")
EXTRA_BARRELS_DOSED = Mistake("dosed only the extra barrels, but all the oil in the line needs it")
ONE_INJECTION = Mistake("injected once, but each station's pumps shred the polymer", lambda n: 1)


def _laminar_flow(work: Work, viscosity: float, density: float, bore: float) -> float:
    mu = work.step(r"In SI, $\mu$", work.slip(mistakes.CENTIPOISE, viscosity * units.cP), "Pa·s")
    diameter = work.slip(mistakes.RADIUS, bore * units.mm)
    reynolds = work.slip(END_OF_TRANSITION, friction.LAMINAR_BELOW)
    speed = work.step(r"$v = Re\,\mu/(\rho D)$", reynolds * mu / (density * diameter), "m/s")
    flow = work.step(r"$Q = v\,\pi D^2/4$", speed * math.pi * diameter**2 / 4, "m³/s")
    return work.step("Times 86,400 s, over 0.159 m³ a barrel", flow / units.bbl_per_day, "bbl/d")


def _hardisty_netback(work: Work, wcs: float, condensate: float, toll: float) -> float:
    transport = work.slip(TOLL_TWICE, 0.0, toll)
    diluent = work.slip(mistakes.FREE_DILUENT, condensate)
    work.step(r"The diluent in a barrel of blend, $d\,p_{C5}$", 0.30 * diluent, "USD/bbl")
    earned = netback.bitumen(
        price=wcs, transport=transport, diluent_price=diluent, diluent_fraction=0.30
    )
    left = work.step("No toll comes off a Hardisty price, so this leaves", 0.70 * earned, "USD/bbl")
    share = work.slip(mistakes.NO_BITUMEN_SHARE, 0.70)
    return work.step("Divide by $1 - d$", left / share, "USD/bbl")


def _basis(work: Work, hub: float, rate: float, alberta: float) -> float:
    canadian = hub * work.slip(mistakes.CURRENCY_INVERTED, rate)
    work.step("In Canadian dollars: [[hub:.2f]] × [[rate:.2f]]", canadian, "CAD/MMBtu")
    gigajoules = work.slip(ENERGY_INVERTED, work.slip(MMBTU_AS_GJ, units.MMBtu / units.GJ))
    per_gj = work.step("For a GJ: that ÷ 1.055", canadian / gigajoules, "CAD/GJ")
    return work.step("Less Alberta's price", per_gj - alberta, "CAD/GJ")


def _loop_length(work: Work, single: float, looped: float, length: float) -> float:
    excess = work.step("The drop to get rid of: [[single:.1f]] − 7.5", single - 7.5, "MPa")
    saving = single - work.slip(mistakes.FREE_LOOP, looped)
    work.step("A full loop would save [[single:.1f]] − [[looped:.1f]]", saving, "MPa")
    share = work.step(
        "The share to loop, $x$", work.slip(mistakes.UNLOOPED, excess / saving, 1 - excess / saving)
    )
    return work.step("Times [[length]] km", share * length, "km")


def _polymer_cost(work: Work, today: float, extra: float, cents: float, stations: float) -> float:
    dosed = work.slip(EXTRA_BARRELS_DOSED, today + extra, extra)
    work.step("Barrels to treat", dosed, "bbl/d")
    daily = dosed * cents / 100 * work.slip(ONE_INJECTION, stations)
    work.step("A day's polymer, at all [[stations]] stations", daily, "USD")
    return work.step(
        "Over the extra barrels", daily / work.slip(ALL_BARRELS, extra, today + extra), "USD/bbl"
    )


_KEEP_THE_RULE = "Keep to the design rule, which assumes turbulence"
_WEAK_EVIDENCE = "Apportionment alone does not predict the discount well"

EXERCISES = [
    Choice(
        id="record.transition",
        section="1",
        prompt="At $Re$ = 2,868 the laboratory measured $f$ = 0.028, and the design rule gives "
        "0.044. Your line will run at that Reynolds number. How should you size its pumps?",
        options={
            "Use 0.028, since a measurement beats a formula": "It was measured in a calm "
            "laboratory pipe. Look at the points just to its right: how far away is 0.04?",
            "Use the mean of the two": "The flow may be calm or churning for hours on end. Pumps "
            "sized for the mean fall short whenever it churns.",
            _KEEP_THE_RULE: "The same apparatus measured 0.041 at a Reynolds number only 4% "
            "higher. A real line has pumps, valves and bends to trip the flow sooner.",
        },
        right=_KEEP_THE_RULE,
        hints=["In the explorer, look at the measurements between $Re$ = 2,850 and 3,100."],
    ),
    Numeric(
        id="record.laminar_flow",
        section="2",
        prompt="A dilbit of [[viscosity]] cP and [[density]] kg/m³ fills a bore of [[bore]] mm. "
        "Below what throughput, in bbl/d, is its flow laminar ($Re$ under 2,300)?",
        given={
            "viscosity": Vary(400, 250, 700, 10),
            "density": Vary(930, 920, 938, 2),
            "bore": OneOf(743, 591, 895),
        },
        solve=_laminar_flow,
        unit="bbl/d",
        hints=[
            r"Set $Re = \rho v D/\mu$ equal to 2,300, and solve for the velocity.",
            "Multiply by the pipe's area for the flow. One barrel is 0.159 m³.",
        ],
        meaning="That is an ordinary throughput for such a pipe, so laminar flow is a real case.",
    ),
    Numeric(
        id="record.hardisty_netback",
        section="3",
        prompt="In an invented bad month, WCS sells at Hardisty for USD [[wcs:.2f]] and condensate "
        "costs USD [[condensate]]. The toll to Chicago is USD [[toll:.2f]]. The blend is 30% "
        "condensate. What is the netback on a barrel of bitumen, in USD/bbl?",
        given={
            "wcs": Vary(9, 6, 12, 0.5),
            "condensate": Vary(55, 50, 66, 1),
            "toll": Vary(7, 6, 9, 0.25),
        },
        solve=_hardisty_netback,
        unit="USD/bbl",
        hints=[
            "Where is the barrel sold? Who pays the toll from there?",
            r"Use $(p - T - d\,p_{C5})/(1 - d)$. The answer may be negative.",
        ],
        meaning="The blend fetches less than the condensate in it cost.",
    ),
    Choice(
        id="record.correlation",
        section="3",
        prompt="The ten yearly figures give a correlation of about 0.25 between apportionment "
        "and the discount. Which conclusion do they support?",
        options={
            "Pipeline capacity has no effect on the discount": "A weak correlation does not show "
            "that. An effect can be hidden by other causes, such as the limit on production.",
            _WEAK_EVIDENCE: "That is all they show. To find a cause you need to know what the "
            "discount would have been with more pipe and all else the same.",
            "Full pipes cause a quarter of the discount": "A correlation is no share of anything. "
            "It says only how closely the points follow a straight line.",
        },
        right=_WEAK_EVIDENCE,
        hints=["Did anything besides apportionment change from one year to the next?"],
    ),
    Numeric(
        id="record.basis",
        section="4",
        prompt="Suppose that Henry Hub is at USD [[hub:.2f]] per MMBtu, one US dollar buys "
        "CAD [[rate:.2f]], and Alberta's price is CAD [[alberta:.2f]] per GJ. "
        "What is the basis, in CAD/GJ?",
        given={
            "hub": Vary(3.5, 3, 4.5, 0.05),
            "rate": Vary(1.4, 1.25, 1.42, 0.01),
            "alberta": Vary(1.45, 1, 2, 0.05),
        },
        solve=_basis,
        unit="CAD/GJ",
        hints=[
            "Put both prices in the same currency and the same unit of energy, then subtract.",
            "A price in Canadian dollars is the larger number. One MMBtu is 1.055 GJ.",
        ],
        meaning="Only the part above the cost of transport can be blamed on full pipes.",
    ),
    Numeric(
        id="record.loop_length",
        section="5",
        prompt="At a new flow, a span of [[length]] km would lose [[single:.1f]] MPa as a single "
        "pipe, and [[looped:.1f]] MPa if it were looped from end to end. Its station can add "
        "7.5 MPa. How many kilometres must be looped?",
        given={
            "single": Vary(9.6, 8.6, 10.4, 0.1),
            "looped": Vary(2.9, 2.6, 3.1, 0.1),
            "length": Vary(80, 60, 120, 5),
        },
        solve=_loop_length,
        safe="above",
        unit="km",
        hints=[
            "Each looped kilometre saves the same pressure. How much must be saved?",
            r"Solve $(1 - x)\,\Delta P_{single} + x\,\Delta P_{looped} = 7.5$ MPa for $x$.",
        ],
        meaning="A loop need not run the whole way to be useful.",
    ),
    Numeric(
        id="record.polymer_cost",
        section="5",
        prompt="Drag reducer lets a line that carries [[today]] bbl/d take [[extra]] more. It "
        "costs [[cents:.1f]] US cents for each barrel treated, at each of [[stations]] stations. "
        "What does the polymer cost for each extra barrel, in USD/bbl?",
        given={
            "today": Vary(600_000, 500_000, 800_000, 50_000),
            "extra": Vary(80_000, 60_000, 120_000, 10_000),
            "cents": Vary(1.8, 1.2, 2.6, 0.2),
            "stations": OneOf(12, 14, 15, 16, 18),
        },
        solve=_polymer_cost,
        unit="USD/bbl",
        hints=[
            "Find the bill for one day. Which barrels have to be treated, and how often?",
            "Only the extra barrels are a reason to pay that bill.",
        ],
        meaning="A few cents on every barrel become dollars on the extra ones.",
    ),
]

REASONING = [
    Reasoning(
        "The WTI–WCS discount averaged USD 17.53 in the year before Trans Mountain's expansion "
        "opened, and USD 13.51 in the year after. A headline says that the pipeline raised the "
        "price of every barrel by USD 4. What supports this, what does not, and what else would "
        "you want to know?",
        "For: the timing, a mechanism, and apportionment falling to zero. Against: WTI also fell, "
        "the discount was as narrow in 2017 and 2019 to 2021 without the pipeline, and the price "
        "of WCS itself fell. The effect is the gap to what would have happened without it, which "
        "may be more or less than USD 4. Useful: the price of similar heavy oil at the coast.",
    ),
    Reasoning(
        "In 2018 Alberta's gas was very cheap while the Mainline across the Prairies ran half "
        "empty. Explain how both can be true, and where new pipe would have helped.",
        "Gas must cross NGTL before it reaches the Mainline, and NGTL was nearly full upstream of "
        "James River and at East Gate. Pipes in series carry what the tightest allows. More room "
        "at East Gate would have let more gas leave; more on the Mainline would have stood idle.",
    ),
]
