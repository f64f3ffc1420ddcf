"""Two small programs for testing a model against measurements."""

import math
from collections.abc import Sequence

from pipelesson import units
from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course.judging import Function, Graph

SIGNS_KEPT = Mistake("kept the signs, so that high and low misses cancel")
OVER_PREDICTION = Mistake("divided by the prediction, and not by the measurement")
NOT_PERCENT = Mistake("gave a fraction, and not a percentage", lambda hundred: 1)
ONE_POWER = Mistake("undid only one of the two logarithms")


def _mean_miss(work: Work, predicted: Sequence[float], measured: Sequence[float]) -> float:
    total = 0.0
    for guess, found in zip(predicted, measured, strict=True):
        residual = (guess - found) / work.slip(OVER_PREDICTION, found, guess)
        total += work.slip(SIGNS_KEPT, abs(residual), residual)
    return work.slip(NOT_PERCENT, 100) * total / len(measured)


def _viscosity(work: Work, celsius: float, A: float, B: float) -> float:
    logarithm = 10 ** (A - B * math.log10(units.zero_celsius + celsius))
    return work.slip(ONE_POWER, 10**logarithm, logarithm) - 0.7


EXERCISES = [
    Function(
        id="record.miss_function",
        section="1",
        name="mean_miss",
        prompt="Finish `mean_miss`. It takes two lists of the same length, and returns the mean "
        "size of the residuals in percent, whatever their signs.",
        cases=[
            {"predicted": [0.022, 0.018], "measured": [0.02, 0.02]},
            {"predicted": [3.0, 5.0, 12.0], "measured": [4.0, 5.0, 8.0]},
            {"predicted": [0.032], "measured": [0.04]},
        ],
        solve=_mean_miss,
        code="""
            def mean_miss(predicted, measured):
                total = 0
                for guess, found in zip(predicted, measured):
                    total = total + abs(100 * (guess - found) / found)
                return total / len(measured)
        """,
        hints=[
            "`for guess, found in zip(predicted, measured):` takes the pairs one at a time.",
            "Add each pair's residual to `total`. `abs` removes its sign.",
        ],
    ),
    Graph(
        id="record.viscosity_plot",
        section="2",
        name="draw_viscosity",
        prompt="Finish `draw_viscosity`, so that it plots the viscosity in cSt from −10 to 35 °C "
        "for any $A$ and $B$, and labels both axes.",
        cases=[{"A": 8.9, "B": 3.47}, {"A": 9.5, "B": 3.8}, {"A": 10.0, "B": 4.1}],
        span=(-10, 35),
        solve=_viscosity,
        code="""
            def draw_viscosity(axes, A, B):
                celsius = np.linspace(-10, 35)
                nu = 10 ** (10 ** (A - B * np.log10(273.15 + celsius))) - 0.7
                axes.semilogy(celsius, nu)
                axes.set(xlabel="Temperature [°C]", ylabel="Viscosity [cSt]")
        """,
        hints=[
            "Copy the line for `fitted` from the cell above, with `celsius` in place of the 5.",
            'Then call `axes.plot(celsius, fitted)` and `axes.set(xlabel="...", ylabel="...")`.',
        ],
    ),
]
