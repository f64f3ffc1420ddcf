"""The warm-up."""

import math

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Numeric, Vary, Work
from pipelesson_course import mistakes
from pipelesson_course.banks import Reasoning

POWER_AS_TIMES = Mistake("read ** as “times”, where it means “to the power of”")
POWER_LAST = Mistake("multiplied first, but Python raises to a power before it multiplies")
BARREL_INVERTED = Mistake(
    "divided by the volume of a barrel, where you should multiply", lambda barrel: 1 / barrel
)
NO_LOGARITHM_SIGN = Mistake(
    "lost the minus sign: the logarithm of a number below 1 is negative", lambda value: -value
)


def _python(work: Work, factor: float, side: float) -> float:
    square = work.step("The power comes first: `side**2`", side**2)
    square = work.slip(POWER_AS_TIMES, square, side * 2)
    product = work.step("Then multiply: `[[factor]] * side**2`", factor * square)
    return work.step("Then divide by 4", work.slip(POWER_LAST, product, (factor * side) ** 2) / 4)


def _units(work: Work, barrels: float) -> float:
    barrel = work.slip(BARREL_INVERTED, units.bbl)
    daily = work.step("The volume in a day: [[barrels]] × 0.159", barrels * barrel, "m³")
    flow = work.slip(mistakes.PER_DAY, work.slip(mistakes.PER_HOUR, daily / units.day))
    return work.step("The volume in a second: that ÷ 86,400", flow, "m³/s")


def _logarithm(work: Work, number: float) -> float:
    logarithm = work.slip(NO_LOGARITHM_SIGN, work.slip(mistakes.LN, math.log10(number)))
    return work.step("`np.log10([[number]])`", logarithm)


EXERCISES = [
    Numeric(
        id="start.python",
        section="Reading Python",
        prompt="Without running it, work out what this cell prints.\n\n"
        "```python\nside = [[side]]\nprint([[factor]] * side**2 / 4)\n```",
        given={"factor": Vary(3, 3, 9, 1), "side": Vary(6, 4, 12, 2)},
        solve=_python,
        tolerance=0,
        hints=[
            "`**` raises to a power, so `side**2` is `side` squared.",
            "As in algebra, the power is worked out before the multiplication.",
        ],
    ),
    Numeric(
        id="start.units",
        section="Units",
        prompt="A pipeline carries [[barrels]] barrels a day. What is its flow in m³/s?",
        given={"barrels": Vary(300_000, 150_000, 900_000, 10_000)},
        solve=_units,
        unit="m³/s",
        hints=[
            "First turn the barrels into cubic metres. One barrel is 0.159 m³.",
            "That volume passes in a day, which is 86,400 seconds.",
        ],
        meaning="In Python, multiply by `units.bbl_per_day`.",
    ),
    Numeric(
        id="start.logarithm",
        section="Logarithms",
        prompt=r"Friction formulas take the logarithm of a small number. What is $\log_{10} x$ "
        "when $x$ = [[number]]?",
        given={"number": Vary(0.0002, 0.00012, 0.00096, 0.00002)},
        solve=_logarithm,
        tolerance=0.01,
        hints=[
            "The number lies between $10^{-4}$ and $10^{-3}$. Where must its logarithm lie?",
            "Use the `log` key of a calculator, or `np.log10` in a cell.",
        ],
        meaning="It lies between −4 and −3, as the number lies between $10^{-4}$ and $10^{-3}$.",
    ),
]

REASONING = [
    Reasoning(
        "A classmate finds that a pipeline carrying 500,000 barrels a day has a flow of 22 m³/s. "
        "Without repeating the exact calculation, explain how you can tell that this is wrong, "
        "and suggest what happened.",
        "A rough estimate: about 80,000 m³ in about 86,000 s is near 1 m³/s. The result is 24 "
        "times too large, so the daily volume was divided by the seconds in an hour.",
    )
]
