"""Finding a slip in someone else's numbers."""

from pipelesson.exercises.kinds import Choice, Mistake, Numeric, Vary, Work
from pipelesson_course.banks import Reasoning

NO_ROOT = Mistake("scaled the flow by the whole ratio, but the constant is under a square root")
RATIO_INVERTED = Mistake("turned the ratio over: a smaller constant means more flow")
ROUNDED_EXPONENT = Mistake("used the liquid's exponent of 5, where Weymouth has 16/3")
FLOW_EXPONENT = Mistake("used 8/3, the exponent for flow; spacing goes as its square")


def _rescaled_flow(work: Work, flow: float, times: float) -> float:
    ratio = work.slip(RATIO_INVERTED, times, 1 / times)
    factor = work.step("The flow grows by the root of [[times]]", ratio**0.5)
    factor = work.slip(NO_ROOT, factor, ratio)
    return work.step("Multiply the printed flow by that", flow * factor, "MMSCFD")


def _spacing_by_ratio(work: Work, spacing: float, wide: float, narrow: float) -> float:
    exponent = work.slip(FLOW_EXPONENT, work.slip(ROUNDED_EXPONENT, 16 / 3, 5), 8 / 3)
    factor = work.step("The ratio of the bores, to the power 16/3", (wide / narrow) ** exponent)
    return work.step("Multiply the spacing by that", spacing * factor, "km")


EXERCISES = [
    Numeric(
        id="errata.rescale",
        section="So the flow is three times too low",
        prompt="A report gives a gas flow of [[flow]] MMSCFD. You find that its Weymouth constant "
        "is [[times]] times too large. What should the flow be, in MMSCFD?",
        given={"flow": Vary(420, 200, 900, 10), "times": Vary(6, 2, 9, 1)},
        solve=_rescaled_flow,
        unit="MMSCFD",
        hints=[
            r"You need no other input. Flow goes as $1/\sqrt{C}$.",
            "Dividing the constant by a number multiplies the flow by that number's square root.",
        ],
    ),
    Numeric(
        id="errata.ratio",
        section="The captions of Figures 1 and 2",
        prompt="A caption says that a gas line of [[narrow]]-inch bore needs a station every "
        "[[spacing]] km. By Weymouth, what spacing must it give for a bore of [[wide]] inches, at "
        "the same flow and pressures? Answer in km.",
        given={"spacing": Vary(40, 20, 60, 2), "wide": Vary(36, 34, 42, 2), "narrow": 24},
        solve=_spacing_by_ratio,
        unit="km",
        hints=[
            "Everything but the bore is the same, so the constant cancels.",
            "At a fixed flow and fixed pressures, the length goes as $D^{16/3}$.",
        ],
        meaning="A ratio tests a pair of numbers without trusting any constant.",
    ),
    Choice(
        id="errata.habit",
        section="Habits that would have caught them",
        prompt="A formula for pump power has a 2 where its source has a 4. Everything else is "
        "right. Which check will find it?",
        options={
            "Carry the units through": "A 2 has no unit, so the units come out right either way.",
            "Double the flow, and test the ratio": "A constant factor cancels from a ratio.",
            "Redo the arithmetic": "That repeats the formula faithfully, slip and all.",
            "Get the power a second way": "Only an independent route exposes a wrong constant.",
        },
        right="Get the power a second way",
        hints=["Which of these checks does not depend on the formula itself?"],
    ),
]

REASONING = [
    Reasoning(
        "An article's gas flow has the right units, and each step of its arithmetic is correct. "
        "Explain how it could still be wrong by a factor of three, and describe two checks that "
        "would show it.",
        "A wrong pure number in a constant passes both tests; ten times under a square root gives "
        "about three. Checks: evaluate the constant from its own expression; reach the flow by "
        "another equation, a numerical integration or a real line's published capacity.",
    )
]
