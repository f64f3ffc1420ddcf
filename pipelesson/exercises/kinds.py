"""What a bank is written with. docs/exercises.md has an example of each."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

from pipelesson.exercises._feedback import Feedback
from pipelesson.inputs import InputError

FIELD = re.compile(r"\[\[(\w+)(?::([^\]]+))?\]\]")  # [[name]], or [[name:format]]


class Vary:
    """A number that is `start` in the lesson. A seed picks from `low` to `high`, by `step`."""

    def __init__(self, start: float, low: float, high: float, step: float) -> None:
        if not (step > 0 and 0 <= (high - low) / step <= 100_000):
            raise InputError(
                "Write Vary(start, low, high, step), with low up to high in 100,000 steps at most."
            )
        count = math.floor((high - low) / step + 1e-9) + 1
        self.start = start
        self.options = [round(low + index * step, 12) for index in range(count)]


class OneOf:
    """A value that is `start` in the lesson. A dict stands for several that belong together."""

    def __init__(self, start: Any, *others: Any) -> None:
        self.start = start
        self.options = [start, *others]


class Mistake(NamedTuple):
    """`did` completes "It looks as if you ...". `change` turns the right SI value into the slip."""

    did: str
    change: Callable[[Any], Any] | None = None


class Step(NamedTuple):
    text: str
    value: float
    unit: str


class Work:
    """The page that a solution is worked on: once rightly, then once for each mistake."""

    def __init__(self, making: Mistake | None = None) -> None:
        self.making = making
        self.steps: list[Step] = []
        self.pitfalls: dict[Mistake, str] = {}  # each with its section, if it has its own

    def slip(self, mistake: Mistake, right: Any, wrong: Any = None, *, section: str = "") -> Any:
        """`right`, unless this run makes `mistake`: then `wrong`, or the mistake's own change."""
        self.pitfalls.setdefault(mistake, section)
        if mistake != self.making:
            return right
        if wrong is not None:
            return wrong
        if mistake.change is None:
            raise TypeError(f"Give the wrong value for the mistake “{mistake.did}”.")
        return mistake.change(right)

    def step(self, text: str, value: Any, unit: str = "") -> Any:
        """Write "text = value unit" in the worked solution, and hand `value` back."""
        self.steps.append(Step(text, value, unit))
        return value


@dataclass(frozen=True, kw_only=True)
class _Common:
    id: str
    prompt: str  # Markdown
    hints: Sequence[str] = ()
    section: str = ""  # the number, or else the words, of the heading to reread

    def __post_init__(self) -> None:
        if not (isinstance(self.id, str) and re.fullmatch(r"[A-Za-z][\w.-]{0,59}", self.id, re.A)):
            raise InputError(
                "An id is a letter, then up to 59 letters, digits, dots, dashes or underscores, "
                f"such as 'my.velocity'. Got {self.id!r:.70}."
            )
        if isinstance(self.hints, str):
            raise InputError(f"The hints of {self.id} go in a list: hints=['First...', 'Then...'].")


@dataclass(frozen=True, kw_only=True)
class Numeric(_Common):
    """A question whose answer is `solve(work, **given)`, in `unit`.

    `[[name]]` in the prompt, hints, steps or meaning stands for that given value.
    """

    given: Mapping[str, Any]
    solve: Callable[..., float]
    unit: str = ""
    same_in: str = ""  # a unit in which the answer is the same number: CAD/yr for a yearly bill
    tolerance: float = 0.02  # a fraction of the answer
    margin: float = 0.0  # in `unit`; if given, it replaces the tolerance
    safe: Literal["", "above", "below"] = ""  # if the answer is a limit, its safe side
    meaning: str = ""  # closes the worked solution; must hold for every seed
    code: str = ""  # a program that finds the answer, shown in the worked solution

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 <= self.tolerance < 1:
            raise InputError(f"The tolerance of {self.id} is a fraction, such as 0.02 for 2%.")
        if self.safe not in ("", "above", "below"):
            raise InputError(f"The safe side of {self.id} is 'above' or 'below' its answer.")


@dataclass(frozen=True, kw_only=True)
class Choice(_Common):
    """`options` maps each to the reply that it gets. That of `right` is also the solution."""

    options: Mapping[str, str]
    right: str

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (isinstance(self.options, Mapping) and 2 <= len(self.options) <= 26):
            raise InputError(f"{self.id} needs 2 to 26 options, as {{'An option': 'Its reply'}}.")
        if self.right not in self.options:
            raise InputError(f"The `right` of {self.id} must be one of its options, word for word.")


@dataclass(frozen=True, kw_only=True)
class Program(_Common):
    """It asks for a function called `name`. The course's kinds are in its `judging.py`."""

    name: str
    code: str  # the worked solution

    def mark(self, function: Any) -> Feedback:
        raise NotImplementedError


Question: TypeAlias = Numeric | Choice | Program
