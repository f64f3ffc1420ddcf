"""The search for a capacity, which the student writes in either project."""

from typing import NamedTuple

from pipelesson.exercises.kinds import Mistake, Work
from pipelesson_course.judging import Function

WRONG_HALF = Mistake("kept the wrong half: if the middle fits, the answer lies above it")
ONE_HALVING = Mistake("stopped after one halving: is “return” inside the loop?", lambda rounds: 1)


class _Fits(NamedTuple):
    """A line's test, which a reply shows as the Python that would make it."""

    power: int
    limit: float

    def __call__(self, flow: float) -> bool:
        return bool(flow**self.power <= self.limit)

    def __repr__(self) -> str:
        return f"lambda flow: flow**{self.power} <= {self.limit}"


def _search(work: Work, fits: _Fits, low: float, high: float) -> float:
    for _ in range(work.slip(ONE_HALVING, 30)):
        middle = (low + high) / 2
        is_below = work.slip(WRONG_HALF, fits(middle), not fits(middle))
        low, high = (middle, high) if is_below else (low, middle)
    return low


def exercise(id: str, section: str) -> Function:
    return Function(
        id=id,
        section=section,
        name="greatest",
        prompt="Write `greatest(fits, low, high)`. `fits` is a function: `fits(flow)` is True if "
        "the line can carry that flow. The flow `low` fits, and `high` does not. Return the "
        "greatest flow that fits, by halving the range 30 times.",
        cases=[
            {"fits": _Fits(2, 2), "low": 1, "high": 2},
            {"fits": _Fits(2, 0.2), "low": 0, "high": 10},
            {"fits": _Fits(3, 150_000_000), "low": 100, "high": 5000},
        ],
        solve=_search,
        tolerance=0.001,
        code="""
            def greatest(fits, low, high):
                for _ in range(30):
                    middle = (low + high) / 2
                    if fits(middle):
                        low = middle
                    else:
                        high = middle
                return low
        """,
        hints=[
            "Ask `fits(middle)`. Which end of the range can move to the middle, if it is True?",
            "`low` must always be a flow that fits, and `high` one that does not.",
        ],
    )
