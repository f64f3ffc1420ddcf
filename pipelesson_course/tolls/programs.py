"""Two programs: one year's revenue requirement, and the level toll."""

from collections.abc import Sequence

from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course.judging import Function
from pipelesson_course.tolls.questions import (
    NOT_GROSSED_UP,
    PLAIN_AVERAGE,
    PLAIN_BARRELS,
    YEAR_END,
)

NEVER_REPAID = Mistake("kept the whole capital in the rate base", lambda years: 0)
ALL_DEBT = Mistake("paid interest on the whole rate base, and not on the lenders' share")

_LINE = {
    "capital": 6000,
    "life": 30,
    "equity_share": 0.4,
    "equity_rate": 0.10,
    "debt_rate": 0.05,
    "tax_rate": 0.25,
    "operating_cost": 150,
}
_SHORT_LIVED = {
    "capital": 900,
    "life": 10,
    "equity_share": 0.55,
    "equity_rate": 0.14,
    "debt_rate": 0.07,
    "tax_rate": 0.35,
    "operating_cost": 40,
}


def _one_year(work: Work, year: int, **line: float) -> float:
    share, tax_rate = line["equity_share"], line["tax_rate"]
    depreciation = line["capital"] / line["life"]
    gone = work.slip(NEVER_REPAID, work.slip(YEAR_END, year - 1, year))
    rate_base = line["capital"] - gone * depreciation
    equity_return = share * line["equity_rate"] * rate_base
    interest = work.slip(ALL_DEBT, 1 - share, 1) * line["debt_rate"] * rate_base
    tax = equity_return * tax_rate / work.slip(NOT_GROSSED_UP, 1 - tax_rate, 1)
    return line["operating_cost"] + depreciation + interest + equity_return + tax


def _level_toll(
    work: Work, revenue: Sequence[float], volume: Sequence[float], discount_rate: float
) -> float:
    def today(amounts: Sequence[float], rate: float) -> float:
        return sum(amount / (1 + rate) ** year for year, amount in enumerate(amounts, 1))

    rate = work.slip(PLAIN_AVERAGE, discount_rate, 0)
    return today(revenue, rate) / today(volume, work.slip(PLAIN_BARRELS, rate, 0))


EXERCISES = [
    Function(
        id="tolls.year_function",
        section="4",
        prompt="Fill the three blanks in `one_year`. It returns the revenue requirement for a "
        "`year` that is counted from 1. The rates are fractions.",
        name="one_year",
        cases=[{"year": 1} | _LINE, {"year": 16} | _LINE, {"year": 4} | _SHORT_LIVED],
        solve=_one_year,
        code="""
            def one_year(
                year, capital, life, equity_share, equity_rate, debt_rate, tax_rate, operating_cost
            ):
                depreciation = capital / life
                rate_base = capital - (year - 1) * depreciation
                equity_return = equity_share * equity_rate * rate_base
                interest = (1 - equity_share) * debt_rate * rate_base
                tax = equity_return * tax_rate / (1 - tax_rate)
                return operating_cost + depreciation + interest + equity_return + tax
        """,
        hints=[
            "In year 1 the rate base must come out as the whole capital.",
            "The interest and the tax are in steps 2 and 3.",
        ],
    ),
    Function(
        id="tolls.level_function",
        section="3.5",
        prompt="Write `level_toll(revenue, volume, discount_rate)`, without using `levelized`. It "
        "returns the one toll whose takings have the same present value as `revenue`. The two "
        "lists have an entry for each year, and the rate is a fraction.",
        name="level_toll",
        cases=[
            {"revenue": [600, 400], "volume": [100, 100], "discount_rate": 0.1},
            {"revenue": [90, 80, 70, 60], "volume": [5, 10, 20, 20], "discount_rate": 0.08},
            {"revenue": [50, 40, 30], "volume": [0, 10, 20], "discount_rate": 0.15},
        ],
        solve=_level_toll,
        code="""
            def level_toll(revenue, volume, discount_rate):
                years = np.arange(1, len(revenue) + 1)
                growth = (1 + discount_rate) ** years
                return np.sum(revenue / growth) / np.sum(volume / growth)
        """,
        hints=[
            "`np.arange(1, len(revenue) + 1)` gives the years 1, 2, 3 and so on.",
            "Divide each list by `(1 + discount_rate) ** years`, and add it up with `np.sum`.",
        ],
    ),
]
