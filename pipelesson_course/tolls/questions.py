"""What a toll pays for. The lines and rates in these questions are invented."""

from pipelesson.exercises.kinds import Mistake, Numeric, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

YEAR_END = Mistake("took off this year's depreciation too, but the year has only just opened")
REPAID = Mistake("found the capital that has been repaid, and not what is still owed")
NOT_GROSSED_UP = Mistake("taxed only what the owners keep, and did not divide by 1 − t")
WHOLE_PROFIT = Mistake("gave the whole profit before tax, and not the tax alone")
ALL_EQUITY = Mistake("paid the owners' rate on the whole rate base, and not on their share")
NO_DEPRECIATION = Mistake("left out the depreciation", lambda depreciation: 0.0)
NO_TAX = Mistake("left out the tax", lambda tax: 0.0)
NO_OPERATING_COST = Mistake("left out the operating cost", lambda cost: 0.0)
SIMPLE_INTEREST = Mistake("divided by 1 + nr, but each year's return earns a return too")
GROWN = Mistake("multiplied by (1 + r)ⁿ, which carries money forward in time and not back")
PLAIN_AVERAGE = Mistake("divided all the money by all the barrels, and discounted neither")
PLAIN_BARRELS = Mistake("discounted the money, but not the barrels")
FIRM_SHIPPED = Mistake("counted the firm barrels that were shipped, and not those promised")
NO_PREMIUM = Mistake("charged the interruptible barrels only the firm toll", lambda extra: 0.0)
FIRM_ALONE = Mistake("left out what the interruptible barrels bring in", lambda barrels: 0.0)
CAPPED_TOO = Mistake("passed on the capped overrun too, but that stays with the owner")
WHOLE_UNCAPPED = Mistake("charged for all the uncapped costs, and not just for their rise")
PER_BILLION = Mistake("took the toll's step for each billion, but it is for each 100 million")
OWN_BARRELS = Mistake("gave the better price only to the barrels on the new line")
WHOLE_TOLL = Mistake("used the whole toll that is needed, and not the part that goes unpaid")
LEFT_IN_CAD = Mistake("left the answer in CAD", lambda rate: 1.0)


def _rate_base(work: Work, capital: float, life: int, year: int) -> float:
    depreciation = work.step("Each year's depreciation, $C/N$", capital / life, "million CAD")
    repaid = work.slip(YEAR_END, year - 1, year) * depreciation
    work.step("Repaid in the $n - 1$ years before", repaid, "million CAD")
    return work.step("Still owed", work.slip(REPAID, capital - repaid, repaid), "million CAD")


def _tax(work: Work, base: float, share: float, rate: float, tax: float) -> float:
    kept = base * work.slip(ALL_EQUITY, share / 100, 1) * rate / 100
    work.step(r"The owners must keep $e\,r_e\,B$", kept, "million CAD")
    profit = work.slip(NOT_GROSSED_UP, kept / (1 - tax / 100), kept)
    work.step("Divide by $1 - t$ for the profit before tax", profit, "million CAD")
    return work.step("The tax on it", profit * work.slip(WHOLE_PROFIT, tax / 100, 1), "million CAD")


def _present_value(work: Work, payment: float, years: int, rate: float) -> float:
    growth = work.slip(SIMPLE_INTEREST, (1 + rate / 100) ** years, 1 + years * rate / 100)
    work.step("$(1 + r)^n$", growth)
    today = work.slip(GROWN, payment / growth, payment * growth)
    return work.step("Divide the payment by that", today, "million CAD")


def _level(work: Work, first: float, second: float, few: float, many: float, rate: float) -> float:
    growth = work.slip(PLAIN_AVERAGE, 1 + rate / 100, 1)
    money = work.step("The money, discounted", first / growth + second / growth**2, "million CAD")
    barrels = work.slip(PLAIN_BARRELS, few / growth + many / growth**2, few + many)
    work.step("The millions of barrels, discounted", barrels)
    return work.step("Divide", money / barrels, "CAD/bbl")


def _year(work: Work, capital: float, life: int, year: int, running: float, flow: float) -> float:
    def step(text: str, millions: float) -> float:
        return work.step(text, millions, "million CAD")

    depreciation = step("Depreciation", capital / life)
    base = step("The rate base", capital - (year - 1) * depreciation)
    equity = step("The return on equity", base * work.slip(ALL_EQUITY, 0.4, 1) * 0.10)
    interest = step("Interest", base * 0.6 * 0.05)
    tax = step("Tax", work.slip(NO_TAX, equity * 0.25 / 0.75))
    level_parts = work.slip(NO_OPERATING_COST, running) + work.slip(NO_DEPRECIATION, depreciation)
    total = step("With the operating cost, the sum", level_parts + equity + interest + tax)
    barrels = flow * work.slip(mistakes.ONE_DAY, 365)
    return work.step("Divide by a year's barrels", total * 1e6 / barrels, "CAD/bbl")


def _firm(
    work: Work, required: float, promised: float, shipped: float, extra: float, premium: float
) -> float:
    weighted = work.slip(FIRM_ALONE, extra) * (1 + work.slip(NO_PREMIUM, premium / 100))
    paying = work.slip(FIRM_SHIPPED, promised, shipped) + weighted
    work.step(r"In millions of barrels, $V_f + (1 + m)\,V_i$", paying)
    return work.step("Divide the requirement by that", required / paying, "CAD/bbl")


def _overrun(work: Work, toll: float, before: float, after: float, capped: float) -> float:
    passed = work.slip(WHOLE_UNCAPPED, after - before, after) + work.slip(CAPPED_TOO, 0, capped)
    work.step("The overrun that is passed on, in billions", passed)
    rise = work.step("At 0.60 a billion", passed * work.slip(PER_BILLION, 0.6, 0.06), "CAD/bbl")
    return work.step("Add the first toll", toll + rise, "CAD/bbl")


def _break_even(work: Work, needed: float, charged: float, flow: float, heavy: float) -> float:
    short = work.slip(WHOLE_TOLL, needed - charged, needed) * flow
    work.step("Each day's shortfall", short, "CAD")
    each = short / work.slip(OWN_BARRELS, heavy * 1e6, flow)
    work.step("Shared among all the barrels that gain", each, "CAD/bbl")
    rate = work.slip(LEFT_IN_CAD, work.slip(mistakes.CURRENCY_INVERTED, 1.39))
    return work.step("Divide by 1.39 CAD for each USD", each / rate, "USD/bbl")


EXERCISES = [
    Numeric(
        id="tolls.rate_base",
        section="3.1",
        prompt="A line cost CAD [[capital:,]] million, and is depreciated in a straight line over "
        "[[life]] years. What is its rate base as year [[year]] opens, in millions of CAD?",
        given={
            "capital": Vary(4000, 2000, 8000, 500),
            "life": Vary(25, 20, 30, 5),
            "year": Vary(8, 5, 9, 1),
        },
        solve=_rate_base,
        unit="million CAD",
        tolerance=0.01,
        code="print([[capital:.0f]] * (1 - ([[year]] - 1) / [[life]]))",
        hints=["How many whole years have gone by when this one opens?"],
    ),
    Numeric(
        id="tolls.tax",
        section="3.3",
        prompt="A rate base of CAD [[base:,]] million is [[share]]% equity. The owners are allowed "
        "[[rate]]% a year after tax, and the tax rate is [[tax]]%. How much tax must this year's "
        "tolls cover, in millions of CAD?",
        given={
            "base": Vary(3000, 2000, 6000, 500),
            "share": Vary(45, 35, 50, 5),
            "rate": Vary(9, 8, 12, 1),
            "tax": Vary(23, 20, 30, 1),
        },
        solve=_tax,
        unit="million CAD",
        code="""
            kept = [[base:.0f]] * [[share]] / 100 * [[rate]] / 100
            print(kept / (1 - [[tax]] / 100) - kept)
        """,
        hints=[
            "First find the return on equity, which is what the owners must keep.",
            "What profit leaves that much, once it has been taxed?",
        ],
    ),
    Numeric(
        id="tolls.present_value",
        section="3.5",
        prompt="A shipper will pay CAD [[payment]] million at the end of year [[years]]. At a "
        "discount rate of [[rate]]%, what is that worth today, in millions of CAD?",
        given={
            "payment": Vary(500, 300, 900, 50),
            "years": Vary(20, 12, 25, 1),
            "rate": Vary(7, 6, 10, 1),
        },
        solve=_present_value,
        unit="million CAD",
        code="print([[payment]] * (1 + [[rate]] / 100) ** -[[years]])",
        hints=["Write the rate as a fraction. Each year of waiting divides by $1 + r$ once more."],
        meaning="So a line's distant years do little to repay it.",
    ),
    Numeric(
        id="tolls.level",
        section="3.5",
        prompt="A temporary line lasts two years. It requires CAD [[first]] million in the first "
        "and [[second]] million in the second. It carries [[few]] million barrels, and then "
        "[[many]] million. At a discount rate of [[rate]]%, what is its level toll, in CAD per "
        "barrel?",
        given={
            "first": Vary(90, 80, 100, 5),
            "second": Vary(50, 40, 55, 5),
            "few": Vary(8, 6, 10, 1),
            "many": Vary(24, 22, 30, 2),
            "rate": Vary(15, 12, 18, 1),
        },
        solve=_level,
        unit="CAD/bbl",
        tolerance=0.01,
        code="""
            from pipelesson.economics import tolls

            revenue, volume = [ [[first]], [[second]] ], [ [[few]], [[many]] ]
            print(tolls.levelized(revenue=revenue, volume=volume, discount_rate=[[rate]] / 100))
        """,
        hints=[
            "Divide the first year's figures by $1 + r$, and the second's by $(1 + r)^2$.",
            "Do that to the barrels as well as to the money.",
        ],
    ),
    Numeric(
        id="tolls.year",
        section="4",
        prompt="A line cost CAD [[capital:,]] million, has a life of [[life]] years, and costs "
        "[[running]] million a year to run. It is 40% equity at 10%, and the rest is debt at 5%. "
        "Tax is 25%. It carries [[flow:,]] bbl/d. What is its toll in year [[year]], in CAD per "
        "barrel?",
        given={
            "capital": Vary(4000, 3500, 4500, 250),
            "life": Vary(25, 20, 25, 5),
            "year": Vary(6, 4, 8, 1),
            "running": Vary(100, 90, 110, 10),
            "flow": Vary(300_000, 250_000, 400_000, 25_000),
        },
        solve=_year,
        unit="CAD/bbl",
        tolerance=0.005,
        code="""
            from pipelesson.economics import tolls

            need = tolls.revenue_requirement(
                capital=[[capital:.0f]] * 1e6,
                life=[[life]],
                equity_share=0.40,
                equity_rate=0.10,
                debt_rate=0.05,
                tax_rate=0.25,
                operating_cost=[[running]] * 1e6,
            )
            print(need.total[ [[year]] - 1 ] / ([[flow:.0f]] * 365))
        """,
        hints=[
            "Start with the rate base as that year opens. The returns are earned on it alone.",
            "There are five parts to add. Then divide by the barrels in 365 days.",
        ],
    ),
    Numeric(
        id="tolls.firm",
        section="6",
        prompt="A line requires CAD [[required]] million this year. Firm shippers have contracts "
        "for [[promised]] million barrels, but ship only [[shipped]] million. Others ship "
        "[[extra]] million interruptible barrels, and pay [[premium]]% more than the firm toll. "
        "What is the firm toll, in CAD per barrel?",
        given={
            "required": Vary(600, 500, 800, 50),
            "promised": Vary(100, 100, 110, 5),
            "shipped": Vary(85, 80, 90, 5),
            "extra": Vary(35, 30, 40, 5),
            "premium": Vary(20, 15, 25, 5),
        },
        solve=_firm,
        unit="CAD/bbl",
        tolerance=0.01,
        code="print([[required]] / ([[promised]] + [[extra]] + [[extra]] * [[premium]] / 100))",
        hints=["A firm shipper pays for its space, whether or not it uses it."],
    ),
    Numeric(
        id="tolls.overrun",
        section="7.1",
        prompt="Another line's contracts set a fixed toll of CAD [[toll:.2f]] a barrel, which "
        "rises by 0.06 for each 100 million of overrun in the uncapped costs. Those go from "
        "[[before:.1f]] billion to [[after:.1f]] billion, while the capped costs rise by "
        "[[capped]] billion. What is the new fixed toll, in CAD per barrel?",
        given={
            "toll": Vary(4.5, 4.0, 6.0, 0.25),
            "before": Vary(1.5, 1.0, 2.0, 0.5),
            "after": Vary(5.5, 4.5, 7.0, 0.5),
            "capped": Vary(8, 6, 12, 1),
        },
        solve=_overrun,
        unit="CAD/bbl",
        tolerance=0.01,
        code="print([[toll]] + 0.06 * ([[after]] - [[before]]) * 1000 / 100)",
        hints=[
            "The first toll already pays for the first estimate.",
            "A billion is 1,000 million.",
        ],
    ),
    Numeric(
        id="tolls.break_even",
        section="7.3",
        prompt="A public line needs CAD [[needed]] a barrel to recover its costs, but charges "
        "[[charged]], on [[flow:,]] bbl/d. It raises the price of [[heavy:.1f]] million bbl/d of "
        "heavy oil. One USD is 1.39 CAD. By how much must the discount narrow, in USD per barrel, "
        "for the producers' gain to equal the public's shortfall?",
        given={
            "needed": Vary(18, 17, 22, 1),
            "charged": Vary(11, 10, 12, 1),
            "flow": Vary(700_000, 600_000, 750_000, 50_000),
            "heavy": Vary(3.0, 2.8, 3.4, 0.2),
        },
        solve=_break_even,
        unit="USD/bbl",
        code="print(([[needed]] - [[charged]]) / 1.39 * [[flow:.0f]] / ([[heavy]] * 1e6))",
        hints=[
            "Find one day's shortfall, in CAD.",
            "Share it among all the barrels that get the better price, and then change it to USD.",
        ],
        meaning="Equal sums do not make it fair: one group has the gain, and another the loss.",
    ),
]

REASONING = [
    Reasoning(
        "Shippers ask the regulator to double a new line's life, to lower its toll. Explain why "
        "the first toll falls by much less than half. Who gains, and who takes on more risk?",
        "Only the depreciation halves. The first year's interest, return on equity and tax depend "
        "on the whole capital, and the operating cost is unchanged. Early shippers gain, and later "
        "ones pay more. Investors get the same present value if the line stays in use, but more of "
        "their capital is stranded if it does not.",
    ),
    Reasoning(
        "Two analysts agree on what a public pipeline cost and on its toll. One says that "
        "taxpayers will be repaid, and the other that they are subsidizing the shippers. Explain "
        "how both can have done their sums rightly, and say what you would ask each.",
        "The toll that recovers a cost depends on the return, the life, the volume and the toll's "
        "growth. Tolls may repay the money at a government's low rate of interest over many years, "
        "and still fall far short of what a private investor would ask for the risk. Ask each for "
        "those four assumptions, and whether gains outside the pipeline are counted.",
    ),
]
